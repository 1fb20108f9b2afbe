"""The strains of a rod under one loading from rest.

Both methods return NaN for a design that has not converged, so that no last iterate can be taken for an answer.
Each design iterates and stops on its own, whatever its neighbours in the population do.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.rows import take
from leanstruct.mechanics.sandwich.rod import Rod
from leanstruct.mechanics.sandwich.section import respond
from leanstruct.mechanics.sandwich.stiffness import assemble, correction

TOLERANCE = 1e-8
"""The size of the last correction relative to the strains, in the energy norm."""
NEWTON_TOLERANCE = 1e-6
"""The same for Newton's method, whose last correction leaves about its square."""
NEWTON_STEPS = 60
ELASTIC_STEPS = 5000
_CUTS = 12


@dataclass(frozen=True)
class Loading:
    rod: Rod
    forces: Array
    """Section forces in balance with the loads."""
    yields: Array
    """The yield strain by design, layer, fibre and section."""

    def work(self, forces: Array, strains: Array) -> Array:
        """Return the work in N·m of section forces on strains, both of shape (designs, 4, sections), over the mesh."""
        total: Array = ((forces * strains).sum(axis=1) * self.rod.mesh.weights).sum(axis=1)
        return total


Method = Callable[[Loading, Array], Array]
"""From a loading and compatible strains to start with, to the strains that balance it."""


def elastic_strains(rod: Rod) -> Array:
    """Return the strains of the rod under its loads if it never yielded, with shape (designs, 4, sections)."""
    return correction(rod, assemble(rod, rod.section.elastic[..., None]), rod.statics)


def newton(loading: Loading, start: Array) -> Array:
    """Return the strains that balance the loading by Newton's method, in the shape of `start`.

    The energy is convex, so with a search along each step it converges from any start.
    """
    answer, rows, strains = np.full_like(start, np.nan), np.arange(len(start)), start
    forces, tangent = respond(loading.rod.section, strains, loading.yields)
    for _ in range(NEWTON_STEPS):
        step = correction(loading.rod, assemble(loading.rod, tangent), loading.forces - forces)
        gain = loading.work(np.einsum("nijs,njs->nis", tangent, step), step)
        done = np.abs(gain) <= NEWTON_TOLERANCE**2 * loading.work(forces, strains)
        answer[rows[done]] = strains[done] + step[done]
        busy = ~done & (gain > 0)
        if not busy.any():
            break
        loading, rows = take(loading, busy), rows[busy]
        strains, forces, tangent = _advance(loading, strains[busy], forces[busy], step[busy], gain[busy])
    return answer


def _advance(loading: Loading, strains: Array, forces: Array, step: Array, gain: Array) -> tuple[Array, Array, Array]:
    """The strains, forces and tangent after a step, cut short if it runs well past the least energy on its line."""
    share = np.ones(len(step))
    reached, tangent = respond(loading.rod.section, strains + step, loading.yields)
    for _ in range(_CUTS):
        # The slope of the energy along the step starts at −gain, and has risen by this many times gain.
        risen = loading.work(reached - forces, step) / gain
        over = risen > 1.5
        if not over.any():
            break
        share[over] *= np.maximum(1 / risen[over], 0.3)
        trial = strains[over] + share[over, None, None] * step[over]
        reached[over], tangent[over] = respond(take(loading.rod.section, over), trial, loading.yields[over])
    return strains + share[:, None, None] * step, reached, tangent


def elastic_solutions(loading: Loading, start: Array) -> Array:
    """Return the strains that balance the loading by Ilyushin's method of elastic solutions, in the shape of `start`.

    It solves the elastic problem again and again, with the plastic terms as further loads.
    """
    answer, rows, strains = np.full_like(start, np.nan), np.arange(len(start)), start
    stiffness = assemble(loading.rod, loading.rod.section.elastic[..., None])
    inverse = np.asarray(np.linalg.inv(stiffness.matrix), dtype=float)
    for _ in range(ELASTIC_STEPS):
        forces, _ = respond(loading.rod.section, strains, loading.yields, tangent=False)
        step = correction(loading.rod, stiffness, loading.forces - forces, inverse)
        gain = loading.work(loading.rod.section.elastic @ step, step)
        done = np.abs(gain) <= TOLERANCE**2 * loading.work(forces, strains)
        strains = strains + step
        answer[rows[done]] = strains[done]
        busy = ~done & (gain > 0)
        if not busy.any():
            break
        if not busy.all():
            loading, stiffness = take(loading, busy), take(stiffness, busy)
            inverse, rows, strains = inverse[busy], rows[busy], strains[busy]
    return answer
