"""The works of a column: bands of sheet that meet edge to edge, each layer closed with a lap."""

import math
from dataclasses import replace
from itertools import pairwise

from leanstruct.core import Text, Values
from leanstruct.core.dimensions import SPAN
from leanstruct.core.figures import Callout, Drawing, Measure, Shape
from leanstruct.core.works import Works
from leanstruct.problems.concrete.column.analysis import ColumnAnalysis
from leanstruct.problems.concrete.column.sheet.drawings import section_drawing
from leanstruct.problems.concrete.works.shapes import box
from leanstruct.problems.concrete.works.takeoff import Takeoff, ordered_product

ROUNDED_CORNERS = Text("Corners rounded", "Скруглено углов")
_BAND, _BANDS = Text("Band", "Пояс"), Text("Band, layers: {n}", "Пояс, слоёв: {n}")
_NOTE = Text(
    "x runs from the foot. The bands meet edge to edge, and each layer is a piece of its own, closed with its lap.",
    "Координата x — от низа колонны. Пояса укладываются встык; каждый слой — отдельная заготовка с нахлёстом.",
)


def column_works(values: Values, analysis: ColumnAnalysis) -> Works:
    wraps, takeoff = analysis.wraps, Takeoff(values)
    height, width, layers = wraps.height.item(), analysis.column.width.item(), int(wraps.layers.item())
    shapes: list[Shape] = [box(0, width, 0, height, "concrete"), Measure((0, 0), (width, 0), "below", bare=True)]
    shapes.append(Measure((0, 0), (0, height), "left", tier=1 + bool(layers), bare=True))
    perimeter, lap = wraps.perimeter.item(), wraps.lap.item()
    for low, high, count in _bands(height, ordered_product(wraps.product).widths) if layers else ():
        kind, band = _BANDS.format(n=layers) if layers > 1 else _BAND, (high - low) / count
        size = band, perimeter, count * layers, lap
        mark = takeoff.cut(_BAND, kind, Text("All round", "По периметру"), wraps.product, *size, extent=(low, high))
        edges = [low + number * band for number in range(count + 1)]
        shapes += [box(0, width, *ends, "composite", 0.4, "WRAPS") for ends in pairwise(edges)]
        shapes.append(Measure((0, low), (0, high), "left", bare=True, repeats=count))
        shapes.append(Callout((width, high - band / 2), str(mark), "right"))
    if layers:
        takeoff.bond(wraps.product, perimeter * height, layers * (perimeter + lap) * height)
        takeoff.supply(ROUNDED_CORNERS, wraps.corner_length.item(), SPAN)
    section = section_drawing(analysis.column, wraps)
    sizes = [replace(shape, bare=True) if isinstance(shape, Measure) else shape for shape in section.shapes]
    views = [
        Drawing(Text("Elevation", "Вид сбоку"), shapes),
        Drawing(Text("Wrapped section", "Сечение с обоймой"), sizes, small=True),
    ]
    return takeoff.works(views, [_NOTE])


def _bands(height: float, widths: tuple[float, ...]) -> list[tuple[float, float, int]]:
    """Return the foot, the head and the number of the bands of the widest roll, and of the narrower one on top."""
    widest = max(widths, default=height)
    count = math.floor(height / widest + 1e-9)
    runs = [(0.0, count * widest, count), (count * widest, height, 1)]
    return [run for run in runs if run[1] - run[0] > 1e-6]
