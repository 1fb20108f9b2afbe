"""Joining PDF files into one with its bookmarks and links.

Each object goes straight to the file, where pypdf's own writer would hold all the pages in memory.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NullObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from leanstruct.reports.package.document import SIGNATURE
from leanstruct.version import __version__

PAGE_LINK = "page:"
"""A link to this address, followed by a number from 1, becomes a link to that page of the whole."""
_CATALOGUE, _PAGES, _OUTLINE, _INFO, _FIRST_PAGE = range(1, 6)


@dataclass(frozen=True)
class Bookmark:
    title: str
    page: int
    """From 1."""
    top: float
    children: list["Bookmark"]


def read_outline(part: Path, pages_before: int) -> tuple[int, list[Bookmark]]:
    """Return the number of pages of a part, and its bookmarks with their pages in the whole."""
    reader = PdfReader(part)

    def bookmarks(items: Iterable[Any]) -> list[Bookmark]:
        found: list[Bookmark] = []
        for item in items:
            if isinstance(item, list):
                found[-1].children.extend(bookmarks(item))
            else:
                page = pages_before + 1 + (reader.get_destination_page_number(item) or 0)
                found.append(Bookmark(" ".join(item.title.split()), page, float(item.top), []))
        return found

    return len(reader.pages), bookmarks(reader.outline)


def join(parts: Iterable[Path], pages: int, outline: Sequence[Bookmark], title: str, language: str, file: Path) -> None:
    with file.open("wb") as out:
        out.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")
        whole, page = _Whole(out, _FIRST_PAGE + pages), _FIRST_PAGE
        for part in parts:
            page += whole.copy(PdfReader(part), page)
        kids = ArrayObject(map(_to, range(_FIRST_PAGE, page)))
        whole.write(_PAGES, _dictionary(Type=NameObject("/Pages"), Kids=kids, Count=NumberObject(pages)))
        whole.write(_OUTLINE, _dictionary(**whole.bookmarks(outline, _OUTLINE, opened=True)))
        maker = TextStringObject(f"leanstruct {__version__}")
        whole.write(_INFO, _dictionary(Title=TextStringObject(title), Creator=maker))
        view = {"Outlines": _to(_OUTLINE), "PageMode": NameObject("/UseOutlines"), "Lang": TextStringObject(language)}
        whole.write(_CATALOGUE, _dictionary(Type=NameObject("/Catalog"), Pages=_to(_PAGES), **view))
        whole.close()


def _to(number: int) -> IndirectObject:
    """Return a reference within the whole. It is told from one within a part by having no reader."""
    return IndirectObject(number, 0, None)


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _destination(page: int, top: float | None = None) -> ArrayObject:
    height = NullObject() if top is None else FloatObject(top)
    return ArrayObject([_to(_FIRST_PAGE + page - 1), NameObject("/XYZ"), NullObject(), height, NullObject()])


class _Whole:
    def __init__(self, out: IO[bytes], free: int) -> None:
        self.out = out
        self.offsets = [0] * free

    def reserve(self) -> int:
        self.offsets.append(0)
        return len(self.offsets) - 1

    def write(self, number: int, value: PdfObject) -> None:
        self.offsets[number] = self.out.tell()
        self.out.write(b"%d 0 obj\n" % number)
        value.write_to_stream(self.out)
        self.out.write(b"\nendobj\n")

    def copy(self, reader: PdfReader, first: int) -> int:
        """Write the pages of a part, with all that they refer to, and return how many they are."""
        waiting: list[tuple[int, Any]] = list(enumerate(reader.pages, first))
        numbers = {page.indirect_reference.idnum: number for number, page in waiting}
        for _, page in waiting:
            page[NameObject("/Parent")] = _to(_PAGES)

        def renumbered(value: Any) -> Any:
            if isinstance(value, IndirectObject) and value.pdf is not None:
                if value.idnum not in numbers:
                    numbers[value.idnum] = self.reserve()
                    waiting.append((numbers[value.idnum], value.get_object()))
                return _to(numbers[value.idnum])
            if isinstance(value, dict):
                _link_within(value)
                for key in value:
                    value[key] = renumbered(dict.__getitem__(value, key))
            elif isinstance(value, list):
                value[:] = map(renumbered, value)
            return value

        while waiting:
            number, value = waiting.pop()
            self.write(number, renumbered(value))
        return len(reader.pages)

    def bookmarks(self, marks: Sequence[Bookmark], parent: int, opened: bool = False) -> dict[str, PdfObject]:
        """Write bookmarks, and return the entries that their parent needs."""
        numbers = [self.reserve() for _ in marks]
        for place, (mark, number) in enumerate(zip(marks, numbers, strict=True)):
            entries = self.bookmarks(mark.children, number)
            entries |= {"Prev": _to(numbers[place - 1])} if place else {}
            entries |= {"Next": _to(numbers[place + 1])} if place + 1 < len(marks) else {}
            target = _destination(mark.page, mark.top)
            self.write(
                number, _dictionary(Title=TextStringObject(mark.title), Parent=_to(parent), Dest=target, **entries)
            )
        count = NumberObject(len(marks) if opened else -len(marks))
        return {"First": _to(numbers[0]), "Last": _to(numbers[-1]), "Count": count} if marks else {}

    def close(self) -> None:
        start, size = self.out.tell(), len(self.offsets)
        self.out.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self.out.writelines(b"%010d 00000 n \n" % offset for offset in self.offsets[1:])
        trailer = f"trailer\n<< /Size {size} /Root {_CATALOGUE} 0 R /Info {_INFO} 0 R >>\n"
        self.out.write(f"{trailer}%{SIGNATURE}\nstartxref\n{start}\n%%EOF\n".encode())


def _link_within(annotation: dict[Any, Any]) -> None:
    address = str(annotation["/A"].get("/URI", "")) if "/A" in annotation else ""
    if address.startswith(PAGE_LINK):
        del annotation["/A"]
        annotation[NameObject("/Dest")] = _destination(int(address.removeprefix(PAGE_LINK)))
