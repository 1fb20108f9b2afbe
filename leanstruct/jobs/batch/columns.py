"""What each column of a schedule means: by its own header, or by the study's `[columns]`."""

import difflib
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from leanstruct.core import Fault, StudyError, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.paths import Target, declared_paths, resolve
from leanstruct.study.names import fold, match
from leanstruct.study.scatter.reading import with_targets
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column, DataTable
from leanstruct.study.units import UnitError, parse_unit

ROLES = {
    "member": ("member", "элемент", "марка", "element"),
    "combination": ("combination", "load combination", "load case", "сочетание", "комбинация"),
    "length": ("length", "длина"),
    "quantity": ("quantity", "количество", "кол-во"),
}
"""The columns that are not inputs, and the headers they go by, in order of preference."""
ENTRY_KEYS = ("header", "unit", "sign", "factor")


@dataclass(frozen=True)
class Entry:
    """A line of `[columns]`."""

    header: str
    unit: str = ""
    factor: float = 1.0


@dataclass(frozen=True)
class Binding:
    target: Target
    column: Column
    factor: float = 1.0


@dataclass(frozen=True)
class Layout:
    table: DataTable
    inputs: list[Binding]
    roles: dict[str, Binding]
    unused: list[str]


def read_layout(file: TableFile, problem: Problem, document: Document) -> Layout:
    entries, ignored = _read_entries(document.get("columns", {}))
    targets = {key: _target(key, problem, document) for key in entries}
    names = ["member", *(entry.header for entry in entries.values()), *declared_paths(with_targets(problem))]
    names += [name for aliases in ROLES.values() for name in aliases]
    table = read_table(file, names, lambda header: resolve(header, with_targets(problem), document) is not None)
    mapped = {key: _column(table, key, entry.header) for key, entry in entries.items()}
    bindings = [_mapped(targets[key], mapped[key], entry, key) for key, entry in entries.items()]
    passed_over = [table.find(header) for header in ignored]
    free = [column for column in table.columns if column not in (*mapped.values(), *passed_over)]
    own = list(_by_header(free, problem, document, set(entries)))
    bindings += own
    unused = table.unused([*mapped.values(), *(binding.column for binding in own)])
    doubtful = [column for column in free if column.header in unused]
    if faults := [*_misspelt(doubtful, problem), *_clashes(bindings)]:
        raise StudyError(faults, table.source)
    inputs = [binding for binding in bindings if binding.target.path not in ROLES]
    if not inputs:
        mend = "Head a column with the dotted path of an input, or map its header in the study's [columns]"
        raise StudyError(
            Fault("", f"no column sets an input; not used: {', '.join(unused) or 'none'}", mend), table.source
        )
    return Layout(table, inputs, {b.target.path: b for b in bindings if b.target.path in ROLES}, unused)


def _read_entries(typed: Any) -> tuple[dict[str, Entry], list[str]]:
    if not isinstance(typed, dict):
        raise StudyError(Fault("columns", "this must be a table", "Write [columns]"))
    ignored = typed.get("ignore", [])
    if not (isinstance(ignored, list) and all(isinstance(header, str) for header in ignored)):
        raise StudyError(Fault("columns.ignore", "this must be a list of headers", 'Write ignore = ["...", "..."]'))
    return dict(_flattened({key: part for key, part in typed.items() if key != "ignore"}, "")), ignored


def _flattened(typed: dict[str, Any], prefix: str) -> Iterator[tuple[str, Entry]]:
    """TOML nests a dotted key that is not in quotes."""
    for key, part in typed.items():
        if isinstance(part, dict) and part and not set(part) & set(ENTRY_KEYS):
            yield from _flattened(part, f"{prefix}{key}.")
        else:
            yield prefix + key, _entry(part if isinstance(part, dict) else {"header": part}, f"columns.{prefix}{key}")


def _entry(typed: dict[str, Any], path: str) -> Entry:
    for key in typed:
        if key not in ENTRY_KEYS:
            raise StudyError(Fault(f"{path}.{key}", "there is no such key", suggest(key, ENTRY_KEYS)))
    header, unit, factor = typed.get("header"), typed.get("unit", ""), typed.get("factor", 1)
    if not (isinstance(header, str) and header.strip() and isinstance(unit, str)):
        raise StudyError(Fault(path, "the header and the unit must be text", 'Write { header = "M3", unit = "kN*m" }'))
    if typed.get("sign", 1) not in (1, -1):
        raise StudyError(Fault(f"{path}.sign", "this is not a sign", "Write 1 or -1"))
    if type(factor) not in (int, float) or not 0 < abs(factor) < 1e30:
        raise StudyError(Fault(f"{path}.factor", "this must be a number other than zero"))
    return Entry(header, unit, factor * typed.get("sign", 1))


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


def _mapped(target: Target, column: Column, entry: Entry, key: str) -> Binding:
    try:
        stated = parse_unit(entry.unit)
    except UnitError as error:
        raise StudyError(Fault(f"columns.{key}.unit", str(error))) from None
    try:
        own = parse_unit(column.unit) if entry.unit and column.unit else stated
    except UnitError:
        # What stands in the brackets may be a remark, or a unit that differs. Typing it out shows that it was seen.
        if entry.header == column.name or fold(entry.header) != fold(column.header):
            cause = f'it is "{entry.unit}", but the table gives "{column.unit}", which is not a known unit'
            mend = "If the unit in the study is right, give the whole header there, or remove the one in the table"
            raise StudyError(Fault(f"columns.{key}.unit", cause, mend)) from None
        own = stated
    if own.powers != stated.powers or not math.isclose(own.size, stated.size):
        cause = f'it is "{entry.unit}", but the table gives "{column.unit}"'
        raise StudyError(Fault(f"columns.{key}.unit", cause, "Remove the one that is wrong"))
    return Binding(target, replace(column, unit=entry.unit or column.unit), entry.factor)


def _by_header(columns: list[Column], problem: Problem, document: Document, mapped: set[str]) -> Iterator[Binding]:
    others = []
    for column in columns:
        if target := resolve(column.name, with_targets(problem), document):
            yield Binding(target, column)
        else:
            others.append(column)
    for role, aliases in ROLES.items():
        named = ([column for column in others if fold(column.name) == fold(alias)] for alias in aliases)
        if role not in mapped:
            yield from (Binding(Target(role), column) for column in next(filter(None, named), []))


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
