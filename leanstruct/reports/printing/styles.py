"""Plotly's words for text, colours, symbols and dashes in Matplotlib's."""

import html
import re
import textwrap
from typing import Any

from matplotlib.colors import Colormap, LinearSegmentedColormap

from leanstruct.core import Fault, StudyError, Text
from leanstruct.reports.plots import RAMP

Settings = dict[str, Any]

POINTS_PER_PIXEL = 0.7
MARKERS = {"circle": "o", "square": "s", "diamond": "D", "cross": "P", "x": "X", "star": "*", "pentagon": "p"}
MARKERS |= {"triangle-up": "^", "triangle-down": "v", "triangle-left": "<", "triangle-right": ">", "hexagon": "h"}
MARKERS |= {"octagon": "8", "diamond-tall": "d", "x-thin": "x", "cross-thin": "+", "line-ns": "|", "line-ew": "_"}
BACKING = {"facecolor": "white", "alpha": 0.85, "linewidth": 0, "pad": 0.5}
LINES: Settings = {"solid": "-", "dash": "--", "dot": ":", "dashdot": "-.", "longdash": (0, (8, 2))}

_SCRIPT = re.compile(r"<(sub|sup)>(.*?)</\1>")
_TAG = re.compile(r"</?(?:b|i|sub|sup|span)\b[^>]*>")
_MATH_SIGNS = re.compile(r"[{}_%$#]")
_FORMULA = re.compile(r"(?<!\\)\$\$?(?=[^\s$])([^$]*[^\s$\\])\$\$?(?!\d)")
"""As in Pandoc, "$5 and $6" is no formula: one has no space inside its dollars, and no digit after them."""


def words(marked: object) -> str:
    """From Plotly's HTML, with LaTeX between dollars. A study's own dollar is written &#36;, and stays one."""
    parts = _FORMULA.split(str(marked))
    return "".join(_formula(part) if place % 2 else _prose(part) for place, part in enumerate(parts))


def wrapped(text: str, letters: int) -> str:
    """Break the result of `words` into lines, unless it has a formula, whose length on paper is not known."""
    return text if re.search(r"(?<!\\)\$", text) else textwrap.fill(text, max(letters, 1), break_long_words=False)


def _formula(source: str) -> str:
    from matplotlib.mathtext import MathTextParser

    formula = "$" + re.sub(r"\\([lg]e)(?![a-z])", r"\\\1q", html.unescape(source)) + "$"
    try:
        MathTextParser("path").parse(formula)
    except ValueError:
        cause = Text('the formula "{formula}" cannot be printed', 'формулу "{formula}" не удаётся напечатать')
        remedy = Text("Use the commands that Matplotlib knows", "Используйте команды, которые знает Matplotlib")
        raise StudyError(Fault("figure", cause.format(formula=source), remedy)) from None
    return formula


def _prose(marked: str) -> str:
    parts = _SCRIPT.split(re.sub(r"<br ?/?>", "\n", marked))
    plain = [html.unescape(_TAG.sub("", part)) for part in parts]
    written = plain[0].replace("$", r"\$")
    for tag, script, after in zip(parts[1::3], plain[2::3], plain[3::3], strict=True):
        script = _MATH_SIGNS.sub(r"\\\g<0>", re.sub(r"[\\^]", "", script)).replace(" ", r"\ ")
        written += f"${'_' if tag == 'sub' else '^'}{{\\mathregular{{{script}}}}}$" * bool(script)
        written += after.replace("$", r"\$")
    return written


def title_of(settings: Settings) -> str:
    return words(settings.get("title", {}).get("text", ""))


def colour(css: str) -> Any:
    if not css.startswith("rgb"):
        return css
    parts = [float(part) for part in re.findall(r"[\d.]+", css)]
    return (*(part / 255 for part in parts[:3]), *parts[3:])


def colour_map(settings: Settings) -> Colormap:
    scale = settings.get("colorscale")
    stops = [(place, colour(shade)) for place, shade in scale] if scale else list(RAMP)
    ramp = LinearSegmentedColormap.from_list("", stops)
    return ramp.reversed() if settings.get("reversescale") else ramp
