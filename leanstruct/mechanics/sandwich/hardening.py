"""The factor αk on the yield strain in half-cycle k ≥ 2."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask

_DAMAGE_DRIFT = 0.5
"""About how fast the logarithm of the mean damage rate changes with ln k. Formula 19 holds its root of order α."""


def masing(k: Array, q: Array, kappa: Array) -> Array:
    """Return the factor αk = q (k − 1)^κ of the generalised Masing rule, for the half-cycle with the number k."""
    factor: Array = q * (k - 1) ** kappa
    return factor


def with_damage(k: Array, damage: Array, alpha: Array, c: Array, decay: Array) -> Array:
    """Return the factor αk from the damage after half-cycle k − 1.

    Starovoitov, Abdusattarov and Ruzieva, formula 19.
    """
    memory = _memory(k, decay)
    factor: Array = memory + c * (1 - memory / 2) * ((1 - (1 - damage) ** (1 + alpha)) / (k - 1)) ** (1 / alpha)
    return factor


def _memory(k: Array, decay: Array) -> Array:
    share: Array = decay ** (k - 2) * (1 + decay)
    return share


@dataclass(frozen=True)
class Hardening:
    """Constants by design and layer."""

    by_damage: Mask
    """Whether the layer follows formula 19 rather than Masing's rule."""
    q: Array
    kappa: Array
    c: Array
    decay: Array

    def drift(self, k: Array, alpha: Array | float) -> Array:
        """Return, for each design, how fast ln αk changes with ln k in the layer where it changes most."""
        k = k[:, None]
        fading = -k * np.log(self.decay) * _memory(k, self.decay) / 2
        fastest: Array = np.where(self.by_damage, fading + _DAMAGE_DRIFT / alpha, np.abs(self.kappa)).max(axis=1)
        return fastest

    @property
    def never_softens(self) -> Mask:
        """Whether αk never falls with k in any layer of each design."""
        return np.asarray((~self.by_damage & (self.kappa >= 0)).all(axis=1))
