"""The pieces that every report in the terminal is made of."""

from collections.abc import Iterable, Sequence
from typing import Literal

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.table import Table
from rich.text import Text as Styled

from leanstruct.core import Language, Text, Words, say

BAR = 20
GAP = 2
"""Between the columns of a table."""
_WARNING, _NOTE = Text("Warning: ", "Предупреждение: "), Text("Note: ", "Примечание: ")
_BADGES = {
    "passes": (Text(" PASSES ", " ПРОХОДИТ "), "bold white on green"),
    "fails": (Text(" FAILS ", " НЕ ПРОХОДИТ "), "bold white on red"),
    "incomplete": (Text(" INCOMPLETE ", " РАССЧИТАНО НЕ ВСЁ "), "bold black on yellow"),
    "unfinished": (Text(" UNFINISHED ", " ПОИСК НЕ ЗАВЕРШЁН "), "bold black on yellow"),
}


def heading(title: str, problem: str) -> Styled:
    return Styled.assemble((title, "bold"), (f"  {problem}", "dim"))


def verdict_line(
    verdict: Literal["passes", "fails", "incomplete", "unfinished"], words: Words, language: Language
) -> Styled:
    badge, style = _BADGES[verdict]
    return Styled.assemble((badge.say(language), style), " ", say(words, language))


def warning_lines(warnings: Iterable[Words], language: Language) -> list[Styled]:
    return [Styled.assemble((_WARNING.say(language), "bold yellow"), say(warning, language)) for warning in warnings]


def note_lines(notes: Iterable[Words], language: Language) -> list[Styled]:
    return [Styled(_NOTE.say(language) + say(note, language)) for note in notes]


class _WholeWords(Table):
    """To fit, it wraps its headers first, then its cells, and breaks a word only if nothing else helps."""

    wrapped_last: int | None = None
    """The column that gets its room before the others."""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        texts = [(str(column.header), list(map(str, column.cells))) for column in self.columns]
        widths = [max(map(cell_len, " ".join([header, *cells]).split()), default=0) for header, cells in texts]
        unwrapped_cells = [max(map(cell_len, cells), default=0) for _, cells in texts]
        unwrapped_headers = [cell_len(header) for header, _ in texts]
        spare = options.max_width - sum(widths) - GAP * (len(widths) - 1)
        if spare >= 0:
            for wanted in (unwrapped_cells, unwrapped_headers):
                by_need = sorted(range(len(widths)), key=lambda index: wanted[index] - widths[index])
                for index in sorted(by_need, key=lambda index: index != self.wrapped_last):
                    more = min(max(wanted[index] - widths[index], 0), spare)
                    widths[index], spare = widths[index] + more, spare - more
            for column, width in zip(self.columns, widths, strict=True):
                column.width = width
        return super().__rich_console__(console, options)


def plain_table(
    *headers: Words, language: Language = "en", numeric: Sequence[int] = (), wrapped_last: int | None = None
) -> Table:
    table = _WholeWords(box=None, pad_edge=False, header_style="bold")
    table.wrapped_last = wrapped_last
    for index, header in enumerate(say(header, language) for header in headers):
        side: Literal["left", "right"] = "right" if index in numeric else "left"
        table.add_column(Styled(header), justify=side, overflow="fold")
    return table


def bar(share: float, colour: str) -> Styled:
    filled = round(BAR * min(max(share, 0), 1))
    return Styled.assemble(("━" * filled, colour), ("·" * (BAR - filled), "dim"))


def table_report(
    title: str,
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    numeric: Sequence[int],
    warnings: Sequence[str],
    language: Language,
) -> RenderableType:
    table = plain_table(*header, numeric=numeric)
    for row in rows:
        table.add_row(*map(Styled, row))
    return Group(Styled(title, "bold"), "", table, "", *warning_lines(warnings, language))
