"""From one half-cycle to a later one, by Moskvitin's rule.

Half-cycle k ≥ 2 is solved like a first loading, for the range of the load and with the yield strain times αk, and
state k = state k−1 ∓ that solution. The solutions change slowly with k, so their alternating sum is a fixed centre
± (Δ/2 + Δ′/4), by Boole's summation formula. A jump over many half-cycles therefore needs one solve, at its end.
"""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.rows import take
from leanstruct.mechanics.sandwich.damage import Damage
from leanstruct.mechanics.sandwich.fibres import Loaded, Stressed, intensity, load_fibres
from leanstruct.mechanics.sandwich.hardening import Hardening, masing, with_damage
from leanstruct.mechanics.sandwich.rod import Rod
from leanstruct.mechanics.sandwich.solve import Loading, Method, elastic_strains

JUMP_TOLERANCE = 0.02
HORIZON = 1e9
"""The longest life that is counted, in half-cycles."""
ONE_BY_ONE = 8
"""The first half-cycles change too fast to be jumped over."""


@dataclass(frozen=True)
class Programme:
    """A rod and the half-cycles that it must bear."""

    rod: Rod
    half_cycles: Array
    ratio: Array
    """The load of the even half-cycles over that of the odd ones."""
    hardening: Hardening
    damage: Damage | None
    """Its constants are by design and layer, with two more axes of one entry. A is zero in a layer without damage."""
    tolerance: Array
    """The relative change of αk that one jump may span. Zero solves every half-cycle."""
    method: Method


@dataclass(frozen=True)
class HalfCycle:
    """The state of each design after the half-cycle with the number k."""

    k: Array
    elastic: Array
    """The strains of an elastic rod under the first load."""
    yields: Array
    solution: Loaded
    """The solution for the range of the load."""
    trend: Stressed
    """The change of that solution from one half-cycle to the next."""
    state: Stressed
    rate: Array
    """The damage that this half-cycle does to sound material, at each fibre."""
    consumed: Array
    life: Array
    """By design and layer. Infinite until a layer fails; the others are then carried on at their present rates."""

    @property
    def ended(self) -> Mask:
        """Whether the life of each design has ended."""
        return np.isfinite(self.life[:, 0])

    @property
    def sign(self) -> Array:
        """The direction of this half-cycle: 1 if it is odd, and −1 if it is even."""
        return direction(self.k)

    @property
    def solved(self) -> Mask:
        """Whether the solution converged, for each design."""
        return np.asarray(np.isfinite(self.state.strains).all(axis=(1, 2)))

    @property
    def previous_state(self) -> Stressed:
        """The state at the start of this half-cycle."""
        return self.state.plus(self.solution.state, -self.sign)


def direction(k: Array) -> Array:
    """Return 1 for an odd number k of a half-cycle, which loads as the first does, and −1 for an even one."""
    return 2 * (k % 2) - 1


def solve_loading(rod: Rod, method: Method, elastic: Array, factor: Array, yields: Array, start: Array) -> Array:
    """Return the strains, with shape (designs, 4, sections), under `factor` times the loads.

    `elastic` holds the strains of an elastic rod under the loads, so a rod that stays elastic needs no iteration. The
    others start from `start`.
    """
    strains = elastic * factor[:, None, None]
    plastic = np.asarray((intensity(rod.section, strains) > yields).any(axis=(1, 2, 3)))
    if plastic.any():
        loading = Loading(rod, rod.statics * factor[:, None, None], yields)
        strains[plastic] = method(take(loading, plastic), start[plastic])
    return strains


def first_half_cycle(programme: Programme) -> HalfCycle:
    """Return the state after the first loading from rest."""
    rod, one = programme.rod, np.ones_like(programme.ratio)
    elastic, yields = elastic_strains(rod), rod.section.materials.yield_strain[..., None, None]
    solution = load_fibres(rod.section, solve_loading(rod, programme.method, elastic, one, yields, elastic), yields)
    sound, state = np.zeros_like(solution.secant), solution.state
    return HalfCycle(
        one, elastic, yields, solution, state.times(0 * one), state, sound, sound, np.full((len(one), 3), np.inf)
    )


