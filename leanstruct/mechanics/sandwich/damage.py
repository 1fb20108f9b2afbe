"""The kinetic equation of damage, ηk = ηk−1 + A S^α / (1 − γ ηk)^β, for one half-cycle or for many at once.

With m = β + 1, the intact share v = (1 − γη)^m falls almost evenly: in the units t = v / (m γ A S^α), one half-cycle
leads from t (1 + 1/(m t))^m to t. The function Φ(t) = t − b ln(t + s), with b = β/2m and s = −(2β + 1)/6m, falls by
1 + O(t⁻³) in each such step, so it counts half-cycles and lets any number of them be taken together.
Damage is held as 1 − v, `consumed`, which keeps its digits when it is tiny.
"""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array

_NEAR_THE_END = 1000.0
"""Below this t, a single half-cycle is solved exactly rather than through Φ."""


@dataclass(frozen=True)
class Damage:
    """Constants that broadcast against the points. β must be at least 1, and γ in (0, 1]."""

    a: Array
    alpha: Array
    beta: Array
    gamma: Array

    def rate(self, stress_ratio: Array) -> Array:
        """Return A S^α, the damage that one half-cycle does to sound material. S is stress over yield stress."""
        return np.maximum(self.a * stress_ratio**self.alpha, 1e-100)

    def level(self, consumed: Array) -> Array:
        """Return the damage η, from 0 to 1, that belongs to the `consumed` share."""
        with np.errstate(divide="ignore"):
            return np.minimum(-np.expm1(np.log1p(-consumed) / (self.beta + 1)) / self.gamma, 1)

    def remaining(self, consumed: Array, rate: Array) -> Array:
        """Return the number of half-cycles that are left at this rate.

        It is 1 or more exactly if the next half-cycle has a root with η ≤ 1.
        """
        return self._remaining(*self._time_scale(consumed, rate)[1:])

    def _remaining(self, now: Array, end: Array) -> Array:
        last = _step_to(end, self.beta + 1)
        weight, shift = self._logarithm()
        ahead = now - end - last
        counted = 1 + ahead - weight * np.log1p(np.maximum(ahead, 0) / (end + last + shift))
        return np.where(ahead >= 0, counted, np.maximum(now - end, 0) / last)

    def after(self, consumed: Array, rate: Array, count: Array) -> Array:
        """Return the consumed share after `count` more half-cycles. A point that does not survive them has η = 1."""
        unit, now, end = self._time_scale(consumed, rate)
        # One half-cycle takes from t at most (e² − 1)/2, so most points are plainly alive.
        alive = now - end > 4 * count
        if not alive.all():
            alive = self._remaining(now, end) >= count
        now = np.maximum(now, end)
        weight, shift = self._logarithm()
        fall = np.minimum(count, now - end)
        for _ in range(4):
            miss = count - fall - weight * np.log1p(-fall / (now + shift))
            fall = np.minimum(fall + miss / np.maximum(1 - weight / (now - fall + shift), 0.01), now - end)
        exact = alive & (count == 1) & (now < _NEAR_THE_END)
        if exact.any():
            fall[exact] = _step_from(now[exact], np.broadcast_to(self.beta + 1, now.shape)[exact])
        return np.where(alive, consumed + unit * fall, 1 - (1 - self.gamma) ** (self.beta + 1))

    def _time_scale(self, consumed: Array, rate: Array) -> tuple[Array, Array, Array]:
        """The unit of t, t now, and the least t that can be reached: at the double root, or at η = 1."""
        power = self.beta + 1
        unit = power * self.gamma * rate
        return unit, (1 - consumed) / unit, np.maximum(self.beta / power, (1 - self.gamma) ** power / unit)

    def _logarithm(self) -> tuple[Array, Array]:
        return self.beta / (2 * self.beta + 2), -(2 * self.beta + 1) / (6 * self.beta + 6)


def _step_to(t: Array, power: Array) -> Array:
    """The fall of t in the half-cycle that ends at `t`."""
    fall: Array = t * np.expm1(power * np.log1p(1 / (power * t)))
    return fall


def _step_from(t: Array, power: Array) -> Array:
    """The fall in the half-cycle that starts at `t`. From below, Newton's method cannot pass the first root."""
    fall = np.ones_like(t)
    for _ in range(12):
        end = t - fall
        needed = _step_to(end, power)
        slope = (1 + needed / end) * (1 - power / (power * end + 1))
        fall = fall + (needed - fall) / np.maximum(slope, 1e-6)
    return fall
