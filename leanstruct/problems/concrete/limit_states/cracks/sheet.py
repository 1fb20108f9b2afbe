"""The chapters on cracks."""

from collections.abc import Iterator

from leanstruct.codes.sp63.crack_analysis import CRACKING, SERVICE, SUSTAINED, Cracks, FaceCracks, Spacing
from leanstruct.codes.sp63.cracks import LONG_TERM_FACTOR, SPACINGS
from leanstruct.codes.sp63.materials import Materials
from leanstruct.constraints.crack_width import CRACK_WIDTHS
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Chapter, Step, Term
from leanstruct.core.dimensions import AREA, FORCE, LENGTH, MODULUS, MOMENT, SECTION_MODULUS, STRESS
from leanstruct.mechanics.deformation.cracking import transformed
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.limit_states.cracks import inputs
from leanstruct.problems.concrete.limit_states.cracks.inputs import has_high_strength_bars, read_limits
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sp164.sources import sp63
from leanstruct.problems.section import FACES

SUSTAINED_ALONE = Text("Crack width under the sustained forces alone", "Раскрытие трещин только от длительных усилий")
CRACKING_MOMENT = Text("Cracking moment", "Момент образования трещин")
_NORMATIVE = Text(
    "The diagrams take the normative strengths. The stresses of the bars are those of the cracked section, with the "
    "composite. The composite is left out of the distance between cracks, which is on the safe side.",
    "Диаграммы приняты с нормативными сопротивлениями. Напряжения в арматуре найдены для сечения с трещиной, с учётом "
    "композита. В расстоянии между трещинами композит не учтён, что идёт в запас.",
)
_SOUND = Text("The service forces do not crack the section.", "При нормативных усилиях трещины не образуются.")
_CASES = {
    SUSTAINED: (Text("sustained forces", "длительные усилия"), "l"),
    SERVICE: (Text("service forces", "полные усилия"), "n"),
}


def crack_chapters(values: Values, materials: Materials, cracks: Cracks) -> Iterator[Chapter]:
    items: list[Text | Step] = [_NORMATIVE, _cracking_moment(values, materials, cracks)]
    items += _limits(values) if cracks.onset.cracked.item() else [_SOUND]
    label = Text(
        "Greatest ratio of a strain to its limit, or to the yield strain of the outermost bars",
        "Наибольшее отношение деформации к предельной или к деформации текучести крайнего ряда",
    )
    items.append(Step(label, Term("ε / ε_{lim}", cracks.strain_ratio), source=sp63("8.2.16")))
    if cracks.sustained_alone is not None:
        items.append(Step(SUSTAINED_ALONE, Term("a_{long,0}", cracks.sustained_alone, LENGTH), source=sp63("8.2.15")))
    yield Chapter(Text("Formation of cracks", "Образование трещин"), items)
    for face in cracks.faces:
        if face.short.item() > 0:
            title = Text("Width of cracks, {face} face", "Раскрытие трещин, {face} грань")
            name = FACES["top" if face.top.item() else "bottom"]
            yield Chapter(title.format(face=name), [*_spacing(face.spacing), *_widths(face)])


def _cracking_moment(values: Values, materials: Materials, cracks: Cracks) -> Step:
    onset, result = cracks.onset, Term("M_{crc}", cracks.onset.moment, MOMENT)
    if values.option("cracks.method") != "section-modulus" or onset.moment.item() == 0:
        return Step(CRACKING_MOMENT, result, source=sp63("8.2.14"))
    section = cracks.section
    whole = transformed(section, materials.concrete.modulus)
    terms = [
        Term("R_{bt,n}", materials.concrete.tensile_strength, STRESS),
        Term("W_{red}", whole.section_modulus(section.face(onset.top)), SECTION_MODULUS),
        Term("A_{red}", whole.area, AREA),
        Term("N", onset.forces.axial, FORCE),
        Term("y_c", section.centroid, LENGTH),
        Term("y_{red}", whole.centroid, LENGTH),
    ]
    formula = "−" * onset.top.item() + "W_{red} (1.3 R_{bt,n} + N / A_{red}) − N (y_c − y_{red})"
    return Step(CRACKING_MOMENT, result, formula, terms, source=sp63("8.2.11"))


