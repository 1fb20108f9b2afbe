"""How porosity varies over the depth of a rectangle, as a function of s = |2y/h| from 0 to 1.

All quantities here are pure numbers. `p0` is the porosity P0 of each design, and a `rule` is the quadrature that
samples it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from leanstruct.mechanics.arrays import Array

Rule = tuple[Array, Array]
"""The points and the weights of a quadrature from 0 to 1."""


def _panels(edges: Array, points: int) -> Rule:
    """Gauss's rule between each two edges, which are given by design."""
    roots, weights = np.polynomial.legendre.leggauss(points)
    widths = np.diff(edges)[..., None]
    nodes = edges[:, :-1, None] + widths * (roots + 1) / 2
    return nodes.reshape(len(edges), -1), (widths * weights / 2).reshape(len(edges), -1)


_STEPS = np.arange(-32, 33) / 10
_NODES = 1 / (1 + np.exp(-np.pi * np.sinh(_STEPS)))
TANH_SINH: Rule = _NODES[None], (np.pi / 10 * np.cosh(_STEPS) * _NODES * _NODES[::-1])[None]
"""The tanh–sinh rule crowds its points towards both ends, where a power law with any exponent is steep."""
FINE = _panels(np.linspace(0, 1, 251)[None], 2)
"""The rule for a user's own law, which may have kinks or steps anywhere. It places a step within 0.001 in s."""


@dataclass(frozen=True)
class Profile:
    """Porosity at sample points (designs × points), with weights that turn samples of f into integrals."""

    porosity: Array
    area_weights: Array
    """The weights for ∫ f ds."""
    inertia_weights: Array
    """The weights for 3 ∫ f s² ds. Each set of weights sums to 1."""
    positions: Array
    """Where the samples lie, or for a stepped profile the edges between them."""

    @property
    def peak(self) -> Array:
        """The greatest porosity of each design."""
        return np.asarray(self.porosity.max(axis=1))

    @property
    def stepped(self) -> bool:
        """Whether the porosity is constant within layers, and jumps between them."""
        return bool(self.positions.shape[1] > self.porosity.shape[1])

    @property
    def edges(self) -> Array:
        """The values of s between layers that each stand for one sample, with shape (designs, points + 1)."""
        if self.stepped:
            return self.positions
        sums = self.area_weights.cumsum(axis=1)
        return np.column_stack([np.zeros(len(sums)), sums])

    @property
    def centres(self) -> Array:
        """The value of s that each sample stands for, with shape (designs, points)."""
        return (self.positions[:, :-1] + self.positions[:, 1:]) / 2 if self.stepped else self.positions

    def mean(self, samples: Array) -> Array:
        """Return ∫ f ds for each design, from samples of f of shape (designs, points)."""
        return np.asarray((samples * self.area_weights).sum(axis=1))

    def bending_mean(self, samples: Array) -> Array:
        """Return 3 ∫ f s² ds for each design, from samples of f of shape (designs, points)."""
        return np.asarray((samples * self.inertia_weights).sum(axis=1))

    def at(self, s: Array) -> Array:
        """Return the porosity of the first design at these values of s, for drawing."""
        if not self.stepped:
            return np.asarray(np.interp(s, self.positions[0], self.porosity[0]))
        return np.asarray(self.porosity[0, np.searchsorted(self.positions[0, 1:-1], s, side="right")])


def graded(p0: Array, shape: Callable[[Array], Array], rule: Rule = TANH_SINH) -> Profile:
    """Return the profile P = P0 · shape(s)."""
    nodes, weights = rule
    porosity = p0[:, None] * shape(nodes) + 0 * nodes
    return Profile(porosity, weights, 3 * weights * nodes**2, nodes)


def tabulated(p0: Array, positions: Sequence[Array], shares: Sequence[Array]) -> Profile:
    """Return the profile of straight lines through the `shares` of P0 at the `positions`, which run from s = 0 to s =
    1.
    """
    rule = _panels(np.column_stack(np.broadcast_arrays(*positions)), max(4, 200 // len(positions)))
    return graded(p0, polyline(positions, shares), rule)


def polyline(xs: Sequence[Array], ys: Sequence[Array]) -> Callable[[Array], Array]:
    """Return the function that interpolates linearly between points that may differ by design, and is level beyond
    them.
    """
    x, y = ([part[:, None] for part in parts] for parts in (xs, ys))
    ramps = list(zip(pairwise(x), pairwise(y), strict=True))
    return lambda at: sum(((y1 - y0) * np.clip((at - x0) / (x1 - x0), 0, 1) for (x0, x1), (y0, y1) in ramps), y[0])


def _stepped(porosities: Sequence[Array], edges: Array) -> Profile:
    return Profile(np.column_stack(np.broadcast_arrays(*porosities)), np.diff(edges), np.diff(edges**3), edges)


def parabolic(p0: Array, rule: Rule = TANH_SINH) -> Profile:
    """Return the profile P = P0 (1 − s²)."""
    return graded(p0, lambda s: 1 - s**2, rule)


def cosine(p0: Array, rule: Rule = TANH_SINH) -> Profile:
    """Return the profile P = P0 cos(πs/2)."""
    return graded(p0, lambda s: np.cos(np.pi * s / 2), rule)


def asymmetric(p0: Array, side: int, rule: Rule = TANH_SINH) -> Profile:
    """Return a half of the profile P = P0 cos(π (z + 1)/4), which is solid on top. z is s times `side`, 1 or −1.

    Chen, Yang and Kitipornchai, Composite Structures 133 (2015).
    """
    return graded(p0, lambda s: np.cos(np.pi * (side * s + 1) / 4), rule)


def power(p0: Array, exponent: Array, rule: Rule = TANH_SINH) -> Profile:
    """Return the profile P = P0 (1 − s^n), where `exponent` is n."""
    return graded(p0, lambda s: 1 - s ** exponent[:, None], rule)


def uniform(p0: Array) -> Profile:
    """Return the profile P = P0 over the whole depth."""
    return bands([p0])


def core(p0: Array, share: Array) -> Profile:
    """Return the profile that has P0 over a `share` of the depth about the middle, and is solid outside it."""
    return _stepped([p0, np.zeros(1)], np.column_stack([np.zeros_like(share), share, np.ones_like(share)]))


def bands(porosities: Sequence[Array]) -> Profile:
    """Return the profile of symmetric bands of equal depth, with these porosities from the middle outwards."""
    return _stepped(porosities, np.linspace(0, 1, len(porosities) + 1)[None])
