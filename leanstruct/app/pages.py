"""Filling the app's templates. The page only shows what they give, and sends back what the user did."""

import functools
from datetime import datetime
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from leanstruct.core import Language, StudyError, Text
from leanstruct.core.errors import MOST_FAULTS
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import ROOT
from leanstruct.version import __version__

STATIC = Path(__file__).with_name("static")
_REPORT_STYLES = ("pages/base.css", "drawing/figures.css")


def render(template: str, formatter: Formatter, **context: object) -> str:
    """As for the reports, a template gets `formatter`, `version` and `t("English", "русский", **fields)`.

    It also gets `when`, which words a date and time.
    """

    def t(english: str, russian: str, **fields: object) -> str:
        return formatter.say(Text(english, russian).format(**fields))

    def when(time: datetime) -> str:
        return time.strftime(t("%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M"))

    return (
        _environment().get_template(template).render(context, formatter=formatter, t=t, when=when, version=__version__)
    )


def report_styles() -> str:
    return "".join((ROOT / name).read_text(encoding="utf-8") for name in _REPORT_STYLES)


def fault_lines(error: StudyError, language: Language) -> list[str]:
    return [fault.text.say(language) for fault in error.faults[:MOST_FAULTS]]


@functools.cache
def _environment() -> Environment:
    return Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