def next_number(programme: Programme, last: HalfCycle) -> Array:
    """Return the number of the half-cycle to solve next, for each design.

    It follows from the materials alone, so responses stay smooth in the sizes.
    """
    k, hardening = last.k, programme.hardening
    drift = hardening.drift(np.maximum(k, 2), 1.0 if programme.damage is None else programme.damage.alpha[..., 0, 0])
    stride = np.minimum(programme.tolerance / np.maximum(drift, 1e-9), 1)
    jump = np.maximum(np.floor((k - 1) * np.expm1(stride)), 1)
    # Once such a rod has shaken down, all later half-cycles are alike and any jump is exact.
    settled = hardening.never_softens & (last.solution.secant == 1).all(axis=(1, 2, 3)) & (programme.tolerance > 0)
    jump = np.where(k < ONE_BY_ONE, 1, np.where(settled, HORIZON, jump))
    return np.minimum(k + jump, np.where(k < programme.half_cycles, programme.half_cycles, HORIZON))


def later_half_cycle(programme: Programme, last: HalfCycle, k: Array) -> HalfCycle:
    """Return the state after the half-cycle k of each design, which may lie many half-cycles after `last`."""
    rod, span, count = programme.rod, 1 - programme.ratio, k - last.k
    yields = rod.section.materials.yield_strain[..., None, None] * _yield_factor(programme, last, k)
    before = last.solution.state
    start = _forecast(last, k, span)
    solution = load_fibres(rod.section, solve_loading(rod, programme.method, last.elastic, span, yields, start), yields)
    trend = solution.state.plus(before, -np.ones_like(k)).times(1 / count)
    state = last.state.plus(solution.state, direction(k))
    if (count > 1).any():
        centre = last.state.plus(before, -last.sign / 2).plus(last.trend, -last.sign / 4)
        jumped = centre.plus(solution.state, direction(k) / 2).plus(trend, direction(k) / 4)
        state = state.times((count == 1).astype(float)).plus(jumped, (count > 1).astype(float))
    reached = replace(last, k=k, yields=yields, solution=solution, trend=trend, state=state)
    return reached if programme.damage is None else _damaged(programme.damage, last, reached)


def _forecast(last: HalfCycle, k: Array, span: Array) -> Array:
    """Strains to start from: the last solution, carried on as a straight line in ln(k − 1)."""
    extrapolation = np.where(last.k > 2, (last.k - 1) * np.log((k - 1) / np.maximum(last.k - 1, 1)), 0)
    scaled = last.solution.state.strains * np.where(k == 2, span, 1)[:, None, None]
    return scaled + last.trend.strains * extrapolation[:, None, None]


def _yield_factor(programme: Programme, last: HalfCycle, k: Array) -> Array:
    law, damage = programme.hardening, programme.damage
    factor = masing(k[:, None], law.q, law.kappa)[..., None, None]
    if damage is None or not law.by_damage.any():
        return factor
    number, skipped = k[:, None, None, None], (k - last.k - 1)[:, None, None, None]
    consumed = last.consumed
    if skipped.any():
        consumed = np.where(skipped > 0, damage.after(consumed, last.rate, skipped), consumed)
    coupled = with_damage(
        number, damage.level(consumed), damage.alpha, law.c[..., None, None], law.decay[..., None, None]
    )
    return np.where(law.by_damage[..., None, None], np.maximum(coupled, 1e-6), factor)


def _damaged(damage: Damage, last: HalfCycle, reached: HalfCycle) -> HalfCycle:
    reached = replace(reached, rate=damage.rate(reached.solution.stress_ratio))
    count = reached.k - last.k
    rate = mean_rate(last, reached, count)
    left = damage.remaining(last.consumed, rate).min(axis=(2, 3))
    ends = (left.min(axis=1) < count) & ~last.ended
    if ends.any():
        # Only the half-cycles up to the end count towards the mean rate.
        for _ in range(2):
            until_end = mean_rate(last, reached, np.clip(left.min(axis=1), 1, count))
            left = damage.remaining(last.consumed, until_end).min(axis=(2, 3))
        left *= np.minimum((count - 1e-6) / np.maximum(left.min(axis=1), 1e-6), 1)[:, None]
        reached = replace(reached, life=np.where(ends[:, None], last.k[:, None] + left, last.life))
    return replace(reached, consumed=damage.after(last.consumed, rate, count[:, None, None, None]))


def mean_rate(last: HalfCycle, reached: HalfCycle, count: Array) -> Array:
    """Return the mean rate of damage over the first `count` half-cycles of a jump, for each fibre.

    Over a jump the rate is taken as linear in ln(k − 1).
    """
    start = np.maximum(last.k - 1, 0.5)
    # The two-point Gauss rule for a sum, which is exact for one term or two.
    middle, spread = last.k - 1 + (count + 1) / 2, np.sqrt((count**2 - 1) / 12)
    share = np.log((middle**2 - spread**2) / start**2) / (2 * np.log((reached.k - 1) / start))
    share = np.minimum(share, 1)[:, None, None, None]
    rate: Array = last.rate * (1 - share) + reached.rate * share
    return rate
