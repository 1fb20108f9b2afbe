"""Whole models as populations.

A model is any nest of dataclasses and tuples with arrays in it. The last axis of each array runs over the designs, or
has one entry that all designs share.
"""

import functools
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any, TypeVar, cast

import numpy as np

from leanstruct.lockstep import in_lockstep
from leanstruct.mechanics.arrays import Array, Indices, Mask

T = TypeVar("T")

CHUNK = 5120
"""So many numbers to an array keep a solver's temporaries in the processor's cache."""
FEW = 128
"""For so few designs a solver's time is that of its steps, and looking for equal designs would only add to it."""
MOST_JOINED = 512
"""A larger population gains nothing from sharing a solver's steps with others."""


def take(model: T, designs: Indices | slice) -> T:
    """Some of the designs."""
    return _mapped(lambda array: array if array.shape[-1] == 1 else array[..., designs], model)


def entries(model: T, where: Mask) -> T:
    """Those designs, or cases of designs, for which `where` holds, as a flat population."""
    return _mapped(lambda array: np.broadcast_to(array, where.shape)[where], model)


def unfinished(busy: Mask) -> Indices | None:
    """The designs that an iteration must go on with, once so many are done that it pays to `take` the rest."""
    going = busy if busy.ndim == 1 else np.asarray(busy.any(axis=0))
    left = np.count_nonzero(going)
    return np.flatnonzero(going) if left == 0 or len(going) - left > max(200, len(going) // 4) else None


def choose(where: Mask, chosen: T, other: T) -> T:
    """`numpy.where` for two models of one structure."""
    return _mapped(lambda first, second: np.where(where, first, second), chosen, other)


def of_case(model: T, index: Indices | int) -> T:
    """For each design, one of the cases that lie along the first axis of two-dimensional arrays."""

    def pick(array: Array) -> Array:
        if array.ndim == 1:
            return array
        if len(array) == 1 or isinstance(index, int):
            return cast(Array, array[0 if len(array) == 1 else index])
        return array[index, np.arange(array.shape[1])]

    return _mapped(pick, model)


def gathered(model: T, shape: tuple[int, ...], index: Indices) -> T:
    """Of cases that fill all but the last axis of `shape`, those with the flat numbers `index[..., design]`."""
    where = (*np.unravel_index(index, shape[:-1]), np.arange(shape[-1]))
    return _mapped(lambda array: np.broadcast_to(array, shape)[where], model)


def worst_of(model: T, measure: Array) -> T:
    """For each design, the case with the greatest measure. Cases fill all of its axes but the last."""
    return gathered(model, measure.shape, measure.reshape(-1, measure.shape[-1]).argmax(axis=0))


def stacked(models: list[T]) -> T:
    """Several cases as one model, along a new first axis."""
    return _mapped(lambda *arrays: np.stack(np.broadcast_arrays(*arrays)), *models)


def map_distinct(function: Callable[..., T], *arguments: object) -> T:
    """`function(*arguments)` for a pure function of each design, computed once for each distinct design."""
    arrays: list[Array] = []
    structure = _flattened(arguments, arrays)
    varying = [array for array in arrays if array.shape[-1] > 1]
    if (ask := _ask.get()) and all(array.size <= MOST_JOINED for array in varying):
        answer = ask(_Request(function, structure, arguments, arrays))
        if answer is not None:
            return cast(T, answer)
    if not varying:
        content = tuple((array.shape, array.tobytes()) for array in arrays)
        return cast(T, _remembered(_Call(function, structure, content, arguments)))
    if max(array.size for array in varying) <= FEW:
        return function(*arguments)
    first, kind = distinct([row for array in varying for row in np.atleast_2d(array)])
    step = max(1, CHUNK // max(array.size // array.shape[-1] for array in arrays))
    if len(first) == len(kind):
        chunks: list[Any] = [slice(start, min(start + step, len(kind))) for start in range(0, len(kind), step)]
        sizes = [chunk.stop - chunk.start for chunk in chunks]
        return _joined([function(*take(arguments, chunk)) for chunk in chunks], sizes)
    chunks = [first[start : start + step] for start in range(0, len(first), step)]
    return take(_joined([function(*take(arguments, chunk)) for chunk in chunks], list(map(len, chunks))), kind)


def side_by_side(tasks: Sequence[Callable[[], T]]) -> list[T]:
    """What each task returns. Their like calls of `map_distinct` are made as one, on the joined populations."""

    def run(task: Callable[[], T], ask: Callable[[_Request], Any]) -> T:
        _ask.set(ask)
        return task()

    if len(tasks) < 2 or _ask.get():
        return [task() for task in tasks]
    return in_lockstep(_serve, [functools.partial(run, task) for task in tasks])


@dataclass(frozen=True)
class _Request:
    function: Callable[..., Any]
    structure: object
    arguments: tuple[object, ...]
    arrays: list[Array]


_ask: ContextVar[Callable[[_Request], Any] | None] = ContextVar("ask", default=None)


def _serve(requests: list[_Request]) -> list[Any]:
    """None leaves a call to its own task: one that has no like, or one of a joined call that raised."""
    alike, answers = defaultdict(list), [None] * len(requests)
    for index, request in enumerate(requests):
        alike[request.function, request.structure, tuple([array.shape[:-1] for array in request.arrays])].append(index)
    for indices in (indices for indices in alike.values() if len(indices) > 1):
        with suppress(Exception), np.errstate(all="ignore"):
            for index, answer in zip(indices, _as_one([requests[index] for index in indices]), strict=True):
                answers[index] = answer
    return answers


def _as_one(requests: list[_Request]) -> list[Any]:
    sizes = [max([array.shape[-1] for array in request.arrays]) for request in requests]
    spans = [slice(end - size, end) for size, end in zip(sizes, np.cumsum(sizes).tolist(), strict=True)]

    def join(first: Array, *others: Array) -> Array:
        if first.shape[-1] == 1 and all(other is first or other.tobytes() == first.tobytes() for other in others):
            return first
        whole = np.empty((*first.shape[:-1], spans[-1].stop), np.result_type(first, *others))
        for span, array in zip(spans, (first, *others), strict=True):
            whole[..., span] = array
        return whole

    joined = map(join, *(request.arrays for request in requests))
    found = map_distinct(requests[0].function, *_mapped(lambda _: next(joined), requests[0].arguments))
    return [take(found, span) for span in spans]


@dataclass(frozen=True)
class _Call:
    function: Callable[..., Any]
    structure: object
    content: tuple[tuple[tuple[int, ...], bytes], ...]
    arguments: tuple[object, ...] = field(compare=False)


@functools.lru_cache(maxsize=64)
def _remembered(call: _Call) -> Any:
    """A search asks again and again for the stages that no variable touches."""

    def frozen(array: Array) -> Array:
        copy = array.copy()
        copy.flags.writeable = False
        return copy

    return _mapped(frozen, call.function(*call.arguments))


def distinct(columns: list[Array]) -> tuple[Indices, Indices]:
    """One design of each kind, and the kind of each design."""
    digest = np.zeros(len(columns[0]), dtype=np.uint64)
    for column in columns:
        digest = (digest ^ column.astype(float, copy=False).view(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
        digest ^= digest >> np.uint64(29)
    everyone, ordered = np.arange(len(digest)), np.sort(digest)
    if (ordered[1:] != ordered[:-1]).all():
        return everyone, everyone
    _, first, kind = np.unique(digest, return_index=True, return_inverse=True)
    trusted = all(np.array_equal(column[first][kind], column, equal_nan=True) for column in columns)
    return (first, kind) if trusted else (everyone, everyone)


def _joined(parts: list[T], sizes: list[int]) -> T:
    def join(*arrays: Array) -> Array:
        full = [np.broadcast_to(array, (*array.shape[:-1], size)) for array, size in zip(arrays, sizes, strict=True)]
        return np.concatenate(full, axis=-1)

    return parts[0] if len(parts) == 1 else _mapped(join, *parts)


def _flattened(model: Any, arrays: list[Array]) -> object:
    """Appends the model's arrays, and gives all the rest of it in a form that can be hashed."""
    kind: Any = type(model)
    if kind is np.ndarray:
        arrays.append(model)
        return np.ndarray
    if kind is tuple or kind is list:
        return tuple([_flattened(part, arrays) for part in model])
    if names := _field_names(kind):
        return (kind, *[_flattened(getattr(model, name), arrays) for name in names])
    return model


def _mapped(function: Callable[..., Any], *models: T) -> T:
    """The model in which each array is `function` of the arrays at that place in the models."""
    return cast(T, _walk(function, *models))


def _walk(function: Callable[..., Any], *models: Any) -> Any:
    kind: Any = type(models[0])
    if kind is np.ndarray:
        return function(*models)
    if kind is tuple or kind is list:
        return tuple([_walk(function, *parts) for parts in zip(*models, strict=True)])
    if names := _field_names(kind):
        return kind(*[_walk(function, *[getattr(model, name) for model in models]) for name in names])
    return models[0]


@functools.cache
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(part.name for part in fields(kind)) if is_dataclass(kind) else ()
