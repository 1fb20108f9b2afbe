"""What a study of a column says, under either design code."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.codes.aci440 import confinement
from leanstruct.constraints.detailing import COVER
from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Input, Name, Number, Option, Rows, Table, When
from leanstruct.problems.concrete.inputs import LAYERS, products_input
from leanstruct.problems.concrete.limit_states.fire import FIRE_FORCES
from leanstruct.problems.section import FACES

SHAPES = {"rectangle": Text("rectangle", "прямоугольник"), "circle": Text("circle", "круг")}
PLANES = (
    Text("in the plane of the depth", "в плоскости высоты"),
    Text("in the plane of the width", "в плоскости ширины"),
)
CORNER_RADIUS = Text("Radius of the corners", "Радиус скругления углов")
LAP = Text("Lap of each layer", "Нахлёст каждого слоя")
_RECTANGLE = When("shape", "rectangle")


def _size(key: str, label: Text, symbol: str, when: When) -> Number:
    return Number(key, label, dim.LENGTH, symbol=symbol, above=0, usual=(0.1, 3), when=when)


def _length(key: str, label: Text, symbol: str, help: Text, optional: bool = True) -> Number:
    return Number(key, label, dim.SPAN, symbol=symbol, above=0, usual=(0.5, 40), optional=optional, help=help)


def column_input(own: Sequence[Input]) -> Table:
    """Return the table of the column's lengths, followed by the inputs of the code."""
    inputs = [
        _length(
            "length",
            Text("Length", "Длина"),
            "l",
            Text("Between its braced ends. All of it is wrapped.", "Между раскреплениями. Обойма идёт на всю длину."),
            optional=False,
        ),
        _length(
            "effective_length",
            Text("Effective length", "Расчётная длина"),
            "l_0",
            Text("By default the length.", "По умолчанию равна длине."),
        ),
        _length(
            "effective_length_2",
            Text("Effective length in the plane of the width", "Расчётная длина в плоскости ширины"),
            "l_{0,2}",
            Text("By default the same as in the plane of the depth.", "По умолчанию та же, что в плоскости высоты."),
        ),
    ]
    return Table("column", Text("Column", "Колонна"), [*inputs, *own])


SECTION = Table(
    "section",
    Text("Section", "Сечение"),
    [
        Option("shape", Text("Shape", "Форма"), list(SHAPES), default="rectangle", names=SHAPES, fixed=True),
        _size("width", Text("Width", "Ширина"), "b", _RECTANGLE),
        _size("depth", Text("Overall depth", "Высота сечения"), "h", _RECTANGLE),
        _size("diameter", Text("Diameter", "Диаметр"), "D", When("shape", "circle")),
        Number(
            "corner_radius",
            CORNER_RADIUS,
            dim.LENGTH,
            symbol="r_c",
            default=0.013,
            least=0,
            when=_RECTANGLE,
            help=Text("To which they are rounded under the wraps.", "До него углы скругляют под обойму."),
        ),
    ],
)


def bars_input(material: Sequence[Input]) -> Rows:
    """Return the list of the groups of bars, each of which is a row or runs round the perimeter."""
    geometry = [
        Option(
            "face",
            Text("Face", "Грань"),
            list(FACES),
            names=FACES,
            optional=True,
            fixed=True,
            help=Text(
                "For a row across the width. Without it the bars run round the perimeter.",
                "Для ряда по ширине сечения. Если не задана, стержни расставлены по периметру.",
            ),
        ),
        Number(
            "count", Text("Number of bars", "Число стержней"), dim.COUNT, symbol="n_s", least=1, most=200, fixed=True
        ),
        Number("diameter", Text("Diameter", "Диаметр"), dim.LENGTH, symbol="d", above=0, usual=(0.006, 0.08)),
        Number(
            "offset",
            Text("From the face to the axis", "Расстояние от грани до оси"),
            dim.LENGTH,
            symbol="a",
            above=0,
            usual=(0.008, 5),
        ),
        Number(
            "side_offset",
            Text("From the sides to the outer axes", "Расстояние от боковых граней до крайних осей"),
            dim.LENGTH,
            symbol="a_2",
            above=0,
            optional=True,
            help=Text(
                "The bars are spread evenly between. By default the offset, or for a row the least distance of any "
                "bars from the top or the bottom.",
                "Стержни расставлены между ними равномерно. По умолчанию offset, а для ряда — наименьшее расстояние от "
                "стержней до верха или низа.",
            ),
        ),
        Number(
            "across",
            Text("Bars along the width", "Число стержней вдоль ширины"),
            dim.COUNT,
            least=2,
            optional=True,
            fixed=True,
            help=Text(
                "Round a rectangle: on the top and on the bottom, with the corners. By default all sides are alike.",
                "По периметру прямоугольника: у верхней и у нижней грани, вместе с угловыми. По умолчанию у всех "
                "граней поровну.",
            ),
        ),
    ]
    return Rows("bars", Text("Row of bars", "Ряд арматуры"), [*geometry, *material], most=50)


def wraps_input(product: Sequence[Input]) -> Table:
    layout = [
        replace(LAYERS, help=Text("Zero is the bare column.", "Ноль означает колонну без усиления.")),
        Number(
            "lap",
            LAP,
            dim.LENGTH,
            symbol="l_{lap}",
            default=0.2,
            above=0,
            help=Text("As the maker requires. For the quantities.", "По требованиям изготовителя. Для расхода."),
        ),
        Number(
            "labour",
            Text("Price of bonding a layer", "Цена наклейки одного слоя"),
            dim.PRICE_PER_AREA,
            default=0.0,
            least=0,
            help=Text("For the area of each layer.", "За единицу площади каждого слоя."),
        ),
        Number(
            "rounding",
            Text("Price of rounding a corner", "Цена скругления угла"),
            dim.PRICE_PER_LENGTH,
            default=0.0,
            least=0,
            help=Text(
                "To a radius of 25 mm. It grows with the concrete that is removed, as the square of the radius.",
                "До радиуса 25 мм. Растёт с объёмом снятого бетона, как квадрат радиуса.",
            ),
        ),
    ]
    return products_input("wraps", Text("Wraps", "Обойма"), product, layout)


