"""The report in blocks. Every figure in them was typeset for the sheet, so no format writes a number of its own."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from markupsafe import Markup, escape

from leanstruct.core import Text
from leanstruct.core.calculation import Condition, Step
from leanstruct.reports.drawing.standalone import standalone
from leanstruct.reports.package.document import LaidOut, Matter, MemberChapter
from leanstruct.reports.package.paged.blocks import Block, Cell, Figures, Heading, Notice, Table, Words, fitted
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.document import (
    Banner,
    Bullets,
    CheckRow,
    InputBlock,
    InputCell,
    Inputs,
    Listing,
    Paragraph,
    ResultList,
    Spans,
    Tone,
)
from leanstruct.reports.sheet.html.formulas import FLAGS, TypesetCondition, TypesetStep
from leanstruct.reports.sheet.html.layout import Figure
from leanstruct.reports.sheet.html.spans import inline
from leanstruct.reports.sheet.html.tables import TypesetGrid
from leanstruct.results.design import NOT_APPLICABLE

CONTENTS = Text("Contents", "Содержание")
_BLANK = Cell(Markup())
_STEP_WIDTHS = (0.42, 0.58)
_OUTCOMES = {True: Text("satisfied", "условие выполнено"), False: Text("not satisfied", "условие не выполнено")}


def member_blocks(chapter: MemberChapter) -> tuple[list[Block], list[Block]]:
    """Return the blocks of a member's chapter, and those of its appendix, of which there may be none."""
    setter, (body, appendix) = _Setter(chapter.formatter), chapter.laid_out
    opening = [Heading(1, chapter.number, escape(chapter.name)), *setter.paragraphs([chapter.kind])]
    heading = [Heading(1, chapter.appendix_number, escape(chapter.appendix_title))] if appendix else []
    banners = map(setter.notice, chapter.banners)
    return [*opening, *banners, *setter.sections(body)], [*heading, *setter.sections(appendix)]


def title_page(matter: Matter) -> list[Block]:
    setter = _Setter(matter.formatter)
    fields = [(label, value) for _, label, value in matter.title_block if value != matter.title]
    rows = [[Cell(setter.plain(label)), Cell(escape(value), bold=True)] for label, value in fields]
    return [
        Words(setter.plain(matter.kind), "kicker"),
        Words(escape(matter.title), "title"),
        *([Table((0.25, 0.75), [], rows, style="steps")] if rows else []),
        setter.notice(matter.verdict),
    ]


def matter_blocks(matter: Matter) -> tuple[list[Block], list[Block], list[Block]]:
    """Return the table of members, the other sections before the members, and the conclusion."""
    setter, (members, *others, conclusion) = _Setter(matter.formatter), matter.laid_out
    closing = [*setter.sections([conclusion], top=True), *setter.signatures(matter.signatures)]
    closing += setter.paragraphs([matter.colophon])
    return list(setter.sections([members], top=True)), list(setter.sections(others, top=True)), closing


def _tagged(tag: str, words: Markup) -> Markup:
    return Markup(f"<{tag}>{words}</{tag}>")


def _side_by_side(lines: Sequence[Sequence[Cell]], split: int) -> list[list[Cell]]:
    """Return the lines of a narrow table in two halves, with an empty column between them."""
    blank = [Cell(Markup(), span=sum(cell.span for cell in lines[0]))]
    pairs = zip_longest(lines[:split], lines[split:], fillvalue=blank)
    return [[*left, _BLANK, *right] for left, right in pairs]


