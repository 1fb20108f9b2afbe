"""What a design code says of a column, and the parts of confinement that both codes share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from leanstruct.codes.aci440 import confinement as guide
from leanstruct.core import Array, Conflict, Mask, Remark, Text, Values
from leanstruct.core.inputs import Input, Table
from leanstruct.problems.concrete.column.layout import ColumnWraps
from leanstruct.problems.concrete.column.rating import Bending, Rating, Resistance, rate
from leanstruct.problems.concrete.column.reading import Column, Loads
from leanstruct.problems.concrete.design_code import DesignCode
from leanstruct.problems.concrete.limit_states.shear.rules import ShearRules
from leanstruct.problems.concrete.system import environmental_factor, listed_strain

NOMINAL_STRENGTH = "confinement.nominal_strength"
"""Whether wraps count is a rule, so random draws judge it by the concrete of their design."""
BARRIERS = ("oblong", "large", "strong", "slender", "eccentric", "thin")
"""Why wraps may give no gain. Only the last yields to more layers."""


@dataclass(frozen=True)
class Gain:
    """What the wraps do for the concrete under each combination."""

    shape: guide.ShapeFactors
    in_bending: guide.Confinement
    axial_alone: guide.Confinement | None
    """None under a code that always has an eccentricity."""
    strength: Array
    """The strength in Pa that is counted, which is that of the bare concrete behind a barrier."""
    pressure: Array
    least_layers: Array
    """The fewest layers of this product whose pressure counts."""
    barriers: Mapping[str, Mask]
    """Where each of the `BARRIERS` that the code has stands, whether or not there are wraps."""


@dataclass(frozen=True)
class Strength:
    """The column under one set of combinations, before and after it is wrapped."""

    bare: Resistance
    wrapped: Resistance
    before: Rating
    after: Rating
    gain: Gain


@dataclass(frozen=True)
class BareCheck:
    """Loads that the column must carry without its wraps."""

    name: str
    label: Text
    source: Text
    resistance: Resistance
    rating: Rating
    applies: Mask
    words: Text
    """Says on the sheet what the loads are."""


@dataclass(frozen=True)
class Web:
    """The section in shear in one plane. Lengths are in m and forces in N, by combination and design."""

    force: Array
    axial_stress: Array
    width: Array
    depth: Array
    """The effective depth."""
    bar_area: Array
    """The area of the bars in the stretched half, in m²."""
    intensity: Array
    """The force of the ties for each metre of the column."""
    spacing: Array
    wrap_shear: Array
    """The force Vf of ACI 440.2R, before its factors."""


@dataclass(frozen=True)
class ShearStrength:
    """The shares of the design strength in shear, in N, each with its factors."""

    web: Web
    concrete: Array
    ties: Array
    wraps: Array
    strut: Array
    """The force that crushes the web. It is infinite if the shares are capped instead."""

    @property
    def capacity(self) -> Array:
        return np.minimum(self.concrete + self.ties + self.wraps, self.strut)


class ColumnCode(ABC):
    sections: DesignCode[Any]
    """The same code for a section, whose materials and products a column shares."""
    shear: ShearRules
    column: Sequence[Input]
    forces: Sequence[Input]
    factors: Sequence[Input]
    confinement: Table
    source: Text
    slenderness_source: Text
    fire_source: Text

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return ()

    def remarks(self, values: Values, wraps: ColumnWraps) -> Iterable[Remark]:
        return ()

    @abstractmethod
    def bare(self, values: Values, column: Column) -> Resistance:
        """Return the design diagrams without wraps."""

    @abstractmethod
    def in_fire(self, values: Values, column: Column) -> Resistance:
        """Return the bare diagrams with no partial factor, and with the strengths that `[fire]` leaves."""

    @abstractmethod
    def bending(
        self, values: Values, column: Column, loads: Loads, lasting: Loads, hot: bool = False
    ) -> tuple[Bending, Bending]:
        """Return the moments with their slenderness. `lasting` is the long-term part of the loads."""

    @abstractmethod
    def stability(self, bending: Bending) -> Array:
        """Return the utilisation of the code's limit on the effect of slenderness."""

    @abstractmethod
    def strength(self, values: Values, column: Column, wraps: ColumnWraps) -> Strength:
        """Return the strength under the design combinations."""

    def long_term_strength(self, values: Values, column: Column, wraps: ColumnWraps) -> Strength | None:
        """Return the strength under the long-term loads alone, if that is checked."""
        return None

    @abstractmethod
    def on_loss(self, values: Values, column: Column, wraps: ColumnWraps) -> BareCheck | None:
        """Return the check of the column that has lost its wraps, if it is made."""

    @abstractmethod
    def shear_strength(self, values: Values, web: Web) -> ShearStrength: ...


def rupture_strain(product: Values) -> Array:
    """Return εfu. A design strength that is given as such has its factors in it already."""
    if "strength" not in product:
        return product["design_strength"] / product["modulus"]
    return environmental_factor(product, "wraps") * listed_strain(product)


def shape_factors(column: Column, wraps: ColumnWraps) -> guide.ShapeFactors:
    if wraps.corner_radius is None:
        return guide.circle_factors(column.depth)
    return guide.rectangle_factors(*column.sides, wraps.corner_radius, column.steel_area / column.area)


def confined(strength: Array, shape: guide.ShapeFactors, wraps: ColumnWraps, bending: bool) -> guide.Confinement:
    product = wraps.product
    strain = guide.effective_strain(rupture_strain(product), bending)
    return guide.confinement(strength, shape, wraps.layers * product["modulus"] * product["thickness"], strain)


def least_layers(
    values: Values, strength: Array, shape: guide.ShapeFactors, wraps: ColumnWraps, bending: bool
) -> Array:
    """Return the fewest layers whose pressure reaches 0.08 f'c, where `strength` is f'c in Pa."""
    each = confined(strength, shape, replace(wraps, layers=np.ones(1)), bending).pressure
    return np.ceil(guide.LEAST_PRESSURE * values.get_or(NOMINAL_STRENGTH, strength) / each - 1e-9)


def section_barriers(values: Values, column: Column, strength: Array) -> dict[str, Mask]:
    """Return the barriers that the section itself sets, where `strength` is f'c in Pa."""
    limits, (short, long) = values.table("confinement"), column.sides
    return {
        "oblong": long > limits["max_aspect"] * short * (1 + 1e-9),
        "large": (long > limits["max_side"] * (1 + 1e-9)) & (not column.circular),
        "strong": values.get_or(NOMINAL_STRENGTH, strength) >= limits["max_strength"],
    }


def improved(before: Rating, wrapped: Resistance, counted: Mask, column: Column) -> Rating:
    """Return the rating with the wrapped diagrams where they are `counted`. It is never worse than the bare one."""
    if not counted.any():
        return before
    found = rate(wrapped, before.bending, column).by_way
    return replace(before, by_way=np.where(counted, np.minimum(before.by_way, found), before.by_way))
