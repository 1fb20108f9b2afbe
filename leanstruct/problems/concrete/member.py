"""What both design codes find out about a member, in one form."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.core.arrays import Array, Indices, Mask
from leanstruct.core.values import Values
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.mechanics.outline import BarRow, Outline
from leanstruct.mechanics.population import of_case, stacked
from leanstruct.problems.concrete.composite import Composite
from leanstruct.problems.section import read_bar_row


@dataclass(frozen=True)
class Resistance:
    """A section at its limit under the multiple `factor` of some forces."""

    factor: Array
    forces: Forces
    """With the code's reductions."""
    plane: Plane


@dataclass(frozen=True)
class Bonding:
    """The bare section while the composite is bonded."""

    factor: Array
    """The multiple of the existing forces that it can carry."""
    plane: Plane
    initial_strain: Array


@dataclass(frozen=True)
class Member:
    """The working of an evaluation."""

    composite: Composite
    composite_strength: Array
    bonding: Bonding
    bare: Section
    section: Section
    combinations: Forces
    before: Resistance
    after: Resistance
    """The last three have a first axis of combinations."""

    @property
    def governing(self) -> Indices:
        return np.asarray(np.argmin(self.after.factor, axis=0))

    @property
    def limit(self) -> Resistance:
        """Of the strengthened section under the governing combination."""
        return of_case(self.after, self.governing)


def read_forces(table: Values) -> Forces:
    return Forces(table["N"], table["M"])


def read_combinations(values: Values) -> Forces:
    return stacked([read_forces(row) for row in values.rows("forces.design")])


def read_rows(values: Values, outline: Outline) -> Iterator[tuple[Values, BarRow, Array]]:
    """Each row of bars: its inputs, its geometry as built, and the area that corrosion has left."""
    for row in values.rows("bars"):
        bars = read_bar_row(row, outline)
        yield row, bars, bars.area * (1 - row["corrosion"])


def read_bonding(values: Values, bare: Section, top: Mask, factor: Array, plane: Plane) -> Bonding:
    return Bonding(factor, plane, override(values, "composite.initial_strain", plane.at(bare.face(top))))


def override(table: Values, key: str, default: Array | float) -> Array:
    """The study's value if it gives one, else the code's."""
    return table[key] if key in table else np.atleast_1d(np.asarray(default, dtype=float))


def over_bars(section: Section, quantities: Sequence[Array]) -> Array:
    """The greatest of a quantity over the rows of bars that have any area."""
    present = (np.where(bar.area > 0, part, -np.inf) for bar, part in zip(section.bars, quantities, strict=True))
    return reduce(np.maximum, present)


def bar_offsets(section: Section, top: Mask) -> list[Array]:
    """The distance from a face to each row of bars. A row of no area is infinitely far."""
    return [np.where(bar.area > 0, np.abs(section.face(top) - bar.height), np.inf) for bar in section.bars]


def outermost(offsets: Sequence[Array], quantities: Sequence[Array | float]) -> Array:
    """A quantity of the row nearest to the face; the greatest if several rows lie level, whatever their order."""
    nearest = reduce(np.minimum, offsets) + 1e-9
    level = (np.where(offset <= nearest, part, -np.inf) for offset, part in zip(offsets, quantities, strict=True))
    return reduce(np.maximum, level)
