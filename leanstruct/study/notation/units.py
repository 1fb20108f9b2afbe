"""Unit symbols, in English and Russian.

Everyday units are looked up in a table, which a test holds against pint, because starting pint takes longer than a
whole check. Any other name goes to pint.
"""

import functools
import math
import re
from typing import Any, NamedTuple

from leanstruct.core import Message, Text, Words
from leanstruct.core.dimensions import FOOT, GRAVITY, INCH, KIP, POUND, POUND_FORCE, YEAR
from leanstruct.study.notation.names import fold

Powers = tuple[int, int, int]


class UnitError(ValueError):
    """A unit that cannot be read."""

    def __init__(self, cause: Words) -> None:
        self.cause = Message.of(cause)
        super().__init__(self.cause)


class Measure(NamedTuple):
    size: float
    powers: Powers
    """The exponents of mass, length and time."""


_FORCES = {
    "N Н": 1.0,
    "kN кН": 1e3,
    "MN МН": 1e6,
    "kgf кгс": GRAVITY,
    "tf tonf тс": 1e3 * GRAVITY,
    "lbf": POUND_FORCE,
    "kip kips k": KIP,
}
_LENGTHS = {"mm мм": 1e-3, "cm см": 1e-2, "m м": 1.0, "in inch inches": INCH, "ft foot feet lf": FOOT}
CURRENCIES = {"rub": "RUB руб р ₽", "usd": "USD $", "eur": "EUR €"}
_FAMILIES: dict[Powers, dict[str, float]] = {
    (0, 0, 0): {"%": 0.01, "‰": 0.001} | dict.fromkeys(CURRENCIES.values(), 1.0),
    (0, 1, 0): _LENGTHS,
    (0, 2, 0): {"sf sqft": FOOT**2},
    (1, 0, 0): {"kg кг": 1.0, "g г": 1e-3, "t т": 1e3, "lb lbs": POUND},
    (0, 0, 1): {"s sec с сек": 1.0, "min мин": 60.0, "h hour hours ч": 3600.0, "day days сут": 86400.0}
    | {"year years yr год года лет": YEAR},
    (0, 0, -1): {"Hz Гц": 1.0},
    (1, 1, -2): _FORCES,
    (1, 2, -2): {"Nm Нм": 1.0, "kNm кНм": 1e3, "MNm МНм": 1e6, "tfm тсм": 1e3 * GRAVITY, "кгсм": GRAVITY}
    | {"Nmm Нмм": 1e-3, "kNcm кНсм": 10.0, "kft": KIP * FOOT},
    (1, 0, -2): {"plf": POUND_FORCE / FOOT, "klf": KIP / FOOT},
    (1, -1, -2): {"Pa Па": 1.0, "kPa кПа": 1e3, "MPa МПа": 1e6, "GPa ГПа": 1e9}
    | {"psi": POUND_FORCE / INCH**2, "ksi": KIP / INCH**2, "Msi": 1e3 * KIP / INCH**2}
    | {"psf": POUND_FORCE / FOOT**2, "ksf": KIP / FOOT**2},
    (1, -3, 0): {"pcf": POUND / FOOT**3},
}
KNOWN = {
    name: Measure(size, powers)
    for powers, family in _FAMILIES.items()
    for names, size in family.items()
    for name in names.split()
}
_US_NAMES = "in inch inches ft foot feet lf sf sqft lb lbs lbf kip kips k kft plf klf psi ksi msi psf ksf pcf"
US_UNITS = frozenset(_US_NAMES.split())
METRIC_UNITS = frozenset(
    name.casefold()
    for powers, family in _FAMILIES.items()
    for name in " ".join(family).split()
    if any(powers[:2]) and name.casefold() not in US_UNITS
)
"""Both in lower case. Units of time and of money belong to neither."""
# Folded, the Russian "Н" would be an hour, so a match by case alone comes before one by look-alike letters.
_ANY_CASE = {name.casefold(): measure for name, measure in KNOWN.items()}
_ANY_SCRIPT = {fold(name): measure for name, measure in KNOWN.items() if not name.isascii()}
_MILLI_OR_MEGA = {"mN", "mn", "мН", "мн", "mNm", "mnm", "мНм", "мнм"}

