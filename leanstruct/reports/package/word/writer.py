"""The parts of a Word file. Each member is a section of its own, whose header carries its name and its marks."""

import hashlib
import shutil
import zipfile
from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import escape

from leanstruct.reports.drawing.standalone import Picture
from leanstruct.reports.package.document import SIGNATURE, Matter, Options
from leanstruct.reports.package.frame import EDGE, HEIGHTS, Form, frame_of
from leanstruct.reports.package.paged.blocks import INKS, PAPERS, PIXEL, TEXT_WIDTH, Words, printable
from leanstruct.reports.package.paged.pages import CONTENTS, matter_blocks, member_blocks, title_page
from leanstruct.reports.package.paged.typesetter import compiler, image
from leanstruct.reports.package.word.body import TWIPS, Body, contents, field_of, paragraph, run
from leanstruct.reports.package.word.shapes import frame_shapes
from leanstruct.reports.package.writer import Member, Package, Writer
from leanstruct.version import __version__

RESOLUTION = 220
"""That of the pictures, in dots to the inch. It is the most that Word keeps by default."""
_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_RELATIONSHIPS}" '
    f'xmlns:m="{_SCHEMAS}/officeDocument/2006/math" xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:a="{_SCHEMAS}/drawingml/2006/main" xmlns:pic="{_SCHEMAS}/drawingml/2006/picture" '
    f'xmlns:mc="{_SCHEMAS}/markup-compatibility/2006" xmlns:v="urn:schemas-microsoft-com:vml" '
    'xmlns:wps="http://schemas.microsoft.com/office/word/2010/wordprocessingShape"'
)
_ROOTS = {"header": "hdr", "footer": "ftr"}
_NUMBERING = (
    '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:numFmt w:val="bullet"/><w:pStyle w:val="ListBullet"/>'
    '<w:lvlText w:val="•"/><w:pPr><w:ind w:left="240" w:hanging="240"/></w:pPr></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)
_SETTINGS = (
    '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
)
_FORMS: tuple[Form | None, ...] = (None, 5, 6)


class WordWriter(Writer):
    def __init__(self, options: Options, scratch: Path) -> None:
        super().__init__(options, scratch)
        self.body, self.typst = Body(self._place_picture), compiler(scratch)
        self.parts: dict[str, str] = {}
        """The kind of each part that the document refers to, by its name, which also names its relationship."""
        self._unpainted: dict[str, Picture] = {}
        # The settings of a section stand at its end, and those of the last one directly in the body.
        self._last = self._section()
        self._part("header", "header", paragraph("", "Header"))

    def add(self, member: Member) -> None:
        chapter = member.chapter
        look = f'<w:b/><w:color w:val="{INKS["fails"]}"/><w:sz w:val="22"/>'
        marks = f"<w:r><w:tab/></w:r>{run(chapter.formatter.say(chapter.marks), look)}" if chapter.marks else ""
        header = self._part("header", f"header{chapter.number}", paragraph(run(chapter.name[:90]) + marks, "Header"))
        body, appendix = member_blocks(chapter)
        self.spool("chapters", self.body.xml(body) + self._break(self._section(header)))
        if appendix:
            self.spool("appendix", self._break(self._last) + self.body.xml(appendix))
            self._last = self._section(header)
        self._paint()

    def finish(self, package: Package, file: Path) -> None:
        matter = package.matter
        self._footers(matter)
        self._part("numbering", "numbering", _NUMBERING)
        self._part("settings", "settings", _SETTINGS)
        styles = Path(__file__).with_name("styles.xml").read_text(encoding="utf-8")
        self.spool("styles.xml", styles.replace("en-GB", "ru-RU") if matter.formatter.language == "ru" else styles)
        self.parts["styles.xml"] = "styles"
        front, conclusion = self._front(matter), self.body.xml(matter_blocks(matter)[2])
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.comment = SIGNATURE.encode()
            for name, text in self._lists(matter):
                archive.writestr(name, _XML + text)
            with archive.open("word/document.xml", "w") as document:
                for text, spooled in (
                    (f"{_XML}<w:document {_NAMESPACES}><w:body>{front}", "chapters"),
                    (conclusion, "appendix"),
                ):
                    document.write(text.encode())
                    with self.spooled(spooled).open("rb") as members:
                        shutil.copyfileobj(members, document)
                document.write(f"{self._last}</w:body></w:document>".encode())
            for name in self.parts:
                archive.write(self.scratch / name, f"word/{name}", zipfile.ZIP_STORED if name.endswith("png") else None)

    def _front(self, matter: Matter) -> str:
        members, others, _ = matter_blocks(matter)
        title = paragraph("", "Normal", '<w:spacing w:before="3600"/>') + self.body.xml(title_page(matter))
        first = self.body.xml([Words(matter.formatter.prose(CONTENTS), "kicker")])
        first += contents(matter.contents, matter.formatter) + self.body.xml(members)
        first += self._break(self._section(form=5)) if self.options.frame else ""
        rest = self.body.xml(others) + self._break(self._section())
        return title + self._break(self._section(form=None)) + first + rest

    def _section(self, header: str = "header.xml", form: Form | None = 6) -> str:
        """Return the settings of a section whose pages have this title block, if the report has frames."""
        (width, height), framed = PAPERS[self.options.paper], self.options.frame
        right = 10 if framed else (width - TEXT_WIDTH) * 0.42
        margins = {"top": 16, "right": right, "bottom": EDGE + HEIGHTS[form] + 4 if framed else 17}
        margins |= {"left": width - TEXT_WIDTH - right, "header": 8, "footer": 5 if framed else 9, "gutter": 0}
        return (
            f'<w:sectPr><w:headerReference w:type="default" r:id="{header}"/>'
            f'<w:footerReference w:type="default" r:id="footer{form or ""}.xml"/>'
            f'<w:pgSz w:w="{width * TWIPS:.0f}" w:h="{height * TWIPS:.0f}"/><w:pgMar '
            + " ".join(f'w:{side}="{length * TWIPS:.0f}"' for side, length in margins.items())
            + "/></w:sectPr>"
        )

    @staticmethod
    def _break(section: str) -> str:
        return paragraph("", "Spacer", section)

    def _footers(self, matter: Matter) -> None:
        foot = " · ".join(filter(None, (matter.project.get("number", "")[:60], f"leanstruct {__version__}")))
        paper = PAPERS[self.options.paper]
        for place, form in enumerate(_FORMS):
            runs = f"{run(foot)}<w:r><w:tab/></w:r>{field_of('PAGE')}" if form else ""
            if self.options.frame:
                frame = frame_of(form, paper, matter.project, matter.title, matter.formatter)
                runs = frame_shapes(frame, paper, 1 + 100 * place)
            self._part("footer", f"footer{form or ''}", paragraph(runs, "Footer"))

    def _part(self, kind: str, stem: str, xml: str) -> str:
        root, name = _ROOTS.get(kind, kind), f"{stem}.xml"
        self.spool(name, f"{_XML}<w:{root} {_NAMESPACES}>{xml}</w:{root}>")
        self.parts[name] = kind
        return name

    def _place_picture(self, picture: Picture) -> str:
        """Like members share their pictures."""
        name = f"image-{hashlib.sha256(picture.svg.encode(errors='replace')).hexdigest()[:16]}.png"
        if name not in self.parts:
            self.parts[name], self._unpainted[name] = "image", picture
        return name

    def _paint(self) -> None:
        if self._unpainted:
            pages = (f"#page({image(own, own.width * PIXEL)})" for own in self._unpainted.values())
            text = "#set page(width:auto,height:auto,margin:0pt)\n" + "\n".join(pages)
            painted = self.typst.compile(text.encode(), format="png", ppi=RESOLUTION)
            for name, data in zip(self._unpainted, painted if isinstance(painted, list) else [painted], strict=True):
                (self.scratch / name).write_bytes(data or b"")
            self._unpainted.clear()

    def _lists(self, matter: Matter) -> Iterator[tuple[str, str]]:
        """Yield the files that say what the archive holds."""
        office, package = "application/vnd.openxmlformats-officedocument", "application/vnd.openxmlformats-package"
        kinds = {name: kind for name, kind in self.parts.items() if kind != "image"} | {"document.xml": "document.main"}
        types = {f"/word/{name}": f"{office}.wordprocessingml.{kind}+xml" for name, kind in kinds.items()}
        types["/docProps/core.xml"] = f"{package}.core-properties+xml"
        yield (
            "[Content_Types].xml",
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="png" ContentType="image/png"/>'
            f'<Default Extension="rels" ContentType="{package}.relationships+xml"/>'
            '<Default Extension="xml" ContentType="application/xml"/>'
            + "".join(f'<Override PartName="{name}" ContentType="{own}"/>' for name, own in types.items())
            + "</Types>",
        )
        roots = {"word/document.xml": f"{_RELATIONSHIPS}/officeDocument"}
        roots["docProps/core.xml"] = f"{_SCHEMAS}/package/2006/relationships/metadata/core-properties"
        yield "_rels/.rels", _relationships(roots)
        within = {name: f"{_RELATIONSHIPS}/{kind}" for name, kind in self.parts.items()}
        yield "word/_rels/document.xml.rels", _relationships(within)
        yield (
            "docProps/core.xml",
            f'<cp:coreProperties xmlns:cp="{_SCHEMAS}/package/2006/metadata/core-properties" '
            f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escape(printable(matter.title[:250]))}</dc:title>'
            f"<dc:creator>leanstruct {__version__}</dc:creator></cp:coreProperties>",
        )


def _relationships(kinds: dict[str, str]) -> str:
    lines = (
        f'<Relationship Id="{name.replace("/", "-")}" Type="{kind}" Target="{name}"/>' for name, kind in kinds.items()
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(lines)}</Relationships>'
