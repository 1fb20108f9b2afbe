"""The inputs of a study to ACI 440.2R."""

from dataclasses import replace

from leanstruct.core import Text
from leanstruct.core.inputs import Input, Option
from leanstruct.problems.concrete.inputs import (
    CORROSION,
    factor_input,
    modulus_input,
    product_inputs,
    strain_input,
    stress_input,
)

ENVIRONMENTAL_FACTOR = Text("Environmental reduction factor", "Коэффициент условий эксплуатации")
RUPTURE_STRAIN = Text("Rupture strain", "Деформация при разрыве")

CONCRETE: list[Input] = [
    replace(
        stress_input("strength", Text("Compressive strength", "Прочность на сжатие"), "f'_c", (10, 100)), optional=False
    ),
    modulus_input("E_c", (10, 50), Text("By default 4700 √f'c in MPa.", "По умолчанию 4700 √f'c, в МПа.")),
]
BARS: list[Input] = [
    replace(stress_input("strength", Text("Yield strength", "Предел текучести"), "f_y", (200, 700)), optional=False),
    modulus_input("E_s", (150, 220), Text("By default 200 GPa (29,000 ksi).", "По умолчанию 200 ГПа.")),
    CORROSION,
]
PRODUCT = product_inputs(
    [
        stress_input("strength", Text("Tensile strength", "Прочность на растяжение"), "f*_{fu}", (200, 7000)),
        strain_input(
            "rupture_strain",
            RUPTURE_STRAIN,
            "ε*_{fu}",
            Text("By default strength over modulus.", "По умолчанию отношение прочности к модулю упругости."),
        ),
    ]
)


EDITIONS = {"2019": Text("ACI 318-19"), "2014": Text("ACI 318-14")}
FACTORS: list[Input] = [
    factor_input(
        "environment",
        ENVIRONMENTAL_FACTOR,
        "C_E",
        Text("In place of the value for the exposure.", "Вместо значения по условиям эксплуатации."),
    ),
    Option(
        "edition",
        Text("Edition of ACI 318", "Редакция ACI 318"),
        list(EDITIONS),
        default="2019",
        names=EDITIONS,
        fixed=True,
        help=Text("For shear and deflection.", "Для расчёта на поперечную силу и по прогибам."),
    ),
]
