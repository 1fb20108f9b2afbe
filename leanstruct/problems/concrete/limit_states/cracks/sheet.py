"""The chapters on cracks."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp63.crack_analysis import CRACKING, SERVICE, SUSTAINED, Cracks, FaceCracks, find_cracks
from leanstruct.codes.sp63.cracks import LONG_TERM_FACTOR, SPACINGS
from leanstruct.codes.sp63.steel import yield_strain
from leanstruct.constraints.crack_width import CRACK_WIDTHS
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import AREA, LENGTH, MODULUS, MOMENT, STRESS
from leanstruct.mechanics.deformation.bars import bar_offsets
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.deformation.section import Forces, Plane
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.limit_states.cracks import formation, inputs
from leanstruct.problems.concrete.limit_states.cracks.inputs import has_high_strength_bars, read_limits
from leanstruct.problems.concrete.limit_states.flexure.sp164_sheet import LIMITS
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sheet.equilibrium import (
    COMPOSITE,
    CONCRETE,
    StrainLimit,
    items_under,
    row_name,
    strain_limits,
)
from leanstruct.problems.concrete.sp164.analysis import SpSection
from leanstruct.problems.concrete.sp164.sources import sp63
from leanstruct.problems.section import FACES

SUSTAINED_ALONE = Text("Crack width under the sustained forces alone", "Раскрытие трещин только от длительных усилий")
SERVICE_STRAINS = Text("Strains in service", "Деформации при нормативных усилиях")
_NORMATIVE = Text(
    "The diagrams take the normative strengths R_{b,n}, R_{bt,n} and R_{s,n}.",
    "Диаграммы приняты с нормативными сопротивлениями R_{b,n}, R_{bt,n} и R_{s,n}.",
)
_WITHOUT_COMPOSITE = Text(
    "The composite is left out of the distance between cracks, which is on the safe side.",
    "В расстоянии между трещинами композит не учтён, что идёт в запас.",
)
_SOUND = Text(
    "The service forces do not crack the section, so there is no width to check.",
    "При нормативных усилиях трещины не образуются, и проверка их раскрытия не требуется.",
)
_CRACKED = Text(
    "The forces exceed those of cracking, so the width of the cracks is checked.",
    "Усилия превышают усилия образования трещин, поэтому проверяется их раскрытие.",
)
_ALONE = Text(
    "σ_{s,crc} depends on the axial force, so the long-term width is also found as if no short-term load had acted.",
    "σ_{s,crc} зависит от продольной силы, поэтому продолжительное раскрытие найдено и для случая, когда "
    "кратковременных нагрузок не было.",
)
_AS_A_TIE = Text(
    "The axial tension bends the cracked section the other way, which overstates σ_{s,crc}. On the safe side it is "
    "limited to the moment of the cracking forces about the far face, over the lever z and the area A_s of the bars in "
    "the near half.",
    "Растяжение изгибает сечение с трещиной в обратную сторону, что завышает σ_{s,crc}. В запас оно ограничено "
    "моментом усилий образования трещин относительно дальней грани, делённым на плечо z и площадь A_s арматуры "
    "ближней половины сечения.",
)
_CASES = {
    CRACKING: Text("cracking forces", "усилия образования трещин"),
    SUSTAINED: Text("sustained forces", "длительные усилия"),
    SERVICE: Text("service forces", "полные усилия"),
}


@dataclass(frozen=True)
class _InService:
    """One design's cracks, with the forces and the plane of strain of each case."""

    values: Values
    member: SpSection
    cracks: Cracks
    forces: dict[int, Forces]

    def plane(self, case: int) -> Plane:
        return strains_under(self.cracks.section, self.forces[case])

    def equilibrium(self, case: int) -> list[Item]:
        title = Text("Equilibrium with a crack, {case}", "Равновесие сечения с трещиной, {case}")
        return items_under(title.format(case=_CASES[case]), self.cracks.section, self.plane(case), self.forces[case])

    def offset(self, face: FaceCracks) -> Array:
        return np.asarray(np.min(bar_offsets(self.cracks.section, face.top), axis=0))


