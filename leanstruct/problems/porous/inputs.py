"""The inputs of the frame and the arch."""

from dataclasses import replace

from leanstruct.constraints.model_range import Proportion, proportions_input
from leanstruct.constraints.reliability import TARGET_INPUTS
from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.dimensions import Dimension
from leanstruct.core.inputs import Flag, Input, Number, Option, Table
from leanstruct.problems.porous.material_inputs import MATERIAL, POROSITY
from leanstruct.problems.porous.measured.expand import MODULUS_TABLE, RECORD

THEORIES = {"exact": Text("exact", "точная"), "energy": Text("energy estimate", "энергетическая оценка")}
ENDS = {"fixed": Text("fixed", "защемление"), "pinned": Text("pinned", "шарнир")}

THEORY = Option(
    "theory",
    Text("Buckling theory", "Теория устойчивости"),
    list(THEORIES),
    default="exact",
    names=THEORIES,
    fixed=True,
    help=Text(
        "The energy estimate overstates the load; it is for comparison with the papers.",
        "Энергетическая оценка завышает нагрузку; она нужна для сравнения со статьями.",
    ),
)
LATERAL_LENGTH = Number(
    "lateral_length",
    Text("Effective length out of the plane", "Расчётная длина из плоскости"),
    dim.SPAN,
    symbol="l_y",
    above=0,
    usual=(0.05, 100),
    optional=True,
    help=Text("Without it the member counts as braced.", "Если не задана, элемент считается раскреплённым."),
)


def length(key: str, label: Text, symbol: str) -> Number:
    return Number(key, label, dim.SPAN, symbol=symbol, above=0, usual=(0.1, 200))


def section_table(key: str, label: Text, optional: bool = False) -> Table:
    sizes = (0.002, 3)
    aspect = Text("Depth over width", "Отношение высоты к ширине")
    inputs = [
        Number("width", Text("Width", "Ширина"), dim.LENGTH, symbol="b", above=0, usual=sizes, optional=True),
        Number(
            "aspect",
            aspect,
            symbol="h/b",
            above=0,
            usual=(0.05, 20),
            optional=True,
            help=Text("In place of width.", "Вместо width."),
        ),
        Number("depth", Text("Depth", "Высота сечения"), dim.LENGTH, symbol="h", above=0, usual=sizes),
    ]
    return Table(key, label, inputs, optional=optional)


RELIABILITY = [
    Number("service_life", Text("Service life", "Срок службы"), dim.TIME, symbol="T", above=0, usual=(3600, 1e10)),
    *TARGET_INPUTS,
]


_IMPERFECTION = [
    Number(
        "ratio",
        Text("Height or span over the amplitude", "Отношение высоты или пролёта к амплитуде"),
        symbol="L/e_0",
        least=10,
        usual=(100, 3000),
        optional=True,
        help=Text("500 is ordinary.", "Обычно 500."),
    ),
    Number(
        "amplitude",
        Text("Amplitude", "Амплитуда"),
        dim.LENGTH,
        symbol="e_0",
        least=0,
        optional=True,
        help=Text("In place of ratio.", "Вместо ratio."),
    ),
]
_HORIZONTAL = Number(
    "horizontal",
    Text("Side load, as a share of the vertical one", "Горизонтальная нагрузка в долях от вертикальной"),
    symbol="k_h",
    least=0,
    usual=(0, 1),
    optional=True,
    help=Text("At the top of each column.", "Приложена к верху каждой стойки."),
)
_UNEVEN = Number(
    "uneven",
    Text("Unevenness of the load", "Неравномерность нагрузки"),
    symbol="k_u",
    least=0,
    most=1,
    optional=True,
    help=Text(
        "One half carries this share more, and the other as much less.",
        "Одна половина пролёта нагружена на эту долю больше, другая настолько же меньше.",
    ),
)
_SELF_WEIGHT = Flag(
    "self_weight",
    Text("Add the self-weight", "Учитывать собственный вес"),
    help=Text(
        "As a fixed load. The capacity is then what the member carries besides.",
        "Как постоянную нагрузку. Несущая способность тогда даётся сверх собственного веса.",
    ),
)
ASPECT = Proportion(
    "max_aspect",
    Text("Depth over width", "Отношение высоты сечения к ширине"),
    "h/b",
    8,
    Text(
        "Make the section wider: a blade needs bracing all along.",
        "Увеличьте ширину: узкое сечение требует сплошного раскрепления.",
    ),
)
LENGTH_OVER_DEPTH = Proportion(
    "min_length",
    Text("Length over depth", "Отношение длины к высоте сечения"),
    "l/h",
    4,
    Text(
        "Beam theory needs a longer member or a shallower section.",
        "Для стержневой модели увеличьте длину или уменьшите сечение.",
    ),
)
GIRDER_SLENDERNESS = Proportion(
    "max_girder_slenderness",
    Text("Slenderness of the girder", "Гибкость ригеля"),
    "l_2/r_2",
    400,
    Text("Make the girder stouter.", "Увеличьте сечение ригеля."),
)
PROPORTIONS = {"arch": (ASPECT, LENGTH_OVER_DEPTH), "frame": (ASPECT, LENGTH_OVER_DEPTH, GIRDER_SLENDERNESS)}


