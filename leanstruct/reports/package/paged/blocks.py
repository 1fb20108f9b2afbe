"""The few kinds of block that a page of the report holds.

Their words are in the inline markup that the sheet is typeset in: `b`, `i`, `sub` and `sup`, with `math` for a formula,
`small` for an aside, and `br`. Users' text in it is escaped, so `tokens` gives it back as it was typed.
"""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from markupsafe import Markup

from leanstruct.reports.drawing.standalone import Picture
from leanstruct.reports.sheet.document import Tone

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
TEXT_WIDTH = 175.0
"""In mm, as the sizes of the paper are."""
PIXEL = TEXT_WIDTH / 670
"""The size in mm of a pixel of a figure."""
INKS: dict[Tone, str] = {"passes": "17754A", "fails": "BF2F26", "unfinished": "8A5A00"}
TINTS: dict[Tone, str] = {"passes": "E9F5EE", "fails": "FCECEA", "unfinished": "FDF4DE"}
_TAG = re.compile(r"<(/?)(\w+)[^>]*>")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_LETTERS_A_LINE, _PADDING = 122, 2


@dataclass(frozen=True)
class Heading:
    level: Literal[1, 2]
    number: str
    words: Markup


@dataclass(frozen=True)
class Words:
    words: Markup
    style: Literal["body", "small", "bullet", "subheading", "caption", "title", "kicker"] = "body"


@dataclass(frozen=True)
class Notice:
    """A tinted box, such as a verdict."""

    tone: Tone
    badge: Markup
    paragraphs: Sequence[Markup]
    """The first stands in one line with the badge."""


@dataclass(frozen=True)
class Cell:
    words: Markup
    bold: bool = False
    tone: Tone | None = None
    span: int = 1


@dataclass(frozen=True)
class Table:
    widths: Sequence[float]
    """Each column's share of the width of the text."""
    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    numeric: Sequence[bool] = ()
    style: Literal["ruled", "steps", "signatures"] = "ruled"


@dataclass(frozen=True)
class Figures:
    """One picture, or two side by side, each with its caption."""

    pictures: Sequence[tuple[Picture, Markup]]

    def size(self, picture: Picture) -> tuple[float, float]:
        """Return the width and the height of one of them, in mm."""
        scale = min(PIXEL, (TEXT_WIDTH / len(self.pictures) - 0.5) / picture.width, 180 / picture.height)
        return scale * picture.width, scale * picture.height


Block = Heading | Words | Notice | Table | Figures
Token = tuple[Literal["text", "open", "close"], str]


def printable(text: str) -> str:
    """Return the text with a space for each character that XML forbids or that would turn the line round."""
    return _UNPRINTABLE.sub(" ", text)


def tokens(words: str) -> Iterator[Token]:
    """Yield the tags and the plain text of inline markup. A `span` only serves a style sheet, and is left out."""
    parts = _TAG.split(str(words))
    for place in range(0, len(parts), 3):
        if parts[place]:
            yield "text", printable(html.unescape(parts[place]))
        if place + 2 < len(parts) and parts[place + 2] != "span":
            yield "close" if parts[place + 1] else "open", parts[place + 2]


def fitted(header: Sequence[Cell], rows: Sequence[Sequence[Cell]], numeric: Sequence[bool] = ()) -> Table:
    """Return a table whose columns hold their longest words, and share what is left by the length of their texts."""
    count = max(sum(cell.span for cell in row) for row in (header, *rows))
    least, most = [1.0] * count, [1.0] * count
    for row in (header, *rows):
        column = 0
        for cell in row:
            if cell.span == 1:
                text = html.unescape(_TAG.sub("", str(cell.words)))
                wide = 1.45 if text.isupper() else 1.25 if cell.bold or row is header else 1
                least[column] = max(least[column], wide * min(max(map(len, text.split(" "))), 24))
                most[column] = max(most[column], least[column], wide * len(text) / (2.5 if row is header else 1))
            column += cell.span
    spare = max(_LETTERS_A_LINE - _PADDING * count - sum(least), 0)
    wanted = [min(high, 2 * _LETTERS_A_LINE) - low for low, high in zip(least, most, strict=True)]
    share = min(spare / (sum(wanted) or 1), 1)
    widths = [low + _PADDING + share * more for low, more in zip(least, wanted, strict=True)]
    return Table([width / sum(widths) for width in widths], header, rows, numeric)
