"""The chapter on whether the layout can be laid: past the obstacles, and from the products of one system."""

from collections.abc import Iterator

from leanstruct.core import Text, Values
from leanstruct.core.calculation import Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import LENGTH, SPAN
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.checks import all_findings
from leanstruct.problems.concrete.beam.ends import UNMET, column_clearance

_BLOCKED = {
    "obstacles": Text(
        "The composite cannot be laid here: something stands in its way, or its face cannot take it.",
        "Композит здесь наклеить нельзя: мешает препятствие, либо на этой грани он недопустим.",
    ),
    "one_system": Text(
        "The products belong to the systems of different makers.",
        "Материалы относятся к системам разных производителей.",
    ),
}
_BESIDE = Text(
    "{zone}: the strips on one side of the column need the width b_1, and the flange that works leaves them b_2.",
    "{zone}: полосам с одной стороны колонны нужна ширина b_1, а на расчётном свесе полки остаётся b_2.",
)


def obstacle_chapter(values: Values, analysis: MemberAnalysis) -> Iterator[Chapter]:
    items, designs = list[Item](), {design.zone: design for design in analysis.zones}
    for zone, finding in all_findings(values, analysis):
        check = finding.check
        if check.name not in _BLOCKED or not check.utilization.item():
            continue
        if zone and check.utilization.item() != UNMET:
            needed, room = column_clearance(analysis.beams, values, designs[zone].strips, analysis.beam)
            widths = Term("b_1", needed, LENGTH), Term("b_2", room, LENGTH)
            items += [_BESIDE.format(zone=zone.label), Condition(check.label, *widths, check=check.name)]
        else:
            place = [Step(zone.label, Term("x", finding.position, SPAN))] if zone else []
            items += [
                *place,
                _BLOCKED[check.name],
                Condition(check.label, Term("u", UNMET), Term("", 1.0), check=check.name),
            ]
    if items:
        yield Chapter(Text("Laying", "Раскладка"), items)
