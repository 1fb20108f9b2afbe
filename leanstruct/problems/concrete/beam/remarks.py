"""The warnings and the notes about a whole beam."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from leanstruct.constraints.model_range import relaxed
from leanstruct.core import Array, Mask, Remark, Text, Values
from leanstruct.core.calculation import LISTED_APART
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import take
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.checks import bending_checks
from leanstruct.problems.concrete.beam.ends import beside_column
from leanstruct.problems.concrete.beam.given.inputs import PROPORTIONS
from leanstruct.problems.concrete.beam.given.obstacles import columns_on_top
from leanstruct.problems.concrete.beam.given.reading import read_bearings, shows_slab, slab_beyond
from leanstruct.problems.concrete.beam.given.steps import least_length
from leanstruct.problems.concrete.beam.laying.layout import Layout
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.confirmed.reading import confirmation
from leanstruct.problems.concrete.limit_states.composite_loss import protection

_UNLIMITED = Text(
    "Deflection is not checked: the study lifts the code's limits, and sets none of its own.",
    "Прогиб не проверен: пределы по нормам в задании сняты, а свои не заданы.",
)
_ON_WALLS = Text(
    "The composite on top crosses its supports, which it can only if the beam rests on walls that stop under it. Say "
    "what supports the beam in beam.supported_by, and list any wall above in [[obstacles]].",
    "Верхний композит проходит над опорами, а это возможно, только если балка лежит на стенах, которые под ней "
    "заканчиваются. Укажите опоры в beam.supported_by, а стены выше балки — в [[obstacles]].",
)
_COLUMN_WIDTH = Text(
    "The columns are taken as square, and at least as wide as the web. If they are wider, give beam.column_width.",
    "Колонны приняты квадратными и не уже ребра. Если они шире, задайте beam.column_width.",
)
_ONE_SIDE = Text(
    "An odd number of strips passes a column, so one side of the flange gets more than the other. Give an even number "
    "of strips there, unless the flange is part of a continuous slab.",
    "Мимо колонны проходит нечётное число полос, и одному свесу полки достаётся больше, чем другому. Задайте там "
    "чётное число полос, если полка не является частью сплошной плиты.",
)
_NO_FACES = Text(
    "The supports are cast with the beam but have no width, so hogging is designed at their axes. Give "
    "beam.support_width.",
    "Опоры монолитно связаны с балкой, но их ширина не задана, и момент взят по осям. Задайте beam.support_width.",
)
_LIFTS = Text(
    "The beam pulls up on a support. The verdict holds only if that joint, and what is under it, carry the uplift.",
    "Балка отрывается от одной из опор. Вывод верен, только если узел и нижележащие конструкции воспринимают отрыв.",
)
_YIELDS = Text(
    "The verdict rests on the yielding of a support that has no composite. The rule on its ductility is unconfirmed.",
    "Вывод основан на пластическом перераспределении на опоре без композита. Правило о её пластичности не "
    "подтверждено.",
)
_BRITTLE = Text(
    "A support is not ductile enough to yield, so its moment is not lowered.",
    "Одна из опор недостаточно пластична, поэтому момент на ней не снижен.",
)
_UNDER_LOAD = Text(
    "A wrap or a clamp stands under a point load. If a beam comes in there, list it in [[obstacles]].",
    "Хомут из композита стоит под сосредоточенной силой. Если там примыкает балка, укажите её в [[obstacles]].",
)
_SHARED_SIDES = Text(
    "A clamp from the top and one from the soffit stand at the same place. Lap their legs on the sides of the web.",
    "Верхний и нижний обжимные хомуты стоят в одном месте. Наклейте их ветви внахлёст на боковых гранях.",
)
_IF_CUT = Text(
    "The design passes only if the start and the end of the bars are points of full anchorage. If they are the bars' "
    'own ends, as on a drawing, it fails. Say which with ends = "cut" or ends = "anchored".',
    "Вариант проходит, только если начало и конец стержней — это места полной заанкеровки. Если это концы самих "
    'стержней, как на чертеже, он не проходит. Укажите ends = "cut" или ends = "anchored".',
)
_UNNEEDED = Text(
    "{zone} has composite, but passes the checks of its sections without any.",
    "{zone}: композит наклеен, хотя сечения проходят проверки и без него.",
)
_SHORT = Text(
    "Some composite is shorter than layout.least_length, and works only if the loads stand exactly as given.",
    "Часть полос короче layout.least_length: они работают, только если нагрузки расположены именно так.",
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


def member_remarks(values: Values, analysis: MemberAnalysis, responses: Mapping[str, Array]) -> list[Remark]:
    """Each once, whichever zones it comes from."""
    merged: dict[Text, Remark] = {}
    for remark in (own for own in _remarks(values, analysis, responses) if np.any(own.where)):
        merged[remark.text] = replace(remark, where=merged.get(remark.text, remark).where | remark.where)
    return list(merged.values())


def _remarks(values: Values, analysis: MemberAnalysis, responses: Mapping[str, Array]) -> Iterator[Remark]:
    beams, beam, member = analysis.beams, analysis.beam, analysis.beams.member
    yield from (*beams.code.remarks(values), *relaxed(values, PROPORTIONS), *analysis.shear.remarks)
    for design in analysis.zones:
        yield from design.sections.remarks
        passes = np.isinf(beams.of_zone[design.zone].failing[0, beam])
        yield Remark(_UNNEEDED.format(zone=design.zone.label), design.present & passes, warning=False)
        yield Remark(_SHORT, design.present & (design.strips.last_ends.sum(axis=0) < least_length(values) - 1e-6))
        yield Remark(_HELD, design.present & values.flag("anchorage.held"))
    yield from _conditions(values, analysis)
    yield Remark(_UNLIMITED, not beams.deflection.limits)
    if (
        "section.flange_width" in values
        and "beam.flange_overhang" not in values
        and not confirmation(values, "flange_overhang")
    ):
        yield Remark(
            _FLANGE,
            take(member.outline, beam).strips[-1].width < values["section.flange_width"],
            warning=False,
            name=LISTED_APART,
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
    if analysis.shear.runs:
        yield protection(values, analysis.shear.runs.counts.sum(axis=(0, 1, 2)) > 0)
    yield from _about_supports(values, analysis)
    yield from _about_wraps(values, analysis.layout)


def _about_supports(values: Values, analysis: MemberAnalysis) -> Iterator[Remark]:
    beams, beam, bearings = analysis.beams, analysis.beam, read_bearings(values)
    unsaid = "beam.supported_by" not in values and not any("supported_by" in row for row in values.rows("supports"))
    columns = bool(columns_on_top(values).size)
    for strips in (strips for strips in analysis.layout.strips if strips.zone.top):
        yield Remark(_ON_WALLS, strips.present & unsaid)
        beside = strips.present & (columns and beside_column(values, strips))
        yield Remark(_COLUMN_WIDTH, beside & ("beam.column_width" not in values))
        yield Remark(_ONE_SIDE, beside & (strips.composite.strips % 2 == 1))
    for bearing in (bearing for bearing in bearings if bearing.supported_by != "walls"):
        yield Remark(_NO_FACES, bearing.width == 0)
    fails = (beams.uplift.resting.utilization[beam] > 1) & (not values.flag("beam.held_down"))
    yield Remark(_LIFTS, (beams.uplift.force[beam] > 0) & ~fails)
    hinges = beams.member.hinges
    if hinges:
        yield Remark(_YIELDS, hinges.shed.max(axis=0)[beam] > 0)
        overloaded = (hinges.elastic > hinges.strength).any(axis=0) & (hinges.allowed == 0)
        yield Remark(_BRITTLE, overloaded.any(axis=0)[beam] & (values["beam.redistribution"] > 0))


def _about_wraps(values: Values, layout: Layout) -> Iterator[Remark]:
    wrapped = [(own.zone.top, _extents(own.ends.outer_edge, own.ends.length, own.at_ends)) for own in layout.clamps]
    tops, soffits = ([extent for top, extent in wrapped if top == wanted] for wanted in (True, False))
    for top, soffit in itertools.product(tops, soffits):
        yield Remark(_SHARED_SIDES, ((top[0, :, None] < soffit[1]) & (soffit[0] < top[1, :, None])).any(axis=(0, 1)))
    extents, runs = [*tops, *soffits], layout.wraps
    if runs:
        left = np.where(runs.counts > 0, runs.left, np.nan)
        extents.append(np.stack([left, left + runs.lengths]).reshape(2, -1, left.shape[-1]))
    for row in values.rows("loads") if not values.rows("obstacles") else []:
        for left, right in extents if row.option("kind") == "point" else []:
            yield Remark(_UNDER_LOAD, ((left - 0.05 < row["position"]) & (row["position"] < right + 0.05)).any(axis=0))


def _extents(outer_edge: Array, length: Array, there: Mask) -> Array:
    """Return the left and the right edge of the clamp at each end, or NaN. Shape (2, left or right end, designs)."""
    return np.where(there, np.sort(OUTWARDS * np.stack([outer_edge, outer_edge - length]), axis=0), np.nan)


def if_bars_are_cut(code: MemberCode, values: Values, layout: Layout, passed: Mask) -> Iterator[Remark]:
    """Warn where a study does not say what its bars' ends are, and a design that passed would fail with cut ones."""
    rows = values.rows("bars")
    unsaid = [row for row in rows if ("start" in row or "end" in row) and "ends" not in row and "diameter" in row]
    if unsaid and passed.any():
        cut = replace(values, entries={**values.entries, **{row.path("ends"): "cut" for row in unsaid}})
        worst = np.max(np.broadcast_arrays(*(check.utilization for check in bending_checks(code, cut, layout))), axis=0)
        yield Remark(_IF_CUT, passed & ~(worst <= 1))
