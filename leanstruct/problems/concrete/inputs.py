"""The inputs that both design codes share."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import File, Flag, Input, Name, Number, Numbers, Option, Rows, Table
from leanstruct.problems.section import FACES, section_input

FIBRES = {
    "carbon": Text("carbon", "углеродное"),
    "glass": Text("glass", "стеклянное"),
    "aramid": Text("aramid", "арамидное"),
}
FORMS = {"sheet": Text("sheet", "холст"), "laminate": Text("laminate", "ламинат")}
ALL_FORMS = FORMS | {
    "nsm-bar": Text("bar in a groove", "стержень в пазу"),
    "nsm-strip": Text("strip in a groove", "полоса в пазу"),
}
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


CONSUMABLES = {
    "primer": Text("Primer", "Грунтовка"),
    "putty": Text("Levelling putty", "Шпатлёвка"),
    "resin": Text("Resin", "Клей"),
    "coating": Text("Protective coating", "Защитное покрытие"),
}
OVERLAP, WASTE = 0.2, 0.05
"""What the bill takes if the product does not say: a lap in m, and a share."""
_FOR_CONCRETE = Text(
    "For the bill: the mass for the area of concrete.", "Для ведомости материалов: масса на площадь бетона."
)
_FOR_A_LAYER = Text(
    "For the bill: the mass for the area of one layer.", "Для ведомости материалов: масса на площадь слоя."
)
FOR_THE_BILL: list[Input] = [
    Number("roll_length", Text("Length of a roll", "Длина рулона"), dim.SPAN, least=2, optional=True, fixed=True),
    Number(
        "overlap",
        Text("Lap along the fibres", "Нахлёст вдоль волокон"),
        dim.LENGTH,
        least=0,
        most=1,
        optional=True,
        fixed=True,
        help=Text(
            "For the bill: it closes a full wrap, and joins two rolls. 200 mm (7.9 in) by default.",
            "Для ведомости материалов: замыкает хомут и соединяет два рулона. По умолчанию 200 мм.",
        ),
    ),
    Number(
        "waste",
        Text("Waste", "Отходы"),
        dim.SHARE,
        least=0,
        below=1,
        optional=True,
        fixed=True,
        help=Text("For the bill. 5 % by default.", "Для ведомости материалов. По умолчанию 5 %."),
    ),
    *(
        Number(
            key,
            label,
            dim.COVERAGE,
            least=0,
            usual=(0.02, 50),
            optional=True,
            fixed=True,
            help=_FOR_A_LAYER if key == "resin" else _FOR_CONCRETE,
        )
        for key, label in CONSUMABLES.items()
    ),
]
"""No check depends on these."""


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
        Name(
            "system",
            Text("Maker's system", "Система производителя"),
            optional=True,
            help=Text(
                "Products of different systems are not laid on one member. One without a system goes with any.",
                "Материалы разных систем на одном элементе не сочетаются. Материал без системы сочетается с любым.",
            ),
        ),
        *FOR_THE_BILL,
    ]


def _groove_size(key: str, label: Text, symbol: str, help: Text) -> Number:
    return Number(key, label, dim.LENGTH, symbol=symbol, above=0, usual=(0.002, 0.1), optional=True, help=help)


_OF_GROOVED_PRODUCTS = (
    _groove_size(
        "diameter", Text("Diameter of a bar", "Диаметр стержня"), "d_f", Text("For nsm-bar.", "Для вида nsm-bar.")
    ),
    _groove_size(
        "height",
        Text("Height of a strip in its groove", "Высота полосы в пазу"),
        "h_f",
        Text("For nsm-strip, which stands on edge.", "Для вида nsm-strip: полоса ставится на ребро."),
    ),
    Number(
        "area",
        Text("Area of one bar or strip", "Площадь одного стержня или полосы"),
        dim.AREA,
        symbol="A_{f1}",
        above=0,
        optional=True,
        help=Text("In a groove. By default from its sizes.", "В пазу. По умолчанию вычисляется по размерам."),
    ),
    Number(
        "price_per_length",
        Text("Price of a bar or strip", "Цена стержня или полосы"),
        dim.PRICE_PER_LENGTH,
        least=0,
        optional=True,
        help=Text(
            "In place of price, for a product for grooves.", "Вместо price, для материала, укладываемого в пазы."
        ),
    ),
)


def with_grooved_forms(product: Sequence[Input]) -> list[Input]:
    """Return the inputs of a product that may also be a bar or a strip for grooves."""
    form = Option("form", Text("Form", "Вид"), list(ALL_FORMS), names=ALL_FORMS, optional=True)
    return [*(form if spec.key == "form" else spec for spec in product), *_OF_GROOVED_PRODUCTS]


def composite_input(product: Sequence[Input], layout: Sequence[Input]) -> Table:
    return products_input("composite", Text("Composite", "Композит"), with_grooved_forms(product), layout)


def products_input(key: str, label: Text, product: Sequence[Input], layout: Sequence[Input]) -> Table:
    """Return a table that describes one product or lists several, and says how they are laid."""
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
            listed_in=f"{key}.products",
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
    return Table(key, label, inputs, settings=True)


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
GROOVE_COUNT = Number(
    "count",
    Text("Number of grooves", "Число пазов"),
    dim.COUNT,
    symbol="m_f",
    least=0,
    optional=True,
    help=Text(
        "For a product for grooves, in place of layers, width and strips. Zero is the bare section.",
        "Для материала, укладываемого в пазы, вместо layers, width и strips. Ноль означает сечение без усиления.",
    ),
)
STIRRUP_COVER = Text("Clear cover of the stirrups", "Защитный слой хомутов")
GROOVE_SETTINGS: list[Input] = [
    _groove_size(
        "offset",
        Text("From the face to the axis in a groove", "Расстояние от грани до оси в пазу"),
        "a_f",
        Text("By default the middle of the least groove.", "По умолчанию середина наименьшего паза."),
    ),
    _groove_size(
        "cover",
        STIRRUP_COVER,
        "c_s",
        Text(
            "As measured. Grooves must lie within it. By default it follows from the bars and the stirrups.",
            "По измерениям. Пазы не должны выходить за него. По умолчанию вычисляется по арматуре и хомутам.",
        ),
    ),
    Number(
        "cutting",
        Text("Price of cutting a groove", "Цена нарезки паза"),
        dim.PRICE_PER_LENGTH,
        default=0.0,
        least=0,
        help=Text("With its adhesive. It is added to labour.", "Вместе с клеем. Прибавляется к labour."),
    ),
]
TRAFFIC = Flag(
    "traffic",
    Text("The face carries traffic", "По грани движется транспорт"),
    help=Text("It then takes only bars and strips in grooves.", "Тогда допускаются только стержни и полосы в пазах."),
)
SECTION_LAYOUT: list[Input] = [
    replace(LAYERS, optional=True),
    replace(WIDTH, optional=True),
    STRIPS,
    GROOVE_COUNT,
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
    *GROOVE_SETTINGS,
    TRAFFIC,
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
