"""The chapters on materials. A value that the study overrides, or that no source confirmed, is flagged."""

from collections.abc import Iterator
from dataclasses import replace

from leanstruct.codes.sp63.concrete import ELASTIC_SHARE
from leanstruct.codes.sp63.materials import BarValues, ConcreteValues
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Chapter, Step, Term
from leanstruct.core.dimensions import MODULUS, NUMBER, STRESS, Dimension
from leanstruct.problems.concrete.inputs import ELASTIC_MODULUS
from leanstruct.problems.concrete.sheet import chapters
from leanstruct.problems.concrete.sheet.chapters import overridden
from leanstruct.problems.concrete.sheet.empirical import MM_PER_INCH, constant, empirical
from leanstruct.problems.concrete.sheet.equilibrium import COMPOSITE, CONCRETE
from leanstruct.problems.concrete.sp164 import inputs
from leanstruct.problems.concrete.sp164.analysis import SpSection
from leanstruct.problems.concrete.sp164.composite import Factors
from leanstruct.problems.concrete.sp164.sources import DEFORMATION_MODEL, sp63, sp164

ASSUMPTIONS = (
    Text(
        "The capacity over the load, λ, is the multiple of N and M together at which a first strain reaches its limit.",
        "Отношение несущей способности к нагрузке λ — множитель к N и M, при котором первая из деформаций достигает "
        "предельной.",
    ),
)
_TWO_LINES = Text(
    "Diagram: a line from zero to R_b at ε_{b1,red}, then level up to ε_{b2}.",
    "Диаграмма двухлинейная: прямая от нуля до R_b при ε_{b1,red}, далее R_b до ε_{b2}.",
)
_THREE_LINES = Text(
    "Diagram: elastic to 0.6 R_b at ε_{b1}, a line to R_b at ε_{b0}, then level up to ε_{b2}.",
    "Диаграмма трёхлинейная: упругий участок до 0,6 R_b при ε_{b1}, прямая до R_b при ε_{b0}, далее R_b до ε_{b2}.",
)
_PLATEAU = Text("Diagram: elastic, then level at R_s and R_{sc}.", "Диаграмма двухлинейная, с площадками R_s и R_{sc}.")
_HARDENING = Text(
    "Diagram: elastic to 0.9 R, a line through R at R/E_s + 0.002, level at 1.1 R.",
    "Диаграмма: упругий участок до 0,9 R, прямая через R при R/E_s + 0,002, далее 1,1 R.",
)


def material_chapters(values: Values, member: SpSection) -> Iterator[Chapter]:
    materials, cracks = member.materials, member.forces.service is not None
    title = Text("{name}, {grade}")
    grade, compressed = values.option("concrete.class"), bool((member.forces.design.axial > 0).any())
    yield Chapter(
        title.format(name=CONCRETE, grade=grade), concrete_steps(values, materials.concrete, compressed, cracks, cracks)
    )
    alike: dict[str, tuple[str, list[Step | Text], list[str]]] = {}
    for number, (row, bars) in enumerate(zip(values.rows("bars"), materials.bars, strict=True), 1):
        grade, steps = row.option("class"), bar_steps(values, row, bars, cracks)
        alike.setdefault(repr((grade, steps)), (grade, steps, []))[2].append(str(number))
    for grade, steps, numbers in alike.values():
        rows = Text("rows", "ряды") if len(numbers) > 1 else Text("row", "ряд")
        name = Text("Bars {grade}, {rows} {numbers}", "Арматура {grade}, {rows} {numbers}")
        yield Chapter(name.format(grade=grade, rows=rows, numbers=", ".join(numbers)), steps)
    if member.composite.present.item():
        yield Chapter(COMPOSITE, [*chapters.composite_items(values, member), *composite_steps(values, member)])
        yield Chapter(chapters.BONDING, chapters.bonding_items(values, member, member.bare, "ε_0", DEFORMATION_MODEL))


def elastic_limit(concrete: ConcreteValues, strength: Term, symbol: str = "ε_{b1}") -> Step:
    """The first corner of a three-line diagram."""
    modulus, label = Term("E_b", concrete.modulus, MODULUS), Text("End of the elastic part", "Граница упругого участка")
    strain = Term(symbol, ELASTIC_SHARE * strength.value / concrete.modulus)
    return Step(label, strain, f"{ELASTIC_SHARE} {strength.symbol} / E_b", (strength, modulus), source=sp63("6.1.20"))


def _listed(table: Values, key: str, label: Text, symbol: str, value: Array, dimension: Dimension = NUMBER) -> Step:
    source = None if key in table else sp63("6.1" if table.path() == "concrete" else "6.2")
    return Step(label, Term(symbol, value, dimension), source=source, flag=overridden(table, key))


