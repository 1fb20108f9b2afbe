"""Flexural strength to ACI 440.2R."""

from collections.abc import Iterator

import numpy as np

from leanstruct.codes.aci440 import flexure as code
from leanstruct.core import Array, Evaluation, Response, Text, Values
from leanstruct.core.calculation import Chapter, Item, Step, Term
from leanstruct.core.dimensions import AREA, LENGTH, MOMENT, STRESS
from leanstruct.core.figures import Chart
from leanstruct.mechanics.deformation.capacity import COMPOSITE, limiting_material
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.aci440.analysis import AciSection, analyse
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.inputs import factor_input
from leanstruct.problems.concrete.limit_states.flexure import sheet
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.charts import width_chart
from leanstruct.problems.concrete.limit_states.flexure.checks import CRUSHING, Flexure
from leanstruct.problems.concrete.limit_states.flexure.responses import LABELS, RESPONSES
from leanstruct.problems.concrete.limit_states.flexure.sentences import wide_flange
from leanstruct.problems.concrete.reading import read_combinations
from leanstruct.problems.concrete.sheet.chapters import equilibrium_grid, overridden

AciFlexureAnalysis = FlexureAnalysis[code.FlexuralStrength]
PHI = Text("Strength reduction factor", "Коэффициент снижения прочности")
STEEL_MOMENT = Text("Nominal moment of the bars", "Номинальный момент арматуры")
COMPOSITE_MOMENT = Text("Nominal moment of the composite", "Номинальный момент композита")
BARE_MOMENT = Text("Ultimate moment without composite", "Предельный момент без усиления")
COMPOSITE_REDUCTION = Text("Reduction factor for the composite", "Понижающий коэффициент для композита")
_MODES = {
    "crushing": CRUSHING,
    "debonding": Text("debonding of the composite", "отслоение композита"),
    "rupture": Text("rupture of the composite", "разрыв композита"),
}


class AciFlexure(Flexure[AciSection, code.FlexuralStrength]):
    source = aci("10.2.10")
    modes = _MODES
    factors = (factor_input("psi_f", COMPOSITE_REDUCTION, "ψ_f", Text("0.85 by the guide.", "По руководству 0,85.")),)
    responses = (
        *RESPONSES,
        Response("phi", PHI),
        Response("steel_moment", STEEL_MOMENT, MOMENT),
        Response("composite_moment", COMPOSITE_MOMENT, MOMENT),
        Response("unstrengthened_moment", BARE_MOMENT, MOMENT),
    )
    excludes = (Text("Axial force and prestress.", "Продольная сила и преднапряжение."),)

    def evaluate(self, values: Values, section: AciSection) -> Evaluation[AciFlexureAnalysis]:
        flexure = _flexure(values, section)
        limit = flexure.limit
        responses = {
            "phi": limit.phi,
            "steel_moment": limit.steel_moment,
            "composite_moment": limit.composite_moment,
            "unstrengthened_moment": of_case(flexure.before.forces.moment, flexure.governing),
        }
        outline = section.bare.outline
        flange = wide_flange(
            section, code.greatest_overhang(outline.depth - outline.strips[-1].bottom), Text("8 h'_f"), 8
        )
        in_composite = limiting_material(section.section, limit.plane) == COMPOSITE
        mode = (in_composite * np.where(section.limits.debonding < section.limits.rupture, 1, 2)).astype(np.intp)
        return self.judged(values, section, flexure, mode, responses, flange)

    def chapters(
        self, values: Values, section: AciSection, evaluation: Evaluation[AciFlexureAnalysis]
    ) -> list[Chapter]:
        return [_chapter(values, section, evaluation)]


def _reduction(values: Values) -> Array:
    return values.get_or("factors.psi_f", code.COMPOSITE_REDUCTION)


def _flexure(values: Values, member: AciSection) -> AciFlexureAnalysis:
    design, yield_strains = read_combinations(values), member.materials.yield_strains
    after = code.flexural_strength(member.section, yield_strains, design, _reduction(values), values.drawn)
    return FlexureAnalysis(design, code.flexural_strength(member.bare, yield_strains, design), after)


def _chapter(values: Values, member: AciSection, evaluation: Evaluation[AciFlexureAnalysis]) -> Chapter:
    flexure, source = evaluation.working, aci("10.2.10")
    limit, responses = flexure.limit, evaluation.responses
    resultant, phi = Term("y_r", limit.resultant, LENGTH), Term("φ", limit.phi)
    steel, composite = Term("M_{ns}", limit.steel_moment, MOMENT), Term("M_{nf}", limit.composite_moment, MOMENT)
    tension = Term("A_f", member.composite.area, AREA), Term("f_{fe}", responses["composite_stress"], STRESS)
    face, reduction = Term("y_f", member.section.face(member.composite.top), LENGTH), Term("ψ_f", _reduction(values))
    strains = Term("ε_t", limit.steel_strain), Term("ε_{sy}", limit.yield_strain)
    reduced = "min(max(0.65 + 0.25 (ε_t − ε_{sy}) / (0.005 − ε_{sy}), 0.65), 0.9)"
    design, formula = Term("φM_n", limit.forces.moment, MOMENT), "φ (M_{ns} + ψ_f M_{nf})"
    nominal = Text("Equilibrium at the nominal strength", "Равновесие при номинальной прочности")
    items: tuple[Item, ...] = (
        sheet.combinations_grid(values, flexure),
        sheet.governing_words(evaluation),
        equilibrium_grid(nominal, member.section, limit.plane),
        *sheet.composite_strain_steps(evaluation, member, "ε_{fe}", "ε_{bi}"),
        Step(LABELS["compression_depth"], Term("c", responses["compression_depth"], LENGTH), source=aci("10.2.5")),
        Step(Text("Height of the concrete's resultant", "Высота равнодействующей в бетоне"), resultant),
        Step(STEEL_MOMENT, steel, "Σ A_s f_s (y_r − y)", source=source),
        Step(COMPOSITE_MOMENT, composite, "A_f f_{fe} (y_r − y_f)", (*tension, resultant, face), source=source),
        Step(PHI, phi, reduced, strains, source=aci("10.2.7")),
        Step(COMPOSITE_REDUCTION, reduction, source=source, flag=overridden(values, "factors.psi_f")),
        Step(LABELS["ultimate_moment"], design, formula, (phi, steel, reduction, composite), source=source),
        *sheet.state_charts(member, flexure, member.materials.elastic_section),
        *_against_width(values, member, flexure),
    )
    return Chapter(sheet.STRENGTH, items)


def _against_width(values: Values, member: AciSection, flexure: AciFlexureAnalysis) -> Iterator[Chart]:
    """In place of an N–M diagram, since axial force is not covered."""
    if member.composite.layers.item() > 0:
        widths = np.linspace(0, member.bare.outline.strips[-1 if member.composite.top.item() else 0].width.item(), 121)
        others, row = (
            values.replacing({"composite.width": widths / values["composite.strips"]}),
            flexure.governing.item(),
        )
        moments, demand = _flexure(others, analyse(others)).after.forces.moment[row], flexure.combinations.moment[row]
        yield width_chart(widths, moments, member.composite.width, flexure.limit.forces.moment, demand)
