"""The calculation sheet to ACI 440.2R."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.aci440 import flexure as code
from leanstruct.codes.aci440.materials import CRUSHING_STRAIN, peak_strain
from leanstruct.core.calculation import Calculation, Chapter, Grid, Step, Term
from leanstruct.core.dimensions import AREA, LENGTH, MODULUS, MOMENT, STRESS
from leanstruct.core.evaluation import Evaluation
from leanstruct.core.figures import Chart
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete import chapters
from leanstruct.problems.concrete.aci import inputs, labels
from leanstruct.problems.concrete.aci.labels import aci
from leanstruct.problems.concrete.aci.stages import Working, work_out
from leanstruct.problems.concrete.chapters import overridden
from leanstruct.problems.concrete.drawings import width_chart
from leanstruct.problems.concrete.inputs import ELASTIC_MODULUS
from leanstruct.problems.concrete.outcome import LABELS, SERVICE_STEEL_STRESS

_ASSUMPTIONS = (
    *chapters.ASSUMPTIONS,
    Text(
        "The concrete follows one parabola up to crushing, and the bars are elastic–plastic. The section is cracked "
        "and elastic at bonding and in service.",
        "Бетон следует одной параболе до разрушения, арматура упругопластична. При наклейке и в эксплуатации сечение "
        "упругое, с трещиной.",
    ),
    Text(
        "The SI formulas of ACI 440.2R-17 are used in any units. They were checked against public implementations and "
        "example 16.3, not against the text of the guide's design chapters.",
        "В любых единицах применены формулы ACI 440.2R-17 в СИ. Они сверены с открытыми реализациями и примером 16.3, "
        "но не с текстом расчётных глав.",
    ),
)
_NOT_CHECKED = (
    Text("Axial force, prestress and the width of cracks.", "Продольная сила, преднапряжение и раскрытие трещин."),
    *chapters.NOT_CHECKED,
)
_LIMIT = Text("Its limit", "Его предел")


def calculation(values: Values, evaluation: Evaluation) -> Calculation:
    working: Working = evaluation.working
    member, elastic = working.member, working.materials.elastic_section
    cracked = Text("The cracked elastic section", "Упругое сечение с трещиной")
    bonding = chapters.bonding_steps(values, member, "ε_{bi}", aci("10.2.3"))
    service = chapters.equilibrium_grid(cracked, working.service.section, working.service.plane)
    parts = [
        chapters.section_chapter(values, member),
        Chapter(chapters.CONCRETE, _concrete(values, working)),
        Chapter(chapters.BONDING, [chapters.equilibrium_grid(cracked, elastic, member.bonding.plane), *bonding]),
        _strength(values, evaluation, working),
        Chapter(Text("Dead and live load", "Постоянная и временная нагрузки"), [service, *_service(working)]),
    ]
    if member.composite.present.item():
        parts.insert(2, Chapter(chapters.COMPOSITE, [*chapters.composite_items(member), *_composite(values, working)]))
        parts.append(Chapter(Text("Conditions for strengthening", "Условия усиления"), _conditions(values, working)))
    return Calculation(_ASSUMPTIONS, _NOT_CHECKED, parts)


def _concrete(values: Values, working: Working) -> list[Step]:
    materials = working.materials
    strength, modulus = Term("f'_c", materials.strength, STRESS), Term("E_c", materials.modulus, MODULUS)
    peak = Term("ε'_c", peak_strain(materials.strength, materials.modulus))
    return [
        Step(ELASTIC_MODULUS, modulus, flag="overridden")
        if "concrete.modulus" in values
        else Step(ELASTIC_MODULUS, chapters.in_si(modulus), "4700 √f'_c", [chapters.in_si(strength)]),
        Step(Text("Strain at the peak", "Деформация в вершине параболы"), peak, "1.7 f'_c / E_c", (strength, modulus)),
        Step(
            Text("Strain at crushing", "Предельная деформация"), Term("ε_{cu}", CRUSHING_STRAIN), source=aci("10.2.1")
        ),
    ]


def _composite(values: Values, working: Working) -> Iterator[Step]:
    limits, product = working.limits, working.member.composite.product
    factor, modulus = Term("C_E", limits.environment), Term("E_f", product["modulus"], MODULUS)
    strength, rupture = Term("f_{fu}", limits.strength, STRESS), Term("ε_{fu}", limits.rupture_strain)
    yield Step(inputs.ENVIRONMENTAL_FACTOR, factor, source=aci("9.4"), flag=overridden(values, "factors.environment"))
    terms = [factor, Term("f*_{fu}", product["strength"], STRESS)]
    yield Step(
        Text("Design tensile strength", "Расчётная прочность"), strength, "C_E f*_{fu}", terms, source=aci("9.4")
    )
    terms = [factor, Term("ε*_{fu}", limits.rupture_strain / limits.environment)]
    yield Step(inputs.RUPTURE_STRAIN, rupture, "C_E ε*_{fu}", terms, source=aci("9.4"))
    terms = [Term("f'_c", working.materials.strength, STRESS), *chapters.bond_terms(working.member), modulus]
    label = Text("Debonding strain", "Деформация отслоения")
    formula = "min(0.41 √(f'_c / (n E_f t_f)), 0.9 ε_{fu}, f_{fu} / E_f)"
    yield Step(
        label,
        Term("ε_{fd}", limits.strain),
        formula,
        [*map(chapters.in_si, (*terms, rupture, strength))],
        source=aci("10.1.1"),
    )


def _strength(values: Values, evaluation: Evaluation, working: Working) -> Chapter:
    member, source = working.member, aci("10.2.10")
    limit, responses = of_case(working.after, member.governing), evaluation.responses
    resultant, phi = Term("y_r", limit.resultant, LENGTH), Term("φ", limit.phi)
    steel, composite = Term("M_{ns}", limit.steel_moment, MOMENT), Term("M_{nf}", limit.composite_moment, MOMENT)
    pull = Term("A_f", member.composite.area, AREA), Term("f_{fe}", responses["composite_stress"], STRESS)
    face, reduction = Term("y_f", member.section.face(member.composite.top), LENGTH), Term("ψ_f", working.reduction)
    strains = Term("ε_t", limit.steel_strain), Term("ε_{sy}", limit.yield_strain)
    reduced = "min(max(0.65 + 0.25 (ε_t − ε_{sy}) / (0.005 − ε_{sy}), 0.65), 0.9)"
    design, formula = Term("φM_n", limit.forces.moment, MOMENT), "φ (M_{ns} + ψ_f M_{nf})"
    nominal = Text("Equilibrium at the nominal strength", "Равновесие при номинальной прочности")
    items: tuple[Step | Text | Grid | Chart, ...] = (
        chapters.combinations_grid(values, member),
        chapters.governing_words(evaluation),
        chapters.equilibrium_grid(nominal, member.section, limit.plane),
        *chapters.composite_strain_steps(evaluation, member, "ε_{fe}", "ε_{bi}"),
        Step(LABELS["compression_depth"], Term("c", responses["compression_depth"], LENGTH), source=aci("10.2.5")),
        Step(Text("Height of the concrete's resultant", "Высота равнодействующей в бетоне"), resultant),
        Step(labels.STEEL_MOMENT, steel, "Σ A_s f_s (y_r − y)", source=source),
        Step(labels.COMPOSITE_MOMENT, composite, "A_f f_{fe} (y_r − y_f)", (*pull, resultant, face), source=source),
        Step(labels.PHI, phi, reduced, strains, source=aci("10.2.7")),
        Step(inputs.COMPOSITE_REDUCTION, reduction, source=source, flag=overridden(values, "factors.psi_f")),
        Step(LABELS["ultimate_moment"], design, formula, (phi, steel, reduction, composite), source=source),
        *chapters.state_charts(member, working.materials.elastic_section),
        *_against_width(values, working),
    )
    return Chapter(chapters.STRENGTH, items)


def _against_width(values: Values, working: Working) -> Iterator[Chart]:
    """In place of an N–M diagram, since axial force is not covered."""
    member = working.member
    if member.composite.layers.item() > 0:
        widths = np.linspace(0, member.bare.outline.strips[-1 if member.composite.top.item() else 0].width.item(), 121)
        others = work_out(values.replacing({"composite.width": widths / values["composite.strips"]})).member.after
        row = int(member.governing.item())
        yield width_chart(widths, others.forces.moment[row], member, member.combinations.moment[row])


def _service(working: Working) -> Iterator[Step]:
    service, materials, source = working.service, working.materials, aci("10.2.8")
    yield Step(SERVICE_STEEL_STRESS.label, Term("f_{s,s}", service.steel_stress, STRESS), source=source)
    label = Text("Greatest share of the yield strength, at most 0.80", "Наибольшая доля предела текучести, до 0,80")
    yield Step(label, Term("f_{s,s} / f_y", service.steel_share), source=source)
    yield Step(labels.CONCRETE_STRESS, Term("f_{c,s}", service.concrete_stress, STRESS), source=source)
    most = Term("f_{c,max}", working.concrete_limit, STRESS)
    yield Step(_LIMIT, most, "0.60 f'_c", [Term("f'_c", materials.strength, STRESS)], source=source)
    if working.member.composite.present.item():
        yield Step(labels.COMPOSITE_STRESS, Term("f_{f,s}", service.composite_stress, STRESS), source=aci("10.2.9"))
        most, strength = Term("f_{f,max}", working.composite_limit, STRESS), working.limits.strength
        formula = f"{(working.composite_limit / strength).item():.2f} f_{{fu}}"
        yield Step(_LIMIT, most, formula, [Term("f_{fu}", strength, STRESS)], source=aci("10.2.9"))


def _conditions(values: Values, working: Working) -> list[Step]:
    loads = Term("M_D", values["forces.dead.M"], MOMENT), Term("M_L", values["forces.live.M"], MOMENT)
    formula = f"{code.DEAD_FACTOR} M_D + {code.live_factor(values.flag('factors.sustained_live'))} M_L"
    least = Text("Moment to carry if the composite is lost", "Момент, воспринимаемый при утрате композита")
    weakest = Text("Least strength of the substrate", "Наименьшая прочность основания")
    return [
        Step(least, Term("M_{min}", working.least_moment, MOMENT), formula, loads, source=aci("9.2")),
        Step(labels.BARE_MOMENT, Term("φM_n", working.unaided.forces.moment, MOMENT), source=aci("9.2")),
        Step(weakest, Term("f'_{c,min}", code.WEAKEST_SUBSTRATE, STRESS), source=aci("1.2.1.4")),
    ]
