"""Drawings and charts as data, in SI units. `reports` renders them without knowing the problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import LENGTH, NUMBER, Dimension
from leanstruct.core.text import Text

Point = tuple[float, float]
Points = Sequence[Point] | Array
Ink = Literal["outline", "concrete", "metal", "composite", "core", "load", "result", "compare", "limit", "guide"]
"""What a mark stands for; the renderer chooses its colour and line. `compare`, `limit` and `guide` are dashed."""


@dataclass(frozen=True)
class Polygon:
    points: Points
    ink: Ink
    shade: float = 1.0
    """From 0, blank, to 1, the full colour."""
    outlined: bool = True
    layer: str = ""
    """Its layer in a CAD drawing, if not that of its ink."""


@dataclass(frozen=True)
class Line:
    points: Points
    ink: Ink = "outline"


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    ink: Ink = "metal"


@dataclass(frozen=True)
class Arrow:
    tail: Point
    head: Point
    ink: Ink = "load"


@dataclass(frozen=True)
class Support:
    at: Point
    kind: Literal["pinned", "roller", "fixed"]
    ground: Literal["below", "left", "right"] = "below"


@dataclass(frozen=True)
class Label:
    """Words beside a point. The value, if there is one, follows them in the reader's units."""

    at: Point
    text: Text
    side: Literal["above", "below", "left", "right"] = "above"
    value: float | None = None
    dimension: Dimension = NUMBER
    second_line: tuple[Text, float] | None = None
    """Further words and a value of the same dimension."""


@dataclass(frozen=True)
class Measure:
    """A dimension line between two points, level or plumb, set off to one side. Tier 2 stands further out."""

    start: Point
    end: Point
    side: Literal["above", "below", "left", "right"]
    dimension: Dimension = LENGTH
    tier: int = 1
    bare: bool = False
    """Its figure has no unit, as on a working drawing, whose notes give that."""
    repeats: int = 1
    """The number of equal spacings that it spans, as in 5×200=1000."""


@dataclass(frozen=True)
class Callout:
    """The mark of a piece, at the end of a leader from a point on it."""

    at: Point
    mark: str
    side: Literal["above", "below", "left", "right"] = "above"
    clear: float = 0.0
    """How far the leader runs, in m, before it has left the member."""


Shape = Polygon | Line | Circle | Arrow | Support | Label | Measure | Callout


@dataclass(frozen=True)
class Drawing:
    """Shapes to one scale in both directions, in metres, with y upwards. Later shapes lie on top."""

    title: Text
    shapes: Sequence[Shape]
    large: bool = False
    """Takes the width of the page whatever its proportions, to leave room for many labels."""
    name: str = ""
    """Identifies a figure whose title changes with the design, so that the app can keep showing it."""
    small: bool = False
    """One of several details, such as the sections of a beam, that stand side by side."""


@dataclass(frozen=True)
class Axis:
    label: Text
    dimension: Dimension = NUMBER
    logarithmic: bool = False
    reversed: bool = False


@dataclass(frozen=True)
class Curve:
    label: Text | None
    """Its entry in the legend."""
    x: Array
    y: Array
    ink: Ink = "result"
    kind: Literal["line", "points", "area"] = "line"
    """An `area` is the closed polygon through its points."""


@dataclass(frozen=True)
class Field:
    """A colour map: `values[row, column]` fills the cell between successive edges in y and x. NaN is left blank."""

    label: Text
    x_edges: Array
    y_edges: Array
    values: Array
    dimension: Dimension = NUMBER
    limit: float | None = None
    """Values above it stand out."""


@dataclass(frozen=True)
class Chart:
    title: Text
    x: Axis
    y: Axis
    curves: Sequence[Curve] = ()
    field: Field | None = None
    wide: bool = False
    """Takes the width of the page rather than half of it."""
    name: str = ""
    """Identifies a figure whose title changes with the design, so that the app can keep showing it."""
