"""How a spreadsheet is read under a study: its columns, what each is taken for, and what is wrong."""

import functools
import hashlib
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from leanstruct.app.form.fields import FieldBuilder
from leanstruct.app.opening import expanded, problem_of
from leanstruct.core import StudyError, Text
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.columns import ROLES, read_layout
from leanstruct.jobs.batch.layout import Layout
from leanstruct.jobs.batch.mapping import read_mapping
from leanstruct.jobs.batch.members import read_members
from leanstruct.jobs.batch.paths import resolve
from leanstruct.jobs.batch.rows import rows_of_loads
from leanstruct.jobs.batch.side_by_side import as_one_combination
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.document import decimal_of, leaves, overridden
from leanstruct.study.files import read_bytes
from leanstruct.study.names import fold
from leanstruct.study.tables.cells import MAX_FILE_BYTES, cell_text
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column, DataTable

SHOWN_ROWS, MOST_COLUMNS, MOST_CASES, MOST_BAD_ROWS = 4, 80, 40, 10
_ROLES = {
    "member": Text("Name of the member", "Марка элемента"),
    "combination": Text("Load case or combination", "Загружение или сочетание"),
    "length": Text("Length of the member", "Длина элемента"),
    "quantity": Text("Number of such members", "Количество элементов"),
    "station": Text("Station", "Сечение по длине"),
    "storey": Text("Storey", "Этаж"),
    "case_type": Text("Type of the case", "Тип загружения"),
    "step_type": Text("Type of the step", "Тип шага"),
}
_ENDS = {"min": Text("{title}, from", "{title}, от"), "max": Text("{title}, to", "{title}, до")}


@dataclass(frozen=True)
class Use:
    """What a column is taken for: a role or the path of an input."""

    target: str
    unit: str = ""
    factor: str = ""


@dataclass(frozen=True)
class ReadColumn:
    header: str
    unit: str
    cells: list[str]
    uses: list[Use]
    undecided: bool
    """It has no use, but may be what keeps the table from being read, until the study says to ignore it."""


@dataclass
class Reading:
    columns: list[ReadColumn] = field(default_factory=list)
    rows: int = 0
    members: int = 0
    recognised: Document = field(default_factory=dict)
    """The member and the forces of a known export, as `[columns]` would give them."""
    cases: list[str] = field(default_factory=list)
    error: StudyError | None = None
    """What keeps the schedule from running."""
    bad_rows: list[StudyError] = field(default_factory=list)
    warnings: list[Text | str] = field(default_factory=list)
    inputs: frozenset[str] = frozenset()
    """The paths of those that it sets."""


def read(file: TableFile, problem: Problem, document: Document) -> Reading:
    """The steps of `batch` up to its members. If no column is known yet, the table is still shown, to be mapped."""
    reading, layout, table = Reading(), None, None
    try:
        layout = read_layout(file, problem, document)
        table, reading.recognised = layout.table, _recognised(layout) if layout.export else {}
        cases = list(filter(None, dict.fromkeys(layout.texts("combination"))))
        reading.cases, reading.warnings = cases if len(cases) <= MOST_CASES else [], [*table.notes, *layout.warnings]
        loads, single = as_one_combination(layout, document)
        loads = rows_of_loads(loads, problem, whole := overridden(document, single))
        members = read_members(loads, whole, problem)
        reading.members, reading.warnings = len(members), [*table.notes, *loads.warnings]
        reading.inputs = frozenset(binding.target.path for binding in loads.inputs) | frozenset(single)
        reading.bad_rows = [StudyError(member.faults) for member in members if member.faults][:MOST_BAD_ROWS]
    except StudyError as error:
        reading.error = error
        with suppress(StudyError):
            table = table or read_table(file, list(ROLES), lambda cell: bool(re.match(r"[^\W\d]|[№#]", cell)))
    if table:
        reading.rows = len(table)
        reading.columns = [_column(column, table, layout, problem, document) for column in table.columns[:MOST_COLUMNS]]
    return reading


