"""The chapter on the supports: the moments at their faces, their yielding, and uplift."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Text, Values
from leanstruct.core.calculation import Cell, Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import FORCE, MOMENT, SHARE, SPAN
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.checks import UPLIFT, UPLIFT_SOURCE
from leanstruct.problems.concrete.beam.forces.hinges import Hinges
from leanstruct.problems.concrete.beam.forces.member import FACE_SHARE as DEFAULT_FACE_SHARE
from leanstruct.problems.concrete.beam.given.inputs import FACE_SHARE, REDISTRIBUTION_LIMIT
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.sheet.chapters import overridden

_AT_FACES = Text(
    "Where a support is cast with the beam, hogging is designed at its face, but for at least the share k_M of the "
    "fixed-end moment of the span. Shear is still taken at its axis.",
    "Если опора монолитно связана с балкой, опорный момент берётся по её грани, но не менее доли k_M момента "
    "защемления пролёта. Поперечная сила по-прежнему берётся по оси.",
)
_YIELDING = Text(
    "In each pattern of the design loads, a support without composite yields at its strength, and the spans take the "
    "rest by equilibrium. Shear is checked with and without that. Service checks stay elastic.",
    "При каждой расстановке расчётных нагрузок момент на опоре без композита не превышает предельного, а остальное "
    "по равновесию воспринимают пролёты. Поперечная сила проверена с перераспределением и без него. В стадии "
    "эксплуатации расчёт упругий.",
)


def support_chapter(values: Values, analysis: MemberAnalysis) -> Iterator[Chapter]:
    member, items = analysis.beams.member, list[Item]()
    if (member.design_faces != member.stations.edges).any():
        share = Term("k_M", values.get_or("beam.face_share", DEFAULT_FACE_SHARE))
        items += [
            _AT_FACES,
            Step(
                FACE_SHARE, share, flag=overridden(values, "beam.face_share") or "unconfirmed", code_value="face_share"
            ),
        ]
    if member.hinges and member.hinges.shed.any():
        least = Term("δ_{max}", member.hinges.allowed[member.hinges.shed > 0].min(), SHARE)
        label = Text("{label}, and the study", "{label} и заданием").format(label=REDISTRIBUTION_LIMIT)
        flag = overridden(values, "beam.redistribution_limit") or "unconfirmed"
        items += [
            _YIELDING,
            _hinges_grid(member.hinges, analysis.beams.code.ductility_symbol),
            Step(label, least, flag=flag, code_value="redistribution_limit"),
        ]
    items += _uplift_items(values, analysis)
    if items:
        yield Chapter(Text("The supports", "Опоры"), items)


def _hinges_grid(hinges: Hinges, ductility: str) -> Grid:
    rows: list[list[Cell]] = []
    for support in np.flatnonzero(hinges.shed[:, 0]).tolist():
        face = (hinges.elastic / hinges.strength)[:, support, 0].argmax(), support, 0
        moments = (Term("", table[face], MOMENT) for table in (hinges.elastic, hinges.strength))
        shares = (Term("", table[support], SHARE) for table in (hinges.shed, hinges.allowed))
        rows.append([Zone(True, support + 1).label, *moments, Term("", hinges.ductility[face]), *shares])
    header = [Text(""), Text("Elastic moment", "Упругий момент"), Text("Ultimate moment", "Предельный момент")]
    header += [Text(ductility), Text("Lowered by", "Снижен на"), Text("Allowed", "Допускается")]
    return Grid(Text("Supports that yield", "Опоры с пластическими шарнирами"), header, rows)


def _uplift_items(values: Values, analysis: MemberAnalysis) -> Iterator[Item]:
    uplift = analysis.beams.uplift
    own = uplift.resting
    if own.lifting.item() > 0 and not values.flag("beam.held_down"):
        yield Step(
            Text("Support that is nearest to lifting", "Опора, ближайшая к отрыву"), Term("x", own.position, SPAN)
        )
        yield Text(
            "R_{up} is the reaction of the factored loads that lift it. R_{down} is that of the dead load on the spans "
            "that hold it down, times 0.9.",
            "R_{up} — реакция от расчётных нагрузок, отрывающих балку. R_{down} — реакция от постоянной нагрузки в "
            "удерживающих пролётах с коэффициентом 0,9.",
        )
        forces = Term("R_{up}", own.lifting, FORCE), Term("R_{down}", own.lifting / own.utilization, FORCE)
        yield Condition(UPLIFT, *forces, check="uplift", source=UPLIFT_SOURCE)
    if uplift.force.item() > 0:
        label = Text("Greatest uplift at a support", "Наибольшая отрывающая сила на опоре")
        yield Step(label, Term("R", uplift.force, FORCE), source=UPLIFT_SOURCE)
