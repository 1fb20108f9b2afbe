"""From a request to its figure."""

from collections.abc import Callable, Mapping
from dataclasses import asdict

from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.errors import suggest
from leanstruct.reports.explorer.convergence import convergence
from leanstruct.reports.figures.one_design import checks_figure, depth_figure, sheet_figure, variable_figure
from leanstruct.reports.figures.parallel import parallel_figure
from leanstruct.reports.figures.request import Kind, Request
from leanstruct.reports.figures.scatter import designs_figure, fronts_figure
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import DASHES, PALETTE, Figure, plain
from leanstruct.results.result import RunData


def _convergence_figure(results: Mapping[str, RunData], _: Request, formatter: Formatter) -> Figure:
    runs = list(results.values())
    alike = len({tuple((goal.name, goal.sense) for goal in run.legend.objectives) for run in runs}) == 1
    figures = [convergence(run, formatter, runs[:n] + runs[n + 1 :]) for n, run in enumerate(runs)] if alike else []
    if len({figure["layout"]["yaxis"]["title"]["text"] for figure in figures}) != 1:
        cause = Text("these runs measure their progress differently", "у этих расчётов разные меры сходимости")
        raise StudyError(Fault("kind", cause, Text("Plot them apart", "Постройте их графики отдельно")))
    data = []
    for place, (name, figure) in enumerate(zip(results, figures, strict=True)):
        trace = figure["data"][0]
        line = trace["line"] | {"color": PALETTE[place % len(PALETTE)], "dash": DASHES[place % len(DASHES)]}
        data.append(trace | {"name": plain(name), "line": line})
    return {"data": data, "layout": figures[0]["layout"] | {"showlegend": len(data) > 1}}


_OF_ONE: dict[str, Callable[[RunData, Request, Formatter], Figure]] = {
    "designs": designs_figure,
    "checks": checks_figure,
    "parallel": parallel_figure,
    "variable": variable_figure,
    "sheet": sheet_figure,
}
_OF_SEVERAL: dict[str, Callable[[Mapping[str, RunData], Request, Formatter], Figure]] = {
    "designs": fronts_figure,
    "convergence": _convergence_figure,
    "depth": depth_figure,
}
_TAKES = {
    "designs": ("x", "y", "z", "colour", "rejected"),
    "convergence": (),
    "checks": ("designs",),
    "parallel": ("colour",),
    "variable": ("x", "designs"),
    "depth": ("designs",),
    "sheet": ("designs", "chart"),
}
_ONE_RUN = Text("this takes one run only", "это возможно только для одного расчёта")


def figure_of(results: Mapping[str, RunData], request: Request, formatter: Formatter) -> Figure:
    """`results` are by their names in the legend."""
    first = next(iter(results.values()))
    kind = request.kind or _usual_kind(first, request, len(results) > 1)
    _check(kind, request, first, len(results) > 1)
    if len(results) > 1 or kind not in _OF_ONE:
        figure = _OF_SEVERAL[kind](results, request, formatter)
    else:
        figure = _OF_ONE[kind](first, request, formatter)
    if len(results) == 1:
        figure["layout"]["margin"]["t"] += 36
        figure["layout"]["title"] = {"text": plain(first.title)}
    return figure


def _usual_kind(result: RunData, request: Request, several: bool) -> Kind:
    if request.chart is not None:
        return "sheet"
    if several or any((request.x, request.y, request.z, request.colour, request.rejected)):
        return "designs"
    if result.kind == "check" or not result.feasible or request.designs or result.evaluations == 1:
        return "checks"
    return "designs" if result.kind == "front" else "convergence"


def _check(kind: str, request: Request, first: RunData, several: bool) -> None:
    """An option that would change nothing is refused, so that a figure is never other than was asked."""
    if kind not in _TAKES:
        cause = Text('there is no plot "{kind}"', 'графика "{kind}" нет').format(kind=kind)
        raise StudyError(Fault("kind", cause, suggest(str(kind), _TAKES)))
    given = [key for key, value in asdict(request).items() if value not in (None, (), False) and key != "kind"]
    unused = Text('the plot "{kind}" does not take this', 'для графика "{kind}" это не задаётся').format(kind=kind)
    faults = [Fault(key.removesuffix("s"), unused) for key in given if key not in _TAKES[kind]]
    if several:
        faults += [Fault(key, _ONE_RUN) for key in ("colour", "rejected") if key in given]
        faults += [Fault("kind", _ONE_RUN)] * (kind not in _OF_SEVERAL)
    if len(request.designs) > 1 and kind != "depth":
        faults.append(Fault("design", Text("this plot shows one design", "этот график показывает один вариант")))
    if first.kind == "check" and kind in ("convergence", "parallel", "variable"):
        cause = Text("this plot needs a search, and the study has no range", "в задании нет диапазонов, поиска не было")
        faults.append(Fault("kind", cause))
    if kind == "parallel" and not first.feasible:
        faults.append(Fault("kind", Text("no design passes", "нет проходящих вариантов")))
    if faults:
        raise StudyError(faults)
