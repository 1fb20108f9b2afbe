"""The inputs of `sandwich-rod`."""

from leanstruct.core.dimensions import (
    COUNT,
    DENSITY,
    FORCE,
    LENGTH,
    MOMENT,
    PRESSURE,
    PRICE_PER_MASS,
    SPAN,
    STRESS,
)
from leanstruct.core.inputs import Name, Named, Number, Option, Table, When
from leanstruct.core.text import Text
from leanstruct.mechanics.sandwich.cycles import JUMP_TOLERANCE
from leanstruct.mechanics.sandwich.rod import ELEMENTS

MOST_HALF_CYCLES = 1e8
LAYERS = {
    "top": Text("Top face", "Верхний несущий слой"),
    "core": Text("Core", "Заполнитель"),
    "bottom": Text("Bottom face", "Нижний несущий слой"),
}
SUPPORTS = {
    "clamped": Text("clamped at both ends", "защемление обоих концов"),
    "simple": Text("simply supported", "шарнирное опирание"),
    "cantilever": Text("cantilever", "консоль"),
}
_LATERAL = {"free": Text("free", "свободная"), "constrained": Text("held at zero", "стеснённая")}
_HARDENING = {
    "masing": Text("generalised Masing rule", "обобщённый принцип Мазинга"),
    "damage": Text("dependent on damage", "с учётом повреждённости"),
}
_WRINKLING = {"secant": Text("secant", "секущие"), "elastic": Text("elastic", "упругие")}
_METHODS = {
    "newton": Text("Newton's method", "метод Ньютона"),
    "elastic-solutions": Text("method of elastic solutions", "метод упругих решений"),
}

_ROD = [
    Number("length", Text("Length", "Длина"), SPAN, symbol="l", above=0, usual=(0.05, 30)),
    Number("width", Text("Width", "Ширина"), LENGTH, symbol="b", above=0, usual=(0.003, 5)),
    Option(
        "supports",
        Text("Supports", "Закрепление"),
        list(SUPPORTS),
        names=SUPPORTS,
        help="A cantilever is clamped at its start.",
    ),
    Option(
        "lateral_strain",
        Text("Lateral strain", "Поперечная деформация"),
        list(_LATERAL),
        default="free",
        names=_LATERAL,
        help="Free in a narrow rod. Held at zero, it makes aluminium 60 % stiffer.",
    ),
]

