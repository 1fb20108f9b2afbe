"""A wrapped column and bars in grooves. The figures are recomputed from the guide's formulas, and not published."""

from collections.abc import Iterator

from leanstruct.core import Text
from leanstruct.core.dimensions import FOOT, FORCE, INCH, KIP, LENGTH, MOMENT, NUMBER
from leanstruct.core.problem import Document
from leanstruct.verification.comparison import Comparison
from leanstruct.verification.concrete import ACI_EXAMPLE, evaluated

COLUMN = Text(
    "A 24 in column by ACI 440.2R-17, chapter 12, recomputed and not published",
    "Колонна 24 дюйма по ACI 440.2R-17, глава 12; независимый пересчёт, не публикация",
)
GROOVES = Text(
    "The beam of ACI 440.2R-17, example 16.3, with bars in grooves, recomputed and not published",
    "Балка из примера 16.3 ACI 440.2R-17 со стержнями в пазах; независимый пересчёт, не публикация",
)
ACI_COLUMN: Document = {
    "problem": "rc-column",
    "code": "aci440",
    "column": {"length": "10 ft"},
    "section": {"width": "24 in", "depth": "24 in", "corner_radius": "1 in"},
    "concrete": {"strength": "6.5 ksi"},
    "bars": [{"count": 12, "diameter": "1.27 in", "offset": "2 in", "strength": "60 ksi", "modulus": "29000 ksi"}],
    "wraps": {"fibre": "carbon", "form": "sheet", "exposure": "indoor", "layers": 6, "thickness": "0.013 in"}
    | {"strength": "550 ksi", "modulus": "33000 ksi", "rupture_strain": 0.0167},
    "forces": {"dead": {"N": "870 kip"}, "live": {"N": "900 kip"}, "design": {"N": "2504 kip"}},
}


def comparisons() -> Iterator[Comparison]:
    strength = evaluated(ACI_COLUMN).working.strength
    side, axial, moment = (
        strength.wrapped.sides[0][0],
        Text("φPn at {point}", "φPn в точке {point}"),
        Text("φMn at {point}", "φMn в точке {point}"),
    )
    for quantity, figure, ours, dimension in (
        (Text("Ae/Ac"), 0.4246, strength.gain.shape.confined_share, NUMBER),
        (Text("φPn, bare", "φPn без усиления"), 2087 * KIP, strength.bare.cap, FORCE),
        (axial.format(point="A"), 2523 * KIP, strength.wrapped.point_a, FORCE),
        (axial.format(point="B"), 2219 * KIP, side.b.axial, FORCE),
        (moment.format(point="B"), 680 * KIP * FOOT, side.b.moment, MOMENT),
        (axial.format(point="C"), 1334 * KIP, side.c.axial, FORCE),
        (moment.format(point="C"), 994 * KIP * FOOT, side.c.moment, MOMENT),
    ):
        yield Comparison(COLUMN, quantity, figure, ours.item(), dimension, tolerance=0.005)
    bars = {"fibre": "carbon", "form": "nsm-bar", "exposure": "indoor", "diameter": "0.375 in", "area": "0.1 in^2"}
    laid = {"count": 3, "offset": "0.3 in", "strength": "250 ksi", "modulus": "19230 ksi", "rupture_strain": 0.013}
    found = evaluated(ACI_EXAMPLE | {"composite": bars | laid}).responses
    depth = Text("Depth in compression at the limit", "Высота сжатой зоны")
    yield Comparison(GROOVES, depth, 5.26 * INCH, found["compression_depth"].item(), LENGTH, tolerance=0.005)
    yield Comparison(GROOVES, Text("φMn"), 331 * KIP * FOOT, found["ultimate_moment"].item(), MOMENT, tolerance=0.005)
