"""What is to be built on one member, as data: its pieces, its drawings and what laying them takes.

`leanstruct report` makes the CAD drawing and the bill from these, without knowing the problem. Lengths are in m.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from leanstruct.core.calculation import Cell, Chapter, Grid, Term
from leanstruct.core.dimensions import COUNT, INCH, LENGTH, NUMBER, Dimension, System
from leanstruct.core.evaluation import Evaluation
from leanstruct.core.figures import Drawing
from leanstruct.core.text import Text
from leanstruct.core.values import Values

CUTTING_STEPS = {"si": 0.01, "us": INCH / 2}
WHAT_TO_LAY = Text("What to lay", "Схема и ведомость усиления")
CUTTING_LIST = Text("Cutting list", "Ведомость заготовок")
_UNITS = Text("The drawings are in the units of this table.", "Размеры на схемах даны в единицах этой таблицы.")


@dataclass(frozen=True)
class Product:
    """A material as it is ordered."""

    name: Text
    widths: tuple[float, ...] = ()
    """The widths of its rolls. A product that has none is cut to any width."""
    roll_length: float | None = None
    overlap: float = 0.0
    """The length of a lap, where a piece that is longer than a roll must be joined."""
    waste: float = 0.0
    """The share that is ordered beyond the pieces."""
    price: float | None = None
    """The price of 1 m², or of 1 m if its pieces have no width."""


@dataclass(frozen=True)
class Piece:
    """Equal pieces at one place. Pieces of one kind, product and size share their mark."""

    mark: int
    kind: Text
    place: Text
    product: Product
    width: float | None
    """None for a bar, which is ordered by its length alone."""
    length: float
    """The length that the calculation counts."""
    lap: float
    cut_length: float
    """The length with its lap, rounded up to a size that one can cut."""
    count: float
    """In a strip of a slab the number need not be whole."""
    spacing: float | None = None
    extent: tuple[float, float] | None = None
    """Where the pieces begin and end along the member."""


@dataclass(frozen=True)
class Supply:
    """A work or a consumable, by the area or the length that needs it."""

    name: Text
    amount: float
    dimension: Dimension
    product: Text | None = None
    """The product that a consumable goes with. A work has none."""
    rate: float | None = None
    """The mass of a consumable in kg for 1 m², if the catalogue gives it."""


@dataclass(frozen=True)
class Works:
    pieces: Sequence[Piece] = ()
    supplies: Sequence[Supply] = ()
    views: Sequence[Drawing] = ()
    """Those that are not `small` show the member along its length, at one scale."""
    notes: Sequence[Text] = ()
    per_length: bool = False
    """The study gives no length, so that the amounts are those of 1 m and cannot be ordered."""
    basis: Text | None = None
    """What the amounts are for, if that is not the whole member."""

    @property
    def cutting_list(self) -> Grid:
        """Return the table of the pieces, without the columns that none of them fills."""
        header = [
            Text("Mark", "Поз."),
            Text("Piece", "Деталь"),
            Text("Place", "Место"),
            Text("Product", "Материал"),
            Text("Width", "Ширина"),
            Text("Cut length", "Длина заготовки"),
            Text("Of which lap", "В том числе нахлёст"),
            Text("Number", "Число"),
            Text("Spacing", "Шаг"),
            Text("From x", "От x"),
            Text("To x", "До x"),
        ]
        rows = [_line(piece) for piece in self.pieces]
        kept = [column for column in range(len(header)) if any(row[column] for row in rows)]
        cells = [[row[column] or Text("—") for column in kept] for row in rows]
        return Grid(CUTTING_LIST, [header[column] for column in kept], cells)

    def chapters(self) -> list[Chapter]:
        """Return the chapter that opens a calculation, or none if there is nothing to cut."""
        if not self.pieces or self.per_length:
            return []
        notes = Text(" ").join([_UNITS, *self.notes])
        return [Chapter(WHAT_TO_LAY, [*self.views, self.cutting_list, notes], place="opening")]


@dataclass(frozen=True)
class Buildable:
    """The ability of a problem to say what is to be built."""

    works: Callable[[Values, Evaluation[Any]], Works]
    """Gives the works of one design."""


def cut_to_size(length: float, system: System) -> float:
    """Round a length up to 10 mm, or to half an inch."""
    step = CUTTING_STEPS[system]
    return round(math.ceil(length / step - 1e-6) * step, 9)


def _line(piece: Piece) -> list[Cell | None]:
    def length(value: float | None) -> Term | None:
        return None if value is None else Term("", round(value, 6) + 0.0, LENGTH)

    return [
        Term("", piece.mark, COUNT),
        piece.kind,
        piece.place,
        piece.product.name,
        *map(length, (piece.width, piece.cut_length, piece.lap or None)),
        Term("", piece.count, NUMBER),
        *map(length, (piece.spacing, *(piece.extent or (None, None)))),
    ]
