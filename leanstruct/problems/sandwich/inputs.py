"""The inputs of `sandwich-rod`."""

from leanstruct.constraints.model_range import Proportion, proportions_input
from leanstruct.constraints.tipping import BRACING, TIPPING
from leanstruct.core import Text
from leanstruct.core.dimensions import COUNT, FORCE, LENGTH, MOMENT, PRESSURE, SHARE, SPAN
from leanstruct.core.inputs import Name, Named, Number, Option, Table, When
from leanstruct.mechanics.sandwich.cycles import JUMP_TOLERANCE
from leanstruct.mechanics.sandwich.history import MOST_ELEMENTS
from leanstruct.mechanics.sandwich.rod import ELEMENTS
from leanstruct.problems.sandwich.material_inputs import MATERIAL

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
        help=Text("A cantilever is clamped at its start.", "Консоль защемлена в начале."),
    ),
    Option(
        "lateral_strain",
        Text("Lateral strain", "Поперечная деформация"),
        list(_LATERAL),
        default="free",
        names=_LATERAL,
        help=Text(
            "Free in a narrow rod. Held at zero, it makes aluminium 60 % stiffer.",
            "В узком стержне не стеснена. Если принять её нулевой, алюминий становится жёстче на 60 %.",
        ),
    ),
    BRACING,
]


def _moment(key: str, label: Text, symbol: str, when: When) -> Number:
    sign = Text("Positive where it stretches the bottom face.", "Положителен, если растягивает нижний слой.")
    return Number(key, label, MOMENT, symbol=symbol, default=0, when=when, help=sign)


_FREE_END = When("/rod.supports", "simple", "cantilever")
_LOAD = [
    Number(
        "pressure",
        Text("Transverse pressure", "Поперечная нагрузка"),
        PRESSURE,
        symbol="q",
        default=0,
        usual=(10, 2e8),
        help=Text("On the top face, over the whole width.", "Приложена к верхнему слою по всей ширине."),
    ),
    Number(
        "traction",
        Text("Axial traction", "Продольная нагрузка"),
        PRESSURE,
        symbol="p",
        default=0,
        help=Text(
            "Force per area of plan, in the middle of the core, towards the far end.",
            "Сила на единицу площади в плане; приложена посередине заполнителя и направлена к дальнему торцу.",
        ),
    ),
    Number(
        "axial_force",
        Text("Axial force at the far end", "Продольная сила на торце"),
        FORCE,
        symbol="N_l",
        default=0,
        when=_FREE_END,
        help=Text(
            "Tension is positive. It acts in the middle of the core.",
            "Положительна при растяжении. Приложена посередине заполнителя.",
        ),
    ),
    Number(
        "end_force",
        Text("Transverse force at the free end", "Поперечная сила на свободном торце"),
        FORCE,
        symbol="Q_l",
        default=0,
        when=When("/rod.supports", "cantilever"),
        help=Text("Positive in the direction of the pressure.", "Положительна в направлении поперечной нагрузки."),
    ),
    _moment(
        "start_moment", Text("Moment at the start", "Момент на левом торце"), "M_0", When("/rod.supports", "simple")
    ),
    _moment("end_moment", Text("Moment at the far end", "Момент на правом торце"), "M_l", _FREE_END),
    Number(
        "half_cycles",
        Text("Half-cycles to survive", "Требуемое число полуциклов"),
        COUNT,
        symbol="N",
        default=1,
        least=1,
        most=MOST_HALF_CYCLES,
        help=Text("The first loading is half-cycle 1.", "Первое нагружение считается полуциклом 1."),
    ),
    Number(
        "ratio",
        Text("Load ratio", "Коэффициент асимметрии цикла"),
        symbol="R",
        default=-1,
        least=-1,
        most=1,
        help=Text(
            "The loads of even half-cycles over those of odd ones: −1 reverses them, 0 removes them.",
            "Отношение нагрузок чётных полуциклов к нагрузкам нечётных: при −1 они меняют знак, при 0 снимаются.",
        ),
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
        help=Text("After the last half-cycle.", "После последнего полуцикла."),
    ),
    Option(
        "wrinkling_moduli",
        Text("Moduli for wrinkling", "Модули для расчёта местной устойчивости"),
        list(_WRINKLING),
        default="secant",
        names=_WRINKLING,
        fixed=True,
        help=Text(
            "They are the same until a layer yields; after that the elastic ones overrate the face.",
            "Они совпадают, пока слои работают упруго; после этого упругие модули завышают устойчивость несущего слоя.",
        ),
    ),
    Number(
        "buckling_factor",
        Text("Least ratio of the buckling force to the compression", "Запас по общей устойчивости"),
        symbol="k_cr",
        default=10,
        least=1,
        help=Text(
            "The theory is of first order. At 10 it misses about a tenth of the bending.",
            "Расчёт ведётся по недеформированной схеме. При запасе 10 изгиб занижен примерно на десятую часть.",
        ),
    ),
]

