"""A column by SP 63. The gain from wraps is that of ACI 440.2R, and is named so, unless the study gives a formula."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from leanstruct.codes.aci440 import shear as aci_shear
from leanstruct.codes.aci440.confinement import ShapeFactors
from leanstruct.codes.aci440.wraps import REDUCTIONS
from leanstruct.codes.sp63 import concrete as concrete_code
from leanstruct.codes.sp63 import shear, slenderness
from leanstruct.codes.sp63.eccentricity import accidental_eccentricity
from leanstruct.codes.sp63.materials import Materials
from leanstruct.codes.sp164 import composite
from leanstruct.core import Array, Conflict, Fault, Remark, Text, Values, suggest
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Name
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.interaction import euler_load
from leanstruct.mechanics.population import choose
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
from leanstruct.problems.concrete.column.inputs import LIGHT_BIAXIAL, confinement_input, gain_limit, loads_input
from leanstruct.problems.concrete.column.layout import ColumnWraps, wrap_product
from leanstruct.problems.concrete.column.rating import Bending, DeformationModel, rate
from leanstruct.problems.concrete.column.reading import Column, Loads, PlaneSection, read_loads
from leanstruct.problems.concrete.inputs import DEAD_AND_LIVE
from leanstruct.problems.concrete.limit_states.composite_loss import LOSS, UNCONFIRMED_RULE, CompositeLoss, protection
from leanstruct.problems.concrete.limit_states.eccentricity import AccidentalEccentricity
from leanstruct.problems.concrete.limit_states.fire import SP_FIRE
from leanstruct.problems.concrete.limit_states.shear.sp63 import SpShear, design_strengths
from leanstruct.problems.concrete.reading import only_long_term
from leanstruct.problems.concrete.registry import CODES
from leanstruct.problems.concrete.sp164 import inputs
from leanstruct.problems.concrete.sp164.analysis import read_materials
from leanstruct.problems.concrete.sp164.code import material_remarks
from leanstruct.problems.concrete.sp164.sources import sp63
from leanstruct.study.notation.formula import parse_formula
from leanstruct.study.notation.quantities import QuantityError

GAIN_SHARE = 0.65 * 0.85
"""The share of ACI's f'cc − f'c that is added to Rb: its factors φ and 0.85."""
FORMULA = "confinement.formula"
FORMULA_NAMES = ("Rb", "Rbn", "Rf", "Ef", "n", "tf", "b", "h", "rc", "A", "As", "u", "ke")
NOT_SP = Text(
    "The gain from the wraps follows ACI 440.2R, with Rb,n for f'c. It is not the rule of SP 164, which you can give "
    "in confinement.formula.",
    "Эффект обоймы найден по ACI 440.2R при f'c = Rb,n. Это не формула СП 164; её можно задать в confinement.formula.",
)
_OWN_FORMULA = Text(
    "The confined strength is by the study's own formula, which nothing here has checked.",
    "Сопротивление бетона в обойме найдено по формуле из задания; она здесь никак не проверена.",
)
_NO_LONG_TERM = Text(
    "No forces.long_term is given. The slenderness takes all load as long-term, but strength under long-term load "
    "alone, with 0.9 Rb, is not checked.",
    "forces.long_term не заданы. При учёте гибкости вся нагрузка принята длительной, но прочность при одних длительных "
    "нагрузках, с 0,9 Rb, не проверена.",
)
_NO_LOSS = Text(
    "The column that has lost its wraps is not checked. Give forces.sustained, or protect them and set "
    "factors.protected.",
    "Колонна при утрате обоймы не проверена. Задайте forces.sustained либо защитите обойму и задайте "
    "factors.protected.",
)
_FOR_SCATTER = Text(
    "Unfactored. Only a study with [scatter] uses it.", "Нормативное значение. Нужно только в задании с [scatter]."
)


@dataclass(frozen=True)
class SpBending(Bending):
    accidental: Array
    eccentricity: Array
    about_bars: tuple[Array, Array]
    """The moments M1 of all loads and of the long-term ones about the least compressed bars."""
    duration_factor: Array
    concrete_factor: Array
    steel_stiffness: Array


@dataclass(frozen=True)
class SpShearStrength(ShearStrength):
    projection: Array
    axial_factor: Array
    web_strength: Array
    """Rbt b, or 4 qsw where few ties count."""
    intensity: Array
    """The force qsw of the ties that count."""


