"""Typesetting the report in parts. Typst needs megabytes for each page, so it never gets more than a few members."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from leanstruct.core import Text
from leanstruct.core.phases import advance, begin
from leanstruct.reports.package.document import Matter, Options
from leanstruct.reports.package.frame import EDGE, HEIGHTS, Form, frame_of
from leanstruct.reports.package.paged.blocks import PAPERS, TEXT_WIDTH, Words
from leanstruct.reports.package.paged.pages import CONTENTS, matter_blocks, member_blocks, title_page
from leanstruct.reports.package.paged.typesetter import compiler, forget, string
from leanstruct.reports.package.pdf.join import Bookmark, join, read_outline
from leanstruct.reports.package.pdf.source import background, contents, source
from leanstruct.reports.package.writer import Member, Package, Writer
from leanstruct.version import __version__

PART_BYTES = 600_000
"""The length of source that is set at once. Each part embeds its fonts, so smaller ones would make a larger file."""
_TYPESETTING = Text("Typesetting the PDF", "Вёрстка PDF")


class PdfWriter(Writer):
    def __init__(self, options: Options, scratch: Path) -> None:
        super().__init__(options, scratch)
        self.chapters: list[Path] = []
        self.appendices: list[Path] = []
        self.typst = compiler(scratch)

    def add(self, member: Member) -> None:
        chapter = member.chapter
        running = f"running({string(chapter.name[:90])},{string(chapter.formatter.say(chapter.marks))})"
        for blocks, files in zip(member_blocks(chapter), (self.chapters, self.appendices), strict=True):
            if blocks:
                name = f"{len(self.chapters) + len(self.appendices)}.typ"
                self.spool(name, f"#page(header:{running})[\n{source(blocks)}]\n")
                files.append(self.spooled(name))

    def finish(self, package: Package, file: Path) -> None:
        matter = package.matter
        self.spool("conclusion.typ", f"#page[\n{source(matter_blocks(matter)[2])}]\n")
        pieces = [*self.chapters, self.spooled("conclusion.typ"), *self.appendices]
        begin(_TYPESETTING, len(pieces), "writing")
        # The contents take the same room whatever their page numbers, so a trial tells where the members begin.
        front = self.scratch / "front.pdf"
        pages, outline = self._set(self._front(matter, [1] * len(matter.contents), 0), matter, 0, front)
        parts = [front]
        for batch in _batches(pieces):
            parts.append(self.scratch / f"{len(parts)}.pdf")
            text = "".join(piece.read_text(encoding="utf-8") for piece in batch)
            count, bookmarks = self._set(text, matter, pages, parts[-1])
            pages, outline = pages + count, [*outline, *bookmarks]
            advance(len(batch))
        self._set(self._front(matter, [mark.page for mark in outline], pages), matter, 0, front)
        join(parts, pages, outline, matter.title, matter.formatter.language, file)

    def _set(self, text: str, matter: Matter, pages_before: int, part: Path) -> tuple[int, list[Bookmark]]:
        style = Path(__file__).with_name("style.typ").read_text(encoding="utf-8")
        width, height = PAPERS[self.options.paper]
        foot = " · ".join(filter(None, (matter.project.get("number", "")[:60], f"leanstruct {__version__}")))
        footer = "none" if self.options.frame else f"folio({string(foot)})"
        page = f"width:{width}mm,height:{height}mm,footer:{footer},header-ascent:2.5mm,{self._sheet(6, matter)}"
        settings = f'#set page({page})\n#set text(lang:"{matter.formatter.language}")\n'
        # The count is set within the first page, since before it the setting would make a blank page of its own.
        text = text.replace("[\n", f"[\n#counter(page).update({pages_before + 1})\n", 1)
        typeset = self.typst.compile((style + settings + text).encode(errors="replace"), format="pdf", pdf_tags=False)
        assert isinstance(typeset, bytes)
        part.write_bytes(typeset)
        forget(self.typst)
        return read_outline(part, pages_before)

    def _sheet(self, form: Form | None, matter: Matter, pages: int = 0) -> str:
        """Return the margins and the background of a page that has this title block, if the report has frames."""
        paper, framed = PAPERS[self.options.paper], self.options.frame
        right = 10 if framed else (paper[0] - TEXT_WIDTH) * 0.42
        bottom = EDGE + HEIGHTS[form] + 4 if framed else 17
        margin = f"margin:(left:{paper[0] - TEXT_WIDTH - right:g}mm,right:{right:g}mm,top:16mm,bottom:{bottom}mm)"
        if not framed:
            return margin
        frame = frame_of(form, paper, matter.project, matter.title, matter.formatter)
        return f"{margin},background:{background(frame, pages)}"

    def _front(self, matter: Matter, starts: Sequence[int], pages: int) -> str:
        members, others, _ = matter_blocks(matter)
        heading = source([Words(matter.formatter.prose(CONTENTS), "kicker")])
        first = heading + contents(matter.contents, starts, matter.formatter) + source(members)
        title = f"#page(footer:none,{self._sheet(None, matter)})[\n#v(70mm)\n{source(title_page(matter))}]\n"
        if self.options.frame:
            return f"{title}#page({self._sheet(5, matter, pages)})[\n{first}]\n{source(others)}"
        return title + first + source(others)


def _batches(pieces: Sequence[Path]) -> Iterator[list[Path]]:
    batch, size = [], 0
    for piece in pieces:
        batch.append(piece)
        size += piece.stat().st_size
        if size > PART_BYTES or piece == pieces[-1]:
            yield batch
            batch, size = [], 0
