"""The stress–strain path and the growth of damage at the worst point of a single design."""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.cycles import HalfCycle, Programme, mean_rate
from leanstruct.mechanics.sandwich.fibres import Stressed, intensity, load_fibres
from leanstruct.mechanics.sandwich.history import History
from leanstruct.mechanics.sandwich.section import SHEAR, Section

_SAMPLES = 41


@dataclass(frozen=True)
class Point:
    layer: int
    fibre: int
    place: int
    """The index of its section."""
    sheared: bool
    """Whether shear makes up most of its strain intensity."""

    def of(self, field: Array) -> float:
        """Return its entry in an array of shape (designs, layers, fibres, sections), whose last two axes may have one
        entry.
        """
        return float(field[0, self.layer, self.fibre % field.shape[2], self.place % field.shape[3]])


def worst_point(programme: Programme, history: History) -> Point:
    """Return the point at which life ends, or if nothing is damaged, that which the first loading strains most.

    Strains are compared over the yield strain.
    """
    section, first = programme.rod.section, history.solved[0]
    measure = intensity(section, first.state.strains) / first.yields
    if programme.damage is not None:
        ending = next((cycle for cycle in history.solved if cycle.ended[0]), history.solved[-1])
        before = next(cycle for cycle in reversed(history.solved) if cycle.k[0] < ending.k[0])
        measure = -programme.damage.remaining(before.consumed, mean_rate(before, ending, ending.k - before.k))
    _, layer, fibre, place = map(int, np.unravel_index(measure.argmax(), measure.shape))
    normal, shear = section.layer_strains(first.state.strains)
    of_normal = section.materials.normal[0, layer] * normal[0, layer, fibre, place] ** 2
    of_shear = section.materials.shear[0, layer] * shear[0, layer, 0, place] ** 2
    return Point(layer, fibre, place, bool(of_shear > of_normal))


def path_of(section: Section, cycle: HalfCycle, point: Point) -> Array:
    """Return the strain and the stress in Pa at the point through one half-cycle, with shape (2, samples).

    The section's strains are taken to grow in proportion.
    """
    here = slice(point.place, point.place + 1)
    yields = np.broadcast_to(cycle.yields, cycle.solution.secant.shape)[..., here]
    steps = cycle.solution.state.strains[..., here] * np.linspace(0, 1, _SAMPLES)
    start = _strain_and_stress(section, cycle.previous_state, point)[:, here]
    path: Array = start + cycle.sign * _strain_and_stress(section, load_fibres(section, steps, yields).state, point)
    return path


def _strain_and_stress(section: Section, state: Stressed, point: Point) -> Array:
    if point.sheared:
        return np.stack([state.strains[0, SHEAR], state.shear[0]])
    fibre = 0, point.layer, point.fibre
    return np.stack([section.layer_strains(state.strains)[0][fibre], state.normal[fibre]])


def damage_growth(programme: Programme, history: History, point: Point) -> tuple[Array, Array]:
    """Return numbers of half-cycles, up to the last that the point survives, and its damage η after each."""
    damage, end = programme.damage, np.floor(history.life[0])
    numbers, levels = [1.0], [0.0]
    for last, reached in zip(history.solved, history.solved[1:], strict=False):
        if damage is None or last.k[0] >= end:
            break
        span = min(reached.k[0], end) - last.k[0]
        for count in np.unique(np.ceil(span * np.sin(np.linspace(0, np.pi / 2, _SAMPLES)[1:]) ** 2))[:, None]:
            consumed = damage.after(last.consumed, mean_rate(last, reached, count), count)
            numbers.append(last.k[0] + count[0])
            levels.append(point.of(damage.level(consumed)))
    return np.array(numbers), np.array(levels)
