"""The designs one step away from a design, for a neighbourhood search where there are no gradients."""

import itertools

import numpy as np

from leanstruct.core import Array
from leanstruct.optimizer.local.line_search import along
from leanstruct.optimizer.space import Space

MOST_PAIRS = 2000
_STRIDES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32)


def discrete_moves(space: Space, design: Array, radius: int = 20, categories: bool = True) -> Array:
    """Return the designs with one discrete variable changed.

    A categorical variable takes each other value. An ordered one takes each level within `radius`, and doubling steps
    beyond.
    """
    moved = [np.empty((0, len(space)))]
    for column in _discrete(space, design):
        if space.categorical[column] and not categories:
            continue
        levels = int(space.levels[column])
        steps = np.arange(1, levels if space.variables[column].categorical else radius + 1)
        steps = np.r_[steps, 2 ** np.arange(levels.bit_length() + 1)] if radius > 1 else steps
        codes = np.unique(np.clip(design[column] + np.r_[-steps, steps], 0, levels - 1))
        moved.append(along(design, column, codes[codes != design[column]]))
    designs = np.concatenate(moved)
    # A variable that the move makes active starts in the middle of its range, not at its lower bound.
    return np.where(space.active(design[None]), designs, (space.low + space.high) / 2)


def level_moves(space: Space, design: Array, radius: int = 2) -> Array:
    """Return the designs with one ordered variable changed by up to `radius` levels."""
    columns, steps = np.flatnonzero(space.ordered & space.active(design[None])[0]), np.r_[-radius:0, 1 : radius + 1]
    designs = design + (np.eye(len(space))[columns, None] * steps[:, None]).reshape(-1, len(space))
    return np.asarray(designs[((designs >= space.low) & (designs <= space.high)).all(axis=1)])


def categorical_moves(space: Space, design: Array) -> Array:
    """Return the designs with one categorical variable changed."""
    designs = discrete_moves(space, design, radius=1)
    return np.asarray(designs[(designs != design)[:, space.categorical].any(axis=1)])


def random_move(space: Space, design: Array, random: np.random.Generator) -> Array:
    """Return the design with a few discrete variables changed at random, mostly by a level or two."""
    columns, moved = _discrete(space, design), design.copy()
    count = min(len(columns), 2 + random.binomial(len(columns), 0.25))
    for column in random.choice(columns, count, replace=False).tolist() if count else ():
        step = random.geometric(0.35) * random.choice([-1, 1])
        moved[column] = random.integers(space.levels[column]) if space.categorical[column] else moved[column] + step
    return moved


def paired_moves(space: Space, design: Array, radius: int) -> Array:
    """Return the designs with two discrete variables changed, which is the way to slide along a constraint."""
    steps = [sign * step for step in _STRIDES if step <= radius for sign in (1, -1)]
    pairs = np.array(list(itertools.combinations(_discrete(space, design), 2)), dtype=np.intp).reshape(-1, 2)
    changes = np.array(sorted(itertools.product(steps, steps), key=lambda change: max(map(abs, change))))
    codes = design[pairs] + changes[:, None]
    change, pair = np.argwhere(((codes >= 0) & (codes <= space.high[pairs])).all(axis=2))[:MOST_PAIRS].T
    designs = np.tile(design, (len(pair), 1))
    np.put_along_axis(designs, pairs[pair], codes[change, pair], axis=1)
    return designs


def box_moves(space: Space, design: Array, most: int) -> Array:
    """Return every design of the largest box of levels around this one that holds no more than `most`."""
    columns = _discrete(space, design)
    radius = int(max(most, 1) ** (1 / max(len(columns), 1)) - 1) // 2
    steps = np.array(list(itertools.product(range(-radius, radius + 1), repeat=len(columns))))
    designs = np.tile(design, (len(steps), 1))
    designs[:, columns] += steps
    return designs


def bound_moves(space: Space, design: Array) -> Array:
    """Return the designs with one continuous variable at a bound, where a model may jump."""
    ends = [along(design, column, np.array([space.low[column], space.high[column]])) for column in space.free(design)]
    return np.concatenate([np.empty((0, len(space))), *ends])


def _discrete(space: Space, design: Array) -> list[int]:
    columns: list[int] = np.flatnonzero(~space.continuous & space.active(design[None])[0]).tolist()
    return columns
