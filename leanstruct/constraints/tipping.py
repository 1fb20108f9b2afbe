"""Lateral-torsional buckling of a member in bending."""

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Text
from leanstruct.core.calculation import Chapter, Step, Term
from leanstruct.core.dimensions import BENDING_STIFFNESS, LENGTH, MOMENT, SPAN
from leanstruct.core.inputs import Number
from leanstruct.mechanics.stability import TIPPING_MARGIN, Tipping

BRACING = Number(
    "lateral_length",
    Text("Spacing of the lateral bracing", "Шаг раскрепления из плоскости"),
    SPAN,
    symbol="l_y",
    least=0,
    optional=True,
    help=Text(
        "By default only the supports hold it against tipping. Zero is bracing all along.",
        "По умолчанию от опрокидывания балку удерживают только опоры. Ноль означает сплошное раскрепление.",
    ),
)
TIPPING = Proportion(
    "min_tipping_margin",
    Text("Margin against lateral-torsional buckling", "Запас устойчивости плоской формы изгиба"),
    "M_{cr}/M",
    TIPPING_MARGIN,
    Text(
        "It would tip sideways. Widen it, or give the spacing of its bracing as lateral_length.",
        "Возможна потеря плоской формы изгиба. Увеличьте ширину или задайте шаг раскрепления lateral_length.",
    ),
)


def tipping_chapter(found: Tipping) -> Chapter:
    """Empty for a member that is braced all along, or not bent."""
    stiffness, torsion = Term("EI_z", found.lateral, BENDING_STIFFNESS), Term("GJ", found.torsional, BENDING_STIFFNESS)
    terms = [
        Term("C_1", found.gradient),
        torsion,
        Term("l_y", found.length, SPAN),
        stiffness,
        Term("a", found.height, LENGTH),
    ]
    critical = Term("M_{cr}", found.critical, MOMENT)
    formula = "C_1 GJ / (√(GJ l_y^2 / (π^2 EI_z) + (0.75 C_1 a)^2) + 0.75 C_1 a)"
    steps = [
        Step(Text("Stiffness out of the plane", "Жёсткость из плоскости"), stiffness),
        Step(Text("Torsional stiffness", "Крутильная жёсткость"), torsion),
        Step(
            Text("Critical moment, with the load on top", "Критический момент при нагрузке по верху"),
            critical,
            formula,
            terms,
        ),
        Step(Text("Moment", "Момент"), moment := Term("M", found.moment, MOMENT)),
        Step(TIPPING.label, Term("k", found.critical / found.moment), "M_{cr} / M", (critical, moment)),
    ]
    title = Text("Lateral-torsional buckling", "Устойчивость плоской формы изгиба")
    return Chapter(title, steps if found.length.item() and found.moment.item() else [])
