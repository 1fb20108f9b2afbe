"""Putting the explorer together."""

from typing import Any

import numpy as np
from markupsafe import Markup

from leanstruct.assessment.scatter.learn import learn
from leanstruct.core import Array, Language, Text
from leanstruct.core.dimensions import System
from leanstruct.core.figures import Drawing
from leanstruct.core.phases import each
from leanstruct.reports.charts import depth_profiles, profiles_figure
from leanstruct.reports.drawing.drawing import DrawingRenderer
from leanstruct.reports.drawing.svg import HALF
from leanstruct.reports.explorer.columns import columns_of
from leanstruct.reports.explorer.convergence import convergence
from leanstruct.reports.explorer.downloads import study_forms
from leanstruct.reports.explorer.risks import risk_groups
from leanstruct.reports.explorer.sample import Sample
from leanstruct.reports.explorer.slices import Slice, check_colours, cost_of_slices, slice_figure, slices_through
from leanstruct.reports.findings import findings_of
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.plots import DESIGN, PALETTE, RAMP, SYMBOLS, axis, jsonable, layout, plotly_script
from leanstruct.reports.sheet.html.spans import inputs_html
from leanstruct.reports.sheet.inputs import input_tables, own_names
from leanstruct.results.choice import notable_designs
from leanstruct.results.design import NOT_APPLICABLE
from leanstruct.results.result import RunData
from leanstruct.study.study import Study

SKETCH_HEIGHT = 170
LEAST_SKETCHES = 60
"""All reported designs are drawn, and others up to this many in all."""
MOST_SKETCH_BYTES = 1_200_000
_SKETCHING = Text("Drawing the designs", "Построение схем вариантов")


def explorer_page(result: RunData, language: Language = "en", system: System = "si") -> str:
    """Without its study, a result still has all but the drawings, the slices and the fixed inputs."""
    study, sample = result.study, Sample.of(result)
    formatter = Formatter(language, system, own_names(study), study.currency) if study else Formatter(language, system)
    one_design = not (result.kind == "front" and result.feasible)
    slices = []
    if study and cost_of_slices(result):
        if study.scatter and not study.approximation:
            study = learn(study, result.codes, study.scatter.accuracy, 1)
        budget = result.method.budget or study.problem.budget
        slices = list(slices_through(study, result.codes[0], budget, known=result.record))
        idle = result.legend.idle(result.best)
        slices = [piece for piece in slices if piece.variable.path not in idle or _matters(piece)]
    colours, profiles = check_colours(slices), depth_profiles(result, None, formatter)
    return render(
        "explorer/explorer.html",
        formatter,
        title=result.title,
        result=result,
        sample=sample,
        one_design=one_design,
        findings=findings_of(result, formatter),
        data=_data(result, sample, formatter),
        convergence=jsonable(convergence(result, formatter)),
        slices=[jsonable(slice_figure(piece, result, colours, formatter)) for piece in slices],
        colours=colours,
        profiles=jsonable(profiles_figure(profiles, formatter)) if profiles else None,
        analysed=_analysed(result, formatter),
        inputs=inputs_html(input_tables(study, formatter.system), formatter) if study else None,
        plotly=plotly_script(),
    )


def _matters(piece: Slice) -> bool:
    """The product of a composite that is not there does not; its width does."""
    return bool(np.ptp(piece.assessment.worst))


def _data(result: RunData, sample: Sample, formatter: Formatter) -> dict[str, Any]:
    warnings = {text: place for place, text in enumerate(dict.fromkeys(w for d in result.designs for w in d.warnings))}
    return {
        "title": result.title,
        "objectives": [objective.name for objective in result.legend.objectives],
        "sign": result.legend.objectives[0].sign,
        "layers": sample.layers,
        "numbers": sample.numbers,
        "columns": columns_of(result, sample.history, formatter),
        "landmarks": [
            {"row": mark.row, "name": formatter.say(mark.name), "end": mark.end} for mark in notable_designs(result)
        ],
        "warnings": [formatter.say(result.legend.remarks.get(text, text)) for text in warnings],
        "warningsOf": [[warnings[text] for text in design.warnings] for design in result.designs],
        "risks": [
            [group for risk in d.risks for group in risk_groups(risk, result.legend, formatter)] for d in result.designs
        ],
        "notApplicable": formatter.say(NOT_APPLICABLE),
        "sketches": _sketches(result, sample, formatter),
        "study": study_forms(result, sample.history.codes),
        "style": {"layout": layout(formatter), "axis": axis(), "palette": PALETTE, "ramp": RAMP, "symbols": SYMBOLS},
    }


def _sketches(result: RunData, sample: Sample, formatter: Formatter) -> list[Markup | None]:
    """By row. If they would swell the page, only every so many designs keep theirs."""
    if not result.study or result.best.failure:
        return []
    drawn: list[Markup | None] = []
    renderer, size = DrawingRenderer(formatter, HALF, SKETCH_HEIGHT), 0
    codes = sample.history.codes[: max(len(result.designs), LEAST_SKETCHES)]
    for row, code in enumerate(each(_SKETCHING, list(codes), "writing")):
        affordable = size <= MOST_SKETCH_BYTES * (row + 1) / len(codes)
        sketch = _drawing(result.study, code) if affordable else None
        picture = renderer.draw(sketch) if sketch else None
        drawn.append(picture)
        size += len(picture or "")
    return drawn


def _analysed(result: RunData, formatter: Formatter) -> list[tuple[Text, list[tuple[Text, Markup]]]]:
    """For the optimum, or for a front's knee and ends: its name, and its drawings with their titles."""
    study, found = result.study, []
    for row in sorted({mark.row for mark in notable_designs(result)}):
        if study and study.problem.views.analysed and not result.designs[row].failure:
            with np.errstate(all="ignore"):
                drawings = study.problem.views.analysed(study.values(result.codes[row][None]))
            pictures = [(drawing.title, DrawingRenderer(formatter, HALF).draw(drawing)) for drawing in drawings]
            found.append((DESIGN.format(n=row + 1), pictures))
    return found


def _drawing(study: Study, code: Array) -> Drawing | None:
    values = study.values(code[None])
    with np.errstate(all="ignore"):
        return (study.problem.views.layout or study.problem.sketch)(values)
