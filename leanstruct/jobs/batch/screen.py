"""What a problem says about many cases at once, before any is evaluated."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from leanstruct.core import Mask, Text, Values
from leanstruct.jobs.batch.cases import Case, Stack, stacks
from leanstruct.study.build import MAX_CORNERS, corner_designs

BLOCK = 10_000


class Side(NamedTuple):
    """A part of a member that gets its own design, such as one face."""

    path: str
    """The path of the input that selects this side."""
    option: str
    label: Text


def cases_with_conflicts(cases: Sequence[Case]) -> Iterator[int]:
    """The cases whose own studies may be refused. Building a study for every row would take far longer."""
    for start, stack in _stacks_in_blocks(cases):
        count = len(stack.places)
        refused, unavoidable = np.zeros(count, dtype=bool), np.ones(count, dtype=bool)
        for corners in itertools.islice(corner_designs(stack.template), MAX_CORNERS):
            ends = corners.take(np.tile(np.arange(corners.size), count))
            values = stack.inserted(ends, np.repeat(np.arange(count), corners.size))
            on_whole_range, standing = _conflicts(stack, values)
            refused |= on_whole_range.reshape(count, -1).any(axis=1)
            unavoidable &= standing.reshape(count, -1).all(axis=1)
        yield from (start + stack.places[refused | unavoidable]).tolist()


def sides(cases: Sequence[Case]) -> dict[int, Side]:
    """The part that each case's loads concern, where the problem tells parts apart."""
    found: dict[int, Side] = {}
    for start, stack in _stacks_in_blocks(cases):
        count = len(stack.places)
        values = stack.inserted(
            next(corner_designs(stack.template)).take(np.zeros(count, dtype=np.intp)), np.arange(count)
        )
        loaded_part = stack.template.problem.schedule_rules.loaded_part
        state = loaded_part(values) if loaded_part else None
        if state:
            options = [Side(state.name, option, label) for option, label in state.options.items()]
            chosen = [options[index] for index in np.broadcast_to(state.index, count).tolist()]
            found |= dict(zip((start + stack.places).tolist(), chosen, strict=True))
    return found


def _stacks_in_blocks(cases: Sequence[Case]) -> Iterator[tuple[int, Stack]]:
    for start in range(0, len(cases), BLOCK):
        yield from ((start, stack) for stack in stacks(cases[start : start + BLOCK]))


def _conflicts(stack: Stack, values: Values) -> tuple[Mask, Mask]:
    """The designs with a conflict that refuses a whole range, and those with any."""
    on_whole_range, standing = np.zeros((2, values.size), dtype=bool)
    with np.errstate(all="ignore"):
        for conflict in stack.template.problem.conflicts(values):
            standing |= conflict.where
            on_whole_range |= conflict.whole_range and conflict.where
    return on_whole_range, standing
