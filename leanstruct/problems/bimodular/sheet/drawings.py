"""The beam and its section, to scale."""

from leanstruct.core import Text, Values
from leanstruct.core.figures import Drawing, Label, Line, Polygon, Shape
from leanstruct.mechanics.bimodular import HOGGING, SAGGING
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.section import draw_section, read_bar_row, read_outline
from leanstruct.problems.span_drawing import draw_loads, draw_supports
from leanstruct.problems.spans import read_load


def cross_section(values: Values, annotated: bool = False) -> Drawing:
    outline = read_outline(values)
    rows = [read_bar_row(row, outline) for row in values.rows("bars")]
    return Drawing(Text("Section", "Сечение"), draw_section(outline, rows, annotated))


def section_with_axes(values: Values, analysis: BeamAnalysis) -> Drawing:
    plain = cross_section(values, annotated=True)
    half_width = 0.55 * max(strip.width.item() for strip in analysis.outline.strips)
    sagging, hogging = analysis.section.axis[[SAGGING, HOGGING], 0].tolist()
    # Where the axes nearly coincide, their labels would overprint.
    apart = max(0.0, 0.04 * analysis.outline.depth.item() - abs(sagging - hogging) / 2)
    shapes = list(plain.shapes)
    for height, other, words in ((sagging, hogging, "M > 0"), (hogging, sagging + 1e-12, "M < 0")):
        shapes.append(Line([(-half_width, height), (half_width, height)], "guide"))
        shapes.append(Label((half_width, height + (apart if height >= other else -apart)), Text(words), "right"))
    return Drawing(Text("Section and its neutral axes", "Сечение и нейтральные оси"), shapes, large=True)


def elevation(values: Values, analysis: BeamAnalysis) -> Drawing:
    length, depth = values["beam.length"].item(), analysis.outline.depth.item()
    shapes: list[Shape] = [Polygon([(0, 0), (length, 0), (length, depth), (0, depth)], "concrete")]
    shapes += [_level(strip.bottom.item(), length) for strip in analysis.outline.strips[1:]]
    heights = [bar.row.height.item() for bar in analysis.bars if bar.row.area.item() > 0]
    shapes += [Line([(0, height), (length, height)], "metal") for height in heights]
    shapes += draw_supports(analysis.supports, length, depth)
    shapes += draw_loads([read_load(row, values["beam.length"]) for row in values.rows("loads")], length, depth)
    title = Text("The beam and its loads, without self-weight", "Схема балки и нагрузки, без собственного веса")
    return Drawing(title, shapes)


def _level(height: float, length: float) -> Line:
    return Line([(0, height), (length, height)])
