"""What a study of a whole beam gives, beyond the inputs of its sections."""

from collections.abc import Sequence
from dataclasses import replace

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Text, Words
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Input, Name, Named, Number, Numbers, Option, Rows, Table, When
from leanstruct.problems.concrete.inputs import GROOVE_COUNT, GROOVE_SETTINGS, LABOUR, LAYERS, STRIPS, WIDTH
from leanstruct.problems.concrete.limit_states.fire import FIRE_INPUT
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
SUPPORTED_BY = {
    "walls": Text("walls, on which it rests", "стены, на которые она опирается"),
    "beams": Text("beams, cast with it", "балки, монолитно связанные с ней"),
    "columns": Text("columns, cast with it", "колонны, монолитно связанные с ней"),
}
TOP_SURFACES = {
    "free": Text("free", "свободна"),
    "inaccessible": Text("cannot be reached", "недоступна"),
    "traffic": Text("carries traffic", "проезжая"),
}
BAR_ENDS = {
    "cut": Text("the bars' own ends", "концы стержней"),
    "anchored": Text("points of full anchorage", "места полной заанкеровки"),
}
MOST_SPANS, MOST_LAYERS = 29, 100
FACE_SHARE = Text(
    "Least moment at a face, over the fixed-end moment", "Наименьший момент по грани в долях момента защемления"
)
REDISTRIBUTION_LIMIT = Text("Redistribution that the code allows", "Перераспределение, допускаемое нормами")
BAR_DEVELOPMENT = Text("Development length of the bars", "Длина анкеровки стержней")
ZONE_KEYS = ("product", "layers", "width", "strips", "spacing", "count", "start", "end")
"""The keys in which the composite may differ from zone to zone."""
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

UNCONFIRMED = Text("In place of a rule that no source confirmed.", "Вместо правила, не подтверждённого источником.")
_SUPPORT_WIDTH = Text("Width of the support", "Ширина опоры")
_SUPPORTED_BY = Option(
    "supported_by",
    Text("The beam is supported by", "Опоры балки"),
    list(SUPPORTED_BY),
    names=SUPPORTED_BY,
    optional=True,
    fixed=True,
    help=Text(
        "Walls by default. On beams and columns, hogging is designed at their faces. Composite on top must pass beside "
        "a column.",
        "По умолчанию стены. При балках и колоннах опорный момент берётся по их граням. Верхний композит должен пройти "
        "сбоку от колонны.",
    ),
)


