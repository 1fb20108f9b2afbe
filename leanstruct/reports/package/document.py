"""A report as data, in the parts of a calculation sheet, and what each of its formats must be able to do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from leanstruct.core import Text
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.document import Banner, Paragraph, Section
from leanstruct.reports.sheet.html.layout import Block, Layout

Paper = Literal["a4", "letter"]
SIGNATURE = "leanstruct-report"
"""Stands at one end of every file of a package. A program that saves the file anew drops it, and so protects it."""
LaidOut = list[tuple[Section, list[Block]]]


@dataclass(frozen=True)
class Options:
    formatter: Formatter
    paper: Paper = "a4"
    full: bool = False
    """Whether the report has an appendix with the rest of each calculation."""
    frame: bool = False
    """Whether its pages have the frame and the title block of GOST R 21.101."""
    title: str = ""


@dataclass(frozen=True)
class MemberChapter:
    """The chapter of one member, and its part of the appendix."""

    number: str
    appendix_number: str
    name: str
    marks: Text
    """What each of its pages must say of it, if anything."""
    kind: Paragraph
    banners: Sequence[Banner]
    sections: Sequence[Section]
    appendix: Sequence[Section]
    passed: Mapping[str, bool]
    formatter: Formatter
    """It knows the names and the currency of this member's study."""

    @cached_property
    def laid_out(self) -> tuple[LaidOut, LaidOut]:
        """The body and the appendix with their numbers and figures set, once for all formats."""
        layout = Layout(self.formatter, self.passed, f"{self.number}.")
        return layout.sections(self.sections), layout.sections(self.appendix)

    @property
    def appendix_title(self) -> str:
        return self.formatter.say(Text("{name}: the whole calculation", "{name}: полный расчёт").format(name=self.name))


@dataclass(frozen=True)
class ContentsLine:
    number: str
    title: str
    marks: Text


@dataclass(frozen=True)
class Matter:
    """What stands before and after the members. It can be written only once they have all been seen."""

    title: str
    kind: Text
    project: Mapping[str, str]
    title_block: Sequence[tuple[str, Text, str]]
    verdict: Banner
    contents: Sequence[ContentsLine]
    """In the order of the pages."""
    opening: Sequence[Section]
    conclusion: Section
    signatures: Sequence[tuple[Text, str]] | Paragraph
    colophon: Paragraph
    formatter: Formatter

    @cached_property
    def laid_out(self) -> LaidOut:
        """The opening sections, and then the conclusion."""
        return Layout(self.formatter, {}).sections([*self.opening, self.conclusion])