class SpColumn(ColumnCode):
    sections, shear, column = CODES["sp164"], SpShear(), ()
    forces = (
        loads_input(
            "long_term",
            Text("Long-term design forces", "Расчётные длительные усилия"),
            Text(
                "The factored permanent and long-term loads alone.",
                "Только от расчётных постоянных и длительных нагрузок.",
            ),
        ),
        loads_input(
            "sustained",
            Text("Sustained forces", "Нормативные длительные усилия"),
            Text(
                "Unfactored. The column must carry them if its wraps are lost.",
                "Нормативные значения. Колонна должна воспринимать их при утрате обоймы.",
            ),
        ),
        *(loads_input(spec.key, spec.label, _FOR_SCATTER) for spec in DEAD_AND_LIVE),
    )
    factors = (
        *(spec for spec in inputs.FACTORS if spec.key not in ("gamma_f2", "gamma_f3")),
        replace(
            AccidentalEccentricity.factors[0],
            help=Text(
                "By default the greatest of h/30, 10 mm and 1/600 of the length. No source confirmed it.",
                "По умолчанию наибольшее из h/30, 10 мм и 1/600 длины. Значение не подтверждено источником.",
            ),
        ),
        *CompositeLoss.factors,
        LIGHT_BIAXIAL,
    )
    confinement = confinement_input(
        1.5,
        [
            gain_limit("max_eccentricity", Text("Greatest e0/h", "Наибольшее e0/h"), "δ_{max}", dim.NUMBER, 0.1),
            gain_limit(
                "max_slenderness", Text("Greatest slenderness", "Наибольшая гибкость"), "λ_{0,max}", dim.NUMBER, 50
            ),
            Name(
                "formula",
                Text("Formula of the confined strength", "Формула сопротивления бетона в обойме"),
                optional=True,
                help=Text(
                    "In MPa and mm, in place of the gain by ACI 440.2R. It may use {names}.",
                    "В МПа и мм, вместо прироста по ACI 440.2R. Доступны величины {names}.",
                ).format(names=", ".join(FORMULA_NAMES)),
            ),
        ],
    )
    source, slenderness_source, fire_source = sp63("8.1.20–8.1.30"), sp63("8.1.15"), SP_FIRE

    def conflicts(self, values: Values) -> Iterator[Conflict]:
        yield from self.sections.conflicts(values)
        if FORMULA not in values:
            return
        try:
            names = parse_formula(values.option(FORMULA)).names
        except QuantityError as error:
            yield Conflict(Fault(FORMULA, error.cause, error.remedy), whole_range=True)
            return
        for name in sorted(names - set(FORMULA_NAMES)):
            cause = Text('the formula has no quantity "{name}"', "в формуле нет величины «{name}»").format(
                name=name[:60]
            )
            yield Conflict(Fault(FORMULA, cause, suggest("", FORMULA_NAMES)), whole_range=True)
        if "Rf" in names and np.isnan(_design_strength(values, wrap_product(values))).any():
            cause = Text("Rf of this product is not known", "Rf этого материала неизвестно")
            remedy = Text(
                "Give design_strength, or gamma_f and gamma_f1 in [factors]",
                "Задайте design_strength либо gamma_f и gamma_f1 в [factors]",
            )
            yield Conflict(Fault(FORMULA, cause, remedy))

    def remarks(self, values: Values, wraps: ColumnWraps) -> Iterator[Remark]:
        yield from material_remarks(values, wraps.product, wraps.layers, wraps.present)
        yield Remark(_OWN_FORMULA if FORMULA in values else NOT_SP, wraps.present)
        yield Remark(_NO_LONG_TERM, "forces.long_term" not in values and not only_long_term(values))
        yield protection(values, wraps.present)
        yield Remark(
            _NO_LOSS, wraps.present & ("forces.sustained" not in values and not values.flag("factors.protected"))
        )

    def bare(self, values: Values, column: Column) -> DeformationModel:
        return _diagrams(materials_of(values, column, only_long_term(values)))

    def in_fire(self, values: Values, column: Column) -> DeformationModel:
        cold = (materials.normative_section() for materials in materials_of(values, column, False))
        return DeformationModel(tuple(own.weakened(values["fire.concrete"], values["fire.steel"]) for own in cold))

    def bending(
        self, values: Values, column: Column, loads: Loads, lasting: Loads, hot: bool = False
    ) -> tuple[Bending, Bending]:
        softening = (values["fire.concrete"] ** 2, values["fire.steel"]) if hot else (np.ones(1), np.ones(1))
        first, second = (
            _bending(values, plane, (loads.axial, moment), (lasting.axial, lasting_moment), softening)
            for plane, moment, lasting_moment in zip(
                column.planes, column.moments(loads), column.moments(lasting), strict=True
            )
        )
        return first, second

    def stability(self, bending: Bending) -> Array:
        return bending.buckling

    def strength(self, values: Values, column: Column, wraps: ColumnWraps) -> Strength:
        loads, always = read_loads(values, "design"), only_long_term(values)
        lasting = read_loads(values, "long_term") if "forces.long_term" in values and not always else loads
        return self._strength(values, column, wraps, self.bending(values, column, loads, lasting), always)

    def long_term_strength(self, values: Values, column: Column, wraps: ColumnWraps) -> Strength | None:
        if "forces.long_term" not in values:
            return None
        loads = read_loads(values, "long_term")
        return self._strength(values, column, wraps, self.bending(values, column, loads, loads), True)

    def _strength(
        self, values: Values, column: Column, wraps: ColumnWraps, bending: tuple[Bending, Bending], long_term: bool
    ) -> Strength:
        materials, limits = materials_of(values, column, long_term), values.table("confinement")
        concrete, cylinder, shape = (
            materials[0].concrete,
            self.shear.cylinder_strength(values),
            shape_factors(column, wraps),
        )
        by_aci, needed = confined(cylinder, shape, wraps, True), least_layers(values, cylinder, shape, wraps, True)
        barriers, factor = section_barriers(values, column, cylinder), concrete.strength / concrete.listed_strength
        raised = concrete.listed_strength + GAIN_SHARE * (by_aci.strength - cylinder)
        if FORMULA in values:  # the limits of side, strength and pressure belong to ACI's formula
            given = formula_terms(values, column, wraps, shape, concrete.listed_strength)
            raised = np.where(wraps.present, 1e6 * parse_formula(values.option(FORMULA)).evaluate(given), 0)
            raised, barriers, needed = (
                np.maximum(raised, concrete.listed_strength),
                {"oblong": barriers["oblong"]},
                np.ones(1),
            )
        eccentric = [
            (own.axial <= 0)
            | (
                np.maximum(np.abs(own.given), own.least)
                > limits["max_eccentricity"] * plane.depth * own.axial * (1 + 1e-9)
            )
            for own, plane in zip(bending, column.planes, strict=True)
        ]
        barriers["slender"] = column.slenderness > limits["max_slenderness"]
        barriers |= {"eccentric": eccentric[0] | eccentric[1], "thin": wraps.layers < needed}
        counted = ~reduce(np.logical_or, barriers.values())
        # The diagram has no room for a strength whose elastic part would pass the peak.
        raised = np.minimum(raised, 0.99 * concrete.peak_strain * concrete.modulus / concrete_code.ELASTIC_SHARE)
        bare = _diagrams(materials)
        wrapped = _diagrams([replace(own, concrete=replace(concrete, listed_strength=raised)) for own in materials])
        before, strength = rate(bare, bending, column), np.where(counted, factor * raised, concrete.strength)
        gain = Gain(shape, by_aci, None, strength, by_aci.pressure, needed, barriers)
        return Strength(bare, wrapped, before, improved(before, wrapped, counted, column), gain)

    def on_loss(self, values: Values, column: Column, wraps: ColumnWraps) -> BareCheck | None:
        if "forces.sustained" not in values or values.flag("factors.protected"):
            return None
        loads, bare = read_loads(values, "sustained"), self.bare(values, column)
        words = Text(
            "If the wraps are lost, the bare column must carry the unfactored permanent and long-term loads.",
            "При утрате обоймы колонна должна воспринимать нормативные постоянные и длительные нагрузки.",
        )
        rating = rate(bare, self.bending(values, column, loads, loads), column)
        return BareCheck("composite_loss", LOSS, UNCONFIRMED_RULE, bare, rating, wraps.present, words)

    def shear_strength(self, values: Values, web: Web) -> ShearStrength:
        """The long-term strengths serve for every combination. The ties count, or not, whichever is better."""
        strength, tensile = design_strengths(values, np.ones(1, dtype=bool))
        factor, web_strength = shear.axial_factor(web.axial_stress, strength, tensile), tensile * web.width
        counts = web.spacing <= shear.greatest_spacing(web_strength, web.depth, web.force)
        greatest = aci_shear.greatest_reinforcement_shear(self.shear.cylinder_strength(values), web.width, web.depth)
        strut = shear.strut_strength(factor, strength, web.width, web.depth)

        def weakest(own_strength: Array, intensity: Array) -> SpShearStrength:
            room = np.maximum(greatest - intensity * web.depth, 0)
            wraps = aci_shear.REDUCTION * REDUCTIONS["full"] * np.minimum(web.wrap_shear, room)
            # Qb falls as 1/c and the other shares rise linearly, so each stretch of c has its least sum in closed form.
            moment = 1.5 * factor * own_strength * web.depth**2
            steep = np.sqrt(moment / (0.75 * intensity + wraps / web.depth + 1e-9)) / web.depth
            flat = np.sqrt(moment / (0.75 * intensity + 1e-9)) / web.depth
            ratios = np.clip(steep, shear.SHORTEST_PROJECTION, 1), np.clip(flat, 1, 2), shear.LONGEST_PROJECTION
            projection = web.depth * np.stack(np.broadcast_arrays(*ratios, web.force)[:3])
            concrete = shear.concrete_shear(factor, own_strength, web.depth, projection)
            ties, share = (
                shear.stirrup_shear(intensity, web.depth, projection),
                wraps * np.minimum(projection / web.depth, 1),
            )
            least = (concrete + ties + share).argmin(axis=0)[None]
            found = (
                np.take_along_axis(np.broadcast_to(part, concrete.shape), least, axis=0)[0]
                for part in (concrete, ties, share, projection)
            )
            first, second, third, length = found
            return SpShearStrength(web, first, second, third, strut, length, factor, own_strength, intensity)

        intensity = web.intensity * counts
        tied, plain = (
            weakest(shear.web_strength_with_stirrups(web_strength, intensity), intensity),
            weakest(web_strength, ZERO),
        )
        return choose(tied.capacity > plain.capacity, tied, plain)