def _limits(values: Values) -> Iterator[Step]:
    named = ((inputs.LONG_LIMIT, "cracks.long_limit"), (inputs.SHORT_LIMIT, "cracks.short_limit"))
    for (label, key), limit in zip(named, read_limits(values), strict=True):
        flag = overridden(values, key) or ("unconfirmed" if has_high_strength_bars(values) else None)
        yield Step(label, Term("a_{crc,ult}", limit, LENGTH), source=sp63("8.2.6"), flag=flag)


def _spacing(spacing: Spacing) -> list[Step]:
    source = sp63("8.2.17")
    concrete, bars = Term("A_{bt}", spacing.concrete_area, AREA), Term("A_s", spacing.bar_area, AREA)
    diameter = Term("d_s", spacing.diameter, LENGTH)
    zone = Text("Depth in tension before cracking, from 2a to h/2", "Высота растянутой зоны, от 2a до h/2")
    length = Text("Distance between cracks", "Базовое расстояние между трещинами")
    formula = "min(max(0.5 d_s A_{bt} / A_s, 10 d_s, l_{min}), 40 d_s, l_{max})"
    terms = diameter, concrete, bars, Term("l_{min}", SPACINGS[0], LENGTH), Term("l_{max}", SPACINGS[1], LENGTH)
    return [
        Step(zone, Term("x_t", spacing.zone, LENGTH), source=source),
        Step(Text("Concrete in tension", "Площадь растянутого бетона"), concrete, source=source),
        Step(Text("Bars in tension", "Площадь растянутой арматуры"), bars, source=source),
        Step(Text("Their mean diameter", "Её приведённый диаметр"), diameter, "Σ n d² / Σ n d", source=source),
        Step(length, Term("l_s", spacing.length, LENGTH), formula, terms, source=source),
    ]


def _widths(face: FaceCracks) -> Iterator[Step]:
    at_cracking = Term("σ_{s,crc}", of_case(face.stress, CRACKING), STRESS)
    stress_label = Text("Stress of the outermost bars, {case}", "Напряжение в крайнем ряду, {case}")
    cracking = Text("cracking forces", "усилия образования трещин")
    yield Step(stress_label.format(case=cracking), at_cracking, source=sp63("8.2.18"))
    widths = {}
    for case, (name, index) in _CASES.items():
        stress, psi = Term("σ_s", of_case(face.stress, case), STRESS), Term("ψ_s", of_case(face.psi, case))
        yield Step(stress_label.format(case=name), stress, source=sp63("8.2.16"))
        label = Text("Factor for the concrete between cracks", "Коэффициент неравномерности деформаций")
        formula = "1 − 0.8 σ_{s,crc} / σ_s"
        formula = formula if 0.2 < of_case(face.psi, case).item() < 1 else f"min(max({formula}, 0.2), 1)"
        yield Step(label, psi, formula, (at_cracking, stress), source=sp63("8.2.18"))
        widths[case] = Term(f"a_{index}", of_case(face.widths, case), LENGTH)
        terms = [Term("φ_2", face.surface_factor), Term("φ_3", of_case(face.loading_factor, case)), psi, stress]
        terms += [Term("E_s", face.modulus, MODULUS), Term("l_s", face.spacing.length, LENGTH)]
        label = Text("Width with φ_1 = 1, {case}", "Ширина при φ_1 = 1, {case}").format(case=name)
        yield Step(label, widths[case], "φ_2 φ_3 ψ_s l_s σ_s / E_s", terms, source=sp63("8.2.15"))
    long, short = Term("a_{long}", face.long, LENGTH), Term("a_{short}", face.short, LENGTH)
    terms = [Term("φ_1", LONG_TERM_FACTOR), widths[SUSTAINED]]
    yield Step(CRACK_WIDTHS["long"].label, long, "φ_1 a_l", terms, source=sp63("8.2.7"))
    terms = [long, widths[SERVICE], widths[SUSTAINED]]
    yield Step(CRACK_WIDTHS["short"].label, short, "a_{long} + max(a_n − a_l, 0)", terms, source=sp63("8.2.7"))
