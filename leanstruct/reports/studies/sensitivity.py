"""Sobol's indices as a table and as bars with their confidence intervals."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from leanstruct.core import Fault, Language, StudyError, Text, suggest
from leanstruct.core.dimensions import System
from leanstruct.reports.plots import ACCENT, INK, PALETTE, axis, plain
from leanstruct.reports.studies.view import Table, View
from leanstruct.results.history import CHECK_PREFIX
from leanstruct.results.studies.sensitivity import Index, SensitivityData

PAGE, LATEX = "sensitivity.html", "sensitivity.tex"
MOST_PANELS = 4
_FIRST, _TOTAL = Text("First order", "Первого порядка"), Text("Total", "Полный")
_INTERVAL = Text("95 % interval", "Интервал 95 %")
_HEADER = (Text("Result", "Результат"), Text("Variable", "Переменная"), _FIRST, _INTERVAL, _TOTAL, _INTERVAL)


@dataclass(frozen=True)
class SensitivityView(View):
    found: SensitivityData
    language: Language
    system: System
    only: Sequence[str] = ()
    """The results to show. By default the objectives, the main responses and the checks."""

    @property
    def warnings(self) -> Sequence[str]:
        return self.found.warnings

    @property
    def _shown(self) -> list[str]:
        known = self.found.indices
        for name in self.only:
            if name not in known:
                cause = Text('there are no indices of "{name}"', 'для "{name}" индексов нет').format(name=name)
                raise StudyError(Fault("y", cause, suggest(name, known)))
        main = [*self.found.legend.headlines, *(name for name in known if name.startswith(CHECK_PREFIX))]
        return list(self.only) or [name for name in main if name in known] or list(known)

    def table(self) -> Table:
        def figures(*values: float) -> str:
            written = (f"{round(value, 3) + 0.0:.3f}".replace("-", "−") for value in values)
            return self.formatter.decimal(" … ".join(written))

        rows = []
        for name in self._shown:
            for place, (path, index) in enumerate(self.found.indices[name].items()):
                cells = [figures(index.first), figures(*index.first_interval)]
                cells += [figures(index.total), figures(*index.total_interval)]
                rows.append(["" if place else self._label(name), self._label(path), *cells])
        return Table(self.found.title, list(map(self.formatter.say, _HEADER)), rows, range(2, 6))

    def figure(self) -> dict[str, Any]:
        names, paths = self._shown[:MOST_PANELS], [variable.path for variable in self.found.legend.variables]
        ticks = ["<br>".join(map(plain, textwrap.wrap(self._label(path), 24))) for path in paths]
        layout: dict[str, Any] = {"barmode": "group", "height": 230 + 42 * len(paths), "showlegend": True}
        layout["yaxis"] = axis(tickvals=list(range(len(paths))), ticktext=ticks, autorange="reversed", showgrid=False)
        data = []
        for panel, name in enumerate(names):
            number, domain = str(panel + 1) if panel else "", [panel / len(names), (panel + 0.92) / len(names)]
            layout[f"xaxis{number}"] = axis(self._label(name), domain=domain, range=[0, 1.05], tickvals=[0, 0.5, 1])
            for order in ("first", "total"):
                bars = self._bars(list(self.found.indices[name].values()), order)
                data.append(bars | {"xaxis": f"x{number}", "showlegend": not panel, "legendgroup": order})
        return {"data": data, "layout": layout | {"legend": {"title": {"text": self.formatter.say(_INDEX)}}}}

    def _bars(self, indices: list[Index], order: str) -> dict[str, Any]:
        values = [getattr(index, order) for index in indices]
        pairs = list(zip(values, (getattr(index, f"{order}_interval") for index in indices), strict=True))
        errors = {
            "array": [max(high - value, 0) for value, (_, high) in pairs],
            "arrayminus": [max(value - low, 0) for value, (low, _) in pairs],
        }
        return {
            "type": "bar",
            "orientation": "h",
            "name": self.formatter.say(_FIRST if order == "first" else _TOTAL),
            "x": values,
            "y": list(range(len(values))),
            "marker": {"color": ACCENT if order == "first" else PALETTE[1]},
            "error_x": errors | {"type": "data", "color": INK, "thickness": 1, "width": 3},
        }

    def _label(self, name: str) -> str:
        return self.formatter.say(self.found.label(name))


_INDEX = Text("Sobol's index", "Индекс Соболя")
