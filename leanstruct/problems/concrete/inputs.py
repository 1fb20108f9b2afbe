"""The inputs that both design codes share."""

from collections.abc import Sequence

from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import File, Input, Name, Number, Numbers, Option, Rows, Table
from leanstruct.problems.section import FACES, section_input

FIBRES = {
    "carbon": Text("carbon", "углеродное"),
    "glass": Text("glass", "стеклянное"),
    "aramid": Text("aramid", "арамидное"),
}
FORMS = {"sheet": Text("sheet", "холст"), "laminate": Text("laminate", "ламинат")}
EXPOSURES = {
    "indoor": Text("indoor", "в помещении"),
    "outdoor": Text("outdoor", "на открытом воздухе"),
    "aggressive": Text("aggressive", "в агрессивной среде"),
}
SCHEMES = {
    "u": Text("U-wraps", "U-образные хомуты"),
    "full": Text("full wraps", "замкнутые хомуты"),
    "sides": Text("strips on both sides", "полосы на боковых гранях"),
}
_IN_ACI = {"interior": "indoor", "exterior": "outdoor"}

BONDED_FACE = Text("Bonded face", "Усиливаемая грань")
INITIAL_STRAIN = Text("Strain of the face at bonding", "Начальная деформация грани")
ELASTIC_MODULUS = Text("Modulus of elasticity", "Модуль упругости")

SECTION = section_input(["rectangle", "tee"])
CORROSION = Number(
    "corrosion",
    Text("Area lost to corrosion", "Потеря площади от коррозии"),
    dim.SHARE,
    symbol="δ",
    default=0.0,
    least=0,
    below=1,
    help=Text('A share of the area of the row, such as "12 %".', 'Доля площади ряда, например "12 %".'),
)


def stress_input(key: str, label: Text, symbol: str, usual: tuple[float, float], help: Words = "") -> Number:
    """An optional strength; `usual` is in MPa."""
    low, high = usual
    return Number(
        key, label, dim.STRESS, symbol=symbol, above=0, usual=(low * 1e6, high * 1e6), optional=True, help=help
    )


def modulus_input(symbol: str, usual: tuple[float, float], help: Words = "") -> Number:
    """An optional modulus; `usual` is in GPa."""
    span = (usual[0] * 1e9, usual[1] * 1e9)
    return Number("modulus", ELASTIC_MODULUS, dim.MODULUS, symbol=symbol, above=0, usual=span, optional=True, help=help)


def strain_input(key: str, label: Text, symbol: str, help: Words = "") -> Number:
    return Number(key, label, symbol=symbol, above=0, most=0.2, optional=True, help=help)


def factor_input(key: str, label: Text, symbol: str, help: Words = "") -> Number:
    """An optional factor that can only reduce a strength."""
    return Number(key, label, symbol=symbol, above=0, most=1, optional=True, help=help)


def product_inputs(strength: Sequence[Input]) -> list[Input]:
    """What describes a product, with the code's own inputs for its strength."""
    thickness = Text("Thickness of one layer", "Толщина одного слоя")
    price, per_area = (
        Text("Price", "Цена"),
        Text(
            "For the area of one layer. Gives the response cost.",
            "За единицу площади одного слоя. По ней вычисляется стоимость cost.",
        ),
    )
    return [
        Option("fibre", Text("Fibre", "Волокно"), list(FIBRES), names=FIBRES, optional=True),
        Option("form", Text("Form", "Вид"), list(FORMS), names=FORMS, optional=True),
        Number("thickness", thickness, dim.LENGTH, symbol="t_f", above=0, usual=(4e-5, 6e-3), optional=True),
        modulus_input("E_f", (10, 700)),
        *strength,
        Number("price", price, dim.PRICE_PER_AREA, least=0, optional=True, help=per_area),
    ]


def composite_input(product: Sequence[Input], layout: Sequence[Input]) -> Table:
    width = Number("width", Text("Width", "Ширина"), dim.LENGTH, above=0, fixed=True)
    widths = Numbers(
        "widths",
        Text("Available widths", "Поставляемая ширина"),
        width,
        optional=True,
        help=Text(
            "Leave it out for a product that is cut to any width.",
            "Не указывайте, если материал можно нарезать любой ширины.",
        ),
    )
    row = [Name("name", Text("Name", "Марка")), *product, widths]
    inputs = [
        File(
            "catalogue",
            Text("Catalogue", "Каталог"),
            built_in=["generic"],
            replaces=[spec.key for spec in product],
            help=Text(
                'A CSV or xlsx file of products, or "generic" for illustrative ones.',
                'Файл CSV или xlsx с материалами либо "generic": условные материалы для примера.',
            ),
        ),
        Rows("products", Text("Product", "Материал"), row, optional=True),
        Name(
            "product",
            Text("Chosen product", "Принятый материал"),
            optional=True,
            listed_in="composite.products",
            help=Text(
                "A name from the catalogue or from products, or a choice of names. By default all are tried.",
                "Название из каталога или из products либо выбор из нескольких. По умолчанию перебираются все.",
            ),
        ),
        *product,
        Option(
            "exposure",
            Text("Exposure", "Условия эксплуатации"),
            list(EXPOSURES),
            names=EXPOSURES,
            synonyms=_IN_ACI,
            optional=True,
        ),
        *layout,
    ]
    return Table("composite", Text("Composite", "Композит"), inputs, settings=True)


