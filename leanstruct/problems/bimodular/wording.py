"""One design in an engineer's words."""

from leanstruct.constraints.strength import Criterion
from leanstruct.core.dimensions import LENGTH, MASS, SPAN
from leanstruct.core.evaluation import Evaluation
from leanstruct.core.problem import Setting
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.problems.bimodular.analysis import Analysis
from leanstruct.problems.bimodular.reading import read_criteria
from leanstruct.problems.section import SHAPES

UTILIZATION = Text("Utilisation", "Коэффициент использования")
_SUMMARY = Text(
    "{shape} {width} × {depth}{material}, {mass}. "
    "The filler's critical point is {place}, {position} from the left end.",
    "{shape} {width} × {depth}{material}, {mass}. Опасная точка заполнителя — {place}, в {position} от левого конца.",
)
_NEAREST = Text(
    "No beam within the ranges passes. The nearest: {words}",
    "В заданных пределах ни одна балка не проходит. Ближайший вариант: {words}",
)


def governing_criterion(values: Values, analysis: Analysis) -> Criterion:
    """Among those that are checked. In pure bending they tie, and the first is taken."""
    return max(read_criteria(values), key=lambda c: analysis.critical[c.name].utilization.item())


def place(analysis: Analysis, criterion: Criterion) -> Text:
    """Where in the section the criterion's critical point lies."""
    point = analysis.critical[criterion.name]
    height, depth = point.height.item(), analysis.outline.depth.item()
    landmarks = [
        (0.0, Text("at the bottom face", "на нижней грани")),
        (depth, Text("at the top face", "на верхней грани")),
        (analysis.section.axis[point.sense.item(), 0], Text("at the neutral axis", "на нейтральной оси")),
        *(
            (s.bottom.item(), Text("where the web meets a flange", "у примыкания полки"))
            for s in analysis.outline.strips
        ),
        *((bar.row.height.item(), Text("beside a row of bars", "у ряда арматуры")) for bar in analysis.bars),
    ]
    near = (words for level, words in landmarks if abs(level - height) < 1e-9 * depth)
    return next(near, Text("inside the section", "внутри сечения"))


def summary(values: Values, evaluation: Evaluation, setting: Setting) -> Text:
    analysis: Analysis = evaluation.working
    criterion, system = governing_criterion(values, analysis), setting.system
    shape = SHAPES[values.option("section.shape")]
    width, depth = (LENGTH.rounded_up(values[f"section.{key}"].item(), system) for key in ("width", "depth"))
    words = _SUMMARY.format(
        shape=Text(*(word[0].upper() + word[1:] for word in (shape.en, shape.ru))),
        width=Text(LENGTH.figure(width, system), LENGTH.figure(width, system, "ru")),
        depth=LENGTH.text(depth, system),
        material=f", {values.option('filler.material')}" if "filler.material" in values else "",
        mass=MASS.text(evaluation.responses["mass"].item(), system),
        place=place(analysis, criterion),
        position=SPAN.text(analysis.critical[criterion.name].position.item(), system),
    )
    return _NEAREST.format(words=words) if setting.searched and not setting.passed else words
