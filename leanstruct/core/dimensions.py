"""What a number measures, and the unit an engineer expects to read it in."""

import math
import re
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context, Decimal
from typing import Literal

from leanstruct.core.text import Language, Text

System = Literal["si", "us"]

INCH = 0.0254
FOOT = 12 * INCH
POUND = 0.45359237
GRAVITY = 9.80665
POUND_FORCE = POUND * GRAVITY
KIP = 1000 * POUND_FORCE
YEAR = 365.25 * 86400
_RUSSIAN_SYMBOLS = {
    "mm": "мм",
    "cm": "см",
    "m": "м",
    "kg": "кг",
    "s": "с",
    "years": "лет",
    "N": "Н",
    "kN": "кН",
    "Pa": "Па",
    "kPa": "кПа",
    "MPa": "МПа",
    "GPa": "ГПа",
}


@dataclass(frozen=True)
class Unit:
    """A unit of display. A study file accepts its English symbol."""

    symbol: Text
    size: float
    """In SI units."""


@dataclass(frozen=True)
class Dimension:
    name: str
    base: str
    """The SI unit, in which the value is held and stored. Empty for a pure number."""
    si: Unit
    us: Unit

    @property
    def base_symbol(self) -> Text:
        """The SI unit as a table's header writes it."""
        return Text(self.base, russian_symbols(self.base).translate(str.maketrans("*234", "·²³⁴", "^")))

    def __hash__(self) -> int:
        return hash(self.name)  # every amount of a schedule is filed under its dimension

    def unit(self, system: System = "si") -> Unit:
        return self.us if system == "us" else self.si

    def in_currency(self, currency: Text | None) -> "Dimension":
        """A sum of money or a price with the currency in its unit. Any other dimension stays as it is."""
        if currency is None or self not in PRICED:
            return self
        si, us = (Unit(Text("").join([currency, unit.symbol]), unit.size) for unit in (self.si, self.us))
        return replace(self, si=si, us=us)

    def figure(self, value: float, system: System = "si", language: Language = "en", digits: int = 4) -> str:
        """The value in its unit of display, without the symbol."""
        if self.name == "probability" and 0.5 < value < 1:
            digits = min(digits + int(-math.log10(1 - value)), 15)  # 0.9999925 must not read as 1
        written = write_number(value / self.unit(system).size, digits)
        return written.replace(".", ",") if language == "ru" else written

    def show(self, value: float, system: System = "si", language: Language = "en", digits: int = 4) -> str:
        symbol = self.unit(system).symbol.say(language) if math.isfinite(value) else ""
        return f"{self.figure(value, system, language, digits)} {symbol}".rstrip()

    def rounded_up(self, value: float, system: System = "si") -> float:
        """To the four digits that are shown. A least size that is quoted rounded down would fail its check."""
        size = self.unit(system).size
        shown = Context(4, ROUND_CEILING).plus(Decimal(f"{value / size:.12g}"))
        return float(f"{float(shown) * size:.15g}")  # the very value that the shown digits are read as

    def rounded_down(self, value: float, system: System = "si") -> float:
        return 0.0 - self.rounded_up(-value, system)

    def text(self, value: float, system: System = "si", digits: int = 4) -> Text:
        """The value with its unit, to be put into a sentence."""
        return Text(self.show(value, system, "en", digits), self.show(value, system, "ru", digits))


def russian_symbols(unit: str) -> str:
    """кН*м for kN*m. A unit that is not metric stays as it is."""
    return re.sub("[A-Za-z]+", lambda word: _RUSSIAN_SYMBOLS.get(word[0], word[0]), unit)


def write_number(value: float, digits: int = 4) -> str:
    """Significant digits, with an exponent only for the very large and the very small."""
    if not math.isfinite(value):
        return "—" if math.isnan(value) else "∞" if value > 0 else "-∞"
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:.0f}"
    mantissa, _, exponent = f"{value + 0.0:.{digits}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def _dimension(name: str, base: str, si: tuple[str, str, float], us: tuple[str, float] | None = None) -> Dimension:
    metric = Unit(Text(si[0], si[1]), si[2])
    return Dimension(name, base, metric, Unit(Text(us[0]), us[1]) if us else metric)


