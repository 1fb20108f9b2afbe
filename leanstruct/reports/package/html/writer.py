"""The chapters are rendered as they come, and put between the two halves of the page at the end."""

import shutil
from pathlib import Path

from leanstruct.reports.package.document import SIGNATURE, Options
from leanstruct.reports.package.writer import Member, Package, Writer
from leanstruct.reports.pages.render import render
from leanstruct.reports.sheet.html.page import template_tools

_CHAPTERS, _APPENDIX = "<!--chapters-->", "<!--appendix-->"


class HtmlWriter(Writer):
    def __init__(self, options: Options, scratch: Path) -> None:
        super().__init__(options, scratch)
        # A browser prints a mark in the margin of a named page, so each wording of the marks has a page of its own.
        self.marks: dict[str, int] = {}

    def add(self, member: Member) -> None:
        chapter, formatter = member.chapter, member.chapter.formatter
        page = self.marks.setdefault(formatter.say(chapter.marks), len(self.marks)) if chapter.marks else None
        body, appendix = chapter.laid_out
        context = {"chapter": chapter, "page": page, **template_tools(formatter)}
        self.spool("chapters", render("package/html/member.html", formatter, sections=body, annexed=False, **context))
        if appendix:
            self.spool(
                "appendix", render("package/html/member.html", formatter, sections=appendix, annexed=True, **context)
            )

    def finish(self, package: Package, file: Path) -> None:
        matter = package.matter
        page = render(
            "package/html/report.html",
            matter.formatter,
            title=matter.title,
            matter=matter,
            marks=self.marks,
            paper=self.options.paper,
            **template_tools(matter.formatter),
        )
        opening, _, rest = page.partition(_CHAPTERS)
        conclusion, _, ending = rest.partition(_APPENDIX)
        with file.open("wb") as out:
            for text, name in ((opening, "chapters"), (conclusion, "appendix")):
                out.write(text.encode(errors="replace"))
                with self.spooled(name).open("rb") as members:
                    shutil.copyfileobj(members, out)
            out.write(f"{ending}\n<!--{SIGNATURE}-->\n".encode())
