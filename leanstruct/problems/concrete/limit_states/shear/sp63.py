"""Shear by the inclined sections of SP 63. The share of wraps is that of ACI 440.2R, and is named so."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from leanstruct.codes.aci440.shear import REDUCTION, greatest_reinforcement_shear
from leanstruct.codes.sp63 import concrete as concrete_code
from leanstruct.codes.sp63 import shear as code
from leanstruct.codes.sp63 import steel as steel_code
from leanstruct.core import Array, Check, Mask, Remark, Text, Values
from leanstruct.core.inputs import Number, Option
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.problems.concrete.inputs import stress_input
from leanstruct.problems.concrete.limit_states.shear.inputs import STIRRUP_STRENGTH
from leanstruct.problems.concrete.limit_states.shear.reading import Stirrups, stirrup_area
from leanstruct.problems.concrete.limit_states.shear.rules import InclinedSections, ShearRules
from leanstruct.problems.concrete.sp164.analysis import of_class
from leanstruct.problems.concrete.sp164.inputs import WELDABLE
from leanstruct.problems.concrete.sp164.sources import sp63

STRUT = Text("Concrete between inclined cracks", "Прочность полосы между наклонными сечениями")
LONGEST_PROJECTION = Text("Longest projection, in effective depths", "Наибольшая проекция, в долях рабочей высоты")
PROJECTIONS = 49
_STRENGTH_ONLY = Text(
    "concrete.strength is overridden, but shear uses the tensile strength of the class. Give design_tensile_strength.",
    "concrete.strength задано, но поперечная сила проверена по Rbt класса. Задайте design_tensile_strength.",
)
_FAR_APART = Text(
    "Where shear needs stirrups, some are over 0.5 h0 or 300 mm apart, more than SP 63 allows (unconfirmed values).",
    "Там, где хомуты нужны по расчёту, их шаг больше 0,5 h0 или 300 мм, что не допускает СП 63 (значения не "
    "подтверждены).",
)
_NOT_SP = Text(
    "The share of the wraps follows ACI 440.2R, with Rb,n for f'c. It is not the rule of SP 164.",
    "Вклад хомутов из композита найден по ACI 440.2R при f'c = Rb,n. Это не формула СП 164.",
)


@dataclass(frozen=True)
class SpSections(InclinedSections):
    """`force` acts at the end of the section that is far from the support."""

    projection: Array
    tensile_strength: Array
    """Rbt, with its factors."""
    web_strength: Array
    """Rbt b, or 4 qsw where few stirrups count."""
    intensity: Array
    """qsw of the stirrups that count."""
    axial_factor: Array
    cylinder_strength: Array
    """It stands for f'c in the limit on the wraps."""

    @property
    def concrete(self) -> Array:
        return code.concrete_shear(self.axial_factor, self.web_strength, self.depth, self.projection)

    @property
    def stirrups(self) -> Array:
        return code.stirrup_shear(self.intensity, self.depth, self.projection)

    @cached_property
    def bare(self) -> Array:
        return self.concrete + self.stirrups

    @property
    def greatest(self) -> Array:
        """The limit of ACI 440.2R on stirrups and wraps together. Here it cuts the wraps alone."""
        return greatest_reinforcement_shear(self.cylinder_strength, self.width, self.depth)

    def counted_wraps(self, wrap_shear: Array) -> Array:
        return np.minimum(wrap_shear, np.maximum(self.greatest - self.intensity * self.depth, 0))

    def wrap_share(self, wrap_shear: Array, reduction: float) -> Array:
        return REDUCTION * reduction * self.counted_wraps(wrap_shear) * np.minimum(self.projection / self.depth, 1)

    def capacity(self, wrap_shear: Array = ZERO, reduction: float = 1.0) -> Array:
        return self.bare if wrap_shear is ZERO else self.bare + self.wrap_share(wrap_shear, reduction)


@dataclass(frozen=True)
class Strut:
    force: Array
    axial_factor: Array
    strength: Array
    width: Array
    depth: Array

    @property
    def capacity(self) -> Array:
        return code.strut_strength(self.axial_factor, self.strength, self.width, self.depth)

    @property
    def check(self) -> Check:
        return Check("shear_strut", STRUT, sp63("8.1.32"), self.force / self.capacity)


