"""Lateral-torsional buckling of a beam, bay by bay. The supports hold it against twisting."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.beam.pieces import Pieces, greatest
from leanstruct.mechanics.beam.supports import Supports
from leanstruct.mechanics.outline import Outline
from leanstruct.mechanics.population import choose
from leanstruct.mechanics.stability import Tipping, critical_moment, moment_gradient, shear_modulus, torsion_constant


def tipping(
    outline: Outline, modulus: Array, poisson: Array, supports: Supports, moment: Pieces, length: Array, bracing: Array
) -> Tipping:
    """Return the lateral-torsional buckling of each design's worst bay, under a load on the top face.

    `modulus` is the filler's lesser one in Pa, `length` that of the beam in m, and `bracing` the spacing of further
    restraints in m. An overhang counts twice its length. The section is taken as separate strips without its bars. All
    of that errs low.
    """
    strips, count = outline.strips, len(length)
    lateral = modulus * sum(s.area * s.width**2 / 12 for s in strips)
    torsional = shear_modulus(modulus, poisson) * sum(torsion_constant(s.width, s.top - s.bottom) for s in strips)
    spans = supports.effective_spans(length).T
    edges = np.vstack([np.zeros(count), np.minimum(supports.position.T, length), length])
    peaks = np.abs(moment.at(moment.ends)).max(axis=0)
    largest = greatest(peaks, supports.bay_of(moment) * count + moment.design, spans.size).reshape(spans.shape)
    gradients = np.ones(spans.shape)
    for bay in np.flatnonzero(largest.any(axis=1)):
        quarters = (edges[bay] + share * (edges[bay + 1] - edges[bay]) for share in (0.25, 0.5, 0.75))
        gradients[bay] = moment_gradient(largest[bay], *(np.abs(moment.value_at(x)) for x in quarters))
    height = outline.depth - outline.centroid
    whole = critical_moment(lateral, torsional, spans, gradients, height)
    # Between restraints the moment may be uniform. Only the load on that length has a lever, so its height counts less.
    lesser = height * np.minimum(bracing / np.maximum(spans, 1e-100), 1)
    braced = critical_moment(lateral, torsional, bracing, 1.0, lesser)
    critical = np.maximum(whole, braced)
    worst = (largest / critical).argmax(axis=0), np.arange(count)
    free = Tipping(lateral, torsional, spans[worst], gradients[worst], height, largest[worst], whole[worst])
    held = Tipping(lateral, torsional, bracing, np.ones(1), lesser[worst], largest[worst], braced[worst])
    return choose(free.critical >= held.critical, free, held)
