"""From the inputs to the limit loads and the reliability."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import ClassVar, Generic

import numpy as np
from typing_extensions import TypeVar

from leanstruct.constraints.reliability import Reliability
from leanstruct.core import Array, Indices, Text, Values
from leanstruct.mechanics.porous.events import Segment
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import Averages, PorousSection
from leanstruct.problems.porous.as_built import (
    SHARES_IN_PLANE,
    AsBuilt,
    Variant,
    bracing_length,
    follow_variants,
    worst_skew_variants,
)
from leanstruct.problems.porous.reading import (
    SELF_WEIGHT,
    is_nonlinear,
    read_crossings,
    read_law,
    read_norm,
    read_profile,
    read_section,
)
from leanstruct.problems.porous.scatter import PEAK_LOAD


class LimitState(IntEnum):
    """The event that sets the capacity."""

    SWAY = 0
    SYMMETRIC = 1
    SNAP_THROUGH = 2
    ANTISYMMETRIC = 3
    YIELD = 4
    LATERAL = 5
    INSTABILITY = 6
    SWAY_LIMIT = 7
    CHORD = 8
    BOW = 9


ORDINARY_RATIO = 500
STRAIGHT = np.zeros(1)
"""An amplitude or a bow of zero."""
_BOWED = Text("a bow out of the plane", "погибь из плоскости")


@dataclass(frozen=True)
class MemberAnalysis(ABC):
    """What the classical theory makes of the perfect member. Loads are infinite where the event never comes."""

    parts: Sequence[tuple[Array, Array]]
    """The solid area and the length of each part."""
    buckling: Array
    exact_buckling: Array
    mode: Indices
    """The `LimitState` of buckling in the plane."""
    first_yield: Array
    lateral: Array | None
    slenderness: Array
    length: Array
    """The height or the span, to which the imperfection is related."""
    segment: Segment
    """A column, or half of the arch."""

    displacement_limit: ClassVar[LimitState]

    @abstractmethod
    def variants(self, values: Values, amplitude: Array, bow: Array = STRAIGHT) -> list[Variant]:
        """The member with each shape of imperfection in its plane.

        `amplitude` is in m. `bow` is a bow out of the plane besides, as a share of the effective length.
        """

    @abstractmethod
    def perfect_capacity(self, values: Values) -> Array:
        """With shear, shortening, the true rise and torsion, which the classical theory leaves out."""

    @property
    def solid_volume(self) -> Array:
        """The volume of the whole member without its pores, in m³."""
        return sum((area * length for area, length in self.parts), np.zeros(1))

    def with_bow(self, values: Values, bow: Array) -> Variant:
        """The member that is perfect in its plane, and bowed out of it by this share of the effective length."""
        return replace(self.variants(values, STRAIGHT, bow)[0], key="bow", name=_BOWED)

    def as_built(self, values: Values, amplitude: Array | None) -> AsBuilt:
        """The nonlinear analysis with an imperfection of this amplitude in m, or of the perfect member for None."""
        size = STRAIGHT if amplitude is None else amplitude
        variants = self.variants(values, size)
        if self.lateral is None:
            return follow_variants(variants, values.size)

        def turned(shape: int, angle: Array) -> Variant:
            return self.variants(values, size * np.cos(angle), size * np.sin(angle) / self.length)[shape]

        skew = [] if amplitude is None else worst_skew_variants(turned, len(variants), values.size)
        return follow_variants([*variants, self.with_bow(values, size / self.length), *skew], values.size)

    def classical_capacity(self, buckling: Array) -> Array:
        return np.minimum(np.minimum(buckling, self.first_yield), np.inf if self.lateral is None else self.lateral)


MemberT = TypeVar("MemberT", bound=MemberAnalysis, covariant=True, default=MemberAnalysis)


@dataclass(frozen=True)
class PorousAnalysis(Generic[MemberT]):
    profile: Profile
    law: ModulusLaw
    section: PorousSection
    yield_strain: Array
    member: MemberT
    limit_state: Indices
    reliability: Reliability
    amplitude: Array
    built: AsBuilt | None
    """None where the classical theory serves."""
    bracing: Array | None = None
    """For a member that counts as braced, the effective length out of the plane that this needs."""
    ordinary: Reliability | None = None
    """For a member taken as perfect, its reliability with an ordinary imperfection."""
    weighed: Reliability | None = None
    """For a member taken as weightless, its reliability under its own weight too."""
    ordinary_weighed: Reliability | None = None
    """For a member taken as both, its reliability with both. Only reported designs get these last four."""


def analyse(values: Values, of_member: Callable[[Values, PorousSection, Array], MemberT]) -> PorousAnalysis[MemberT]:
    profile, law, load = read_profile(values), read_law(values), values.table("load")
    section = read_section(values.table("section"), Averages.of(profile, law, values["material.poisson"]))
    yield_strain = values["material.yield_strength"] / section.averages.solid_modulus
    member = of_member(values, section, yield_strain)
    amplitude = _amplitude(values, member.length)
    built = member.as_built(values, amplitude if "imperfection" in values else None) if is_nonlinear(values) else None
    if built:
        states = [
            LimitState.INSTABILITY,
            LimitState.YIELD,
            member.displacement_limit,
            LimitState.BOW,
            LimitState.LATERAL,
        ]
        capacity, limit_state = built.capacity, np.array(states)[built.event]
    else:
        capacity = member.classical_capacity(member.buckling)
        limit_state = np.select(
            [capacity == member.buckling, capacity == member.first_yield],
            [member.mode, LimitState.YIELD],
            LimitState.LATERAL,
        )
    reliability = Reliability(
        capacity, load["mean"], load["std"], read_crossings(values), read_norm(values), values.get(PEAK_LOAD)
    )
    return PorousAnalysis(profile, law, section, yield_strain, member, limit_state, reliability, amplitude, built)


def reviewed(values: Values, analysis: PorousAnalysis[MemberT]) -> PorousAnalysis[MemberT]:
    """With what the reader must know of the things that a study may leave out: bracing, imperfection and weight."""
    member, reliability, perfect = analysis.member, analysis.reliability, "imperfection" not in values

    def with_capacity_of(inputs: Values, amplitude: Array | None) -> Reliability:
        return replace(reliability, capacity=np.nan_to_num(member.as_built(inputs, amplitude).capacity))

    if member.lateral is None:
        bow = analysis.amplitude / member.length
        variants = [member.variants(values, share * analysis.amplitude, bow) for share in SHARES_IN_PLANE]
        analysis = replace(analysis, bracing=bracing_length(variants, reliability.capacity, values.size))
    if perfect:
        analysis = replace(analysis, ordinary=with_capacity_of(values, member.length / ORDINARY_RATIO))
    if not values.flag(SELF_WEIGHT):
        heavy = values.with_flag(SELF_WEIGHT, True)
        analysis = replace(
            analysis,
            weighed=with_capacity_of(heavy, None if perfect else analysis.amplitude),
            ordinary_weighed=with_capacity_of(heavy, member.length / ORDINARY_RATIO) if perfect else None,
        )
    return analysis


def _amplitude(values: Values, length: Array) -> Array:
    if "imperfection.ratio" in values:
        return length / values["imperfection.ratio"]
    return values.get_or("imperfection.amplitude", 0.0)
