"""The outline and the rows of bars that the concrete section and the bimodular beam share."""

from collections.abc import Iterator, Sequence

import numpy as np

from leanstruct.core import Array, Conflict, Fault, Text, Values
from leanstruct.core.dimensions import AREA, COUNT, LENGTH, NUMBER
from leanstruct.core.figures import Circle, Label, Line, Measure, Polygon, Shape
from leanstruct.core.inputs import Input, Number, Option, Rows, Table, When
from leanstruct.mechanics.outline import BarRow, Outline, bar_area, crowded, i_section, rectangle, tee

SHAPES = {
    "rectangle": Text("rectangle", "прямоугольник"),
    "tee": Text("tee", "тавр"),
    "i": Text("I-section", "двутавр"),
}
FACES = {"bottom": Text("bottom", "нижняя"), "top": Text("top", "верхняя")}


def _size(key: str, label: Text, symbol: str, when: When | None = None, optional: bool = False) -> Number:
    return Number(key, label, LENGTH, symbol=symbol, above=0, usual=(0.02, 5), when=when, optional=optional)


def section_input(shapes: Sequence[str]) -> Table:
    flanged = When("shape", *(shape for shape in shapes if shape != "rectangle"))
    inputs = [
        Option("shape", Text("Shape", "Форма"), shapes, default="rectangle", names=SHAPES),
        _size("width", Text("Width of the web", "Ширина ребра"), "b"),
        _size("depth", Text("Overall depth", "Высота сечения"), "h"),
        _size("flange_width", Text("Width of the top flange", "Ширина верхней полки"), "b'_f", flanged),
        _size("flange_depth", Text("Depth of the top flange", "Толщина верхней полки"), "h'_f", flanged),
    ]
    if "i" in shapes:
        lower_width = Text("Width of the bottom flange, if it differs", "Ширина нижней полки")
        lower_depth = Text("Depth of the bottom flange, if it differs", "Толщина нижней полки")
        inputs.append(_size("bottom_flange_width", lower_width, "b_f", When("shape", "i"), optional=True))
        inputs.append(_size("bottom_flange_depth", lower_depth, "h_f", When("shape", "i"), optional=True))
    return Table("section", Text("Section", "Сечение"), inputs)


def bars_input(material: Sequence[Input], optional: bool = False) -> Rows:
    """The geometry of a row, followed by the problem's own inputs for its material."""
    diameter, offset = Text("Diameter", "Диаметр"), Text("From the face to the axis", "Расстояние от грани до оси")
    area = Text("Area of the row", "Площадь ряда")
    geometry = [
        Option("face", Text("Face", "Грань"), list(FACES), names=FACES),
        Number("count", Text("Number of bars", "Число стержней"), COUNT, symbol="n_s", least=0, optional=True),
        Number("diameter", diameter, LENGTH, symbol="d", above=0, usual=(0.003, 0.08), optional=True),
        Number(
            "area",
            area,
            AREA,
            symbol="A_s",
            least=0,
            usual=(5e-6, 0.1),
            optional=True,
            help=Text("In place of count.", "Вместо count."),
        ),
        Number("offset", offset, LENGTH, symbol="a", above=0, usual=(0.008, 5)),
    ]
    return Rows("bars", Text("Row of bars", "Ряд арматуры"), [*geometry, *material], optional=optional, most=50)


def read_outline(values: Values) -> Outline:
    section = values.table("section")
    if section.option("shape") == "rectangle":
        return rectangle(section["width"], section["depth"])
    top = section["flange_width"], section["flange_depth"]
    if section.option("shape") == "tee":
        return tee(section["width"], section["depth"], *top)
    width, depth = section.get("bottom_flange_width"), section.get("bottom_flange_depth")
    bottom = top[0] if width is None else width, top[1] if depth is None else depth
    return i_section(section["width"], section["depth"], top, bottom)


def bar_height(row: Values, outline: Outline) -> Array:
    """Return the height of the bars' axes above the bottom face, in m."""
    return row["offset"] if row.option("face") == "bottom" else outline.depth - row["offset"]


def read_bar_row(row: Values, outline: Outline) -> BarRow:
    area = row["area"] if "area" in row else bar_area(row["count"], row["diameter"])
    return BarRow(bar_height(row, outline), area, row.get("diameter"), row.get("count"))


