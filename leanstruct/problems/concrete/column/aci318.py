"""A column by ACI 318 and ACI 440.2R."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

import numpy as np

from leanstruct.codes.aci440 import columns as code
from leanstruct.codes.aci440 import confinement as guide
from leanstruct.codes.aci440 import flexure, shear
from leanstruct.codes.aci440.materials import concrete_modulus
from leanstruct.codes.aci440.wraps import REDUCTIONS
from leanstruct.core import Array, Mask, Remark, Text, Values
from leanstruct.core.inputs import Number, Option
from leanstruct.mechanics.deformation.bars import over_bars
from leanstruct.mechanics.deformation.capacity import Capacity, capacity
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.interaction import euler_load, polygon_utilization
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.mechanics.population import choose
from leanstruct.problems.concrete.aci440 import inputs
from leanstruct.problems.concrete.aci440.analysis import read_materials
from leanstruct.problems.concrete.aci440.sheet import aci
from leanstruct.problems.concrete.column.column_code import (
    BareCheck,
    ColumnCode,
    Gain,
    ShearStrength,
    Strength,
    Web,
    confined,
    improved,
    least_layers,
    section_barriers,
    shape_factors,
)
from leanstruct.problems.concrete.column.inputs import LIGHT_BIAXIAL, confinement_input, loads_input
from leanstruct.problems.concrete.column.layout import ColumnWraps
from leanstruct.problems.concrete.column.rating import Bending, DeformationModel, Resistance, rate
from leanstruct.problems.concrete.column.reading import Column, Loads, read_loads
from leanstruct.problems.concrete.inputs import DEAD_AND_LIVE
from leanstruct.problems.concrete.limit_states.fire import ACI_FIRE
from leanstruct.problems.concrete.limit_states.shear.aci318 import AciShear
from leanstruct.problems.concrete.limit_states.strengthening_limit import StrengtheningLimit
from leanstruct.problems.concrete.registry import CODES

WITH_AND_WITHOUT = np.array([[1.0], [0.0]])
"""The factors of two combinations on the live load, which may relieve the column."""
_TIES = {"ties": Text("ties", "хомуты"), "spiral": Text("spiral", "спираль")}
_SPIRAL = Text(
    "The factors 0.85 and 0.75 are unconfirmed, and need a spiral that meets ACI 318, 25.7.3. That is not checked.",
    "Коэффициенты 0,85 и 0,75 не подтверждены и требуют спирали по ACI 318, 25.7.3. Это не проверяется.",
)
BELOW_FACTORED = Text(
    "No design axial force reaches 1.2 D + 1.6 L, or 1.4 D, of the dead and live ones. Check the design forces.",
    "Ни одна расчётная продольная сила не достигает 1,2 D + 1,6 L или 1,4 D. Проверьте расчётные усилия.",
)
UNFACTORED = Text(
    "No design axial force reaches the dead plus the live one. The design forces must be factored.",
    "Ни одна расчётная продольная сила не достигает суммы постоянной и временной. Расчётные усилия задают с "
    "коэффициентами.",
)


@dataclass(frozen=True)
class AciBending(Bending):
    limit: Array
    """The slenderness up to which the column is short."""
    sustained_share: Array


@dataclass(frozen=True)
class AciBare(DeformationModel):
    """The nominal diagrams times φ, with the cap on the axial force."""

    yield_strain: Array
    least_phi: float
    """It is 1 for the nominal strength."""
    cap: Array
    strain_share: Array = field(default_factory=lambda: np.ones(1))
    """The share of the far bars' strain that counts for φ."""

    def under_two_moments(self, lesser_share: Array) -> "AciBare":
        """A neutral axis that turns leaves the far bars less strain than either plane shows, and so a lower φ.

        The share is no rule of the code. It was chosen to stay below an integration over fibres on random sections.
        """
        return replace(self, strain_share=np.maximum(1 - 6 * lesser_share, 0.4))

    def phi(self, plane: int, limit: Capacity) -> Array:
        if self.least_phi == 1:
            return np.ones(1)
        return code.strength_reduction(self.least_phi, self.far_strain(plane, limit), self.yield_strain)

    def far_strain(self, plane: int, limit: Capacity) -> Array:
        section = self.sections[plane]
        return self.strain_share * over_bars(section, [limit.plane.at(bar.height) for bar in section.bars])

    def utilization(self, plane: int, forces: Forces) -> Array:
        limit = capacity(self.sections[plane], forces)
        return 1 / (self.phi(plane, limit) * limit.factor)

    @property
    def squash_load(self) -> Array:
        return self.least_phi * super().squash_load

    def least_utilization(self, axial: Array) -> Array:
        return axial / self.cap


