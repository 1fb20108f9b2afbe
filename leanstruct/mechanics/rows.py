"""Picking designs out of records whose arrays all have one row for each design.

`mechanics.population` serves models whose designs run along the last axis and may share an entry. The designs of the
rod and of the nonlinear beam run along the first, because numpy multiplies and solves stacks of matrices that way.
"""

import copy
from dataclasses import is_dataclass
from typing import TypeVar

import numpy as np

from leanstruct.mechanics.arrays import Indices, Mask

T = TypeVar("T")


def take(record: T, rows: Indices | Mask | slice) -> T:
    """Return a copy of the dataclass that holds only the designs in `rows`."""
    if isinstance(rows, np.ndarray) and rows.dtype == bool and rows.all():
        return record
    part = copy.copy(record)
    for name, value in vars(record).items():
        if isinstance(value, np.ndarray):
            vars(part)[name] = value[rows]
        elif is_dataclass(value):
            vars(part)[name] = take(value, rows)
    return part


def put(record: T, rows: Indices, part: T) -> None:
    """Write `part` over those designs of `record`, in place."""
    for name, value in vars(record).items():
        if isinstance(value, np.ndarray):
            value[rows] = vars(part)[name]
        elif is_dataclass(value):
            put(value, rows, vars(part)[name])


def join(parts: list[T]) -> T:
    """Return one record that holds the designs of all the parts, in their order."""
    whole = copy.copy(parts[0])
    for name, value in vars(parts[0]).items():
        pieces = [vars(part)[name] for part in parts]
        if isinstance(value, np.ndarray):
            vars(whole)[name] = np.concatenate(pieces)
        elif is_dataclass(value):
            vars(whole)[name] = join(pieces)
    return whole
