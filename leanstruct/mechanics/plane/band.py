"""Solving the banded equations of each design, by LAPACK. The designs run along the first axis here."""

import numpy as np
from scipy.linalg import lapack

from leanstruct.mechanics.arrays import Array


def solve_band(band: Array, known: Array) -> tuple[Array, Array]:
    """Return the solutions of symmetric systems, and the pivots of their LDLᵀ factorisations.

    `band` is as `Topology.band` gives it, and `known` and the solutions have the shape (designs, right sides,
    equations). After a pivot that is not positive the others are infinite, and the system is solved with row
    exchanges. A singular system gets NaN.
    """
    factors, solved = band.copy(), np.array(known, order="C")
    stopped = []
    for design in range(len(band) if band.shape[1] else 0):
        # The transposes are in Fortran's order, so LAPACK works in place.
        info = lapack.dpbsv(factors[design].T, solved[design].T, lower=1, overwrite_ab=1, overwrite_b=1)[2]
        if info:
            stopped.append((design, info - 1))
            solved[design] = _solve_indefinite(band[design], known[design])
    pivots = factors[:, :, 0] ** 2
    for design, place in stopped:
        pivots[design, place], pivots[design, place + 1 :] = factors[design, place, 0], np.inf
    return solved, pivots


def _solve_indefinite(band: Array, known: Array) -> Array:
    size, width = band.shape
    reach = width - 1
    whole = np.zeros((size, 3 * reach + 1))
    whole[:, 2 * reach :] = band
    for offset in range(1, width):
        whole[offset:, 2 * reach - offset] = band[: size - offset, offset]
    _, _, solved, info = lapack.dgbsv(reach, reach, whole.T, known.T, overwrite_ab=1)
    return np.full(known.shape, np.nan) if info else np.asarray(solved.T)
