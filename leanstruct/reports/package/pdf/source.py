"""Blocks as the source of Typst, which calls the functions of style.typ."""

from collections.abc import Iterable, Sequence

from leanstruct.reports.package.document import ContentsLine
from leanstruct.reports.package.frame import Frame
from leanstruct.reports.package.paged.blocks import (
    INKS,
    TINTS,
    Block,
    Cell,
    Figures,
    Heading,
    Notice,
    Table,
    Words,
    tokens,
)
from leanstruct.reports.package.paged.typesetter import image, string
from leanstruct.reports.package.pdf.join import PAGE_LINK
from leanstruct.reports.pages.formatter import Formatter

_PAGE = "context counter(page).display()"


def source(blocks: Iterable[Block]) -> str:
    return "".join(f"#{_call(block)}\n" for block in blocks)


def content(words: str) -> str:
    """Return inline markup as an expression."""
    parts: list[list[str]] = [[]]
    for kind, text in tokens(words):
        if kind == "text":
            parts[-1].append(string(text))
        elif text == "br":
            parts[-1].append("linebreak()")
        elif text != "math" and kind == "open":
            parts.append([])
        elif text != "math":
            inner = _joined(parts.pop())
            parts[-1].append(f"{text}({inner})")
    return _joined(parts[0])


def contents(lines: Sequence[ContentsLine], pages: Sequence[int], formatter: Formatter) -> str:
    calls = []
    for line, page in zip(lines, pages, strict=True):
        marks = f'+b(fill:rgb("{INKS["fails"]}"),{string(" " + formatter.say(line.marks))})' if line.marks else ""
        calls.append(
            f'#contents-line({string(line.number)},{string(line.title)}{marks},"{PAGE_LINK}{page}","{page}")\n'
        )
    return "".join(calls)


def background(frame: Frame, pages: int) -> str:
    calls = [f"rule({x0:g},{y0:g},{x1:g},{y1:g},{str(heavy).lower()})" for x0, y0, x1, y1, heavy in set(frame.rules)]
    calls.sort()
    for box in frame.boxes:
        counted = {"page": _PAGE, "pages": f'"{pages}"'}.get(box.counter or "")
        place = f"{box.left:g},{box.top:g},{box.width:g},{box.height:g},{box.size:g},{str(box.upright).lower()}"
        calls.append(f"lettering({place},{counted or '+linebreak()+'.join(map(string, box.lines))})")
    return f"block(width:100%,height:100%,{{{';'.join(calls)}}})"


def _joined(parts: Sequence[str]) -> str:
    """A block of code joins its values, and unlike a long sum it nests nothing."""
    return parts[0] if len(parts) == 1 else f"{{{';'.join(parts)}}}" if parts else '""'


def _call(block: Block) -> str:
    match block:
        case Heading(level, number, words):
            return f"heading(level:{level},text(fill:accent,{string(number + '  ')})+{content(words)})"
        case Words(words, style):
            return f"{style}-words({content(words)})"
        case Notice(tone, badge, paragraphs):
            return f'notice(rgb("{INKS[tone]}"),rgb("{TINTS[tone]}"),{",".join(map(content, [badge, *paragraphs]))})'
        case Figures(pictures):
            pairs = (f"({image(own, block.size(own)[0])},{content(caption)})" for own, caption in pictures)
            return f"figures({','.join(pairs)})"
        case _:
            return _table(block)


def _table(table: Table) -> str:
    columns = "".join(f"{width:.4f}fr," for width in table.widths)
    aligns = "".join("right," if numeric else "left," for numeric in table.numeric) or "left,"
    header = [f"table.header({','.join(f'head({content(cell.words)})' for cell in table.header)})"] * bool(table.header)
    cells = []
    for row in table.rows:
        missing = len(table.widths) - sum(cell.span for cell in row)
        cells += [*map(_cell, row), *['""'] * missing]
    return f"{table.style}(columns:({columns}),align:({aligns}),{','.join([*header, *cells])})"


def _cell(cell: Cell) -> str:
    words = f"b({content(cell.words)})" if cell.bold else content(cell.words)
    words = f'text(fill:rgb("{INKS[cell.tone]}"),{words})' if cell.tone else words
    return f"table.cell(colspan:{cell.span},{words})" if cell.span > 1 else words
