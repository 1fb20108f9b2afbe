"""A sweep as a table in words and as a Plotly figure, in one language and one system of units."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import starmap
from typing import Any

import numpy as np

from leanstruct.core import Fault, Language, Message, Response, StudyError, Text, suggest
from leanstruct.core.dimensions import PROBABILITY, System
from leanstruct.core.variables import Scalar
from leanstruct.reports.figures.request import Request
from leanstruct.reports.figures.scatter import fronts_figure
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import ACCENT, FAIL, axis, plain
from leanstruct.reports.studies.sweep_map import Side, map_figure
from leanstruct.reports.studies.view import Table, View
from leanstruct.results.design import Design
from leanstruct.results.legend import Legend
from leanstruct.results.result import RunData
from leanstruct.results.studies.sweep import SweepData

PAGE, LATEX = "sweep.html", "sweep.tex"
MOST_PANELS = 6
UTILIZATION = "max_utilization"
VERDICT_HEADER = (
    Text("Utilisation", "Коэф. исп."),
    Text("Governing check", "Определяющая проверка"),
    Text("Verdict", "Итог"),
)
_SIMILAR = Text(
    "Other runs have such warnings with other figures: see sweep.json.",
    "У других расчётов такие же предупреждения с другими числами: см. sweep.json.",
)
_PASSES, _FAILS = Text("passes", "проходит"), Text("FAILS", "НЕ ПРОХОДИТ")


def verdict_cells(design: Design, legend: Legend, formatter: Formatter) -> list[str]:
    """Return the cells under `VERDICT_HEADER`."""
    verdict = formatter.say(_PASSES if design.passed else _FAILS)
    if not design.governing:
        return ["", "", verdict]
    figure = formatter.utilization(design.checks[design.governing])
    return [figure, formatter.say(legend.check(design.governing).label), verdict]


@dataclass(frozen=True)
class SweepView(View):
    sweep: SweepData
    language: Language
    system: System
    colour: str | None = None
    """The quantity that a map shows. By default the only variable, or else the objective."""

    @property
    def warnings(self) -> Sequence[str]:
        """A map has many runs, so of the warnings that differ only in their figures it shows the first."""
        warnings = self.sweep.warnings
        kinds = {re.sub(r"[\d.,]+", "", warning): warning for warning in reversed(warnings)}
        if not self.sweep.second or len(kinds) == len(warnings):
            return warnings
        return [*(warning for warning in warnings if warning in kinds.values()), Message.of(_SIMILAR)]

    def header(self) -> list[str]:
        names = [*(swept.name for swept, _ in self.sweep.inputs), *self._shown]
        return [*map(self._title, names), *map(self.formatter.say, VERDICT_HEADER)]

    def rows(self) -> list[list[str]]:
        return [
            [
                *(self._cell(swept.name, values[number]) for swept, values in self.sweep.inputs),
                *(self._found(name, result) for name in self._shown),
                *verdict_cells(result.best, result.legend, self.formatter),
            ]
            for number, result in enumerate(self.sweep.results)
        ]

    def table(self) -> Table:
        header = self.header()
        return Table(self.sweep.results[0].title, header, self.rows(), range(len(header) - 2))

    def figure(self) -> dict[str, Any]:
        if self.sweep.second:
            return self._map()
        return self._fronts() if self.sweep.results[0].kind == "front" else self._panels()

    @cached_property
    def _shown(self) -> list[str]:
        legend, swept = self.sweep.legend, [own.name for own, _ in self.sweep.inputs]
        names = [v.path for v in legend.variables] + [o.name for o in legend.objectives]
        if not legend.variables:
            names += legend.headlines
        return [name for name in dict.fromkeys(names) if name not in swept]

    def _map(self) -> dict[str, Any]:
        legend, results = self.sweep.legend, self.sweep.results
        usual = [legend.variables[0].path] if len(legend.variables) == 1 else legend.headlines
        name = self.colour or next(iter(usual), UTILIZATION)
        known = [*dict.fromkeys(own for r in results for own in (*r.best.variables, *r.best.responses)), UTILIZATION]
        if self.colour and name not in known:
            cause = Text('the sweep has no quantity "{name}"', 'в этих расчётах нет величины "{name}"')
            raise StudyError(Fault("colour", cause.format(name=name), suggest(name, known)))
        values = [self._plotted(name, r.best.utilization if name == UTILIZATION else r.best.get(name)) for r in results]
        title = self.formatter.say(VERDICT_HEADER[0]) if name == UTILIZATION else self._title(name)
        return map_figure(self.sweep, list(starmap(self._side, self.sweep.inputs)), title, values, self.formatter)

    def _side(self, swept: Response, values: Sequence[Scalar]) -> Side:
        if swept.dimension == PROBABILITY or isinstance(values[0], bool | str):
            order = list(dict.fromkeys(values))
            names = [self._cell(swept.name, value) for value in values]
            return Side(self._title(swept.name), np.array([order.index(value) for value in values], float), names)
        return Side(self._title(swept.name), np.array([self._plotted(swept.name, value) for value in values]), None)

    def _found(self, name: str, result: RunData) -> str:
        value = result.legend.cell(result.best, name)
        if value is None or name not in result.best.variables:
            return self._cell(name, value)
        explanation = result.explanation
        return self._cell(name, explanation.shown(name, result.best[name]), explanation.digits(name, result.feasible))

    def _title(self, name: str) -> str:
        quantity = self.sweep.legend.quantity(name)
        return Formatter(self.language, self.system).titled(quantity.label, quantity.dimension)

    def _cell(self, name: str, value: Scalar | None, digits: int = 5) -> str:
        if value is None or isinstance(value, bool | str):
            return "" if value is None else str(value)
        return self.sweep.legend.quantity(name).dimension.figure(value, self.system, self.language, digits)

    def _plotted(self, name: str, value: Scalar | None) -> str | float | None:
        if value is None or isinstance(value, bool | str):
            return None if value is None else plain(str(value))
        return value / self.sweep.legend.quantity(name).dimension.unit(self.system).size

    def _axis(self, name: str) -> dict[str, Any]:
        return axis(self._title(name))

    def _panels(self) -> dict[str, Any]:
        key, names = self.sweep.swept.name, self._shown[-MOST_PANELS:]
        # Norms differ by their number of nines, which a linear axis would pile up at 1.
        named = self.sweep.swept.dimension == PROBABILITY or isinstance(self.sweep.values[0], bool | str)
        across = [plain(self._cell(key, value)) if named else self._plotted(key, value) for value in self.sweep.values]
        layout: dict[str, Any] = {"grid": {"rows": max(len(names), 1), "columns": 1}, "height": 140 + 190 * len(names)}
        layout["xaxis"] = self._axis(key) | ({"type": "category", "categoryarray": across} if named else {})
        traces = []
        for panel, name in enumerate(names, 1):
            layout[f"yaxis{panel if panel > 1 else ''}"] = self._axis(name)
            for passing in {result.feasible for result in self.sweep.results}:
                up = [
                    self._plotted(name, r.legend.cell(r.best, name)) if r.feasible == passing else None
                    for r in self.sweep.results
                ]
                traces.append(
                    {"x": across, "y": up, "yaxis": f"y{panel}", "showlegend": panel == 1} | self._style(passing)
                )
        return {"data": traces, "layout": layout}

    def _style(self, passing: bool) -> dict[str, Any]:
        if not passing:
            name = Text("nearest, fails", "ближайший, не проходит").say(self.language)
            return {"name": name, "mode": "markers", "marker": {"color": FAIL, "symbol": "x", "size": 9}}
        mode = "markers" if isinstance(self.sweep.values[0], bool | str) else "lines+markers"
        return {"name": _PASSES.say(self.language), "mode": mode, "marker": {"color": ACCENT, "size": 8}}

    def _fronts(self) -> dict[str, Any]:
        names = [self._cell(self.sweep.swept.name, value) for value in self.sweep.values]
        x, y, *_ = (objective.name for objective in self.sweep.legend.objectives)
        runs = dict(zip(names, self.sweep.results, strict=True))
        figure = fronts_figure(runs, Request(x=x, y=y), Formatter(self.language, self.system))
        figure["layout"]["legend"] = {"title": {"text": plain(self._title(self.sweep.swept.name))}}
        return figure
