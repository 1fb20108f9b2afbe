"""The analysis of a population of structures. Each part is worked out when it is first asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from leanstruct.constraints.reliability import Reliability
from leanstruct.core import Array, Indices, Mask, Values
from leanstruct.mechanics.plane.capacity import Capacity, as_built_capacity, lateral_ratios, linear_capacity
from leanstruct.mechanics.plane.imperfections import Runs, straight_runs
from leanstruct.mechanics.plane.members import Members, build_members
from leanstruct.mechanics.plane.modes import Modes, buckling_modes, vibration_modes
from leanstruct.mechanics.plane.statics import Linear, Loads, solve_linear
from leanstruct.mechanics.plane.strength import Strength
from leanstruct.problems.plane.inputs import REQUIRED, SELF_WEIGHT
from leanstruct.problems.plane.reading import is_linear, read_by_member, read_loads, read_node_masses, read_places
from leanstruct.problems.plane.sections import Sections, at_length, read_grid
from leanstruct.problems.plane.structure.scheme import Scheme, read_scheme
from leanstruct.problems.porous.reading import read_crossings, read_norm
from leanstruct.problems.porous.scatter import PEAK_LOAD

MODES = 3
"""How many buckling factors and frequencies are responses."""
NUMBERS_AT_ONCE = 100_000
"""Designs are analysed together until their members' shapes hold so many numbers."""
BRACING_LOSS = 0.01
"""The share of the yield strain that a bow out of the plane may add at the spacing of bracing which a report states."""
SHORTEST_BRACING = 1e-3
"""As a share of a member's length. A member that needs closer bracing needs it all along."""


