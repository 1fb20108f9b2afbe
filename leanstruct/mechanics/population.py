"""Whole models as populations.

A model is any nest of dataclasses and tuples with arrays in it. The last axis of each array runs over the designs, or
has one entry that all designs share.
"""

import functools
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from leanstruct.mechanics.arrays import Array, Indices, Mask

T = TypeVar("T")


def take(model: T, designs: Indices | slice) -> T:
    """Return the model of only these designs. An array that all designs share stays as it is."""
    return mapped(lambda array: array if array.shape[-1] == 1 else array[..., designs], model)


def entries(model: T, where: Mask) -> T:
    """Return those designs, or cases of designs, for which `where` holds, as a population with one axis."""
    return mapped(lambda array: np.broadcast_to(array, where.shape)[where], model)


def unfinished(busy: Mask) -> Indices | None:
    """Return the indices of the designs that are still `busy`, or None while too few are done to be worth dropping."""
    going = busy if busy.ndim == 1 else np.asarray(busy.any(axis=0))
    left = np.count_nonzero(going)
    return np.flatnonzero(going) if left == 0 or len(going) - left > max(200, len(going) // 4) else None


def choose(where: Mask, chosen: T, other: T) -> T:
    """Return the model that has the arrays of `chosen` where the mask holds, and those of `other` elsewhere."""
    return mapped(lambda first, second: np.where(where, first, second), chosen, other)


def of_case(model: T, index: Indices | int) -> T:
    """Return, for each design, the case with this index, from arrays of shape (cases, designs)."""

    def pick(array: Array) -> Array:
        if array.ndim == 1:
            return array
        if len(array) == 1 or isinstance(index, int):
            return cast(Array, array[0 if len(array) == 1 else index])
        return cast(Array, array.ravel()[index * array.shape[1] + np.arange(array.shape[1])])

    return mapped(pick, model)


def least_case(measure: Array) -> Indices:
    """Return the index of each design's least case, from shape (cases, designs).

    It equals `measure.argmin(axis=0)`, which is slow on a few long rows.
    """
    if len(measure) > 4 or measure.shape[-1] < 1000 or np.isnan(least := measure.min(axis=0)).any():
        return np.asarray(measure.argmin(axis=0))
    index, beyond = np.zeros(least.shape, dtype=np.intp), np.ones(least.shape, dtype=bool)
    for row in measure[:-1]:
        beyond &= row != least
        index += beyond
    return index


def gathered(model: T, shape: tuple[int, ...], index: Indices) -> T:
    """Return the cases with the flat numbers `index[..., design]`. They fill all but the last axis of `shape`."""
    where = (*np.unravel_index(index, shape[:-1]), np.arange(shape[-1]))
    return mapped(lambda array: np.broadcast_to(array, shape)[where], model)


def worst_of(model: T, measure: Array) -> T:
    """Return, for each design, the case with the greatest measure. Cases fill all of its axes but the last."""
    return gathered(model, measure.shape, measure.reshape(-1, measure.shape[-1]).argmax(axis=0))


def stacked(models: list[T]) -> T:
    """Return several cases as one model, along a new first axis."""
    return mapped(lambda *arrays: np.stack(np.broadcast_arrays(*arrays)), *models)


def distinct(columns: list[Array]) -> tuple[Indices, Indices]:
    """Return the index of one design of each kind, and the kind of each design.

    Designs are of one kind if they are equal in all the columns, each of shape (designs,).
    """
    bits = [column.astype(float, copy=False).view(np.uint64) for column in columns]
    changes = np.arange(len(bits[0])) == 0
    for column in bits:
        changes[1:] |= column[1:] != column[:-1]
    # All the options of a schedule's member stand together, and share the stages before strengthening.
    if np.count_nonzero(changes) > len(changes) // 2:
        return _distinct_by_hash(bits)
    starts = np.flatnonzero(changes)
    first, kind = _distinct_by_hash([column[starts] for column in bits])
    return starts[first], kind[np.cumsum(changes) - 1]


def _distinct_by_hash(columns: list[NDArray[np.uint64]]) -> tuple[Indices, Indices]:
    everyone, digest = np.arange(len(columns[0])), np.zeros(len(columns[0]), dtype=np.uint64)
    for column in columns:
        digest = (digest ^ column) * np.uint64(0x9E3779B97F4A7C15)
        digest ^= digest >> np.uint64(29)
    # With each design's number in the low bits, a plain sort does the work of a far slower `argsort`.
    low_bits = np.uint64(2 ** len(digest).bit_length() - 1)
    ordered = np.sort(digest & ~low_bits | everyone.astype(np.uint64))
    order, changes = (ordered & low_bits).astype(np.intp), np.append(True, ordered[1:] ^ ordered[:-1] > low_bits)
    if changes.all():
        return everyone, everyone
    first, kind = order[changes], np.empty_like(everyone)
    kind[order] = np.cumsum(changes) - 1
    twin = first[kind]
    trusted = all(np.array_equal(column[twin], column) for column in columns)
    return (first, kind) if trusted else (everyone, everyone)


def joined(parts: list[T], sizes: list[int]) -> T:
    """Return one population of the designs of all the parts, whose numbers of designs are `sizes`."""

    def join(*arrays: Array) -> Array:
        full = [np.broadcast_to(array, (*array.shape[:-1], size)) for array, size in zip(arrays, sizes, strict=True)]
        return np.concatenate(full, axis=-1)

    return parts[0] if len(parts) == 1 else mapped(join, *parts)


def flattened(model: Any, arrays: list[Array]) -> object:
    """Append the model's arrays to `arrays`, and return all the rest of it in a form that can be hashed."""
    kind: Any = type(model)
    if kind is np.ndarray:
        arrays.append(model)
        return np.ndarray
    if kind is tuple or kind is list:
        return tuple([flattened(part, arrays) for part in model])
    names = _field_names(kind)
    if names:
        return (kind, *[flattened(getattr(model, name), arrays) for name in names])
    return model


def mapped(function: Callable[..., Any], *models: T) -> T:
    """Return the model in which each array is `function` of the arrays at that place in the `models`."""
    return cast(T, _walk_one(function, models[0]) if len(models) == 1 else _walk(function, *models))


def _walk_one(function: Callable[[Array], Any], model: Any) -> Any:
    """Do what `_walk` does for a single model, in half the time."""
    kind: Any = type(model)
    if kind is np.ndarray:
        return function(model)
    if kind is tuple or kind is list:
        return tuple([_walk_one(function, part) for part in model])
    names = _field_names(kind)
    if names:
        return kind(*[_walk_one(function, getattr(model, name)) for name in names])
    return model


def _walk(function: Callable[..., Any], *models: Any) -> Any:
    kind: Any = type(models[0])
    if kind is np.ndarray:
        return function(*models)
    if kind is tuple or kind is list:
        return tuple([_walk(function, *parts) for parts in zip(*models, strict=True)])
    names = _field_names(kind)
    if names:
        return kind(*[_walk(function, *[getattr(model, name) for model in models]) for name in names])
    return models[0]


@functools.cache
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(part.name for part in fields(kind)) if is_dataclass(kind) else ()
