"""Numbers with units, as people type them."""

import math
import re
from functools import lru_cache
from typing import Literal

from leanstruct.core import Message, Text, Words
from leanstruct.core.dimensions import NUMBER, Dimension, System
from leanstruct.study.notation.dimension_names import name_of
from leanstruct.study.notation.drawing_notes import plainly
from leanstruct.study.notation.units import METRIC_UNITS, US_UNITS, UnitError, parse_unit, unit_warnings

DecimalMark = Literal[".", ","] | None

_SPACES = str.maketrans("\u00a0\u202f\u2009\u2007\t−–", "     --")
_QUANTITY = re.compile(r"([+-]?) ?((?:\d|[.,]\d)(?:[\d.,']| (?=\d{3}(?!\d)))*)([eEеЕ][+-]?\d{1,4})?\s*(.*)", re.S)
_PLAIN = re.compile(r"(-?[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,20}))?)(?: (mm|m|kN|kN\*m|kN/m|MPa))?")
"""Most cells of a long table, which leave nothing to doubt."""
_GROUPED = re.compile(r"[1-9]\d{0,2}([ '.,])\d{3}(?:\1\d{3})*")
_WEIGHT = Text("For a weight write kgf, tf or lbf (кгс, тс)", "Вес задаётся в кгс или тс")


class QuantityError(ValueError):
    def __init__(self, cause: Words, remedy: Words = "") -> None:
        self.cause, self.remedy = Message.of(cause), Message.of(remedy)
        super().__init__(self.cause, self.remedy)


def parse_quantity(typed: object, dimension: Dimension, decimal: DecimalMark = None) -> float:
    """The SI value of a TOML number or of text such as "0,167 мм"."""
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise QuantityError(
            Text("{typed!r:.60} is not a {name}", "{typed!r:.60} не подходит: нужна величина «{name}»").format(
                typed=typed, name=name_of(dimension)
            ),
            Text("Write it like {example}", "Запишите так: {example}").format(example=_example("1", dimension)),
        )
    number, unit = split_quantity(str(typed), decimal if isinstance(typed, str) else None)
    if dimension.base and not unit:
        raise QuantityError(
            Text("a {name} needs its unit", "для величины «{name}» нужна единица измерения").format(
                name=name_of(dimension)
            ),
            Text("Write it like {example}", "Запишите так: {example}").format(example=_example(str(typed), dimension)),
        )
    # Fifteen digits drop the noise of the conversion, so that "30 cm" equals "300 mm".
    value = float(f"{number * unit_size(unit, dimension):.15g}") if unit else number
    if not math.isfinite(value) or abs(value) > 1e30 or 0 < abs(value) < 1e-30:
        raise QuantityError(
            Text(
                "{typed!r:.60} is beyond the range of real values", "{typed!r:.60} — вне диапазона реальных значений"
            ).format(typed=typed),
            Text("Check the exponent", "Проверьте порядок числа"),
        )
    return value


def split_quantity(text: str, decimal: DecimalMark = None) -> tuple[float, str]:
    """The number, and the text of the unit that follows it."""
    plain = _PLAIN.fullmatch(text)
    if plain:
        return float(plain[1]), plain[2] or ""
    found = _QUANTITY.fullmatch(plainly(text.translate(_SPACES).strip()))
    if not found:
        raise QuantityError(
            Text('"{text}" is not a finite number', '"{text}" — не конечное число').format(text=text[:60])
        )
    sign, digits, exponent, unit = found.groups()
    return float(sign + _plain_digits(digits, decimal) + (f"e{exponent[1:]}" if exponent else "")), unit


@lru_cache(maxsize=256)
def unit_size(unit: str, dimension: Dimension) -> float:
    """The SI value of one such unit, which must measure this dimension."""
    usual = dimension.si.symbol
    remedy = (
        Text("Use a unit such as {usual}", "Укажите единицу, например {usual}").format(usual=usual)
        if dimension.base
        else Text("Write a plain number", "Укажите число без единицы")
    )
    try:
        measure = parse_unit(unit)
    except UnitError as error:
        raise QuantityError(error.args[0], remedy) from None
    mass, length, time = wanted = parse_unit(dimension.base).powers
    if measure.powers == (mass, length - 1, time + 2) and mass:
        remedy = Text(". ").join([remedy, _WEIGHT])
    if measure.powers != wanted:
        raise QuantityError(
            Text('"{unit}" is not a unit of {name}', '"{unit}" — не единица величины «{name}»').format(
                unit=unit, name=name_of(dimension)
            ),
            remedy,
        )
    return measure.size


