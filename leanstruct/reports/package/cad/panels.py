"""The parts of a member's drawing: its views at standard scales, its cutting list and its notes."""

import math
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from leanstruct.core import Text
from leanstruct.core.calculation import Grid
from leanstruct.core.figures import Arrow, Callout, Circle, Drawing, Line, Measure, Point, Polygon, Shape, Support
from leanstruct.core.works import Works
from leanstruct.reports.drawing.canvas import MARK_RADIUS, Placed
from leanstruct.reports.drawing.drawing import extent_of, notes_at
from leanstruct.reports.drawing.svg import LINE, Box
from leanstruct.reports.package.cad.pen import LETTER_WIDTH, LETTERS, STYLE, Pen
from leanstruct.reports.package.paged.blocks import tokens
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.html.tables import typeset_grid

SCALES = {
    "si": (1, 2, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 1000, 2000, 5000),
    "us": (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 384, 768, 1536, 6144),
}
LONG_VIEW, DETAIL = (362, 150), (100, 48)
"""The most room on paper for what a view shows, without its notes, in mm."""
PIXEL = 0.32
"""The size on paper, in mm, of a pixel of the canvas that places the notes. Its letters are then 2.5 mm high."""
ROW, HEADING, MARGIN, MOST_ROWS = 5.0, 8.0, 3.0, 36
_INK_LAYERS = {"concrete": "CONCRETE", "outline": "CONCRETE", "core": "CONCRETE", "metal": "STEEL", "guide": "AXES"}
_INK_LAYERS |= {"composite": "COMPOSITE"}


class Panel(ABC):
    """A rectangle of a sheet, which shows a part of the model at its own scale. Its size is in mm of paper."""

    scale: int
    width: float
    height: float

    @abstractmethod
    def draw(self, pen: Pen) -> None:
        """Draw it down and to the right of the pen's origin."""


def panels_of(works: Works, more_notes: Sequence[Text], formatter: Formatter) -> list[Panel]:
    def scale_of(view: Drawing) -> int:
        extent, (width, height) = extent_of(view.shapes), DETAIL if view.small else LONG_VIEW
        least = 1000 * max(extent.width / width, extent.height / height)
        return next((own for own in SCALES[formatter.system] if own >= least), math.ceil(least))

    along = max((scale_of(view) for view in works.views if not view.small), default=0)
    panels: list[Panel] = [View(view, scale_of(view) if view.small else along, formatter) for view in works.views]
    scale = max((panel.scale for panel in panels), default=1)
    listed = works.cutting_list
    for first in range(0, len(listed.rows), MOST_ROWS):
        panels.append(
            Listed(Grid(listed.title, listed.header, listed.rows[first : first + MOST_ROWS]), scale, formatter)
        )
    notes = [*more_notes, *works.notes]
    return [*panels, *([Notes(notes, scale, formatter)] if notes else [])]


def _plain(words: str) -> str:
    return "".join(text for kind, text in tokens(words) if kind == "text")