@dataclass(frozen=True)
class Side:
    """One side of the wrapped diagram of one plane. Its moments are magnitudes, and its forces include φ."""

    section: Section
    planes: tuple[Plane, Plane]
    """The planes of strain at B and at C."""
    b: Forces
    c: Forces
    balance: Forces
    """The balance point of the bare column, below whose ray nothing is gained."""


@dataclass(frozen=True)
class AciWrapped(Resistance):
    """Straight lines through A, B and C, and on to the bare balance point."""

    point_a: Array
    sides: tuple[tuple[Side, Side], ...]
    """For each plane, under a sagging and a hogging moment."""
    counts_in_bending: Mask
    centric: Array
    """The force under a uniform shortening, with the concrete and the φ of B and C."""

    def corners(self, plane: int, moment: Array) -> list[Forces]:
        sagging, hogging = ((side.b, side.c, side.balance) for side in self.sides[plane])
        return [Forces(self.point_a, ZERO), *(choose(moment < 0, hogging, sagging) if (moment < 0).any() else sagging)]

    def too_eccentric(self, plane: int, forces: Forces) -> Mask:
        balance = self.corners(plane, forces.moment)[-1]
        return (forces.axial <= 0) | (np.abs(forces.moment) * balance.axial > forces.axial * balance.moment)

    def utilization(self, plane: int, forces: Forces) -> Array:
        on_lines = polygon_utilization(self.corners(plane, forces.moment), Forces(forces.axial, np.abs(forces.moment)))
        in_bending = np.where(self.counts_in_bending & ~self.too_eccentric(plane, forces), on_lines, np.inf)
        return np.where((forces.moment == 0) & (forces.axial > 0), forces.axial / self.point_a, in_bending)

    @property
    def squash_load(self) -> Array:
        return self.centric

    def under_two_moments(self, lesser_share: Array) -> "AciWrapped":
        return replace(self, point_a=self.centric)


def _moment_ratio(key: str, label: Text, help: Text) -> Number:
    return Number(key, label, symbol="M_1/M_2", default=-1.0, least=-1, most=1, help=help)