def crack_chapters(values: Values, member: SpSection, cracks: Cracks) -> Iterator[Chapter]:
    service, sustained = member.forces.in_service
    state = _InService(values, member, cracks, {CRACKING: cracks.onset.forces, SUSTAINED: sustained, SERVICE: service})
    cracked = cracks.onset.cracked.item()
    items: list[Item] = [
        _NORMATIVE,
        *formation.diagram_items(values, member.materials.concrete),
        *formation.cracking_items(values, member.materials, cracks),
        Step(Text("Service moment", "Нормативный момент"), Term("M_n", service.moment, MOMENT)),
        _CRACKED if cracked else _SOUND,
    ]
    yield Chapter(Text("Formation of cracks", "Образование трещин"), items)
    if cracked:
        yield Chapter(Text("Width of cracks", "Раскрытие трещин"), list(_width_items(state)))
    if cracks.sustained_alone is not None and cracks.sustained_alone > 0:
        method, initial = values.option("cracks.method"), member.bonding.initial_strain
        alone = find_cracks(method, member.materials, cracks.section, initial, sustained, sustained)
        items = list(
            _alone_items(_InService(values, member, alone, {CRACKING: alone.onset.forces, SUSTAINED: sustained}))
        )
        yield Chapter(SUSTAINED_ALONE, items)
    yield Chapter(SERVICE_STRAINS, list(_strain_items(state)))


def _width_items(state: _InService) -> Iterator[Item]:
    yield from (item for case in _CASES for item in state.equilibrium(case))
    yield from [_WITHOUT_COMPOSITE] * state.member.composite.present.item()
    for face in _open_faces(state):
        yield from _face_items(state, face)
    widths = state.cracks.long, state.cracks.short
    for limit, response, width in zip(_limits(state.values), CRACK_WIDTHS.values(), widths, strict=True):
        yield from (limit, Condition(response.label, Term("a_{crc}", width, LENGTH), limit.result, check=response.name))


def _alone_items(state: _InService) -> Iterator[Item]:
    yield _ALONE
    yield from formation.cracking_items(state.values, state.member.materials, state.cracks)
    yield from (item for case in state.forces for item in state.equilibrium(case))
    for face in _open_faces(state):
        yield from _face_items(state, face)
    width, limit = Term("a_{crc}", state.cracks.long, LENGTH), _limits(state.values)[0].result
    yield Condition(SUSTAINED_ALONE, width, limit, check="crack_width_sustained")


def _open_faces(state: _InService) -> list[FaceCracks]:
    return [face for face in state.cracks.faces if face.short.item() > 0]


def _limits(values: Values) -> list[Step]:
    named = ((inputs.LONG_LIMIT, "cracks.long_limit"), (inputs.SHORT_LIMIT, "cracks.short_limit"))
    return [
        Step(
            label,
            Term("a_{crc,ult}", limit, LENGTH),
            source=sp63("8.2.6"),
            flag=overridden(values, key) or ("unconfirmed" if has_high_strength_bars(values) else None),
            code_value="crack_limits",
        )
        for (label, key), limit in zip(named, read_limits(values), strict=True)
    ]


def _face_items(state: _InService, face: FaceCracks) -> Iterator[Item]:
    name = FACES["top" if face.top.item() else "bottom"]
    if face.uncontrolled.item():
        words = Text("The {face} face cracks, and has no bars.", "Трещина образуется у грани без арматуры ({face}).")
        yield words.format(face=name)
        return
    yield Text("Cracks at the {face} face.", "Грань с трещинами: {face}.").format(face=name)
    yield from _spacing_steps(state, face)
    yield from _stress_items(state, face)
    yield from _width_steps(state, face)


