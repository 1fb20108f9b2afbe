"""How the search closed in, against the number of evaluations."""

from collections.abc import Sequence

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.core.dimensions import SHARE
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import ACCENT, Figure, axis, layout
from leanstruct.results.progress import progress_of
from leanstruct.results.result import RunData

CHECKPOINTS = 24
MOST_STEPS = 300

EVALUATIONS = Text("Evaluations", "Число расчётов")
_LEAST = Text("Least utilisation", "Наименьшее использование")
_VOLUME = Text("Hypervolume, share of the final", "Гиперобъём, доля итогового")
JOINT_VOLUME = Text("Hypervolume, share of all runs together", "Гиперобъём, доля от всех расчётов вместе")


def convergence(result: RunData, formatter: Formatter, others: Sequence[RunData] = ()) -> Figure:
    """The best objective so far; a front's hypervolume; or, if nothing passes, the least utilisation.

    A front that is to be shown with `others` is measured against the designs of them all.
    """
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
        x = np.unique(np.geomspace(np.flatnonzero(passed)[0] + 1, len(passed), CHECKPOINTS).round())
        title = formatter.titled(JOINT_VOLUME if others else _VOLUME, SHARE)
        y = 100 * progress_of([result, *others], x.astype(np.intp), 1)[0]
    line = {"color": ACCENT, "width": 2, "shape": "hv" if len(objectives) == 1 else "linear"}
    trace = {"type": "scatter", "x": x, "y": y, "mode": "lines+markers", "line": line, "marker": {"size": 4}}
    across = axis(formatter.say(EVALUATIONS), type="log", dtick=1 if len(passed) > 100 else "D2", exponentformat="none")
    return {"data": [trace], "layout": layout(formatter, xaxis=across, yaxis=axis(title))}


def _records(values: Array) -> tuple[Array, Array]:
    """The evaluations that lowered the least value so far, and the last, with that least value."""
    least = np.minimum.accumulate(values)
    steps = np.flatnonzero(least < np.r_[np.inf, least[:-1]])
    steps = np.unique(np.r_[steps[:: len(steps) // MOST_STEPS + 1], steps[-1:], len(values) - 1])
    return (steps + 1).astype(float), least[steps]
