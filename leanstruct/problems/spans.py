"""The supports and the loads that the concrete beam and the bimodular beam share."""

from collections.abc import Iterator, Sequence

import numpy as np

from leanstruct.constraints.model_range import Proportion
from leanstruct.core import Array, Conflict, Fault, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.inputs import Flag, Input, Number, Option, Rows, When
from leanstruct.mechanics.beam.loads import Couple, Distributed, Force, Load
from leanstruct.mechanics.beam.supports import Support, arrange

SUPPORT_KINDS = {"pinned": Text("pinned", "шарнирная"), "fixed": Text("fixed", "заделка")}
LOAD_KINDS = {
    "uniform": Text("uniform", "равномерная"),
    "linear": Text("linearly varying", "линейно изменяющаяся"),
    "point": Text("point force", "сосредоточенная сила"),
    "moment": Text("moment", "сосредоточенный момент"),
}
_FROM_LEFT = Text("From the left end.", "От левого конца.")
_KIND = Text("Kind", "Вид")
LENGTH_INPUT = Number(
    "length",
    Text("Length", "Длина"),
    dim.SPAN,
    symbol="L",
    above=0,
    usual=(0.2, 200),
    help=Text("With any overhangs.", "Вместе с консолями."),
)
SELF_WEIGHT = Flag("self_weight", Text("Add the self-weight", "Учитывать собственный вес"), default=True)
SELF_WEIGHT_FACTOR = Number(
    "self_weight_factor",
    Text("Load factor on the self-weight", "Коэффициент надёжности для собственного веса"),
    symbol="γ_f",
    default=1.0,
    above=0,
    usual=(0.8, 1.6),
    when=When("self_weight", True),
)
DEFLECTION_LIMITS = (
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
        help=Text(
            "250 allows span/250 in every span. The span of an overhang is twice its length.",
            "При 250 в каждом пролёте допускается прогиб l/250. Для консоли l равна удвоенному вылету.",
        ),
    ),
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
SUPPORT_INPUTS = (
    Option("kind", _KIND, list(SUPPORT_KINDS), default="pinned", names=SUPPORT_KINDS),
    Number("position", Text("Position of the support", "Координата опоры"), dim.SPAN, symbol="x", help=_FROM_LEFT),
    Flag(
        "from_right",
        Text("Measured from the right end", "Отсчёт от правого конца"),
        help=Text(
            "Then the support follows the end when the length varies.",
            "Тогда при изменении длины опора смещается вместе с концом.",
        ),
    ),
)
_SPREAD = When("kind", "uniform", "linear")
LOAD_INPUTS = (
    Option("kind", _KIND, list(LOAD_KINDS), names=LOAD_KINDS, fixed=True),
    Number(
        "value",
        Text("Intensity", "Интенсивность"),
        dim.LINE_LOAD,
        symbol="q",
        when=_SPREAD,
        help=Text(
            "Positive downwards. For a linear load, at its start.",
            "Положительна вниз. Для линейной нагрузки задаётся в её начале.",
        ),
    ),
    Number(
        "value",
        Text("Force", "Сила"),
        dim.FORCE,
        symbol="F",
        when=When("kind", "point"),
        help=Text("Positive downwards.", "Положительна вниз."),
    ),
    Number(
        "value",
        Text("Moment", "Момент"),
        dim.MOMENT,
        symbol="M",
        when=When("kind", "moment"),
        help=Text("Positive clockwise.", "Положителен по часовой стрелке."),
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
        "start",
        Text("Start", "Начало"),
        dim.SPAN,
        symbol="x_1",
        optional=True,
        when=_SPREAD,
        help=Text("Else the left end.", "По умолчанию левый конец."),
    ),
    Number(
        "end",
        Text("End", "Конец"),
        dim.SPAN,
        symbol="x_2",
        optional=True,
        when=_SPREAD,
        help=Text("Else the right end.", "По умолчанию правый конец."),
    ),
)


def supports_input(own: Sequence[Input] = ()) -> Rows:
    return Rows("supports", Text("Support", "Опора"), [*SUPPORT_INPUTS, *own], optional=True, most=30)


def loads_input(inputs: Sequence[Input] = LOAD_INPUTS) -> Rows:
    return Rows("loads", Text("Load", "Нагрузка"), inputs, optional=True, most=100, load=True)


def read_support(row: Values, length: Array) -> Support:
    position = row["position"]
    # Rounded as typed lengths are, so that 0.3 m from the right of 3 m is exactly under a load at 2.7 m.
    if row.flag("from_right"):
        position = np.where(position == 0, length, np.minimum(np.round(length - position, 12), length))
    return Support(position, row.option("kind") == "fixed")


def read_load(row: Values, length: Array) -> Load:
    kind = row.option("kind")
    if kind in ("point", "moment"):
        return (Force if kind == "point" else Couple)(row["position"], row["value"])
    start, end = row.get("start"), row.get("end")
    last = row["value_end" if kind == "linear" else "value"]
    return Distributed(np.zeros(1) if start is None else start, length if end is None else end, row["value"], last)


def off_the_beam(row: Values, key: str, cause: Text, length: Array) -> Conflict:
    remedy = Text("Give a position from 0 to beam.length", "Задайте координату от 0 до beam.length")
    return Conflict(Fault(row.path(key), cause, remedy), (row[key] < 0) | (row[key] > length))


def support_conflicts(rows: list[Values], length: Array) -> Iterator[Conflict]:
    off = Text("the support is off the beam", "опора находится за пределами балки")
    yield from (off_the_beam(row, "position", off, length) for row in rows)
    supports = [read_support(row, length) for row in rows]
    if any(support.fixed for support in supports):
        return
    mechanism = Text("the beam is a mechanism: {cause}", "балка геометрически изменяема: {cause}")
    remedy = Text(
        'Give it two [[supports]] at different positions, or one with kind = "fixed"',
        'Задайте две опоры [[supports]] в разных точках или одну с kind = "fixed"',
    )
    if len(supports) < 2:
        turns = Text("it can turn about its only support", "она поворачивается вокруг единственной опоры")
        cause = turns if supports else Text("it has no support", "у неё нет опор")
        yield Conflict(Fault("supports", mechanism.format(cause=cause), remedy))
    else:
        cause = Text("its pinned supports all stand at one point", "все её шарнирные опоры стоят в одной точке")
        yield Conflict(
            Fault("supports", mechanism.format(cause=cause), remedy), arrange(supports, length).redundants < 0
        )


def load_conflicts(row: Values, length: Array) -> Iterator[Conflict]:
    off = Text("the load is off the beam", "нагрузка находится за пределами балки")
    yield from (off_the_beam(row, key, off, length) for key in ("position", "start", "end") if key in row)
    load = read_load(row, length)
    if isinstance(load, Distributed):
        cause = Text("the load has no length", "у нагрузки нет длины")
        remedy = Text("Put its start to the left of its end", "Поставьте её начало левее конца")
        yield Conflict(Fault(row.path(), cause, remedy), load.end <= load.start)
