"""The design space. A design is a row of codes, one for each variable; engines see it as a point of the unit cube."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from leanstruct.core import Array, Indices, Mask
from leanstruct.core.variables import Variable

BOUND_SHARE = 0.02
"""The share of the unit cube at each end that maps onto the bound itself, where optima often lie."""
STEP, LONGEST_STEP = 1e-6, 0.05
"""Of a finite difference, as a share of the range."""


class Space:
    def __init__(self, variables: Sequence[Variable]) -> None:
        self.variables = tuple(variables)
        self.low, self.high = np.array([v.code_range for v in variables], dtype=float).reshape(-1, 2).T
        self.levels = np.array([v.levels for v in variables], dtype=np.intp)
        self.continuous: Mask = self.levels == 0
        self.categorical: Mask = np.array([v.categorical for v in variables], dtype=bool)
        self.ordered: Mask = (self.levels > 1) & ~self.categorical
        """The discrete variables that are numbers."""
        self._margin = np.where(self.continuous, BOUND_SHARE * (self.high - self.low), 0.5)
        self._column = {variable.path: column for column, variable in enumerate(variables)}
        self.noise = 0.0
        """By what share the model's answers are rounded or scatter. The search sets it once it knows."""

    @property
    def step(self) -> float:
        """The step of a finite difference that balances the error from noise against that from curvature."""
        return min(max(STEP, 2 * math.sqrt(self.noise)), LONGEST_STEP)

    def __len__(self) -> int:
        return len(self.variables)

    def active(self, designs: Array) -> Mask:
        """Which variables of each design have an effect under its options."""
        active = np.ones(designs.shape, dtype=bool)
        for column, variable in enumerate(self.variables):
            for condition in variable.conditions:
                switch = self._column[condition.path]
                allowed = np.array([choice in condition.options for choice in self.variables[switch].choices])
                active[:, column] &= allowed[designs[:, switch].astype(np.intp)]
        return active

    def free(self, design: Array) -> Indices:
        """The columns of one design that can move continuously."""
        return np.flatnonzero(self.continuous & self.active(design[None])[0])

    def numbers(self, designs: Array, columns: Indices) -> Array:
        """Return the SI values in some columns, none of which may be categorical."""
        values = designs[:, columns]
        for place, column in enumerate(columns.tolist()):
            variable, codes = self.variables[column], values[:, place]
            if self.levels[column]:
                values[:, place] = variable.numbers(codes) if variable.choices else variable.low + codes * variable.step
        return values

    def repair(self, designs: Array) -> Array:
        """Put designs within bounds and on levels, with inactive variables at their least, so equal ones look equal."""
        designs = np.clip(np.where(self.continuous, designs, np.rint(designs)), self.low, self.high)
        return np.where(self.active(designs), designs, self.low) + 0.0  # adding zero turns -0.0 into 0.0

    def from_unit(self, points: Array) -> Array:
        return self.repair(self.low - self._margin + points * (self.high - self.low + 2 * self._margin))

    def to_unit(self, designs: Array) -> Array:
        return np.asarray((designs - self.low + self._margin) / (self.high - self.low + 2 * self._margin))

    def discrete_combination(self, design: Array) -> bytes:
        """Return a key that is equal for designs which differ only in continuous variables."""
        return design[~self.continuous].tobytes()

    def count_combinations(self) -> int:
        """The number of combinations of the discrete variables, or more if too many options decide which are active."""
        if math.prod(int(self.levels[column]) for column in self._switches()) > 10_000:
            return math.prod(max(int(levels), 1) for levels in self.levels)
        return sum(math.prod(len(axis) for axis in axes) for axes in self._branches())

    def discrete_combinations(self) -> Array:
        """Every combination of the discrete variables, with the continuous ones at their least."""
        blocks = []
        for axes in self._branches():
            shape = [len(axis) for axis in axes]
            block = np.empty((math.prod(shape), len(self)))
            for column, axis in enumerate(axes):
                block[:, column] = axis[np.arange(len(block)) // math.prod(shape[column + 1 :]) % len(axis)]
            blocks.append(block)
        return np.concatenate(blocks)

    def _switches(self) -> list[int]:
        return sorted({self._column[c.path] for variable in self.variables for c in variable.conditions})

    def _branches(self) -> Iterator[list[Array]]:
        """For each setting of the options that others depend on, the codes that each variable can take."""
        switches = self._switches()
        for setting in itertools.product(*(range(self.levels[column]) for column in switches)):
            design = self.low.copy()
            design[switches] = setting
            if np.array_equal(self.repair(design[None])[0], design):
                varies = self.active(design[None])[0] & ~self.continuous
                varies[switches] = False
                yield [np.arange(float(n)) if varies[i] else design[i : i + 1] for i, n in enumerate(self.levels)]

    def at_bounds(self, design: Array) -> dict[str, str]:
        """The ordered, active variables that sit at "min" or "max"."""
        slack = 1e-7 * (self.high - self.low)
        ordered = self.active(design[None])[0] & ~self.categorical
        ends = {"min": design <= self.low + slack, "max": design >= self.high - slack}
        return {v.path: end for i, v in enumerate(self.variables) for end, at in ends.items() if ordered[i] and at[i]}
