"""The zones and the wraps as subproblems. They affect each other through the deflection alone."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from leanstruct.core import Array, Conflict, Indices, Values
from leanstruct.core.subproblem import Contribution, Decomposition, Subproblem
from leanstruct.problems.concrete.beam.analysis import design_zone
from leanstruct.problems.concrete.beam.checks import own_findings
from leanstruct.problems.concrete.beam.conflicts import zone_conflicts
from leanstruct.problems.concrete.beam.given.zones import BARE_ZONES, Zone, own_paths, read_zones
from leanstruct.problems.concrete.beam.responses import AMOUNTS, amounts
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.beam.unstrengthened.beams import BareBeams, bare_beams
from leanstruct.problems.concrete.beam.unstrengthened.deflection import has_limit
from leanstruct.problems.concrete.beam.unstrengthened.sections import SECTION_RESPONSES
from leanstruct.problems.concrete.beam.unstrengthened.shear import design_shear
from leanstruct.problems.concrete.limit_states.shear.inputs import LAYOUT_KEYS
from leanstruct.problems.concrete.limit_states.shear.wraps import wrap_conflicts
from leanstruct.problems.section import read_outline


@dataclass(frozen=True)
class ZonePart(Subproblem):
    code: MemberCode
    zone: Zone
    paths: Collection[str] = ()

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return zone_conflicts(self.code, values, self.zone) if self.zone.number else ()

    def contribution(self, values: Values, wanted: Collection[str]) -> Contribution:
        beams, beam = bare_beams(self.code, values)
        if self.zone not in beams.zones:
            return Contribution([])
        design = design_zone(beams, self.zone, values, beam)
        failed = reduce(np.logical_or, (failure.where for failure in design.sections.failures), np.zeros(1, dtype=bool))
        checks = [replace(f.check, utilization=np.where(failed, np.inf, f.check.utilization)) for f in design.findings]
        worst = [check.utilization for check in checks]
        used = amounts(values, design.layout.bill(), design.present * design.composite.area)
        responses = {**used, **design.sections.responses}
        change = None
        if "deflection" in wanted or has_limit(values):
            responses["deflection"] = change = design.deflection_change(beams, beam, reduce(np.maximum, worst) <= 1)
        # An option that fails only at its ends says more about what stands in the way than one that is too weak.
        shortfall = reduce(np.maximum, worst[: len(design.sections.findings)], np.ones(1))
        return Contribution(checks, responses, _deflection_shares(beams, beam, change), _material(used), shortfall)


@dataclass(frozen=True)
class ShearPart(Subproblem):
    code: MemberCode
    paths: Collection[str] = tuple(f"wraps.{key}" for key in LAYOUT_KEYS)

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        return wrap_conflicts(values, read_outline(values))

    def contribution(self, values: Values, wanted: Collection[str]) -> Contribution:
        beams, beam = bare_beams(self.code, values)
        design = design_shear(beams.shear, values, beam)
        used = amounts(values, design.runs.bill() if design.runs else ())
        checks = [finding.check for finding in design.findings]
        return Contribution(checks, used, material=_material(used), shortfall=np.maximum(checks[0].utilization, 1))


@dataclass(frozen=True)
class BarePart(Subproblem):
    """It has nothing to choose."""

    code: MemberCode

    def contribution(self, values: Values, wanted: Collection[str]) -> Contribution:
        beams, beam = bare_beams(self.code, values)
        checks = [finding.check for finding in own_findings(beams, values, beam)]
        if not ("deflection" in wanted or has_limit(values)):
            return Contribution(checks)
        deflections = beams.deflection.deflections[:, beam]
        return Contribution(checks, {"deflection": deflections}, _deflection_shares(beams, beam, deflections))


def decompose(code: MemberCode, values: Values) -> Decomposition:
    zones = [ZonePart(code, zone, own_paths(values, zone)) for zone in (*read_zones(values), *BARE_ZONES)]
    return Decomposition(
        [*zones, ShearPart(code), BarePart(code)], {**AMOUNTS, **SECTION_RESPONSES, "deflection": "sum"}
    )


def _deflection_shares(beams: BareBeams, beam: Indices, deflections: Array | None) -> dict[str, Array]:
    allowed = None if deflections is None else beams.deflection.allowed
    return {} if deflections is None or allowed is None else {"deflection": deflections / allowed[:, beam]}


def _material(used: Mapping[str, Array]) -> Array:
    return used.get("cost", used["composite_volume"])
