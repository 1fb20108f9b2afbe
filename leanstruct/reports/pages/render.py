"""Filling templates. Every page is one file that makes no request."""

import functools
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from leanstruct.core import Text
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.version import __version__

ROOT = Path(__file__).parent.parent
"""Templates and assets are named by their path from here, such as `pages/base.html`."""


def render(template: str, formatter: Formatter, **context: object) -> str:
    """A template also gets `formatter`, `version`, `asset(path)` and `t("English", "русский", **fields)`."""

    def t(english: str, russian: str, **fields: object) -> str:
        return formatter.say(Text(english, russian).format(**fields))

    return (
        _environment()
        .get_template(template)
        .render(context, formatter=formatter, t=t, asset=_asset, version=__version__)
    )


@functools.cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(ROOT), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "allow_nan": False, "separators": (",", ":")}
    return environment


@functools.cache
def _asset(path: str) -> Markup:
    return Markup((ROOT / path).read_text(encoding="utf-8"))
