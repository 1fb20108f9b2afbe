"""What a study of a bimodular beam gives."""

from dataclasses import replace

from leanstruct.constraints.detailing import COVER, SPACING
from leanstruct.constraints.model_range import Proportion, proportions_input
from leanstruct.constraints.strength import CRITERIA
from leanstruct.constraints.tipping import BRACING, TIPPING
from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Name, Named, Number, Option, Rows, Table, When
from leanstruct.problems.section import SHAPES, bars_input, section_input

SUPPORT_KINDS = {"pinned": Text("pinned", "шарнирная"), "fixed": Text("fixed", "заделка")}
LOAD_KINDS = {
    "uniform": Text("uniform", "равномерная"),
    "linear": Text("linearly varying", "линейно изменяющаяся"),
    "point": Text("point force", "сосредоточенная сила"),
    "moment": Text("moment", "сосредоточенный момент"),
}
_CRITERIA = {"all": Text("all six", "все шесть")} | {name: criterion.label for name, criterion in CRITERIA.items()}
_KIND, _PRICE, _DENSITY = Text("Kind", "Вид"), Text("Price", "Цена"), Text("Density", "Плотность")
_FROM_LEFT = "From the left end."


def _modulus(key: str, label: Text, symbol: str) -> Number:
    return Number(key, label, dim.MODULUS, symbol=symbol, above=0, usual=(5e7, 3e11))


def _strength(key: str, label: Text, symbol: str) -> Number:
    return Number(key, label, dim.STRESS, symbol=symbol, above=0, usual=(5e4, 3e9), help="The design value.")


PROPERTIES = (
    _modulus("modulus_tension", Text("Modulus in tension", "Модуль упругости при растяжении"), "E_t"),
    _modulus("modulus_compression", Text("Modulus in compression", "Модуль упругости при сжатии"), "E_c"),
    _strength("strength_tension", Text("Strength in tension", "Сопротивление растяжению"), "R_t"),
    _strength("strength_compression", Text("Strength in compression", "Сопротивление сжатию"), "R_c"),
    Number("poisson", Text("Poisson's ratio", "Коэффициент Пуассона"), symbol="μ", least=0, most=0.5),
    Number("density", _DENSITY, dim.DENSITY, symbol="ρ", above=0, usual=(100, 8000)),
    Number("price", _PRICE, dim.PRICE_PER_VOLUME, least=0, optional=True, help="Needed only for the cost."),
)

_BEAM = (
    Number(
        "length", Text("Length", "Длина"), dim.SPAN, symbol="L", above=0, usual=(0.2, 200), help="With any overhangs."
    ),
    Flag("self_weight", Text("Add the self-weight", "Учитывать собственный вес"), default=True),
    Number(
        "self_weight_factor",
        Text("Load factor on the self-weight", "Коэффициент надёжности для собственного веса"),
        symbol="γ_f",
        default=1.0,
        above=0,
        usual=(0.8, 1.6),
        when=When("self_weight", True),
    ),
    Number(
        "deflection_limit",
        Text("Largest deflection allowed", "Предельный прогиб"),
        dim.LENGTH,
        symbol="f_u",
        above=0,
        optional=True,
    ),
    Number(
        "deflection_ratio",
        Text("Least ratio of span to deflection", "Наименьшее отношение пролёта к прогибу"),
        symbol="n_u",
        above=1,
        usual=(50, 3000),
        optional=True,
        help="250 allows span/250 in every span. The span of an overhang is twice its length.",
    ),
    BRACING,
)

LENGTH_OVER_DEPTH = Proportion(
    "min_length",
    Text("Span over depth", "Отношение пролёта к высоте"),
    "l/h",
    3,
    Text(
        "Sections of so deep a beam do not stay plane. Make it shallower.",
        "Сечения такой высокой балки не остаются плоскими. Уменьшите высоту.",
    ),
)
WEB = Proportion(
    "max_web",
    Text("Depth of the web over its width", "Отношение высоты ребра к его ширине"),
    "h_w/b",
    25,
    Text(
        "So thin a web may buckle locally. Make it thicker.",
        "Такое тонкое ребро может потерять местную устойчивость. Утолщите его.",
    ),
)
_NARROWER = Text(
    "Only an effective width of a flange works. Make it narrower.",
    "Работает лишь расчётная ширина полки. Уменьшите свесы.",
)
OVERHANG = Proportion(
    "max_overhang",
    Text("Overhang of a flange over its depth", "Отношение свеса полки к её толщине"),
    "c/h_f",
    6,
    _NARROWER,
)
SHEAR_LAG = Proportion(
    "min_span_to_overhang",
    Text("Span over the overhang of a flange", "Отношение пролёта к свесу полки"),
    "l_0/c",
    6,
    _NARROWER,
)
PROPORTIONS = (LENGTH_OVER_DEPTH, WEB, OVERHANG, SHEAR_LAG, COVER, SPACING, TIPPING)

