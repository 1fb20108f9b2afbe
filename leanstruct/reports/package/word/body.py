"""Blocks as WordprocessingML, in the styles of styles.xml."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from xml.sax.saxutils import escape

from leanstruct.reports.drawing.standalone import Picture
from leanstruct.reports.package.document import ContentsLine
from leanstruct.reports.package.paged.blocks import (
    INKS,
    TEXT_WIDTH,
    TINTS,
    Block,
    Cell,
    Figures,
    Heading,
    Notice,
    Table,
    Words,
    printable,
    tokens,
)
from leanstruct.reports.package.word.equations import equations
from leanstruct.reports.pages.formatter import Formatter

TWIPS, EMUS = 1440 / 25.4, 36_000
"""Word's two units of length, in a millimetre."""
_STYLES = {
    "body": "BodyText",
    "small": "Note",
    "bullet": "ListBullet",
    "subheading": "Subheading",
    "caption": "Caption",
    "title": "Title",
    "kicker": "Subtitle",
}
_TABLE_STYLES = {"ruled": "TableGrid", "steps": "Calculation", "signatures": "TableGrid"}
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


def run(text: str, properties: str = "") -> str:
    formatting = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{formatting}<w:t xml:space="preserve">{escape(printable(text))}</w:t></w:r>'


def field_of(instruction: str, shown: str = "", properties: str = "") -> str:
    """Return a field, such as the number of the page, with the text that it shows until it is worked out."""
    return f"{_field_start(instruction, properties)}{run(shown, properties)}{_field_mark('end')}"


