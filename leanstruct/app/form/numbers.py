"""A quantity of the study as the form shows it, a number beside a list of units, and back."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from leanstruct.core import Language, Text
from leanstruct.core import dimensions as dim
from leanstruct.core.dimensions import Dimension, System, Unit
from leanstruct.study.quantities import DecimalMark, QuantityError, parse_quantity, unit_size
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
_NUMBER = r"[-+−]?[\d.,](?:[\d.,']|\s(?=\d{3}(?!\d)))*(?:[eEеЕ][-+]?\d+)?"
_QUANTITY = re.compile(rf"\s*({_NUMBER})(.*)", re.S)
_PLAIN = re.compile(r"[-+]?(\d{1,15}|\d{0,15}\.\d+|(?=.*[eE])[\d.]*\d)([eE][-+]?\d{1,2})?")
_NO_UNIT = Text("", "")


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
    """In Russian the form has decimal commas and the file has points, unless the study names its own decimal mark."""

    language: Language
    system: System
    decimal: DecimalMark

    def unit_in(self, typed: list[Any], dimension: Dimension) -> Unit:
        """The unit of a field: that of the first of its quantities that has one, as it is spelt there."""
        quantities = filter(None, (_QUANTITY.fullmatch(str(quantity)) for quantity in typed))
        for found in sorted(quantities, key=lambda found: not found[2].strip()):
            if size := _size(spelt := found[2].strip(), dimension):
                return Unit(Text(spelt), size)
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
        """Without its unit, if that is the field's."""
        if typed is None:
            return ""
        text = typed if isinstance(typed, str) else toml_value(typed) if isinstance(typed, bool) else str(typed)
        if not (found := _QUANTITY.fullmatch(text)):
            return text
        if unit.symbol.en and not (dimension.base or found[2].strip()):
            with suppress(QuantityError):  # a plain share among per cents, which would be read back as per cent
                return self.shown(quantity_in(parse_quantity(typed, dimension, self.decimal), unit), unit, dimension)
        number, own = self.localised(found[1].strip()), found[2].strip()
        return number if own == unit.symbol.en else f"{number} {own}".strip()

    def localised(self, number: str) -> str:
        commas = self.language == "ru" and not self.decimal and "," not in number and number.count(".") == 1
        return number.replace(".", ",") if commas else number

    def typed(self, text: str, unit: str) -> str | float | int | None:
        """What the study gets. A unit that is typed after the number overrules the list."""
        if not (found := _QUANTITY.fullmatch(text := text.strip())):
            return text or None
        number, unit = found[1].strip(), found[2].strip() or unit
        if self.language == "ru" and not self.decimal and "." not in number and number.count(",") == 1:
            number = number.replace(",", ".")
        if unit or not _PLAIN.fullmatch(number) or number.count(".") > 1:
            return f"{number} {unit}".strip()
        return int(number) if number.lstrip("+-").isdecimal() else float(number)


def quantity_in(value: float, unit: Unit, digits: int = 12) -> str | float | int:
    """An SI value as the study would hold it in this unit."""
    number = float(f"{value / unit.size:.{digits}g}")
    plain = int(number) if number.is_integer() and abs(number) < 1e15 else number
    return f"{plain} {unit.symbol.en}" if unit.symbol.en else plain


def _size(unit: str, dimension: Dimension) -> float:
    """Zero if it is no unit of this dimension."""
    try:
        return unit_size(unit, dimension) if unit else 1.0
    except QuantityError:
        return 0.0
