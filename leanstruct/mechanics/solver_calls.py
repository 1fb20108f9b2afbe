"""Calling a solver as seldom as possible, on arrays of the size that suits it.

For a few designs a solver's time is that of its steps, whatever the number of designs. So small calls are remembered,
and those that are made side by side become one. Large calls leave out equal designs, and go in chunks.
"""

import functools
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import accumulate, islice
from typing import Any, TypeVar, cast

import numpy as np

from leanstruct.lockstep import in_lockstep
from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.population import distinct, flattened, joined, mapped, take

T = TypeVar("T")

CHUNK = 5120
"""The most numbers in one array, which keeps a solver's temporaries in the processor's cache."""
FEW = 256
"""Up to so many cases, arrays of one shape are quicker than broadcasting, and equal designs are not worth finding."""
MOST_JOINED = 1024
"""A call with more cases gains nothing from sharing a solver's steps with others."""


@dataclass(frozen=True)
class _Call:
    function: Callable[..., Any]
    structure: object
    content: tuple[tuple[tuple[int, ...], bytes], ...]
    """The shapes and bytes of the arrays, for a call that is to be remembered."""
    arguments: tuple[object, ...] = field(compare=False)
    arrays: list[Array] = field(compare=False)
    shape: tuple[int, ...] = field(compare=False)


Ask = Callable[[list[_Call]], list[Any]]
_ask: ContextVar[Ask | None] = ContextVar("ask", default=None)


def map_distinct(function: Callable[..., T], *arguments: object) -> T:
    """Return `function(*arguments)`, computed once for each distinct design.

    The function must be pure and treat each case of each design by itself. All arrays broadcast against each other, and
    it must take them in any shape.
    """
    arrays: list[Array] = []
    structure = flattened(arguments, arrays)
    shape = np.broadcast_shapes(*{array.shape for array in arrays})
    if shape[-1] > 1 and math.prod(shape) > MOST_JOINED:
        return cast(T, _answer(_Call(function, structure, (), arguments, arrays, shape)))
    content = tuple([(array.shape, array.tobytes()) for array in arrays])
    return cast(T, _remembered(_Call(function, structure, content, arguments, arrays, shape)))


def side_by_side(tasks: Sequence[Callable[[], T]]) -> list[T]:
    """Run the tasks in turns and return their results, with their calls of the same solver batched into one.

    The calls of inner tasks are batched too.
    """

    def run(task: Callable[[], T], ask: Ask) -> T:
        _ask.set(ask)
        return task()

    def serve(asked: list[list[_Call]]) -> list[list[Any]]:
        answers = iter((_ask.get() or _serve)([call for calls in asked for call in calls]))
        return [list(islice(answers, len(calls))) for calls in asked]

    if len(tasks) < 2:
        return [task() for task in tasks]
    return in_lockstep(serve, [functools.partial(run, task) for task in tasks])


@functools.lru_cache(maxsize=64)
def _remembered(call: _Call) -> Any:
    """Answer a call from a cache. A search asks again and again for the stages that no variable touches."""

    def frozen(array: Array) -> Array:
        copy = array.copy()
        copy.flags.writeable = False
        return copy

    return mapped(frozen, _answer(call))


def forget_calls() -> None:
    """Empty the cache of calls, so that a benchmark that repeats its work measures all of it."""
    _remembered.cache_clear()


def _answer(call: _Call) -> Any:
    size = math.prod(call.shape)
    if size <= MOST_JOINED and (ask := _ask.get()) and (answer := ask([call])[0]) is not None:
        return answer
    return _as_one([call])[0] if size <= FEW else _in_chunks(call.function, call.arguments, call.arrays)


def _serve(calls: list[_Call]) -> list[Any]:
    """Answer the calls in batches.

    Return None for a call that cannot be batched with any other, or whose batch raised.
    """
    alike, answers = defaultdict(list), [None] * len(calls)
    for index, call in enumerate(calls):
        alike[call.function, call.structure].append(index)
    for indices in (indices for indices in alike.values() if len(indices) > 1):
        with suppress(Exception), np.errstate(all="ignore"):
            for index, answer in zip(indices, _as_one([calls[index] for index in indices]), strict=True):
                answers[index] = answer
    return answers


def _as_one(calls: list[_Call]) -> list[Any]:
    """Answer the calls by solving all their cases as one population."""
    ends = list(accumulate([math.prod(call.shape) for call in calls], initial=0))
    places = [(slice(start, end), call.shape) for start, end, call in zip(ends, ends[1:], calls, strict=False)]
    size = ends[-1]

    def join(*arrays: Array) -> Array:
        first = arrays[0]
        if size > FEW and first.shape == (1,) and all(other.tobytes() == first.tobytes() for other in arrays):
            return first
        if len(arrays) == 1 and first.size == size:
            return first.ravel()
        whole = np.empty(size, np.result_type(*arrays))
        for (span, shape), array in zip(places, arrays, strict=True):
            whole[span].reshape(shape)[...] = array
        return whole

    arrays = list(map(join, *(call.arrays for call in calls)))
    remaining = iter(arrays)
    function, arguments = calls[0].function, mapped(lambda _: next(remaining), calls[0].arguments)
    found = function(*arguments) if size <= FEW else _in_chunks(function, arguments, arrays)

    def part(span: slice, shape: tuple[int, ...], array: Array) -> Array:
        return array[span].reshape(shape) if len(array) == size else np.full(shape, array)

    return [mapped(functools.partial(part, *place), found) for place in places]


def _in_chunks(function: Callable[..., T], arguments: tuple[object, ...], arrays: list[Array]) -> T:
    varying = [array for array in arrays if array.shape[-1] > 1]
    if not varying:
        return function(*arguments)
    first, kind = distinct([row for array in varying for row in array.reshape(-1, array.shape[-1])])
    step = max(1, CHUNK // max(array.size // array.shape[-1] for array in arrays))
    if len(first) == len(kind):
        chunks: list[Any] = [slice(start, min(start + step, len(kind))) for start in range(0, len(kind), step)]
        sizes = [chunk.stop - chunk.start for chunk in chunks]
        return joined([function(*take(arguments, chunk)) for chunk in chunks], sizes)
    if len(first) <= min(step, MOST_JOINED):
        return take(map_distinct(function, *take(arguments, first)), kind)
    chunks = [first[start : start + step] for start in range(0, len(first), step)]
    return take(joined([function(*take(arguments, chunk)) for chunk in chunks], list(map(len, chunks))), kind)
