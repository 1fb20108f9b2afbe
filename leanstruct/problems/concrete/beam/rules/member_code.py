"""What a design code says of a whole beam. `registry` lists the codes."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from leanstruct.core import Array, Conflict, Indices, Mask, Remark, Text, Values
from leanstruct.core.inputs import Input, Rows
from leanstruct.mechanics.beam.stations import Table
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.elastic import Flanged, Reinforcement
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.outline import Outline
from leanstruct.problems.concrete.beam.forces.member import Combinations, Member, build_member, shortest_span
from leanstruct.problems.concrete.beam.given.reading import read_length, read_loads, read_supports
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.limit_states.shear.rules import InclinedSections, ShearRules
from leanstruct.problems.concrete.limit_states.shear.sp63 import Strut
from leanstruct.problems.concrete.reading import SectionForces
from leanstruct.problems.section import read_outline


@dataclass(frozen=True)
class ShearSurvey:
    """The inclined sections along some beams. The last two axes of all arrays are the start and the beam."""

    sections: InclinedSections
    start: Array
    end: Array
    direction: Array
    """1 where the shear force is positive, so that the nearer support is on the left; else -1."""


class Stiffness(ABC):
    """The sections at some stations, for one sense of bending."""

    @abstractmethod
    def flexibilities(self, composite: Array) -> Array:
        """The long-term curvature is the first of these times the service moment, plus the second times its sustained
        part. `composite` is its Ef Af.
        """


class MemberCode(ABC):
    sections: DesignCode[Any]
    """The limit states that are checked at every critical section."""
    shear: ShearRules
    combination_words: Text
    deflection_source: Text
    anchorage_source: Text
    cut_off_words: Text
    loss_source: Text
    unit_weight: float
    sustained_share: float
    """The long-term share of a live load that does not give its own."""
    step: float
    """Between the ends of the layers."""
    development_confirmed: bool
    """Whether a source confirmed the development length under this code."""
    loads_input: Rows
    beam_inputs: Sequence[Input] = ()
    anchorage_inputs: Sequence[Input] = ()
    shear_inputs: Sequence[Input] = ()
    concrete_inputs: Sequence[Input] = ()

    @abstractmethod
    def combinations(self, values: Values) -> Combinations:
        """At least "design", "service", "sustained", and "loss", which the bare beam must carry."""

    def load_conflicts(self, values: Values) -> Iterable[Conflict]:
        return ()

    def material_conflicts(self, values: Values) -> Iterable[Conflict]:
        return ()

    def remarks(self, values: Values) -> Iterable[Remark]:
        return ()

    @abstractmethod
    def flange_overhang(self, outline: Outline, span: Array) -> Array: ...

    @abstractmethod
    def section_forces(self, moment: Callable[[str], Array], sign: float) -> SectionForces:
        """Return the forces on some sections, with the `sign` of a moment that stretches their face.

        `moment` gives an envelope by its name, in N·m, positive where it stretches that face.
        """

    @abstractmethod
    def survey_shear(self, member: Member, loss: bool = False) -> ShearSurvey:
        """Under the design loads, or under those that the beam must carry if the composite is lost."""

    def strut(self, member: Member) -> tuple[Strut, Array] | None:
        """The governing check of the concrete between inclined cracks, and its position."""
        return None

    @abstractmethod
    def peeling_strength(self, member: Member, face: int) -> Array:
        """Vc at each station."""

    def least_ends(self, member: Member, zone: Zone, within: Mask) -> tuple[Array, Array]:
        """Return the code's rules for the ends, apart from strength, as outward positions in m.

        The first is the point beyond which the composite must be developed. The second is how far it must at least run.
        """
        nowhere = np.full((2, 1), -np.inf)
        return nowhere, nowhere

    @abstractmethod
    def stiffness(self, member: Member, face: int, station: Indices, cracking_moment: Array) -> Stiffness:
        """At the stations `[station, beam]`. `cracking_moment` is what the limit states found there, if they do."""

    def working_outline(self, values: Values) -> Outline:
        outline = read_outline(values)
        if len(outline.strips) == 1:
            return outline
        length, (web, flange) = read_length(values) + np.zeros(values.size), outline.strips
        by_code = self.flange_overhang(outline, shortest_span(read_supports(values, length), length))
        width = np.minimum(flange.width, web.width + 2 * values.get_or("beam.flange_overhang", by_code))
        return Outline([web, replace(flange, width=width)])

    def member(self, values: Values) -> Member:
        loads = read_loads(values, read_length(values), self.sustained_share)
        return build_member(values, self.working_outline(values), loads, self.combinations(values))


def at(table: Table, station: Indices) -> Table:
    """A table's values at `station[..., beam]`. One that does not vary along the beam stays as it is."""
    return table if table.ndim == 1 else table[station, np.arange(station.shape[-1]) % table.shape[-1]]


def elastic_parts(member: Member, face: int, station: Indices, modulus: float) -> tuple[Flanged, list[Reinforcement]]:
    """The section with this face stretched. `modulus` is that of bars which do not give their own."""
    strips, depth = member.outline.strips, member.outline.depth
    near, far = (strips[0], strips[-1]) if face else (strips[-1], strips[0])
    bars = [
        Reinforcement(
            geometry.height if face else depth - geometry.height, at(area, station) * row.get_or("modulus", modulus)
        )
        for row, geometry, area in member.bars
    ]
    return Flanged(near.width, near.top - near.bottom, far.width, depth), bars


def bending(moment: Array) -> Forces:
    """Return a moment in N·m as forces with no axial part."""
    return Forces(ZERO, moment + 0.0)
