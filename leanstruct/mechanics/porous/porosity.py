"""How porosity varies over the depth of a rectangle, as a function of s = |2y/h| from 0 to 1."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array

# Tanh-sinh quadrature crowds its points towards both ends, where a power law with any exponent is steep.
_STEPS = np.arange(-32, 33) / 10
_NODES = 1 / (1 + np.exp(-np.pi * np.sinh(_STEPS)))
_WEIGHTS = np.pi / 10 * np.cosh(_STEPS) * _NODES * _NODES[::-1]


@dataclass(frozen=True)
class Profile:
    """Porosity at sample points (designs × points), with weights that turn samples of f into integrals."""

    porosity: Array
    area_weights: Array
    """For ∫ f ds."""
    inertia_weights: Array
    """For 3 ∫ f s² ds. Each set of weights sums to 1."""
    positions: Array
    """Where the samples lie, or for a stepped profile the edges between them."""

    @property
    def peak(self) -> Array:
        return np.asarray(self.porosity.max(axis=1))

    @property
    def stepped(self) -> bool:
        return bool(self.positions.shape[1] > self.porosity.shape[1])

    def mean(self, samples: Array) -> Array:
        return np.asarray((samples * self.area_weights).sum(axis=1))

    def bending_mean(self, samples: Array) -> Array:
        return np.asarray((samples * self.inertia_weights).sum(axis=1))

    def at(self, s: Array) -> Array:
        """The porosity of the first design, for drawing."""
        if not self.stepped:
            return np.asarray(np.interp(s, self.positions[0], self.porosity[0]))
        return np.asarray(self.porosity[0, np.searchsorted(self.positions[0, 1:-1], s, side="right")])


def _smooth(p0: Array, shape: Callable[[Array], Array]) -> Profile:
    return Profile(p0[:, None] * shape(_NODES[None]), _WEIGHTS, 3 * _WEIGHTS * _NODES**2, _NODES[None])


def _stepped(porosities: Sequence[Array], edges: Array) -> Profile:
    return Profile(np.column_stack(np.broadcast_arrays(*porosities)), np.diff(edges), np.diff(edges**3), edges)


def parabolic(p0: Array) -> Profile:
    return _smooth(p0, lambda s: 1 - s**2)


def cosine(p0: Array) -> Profile:
    return _smooth(p0, lambda s: np.cos(np.pi * s / 2))


def power(p0: Array, exponent: Array) -> Profile:
    return _smooth(p0, lambda s: 1 - s ** exponent[:, None])


def uniform(p0: Array) -> Profile:
    return bands([p0])


def core(p0: Array, share: Array) -> Profile:
    """Porous over a share of the depth about the middle, and solid outside it."""
    return _stepped([p0, np.zeros(1)], np.column_stack([np.zeros_like(share), share, np.ones_like(share)]))


def bands(porosities: Sequence[Array]) -> Profile:
    """Symmetric bands of equal depth, from the middle outwards."""
    return _stepped(porosities, np.linspace(0, 1, len(porosities) + 1)[None])
