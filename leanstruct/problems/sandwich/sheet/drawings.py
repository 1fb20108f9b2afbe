"""The rod to scale."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Text, Values
from leanstruct.core.dimensions import FORCE, LENGTH, MOMENT, PRESSURE, SPAN
from leanstruct.core.figures import Arrow, Drawing, Label, Line, Measure, Polygon, Shape, Support
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import LOAD_KEYS, column, thicknesses


def _layers(values: Values) -> Iterator[tuple[str, float, float]]:
    """The layers that are there, each with the heights of its bottom and its top."""
    sizes = thicknesses(values)[0].tolist()
    for index, layer in enumerate(LAYERS):
        if sizes[index] > 0:
            yield layer, sum(sizes[index + 1 :]), sum(sizes[index:])


def _bands(values: Values, extent: float) -> list[Shape]:
    return [
        Polygon([(0, low), (extent, low), (extent, high), (0, high)], "core" if layer == "core" else "metal")
        for layer, low, high in _layers(values)
    ]


def cross_section(values: Values) -> Drawing:
    width, depth = values["rod.width"].item(), float(thicknesses(values).sum())
    shapes = [*_bands(values, width), Measure((0, 0), (width, 0), "below"), Measure((0, 0), (0, depth), "left")]
    for layer, low, high in _layers(values):
        name = Text("{name},").format(name=values.option(f"{layer}.material"))
        shapes.append(Label((width, (low + high) / 2), name, "right", high - low, LENGTH))
    return Drawing(Text("Cross-section", "Поперечное сечение"), shapes)


def elevation(values: Values) -> Drawing:
    length, depth = values["rod.length"].item(), float(thicknesses(values).sum())
    supports = {
        "clamped": [Support((0, depth / 2), "fixed", "left"), Support((length, depth / 2), "fixed", "right")],
        "simple": [Support((0, 0), "pinned"), Support((length, 0), "roller")],
        "cantilever": [Support((0, depth / 2), "fixed", "left")],
    }[values.option("rod.supports")]
    shapes = [*_bands(values, length), *supports, *_loads(values, length, depth)]
    shapes.append(Measure((0, 0), (length, 0), "below", SPAN, tier=2))
    return Drawing(
        Text("The rod and the loads of the first half-cycle", "Стержень и нагрузки первого полуцикла"), shapes
    )


def _loads(values: Values, length: float, depth: float) -> Iterator[Shape]:
    load = {key: column(values, f"load.{key}").item() for key in LOAD_KEYS}
    arrow_length = length / 16
    middle = values["bottom.thickness"].item() + values["core.thickness"].item() / 2

    def arrow(key: str, tail: tuple[float, float], head: tuple[float, float]) -> Arrow:
        return Arrow(tail, head) if load[key] > 0 else Arrow(head, tail)

    if load["pressure"]:
        yield from (
            arrow("pressure", (x, depth + arrow_length), (x, depth)) for x in np.linspace(0, length, 13).tolist()
        )
        yield Label((length / 2, depth + arrow_length), Text("q ="), "above", abs(load["pressure"]), PRESSURE)
    if load["traction"]:
        yield from (
            arrow("traction", (x * arrow_length, middle), ((x + 1) * arrow_length, middle)) for x in range(1, 15, 2)
        )
        yield Label((length / 2, 0), Text("p ="), "below", abs(load["traction"]), PRESSURE)
    if load["axial_force"]:
        yield arrow("axial_force", (length, middle), (length + 1.5 * arrow_length, middle))
        yield Label((length + 1.5 * arrow_length, middle), Text("N ="), "right", abs(load["axial_force"]), FORCE)
    if load["end_force"]:
        yield arrow("end_force", (length, depth + 2.5 * arrow_length), (length, depth))
        yield Label((length, depth + 2.5 * arrow_length), Text("Q ="), "above", abs(load["end_force"]), FORCE)
    for key, x, side in (("start_moment", 0.0, -1), ("end_moment", length, 1)):
        if load[key]:
            turn = np.linspace(-1, 1, 9) * np.sign(load[key])
            arc = [
                (x + side * arrow_length * np.cos(angle), middle + arrow_length * np.sin(angle))
                for angle in turn.tolist()
            ]
            yield from (Line(arc[:-2], "load"), Arrow(arc[-3], arc[-1]))
            place = (x + side * arrow_length * 0.7, middle + 1.2 * arrow_length)
            yield Label(place, Text("M ="), "right" if side > 0 else "left", abs(load[key]), MOMENT)
