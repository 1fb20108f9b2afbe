"""The stresses of the cracked elastic section under dead and live load. ACI 440.2R, 10.2.8 and 10.2.9."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.aci440 import flexure as code
from leanstruct.core import Array, Check, Evaluation, Remark, Response, Text, Values
from leanstruct.core.calculation import Chapter, Condition, Item, Step, Term
from leanstruct.core.dimensions import MODULUS, MOMENT, STRESS
from leanstruct.mechanics.deformation.bars import over_bars
from leanstruct.mechanics.deformation.diagrams import UNLIMITED, ZERO
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.problems.concrete.aci440.analysis import AciSection
from leanstruct.problems.concrete.aci440.sheet import ELASTIC, aci
from leanstruct.problems.concrete.design_code import LimitState
from leanstruct.problems.concrete.inputs import DEAD_AND_LIVE
from leanstruct.problems.concrete.responses import SERVICE_STEEL_STRESS
from leanstruct.problems.concrete.sheet.equilibrium import equilibrium_grid
from leanstruct.problems.concrete.sheet.sentences import TYPED_FORCES, uncovered, unfactored

CONCRETE_STRESS = Text("Stress of the concrete in service", "Напряжение в бетоне при эксплуатации")
COMPOSITE_STRESS = Text("Stress of the composite in service", "Напряжение в композите при эксплуатации")
_LIMIT = Text("Its limit", "Предельное значение")
_BELOW_FACTORED = Text(
    "No design moment reaches 1.2 D + 1.6 L, or 1.4 D, of the dead and live moments. Check the design forces.",
    "Ни один расчётный момент не достигает 1,2 D + 1,6 L или 1,4 D. Проверьте расчётные усилия.",
)
_UNLOADED = Text(
    "The dead and live moments do not stretch the bonded face, so the strengthening limit and the service stresses "
    "say nothing about it.",
    "Постоянный и временный моменты не растягивают усиливаемую грань, поэтому предел усиления и напряжения при "
    "эксплуатации для неё не проверены.",
)


@dataclass(frozen=True)
class ServiceAnalysis:
    section: Section
    plane: Plane
    concrete_limit: Array
    composite_limit: Array


class ServiceStresses(LimitState[AciSection, ServiceAnalysis]):
    forces = DEAD_AND_LIVE
    responses = (
        SERVICE_STEEL_STRESS,
        Response("service_concrete_stress", CONCRETE_STRESS, STRESS),
        Response("service_composite_stress", COMPOSITE_STRESS, STRESS),
    )

    def evaluate(self, values: Values, section: AciSection) -> Evaluation[ServiceAnalysis]:
        materials, composite, forces = section.materials, section.composite, section.forces
        dead, live = forces.dead_and_live
        moment = dead + live
        modulus, initial = composite.product["modulus"], section.bonding.initial_strain
        cracked = materials.elastic_section.strengthened(
            composite.top, composite.area, modulus, UNLIMITED, initial, composite.offset
        )
        plane = strains_under(cracked, Forces(ZERO, moment))
        bars = [bar.stress(plane.at(bar.height)) for bar in cracked.bars]
        share = over_bars(
            cracked, [np.abs(s) / limit for s, limit in zip(bars, materials.yield_strengths, strict=True)]
        )
        concrete, fibres = materials.modulus * cracked.greatest_shortening(plane), cracked.composite_stress(plane)
        creep = code.COMPOSITE_SERVICE_SHARES[composite.product.option("fibre")] * section.limits.strength
        found = ServiceAnalysis(cracked, plane, code.CONCRETE_SERVICE_SHARE * materials.strength, creep)
        # Half a per cent allows for a design moment that was rounded.
        below = uncovered(forces, 0.995 * code.factored_moment(dead, live))
        stretched = np.where(composite.top, moment < 0, moment > 0)
        return Evaluation(
            {r.name: s for r, s in zip(self.responses, (over_bars(cracked, bars), concrete, fibres), strict=True)},
            [
                Check("service_steel", SERVICE_STEEL_STRESS.label, aci("10.2.8"), share / code.STEEL_SERVICE_SHARE),
                Check("service_concrete", CONCRETE_STRESS, aci("10.2.8"), concrete / found.concrete_limit),
                Check("service_composite", COMPOSITE_STRESS, aci("10.2.9"), fibres / creep, applies=composite.present),
            ],
            remarks=[
                unfactored(forces, moment),
                Remark(_BELOW_FACTORED, below & ~uncovered(forces, moment), name=TYPED_FORCES),
                Remark(_UNLOADED, composite.present & ~stretched, name=TYPED_FORCES),
            ],
            working=found,
        )

    def chapters(self, values: Values, section: AciSection, evaluation: Evaluation[ServiceAnalysis]) -> list[Chapter]:
        found, (dead, live) = evaluation.working, section.forces.dead_and_live
        moment, loads = dead + live, [Term("M_D", dead, MOMENT), Term("M_L", live, MOMENT)]
        title = Text("Equilibrium in service", "Равновесие при эксплуатации")
        items = [
            ELASTIC,
            Step(Text("Service moment", "Нормативный момент"), Term("M_s", moment, MOMENT), "M_D + M_L", loads),
            equilibrium_grid(title, found.section, found.plane, Forces(ZERO, moment)),
            *_stresses(section, evaluation),
        ]
        return [Chapter(Text("Stresses in service", "Напряжения при эксплуатации"), items)]


def _stresses(member: AciSection, evaluation: Evaluation[ServiceAnalysis]) -> Iterator[Item]:
    """Yield the stresses of the row of bars that is nearest to its limit, the concrete and the composite."""
    service, materials, responses = evaluation.working, member.materials, evaluation.responses
    plane, checks = service.plane, {check.name: check for check in evaluation.checks}

    def checked(name: str, stress: Term, modulus: Term, strain: str, share: float, strength: Term) -> Iterator[Item]:
        check, most = checks[name], Term(f"f_{{{stress.symbol[3]},max}}", share * strength.value, STRESS)
        terms = modulus, Term(strain, stress.value / modulus.value)
        yield Step(check.label, stress, f"{modulus.symbol} {strain}", terms)
        yield Step(_LIMIT, most, f"{share:.2f} {strength.symbol}", [strength], source=check.source)
        yield Condition(check.label, stress, most, check=name)

    rows = zip(service.section.bars, materials.yield_strengths, strict=True)
    bars = [(np.abs(bar.stress(plane.at(bar.height))), bar, strength) for bar, strength in rows if bar.area > 0]
    stress, bar, strength = max(bars, key=lambda row: (row[0] / row[2]).item())
    steel = Term("f_{s,s}", stress, STRESS), Term("E_s", bar.branches[0].slope, MODULUS)
    yield from checked("service_steel", *steel, "ε_s", code.STEEL_SERVICE_SHARE, Term("f_y", strength, STRESS))
    concrete = Term("f_{c,s}", responses["service_concrete_stress"], STRESS), Term("E_c", materials.modulus, MODULUS)
    yield from checked(
        "service_concrete", *concrete, "ε_c", code.CONCRETE_SERVICE_SHARE, Term("f'_c", materials.strength, STRESS)
    )
    if member.composite.present.item():
        product = member.composite.product
        fibres = (
            Term("f_{f,s}", responses["service_composite_stress"], STRESS),
            Term("E_f", product["modulus"], MODULUS),
        )
        share = code.COMPOSITE_SERVICE_SHARES[product.option("fibre")]
        yield from checked("service_composite", *fibres, "ε_f", share, Term("f_{fu}", member.limits.strength, STRESS))
