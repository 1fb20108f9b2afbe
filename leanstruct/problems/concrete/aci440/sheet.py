"""The chapters on materials to ACI 440.2R."""

from collections.abc import Iterator

from leanstruct.codes.aci440.materials import CRUSHING_STRAIN, peak_strain
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Chapter, Step, Term
from leanstruct.core.dimensions import MODULUS, STRESS
from leanstruct.problems.concrete.aci440 import inputs
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.inputs import ELASTIC_MODULUS
from leanstruct.problems.concrete.sheet import chapters
from leanstruct.problems.concrete.sheet.chapters import overridden

ASSUMPTIONS = (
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
CRACKED = Text("The cracked elastic section", "Упругое сечение с трещиной")


def aci(clause: str) -> Text:
    return Text(f"ACI 440.2R-17, {clause}")


def material_chapters(values: Values, member: AciSection) -> Iterator[Chapter]:
    yield Chapter(chapters.CONCRETE, _concrete(values, member))
    if member.composite.present.item():
        yield Chapter(chapters.COMPOSITE, [*chapters.composite_items(member), *_composite(values, member)])
    grid = chapters.equilibrium_grid(CRACKED, member.materials.elastic_section, member.bonding.plane)
    yield Chapter(chapters.BONDING, [grid, *chapters.bonding_steps(values, member, "ε_{bi}", aci("10.2.3"))])


def _concrete(values: Values, member: AciSection) -> list[Step]:
    materials = member.materials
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


def _composite(values: Values, member: AciSection) -> Iterator[Step]:
    limits, product = member.limits, member.composite.product
    factor, modulus = Term("C_E", limits.environment), Term("E_f", product["modulus"], MODULUS)
    strength, rupture = Term("f_{fu}", limits.strength, STRESS), Term("ε_{fu}", limits.rupture_strain)
    yield Step(inputs.ENVIRONMENTAL_FACTOR, factor, source=aci("9.4"), flag=overridden(values, "factors.environment"))
    terms = [factor, Term("f*_{fu}", product["strength"], STRESS)]
    yield Step(
        Text("Design tensile strength", "Расчётная прочность"), strength, "C_E f*_{fu}", terms, source=aci("9.4")
    )
    terms = [factor, Term("ε*_{fu}", limits.rupture_strain / limits.environment)]
    yield Step(inputs.RUPTURE_STRAIN, rupture, "C_E ε*_{fu}", terms, source=aci("9.4"))
    terms = [Term("f'_c", member.materials.strength, STRESS), *chapters.bond_terms(member), modulus]
    label = Text("Debonding strain", "Деформация отслоения")
    formula = "min(0.41 √(f'_c / (n E_f t_f)), 0.9 ε_{fu}, f_{fu} / E_f)"
    yield Step(
        label,
        Term("ε_{fd}", limits.strain),
        formula,
        [*map(chapters.in_si, (*terms, rupture, strength))],
        source=aci("10.1.1"),
    )
