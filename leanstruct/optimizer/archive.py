"""Every design that a search has evaluated. All evaluation goes through here, so none is done twice."""

import sys
from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from leanstruct.assessment.assess import Assessment
from leanstruct.assessment.guarded import FAILED_UTILIZATION
from leanstruct.constraints.limits import Limit
from leanstruct.core import Array, Indices, Mask
from leanstruct.optimizer.evidence import Evidence
from leanstruct.optimizer.space import Space
from leanstruct.study.reading.goals import Objective
from leanstruct.study.study import Study

Assess = Callable[[Array], Assessment]
Evaluate = Callable[[Array], Indices]
"""Evaluates designs, shape (designs, variables), and returns the row number of each in the archive."""
COSTLY_CHUNK = 100
"""A problem whose `chunk` is no larger than this counts as a costly model."""
SMALL_BUILT_IN, SMALL_OF_ARRAYS, SMALL_OF_SLOW = (20, 200), (100, 300), (100, 600)
"""For our own models, a user's model of arrays, and a model of one design at a time: a budget is small up to so many
evaluations for each variable and one more, and up to so many in all."""


def has_small_budget(study: Study) -> bool:
    """Whether the budget is too small for searches by finite differences. Under scatter it never counts as such."""
    problem = study.problem
    each, most = SMALL_OF_SLOW if problem.chunk == 1 else SMALL_OF_ARRAYS if problem.black_box else SMALL_BUILT_IN
    return study.scatter is None and study.budget <= min(each * (len(study.variables) + 1), most)


class BudgetSpent(Exception):
    """The search asked for more evaluations than it has left."""


