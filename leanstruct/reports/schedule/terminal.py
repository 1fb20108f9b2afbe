"""A schedule as the terminal shows it. Users' text is never read as markup."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text as Styled

from leanstruct.core import Fault, Language, Text, prefixed, say
from leanstruct.core.dimensions import System
from leanstruct.core.errors import MOST_FAULTS
from leanstruct.core.text import counted, grouped
from leanstruct.reports.schedule.grid import Grid, bill_grid, left_out_note, printable, schedule_grid, shown
from leanstruct.reports.schedule.labels import STATUS
from leanstruct.reports.terminal.design import UTILIZATION
from leanstruct.reports.terminal.parts import heading, note_lines, plain_table, verdict_line, warning_lines
from leanstruct.results.schedule.schedule import ScheduleData
from leanstruct.study.tables.body import listed

MOST_LINES, MOST_NAMES = 40, 12
_STYLES = {"fails": "bold red", "error": "bold yellow", "passes": "green"}
_SOME_SHOWN = Text(
    "{shown} of {count} lines are shown, those that do not pass first.",
    "Показана часть строк ({shown} из {count}), сначала те, что не проходят.",
)
_PASSING = Text("Members that pass: {count} of {total}.", "Проходят элементы: {count} из {total}.")
_FAILING = Text(
    "No design passes: {count} (the nearest is shown).", "Не проходят: {count} (показан ближайший вариант)."
)
_NO_LOAD = Text(", with no load", ", без нагрузки")
_BAD = Text("Bad input: {count}.", "С ошибками в данных: {count}.")
_RESUMED = Text("From the earlier run: {count}.", "Взято из прошлого расчёта: {count}.")
_REPEATED = Text("{fault} The same in {rows}.", "{fault} То же ещё в {rows}.")
_MORE_FAULTS = Text("And {faults}; the schedule lists them all.", "И ещё {faults}; все они перечислены в ведомости.")
_HIDDEN_REMARKS = Text("Further remarks are in the schedule: {count}.", "В ведомости есть и другие замечания: {count}.")


def report(schedule: ScheduleData, system: System, language: Language = "en") -> RenderableType:
    def said(sentences: Sequence[str]) -> list[str]:
        return [printable(say(schedule.phrases.get(english, english), language)) for english in sentences]

    grid = schedule_grid(schedule, language, system)
    places = grid.foremost(MOST_LINES)
    goals = {objective.name for objective in schedule.legend.objectives}
    keys = [
        f.key for f in grid.fields if f.variable or f.key in goals or not (f.size or f.key in ("summary", "remarks"))
    ]
    parts: list[RenderableType] = [heading(printable(schedule.title), schedule.problem)]
    parts += [_verdict(schedule, language), "", _table(grid, places, keys, language), ""]
    if len(places) < len(grid.lines):
        parts += [Styled(_SOME_SHOWN.format(shown=len(places), count=grouped(len(grid.lines))).say(language)), ""]
    bill = bill_grid(schedule, language, system)
    if bill.lines:
        parts += [_table(bill, range(len(bill.lines)), [field.key for field in bill.fields], language)]
        note = left_out_note(schedule, language)
        parts += [Styled(note), ""] if note else [""]
    parts += note_lines(said(schedule.notes), language)
    return Group(*parts, *warning_lines([*said(schedule.warnings), *_remarks(grid, places)], language))


def fault_lines(schedule: ScheduleData, language: Language = "en") -> Iterator[str]:
    """A fault that fills a whole column is told once."""
    alike: dict[tuple[str, str], list[Fault]] = defaultdict(list)
    for member in schedule.members:
        for fault in member.errors:
            alike[fault.key.partition(",")[2], fault.cause].append(fault)
    lines: list[Text] = []
    for first, *others in alike.values():
        if len(others) < 10:
            lines += [fault.text for fault in (first, *others)]
        else:
            rows = counted(len(others), ("more row", "more rows"), ("строке", "строках", "строках"))
            lines.append(_REPEATED.format(fault=first.text, rows=rows))
    yield from (printable(prefixed(schedule.source, line).say(language)) for line in lines[:MOST_FAULTS])
    if len(lines) > MOST_FAULTS:
        faults = counted(len(lines) - MOST_FAULTS, ("more fault", "more faults"), ("ошибка", "ошибки", "ошибок"))
        yield _MORE_FAULTS.format(faults=faults).say(language)


def _verdict(schedule: ScheduleData, language: Language) -> Styled:
    counts = schedule.counts
    said = [_PASSING.format(count=grouped(counts["passes"]), total=grouped(len(schedule.members)))]
    others = (_FAILING, counts["fails"]), (_BAD, counts["error"]), (_RESUMED, schedule.resumed)
    said += [words.format(count=grouped(count)) for words, count in others if count]
    return verdict_line(
        "incomplete" if counts["error"] else "passes" if schedule.feasible else "fails", Text(" ").join(said), language
    )


def _table(grid: Grid, places: Sequence[int], keys: list[str], language: Language) -> Table:
    columns = [(grid.place(key), grid.fields[grid.place(key)]) for key in keys]
    numeric = [n for n, (i, _) in enumerate(columns) if any(isinstance(grid.lines[p][i], int | float) for p in places)]
    headers = (UTILIZATION if field.key == "utilization" else field.title for _, field in columns)
    table = plain_table(*headers, language=language, numeric=numeric)
    styles = {STATUS[status].say(language): style for status, style in _STYLES.items()}
    for place in places:
        texts = [(field.key, shown(field, grid.lines[place][i], language)) for i, field in columns]
        cells = {key: Styled(text, styles[text] if key == "status" else "") for key, text in texts}
        if grid.members and grid.members[place].unloaded and grid.parts[place]:
            cells["status"].append(_NO_LOAD.say(language), _STYLES["error"])
        table.add_row(*cells.values())
    return table


def _remarks(grid: Grid, places: list[int]) -> Iterator[Text]:
    """Each remark once, with the members that have it. Those of the lines that are shown come first."""
    if grid.fields[-1].key != "remarks":
        return
    names: dict[str, dict[str, None]] = defaultdict(dict)
    for place in (*places, *range(len(grid.lines))):
        line = grid.lines[place]
        if line[-1] and not grid.members[place].errors:
            names[str(line[-1])][str(line[0])] = None
    for remark, own in itertools.islice(names.items(), MOST_LINES):
        yield prefixed(listed(list(own), MOST_NAMES), remark)
    if len(names) > MOST_LINES:
        yield _HIDDEN_REMARKS.format(count=grouped(len(names) - MOST_LINES))
