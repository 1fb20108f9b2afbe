"""The objective and the utilisations along each variable, with the others held at the reported design."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from leanstruct.assessment.assess import Assessment, assess
from leanstruct.core import Array, Mask, Text
from leanstruct.core.phases import each
from leanstruct.core.variables import Variable
from leanstruct.optimizer.archive import Assess
from leanstruct.optimizer.space import Space
from leanstruct.reports.explorer.columns import option_names, variable_label
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import FAIL, INK, PALETTE, Figure, axis, layout, plain
from leanstruct.results.history import History
from leanstruct.results.legend import Legend
from leanstruct.results.recorder import Recorder
from leanstruct.results.result import RunData
from leanstruct.study.study import Study

LEAST_POINTS, MOST_POINTS = 7, 61
BUDGET_SHARE = 1 / 50
"""The share of the budget that the slices may spend. The budget is small where evaluations are costly."""
MOST_VARIABLES = 24
HIGHEST_SHOWN = 2.0
NAME_WIDTH = 16

_TOP_LEFT = {
    "x": 0,
    "y": 1,
    "xref": "paper",
    "yref": "paper",
    "xanchor": "left",
    "yanchor": "bottom",
    "showarrow": False,
}
_SLICING = Text("Plotting the effect of each variable", "Построение графиков по каждой переменной")
_UTILIZATION = Text("Utilisation", "Использование")


@dataclass(frozen=True)
class Slice:
    variable: Variable
    codes: Array
    """In rising order."""
    own: float
    """The reported design's code."""
    every_level: bool
    assessment: Assessment


def _points(study: Study, budget: int, slices: int) -> int:
    return int(np.clip(min(budget, study.problem.budget) * BUDGET_SHARE / slices, LEAST_POINTS, MOST_POINTS))


def cost_of_slices(result: RunData) -> int:
    """Return the most evaluations that the explorer's slices take. Zero means that it has none."""
    study = result.study
    if not study or (result.kind == "front" and result.feasible) or result.method.outcome == "interrupted":
        return 0
    slices = min(int(Space(study.variables).active(result.codes[:1]).sum()), MOST_VARIABLES)
    cost = slices * (_points(study, result.method.budget or study.problem.budget, slices) + 1)
    return cost if result.spare_calls is None or cost <= result.spare_calls else 0


def slices_through(
    study: Study, design: Array, budget: int, only: str = "", known: History | None = None
) -> Iterator[Slice]:
    """Along every variable, or along the path `only`. These evaluations are not part of the history.

    A model of one design at a time is slow, and is not asked again for the designs that are `known`.
    """
    space = Space(study.variables)
    evaluate: Assess = partial(assess, study)
    if study.problem.chunk == 1 and not study.scatter:
        evaluate = Recorder(evaluate, Legend.of(study), stored=known)
    active = np.flatnonzero(space.active(design[None])[0]).tolist()
    columns = [column for column in active if only in ("", study.variables[column].path)][:MOST_VARIABLES]
    count = _points(study, budget, len(columns))
    for column in each(_SLICING, columns, "writing"):
        variable: Variable = study.variables[column]
        codes = np.linspace(*variable.code_range, count)
        codes = np.union1d(codes.round() if variable.levels else codes, design[column])
        designs = np.tile(design, (len(codes), 1))
        designs[:, column] = codes
        assessment = evaluate(space.repair(designs))
        real = np.flatnonzero(~assessment.routine)  # not, say, a width in which the product is not sold
        if len(real) > 1:
            yield Slice(variable, codes[real], design[column], len(codes) == variable.levels, assessment.take(real))


def failing_ranges(places: Array, fails: Mask, every_level: bool) -> list[tuple[float, float]]:
    """What lies between a passing and a failing sample counts as failing, unless nothing can lie there."""
    before, after = np.r_[places[0], places[:-1]], np.r_[places[1:], places[-1]]
    if every_level:
        padded = np.pad(places, 1, "reflect", reflect_type="odd")
        before, after = (padded[:-2] + places) / 2, (padded[2:] + places) / 2
    turns = np.flatnonzero(np.diff(np.r_[False, fails, False]))
    return list(zip(before[turns[::2]].tolist(), after[turns[1::2] - 1].tolist(), strict=True))