def _spacing_steps(state: _InService, face: FaceCracks) -> Iterator[Step]:
    source, spacing, section, onset = sp63("8.2.17"), face.spacing, state.cracks.section, state.cracks.onset
    depth, zone = Term("h", section.depth, LENGTH), Term("x_t", spacing.zone, LENGTH)
    near, far = (onset.plane.at(section.face(top)) for top in (face.top, ~face.top))
    label = Text("Depth in tension before cracking", "Высота растянутой зоны перед образованием трещин")
    if face.top == onset.top and near > far:
        terms = [depth, Term("ε_1", near), Term("ε_2", far), Term("a", state.offset(face), LENGTH)]
        yield Step(label, zone, "min(max(h ε_1 / (ε_1 − ε_2), 2 a), h / 2)", terms, source=source)
    else:
        yield Step(label, zone, "h / 2", [depth], source=source)
    concrete, bars = Term("A_{bt}", spacing.concrete_area, AREA), Term("A_s", spacing.bar_area, AREA)
    first, *others = section.outline.strips[:: -1 if face.top.item() else 1]
    formula, terms = "b x_t", [Term("b", first.width, LENGTH), zone]
    if others and spacing.zone > first.top - first.bottom:
        formula = "b h_1 + b_2 (x_t − h_1)"
        terms += [Term("h_1", first.top - first.bottom, LENGTH), Term("b_2", others[0].width, LENGTH)]
    yield Step(Text("Concrete in tension", "Площадь растянутого бетона"), concrete, formula, terms, source=source)
    yield Step(Text("Bars in that zone", "Площадь арматуры в этой зоне"), bars, "Σ A_s", source=source)
    diameter = Term("d_s", spacing.diameter, LENGTH)
    yield Step(Text("Their mean diameter", "Её приведённый диаметр"), diameter, "Σ n_s d² / Σ n_s d", source=source)
    label = Text("Distance between cracks", "Базовое расстояние между трещинами")
    formula = "min(max(0.5 d_s A_{bt} / A_s, 10 d_s, l_{min}), 40 d_s, l_{max})"
    terms = [diameter, concrete, bars, Term("l_{min}", SPACINGS[0], LENGTH), Term("l_{max}", SPACINGS[1], LENGTH)]
    yield Step(label, Term("l_s", spacing.length, LENGTH), formula, terms, source=source)


def _stress(face: FaceCracks, case: int) -> Term:
    symbol = {CRACKING: "σ_{s,crc}", SUSTAINED: "σ_{s,l}", SERVICE: "σ_s"}[case]
    return Term(symbol, of_case(face.stress, case), STRESS)


def _stress_items(state: _InService, face: FaceCracks) -> Iterator[Item]:
    """From the strains of the outermost row in the tables."""
    section, offset, modulus = state.cracks.section, state.offset(face), Term("E_s", face.modulus, MODULUS)
    for case, forces in state.forces.items():
        label = Text("Stress of the outermost bars, {case}", "Напряжение в крайнем ряду, {case}").format(
            case=_CASES[case]
        )
        strain, stress = state.plane(case).at(np.abs(section.face(face.top) - offset)), _stress(face, case)
        if case != CRACKING or np.isclose(face.modulus * strain, stress.value, rtol=1e-6):
            yield Step(label, stress, "E_s ε_s", (modulus, Term("ε_s", strain)), source=sp63("8.2.16"))
            continue
        far = np.abs(section.face(~face.top) - section.centroid)
        moment = Term("M_z", np.where(face.top, -forces.moment, forces.moment) - forces.axial * far, MOMENT)
        rows = zip(state.member.materials.bars, bar_offsets(section, face.top), strict=True)
        area = sum(row.area * row.modulus / face.modulus for row, own in rows if own <= section.depth / 2)
        terms = moment, Term("z", section.depth - offset, LENGTH), Term("A_s", area, AREA)
        yield from (_AS_A_TIE, Step(label, stress, "max(M_z / (z A_s), 0)", terms))


