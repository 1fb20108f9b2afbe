"""Flexural strength to ACI 440.2R."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.aci440 import flexure as code
from leanstruct.core import Array, Evaluation, Response, Text, Values
from leanstruct.core.calculation import Chapter
from leanstruct.core.dimensions import MOMENT
from leanstruct.core.figures import Chart
from leanstruct.mechanics.deformation.capacity import COMPOSITE, limiting_material
from leanstruct.mechanics.population import of_case
from leanstruct.problems.concrete.aci440.analysis import AciSection, analyse
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.inputs import factor_input
from leanstruct.problems.concrete.limit_states.flexure.aci440_sheet import (
    BARE_MOMENT,
    COMPOSITE_MOMENT,
    COMPOSITE_REDUCTION,
    DESIGN_MOMENT,
    PHI,
    STEEL_MOMENT,
    strength_chapters,
)
from leanstruct.problems.concrete.limit_states.flexure.analysis import FlexureAnalysis
from leanstruct.problems.concrete.limit_states.flexure.charts import width_chart
from leanstruct.problems.concrete.limit_states.flexure.checks import CRUSHING, Flexure
from leanstruct.problems.concrete.limit_states.flexure.responses import RESPONSES
from leanstruct.problems.concrete.limit_states.flexure.sentences import wide_flange

AciFlexureAnalysis = FlexureAnalysis[code.FlexuralStrength]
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
        *(replace(r, label=DESIGN_MOMENT) if r.name == "ultimate_moment" else r for r in RESPONSES),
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
        chart = _against_width(values, section, evaluation.working)
        return list(strength_chapters(values, section, evaluation, _reduction(values), *chart))


def _reduction(values: Values) -> Array:
    return values.get_or("factors.psi_f", code.COMPOSITE_REDUCTION)


def _flexure(values: Values, member: AciSection) -> AciFlexureAnalysis:
    design, yield_strains = member.forces.design, member.materials.yield_strains
    after = code.flexural_strength(member.section, yield_strains, design, _reduction(values), values.drawn)
    return FlexureAnalysis(design, code.flexural_strength(member.bare, yield_strains, design), after)


def _against_width(values: Values, member: AciSection, flexure: AciFlexureAnalysis) -> Iterator[Chart]:
    """In place of an N–M diagram, since axial force is not covered."""
    if member.composite.present.item() and not member.composite.in_grooves:
        widths = np.linspace(0, member.bare.outline.strips[-1 if member.composite.top.item() else 0].width.item(), 121)
        wider = replace(member.composite, strip_width=widths / member.composite.strips)
        others, row = analyse(values, replace(member.given, composite=wider)), flexure.governing.item()
        moments, demand = _flexure(values, others).after.forces.moment[row], flexure.combinations.moment[row]
        yield width_chart(widths, moments, member.composite.width, flexure.limit.forces.moment, demand)