NUMBER = _dimension("number", "", ("", "", 1))
COUNT = _dimension("count", "", ("", "", 1))
PROBABILITY = _dimension("probability", "", ("", "", 1))
SHARE = _dimension("share", "", ("%", "%", 0.01))
MONEY = _dimension("sum of money", "", ("", "", 1))
LENGTH = _dimension("length", "m", ("mm", "мм", 1e-3), ("in", INCH))
SPAN = _dimension("length", "m", ("m", "м", 1), ("ft", FOOT))
AREA = _dimension("area", "m^2", ("mm²", "мм²", 1e-6), ("in²", INCH**2))
SURFACE = _dimension("area", "m^2", ("m²", "м²", 1), ("ft²", FOOT**2))
VOLUME = _dimension("volume", "m^3", ("m³", "м³", 1), ("ft³", FOOT**3))
SECTION_MODULUS = _dimension("section modulus", "m^3", ("cm³", "см³", 1e-6), ("in³", INCH**3))
INERTIA = _dimension("second moment of area", "m^4", ("cm⁴", "см⁴", 1e-8), ("in⁴", INCH**4))
CURVATURE = _dimension("curvature", "1/m", ("1/m", "1/м", 1), ("1/in", 1 / INCH))
FORCE = _dimension("force", "N", ("kN", "кН", 1e3), ("kip", KIP))
MOMENT = _dimension("moment", "N*m", ("kN·m", "кН·м", 1e3), ("kip·ft", KIP * FOOT))
LINE_LOAD = _dimension("force per length", "N/m", ("kN/m", "кН/м", 1e3), ("kip/ft", KIP / FOOT))
PRESSURE = _dimension("pressure", "Pa", ("kPa", "кПа", 1e3), ("psi", POUND_FORCE / INCH**2))
AREA_LOAD = _dimension("pressure", "Pa", ("kPa", "кПа", 1e3), ("psf", POUND_FORCE / FOOT**2))
UNIT_WEIGHT = _dimension("unit weight", "N/m^3", ("kN/m³", "кН/м³", 1e3), ("lbf/ft³", POUND_FORCE / FOOT**3))
STRESS = _dimension("stress", "Pa", ("MPa", "МПа", 1e6), ("ksi", KIP / INCH**2))
MODULUS = _dimension("modulus", "Pa", ("GPa", "ГПа", 1e9), ("ksi", KIP / INCH**2))
AXIAL_STIFFNESS = _dimension("axial stiffness", "N", ("MN", "МН", 1e6), ("kip", KIP))
BENDING_STIFFNESS = _dimension("bending stiffness", "N*m^2", ("kN·m²", "кН·м²", 1e3), ("kip·ft²", KIP * FOOT**2))
MASS = _dimension("mass", "kg", ("kg", "кг", 1), ("lb", POUND))
LINE_MASS = _dimension("mass per length", "kg/m", ("kg/m", "кг/м", 1), ("lb/ft", POUND / FOOT))
COVERAGE = _dimension("mass per area", "kg/m^2", ("kg/m²", "кг/м²", 1), ("lb/ft²", POUND / FOOT**2))
DENSITY = _dimension("density", "kg/m^3", ("kg/m³", "кг/м³", 1), ("lb/ft³", POUND / FOOT**3))
TIME = _dimension("time", "s", ("years", "лет", YEAR))
ACCELERATION = _dimension("acceleration", "m/s^2", ("m/s²", "м/с²", 1), ("ft/s²", FOOT))
FREQUENCY = _dimension("rate", "1/s", ("Hz", "Гц", 1))
RATE = _dimension("rate", "1/s", ("1/s", "1/с", 1))
PRICE_PER_LENGTH = _dimension("price per length", "1/m", ("/m", "/м", 1), ("/ft", 1 / FOOT))
PRICE_PER_AREA = _dimension("price per area", "1/m^2", ("/m²", "/м²", 1), ("/ft²", FOOT**-2))
PRICE_PER_VOLUME = _dimension("price per volume", "1/m^3", ("/m³", "/м³", 1), ("/ft³", FOOT**-3))
PRICE_PER_MASS = _dimension("price per mass", "1/kg", ("/kg", "/кг", 1), ("/lb", 1 / POUND))
PRICED = (MONEY, PRICE_PER_LENGTH, PRICE_PER_AREA, PRICE_PER_VOLUME, PRICE_PER_MASS)
