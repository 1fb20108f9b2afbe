"""The drawing, the verdict and the utilisations that follow the form."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from markupsafe import Markup

from leanstruct.app.form.common import FLAG_NAMES
from leanstruct.app.form.wording import Wording
from leanstruct.app.messages import Trial
from leanstruct.app.opening import expanded, problem_of
from leanstruct.app.pages import render
from leanstruct.app.trial import code_of, conflicts_at, position_count, slider_positions, trial_positions
from leanstruct.core import Language, StudyError
from leanstruct.core.calculation import Calculation
from leanstruct.core.figures import Chart, Drawing
from leanstruct.core.problem import Document
from leanstruct.reports.drawing.chart import plot
from leanstruct.reports.drawing.drawing import DrawingRenderer
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.inputs import own_names
from leanstruct.results.design import EvaluatedDesign, evaluate_design
from leanstruct.results.legend import Legend
from leanstruct.study.build import readable_part
from leanstruct.study.reading.document import leaves, typed_system
from leanstruct.study.study import Study

DRAWING_SIZE = (370, 200)


@dataclass(frozen=True)
class Slider:
    path: str
    label: str
    position: int
    last: int
    value: str


@dataclass(frozen=True)
class Preview:
    html: str
    positions: dict[str, int]


def preview(study: Study, trial: Trial) -> Preview:
    """A study with ranges shows the design that the sliders set. Sampling takes seconds, so scatter is left to Run."""
    formatter = Formatter(trial.lang, typed_system(study.document), own_names(study), study.currency)
    nominal = _nominal(study)
    positions = slider_positions(nominal, trial.positions, trial.moved)
    places = trial_positions(nominal, positions, trial.moved)
    evaluated = evaluate_design(nominal, code_of(study, places), False, formatter.system)
    design, legend = evaluated.design, Legend.of(study, [evaluated.evaluation])
    calculation = _calculation(study, evaluated) if trial.whole else Calculation()
    figures = _figures(study, evaluated, calculation)
    chosen = trial.figure if trial.figure in figures else next(iter(figures), "")
    awaited = not trial.whole and trial.figure not in ("", chosen)
    html = render(
        "preview.html",
        formatter,
        study=study,
        wording=Wording(study.problem, formatter),
        design=design,
        legend=legend,
        unbuildable=bool(design.failure and study.variables and conflicts_at(nominal, places)),
        whole=trial.whole,
        figures=figures,
        chosen=chosen,
        awaited=awaited,
        picture=picture_of(figures[chosen], formatter, *DRAWING_SIZE) if chosen and not awaited else "",
        sliders=list(_sliders(study, places, legend, formatter)),
        not_checked=calculation.not_checked,
        headlines=[name for name in legend.headlines if name in design.responses and name not in legend.idle(design)],
        warnings=list(dict.fromkeys(map(formatter.say, [*study.warnings, *design.warnings]))),
    )
    return Preview(html, positions)


def draft_picture(document: Document, file: Path, language: Language) -> Markup | None:
    """Draw a study that has faults, such as a node that nothing joins yet, if its problem can."""
    try:
        problem = problem_of(document)
    except StudyError:
        return None
    if not problem.views.draft:
        return None
    with np.errstate(all="ignore"):
        drawing = problem.views.draft(readable_part(expanded(document, file), problem))
    names = tuple(typed for _, typed in leaves(document) if isinstance(typed, str) and "_" in typed)
    return picture_of(drawing, Formatter(language, typed_system(document), names), *DRAWING_SIZE) if drawing else None


def drawings_of(study: Study) -> list[Drawing]:
    """Return the drawings of the design in the middle of the ranges, the sketch first."""
    evaluated = evaluate_design(_nominal(study), code_of(study, trial_positions(study, {})))
    return [
        own for own in _figures(study, evaluated, _calculation(study, evaluated)).values() if isinstance(own, Drawing)
    ]


def picture_of(figure: Drawing | Chart, formatter: Formatter, width: float, height: float) -> Markup:
    if isinstance(figure, Chart):
        return plot(figure, formatter, width)
    return DrawingRenderer(formatter, width, height).draw(figure)


def _nominal(study: Study) -> Study:
    """Without its scatter, and so without its objectives, which may be results of sampling."""
    return replace(study, scatter=None, objectives=()) if study.scatter else study


def _calculation(study: Study, evaluated: EvaluatedDesign) -> Calculation:
    if not evaluated.evaluation:
        return Calculation()
    with np.errstate(all="ignore"):
        return study.problem.calculation(evaluated.values, evaluated.evaluation)


def _figures(study: Study, evaluated: EvaluatedDesign, calculation: Calculation) -> dict[str, Drawing | Chart]:
    """Return the sketch and the figures of the sheet, each under a key that stays the same while the form is edited."""
    sketch = study.problem.sketch(evaluated.values) if evaluated.evaluation else None
    figures: dict[str, Drawing | Chart] = {}
    for item in (sketch, *(item for chapter in calculation.chapters for item in chapter.items)):
        if isinstance(item, Drawing | Chart):
            figures.setdefault(item.name or item.title.en or "sketch", item)
    return figures


def _sliders(study: Study, places: list[int], legend: Legend, formatter: Formatter) -> Iterator[Slider]:
    active = study.decode(code_of(study, places))
    for variable, place in zip(study.variables, places, strict=True):
        value = active.get(variable.path)
        if value is not None:
            names = getattr(study.slots[variable.path].spec, "names", {})
            name = FLAG_NAMES[str(value).lower()] if isinstance(value, bool) else names.get(value)
            shown = formatter.say(name or legend.show(variable.path, value, formatter.system, formatter.language))
            yield Slider(variable.path, formatter.say(variable.label), place, position_count(variable) - 1, shown)
