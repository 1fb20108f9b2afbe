"""The objective and the utilisations along each variable, with the others held at the reported design."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from leanstruct.core.arrays import Array, Mask
from leanstruct.core.text import Text
from leanstruct.core.variables import Variable
from leanstruct.optimizer.space import Space
from leanstruct.results.explorer.columns import option_names, variable_label
from leanstruct.results.pages.voice import Voice
from leanstruct.results.plots import FAIL, INK, PALETTE, Figure, axis, layout, plain
from leanstruct.results.result import Result
from leanstruct.study.assess import Assessment, assess
from leanstruct.study.study import Study

LEAST_POINTS, MOST_POINTS = 7, 61
BUDGET_SHARE = 1 / 50
"""Of the problem's default budget, which is small where evaluations are costly."""
MOST_VARIABLES = 24
HIGHEST_SHOWN = 2.0

_UTILIZATION = Text("Utilisation", "Использование")


@dataclass(frozen=True)
class Slice:
    variable: Variable
    codes: Array
    """In rising order."""
    own: int
    """Which of them is the reported design's."""
    assessment: Assessment


def slices_through(study: Study, design: Array) -> Iterator[Slice]:
    """These evaluations are not part of the history."""
    space = Space(study.variables)
    columns = np.flatnonzero(space.active(design[None])[0])[:MOST_VARIABLES].tolist()
    count = int(np.clip(study.problem.budget * BUDGET_SHARE / len(columns), LEAST_POINTS, MOST_POINTS))
    for column in columns:
        variable = study.variables[column]
        codes = np.linspace(*variable.code_range, count)
        codes = np.union1d(codes.round() if variable.levels else codes, design[column])
        designs = np.tile(design, (len(codes), 1))
        designs[:, column] = codes
        yield Slice(variable, codes, int(np.searchsorted(codes, design[column])), assess(study, space.repair(designs)))


def failing_ranges(places: Array, fails: Mask, every_level: bool) -> list[tuple[float, float]]:
    """What lies between a passing and a failing sample counts as failing, unless nothing can lie there."""
    before, after = np.r_[places[0], places[:-1]], np.r_[places[1:], places[-1]]
    if every_level:
        padded = np.pad(places, 1, "reflect", reflect_type="odd")
        before, after = (padded[:-2] + places) / 2, (padded[2:] + places) / 2
    turns = np.flatnonzero(np.diff(np.r_[False, fails, False]))
    return list(zip(before[turns[::2]].tolist(), after[turns[1::2] - 1].tolist(), strict=True))


def check_colours(slices: list[Slice]) -> dict[str, str]:
    names = dict.fromkeys(name for piece in slices for name in piece.assessment.utilizations)
    return {name: PALETTE[place % len(PALETTE)] for place, name in enumerate(names)}


def slice_figure(piece: Slice, result: Result, colours: dict[str, str], voice: Voice) -> Figure:
    variable, assessment, goal = piece.variable, piece.assessment, result.legend.objectives[0].quantity
    x, across = _across(piece, result, voice)
    objective = assessment.responses.get(goal.name, np.full(len(x), np.nan)) / goal.dimension.unit(voice.system).size
    mode = "markers" if variable.named else "lines+markers" if variable.levels or len(x) < 15 else "lines"

    def trace(name: Text, y: Array, colour: str, on: str) -> dict[str, Any]:
        style = {"mode": mode, "line": {"color": colour, "width": 2}, "marker": {"size": 8 if variable.named else 5}}
        return {"type": "scatter", "name": plain(voice.say(name)), "x": x, "y": y, "yaxis": on} | style

    data = [trace(goal.label, objective, INK, "y2")]
    data += [
        trace(result.legend.check(name).label, u, colours[name], "y") for name, u in assessment.utilizations.items()
    ]
    band = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "fillcolor": FAIL, "opacity": 0.1, "layer": "below"}
    ranges = failing_ranges(x, assessment.worst > 1, len(x) == variable.levels)
    shapes = [band | {"x0": start, "x1": end, "line": {"width": 0}} for start, end in ranges]
    limit, own = {"color": FAIL, "width": 1, "dash": "dash"}, {"color": INK, "width": 1.5, "dash": "dot"}
    shapes.append({"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 1, "y1": 1, "line": limit})
    shapes.append(
        {"type": "line", "yref": "paper", "x0": x[piece.own], "x1": x[piece.own], "y0": 0, "y1": 1, "line": own}
    )
    top = max(
        min(assessment.worst.max(), HIGHEST_SHOWN), 1, assessment.worst[piece.own] * ~assessment.failed[piece.own]
    )
    lower = axis(voice.say(_UTILIZATION), domain=[0, 0.52], range=[0, 1.08 * top])
    upper = axis(domain=[0.58, 1], anchor="x")
    heading = {
        "text": plain(voice.titled(goal.label, goal.dimension)),
        "x": 0,
        "y": 1,
        "xref": "paper",
        "yref": "paper",
    }
    heading |= {"xanchor": "left", "yanchor": "bottom", "showarrow": False}
    settings = layout(voice, xaxis=across, yaxis=lower, yaxis2=upper, shapes=shapes, annotations=[heading])
    return {"data": data, "layout": settings | {"margin": settings["margin"] | {"t": 26}}}


def _across(piece: Slice, result: Result, voice: Voice) -> tuple[Array, dict[str, Any]]:
    variable = piece.variable
    title = voice.titled(Text(variable_label(result, variable, voice)), variable.dimension)
    if variable.named:
        names = option_names(result, variable, voice)
        return piece.codes, axis(
            title, tickvals=piece.codes, ticktext=[plain(names[int(code)]) for code in piece.codes]
        )
    x = variable.numbers(piece.codes) / variable.dimension.unit(voice.system).size
    return x, axis(title, tickvals=x) if 0 < variable.levels < 8 else axis(title)
