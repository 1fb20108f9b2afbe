"""Sobol's indices: the share of the variance of each result that each variable causes."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from leanstruct.core import Array, Language, Text
from leanstruct.results.folder import Folder
from leanstruct.results.history import CHECK_PREFIX
from leanstruct.results.history_file import csv_plain
from leanstruct.results.legend import Legend
from leanstruct.results.result import FORMAT
from leanstruct.results.store import to_json_text

if TYPE_CHECKING:
    import pandas as pd

JSON, CSV = "sensitivity.json", "sensitivity.csv"
CONFIDENCE = 0.95
RESAMPLES = 400


@dataclass(frozen=True)
class Index:
    """Estimates may lie a little outside 0 to 1. The intervals come from a bootstrap."""

    first: float
    """The share of the variance that the variable causes alone."""
    total: float
    """The share that it causes alone and together with others."""
    first_interval: tuple[float, float]
    total_interval: tuple[float, float]


def sobol_indices(values: Array, random: np.random.Generator) -> list[Index]:
    """Return an index for each variable, by Saltelli's estimator of the first order and Jansen's of the total.

    A row of `values` holds the results at two independent designs A and B, and then at A with each variable in turn
    taken from B. scipy has the same estimators, but takes no sample from which failed designs have been dropped.
    """
    values = values - values[:, :2].mean()
    a, b, mixed = values[:, :1], values[:, 1:2], values[:, 2:]
    terms = np.hstack([(a + b) / 2, (a**2 + b**2) / 2, b * (mixed - a), (mixed - a) ** 2 / 2])
    resampled = (np.bincount(random.integers(len(a), size=len(a)), minlength=len(a)) for _ in range(RESAMPLES))
    means = np.array([terms.mean(axis=0), *(counts @ terms / len(a) for counts in resampled)])
    variance = means[:, 1:2] - means[:, :1] ** 2
    shares = np.divide(means[:, 2:], variance, out=np.zeros_like(means[:, 2:]), where=variance > 0)
    low, high = np.quantile(shares[1:], [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2], axis=0)
    first, total = np.array([shares[0], low, high]).T.reshape(2, -1, 3).tolist()
    return [Index(f[0], t[0], (f[1], f[2]), (t[1], t[2])) for f, t in zip(first, total, strict=True)]


@dataclass(frozen=True, repr=False, eq=False)
class SensitivityData:
    title: str
    legend: Legend
    indices: Mapping[str, Mapping[str, Index]]
    """By response, or `utilization.CHECK`, and then by variable. A result that never changes has none."""
    samples: int
    evaluations: int
    warnings: Sequence[str] = ()

    def __repr__(self) -> str:
        return f"<Sensitivity {self.title!r}: {len(self.indices)} results, {self.evaluations} evaluations>"

    def label(self, name: str) -> Text:
        if name.startswith(CHECK_PREFIX):
            check = self.legend.check(name.removeprefix(CHECK_PREFIX)).label
            return Text("Utilisation: {check}", "Коэф. использования: {check}").format(check=check.lowered())
        return self.legend.quantity(name).label

    @cached_property
    def table(self) -> "pd.DataFrame":
        """A row for each response and variable."""
        import pandas as pd

        return pd.DataFrame(self._rows(), columns=list(_COLUMNS)).set_index(["response", "input"])

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "title": self.title,
            "samples": self.samples,
            "evaluations": self.evaluations,
            "confidence": CONFIDENCE,
            "warnings": list(self.warnings),
            "indices": {name: {key: asdict(i) for key, i in own.items()} for name, own in self.indices.items()},
        }

    def write(self, folder: Folder, language: Language = "en") -> None:
        labels = {"legend": asdict(self.legend), "warnings": [asdict(Text.of(words)) for words in self.warnings]}
        folder.write(JSON, to_json_text(self.to_json() | {"labels": labels}))
        folder.write(CSV, csv_plain(_COLUMNS, self._rows(), language))

    def _rows(self) -> list[list[Any]]:
        return [
            [name, path, index.first, *index.first_interval, index.total, *index.total_interval]
            for name, own in self.indices.items()
            for path, index in own.items()
        ]


_COLUMNS = {
    "response": "Результат",
    "input": "Переменная",
    "first": "Индекс первого порядка",
    "first_low": "Его нижняя граница",
    "first_high": "Его верхняя граница",
    "total": "Полный индекс",
    "total_low": "Его нижняя граница",
    "total_high": "Его верхняя граница",
}
"""With their Russian labels."""