@dataclass(frozen=True)
class _Setter:
    """Has a method for each kind of block in `sheet/html/layout.py`, under the name of that kind."""

    formatter: Formatter

    def plain(self, words: Text | str) -> Markup:
        return escape(self.formatter.say(words))

    def inline(self, spans: Spans) -> Markup:
        return inline(spans, self.formatter)

    def sections(self, sections: LaidOut, top: bool = False) -> Iterator[Block]:
        for section, blocks in sections:
            yield Heading(1 if top else 2, section.number, self.formatter.prose(section.title))
            lines: list[list[Cell]] = []
            for kind, items in [*blocks, ("paragraphs", [])]:
                if kind in ("steps", "conditions"):
                    lines += [(self.step if kind == "steps" else self.condition)(*item) for item in items]
                    continue
                yield from [Table(_STEP_WIDTHS, [], lines, style="steps")] if lines else []
                yield from getattr(self, kind)(items)
                lines = []

    def notice(self, banner: Banner) -> Notice:
        headline = Markup(". ").join(self.inline(phrase.spans) for phrase in banner.headline)
        under = [_tagged("small", self.inline(p.spans)) if p.small else self.inline(p.spans) for p in banner.paragraphs]
        return Notice(banner.tone, self.plain(banner.badge), [headline, *under])

    def signatures(self, signatures: Sequence[tuple[Text, str]] | Paragraph) -> Iterator[Block]:
        if isinstance(signatures, Paragraph):
            yield from self.paragraphs([signatures])
            return
        header = self._heads([Text(""), Text("Name", "Фамилия"), Text("Signature", "Подпись"), Text("Date", "Дата")])
        rows = [[Cell(self.plain(role)), Cell(escape(name)), _BLANK, _BLANK] for role, name in signatures]
        yield Table((0.2, 0.35, 0.27, 0.18), header, rows, style="signatures")

    def step(self, step: Step, working: TypesetStep) -> list[Cell]:
        label = self._labelled(step.label, step.source)
        label += Markup(" <small><b>({})</b></small>").format(self.plain(FLAGS[step.flag])) if step.flag else ""
        equation = _tagged("math", Markup(" = ").join([*working.sides, _tagged("b", working.result)]))
        if working.others:
            equation += Markup("<br>{} {}").format(self.plain(Text("with", "при")), Markup("; ").join(working.others))
        return [Cell(label), Cell(equation)]

    def condition(self, condition: Condition, stated: TypesetCondition) -> list[Cell]:
        words = Markup("<math>{}</math>: {}").format(stated.inequality, self.plain(_OUTCOMES[stated.holds]))
        label = self._labelled(condition.label, condition.source)
        return [Cell(label, bold=True), Cell(words, bold=True, tone="passes" if stated.holds else "fails")]

    def paragraphs(self, paragraphs: Iterable[Paragraph]) -> Iterator[Block]:
        return (Words(self.inline(own.spans), "small" if own.small else "body") for own in paragraphs)

    def bullets(self, lists: Iterable[Bullets]) -> Iterator[Block]:
        for own in (own for own in lists if own.items):
            yield from [Words(self.plain(own.title), "subheading")] if own.title else []
            yield from (Words(self.inline(spans), "bullet") for spans in own.items)

    def figures(self, figures: Iterable[Figure]) -> Iterator[Block]:
        rows: list[list[Figure]] = []
        for figure in figures:
            if rows and len(rows[-1]) == 1 and not (figure.wide or rows[-1][0].wide):
                rows[-1].append(figure)
            else:
                rows.append([figure])
        name = Text("Figure", "Рисунок")
        for row in rows:
            yield Figures([(standalone(own.picture), self._caption(name, own.number, own.title)) for own in row])

    def grids(self, grids: Iterable[tuple[Text, str, TypesetGrid | None]]) -> Iterator[Block]:
        for title, number, grid in grids:
            if grid is None:
                see = self.plain(Text("see table", "см. таблицу"))
                yield Words(Markup("{}: {} {}.").format(self.formatter.prose(title), see, number))
                continue
            sums = len(grid.rows) - grid.totals
            rows = [[Cell(words, bold=place >= sums) for words in row] for place, row in enumerate(grid.rows)]
            yield Words(self._caption(Text("Table", "Таблица"), number, title), "caption")
            yield fitted([Cell(words) for words in grid.header], rows, grid.numeric)

    def listings(self, listings: Iterable[Listing]) -> Iterator[Block]:
        for own in listings:
            rows = [
                [Cell(self.inline(spans), tone=tone if place == own.toned else None) for place, spans in enumerate(row)]
                for row, tone in zip_longest(own.rows, own.tones)
            ]
            yield from [Words(self.plain(own.title), "subheading")] if own.title else []
            yield fitted(self._heads(own.header), rows)

    def checks(self, tables: Iterable[Sequence[tuple[CheckRow, Markup | None]]]) -> Iterator[Block]:
        header = [Text("Check", "Проверка"), Text("Condition", "Условие"), Text("Section", "Раздел")]
        header += [Text("Utilisation", "Коэф. исп."), Text("Verdict", "Вывод")]
        for table in tables:
            kept = range(5) if any(inequality for _, inequality in table) else (0, 3, 4)
            head, *rows = (
                [row[column] for column in kept] for row in (self._heads(header), *(self._check(*own) for own in table))
            )
            yield fitted(head, rows, [column in (2, 3) for column in kept])

    def results(self, lists: Iterable[ResultList]) -> Iterator[Block]:
        for own in (own for own in lists if own.rows):
            lines = [[Cell(self.formatter.prose(label)), Cell(self.inline([value]))] for label, value in own.rows]
            rows = _side_by_side(lines, (len(lines) + 1) // 2)
            yield Table((0.34, 0.15, 0.02, 0.34, 0.15), [], rows, (False, True, False, False, True), "steps")

    def inputs(self, all_inputs: Iterable[Inputs]) -> Iterator[Block]:
        for inputs in all_inputs:
            lines: list[list[Cell]] = []
            for block in (block for block in inputs.blocks if len(block.heads) == 1):
                title = Markup(" ").join([self.formatter.prose(block.title), self.plain(block.heads[0])])
                lines.append([Cell(title, bold=True, span=2)])
                lines += [[self._named(*name), self._input(line.get(0))] for name, line in block.lines.items()]
            if lines:
                split = (len(lines) + 1) // 2
                rows = _side_by_side(lines, split + (len(lines[split - 1]) == 1))
                yield Table((0.34, 0.155, 0.01, 0.34, 0.155), [], rows, (False, True, False, False, True), "steps")
            for block in (block for block in inputs.blocks if len(block.heads) > 1):
                yield from self._like_tables(block)
            yield from self._key(inputs.cells)

    def _like_tables(self, block: InputBlock) -> Iterator[Block]:
        """A few tables of many inputs get a column each, and any others a row."""
        names = [self._named(*name) for name in block.lines]
        heads = [Cell(self.plain(head)) for head in block.heads]
        cells = [[self._input(line.get(column)) for column in range(len(heads))] for line in block.lines.values()]
        if len(heads) > 4 or len(names) <= 8:
            names, heads, cells = heads, names, [list(row) for row in zip(*cells, strict=True)]
        yield Words(self.formatter.prose(block.title), "caption")
        rows = [[name, *row] for name, row in zip(names, cells, strict=True)]
        yield fitted([_BLANK, *heads], rows, [False] + [True] * len(heads))

    def _named(self, label: Text, symbol: str) -> Cell:
        return Cell(Markup(" ").join([self.formatter.prose(label), self.formatter.symbol(symbol)]))

    def _input(self, cell: InputCell | None) -> Cell:
        if cell is None:
            return Cell(Markup("—"))
        return Cell(self.inline(cell.spans) + "*" * cell.defaulted, bold=cell.searched)

    def _key(self, cells: Sequence[InputCell]) -> Iterator[Block]:
        meanings = {
            "defaulted": Text("* Not given in the study: the default.", "* Не задано, принято по умолчанию."),
            "searched": Text("Bold: varied by the search.", "Полужирным выделены подбираемые параметры."),
            "rounded": Text(
                "≈ Rounded here; the calculation uses every digit.",
                "≈ Округлено при печати; расчёт выполнен без округления.",
            ),
        }
        used = [words for mark, words in meanings.items() if any(getattr(cell, mark) for cell in cells)]
        yield from [Words(self.plain(Text(" ").join(used)), "small")] if used else []

    def _check(self, row: CheckRow, inequality: Markup | None) -> list[Cell]:
        verdict, label = row.verdict, Cell(self._labelled(row.label, row.source), bold=row.governs)
        if not verdict.applies:
            return [label, _BLANK, _BLANK, Cell(Markup("—")), Cell(self.plain(NOT_APPLICABLE))]
        tone: Tone = "passes" if verdict.passed else "fails"
        words = Text("passes", "проходит") if verdict.passed else Text("fails", "не проходит")
        return [
            label,
            Cell(inequality or Markup()),
            Cell(escape(row.section or "")),
            Cell(self.inline([verdict]), bold=row.governs),
            Cell(self.plain(words), bold=not verdict.passed, tone=tone),
        ]

    def _labelled(self, label: Text, source: Text | None) -> Markup:
        words = self.formatter.prose(label)
        return Markup(" ").join([words, _tagged("small", self.formatter.prose(source))]) if source else words

    def _heads(self, header: Iterable[Text]) -> list[Cell]:
        return [Cell(self.plain(head)) for head in header]

    def _caption(self, kind: Text, number: str, title: Text) -> Markup:
        dash = " —" if self.formatter.language == "ru" else "."
        return Markup("{} {}{} {}").format(self.plain(kind), number, dash, self.formatter.prose(title))
