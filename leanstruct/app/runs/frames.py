"""The pages of results as the app shows them in its frames."""

import html
import json
import re
from urllib.parse import urlencode

from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from leanstruct.app.form.wording import wording_for
from leanstruct.app.messages import Choice, Line
from leanstruct.app.pages import fault_lines, render, report_styles
from leanstruct.app.runs import schedules, stored
from leanstruct.app.workspace import Workspace
from leanstruct.core import StudyError
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.publish import EXPLORER

_DESIGN_WARNINGS = re.compile(r'(?<="warnings":) ?\[(?:"(?:[^"\\]|\\.)*"(?:, ?)?)+\](?=, ?"warningsOf")')
_MEMBER = re.compile(r'<td class="name" data-sheet="(?P<sheet>[^"]*)">(?:<a [^>]*>)?(?P<name>[^<]*)(?:</a>)?')


def explorer(choice: Choice, workspace: Workspace) -> str:
    page = stored.report(choice.run, EXPLORER, workspace, choice.lang)
    wording = wording_for(stored.document_of(choice.run, workspace), choice.lang)

    def labelled(found: re.Match[str]) -> str:
        """The page's script takes each design's own warnings from its data."""
        return str(htmlsafe_json_dumps([wording.labelled(warning) for warning in json.loads(found[0])]))

    page = _DESIGN_WARNINGS.sub(labelled, wording.in_page(page), count=1)
    return _with_head(page, render("bridge.html", Formatter()))


def sheet(choice: Choice, workspace: Workspace) -> str:
    page = stored.sheet_of(choice, workspace)
    return wording_for(stored.document_of(choice.run, workspace), choice.lang).in_page(page)


def schedule(line: Line, workspace: Workspace) -> str:
    """The overview, in the language in which it was run. Each member's name leads to its sheet."""
    page, order = schedules.overview(line.run, workspace), schedules.order_of(line.run, workspace, line.lang)
    page = wording_for(order.document, "ru" if stored.is_in(page, "ru") else "en").in_page(page)

    def linked(cell: re.Match[str]) -> str:
        query = urlencode({"run": line.run, "lang": line.lang, "sheet": html.unescape(cell["sheet"])})
        return f'<td class="name" id="{cell["sheet"]}"><a href="member?{html.escape(query)}">{cell["name"]}</a>'

    return _with_head(_MEMBER.sub(linked, page), render("members.html", Formatter()))


def member(line: Line, workspace: Workspace) -> str:
    """A member's sheet, or the reason why there is none, under a link back to the list."""
    formatter = Formatter(line.lang)
    order = schedules.order_of(line.run, workspace, line.lang)
    wording = wording_for(order.document, line.lang)
    try:
        page = wording.in_page(schedules.member_sheet(order, line.sheet))
    except StudyError as error:
        reasons = map(wording.plain, fault_lines(error, line.lang))
        page = render("refused.html", formatter, reason=" ".join(reasons), styles=Markup(report_styles()))
    way_back = render("member.html", formatter, line=line)
    return re.sub("<body[^>]*>", lambda tag: tag[0] + way_back, page, count=1)


def _with_head(page: str, addition: str) -> str:
    return page.replace("</head>", f"{addition}</head>", 1)