_MODEL = [
    Number(
        "elements",
        Text("Elements along the rod", "Число элементов по длине"),
        COUNT,
        default=ELEMENTS,
        least=16,
        most=MOST_ELEMENTS,
        fixed=True,
        help=Text(
            "An even number. It is doubled for a design that needs more.",
            "Чётное число. Удваивается, если для варианта этого мало.",
        ),
    ),
    Number(
        "jump_tolerance",
        Text("Hardening within one jump over half-cycles", "Изменение упрочнения за один шаг по полуциклам"),
        default=JUMP_TOLERANCE,
        least=0.001,
        most=JUMP_TOLERANCE,
        fixed=True,
        help=Text(
            "The relative change of the yield strain between two half-cycles that are solved.",
            "Относительное изменение деформации текучести между двумя рассчитываемыми полуциклами.",
        ),
    ),
    Option(
        "method",
        Text("Iteration", "Метод решения"),
        list(_METHODS),
        default="newton",
        names=_METHODS,
        fixed=True,
        help=Text(
            "Both give the same answer; the second is slow, and serves as a check.",
            "Оба дают один результат; второй медленный и служит для проверки.",
        ),
    ),
]


def _layer(key: str, symbol: str, thickness: Text, material: Text) -> Table:
    inputs = [
        Number(
            "thickness",
            thickness,
            LENGTH,
            symbol=symbol,
            least=0,
            usual=(1e-4, 1),
            help=Text("Zero leaves the layer out.", "Ноль означает, что слоя нет."),
        ),
        Name("material", material, among="materials"),
    ]
    return Table(key, LAYERS[key], inputs)


_STIFFER = Text(
    "The theory is of small strains and deflections. Make the rod stiffer.",
    "Теория верна при малых деформациях и прогибах. Увеличьте жёсткость стержня.",
)
LENGTH_OVER_DEPTH = Proportion(
    "min_length",
    Text("Span over depth", "Отношение пролёта к высоте"),
    "l/h",
    4,
    Text(
        "In so deep a rod the core is squeezed. Make it shallower.",
        "В таком высоком стержне заполнитель обжимается. Уменьшите высоту.",
    ),
)
NEGLECTED = Proportion(
    "max_neglected_deflection",
    Text(
        "Shear of the faces and squeezing of the core, as a share of the deflection",
        "Сдвиг несущих слоёв и обжатие заполнителя в долях прогиба",
    ),
    "Δw/w",
    0.15,
    Text(
        "A face must be thin and stiff to be a face. Make it so, or make the core shallower.",
        "Несущий слой должен быть тонким и жёстким. Измените его или уменьшите толщину заполнителя.",
    ),
    SHARE,
)
DEFLECTION_OVER_LENGTH = Proportion(
    "max_deflection", Text("Deflection over span", "Отношение прогиба к пролёту"), "w/l", 0.1, _STIFFER, SHARE
)
SMALL_STRAIN = Proportion(
    "max_strain", Text("Strain intensity", "Интенсивность деформаций"), "ε_u", 0.1, _STIFFER, SHARE
)
PROPORTIONS = (LENGTH_OVER_DEPTH, NEGLECTED, DEFLECTION_OVER_LENGTH, SMALL_STRAIN, TIPPING)

INPUTS = (
    Table("rod", Text("Rod", "Стержень"), _ROD),
    Named("materials", Text("Material", "Материал"), MATERIAL),
    _layer(
        "top",
        "h_1",
        Text("Thickness of the top face", "Толщина верхнего слоя"),
        Text("Material of the top face", "Материал верхнего слоя"),
    ),
    _layer(
        "core",
        "h_c",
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
    proportions_input(PROPORTIONS),
    Table("model", Text("Numerical model", "Численная модель"), _MODEL),
)
