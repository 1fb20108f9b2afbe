"""The chapters on materials to ACI 440.2R."""

from collections.abc import Iterator
from dataclasses import replace

from leanstruct.codes.aci440.materials import CRUSHING_STRAIN, peak_strain
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Chapter, Grid, Step, Term
from leanstruct.core.dimensions import MODULUS, STRESS
from leanstruct.problems.concrete.aci440 import inputs
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.inputs import ELASTIC_MODULUS
from leanstruct.problems.concrete.sheet import chapters
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sheet.empirical import MM_PER_INCH, constant, empirical, root_factor
from leanstruct.problems.concrete.sheet.equilibrium import COMPOSITE, CONCRETE, row_name

ASSUMPTIONS = (
    Text(
        "The concrete follows one parabola up to crushing, and the bars are elastic–plastic. The section is cracked "
        "and elastic at bonding and in service.",
        "Бетон следует одной параболе до разрушения, арматура упругопластична. При наклейке и в эксплуатации сечение "
        "упругое, с трещиной.",
    ),
    Text(
        "Empirical formulas are those of the SI editions. In psi and inches their constants are converted exactly, "
        "and so differ slightly from the rounded inch-pound ones.",
        "Эмпирические формулы приняты по изданиям в СИ. Для psi и дюймов их коэффициенты пересчитаны точно и потому "
        "немного отличаются от округлённых в американских изданиях.",
    ),
)
ELASTIC = Text(
    "The section is cracked and elastic: σ = E ε, and the concrete takes no tension.",
    "Сечение упругое, с трещиной: σ = E ε, бетон на растяжение не работает.",
)
_PARABOLA = Text(
    "Diagram: σ = −f'_c (2η − η²), where η is the shortening over ε'_c.",
    "Диаграмма: σ = −f'_c (2η − η²), где η — отношение укорочения к ε'_c.",
)
_PLATEAU = Text("Diagram: elastic, then level at f_y.", "Диаграмма: упругий участок, далее площадка f_y.")


def aci(clause: str) -> Text:
    return Text(f"ACI 440.2R-17, {clause}")


def material_chapters(values: Values, member: AciSection) -> Iterator[Chapter]:
    yield Chapter(CONCRETE, _concrete(values, member))
    yield Chapter(Text("Bars", "Арматура"), [_PLATEAU, _bars_grid(member)])
    if member.composite.present.item():
        yield Chapter(COMPOSITE, [*chapters.composite_items(values, member), *_composite(values, member)])
        elastic = member.materials.elastic_section
        yield Chapter(
            chapters.BONDING, [ELASTIC, *chapters.bonding_items(values, member, elastic, "ε_{bi}", aci("10.2.3"))]
        )


def _concrete(values: Values, member: AciSection) -> list[Step | Text]:
    materials = member.materials
    strength, modulus = Term("f'_c", materials.strength, STRESS), Term("E_c", materials.modulus, MODULUS)
    peak = Term("ε'_c", peak_strain(materials.strength, materials.modulus))
    by_code = Step(
        ELASTIC_MODULUS,
        replace(modulus, dimension=STRESS),
        "4700 √f'_c",
        [empirical(strength)],
        source=Text("ACI 318, 19.2.2"),
        us_formula=f"{root_factor(4.7)} √f'_c",
    )
    return [
        _PARABOLA,
        Step(ELASTIC_MODULUS, modulus, flag="overridden") if "concrete.modulus" in values else by_code,
        Step(Text("Strain at the peak", "Деформация в вершине параболы"), peak, "1.7 f'_c / E_c", (strength, modulus)),
        Step(
            Text("Strain at crushing", "Предельная деформация"), Term("ε_{cu}", CRUSHING_STRAIN), source=aci("10.2.1")
        ),
    ]


def _bars_grid(member: AciSection) -> Grid:
    materials = member.materials
    rows: list[list[Text | Term]] = [
        [row_name(number), Term("", strength, STRESS), Term("", strength / strain, MODULUS), Term("", strain)]
        for number, (strength, strain) in enumerate(
            zip(materials.yield_strengths, materials.yield_strains, strict=True), 1
        )
    ]
    return Grid(Text("The steel", "Сталь"), [*map(Text, ("", "f_y", "E_s", "ε_{sy} = f_y/E_s"))], rows)


def _composite(values: Values, member: AciSection) -> Iterator[Step]:
    limits, product = member.limits, member.composite.product
    factor, modulus = Term("C_E", limits.environment), Term("E_f", product["modulus"], MODULUS)
    strength, rupture = Term("f_{fu}", limits.strength, STRESS), Term("ε_{fu}", limits.rupture_strain)
    yield Step(inputs.ENVIRONMENTAL_FACTOR, factor, source=aci("9.4"), flag=overridden(values, "factors.environment"))
    terms = [factor, Term("f*_{fu}", product["strength"], STRESS)]
    yield Step(
        Text("Design tensile strength", "Расчётная прочность"), strength, "C_E f*_{fu}", terms, source=aci("9.4")
    )
    listed = Term("ε*_{fu}", limits.rupture_strain / limits.environment)
    if "rupture_strain" not in product:
        label = Text("Rupture strain of the product", "Деформация материала при разрыве")
        yield Step(label, listed, "f*_{fu} / E_f", (terms[1], modulus))
    label = Text("Design rupture strain", "Расчётная деформация при разрыве")
    yield Step(label, rupture, "C_E ε*_{fu}", (factor, listed), source=aci("9.4"))
    label, strain = Text("Debonding strain", "Деформация отслоения"), Term("ε_{fd}", limits.strain)
    if member.composite.in_grooves:
        yield Step(label, strain, "min(0.7 ε_{fu}, f_{fu} / E_f)", (rupture, strength, modulus), source=aci("10.1.1"))
        return
    terms = [Term("f'_c", member.materials.strength, STRESS), *chapters.bond_terms(member), modulus, rupture, strength]
    si, us = (
        f"min({constant(k)} √(f'_c / (n_f E_f t_f)), 0.9 ε_{{fu}}, f_{{fu}} / E_f)"
        for k in (0.41, 0.41 / MM_PER_INCH**0.5)
    )
    yield Step(label, strain, si, [*map(empirical, terms)], source=aci("10.1.1"), us_formula=us)
