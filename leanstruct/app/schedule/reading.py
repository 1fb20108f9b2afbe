"""How a spreadsheet is read under a study: its columns, what each is taken for, and what is wrong."""

import functools
import hashlib
import json
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from leanstruct.app.file.values import value_at
from leanstruct.app.form.fields import FieldBuilder
from leanstruct.app.opening import expanded, problem_of
from leanstruct.app.schedule.edits import entries_of
from leanstruct.app.schedule.sample import Sample, sample_of
from leanstruct.core import StudyError, Text
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.columns import ROLES, read_layout, table_for
from leanstruct.jobs.batch.exports import Export, export_of
from leanstruct.jobs.batch.layout import Layout
from leanstruct.jobs.batch.mapping import ColumnMapping, Entry
from leanstruct.jobs.batch.paths import resolve
from leanstruct.jobs.batch.prepare import opened_study, prepare
from leanstruct.jobs.batch.rows import rows_of_loads
from leanstruct.jobs.batch.side_by_side import as_one_combination
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.notation.names import fold
from leanstruct.study.reading.document import decimal_of, leaves, overridden
from leanstruct.study.reading.files import read_bytes
from leanstruct.study.tables.cells import MAX_FILE_BYTES, cell_text
from leanstruct.study.tables.read import TableFile, read_table, sheet_names
from leanstruct.study.tables.table import Column, DataTable

SHOWN_ROWS, MOST_COLUMNS = 4, 80
_WORD = re.compile(r"[^\W\d]|[№#]")
"""How a header begins."""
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


@dataclass(frozen=True)
class Missing:
    """A column that the study names, and the table does not have."""

    target: str
    header: str


@dataclass
class Reading:
    columns: list[ReadColumn] = field(default_factory=list)
    missing: list[Missing] = field(default_factory=list)
    filters: dict[str, str] = field(default_factory=dict)
    """By header, the values that a row must have there to be read."""
    worksheets: list[str] = field(default_factory=list)
    rows: int = 0
    members: int = 0
    export: Export | None = None
    recognised: Document = field(default_factory=dict)
    """The member and the forces of a known export, as `[columns]` would give them."""
    cases: list[str] = field(default_factory=list)
    error: StudyError | None = None
    """What keeps the schedule from running."""
    sample: Sample = field(default_factory=Sample)
    warnings: list[Text | str] = field(default_factory=list)


def read(file: TableFile, document: Document, study: Path) -> Reading:
    """The steps of `batch` up to its calculations. Whatever goes wrong, the table and its mapping are still shown."""
    reading, layout, problem = Reading(), None, problem_of(document)
    with suppress(StudyError):  # the reading tells what is wrong with the file
        reading.worksheets = sheet_names(replace(file, sheet=None))
    try:
        layout = read_layout(file, problem, document)
        reading.recognised = _recognised(layout) if layout.export else {}
        reading.warnings = [*layout.table.notes, *layout.warnings]
        prepared = prepare(*opened_study(document, {}, study), layout)
        reading.members, reading.warnings = len(prepared.members), [*layout.table.notes, *prepared.layout.warnings]
        reading.sample = sample_of(prepared)
    except StudyError as error:
        reading.error = error
    table = layout.table if layout else _unmapped_table(file, reading.worksheets, problem, document)
    if table:
        entries, cases = _entries(document), layout.texts("combination") if layout else None
        reading.rows, reading.export = len(table), export_of([column.name for column in table.columns])
        reading.columns = [_column(column, table, layout, problem, document) for column in table.columns[:MOST_COLUMNS]]
        reading.missing = [
            Missing(path, str(header))
            for path, entry in entries.items()
            for header in entry["header"] or [""]
            if not _columns_named(str(header), table)
        ]
        reading.cases = list(filter(None, dict.fromkeys(_cases(table, reading) if cases is None else cases)))
    reading.filters = _filters(document)
    return reading