def write_quantity(value: float, dimension: Dimension, system: System = "si", digits: int = 15) -> str | float | int:
    """The TOML value that reads back as this SI value."""
    if not dimension.base:
        return int(value) if dimension.name == "count" else value
    unit = dimension.unit(system)
    return f"{value / unit.size:.{digits}g} {unit.symbol.en}"


def system_of(typed: object) -> System | None:
    """The system of the unit in a typed value such as "12 ft". None if it has no unit that shows one."""
    found = _QUANTITY.fullmatch(plainly(typed.translate(_SPACES).strip())) if isinstance(typed, str) else None
    words = set(re.findall(r"[^\W\d²³⁴]+", found[4].casefold())) if found else set()
    return "us" if words & US_UNITS else "si" if words & METRIC_UNITS else None


def _example(number: str, dimension: Dimension) -> Words:
    return Text('"{number} {unit}"').format(number=number, unit=dimension.si.symbol) if dimension.base else number


def _plain_digits(digits: str, decimal: DecimalMark) -> str:
    mark = _decimal_mark(digits, decimal)
    whole, _, fraction = digits.rpartition(mark) if mark and mark in digits else (digits, "", "")
    fraction = fraction.replace(" ", "")
    grouped = _GROUPED.fullmatch(whole)
    if not (whole.isdecimal() or not whole or (grouped and grouped[1] != mark)) or not f"0{fraction}".isdecimal():
        raise QuantityError(
            Text('"{digits}" is not a number', '"{digits}" — не число').format(digits=digits[:60]),
            Text("Check its commas, points and spaces", "Проверьте запятые, точки и пробелы"),
        )
    return re.sub(r"\D", "", whole) + "." + fraction


def _both_readings(digits: str) -> Text:
    return Text("{fraction} or {thousands}", "{fraction} или {thousands}").format(
        fraction=NUMBER.text(float(digits.replace(",", ".")), digits=6), thousands=re.sub("[.,]", "", digits)
    )


def _parts(typed: object) -> re.Match[str] | None:
    return _QUANTITY.fullmatch(typed.translate(_SPACES).strip()) if isinstance(typed, str) else None


def point_warnings(typed: object) -> list[Text]:
    """Warn of a number such as 1.250, whose point may group thousands. For files that have decimal commas."""
    parts = _parts(typed)
    if not parts or parts[3] or not re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", parts[2]):
        return []
    warning = Text(
        '"{digits}" may mean {readings}, and is read as the first.',
        '"{digits}" может означать {readings}; принято первое.',
    )
    return [warning.format(digits=parts[2], readings=_both_readings(parts[2]))]


def quantity_warnings(typed: object, points_ambiguous: bool) -> list[Text]:
    """Warn of a quantity that can be read, but may have been meant otherwise. Each warning gives both meanings."""
    parts = _parts(typed)
    return [*(point_warnings(typed) if points_ambiguous else ()), *(unit_warnings(parts[4]) if parts else ())]


def _decimal_mark(digits: str, decimal: DecimalMark) -> str:
    marks = [character for character in digits if character in ".,"]
    if len(marks) != 1:
        return marks[-1] if len(set(marks)) == 2 else ""
    grouped = _GROUPED.fullmatch(digits)
    if not (grouped and grouped[1] == marks[0]):
        return marks[0]
    # 1,250 or 1.250. A point is taken as decimal, as in TOML's own numbers, but those never end in a zero.
    if marks[0] == "." and decimal == "," and digits.endswith("0"):
        cause = Text(
            '"{digits}" is ambiguous where the decimal mark is a comma: it may mean {readings}',
            'запись "{digits}" неоднозначна при десятичной запятой: это {readings}',
        ).format(digits=digits, readings=_both_readings(digits))
        raise QuantityError(cause, Text("Write it without the point", "Запишите число без точки"))
    if marks[0] == "," and decimal is None:
        raise QuantityError(
            Text(
                '"{digits}" is ambiguous: it may mean {readings}', 'запись "{digits}" неоднозначна: это {readings}'
            ).format(digits=digits, readings=_both_readings(digits)),
            Text(
                'Write it without the comma, or put decimal = "," or decimal = "." at the top of the study',
                'Запишите число без запятой или добавьте в начало задания decimal = "," либо decimal = "."',
            ),
        )
    return "" if marks[0] == "," and decimal == "." else marks[0]