def concrete_steps(
    values: Values, concrete: ConcreteValues, compressed: bool, normative: bool, cracks: bool = False
) -> list[Step | Text]:
    """The flags say which further values the sheet uses: the limit in compression, Rb,n and those for cracks."""
    table = values.table("concrete")
    steps = [_listed(table, "strength", inputs.DESIGN, "R_b", concrete.listed_strength, STRESS)]
    if concrete.strength.item() != concrete.listed_strength.item():
        steps[0] = replace(steps[0], result=Term("R_{b,0}", concrete.listed_strength, STRESS))
        terms = Term("γ_{b1}", concrete.duration_factor), Term("γ_b", concrete.further_factor), steps[0].result
        flag = overridden(values, "factors.gamma_b1") or overridden(values, "factors.concrete")
        label = Text("With the factors for working conditions", "С коэффициентами условий работы")
        steps.append(Step(label, Term("R_b", concrete.strength, STRESS), "γ_{b1} γ_b R_{b,0}", terms, flag=flag))
    steps += [
        _listed(table, "modulus", ELASTIC_MODULUS, "E_b", concrete.modulus, MODULUS),
        *([] if concrete.two_lines else [elastic_limit(concrete, Term("R_b", concrete.strength, STRESS))]),
        _listed(
            table, "peak_strain", inputs.PEAK, "ε_{b1,red}" if concrete.two_lines else "ε_{b0}", concrete.peak_strain
        ),
        _listed(table, "ultimate_strain", inputs.ULTIMATE, "ε_{b2}", concrete.ultimate_strain),
    ]
    if compressed:
        steps.append(_listed(table, "uniform_strain", inputs.UNIFORM, "ε_{b,ult}", concrete.uniform_strain))
    if normative:
        steps.append(
            _listed(table, "normative_strength", inputs.NORMATIVE, "R_{b,n}", concrete.normative_strength, STRESS)
        )
    if cracks:
        steps += [
            _listed(table, "tensile_strength", inputs.TENSILE, "R_{bt,n}", concrete.tensile_strength, STRESS),
            _listed(table, "cracking_strain", inputs.CRACKING, "ε_{bt2}", concrete.cracking_strain),
        ]
    return [_TWO_LINES if concrete.two_lines else _THREE_LINES, *steps]


def bar_steps(values: Values, row: Values, bars: BarValues, normative: bool) -> list[Step | Text]:
    steps = [
        _listed(row, "strength", inputs.DESIGN, "R_s", bars.strength, STRESS),
        _listed(row, "compressive_strength", inputs.COMPRESSIVE, "R_{sc}", bars.compressive_strength, STRESS),
    ]
    factor = values.get("factors.steel")
    if factor is not None:
        steps = [_factored(step, factor) for step in steps]
    steps += [
        _listed(row, "modulus", ELASTIC_MODULUS, "E_s", bars.modulus, MODULUS),
        _listed(row, "ultimate_strain", inputs.ULTIMATE, "ε_{s2}", bars.ultimate_strain),
    ]
    if normative:
        steps.append(_listed(row, "normative_strength", inputs.NORMATIVE, "R_{s,n}", bars.normative_strength, STRESS))
    return [_HARDENING if bars.hardening else _PLATEAU, *steps]


def _factored(step: Step, factor: Array) -> Step:
    terms = Term("γ_s", factor), Term("R", step.result.value / factor, STRESS)
    return replace(step, formula="γ_s R", terms=terms, flag="overridden")


def composite_steps(values: Values, member: SpSection) -> list[Step]:
    strength, factors = Term("R_f", member.strength.design, STRESS), member.strength.factors
    modulus = Term("E_f", member.composite.product["modulus"], MODULUS)
    limit = Step(inputs.ULTIMATE, Term("ε_{f,ult}", strength.value / modulus.value), "R_f / E_f", (strength, modulus))
    if factors is None:
        return [Step(inputs.DESIGN, strength, flag="overridden"), limit]
    return [*_formulas(values.table("factors"), member, factors, strength, modulus), limit]


def _formulas(given: Values, member: SpSection, factors: Factors, strength: Term, modulus: Term) -> Iterator[Step]:
    normative = Term("R_{f,n}", member.composite.product["strength"], STRESS)
    material, exposure = Term("γ_f", factors.material), Term("γ_{f1}", factors.exposure)
    ultimate, bond = Term("ε_u", factors.ultimate_strain), Term("γ_{f2}", factors.bond)
    yield Step(inputs.MATERIAL_FACTOR, material, source=sp164("5.1"), flag=overridden(given, "gamma_f"))
    flag = "unconfirmed" if factors.unconfirmed else overridden(given, "gamma_f1")
    yield Step(inputs.EXPOSURE_FACTOR, exposure, source=sp164("5.1"), flag=flag, code_value=factors.name)
    if "gamma_f2" in given:
        yield Step(inputs.BOND_FACTOR, bond, flag="overridden")
    else:
        label = Text("Strain limit before the bond is allowed for", "Предельная деформация без учёта сцепления")
        terms = [exposure, normative, material, modulus]
        yield Step(label, ultimate, "γ_{f1} R_{f,n} / (γ_f E_f)", terms, source=sp164("5.2"))
        concrete = Term("R_b", member.materials.concrete.strength, STRESS)
        terms = [concrete, *chapters.bond_terms(member), modulus, ultimate]
        si, us = (f"min(√(R_b / (n_f E_f t_f)) / ({constant(k)} ε_u), 0.9)" for k in (2.5, 2.5 * MM_PER_INCH**0.5))
        yield Step(inputs.BOND_FACTOR, bond, si, [*map(empirical, terms)], source=sp164("5.2"), us_formula=us)
    if factors.duration is None:
        terms = [exposure, bond, normative, material]
        yield Step(inputs.DESIGN, strength, "γ_{f1} γ_{f2} R_{f,n} / γ_f", terms, source=sp164("5.1"))
    else:
        duration = Term("γ_{f3}", factors.duration)
        yield Step(inputs.DURATION_FACTOR, duration, source=sp164("5.3"), flag=overridden(given, "gamma_f3"))
        terms = [exposure, bond, duration, normative]
        yield Step(inputs.DESIGN, strength, "γ_{f1} γ_{f2} γ_{f3} R_{f,n}", terms, source=sp164("5.3"))
