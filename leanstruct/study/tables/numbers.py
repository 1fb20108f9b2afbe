"""Numbers in cells. A table, unlike a lone value, can show which of `,` and `.` is its decimal mark."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from leanstruct.core import Text
from leanstruct.study.notation.quantities import DecimalMark, QuantityError, split_quantity
from leanstruct.study.tables.cells import Cell, Unreadable

_START = r"(?m)^[-+−–]? ?"
_THREE_DECIMALS = r"[1-9]\d{0,2}[.,]\d{3}(?![\d.,eE])"
_END = r"(?:[eE][-+]?\d+)?(?: ?[^\W\d].*| ?%)?$"
_AMBIGUOUS = re.compile(rf"[-+−–]? ?({_THREE_DECIMALS})")
_PLAIN = re.compile(rf"-?(?!{_THREE_DECIMALS})\d{{1,15}}(?:[.,]\d{{1,20}})?", re.ASCII)
_SIGNS = {
    "decimal comma": re.compile(rf"{_START}(?!{_THREE_DECIMALS})\d+(?:[ \xa0\u202f'.]\d{{3}})*,\d+{_END}"),
    "decimal point": re.compile(rf"{_START}(?!{_THREE_DECIMALS})\d+(?:[ \xa0\u202f',]\d{{3}})*\.\d+{_END}"),
    "grouping comma": re.compile(rf"{_START}[1-9]\d{{0,2}},\d{{3}}\.\d+{_END}"),
    "grouping point": re.compile(rf"{_START}[1-9]\d{{0,2}}\.\d{{3}},\d+{_END}"),
}
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|янв|фев|мар|апр|май|мая|июн|июл|авг|сен|окт|ноя|дек"
_DATE = re.compile(
    rf"(?i)\d\d?[-. ](?:{_MONTHS})\b.*|(?:{_MONTHS})[-. ]\d+|\d\d?([./])\d\d?\1\d{{2,4}}|\d{{4}}-\d\d-\d\d"
)
_SETTLE = Text(
    'Put decimal = "," or decimal = "." at the top of the study',
    'Добавьте в начало задания decimal = "," или decimal = "."',
)


def signs_in(cells: Iterable[Cell]) -> frozenset[str]:
    """What the cells that can be read in one way only show about the use of commas and points."""
    text = "\n".join([cell for cell in set(cells) if isinstance(cell, str) and len(cell) < 60])
    return frozenset(
        sign for sign, pattern in _SIGNS.items() if (sign == "decimal point" or "," in text) and pattern.search(text)
    )


@dataclass(frozen=True)
class Notation:
    """How the numbers of one column are written."""

    stated: DecimalMark
    own: frozenset[str]
    others: frozenset[str]
    """The signs in this column, and in the others that surely hold numbers."""
    commas: bool
    """Whether any cell of the table looks as if it had a decimal comma. That is cause for doubt, but no proof."""
    semicolons: bool = False
    """The file comes from a locale in which a point may stand between thousands."""

    @property
    def points_ambiguous(self) -> bool:
        """Whether 1.250 is read as a decimal for want of any sign, although the file suggests otherwise."""
        return (
            self.semicolons and not self.stated and not (self.own | self.others) & {"decimal point", "grouping point"}
        )

    def split(self, cell: Cell) -> tuple[float, str]:
        """The number, and the unit that the cell itself gives. Raises `QuantityError`."""
        if isinstance(cell, float):
            return cell, ""
        if isinstance(cell, str) and _PLAIN.fullmatch(cell):  # nearly every cell of a long table
            return float(cell.replace(",", ".")), ""
        if isinstance(cell, Unreadable):
            raise QuantityError(cell.cause, cell.remedy)
        if not cell:
            raise QuantityError(Text("the cell is empty", "ячейка пуста"), Text("Fill it in", "Заполните её"))
        if isinstance(cell, datetime) or _DATE.fullmatch(cell):
            shown = cell.date() if isinstance(cell, datetime) else cell
            remedy = Text(
                "Excel turns a number such as 1.5 into a date: format the cell as a number and type it again",
                "Excel превращает число вроде 1.5 в дату: задайте ячейке числовой формат и введите число заново",
            )
            raise QuantityError(
                Text('"{shown!s:.60}" is a date', '"{shown!s:.60}" — это дата').format(shown=shown), remedy
            )
        ambiguous = _AMBIGUOUS.match(cell)
        if ambiguous is None:
            return split_quantity(cell)
        digits = ambiguous[1]
        plain = digits.replace(",", ".") if self._is_decimal(digits) else re.sub("[.,]", "", digits)
        return split_quantity(cell.replace(digits, plain, 1))

    def _is_decimal(self, digits: str) -> bool:
        """Whether the mark in 1,250 or 1.250 is decimal. People mix the marks, so thousands need firm proof."""
        signs = self.own | self.others
        near = self.own or self.others
        if "," in digits:
            if self.stated:
                return self.stated == ","
            if "decimal comma" in near and "grouping comma" not in signs and "decimal point" not in near:
                return True
            if "grouping comma" in signs and "decimal comma" not in signs:
                return False
        elif self.stated == "." or ("decimal point" in self.own and "grouping point" not in signs):
            return True
        elif "grouping point" in signs and "decimal point" not in signs:
            return False
        elif self.stated is None and not self.commas:
            return True
        readings = Text("{fraction} or {thousands}", "{fraction} или {thousands}").format(
            fraction=digits.replace(",", "."), thousands=re.sub("[.,]", "", digits)
        )
        remedy = (
            _SETTLE
            if "," in digits
            else Text(
                'The table has decimal commas: retype it, or set decimal = "."',
                'В таблице десятичные запятые: введите число заново или задайте decimal = "."',
            )
        )
        raise QuantityError(
            Text(
                '"{digits}" is ambiguous: it may mean {readings}', 'запись "{digits}" неоднозначна: это {readings}'
            ).format(digits=digits, readings=readings),
            remedy,
        )

    def items(self, text: str) -> list[str]:
        """The parts of a list such as `50; 100; 150`, `50/100/150 mm`, `50, 100` or `50 100 150`."""
        parts = re.split(r"\s*(?:[;|\n]|,\s|/(?=\s*\d))\s*", text.strip(";,| "))
        if len(parts) > 1:
            return [part for part in parts if part]
        if re.match(r"\d \d{3}(?!\d)(?! \d)", text):
            raise QuantityError(
                Text('"{text}" may be one number or two', '"{text}" — это может быть одно число или два').format(
                    text=text[:60]
                ),
                Text("Close the gap, or put a semicolon in it", "Уберите пробел или поставьте точку с запятой"),
            )
        parts = re.split(r" +(?=\d)", text)
        if len(parts) > 1 or "," not in text:
            return parts
        if text.count(",") > 1 or "." in text or self.stated == ".":
            return re.split(r",(?=\d)", text)
        if self.stated or "decimal comma" in self.others or text.startswith("0,"):
            return parts
        raise QuantityError(
            Text('"{text}" may be one number or two', '"{text}" — это может быть одно число или два').format(
                text=text[:60]
            ),
            Text("Part the items with semicolons. {settle}", "Разделите значения точкой с запятой. {settle}").format(
                settle=_SETTLE
            ),
        )
