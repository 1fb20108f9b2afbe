"""What a study says about how the composite is laid on a beam: its ends, its steps, and what stands in its way."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Input, Name, Number, Option, Rows, Table, When
from leanstruct.problems.concrete.beam.given.inputs import length_input
from leanstruct.problems.concrete.system import DEVELOPMENT

LAP = Text("Least lap of two strips", "Наименьший нахлёст двух полос")
OBSTACLE_KINDS = {
    "beam": Text("incoming beam", "примыкающая балка"),
    "column": Text("column that stands on top", "колонна, стоящая сверху"),
    "wall": Text("wall that stands on top", "стена, стоящая сверху"),
    "wall-below": Text("wall under the soffit", "стена под нижней гранью"),
}
PEELING_LIMIT = Text("Share of Vc above which an end needs a clamp", "Доля Vc, выше которой конец нужно обжать")
PAST_INFLECTION = Text("Length past the point of inflection", "Заведение за нулевую точку эпюры")
STEP = Text("Step between the ends of the layers", "Сдвиг концов слоёв")
EVERYWHERE = Flag(
    "everywhere",
    Text("Along the whole beam", "По всей длине балки"),
    help=Text(
        "Else only where the bare beam fails in shear.",
        "Иначе только там, где балка без усиления не проходит по поперечной силе.",
    ),
)


def anchorage_input(step: float, own: Sequence[Input]) -> Table:
    inputs = [
        replace(
            length_input(
                "development_length",
                DEVELOPMENT,
                Text("In place of ldf of ACI 440.2R.", "Вместо ldf по ACI 440.2R."),
                "l_{df}",
                None,
            ),
            above=0,
        ),
        length_input(
            "step",
            STEP,
            Text(
                "{step:.0f} mm ({inches:.2g} in) by default. No source confirmed it.",
                "По умолчанию {step:.0f} мм. Значение не подтверждено источником.",
            ).format(step=step * 1000.0, inches=step / dim.INCH),
            "Δl",
        ),
        *own,
        Number(
            "peeling_share",
            PEELING_LIMIT,
            above=0,
            optional=True,
            help=Text(
                "0.67 by default. No source confirmed it.", "По умолчанию 0,67. Значение не подтверждено источником."
            ),
        ),
        Name(
            "clamp",
            Text("Product of the clamps", "Материал обжимных хомутов"),
            optional=True,
            listed_in="composite.products",
            help=Text(
                "One of the composite's products. By default the sheet that makes the cheapest clamp.",
                "Один из материалов композита. По умолчанию холст, из которого хомут выходит дешевле всего.",
            ),
        ),
        Flag(
            "held",
            Text("The ends are held by other anchors", "Концы закреплены иными анкерами"),
            help=Text(
                "Such as bolted plates, designed elsewhere. Then peeling is not checked.",
                "Например, пластинами на болтах, рассчитанными отдельно. Тогда отрыв концов не проверяется.",
            ),
        ),
        Flag(
            "keep_reserve",
            Text("The ends keep the reserve of the critical section", "Концы сохраняют запас опасного сечения"),
            help=Text(
                "The composite runs on until the bare section is utilised no more than that one. By default "
                "true if an objective or a limit is a result of the sections, such as load_factor.",
                "Композит продлевается до места, где сечение без усиления использовано не больше опасного. "
                "По умолчанию true, если среди критериев или ограничений есть результат расчёта сечений, "
                "например load_factor.",
            ),
        ),
    ]
    return Table("anchorage", Text("Anchorage", "Анкеровка"), inputs, settings=True)


WIDEST_SPACING = length_input(
    "widest_spacing",
    Text("Widest spacing in any stretch", "Наибольший шаг на любом участке"),
    Text(
        "Where a stretch needs less, its wraps stand farther apart, up to this. By default the top of the range of "
        "spacing.",
        "Где хватает меньшего, хомуты ставятся реже, но не реже этого шага. По умолчанию верхняя граница диапазона "
        "spacing.",
    ),
)
LAYOUT = Table(
    "layout",
    Text("Layout", "Раскладка"),
    [
        length_input(
            "step",
            Text("Step of lengths and places", "Кратность длин и привязок"),
            Text(
                "50 mm (2 in) by default, measured from the axes of the supports. Zero rounds nothing.",
                "По умолчанию 50 мм, от осей опор. При нуле размеры не округляются.",
            ),
        ),
        length_input(
            "least_length",
            Text("Least length of a strip", "Наименьшая длина полосы"),
            Text("1 m (40 in) by default, where there is room.", "По умолчанию 1 м, если хватает места."),
        ),
        length_input(
            "lap",
            LAP,
            Text(
                "Where the strips over two supports meet. 200 mm (8 in) by default. No source confirmed it.",
                "Где сходятся полосы двух опор. По умолчанию 200 мм. Значение не подтверждено источником.",
            ),
        ),
        Flag(
            "symmetric",
            Text("A symmetric beam gets a symmetric layout", "У симметричной балки раскладка симметрична"),
            default=True,
        ),
    ],
    settings=True,
)
OBSTACLES = Rows(
    "obstacles",
    Text("Obstacle", "Препятствие"),
    [
        Option("kind", Text("Kind", "Вид"), list(OBSTACLE_KINDS), names=OBSTACLE_KINDS, fixed=True),
        Number(
            "position",
            Text("Position of its axis", "Координата его оси"),
            dim.SPAN,
            symbol="x",
            help=Text("From the left end.", "От левого конца."),
        ),
        Number("width", Text("Width along the beam", "Ширина вдоль балки"), dim.LENGTH, above=0, usual=(0.05, 2)),
        Number(
            "depth",
            Text("Depth of the incoming beam", "Высота примыкающей балки"),
            dim.LENGTH,
            above=0,
            optional=True,
            when=When("kind", "beam"),
            help=Text(
                "If it is deeper than this beam, strips on the soffit cannot pass it. By default they can.",
                "Если она выше этой балки, нижние полосы не пройдут. По умолчанию они проходят.",
            ),
        ),
    ],
    optional=True,
    most=100,
)
