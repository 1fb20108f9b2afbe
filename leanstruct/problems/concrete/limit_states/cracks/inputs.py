"""The service forces, and the limits on the width of cracks."""

from leanstruct.codes.sp63 import cracks as code
from leanstruct.core import Array, Text, Values
from leanstruct.core.dimensions import LENGTH
from leanstruct.core.inputs import Input, Number, Option, Table
from leanstruct.problems.concrete.inputs import pair_input

LONG_LIMIT = Text("Limit of the long-term width", "Предельная ширина продолжительного раскрытия")
SHORT_LIMIT = Text("Limit of the short-term width", "Предельная ширина непродолжительного раскрытия")
_METHODS = {
    "constant-force": Text("deformation model, constant N", "деформационная модель, N постоянна"),
    "constant-eccentricity": Text("deformation model, constant M/N", "деформационная модель, M/N постоянно"),
    "section-modulus": Text("elastic section modulus", "по упругому моменту сопротивления"),
}
FORCES = [
    pair_input(
        "service",
        Text("Service forces", "Нормативные усилия"),
        Text("Unfactored, for cracks.", "Для расчёта по раскрытию трещин."),
        optional=True,
    ),
    pair_input(
        "sustained",
        Text("Sustained forces", "Длительная часть нормативных усилий"),
        Text("The permanent and long-term part of the service forces.", "От постоянных и длительных нагрузок."),
        optional=True,
    ),
]
_CRACKS: list[Input] = [
    *(
        Number(key, label, LENGTH, above=0, usual=(5e-5, 5e-4), optional=True, help=help)
        for key, label, help in (
            (
                "long_limit",
                LONG_LIMIT,
                Text("0.3 mm, or 0.2 mm with A800 or A1000.", "0,3 мм; для А800 и А1000 — 0,2 мм."),
            ),
            (
                "short_limit",
                SHORT_LIMIT,
                Text("0.4 mm, or 0.3 mm with A800 or A1000.", "0,4 мм; для А800 и А1000 — 0,3 мм."),
            ),
        )
    ),
    Option(
        "method",
        Text("Cracking moment from", "Момент образования трещин"),
        list(_METHODS),
        default="constant-force",
        names=_METHODS,
    ),
]
TABLE = Table("cracks", Text("Cracks", "Трещины"), _CRACKS, settings=True)


def read_limits(values: Values) -> tuple[Array, Array]:
    """Long-term and short-term."""
    long, short = code.HIGH_STRENGTH_LIMITS if has_high_strength_bars(values) else code.LIMITS
    return values.get_or("cracks.long_limit", long), values.get_or("cracks.short_limit", short)


def has_high_strength_bars(values: Values) -> bool:
    return any(row.option("class") in code.HIGH_STRENGTH_CLASSES for row in values.rows("bars"))
