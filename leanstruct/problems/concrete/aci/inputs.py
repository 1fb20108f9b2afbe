"""The inputs of a study to ACI 440.2R."""

from dataclasses import replace

from leanstruct.core.inputs import Flag, Input, Table
from leanstruct.core.text import Text
from leanstruct.problems.concrete.inputs import (
    CODE,
    CORROSION,
    SECTION,
    composite_input,
    factor_input,
    forces_input,
    modulus_input,
    pair_input,
    product_inputs,
    strain_input,
    stress_input,
)
from leanstruct.problems.section import bars_input

ENVIRONMENTAL_FACTOR = Text("Environmental reduction factor", "Коэффициент условий эксплуатации")
COMPOSITE_REDUCTION = Text("Reduction factor for the composite", "Понижающий коэффициент для композита")
RUPTURE_STRAIN = Text("Rupture strain", "Деформация при разрыве")

_CONCRETE: list[Input] = [
    replace(
        stress_input("strength", Text("Compressive strength", "Прочность на сжатие"), "f'_c", (10, 100)), optional=False
    ),
    modulus_input("E_c", (10, 50), "By default 4700 √f'c in MPa."),
]
_BARS: list[Input] = [
    replace(stress_input("strength", Text("Yield strength", "Предел текучести"), "f_y", (200, 700)), optional=False),
    modulus_input("E_s", (150, 220), "By default 200 GPa."),
    CORROSION,
]
PRODUCT = product_inputs(
    [
        stress_input("strength", Text("Tensile strength", "Прочность на растяжение"), "f*_{fu}", (200, 7000)),
        strain_input("rupture_strain", RUPTURE_STRAIN, "ε*_{fu}", "By default strength over modulus."),
    ]
)
_SERVICE = [
    pair_input("dead", Text("Dead load", "Постоянная нагрузка"), "Unfactored, after strengthening."),
    pair_input("live", Text("Live load", "Временная нагрузка"), "Unfactored, after strengthening."),
]
_FACTORS: list[Input] = [
    Flag(
        "sustained_live",
        Text("The live load is sustained", "Временная нагрузка действует длительно"),
        help="As in a warehouse or a library. The strengthening limit then takes all of it.",
    ),
    factor_input("environment", ENVIRONMENTAL_FACTOR, "C_E", "In place of the value for the exposure."),
    factor_input("psi_f", COMPOSITE_REDUCTION, "ψ_f", "0.85 by the guide."),
]

INPUTS = (
    CODE,
    SECTION,
    Table("concrete", Text("Concrete", "Бетон"), _CONCRETE),
    bars_input(_BARS),
    composite_input(PRODUCT),
    forces_input(_SERVICE),
    Table("factors", Text("Factors", "Коэффициенты"), _FACTORS),
)
