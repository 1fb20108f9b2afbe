"""Design variables, and the numbers that stand for them in a search."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import NUMBER, Dimension
from leanstruct.core.text import Text

Scalar = bool | int | float | str
MOST_LISTED = 200
"""The values of a variable with so few steps are worked out once."""


@dataclass(frozen=True)
class Condition:
    """Holds when the input at `path` has one of these options."""

    path: str
    options: tuple[str | bool, ...]


@dataclass(frozen=True)
class Variable:
    """An input with a range.

    A search sees each variable as one number, its code: the SI value if it is continuous, else the index of its level.
    """

    path: str
    label: Text
    kind: Literal["continuous", "whole", "stepped", "choice"]
    dimension: Dimension = NUMBER
    low: float = 0.0
    high: float = 0.0
    step: float = 0.0
    choices: tuple[Scalar, ...] = ()
    """Names as the user listed them; numbers in rising order."""
    conditions: tuple[Condition, ...] = ()
    """The variable is inactive in a design that does not meet them all."""

    @property
    def categorical(self) -> bool:
        """Whether it chooses among options that have no order, such as products."""
        return self.kind == "choice" and isinstance(self.choices[0], str | bool)

    @property
    def levels(self) -> int:
        """How many values it can take; 0 if it is continuous."""
        if self.kind == "continuous":
            return 0
        return len(self.choices) or int((self.high - self.low) / self.step + 1e-9) + 1

    @property
    def code_range(self) -> tuple[float, float]:
        return (0.0, self.levels - 1.0) if self.levels else (self.low, self.high)

    def numbers(self, codes: Array) -> Array:
        """The SI values of a variable that is not categorical."""
        if self.kind == "continuous":
            return codes
        if self.choices:
            return np.array(self.choices, dtype=float)[codes.astype(np.intp)]
        index = codes.astype(np.intp)
        if self.levels <= MOST_LISTED and not np.count_nonzero((index != codes) | (index < 0) | (index >= self.levels)):
            return self._listed[index]
        levels, index = np.unique(codes, return_inverse=True)
        return self._steps(levels.tolist())[index]

    @cached_property
    def _listed(self) -> Array:
        return self._steps(range(self.levels))

    def _steps(self, levels: Iterable[float]) -> Array:
        """Rounding makes six steps of 50 mm exactly 300 mm, which a face of 300 mm then admits."""
        exact = np.array([float(f"{self.low + level * self.step:.14g}") for level in levels])
        return np.clip(np.where(np.abs(exact) < 1e-9 * self.step, 0.0, exact), self.low, self.high)

    def codes(self, values: Sequence[Scalar]) -> Array:
        if self.categorical:
            return np.array([self.choices.index(value) for value in values], dtype=float)
        numbers = np.array(values, dtype=float)
        if self.choices:
            return np.array(np.abs(numbers[:, None] - np.array(self.choices, dtype=float)).argmin(axis=1), dtype=float)
        return np.rint((numbers - self.low) / self.step) if self.levels else numbers

    def value(self, code: float) -> Scalar:
        if self.choices:
            return self.choices[int(code)]
        number = float(self.numbers(np.array([code]))[0])
        return int(number) if self.kind == "whole" else number


def encode(variables: Sequence[Variable], designs: Sequence[Mapping[str, Scalar]]) -> Array:
    """A row of codes for each design. An inactive variable, which a design leaves out, is at its least."""
    columns = [v.codes([design.get(v.path, v.value(v.code_range[0])) for design in designs]) for v in variables]
    return np.array(columns).reshape(-1, len(designs)).T
