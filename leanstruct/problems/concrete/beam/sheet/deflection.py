"""The chapter on deflection: the stiffness at the worst place, the curvature along the beam and its integral."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Cell, Chapter, Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import (
    CURVATURE,
    LENGTH,
    MOMENT,
    SPAN,
    SURFACE,
)
from leanstruct.core.figures import Axis, Chart, Curve
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, stiffening
from leanstruct.problems.concrete.beam.capacity.deflection import DEFLECTION, Allowed
from leanstruct.problems.concrete.beam.rules.aci318 import AciMember, AciStiffness
from leanstruct.problems.concrete.beam.rules.sp63 import SpStiffness
from leanstruct.problems.concrete.beam.sheet.charts import AFTER, ALONG, BEFORE
from leanstruct.problems.concrete.beam.sheet.stiffness import aci_items, cracking_steps, sp_items
from leanstruct.problems.concrete.sheet.chapters import overridden

_METHOD = Text(
    "The curvature 1/r is integrated with the moment m of a unit load at the worst place, on the real supports. The "
    "composite resists only the moment that is added after bonding. The live load stands where it gives most. "
    "In the table each integral is over the length around its x.",
    "Кривизна 1/r проинтегрирована с моментом m от единичной силы в расчётной точке при фактических опорах. Композит "
    "работает только на момент, добавленный после наклейки. Временная нагрузка расставлена невыгоднейшим образом. "
    "В таблице каждый интеграл взят по участку вокруг своего x.",
)
ROWS = 9


def deflection_chapter(values: Values, analysis: MemberAnalysis) -> Chapter:
    """The part that comes nearest to its limit is worked through, and the others follow with their results."""
    bare, found = analysis.beams.deflection, analysis.deflections
    shares = {limit.name: (found[limit.name] / limit.deflection)[:, 0] for limit in bare.limits}
    limits = sorted(bare.limits, key=lambda limit: -shares[limit.name].max())
    name, label, terms = (
        (limits[0].name, limits[0].label, limits[0].terms)
        if limits
        else ("deflection", DEFLECTION, bare.code.total_curvature)
    )
    place = int(shares.get(name, found[name][:, 0]).argmax())
    sense, station = divmod(place, len(bare.x))
    bay, x = station // bare.operator.shape[2], bare.x[:, 0]
    before = np.array(terms) @ bare.curvatures[:, sense, bay, :, 0]
    after = before.copy()
    for design in (design for design in analysis.zones if design.present.item()):
        relief = bare.relief(design.zone, analysis.beams.of_zone[design.zone].within)
        gains = relief.added[:, sense, bay] * relief.gains(*stiffening(design.strips), analysis.beam)
        after[relief.rows] += np.array(terms) @ gains[..., 0]
    operator, moments = bare.operator[0].reshape(len(x), -1), bare.moments[:, sense, bay, :, 0]
    curves = [Curve(BEFORE, x, operator @ before, "compare")]
    curves += [Curve(AFTER, x, operator @ after, "composite")] if (after != before).any() else []
    items: list[Item] = [
        _METHOD,
        Text("{label}: {formula}.").format(label=label, formula=bare.code.curvature_words[name]),
        Chart(
            Text("Deflection under the worst pattern", "Прогибы при невыгоднейшем загружении"),
            ALONG,
            Axis(Text("f"), LENGTH, reversed=True),
            curves,
            wide=True,
        ),
        *_stiffness_items(analysis, int(np.abs(operator[station] * after).argmax()), moments),
        _curvature_grid(analysis, bay, moments, before, after, operator[station] * (-1 if sense else 1)),
        Step(Text("Place of the deflection", "Координата прогиба"), Term("x", x[station], SPAN)),
        Step(label, Term("f", found[name][place], LENGTH), "∫ m (1/r) dx", source=bare.code.deflection_source),
    ]
    for limit in limits:
        worst = int(shares[limit.name].argmax())
        allowed = _allowed_step(values, analysis, limit, worst)
        items += [
            allowed,
            Condition(limit.label, Term("f", found[limit.name][worst], LENGTH), allowed.result, check=limit.name),
        ]
    return Chapter(Text("Deflection", "Прогиб"), items)


def _allowed_step(values: Values, analysis: MemberAnalysis, limit: Allowed, place: int) -> Step:
    bare, allowed = analysis.beams.deflection, limit.deflection[place]
    label = Text("{label}: the most allowed", "{label}: предельное значение").format(label=limit.label)
    rule = next((own for own in bare.code.deflection_limits if own.response.name == limit.name), None)
    result, spans = Term("f_u", allowed, LENGTH), bare.member.spans[:, 0]
    if rule is None and allowed == values.get_or("beam.deflection_limit", np.inf):
        return Step(label, result)
    sense, station = divmod(place, len(bare.x))
    span = spans.max() if sense else spans[station // bare.operator.shape[2]]
    step = Step(label, result, "l / n", (Term("l", span, SPAN), Term("n", span / allowed)))
    if rule is None:
        return step
    return replace(
        step,
        source=rule.source,
        flag=overridden(values, f"deflection.{rule.key}") or (None if rule.confirmed else "unconfirmed"),
        code_value="deflection_limits",
    )


def _curvature_grid(
    analysis: MemberAnalysis, bay: int, moments: Array, before: Array, after: Array, weights: Array
) -> Grid:
    """`weights` turn the curvatures into the deflection. Each station is shared between the rows beside it."""
    member, x = analysis.beams.member, analysis.beams.deflection.x[:, 0]
    existing = member.stations.at_coarse(member.moments["existing"][0])[:, 0]
    own = member.stations.by_bay(np.arange(len(x), dtype=float)[:, None])[bay, :, 0].astype(np.intp)
    chosen = np.unique(own[np.abs(x[own] - np.linspace(x[own[0]], x[own[-1]], ROWS)[:, None]).argmin(axis=1)])
    columns = [
        (Text("x"), np.round(x, 6), SPAN),
        (Text("M"), np.round(moments[0]), MOMENT),
        (Text("M, sustained", "M, длительный"), np.round(moments[1]), MOMENT),
        (Text("M at bonding", "M при наклейке"), np.round(existing), MOMENT),
        (Text("1/r without composite", "1/r без усиления"), np.round(before, 9), CURVATURE),
        *([(Text("1/r"), np.round(after, 9), CURVATURE)] if (after != before).any() else []),
    ]
    hats, parts = np.array([np.interp(x[own], x[chosen], unit) for unit in np.eye(len(chosen))]), weights * after
    areas, shares = hats @ weights[own], hats @ parts[own]
    rows: list[list[Cell]] = [
        [
            *(Term("", numbers[index] + 0.0, kind) for _, numbers, kind in columns),
            Term("", round(area, 5) + 0.0, SURFACE),
            Term("", round(share, 6) + 0.0, LENGTH),
        ]
        for index, area, share in zip(chosen, areas, shares, strict=True)
    ]
    blank = [Text("")] * len(columns)
    elsewhere = round(parts.sum() - shares.sum(), 6)
    if elsewhere:
        rows.append([Text("Other spans", "Прочие пролёты"), *blank, Term("", elsewhere, LENGTH)])
    rows.append([Text("Sum", "Сумма"), *blank, Term("", parts.sum(), LENGTH)])
    return Grid(
        Text("Service moments and long-term curvature", "Нормативные моменты и полная кривизна"),
        [*(label for label, *_ in columns), Text("∫ m dx"), Text("∫ m (1/r) dx")],
        rows,
        totals=1,
    )


def _stiffness_items(analysis: MemberAnalysis, row: int, moments: Array) -> Iterator[Item]:
    """At the station that adds most to the deflection."""
    bare, face = analysis.beams.deflection, int(moments[0, row] < 0)
    stiffness, x = bare.stiffness(face, np.array([row])), bare.x[row]
    bonded = (
        stiffening(design.strips) for design in analysis.zones if design.zone.face == face and design.present.item()
    )
    composite = next((axial for axial, ends in bonded if ends[0] <= x <= ends[1]), ZERO)
    yield Step(Text("Section that adds most to it", "Сечение с наибольшим вкладом в прогиб"), Term("x", x, SPAN))
    if isinstance(stiffness, SpStiffness):
        yield from sp_items(bare.member, stiffness, composite, bare.code.deflection_source)
    elif isinstance(stiffness, AciStiffness) and isinstance(bare.code, AciMember):
        yield from cracking_steps(bare.member, face, bare.code)
        yield from aci_items(stiffness, composite, bare.code.deflection_source)
