"""The frame's own steps and its buckled shape."""

import numpy as np

from leanstruct.core import Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.calculation import Chapter, Step, Term
from leanstruct.core.figures import Arrow, Drawing, Label, Line, Measure, Shape, Support
from leanstruct.mechanics.porous.frame import column_mode
from leanstruct.problems.porous.analysis import PorousAnalysis
from leanstruct.problems.porous.frame import FrameAnalysis
from leanstruct.problems.porous.sheet import chapters

_EQUATIONS = {
    (True, True): "x cot x = −k",
    (False, True): "x tan x = k",
    (True, False): "x (sin x − x cos x) / (2 − 2 cos x − x sin x) = −k/3",
    (False, False): "x^2 sin x / (sin x − x cos x) = −k/3",
}
_ROOT = Text("Least root of {equation}", "Наименьший корень уравнения {equation}")
_RIGID = Text(
    "The columns do not change length as the frame buckles. Loads q are for each column.",
    "Длина стоек при потере устойчивости не меняется. Нагрузки q даны на одну стойку.",
)


def frame_chapter(values: Values, analysis: PorousAnalysis[FrameAnalysis]) -> Chapter:
    member, fixed, sway = analysis.member, values.option("frame.base") == "fixed", values.flag("frame.sway")
    height, span = Term("l_1", values["frame.height"], dim.SPAN), Term("l_2", values["frame.span"], dim.SPAN)
    ea, ei = chapters.stiffnesses(analysis.section)
    girder = Term("EI_2", member.girder.section.bending_stiffness, dim.BENDING_STIFFNESS)
    sizes = [
        Term("E_I", member.girder.section.averages.bending_modulus, dim.MODULUS),
        Term("b_2", member.girder.section.width, dim.LENGTH),
        Term("h_2", member.girder.section.depth, dim.LENGTH),
    ]
    k, x, energy = Term("k", member.restraint), Term("x", member.root), values.option("theory") == "energy"
    exact = Term("q_{exact}" if energy else "q_{cr}", member.exact_buckling, dim.FORCE)
    items = [
        Step(Text("Stiffness of the girder", "Жёсткость ригеля"), girder, "E_I b_2 h_2^3 / 12", sizes),
        Step(
            Text("Restraint by the girder", "Защемление ригелем"),
            k,
            "6 EI_2 l_1 / (EI l_2)",
            [girder, height, ei, span],
        ),
        Step(_ROOT.format(equation=_EQUATIONS[fixed, sway]), x, "", [k]),
        Step(Text("Buckling load", "Критическая нагрузка"), exact, "x^2 EI / l_1^2", [x, ei, height]),
        Step(
            Text("Slenderness", "Гибкость"),
            Term("λ", member.slenderness),
            "π l_1 / (x r)",
            [height, x, chapters.radius(analysis)],
        ),
        Step(
            Text("Load at first yield", "Нагрузка начала текучести"),
            Term("q_y", member.first_yield, dim.FORCE),
            "EA ε_y",
            [ea, chapters.yield_strain(analysis)],
        ),
    ]
    if energy:
        estimate, source = Term("q_{cr}", member.buckling, dim.FORCE), Text("doi 10.17223/19988621/53/10, (16)")
        items.append(Step(Text("Energy estimate", "Энергетическая оценка"), estimate, source=source))
    if member.lateral is not None:
        items.append(chapters.lateral_force(analysis.section, values["frame.lateral_length"]))
        label = Text("Lateral buckling load", "Критическая нагрузка из плоскости")
        items.append(Step(label, Term("q_{lat}", member.lateral, dim.FORCE), "N_{lat}", [items[-1].result]))
    shape = _buckled(values["frame.height"].item(), values["frame.span"].item(), member.root.item(), fixed, sway)
    return Chapter(Text("Limit loads", "Предельные нагрузки"), [_RIGID, *items, shape])


def _buckled(height: float, span: float, root: float, fixed: bool, sway: bool) -> Drawing:
    t = np.linspace(0, 1, 41)
    offset, slope = column_mode(root, fixed, sway, t)
    girder = -span * slope[-1] / height * t * (1 - t) * (1 - 2 * t if sway else 1)
    scale = 0.12 * min(height, span) / max(np.abs(offset).max(), np.abs(girder).max())
    left, right = scale * offset, span + (scale if sway else -scale) * offset
    shapes: list[Shape] = [
        Line([(0, 0), (0, height), (span, height), (span, 0)], "guide"),
        Line(np.column_stack([left, height * t]), "result"),
        Line(np.column_stack([right, height * t]), "result"),
        Line(np.column_stack([left[-1] + span * t, height + scale * girder]), "result"),
        Measure((0, 0), (span, 0), "below", dim.SPAN, tier=2),
        Measure((0, 0), (0, height), "left", dim.SPAN, tier=2),
    ]
    for base, top in ((0.0, float(left[-1])), (span, float(right[-1]))):
        tail = (top, 1.25 * height)
        shapes += [
            Support((base, 0), "fixed" if fixed else "pinned"),
            Arrow(tail, (top, height)),
            Label(tail, Text("q")),
        ]
    if not sway:
        shapes.append(Support((span, height), "roller", "right"))
    return Drawing(Text("Buckled shape, exaggerated", "Форма потери устойчивости (увеличена)"), shapes)
