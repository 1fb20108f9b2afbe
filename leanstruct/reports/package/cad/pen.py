"""The layers and the styles of the drawing, and the plain marks that all its parts are made of."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing as CadDrawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout  # type: ignore[attr-defined]

from leanstruct.core.figures import Point
from leanstruct.reports.package.paged.blocks import printable
from leanstruct.reports.pages.formatter import Formatter

LETTERS = 2.5
"""The height of letters on paper, in mm."""
LETTER_WIDTH = 0.8
"""The mean width of a letter of Arial over that height, with some to spare."""
STYLE = "LEANSTRUCT"
_LAYERS = {
    "CONCRETE": (7, 35),
    "STEEL": (5, 25),
    "STRIPS": (3, 50),
    "WRAPS": (4, 35),
    "CLAMPS": (6, 35),
    "COMPOSITE": (3, 50),
    "LOADS": (30, 25),
    "AXES": (8, 13),
    "DIMENSIONS": (7, 13),
    "MARKS": (7, 18),
    "TEXT": (7, 18),
    "WARNINGS": (1, 35),
    "FRAME": (7, 18),
    "VIEWPORTS": (8, 13),
}
"""The colour of each layer, by its number in CAD programs, and the weight of its lines in 0.01 mm."""


def new_drawing(formatter: Formatter) -> CadDrawing:
    """Return an empty drawing in mm or inches. From this version on a DXF file is in UTF-8, and Arial has Cyrillic."""
    drawing = ezdxf.new("R2010", units=units.IN if formatter.system == "us" else units.MM)  # type: ignore[attr-defined]
    drawing.header["$LWDISPLAY"] = 1
    drawing.styles.add(STYLE, font="arial.ttf")
    for name, (colour, weight) in _LAYERS.items():
        drawing.layers.add(name, color=colour, lineweight=weight, plot=name != "VIEWPORTS")
    return drawing


def literal(words: str) -> str:
    """Return text in which no sign is taken for a code, as %%d is for a degree and \\U+ for a character."""
    words = re.sub("%{2,}", lambda found: "%%%" * len(found[0]), printable(words)).replace("^", "^ ")
    return re.sub(r"\\(?=[UMum]\+)", r"\\U+005C", words).replace("\u202f", " ").replace("\u00a0", " ")


@dataclass(frozen=True)
class Pen:
    """Draws in mm of paper from an origin, with y upwards."""

    layout: BaseLayout
    origin: Point = (0.0, 0.0)
    size: float = 1.0
    """The length of 1 mm of paper in the units of the layout."""

    def at(self, point: Point) -> Point:
        return round(self.origin[0] + self.size * point[0], 6), round(self.origin[1] + self.size * point[1], 6)

    def line(self, points: Iterable[Point], layer: str, closed: bool = False, weight: int = -1) -> None:
        attributes = {"layer": layer, "lineweight": weight}
        self.layout.add_lwpolyline(list(map(self.at, points)), "xy", close=closed, dxfattribs=attributes)

    def circle(self, centre: Point, radius: float, layer: str) -> None:
        self.layout.add_circle(self.at(centre), radius * self.size, dxfattribs={"layer": layer})

    def write(
        self,
        words: str,
        at: Point,
        layer: str = "TEXT",
        height: float = LETTERS,
        centred: bool = False,
        turn: float = 0,
    ) -> None:
        """Write one line, whose middle height is at that of the point."""
        attributes = {"layer": layer, "style": STYLE}
        text = self.layout.add_text(literal(words), height=height * self.size, rotation=turn, dxfattribs=attributes)
        side = TextEntityAlignment.MIDDLE_CENTER if centred else TextEntityAlignment.MIDDLE_LEFT
        text.set_placement(self.at(at), align=side)