def _rate(key: str, label: Text, symbol: str, help: Words = "") -> Number:
    return Number(key, label, dim.RATE, symbol=symbol, least=0, usual=(1e-9, 1e3), optional=True, help=help)


RATES = [
    _rate("alpha", Text("Decay of the correlation", "Затухание корреляции"), "α"),
    _rate("beta", Text("Angular frequency of the correlation", "Частота корреляционной функции"), "β"),
    _rate(
        "crossing_rate",
        Text("Rate of upward crossings of the mean", "Частота пересечений среднего уровня"),
        "ν",
        Text("In place of alpha and beta.", "Вместо alpha и beta."),
    ),
]


def _common_tables(load: Dimension, asymmetry: Number) -> list[Input]:
    process = [
        Number("mean", Text("Mean load", "Средняя нагрузка"), load, symbol="m_q", above=0),
        Number("std", Text("Standard deviation", "Стандартное отклонение"), load, symbol="σ_q", above=0),
        *RATES,
        asymmetry,
        _SELF_WEIGHT,
    ]
    return [
        section_table("section", Text("Section", "Сечение")),
        Table("material", Text("Material", "Материал"), [*MATERIAL, MODULUS_TABLE]),
        Table("porosity", Text("Porosity", "Пористость"), POROSITY),
        Table("load", Text("Load", "Нагрузка"), [*process, RECORD], load=True),
        Table("reliability", Text("Reliability", "Надёжность"), RELIABILITY),
        Table(
            "imperfection",
            Text("Imperfection", "Начальное несовершенство"),
            _IMPERFECTION,
            optional=True,
            settings=True,
            help=Text(
                "Without it the member is taken as perfect, which no real one is.",
                "Если не задано, элемент считается идеальным, а таких не бывает.",
            ),
        ),
    ]


_FRAME = [
    length("height", Text("Height of the columns", "Высота стоек"), "l_1"),
    length("span", Text("Span of the girder", "Пролёт ригеля"), "l_2"),
    Option("base", Text("Bases", "Опоры стоек"), list(ENDS), names=ENDS),
    Flag(
        "sway",
        Text("Free to sway", "Ригель может смещаться"),
        True,
        help=Text("false if the frame is held sideways.", "false, если рама закреплена от горизонтального смещения."),
    ),
    LATERAL_LENGTH,
    replace(
        LATERAL_LENGTH,
        key="girder_bracing",
        label=Text("Spacing of the girder's bracing", "Шаг раскрепления ригеля"),
        symbol="l_b",
        help=Text("By default its span.", "По умолчанию равен пролёту ригеля."),
    ),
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
    *_common_tables(dim.FORCE, _HORIZONTAL),
    section_table("girder", Text("The girder's own section", "Сечение ригеля"), optional=True),
    proportions_input(PROPORTIONS["frame"]),
)
ARCH_INPUTS = (
    THEORY,
    Table("arch", Text("Arch", "Арка"), _ARCH),
    *_common_tables(dim.LINE_LOAD, _UNEVEN),
    proportions_input(PROPORTIONS["arch"]),
)
