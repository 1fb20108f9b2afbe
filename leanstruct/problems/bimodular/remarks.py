"""What the engineer of a bimodular beam should be told."""

from collections.abc import Iterator

import numpy as np

from leanstruct.constraints.strength import CRITERIA
from leanstruct.core.evaluation import Remark
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.problems.bimodular.analysis import Analysis
from leanstruct.problems.bimodular.reading import unpriced

SLENDER = 4
"""The least ratio of span to depth at which plane sections are a fair assumption."""

_DEEP = Text(
    "The beam is deep: no span is {ratio} times its depth. Plane sections are then a poor assumption, "
    "and shear adds to the deflection.",
    "Балка высокая: все пролёты меньше {ratio} её высот. Гипотеза плоских сечений здесь неточна, "
    "а сдвиг увеличивает прогиб.",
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
_UNLOADED = Text("No load bends the beam.", "Нагрузка, изгибающая балку, отсутствует.")
_OTHERS = Text(
    'The filler meets the chosen criterion but not all of the other five. Use criterion = "all" to meet them too.',
    'Выбранный критерий выполнен, но выполнены не все пять остальных. Чтобы учесть и их, задайте criterion = "all".',
)
_UNPRICED = Text("There is no cost, because {paths} is not given.", "Стоимость не вычислена: не задано {paths}.")


def remarks(values: Values, analysis: Analysis) -> Iterator[Remark]:
    supports, forces = analysis.supports, analysis.bending.forces
    length = np.broadcast_to(values["beam.length"], values.size)
    yield Remark(_DEEP, supports.effective_spans(length).max(axis=1) < SLENDER * analysis.outline.depth)
    lifts = (forces < 0) & ~supports.fixed
    yield Remark(_UPLIFT, np.asarray(lifts.any(axis=1)))
    yield Remark(_MERGED, supports.count < forces.shape[1])
    shortest = np.min(supports.spans, axis=1, where=supports.spans > 0, initial=np.inf)
    yield Remark(_CLOSE, shortest < analysis.outline.depth)
    worst = np.max([point.utilization for point in analysis.critical.values()], axis=0)
    yield Remark(_UNLOADED, analysis.bending.extremes.max(axis=0) == 0)
    if (chosen := values.option("strength.criterion")) in CRITERIA:
        yield Remark(_OTHERS, (analysis.critical[chosen].utilization <= 1) & (worst > 1 + 1e-6), warning=False)
    if 0 < len(missing := unpriced(values)) <= len(analysis.bars):
        yield Remark(_UNPRICED.format(paths=", ".join(missing)))
