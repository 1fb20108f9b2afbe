"""The steps of a zone's anchorage and clamps."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.aci440.shear import concrete_shear_2014
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Condition, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, COUNT, FORCE, LENGTH, MODULUS, MOMENT, NUMBER, SPAN, STRESS, Dimension
from leanstruct.mechanics.beam.stations import OUTWARDS
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis, ZoneDesign
from leanstruct.problems.concrete.beam.capacity.beams import peeling_share
from leanstruct.problems.concrete.beam.ends import ANCHORAGE, LAP, PEELING
from leanstruct.problems.concrete.beam.given.layout_inputs import LAP as LEAST_LAP
from leanstruct.problems.concrete.beam.given.layout_inputs import PEELING_LIMIT, STEP
from leanstruct.problems.concrete.beam.given.steps import least_lap
from leanstruct.problems.concrete.beam.laying.clamps import ClampSizing
from leanstruct.problems.concrete.beam.laying.strips import half_lap
from leanstruct.problems.concrete.beam.rules.aci318 import AciMember
from leanstruct.problems.concrete.beam.rules.sp63 import SpMember
from leanstruct.problems.concrete.beam.sheet.stiffness import cracking_steps
from leanstruct.problems.concrete.limit_states.shear.wrap_steps import WORKING_HEIGHT, bond_steps
from leanstruct.problems.concrete.reading import product_title
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sheet.empirical import constant, empirical, root_factor
from leanstruct.problems.concrete.system import DEVELOPMENT, system_of


def _development_step(values: Values, analysis: MemberAnalysis, design: ZoneDesign) -> Step:
    code, name = analysis.beams.code, "development_length"
    if f"anchorage.{name}" in values:
        return Step(DEVELOPMENT, Term("l_{df}", design.strips.development, LENGTH), flag="overridden", code_value=name)
    step = system_of(design.composite.product).development_step(design.composite, code.shear.cylinder_strength(values))
    step = replace(step, source=step.source or code.anchorage_source)
    return step if code.development_confirmed else replace(step, flag="unconfirmed", code_value=name)


def anchorage_items(values: Values, analysis: MemberAnalysis, design: ZoneDesign) -> Iterator[Item]:
    code, anchorage = analysis.beams.code, design.anchorage
    development = Term("l_{df}", design.strips.development, LENGTH)
    strength, system = code.shear.cylinder_strength(values), system_of(design.composite.product)
    yield _development_step(values, analysis, design)
    if design.composite.layers > 1:
        flag = overridden(values, "anchorage.step") or "unconfirmed"
        yield Step(STEP, Term("Δl", design.strips.step, LENGTH), flag=flag, code_value="layer_step")
    yield code.cut_off_words
    if isinstance(code, AciMember):
        yield from cracking_steps(analysis.beams.member, design.zone.face, code)
    if isinstance(code, SpMember) and not values.flag("anchorage.held"):
        yield _peeling_stress(strength)
    yield _ends_grid(analysis, design)
    needed, room = anchorage.required - anchorage.cut_off, anchorage.room - anchorage.cut_off
    worse = int(anchorage.utilizations.argmax())
    label = Text("From the start of the anchorage to the end that is needed", "От начала анкеровки до требуемого конца")
    length = Term("l_{an}", needed[worse], LENGTH)
    steps = Term("n_f", design.composite.layers), Term("Δl", design.strips.step, LENGTH)
    if np.isclose(design.strips.development, needed[worse]):
        yield Step(label, length, "l_{df}", [development])
    elif np.isclose(design.strips.development + (steps[0].value - 1) * design.strips.step, needed[worse]):
        yield Step(label, length, "l_{df} + (n_f − 1) Δl", (development, *steps))
    else:
        yield Step(label, length)
    if anchorage.overrun[worse] > 1e-9:
        yield Text("The end that is given lies beyond the room.", "Заданный конец выходит за пределы свободного места.")
        yield Condition(ANCHORAGE, Term("u", anchorage.utilizations[worse]), Term("", 1.0), check="anchorage")
    else:
        yield Condition(ANCHORAGE, length, Term("l_{max}", room[worse], LENGTH), check="anchorage")
    yield from _lap_items(values, analysis, design)
    beyond = next(finding.check for finding in design.findings if finding.check.name == "cut_off")
    label = Text(
        "Greatest utilisation of the bare section beyond the ends",
        "Наибольший коэффициент использования сечения без усиления за концами",
    )
    yield Condition(label, Term("u", beyond.utilization), Term("", 1.0), check=beyond.name)
    if system.peels and not values.flag("anchorage.held"):
        share = Term("k", peeling_share(values))
        yield Step(
            PEELING_LIMIT,
            share,
            source=system.peeling_source,
            flag=overridden(values, "anchorage.peeling_share") or "unconfirmed",
            code_value="peeling_share",
        )
        free = design.peeling_ratios[~design.clamped]
        if free.size:
            yield Condition(PEELING, Term("V_u / (k V_c)", free.max()), Term("", 1.0), check="peeling")
        yield from _clamp_items(design, strength, system.peeling_source)


def _lap_items(values: Values, analysis: MemberAnalysis, design: ZoneDesign) -> Iterator[Item]:
    bare = analysis.beams.of_zone[design.zone]
    if bare.joins.any():
        yield Text(
            "The composite is needed right up to the middle of the span, where that of the next support takes over. "
            "Each runs l_{lap} past that point, and so they lap. Each is anchored in the concrete. If they lie apart "
            "across the face, the tension in the flange between them is not checked.",
            "Композит нужен вплоть до середины пролёта, где его сменяет композит соседней опоры. Каждый заводится за "
            "эту точку на l_{lap}, и они ложатся внахлёст. Каждый заанкерен в бетоне. Если полосы разнесены по "
            "ширине грани, поперечное растяжение полки между ними не проверяется.",
        )
        least = Term("l_0", least_lap(values), LENGTH)
        yield Step(LEAST_LAP, least, flag=overridden(values, "layout.lap") or "unconfirmed", code_value="strip_lap")
        half, development = (
            Term("l_{lap}", half_lap(values, design.strips.development), LENGTH),
            Term("l_{df}", design.strips.development, LENGTH),
        )
        yield Step(
            Text("This zone's share of the lap", "Доля нахлёста этого участка"),
            half,
            "max(l_{df}, l_0 / 2)",
            (development, least),
        )
        past = (design.strips.last_ends - bare.extent)[bare.joins].min()
        yield Condition(LAP, half, Term("l", past, LENGTH), check="lap")


def _peeling_stress(strength: Array) -> Step:
    """Under ACI it is that of the chapter on shear."""
    label = Text(
        "Shear stress that the concrete carries, by ACI 318",
        "Касательное напряжение, воспринимаемое бетоном, по ACI 318",
    )
    stress = empirical(Term("v_c", concrete_shear_2014(strength, np.ones(1), np.ones(1)), STRESS))
    si, us = (f"{write(0.17)} min(√f'_c, {write(8.3)})" for write in (constant, root_factor))
    return Step(label, stress, si, [empirical(Term("f'_c", strength, STRESS))], us_formula=us)


def _ends_grid(analysis: MemberAnalysis, design: ZoneDesign) -> Grid:
    member, anchorage, bare = analysis.beams.member, design.anchorage, analysis.beams.of_zone[design.zone]

    def row(label: Text, numbers: Array, kind: Dimension = SPAN) -> list[Text | Term]:
        return [label, *(Term("", x + 0.0, kind) if math.isfinite(x) else Text("—") for x in numbers.ravel().tolist())]

    outward_positions = [
        (
            Text(
                "The bare normal and inclined sections pass beyond x",
                "Нормальные и наклонные сечения без усиления проходят за x",
            ),
            bare.failing,
        ),
        (Text("The moment falls to M_{cr} at x", "Момент падает до M_{cr} при x"), bare.cracked),
        (Text("Past the point of inflection, at least to x", "За нулевую точку эпюры, не ближе x"), bare.least),
        (Text("The anchorage starts at x", "Анкеровка отсчитывается от x"), anchorage.cut_off),
        (Text("The outer layer ends at x", "Наружный слой заканчивается при x"), design.strips.last_ends),
        (Text("The layer on the concrete ends at x", "Слой на бетоне заканчивается при x"), design.strips.first_ends),
        (Text("There is room up to x", "Место есть до x"), anchorage.room),
    ]
    rows = [row(label, OUTWARDS * outward) for label, outward in outward_positions if np.isfinite(outward).any()]
    places = member.stations.locate(OUTWARDS * anchorage.cut_off, analysis.beam)
    moments = (-1 if design.zone.top else 1) * places.of(member.moments["design"][design.zone.face])
    rows.insert(-3, row(Text("The design moment there", "Расчётный момент в этом сечении"), np.round(moments), MOMENT))
    if system_of(design.composite.product).peels and not member.values.flag("anchorage.held"):
        ends = OUTWARDS * (design.strips.last_ends if design.zone.top else design.strips.first_ends)
        strength = analysis.beams.code.peeling_strength(member, design.zone.face)
        force, concrete = map(member.stations.locate(ends, analysis.beam).of, (member.design_shear, strength))
        rows.append(
            row(
                Text("Shear force at the end, V_u", "Поперечная сила у конца, V_u"),
                force * (design.peeling_ratios > 0),
                FORCE,
            )
        )
        rows.append(
            row(
                Text("Shear strength of the concrete, V_c = v_c b_w d", "Прочность бетона на срез, V_c = v_c b h_0"),
                concrete,
                FORCE,
            )
        )
        rows.append(
            row(
                Text(
                    "V_u / (k V_c); above 1 the end needs a clamp", "V_u / (k V_c); при значении выше 1 конец обжимают"
                ),
                design.peeling_ratios,
                NUMBER,
            )
        )
    return Grid(
        Text("The ends of the composite", "Концы композита"),
        [Text(""), Text("Left", "Левый"), Text("Right", "Правый")],
        rows,
    )


def _clamp_items(design: ZoneDesign, strength: Array, source: Text) -> Iterator[Item]:
    """The ends are worked one by one only if their clamps differ."""
    if design.clamp_sizing and design.clamps:
        ends = [
            of_case(
                replace(design.clamp_sizing, clamp=replace(design.clamps.ends, replaced=design.clamps.ends.count)), end
            )
            for end in (0, 1)
        ]
        sizes = {
            (
                own.clamp.product.item(),
                own.clamp.plies.item(),
                own.clamp.width.item(),
                own.clamp.count.item(),
                round(own.clamp.length.item(), 6),
                round(own.reach.item(), 6),
            ): own
            for own in ends
            if own.clamp.count
        }
        for own in sizes.values():
            yield from _clamp_steps(design, own, design.clamps.products[own.clamp.product.item()], strength, source)


def _clamp_steps(
    design: ZoneDesign, clamp: ClampSizing, product: Values, strength: Array, source: Text
) -> Iterator[Item]:
    pieces = clamp.clamp
    words = Text("Clamps: U-wraps of {name}.", "Обжимные хомуты: U-образные, {name}.").format(
        name=product_title(product)
    )
    among = Text(
        "They stand at the places of the wraps, are at least as strong in shear, and replace them.",
        "Они стоят на местах хомутов, несущих поперечную силу, не слабее их и заменяют их.",
    )
    yield Text(" ").join([words, among]) if pieces.run >= 0 else words
    yield Step(WORKING_HEIGHT, Term("d_{fv}", clamp.sheet.bonded_depth, LENGTH))
    yield from bond_steps("u", product, pieces.plies, clamp.sheet.rupture_strain, strength, clamp.sheet.bonded_depth)
    force, area = Term("T_f", design.sections.composite_force, FORCE), Term("A_{anchor}", clamp.area, AREA)
    yield Step(
        Text("Force of the strips at the limit of the critical section", "Усилие в полосах в пределе опасного сечения"),
        force,
        "A_f σ_f",
        (Term("A_f", design.composite.area, AREA), Term("σ_f", force.value / design.composite.area, STRESS)),
    )
    terms: tuple[Term, ...] = (
        force,
        Term("E_f", product["modulus"], MODULUS),
        Term("κ_v", clamp.bond_share),
        Term("ε_{fu}", clamp.sheet.rupture_strain),
    )
    label = Text("Area of a clamp, both legs together", "Площадь обжимного хомута, обе ветви вместе")
    yield Step(label, area, "T_f / (E_f κ_v ε_{fu})", terms, source=source, flag="unconfirmed", code_value="clamp_area")
    count, width = Term("n_c", pieces.count, COUNT), Term("w", pieces.width, LENGTH)
    given = Term("A_c", 2 * pieces.count * pieces.width * clamp.sheet.thickness, AREA)
    terms = count, width, Term("t", clamp.sheet.thickness, LENGTH)
    yield Step(Text("Area of the pieces that are laid", "Площадь наклеиваемых полос"), given, "2 n_c w t", terms)
    length = Term("l_c", pieces.length, LENGTH)
    terms = count, Term("s", pieces.pitch, LENGTH), width
    yield Step(Text("Length over which they stand", "Длина, на которой они стоят"), length, "(n_c − 1) s + w", terms)
    yield Condition(PEELING, length, Term("l_{c,max}", clamp.reach, LENGTH), check="peeling")
