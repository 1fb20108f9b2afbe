"""What an evaluation of a frame or an arch keeps for its calculation sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from leanstruct.constraints.reliability import Reliability
from leanstruct.core.arrays import Array, Indices
from leanstruct.core.evaluation import Remark
from leanstruct.mechanics.porous.arch import ArchPath
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.mechanics.porous.section import PorousSection


@dataclass(frozen=True)
class Limits:
    """What a structure makes of its section. Loads are infinite where the event never comes."""

    members: Sequence[tuple[Array, Array]]
    """The solid area and the length of each member."""
    buckling: Array
    exact_buckling: Array
    mode: Indices
    """Into `words.MODES`."""
    first_yield: Array
    lateral: Array | None
    slenderness: Array
    remarks: Sequence[Remark] = ()
    responses: Mapping[str, Array] = field(default_factory=dict)
    """The structure's own."""
    working: Any = field(default=None, repr=False)


@dataclass(frozen=True)
class Working:
    profile: Profile
    law: ModulusLaw
    section: PorousSection
    yield_strain: Array
    limits: Limits
    rate: Array
    reliability: Reliability


@dataclass(frozen=True)
class FrameWorking:
    girder: PorousSection
    restraint: Array
    root: Array


@dataclass(frozen=True)
class ArchWorking:
    path: ArchPath
    unit_thrust: Array
    unit_load: Array
    """The thrust and the load that the path counts as 1."""
    yielding: Array
    """Where along the path it yields."""
