"""What a study of a whole beam gives, beyond the inputs of its sections."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Input, Name, Named, Number, Numbers, Option, Rows, Table, When
from leanstruct.problems.concrete.inputs import LABOUR, LAYERS, STRIPS, WIDTH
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
ZONE_KEYS = ("product", "layers", "width", "strips", "spacing", "start", "end")
"""The keys in which the composite may differ from zone to zone."""
DEVELOPMENT = Text("Development length", "Длина анкеровки")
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

_UNCONFIRMED = "In place of a rule that no source confirmed."
_SUPPORT_WIDTH = Text("Width of the support", "Ширина опоры")


def _length(key: str, label: Text, help: str, symbol: str = "", least: float | None = 0) -> Number:
    return Number(key, label, dim.LENGTH, symbol=symbol, least=least, optional=True, help=help)


def extent_inputs(help: str) -> list[Input]:
    ends = (("start", Text("Start", "Начало"), "x_1"), ("end", Text("End", "Конец"), "x_2"))
    return [Number(key, label, dim.SPAN, symbol=symbol, optional=True, help=help) for key, label, symbol in ends]


def beam_input(unit_weight: float, own: Sequence[Input]) -> Table:
    span = Number("span", Text("Span", "Пролёт"), dim.SPAN, symbol="l", least=0, usual=(0.5, 50))
    inputs = [
        replace(LENGTH_INPUT, optional=True, help="With any overhangs. Without [[supports]] it is one simple span."),
        Numbers(
            "spans",
            Text("Spans", "Пролёты"),
            span,
            most=29,
            optional=True,
            help="Of a continuous beam on pinned supports, in place of length and [[supports]].",
        ),
        _length("support_width", _SUPPORT_WIDTH, "The composite on the soffit must end clear of it."),
        Flag(
            "slab",
            Text("A strip of a one-way slab", "Полоса балочной плиты"),
            help="It takes no wraps and no clamps. By default true if all bars are given by their spacing.",
        ),
        Number(
            "tributary_width",
            Text("Tributary width", "Ширина грузовой полосы"),
            dim.SPAN,
            above=0,
            optional=True,
            help="For loads of the kind area. For a slab it is section.width.",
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
        *own,
        _length("flange_overhang", FLANGE_OVERHANG, _UNCONFIRMED),
        *DEFLECTION_LIMITS,
    ]
    return Table("beam", Text("Beam", "Балка"), inputs)


SUPPORTS = supports_input(
    [
        _length("width", _SUPPORT_WIDTH, "In place of beam.support_width."),
        _length(
            "extension",
            Text("Top surface beyond the end of the beam", "Верхняя грань за концом балки"),
            "At a fixed end: how far composite on top can run on, as onto the floor behind a balcony.",
        ),
    ]
)


def member_loads_input(factor_help: str, sustained_help: str) -> Rows:
    kinds = LOAD_KINDS | {"area": Text("over the area", "по площади")}
    kind, *others = LOAD_INPUTS
    spread = When("kind", "uniform", "linear", "area")

    def share(key: str, label: Text, help: str, when: When | None = None) -> Number:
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
                help="Live load stands on whichever spans make an effect worst.",
            ),
            *(replace(spec, when=spread) if spec.key in ("start", "end") else spec for spec in others),
            Number(
                "value",
                Text("Intensity", "Интенсивность"),
                dim.AREA_LOAD,
                symbol="p",
                when=When("kind", "area"),
                help="Positive downwards.",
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
                "1 for dead load and 0 for live load by default.",
            ),
        ]
    )


def member_bars_input(material: Sequence[Input]) -> Rows:
    spacing = _length("spacing", Text("Spacing", "Шаг"), "In place of count, for a slab.", "s", None)
    extent = extent_inputs("Where the bars are fully anchored, if not along the whole beam.")
    return bars_input([replace(spacing, above=0, usual=(0.04, 1)), *material, *extent])


_SPACING = replace(
    _length("spacing", Text("Spacing of the strips", "Шаг полос"), "In place of strips, for a slab.", "s_f", None),
    above=0,
)
_EXTENT = extent_inputs("Of the layer on the concrete. By default it is as short as the anchorage allows.")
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
        Name("product", Text("Chosen product", "Принятый материал"), optional=True),
        *MEMBER_LAYOUT[:2],
        replace(STRIPS, default=None, optional=True),
        _SPACING,
        *_EXTENT,
    ],
    optional=True,
    help="What differs from [composite] in span_1, span_2 … or over support_1, support_2 …, counted from the left.",
)
EVERYWHERE = Flag(
    "everywhere",
    Text("Along the whole beam", "По всей длине балки"),
    help="Else only where the bare beam fails in shear.",
)


def anchorage_input(step: float, own: Sequence[Input]) -> Table:
    inputs = [
        replace(_length("development_length", DEVELOPMENT, "In place of ldf of ACI 440.2R.", "l_{df}", None), above=0),
        _length("step", STEP, f"{step * 1e3:.0f} mm by default. No source confirmed it.", "Δl"),
        *own,
        Number("peeling_share", PEELING_LIMIT, above=0, optional=True, help="0.67 by default. No source confirmed it."),
        Name(
            "clamp",
            Text("Product of the clamps", "Материал обжимных хомутов"),
            optional=True,
            help="One of the composite's products. By default the sheet that makes the cheapest clamp.",
        ),
        Flag(
            "held",
            Text("The ends are held by other anchors", "Концы закреплены иными анкерами"),
            help="Such as bolted plates, designed elsewhere. Then peeling is not checked.",
        ),
        Flag(
            "keep_reserve",
            Text("The ends keep the reserve of the critical section", "Концы сохраняют запас опасного сечения"),
            help="The composite runs on until the bare section is utilised no more than that one. "
            "By default true if an objective or a limit is a result of the sections, such as load_factor.",
        ),
    ]
    return Table("anchorage", Text("Anchorage", "Анкеровка"), inputs)
