"""What a study of a whole beam gives, beyond the inputs of its sections."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Input, Name, Named, Number, Numbers, Option, Rows, Table, When
from leanstruct.problems.concrete.inputs import LABOUR, LAYERS, STRIPS, WIDTH
from leanstruct.problems.concrete.system import DEVELOPMENT
from leanstruct.problems.section import bars_input
from leanstruct.problems.spans import (
    DEFLECTION_LIMITS,
    LENGTH_INPUT,
    LENGTH_OVER_DEPTH,
    LOAD_INPUTS,
    LOAD_KINDS,
    SELF_WEIGHT,
    SELF_WEIGHT_FACTOR,
    loads_input,
    supports_input,
)

CASES = {"dead": Text("dead", "постоянная"), "live": Text("live", "временная")}
SLAB_WEIGHTS = {
    "add": Text("added to the self-weight", "добавлен к собственному весу"),
    "in-loads": Text("among the dead loads", "входит в постоянные нагрузки"),
}
ZONE_KEYS = ("product", "layers", "width", "strips", "spacing", "start", "end")
"""The keys in which the composite may differ from zone to zone."""
STEP = Text("Step between the ends of the layers", "Сдвиг концов слоёв")
PAST_INFLECTION = Text("Length past the point of inflection", "Заведение за нулевую точку эпюры")
PEELING_LIMIT = Text("Share of Vc above which an end needs a clamp", "Доля Vc, выше которой конец нужно обжать")
FLANGE_OVERHANG = Text("Overhang of the flange that works", "Расчётный свес полки")
STRIP_SPACING = Proportion(
    "max_strip_spacing",
    Text("Spacing of a slab's strips over its depth", "Отношение шага полос к толщине плиты"),
    "s_f/h",
    3,
    Text(
        "Strips so far apart do not strengthen the slab between them. Set them closer.",
        "При таком шаге плита между полосами остаётся без усиления. Уменьшите шаг.",
    ),
)
SLENDERNESS = replace(LENGTH_OVER_DEPTH, default=4)
PROPORTIONS = (SLENDERNESS, STRIP_SPACING)

_UNCONFIRMED = Text("In place of a rule that no source confirmed.", "Вместо правила, не подтверждённого источником.")
_SUPPORT_WIDTH = Text("Width of the support", "Ширина опоры")


def _length(key: str, label: Text, help: Words, symbol: str = "", least: float | None = 0) -> Number:
    return Number(key, label, dim.LENGTH, symbol=symbol, least=least, optional=True, help=help)


def extent_inputs(help: Words) -> list[Input]:
    ends = (("start", Text("Start", "Начало"), "x_1"), ("end", Text("End", "Конец"), "x_2"))
    return [Number(key, label, dim.SPAN, symbol=symbol, optional=True, help=help) for key, label, symbol in ends]


def beam_input(unit_weight: float, own: Sequence[Input]) -> Table:
    span = Number("span", Text("Span", "Пролёт"), dim.SPAN, symbol="l", least=0, usual=(0.5, 50))
    inputs = [
        replace(
            LENGTH_INPUT,
            optional=True,
            help=Text(
                "With any overhangs. Without [[supports]] it is one simple span.",
                "Вместе с консолями. Без [[supports]] балка однопролётная, шарнирно опёртая.",
            ),
        ),
        Numbers(
            "spans",
            Text("Spans", "Пролёты"),
            span,
            most=29,
            optional=True,
            help=Text(
                "Of a continuous beam on pinned supports, in place of length and [[supports]].",
                "Для неразрезной балки на шарнирных опорах, вместо length и [[supports]].",
            ),
        ),
        _length(
            "support_width",
            _SUPPORT_WIDTH,
            Text(
                "The composite on the soffit must end clear of it.",
                "Композит на нижней грани не должен доходить до опоры.",
            ),
        ),
        Flag(
            "slab",
            Text("A strip of a one-way slab", "Полоса балочной плиты"),
            help=Text(
                "It takes no wraps and no clamps. By default true if all bars are given by their spacing.",
                "На плиту не ставят хомуты из композита, в том числе обжимные. По умолчанию true, если вся "
                "арматура задана шагом.",
            ),
        ),
        Number(
            "tributary_width",
            Text("Tributary width", "Ширина грузовой полосы"),
            dim.SPAN,
            above=0,
            optional=True,
            help=Text(
                "For loads of the kind area. For a slab it is section.width.",
                "Для нагрузок вида area. У плиты равна section.width.",
            ),
        ),
        SELF_WEIGHT,
        Number(
            "unit_weight",
            Text("Unit weight of the concrete", "Объёмный вес железобетона"),
            dim.UNIT_WEIGHT,
            default=unit_weight,
            above=0,
            usual=(12e3, 30e3),
            when=SELF_WEIGHT_FACTOR.when,
        ),
        Option(
            "slab_weight",
            Text("Weight of the slab beyond the section", "Вес плиты за пределами сечения"),
            list(SLAB_WEIGHTS),
            names=SLAB_WEIGHTS,
            optional=True,
            fixed=True,
            when=SELF_WEIGHT_FACTOR.when,
            help=Text(
                "Where the tributary width is more than the flange. If it is not given, that weight is left out, "
                "with a warning.",
                "Если грузовая полоса шире полки. Если значение не задано, этот вес не учитывается, с предупреждением.",
            ),
        ),
        *own,
        _length("flange_overhang", FLANGE_OVERHANG, _UNCONFIRMED),
        *DEFLECTION_LIMITS,
    ]
    return Table("beam", Text("Beam", "Балка"), inputs)


SUPPORTS = supports_input(
    [
        _length("width", _SUPPORT_WIDTH, Text("In place of beam.support_width.", "Вместо beam.support_width.")),
        _length(
            "extension",
            Text("Top surface beyond the end of the beam", "Верхняя грань за концом балки"),
            Text(
                "At a fixed end: how far composite on top can run on, as onto the floor behind a balcony.",
                "У защемлённого конца: насколько можно завести верхний композит, например на перекрытие за балконом.",
            ),
        ),
    ]
)


def member_loads_input(factor_help: Words, sustained_help: Words) -> Rows:
    kinds = LOAD_KINDS | {"area": Text("over the area", "по площади")}
    kind, *others = LOAD_INPUTS
    spread = When("kind", "uniform", "linear", "area")

    def share(key: str, label: Text, help: Words, when: When | None = None) -> Number:
        return Number(key, label, least=0, most=1, optional=True, when=when, help=help)

    return loads_input(
        [
            Option("kind", kind.label, list(kinds), names=kinds, fixed=True),
            Option(
                "case",
                Text("Case", "Загружение"),
                list(CASES),
                names=CASES,
                fixed=True,
                help=Text(
                    "Live load stands on whichever spans make an effect worst.",
                    "Временная нагрузка ставится в пролёты самым невыгодным образом.",
                ),
            ),
            *(replace(spec, when=spread) if spec.key in ("start", "end") else spec for spec in others),
            Number(
                "value",
                Text("Intensity", "Интенсивность"),
                dim.AREA_LOAD,
                symbol="p",
                when=When("kind", "area"),
                help=Text("Positive downwards.", "Положительна вниз."),
            ),
            Number(
                "factor",
                Text("Load factor", "Коэффициент надёжности по нагрузке"),
                symbol="γ_f",
                above=0,
                usual=(0.9, 2),
                optional=True,
                help=factor_help,
            ),
            share("sustained", Text("Long-term share", "Длительная доля"), sustained_help, When("case", "live")),
            share(
                "at_bonding",
                Text("Share that acts at bonding", "Доля, действующая при наклейке"),
                Text(
                    "1 for dead load and 0 for live load by default.",
                    "По умолчанию 1 для постоянной нагрузки и 0 для временной.",
                ),
            ),
        ]
    )


def member_bars_input(material: Sequence[Input]) -> Rows:
    spacing = _length(
        "spacing", Text("Spacing", "Шаг"), Text("In place of count, for a slab.", "Вместо count, для плиты."), "s", None
    )
    extent = extent_inputs(
        Text(
            "Where the bars are fully anchored, if not along the whole beam.",
            "Место, где стержни полностью заанкерены, если они идут не по всей длине балки.",
        )
    )
    return bars_input([replace(spacing, above=0, usual=(0.04, 1)), *material, *extent])


_SPACING = replace(
    _length(
        "spacing",
        Text("Spacing of the strips", "Шаг полос"),
        Text("In place of strips, for a slab.", "Вместо strips, для плиты."),
        "s_f",
        None,
    ),
    above=0,
)
_EXTENT = extent_inputs(
    Text(
        "Of the layer on the concrete. By default it is as short as the anchorage allows.",
        "Слоя, наклеенного на бетон. По умолчанию он настолько короток, насколько позволяет анкеровка.",
    )
)
MEMBER_LAYOUT: list[Input] = [
    replace(LAYERS, optional=True),
    replace(WIDTH, optional=True),
    STRIPS,
    _SPACING,
    *_EXTENT,
    LABOUR,
]
ZONES = Named(
    "zones",
    Text("Zone", "Участок"),
    [
        Name("product", Text("Chosen product", "Принятый материал"), optional=True, listed_in="composite.products"),
        *MEMBER_LAYOUT[:2],
        replace(STRIPS, default=None, optional=True),
        _SPACING,
        *_EXTENT,
    ],
    optional=True,
    settings=True,
    known_names=[f"{place}_{number}" for place in ("span", "support") for number in range(1, 9)],
    help=Text(
        "What differs from [composite] in span_1, span_2 … or over support_1, support_2 …, counted from the left.",
        "Отличия от [composite] в пролёте span_1, span_2 … или над опорой support_1, support_2 …, считая слева.",
    ),
)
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
            _length(
                "development_length",
                DEVELOPMENT,
                Text("In place of ldf of ACI 440.2R.", "Вместо ldf по ACI 440.2R."),
                "l_{df}",
                None,
            ),
            above=0,
        ),
        _length(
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
