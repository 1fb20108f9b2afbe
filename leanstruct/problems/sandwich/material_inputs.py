"""The inputs that describe one of a rod's materials."""

from leanstruct.core import Text, Words
from leanstruct.core.dimensions import DENSITY, PRICE_PER_MASS, STRESS
from leanstruct.core.inputs import Number, Option, Table, When


def _constant(
    key: str, label: Text, symbol: str, default: float, bounds: tuple[float, float], help: Words = ""
) -> Number:
    return Number(key, label, symbol=symbol, default=default, least=bounds[0], most=bounds[1], help=help)


_HARDENING = {
    "masing": Text("generalised Masing rule", "обобщённый принцип Мазинга"),
    "damage": Text("dependent on damage", "с учётом повреждённости"),
}
_PLASTICITY = [
    Number(
        "a",
        Text("Limit of the plasticity function", "Предел функции пластичности"),
        symbol="a",
        least=0,
        below=1,
        usual=(0.1, 0.99),
        help=Text(
            "ω = a (1 − εy/εu)^exponent. Far past yield the slope is 1 − a times the elastic one; 0 is "
            "an elastic material.",
            "ω = a (1 − εy/εu)^exponent. Далеко за пределом текучести наклон диаграммы составляет 1 − a "
            "от упругого; при 0 материал упругий.",
        ),
    ),
    _constant(
        "exponent",
        Text("Exponent of the plasticity function", "Показатель функции пластичности"),
        "n",
        1,
        (1, 20),
        Text("1 is linear hardening.", "При 1 упрочнение линейное."),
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
        help=Text(
            "In half-cycle k the yield strain is q (k − 1)^kappa times the first.",
            "В полуцикле k деформация текучести в q (k − 1)^kappa раз больше, чем в первом.",
        ),
    ),
    _constant(
        "kappa",
        Text("Exponent of cyclic hardening", "Показатель циклического упрочнения"),
        "κ",
        0,
        (-0.2, 0.2),
        Text("Negative for a material that softens.", "Отрицателен для разупрочняющегося материала."),
    ),
]
_DAMAGE = [
    Number(
        "a",
        Text("Damage coefficient", "Коэффициент повреждаемости"),
        symbol="A",
        above=0,
        most=1,
        help=Text(
            "Each half-cycle adds a S^alpha / (1 − gamma η)^beta, where S is the range of stress "
            "intensity over the yield stress.",
            "Каждый полуцикл добавляет a S^alpha / (1 − gamma η)^beta, где S — отношение размаха "
            "интенсивности напряжений к пределу текучести.",
        ),
    ),
    _constant("alpha", Text("Exponent of the stress range", "Показатель при размахе напряжений"), "α", 5, (1, 30)),
    _constant("beta", Text("Exponent of the damage", "Показатель при повреждённости"), "β", 5, (1, 30)),
    _constant("gamma", Text("Weight of the damage", "Коэффициент при повреждённости"), "γ", 1, (0.001, 1)),
]
_DAMAGE_HARDENING = [
    Number(
        "c",
        Text("Weight of the damage in hardening", "Коэффициент упрочнения от повреждённости"),
        symbol="C",
        default=6.72,
        above=0,
        most=1000,
        help=Text(
            "The paper does not print it. The default is fitted to its table 2, for a = 1.2e-4 and alpha = 5.",
            "В статье не приведён. Значение по умолчанию подобрано по её таблице 2 при a = 1.2e-4 и alpha = 5.",
        ),
    ),
    _constant("decay", Text("Decay of the first hardening", "Коэффициент затухания упрочнения"), "α_1", 0.97, (0.5, 1)),
]
MATERIAL = [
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
        help=Text(
            "Without it, the strain of a layer of this material is not checked.",
            "Если не задана, деформации слоя из этого материала не проверяются.",
        ),
    ),
    Number(
        "shear_strength",
        Text("Allowed shear stress", "Допускаемое касательное напряжение"),
        STRESS,
        symbol="τ_lim",
        above=0,
        usual=(5e4, 2e9),
        optional=True,
        help=Text(
            "Checked where the material is the core.", "Проверяется, если из этого материала сделан заполнитель."
        ),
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
        help=Text(
            "Without it, the life of a layer of this material is not checked.",
            "Если не задана, долговечность слоя из этого материала не проверяется.",
        ),
    ),
    Table(
        "damage_hardening",
        Text("Hardening with damage", "Упрочнение с учётом повреждённости"),
        _DAMAGE_HARDENING,
        when=When("hardening", "damage"),
    ),
]