def length_input(key: str, label: Text, help: Words, symbol: str = "", least: float | None = 0) -> Number:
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
            most=MOST_SPANS,
            optional=True,
            help=Text(
                "Of a continuous beam on pinned supports, in place of length and [[supports]].",
                "Для неразрезной балки на шарнирных опорах, вместо length и [[supports]].",
            ),
        ),
        length_input(
            "support_width",
            _SUPPORT_WIDTH,
            Text(
                "The composite on the soffit must end clear of it.",
                "Композит на нижней грани не должен доходить до опоры.",
            ),
        ),
        _SUPPORTED_BY,
        length_input(
            "column_width",
            Text("Width of a column across the beam", "Ширина колонны поперёк балки"),
            Text(
                "By default that of the support or of the web, whichever is more.",
                "По умолчанию ширина опоры или ребра, смотря по тому, что больше.",
            ),
        ),
        Flag(
            "held_down",
            Text("The beam is held down at its supports", "Балка закреплена на опорах от отрыва"),
            help=Text(
                "By anchors that are designed elsewhere. Otherwise a beam on walls fails if a support lifts.",
                "Анкерами, рассчитанными отдельно. Иначе балка на стенах не проходит, если она отрывается от опоры.",
            ),
        ),
        Number(
            "redistribution",
            Text("Greatest redistribution", "Наибольшее перераспределение"),
            dim.SHARE,
            least=0,
            most=0.5,
            optional=True,
            help=Text(
                "The share by which the moment at a support without composite may be lowered. None by default.",
                "Доля, на которую можно снизить момент на опоре без композита. По умолчанию моменты не снижаются.",
            ),
        ),
        Option(
            "top",
            Text("The top surface", "Верхняя грань"),
            list(TOP_SURFACES),
            default="free",
            names=TOP_SURFACES,
            fixed=True,
            help=Text(
                "Under traffic it takes only bars and strips in grooves.",
                "На проезжей поверхности допускаются только стержни и полосы в пазах.",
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
        length_input("flange_overhang", FLANGE_OVERHANG, UNCONFIRMED),
        Number("face_share", FACE_SHARE, least=0, most=1, optional=True, help=UNCONFIRMED),
        Number(
            "redistribution_limit", REDISTRIBUTION_LIMIT, dim.SHARE, least=0, most=0.5, optional=True, help=UNCONFIRMED
        ),
        *DEFLECTION_LIMITS,
    ]
    return Table("beam", Text("Beam", "Балка"), inputs)


SUPPORTS = supports_input(
    [
        length_input("width", _SUPPORT_WIDTH, Text("In place of beam.support_width.", "Вместо beam.support_width.")),
        replace(_SUPPORTED_BY, help=Text("In place of beam.supported_by.", "Вместо beam.supported_by.")),
        length_input(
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
    spacing = length_input(
        "spacing", Text("Spacing", "Шаг"), Text("In place of count, for a slab.", "Вместо count, для плиты."), "s", None
    )
    extent = extent_inputs(
        Text(
            "If the bars do not run along the whole beam. Without it they are anchored in the end support.",
            "Если стержни идут не по всей длине балки. Без этого ключа они считаются заанкеренными в крайней опоре.",
        )
    )
    ends = Option(
        "ends",
        Text("Their start and end are", "Их начало и конец — это"),
        list(BAR_ENDS),
        names=BAR_ENDS,
        qualifier=True,
        optional=True,
        fixed=True,
        help=Text(
            "With cut, as on a drawing, their force grows over the development length. By default anchored.",
            "При cut, как на чертеже, усилие в них нарастает на длине анкеровки. По умолчанию anchored.",
        ),
    )
    development = replace(length_input("development_length", BAR_DEVELOPMENT, UNCONFIRMED, "l_d", None), above=0)
    own = [*extent, ends, replace(development, when=When("ends", "cut"))]
    return bars_input([replace(spacing, above=0, usual=(0.04, 1)), *material, *own])


_SPACING = replace(
    length_input(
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
_STRIPS = replace(STRIPS, most=MOST_LAYERS)
_GROOVES = replace(GROOVE_COUNT, most=MOST_LAYERS)
MEMBER_LAYOUT: list[Input] = [
    replace(LAYERS, optional=True, most=MOST_LAYERS),
    replace(WIDTH, optional=True),
    _STRIPS,
    _SPACING,
    _GROOVES,
    *_EXTENT,
    LABOUR,
    *GROOVE_SETTINGS,
]
ZONES = Named(
    "zones",
    Text("Zone", "Участок"),
    [
        Name("product", Text("Chosen product", "Принятый материал"), optional=True, listed_in="composite.products"),
        *MEMBER_LAYOUT[:2],
        replace(_STRIPS, default=None, optional=True),
        _SPACING,
        _GROOVES,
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
FIRE = replace(
    FIRE_INPUT,
    inputs=[
        *FIRE_INPUT.inputs,
        Number(
            "live_share",
            Text("Share of the live load that acts in a fire", "Доля временной нагрузки при пожаре"),
            least=0,
            most=1,
            optional=True,
            help=Text(
                "By default all of it under ACI, and its long-term share under SP. No load has a factor.",
                "По умолчанию вся нагрузка по ACI и её длительная доля по СП. Коэффициенты надёжности не вводятся.",
            ),
        ),
    ],
)


def deflection_input(own: Sequence[Input]) -> Table:
    by_code = Flag(
        "by_code",
        Text("The code's limits apply", "Действуют пределы по нормам"),
        default=True,
        help=Text(
            "They hold beside beam.deflection_ratio and beam.deflection_limit, which limit the total.",
            "Они действуют вместе с beam.deflection_ratio и beam.deflection_limit, ограничивающими полный прогиб.",
        ),
    )
    return Table("deflection", Text("Deflection", "Прогиб"), [by_code, *own], settings=True)
