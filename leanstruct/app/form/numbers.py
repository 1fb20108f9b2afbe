"""A quantity of the study as the form shows it, a number beside a list of units, and back."""

import functools
import math
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from leanstruct.core import Language, Text
from leanstruct.core import dimensions as dim
from leanstruct.core.dimensions import Dimension, System, Unit
from leanstruct.study.notation.quantities import DecimalMark, QuantityError, parse_quantity, split_quantity, unit_size
from leanstruct.study.reading.document import parse_value
from leanstruct.study.starter import toml_value

_FURTHER_UNITS = {
    "m": [Text("cm", "см")],
    "m^2": [Text("cm²", "см²")],
    "N": [Text("N", "Н"), Text("tf", "тс")],
    "N*m": [Text("tf·m", "тс·м"), Text("kip·in")],
    "N/m": [Text("tf/m", "тс/м")],
    "Pa": [Text("kgf/cm²", "кгс/см²")],
    "s": [Text("days", "сут"), Text("h", "ч"), Text("s", "с")],
}
_NO_UNIT = Text("", "")


@functools.cache
def units_of(dimension: Dimension, system: System) -> list[Text]:
    """The usual one first. A share may also be a plain number."""
    if not dimension.base:
        return [dimension.si.symbol, _NO_UNIT] if dimension.si.symbol.en else []
    alike = [other for other in vars(dim).values() if isinstance(other, Dimension) and other.base == dimension.base]
    metric, american = [other.si.symbol for other in alike], [other.us.symbol for other in alike]
    further = _FURTHER_UNITS.get(dimension.base, [])
    return list(dict.fromkeys([dimension.unit(system).symbol, dimension.si.symbol, *metric, *further, *american]))


@dataclass(frozen=True)
class Notation:
    """In Russian the form has decimal commas and the file has points, unless the study names its own decimal mark.

    What is a number and what is its unit is always asked of the reader of study files.
    """

    language: Language
    system: System
    decimal: DecimalMark

    def unit_in(self, typed: list[Any], dimension: Dimension) -> Unit:
        """The unit of a field: that of the first of its quantities that has one, as it is spelt there."""
        units = [unit for quantity in typed if (unit := _unit_of(str(quantity))) is not None]
        for unit in sorted(units, key=lambda unit: not unit):
            if _size(unit, dimension):
                return Unit(Text(unit), _size(unit, dimension))
        return dimension.unit(self.system)

    def units(self, own: Unit, dimension: Dimension) -> dict[str, str]:
        """The list of a field: how the study spells each unit, and how the form shows it."""
        offered = {
            own.symbol.en if math.isclose(_size(unit.en, dimension), own.size) else unit.en: unit.say(self.language)
            for unit in units_of(dimension, self.system)
        }
        if dimension in dim.PRICED and own.symbol.en and not own.symbol.en.startswith("/"):
            offered.pop(own.symbol.en, None)  # it is shown as it is spelt, with its currency
        if dimension.base and not own.symbol.en:
            return {"": "?"} | {unit.en: unit.say(self.language) for unit in units_of(dimension, self.system)}
        return (
            offered
            if own.symbol.en in offered or not (offered or own.symbol.en)
            else offered | {own.symbol.en: own.symbol.en}
        )

    def shown(self, typed: Any, unit: Unit, dimension: Dimension) -> str:
        """What the box of a field holds. The unit is left out if it is the field's, and so stands beside the box."""
        if typed is None:
            return ""
        text = typed if isinstance(typed, str) else toml_value(typed) if isinstance(typed, bool) else str(typed)
        own = _unit_of(text)
        if own is None:
            return text
        if unit.symbol.en and not (dimension.base or own):
            with suppress(QuantityError):  # a plain share among per cents, which would be read back as per cent
                return self.shown(quantity_in(parse_quantity(typed, dimension, self.decimal), unit), unit, dimension)
        number = text.strip().removesuffix(unit.symbol.en).strip()
        text = number if _lacks_unit(number, unit.symbol.en, dimension) else text
        # With a decimal comma in the study, a point in quotes may part thousands, and must be seen.
        commas = self._swaps_marks or (self.decimal == "," and isinstance(typed, float))
        return _with_mark(text, ".", ",") if commas else text

    def typed(self, text: str, unit: str, dimension: Dimension = dim.NUMBER) -> str | float | int | None:
        """What the study gets from a box and the unit beside it. A unit that is typed in the box overrules that."""
        text = text.strip()
        if _unit_of(text) is None:
            return text or None
        text = _with_mark(text, ",", ".") if self._swaps_marks else text
        if unit and _lacks_unit(text, unit, dimension):
            return f"{text} {unit}"
        number: float = parse_value(text)
        with suppress(QuantityError):
            if type(number) in (int, float) and split_quantity(text, self.decimal) == (number, ""):
                return number
        return text

    def retyped(self, text: str, unit: str, dimension: Dimension, earlier: list[Any]) -> Any:
        """As `typed`, but a box that still shows one of the `earlier` quantities leaves it exactly as it is spelt."""
        beside = Unit(Text(unit), _size(unit, dimension))
        for quantity in earlier if beside.size else ():
            with suppress(QuantityError):
                parse_quantity(quantity, dimension, self.decimal)
                if self.shown(quantity, beside, dimension) == text.strip():
                    return quantity
        return self.typed(text, unit, dimension)

    @property
    def _swaps_marks(self) -> bool:
        return self.language == "ru" and not self.decimal


def quantity_in(value: float, unit: Unit, digits: int = 12) -> str | float | int:
    """An SI value as the study would hold it in this unit."""
    number = float(f"{value / unit.size:.{digits}g}")
    plain = int(number) if number.is_integer() and abs(number) < 1e15 else number
    return f"{plain} {unit.symbol.en}" if unit.symbol.en else plain


@functools.lru_cache(maxsize=1024)
def _unit_of(text: str) -> str | None:
    """The unit that a file would give this quantity, such as "ft" for 12'. None if it does not begin as a number."""
    try:
        return split_quantity(text, ".")[1]
    except QuantityError:
        return None


def _lacks_unit(text: str, unit: str, dimension: Dimension) -> bool:
    """Whether it is a number, such as 2-1/2, that has no unit of its own and can take this one."""
    own = _unit_of(text)
    if own is None or (own and _size(own, dimension)):
        return False
    return _unit_of(f"{text} {unit}") == _unit_of(f"1 {unit}")


def _with_mark(text: str, old: str, new: str) -> str:
    """Change the decimal mark, if the text has just one mark before a digit."""
    marks = list(re.finditer(r"[.,](?=\d)", text))
    if len(marks) != 1 or marks[0][0] != old:
        return text
    return text[: marks[0].start()] + new + text[marks[0].end() :]


def _size(unit: str, dimension: Dimension) -> float:
    """Zero if it is no unit of this dimension."""
    try:
        return unit_size(unit, dimension) if unit else 1.0
    except QuantityError:
        return 0.0