def materials_of(values: Values, column: Column, long_term: bool) -> list[Materials]:
    """Return the materials of the section in each plane."""
    return [read_materials(values, replace(plane, long_term=long_term)) for plane in column.planes]


def _diagrams(materials: list[Materials]) -> DeformationModel:
    return DeformationModel(tuple(own.design_section() for own in materials))


def _bending(
    values: Values,
    plane: PlaneSection,
    forces: tuple[Array, Array],
    lasting: tuple[Array, Array],
    softening: tuple[Array, Array],
) -> SpBending:
    """`forces` and `lasting` are pairs of N and M, and `softening` multiplies the moduli Eb and Es."""
    (axial, moment), materials, middle = forces, read_materials(values, plane), plane.depth / 2
    accidental = values.get_or(
        "factors.accidental_eccentricity", accidental_eccentricity(plane.depth, values["column.length"])
    )
    heights = [bars.geometry.height for bars in materials.bars]
    arm = np.where(moment < 0, reduce(np.maximum, heights) - middle, middle - reduce(np.minimum, heights))

    def about_bars(force: Array, own_moment: Array) -> Array:
        pressed = np.maximum(force, 0)
        return np.asarray(np.maximum(np.abs(own_moment), pressed * accidental) + pressed * arm)

    least, whole, part = np.maximum(axial, 0) * accidental, about_bars(*forces), about_bars(*lasting)
    eccentricity, duration = (
        np.maximum(np.abs(moment), least) / np.maximum(axial, 1e-9),
        slenderness.duration_factor(part, whole),
    )
    steel = softening[1] * sum((b.modulus * b.area * (b.geometry.height - middle) ** 2 for b in materials.bars), ZERO)
    factor = slenderness.concrete_factor(duration, eccentricity, plane.depth)
    stiffness = slenderness.stiffness(factor, softening[0] * materials.concrete.modulus * plane.inertia, steel)
    slender, critical = plane.slenderness > slenderness.SHORT, euler_load(stiffness, plane.effective_length)
    own = accidental, eccentricity, (whole, part), duration, factor, steel
    return SpBending(axial, moment, least, slender, stiffness, critical, np.ones(1), *own)


