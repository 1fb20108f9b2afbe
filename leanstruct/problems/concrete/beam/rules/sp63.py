"""A whole beam by SP 63 and SP 164."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from types import MappingProxyType

import numpy as np

from leanstruct.codes.aci440.shear import concrete_shear_2014
from leanstruct.codes.sp63 import concrete as concrete_code
from leanstruct.codes.sp63 import curvature
from leanstruct.codes.sp63 import member as member_code
from leanstruct.codes.sp63 import shear as shear_code
from leanstruct.codes.sp63 import steel as steel_code
from leanstruct.codes.sp63.flange import greatest_overhang
from leanstruct.core import Array, Conflict, Fault, Indices, Remark, Response, Text, Values
from leanstruct.core.dimensions import LENGTH
from leanstruct.core.inputs import Number, Option
from leanstruct.mechanics.beam.loads import Distributed
from leanstruct.mechanics.beam.stations import BESIDE, COARSE_STRIDE, INTERVALS, Places, breaks_by_bay
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.elastic import Flanged, Reinforcement, cracked, uncracked
from leanstruct.mechanics.outline import Outline
from leanstruct.mechanics.population import of_case, stacked, worst_of
from leanstruct.problems.concrete.beam.forces.combinations import Combination, Combinations
from leanstruct.problems.concrete.beam.forces.member import Member
from leanstruct.problems.concrete.beam.forces.redistribution import BareStrength
from leanstruct.problems.concrete.beam.given.inputs import UNCONFIRMED, member_loads_input
from leanstruct.problems.concrete.beam.given.reading import CaseLoad, extent_breaks, runs_at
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
from leanstruct.problems.concrete.conflicts import MISSING
from leanstruct.problems.concrete.limit_states.composite_loss import UNCONFIRMED_RULE, RequiredWithoutComposite
from leanstruct.problems.concrete.limit_states.cracks.checks import CrackWidths
from leanstruct.problems.concrete.limit_states.detailing import Detailing
from leanstruct.problems.concrete.limit_states.fire import SpFire
from leanstruct.problems.concrete.limit_states.flexure.sp164 import SpFlexure
from leanstruct.problems.concrete.limit_states.long_term import LongTermStrength
from leanstruct.problems.concrete.limit_states.shear.sp63 import (
    SpSections,
    SpShear,
    Strut,
    design_strengths,
    projections,
    with_stirrups,
)
from leanstruct.problems.concrete.reading import GivenSection, SectionForces
from leanstruct.problems.concrete.sp164.analysis import read_materials
from leanstruct.problems.concrete.sp164.code import Sp164
from leanstruct.problems.concrete.sp164.sources import sp63
from leanstruct.problems.spans import SELF_WEIGHT_FACTOR

HUMIDITIES = {
    "normal": Text("40 to 75 %", "от 40 до 75 %"),
    "humid": Text("over 75 %", "выше 75 %"),
    "dry": Text("under 40 %", "ниже 40 %"),
}
LIVE_SHARE = Text(
    "Share of the live load that relieves an inclined section", "Доля временной нагрузки в пределах наклонного сечения"
)
LEAST_PROJECTION = Text(
    "Shortest projection of an inclined section in bending, in effective depths",
    "Наименьшая проекция наклонного сечения при расчёте по моменту, в долях рабочей высоты",
)
_PROJECTIONS = 7
"""So many find the flat peak of the utilisation in bending within 0.1 %."""
_ALL_SUSTAINED = Text(
    "A live load does not give its long-term share, so all of it is taken as sustained. Give sustained.",
    "У временной нагрузки не задана длительная доля, и она вся принята длительной. Задайте sustained.",
)


@dataclass(frozen=True)
class SpStiffness(Stiffness):
    """The first axis runs over the three terms of formula 8.141: all loads short, sustained short, sustained long."""

    shape: Flanged
    modulus: Array
    """Eb,red."""
    bars: Sequence[Reinforcement]
    """The stretched ones have Es/ψs."""
    uncracked: Array
    """1/D."""
    cracked_share: Array
    """The cracked share of the length that each station stands for."""
    cracking_moment: Array
    psi: Array

    def flexibilities(self, composite: Array) -> Array:
        layers = [*self.bars, Reinforcement(self.shape.depth, composite)]
        softer = 1 / np.maximum(cracked(self.shape, self.modulus, layers).stiffness, 1.0) - self.uncracked
        return self.uncracked + self.cracked_share * np.maximum(softer, 0)


class SpMember(MemberCode):
    sections = Sp164(SpFlexure(), LongTermStrength(), CrackWidths(), RequiredWithoutComposite(), SpFire(), Detailing())
    shear = SpShear()
    combination_words = Text(
        "Each load has its own factor, and a dead load takes 0.9 where it relieves. Strength is checked under all "
        "loads, and under the permanent and long-term ones alone. Cracks and deflection take the normative loads.",
        "У каждой нагрузки свой коэффициент надёжности; разгружающая постоянная нагрузка взята с коэффициентом 0,9. "
        "Прочность проверена при всех нагрузках и отдельно при постоянных и длительных. Трещины и прогибы — при "
        "нормативных нагрузках.",
    )
    curvature_loads, total_curvature = ("service", "sustained", "sustained"), (1.0, -1.0, 1.0)
    curvature_words = MappingProxyType(
        {"deflection": Text("1/r = M/D_1 − M_l/D_2 + M_l/D_3"), "deflection_sustained": Text("1/r = M_l/D_3")}
    )
    deflection_limits = (
        DeflectionLimit(
            Response(
                "deflection_sustained",
                Text("Deflection under permanent and long-term loads", "Прогиб от постоянных и длительных нагрузок"),
                LENGTH,
            ),
            (0.0, 0.0, 1.0),
            "sustained_ratio",
            Text("SP 20, table D.1", "СП 20, таблица Д.1"),
            lambda _, span: member_code.allowed_deflection(span),
        ),
    )
    deflection_inputs = (
        ratio_input(
            "sustained_ratio",
            Text("Least ratio of span to sustained deflection", "Наименьшее отношение пролёта к длительному прогибу"),
            Text("By default from 120 to 300, by the span.", "По умолчанию от 120 до 300, в зависимости от пролёта."),
        ),
    )
    bar_source = sp63("10.3.24")
    inclined_source, ductility_symbol = sp63("8.1.35"), "x/h_0"
    deflection_source = Text("SP 63, formulas 8.140 and 8.141", "СП 63, формулы 8.140 и 8.141")
    anchorage_source = Text(
        "ACI 440.2R-17, 14.1, with Rb,n; unconfirmed", "ACI 440.2R-17, 14.1, при Rb,n; не подтверждено"
    )
    cut_off_words = Text(
        "The composite runs a development length past the section where the bare beam passes every check. No source "
        "confirmed this rule, and f'_c is taken as R_{b,n}.",
        "Композит заводят на длину анкеровки за сечение, в котором балка без усиления проходит все проверки. Это "
        "правило не подтверждено; за f'_c принято R_{b,n}.",
    )
    development_confirmed = False
    loss_source = UNCONFIRMED_RULE
    unit_weight, sustained_share, step = 25e3, 1.0, 0.0
    loads_input = member_loads_input(
        Text("Required.", "Обязателен."), Text("All of it by default.", "По умолчанию вся нагрузка.")
    )
    beam_inputs = (replace(SELF_WEIGHT_FACTOR, default=1.1),)
    shear_inputs = (
        *shear.settings,
        Number("least_projection", LEAST_PROJECTION, above=0, most=2, optional=True, help=UNCONFIRMED),
        Number(
            "live_share",
            LIVE_SHARE,
            least=0,
            most=1,
            optional=True,
            help=Text(
                "0.5 by default. No source confirmed it.", "По умолчанию 0,5. Значение не подтверждено источником."
            ),
        ),
    )
    concrete_inputs = (
        Option(
            "humidity",
            Text("Humidity of the air", "Влажность воздуха"),
            list(HUMIDITIES),
            default="normal",
            names=HUMIDITIES,
        ),
    )

    def combinations(self, values: Values) -> Combinations:
        def factor(load: CaseLoad) -> Array:
            assert load.factor is not None  # a study without one is refused
            return np.ones(1) if values.drawn else load.factor

        relieving = np.inf if values.drawn else member_code.RELIEVING_FACTOR
        return {
            "design": [Combination(factor, relieving)],
            "long_term": [Combination(lambda load: factor(load) * load.sustained, relieving)],
            "service": [Combination(lambda load: 1.0)],
            "sustained": [Combination(lambda load: load.sustained)],
            "loss": [Combination(lambda load: load.sustained)],
        }

    def fire_share(self, load: CaseLoad) -> Array:
        return load.sustained

    def bar_development(self, values: Values, row: Values, outline: Outline) -> Array:
        name = row.option("class")
        listed = steel_code.CLASSES[name]
        plain = row.option("surface") == "plain" if "surface" in row else listed.plain
        surface = member_code.PLAIN if plain else member_code.COLD_WORKED if name == "B500" else member_code.RIBBED
        _, tensile = design_strengths(values, np.zeros(1, dtype=bool))
        return member_code.development_length(
            row.get_or("strength", listed.strength), row["diameter"], surface, tensile
        )

    def bare_strength(self, values: Values, given: GivenSection, depth: Array) -> BareStrength:
        """Random draws have one case of strength, as those of a section have."""
        names, unit = ["design"] if values.drawn else ["design", "long_term"], of_case(given.forces.design, 0)
        sections = [read_materials(values, replace(given, long_term=n == "long_term")).design_section() for n in names]
        limits = [capacity(section, unit) for section in sections]
        compressed = [
            section.greatest_shortening(limit.plane) / (np.abs(limit.plane.curvature) + 1e-100)
            for section, limit in zip(sections, limits, strict=True)
        ]
        relative = reduce(np.maximum, compressed) / depth
        moments = {name: np.abs(limit.forces.moment) for name, limit in zip(names, limits, strict=True)}
        return BareStrength(moments, relative, member_code.redistribution_limit(relative))

    def crack_projections(self, member: Member, face: int) -> Array:
        least, greatest = member_code.PROJECTIONS
        shares = np.linspace(member.values.get_or("shear.least_projection", least), greatest, _PROJECTIONS)
        return np.asarray(shares[:, None] * member.tension_bars.depth[face])

    def crack_room(self, member: Member) -> Array:
        return member.faces

    def stirrup_intensity(self, member: Member, name: str) -> Array:
        """Stirrups count if they stand close enough to count in shear, under the greatest force of their bay."""
        values, stations = member.values, member.stations
        _, tensile = design_strengths(values, np.array([name == "long_term"]))
        force = stations.along(stations.by_bay(member.shears(name).max(axis=0)).max(axis=1))
        greatest = shear_code.greatest_spacing(tensile * member.web, member.shear_bars.depth, force)
        rows = [(row, self.shear.stirrups(values, row)) for row in values.rows("stirrups")]
        counted = (own.intensity * (own.spacing <= greatest) * runs_at(row, stations.x) for row, own in rows)
        return reduce(np.maximum, counted, 0 * stations.x)

    def load_conflicts(self, values: Values) -> Iterator[Conflict]:
        remedy = Text("Give the load's factor γf by SP 20", "Задайте коэффициент надёжности γf по СП 20")
        yield from (
            Conflict(Fault(row.path("factor"), MISSING, remedy)) for row in values.rows("loads") if "factor" not in row
        )

    def material_conflicts(self, values: Values) -> Iterable[Conflict]:
        return self.sections.conflicts(values)

    def remarks(self, values: Values) -> Iterator[Remark]:
        live = [row for row in values.rows("loads") if row.option("case") == "live"]
        yield Remark(_ALL_SUSTAINED, any("sustained" not in row for row in live))

    def flange_overhang(self, outline: Outline, span: Array) -> Array:
        return np.minimum(greatest_overhang(outline.depth - outline.strips[-1].bottom, outline.depth), span / 6)

    def section_forces(self, moment: Callable[[str], Array], sign: float) -> SectionForces:
        names = ("design", "long_term", "service", "sustained")
        design, long_term, service, sustained = (np.maximum(moment(name), 0) for name in names)
        return SectionForces(
            stacked([bending(sign * np.maximum(design, LEAST_MOMENT))]),
            bending(sign * moment("existing")),
            *(bending(sign * own) for own in (np.maximum(long_term, LEAST_MOMENT), service, sustained)),
        )

    def survey_shear(self, member: Member, loss: bool = False) -> ShearSurvey:
        """The axes are the projection, the case of loads, the start and the beam."""
        stations, values, names = member.stations, member.values, ["loss"] if loss else ["design", "long_term"]
        depths = stations.by_bay(member.shear_bars.depth)[:, 0]
        start = _starts(member, depths)
        near, depth = stations.locate(start, np.arange(len(member.length))), stations.along(depths, start)
        positive, negative = map(near.of, member.shears(names[0]))
        direction = np.where(positive >= negative, 1.0, -1.0)
        projection = _projections(member, start, direction, depth)
        end = start + direction * projection
        force = _far_end_forces(member, names, near, end, direction)
        _, tensile = design_strengths(values, np.array([name == "long_term" for name in names])[:, None, None])
        projection, end, web = projection[:, None], end[:, None], tensile * member.web
        greatest = shear_code.greatest_spacing(web, depth, force[0])
        intensity = self._intensity(values, start, end, direction, depth, greatest)
        cylinder = self.shear.cylinder_strength(values)
        sections = SpSections(force, member.web, depth, projection, tensile, web, intensity, np.ones(1), cylinder)
        return ShearSurvey(with_stirrups(sections), start, end, direction)

    def _intensity(
        self, values: Values, start: Array, end: Array, direction: Array, depth: Array, greatest: Array
    ) -> Array:
        """The mean qsw over the 2 h0 at one end of each section or the other, whichever is less."""
        rows = [(row, self.shear.stirrups(values, row)) for row in values.rows("stirrups")]
        counted = [(row, stirrups.intensity * (stirrups.spacing <= greatest)) for row, stirrups in rows]
        if not extent_breaks(values.rows("stirrups")):
            return sum((intensity for _, intensity in counted), ZERO)
        projection = np.clip(np.abs(end - start), 1e-6, shear_code.STIRRUP_PROJECTION * depth)

        def mean(middle: Array) -> Array:
            low, high = middle - projection / 2, middle + projection / 2
            shares = (
                np.minimum(high, row.get_or("end", np.inf)) - np.maximum(low, row.get_or("start", -np.inf))
                for row, _ in rows
            )
            return np.asarray(
                sum((own * np.maximum(share, 0) for (_, own), share in zip(counted, shares, strict=True)), ZERO)
                / projection
            )

        return np.minimum(mean(start + direction * projection / 2), mean(end - direction * projection / 2))

    def strut(self, member: Member) -> tuple[Strut, Array]:
        force = np.stack([member.design_shear, member.shears("long_term").max(axis=0)])
        strength, _ = design_strengths(member.values, np.array([False, True])[:, None, None])
        strut = Strut(force, np.ones(1), strength, member.web, member.shear_bars.depth)
        return worst_of((strut, member.stations.x), strut.check.utilization)

    def peeling_strength(self, member: Member, face: int) -> Array:
        return concrete_shear_2014(
            self.shear.cylinder_strength(member.values), member.web, member.tension_bars.depth[face]
        )

    def stiffness(self, member: Member, face: int, station: Indices, cracking_moment: Array) -> SpStiffness:
        values, stations = member.values, member.stations
        name, humidity = values.option("concrete.class"), values.option("concrete.humidity")
        shape, bars = elastic_parts(member, face, station, steel_code.MODULUS)
        service, sustained = (at(member.moments[key][face], station) for key in ("service", "sustained"))
        psi = curvature.tension_stiffening(cracking_moment, np.stack([service, sustained, sustained]))
        stiffened = [
            replace(bar, stiffness=bar.stiffness / np.where(bar.depth > shape.depth / 2, psi, 1)) for bar in bars
        ]
        strains = np.array([curvature.SHORT_TERM_STRAIN] * 2 + [curvature.LONG_TERM_STRAINS[humidity]])[:, None, None]
        shares = np.array([curvature.SHORT_TERM_SHARE] * 2 + [1 / (1 + curvature.creep_coefficient(name, humidity))])
        modulus = shares[:, None, None] * values.get_or("concrete.modulus", concrete_code.CLASSES[name].modulus)
        # A crack begins between two stations, so the one that is nearest counts as cracked in part.
        rise = (
            np.abs(at(member.shears("service").max(axis=0) * stations.along(member.spans), station))
            * COARSE_STRIDE
            / INTERVALS
        )
        share = np.clip(0.5 + (service - cracking_moment) / np.maximum(rise, 1e-9), 0, 1)
        reduced = self.shear.cylinder_strength(values) / strains
        return SpStiffness(
            shape, reduced, stiffened, 1 / uncracked(shape, modulus, bars).stiffness, share, cracking_moment, psi
        )


def _starts(member: Member, depths: Array) -> Array:
    """The coarse stations. Where the stirrups change, the worst section may start between two of them.

    It is then the longest one, and either has just its last 2 h0 past the change, or ends at a load.
    """
    stations, values = member.stations, member.values
    coarse = stations.by_bay(stations.at_coarse(stations.x))
    changes = extent_breaks(values.rows("stirrups"))
    if not changes:
        return coarse.reshape(-1, len(member.length))
    longest = projections(values, depths)[-1]
    backs = [
        (changes, longest - shear_code.STIRRUP_PROJECTION * depths),
        (extent_breaks(values.rows("loads")), longest),
    ]
    near = [breaks_by_bay(stations.edges, places) + side * back[:, None] for places, back in backs for side in (-1, 1)]
    more = np.fmax(np.concatenate(near, axis=1), coarse[:, :1])
    starts = np.concatenate(
        [stations.by_bay(stations.x)[:, ::2], coarse, np.clip(more, coarse[:, :1], coarse[:, -1:])], axis=1
    )
    return np.sort(starts, axis=1).reshape(-1, len(member.length))


def _projections(member: Member, start: Array, direction: Array, depth: Array) -> Array:
    """Even steps, and one up to each break in the loads or the stirrups; none leaves the bay."""
    stations, values, gap = member.stations, member.values, 2 * BESIDE * member.length
    even = projections(values, depth)
    breaks = breaks_by_bay(stations.edges, extent_breaks([*values.rows("loads"), *values.rows("stirrups")]))
    places = stations.along(breaks.swapaxes(0, 1), start)
    ahead = np.minimum(np.fmax(direction * (places - start) - gap, 0), even[-1])
    left, right = stations.along(stations.edges, start)
    room = np.maximum(np.where(direction > 0, right - start, start - left) - gap, 0)
    return np.asarray(np.minimum(np.concatenate([even, ahead]), room))


def _far_end_forces(member: Member, names: Sequence[str], near: Places, end: Array, direction: Array) -> Array:
    """Q of each section in each case. Only a share of a distributed live load is sure to lie on the section."""
    stations, share = member.stations, member.values.get_or("shear.live_share", shear_code.LIVE_SHARE)
    places = stations.locate(end, np.arange(len(member.length)))
    most, least = (
        np.stack(own, axis=1)[:, :, None] for own in zip(*(member.bounds(name)[0] for name in names), strict=True)
    )
    force = ZERO
    for load, table, worse, relieving in zip(member.loads, member.effects.shear, most, least, strict=True):
        own = direction * places.of(table)
        if load.live and isinstance(load.load, Distributed):
            own = own + (1 - share) * np.maximum(direction * near.of(table) - own, 0)
        force = force + np.maximum(own, 0)[:, None] * worse
        if not load.live:
            force = force + np.minimum(own, 0)[:, None] * relieving
    if member.hinges:
        added = (member.shear_by_yielding(name) + 0 * stations.x for name in names)
        by_sign = [[np.maximum(near.of(table), places.of(table)) for table in own] for own in added]
        force = force + np.stack([np.where(direction > 0, *own) for own in by_sign], axis=1)
    return force
