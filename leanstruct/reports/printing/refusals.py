"""What a figure may hold that cannot be printed. It is refused by name, since it must not vanish in silence."""

from collections.abc import Collection, Iterator, Sequence

from leanstruct.core import Fault, StudyError, Text
from leanstruct.reports.printing.bars import HATCHES
from leanstruct.reports.printing.styles import MARKERS, Settings

_OF_TRACES = {
    "fill": ("none", "toself", "tozerox", "tozeroy", "tonextx", "tonexty"),
    "line.shape": ("linear", "hv", "vh", "hvh"),
    "contours.type": ("levels",),
    "marker.pattern.shape": tuple(HATCHES),
    "marker.sizemode": ("diameter",),
    "texttemplate": (),
    "stackgroup": (),
    "fillpattern": (),
    "fillgradient": (),
    "error_z": (),
}
_OF_LAYOUT = {"barnorm": ("",), "images": (), "scattermode": ("overlay",)}
_OF_AXES = {"type": ("-", "linear", "log", "category"), "overlaying": (), "rangebreaks": ()}
_OF_SHAPES = {"type": ("line", "rect"), "label.text": ()}
"""For each setting, the values that can be printed."""


def refuse_unprintable(traces: Sequence[Settings], layout: Settings, kinds: Collection[str]) -> None:
    name = next(_unprintable(traces, layout, kinds), None)
    if name:
        cause = Text("Plotly's {name} cannot be printed here", "элемент Plotly {name} здесь не поддерживается")
        remedy = Text("Use Plotly's own write_image", "Воспользуйтесь функцией Plotly write_image")
        raise StudyError(Fault("figure", cause.format(name=name), remedy))


def _unprintable(traces: Sequence[Settings], layout: Settings, kinds: Collection[str]) -> Iterator[str]:
    for trace in traces:
        kind = trace.get("type", "scatter")
        if kind not in kinds:
            yield kind
        yield from _others(trace, _OF_TRACES)
        symbol = trace.get("marker", {}).get("symbol", "circle")
        if not isinstance(symbol, str) or symbol.removesuffix("-open") not in MARKERS:
            yield f"marker.symbol {symbol!s:.40}"
        for key in "xy":
            if any(not isinstance(value, str | int | float | None) for value in trace.get(key, ())):
                yield f"{key}: {type(trace[key][0]).__name__}"
            if kind == "scatter3d" and f"error_{key}" in trace:
                yield f"error_{key}"
    yield from _others(layout, _OF_LAYOUT)
    for name, part in layout.items():
        yield from _others(part, _OF_AXES) if name[1:5] == "axis" else ()
    for shape in layout.get("shapes", ()):
        yield from _others({"type": "path"} | shape, _OF_SHAPES)


def _others(settings: Settings, printable: dict[str, tuple[str, ...]]) -> Iterator[str]:
    for path, allowed in printable.items():
        value: object = settings
        for key in path.split("."):
            value = value.get(key) if isinstance(value, dict) else None
        if value is not None and value not in allowed:
            yield f"{path} {value}" if allowed and isinstance(value, str) else path