@dataclass(frozen=True, eq=False)
class PlaneAnalysis:
    values: Values
    scheme: Scheme
    cases: Sequence[str]
    """The keys that the combinations may have."""

    @cached_property
    def sections(self) -> Sections:
        return Sections.read(self.values, self.scheme)

    @cached_property
    def members(self) -> Members:
        places = np.broadcast_to(read_places(self.values, self.scheme), (len(self.scheme.nodes), self.values.size))
        return build_members(self.scheme.topology, self.sections.grid, places, self.sections.stiffness)

    @cached_property
    def masses(self) -> Array:
        """The mass of each member, in kg."""
        return self.members.grid.total(self.sections.mass) * self.members.length

    @cached_property
    def loads(self) -> list[Loads]:
        mass = self.sections.mass if self.values.flag(f"structure.{SELF_WEIGHT}") else None
        return read_loads(self.values, self.scheme, self.cases, mass)

    @cached_property
    def linear(self) -> list[Linear]:
        """By combination, as are `buckling` and `capacities`."""
        return solve_linear(self.members, self.loads)

    @cached_property
    def buckling(self) -> list[Modes]:
        return [buckling_modes(state, MODES) for state in self.linear]

    @cached_property
    def buckling_factors(self) -> Array:
        """The least of each mode over the combinations, with shape (modes, designs)."""
        return np.asarray(np.min([modes.values for modes in self.buckling], axis=0))

    @cached_property
    def vibration(self) -> Modes:
        inertia = self.sections.inertia(read_by_member(self.values, self.scheme, "mass"))
        return vibration_modes(self.members, inertia, read_node_masses(self.values, self.scheme), MODES)

    @cached_property
    def runs(self) -> Runs:
        return straight_runs(self.members)

    @cached_property
    def imperfection(self) -> Array:
        """The greatest tilt or bow, as a pure number for each design."""
        return np.broadcast_to(1 / self.values["imperfection.ratio"], self.values.size)

    @cached_property
    def lateral_lengths(self) -> Array:
        """The effective length of each member out of the plane, in m. It is zero where that counts as braced."""
        if not self.sections.rectangles:
            return np.zeros((len(self.scheme.members), 1))
        return read_by_member(self.values, self.scheme, "lateral_length") * self.scheme.topology.bends[:, None]

    @cached_property
    def strength(self) -> Strength:
        if not self.lateral_lengths.any():
            return self.sections.strength
        lateral = at_length(self.sections.lateral(self.imperfection), self.lateral_lengths)
        return replace(self.sections.strength, lateral=lateral)

    @property
    def zones(self) -> int:
        """The parts of a member that are told apart: its ends and its middle, or more along a tapered one."""
        return max((max(section.steps + 1, 3) for section in self.sections.rectangles), default=1)

    @cached_property
    def capacities(self) -> list[Capacity]:
        if is_linear(self.values):
            return [linear_capacity(state, self.strength, self.zones) for state in self.linear]
        return [
            as_built_capacity(state, self.strength, self.runs, modes, self.imperfection, self.zones)
            for state, modes in zip(self.linear, self.buckling, strict=True)
        ]

    @cached_property
    def governing(self) -> Indices:
        """The number of each design's worst combination."""
        return np.asarray(np.argmin([own.mixed for own in self.capacities], axis=0))

    @property
    def event(self) -> Indices:
        """The `Event` that sets each design's capacity."""
        return np.array([own.event for own in self.capacities])[self.governing, np.arange(self.values.size)]

    @cached_property
    def load_factor(self) -> Array:
        """With single modes as the imperfection."""
        return np.asarray(np.min([own.factor for own in self.capacities], axis=0))

    @cached_property
    def capacity(self) -> Array:
        """The load factor with their worst mixtures too."""
        return np.asarray(np.min([own.mixed for own in self.capacities], axis=0))

    @cached_property
    def reliability(self) -> Reliability | None:
        """None unless the loads are a random process."""
        values = self.values
        if "load" not in values:
            return None
        crossings, norm = read_crossings(values), read_norm(values)
        return Reliability(self.capacity, np.ones(1), values["load.cov"], crossings, norm, values.get(PEAK_LOAD))

    @cached_property
    def required(self) -> Array:
        """The load factor that must be reached."""
        return self.reliability.required_capacity if self.reliability else self.values[REQUIRED]

    @cached_property
    def utilizations(self) -> Array:
        """By zone, member and design, for the worst combination."""
        return np.asarray(np.max([own.usage for own in self.capacities], axis=0) * self.required)

    def lateral_ratio(self, lateral: Array, allowed: Sequence[Array] | None = None) -> Array:
        """By member, the worst ratio out of the plane under the required load. `lateral` is as in `Strength`.

        `allowed` gives for each combination the ratio of a corner's strain that counts as 1.
        """
        worst = []
        for number, own in enumerate(self.capacities):
            load = self.required if allowed is None else np.minimum(self.required, self.capacity)
            corner, tipping = lateral_ratios(own.envelope, lateral, load)
            worst.append(np.maximum(corner / (1.0 if allowed is None else allowed[number]), tipping).max(axis=0))
        return np.asarray(np.max(worst, axis=0))

    @cached_property
    def bracing(self) -> Array:
        """By member, the greatest effective length out of the plane in m at which it carries the required load.

        That is the capacity instead, if less. Zero is bracing all along, and infinity that twice its length would do.
        """
        unit, load = self.sections.lateral(self.imperfection), np.minimum(self.required, self.capacity)
        allowed = [np.maximum(own.envelope.strain * load + BRACING_LOSS, 1) for own in self.capacities]

        def holds(length: Array) -> Mask:
            return self.lateral_ratio(at_length(unit, length), allowed) <= 1

        longest = 2 * self.runs.combined(np.add, self.members.length)
        low, high = SHORTEST_BRACING * self.members.length, longest
        possible = holds(low)
        for _ in range(14):
            middle = np.sqrt(low * high)
            found = holds(middle)
            low, high = np.where(found, middle, low), np.where(found, high, middle)
        return np.where(holds(longest), np.inf, low * possible)


def analyses(values: Values, cases: Sequence[str]) -> Iterator[PlaneAnalysis]:
    """The analyses of the population in blocks, each small enough for the memory and mostly for the cache."""
    scheme = read_scheme(values)
    grid, combinations = read_grid(values, scheme), max(len(values.rows("combinations")), 1)
    numbers = len(scheme.members) * (len(grid.points) * grid.count + len(grid.stations) * combinations)
    step = max(NUMBERS_AT_ONCE // numbers, 1)
    for start in range(0, values.size, step):
        block = values if step >= values.size else values.take(np.arange(start, min(start + step, values.size)))
        yield PlaneAnalysis(block, scheme, cases)