def _width_steps(state: _InService, face: FaceCracks) -> Iterator[Step]:
    source, surface, at_cracking = sp63("8.2.15"), Term("φ_2", face.surface_factor), _stress(face, CRACKING)
    yield Step(Text("Factor for the surface of the bars", "Коэффициент профиля арматуры"), surface, source=source)
    widths = {}
    for case in (case for case in state.forces if case != CRACKING):
        stress, name = _stress(face, case), _CASES[case]
        psi, loading = Term("ψ_s", of_case(face.psi, case)), Term("φ_3", of_case(face.loading_factor, case))
        formula = f"1 − 0.8 σ_{{s,crc}} / {stress.symbol}"
        formula = formula if 0.2 < psi.value < 1 else f"min(max({formula}, 0.2), 1)"
        label = Text("Factor for the concrete between cracks, {case}", "Коэффициент неравномерности деформаций, {case}")
        width = widths[case] = Term("a_{crc3}" if case == SUSTAINED else "a_{crc2}", of_case(face.widths, case), LENGTH)
        short = Text("Width under short-term action, {case}", "Ширина при непродолжительном действии, {case}")
        if width.value == 0:
            yield Step(short.format(case=name), width)
            continue
        yield Step(label.format(case=name), psi, formula, (at_cracking, stress), source=sp63("8.2.18"))
        yield Step(
            Text(
                "Factor for axial tension: 1.2 with it, else 1", "Коэффициент нагружения: 1,2 при растяжении, иначе 1"
            ),
            loading,
            source=source,
        )
        terms = [
            surface,
            loading,
            psi,
            stress,
            Term("E_s", face.modulus, MODULUS),
            Term("l_s", face.spacing.length, LENGTH),
        ]
        yield Step(short.format(case=name), width, f"φ_2 φ_3 ψ_s l_s {stress.symbol} / E_s", terms, source=source)
    long, terms = Term("a_{crc1}", face.long, LENGTH), [Term("φ_1", LONG_TERM_FACTOR), widths[SUSTAINED]]
    yield Step(CRACK_WIDTHS["long"].label, long, "φ_1 a_{crc3}", terms, source=sp63("8.2.7"))
    if SERVICE in widths:
        formula = "a_{crc1} + a_{crc2} − a_{crc3}" if widths[SERVICE].value >= widths[SUSTAINED].value else "a_{crc1}"
        terms = [term for term in (long, *widths.values()) if term.symbol in formula]
        yield Step(
            CRACK_WIDTHS["short"].label, Term("a_{crc}", face.short, LENGTH), formula, terms, source=sp63("8.2.7")
        )


def _strain_items(state: _InService) -> Iterator[Item]:
    """The strain that is nearest to its limit, which for the outermost bars is their yield strain."""
    found = [(own, case) for case in (SERVICE, SUSTAINED) for own in _strain_limits(state, case)]
    unstrained = StrainLimit(CONCRETE, Term("ε_b", 0.0), Term(LIMITS[0], state.cracks.section.concrete.crushing))
    worst, case = max(found, key=lambda pair: pair[0].ratio, default=(unstrained, SERVICE))
    yield Text(
        "The formulas for cracks hold while the outermost bars do not yield and no other strain reaches its limit. "
        "Nearest to it: {name}, under the {case}.",
        "Формулы для трещин верны, пока крайний ряд арматуры не течёт, а прочие деформации не достигают предельных. "
        "Ближе всего к этому: {name}, {case}.",
    ).format(name=worst.name.lowered(), case=_CASES[case])
    yield from state.equilibrium(case)
    if worst.limit.symbol == "ε_{s0}":
        row = next(row for n, row in enumerate(state.member.materials.bars, 1) if row_name(n) == worst.name)
        terms = Term("R_{s,n}", row.normative_strength, STRESS), Term("E_s", row.modulus, MODULUS)
        yield Step(
            Text("Yield strain", "Деформация текучести"),
            worst.limit,
            "R_{s,n} / E_s" + " + 0.002" * row.hardening,
            terms,
        )
    yield Condition(SERVICE_STRAINS, worst.strain, worst.limit, check="service_strain", source=sp63("8.2.16"))


def _strain_limits(state: _InService, case: int) -> Iterator[StrainLimit]:
    section, plane = state.cracks.section, state.plane(case)
    yield from (own for own in strain_limits(section, plane, LIMITS) if own.name != COMPOSITE)
    sheet = section.composite
    if sheet and sheet.area > 0:
        yield StrainLimit(COMPOSITE, Term("ε", plane.at(sheet.height)), Term("ε_0 + ε_{f,ult}", sheet.limit))
    for face in (face for face in state.cracks.faces if plane.at(section.face(face.top)) > 0):
        rows = zip(state.member.materials.bars, bar_offsets(section, face.top), strict=True)
        for number, (row, offset) in enumerate(rows, 1):
            if offset <= state.offset(face) + 1e-9:
                limit = Term("ε_{s0}", yield_strain(row.modulus, row.normative_strength, row.hardening))
                yield StrainLimit(row_name(number), Term("ε_s", plane.at(row.geometry.height)), limit)
