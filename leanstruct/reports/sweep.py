"""A sweep as a table in words and as a Plotly figure, in one language and one system of units."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from leanstruct.core import Language, Text
from leanstruct.core.dimensions import PROBABILITY, System
from leanstruct.core.variables import Scalar
from leanstruct.reports.figures.request import Request
from leanstruct.reports.figures.scatter import fronts_figure
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import ACCENT, FAIL, axis, figure_page, plain
from leanstruct.results.result import RunData
from leanstruct.results.sweep import SweepData

PAGE = "sweep.html"
MOST_PANELS = 6
_VERDICT_HEADER = (
    Text("Utilisation", "Коэф. исп."),
    Text("Governing check", "Определяющая проверка"),
    Text("Verdict", "Итог"),
)
_PASSES, _FAILS = Text("passes", "проходит"), Text("FAILS", "НЕ ПРОХОДИТ")


@dataclass(frozen=True)
class SweepView:
    sweep: SweepData
    language: Language
    system: System

    def header(self) -> list[str]:
        return [
            *map(self._title, (self.sweep.swept.name, *self._shown)),
            *(word.say(self.language) for word in _VERDICT_HEADER),
        ]

    def rows(self) -> list[list[str]]:
        return [
            [
                self._cell(self.sweep.swept.name, value),
                *(self._found(n, result) for n in self._shown),
                *self._verdict(result),
            ]
            for value, result in zip(self.sweep.values, self.sweep.results, strict=True)
        ]

    def page(self) -> str:
        title, warnings = self.sweep.results[0].title, self.sweep.warnings
        return figure_page(title, self.figure(), self.header(), self.rows(), self.language, notes=warnings)

    def figure(self) -> dict[str, Any]:
        return self._fronts() if self.sweep.results[0].kind == "front" else self._panels()

    @cached_property
    def _shown(self) -> list[str]:
        legend = self.sweep.legend
        names = [v.path for v in legend.variables] + [o.name for o in legend.objectives]
        if not legend.variables:
            names += legend.headlines
        return [name for name in dict.fromkeys(names) if name != self.sweep.swept.name]

    def _found(self, name: str, result: RunData) -> str:
        value = result.legend.cell(result.best, name)
        if value is None or name not in result.best.variables:
            return self._cell(name, value)
        explanation = result.explanation
        return self._cell(name, explanation.shown(name, result.best[name]), explanation.digits(name, result.feasible))

    def _verdict(self, result: RunData) -> list[str]:
        design, verdict = result.best, (_PASSES if result.feasible else _FAILS).say(self.language)
        if not design.governing:
            return ["", "", verdict]
        figure = Formatter(self.language).utilization(design.checks[design.governing])
        return [figure, result.legend.check(design.governing).label.say(self.language), verdict]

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
