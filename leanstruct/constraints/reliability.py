"""The reliability norm for a capacity under a stationary normal load."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from leanstruct.core import Array, Check, Text
from leanstruct.mechanics import first_passage

LABEL = Text("Reliability norm", "Нормативная надёжность")
SOURCE = Text("First passage of a stationary normal load (Rice)", "Выброс стационарной нормальной нагрузки (Райс)")


@dataclass(frozen=True)
class Reliability:
    """All in SI units. `crossings` is the service life times the rate of upward crossings of the mean."""

    capacity: Array
    mean: Array
    std: Array
    crossings: Array
    norm: Array

    @cached_property
    def margin(self) -> Array:
        return (self.capacity - self.mean) / self.std

    @cached_property
    def required_margin(self) -> Array:
        return first_passage.required_margin(np.atleast_1d(self.norm), np.atleast_1d(self.crossings))

    @property
    def required_capacity(self) -> Array:
        return self.mean + self.required_margin * self.std

    @property
    def probability(self) -> Array:
        """H, the chance of lasting the service life."""
        return np.exp(first_passage.log_reliability(self.margin, self.crossings))

    @property
    def failure_probability(self) -> Array:
        return 0.0 - np.expm1(first_passage.log_reliability(self.margin, self.crossings))

    @property
    def index(self) -> Array:
        return first_passage.reliability_index(self.margin, self.crossings)

    @property
    def utilization(self) -> Array:
        """The capacity that the norm requires over the actual one. Unlike H, it is near-linear in the sizes."""
        return np.where(self.capacity <= 0, np.inf, self.required_capacity / self.capacity)

    def check(self, norm_key: str | None = None) -> Check:
        """`norm_key` is the path of the input that holds the norm, so that reports can price one more nine."""
        stricter = (norm_key, 1 - (1 - float(np.max(self.norm))) / 10) if norm_key else None
        return Check("reliability", LABEL, SOURCE, self.utilization, stricter=stricter)
