"""A whole beam by ACI 318 and ACI 440.2R."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from types import MappingProxyType

import numpy as np

from leanstruct.codes.aci440 import anchorage, deflection, flexure, materials
from leanstruct.codes.aci440 import member as member_code
from leanstruct.core import Array, Conflict, Fault, Indices, Mask, Response, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Number, Option
from leanstruct.mechanics.beam.loads import Distributed
from leanstruct.mechanics.beam.stations import outward_ends
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.elastic import Flanged, Reinforcement, cracked, uncracked
from leanstruct.mechanics.outline import Outline
from leanstruct.mechanics.population import of_case, stacked
from leanstruct.problems.concrete.aci440.analysis import read_materials
from leanstruct.problems.concrete.aci440.code import Aci440
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.beam.forces.combinations import Combination, Combinations
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.forces.redistribution import BareStrength
from leanstruct.problems.concrete.beam.given.inputs import UNCONFIRMED, member_loads_input
from leanstruct.problems.concrete.beam.given.layout_inputs import PAST_INFLECTION
from leanstruct.problems.concrete.beam.given.reading import CaseLoad, runs_at
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.rules.member_code import (
    LEAST_MOMENT,
    DeflectionLimit,
    MemberCode,
    ShearSurvey,
    Stiffness,
    at,
    bending,
    elastic_parts,
    ratio_input,
)
from leanstruct.problems.concrete.limit_states.detailing import Detailing
from leanstruct.problems.concrete.limit_states.fire import AciFire
from leanstruct.problems.concrete.limit_states.flexure.aci440 import AciFlexure
from leanstruct.problems.concrete.limit_states.grooves import Grooves
from leanstruct.problems.concrete.limit_states.service_stresses import ServiceStresses
from leanstruct.problems.concrete.limit_states.shear.aci318 import (
    AciSections,
    AciShear,
    aci_sections,
    counted_intensity,
)
from leanstruct.problems.concrete.limit_states.shear.reading import TensionBars
from leanstruct.problems.concrete.limit_states.strengthening_limit import StrengtheningLimit
from leanstruct.problems.concrete.reading import GivenSection, SectionForces
from leanstruct.problems.section import bar_height

_CUT_OFF_MOMENTS = {"factored": Text("factored", "расчётный"), "service": Text("service", "нормативный")}
PARTITIONS = {
    "flexible": Text("not damaged by deflection", "не повреждаются от прогиба"),
    "brittle": Text("brittle", "хрупкие"),
    "none": Text("none", "нет"),
}
SHALLOW_DEPTH = Text("Depth up to which a beam needs no stirrups", "Высота, до которой балке не нужны хомуты")
_DEFLECTION_TABLE = Text("ACI 318, table 24.2.2; unconfirmed", "ACI 318, таблица 24.2.2; не подтверждено")
CUT_OFF_MOMENT = Text("Moment that is compared with Mcr", "Момент, сравниваемый с Mcr")


@dataclass(frozen=True)
class AciStiffness(Stiffness):
    shape: Flanged
    modulus: Array
    bars: Sequence[Reinforcement]
    gross: Array
    cracking_moment: Array
    moment: Array
    """Ma: the greatest service moment of this sense in the bay."""
    dead_moment: Array
    """The same under the dead load alone."""
    long_term_factor: Array
    edition: str

    def cracked_inertia(self, composite: Array) -> Array:
        layers = [*self.bars, Reinforcement(self.shape.depth, composite)]
        return np.maximum(cracked(self.shape, self.modulus, layers).stiffness, 1.0) / self.modulus

    def inertia(self, composite: Array) -> Array:
        """Ie."""
        return deflection.effective_inertia(
            self.edition, self.gross, self.cracked_inertia(composite), self.cracking_moment, self.moment
        )

    def flexibilities(self, composite: Array) -> Array:
        """The terms are for the service load at once, the creep under its sustained part, and the dead load alone."""
        inertia = self.cracked_inertia(composite)
        immediate, dead = (
            1
            / (
                self.modulus
                * deflection.effective_inertia(self.edition, self.gross, inertia, self.cracking_moment, own)
            )
            for own in (self.moment, self.dead_moment)
        )
        return np.stack(np.broadcast_arrays(immediate, immediate * self.long_term_factor, dead))


def _after_partitions(values: Values, span: Array) -> Array | None:
    ratio = member_code.PARTITION_RATIOS.get(values.option("deflection.partitions"))
    return span / ratio if ratio else None


class AciMember(MemberCode):
    sections = Aci440(AciFlexure(), ServiceStresses(), StrengtheningLimit(), Grooves(), AciFire(), Detailing())
    shear = AciShear()
    combination_words = Text(
        "The design forces are the worse of 1.4 D and 1.2 D + 1.6 L. A load that has its own factor takes that "
        "instead.",
        "Расчётные усилия — худшие из 1,4 D и 1,2 D + 1,6 L. Нагрузка с собственным коэффициентом берётся с ним.",
    )
    curvature_loads, total_curvature = ("service", "sustained", "dead"), (1.0, 1.0, 0.0)
    curvature_words = MappingProxyType(
        {
            "deflection": Text("1/r = (M + λ_Δ M_l)/(E_c I_e)"),
            "deflection_live": Text("1/r = M/(E_c I_e) − M_D/(E_c I_{e,D})"),
            "deflection_after_partitions": Text("1/r = (M + λ_Δ M_l)/(E_c I_e) − M_D/(E_c I_{e,D})"),
        }
    )
    deflection_limits = (
        DeflectionLimit(
            Response("deflection_live", Text("Deflection under live load", "Прогиб от временной нагрузки"), dim.LENGTH),
            (1.0, 0.0, -1.0),
            "live_ratio",
            _DEFLECTION_TABLE,
            lambda _, span: span / member_code.LIVE_RATIO,
            confirmed=False,
        ),
        DeflectionLimit(
            Response(
                "deflection_after_partitions",
                Text("Deflection after the partitions are built", "Прогиб после устройства перегородок"),
                dim.LENGTH,
            ),
            (1.0, 1.0, -1.0),
            "after_partitions_ratio",
            _DEFLECTION_TABLE,
            _after_partitions,
            confirmed=False,
        ),
    )
    deflection_inputs = (
        Option(
            "partitions",
            Text("Partitions", "Перегородки"),
            list(PARTITIONS),
            default="flexible",
            names=PARTITIONS,
            fixed=True,
            help=Text(
                "After they are built the beam may deflect by span/240, or by span/480 if they are brittle.",
                "После их устройства допускается прогиб l/240, а при хрупких перегородках l/480.",
            ),
        ),
        ratio_input(
            "live_ratio",
            Text(
                "Least ratio of span to deflection under live load",
                "Наименьшее отношение пролёта к прогибу от временной нагрузки",
            ),
            Text("360 by default.", "По умолчанию 360."),
        ),
        ratio_input(
            "after_partitions_ratio",
            Text(
                "Least ratio of span to deflection after the partitions",
                "Наименьшее отношение пролёта к прогибу после устройства перегородок",
            ),
            Text("In place of that for the kind of partitions.", "Вместо значения по виду перегородок."),
        ),
    )
    bar_source = Text("ACI 318, 25.4.2")
    inclined_source, ductility_symbol = Text("ACI 318, 9.7.3"), "ε_t"
    least_stirrups_source = Text("ACI 318, 9.6.3")
    deflection_source = Text("ACI 318, 24.2")
    anchorage_source = Text("ACI 440.2R-17, 14.1; unconfirmed in part", "ACI 440.2R-17, 14.1; частично не подтверждено")
    cut_off_words = Text(
        "The composite runs a development length past the section that cracks, and past the one where the bare beam "
        "passes. At a continuous end it also runs d/2, and at least 150 mm (5.9 in), past the point of "
        "inflection. No source confirmed the latter rule, or that the moment compared with M_{cr} is the factored "
        "one.",
        "Композит заводят на длину анкеровки за сечение, где образуется трещина, и за сечение, где балка проходит без "
        "усиления. У неразрезного конца его заводят также на d/2, но не менее 150 мм, за нулевую точку эпюры. "
        "Последнее правило и сравнение с M_{cr} расчётного момента не подтверждены.",
    )
    development_confirmed = True
    loss_source = aci("9.2")
    unit_weight, sustained_share, step = 23.6e3, 0.0, anchorage.STEP
    loads_input = member_loads_input(
        Text("In place of the code's combinations.", "Вместо сочетаний по нормам."),
        Text("None of it by default. For deflection.", "По умолчанию 0. Нужна для расчёта прогиба."),
    )
    shear_inputs = (
        Number("shallow_depth", SHALLOW_DEPTH, dim.LENGTH, least=0, optional=True, help=UNCONFIRMED),
        Flag(
            "at_depth",
            Text("Take the shear at d from the support", "Поперечная сила на расстоянии d от опоры"),
            help=Text(
                "Distributed load nearer than d to the face goes straight into it. Only where the beam rests "
                "on top of its supports.",
                "Распределённая нагрузка ближе d от грани опоры передаётся прямо на опору. Только если балка "
                "опирается на опоры сверху.",
            ),
        ),
    )
    anchorage_inputs = (
        Option(
            "moment",
            CUT_OFF_MOMENT,
            list(_CUT_OFF_MOMENTS),
            names=_CUT_OFF_MOMENTS,
            optional=True,
            help=Text(
                "The factored one by default. No source confirmed it.",
                "По умолчанию расчётный. Правило не подтверждено источником.",
            ),
        ),
        Number(
            "past_inflection",
            PAST_INFLECTION,
            dim.LENGTH,
            least=0,
            optional=True,
            help=Text(
                "d/2 and at least 150 mm (5.9 in) by default. No source confirmed it.",
                "По умолчанию d/2, но не менее 150 мм. Значение не подтверждено источником.",
            ),
        ),
    )

    def combinations(self, values: Values) -> Combinations:
        def factored(dead: float, live: float) -> Combination:
            def weight(load: CaseLoad) -> Array | float:
                by_code = live if load.live else dead
                return by_code if load.factor is None or not by_code else load.factor

            return Combination(weight)

        lost = flexure.live_factor(values.flag("factors.sustained_live"))
        service = Combination(lambda load: 1.0)
        return {
            "design": [service] if values.drawn else [factored(1.4, 0.0), factored(1.2, 1.6)],
            "dead": [Combination(lambda load: float(not load.live))],
            "service": [service],
            "sustained": [Combination(lambda load: load.sustained)],
            "loss": [Combination(lambda load: lost if load.live else flexure.DEAD_FACTOR)],
        }

    def fire_share(self, load: CaseLoad) -> float:
        return 1.0

    def bar_development(self, values: Values, row: Values, outline: Outline) -> Array:
        below = bar_height(row, outline) - row["diameter"] / 2
        return member_code.development_length(row["strength"], row["diameter"], below, values["concrete.strength"])

    def bare_strength(self, values: Values, given: GivenSection, depth: Array) -> BareStrength:
        bare, unit = read_materials(values, given), of_case(given.forces.design, 0)
        limit = flexure.flexural_strength(bare.section, bare.yield_strains, unit, nominal=values.drawn)
        strain = limit.steel_strain
        return BareStrength({"design": np.abs(limit.forces.moment)}, strain, member_code.redistribution_limit(strain))

    def crack_projections(self, member: Member, face: int) -> Array:
        """The shift is by the thickest bars of that face. Half of it is tried too, for a peak that lies within it."""
        depth = member.outline.depth
        diameters = (2 * bars.radius * ((bars.height > depth / 2) == face) for _, bars, _ in member.bars)
        shift = member_code.shift(member.tension_bars.depth[face], reduce(np.maximum, diameters))
        return np.stack([shift / 2, shift])

    def crack_room(self, member: Member) -> Array:
        return member.stations.edges

    def load_conflicts(self, values: Values) -> Iterator[Conflict]:
        cause = Text(
            "more of the live load is sustained than the 0.75 that the strengthening limit takes",
            "длительная доля временной нагрузки больше 0,75, принятых в пределе усиления",
        )
        remedy = Text("Set factors.sustained_live = true", "Задайте factors.sustained_live = true")
        for row in [] if values.flag("factors.sustained_live") else values.rows("loads"):
            yield Conflict(
                Fault(row.path("sustained"), cause, remedy), row.get_or("sustained", 0.0) > flexure.live_factor(False)
            )

    def flange_overhang(self, outline: Outline, span: Array) -> Array:
        return np.minimum(flexure.greatest_overhang(outline.depth - outline.strips[-1].bottom), span / 8)

    def section_forces(self, moment: Callable[[str], Array], sign: float) -> SectionForces:
        """Where dead and live load together do not stretch the face, they count as cancelling."""
        live = moment("service") - moment("dead")
        return SectionForces(
            stacked([bending(sign * np.maximum(moment("design"), LEAST_MOMENT))]),
            bending(sign * moment("existing")),
            dead=bending(sign * np.maximum(moment("dead"), -live)),
            live=bending(sign * live),
        )

    def survey_shear(self, member: Member, loss: bool = False) -> ShearSurvey:
        effect = shear_at_depth(member) if member.values.flag("shear.at_depth") else None
        (positive, negative), x = member.shears("loss" if loss else "design", effect), member.stations.x
        sections = self._sections(member, np.maximum(positive, negative), member.shear_bars)
        return ShearSurvey(sections, x, x, np.where(positive >= negative, 1.0, -1.0))

    def _sections(self, member: Member, force: Array, bars: TensionBars) -> AciSections:
        values, x = member.values, member.stations.x
        parts = (
            counted_intensity(self.shear.stirrups(values, row), bars.depth) * runs_at(row, x)
            for row in values.rows("stirrups")
        )
        return aci_sections(values, force, member.web, bars, reduce(np.maximum, parts, ZERO))

    def peeling_strength(self, member: Member, face: int) -> Array:
        bars = member.tension_bars
        return self._sections(member, ZERO, TensionBars(bars.area[face], bars.depth[face])).concrete

    def cracking_moment(self, member: Member, face: int) -> Array:
        shape, _ = elastic_parts(member, face, member.stations.coarse, materials.STEEL_MODULUS)
        gross = uncracked(shape, np.ones(1))
        return anchorage.cracking_moment(member.values["concrete.strength"], gross.stiffness, shape.depth - gross.axis)

    def least_ends(self, member: Member, zone: Zone, within: Mask) -> tuple[Array, Array]:
        """Past the section that cracks, and at a continuous end also past the point of inflection."""
        values, x, moments = member.values, member.stations.x, member.moments["design"]
        service = "anchorage.moment" in values and values.option("anchorage.moment") == "service"
        compared = member.moments["service" if service else "design"][zone.face]
        cracked_ends = outward_ends(x, compared - self.cracking_moment(member, zone.face), within)
        inflection = outward_ends(x, moments[zone.face], within)
        depth = np.where(within, member.tension_bars.depth[zone.face], 0).max(axis=0)
        past = inflection + values.get_or("anchorage.past_inflection", anchorage.past_inflection(depth))
        if zone.top:
            return cracked_ends, np.minimum(past, member.top_room)
        ends = np.stack([within.argmax(axis=0), len(within) - 1 - within[::-1].argmax(axis=0)])
        continuous = at(moments[1], ends) > self.cracking_moment(member, 1)
        return cracked_ends, np.where(continuous, past, -np.inf)

    def stiffness(self, member: Member, face: int, station: Indices, cracking_moment: Array) -> AciStiffness:
        values, stations, bars = member.values, member.stations, member.tension_bars
        shape, layers = elastic_parts(member, face, station, materials.STEEL_MODULUS)
        greatest = (stations.along(stations.by_bay(member.moments[n][face]).max(axis=1)) for n in ("service", "dead"))
        service, dead = (at(table, station) for table in greatest)
        compressed = at(bars.area[1 - face] / bars.depth[face], station) / shape.near_width
        return AciStiffness(
            shape,
            values.get_or("concrete.modulus", materials.concrete_modulus(values["concrete.strength"])),
            layers,
            uncracked(shape, np.ones(1)).stiffness,
            self.cracking_moment(member, face),
            service,
            dead,
            deflection.long_term_factor(compressed),
            values.option("factors.edition"),
        )


def shear_at_depth(member: Member) -> Array:
    """The shear force of each load. That of a distributed one is taken no nearer than d to the face of a support."""
    stations, depth = member.stations, member.shear_bars.depth
    left, right = stations.along(member.faces)
    free = [stations.along((stations.bays == end)[:, None]) for end in (0, member.supports.position.shape[1])]
    low, high = np.where(free[0], left, left + depth), np.where(free[1], right, right - depth)
    moved = stations.locate(
        np.where(low < high, np.clip(stations.x, low, high), stations.x), np.arange(len(member.length))
    )
    tables = zip(member.loads, member.effects.shear, strict=True)
    return np.stack([moved.of(table) if isinstance(part.load, Distributed) else table for part, table in tables])
