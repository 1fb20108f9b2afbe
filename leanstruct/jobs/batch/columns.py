"""What each column of a schedule means: by its own header, or by the study's `[columns]`."""

import difflib
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from leanstruct.core import Fault, StudyError, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.exports import Export, export_of, rank_of
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.mapping import Entry, read_mapping
from leanstruct.jobs.batch.paths import Target, declared_paths, resolve
from leanstruct.jobs.batch.recognised import Recognised
from leanstruct.study.names import fold, match
from leanstruct.study.scatter.reading import with_targets
from leanstruct.study.tables.cells import Cell, Unreadable, cell_text
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column, DataTable, joined
from leanstruct.study.units import Measure, UnitError, parse_unit

ROLES = {
    "member": ("member", "элемент", "марка", "element"),
    "combination": ("combination", "load combination", "load case", "сочетание", "комбинация"),
    "length": ("length", "длина"),
    "quantity": ("quantity", "количество", "кол-во"),
    "station": ("station",),
    "storey": ("story", "storey", "этаж"),
    "case_type": ("case type", "casetype"),
    "step_type": ("step type", "steptype"),
}
"""The columns that are not inputs, and the headers they go by, in order of preference."""
_OF_EXPORTS = ("station", "storey", "case_type", "step_type")
"""These roles do not show that a row is the header."""
_DASHES = ("-", "–", "—", "−")
_WEIGHTS = {"т": "тс", "t": "tf", "кг": "кгс", "kg": "kgf", "lb": "lbf", "ton": "tf", "тм": "тс*м", "tm": "tf*m"}
"""Masses that tables write for forces."""


def read_layout(file: TableFile, problem: Problem, document: Document) -> Layout:
    mapping, inputs = read_mapping(document.get("columns", {})), with_targets(problem)
    targets = {key: _target(key, problem, document) for key in mapping.entries}
    names = [
        "member",
        *(header for entry in mapping.entries.values() for header in entry.headers),
        *declared_paths(inputs),
    ]
    names += [name for role, aliases in ROLES.items() if role not in _OF_EXPORTS for name in aliases]
    table = read_table(file, names, lambda header: resolve(header, inputs, document) is not None, rank_of)
    export = export_of([column.name for column in table.columns])
    mapped = {key: [_column(table, key, header) for header in entry.headers] for key, entry in mapping.entries.items()}
    filters = {_column(table, "where", header): values for header, values in mapping.where.items()}
    used = [column for columns in mapped.values() for column in columns]
    passed_over = [table.find(header) for header in mapping.ignored]
    bindings = [
        b for key, entry in mapping.entries.items() for b in _bound(targets[key], mapped[key], entry, key, export)
    ]
    own = list(_by_header([c for c in table.columns if c not in passed_over], used, problem, document, set(mapped)))
    found, warnings = (
        Recognised(export, table, problem, document).bindings(mapping, mapped, own, passed_over) if export else ([], [])
    )
    own = [b for b in own if b.target.path not in {other.target.path for other in found}]
    used += [*filters, *(b.column for b in own), *(export.columns(table).values() if export and found else ())]
    unused = table.unused(used)
    doubtful = [column for column in table.columns if column.header in unused and column not in passed_over]
    firsts = [next(b for b in bindings if b.target is target) for target in targets.values()]
    if faults := [*_misspelt(doubtful, problem), *_clashes([*firsts, *own, *found])]:
        raise StudyError(faults, table.source)
    bindings += [*own, *found]
    if not (bound := [_without_dashes(binding) for binding in bindings if binding.target.path not in ROLES]):
        mend = "Head a column with the dotted path of an input, or map its header in the study's [columns]"
        raise StudyError(
            Fault("", f"no column sets an input; not used: {', '.join(unused) or 'none'}", mend), table.source
        )
    warnings += [f"{file.path.name}: {d}" for b in bound if b.target.numeric for d in b.column.doubts()]
    roles = {binding.target.path: binding for binding in bindings if binding.target.path in ROLES}
    return Layout(table, bound, roles, unused, export, list(dict.fromkeys(warnings)), filters)


def _bound(target: Target, columns: Sequence[Column], entry: Entry, key: str, export: Export | None) -> list[Binding]:
    if len(columns) > 1 and target.path in ROLES:
        return [Binding(target, joined(columns))]
    if len(columns) > 1 and not target.load:
        raise StudyError(Fault(f"columns.{key}", "only a load, or the name of a member, can have several columns"))
    own = (replace(column, unit=export.unit(column.unit)) if export else column for column in columns)
    return [
        _mapped(target, _decoded(c, entry), entry, header, key) for c, header in zip(own, entry.headers, strict=True)
    ]