def _acting(piece: Slice) -> dict[str, Array]:
    """Without the checks that are zero all along, as those that do not apply are."""
    return {name: u for name, u in piece.assessment.shown_checks.items() if np.nan_to_num(u).any()}


def check_colours(slices: list[Slice]) -> dict[str, str]:
    """If the colours do not suffice, the least utilised checks share the last, which is grey."""
    greatest: dict[str, float] = {}
    for name, utilization in (pair for piece in slices for pair in _acting(piece).items()):
        greatest[name] = max(greatest.get(name, 0.0), float(np.nanmax(utilization)))
    names = sorted(greatest, key=lambda name: -greatest[name]) if len(greatest) > len(PALETTE) else greatest
    return {name: PALETTE[min(place, len(PALETTE) - 1)] for place, name in enumerate(names)}


def slice_figure(piece: Slice, result: RunData, colours: dict[str, str], formatter: Formatter) -> Figure:
    variable, assessment, goal = piece.variable, piece.assessment, result.legend.objectives[0].quantity
    x, across = _across(piece, result, formatter)
    objective = (
        assessment.responses.get(goal.name, np.full(len(x), np.nan)) / goal.dimension.unit(formatter.system).size
    )
    mode = "markers" if variable.categorical else "lines+markers" if variable.levels or len(x) < 15 else "lines"

    def trace(name: Text, y: Array, colour: str, on: str) -> dict[str, Any]:
        style = {
            "mode": mode,
            "line": {"color": colour, "width": 2},
            "marker": {"size": 8 if variable.categorical else 5},
        }
        return {"type": "scatter", "name": plain(formatter.say(name)), "x": x, "y": y, "yaxis": on} | style

    data = [trace(goal.label, objective, INK, "y2") | {"showlegend": False}]
    data += [trace(result.legend.check(name).label, u, colours[name], "y") for name, u in _acting(piece).items()]
    top = np.clip(assessment.worst[~assessment.failed].max(initial=1), 1, HIGHEST_SHOWN)
    top = assessment.worst[(piece.codes == piece.own) & ~assessment.failed].max(initial=top)
    lower = axis(formatter.say(_UTILIZATION), domain=[0, 0.52], range=[0, 1.08 * top])
    upper = axis(domain=[0.58, 1], anchor="x")
    heading = {"text": plain(formatter.titled(goal.label, goal.dimension)), **_TOP_LEFT}
    settings = layout(
        formatter, xaxis=across, yaxis=lower, yaxis2=upper, shapes=_shapes(piece, x), annotations=[heading]
    )
    return {"data": data, "layout": settings | {"margin": settings["margin"] | {"t": 26}}}


def _shapes(piece: Slice, x: Array) -> list[dict[str, Any]]:
    """The failing ranges in both panels, the limit, and the reported design."""
    band = {"type": "rect", "y0": 0, "y1": 1, "fillcolor": FAIL, "opacity": 0.1, "layer": "below", "line": {"width": 0}}
    ranges = failing_ranges(x, piece.assessment.worst > 1, piece.every_level)
    shapes = [band | {"x0": x0, "x1": x1, "yref": f"{panel} domain"} for x0, x1 in ranges for panel in ("y", "y2")]
    limit, dotted = {"color": FAIL, "width": 1, "dash": "dash"}, {"color": INK, "width": 1.5, "dash": "dot"}
    shapes.append({"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 1, "y1": 1, "line": limit})
    for own in x[piece.codes == piece.own]:
        shapes.append({"type": "line", "yref": "paper", "x0": own, "x1": own, "y0": 0, "y1": 1, "line": dotted})
    return shapes


def _across(piece: Slice, result: RunData, formatter: Formatter) -> tuple[Array, dict[str, Any]]:
    variable = piece.variable
    title = formatter.titled(Text(variable_label(result, variable, formatter)), variable.dimension)
    if variable.categorical:
        names = [textwrap.wrap(name, NAME_WIDTH) for name in option_names(result, variable, formatter)]
        texts = ["<br>".join(map(plain, names[int(code)])) for code in piece.codes]
        places, ends = np.arange(float(len(texts))), [-0.5, len(texts) - 0.5]
        return places, axis(title, tickvals=places, ticktext=texts, range=ends, ticklabeloverflow="allow")
    x = variable.numbers(piece.codes) / variable.dimension.unit(formatter.system).size
    return x, axis(title, tickvals=x) if piece.every_level and len(x) < 8 else axis(title)