def design_strengths(values: Values, lasting: Mask) -> tuple[Array, Array]:
    """Rb and Rbt, with γb1 where only `lasting` loads act."""
    factors = values.table("factors")
    duration = factors.get_or("gamma_b1", np.where(lasting, concrete_code.LONG_TERM_FACTOR, 1.0))
    factor = duration * factors.get_or("concrete", 1.0)
    tensile = concrete_code.DESIGN_TENSILE_STRENGTHS[values.option("concrete.class")]
    return (
        factor * values.get_or("concrete.strength", of_class(values, "strength")),
        factor * values.get_or("concrete.design_tensile_strength", tensile),
    )


def projections(values: Values, depth: Array) -> Array:
    """Zero and even steps, along a new first axis. They find the flat peak of the utilisation within 0.02 %."""
    longest = values.get_or("shear.longest_projection", code.LONGEST_PROJECTION)
    steps = np.linspace(code.SHORTEST_PROJECTION, longest, PROJECTIONS)
    return np.asarray(depth * np.vstack([0 * longest, steps]).reshape(PROJECTIONS + 1, *[1] * (depth.ndim - 1), -1))


def with_stirrups(sections: SpSections) -> SpSections:
    """With their stirrups, or with none where that is better. The sections from one start lie along the first axis.

    Those that cross the same stirrups as the first are one check, and all take the choice that is better for it.
    """
    sections = replace(sections, projection=np.maximum(sections.projection, code.SHORTEST_PROJECTION * sections.depth))
    counted = replace(sections, web_strength=code.web_strength_with_stirrups(sections.web_strength, sections.intensity))
    if (counted.web_strength == sections.web_strength).all():
        return counted
    one, other = counted.utilization(), replace(sections, intensity=ZERO).utilization()
    intensity = np.broadcast_to(sections.intensity, one.shape)
    alike = np.abs(intensity - intensity[0]) <= 1e-6 * intensity[0]
    better = np.where(alike, (one * alike).max(axis=0) <= (other * alike).max(axis=0), one <= other)
    web_strength = np.where(better, counted.web_strength, sections.web_strength)
    return replace(sections, web_strength=web_strength, intensity=better * intensity)


class SpShear(ShearRules):
    source = sp63("8.1.33")
    steel = (
        Option(
            "class",
            Text("Class", "Класс"),
            list(steel_code.STIRRUP_STRENGTHS),
            synonyms={name: plain for name, plain in WELDABLE.items() if plain in steel_code.STIRRUP_STRENGTHS},
            equivalents={
                old: new for old, new in steel_code.OLD_CLASSES.items() if new in steel_code.STIRRUP_STRENGTHS
            },
        ),
        stress_input(
            "strength",
            STIRRUP_STRENGTH,
            "R_{sw}",
            (100, 400),
            Text("In place of the value of the class.", "Вместо значения по классу."),
        ),
    )
    settings = (
        Number(
            "longest_projection",
            LONGEST_PROJECTION,
            least=2,
            most=3,
            optional=True,
            help=Text(
                "3 by default, which no source confirmed. Some programs take 2, which is less safe.",
                "По умолчанию 3; значение не подтверждено источником. Некоторые программы принимают 2, что "
                "идёт не в запас.",
            ),
        ),
    )

    def stirrups(self, values: Values, row: Values) -> Stirrups:
        strength = row.get_or("strength", steel_code.STIRRUP_STRENGTHS[row.option("class")])
        return Stirrups(stirrup_area(row), row["spacing"], strength * values.get_or("factors.steel", 1.0))

    def cylinder_strength(self, values: Values) -> Array:
        """Rb,n. If only the design strength is overridden, Rb,n is no more than that implies."""
        listed = of_class(values, "strength")
        share = np.minimum(values.get_or("concrete.strength", listed) / listed, 1)
        return values.get_or("concrete.normative_strength", share * of_class(values, "normative_strength"))

    def remarks(self, values: Values, width: Array, depth: Array, forces: Sequence[Array]) -> Iterator[Remark]:
        web = design_strengths(values, np.zeros(1, dtype=bool))[1] * width
        concrete = code.concrete_shear(np.ones(1), web, depth, code.LONGEST_PROJECTION * depth)
        for row, force in zip(values.rows("stirrups"), forces, strict=True):
            wide = row["spacing"] > code.detailing_spacing(depth) * (1 + 1e-9)
            yield Remark(_FAR_APART, wide & (force > concrete) & (stirrup_area(row) > 0))
        yield Remark(_STRENGTH_ONLY, "concrete.strength" in values and "concrete.design_tensile_strength" not in values)
        if "wraps" in values:
            yield Remark(_NOT_SP, (values["wraps.layers"] > 0) & (values["wraps.width"] > 0), warning=False)