def inputs_set(table: Path, worksheet: str, document: Document) -> frozenset[str]:
    """The form asks at each keystroke, so a table is read again only if it or the study's mapping has changed."""
    shape = sorted(path for path, _ in leaves(document))
    mapping = [document.get(key) for key in ("problem", "code", "decimal", "columns", COMBINATIONS)]
    stamp = json.dumps([table.stat().st_mtime_ns, table.stat().st_size, shape, mapping], default=str)
    return _inputs_set(TableFile(table, decimal_of(document), worksheet or None), _Stamped(stamp, document))


def digest_of(document: Document, study: Path, table: Path, worksheet: str) -> str:
    """Of all that the results of a schedule depend on."""
    inputs = json.dumps([expanded(document, study), worksheet], sort_keys=True, default=str)
    return hashlib.sha256(inputs.encode() + read_bytes(table, MAX_FILE_BYTES)).hexdigest()


@dataclass(frozen=True)
class _Stamped:
    stamp: str
    document: Document = field(compare=False)


@functools.lru_cache(maxsize=8)
def _inputs_set(file: TableFile, study: _Stamped) -> frozenset[str]:
    return read(file, problem_of(study.document), study.document).inputs


def targets(problem: Problem, document: Document) -> list[tuple[Text, dict[str, Text]]]:
    """What a column can be taken for, in groups."""
    groups = [(Text("Member", "Элемент"), {role: _ROLES.get(role, Text(role)) for role in ROLES})]
    for top in FieldBuilder(document, complete=True).members(problem.inputs, document, (), Text(""), []):
        leaves = [own for own in top.walk() if own.kind in ("number", "option", "flag", "name")]
        titles = {own.path: own.title for own in leaves}
        for own in leaves:
            titles |= {f"{own.path}.{end}": _ENDS[end].format(title=own.title) for end in _ENDS if own.form == "range"}
        settled = {p: t for p, t in titles.items() if (to := resolve(p, problem.inputs, document)) and not to.unsettled}
        groups += [(top.title, settled)] if settled else []
    return sorted(groups, key=lambda group: not any(_is_load(path, problem, document) for path in group[1]))


def _recognised(layout: Layout) -> Document:
    own = {binding.target.path: binding for binding in layout.inputs if binding.column.name != binding.target.path}
    entries: Document = {
        path: {"header": binding.column.header} | ({"sign": -1} if binding.factor == -1 else {})
        for path, binding in own.items()
    }
    member = layout.roles.get("member")
    return ({"member": member.column.header.split(" / ")} if member else {}) | entries


def _is_load(path: str, problem: Problem, document: Document) -> bool:
    return path in ROLES or bool((target := resolve(path, problem.inputs, document)) and target.load)


def _column(
    column: Column, table: DataTable, layout: Layout | None, problem: Problem, document: Document
) -> ReadColumn:
    uses: list[Use] = []
    with suppress(StudyError):
        uses = [
            Use(key, entry.unit, f"{entry.factor:.12g}" if entry.signed or entry.factor != 1 else "")
            for key, entry in read_mapping(document.get("columns", {})).entries.items()
            if any(header in (column.header, column.name) or table.find(header) is column for header in entry.headers)
        ]
    if layout:
        # The parts of a member's name are bound as one column, headed by them all.
        bound = [
            b
            for b in (*layout.roles.values(), *layout.inputs)
            if column.header in (b.column.header, *b.column.header.split(" / "))
        ]
        found = [Use(b.target.path, "", f"{b.factor:g}" if b.factor != 1 else "") for b in bound]
        uses = uses or list(dict.fromkeys(found))
    elif not uses and (target := resolve(column.name, problem.inputs, document)):
        uses = [Use(target.path)]
    elif not uses:
        uses = [Use(role) for role, aliases in ROLES.items() if fold(column.name) in map(fold, aliases)]
    cells = [cell_text(cell)[:40] for cell in column.cells[:SHOWN_ROWS]]
    ignored = [name for path, name in leaves(document) if path.startswith("columns.ignore.")]
    return ReadColumn(column.header, column.unit, cells, uses, not (uses or layout or column.header in ignored))
