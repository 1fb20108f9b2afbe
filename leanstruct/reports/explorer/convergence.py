"""How the search closed in, against the number of evaluations."""

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.core.dimensions import SHARE
from leanstruct.optimizer.ranking import extent
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import ACCENT, Figure, axis, layout
from leanstruct.results.result import RunData

CHECKPOINTS = 24
MOST_STEPS = 300

_EVALUATIONS = Text("Evaluations", "Число расчётов")
_LEAST = Text("Least utilisation", "Наименьшее использование")
_VOLUME = Text("Hypervolume, share of the final", "Гиперобъём, доля итогового")


def convergence(result: RunData, formatter: Formatter) -> Figure:
    """The best objective so far; a front's hypervolume; or, if nothing passes, the least utilisation."""
    assessment, objectives = result.record.assessment, result.legend.objectives
    passed = assessment.worst <= 1
    if not (result.feasible and passed.any()):
        title, (x, y) = formatter.say(_LEAST), _records(np.where(assessment.failed, np.inf, assessment.worst))
    elif len(objectives) == 1:
        goal, dimension = objectives[0], objectives[0].quantity.dimension
        x, best = _records(np.where(passed, goal.sign * assessment.responses[goal.name], np.inf))
        title, y = (
            formatter.titled(goal.quantity.label, dimension),
            goal.sign * best / dimension.unit(formatter.system).size,
        )
    else:
        points = np.column_stack([goal.sign * assessment.responses[goal.name][passed] for goal in objectives])
        x = np.unique(np.geomspace(np.flatnonzero(passed)[0] + 1, len(passed), CHECKPOINTS).round())
        volumes = _hypervolumes(points, np.cumsum(passed)[x.astype(np.intp) - 1].tolist())
        title, y = formatter.titled(_VOLUME, SHARE), 100 * volumes / volumes[-1]
    line = {"color": ACCENT, "width": 2, "shape": "hv" if len(objectives) == 1 else "linear"}
    trace = {"type": "scatter", "x": x, "y": y, "mode": "lines+markers", "line": line, "marker": {"size": 4}}
    across = axis(
        formatter.say(_EVALUATIONS), type="log", dtick=1 if len(passed) > 100 else "D2", exponentformat="none"
    )
    return {"data": [trace], "layout": layout(formatter, xaxis=across, yaxis=axis(title))}


def _records(values: Array) -> tuple[Array, Array]:
    """The evaluations that lowered the least value so far, and the last, with that least value."""
    least = np.minimum.accumulate(values)
    steps = np.flatnonzero(least < np.r_[np.inf, least[:-1]])
    steps = np.unique(np.r_[steps[:: len(steps) // MOST_STEPS + 1], steps[-1:], len(values) - 1])
    return (steps + 1).astype(float), least[steps]


def _hypervolumes(points: Array, counts: list[int]) -> Array:
    """Return the hypervolume of the first n points for each n of `counts`. Beyond three objectives it is estimated."""
    import moocore

    ideal, spread = extent(points[moocore.is_nondominated(points)])
    points, corner = (points - ideal) / spread, np.full(points.shape[1], 1.1)
    front, volumes = points[:0], []
    for start, end in zip([0, *counts], counts, strict=False):
        front = moocore.filter_dominated(np.concatenate([front, points[start:end]]))
        if len(corner) <= 3:
            volumes.append(moocore.hypervolume(front, ref=corner))
        else:
            volumes.append(moocore.hv_approx(front, ref=corner, nsamples=512))
    return np.array(volumes)
