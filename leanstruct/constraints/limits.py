"""Limits that the study sets: on any response, or through an input of the problem."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from leanstruct.core import Array, Check, Response, Text
from leanstruct.core.dimensions import COUNT, PROBABILITY

SET_IN_STUDY = Text("Limit set in the study", "Ограничение из задания")
IN_SERVICE = (
    "deflection",
    "total_deflection",
    "shear_deflection",
    "sway",
    "last_deflection",
    "elastic_deflection",
    "crack_width_long",
    "crack_width_short",
)
"""Limits on these responses are checks in service."""
EQUALITY_TOLERANCE = 1e-6
"""Unless the study gives one: this share of the value, or this much in SI units of a value of zero."""
_EQUALITY = Text("Equality set in the study, to within ±{tolerance}", "Равенство из задания с допуском ±{tolerance}")
_LABELS = {
    "max": Text("{name}: upper limit", "{name}: не более"),
    "min": Text("{name}: lower limit", "{name}: не менее"),
}


def allowed_check(
    name: str, label: Text, source: Text, demand: Array, allowed: Array, path: str, role: str = "strength"
) -> Check:
    """A demand against the positive input at `path`. Reports show what a tenth less of that input would cost."""
    return Check(name, label, source, demand / allowed, stricter=(path, 0.9 * float(allowed.min())), role=role)


def at_most(value: Array, bound: float) -> Array:
    """The utilisation of value ≤ bound: their ratio for a positive bound, and rising with the value for any bound."""
    return value / bound if bound > 0 else _by_excess(value - bound, bound)


def at_least(value: Array, bound: float) -> Array:
    """The utilisation of value ≥ bound. A value of the wrong sign fails, where the plain ratio would pass it."""
    if bound <= 0:
        return _by_excess(bound - value, bound)
    floor = bound / 1000
    return np.where(value > floor, bound / np.maximum(value, floor), 1000 + (floor - value) / bound)


def _by_excess(excess: Array, bound: float) -> Array:
    utilization = 1 + excess / (abs(bound) or 1.0)
    # The least excess must fail, even one that vanishes when added to 1.
    return np.where(excess > 0, np.maximum(utilization, np.nextafter(1, 2)), utilization)


@dataclass(frozen=True)
class Limit:
    quantity: Response
    side: Literal["min", "max"]
    bound: float
    path: str
    tolerance: float = 0.0
    """Positive for each of the two sides of an equality."""

    def check(self, value: Array) -> Check:
        if self.tolerance:
            return self._side_of_equality(value)
        utilization = at_most(value, self.bound) if self.side == "max" else at_least(value, self.bound)
        if self.quantity.dimension == PROBABILITY and self.side == "min":
            utilization = at_most(1 - value, 1 - self.bound)  # 0.999 for 0.999999 is far from a near miss
        label = _LABELS[self.side].format(name=self.quantity.label)
        return Check(
            f"{self.quantity.name}_{self.side}",
            label,
            SET_IN_STUDY,
            utilization,
            stricter=self._stricter(),
            role="service" if self.quantity.name in IN_SERVICE else "strength",
        )

    def _side_of_equality(self, value: Array) -> Check:
        """Both sides are linear in the value, so a local search sees a thin band between two parallel checks."""
        excess = (value - self.bound if self.side == "max" else self.bound - value) - self.tolerance
        dimension = self.quantity.dimension
        shown = Text(dimension.show(self.tolerance), dimension.show(self.tolerance, language="ru"))
        return Check(
            f"{self.quantity.name}_{self.side}",
            _LABELS[self.side].format(name=self.quantity.label),
            _EQUALITY.format(tolerance=shown),
            _by_excess(excess, self.bound),
            role="service" if self.quantity.name in IN_SERVICE else "strength",
        )

    def _stricter(self) -> tuple[str, float] | None:
        if self.quantity.dimension == PROBABILITY:
            return self.path, self.bound / 10 if self.side == "max" else 1 - (1 - self.bound) / 10
        change = math.ceil(abs(self.bound) / 10) if self.quantity.dimension == COUNT else abs(self.bound) / 10
        return (self.path, self.bound - change if self.side == "max" else self.bound + change) if change else None
