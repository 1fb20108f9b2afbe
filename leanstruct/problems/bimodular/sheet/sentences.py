"""The summary of one beam, and the warnings about it."""

from collections.abc import Iterator

import numpy as np

from leanstruct.constraints.strength import CRITERIA, Criterion
from leanstruct.core import Evaluation, Remark, Text, Values
from leanstruct.core.dimensions import LENGTH, MASS, SPAN
from leanstruct.core.problem import Setting
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.bimodular.reading import read_criteria, unpriced
from leanstruct.problems.section import SHAPES

UTILIZATION = Text("Utilisation", "Коэффициент использования")
SLENDER = 4
"""The least ratio of span to depth at which plane sections are a fair assumption."""

_DEEP = Text(
    "The beam is deep: no span is {ratio} times its depth. Plane sections are then a poor assumption.",
    "Балка высокая: все пролёты меньше {ratio} её высот. Гипотеза плоских сечений здесь неточна.",
).format(ratio=SLENDER)
_UPLIFT = Text(
    "A support has to pull the beam down, so it must be anchored.",
    "На одной из опор возникает отрыв: её необходимо заанкерить.",
)
_MERGED = Text(
    "Supports that stand at one point are taken as one.", "Опоры, стоящие в одной точке, считаются одной опорой."
)
_CLOSE = Text(
    "Two supports are nearer to each other than the beam is deep. Beam theory does not give the stresses between them.",
    "Расстояние между двумя опорами меньше высоты балки. Напряжения между ними балочная теория не описывает.",
)
_WEIGHTLESS = Text(
    "The beam's own weight is left out (beam.self_weight = false). The verdict holds only if the loads include it.",
    "Собственный вес балки не учтён (beam.self_weight = false). Вывод верен, только если он включён в нагрузки.",
)
_UNLOADED = Text("No load bends the beam.", "Нагрузка, изгибающая балку, отсутствует.")
_OTHERS = Text(
    'The filler meets the chosen criterion but not all of the other five. Use criterion = "all" to meet them too.',
    'Выбранный критерий выполнен, но выполнены не все пять остальных. Чтобы учесть и их, задайте criterion = "all".',
)
_UNPRICED = Text("There is no cost, because {paths} is not given.", "Стоимость не вычислена: не задано {paths}.")
_SUMMARY = Text(
    "{shape} {width} × {depth}{material}, {mass}. "
    "The filler's critical point is {place}, {position} from the left end.",
    "{shape} {width} × {depth}{material}, {mass}. Опасная точка заполнителя — {place}, в {position} от левого конца.",
)
_NEAREST = Text(
    "No beam within the ranges passes. The nearest: {words}",
    "В заданных пределах ни одна балка не проходит. Ближайший вариант: {words}",
)


def governing_criterion(values: Values, analysis: BeamAnalysis) -> Criterion:
    """Among those that are checked. In pure bending they tie, and the first is taken."""
    return max(read_criteria(values), key=lambda c: analysis.critical[c.name].utilization.item())


def place(analysis: BeamAnalysis, criterion: Criterion) -> Text:
    """Where in the section the criterion's critical point lies."""
    point = analysis.critical[criterion.name]
    height, depth = point.height.item(), analysis.outline.depth.item()
    levels = [
        (0.0, Text("at the bottom face", "на нижней грани")),
        (depth, Text("at the top face", "на верхней грани")),
        (analysis.section.axis[point.sense.item(), 0], Text("at the neutral axis", "на нейтральной оси")),
        *(
            (s.bottom.item(), Text("where the web meets a flange", "у примыкания полки"))
            for s in analysis.outline.strips
        ),
        *((bar.row.height.item(), Text("beside a row of bars", "у ряда арматуры")) for bar in analysis.bars),
    ]
    near = (words for level, words in levels if abs(level - height) < 1e-9 * depth)
    return next(near, Text("inside the section", "внутри сечения"))


def summary(values: Values, evaluation: Evaluation[BeamAnalysis], setting: Setting) -> Text:
    analysis = evaluation.working
    criterion, system = governing_criterion(values, analysis), setting.system
    shape = SHAPES[values.option("section.shape")]
    width, depth = (LENGTH.rounded_up(values[f"section.{key}"].item(), system) for key in ("width", "depth"))
    words = _SUMMARY.format(
        shape=shape.capitalized(),
        width=Text(LENGTH.figure(width, system), LENGTH.figure(width, system, "ru")),
        depth=LENGTH.text(depth, system),
        material=f", {values.option('filler.material')}" if "filler.material" in values else "",
        mass=MASS.text(evaluation.responses["mass"].item(), system),
        place=place(analysis, criterion),
        position=SPAN.text(analysis.critical[criterion.name].position.item(), system),
    )
    return _NEAREST.format(words=words) if setting.searched and not setting.passed else words


def remarks(values: Values, analysis: BeamAnalysis) -> Iterator[Remark]:
    supports, forces = analysis.supports, analysis.bending.forces
    length = np.broadcast_to(values["beam.length"], values.size)
    yield Remark(_DEEP, supports.effective_spans(length).max(axis=1) < SLENDER * analysis.outline.depth)
    lifts = (forces < 0) & ~supports.fixed
    yield Remark(_UPLIFT, np.asarray(lifts.any(axis=1)))
    yield Remark(_MERGED, supports.count < forces.shape[1])
    shortest = np.min(supports.spans, axis=1, where=supports.spans > 0, initial=np.inf)
    yield Remark(_CLOSE, shortest < analysis.outline.depth)
    worst = np.max([point.utilization for point in analysis.critical.values()], axis=0)
    yield Remark(_WEIGHTLESS, not values.flag("beam.self_weight"))
    yield Remark(_UNLOADED, analysis.bending.extremes.max(axis=0) == 0)
    chosen = values.option("strength.criterion")
    if chosen in CRITERIA:
        yield Remark(_OTHERS, (analysis.critical[chosen].utilization <= 1) & (worst > 1 + 1e-6), warning=False)
    missing = unpriced(values)
    if 0 < len(missing) <= len(analysis.bars):
        yield Remark(_UNPRICED.format(paths=", ".join(missing)))
