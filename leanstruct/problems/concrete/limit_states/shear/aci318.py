"""Shear by ACI 318, with the wraps of ACI 440.2R."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from leanstruct.codes.aci440 import shear as code
from leanstruct.core import Array, Mask, Remark, Text, Values
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.problems.concrete.inputs import stress_input
from leanstruct.problems.concrete.limit_states.shear.reading import Stirrups, TensionBars, stirrup_area
from leanstruct.problems.concrete.limit_states.shear.rules import InclinedSections, ShearRules

_FAR_APART = Text(
    "Some stirrups are farther apart than d/2, the most that ACI 318 allows. Beyond d they are not counted.",
    "Шаг части хомутов больше d/2, наибольшего по ACI 318. При шаге больше d они не учтены.",
)
_FEW_LEGS = Text(
    "The legs of some stirrups are over d apart across the web, more than ACI 318 allows. They are counted in full, "
    "although the middle of the web may not be tied.",
    "Ветви части хомутов отстоят друг от друга по ширине ребра больше чем на d, что не допускает ACI 318. Они учтены "
    "полностью, хотя середина ребра может оказаться не связанной.",
)
_SIDE_COVER = 0.05
"""About the distance in m from a side of the web to the axis of a leg, which a study does not give."""


@dataclass(frozen=True)
class AciSections(InclinedSections):
    strength: Array
    bar_ratio: Array
    intensity: Array
    """Av fyt/s of the stirrups that count."""
    edition: str
    exempt: Mask
    """Whether it is a slab or a shallow beam, which need no least stirrups."""

    @property
    def reinforced(self) -> Mask:
        return self.intensity >= code.least_stirrups(self.strength, self.width) * (1 - 1e-9)

    @cached_property
    def concrete(self) -> Array:
        if self.edition == "2014":
            return code.concrete_shear_2014(self.strength, self.width, self.depth)
        return code.concrete_shear_2019(self.strength, self.width, self.depth, self.bar_ratio, self.reinforced)

    @property
    def greatest(self) -> Array:
        return code.greatest_reinforcement_shear(self.strength, self.width, self.depth)

    @property
    def stirrups(self) -> Array:
        return np.minimum(self.intensity * self.depth, self.greatest)

    def wrap_share(self, wrap_shear: Array) -> Array:
        return np.minimum(wrap_shear, self.greatest - self.stirrups)

    def capacity(self, wrap_shear: Array = ZERO, reduction: float = 1.0) -> Array:
        return code.REDUCTION * (self.concrete + self.stirrups + reduction * self.wrap_share(wrap_shear))

    @property
    def unreinforced(self) -> Array:
        """Return the shear force in N up to which the section needs no stirrups at all."""
        return code.unreinforced_shear(self.edition, self.strength, self.width, self.depth)

    def least_stirrups(self, wrap_shear: Array = ZERO) -> Array:
        """It holds if the shear force is low enough, or the stirrups are strong enough."""
        given = np.maximum(self.intensity + wrap_shear / self.depth, 1e-9)
        by_stirrups = np.round(code.least_stirrups(self.strength, self.width) / given, 9)
        return np.where(self.exempt, 0.0, np.minimum(self.force / self.unreinforced, by_stirrups))

    def lacking_stirrups(self) -> Array:
        lacking = (code.least_stirrups(self.strength, self.width) - self.intensity) * self.depth
        return np.where(self.least_stirrups() > 1, lacking, 0.0)


def counted_intensity(stirrups: Stirrups, depth: Array) -> Array:
    """A crack at 45° can pass between stirrups that are more than d apart."""
    return stirrups.intensity * (stirrups.spacing <= depth)


def aci_sections(values: Values, force: Array, width: Array, bars: TensionBars, intensity: Array) -> AciSections:
    ratio, strength = bars.area / (width * bars.depth), values["concrete.strength"]
    shallow = values["section.depth"] <= values.get_or("shear.shallow_depth", code.SHALLOW_BEAM) * (1 + 1e-9)
    exempt = shallow | ("beam.slab" in values and values.flag("beam.slab"))
    return AciSections(force, width, bars.depth, strength, ratio, intensity, values.option("factors.edition"), exempt)


class AciShear(ShearRules):
    source = Text("ACI 318, 22.5; ACI 440.2R-17, 11")
    steel = (
        replace(
            stress_input("strength", Text("Yield strength", "Предел текучести"), "f_{yt}", (200, 700)),
            optional=False,
            help=Text("No more than 420 MPa (61 ksi) counts.", "В расчёте учитывается не более 420 МПа."),
        ),
    )
    settings = ()

    def stirrups(self, values: Values, row: Values) -> Stirrups:
        return Stirrups(stirrup_area(row), row["spacing"], np.minimum(row["strength"], code.GREATEST_STIRRUP_STRENGTH))

    def cylinder_strength(self, values: Values) -> Array:
        return values["concrete.strength"]

    def remarks(self, values: Values, width: Array, depth: Array, forces: Sequence[Array]) -> Iterator[Remark]:
        spacings = (row["spacing"] * (stirrup_area(row) > 0) for row in values.rows("stirrups"))
        yield Remark(_FAR_APART, reduce(np.maximum, spacings, ZERO) > depth / 2 * (1 + 1e-9))
        for row in (row for row in values.rows("stirrups") if "legs" in row):
            across = (width - 2 * _SIDE_COVER) / np.maximum(row["legs"] - 1, 1)
            yield Remark(_FEW_LEGS, (across > depth) & (stirrup_area(row) > 0))
