"""Reading a package back with other programs' libraries."""

import re

import docx
import openpyxl
from pypdf import PdfReader

from tests.sheets.page import EXAMPLES, words

FLOOR = EXAMPLES / "floor"
ENDINGS = ("pdf", "docx", "html", "dxf", "xlsx")
HOSTILE = '=1+1 <b>A_1</b> #panic("x") %%d \\P&'
STRENGTHENED = {
    "composite.product": "Sheet 530",
    "composite.layers": 2,
    "composite.width": "300 mm",
    "wraps.layers": 1,
    "wraps.spacing": "250 mm",
}
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
TEXT = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}t"


def squeezed(text):
    """Without the spaces and the line ends in which formats differ."""
    return re.sub(r"\s", "", text)


def pdf_pages(file):
    return [page.extract_text() for page in PdfReader(file, strict=True).pages]


def said_in(file):
    """All the words of a report in any format, squeezed."""
    if file.suffix == ".pdf":
        return squeezed("".join(pdf_pages(file)))
    if file.suffix == ".docx":
        return squeezed("".join(own.text or "" for own in docx.Document(file).element.iter(TEXT, f"{MATH}t")))
    return squeezed(words(file.read_text("utf-8")))


def linear(node):
    """An element of Word's equations in the notation that `tests.sheets.page.value_of` reads."""
    tag, inner = node.tag.removeprefix(MATH), "".join(map(linear, node))
    if tag == "r" and node.find(f"{MATH}rPr") is None and inner in ("·", "/"):
        return f" {inner} "  # a sign, and no part of a unit
    if tag == "t" or node.tag == TEXT:
        return node.text.replace("π", "<i>π</i>")
    return {"d": f"({inner})", "rad": f"√({inner})", "sup": f"<sup>{inner}</sup>", "sub": "_"}.get(tag, inner)


def word_steps(file):
    """For each step of an English Word file that shows its values: the side that has them, and the result."""
    for table in docx.Document(file).tables:
        for row in table._tbl.tr_lst if table.style.name == "Calculation" else ():
            parts = []
            for node in row.tc_lst[-1].p_lst[0]:
                if node.find(f"{TEXT[:-1]}br") is not None:
                    break
                parts.append(linear(node))
            sides = re.split(
                r"(?<!class)=",
                re.sub(r"\xa0([A-Za-z%][A-Za-z·/²³⁴]*(?<![·/]))", '\xa0<span class="unit">\\1</span>', "".join(parts)),
            )
            if len(sides) == 4:
                yield sides[2].strip().replace(",", ", "), sides[3].strip()


def table_of(file, sheet, first="Member"):
    """The stored values of the table of a worksheet whose head begins so, as a dictionary for each line."""
    rows = list(openpyxl.load_workbook(file, data_only=True)[sheet].values)
    start = next(place for place, row in enumerate(rows) if first in row[:2])
    end = next((place for place in range(start, len(rows)) if rows[place][1] is None), len(rows))
    return [dict(zip(rows[start], row, strict=True)) for row in rows[start + 1 : end]]