def paragraph(runs: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'


def runs_of(words: str, bold: bool = False, colour: str = "") -> str:
    """Return inline markup as runs and equations."""
    stream, parts, opened = tokens(words), [], ["b"] * bold
    for kind, text in stream:
        if kind == "text":
            parts.append(run(text, _formatting(opened, colour)))
        elif text == "br":
            parts.append("<w:r><w:br/></w:r>")
        elif text == "math":
            parts.append(equations(stream, run))
        elif kind == "open":
            opened.append(text)
        else:
            opened.pop()
    return "".join(parts)


def contents(lines: Sequence[ContentsLine], formatter: Formatter) -> str:
    """Return a table of contents whose page numbers are fields, since only the reader's program lays the pages out."""
    entries = []
    for line in lines:
        tab, target = "<w:r><w:tab/></w:r>", _bookmark(line.number)
        marks = run(f" {formatter.say(line.marks)}", _formatting(["b"], INKS["fails"])) if line.marks else ""
        words = run(line.number) + tab + run(line.title) + marks + tab + field_of(f"PAGEREF {target} \\h")
        entries.append(paragraph(f'<w:hyperlink w:anchor="{target}">{words}</w:hyperlink>', "TOC1"))
    return "".join(entries)


@dataclass
class Body:
    """Numbers the pictures and the bookmarks of one document."""

    place_picture: Callable[[Picture], str]
    """Stores a picture, and gives the identifier of its relationship."""
    _numbers: Iterator[int] = field(default_factory=lambda: itertools.count(1000))

    def xml(self, blocks: Iterable[Block]) -> str:
        return "".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case Heading(level, number, words):
                own = next(self._numbers)
                mark = f'<w:bookmarkStart w:id="{own}" w:name="{_bookmark(number)}"/><w:bookmarkEnd w:id="{own}"/>'
                return paragraph(mark + run(f"{number}\u2002") + runs_of(words), f"Heading{level}")
            case Words(words, style):
                return paragraph(runs_of(words), _STYLES[style])
            case Notice(tone, badge, (first, *others)):
                look = f'<w:pBdr><w:left w:val="single" w:sz="24" w:space="6" w:color="{INKS[tone]}"/></w:pBdr>'
                look += f'<w:shd w:val="clear" w:color="auto" w:fill="{TINTS[tone]}"/>'
                lines = [runs_of(badge, True, INKS[tone]) + run("\u2003") + runs_of(first), *map(runs_of, others)]
                return "".join(paragraph(line, "Verdict", look) for line in lines)
            case Figures(pictures):
                cells = [
                    paragraph(self._picture(own, *block.size(own), caption), "Figure")
                    + paragraph(runs_of(caption), "FigureCaption")
                    for own, caption in pictures
                ]
                if len(cells) == 1:
                    return cells[0]
                row = "".join(_cell(own, 0.5, '<w:vAlign w:val="bottom"/>') for own in cells)
                return _table("Figures", (0.5, 0.5), f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{row}</w:tr>")
            case _:
                assert isinstance(block, Table)
                rows = [_row(block, block.header, True)] if block.header else []
                rows += [_row(block, row, False) for row in block.rows]
                return _table(_TABLE_STYLES[block.style], block.widths, "".join(rows))

    def _picture(self, picture: Picture, width: float, height: float, caption: str) -> str:
        size, number = f'cx="{width * EMUS:.0f}" cy="{height * EMUS:.0f}"', next(self._numbers)
        described = escape("".join(text for kind, text in tokens(caption) if kind == "text"), {'"': "&quot;"})
        name = f'id="{number}" name="Figure {number}"'
        return (
            f'<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr {name} descr="{described}"/>'
            f'<a:graphic><a:graphicData uri="{_PICTURE}"><pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/>'
            f'</pic:nvPicPr><pic:blipFill><a:blip r:embed="{self.place_picture(picture)}"/><a:stretch><a:fillRect/>'
            f'</a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic></a:graphicData></a:graphic>'
            "</wp:inline></w:drawing></w:r>"
        )


def _field_mark(kind: str, properties: str = "") -> str:
    return f'<w:r><w:rPr>{properties}</w:rPr><w:fldChar w:fldCharType="{kind}"/></w:r>'


def _field_start(instruction: str, properties: str) -> str:
    code = f'<w:r><w:rPr>{properties}</w:rPr><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return _field_mark("begin", properties) + code + _field_mark("separate", properties)


def _bookmark(number: str) -> str:
    """The letter of an appendix may be Russian, which the name of a bookmark should not be."""
    return "_Section_" + "".join(sign if sign.isdecimal() else "_" if sign == "." else "A" for sign in number)


def _formatting(opened: Sequence[str], colour: str) -> str:
    """Return the properties of a run within these tags, in the order that the schema demands."""
    scripts = [tag for tag in opened if tag in ("sub", "sup")]
    properties = [
        '<w:rStyle w:val="Clause"/>' * ("small" in opened),
        "<w:b/>" * ("b" in (opened[opened.index("small") :] if "small" in opened else opened)),
        "<w:i/>" * ("i" in opened),
        f'<w:color w:val="{colour}"/>' * bool(colour),
        f'<w:vertAlign w:val="{"subscript" if scripts[0] == "sub" else "superscript"}"/>' if scripts else "",
    ]
    return "".join(properties)


def _twips(share: float) -> int:
    return round(share * TEXT_WIDTH * TWIPS)


def _cell(paragraphs: str, share: float, properties: str = "") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{_twips(share)}" w:type="dxa"/>{properties}</w:tcPr>{paragraphs}</w:tc>'


def _row(table: Table, cells: Sequence[Cell], heads: bool) -> str:
    parts, column = [], 0
    for cell in cells:
        right = '<w:jc w:val="right"/>' if table.numeric and table.numeric[column] else ""
        # A lone equation would be centred in a line of its own, unless some text stands beside it.
        runs = runs_of(cell.words, cell.bold, INKS[cell.tone] if cell.tone else "") + run(" ") * (
            "<math>" in cell.words
        )
        span = f'<w:gridSpan w:val="{cell.span}"/>' * (cell.span > 1)
        shade = '<w:shd w:val="clear" w:color="auto" w:fill="EDF0F4"/>' * heads
        words = paragraph(runs, "TableHeading" if heads else "TableText", right)
        parts.append(_cell(words, sum(table.widths[column : column + cell.span]), span + shade))
        column += cell.span
    parts += [_cell(paragraph("", "TableText"), width) for width in table.widths[column:]]
    height = '<w:trHeight w:val="480"/>' * (table.style == "signatures" and not heads)
    return f"<w:tr><w:trPr><w:cantSplit/>{height}{'<w:tblHeader/>' * heads}</w:trPr>{''.join(parts)}</w:tr>"


def _table(style: str, widths: Sequence[float], rows: str) -> str:
    """A thin paragraph follows, without which Word would join the table to the next."""
    grid = "".join(f'<w:gridCol w:w="{_twips(width)}"/>' for width in widths)
    look = f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{_twips(1)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
    return f"<w:tbl><w:tblPr>{look}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>{paragraph('', 'Spacer')}"
