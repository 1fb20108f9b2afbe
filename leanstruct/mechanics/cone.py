"""The form that the classical strength criteria share, under one normal and one shear stress."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from leanstruct.mechanics.arrays import Array


@dataclass(frozen=True)
class Cone:
    """The utilisation u = linear·σ + √((normal·σ)² + (shear·τ)²), with tension positive and |linear| ≤ normal."""

    linear: Array
    normal: Array
    shear: Array
    zone: Literal[-1, 0, 1] = 0
    """The cone holds only in the tension zone (1), only in the compression zone (−1), or in both (0)."""

    def __call__(self, sigma: Array, tau: Array) -> Array:
        return self.linear * sigma + np.sqrt((self.normal * sigma) ** 2 + (self.shear * tau) ** 2)
