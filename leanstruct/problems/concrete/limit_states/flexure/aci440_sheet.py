"""The chapters on strength to ACI 440.2R."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.aci440.flexure import FlexuralStrength, flexural_strength
from leanstruct.codes.aci440.materials import peak_strain
from leanstruct.core import Array, Evaluation, Text, Values
from leanstruct.core.calculation import Chapter, Item, Step, Term
from leanstruct.core.dimensions import AREA, FORCE, LENGTH, MODULUS, MOMENT, STRESS
from leanstruct.core.figures import Chart
from leanstruct.mechanics.deformation.section import Plane
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.limit_states.flexure import sheet
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.responses import LABELS
from leanstruct.problems.concrete.responses import EXISTING_LOAD_FACTOR
from leanstruct.problems.concrete.sheet.chapters import against_capacity, overridden
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid

PHI = Text("Strength reduction factor", "Коэффициент снижения прочности")
STEEL_MOMENT = Text("Nominal moment of the bars", "Номинальный момент арматуры")
COMPOSITE_MOMENT = Text("Nominal moment of the composite", "Номинальный момент композита")
BARE_MOMENT = Text("Design flexural strength without composite", "Предельный момент без усиления")
DESIGN_MOMENT = Text("Design flexural strength", "Предельный момент")
COMPOSITE_REDUCTION = Text("Reduction factor for the composite", "Понижающий коэффициент для композита")
_SOURCE = aci("10.2.10")


def strength_chapters(
    values: Values,
    member: AciSection,
    evaluation: Evaluation[FlexureAnalysis[FlexuralStrength]],
    reduction: Array,
    *charts: Chart,
) -> Iterator[Chapter]:
    """`reduction` is ψf."""
    flexure = evaluation.working
    limit, design = flexure.limit, of_case(flexure.combinations, flexure.governing)
    if member.composite.present.item():
        yield Chapter(sheet.BARE, list(_bare_chapter(values, member, flexure)))
    nominal = Text("Equilibrium at the nominal strength", "Равновесие при номинальной прочности")
    items: list[Item] = [
        *sheet.combination_items(values, member, evaluation, "φM_n"),
        equilibrium_grid(nominal, member.section, limit.plane),
        *_stress_block(member, limit.plane),
        *sheet.composite_strain_steps(evaluation, member, "ε_{fe}", "ε_{bi}"),
        *_moments(values, member, evaluation, reduction),
        *_over_load(LABELS["load_factor"], "φM_n", limit, Term("M_u", design.moment, MOMENT)),
        against_capacity(sheet.STRENGTH, "strength", design, limit.factor, ("M_u", "φM_n")),
        *sheet.state_charts(member, flexure, member.materials.elastic_section),
        *charts,
    ]
    yield Chapter(sheet.STRENGTH, items)


def bare_items(member: AciSection, bare: FlexuralStrength) -> list[Item]:
    nominal, phi = Term("M_{n,0}", bare.steel_moment, MOMENT), _phi(bare)
    return [
        equilibrium_grid(sheet.BARE_AT_LIMIT, member.bare, bare.plane),
        Step(Text("Nominal moment without composite", "Номинальный момент без усиления"), nominal, "Σ M"),
        phi,
        Step(BARE_MOMENT, Term("φM_{n,0}", bare.forces.moment, MOMENT), "φ M_{n,0}", (phi.result, nominal)),
    ]


def _bare_chapter(values: Values, member: AciSection, flexure: FlexureAnalysis[FlexuralStrength]) -> Iterator[Item]:
    words, forces, before = sheet.weakest_bare(values, flexure)
    yield from (*words, *bare_items(member, before))
    yield from _over_load(LABELS["unstrengthened_load_factor"], "φM_{n,0}", before, Term("M_u", forces.moment, MOMENT))
    existing = member.forces.existing
    at_bonding = flexural_strength(member.bare, member.materials.yield_strains, existing)
    if existing.moment * before.forces.moment < 0:
        yield from bare_items(member, at_bonding)
    yield from _over_load(EXISTING_LOAD_FACTOR.label, "φM_{n,0}", at_bonding, Term("M_0", existing.moment, MOMENT))


def _over_load(label: Text, symbol: str, limit: FlexuralStrength, load: Term) -> Iterator[Step]:
    if np.isfinite(limit.factor):
        terms = Term(symbol, limit.forces.moment, MOMENT), load
        yield Step(label, Term("λ", limit.factor), f"{symbol} / {load.symbol}", terms)


def _stress_block(member: AciSection, plane: Plane) -> Iterator[Step]:
    """The depth in compression, and where that zone has one width, the guide's own α1 and β1 for the table's force."""
    section, materials = member.section, member.materials
    shortening, depth = section.greatest_shortening(plane), section.depth
    strain, zone = Term("ε_c", shortening), Term("c", shortening / np.abs(plane.curvature), LENGTH)
    face = Term("ε", np.maximum(plane.bottom, plane.at(depth)))
    yield Step(LABELS["compression_depth"], zone, "h ε_c / (ε_c + ε)", (Term("h", depth, LENGTH), strain, face))
    strip, peak = (
        section.outline.strips[-1 if plane.curvature > 0 else 0],
        peak_strain(materials.strength, materials.modulus),
    )
    if zone.value > strip.top - strip.bottom or shortening > 2 * peak:
        return
    beta = (4 * peak - shortening) / (6 * peak - 2 * shortening)
    factors = Term("β_1", beta), Term("α_1", (3 * peak - shortening) * shortening / (3 * beta * peak**2))
    label, terms = Text("Factor of the stress block", "Коэффициент прямоугольной эпюры"), [Term("ε'_c", peak), strain]
    yield Step(label, factors[0], "(4 ε'_c − ε_c) / (6 ε'_c − 2 ε_c)", terms, source=_SOURCE)
    yield Step(label, factors[1], "(3 ε'_c ε_c − ε_c²) / (3 β_1 ε'_c²)", (*terms, factors[0]), source=_SOURCE)
    terms = [*factors, Term("f'_c", materials.strength, STRESS), Term("b", strip.width, LENGTH), zone]
    force = Term("C", section.concrete_forces(plane).axial, FORCE)
    yield Step(
        Text("Force of the concrete, as in the table", "Усилие в бетоне, как в таблице"),
        force,
        "α_1 f'_c β_1 b c",
        terms,
    )


def _moments(
    values: Values, member: AciSection, evaluation: Evaluation[FlexureAnalysis[FlexuralStrength]], reduction: Array
) -> Iterator[Step]:
    """About the resultant of the concrete."""
    limit, responses, section = evaluation.working.limit, evaluation.responses, member.section
    resultant, concrete = Term("y_r", limit.resultant, LENGTH), section.concrete_forces(limit.plane)
    terms = [
        Term("y_c", section.centroid, LENGTH),
        Term("M_c", concrete.moment, MOMENT),
        Term("C", concrete.axial, FORCE),
    ]
    yield Step(
        Text("Height of the concrete's resultant", "Высота равнодействующей в бетоне"),
        resultant,
        "y_c + M_c / C",
        terms,
    )
    parts, terms = [], [resultant]
    for number, bar in enumerate(section.bars, 1):
        if bar.area > 0:
            area, stress, height = f"A_{{s{number}}}", f"f_{{s{number}}}", f"y_{{s{number}}}"
            parts.append(f"{area} {stress} (y_r − {height})")
            terms += [Term(area, bar.area, AREA), Term(stress, bar.stress(limit.plane.at(bar.height)), STRESS)]
            terms.append(Term(height, bar.height, LENGTH))
    steel, phi = Term("M_{ns}", limit.steel_moment, MOMENT), _phi(limit)
    yield Step(STEEL_MOMENT, steel, " + ".join(parts), terms, source=_SOURCE)
    formula, terms = "φ M_{ns}", [phi.result, steel]
    if member.composite.present.item():
        stress_term, psi = Term("f_{fe}", responses["composite_stress"], STRESS), Term("ψ_f", reduction)
        elastic = (
            Term("E_f", member.composite.product["modulus"], MODULUS),
            Term("ε_{fe}", responses["composite_strain"]),
        )
        yield Step(LABELS["composite_stress"], stress_term, "E_f ε_{fe}", elastic, source=aci("10.2.6"))
        composite = Term("M_{nf}", limit.composite_moment, MOMENT)
        face = section.face(member.composite.top, member.composite.offset)
        own = Term("A_f", member.composite.area, AREA), stress_term, resultant, Term("y_f", face, LENGTH)
        yield Step(COMPOSITE_MOMENT, composite, "A_f f_{fe} (y_r − y_f)", own, source=_SOURCE)
        yield Step(COMPOSITE_REDUCTION, psi, source=_SOURCE, flag=overridden(values, "factors.psi_f"))
        formula, terms = "φ (M_{ns} + ψ_f M_{nf})", [*terms, psi, composite]
    yield phi
    yield Step(DESIGN_MOMENT, Term("φM_n", limit.forces.moment, MOMENT), formula, terms, source=_SOURCE)


def _phi(limit: FlexuralStrength) -> Step:
    strains = Term("ε_t", limit.steel_strain), Term("ε_{sy}", limit.yield_strain)
    formula = "min(max(0.65 + 0.25 (ε_t − ε_{sy}) / (0.005 − ε_{sy}), 0.65), 0.9)"
    return Step(PHI, Term("φ", limit.phi), formula, strains, source=aci("10.2.7"))