class AciColumn(ColumnCode):
    sections, shear = CODES["aci440"], AciShear()
    column = (
        Option("ties", Text("Transverse bars", "Поперечная арматура"), list(_TIES), default="ties", names=_TIES),
        _moment_ratio(
            "moment_ratio",
            Text("Ratio of the end moments", "Отношение концевых моментов"),
            Text(
                "The lesser over the greater, negative in single curvature. It must hold for every combination.",
                "Меньшего к большему; отрицательно при изгибе в одну сторону. Принимается для всех сочетаний.",
            ),
        ),
        _moment_ratio(
            "moment_ratio_2",
            Text(
                "Ratio of the end moments in the plane of the width", "Отношение концевых моментов в плоскости ширины"
            ),
            Text("With the same rule of signs.", "С тем же правилом знаков."),
        ),
    )
    forces = tuple(loads_input(spec.key, spec.label, spec.help, optional=False) for spec in DEAD_AND_LIVE)
    factors = (*inputs.FACTORS, *StrengtheningLimit.factors, LIGHT_BIAXIAL)
    confinement = confinement_input(guide.GREATEST_ASPECT)
    source, fire_source = Text("ACI 318, 22.4; ACI 440.2R-17, 12"), ACI_FIRE
    slenderness_source = Text("ACI 318, 6.6.4.5; unconfirmed", "ACI 318, 6.6.4.5; не подтверждено")

    def remarks(self, values: Values, wraps: ColumnWraps) -> Iterator[Remark]:
        greatest, dead, live = (
            read_loads(values, "design").axial.max(axis=0),
            values["forces.dead.N"],
            values["forces.live.N"],
        )
        yield Remark(UNFACTORED, greatest < dead + live)
        # Half a per cent allows for a design force that was rounded.
        factored = 0.995 * np.maximum(1.4 * dead, 1.2 * dead + 1.6 * live)
        yield Remark(BELOW_FACTORED, (greatest < factored) & (greatest >= dead + live))
        yield Remark(_SPIRAL, values.option("column.ties") == "spiral")

    def bare(self, values: Values, column: Column) -> AciBare:
        phi = 1.0 if values.drawn else code.REDUCTIONS[values.option("column.ties")]
        sections, strains = zip(*(_section(values, column, plane) for plane in (0, 1)), strict=True)
        cap = phi * axial_strength(values, column, values["concrete.strength"])
        return AciBare(sections, reduce(np.maximum, strains[0]), phi, cap)

    def in_fire(self, values: Values, column: Column) -> AciBare:
        cold, concrete, steel = self.bare(values, column), values["fire.concrete"], values["fire.steel"]
        cap = axial_strength(values, column, concrete * values["concrete.strength"], steel)
        return AciBare(tuple(own.weakened(concrete, steel) for own in cold.sections), cold.yield_strain, 1.0, cap)

    def bending(
        self, values: Values, column: Column, loads: Loads, lasting: Loads, hot: bool = False
    ) -> tuple[Bending, Bending]:
        modulus = modulus_of(values) * (values["fire.concrete"] ** 2 if hot else 1)
        pressed = np.maximum(loads.axial, 0)
        share = np.clip(lasting.axial / np.maximum(pressed, 1e-9), 0, 1)
        ratios = [values["column.moment_ratio"], values["column.moment_ratio_2"]]
        if column.circular:  # the resultant moment is the same in both planes
            ratios = [np.minimum(*ratios)] * 2

        def in_plane(index: int) -> AciBending:
            plane, moment, limit = (
                column.planes[index],
                column.moments(loads)[index],
                code.slenderness_limit(ratios[index]),
            )
            slender = plane.slenderness > limit
            least = slender * pressed * code.least_eccentricity(plane.depth)
            stiffness = code.effective_stiffness(modulus * plane.inertia, share)
            critical = code.STIFFNESS_REDUCTION * euler_load(stiffness, plane.effective_length)
            factor = np.where(np.abs(moment) < least, 1.0, code.moment_factor(ratios[index]))
            return AciBending(loads.axial, moment, least, slender, stiffness, critical, factor, limit, share)

        return in_plane(0), in_plane(1)

    def stability(self, bending: Bending) -> Array:
        return bending.buckling / (1 - bending.moment_factor / code.GREATEST_MAGNIFIER)

    def strength(self, values: Values, column: Column, wraps: ColumnWraps) -> Strength:
        loads, strength, shape = read_loads(values, "design"), values["concrete.strength"], shape_factors(column, wraps)
        bending, bare = self.bending(values, column, loads, _sustained(values, loads)), self.bare(values, column)
        alone, bent = (confined(strength, shape, wraps, flag) for flag in (False, True))
        fewest = [least_layers(values, strength, shape, wraps, flag) for flag in (False, True)]
        wrapped = _wrapped(values, column, bare, alone, bent, wraps.layers >= fewest[1])
        has_moment = (bending[0].moment != 0) | (bending[1].moment != 0)
        needed = np.where(has_moment, fewest[1], fewest[0])
        magnified, given = (
            wrapped.too_eccentric(0, Forces(loads.axial, first)) | wrapped.too_eccentric(1, Forces(loads.axial, second))
            for first, second in ((bending[0].moment, bending[1].moment), column.moments(loads))
        )
        barriers = section_barriers(values, column, strength)
        barriers |= {"slender": magnified & ~given, "eccentric": given, "thin": wraps.layers < needed}
        counted = ~reduce(np.logical_or, barriers.values())
        before = rate(bare, bending, column)
        own = choose(has_moment, bent, alone)
        gain = Gain(shape, bent, alone, np.where(counted, own.strength, strength), own.pressure, needed, barriers)
        return Strength(bare, wrapped, before, improved(before, wrapped, counted, column), gain)

    def on_loss(self, values: Values, column: Column, wraps: ColumnWraps) -> BareCheck:
        sustained, dead, live = (
            values.flag("factors.sustained_live"),
            read_loads(values, "dead"),
            read_loads(values, "live"),
        )
        factor, bare = flexure.live_factor(sustained), self.bare(values, column)
        loads = dead.plus(flexure.DEAD_FACTOR, live, factor * WITH_AND_WITHOUT)
        bending = self.bending(values, column, loads, loads if sustained else dead.plus(flexure.DEAD_FACTOR, live, 0))
        words = Text(
            "If the wraps are lost, the bare column must carry 1.1 D + {factor} L, and 1.1 D alone.",
            "При утрате обоймы колонна должна воспринимать 1,1 D + {factor} L, а также одну 1,1 D.",
        ).format(factor=Text(f"{factor:g}", f"{factor:g}".replace(".", ",")))
        label, rating = Text("Strengthening limit", "Предел усиления"), rate(bare, bending, column)
        return BareCheck("strengthening_limit", label, aci("9.2"), bare, rating, wraps.present, words)

    def shear_strength(self, values: Values, web: Web) -> ShearStrength:
        """Compression is not counted in Vc, and any tension takes all of Vc away."""
        strength, intensity = values["concrete.strength"], web.intensity * (web.spacing <= web.depth)
        if values.option("factors.edition") == "2014":
            concrete = shear.concrete_shear_2014(strength, web.width, web.depth)
        else:
            reinforced = intensity >= shear.least_stirrups(strength, web.width) * (1 - 1e-9)
            ratio = web.bar_area / (web.width * web.depth)
            concrete = shear.concrete_shear_2019(strength, web.width, web.depth, ratio, reinforced)
        greatest = shear.greatest_reinforcement_shear(strength, web.width, web.depth)
        ties = np.minimum(intensity * web.depth, greatest)
        shares = (
            concrete * (web.axial_stress >= 0),
            ties,
            REDUCTIONS["full"] * np.minimum(web.wrap_shear, greatest - ties),
        )
        first, second, third = (shear.REDUCTION * share for share in shares)
        return ShearStrength(web, first, second, third, np.full(1, np.inf))