def _force(key: str, label: Text, dimension: dim.Dimension, help: Text, optional: bool = False) -> Number:
    symbol = key.replace("2", "_2")
    return Number(key, label, dimension, symbol=symbol, default=None if optional else 0.0, optional=optional, help=help)


_FORCES: list[Input] = [
    Number(
        "N",
        Text("Axial force", "Продольная сила"),
        dim.FORCE,
        symbol="N",
        help=Text("Positive in compression.", "Положительна при сжатии."),
    ),
    _force(
        "M",
        Text("Moment", "Момент"),
        dim.MOMENT,
        Text(
            "In the plane of the depth, without the effect of slenderness. Positive when it stretches the bottom.",
            "В плоскости высоты, без учёта гибкости. Положителен, если растягивает нижнюю грань.",
        ),
    ),
    _force(
        "M2",
        Text("Moment in the plane of the width", "Момент в плоскости ширины"),
        dim.MOMENT,
        Text("Of either sign.", "Любого знака."),
        optional=True,
    ),
    _force(
        "Q",
        Text("Shear force", "Поперечная сила"),
        dim.FORCE,
        Text(
            "Of either sign. Shear is checked if the design forces have it.",
            "Любого знака. Наклонные сечения проверяются, если она задана в расчётных усилиях.",
        ),
        optional=True,
    ),
    _force(
        "Q2",
        Text("Shear force in the plane of the width", "Поперечная сила в плоскости ширины"),
        dim.FORCE,
        Text("Of either sign.", "Любого знака."),
        optional=True,
    ),
]


def loads_input(key: str, label: Text, help: Text | str, optional: bool = True) -> Table:
    return Table(key, label, _FORCES, optional=optional, help=help)


def forces_input(own: Sequence[Input]) -> Table:
    design = Rows(
        "design",
        Text("Design forces", "Расчётные усилия"),
        [Name("name", Text("Combination", "Сочетание"), optional=True), *_FORCES],
        combinations=True,
        help=Text(
            "Factored. One table, or a list of combinations that must all pass.",
            "С коэффициентами надёжности. Одна таблица или список сочетаний; проверяется каждое.",
        ),
    )
    existing = loads_input(
        "existing",
        Text("Forces at bonding", "Усилия при наклейке"),
        Text("The bare column must carry them.", "Их должна воспринимать колонна без усиления."),
    )
    return Table(
        "forces", Text("Forces", "Усилия"), [design, *own, existing, loads_input("fire", *FIRE_FORCES)], load=True
    )


LIGHT_BIAXIAL = Flag(
    "light_biaxial",
    Text("Accept two moments under a light load", "Допускать два момента при малой продольной силе"),
    help=Text(
        "Below a tenth of the squash load the codes' formula does not hold. The two planes are then added, which is on "
        "the safe side.",
        "При силе меньше десятой доли предельной формула норм не действует. Тогда две плоскости складываются, в запас.",
    ),
)


def gain_limit(key: str, label: Text, symbol: str, dimension: dim.Dimension, default: float) -> Number:
    """Return a limit beyond which wraps give no gain."""
    help = Text(
        "Beyond it the wraps give no gain. Unconfirmed.", "За этим пределом обойма не учитывается. Не подтверждено."
    )
    return Number(key, label, dimension, symbol=symbol, default=default, above=0, fixed=True, help=help)


def confinement_input(aspect: float, own: Sequence[Input] = ()) -> Table:
    """Return the table of the limits of confinement, where `aspect` is the code's greatest ratio of the sides."""
    limits = [
        gain_limit(
            "max_aspect",
            Text("Greatest ratio of the sides", "Наибольшее отношение сторон"),
            "k_{max}",
            dim.NUMBER,
            aspect,
        ),
        gain_limit(
            "max_side", Text("Greatest side", "Наибольшая сторона"), "h_{max}", dim.LENGTH, confinement.GREATEST_SIDE
        ),
        gain_limit(
            "max_strength",
            Text("Greatest strength of the concrete", "Наибольшая прочность бетона"),
            "f'_{c,max}",
            dim.STRESS,
            confinement.GREATEST_STRENGTH,
        ),
    ]
    return Table("confinement", Text("Confinement", "Эффект обоймы"), [*limits, *own], settings=True)


ROUNDING = Proportion(
    "max_rounding",
    Text("Radius of the corners over the offset of the bars", "Отношение радиуса углов к расстоянию до оси стержней"),
    "r_c/a",
    1,
    Text(
        "So large a radius cuts into the cover of the corner bars. Take a smaller one.",
        "Такой радиус уменьшает защитный слой угловых стержней. Примите меньший.",
    ),
)
SLENDERNESS = Proportion(
    "max_slenderness",
    Text("Slenderness", "Гибкость"),
    "l_0/i",
    120,
    Text("Brace the column, or enlarge it.", "Раскрепите колонну или увеличьте сечение."),
)
BAR_COVER = replace(COVER, default=0.5)
"""An existing column is as it was built, so it fails only at half of the cover that a new one needs."""
PROPORTIONS = (ROUNDING, SLENDERNESS, BAR_COVER)