class Archive:
    """The designs that a search has evaluated, with their results. A design is known by its row number here."""

    def __init__(
        self,
        space: Space,
        objectives: Sequence[Objective],
        assess: Assess,
        budget: int,
        chunk: int = 20_000,
        *,
        limits: Sequence[Limit] = (),
        costly: bool = False,
        vectorized: bool = True,
        black_box: bool = False,
        small: bool = False,
    ) -> None:
        """`chunk` is the most designs in one call of `assess`, and so the most work that a crash can lose.

        With the study's `limits`, their utilisations keep a slope beyond the largest that an assessment reports.
        A `costly` model gets fewer independent starts. One that is `vectorized` gets some designs before they are
        needed, to save calls. A `black_box` may be noisy, and a `small` budget is one for the surrogate search.
        """
        self.space, self.budget, self.costly, self._chunk, self._limits = space, budget, costly, chunk, limits
        self.vectorized, self._whole_budget = vectorized, budget
        self.black_box, self.small = black_box, small
        self.ceiling = sys.maxsize
        """The most designs in all. Unlike the budget it only cuts the search off, and changes none of its steps."""
        self._stored: dict[bytes, Array] = {}
        self.evidence: Evidence | None = None
        """What the search has to show for its convergence."""
        self.shortlist: Indices | None = None
        """The designs of a front that the search has settled for the report."""
        self.check_names: list[str] = []
        self._goals, self._assess = tuple(objectives), assess
        self._known: dict[bytes, int] = {}
        self._size = 0
        self._designs = np.empty((0, len(space)))
        self._objectives = np.empty((0, len(objectives)))
        self._utilizations = np.empty((0, 0))
        self._worst, self._passed = np.empty(0), np.empty(0, dtype=bool)
        self.least_utilizations = np.empty(0)

    @classmethod
    def of(cls, study: Study, assess: Assess, budget: int, chunk: int = 20_000) -> "Archive":
        return cls(
            Space(study.variables),
            study.objectives,
            assess,
            budget,
            chunk,
            limits=study.limits,
            costly=study.problem.chunk <= COSTLY_CHUNK or study.scatter is not None,
            vectorized=study.problem.chunk > 1,
            black_box=study.problem.black_box is not None and study.scatter is None,
            small=has_small_budget(study),
        )

    def __len__(self) -> int:
        return self._size

    @property
    def remaining(self) -> int:
        """Return how many evaluations the present stage may still make."""
        return self.budget - self._size

    @property
    def remaining_in_all(self) -> int:
        """Return how many evaluations the whole search may still make, whatever the present stage is allowed."""
        return self._whole_budget - self._size

    @property
    def designs(self) -> Array:
        return self._designs[: self._size]

    @property
    def objectives(self) -> Array:
        """Return the objectives, all to be minimised. They are infinite for a design that was not evaluated."""
        return self._objectives[: self._size]

    @property
    def utilizations(self) -> Array:
        """Return a column for each of `check_names`, with zero where a design has no such check."""
        return self._utilizations[: self._size]

    @property
    def worst(self) -> Array:
        return self._worst[: self._size]

    @property
    def passed(self) -> Mask:
        return self._passed[: self._size]

    def failed(self, numbers: Indices | int) -> Mask:
        return np.asarray(np.isinf(self._objectives[numbers, 0]))

    def evaluate(self, designs: Array) -> Indices:
        """Return the row of each design, evaluating the new ones.

        If the budget runs out, it evaluates what fits and raises `BudgetSpent`.
        """
        designs = self.space.repair(designs)
        keys = [design.tobytes() for design in designs]
        new = list({key: row for row, key in enumerate(keys) if key not in self._known}.values())
        if self._stored and any(keys[row] not in self._stored for row in new):
            self.adopt_stored(set(keys))
            new.sort(key=lambda row: keys[row] not in self._stored)
        affordable = new[: max(min(self.remaining, self.ceiling - self._size), 0)]
        for start in range(0, len(affordable), self._chunk):
            chunk = designs[affordable[start : start + self._chunk]]
            self._add(chunk, self._assess(chunk))
        if len(affordable) < len(new):
            raise BudgetSpent
        return np.array([self._known[key] for key in keys], dtype=np.intp)

    def keep_back(self, evaluations: int) -> None:
        """Take some evaluations out of the budget, for what follows the search."""
        self.budget, self._whole_budget = self.budget - evaluations, self._whole_budget - evaluations

    def resume(self, designs: Array) -> None:
        """Name the designs that an earlier run has paid for, and that `assess` answers for free.

        A search that retraces that run meets them one by one. One that takes another path, as under another budget,
        gets all the rest at the first design that is new. So it can use them, and they count against its budget.
        """
        self._stored = {design.tobytes(): design for design in designs}

    def adopt_stored(self, but: Container[bytes] = ()) -> None:
        """Add the earlier run's designs that the search has not met."""
        unmet = [design for key, design in self._stored.items() if key not in self._known and key not in but]
        self._stored = {key: design for key, design in self._stored.items() if key in but}
        if unmet:
            self._add(np.array(unmet), self._assess(np.array(unmet)))

    @contextmanager
    def allowing(self, evaluations: float) -> Iterator[None]:
        """Run a stage of the search on part of the budget; the stage ends quietly when that is spent."""
        whole = self.budget
        self.budget = min(whole, self._size + int(evaluations))
        try:
            yield
        except BudgetSpent:
            pass
        finally:
            self.budget = whole

    def _add(self, designs: Array, assessment: Assessment) -> None:
        self.check_names += [name for name in assessment.utilizations if name not in self.check_names]
        rows = slice(self._size, self._size + len(designs))
        self._make_room(rows.stop)
        self._designs[rows], self._worst[rows] = designs, assessment.worst
        self._passed[rows] = self._worst[rows] <= 1
        for column, values in enumerate(assessment.to_minimize(self._goals)):
            self._objectives[rows, column] = values
        for name, values in assessment.utilizations.items():
            self._utilizations[rows, self.check_names.index(name)] = np.where(np.isnan(values), 0.0, values)
        capped = np.abs(self._utilizations[rows]) == FAILED_UTILIZATION
        if capped.any():
            self._uncap(self._utilizations[rows], capped, assessment)
        self.least_utilizations = np.minimum(self.least_utilizations, self._utilizations[rows].min(axis=0))
        self._known.update((design.tobytes(), number) for number, design in enumerate(designs, rows.start))
        self._size = rows.stop

    def _uncap(self, utilizations: Array, capped: Mask, assessment: Assessment) -> None:
        for limit in self._limits:
            values = assessment.responses.get(limit.quantity.name)
            if values is not None:
                with np.errstate(all="ignore"):
                    check = limit.check(values)
                column = self.check_names.index(check.name)
                where = capped[:, column] & np.isfinite(check.utilization)
                utilizations[where, column] = check.utilization[where]

    def _make_room(self, size: int) -> None:
        rows = 2 * size - len(self._worst) if size > len(self._worst) else 0
        columns = len(self.check_names) - self._utilizations.shape[1]
        if rows or columns:
            self._designs = np.pad(self._designs, ((0, rows), (0, 0)))
            self._objectives = np.pad(self._objectives, ((0, rows), (0, 0)))
            self._utilizations = np.pad(self._utilizations, ((0, rows), (0, columns)))
            self.least_utilizations = np.pad(self.least_utilizations, (0, columns))
            self._worst, self._passed = np.pad(self._worst, (0, rows)), np.pad(self._passed, (0, rows))
