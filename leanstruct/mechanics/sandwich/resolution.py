"""Whether the mesh resolves a design: the same loading again on a coarser mesh."""

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.rows import take
from leanstruct.mechanics.sandwich.cycles import HalfCycle, Programme, solve_loading
from leanstruct.mechanics.sandwich.fibres import intensity, load_fibres
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.mechanics.sandwich.peaks import find_peaks
from leanstruct.mechanics.sandwich.rod import THINNEST_LAYER, Rod, boundary_layer
from leanstruct.mechanics.sandwich.solve import Method, elastic_strains

_COARSER = 0.625
_ORDER = 2
"""Cubic elements give strains to order 3, but the kink at a yield front can cost one."""


def mesh_error(programme: Programme, first: HalfCycle, share: Array) -> Array:
    """Return Richardson's estimate of the relative error in the peaks of deflection, strain and stress, whichever is
    worst.

    It is taken for the first loading with the yield strains times `share`, to stand for the most plastic half-cycle.
    """
    rod = programme.rod
    yields, fine = first.yields * share[..., None, None], first.state.strains.copy()
    softer = np.asarray((share < 1).any(axis=1))
    if softer.any():
        fine[softer] = _solve(take(rod, softer), programme.method, yields[softer])
    fewer = 2 * round(_COARSER * rod.elements / 2)
    rough = rod.remeshed(fewer)
    coarse = _solve(rough, programme.method, yields)
    found, rougher = _measures(rod, fine, yields), _measures(rough, coarse, yields)
    error: Array = np.abs(rougher / found - 1).max(axis=1) / ((rod.elements / fewer) ** _ORDER - 1)
    return np.where(_unresolved_boundary_layer(rod), np.maximum(error, 1), error)


def _unresolved_boundary_layer(rod: Rod) -> Mask:
    """Return whether both meshes miss the boundary layer, so that they would agree on a wrong strain."""
    present = rod.section.thickness > 0
    layered = present[:, CORE] & present[:, FACES].any(axis=1)
    return np.asarray(layered & (boundary_layer(rod.section) < THINNEST_LAYER * rod.length))


def _measures(rod: Rod, strains: Array, yields: Array) -> Array:
    """The peaks that the checks use. One that is far below yield decides nothing, so it is raised to a floor."""
    law, loaded = rod.section.materials, load_fibres(rod.section, strains, yields)
    peaks, small = find_peaks(rod, loaded.state, loaded.secant), 0.01 * yields[..., 0, 0]
    return np.column_stack(
        [
            np.maximum(peaks.deflection, 1e-7 * rod.length),
            np.maximum(peaks.strain, small),
            np.maximum(peaks.core_shear, (small * law.shear_modulus)[:, CORE]),
            np.maximum(peaks.softened_compression, (small * law.young)[:, FACES]),
        ]
    )


def yield_share(programme: Programme, cycle: HalfCycle) -> Array:
    """Return αk over the range of the load, where each layer is strained most, with shape (designs, layers).

    It is at most 1, the value of the first loading.
    """
    section, count = programme.rod.section, len(cycle.k)
    reached = intensity(section, cycle.solution.state.strains)
    yields = np.broadcast_to(cycle.yields, reached.shape).reshape(count, 3, -1)
    there = np.take_along_axis(yields, reached.reshape(count, 3, -1).argmax(axis=2)[..., None], axis=2)[..., 0]
    factor = there / section.materials.yield_strain
    return np.where(section.thickness > 0, factor / np.maximum(1 - programme.ratio[:, None], factor), 1.0)


def _solve(rod: Rod, method: Method, yields: Array) -> Array:
    elastic = elastic_strains(rod)
    return solve_loading(rod, method, elastic, np.ones(len(elastic)), yields, elastic)
