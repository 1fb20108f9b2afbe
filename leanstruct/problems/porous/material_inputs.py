"""The inputs of the material and of the porosity."""

from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Input, Name, Number, Numbers, Option, Parameters, Rows, When

_OWN_LAWS = {"formula": Text("own formula", "своя формула"), "table": Text("table of points", "таблица точек")}
POROSITY_LAWS = {
    "parabolic": Text("parabolic", "параболический"),
    "uniform": Text("uniform", "равномерный"),
    "cosine": Text("cosine", "косинусный"),
    "power": Text("power", "степенной"),
    "core": Text("porous core", "пористое ядро"),
    "bands": Text("bands", "полосы"),
    **_OWN_LAWS,
}
MODULUS_LAWS = {
    "porous-iron": Text("porous iron", "пористое железо"),
    "polynomial": Text("polynomial", "многочлен"),
    "gibson-ashby": Text("Gibson–Ashby", "Гибсон — Эшби"),
    "spriggs": Text("Spriggs", "Сприггс"),
    "phani-niyogi": Text("Phani–Niyogi", "Фани — Нийоги"),
    **_OWN_LAWS,
}


def _for_law(key: str, label: Text, symbol: str, *laws: str, most: float | None = None, help: Words = "") -> Number:
    return Number(key, label, symbol=symbol, above=0, most=most, when=When("name", *laws), help=help)


def _own_law(switch: str, formula: Text, point: list[Input], points: Text) -> list[Input]:
    parameter, for_formula = Number("", Text("Parameter", "Параметр")), When(switch, "formula")
    return [
        Name("formula", Text("Formula", "Формула"), when=for_formula, help=formula),
        Parameters(
            "parameters", Text("Its parameters", "Её параметры"), parameter, most=20, optional=True, when=for_formula
        ),
        Rows(
            "points", Text("Point of the law", "Точка закона"), point, most=50, when=When(switch, "table"), help=points
        ),
    ]


_MODULUS_POINT: list[Input] = [
    Number("porosity", Text("Porosity", "Пористость"), symbol="P", least=0, below=1),
    Number("modulus", Text("Modulus", "Модуль упругости"), dim.MODULUS, symbol="E", above=0, usual=(1e6, 1e12)),
]
_POROSITY_POINT: list[Input] = [
    Number("s", Text("Distance from the middle", "Расстояние от середины"), symbol="s", least=0, most=1),
    Number("share", Text("Share of P_0", "Доля от P_0"), symbol="P/P_0", least=0),
]
MATERIAL: list[Input] = [
    Option("name", Text("Modulus law", "Закон модуля упругости"), list(MODULUS_LAWS), names=MODULUS_LAWS),
    Number(
        "yield_strength",
        Text("Yield strength", "Предел текучести"),
        dim.STRESS,
        symbol="σ_y",
        above=0,
        usual=(1e6, 3e9),
    ),
    Number(
        "density",
        Text("Density of the solid", "Плотность без пор"),
        dim.DENSITY,
        symbol="ρ",
        above=0,
        usual=(300, 23000),
    ),
    Numbers(
        "coefficients",
        Text("Coefficients of E(P)", "Коэффициенты E(P)"),
        Number("", Text("Coefficient", "Коэффициент"), dim.MODULUS),
        most=8,
        when=When("name", "polynomial"),
        help=Text("In rising powers of P.", "По возрастанию степеней P."),
    ),
    Number(
        "modulus",
        Text("Modulus of the solid", "Модуль упругости без пор"),
        dim.MODULUS,
        symbol="E_0",
        above=0,
        usual=(5e8, 1e12),
        when=When("name", "gibson-ashby", "spriggs", "phani-niyogi", "formula"),
    ),
    _for_law("exponent", Text("Exponent", "Показатель степени"), "n", "gibson-ashby", "phani-niyogi"),
    _for_law(
        "decay",
        Text("Decay factor", "Коэффициент убывания"),
        "b",
        "spriggs",
        help=Text("The b of E0 exp(-b P).", "Коэффициент b в формуле E0 exp(-b P)."),
    ),
    _for_law("critical_porosity", Text("Critical porosity", "Критическая пористость"), "P_c", "phani-niyogi", most=1),
    *_own_law(
        "name",
        Text(
            'E over the modulus of the solid, in P: "(1 - P)^n".',
            'Отношение E к модулю сплошного материала как функция P: "(1 - P)^n".',
        ),
        _MODULUS_POINT,
        Text("In rising porosity, from 0.", "По возрастанию пористости, начиная с 0."),
    ),
    Number(
        "modulus_factor",
        Text("Factor on the modulus", "Множитель к модулю упругости"),
        symbol="k_E",
        default=1,
        above=0,
        usual=(0.5, 1.5),
        help=Text(
            "Multiplies the whole law E(P), so that it can scatter.",
            "Множитель ко всему закону E(P): позволяет задать его разброс.",
        ),
    ),
    Number("poisson", Text("Poisson's ratio", "Коэффициент Пуассона"), symbol="ν_P", default=0.3, least=0, most=0.5),
    Number(
        "max_porosity",
        Text("Largest porosity at which the law holds", "Граница применимости закона"),
        symbol="P_max",
        above=0,
        below=1,
        optional=True,
        fixed=True,
    ),
]
POROSITY: list[Input] = [
    Option(
        "law", Text("Porosity law", "Закон пористости"), list(POROSITY_LAWS), default="parabolic", names=POROSITY_LAWS
    ),
    Number(
        "p0",
        Text("Porosity at the middle", "Пористость в центре"),
        symbol="P_0",
        least=0,
        below=1,
        when=When("law", *(law for law in POROSITY_LAWS if law != "bands")),
    ),
    Number(
        "exponent", Text("Exponent", "Показатель степени"), symbol="k", above=0, most=100, when=When("law", "power")
    ),
    Number(
        "core", Text("Core's share of the depth", "Доля ядра"), symbol="s_c", least=0, most=1, when=When("law", "core")
    ),
    Numbers(
        "bands",
        Text("Porosity of each band", "Пористость полос"),
        Number("", Text("Band", "Полоса"), least=0, below=1),
        when=When("law", "bands"),
        help=Text(
            "From the middle outwards; or { count = 8, min = 0, max = 0.4 }.",
            "От середины сечения к граням; либо { count = 8, min = 0, max = 0.4 }.",
        ),
    ),
    *_own_law(
        "law",
        Text('P over p0, in s = |2y/h|: "1 - s^k".', 'Отношение P к p0 как функция s = |2y/h|: "1 - s^k".'),
        _POROSITY_POINT,
        Text("From s = 0 to s = 1.", "От s = 0 до s = 1."),
    ),
]
