"""The warnings that both design codes give."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.evaluation import Remark
from leanstruct.core.text import Text
from leanstruct.problems.concrete.member import Member, bar_offsets

_UNFACTORED = Text(
    "No design moment reaches the service moment. The design forces must be factored, and cover its sign.",
    "Ни один расчётный момент не достигает нормативного. Расчётные усилия задают с коэффициентами и с тем же знаком.",
)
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


def common_remarks(member: Member) -> Iterator[Remark]:
    composite, section, moments = member.composite, member.section, member.combinations.moment
    for top, (en, ru) in ((False, ("bottom", "нижнюю")), (True, ("top", "верхнюю"))):
        stretching = (moments < 0) if top else (moments > 0)
        short = (stretching & (member.after.factor < 1)).any(axis=0) & (composite.top != top)
        yield Remark(_OTHER_FACE.format(face=Text(en, ru)), short)
        barless = reduce(np.minimum, bar_offsets(section, np.array([top]))) > section.depth / 2
        yield Remark(_NO_BARS.format(face=Text(en, ru)), barless & stretching.any(axis=0))
    slack = (section.composite_stress(member.after.plane) == 0).all(axis=0)
    yield Remark(_SLACK, slack & composite.present)
    yield Remark(_SLIVER, member.after.factor.min(axis=0) < member.before.factor.min(axis=0) * (1 - 1e-9))


def unfactored(member: Member, service_moment: Array) -> Remark:
    """Design moments below the service moment suggest that the load factors were forgotten."""
    greatest = (np.sign(service_moment) * member.combinations.moment).max(axis=0)
    return Remark(_UNFACTORED, greatest < np.abs(service_moment))
