"""Measuring how rough a model's answers are, as when a program prints five digits or stops iterating early."""

import numpy as np

from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.local.local_problem import UnitCube

PLACES = np.array([0.0, 0.13, 0.29, 0.47, 0.66, 0.82, 1.0])
"""Where the line is sampled. At even steps, a staircase of rounded answers can look straight."""
LENGTHS = (1e-3, 3e-2)
"""Of the line in the unit cube. The second is tried if no answer changes along the first."""
DEGREE = 4
SMOOTH = 1e-10
"""Less noise than this is that of floating point, for which the local searches are made."""


def measure_noise(archive: Archive) -> float:
    """Return the noise of the roughest objective or check, as a share of its size. It takes six evaluations.

    Along a very short line a smooth answer is a polynomial, so what a fit leaves over is noise.
    """
    usable = np.flatnonzero(~archive.failed(np.arange(len(archive))))
    if not len(usable):
        return 0.0
    cube = UnitCube(archive.space, archive.designs[usable[np.argsort(archive.worst[usable], kind="stable")[0]]])
    inwards = np.where(cube.origin < 0.5, 1, -1) * np.linspace(1, 0.5, len(cube.origin))
    for length in LENGTHS if len(cube.columns) else ():
        numbers = archive.evaluate(cube.designs(cube.origin + length * PLACES[:, None] * inwards))
        answers = np.hstack([archive.objectives[numbers], archive.utilizations[numbers]])
        if archive.failed(numbers).any() or not np.isfinite(answers).all():
            break
        if np.ptp(answers, axis=0).any():
            powers, changes = np.vander(PLACES - 0.5, DEGREE + 1), answers - answers[0]
            left = changes - powers @ np.linalg.lstsq(powers, changes)[0]
            size = np.maximum(np.abs(answers).max(axis=0), np.ptp(answers, axis=0) / length) + 1e-300
            noise = float((np.linalg.norm(left, axis=0) / size).max()) / (len(PLACES) - DEGREE - 1) ** 0.5
            return noise if noise > SMOOTH else 0.0
    return 0.0
