"""The designs of a run as columns to plot: the explorer's own, so that both show the same."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from leanstruct.core import Array, Fault, Indices, StudyError, Text
from leanstruct.core.errors import suggest
from leanstruct.reports.explorer.columns import UTILIZATION, columns_of
from leanstruct.reports.explorer.sample import Sample
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import axis, plain
from leanstruct.results.result import RunData


@dataclass(frozen=True)
class Series:
    """A quantity in the reader's units, with NaN where a design does not have it."""

    name: str
    title: str
    unit: str
    role: str
    values: Array
    options: list[str]
    """If there are any, the values are indices into them."""

    def axis(self) -> dict[str, Any]:
        if self.options:
            return axis(self.title, tickvals=list(range(len(self.options))), ticktext=list(map(plain, self.options)))
        known = self.values[~np.isnan(self.values)]
        few_counts = self.role == "variable" and len(known) and np.ptp(known) < 8 and not (known % 1).any()
        return axis(self.title, dtick=1) if few_counts else axis(self.title)


@dataclass(frozen=True)
class DesignTable:
    result: RunData
    sample: Sample
    series: dict[str, Series]

    @classmethod
    def of(cls, result: RunData, formatter: Formatter) -> "DesignTable":
        sample, series = Sample.of(result), {}
        for column in columns_of(result, sample.history, formatter):
            label = f"{formatter.say(UTILIZATION)}: {column['label']}" if column["role"] == "check" else column["label"]
            values = np.array([np.nan if value is None else float(value) for value in column["values"]])
            series[column["name"]] = Series(
                column["name"],
                ", ".join(filter(None, (label, column["unit"]))),
                column["unit"],
                column["role"],
                np.where(np.isfinite(values), values, np.nan),
                list(column.get("options", ())),
            )
        return cls(result, sample, series)

    def named(self, name: str, key: str) -> Series:
        if name not in self.series:
            cause = Text('"{title}" has no quantity "{name}"', 'в расчёте «{title}» нет величины "{name}"')
            raise StudyError(Fault(key, cause.format(title=self.result.title, name=name), suggest(name, self.series)))
        return self.series[name]

    def layer(self, name: str) -> Indices:
        """The rows of the "reported", the other "passing" or the "failing" designs."""
        return np.flatnonzero(np.array(self.sample.layers) == name)
