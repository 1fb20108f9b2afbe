"""What a design code says of shear. A section and a whole beam ask it alike."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Remark, Response, Text, Values
from leanstruct.core.dimensions import FORCE
from leanstruct.core.inputs import Input
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.problems.concrete.limit_states.shear.reading import Stirrups

SHEAR = Text("Shear", "Прочность по наклонному сечению")
SHEAR_CAPACITY = Response("shear_capacity", Text("Strength in shear", "Предельная поперечная сила"), FORCE)
SHEAR_EXCLUDES = Text(
    "Torsion, punching, bending on inclined sections, and loads that hang from the bottom of the beam.",
    "Кручение, продавливание, момент в наклонных сечениях и нагрузки, подвешенные к низу балки.",
)
LEAST_STIRRUPS = Text("Least stirrups", "Минимум поперечной арматуры")


@dataclass(frozen=True)
class InclinedSections(ABC):
    """Any number of sections that are checked in shear. The last axis of each array runs over the designs."""

    force: Array
    width: Array
    depth: Array

    @abstractmethod
    def capacity(self, wrap_shear: Array = ZERO, reduction: float = 1.0) -> Array:
        """With wraps that carry Vf, and have the factor ψf."""

    def utilization(self, wrap_shear: Array = ZERO, reduction: float = 1.0) -> Array:
        return self.force / np.maximum(self.capacity(wrap_shear, reduction), 1e-9)

    def least_stirrups(self, wrap_shear: Array = ZERO) -> Array:
        """Return the utilisation of the code's rule on the least stirrups, which wraps that carry Vf may make up."""
        return 0 * self.force

    def lacking_stirrups(self) -> Array:
        """Return the least Vf in N with which wraps meet that rule."""
        return 0 * self.force


class ShearRules(ABC):
    source: Text
    steel: Sequence[Input]
    """The inputs for the material of the stirrups."""
    settings: Sequence[Input]
    """Its inputs in `[shear]`."""

    @abstractmethod
    def stirrups(self, values: Values, row: Values) -> Stirrups: ...

    @abstractmethod
    def cylinder_strength(self, values: Values) -> Array:
        """What stands for f'c in the rules of ACI 440.2R."""

    def remarks(self, values: Values, width: Array, depth: Array, forces: Sequence[Array]) -> Iterable[Remark]:
        """`forces` holds, for each row of stirrups, the greatest design shear force where it stands."""
        return ()
