"""The stirrups and the wraps, as a study gives them."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Input, Name, Number, Option, Rows, Table
from leanstruct.problems.concrete.inputs import CORROSION, LABOUR, LAYERS, SCHEMES, WIDTH

WRAP_SPACING = Text("Spacing of the wraps", "Шаг хомутов из композита")
GREATEST_SPACING = Text("Greatest spacing of the wraps", "Наибольший шаг хомутов из композита")
STIRRUP_STRENGTH = Text("Design strength of the stirrups", "Расчётное сопротивление поперечной арматуры")
LAYOUT_KEYS = ("product", "scheme", "layers", "width", "spacing", "height", "angle")
"""The keys of `[wraps]` on which nothing but the wraps depends."""


def stirrups_input(own: Sequence[Input], most: int) -> Rows:
    """The geometry of the stirrups, followed by the inputs of the code and of the problem."""
    diameter, area = Text("Diameter", "Диаметр"), Text("Area of all legs", "Площадь всех ветвей")
    inputs = [
        Number("legs", Text("Legs", "Число ветвей"), dim.COUNT, symbol="n_w", least=0, usual=(1, 12), optional=True),
        Number("diameter", diameter, dim.LENGTH, symbol="d_{sw}", above=0, usual=(0.003, 0.025), optional=True),
        Number(
            "area",
            area,
            dim.AREA,
            symbol="A_{sw}",
            least=0,
            optional=True,
            help=Text("In place of legs and diameter.", "Вместо legs и diameter."),
        ),
        Number("spacing", Text("Spacing", "Шаг"), dim.LENGTH, symbol="s_w", above=0, usual=(0.04, 1.0)),
        CORROSION,
        *own,
    ]
    return Rows("stirrups", Text("Stirrups", "Поперечная арматура"), inputs, optional=True, most=most)


def wraps_input(product: Sequence[Input], own: Sequence[Input] = ()) -> Table:
    def length(key: str, label: Text, symbol: str, help: Words) -> Number:
        return Number(key, label, dim.LENGTH, symbol=symbol, above=0, optional=True, help=help)

    inputs = [
        Option("scheme", Text("Scheme", "Схема"), list(SCHEMES), default="u", names=SCHEMES),
        Name(
            "product",
            Text("Chosen product", "Принятый материал"),
            optional=True,
            listed_in="composite.products",
            help=Text(
                "One of the composite's products. By default all its sheets are tried. Or give its properties here.",
                "Один из материалов композита; по умолчанию перебираются все холсты. Вместо него можно "
                "задать здесь характеристики.",
            ),
        ),
        *product,
        LAYERS,
        replace(
            WIDTH,
            symbol="w_f",
            help=Text("Zero is no wraps.", "Ноль означает, что хомутов из композита нет."),
        ),
        length(
            "spacing",
            WRAP_SPACING,
            "s_f",
            Text(
                "From centre to centre. By default the strips touch.", "В осях. По умолчанию полосы наклеены вплотную."
            ),
        ),
        length(
            "height",
            Text("Height", "Высота"),
            "h_w",
            Text("From the soffit. By default the whole web.", "От нижней грани. По умолчанию на всю высоту ребра."),
        ),
        Number(
            "angle",
            Text("Angle of the fibres to the axis, in degrees", "Угол волокон к оси, в градусах"),
            symbol="α",
            default=90.0,
            least=45,
            most=90,
            help=Text(
                "Inclined strips must cross the cracks: they rise towards the support.",
                "Наклонные полосы должны пересекать трещины, то есть подниматься к опоре.",
            ),
        ),
        length(
            "max_spacing",
            GREATEST_SPACING,
            "s_{max}",
            Text("In place of the limit for stirrups.", "Вместо ограничения для стальных хомутов."),
        ),
        replace(
            LABOUR,
            default=None,
            optional=True,
            help=Text("By default that of the composite.", "По умолчанию та же, что у продольного композита."),
        ),
        *own,
    ]
    return Table("wraps", Text("Wraps", "Хомуты из композита"), inputs, optional=True, settings=True)


def shear_input(settings: Sequence[Input]) -> list[Table]:
    """No table for a code that has no settings."""
    return [Table("shear", Text("Shear", "Поперечная сила"), settings, settings=True)] if settings else []
