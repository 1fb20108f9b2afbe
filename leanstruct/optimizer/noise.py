"""Measuring how rough a model's answers are, as when a program prints five digits or stops iterating early."""

import numpy as np

from leanstruct.core import Array
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.local.local_problem import UnitCube

PLACES = np.array([0.0, 0.13, 0.29, 0.47, 0.66, 0.82, 1.0])
"""Where the line is sampled. At even steps, a staircase of rounded answers can look straight."""
LONG, USUAL, SHORT = 3e-2, 1e-3, 1e-6
"""The lengths of the line in the unit cube. The long one is tried if no answer changes along the usual one."""
DEGREE = 4
SMOOTH = 1e-10
"""Less noise than this is that of floating point, for which the local searches are made."""
OFF_BOUND = 0.01
"""The line keeps so far from the bounds, where a smooth model may have an infinite slope."""


def measure_noise(archive: Archive) -> float:
    """Return the noise of the roughest objective or check, as a share of its size. It takes 7 to 21 evaluations.

    Along a very short line a smooth answer is a polynomial, so what a fit leaves over may be noise. It is, if it is
    still there along a far shorter line, or if the answer no longer changes there. Otherwise the answer is only wavy.
    """
    usable = np.flatnonzero(~archive.failed(np.arange(len(archive))))
    if not len(usable):
        return 0.0
    cube = UnitCube(archive.space, archive.designs[usable[archive.worst[usable].argmin()]])
    origin = np.clip(cube.origin, OFF_BOUND, 1 - OFF_BOUND)
    inwards = np.where(origin < 0.5, 1, -1) * np.linspace(1, 0.5, len(origin))

    def answers_along(length: float) -> Array:
        """Return a row for each place. A line on which a design fails tells nothing, and is taken as level."""
        numbers = archive.evaluate(cube.designs(origin + length * PLACES[:, None] * inwards))
        answers = np.hstack([archive.objectives[numbers], archive.utilizations[numbers]])
        return answers if np.isfinite(answers).all() else np.zeros_like(answers)

    length, answers = USUAL, answers_along(USUAL)
    if not np.ptp(answers, axis=0).any():
        length, answers = LONG, answers_along(LONG)
    size = np.maximum(np.abs(answers).max(axis=0), np.ptp(answers, axis=0) / length) + 1e-300
    noise = _roughness(answers) / size
    if noise.max() <= SMOOTH:
        return 0.0
    close = answers_along(SHORT)[:, : len(noise)]
    real = (np.ptp(close, axis=0) == 0) | (_roughness(close) / size > 0.03 * noise)
    return float(noise[real & (noise > SMOOTH)].max(initial=0))


def _roughness(answers: Array) -> Array:
    """Return the standard deviation of each column about its polynomial."""
    powers, changes = np.vander(PLACES - 0.5, DEGREE + 1), answers - answers[0]
    left = changes - powers @ np.linalg.lstsq(powers, changes)[0]
    return np.asarray(np.linalg.norm(left, axis=0) / (len(PLACES) - DEGREE - 1) ** 0.5)
