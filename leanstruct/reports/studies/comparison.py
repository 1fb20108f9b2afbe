"""A comparison of engines as a table, and as bands of convergence on one scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from leanstruct.core import Array, Language, Message, Text
from leanstruct.core.dimensions import SHARE, Dimension, System
from leanstruct.reports.explorer.convergence import EVALUATIONS, JOINT_VOLUME
from leanstruct.reports.plots import DASHES, PALETTE, axis, plain, tint
from leanstruct.reports.studies.view import Table, View
from leanstruct.results.studies.comparison import ComparisonData

PAGE, LATEX = "compare.html", "compare.tex"
_SCORES = Text("Best", "Лучший"), Text("Median", "Медиана"), Text("Worst", "Худший")
_COUNTS = (
    Text("Runs that pass", "Запусков с проходящим вариантом"),
    Text("Within 1 % of the best", "В пределах 1 % от лучшего"),
    EVALUATIONS,
)
_STOPPED = Text(
    "The comparison was stopped before all runs were made.", "Сравнение прервано: выполнены не все запуски."
)


@dataclass(frozen=True)
class ComparisonView(View):
    found: ComparisonData
    language: Language
    system: System

    @property
    def warnings(self) -> Sequence[str]:
        return [Message.of(_STOPPED)] if self.found.interrupted else []

    @property
    def _score(self) -> tuple[Text, Dimension]:
        quantity = self.found.runs[0].legend.objectives[0].quantity
        return (JOINT_VOLUME, SHARE) if self.found.of_fronts else (quantity.label, quantity.dimension)

    def table(self) -> Table:
        formatter, (label, dimension) = self.formatter, self._score
        label = Text("hypervolume", "гиперобъём") if self.found.of_fronts else label.lowered()
        scores = [formatter.titled(Text(": ").join([which, label]), dimension) for which in _SCORES]
        header = [formatter.say(Text("Engine", "Метод")), *scores, *map(formatter.say, _COUNTS)]
        rows = []
        for engine, own in self.found.standings.items():
            figures = [np.nan if score is None else score for score in (own.best, own.median, own.worst)]
            cells = [dimension.figure(figure, self.system, self.language, 5) for figure in figures]
            counts = [f"{count}/{own.runs}" for count in (own.passing, own.reached)]
            rows.append([engine, *cells, *counts, f"{own.evaluations:.0f}"])
        return Table(self.found.runs[0].title, header, rows, range(1, len(header)))

    def figure(self) -> dict[str, Any]:
        """Each line is the median of an engine's runs, and its band reaches from the best run to the worst."""
        label, dimension = self._score
        counts, bands, lines = self.found.counts, [], []

        def shown(losses: Array) -> Array:
            return np.where(np.isfinite(losses), self.found.sign * losses / dimension.unit(self.system).size, np.nan)

        for place, (engine, losses) in enumerate(self.found.losses.items()):
            colour, whole = PALETTE[place % len(PALETTE)], np.isfinite(losses).all(axis=0)
            common = {"type": "scatter", "mode": "lines", "legendgroup": engine}
            edge = common | {"x": counts[whole], "line": {"width": 0}, "showlegend": False, "hoverinfo": "skip"}
            bands.append(edge | {"y": shown(losses.min(axis=0)[whole])})
            bands.append(edge | {"y": shown(losses.max(axis=0)[whole]), "fill": "tonexty", "fillcolor": tint(colour)})
            style = {"color": colour, "width": 2, "dash": DASHES[place % len(DASHES)]}
            lines.append(
                common | {"x": counts, "y": shown(np.median(losses, axis=0)), "name": plain(engine), "line": style}
            )
        across = axis(self.formatter.say(EVALUATIONS), type="log" if counts[-1] > 1000 else "linear")
        settings = {"xaxis": across, "yaxis": axis(self.formatter.titled(label, dimension)), "showlegend": True}
        return {"data": bands + lines, "layout": settings}
