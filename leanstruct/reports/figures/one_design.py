"""Plots of single designs: the checks, a variable's effect, the material through the depth, and the sheet's charts."""

from collections.abc import Mapping

import numpy as np

from leanstruct.assessment.scatter.learn import learn
from leanstruct.core import Fault, StudyError, Text
from leanstruct.core.errors import suggest
from leanstruct.core.figures import Chart
from leanstruct.reports.charts import chart_figure, depth_profiles, profiles_figure
from leanstruct.reports.explorer.columns import UTILIZATION
from leanstruct.reports.explorer.slices import check_colours, slice_figure, slices_through
from leanstruct.reports.figures.request import Request, finest_first, study_of
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.plots import FAIL, FAILING, INK, PASS, Figure, axis, layout, plain
from leanstruct.results.design import NOT_APPLICABLE, evaluate_design
from leanstruct.results.result import RunData


def checks_figure(result: RunData, request: Request, formatter: Formatter) -> Figure:
    checks = result.designs[request.rows(result)[0]].shown_checks
    places = list(range(len(checks)))
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": [verdict.utilization for verdict in checks.values()],
        "y": places,
        "text": [formatter.utilization(v) if v.applies else formatter.say(NOT_APPLICABLE) for v in checks.values()],
        "marker": {"color": [PASS if verdict.passed else FAIL for verdict in checks.values()]},
        "hoverinfo": "text",
    }
    names = [plain(formatter.say(result.legend.check(name).label)) for name in checks]
    dashed = {"color": INK, "dash": "dash", "width": 1}
    settings = layout(
        formatter,
        xaxis=axis(formatter.say(UTILIZATION)),
        yaxis=axis(tickvals=places, ticktext=names, autorange="reversed", showgrid=False),
        shapes=[{"type": "line", "yref": "paper", "x0": 1, "x1": 1, "y0": 0, "y1": 1, "line": dashed}],
        height=160 + 28 * len(places),
    )
    return {"data": [bars], "layout": settings}


def variable_figure(result: RunData, request: Request, formatter: Formatter) -> Figure:
    """The first objective and the utilisations along the variable `x`, with the others held at the design."""
    study, row = study_of(result), request.rows(result)[0]
    paths = [v.path for v in finest_first(study.variables) if v.path in result.designs[row].variables]
    path = request.x or next(iter(paths), "")
    if path in paths and study.scatter and not study.approximation:
        study = learn(study, result.codes[row : row + 1], study.scatter.accuracy, 1)
    slices = list(slices_through(study, result.codes[row], study.problem.budget, path)) if path in paths else []
    if not slices:
        cause = Text('"{path}" cannot vary in this design', 'величина "{path}" у этого варианта не варьируется')
        raise StudyError(Fault("x", cause.format(path=path), suggest(path, set(paths) - {path})))
    figure = slice_figure(slices[0], result, check_colours(slices), formatter)
    # Here there is room for the objective's name beside its axis.
    figure["layout"]["yaxis2"]["title"]["text"] = figure["layout"].pop("annotations")[0]["text"]
    figure["layout"] |= {"showlegend": True, "height": 560}
    return figure


def depth_figure(results: Mapping[str, RunData], request: Request, formatter: Formatter) -> Figure:
    """Plot the depth profiles of chosen designs. For one front, these are by default its knee and its ends."""
    profiles = {}
    for run, result in results.items():
        study_of(result)
        own = depth_profiles(result, request.rows(result) if request.designs or len(results) > 1 else None, formatter)
        if not own:
            cause = Text(
                '"{title}" has no section whose material varies through its depth',
                "в расчёте «{title}» нет сечения, материал которого меняется по высоте",
            )
            raise StudyError(Fault("kind", cause.format(title=result.title)))
        for design, charts in own.items():
            lone = run if result.feasible else formatter.say(FAILING.format(name=run))
            profiles[design if len(results) == 1 else lone if len(result.designs) == 1 else f"{run}: {design}"] = charts
    return profiles_figure(profiles, formatter, named=not all(result.feasible for result in results.values()))


def sheet_figure(result: RunData, request: Request, formatter: Formatter) -> Figure:
    """One of the charts of a design's calculation sheet, by its place there."""
    study = study_of(result)
    evaluated = evaluate_design(study, result.codes[request.rows(result)[0]])
    charts = []
    evaluation = evaluated.evaluation
    if evaluation:
        nominal = evaluation.sampled.nominal if evaluation.sampled else evaluation
        with np.errstate(all="ignore"):
            chapters = study.problem.calculation(evaluated.values, nominal).chapters
        charts = [item for chapter in chapters for item in chapter.items if isinstance(item, Chart)]
    if not charts:
        raise StudyError(Fault("chart", Text("this design's sheet has no chart", "в этом расчёте нет графиков")))
    if request.chart is None or not 1 <= request.chart <= len(charts):
        listed = [Text("{n} {title}").format(n=n, title=c.title) for n, c in enumerate(charts, 1)]
        cause = Text("give the number of one of the sheet's charts", "укажите номер одного из графиков расчёта")
        raise StudyError(Fault("chart", cause, Text("; ").join(listed)))
    return chart_figure(charts[request.chart - 1], formatter)
