"""From the inputs to the limit loads and the reliability."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Generic

import numpy as np
from typing_extensions import TypeVar

from leanstruct.constraints.reliability import Reliability
from leanstruct.core import Array, Indices, Values
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import Averages, PorousSection
from leanstruct.problems.porous.reading import read_law, read_profile, read_rate, read_section


class LimitState(IntEnum):
    """The event that sets the capacity."""

    SWAY = 0
    SYMMETRIC = 1
    SNAP_THROUGH = 2
    ANTISYMMETRIC = 3
    YIELD = 4
    LATERAL = 5


@dataclass(frozen=True)
class MemberAnalysis:
    """What a structure makes of its section. Loads are infinite where the event never comes."""

    parts: Sequence[tuple[Array, Array]]
    """The solid area and the length of each part."""
    buckling: Array
    exact_buckling: Array
    mode: Indices
    """The `LimitState` of buckling in the plane."""
    first_yield: Array
    lateral: Array | None
    slenderness: Array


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


def analyse(values: Values, of_member: Callable[[Values, PorousSection, Array], MemberT]) -> PorousAnalysis[MemberT]:
    profile, law, load = read_profile(values), read_law(values), values.table("load")
    section = read_section(values.table("section"), Averages.of(profile, law))
    yield_strain = values["material.yield_strength"] / section.averages.solid_modulus
    member = of_member(values, section, yield_strain)
    lateral = np.full(1, np.inf) if member.lateral is None else member.lateral
    loads = np.array(np.broadcast_arrays(member.buckling, member.first_yield, lateral))
    crossings = read_rate(load) * values["reliability.service_life"]
    reliability = Reliability(loads.min(axis=0), load["mean"], load["std"], crossings, values["reliability.norm"])
    limit_state = np.choose(loads.argmin(axis=0), [member.mode, LimitState.YIELD, LimitState.LATERAL])
    return PorousAnalysis(profile, law, section, yield_strain, member, limit_state, reliability)
