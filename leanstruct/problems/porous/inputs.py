"""The inputs of the frame and the arch."""

from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.dimensions import Dimension
from leanstruct.core.inputs import Flag, Input, Number, Numbers, Option, Table, When

POROSITY_LAWS = {
    "parabolic": Text("parabolic", "параболический"),
    "uniform": Text("uniform", "равномерный"),
    "cosine": Text("cosine", "косинусный"),
    "power": Text("power", "степенной"),
    "core": Text("porous core", "пористое ядро"),
    "bands": Text("bands", "полосы"),
}
MODULUS_LAWS = {
    "porous-iron": Text("porous iron", "пористое железо"),
    "polynomial": Text("polynomial", "многочлен"),
    "gibson-ashby": Text("Gibson–Ashby", "Гибсон — Эшби"),
    "spriggs": Text("Spriggs", "Сприггс"),
    "phani-niyogi": Text("Phani–Niyogi", "Фани — Нийоги"),
}
THEORIES = {"exact": Text("exact", "точная"), "energy": Text("energy estimate", "энергетическая оценка")}
ENDS = {"fixed": Text("fixed", "защемление"), "pinned": Text("pinned", "шарнир")}

THEORY = Option(
    "theory",
    Text("Buckling theory", "Теория устойчивости"),
    list(THEORIES),
    default="exact",
    names=THEORIES,
    fixed=True,
    help="The energy estimate overstates the load; it is for comparison with the papers.",
)
LATERAL_LENGTH = Number(
    "lateral_length",
    Text("Effective length out of the plane", "Расчётная длина из плоскости"),
    dim.SPAN,
    symbol="l_y",
    above=0,
    usual=(0.05, 100),
    optional=True,
    help="Without it the member counts as braced.",
)


def length(key: str, label: Text, symbol: str) -> Number:
    return Number(key, label, dim.SPAN, symbol=symbol, above=0, usual=(0.1, 200))


def section_table(key: str, label: Text, optional: bool = False) -> Table:
    sizes = (0.002, 3)
    aspect = Text("Depth over width", "Отношение высоты к ширине")
    inputs = [
        Number("width", Text("Width", "Ширина"), dim.LENGTH, symbol="b", above=0, usual=sizes, optional=True),
        Number("aspect", aspect, symbol="h/b", above=0, usual=(0.05, 20), optional=True, help="In place of width."),
        Number("depth", Text("Depth", "Высота сечения"), dim.LENGTH, symbol="h", above=0, usual=sizes),
    ]
    return Table(key, label, inputs, optional=optional)


def _for_law(key: str, label: Text, symbol: str, *laws: str, most: float | None = None, help: str = "") -> Number:
    return Number(key, label, symbol=symbol, above=0, most=most, when=When("name", *laws), help=help)


_MATERIAL: list[Input] = [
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
        help="In rising powers of P.",
    ),
    Number(
        "modulus",
        Text("Modulus of the solid", "Модуль упругости без пор"),
        dim.MODULUS,
        symbol="E_0",
        above=0,
        usual=(5e8, 1e12),
        when=When("name", "gibson-ashby", "spriggs", "phani-niyogi"),
    ),
    _for_law("exponent", Text("Exponent", "Показатель степени"), "n", "gibson-ashby", "phani-niyogi"),
    _for_law("decay", Text("Decay factor", "Коэффициент убывания"), "b", "spriggs", help="The b of E0 exp(-b P)."),
    _for_law("critical_porosity", Text("Critical porosity", "Критическая пористость"), "P_c", "phani-niyogi", most=1),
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
_POROSITY: list[Input] = [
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
        help="From the middle outwards; or { count = 8, min = 0, max = 0.4 }.",
    ),
]
_RELIABILITY = [
    Number("service_life", Text("Service life", "Срок службы"), dim.TIME, symbol="T", above=0, usual=(3600, 1e10)),
    Number(
        "norm",
        Text("Required reliability", "Нормативная надёжность"),
        dim.PROBABILITY,
        symbol="H_n",
        above=0,
        below=1,
        usual=(0.8, 1),
    ),
]


def common_tables(load: Dimension) -> list[Input]:
    def rate(key: str, label: Text, symbol: str, help: str = "") -> Number:
        return Number(key, label, dim.RATE, symbol=symbol, least=0, usual=(1e-9, 1e3), optional=True, help=help)

    process = [
        Number("mean", Text("Mean load", "Средняя нагрузка"), load, symbol="m_q", above=0),
        Number("std", Text("Standard deviation", "Среднеквадратическое отклонение"), load, symbol="σ_q", above=0),
        rate("alpha", Text("Decay of the correlation", "Затухание корреляции"), "α"),
        rate("beta", Text("Angular frequency of the correlation", "Частота корреляционной функции"), "β"),
        rate(
            "crossing_rate",
            Text("Rate of upward crossings of the mean", "Частота пересечений среднего уровня"),
            "ν",
            "In place of alpha and beta.",
        ),
    ]
    measured = 'record = "FILE" estimates these from a measured history.'
    return [
        section_table("section", Text("Section", "Сечение")),
        Table(
            "material", Text("Material", "Материал"), _MATERIAL, help='modulus_table = "FILE" fits the law to tests.'
        ),
        Table("porosity", Text("Porosity", "Пористость"), _POROSITY),
        Table("load", Text("Load", "Нагрузка"), process, load=True, help=measured),
        Table("reliability", Text("Reliability", "Надёжность"), _RELIABILITY),
    ]


_FRAME = [
    length("height", Text("Height of the columns", "Высота стоек"), "l_1"),
    length("span", Text("Span of the girder", "Пролёт ригеля"), "l_2"),
    Option("base", Text("Bases", "Опоры стоек"), list(ENDS), names=ENDS),
    Flag("sway", Text("Free to sway", "Ригель может смещаться"), True, help="false if the frame is held sideways."),
    LATERAL_LENGTH,
]
_ARCH = [
    length("span", Text("Span", "Пролёт"), "L"),
    Number("rise", Text("Rise", "Стрела подъёма"), dim.LENGTH, symbol="f", above=0, usual=(0.002, 20)),
    Option("ends", Text("Ends", "Опоры"), list(ENDS), names=ENDS),
    LATERAL_LENGTH,
]
FRAME_INPUTS = (
    THEORY,
    Table("frame", Text("Frame", "Рама"), _FRAME),
    *common_tables(dim.FORCE),
    section_table("girder", Text("The girder's own section", "Сечение ригеля"), optional=True),
)
ARCH_INPUTS = (THEORY, Table("arch", Text("Arch", "Арка"), _ARCH), *common_tables(dim.LINE_LOAD))
