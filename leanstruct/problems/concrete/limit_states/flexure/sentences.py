"""Warnings about flexure, and why a section fails it."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from leanstruct.core import Array, Evaluation, Remark, Text
from leanstruct.core.dimensions import NUMBER
from leanstruct.mechanics.deformation.bars import bar_offsets
from leanstruct.mechanics.deformation.capacity import Capacity
from leanstruct.problems.concrete.analysis import StrengthenedSection
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis
from leanstruct.problems.concrete.sheet.sentences import TYPED_FORCES, uncovered

_OTHER_FACE = Text(
    "A combination that stretches the {face} face fails, and that face has no composite. "
    "Design it in a study of its own, with composite.face.",
    "Не проходит сочетание, растягивающее {face} грань, а композита на ней нет. "
    "Рассчитайте её отдельно, задав composite.face.",
)
_NO_BARS = Text(
    "A design moment stretches the {face} face, and that half of the section has no bars. Check the sign of M.",
    "Расчётный момент растягивает {face} грань, а в этой половине сечения нет арматуры. Проверьте знак M.",
)
_SLACK = Text(
    "The composite carries nothing: no combination stretches its face beyond the strain at bonding.",
    "Композит не работает: ни одно сочетание не растягивает его грань сверх начальной деформации.",
)
_SLIVER = Text(
    "So little composite lowers the capacity: it reaches its strain limit before the bare section would fail.",
    "Столь малое усиление снижает несущую способность: композит достигает предельной деформации раньше, "
    "чем разрушилось бы неусиленное сечение.",
)
_WIDE_FLANGE = Text(
    "The whole flange is counted, but each overhang works only up to {limit}, and up to 1/{share} of the span "
    "(unconfirmed values). Give the effective width as section.flange_width.",
    "Полка учтена целиком, но каждый свес работает лишь на ширину до {limit} и до 1/{share} пролёта (значения не "
    "подтверждены). Задайте расчётную ширину в section.flange_width.",
)
_BELOW_EXISTING = Text(
    "No design moment reaches the moment at bonding, which the member carries already. Check both, and their signs.",
    "Ни один расчётный момент не достигает момента при наклейке, который уже действует. Проверьте оба и их знаки.",
)
NEGLIGIBLE_WORDS = Text(
    "The design forces are zero, or under a hundredth of what the bare section carries. Check their units and how "
    "they were read.",
    "Расчётные усилия равны нулю или меньше сотой доли несущей способности без усиления. Проверьте единицы и исходные "
    "данные.",
)
_FIRST = {
    "crushing": Text("the concrete crushes first", "раньше разрушается сжатый бетон"),
    "steel": Text("the bars reach their strain limit first", "раньше достигает предельной деформации арматура"),
    "composite": Text("the composite reaches its strain limit first", "раньше исчерпывается прочность композита"),
    "debonding": Text("the composite debonds first", "раньше отслаивается композит"),
    "rupture": Text("the composite ruptures first", "раньше разрывается композит"),
}


def flexure_remarks(member: StrengthenedSection, flexure: FlexureAnalysis[Capacity]) -> Iterator[Remark]:
    composite, section, moments = member.composite, member.section, flexure.combinations.moment
    for top, (en, ru) in ((False, ("bottom", "нижнюю")), (True, ("top", "верхнюю"))):
        stretching = (moments < 0) if top else (moments > 0)
        short = (stretching & (flexure.after.factor < 1)).any(axis=0) & (composite.top != top)
        yield Remark(_OTHER_FACE.format(face=Text(en, ru)), short)
        barless = reduce(np.minimum, bar_offsets(section, np.array([top]))) > section.depth / 2
        yield Remark(_NO_BARS.format(face=Text(en, ru)), barless & stretching.any(axis=0))
    yield Remark(_BELOW_EXISTING, uncovered(member.forces, member.forces.existing.moment), name=TYPED_FORCES)
    yield Remark(NEGLIGIBLE_WORDS, flexure.before.factor.min(axis=0) >= 100, name=TYPED_FORCES)
    slack = (section.composite_stress(flexure.after.plane) == 0).all(axis=0)
    yield Remark(_SLACK, slack & composite.present)
    yield Remark(_SLIVER, flexure.after.factor.min(axis=0) < flexure.before.factor.min(axis=0) * (1 - 1e-9))


def wide_flange(member: StrengthenedSection, overhang: Array, limit: Text, share: int) -> Remark:
    """`overhang` is the most that the code counts, and `limit` the same in words."""
    strips = member.bare.outline.strips
    return Remark(
        _WIDE_FLANGE.format(limit=limit, share=share), strips[-1].width - strips[0].width > 2 * overhang * (1 + 1e-9)
    )


def flexure_shortfall(evaluation: Evaluation, bare: bool) -> Text:
    failure = next(state for state in evaluation.states if state.name == "failure")
    first = _FIRST[list(failure.options)[failure.index.item()]]
    response = "load_factor" if bare else "capacity_ratio"
    ratio = NUMBER.text(evaluation.responses[response].item(), digits=3)
    if bare:
        sentence = Text("{first}, at {ratio} of the design forces", "{first}, при {ratio} от расчётных усилий")
    else:
        sentence = Text(
            "{first}, at {ratio} times the bare capacity", "{first}, при {ratio} от несущей способности без усиления"
        )
    return sentence.format(first=first, ratio=ratio)