_PLASTICITY = [
    Number(
        "a",
        Text("Limit of the plasticity function", "Предел функции пластичности"),
        symbol="a",
        least=0,
        below=1,
        usual=(0.1, 0.99),
        help="ω = a (1 − εy/εu)^exponent. Far past yield the slope is 1 − a times the elastic one; 0 is an "
        "elastic material.",
    ),
    Number(
        "exponent",
        Text("Exponent of the plasticity function", "Показатель функции пластичности"),
        symbol="n",
        default=1,
        least=1,
        most=20,
        help="1 is linear hardening.",
    ),
]
_MASING = [
    Number(
        "q",
        Text("Scale of the yield strain on reversal", "Масштабный коэффициент"),
        symbol="Q",
        default=2,
        least=1,
        most=10,
        usual=(1.5, 3),
        help="In half-cycle k the yield strain is q (k − 1)^kappa times the first.",
    ),
    Number(
        "kappa",
        Text("Exponent of cyclic hardening", "Показатель циклического упрочнения"),
        symbol="κ",
        default=0,
        least=-0.2,
        most=0.2,
        help="Negative for a material that softens.",
    ),
]
_DAMAGE = [
    Number(
        "a",
        Text("Damage coefficient", "Коэффициент повреждаемости"),
        symbol="A",
        above=0,
        most=1,
        help="Each half-cycle adds a S^alpha / (1 − gamma η)^beta, where S is the range of stress intensity "
        "over the yield stress.",
    ),
    Number(
        "alpha",
        Text("Exponent of the stress range", "Показатель при размахе напряжений"),
        symbol="α",
        default=5,
        least=1,
        most=30,
    ),
    Number(
        "beta", Text("Exponent of the damage", "Показатель при повреждённости"), symbol="β", default=5, least=1, most=30
    ),
    Number(
        "gamma",
        Text("Weight of the damage", "Коэффициент при повреждённости"),
        symbol="γ",
        default=1,
        least=0.001,
        most=1,
    ),
]
_DAMAGE_HARDENING = [
    Number(
        "c",
        Text("Weight of the damage in hardening", "Коэффициент упрочнения от повреждённости"),
        symbol="C",
        default=6.72,
        above=0,
        most=1000,
        help="The paper does not print it. The default is fitted to its table 2, for a = 1.2e-4 and alpha = 5.",
    ),
    Number(
        "decay",
        Text("Decay of the first hardening", "Коэффициент затухания упрочнения"),
        symbol="α_1",
        default=0.97,
        least=0.5,
        most=1,
    ),
]
_MATERIAL = [
    Number("shear_modulus", Text("Shear modulus", "Модуль сдвига"), STRESS, symbol="G", above=0, usual=(1e6, 3e11)),
    Number(
        "bulk_modulus",
        Text("Bulk modulus", "Модуль объёмной деформации"),
        STRESS,
        symbol="K",
        above=0,
        usual=(1e6, 1e12),
    ),
    Number(
        "yield_strain",
        Text("Strain intensity at yield", "Деформация предела текучести"),
        symbol="ε_y",
        above=0,
        below=1,
        usual=(2e-4, 0.1),
    ),
    Number("density", Text("Density", "Плотность"), DENSITY, symbol="ρ", above=0, usual=(10, 23000)),
    Number("price", Text("Price", "Цена"), PRICE_PER_MASS, least=0, optional=True),
    Number(
        "strain_limit",
        Text("Allowed strain intensity", "Допускаемая интенсивность деформаций"),
        symbol="ε_lim",
        above=0,
        most=1,
        usual=(2e-4, 0.3),
        optional=True,
        help="Without it, the strain of a layer of this material is not checked.",
    ),
    Number(
        "shear_strength",
        Text("Allowed shear stress", "Допускаемое касательное напряжение"),
        STRESS,
        symbol="τ_lim",
        above=0,
        usual=(5e4, 2e9),
        optional=True,
        help="Checked where the material is the core.",
    ),
    Table("plasticity", Text("Plasticity", "Пластичность"), _PLASTICITY),
    Option(
        "hardening",
        Text("Cyclic hardening", "Циклическое упрочнение"),
        list(_HARDENING),
        default="masing",
        names=_HARDENING,
    ),
    Table("masing", Text("Masing's rule", "Принцип Мазинга"), _MASING, when=When("hardening", "masing")),
    Table(
        "damage",
        Text("Damage", "Повреждаемость"),
        _DAMAGE,
        optional=True,
        help="Without it, the life of a layer of this material is not checked.",
    ),
    Table(
        "damage_hardening",
        Text("Hardening with damage", "Упрочнение с учётом повреждённости"),
        _DAMAGE_HARDENING,
        when=When("hardening", "damage"),
    ),
]

