"""A study as a plain pymoo problem, for users who drive pymoo themselves."""

from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from leanstruct.assessment.assess import assess
from leanstruct.core import Array
from leanstruct.optimizer.engines.pymoo_engine import FAILED_OBJECTIVE
from leanstruct.optimizer.space import Space
from leanstruct.study.study import Study


class StudyProblem(Problem):  # type: ignore[misc]  # pymoo has no types
    """X holds SI values, and for a discrete variable the index of its level, which is rounded here.

    F holds the objectives, those to be maximised negated. G has one column: the governing utilisation less 1.
    """

    def __init__(self, study: Study) -> None:
        self.study, self.space = study, Space(study.variables)
        margin = np.where(self.space.continuous, 0, 0.499)  # gives the end levels their fair share of the range
        bounds = {"xl": self.space.low - margin, "xu": self.space.high + margin}
        super().__init__(n_var=len(self.space), n_obj=len(study.objectives), n_ieq_constr=1, **bounds)

    def decode(self, x: Array) -> dict[str, Any]:
        """The variables of one row of X, by path."""
        return self.study.decode(self.space.repair(np.array([x], dtype=float))[0])

    def _evaluate(self, x: Array, out: dict[str, Any], *_: Any, **__: Any) -> None:
        found = assess(self.study, self.space.repair(np.asarray(x, dtype=float)))
        columns = found.to_minimize(self.study.objectives, FAILED_OBJECTIVE)
        out["F"], out["G"] = np.column_stack(columns), (found.worst - 1)[:, None]
