"""The checks of the whole beam, each at its worst place, and the warnings that go with them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from leanstruct.constraints.model_range import relaxed
from leanstruct.core import Array, Check, Indices, Remark, Text, Values
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.forces.member import shortest_span
from leanstruct.problems.concrete.beam.given.inputs import PROPORTIONS, SLENDERNESS
from leanstruct.problems.concrete.beam.given.reading import shows_slab, slab_beyond
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.unstrengthened.beams import BareBeams
from leanstruct.problems.concrete.beam.unstrengthened.deflection import DEFLECTION, has_limit
from leanstruct.problems.concrete.beam.unstrengthened.sections import Finding
from leanstruct.problems.concrete.limit_states.composite_loss import protection

LIMP = 150
"""A deflection above the span over this gets a warning, if the study sets no limit."""
_UNLIMITED = Text(
    "Deflection is not checked: give beam.deflection_ratio or beam.deflection_limit.",
    "Прогиб не проверен: задайте beam.deflection_ratio или beam.deflection_limit.",
)
_LIMP = Text(
    "The deflection is above 1/150 of the span, and the study sets no limit on it. Give beam.deflection_ratio.",
    "Прогиб больше 1/150 пролёта, а предел для него не задан. Задайте beam.deflection_ratio.",
)
_UNNEEDED = Text(
    "{zone} has composite, but passes the checks of its sections without any.",
    "{zone}: композит наклеен, хотя сечения проходят проверки и без него.",
)
SHORTEST = 1.0
_SHORT = Text(
    "Some composite is under 1 m (3.3 ft) long, and works only if the loads stand as given. Lengthen it with its "
    "start and end, or with anchorage.development_length.",
    "Часть полос короче 1 м: они работают, только если нагрузки расположены именно так. Удлините их, задав start и end "
    "или anchorage.development_length.",
)
_HELD = Text(
    "Peeling is not checked, since anchorage.held is set. Design the anchors at the ends of the composite.",
    "Отрыв концов не проверен, так как задано anchorage.held. Рассчитайте анкеры на концах композита.",
)
_WEIGHTLESS_SLAB = Text(
    "The weight of the slab beyond the typed section is not counted, although the beam carries the whole tributary "
    'width. Set beam.slab_weight to "add" (for a tee), or to "in-loads" once the dead loads include it.',
    "Вес плиты за пределами заданного сечения не учтён, хотя балка несёт всю грузовую полосу. Задайте "
    'beam.slab_weight = "add" (для тавра) или "in-loads", если он входит в постоянные нагрузки.',
)
_DIRECT_SUPPORT = Text(
    "The verdict in shear holds only if the beam rests on top of its supports, since shear.at_depth is set.",
    "Вывод по поперечной силе верен, только если балка опирается на опоры сверху, так как задано shear.at_depth.",
)
_FLANGE = Text(
    "Only part of the flange works, by a rule that no source confirmed. beam.flange_overhang overrides it.",
    "Полка учтена частично, по неподтверждённому правилу. Его заменяет beam.flange_overhang.",
)
_BENDING_ALONE = Text(
    "The reserve that is reported is that of bending. In shear the beam has less.",
    "Указанный запас относится к изгибу. По поперечной силе он меньше.",
)
_UNLOADED = Text(
    "The loads are zero, or under a hundredth of what the bare beam carries. Check their units.",
    "Нагрузки равны нулю или меньше сотой доли несущей способности без усиления. Проверьте единицы.",
)


def own_findings(beams: BareBeams, values: Values, beam: Indices) -> list[Finding]:
    """Those that no composite changes."""
    member = beams.member
    span = shortest_span(member.supports, member.length)[beam]
    return [Finding(SLENDERNESS.check(values, span, values["section.depth"]), np.full(1, np.nan))]


def deflection_findings(analysis: MemberAnalysis) -> Iterator[Finding]:
    bare, beam = analysis.beams.deflection, analysis.beam
    if bare.allowed is not None:
        shares = analysis.deflections / bare.allowed[:, beam]
        check = Check("deflection", DEFLECTION, bare.code.deflection_source, shares.max(axis=0), role="service")
        yield Finding(check, bare.x[shares.argmax(axis=0) % len(bare.x), beam])


def all_findings(values: Values, analysis: MemberAnalysis) -> list[tuple[Zone | None, Finding]]:
    """With the zone of each, if it has one."""
    whole = [
        *analysis.shear.findings,
        *deflection_findings(analysis),
        *own_findings(analysis.beams, values, analysis.beam),
    ]
    return [
        *((zone.zone, finding) for zone in analysis.zones for finding in zone.findings),
        *((None, f) for f in whole),
    ]


def member_checks(values: Values, analysis: MemberAnalysis) -> list[Check]:
    worst: dict[str, Check] = {}
    for check in (finding.check for _, finding in all_findings(values, analysis)):
        so_far = worst.get(check.name, check)
        worst[check.name] = replace(
            so_far,
            utilization=np.maximum(so_far.utilization, check.utilization),
            applies=so_far.applies | check.applies,
        )
    return list(worst.values())


def member_remarks(values: Values, analysis: MemberAnalysis, responses: Mapping[str, Array]) -> list[Remark]:
    """Each once, whichever zones it comes from."""
    merged: dict[Text, Remark] = {}
    for remark in _remarks(values, analysis, responses):
        merged[remark.text] = replace(remark, where=merged.get(remark.text, remark).where | remark.where)
    return list(merged.values())


def _remarks(values: Values, analysis: MemberAnalysis, responses: Mapping[str, Array]) -> Iterator[Remark]:
    beams, beam, member = analysis.beams, analysis.beam, analysis.beams.member
    yield from (*beams.code.remarks(values), *relaxed(values, PROPORTIONS), *analysis.shear.remarks)
    for design in analysis.zones:
        yield from design.sections.remarks
        passes = np.isinf(beams.of_zone[design.zone].failing[0, beam])
        yield Remark(_UNNEEDED.format(zone=design.zone.label), design.present & passes, warning=False)
        yield Remark(_SHORT, design.present & (design.strips.last_ends.sum(axis=0) < SHORTEST))
        yield Remark(_HELD, design.present & values.flag("anchorage.held"))
    yield from _conditions(values, analysis)
    if not has_limit(values):
        limp = responses["deflection"] > member.spans.max(axis=0)[beam] / LIMP
        yield from (Remark(_LIMP, limp), Remark(_UNLIMITED, ~limp, warning=False))
    if "section.flange_width" in values and "beam.flange_overhang" not in values:
        yield Remark(
            _FLANGE, take(member.outline, beam).strips[-1].width < values["section.flange_width"], warning=False
        )
    shear = analysis.shear.findings[0].check.utilization
    yield Remark(_BENDING_ALONE, values.flag("anchorage.keep_reserve") & (shear * responses["load_factor"] > 1))
    yield Remark(_UNLOADED, responses["unstrengthened_load_factor"] >= 100)


def _conditions(values: Values, analysis: MemberAnalysis) -> Iterator[Remark]:
    """What the verdict takes for granted about the loads, the supports and the wraps."""
    if values.flag("beam.self_weight") and "beam.slab_weight" not in values:
        # The floor on a rectangular beam is a load of its own, so there it is missed only if no dead load is typed.
        has_dead_load = any(row.option("case") == "dead" for row in values.rows("loads"))
        yield Remark(_WEIGHTLESS_SLAB, (slab_beyond(values)[0] > 0) & (shows_slab(values) or not has_dead_load))
    yield Remark(_DIRECT_SUPPORT, "shear.at_depth" in values and values.flag("shear.at_depth"))
    for _, used in analysis.shear.runs.bill() if analysis.shear.runs else ():
        yield protection(values, used.surface > 0)