def _design_strength(values: Values, product: Values) -> Array:
    """Return Rf in Pa by formula 5.1 with γf2 = 1, since closed wraps need no bond. NaN if its factors are unknown."""
    if "design_strength" in product:
        return product["design_strength"]
    fibre = product.option("fibre")
    material = values.get_or("factors.gamma_f", composite.MATERIAL_FACTORS.get(fibre, np.nan))
    listed = composite.EXPOSURE_FACTORS.get((values.option("wraps.exposure"), fibre, "sheet"), np.nan)
    return composite.design_strength(product["strength"], material, values.get_or("factors.gamma_f1", listed), 1.0)


def formula_terms(
    values: Values, column: Column, wraps: ColumnWraps, shape: ShapeFactors, strength: Array
) -> dict[str, Array]:
    """Return the `FORMULA_NAMES` in MPa and mm, where `strength` is Rb in Pa. A circle has b = h = 2 rc."""
    product, (short, long) = wraps.product, column.sides
    stresses = strength, SpColumn.shear.cylinder_strength(values), _design_strength(values, product), product["modulus"]
    lengths = product["thickness"], short, long, long / 2 if wraps.corner_radius is None else wraps.corner_radius
    numbers = [*(stress / 1e6 for stress in stresses), wraps.layers, *(1e3 * length for length in lengths)]
    numbers += [1e6 * column.area, 1e6 * column.steel_area, 1e3 * wraps.perimeter, shape.confined_share]
    return dict(zip(FORMULA_NAMES, numbers, strict=True))
