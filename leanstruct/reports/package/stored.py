"""The chapter of a member that cannot be evaluated again, such as one of a problem that is not installed."""

from leanstruct.core import Text
from leanstruct.reports.package.entry import Entry
from leanstruct.reports.sheet.compose import TITLES
from leanstruct.reports.sheet.conditions import check_table
from leanstruct.reports.sheet.document import Amount, Bullets, Part, ResultList, Section
from leanstruct.reports.sheet.verdict import Judgement


def stored_sections(entry: Entry, prefix: str) -> tuple[Judgement | None, list[Section]]:
    """Return the verdict, the checks and the values as they were stored. A member without a design has none."""
    design, legend = entry.design, entry.legend
    if design is None:
        return None, []
    judgement = Judgement(design, legend, Text.of(design.summary) if design.summary else None, None, None, (), ())
    rows: list[tuple[Text, Amount | Text]] = []
    for name in (name for name in (*design.variables, *design.responses) if name not in legend.idle(design)):
        value, quantity = design[name], legend.quantity(name)
        shown = Text(str(value)) if isinstance(value, str | bool) else Amount(value, quantity.dimension)
        rows.append((quantity.label, shown))
    notes = Bullets([[Text.of(note)] for note in design.notes], Text("Notes", "Примечания"))
    parts: dict[str, list[Part]] = {}
    if design.shown_checks and not design.failure:
        parts["checks"] = [check_table(design, design.shown_checks, legend, {})]
    if rows:
        parts["results"] = [ResultList(rows), notes]
    return judgement, [Section(f"{prefix}{n}", TITLES[key], parts[key]) for n, key in enumerate(parts, 1)]