_FREE_END = When("/rod.supports", "simple", "cantilever")
_LOAD = [
    Number(
        "pressure",
        Text("Transverse pressure", "Поперечная нагрузка"),
        PRESSURE,
        symbol="q",
        default=0,
        usual=(10, 2e8),
        help="On the top face, over the whole width.",
    ),
    Number(
        "traction",
        Text("Axial traction", "Продольная нагрузка"),
        PRESSURE,
        symbol="p",
        default=0,
        help="Force per area of plan, in the middle of the core, towards the far end.",
    ),
    Number(
        "axial_force",
        Text("Axial force at the far end", "Продольная сила на торце"),
        FORCE,
        symbol="N_l",
        default=0,
        when=_FREE_END,
        help="Tension is positive. It acts in the middle of the core.",
    ),
    Number(
        "end_force",
        Text("Transverse force at the free end", "Поперечная сила на свободном торце"),
        FORCE,
        symbol="Q_l",
        default=0,
        when=When("/rod.supports", "cantilever"),
        help="Positive in the direction of the pressure.",
    ),
    Number(
        "start_moment",
        Text("Moment at the start", "Момент на левом торце"),
        MOMENT,
        symbol="M_0",
        default=0,
        when=When("/rod.supports", "simple"),
        help="Positive where it stretches the bottom face.",
    ),
    Number(
        "end_moment",
        Text("Moment at the far end", "Момент на правом торце"),
        MOMENT,
        symbol="M_l",
        default=0,
        when=_FREE_END,
        help="Positive where it stretches the bottom face.",
    ),
    Number(
        "half_cycles",
        Text("Half-cycles to survive", "Требуемое число полуциклов"),
        COUNT,
        symbol="N",
        default=1,
        least=1,
        most=MOST_HALF_CYCLES,
        help="The first loading is half-cycle 1.",
    ),
    Number(
        "ratio",
        Text("Load ratio", "Коэффициент асимметрии цикла"),
        symbol="R",
        default=-1,
        least=-1,
        most=1,
        help="The loads of even half-cycles over those of odd ones: −1 reverses them, 0 removes them.",
    ),
]

_CHECKS = [
    Number(
        "allowed_damage",
        Text("Allowed damage", "Допускаемая повреждённость"),
        symbol="η_lim",
        above=0,
        most=1,
        optional=True,
        help="After the last half-cycle.",
    ),
    Option(
        "wrinkling_moduli",
        Text("Moduli for wrinkling", "Модули для расчёта местной устойчивости"),
        list(_WRINKLING),
        default="secant",
        names=_WRINKLING,
        fixed=True,
        help="They are the same until a layer yields; after that the elastic ones overrate the face.",
    ),
    Number(
        "buckling_factor",
        Text("Least ratio of the buckling force to the compression", "Запас по общей устойчивости"),
        symbol="k_cr",
        default=10,
        least=1,
        help="The theory is of first order. At 10 it misses about a tenth of the bending.",
    ),
]

_MODEL = [
    Number(
        "elements",
        Text("Elements along the rod", "Число элементов по длине"),
        COUNT,
        default=ELEMENTS,
        least=16,
        most=256,
        fixed=True,
        help="An even number.",
    ),
    Number(
        "jump_tolerance",
        Text("Hardening within one jump over half-cycles", "Изменение упрочнения за один шаг по полуциклам"),
        default=JUMP_TOLERANCE,
        least=0.001,
        most=JUMP_TOLERANCE,
        fixed=True,
        help="The relative change of the yield strain between two half-cycles that are solved.",
    ),
    Option(
        "method",
        Text("Iteration", "Метод решения"),
        list(_METHODS),
        default="newton",
        names=_METHODS,
        fixed=True,
        help="Both give the same answer; the second is slow, and serves as a check.",
    ),
]


def _layer(key: str, symbol: str, thickness: Text, material: Text) -> Table:
    inputs = [
        Number(
            "thickness", thickness, LENGTH, symbol=symbol, least=0, usual=(1e-4, 1), help="Zero leaves the layer out."
        ),
        Name("material", material, among="materials"),
    ]
    return Table(key, LAYERS[key], inputs)


INPUTS = (
    Table("rod", Text("Rod", "Стержень"), _ROD),
    Named("materials", Text("Material", "Материал"), _MATERIAL),
    _layer(
        "top",
        "h_1",
        Text("Thickness of the top face", "Толщина верхнего слоя"),
        Text("Material of the top face", "Материал верхнего слоя"),
    ),
    _layer(
        "core",
        "2c",
        Text("Thickness of the core", "Толщина заполнителя"),
        Text("Material of the core", "Материал заполнителя"),
    ),
    _layer(
        "bottom",
        "h_2",
        Text("Thickness of the bottom face", "Толщина нижнего слоя"),
        Text("Material of the bottom face", "Материал нижнего слоя"),
    ),
    Table("load", Text("Load", "Нагрузка"), _LOAD, load=True),
    Table("checks", Text("Checks", "Проверки"), _CHECKS),
    Table("model", Text("Numerical model", "Численная модель"), _MODEL),
)