def _decoded(column: Column, entry: Entry) -> Column:
    """A code that is not listed is a fault, since it could pass for a value."""
    codes = {fold(code): value if isinstance(value, str) else float(value) for code, value in entry.codes.items()}

    def decoded(cell: Cell) -> Cell:
        if cell == "" or isinstance(cell, Unreadable):
            return cell
        if (code := fold(cell_text(cell))) in codes:
            return codes[code]
        return (
            cell
            if cell in _DASHES
            else Unreadable(f'the code "{cell_text(cell)[:60]}" is not among the study\'s codes', "Add it")
        )

    return replace(column, cells=list(map(decoded, column.cells))) if codes else column


def _without_dashes(binding: Binding) -> Binding:
    column, none = binding.column, 0.0 if binding.target.may_be_zero else ""
    if not any(dash in column.cells for dash in _DASHES):
        return binding
    return replace(binding, column=replace(column, cells=[none if cell in _DASHES else cell for cell in column.cells]))


def _target(key: str, problem: Problem, document: Document) -> Target:
    if target := Target(key) if key in ROLES else resolve(key, with_targets(problem), document):
        return target
    mend = suggest(key, [*ROLES, *declared_paths(with_targets(problem))])
    raise StudyError(Fault(f"columns.{key}", "there is no such input (the input goes first, then the header)", mend))


def _column(table: DataTable, key: str, header: str) -> Column:
    exact = [column for column in table.columns if header in (column.header, column.name)]
    if column := exact[0] if len(exact) == 1 else table.find(header):
        return column
    mend = suggest(header, [column.header for column in table.columns])
    raise StudyError(Fault(f"columns.{key}", f'{table.source} has no column "{header}"', mend))


def _mapped(target: Target, column: Column, entry: Entry, header: str, key: str) -> Binding:
    try:
        stated = parse_unit(entry.unit)
    except UnitError as error:
        raise StudyError(Fault(f"columns.{key}.unit", str(error))) from None
    if entry.unit and _is_weight(column.unit, stated):
        return Binding(target, replace(column, unit=entry.unit), entry.factor)
    try:
        own = parse_unit(column.unit) if entry.unit and column.unit else stated
    except UnitError:
        # What stands in the brackets may be a remark, or a unit that differs. Typing it out shows that it was seen.
        if header == column.name or fold(header) != fold(column.header):
            cause = f'it is "{entry.unit}", but the table gives "{column.unit}", which is not a known unit'
            mend = "If the unit in the study is right, give the whole header there, or remove the one in the table"
            raise StudyError(Fault(f"columns.{key}.unit", cause, mend)) from None
        own = stated
    if own.powers != stated.powers or not math.isclose(own.size, stated.size):
        cause = f'it is "{entry.unit}", but the table gives "{column.unit}"'
        raise StudyError(Fault(f"columns.{key}.unit", cause, "Remove the one that is wrong"))
    return Binding(target, replace(column, unit=entry.unit or column.unit), entry.factor)


def _is_weight(written: str, stated: Measure) -> bool:
    """Whether the table's unit is the stated one, with a mass written for its weight."""
    try:
        meant = parse_unit(re.sub(r"[^\W\d]+", lambda word: _WEIGHTS.get(word[0].casefold(), word[0]), written))
    except UnitError:
        return False
    return bool(written) and meant.powers == stated.powers and math.isclose(meant.size, stated.size)


def _by_header(
    columns: list[Column], used: list[Column], problem: Problem, document: Document, mapped: set[str]
) -> Iterator[Binding]:
    others = []
    for column in columns:
        if column in used:
            continue
        if target := resolve(column.name, with_targets(problem), document):
            yield Binding(target, column)
        else:
            others.append(column)
    for role, aliases in ROLES.items():
        named = (
            [column for column in (columns if role in _OF_EXPORTS else others) if fold(column.name) == fold(alias)]
            for alias in aliases
        )
        if role not in mapped:
            yield from (
                Binding(Target(role), column)
                for column in next(filter(None, named), [])[: 1 if role in _OF_EXPORTS else None]
            )


def _misspelt(columns: list[Column], problem: Problem) -> Iterator[Fault]:
    """A slip in a header would leave the study's own load in force, so it is an error and not an unused column."""
    paths = list(declared_paths(with_targets(problem)))
    for column in columns:
        first, point, rest = column.name.partition(".")
        inside = point and rest[:1].isalnum() and match(first, [spec.key for spec in with_targets(problem)])
        if inside or difflib.get_close_matches(fold(column.name), [fold(p) for p in paths if "." in p], 1, 0.85):
            mend = f'{suggest(column.name, paths)} To pass it over, put ignore = ["{column.header}"] in [columns]'
            yield Fault(f'column "{column.header}"', "there is no such input", mend)


def _clashes(bindings: list[Binding]) -> Iterator[Fault]:
    seen: dict[str, Binding] = {}
    for binding in bindings:
        key, path = f'column "{binding.column.header}"', binding.target.path
        if binding.target.unsettled:
            yield Fault(key, binding.target.unsettled)
        for other in seen.values():
            if f"{path}.".startswith(f"{other.target.path}.") or other.target.path.startswith(f"{path}."):
                yield Fault(key, f'the column "{other.column.header}" sets {other.target.path} too', "Keep one")
        seen[path] = binding
