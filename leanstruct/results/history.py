"""Every design of a search, in the order of evaluation, and its table."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leanstruct.assessment.assess import VERDICT_COLUMNS, Assessment
from leanstruct.core import Array, Indices
from leanstruct.core.variables import Variable
from leanstruct.optimizer.space import Space

CHECK_PREFIX = "utilization."

Columns = dict[str, NDArray[Any]]


@dataclass(frozen=True)
class History:
    codes: Array
    """A row for each design and a column for each variable."""
    assessment: Assessment

    def __len__(self) -> int:
        return len(self.codes)

    @classmethod
    def joined(cls, parts: Sequence["History"], variables: int) -> "History":
        codes = np.concatenate([np.empty((0, variables)), *(part.codes for part in parts)])
        return cls(codes, Assessment.joined([part.assessment for part in parts]))

    def take(self, rows: Indices) -> "History":
        return History(self.codes[rows], self.assessment.take(rows))

    def columns(self, variables: Sequence[Variable]) -> Columns:
        """Variables, responses, utilisations and the verdict, in SI units. What does not apply is NaN or None."""
        assessment, active = self.assessment, Space(variables).active(self.codes)
        columns = {v.path: _values(v, self.codes[:, i], active[:, i]) for i, v in enumerate(variables)}
        columns |= {name: column for name, column in assessment.responses.items() if name not in columns}
        columns |= {CHECK_PREFIX + name: column for name, column in assessment.utilizations.items()}
        worst = assessment.worst
        verdict = (worst, self._governing(), worst <= 1, assessment.reasons)
        return columns | dict(zip(VERDICT_COLUMNS, verdict, strict=True))

    def _governing(self) -> NDArray[Any]:
        checks = self.assessment.governing_candidates
        table = np.array([np.full(len(self), -np.inf), *checks.values()])
        return np.asarray(np.array(["", *checks], dtype=object)[np.nanargmax(table, axis=0)])


def _values(variable: Variable, codes: Array, active: NDArray[np.bool_]) -> NDArray[Any]:
    if variable.categorical:
        return np.where(active, np.array(variable.choices, dtype=object)[codes.astype(np.intp)], np.array(None))
    numbers = variable.numbers(codes)
    return numbers.astype(np.int64) if variable.kind == "whole" and active.all() else np.where(active, numbers, np.nan)