LAYERS = Number("layers", Text("Layers", "Число слоёв"), dim.COUNT, symbol="n_f", least=0, usual=(1, 20))
WIDTH = Number(
    "width",
    Text("Width of a strip", "Ширина полосы"),
    dim.LENGTH,
    symbol="w_f",
    least=0,
    help=Text(
        "Zero is the bare section. With listed products it defaults to their widths.",
        "Ноль означает сечение без усиления. Если заданы материалы, по умолчанию перебираются их ширины.",
    ),
)
STRIPS = Number("strips", Text("Strips side by side", "Число полос"), dim.COUNT, symbol="m_f", default=1, least=1)
LABOUR = Number(
    "labour",
    Text("Price of bonding a layer", "Цена наклейки одного слоя"),
    dim.PRICE_PER_LENGTH,
    default=0.0,
    least=0,
    help=Text("For the length of each layer of each strip.", "За единицу длины каждого слоя каждой полосы."),
)
SECTION_LAYOUT: list[Input] = [
    LAYERS,
    WIDTH,
    STRIPS,
    Option(
        "face",
        BONDED_FACE,
        list(FACES),
        names=FACES,
        optional=True,
        help=Text(
            "By default the face that the largest design moment stretches.",
            "По умолчанию грань, растянутая наибольшим расчётным моментом.",
        ),
    ),
    Number(
        "initial_strain",
        INITIAL_STRAIN,
        symbol="ε_0",
        least=-0.0035,
        most=0.025,
        optional=True,
        help=Text("In place of the one that the existing forces give.", "Вместо деформации от усилий при наклейке."),
    ),
    Number(
        "length",
        Text("Bonded length", "Длина наклейки"),
        dim.SPAN,
        default=1.0,
        above=0,
        help=Text(
            "For the cost, and the accidental eccentricity of a compressed member.",
            "Для стоимости и для случайного эксцентриситета сжатого элемента.",
        ),
    ),
    LABOUR,
]

_PAIR: list[Input] = [
    Number(
        "N",
        Text("Axial force", "Продольная сила"),
        dim.FORCE,
        symbol="N",
        default=0.0,
        help=Text("Positive in compression.", "Положительна при сжатии."),
    ),
    Number(
        "M",
        Text("Moment", "Момент"),
        dim.MOMENT,
        symbol="M",
        help=Text("Positive when it stretches the bottom.", "Положителен, если растягивает нижнюю грань."),
    ),
    Number(
        "Q",
        Text("Shear force", "Поперечная сила"),
        dim.FORCE,
        symbol="Q",
        optional=True,
        help=Text(
            "Of either sign. Shear is checked if the design forces have it.",
            "Любого знака. Наклонные сечения проверяются, если она задана в расчётных усилиях.",
        ),
    ),
]


def pair_input(key: str, label: Text, help: Words, optional: bool = False) -> Table:
    return Table(key, label, _PAIR, optional=optional, help=help)


def forces_input(others: Sequence[Input]) -> Table:
    existing = Text("Forces at bonding", "Усилия при наклейке")
    design = Rows(
        "design",
        Text("Design forces", "Расчётные усилия"),
        [Name("name", Text("Combination", "Сочетание"), optional=True), *_PAIR],
        combinations=True,
        help=Text(
            "Factored. One table, or a list of combinations that must all pass.",
            "С коэффициентами надёжности. Одна таблица или список сочетаний; проверяется каждое.",
        ),
    )
    inputs = [
        pair_input(
            "existing",
            existing,
            Text("What acts while the composite is bonded.", "Действуют во время наклейки композита."),
        ),
        design,
        *others,
    ]
    return Table("forces", Text("Forces", "Усилия"), inputs, load=True)


DEAD_AND_LIVE = (
    pair_input(
        "dead",
        Text("Dead load", "Постоянная нагрузка"),
        Text("Unfactored, after strengthening.", "Нормативное значение, после усиления."),
    ),
    pair_input(
        "live",
        Text("Live load", "Временная нагрузка"),
        Text("Unfactored, after strengthening.", "Нормативное значение, после усиления."),
    ),
)
