"""Lateral-torsional buckling of a member in bending."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import RANGE, Array, Evaluation, Remark, Text, Values
from leanstruct.core.calculation import Chapter, Step, Term
from leanstruct.core.dimensions import BENDING_STIFFNESS, LENGTH, MOMENT, SPAN
from leanstruct.core.inputs import Number
from leanstruct.mechanics.stability import TIPPING_MARGIN, Tipping, tipping_share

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
_RESTS_ON_BRACING = Text(
    "The verdict rests on the lateral bracing that {path} states: without it the margin against tipping is too small. "
    "The bracing is not checked.",
    "Вывод верен при раскреплении из плоскости, заданном в {path}: без него запас устойчивости плоской формы изгиба "
    "недостаточен. Сами связи не проверяются.",
)


def rests_on_bracing(values: Values, table: str, evaluate: Callable[[Values], Evaluation[Any]]) -> Iterator[Remark]:
    """A warning for the designs that would tip without the bracing which this table of the study states."""
    path = f"{table}.{BRACING.key}"
    if path in values:
        unbraced = evaluate(values.replacing({path: np.full(1, np.inf)}))
        margin = next(check for check in unbraced.checks if check.name == f"{RANGE}tipping_margin")
        yield Remark(_RESTS_ON_BRACING.format(path=path), margin.utilization > 1)


def tipping_chapter(found: Tipping, bending: Array) -> Chapter:
    """`bending` is EI in the plane. Empty for a member that is braced all along, or not bent about its strong axis."""
    title = Text("Lateral-torsional buckling", "Устойчивость плоской формы изгиба")
    if not (found.length.item() and found.moment.item() and bending > found.lateral):
        return Chapter(title, [])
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
    margin = Term("k", found.critical / (found.moment * tipping_share(bending, found.lateral)))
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
        Step(
            TIPPING.label,
            margin,
            "M_{cr} / (M √(1 − EI_z / EI))",
            (critical, moment, stiffness, Term("EI", bending, BENDING_STIFFNESS)),
        ),
    ]
    return Chapter(title, steps)
