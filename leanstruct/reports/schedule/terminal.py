"""A schedule as the terminal shows it. Users' text is never read as markup."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from leanstruct.core import Fault
from leanstruct.core.dimensions import System
from leanstruct.core.errors import MOST_FAULTS
from leanstruct.reports.schedule.grid import Grid, bill_grid, left_out_note, printable, schedule_grid, shown
from leanstruct.reports.terminal import plain_table, warning_lines
from leanstruct.results.schedule.schedule import ScheduleData

MOST_LINES = 40
_STYLES = {"FAILS": "bold red", "BAD INPUT": "bold yellow", "passes": "green"}


def report(schedule: ScheduleData, system: System) -> RenderableType:
    grid = schedule_grid(schedule, "en", system)
    places = grid.foremost(MOST_LINES)
    goals = {objective.name for objective in schedule.legend.objectives}
    keys = [
        f.key for f in grid.fields if f.variable or f.key in goals or not (f.size or f.key in ("summary", "remarks"))
    ]
    parts: list[RenderableType] = [Text.assemble((printable(schedule.title), "bold"), (f"  {schedule.problem}", "dim"))]
    parts += [_verdict(schedule), "", _table(grid, places, keys), ""]
    if len(places) < len(grid.lines):
        parts += [Text(f"{len(places)} of {len(grid.lines):,} lines are shown, those that do not pass first."), ""]
    if (bill := bill_grid(schedule, "en", system)).lines:
        parts += [_table(bill, range(len(bill.lines)), [field.key for field in bill.fields])]
        note = left_out_note(schedule, "en")
        parts += [Text(note), ""] if note else [""]
    parts += [Text(printable(f"Note: {note}")) for note in schedule.notes]
    warnings = [*map(printable, schedule.warnings), *_remarks(grid, places)]
    return Group(*parts, *warning_lines(warnings))


def fault_lines(schedule: ScheduleData) -> Iterator[str]:
    """A fault that fills a whole column is told once."""
    alike: dict[tuple[str, str], list[Fault]] = defaultdict(list)
    for member in schedule.members:
        for fault in member.errors:
            alike[fault.key.partition(",")[2], fault.cause].append(fault)
    lines: list[str] = []
    for faults in alike.values():
        lines += map(str, faults) if len(faults) <= 10 else [f"{faults[0]} The same in {len(faults) - 1:,} more rows."]
    yield from (printable(f"{schedule.source}: {line}") for line in lines[:MOST_FAULTS])
    if len(lines) > MOST_FAULTS:
        yield f"There are {len(lines) - MOST_FAULTS:,} more faults; the schedule lists them all."


def _verdict(schedule: ScheduleData) -> Text:
    counts, total = schedule.counts, len(schedule.members)
    badge = (" PASSES ", "bold white on green") if schedule.feasible else (" FAILS ", "bold white on red")
    if counts["error"]:
        badge = (" INCOMPLETE ", "bold black on yellow")
    said = [f"Members that pass: {counts['passes']:,} of {total:,}."]
    if counts["fails"]:
        said.append(f"No design passes: {counts['fails']:,} (the nearest is shown).")
    if counts["error"]:
        said.append(f"Bad input: {counts['error']:,}.")
    if schedule.resumed:
        said.append(f"From the earlier run: {schedule.resumed:,}.")
    return Text.assemble(badge, " ", " ".join(said))


def _table(grid: Grid, places: Sequence[int], keys: list[str]) -> Table:
    columns = [(grid.place(key), grid.fields[grid.place(key)]) for key in keys]
    numeric = [n for n, (i, _) in enumerate(columns) if any(isinstance(grid.lines[p][i], int | float) for p in places)]
    table = plain_table(*(field.title for _, field in columns), numeric=numeric)
    for place in places:
        texts = [(field.key, shown(field, grid.lines[place][i], "en")) for i, field in columns]
        table.add_row(*(Text(text, _STYLES[text] if key == "status" else "") for key, text in texts))
    return table


def _remarks(grid: Grid, places: list[int]) -> Iterator[str]:
    if grid.fields[-1].key != "remarks":
        return
    names = defaultdict(list)
    for place in places:
        if (line := grid.lines[place])[-1] and not grid.members[place].errors:
            names[line[-1]].append(str(line[0]))
    yield from (f"{', '.join(dict.fromkeys(own))}: {remark}" for remark, own in names.items())
    listed = set(places)
    if hidden := sum(bool(line[-1]) for place, line in enumerate(grid.lines) if place not in listed):
        yield f"{hidden:,} of the lines that are not shown have remarks."
