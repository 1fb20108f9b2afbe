"""Whether the mesh resolves a design: the same loading again on a coarser mesh."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.cycles import HalfCycle, Programme, solve_loading
from leanstruct.mechanics.sandwich.hardening import masing
from leanstruct.mechanics.sandwich.peaks import peak_deflection, peak_strain
from leanstruct.mechanics.sandwich.rod import Rod, build_rod
from leanstruct.mechanics.sandwich.rows import take
from leanstruct.mechanics.sandwich.solve import Method, elastic_strains

_COARSER = 0.625
_ORDER = 3
"""Cubic elements give strains to this order at least."""


def mesh_error(programme: Programme, first: HalfCycle) -> Array:
    """Richardson's estimate of the relative error in the deflection and the layers' strains, whichever is worst."""
    rod, severity = programme.rod, _severity(programme)
    yields, fine = first.yields * severity[..., None, None], first.state.strains.copy()
    if (softer := np.asarray((severity < 1).any(axis=1))).any():
        fine[softer] = _solve(take(rod, softer), programme.method, yields[softer])
    elements = rod.mesh.sizes.shape[1]
    fewer = 2 * round(_COARSER * elements / 2)
    rough = build_rod(rod.supports, rod.length, rod.section, rod.loads, fewer)
    coarse = _solve(rough, programme.method, yields)
    strain, deflection = peak_strain(rod, fine), peak_deflection(rod, fine)
    # A strain far below yield, or a deflection that is only rounding, decides nothing.
    of_strain = np.abs(peak_strain(rough, coarse) - strain) / np.maximum(strain, 0.1 * yields[..., 0, 0])
    of_deflection = np.abs(peak_deflection(rough, coarse) - deflection) / np.maximum(deflection, 1e-7 * rod.length)
    error: Array = np.maximum(of_strain.max(axis=1), of_deflection) / ((elements / fewer) ** _ORDER - 1)
    return error


def _severity(programme: Programme) -> Array:
    """The yield strain of the most plastic half-cycle over its load, both relative to the first, for each layer."""
    law, last = programme.hardening, programme.half_cycles[:, None]
    least = np.where(law.by_damage, 1 + law.decay, np.minimum(law.q, masing(np.maximum(last, 2), law.q, law.kappa)))
    return np.where(last > 1, least / np.maximum(1 - programme.ratio[:, None], least), 1.0)


def _solve(rod: Rod, method: Method, yields: Array) -> Array:
    elastic = elastic_strains(rod)
    return solve_loading(rod, method, elastic, np.ones(len(elastic)), yields, elastic)