def modulus_of(values: Values) -> Array:
    return values.get_or("concrete.modulus", concrete_modulus(values["concrete.strength"]))


def steel_force(column: Column) -> Array:
    """Return Σ fy As in N, with no more of fy than the code counts in compression."""
    return sum((np.minimum(g.row["strength"], code.GREATEST_YIELD_STRENGTH) * g.area for g in column.groups), ZERO)


def axial_strength(values: Values, column: Column, strength: Array, steel_factor: Array | float = 1.0) -> Array:
    """Return the greatest nominal axial force in N, for concrete of this strength in Pa."""
    squash = code.squash_load(strength, column.area - column.steel_area, steel_factor * steel_force(column))
    return code.AXIAL_SHARES[values.option("column.ties")] * squash


def _section(values: Values, column: Column, plane: int) -> tuple[Section, Sequence[Array]]:
    """Return the bare section in one plane, and the yield strain of each of its levels of bars."""
    materials = read_materials(values, column.planes[plane])
    concrete = guide.concrete_diagram(materials.strength, materials.modulus)
    return replace(materials.section, concrete=concrete), materials.yield_strains


def _sustained(values: Values, loads: Loads) -> Loads:
    """Return the factored sustained part of each combination. One that is no more than 1.4 D is all sustained."""
    dead, live = values["forces.dead.N"], values["forces.live.N"]
    factored = dead + live * values.flag("factors.sustained_live")
    if not values.drawn:
        factored = np.where(loads.axial <= 1.407 * dead, loads.axial, 1.2 * dead + 1.6 * (factored - dead))
    return replace(loads, axial=factored)


def _wrapped(
    values: Values, column: Column, bare: AciBare, alone: guide.Confinement, bent: guide.Confinement, counts: Mask
) -> AciWrapped:
    concrete = guide.concrete_diagram(values["concrete.strength"], modulus_of(values), bent)
    phi = 1.0 if values.drawn else code.REDUCTIONS["ties"]

    def sides(plane: int) -> tuple[Side, Side]:
        plain, strains = _section(values, column, plane)
        section = replace(plain, concrete=concrete)

        def side(hogging: bool) -> Side:
            def point(own: Section, strain: Plane) -> Forces:
                forces = own.forces(strain)
                return Forces(phi * forces.axial, phi * forces.moment * (-1 if hogging else 1))

            b, c = code.diagram_planes(section, strains, hogging)
            balance = point(plain, code.diagram_planes(plain, strains, hogging)[1])
            return Side(section, (b, c), point(section, b), point(section, c), balance)

        sagging = side(False)
        return sagging, side(True) if plane == 0 and not column.circular else sagging

    point_a = bare.least_phi * axial_strength(values, column, alone.strength)
    centric = DeformationModel((replace(bare.sections[0], concrete=concrete),)).squash_load
    return AciWrapped(point_a, (sides(0), sides(1)), counts, phi * centric)