class View(Panel):
    def __init__(self, view: Drawing, scale: int, formatter: Formatter) -> None:
        self.view, self.scale, self.formatter = view, scale, formatter
        self.canvas = notes_at(view, 1000 / scale / PIXEL, formatter)
        self.title = f"{formatter.say(view.title)} (1:{scale})".strip()
        self.box = Box.around(self.canvas.boxes)
        self.width = max(self.box.width * PIXEL, len(self.title) * LETTER_WIDTH * 3.5) + 2 * MARGIN
        self.height = self.box.height * PIXEL + HEADING + 2 * MARGIN

    def draw(self, pen: Pen) -> None:
        pen.write(self.title, (self.width / 2, -HEADING / 2), height=3.5, centred=True)
        for shape in self.view.shapes:
            self._shape(shape, pen)
        for placed in self.canvas.placed:
            middle = self._paper(((placed.box.left + placed.box.right) / 2, (placed.box.top + placed.box.bottom) / 2))
            if isinstance(placed.note, Measure):
                self._dimension(placed.note, placed, middle, pen)
            elif isinstance(placed.note, Callout):
                self._callout(placed.note, middle, pen)
            else:
                for number, line in enumerate(placed.words):
                    height = middle[1] + ((len(placed.words) - 1) / 2 - number) * LINE * PIXEL
                    pen.write(_plain(line), (middle[0], height), centred=True)

    def _paper(self, pixel: Point) -> Point:
        across = self.width / 2 + (pixel[0] - (self.box.left + self.box.right) / 2) * PIXEL
        return across, -HEADING - MARGIN - (pixel[1] - self.box.top) * PIXEL

    def _at(self, point: Point) -> Point:
        return self._paper(self.canvas.at(point))

    def _shape(self, shape: Shape, pen: Pen) -> None:
        if isinstance(shape, Polygon | Line):
            points = [self._at(point) for point in np.asarray(shape.points).tolist()]
            layer = (isinstance(shape, Polygon) and shape.layer) or _INK_LAYERS.get(shape.ink, "LOADS")
            pen.line(points, layer, closed=isinstance(shape, Polygon))
        elif isinstance(shape, Circle):
            pen.circle(self._at(shape.centre), 1000 * shape.radius / self.scale, _INK_LAYERS.get(shape.ink, "LOADS"))
        elif isinstance(shape, Arrow):
            tail, head = (complex(*self._at(point)) for point in (shape.tail, shape.head))
            back = 2 * (tail - head) / (abs(tail - head) or 1)
            corners = (tail, head, head + back * (1 + 0.3j), head + back * (1 - 0.3j), head)
            pen.line([(own.real, own.imag) for own in corners], "LOADS")
        elif isinstance(shape, Support):
            turn = {"below": 1, "left": -1j, "right": 1j}[shape.ground]
            outline = (-5, 5, 4 - 1.5j, -6 - 1.5j) if shape.kind == "fixed" else (0, 2 - 3.5j, -2 - 3.5j)
            points = [(own.real, own.imag) for own in (complex(*self._at(shape.at)) + turn * z for z in outline)]
            pen.line(points, "AXES", closed=True)

    def _callout(self, callout: Callout, centre: Point, pen: Pen) -> None:
        start, radius = self._at(callout.at), MARK_RADIUS * PIXEL + 0.2
        share = 1 - radius / max(math.dist(start, centre), radius)
        pen.line(
            [start, (start[0] + share * (centre[0] - start[0]), start[1] + share * (centre[1] - start[1]))], "MARKS"
        )
        pen.circle(centre, radius, "MARKS")
        pen.write(callout.mark, centre, "MARKS", centred=True)

    def _dimension(self, measure: Measure, placed: Placed, middle: Point, pen: Pen) -> None:
        """Add a dimension that a CAD program measures itself, and that follows when its points are moved."""
        plumb = measure.side in ("left", "right")
        size = abs(measure.end[plumb] - measure.start[plumb])
        if size < 1e-6:
            return
        dimension = pen.layout.add_linear_dim(
            base=pen.at(self._paper(placed.line)),
            p1=pen.at(self._at(measure.start)),
            p2=pen.at(self._at(measure.end)),
            text=f"{placed.words[0].partition('=')[0]}=<>" if measure.repeats > 1 else "<>",
            angle=90 * plumb,
            text_rotation=0 if plumb and not placed.upright else None,
            dimstyle=self._style(pen),
            dxfattribs={"layer": "DIMENSIONS"},
        )
        dimension.set_location(pen.at(middle), leader=False, relative=False)
        dimension.render()

    def _style(self, pen: Pen) -> str:
        name, drawing = f"{STYLE}-{self.scale}", pen.layout.doc
        assert drawing
        if name not in drawing.dimstyles:
            sizes = {"dimtxt": LETTERS, "dimtsz": 0.9, "dimasz": 2, "dimexo": 1, "dimexe": 1.3, "dimgap": 0.6}
            figures = {"dimdec": 2 if self.formatter.system == "us" else 1, "dimzin": 8, "dimlfac": 1}
            figures["dimdsep"] = ord(self.formatter.decimal("."))
            look = {"dimscale": pen.size, "dimtxsty": STYLE, "dimtad": 0, "dimtmove": 2, "dimtih": 0, "dimtoh": 0}
            drawing.dimstyles.add(name, dxfattribs=sizes | figures | look)
        return name


class Listed(Panel):
    def __init__(self, grid: Grid, scale: int, formatter: Formatter) -> None:
        table = typeset_grid(grid, formatter)
        self.title, self.scale = formatter.say(grid.title), scale
        self.rows = [[textwrap.shorten(_plain(cell), 60, placeholder="…") for cell in row] for row in table.rows]
        letters = [
            max(*(len(row[column]) for row in self.rows), *map(len, _plain(head).split()), 3)
            for column, head in enumerate(table.header)
        ]
        self.header = [textwrap.wrap(_plain(head), most) for head, most in zip(table.header, letters, strict=True)]
        self.edges = list(accumulate((most * LETTER_WIDTH * LETTERS + 2.5 for most in letters), initial=MARGIN))
        self.heads = 4 * max(map(len, self.header)) + 2
        self.width, self.height = self.edges[-1] + MARGIN, HEADING + self.heads + ROW * len(self.rows) + MARGIN

    def draw(self, pen: Pen) -> None:
        pen.write(self.title, (self.width / 2, -HEADING / 2), height=3.5, centred=True)
        levels = [-HEADING, *(-HEADING - self.heads - ROW * row for row in range(len(self.rows) + 1))]
        for y in levels:
            pen.line([(self.edges[0], y), (self.edges[-1], y)], "TEXT")
        for x in self.edges:
            pen.line([(x, levels[0]), (x, levels[-1])], "TEXT")
        for column, lines in enumerate(self.header):
            middle = (self.edges[column] + self.edges[column + 1]) / 2
            for number, line in enumerate(lines):
                pen.write(line, (middle, levels[0] - 3 - 4 * number), centred=True)
            for row, top in zip(self.rows, levels[1:], strict=False):
                pen.write(row[column], (middle, top - ROW / 2), centred=True)


class Notes(Panel):
    def __init__(self, notes: Sequence[Text], scale: int, formatter: Formatter) -> None:
        self.title, self.scale = formatter.say(Text("Notes", "Примечания")), scale
        self.lines = list(self._wrapped([formatter.say(note) for note in notes]))[:50]
        self.width, self.height = 76, HEADING + 4.2 * len(self.lines) + MARGIN

    @staticmethod
    def _wrapped(notes: Sequence[str]) -> Iterator[str]:
        for number, note in enumerate(notes, 1):
            yield from textwrap.wrap(f"{number}. {note}", 37, subsequent_indent="    ")

    def draw(self, pen: Pen) -> None:
        pen.write(self.title, (MARGIN, -HEADING / 2), height=3.5)
        for number, line in enumerate(self.lines):
            pen.write(line, (MARGIN, -HEADING - 2 - 4.2 * number))
