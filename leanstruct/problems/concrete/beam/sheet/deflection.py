"""The chapter on deflection: the stiffness at the worst place, the curvature along the beam and its integral."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import BENDING_STIFFNESS, CURVATURE, INERTIA, LENGTH, MODULUS, MOMENT, NUMBER, SPAN
from leanstruct.core.figures import Axis, Chart, Curve
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.problems.concrete.beam.aci318 import AciStiffness
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.deflection import DEFLECTION
from leanstruct.problems.concrete.beam.sheet.charts import AFTER, ALONG, BEFORE
from leanstruct.problems.concrete.beam.sp63 import SpStiffness

_METHOD = Text(
    "The curvature 1/r is integrated with the moment m of a unit load at the worst place, on the real supports. The "
    "composite resists only the moment that is added after bonding. The live load stands where it gives most.",
    "Кривизна 1/r проинтегрирована с моментом m от единичной силы в расчётной точке при фактических опорах. Композит "
    "работает только на момент, добавленный после наклейки. Временная нагрузка расставлена невыгоднейшим образом.",
)
ROWS = 9


def deflection_chapter(values: Values, analysis: MemberAnalysis) -> Chapter:
    bare, deflections = analysis.beams.deflection, analysis.deflections[:, 0]
    place = int((deflections if bare.allowed is None else deflections / bare.allowed[:, 0]).argmax())
    sense, station = divmod(place, len(bare.x))
    bay, x = station // bare.operator.shape[2], bare.x[:, 0]
    before = bare.curvatures[sense, bay, :, 0]
    after = before.copy()
    for design in (design for design in analysis.zones if design.present.item()):
        relief = bare.relief(design.zone, analysis.beams.of_zone[design.zone].within)
        after[relief.rows] += (relief.added[:, sense, bay] * relief.gains(*design.stiffening, analysis.beam)).sum(
            axis=0
        )[:, 0]
    operator, moments = bare.operator[0].reshape(len(x), -1), bare.moments[:, sense, bay, :, 0]
    curves = [Curve(BEFORE, x, operator @ before, "compare")]
    curves += [Curve(AFTER, x, operator @ after, "composite")] if (after != before).any() else []
    found = Term("f", deflections[place], LENGTH)
    items: list[Item] = [
        _METHOD,
        Chart(
            Text("Deflection under the worst pattern", "Прогибы при невыгоднейшем загружении"),
            ALONG,
            Axis(Text("f"), LENGTH, reversed=True),
            curves,
            wide=True,
        ),
        *_stiffness_items(analysis, int(np.abs(operator[station] * after).argmax()), moments),
        _curvature_grid(analysis, bay, moments, before, after),
        Step(Text("Place of the deflection", "Координата прогиба"), Term("x", x[station], SPAN)),
        Step(DEFLECTION, found, "∫ m (1/r) dx", source=bare.code.deflection_source),
    ]
    if bare.allowed is not None:
        items.append(Condition(DEFLECTION, found, Term("f_u", bare.allowed[place], LENGTH)))
    return Chapter(DEFLECTION, items)


def _curvature_grid(analysis: MemberAnalysis, bay: int, moments: Array, before: Array, after: Array) -> Grid:
    member, x = analysis.beams.member, analysis.beams.deflection.x[:, 0]
    existing = member.stations.at_coarse(member.moments["existing"][0])[:, 0]
    own = member.stations.by_bay(np.arange(len(x), dtype=float)[:, None])[bay, :, 0].astype(np.intp)
    chosen = own[np.abs(x[own] - np.linspace(x[own[0]], x[own[-1]], ROWS)[:, None]).argmin(axis=1)]
    columns = [
        (Text("x"), np.round(x, 6), SPAN),
        (Text("M"), np.round(moments[0]), MOMENT),
        (Text("M, sustained", "M, длительный"), np.round(moments[1]), MOMENT),
        (Text("M at bonding", "M при наклейке"), np.round(existing), MOMENT),
        (Text("1/r without composite", "1/r без усиления"), np.round(before, 9), CURVATURE),
        *([(Text("1/r"), np.round(after, 9), CURVATURE)] if (after != before).any() else []),
    ]
    rows = [[Term("", numbers[index] + 0.0, kind) for _, numbers, kind in columns] for index in chosen]
    return Grid(
        Text("Service moments and long-term curvature", "Нормативные моменты и полная кривизна"),
        [label for label, *_ in columns],
        rows,
    )


def _stiffness_items(analysis: MemberAnalysis, row: int, moments: Array) -> Iterator[Item]:
    """At the station that adds most to the deflection."""
    bare, face = analysis.beams.deflection, int(moments[0, row] < 0)
    stiffness, x = bare.stiffness(face, np.array([row])), bare.x[row]
    bonded = (design.stiffening for design in analysis.zones if design.zone.face == face and design.present.item())
    composite = next((axial for axial, ends in bonded if ends[0] <= x <= ends[1]), ZERO)
    yield Step(Text("Section that adds most to it", "Сечение с наибольшим вкладом в прогиб"), Term("x", x, SPAN))
    if isinstance(stiffness, SpStiffness):
        yield from _sp_items(stiffness, composite, bare.code.deflection_source)
    elif isinstance(stiffness, AciStiffness):
        yield from _aci_steps(stiffness, composite, bare.code.deflection_source)


def _sp_items(stiffness: SpStiffness, composite: Array, source: Text) -> Iterator[Item]:
    yield Step(Text("Cracking moment", "Момент образования трещин"), Term("M_{crc}", stiffness.cracking_moment, MOMENT))
    names = (
        Text("1: all loads, short-term", "1: все нагрузки, непродолжительно"),
        Text("2: sustained loads, short-term", "2: длительные, непродолжительно"),
        Text("3: sustained loads, long-term", "3: длительные, продолжительно"),
    )
    columns = [(Text("D uncracked", "D без трещин"), 1 / stiffness.uncracked, BENDING_STIFFNESS)]
    if stiffness.cracked_share.item() > 0:
        columns += [(Text("E_{b,red}"), stiffness.modulus, MODULUS), (Text("ψ_s"), stiffness.psi, NUMBER)]
        columns.append((Text("D without composite", "D без усиления"), 1 / stiffness.terms(ZERO), BENDING_STIFFNESS))
        columns += (
            [(Text("D with it", "D с усилением"), 1 / stiffness.terms(composite), BENDING_STIFFNESS)]
            if composite.item()
            else []
        )
    rows: list[list[Text | Term]] = [
        [name, *(Term("", numbers[index], kind) for _, numbers, kind in columns)] for index, name in enumerate(names)
    ]
    title = Text(
        "Stiffness for 1/r = M/D_1 − M_l/D_2 + M_l/D_3; {source}",
        "Жёсткость для 1/r = M/D_1 − M_l/D_2 + M_l/D_3; {source}",
    )
    yield Grid(title.format(source=source), [Text(""), *(label for label, *_ in columns)], rows)


def _aci_steps(stiffness: AciStiffness, composite: Array, source: Text) -> Iterator[Step]:
    gross, cracking = Term("I_g", stiffness.gross, INERTIA), Term("M_{cr}", stiffness.cracking_moment, MOMENT)
    moment = Term("M_a", np.maximum(stiffness.moment, 1e-9), MOMENT)
    yield Step(Text("Moment of inertia of the gross section", "Момент инерции сплошного сечения"), gross)
    yield Step(Text("Cracking moment", "Момент образования трещин"), cracking, source=source)
    yield Step(Text("Greatest service moment in the span", "Наибольший нормативный момент в пролёте"), moment)
    formula = {
        "2014": "min(I_{cr} + (I_g − I_{cr}) min(M_{cr} / M_a, 1)^3, I_g)",
        "2019": "min(I_{cr} / (1 − min(2 M_{cr} / (3 M_a), 1)^2 (1 − I_{cr} / I_g)), I_g)",
    }[stiffness.edition]
    for state, axial in ((BEFORE, ZERO), *([(AFTER, composite)] if composite.item() else [])):
        cracked = Term("I_{cr}", stiffness.cracked_inertia(axial), INERTIA)
        yield Step(
            Text("{state}: cracked moment of inertia", "{state}: момент инерции с трещиной").format(state=state),
            cracked,
        )
        label = Text("{state}: effective moment of inertia", "{state}: эффективный момент инерции").format(state=state)
        yield Step(
            label,
            Term("I_e", stiffness.inertia(axial), INERTIA),
            formula,
            (cracked, gross, cracking, moment),
            source=source,
        )
    label = Text(
        "Creep and shrinkage add this share of the sustained curvature",
        "Доля длительной кривизны, добавляемая ползучестью и усадкой",
    )
    yield Step(label, Term("λ_Δ", stiffness.long_term_factor), source=source)