_FILLER = (
    Name(
        "material",
        Text("Material", "Материал"),
        among="materials",
        optional=True,
        help="The name of a [materials.NAME] table, or a choice among them, in place of the properties.",
    ),
    *(replace(spec, optional=True) for spec in PROPERTIES),
)

_STEEL = (
    replace(_modulus("modulus", Text("Modulus", "Модуль упругости"), "E_a"), default=200e9),
    _strength("strength", Text("Strength", "Расчётное сопротивление"), "R_a"),
    Number("density", _DENSITY, dim.DENSITY, symbol="ρ_a", default=7850.0, above=0, usual=(1000, 9000)),
    Number("price", _PRICE, dim.PRICE_PER_MASS, least=0, optional=True, help="Needed only for the cost."),
)

_SUPPORT = (
    Option("kind", _KIND, list(SUPPORT_KINDS), default="pinned", names=SUPPORT_KINDS),
    Number("position", Text("Position of the support", "Координата опоры"), dim.SPAN, symbol="x", help=_FROM_LEFT),
    Flag(
        "from_right",
        Text("Measured from the right end", "Отсчёт от правого конца"),
        help="Then the support follows the end when the length varies.",
    ),
)

_SPREAD = When("kind", "uniform", "linear")
_LOAD = (
    Option("kind", _KIND, list(LOAD_KINDS), names=LOAD_KINDS, fixed=True),
    Number(
        "value",
        Text("Intensity", "Интенсивность"),
        dim.LINE_LOAD,
        symbol="q",
        when=_SPREAD,
        help="Positive downwards. For a linear load, at its start.",
    ),
    Number(
        "value", Text("Force", "Сила"), dim.FORCE, symbol="F", when=When("kind", "point"), help="Positive downwards."
    ),
    Number(
        "value",
        Text("Moment", "Момент"),
        dim.MOMENT,
        symbol="M",
        when=When("kind", "moment"),
        help="Positive clockwise.",
    ),
    Number(
        "value_end",
        Text("Intensity at the end", "Интенсивность в конце"),
        dim.LINE_LOAD,
        symbol="q_2",
        when=When("kind", "linear"),
    ),
    Number(
        "position",
        Text("Position of the load", "Координата нагрузки"),
        dim.SPAN,
        symbol="x",
        when=When("kind", "point", "moment"),
        help=_FROM_LEFT,
    ),
    Number(
        "start", Text("Start", "Начало"), dim.SPAN, symbol="x_1", optional=True, when=_SPREAD, help="Else the left end."
    ),
    Number(
        "end", Text("End", "Конец"), dim.SPAN, symbol="x_2", optional=True, when=_SPREAD, help="Else the right end."
    ),
)

_CRITERION = Option(
    "criterion",
    Text("Criterion", "Критерий"),
    list(_CRITERIA),
    default="all",
    names=_CRITERIA,
    fixed=True,  # a search would only choose the most lenient
    help="The one that the filler must meet. All six are reported.",
)

INPUTS = (
    Table("beam", Text("Beam", "Балка"), _BEAM),
    section_input(list(SHAPES)),
    Named("materials", Text("Material", "Материал"), PROPERTIES, optional=True),
    Table("filler", Text("Filler", "Заполнитель"), _FILLER),
    bars_input(_STEEL, optional=True),
    Table("strength", Text("Strength", "Прочность"), [_CRITERION]),
    Rows("supports", Text("Support", "Опора"), _SUPPORT, optional=True, most=30),
    Rows("loads", Text("Load", "Нагрузка"), _LOAD, optional=True, most=100, load=True),
    proportions_input(PROPORTIONS),
)
