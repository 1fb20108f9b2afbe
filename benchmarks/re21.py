"""The four-bar truss RE21 from Tanabe and Ishibuchi's suite of real-world problems, whose front is known."""

import moocore
import numpy as np

import leanstruct
from leanstruct.core import Array

ROOT2 = 2**0.5
IDEAL, NADIR = np.array([1237.84, 0.0027614]), np.array([2886.37, 0.04])
EXACT_HYPERVOLUME = 0.88914


def truss(x1: Array, x2: Array, x3: Array, x4: Array) -> dict[str, Array]:
    return {
        "volume": 200 * (2 * x1 + ROOT2 * x2 + np.sqrt(x3) + x4),
        "displacement": 0.01 * (2 / x1 + 2 * ROOT2 / x2 - 2 * ROOT2 / x3 + 2 / x4),
    }


def re21_study() -> leanstruct.Study:
    least = {"x1": 1, "x2": ROOT2, "x3": ROOT2, "x4": 1}
    problem = leanstruct.define(
        truss, inputs=dict.fromkeys(least, float), responses={"volume": float, "displacement": float}
    )
    ranges = {name: {"min": low, "max": 3} for name, low in least.items()}
    return leanstruct.load({"minimize": ["volume", "displacement"], **ranges}, problem=problem)


def re21_share(points: Array) -> float:
    """Of the exact front's hypervolume."""
    return float(moocore.hypervolume((points - IDEAL) / (NADIR - IDEAL), ref=[1.1, 1.1])) / EXACT_HYPERVOLUME
