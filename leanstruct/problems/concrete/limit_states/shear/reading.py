"""From a study's inputs to the web of a section and its stirrups."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Fault, Mask, Text, Values
from leanstruct.mechanics.outline import bar_area


@dataclass(frozen=True)
class Stirrups:
    area: Array
    """The area of all legs after corrosion, in m²."""
    spacing: Array
    strength: Array

    @property
    def intensity(self) -> Array:
        """Their force for each unit of the beam's length."""
        return self.strength * self.area / self.spacing


NO_STIRRUPS = Stirrups(np.zeros(1), np.ones(1), np.zeros(1))


@dataclass(frozen=True)
class TensionBars:
    """Those in the half of the section that lies at one face."""

    area: Array
    depth: Array
    """From the other face to their centroid; half the depth of the section if there are none."""


def stirrup_area(row: Values) -> Array:
    built = row["area"] if "area" in row else bar_area(row["legs"], row["diameter"])
    return built * (1 - row["corrosion"])


def tension_bars(rows: Iterable[tuple[Array, Array]], depth: Array, top: Mask | bool) -> TensionBars:
    """`rows` holds the height and the area of each row of bars."""
    area = moment = np.zeros(1)
    for height, own in rows:
        lever = np.where(top, height, depth - height)
        counted = own * (lever >= depth / 2)
        area, moment = area + counted, moment + counted * lever
    return TensionBars(area, np.where(area > 0, moment / np.maximum(area, 1e-30), depth / 2))


def stirrup_faults(values: Values) -> Iterator[Fault]:
    for row in values.rows("stirrups"):
        if ("area" in row) == ("legs" in row) or ("legs" in row and "diameter" not in row):
            yield Fault(
                row.path(),
                Text("stirrups need either legs and diameter, or area", "нужны либо legs и diameter, либо area"),
                Text("Give one of the two", "Задайте одно из двух"),
            )