def section_conflicts(values: Values, bars: Sequence[BarRow] | None = None) -> Iterator[Conflict]:
    """Yield what is wrong with the outline and the bars. These are as typed, unless a beam gives those at a station."""
    outline = read_outline(values)
    if len(outline.strips) > 1:
        web = outline.strips[-2]
        no_web = Fault(
            "section.flange_depth",
            Text("the flanges leave no web", "между полками не остаётся стенки"),
            Text("Make them thinner than section.depth", "Их общая толщина должна быть меньше section.depth"),
        )
        yield Conflict(no_web, web.top <= web.bottom)
        for key in ("section.flange_width", "section.bottom_flange_width"):
            if key in values:
                yield Conflict(
                    Fault(
                        key,
                        Text("the flange is narrower than the web", "полка уже стенки"),
                        Text("Widen it", "Увеличьте её ширину"),
                    ),
                    values[key] < web.width,
                    fit=True,
                )
    rows = values.rows("bars")
    if bars is None:
        vague = [
            row for row in rows if ("area" in row) == ("count" in row) or ("count" in row and "diameter" not in row)
        ]
        cause = Text(
            "a row needs either count and diameter, or area", "для ряда нужны либо count и diameter, либо area"
        )
        remedy = Text("Give one of the two", "Задайте одно из двух")
        yield from (Conflict(Fault(row.path(), cause, remedy)) for row in vague)
        bars = [] if vague else [read_bar_row(row, outline) for row in rows]
    for row, own in zip(rows, bars, strict=False):
        radius = 0 if values.drawn else own.radius  # the equations need only the axis inside
        inside = (own.height > radius) & (own.height + radius < outline.depth)
        remedy = Text(
            "The offset runs from the face to the axis of the bars",
            "Расстояние offset отсчитывается от грани до оси стержней",
        )
        yield Conflict(
            Fault(
                row.path("offset"),
                Text("the bars lie outside the section", "стержни выходят за пределы сечения"),
                remedy,
            ),
            (own.area > 0) & ~inside,
        )
        cause = Text(
            "the bars, with any others at their level, do not fit side by side in the width",
            "стержни вместе с другими на том же уровне не помещаются по ширине сечения",
        )
        yield Conflict(
            Fault(row.path(), cause, Text("Move some to another level", "Перенесите часть стержней в другой ряд")),
            inside & crowded(own, bars, outline),
            fit=True,
        )


def draw_section(outline: Outline, rows: Sequence[BarRow], annotated: bool = False) -> list[Shape]:
    """One design's outline, bars and main sizes, about the line x = 0. If `annotated`, each row is labelled too."""
    right = [(s.width.item() / 2, y.item()) for s in outline.strips for y in (s.bottom, s.top)]
    (low, _), (high, depth) = right[0], right[-1]
    shapes: list[Shape] = [Polygon([*right, *((-x, y) for x, y in reversed(right))], "concrete")]
    shapes += _draw_bars([row for row in rows if row.area.item() > 0], outline)
    shapes.append(Measure((-low, 0), (low, 0), "below"))
    if high != low:
        shapes.append(Measure((-high, depth), (high, depth), "above"))
    shapes.append(Measure((-max(low, high), 0), (-max(low, high), depth), "left", tier=3 if annotated and rows else 1))
    return [*shapes, *(_annotations(outline, rows) if annotated else ())]


def _annotations(outline: Outline, rows: Sequence[BarRow]) -> Iterator[Shape]:
    """On the right each row and its clear cover; on the left the distance from each face to the nearest axis."""
    depth, edge = outline.depth.item(), max(strip.width.item() for strip in outline.strips) / 2
    present = [(number, row) for number, row in enumerate(rows, 1) if row.area.item() > 0]
    heights = [row.height.item() for _, row in present]
    for face, nearest in ((0.0, min(heights, default=depth)), (depth, max(heights, default=0.0))):
        if abs(nearest - face) <= depth / 2:
            yield Measure((-edge, face), (-edge, nearest), "left")
    if len(outline.strips) > 1:
        yield Measure((-edge, outline.strips[-1].bottom.item()), (-edge, depth), "left", tier=2)
    for (number, row), height in zip(present, heights, strict=True):
        end, name = (edge + 0.05 * depth, height), Text("Row {number}:", "Ряд {number}:").format(number=number)
        yield Line([(_half_spread(row, outline), height), end], "outline")
        if row.count is None or row.diameter is None:
            words, size, dimension = name, row.area.item(), AREA
        else:
            count = NUMBER.text(row.count.item(), digits=3)
            words, size, dimension = (
                Text("{name} {count} Ø").format(name=name, count=count),
                row.diameter.item(),
                LENGTH,
            )
        cover = min(height, depth - height) - float(np.max(row.radius))
        outermost = dimension is LENGTH and height in (min(heights), max(heights))
        below = (Text("clear cover", "защитный слой"), cover) if outermost else None
        yield Label(end, words, "right", size, dimension, below)


def _half_spread(row: BarRow, outline: Outline) -> float:
    """Return the distance of the outer bars from the axis, in m. A study does not give it, so it is a guess."""
    height, half = row.height.item(), outline.width_at(row.height).item() / 2
    return float(half - min(height, outline.depth.item() - height, 0.4 * half))


def _draw_bars(rows: Sequence[BarRow], outline: Outline) -> Iterator[Shape]:
    """Rows that share a level are spread over the width together, so that no bar hides another."""
    levels: list[list[BarRow]] = []
    for row in sorted(rows, key=lambda row: row.height.item()):
        if row.count is None or row.diameter is None:
            yield Line([(side * _half_spread(row, outline), row.height.item()) for side in (-1, 1)], "metal")
        elif levels and row.height - levels[-1][0].height < row.radius + levels[-1][0].radius:
            levels[-1].append(row)
        else:
            levels.append([row])
    for level in levels:
        # The rows with an even number come first, and fill the places from the outside inwards.
        counted = [(row, max(round(float(np.max(row.count or 0))), 1)) for row in level]
        bars = [row for row, count in sorted(counted, key=lambda pair: pair[1] % 2) for _ in range(count)]
        spread = _half_spread(level[0], outline)
        places = np.linspace(-spread, spread, len(bars)).tolist() if len(bars) > 1 else [0.0]
        for x, row in zip(sorted(places, key=lambda x: -round(abs(x), 9)), bars, strict=True):
            yield Circle((x, row.height.item()), row.radius.item())
