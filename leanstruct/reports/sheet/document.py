"""A whole sheet as data, from its title block to its signatures. It holds no markup, so any format can print it.

`compose.py` decides what a sheet says, and `html/` prints it. A report of many members is made of the same parts.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from leanstruct.core import Text
from leanstruct.core.calculation import Condition, Item
from leanstruct.core.dimensions import Dimension
from leanstruct.results.design import Verdict


@dataclass(frozen=True)
class Amount:
    """An SI value, to be printed in the sheet's units."""

    value: float
    dimension: Dimension
    digits: int = 4


@dataclass(frozen=True)
class Symbol:
    """A mathematical symbol among words, spelt as in `core.calculation`."""

    spelling: str


@dataclass(frozen=True)
class Strong:
    spans: "Spans"


Span = Text | str | Amount | Verdict | Symbol | Strong
"""A piece of a sentence. A string is printed as it is, symbols in a `Text` get their subscripts, and a `Verdict` is
printed as its utilisation."""
Spans = Sequence[Span]
Tone = Literal["passes", "fails", "unfinished"]


def separated(items: Iterable[Spans], separator: str) -> list[Span]:
    """Return the spans of all the items, with the separator between each two."""
    return [span for item in items for span in (separator, *item)][1:]


@dataclass(frozen=True)
class Paragraph:
    spans: Spans
    small: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Spans]
    title: Text | None = None


@dataclass(frozen=True)
class Banner:
    """A box at the head of the sheet: the verdict, or the fact that the search did not finish."""

    tone: Tone
    badge: Text
    headline: Sequence[Paragraph]
    """Phrases that stand in one line with the badge."""
    paragraphs: Sequence[Paragraph] = ()


@dataclass(frozen=True)
class CheckRow:
    label: Text
    source: Text
    verdict: Verdict
    governs: bool
    condition: Condition | None = None
    """The worst of the conditions in which the chapters end this check."""
    section: str | None = None
    """The number of the section that holds that condition."""


@dataclass(frozen=True)
class CheckTable:
    rows: Sequence[CheckRow]


@dataclass(frozen=True)
class ResultList:
    rows: Sequence[tuple[Text, Amount | Text]]


@dataclass(frozen=True)
class InputCell:
    spans: Spans
    defaulted: bool = False
    searched: bool = False
    rounded: bool = False


@dataclass
class InputBlock:
    """A table of the study, or a list of like tables with a column for each."""

    title: Text
    heads: Sequence[Text | str] = ("",)
    lines: dict[tuple[Text, str], dict[int, InputCell]] = field(default_factory=dict)
    """By label and symbol, then by column."""


@dataclass(frozen=True)
class Inputs:
    blocks: Sequence[InputBlock]

    @property
    def cells(self) -> list[InputCell]:
        return [cell for block in self.blocks for line in block.lines.values() for cell in line.values()]


@dataclass(frozen=True)
class Listing:
    """A table of sentences."""

    title: Text | None
    header: Sequence[Text]
    rows: Sequence[Sequence[Spans]]
    tones: Sequence[Tone | None] = ()
    """The tone of each row, which colours its cell in the column `toned`."""
    toned: int = 0


Part = Item | Paragraph | Bullets | Listing | CheckTable | ResultList | Inputs


@dataclass(frozen=True)
class Section:
    number: str
    title: Text
    parts: Sequence[Part]


@dataclass(frozen=True)
class Sheet:
    title: str
    kind: Text
    """The line above the title, which names the problem."""
    title_block: Sequence[tuple[str, Text, str]]
    """The key, the label and the value of each field that the study's `[project]` gives."""
    banners: Sequence[Banner]
    warnings: Bullets
    code_values: Listing | None
    sections: Sequence[Section]
    """The last is the conclusion."""
    appendix: Sequence[Section]
    signatures: Sequence[tuple[Text, str]] | Paragraph
    """The role and the name of each who signs, or else the reason why the sheet must not be signed."""
    colophon: Spans
    digest: str
    """The SHA-256 of the study, for the foot of each page."""
    passed: Mapping[str, bool]
    """The verdict of each check, which settles a condition whose sides differ by rounding only."""
