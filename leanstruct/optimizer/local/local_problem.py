"""The designs around a start as a smooth problem in the unit cube, with derivatives by differences."""

import numpy as np

from leanstruct.core import Array, Indices
from leanstruct.optimizer.archive import Archive, Evaluate
from leanstruct.optimizer.goals import Scalarization, ranking
from leanstruct.optimizer.local.scaling import Axes, Excess
from leanstruct.optimizer.space import Space


class UnitCube:
    """The designs that differ from one design only in some columns: by default, in its continuous variables."""

    def __init__(self, space: Space, design: Array, columns: Indices | None = None) -> None:
        self.design = design.copy()
        self.columns = space.free(design) if columns is None else columns
        low, high, values = space.numbers(np.array([space.low, space.high, design]), self.columns)
        self.axes = Axes(low, high)
        self.origin = np.clip(self.axes.to_unit(values), 0, 1)

    def designs(self, points: Array) -> Array:
        designs = np.repeat(self.design[None], len(points), axis=0)
        moved = points != self.origin
        designs[:, self.columns] = np.where(moved, self.axes.from_unit(points), self.design[self.columns])
        return designs


def difference_designs(space: Space, design: Array) -> Array:
    """The designs that the gradient at this one needs."""
    cube = UnitCube(space, design)
    return cube.designs(cube.origin + np.diag(_steps(cube.origin, space.step)))


def evaluate_starts(space: Space, designs: Array, evaluate: Evaluate) -> list[int]:
    """The numbers of designs from which local searches will start. Their first gradients come in the same call."""
    designs = space.repair(designs)
    numbers = evaluate(np.vstack([designs, *(difference_designs(space, design) for design in designs)]))
    return [int(number) for number in numbers[: len(designs)]]


class LocalProblem(UnitCube):
    """The unit cube around a start, with the values and the slopes of any measure of its designs."""

    def __init__(self, archive: Archive, evaluate: Evaluate, start: int, columns: Indices | None = None) -> None:
        super().__init__(archive.space, archive.designs[start], columns)
        self.archive, self.evaluate, self.start, self.excess = archive, evaluate, start, Excess(archive)
        self.seen = [start]
        self._probes: set[int] = set()
        self._numbers = {self.origin.tobytes(): np.array([start])}

    def visit(self, points: Array) -> Indices:
        key = points.tobytes()
        if key not in self._numbers:
            self._numbers[key] = self.evaluate(self.designs(points))
            self.seen += self._numbers[key].tolist()
        return self._numbers[key]

    def values(self, measure: Scalarization, point: Array, with_slopes: bool = False) -> Array | None:
        """None where the design cannot be evaluated. `with_slopes` saves the Jacobian there a call of the model."""
        if with_slopes and point.tobytes() not in self._numbers:
            probes = point + np.diag(_steps(point, self.archive.space.step))
            numbers = self.visit(np.vstack([point, probes]))
            self._numbers |= {point.tobytes(): numbers[:1], probes.tobytes(): numbers[1:]}
            self._probes.update(numbers[1:].tolist())
        number = self.visit(point[None])
        return None if self.archive.failed(number)[0] else np.asarray(measure(number)[0])

    def jacobian(self, measure: Scalarization, point: Array) -> Array:
        """Taken on the other side where a bound or a failure is in the way."""
        centre, steps = self.visit(point[None]), _steps(point, self.archive.space.step)
        numbers = self.visit(point + np.diag(steps))
        blocked = self.archive.failed(numbers)
        if blocked.any():
            steps = np.where(blocked, -steps, steps)
            numbers = self.visit(point + np.diag(steps))
        self._probes.update(numbers.tolist())
        return self.slopes(measure, centre, numbers, steps)

    def slopes(self, measure: Scalarization, centre: Indices, numbers: Indices, steps: Array) -> Array:
        with np.errstate(invalid="ignore", divide="ignore"):
            jacobian = (measure(numbers) - measure(centre)) / steps[:, None]
        return np.where(np.isfinite(jacobian) & ~self.archive.failed(numbers)[:, None], jacobian, 0.0).T

    def best(self, goal: Scalarization) -> int:
        """A design that only served a difference counts only if no other passes: it lies a hair off a bound."""
        seen = np.array([number for number in self.seen if number not in self._probes] or self.seen)
        seen = seen if self.archive.passed[seen].any() else np.array(self.seen)
        return int(ranking(self.archive, goal, seen)[0])


def _steps(point: Array, step: float) -> Array:
    return np.where(point + step > 1 - step, -step, step)


class RelaxedProblem(LocalProblem):
    """Ordered choices move continuously too, and yet the model is asked only for their levels.

    The value at a point is that of the nearest design, interpolated towards the next level of each variable. Those
    neighbours are the ones that a gradient needs anyway.
    """

    def __init__(self, archive: Archive, evaluate: Evaluate, start: int) -> None:
        space = archive.space
        movable = (space.continuous | space.ordered) & space.active(archive.designs[start][None])[0]
        super().__init__(archive, evaluate, start, np.flatnonzero(movable))
        self.stepped = space.ordered[self.columns]
        self._stencils: dict[bytes, tuple[Indices, Array]] = {}

    def designs(self, points: Array) -> Array:
        designs = super().designs(points)
        values = self.axes.from_unit(points)
        for place in np.flatnonzero(self.stepped).tolist():
            column = self.columns[place]
            designs[:, column] = self.archive.space.variables[column].codes(values[:, place].tolist())
        return designs

    def values(self, measure: Scalarization, point: Array, with_slopes: bool = False) -> Array | None:
        numbers, places = self._stencil(point)
        if self.archive.failed(numbers[0]):
            return None
        return np.asarray(measure(numbers[:1])[0] + self.jacobian(measure, point) @ (point - places[0]))

    def jacobian(self, measure: Scalarization, point: Array) -> Array:
        numbers, places = self._stencil(point)
        return self.slopes(measure, numbers[:1], numbers[1:], np.diag(places[1:]) - places[0])

    def _stencil(self, point: Array) -> tuple[Indices, Array]:
        """The nearest design and its neighbour along each axis, with their places in the cube."""
        key = point.tobytes()
        if key not in self._stencils:
            space, designs = (
                self.archive.space,
                self.designs(np.vstack([point, point + np.diag(_steps(point, self.archive.space.step))])),
            )
            centre, rows = designs[0, self.columns], np.flatnonzero(self.stepped)
            below = point < self.axes.to_unit(space.numbers(designs[:1], self.columns)[0])
            down = (below | (centre == space.high[self.columns])) & (centre > 0)
            designs[rows + 1, self.columns[rows]] = (centre + np.where(down, -1, 1))[rows]
            numbers = self.evaluate(designs)
            self.seen += numbers.tolist()
            self._stencils[key] = numbers, self.axes.to_unit(space.numbers(designs, self.columns))
        return self._stencils[key]
