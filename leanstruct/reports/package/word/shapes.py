"""A frame as shapes that are fixed to the page. They stand in a footer, and their words can be edited there."""

from leanstruct.reports.package.frame import POINT, Box, Frame
from leanstruct.reports.package.word.body import EMUS, TWIPS, field_of, paragraph, run

_SHAPE = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"


def frame_shapes(frame: Frame, paper: tuple[float, float], first_number: int) -> str:
    """Return the runs that draw a frame. Each shape needs a number that no other in the document has."""
    rules = (_anchored(first_number + heavy, paper, _rules(frame, paper, heavy)) for heavy in (False, True))
    return "".join([*rules, *(_words(box, number) for number, box in enumerate(frame.boxes, first_number + 2))])


def _emus(length: float) -> int:
    return round(length * EMUS)


def _rules(frame: Frame, paper: tuple[float, float], heavy: bool) -> str:
    """Return the geometry of one shape that holds all the heavy lines, or all the thin ones."""
    path = "".join(
        f'<a:moveTo><a:pt x="{_emus(x0)}" y="{_emus(y0)}"/></a:moveTo>'
        f'<a:lnTo><a:pt x="{_emus(x1)}" y="{_emus(y1)}"/></a:lnTo>'
        for x0, y0, x1, y1, own in dict.fromkeys(frame.rules)
        if own == heavy
    )
    return (
        f'<a:custGeom><a:avLst/><a:pathLst><a:path w="{_emus(paper[0])}" h="{_emus(paper[1])}" fill="none">{path}'
        f'</a:path></a:pathLst></a:custGeom><a:noFill/><a:ln w="{14000 if heavy else 5000}"><a:solidFill>'
        '<a:srgbClr val="000000"/></a:solidFill></a:ln>'
    )


def _words(box: Box, number: int) -> str:
    """Return a text box. It is of the older kind, since LibreOffice misplaces the newer kind in a footer."""
    size = f'<w:sz w:val="{round(2 * box.size)}"/>'
    counter = {"page": "PAGE", "pages": "NUMPAGES"}.get(box.counter or "")
    runs = field_of(counter, "", size) if counter else run(" ".join(box.lines), size)
    sides = {"margin-left": box.left, "margin-top": box.top, "width": box.width, "height": box.height}
    style = "".join(f"{name}:{length / POINT:.2f}pt;" for name, length in sides.items())
    style += "mso-position-horizontal-relative:page;mso-position-vertical-relative:page"
    # LibreOffice sets the words at the top of such a box, so they are brought to its middle by a space above them.
    spare = (box.width if box.upright else box.height) - 1.15 * box.size * POINT * max(len(box.lines), 1)
    words = paragraph(runs, "TitleBlock", f'<w:spacing w:before="{max(spare, 0) / 2 * TWIPS:.0f}"/>')
    flow = ' style="layout-flow:vertical;mso-layout-flow-alt:bottom-to-top"' * box.upright
    return (
        f'<w:r><w:pict><v:rect id="Words{number}" style="position:absolute;z-index:{number};{style}" filled="f" '
        f'stroked="f"><v:textbox inset="0,0,0,0"{flow}><w:txbxContent>{words}'
        "</w:txbxContent></v:textbox></v:rect></w:pict></w:r>"
    )


def _anchored(number: int, paper: tuple[float, float], geometry: str) -> str:
    width, height = map(_emus, paper)
    size = f'cx="{width}" cy="{height}"'
    return (
        '<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing>'
        f'<wp:anchor simplePos="0" relativeHeight="{number}" behindDoc="1" locked="0" layoutInCell="1" '
        'allowOverlap="1"><wp:simplePos x="0" y="0"/>'
        f'<wp:positionH relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionH>'
        f'<wp:positionV relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionV>'
        f'<wp:extent {size}/><wp:wrapNone/><wp:docPr id="{number}" name="Frame {number}"/>'
        f'<a:graphic><a:graphicData uri="{_SHAPE}"><wps:wsp><wps:cNvSpPr/><wps:spPr>'
        f'<a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>{geometry}</wps:spPr><wps:bodyPr/></wps:wsp>'
        "</a:graphicData></a:graphic></wp:anchor></w:drawing></mc:Choice></mc:AlternateContent></w:r>"
    )
