"""What a design code says of a whole beam. `registry` lists the codes."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from leanstruct.core import Array, Conflict, Indices, Mask, Remark, Response, Text, Values
from leanstruct.core.inputs import Input, Number, Rows
from leanstruct.mechanics.beam.stations import Table
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.elastic import Flanged, Reinforcement
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.mechanics.outline import Outline
from leanstruct.problems.concrete.beam.forces.combinations import Combination, Combinations
from leanstruct.problems.concrete.beam.forces.member import Member, build_member, shortest_span
from leanstruct.problems.concrete.beam.forces.redistribution import BareStrength
from leanstruct.problems.concrete.beam.given.reading import CaseLoad, is_cut, read_length, read_loads, read_supports
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.limit_states.shear.rules import InclinedSections, ShearRules
from leanstruct.problems.concrete.limit_states.shear.sp63 import Strut
from leanstruct.problems.concrete.reading import GivenSection, SectionForces
from leanstruct.problems.section import read_outline

LEAST_MOMENT = 1.0
"""A section is given at least this design moment, in N·m, so that its strength is found even where nothing acts."""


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
        """Return three terms of the curvature for a unit moment, along a new first axis. `composite` is its Ef Af.

        Each goes with the moments that `MemberCode.curvature_loads` names.
        """


@dataclass(frozen=True)
class DeflectionLimit:
    """A code's limit on one part of the deflection."""

    response: Response
    terms: tuple[float, float, float]
    """The factor on each of the `Stiffness.flexibilities`."""
    key: str
    """The key of `[deflection]` that gives another ratio of span to deflection."""
    source: Text
    allowed: Callable[[Values, Array], Array | None]
    """Takes the spans in m, and gives the code's limit in m. None if this study has no such limit."""
    confirmed: bool = True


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
    deflection_inputs: Sequence[Input]
    curvature_loads: tuple[str, str, str]
    """The combination whose moments go with each term of the curvature."""
    total_curvature: tuple[float, float, float]
    """The factor on each of those terms in the long-term total."""
    curvature_words: Mapping[str, Text]
    """The curvature of the total and of each part that is limited, as the sheet writes it."""
    deflection_limits: Sequence[DeflectionLimit]
    inclined_source: Text
    bar_source: Text
    least_stirrups_source: Text | None = None
    """None if the code has no rule on the least stirrups that a design must meet."""
    ductility_symbol: str
    """The symbol of `BareStrength.ductility`."""

    @abstractmethod
    def combinations(self, values: Values) -> Combinations:
        """At least "design", "service", "sustained", and "loss", which the bare beam must carry."""

    @abstractmethod
    def fire_share(self, load: CaseLoad) -> Array | float:
        """Return the share of a live load that acts in a fire, unless the study says."""

    @abstractmethod
    def bar_development(self, values: Values, row: Values, outline: Outline) -> Array:
        """Return the development length of a row of bars, in m."""

    @abstractmethod
    def bare_strength(self, values: Values, given: GivenSection, depth: Array) -> BareStrength:
        """Return the strength of bare sections in the sense of their design moment. `depth` is the effective one."""

    @abstractmethod
    def crack_projections(self, member: Member, face: int) -> Array:
        """Return the projections in m of the inclined sections in bending, rising.

        Shape (projections, stations, beams).
        """

    @abstractmethod
    def crack_room(self, member: Member) -> Array:
        """Return how far such a section may reach, in the shape of `Member.faces`."""

    def stirrup_intensity(self, member: Member, name: str) -> Array | None:
        """Return qsw in N/m of the stirrups that carry moment on those sections, at each station, if any do."""
        return None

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
        outline, combinations = self.working_outline(values), dict(self.combinations(values))
        if "fire" in values:
            combinations["fire"] = [Combination(partial(self._in_fire, values))]
        development = {
            row.path(): row["development_length"]
            if "development_length" in row
            else self.bar_development(values, row, outline)
            for row in values.rows("bars")
            if is_cut(row)
        }
        return build_member(values, outline, loads, combinations, development)

    def _in_fire(self, values: Values, load: CaseLoad) -> Array | float:
        return values.get_or("fire.live_share", self.fire_share(load)) if load.live else 1.0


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


def ratio_input(key: str, label: Text, help: Text) -> Number:
    """Return the input that changes one of a code's limits on deflection."""
    return Number(key, label, above=1, usual=(50, 3000), optional=True, help=help)
