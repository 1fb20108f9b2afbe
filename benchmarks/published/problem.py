"""A published problem, as a study for leanstruct and as plain arrays for the peers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

import leanstruct
from leanstruct.core import Array

EQUALITY_TOLERANCE = 1e-4
"""The customary one for the problems g1 to g24."""

Range = tuple[float, float] | tuple[float, float, float] | list[float]
"""(min, max), (min, max, step), or a list of sizes."""
Columns = Sequence[Array]


@dataclass(frozen=True)
class Published:
    name: str
    ranges: Sequence[Range]
    model: Callable[[Array], tuple[Columns, Columns, Columns]]
    """From a row for each variable, to the objectives, the inequalities and the equalities."""
    optimum: float | None = None
    """None for a front."""
    design: Sequence[float] = ()
    """The published optimal design, by which a test checks the model."""
    ratios: bool = True
    """Whether the inequalities are utilisations, which pass at 1, rather than functions that pass at 0."""

    def levels(self, column: int) -> Array | None:
        given = self.ranges[column]
        if isinstance(given, list):
            return np.array(given)
        return np.arange(given[0], given[1] + given[-1] / 2, given[-1]) if len(given) == 3 else None

    def counts(self) -> list[int]:
        """Of objectives, inequalities and equalities."""
        return [len(part) for part in self.model(np.array([[(r[0] + r[1]) / 2] for r in self.ranges]))]

    def study(self, vectorized: bool = True) -> leanstruct.Study:
        f, g, h = ([f"{letter}{i}" for i in range(n)] for letter, n in zip("fgh", self.counts(), strict=True))

        def model(**x: Array) -> dict[str, Array]:
            columns = [column for part in self.model(np.array(list(x.values())).reshape(len(x), -1)) for column in part]
            return dict(zip([*f, *g, *h], columns, strict=True))

        tables = {
            f"x{i}": {"choices": r} if isinstance(r, list) else dict(zip(("min", "max", "step"), r, strict=False))
            for i, r in enumerate(self.ranges)
        }
        checks, limited = (g, []) if self.ratios else ([], g)
        responses = dict.fromkeys([*f, *limited, *h], float)
        inputs = dict.fromkeys(tables, float)
        problem = leanstruct.define(model, inputs=inputs, responses=responses, checks=checks, vectorized=vectorized)
        limits: dict[str, Any] = {name: {"max": 0} for name in limited}
        limits |= {name: {"min": 0, "max": 0, "tolerance": EQUALITY_TOLERANCE} for name in h}
        return leanstruct.load({"minimize": f, "limits": limits, **tables}, problem=problem)


def from_pymoo(name: str, optimum: float | None = None, **options: int) -> Published:
    """The optimum of a problem with one objective is the one that pymoo holds, unless it is given."""
    from pymoo.problems import get_problem

    problem = get_problem(name, **options)

    def model(x: Array) -> tuple[Columns, Columns, Columns]:
        f, g, h = problem.evaluate(x.T, return_values_of=["F", "G", "H"])
        return f.T, g.T, h.T

    if problem.n_obj == 1 and optimum is None:
        optimum = float(np.min(problem.pareto_front()))
    ranges = [(float(low), float(high)) for low, high in zip(problem.xl, problem.xu, strict=True)]
    return Published(name, ranges, model, optimum, ratios=False)
