"""From pieces to what is ordered: the roll that each is cut from, and how many rolls that takes. Lengths are in m."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from leanstruct.core.works import Piece, Product


def whole(amount: float) -> int:
    """Round up, but not for an excess that is only an error of rounding."""
    return math.ceil(round(amount, 6))


@dataclass(frozen=True)
class Cut:
    """How the pieces of one line come off their roll."""

    roll_width: float | None
    across: float
    """How many lie side by side on the roll. It is a fraction for a piece that takes several widths."""
    joints: int
    """The laps in a piece that is longer than a roll."""
    number: int
    """The number of pieces in all the like members."""
    length: float
    """The length of roll that one takes, with the laps of its joints."""

    @classmethod
    def of(cls, piece: Piece, members: float) -> "Cut":
        product, (roll_width, across) = piece.product, _roll_for(piece)
        joints = 0
        if product.roll_length and piece.cut_length > product.roll_length:
            joints = whole((piece.cut_length - product.roll_length) / (product.roll_length - product.overlap))
        return cls(
            roll_width, across, joints, whole(piece.count * members), piece.cut_length + joints * product.overlap
        )

    @property
    def rows(self) -> int:
        """Return how many times that length is unrolled."""
        return whole(self.number / self.across)


def _roll_for(piece: Piece) -> tuple[float | None, float]:
    """Return the roll that leaves the least waste at its side, and of equal ones the narrowest."""
    width = piece.width
    if not width or not piece.product.widths:
        return width, 1

    def across(roll: float) -> float:
        return math.floor(round(roll / width, 6)) or 1 / whole(width / roll)

    whole_pieces = [roll for roll in piece.product.widths if across(roll) >= 1]
    roll = min(whole_pieces or piece.product.widths, key=lambda own: (round(own / across(own), 6), own))
    return roll, across(roll)


@dataclass
class Order:
    """All that is cut from one product in one width."""

    product: Product
    roll_width: float | None
    lengths: Counter[float] = field(default_factory=Counter)
    """How often each length is unrolled."""

    def add(self, cut: Cut) -> None:
        self.lengths[round(cut.length, 6)] += cut.rows

    @property
    def planned_rolls(self) -> int | None:
        """Return the number of rolls from which the pieces can be cut whole. None if a roll has no known length."""
        return rolls_for(self.lengths, self.product.roll_length) if self.product.roll_length else None


def rolls_for(lengths: Mapping[float, int], roll: float) -> int:
    """Cut the longest piece that still fits, until all are cut. A piece longer than a roll first takes whole ones."""
    left: Counter[float] = Counter()
    rolls = 0
    for length, count in lengths.items():
        full = whole(length / roll) - 1
        rolls += full * count
        left[round(length - full * roll, 6)] += count
    while +left:
        pattern, room = {}, roll
        for length in sorted(+left, reverse=True):
            taken = min(left[length], math.floor(round(room / length, 6)))
            if taken:
                pattern[length], room = taken, room - taken * length
        repeats = min(left[length] // taken for length, taken in pattern.items())
        left.subtract({length: taken * repeats for length, taken in pattern.items()})
        rolls += repeats
    return rolls
