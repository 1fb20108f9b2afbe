"""What a study of a bimodular beam gives."""

from dataclasses import replace

from leanstruct.constraints.detailing import COVER, SPACING
from leanstruct.constraints.model_range import Proportion, proportions_input
from leanstruct.constraints.strength import CRITERIA
from leanstruct.constraints.tipping import BRACING, TIPPING
from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Name, Named, Number, Option, Table
from leanstruct.problems.section import SHAPES, bars_input, section_input
from leanstruct.problems.spans import (
    DEFLECTION_LIMITS,
    LENGTH_INPUT,
    LENGTH_OVER_DEPTH,
    SELF_WEIGHT,
    SELF_WEIGHT_FACTOR,
    loads_input,
    supports_input,
)

_CRITERIA = {"all": Text("all six", "все шесть")} | {name: criterion.label for name, criterion in CRITERIA.items()}
_PRICE, _DENSITY = Text("Price", "Цена"), Text("Density", "Плотность")


def _modulus(key: str, label: Text, symbol: str) -> Number:
    return Number(key, label, dim.MODULUS, symbol=symbol, above=0, usual=(5e7, 3e11))


def _strength(key: str, label: Text, symbol: str) -> Number:
    return Number(
        key,
        label,
        dim.STRESS,
        symbol=symbol,
        above=0,
        usual=(5e4, 3e9),
        help=Text("The design value.", "Расчётное значение."),
    )


PROPERTIES = (
    _modulus("modulus_tension", Text("Modulus in tension", "Модуль упругости при растяжении"), "E_t"),
    _modulus("modulus_compression", Text("Modulus in compression", "Модуль упругости при сжатии"), "E_c"),
    _strength("strength_tension", Text("Strength in tension", "Сопротивление растяжению"), "R_t"),
    _strength("strength_compression", Text("Strength in compression", "Сопротивление сжатию"), "R_c"),
    Number("poisson", Text("Poisson's ratio", "Коэффициент Пуассона"), symbol="μ", least=0, most=0.5),
    Number("density", _DENSITY, dim.DENSITY, symbol="ρ", above=0, usual=(100, 8000)),
    Number(
        "price",
        _PRICE,
        dim.PRICE_PER_VOLUME,
        least=0,
        optional=True,
        help=Text("Needed only for the cost.", "Нужна только для расчёта стоимости."),
    ),
)

_BEAM = (LENGTH_INPUT, SELF_WEIGHT, SELF_WEIGHT_FACTOR, *DEFLECTION_LIMITS, BRACING)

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
        help=Text(
            "The name of a [materials.NAME] table, or a choice among them, in place of the properties.",
            "Название таблицы [materials.ИМЯ] или выбор из нескольких, вместо характеристик.",
        ),
    ),
    *(replace(spec, optional=True) for spec in PROPERTIES),
)

_STEEL = (
    replace(_modulus("modulus", Text("Modulus", "Модуль упругости"), "E_a"), default=200e9),
    _strength("strength", Text("Strength", "Расчётное сопротивление"), "R_a"),
    Number("density", _DENSITY, dim.DENSITY, symbol="ρ_a", default=7850.0, above=0, usual=(1000, 9000)),
    Number(
        "price",
        _PRICE,
        dim.PRICE_PER_MASS,
        least=0,
        optional=True,
        help=Text("Needed only for the cost.", "Нужна только для расчёта стоимости."),
    ),
)


_CRITERION = Option(
    "criterion",
    Text("Criterion", "Критерий"),
    list(_CRITERIA),
    default="all",
    names=_CRITERIA,
    fixed=True,  # a search would only choose the most lenient
    help=Text(
        "The one that the filler must meet. All six are reported.",
        "Тот, по которому проверяется заполнитель. В результатах приводятся все шесть.",
    ),
)

INPUTS = (
    Table("beam", Text("Beam", "Балка"), _BEAM),
    section_input(list(SHAPES)),
    Named("materials", Text("Material", "Материал"), PROPERTIES, optional=True),
    Table("filler", Text("Filler", "Заполнитель"), _FILLER),
    bars_input(_STEEL, optional=True),
    Table("strength", Text("Strength", "Прочность"), [_CRITERION]),
    supports_input(),
    loads_input(),
    proportions_input(PROPORTIONS),
)
