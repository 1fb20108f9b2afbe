"""The drawing, the verdict and the utilisations that follow the form."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from markupsafe import Markup

from leanstruct.app.form.form import form_of
from leanstruct.app.pages import render
from leanstruct.core import Array, Language, Text, Values
from leanstruct.core.problem import Document, Setting
from leanstruct.core.variables import Variable
from leanstruct.reports.drawing.drawing import DrawingRenderer
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.inputs import own_names
from leanstruct.results.design import EvaluatedDesign, evaluate_design
from leanstruct.results.legend import Legend
from leanstruct.study.document import typed_system
from leanstruct.study.study import Study

POSITIONS = 201
"""Of the slider of a continuous variable."""
DRAWING_SIZE = (360, 210)
TRIED_DESIGNS = 30


@dataclass(frozen=True)
class Slider:
    path: str
    label: str
    position: int
    last: int
    value: str


def preview(study: Study, document: Document, positions: Mapping[str, int], language: Language) -> str:
    """A study with ranges shows the design that the sliders set. Sampling takes seconds, so scatter is left to Run."""
    formatter = Formatter(language, typed_system(study.document), own_names(study))
    nominal = replace(study, scatter=None, objectives=())
    places = trial_positions(nominal, positions)
    evaluated = evaluate_design(nominal, _code(study, places), False, formatter.system)
    design, evaluation = evaluated.design, evaluated.evaluation
    setting = Setting(design.passed, design.governing, False, formatter.system)
    worded = evaluation is not None and not study.scatter
    legend = Legend.of(study, [evaluation])
    remarks = [r.text for r in (evaluation.remarks if evaluation else ()) if r.warning and np.any(r.where)]
    return render(
        "preview.html",
        formatter,
        study=study,
        design=design,
        legend=legend,
        summary=study.problem.summary(evaluated.values, evaluation, setting) if worded and evaluation else None,
        drawing=drawing_of(study, evaluated.values, formatter, *DRAWING_SIZE) if evaluation else None,
        sliders=_sliders(study, document, places, legend, formatter),
        not_checked=_not_checked(study, evaluated),
        headlines=[name for name in legend.headlines if name in design.responses],
        warnings=list(dict.fromkeys([*map(formatter.say, study.warnings), *map(formatter.say, remarks)])),
    )


def _not_checked(study: Study, evaluated: EvaluatedDesign) -> Sequence[Text]:
    if not evaluated.evaluation:
        return ()
    with np.errstate(all="ignore"):
        return study.problem.calculation(evaluated.values, evaluated.evaluation).not_checked


def drawing_of(study: Study, values: Values, formatter: Formatter, width: float, height: float) -> Markup | None:
    sketch = study.problem.sketch(values)
    return DrawingRenderer(formatter, width, height).draw(sketch) if sketch else None


def trial_values(study: Study) -> Values:
    return study.values(_code(study, trial_positions(study, {}))[None])


def trial_positions(study: Study, given: Mapping[str, int]) -> list[int]:
    """A slider that was not moved stands in the middle, or elsewhere if there is no such design."""
    counts, random = [_count(variable) for variable in study.variables], np.random.default_rng(0)
    middle = [(count - 1) // 2 for count in counts]
    tried = []
    for attempt in range(TRIED_DESIGNS if study.variables else 1):
        free = random.integers(counts).tolist() if attempt else middle
        own = zip(study.variables, counts, free, strict=True)
        tried.append([min(max(given.get(variable.path, place), 0), count - 1) for variable, count, place in own])
        with np.errstate(all="ignore"):
            objections = study.problem.objections(study.values(_code(study, tried[-1])[None]))
            if not any(np.any(objection.where) for objection in objections):
                return tried[-1]
    return tried[0]


def _count(variable: Variable) -> int:
    return variable.levels or POSITIONS


def _code(study: Study, places: list[int]) -> Array:
    pairs = zip(study.variables, places, strict=True)
    return np.array([p if v.levels else np.interp(p, (0, POSITIONS - 1), v.code_range) for v, p in pairs], dtype=float)


def _sliders(study: Study, document: Document, places: list[int], legend: Legend, formatter: Formatter) -> list[Slider]:
    """A label that several variables share is given with its table."""
    active, labels = study.decode(_code(study, places)), [variable.label for variable in study.variables]
    shared = len(set(labels)) < len(labels)
    titles = {own.path: own.title for own in form_of(document).by_keys.values()} if shared else {}
    sliders = []
    for variable, place in zip(study.variables, places, strict=True):
        if (value := active.get(variable.path)) is not None:
            label = titles.get(variable.path, variable.label) if labels.count(variable.label) > 1 else variable.label
            name = getattr(study.slots[variable.path].spec, "names", {}).get(value)
            shown = (
                formatter.say(name) if name else legend.show(variable.path, value, formatter.system, formatter.language)
            )
            sliders.append(Slider(variable.path, formatter.say(label), place, _count(variable) - 1, shown))
    return sliders
