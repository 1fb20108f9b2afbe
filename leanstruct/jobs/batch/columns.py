"""What each column of a schedule means: by its own header, or by the study's `[columns]`."""

import difflib
import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from leanstruct.core import Fault, Message, StudyError, Text, prefixed, suggest
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.cells import bind_input, without_dashes
from leanstruct.jobs.batch.exports import Export, export_of, known_exports, names_in, rank_of
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.mapping import ColumnMapping, Entry, read_mapping
from leanstruct.jobs.batch.paths import Target, declared_paths, resolve
from leanstruct.jobs.batch.recognised import Recognised
from leanstruct.study.notation.names import fold, match
from leanstruct.study.scatter.reading import with_targets
from leanstruct.study.tables.cells import Row, Unreadable, cell_text
from leanstruct.study.tables.read import TableFile, read_table
from leanstruct.study.tables.table import Column, DataTable, fold_header, joined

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


def read_layout(file: TableFile, problem: Problem, document: Document) -> Layout:
    """A column is bound by the study's mapping, else as part of a known export, else by its own header."""
    mapping = read_mapping(document.get("columns", {}))
    targets = {key: _target(key, problem, document) for key in mapping.entries}
    table = table_for(file, mapping, problem, document)
    export = export_of([column.name for column in table.columns])
    export = export and export.for_inputs(set(declared_paths(problem.inputs)))
    columns = {key: [_column(table, key, header) for header in entry.headers] for key, entry in mapping.entries.items()}
    filters = {_column(table, "where", header): values for header, values in mapping.where.items()}
    ignored, used = [table.find(header) for header in mapping.ignored], list(itertools.chain(*columns.values()))
    mapped = [_bound(targets[key], columns[key], entry, key, export) for key, entry in mapping.entries.items()]
    own = list(_by_header([c for c in table.columns if c not in ignored], used, problem, document, set(columns)))
    found: list[Binding] = []
    warnings: list[str] = []
    if export:
        found, warnings = Recognised(export, table, problem, document).bindings(mapping, columns, own, ignored)
        paths = {binding.target.path for binding in found}
        own = [*found, *(binding for binding in own if binding.target.path not in paths)]
        used += export.columns(table).values() if found else ()
    unused = table.unused([*used, *filters, *(binding.column for binding in own)])
    unmapped = [column for column in table.columns if column.header in unused and column not in ignored]
    faults = [*_misspelt(unmapped, problem), *_clashes([*(first for first, *_ in mapped), *own])]
    if faults:
        raise StudyError(faults, table.source)
    bindings = list(itertools.chain(*mapped, own))
    inputs = [without_dashes(binding) for binding in bindings if binding.target.path not in ROLES]
    if not inputs:
        remedy = Text(
            "Head a column with the dotted path of an input, or map its header in the study's [columns]",
            "Озаглавьте столбец полным ключом параметра или свяжите его заголовок с параметром в таблице "
            "[columns] задания",
        )
        cause = Text(
            "no column sets an input; not used: {names}",
            "ни один столбец не задаёт параметров; не использованы: {names}",
        ).format(names=Text(", ").join(unused) or Text("none", "нет"))
        raise StudyError(Fault("", cause, remedy), table.source)
    warnings += [
        Message.of(prefixed(file.path.name, d)) for b in inputs if b.target.numeric for d in b.column.warnings()
    ]
    roles = {binding.target.path: binding for binding in bindings if binding.target.path in ROLES}
    table = replace(table, broken={**_unclassified(table, roles), **table.broken})
    forces_recognised = any(binding.target.load for binding in found)
    return Layout(table, inputs, roles, unused, export, list(dict.fromkeys(warnings)), filters, forces_recognised)


def _unclassified(table: DataTable, roles: Mapping[str, Binding]) -> dict[int, Fault]:
    """The rows whose case or station cannot be read. They could otherwise be left out as load cases."""
    columns = [roles[role].column for role in _OF_EXPORTS if role in roles]
    return {
        index: table.fault(index, column, cell.cause, cell.remedy)
        for column in columns
        if Unreadable in set(map(type, column.cells))
        for index, cell in enumerate(column.cells)
        if isinstance(cell, Unreadable)
    }


