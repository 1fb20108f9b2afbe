"""The pieces that every report in the terminal is made of."""

from collections.abc import Iterable, Sequence
from typing import Literal

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text as Styled

from leanstruct.core import Language, Text, Words, say

BAR = 20
_WARNING, _NOTE = Text("Warning: ", "Предупреждение: "), Text("Note: ", "Примечание: ")
_BADGES = {
    "passes": (Text(" PASSES ", " ПРОХОДИТ "), "bold white on green"),
    "fails": (Text(" FAILS ", " НЕ ПРОХОДИТ "), "bold white on red"),
    "incomplete": (Text(" INCOMPLETE ", " РАССЧИТАНО НЕ ВСЁ "), "bold black on yellow"),
}


def heading(title: str, problem: str) -> Styled:
    return Styled.assemble((title, "bold"), (f"  {problem}", "dim"))


def verdict_line(verdict: Literal["passes", "fails", "incomplete"], words: Words, language: Language) -> Styled:
    badge, style = _BADGES[verdict]
    return Styled.assemble((badge.say(language), style), " ", say(words, language))


def warning_lines(warnings: Iterable[Words], language: Language) -> list[Styled]:
    return [Styled.assemble((_WARNING.say(language), "bold yellow"), say(warning, language)) for warning in warnings]


def note_lines(notes: Iterable[Words], language: Language) -> list[Styled]:
    return [Styled(_NOTE.say(language) + say(note, language)) for note in notes]


def plain_table(*headers: Words, language: Language = "en", numeric: Sequence[int] = ()) -> Table:
    table = Table(box=None, pad_edge=False, header_style="bold")
    for index, header in enumerate(say(header, language) for header in headers):
        side: Literal["left", "right"] = "right" if index in numeric else "left"
        table.add_column(
            Styled(header), justify=side, overflow="fold", min_width=max(map(len, header.split()), default=None)
        )
    return table


def bar(share: float, colour: str, length: int = BAR) -> Styled:
    filled = round(length * min(max(share, 0), 1))
    return Styled.assemble(("━" * filled, colour), ("·" * (length - filled), "dim"))


def sweep_report(
    title: str, header: list[str], rows: list[list[str]], warnings: Sequence[str], language: Language
) -> RenderableType:
    table = plain_table(*header, numeric=range(len(header) - 2))
    for row in rows:
        table.add_row(*map(Styled, row))
    return Group(Styled(title, "bold"), "", table, "", *warning_lines(warnings, language))
