"""What a study's mapping does to the cells of a column: units, codes, and dashes for none."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from leanstruct.core import Fault, StudyError, Text
from leanstruct.jobs.batch.exports import Export
from leanstruct.jobs.batch.layout import Binding
from leanstruct.jobs.batch.mapping import Entry
from leanstruct.jobs.batch.paths import Target
from leanstruct.study.notation.names import fold
from leanstruct.study.notation.units import Measure, UnitError, parse_unit
from leanstruct.study.tables.cells import Cell, Unreadable, cell_text
from leanstruct.study.tables.table import Column

_DASHES = ("-", "–", "—", "−")
_WEIGHTS = {"т": "тс", "t": "tf", "кг": "кгс", "kg": "kgf", "lb": "lbf", "ton": "tf", "тм": "тс*м", "tm": "tf*m"}
"""Masses that tables write for forces."""


def bind_input(
    target: Target, columns: Sequence[Column], entry: Entry, key: str, export: Export | None
) -> list[Binding]:
    if len(columns) > 1 and not target.load:
        raise StudyError(
            Fault(
                f"columns.{key}",
                Text(
                    "only a load, or the name of a member, can have several columns",
                    "из нескольких столбцов можно брать только нагрузку или марку элемента",
                ),
            )
        )
    own = (replace(column, unit=export.unit(column.unit)) if export else column for column in columns)
    return [
        _mapped(target, _decoded(c, entry), entry, header, key) for c, header in zip(own, entry.headers, strict=True)
    ]


def _mapped(target: Target, column: Column, entry: Entry, header: str, key: str) -> Binding:
    try:
        stated = parse_unit(entry.unit)
    except UnitError as error:
        raise StudyError(Fault(f"columns.{key}.unit", error.cause)) from None
    if entry.unit and _is_weight(column.unit, stated):
        return Binding(target, replace(column, unit=entry.unit), entry.factor)
    try:
        own = parse_unit(column.unit) if entry.unit and column.unit else stated
    except UnitError:
        # What stands in the brackets may be a remark, or a unit that differs. Typing it out shows that it was seen.
        if header == column.name or fold(header) != fold(column.header):
            cause = Text(
                'it is "{unit}", but the table gives "{given}", which is not a known unit',
                'указано "{unit}", а в таблице стоит неизвестная единица "{given}"',
            ).format(unit=entry.unit, given=column.unit)
            remedy = Text(
                "If the unit in the study is right, give the whole header there, or remove the one in the table",
                "Если единица в задании верна, укажите там заголовок полностью или уберите единицу из таблицы",
            )
            raise StudyError(Fault(f"columns.{key}.unit", cause, remedy)) from None
        own = stated
    if own.powers != stated.powers or not math.isclose(own.size, stated.size):
        cause = Text(
            'it is "{unit}", but the table gives "{given}"', 'указано "{unit}", а в таблице стоит "{given}"'
        ).format(unit=entry.unit, given=column.unit)
        raise StudyError(
            Fault(f"columns.{key}.unit", cause, Text("Remove the one that is wrong", "Удалите неверную единицу"))
        )
    return Binding(target, replace(column, unit=entry.unit or column.unit), entry.factor)


def _is_weight(written: str, stated: Measure) -> bool:
    """Whether the table's unit is the stated one, with a mass written for its weight."""
    try:
        meant = parse_unit(re.sub(r"[^\W\d]+", lambda word: _WEIGHTS.get(word[0].casefold(), word[0]), written))
    except UnitError:
        return False
    return bool(written) and meant.powers == stated.powers and math.isclose(meant.size, stated.size)


def _decoded(column: Column, entry: Entry) -> Column:
    """A code that is not listed is a fault, since it could pass for a value."""
    codes = {fold(code): value if isinstance(value, str) else float(value) for code, value in entry.codes.items()}

    def decoded(cell: Cell) -> Cell:
        if cell == "" or isinstance(cell, Unreadable):
            return cell
        unlisted = Unreadable(
            Text(
                'the code "{code}" is not among the codes in the study', 'кода "{code}" нет среди кодов в задании'
            ).format(code=cell_text(cell)[:60]),
            Text("Add it", "Добавьте его"),
        )
        return codes.get(fold(cell_text(cell)), cell if cell in _DASHES else unlisted)

    return replace(column, cells=list(map(decoded, column.cells))) if codes else column


def without_dashes(binding: Binding) -> Binding:
    column, none = binding.column, 0.0 if binding.target.may_be_zero else ""
    names_a_load = binding.target.load and not binding.target.numeric
    if names_a_load or not any(dash in column.cells for dash in _DASHES):
        return binding
    return replace(binding, column=replace(column, cells=[none if cell in _DASHES else cell for cell in column.cells]))