_TWO_MEANINGS = {
    "ton": (
        Text("the US ton of 907 kg", "американская тонна, 907 кг"),
        Text("the tonne of 1000 kg, which is t", "метрическую тонну, 1000 кг (т)"),
    ),
    "tons": (
        Text("the US ton of 907 kg", "американская тонна, 907 кг"),
        Text("the tonne of 1000 kg, which is t", "метрическую тонну, 1000 кг (т)"),
    ),
    "mt": (
        Text("the millitonne of 1 kg", "миллитонна, 1 кг"),
        Text("the metric ton, which is t", "метрическую тонну (т)"),
    ),
    "кгсм": (
        Text("кгс·м"),
        Text("кг·см, which is кгс·см and a hundred times less", "кг·см, то есть кгс·см, что в сто раз меньше"),
    ),
}

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_FACTOR = re.compile(r"(?P<name>[^\W\d]+|[%‰$€₽])\.?(?:\^?(?P<power>-?\d)(?!\d))?[\s*·⋅∙•×.\-]*")


@functools.lru_cache(maxsize=1024)
def parse_unit(text: str) -> Measure:
    """A product of units with at most one slash: `kN*m`, `кгс/см²`, `kip-ft`, `1/s`. Empty is a pure number."""
    plain = text.translate(_SUPERSCRIPTS).replace("**", "^").strip()
    upper, slash, lower = plain.partition("/")
    if len(plain) > 60 or (slash and not lower.strip()):
        raise UnitError(Text('"{text}" is not a unit', '"{text}" — не единица измерения').format(text=text[:60]))
    factors = _factors("" if slash and upper.strip() == "1" else upper, text)
    factors += [(measure, -power) for measure, power in _factors(lower, text)]
    mass, length, time = (sum(measure.powers[axis] * power for measure, power in factors) for axis in range(3))
    return Measure(math.prod(measure.size**power for measure, power in factors), (mass, length, time))


def unit_warnings(text: str) -> list[Text]:
    names = [name for name in re.findall(r"[^\W\d²³]+", text.casefold()) if name in _TWO_MEANINGS]
    return [
        Text(
            '"{name}" is read as {read}, but may mean {other}.',
            '"{name}" прочитано как {read}, но может означать {other}.',
        ).format(name=name, read=_TWO_MEANINGS[name][0], other=_TWO_MEANINGS[name][1])
        for name in names
    ]


def _factors(product: str, whole: str) -> list[tuple[Measure, int]]:
    rest, factors = product.strip().removeprefix("(").removesuffix(")"), []
    while rest:
        found = _FACTOR.match(rest)
        if not found:
            raise UnitError(Text('"{text}" is not a unit', '"{text}" — не единица измерения').format(text=whole))
        factors.append((_look_up(found["name"]), int(found["power"] or 1)))
        rest = rest[found.end() :]
    return factors


def _look_up(name: str) -> Measure:
    if name in _MILLI_OR_MEGA:
        raise UnitError(
            Text(
                '"{name}" could mean millinewtons or meganewtons (MN)',
                '"{name}" может означать и миллиньютоны, и меганьютоны (МН)',
            ).format(name=name)
        )
    return KNOWN.get(name) or _ANY_CASE.get(name.casefold()) or _ANY_SCRIPT.get(fold(name)) or _from_pint(name)


@functools.cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _from_pint(name: str) -> Measure:
    try:
        quantity = _registry().Quantity(1.0, _registry().Unit(name)).to_base_units()
    except Exception:  # on odd letters its parser raises errors of any kind
        raise UnitError(
            Text('the unit "{name}" is not known', 'единица "{name}" неизвестна').format(name=name)
        ) from None
    powers = dict(quantity.dimensionality)
    mass, length, time = (powers.pop(f"[{axis}]", 0) for axis in ("mass", "length", "time"))
    # pint knows many constants by a letter or two. A pure number would scale the value unnoticed.
    if powers or not (mass or length or time):
        raise UnitError(
            Text('"{name}" is not a unit of mechanics', '"{name}" — не механическая единица').format(name=name)
        )
    return Measure(float(quantity.magnitude), (mass, length, time))


def si_symbol(powers: Powers) -> str:
    """The SI unit of a dimension, in a form that `parse_unit` reads."""
    named = {(1, 1, -2): "N", (1, 2, -2): "N*m", (1, 0, -2): "N/m", (1, -1, -2): "Pa"}
    parts = [base if p == 1 else f"{base}^{p}" for base, p in zip(("kg", "m", "s"), powers, strict=True) if p]
    return named.get(powers, "*".join(parts))