def inputs_set(table: Path, worksheet: str, document: Document) -> frozenset[str]:
    """The paths of the inputs that the table sets.

    The form asks at each keystroke, so a table is read again only if it or the study's mapping has changed.
    """
    shape = sorted(path for path, _ in leaves(document))
    mapping = [document.get(key) for key in ("problem", "code", "decimal", "columns", COMBINATIONS)]
    stamp = json.dumps([table.stat().st_mtime_ns, table.stat().st_size, shape, mapping], default=str)
    return _inputs_set(TableFile(table, decimal_of(document), worksheet or None), _Stamped(stamp, document))


def digest_of(document: Document, study: Path, table: Path, worksheet: str) -> str:
    """Return a hash of all that the results of a schedule depend on."""
    inputs = json.dumps([expanded(document, study), worksheet], sort_keys=True, default=str)
    return hashlib.sha256(inputs.encode() + read_bytes(table, MAX_FILE_BYTES)).hexdigest()


@dataclass(frozen=True)
class _Stamped:
    stamp: str
    document: Document = field(compare=False)


@functools.lru_cache(maxsize=8)
def _inputs_set(file: TableFile, study: _Stamped) -> frozenset[str]:
    problem = problem_of(study.document)
    try:
        layout, single = as_one_combination(read_layout(file, problem, study.document), study.document)
        loads = rows_of_loads(layout, problem, overridden(study.document, single))
    except StudyError:
        return frozenset()
    return frozenset(binding.target.path for binding in loads.inputs) | frozenset(single)


def _unmapped_table(file: TableFile, worksheets: list[str], problem: Problem, document: Document) -> DataTable | None:
    """The table that the run would read, although its mapping is at fault. Failing that, any table in the file."""
    headers = {path: Entry(list(map(str, entry["header"]))) for path, entry in _entries(document).items()}
    with suppress(StudyError):
        return table_for(file, ColumnMapping(headers, [], {}), problem, document)
    for sheet in [file.sheet] if file.sheet or not worksheets else worksheets:
        with suppress(StudyError):
            return read_table(replace(file, sheet=sheet), list(ROLES), lambda cell: bool(_WORD.match(cell)))
    return None


def _entries(document: Document) -> dict[str, Document]:
    typed = document.get("columns")
    return dict(entries_of(typed)) if isinstance(typed, dict) else {}


def _filters(document: Document) -> dict[str, str]:
    typed = value_at(document, ("columns", "where"))
    filters = typed if isinstance(typed, dict) else {} if typed is None else {"": typed}
    return {header: "; ".join(str(value) for _, value in leaves(values)) for header, values in filters.items()}


def _columns_named(header: str, table: DataTable) -> list[Column]:
    exact = [column for column in table.columns if header in (column.header, column.name)]
    with suppress(StudyError):  # several columns have this header but for its case
        return exact or list(filter(None, [table.find(header)]))
    return []


def _cases(table: DataTable, reading: Reading) -> list[str]:
    """While the mapping is at fault, from the column that is taken for them, or that an export has for them."""
    shown = zip(table.columns, reading.columns, strict=False)
    columns = [column for column, read in shown if any(use.target == "combination" for use in read.uses)]
    columns += [reading.export.columns(table)["combination"]] if reading.export else []
    return [cell_text(cell) for column in columns[:1] for cell in column.cells]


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


def _factor(entry: Document) -> str:
    """With the sign, and as it is typed even if it is no number."""
    factor, sign = entry.get("factor", 1), entry.get("sign", 1)
    if not all(type(part) in (int, float) for part in (factor, sign)):
        return str(factor)
    return f"{factor * sign:.12g}" if "sign" in entry or factor != 1 else ""


def _column(
    column: Column, table: DataTable, layout: Layout | None, problem: Problem, document: Document
) -> ReadColumn:
    uses = [
        Use(path, str(entry.get("unit", "")), _factor(entry))
        for path, entry in _entries(document).items()
        if any(column in _columns_named(str(header), table) for header in entry["header"])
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