def table_for(file: TableFile, mapping: ColumnMapping, problem: Problem, document: Document) -> DataTable:
    """The table in the file whose headers fit the mapping and the problem best."""
    inputs, mapped = with_targets(problem), [header for entry in mapping.entries.values() for header in entry.headers]
    names = ["member", *mapped, *declared_paths(inputs)]
    names += [name for role, aliases in ROLES.items() if role not in _OF_EXPORTS for name in aliases]

    def is_input(header: str) -> bool:
        return resolve(header, inputs, document) is not None

    def sets_inputs(row: Row) -> bool:
        """Whether a header has all the mapped columns and gives some input, unlike a sheet of names and lengths."""
        own = names_in(row)
        present = set(map(fold_header, [*own, *map(cell_text, row)]))
        if not present.issuperset(map(fold_header, mapped)) or any(e.is_foreign(own) for e in known_exports()):
            return False
        return bool(mapping.entries.keys() - ROLES.keys() or rank_of(row) or any(map(is_input, own)))

    return read_table(file, names, is_input, partial(rank_of, members=problem.schedule_rules.member_kind), sets_inputs)


def _bound(target: Target, columns: Sequence[Column], entry: Entry, key: str, export: Export | None) -> list[Binding]:
    if len(columns) > 1 and target.path in ROLES:
        return [Binding(target, joined(columns))]
    return bind_input(target, columns, entry, key, export)


def _target(key: str, problem: Problem, document: Document) -> Target:
    target = Target(key) if key in ROLES else resolve(key, with_targets(problem), document)
    if target:
        return target
    remedy = suggest(key, [*ROLES, *declared_paths(with_targets(problem))])
    raise StudyError(
        Fault(
            f"columns.{key}",
            Text(
                "there is no such input (the input goes first, then the header)",
                "такого параметра нет (слева пишется параметр, справа — заголовок столбца)",
            ),
            remedy,
        )
    )


def _column(table: DataTable, key: str, header: str) -> Column:
    exact = [column for column in table.columns if header in (column.header, column.name)]
    column = exact[0] if len(exact) == 1 else table.find(header)
    if column:
        return column
    remedy = suggest(header, [column.header for column in table.columns])
    raise StudyError(
        Fault(
            f"columns.{key}",
            Text('{table} has no column "{header}"', 'в таблице {table} нет столбца "{header}"').format(
                table=table.source, header=header
            ),
            remedy,
        )
    )


def _by_header(
    columns: list[Column], used: list[Column], problem: Problem, document: Document, mapped: set[str]
) -> Iterator[Binding]:
    others = []
    for column in columns:
        if column in used:
            continue
        target = resolve(column.name, with_targets(problem), document)
        if target:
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
            remedy = Text(
                '{advice} To pass it over, put ignore = ["{header}"] in [columns]',
                '{advice} Чтобы пропустить столбец, добавьте ignore = ["{header}"] в [columns]',
            ).format(advice=suggest(column.name, paths), header=column.header)
            yield Fault(
                Text('column "{header}"', 'столбец "{header}"').format(header=column.header),
                Text("there is no such input", "такого параметра нет"),
                remedy,
            )


def _clashes(bindings: list[Binding]) -> Iterator[Fault]:
    seen: dict[str, Binding] = {}
    for binding in bindings:
        key, path = (
            Text('column "{header}"', 'столбец "{header}"').format(header=binding.column.header),
            binding.target.path,
        )
        if binding.target.unsettled:
            yield Fault(key, binding.target.unsettled)
        for other in seen.values():
            if f"{path}.".startswith(f"{other.target.path}.") or other.target.path.startswith(f"{path}."):
                yield Fault(
                    key,
                    Text('the column "{header}" sets {path} too', 'столбец "{header}" тоже задаёт {path}').format(
                        header=other.column.header, path=other.target.path
                    ),
                    Text("Keep one", "Оставьте что-то одно"),
                )
        seen[path] = binding
