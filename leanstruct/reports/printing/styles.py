"""Plotly's words for text, colours, symbols and dashes in Matplotlib's."""

import html
import re
from typing import Any

from matplotlib.colors import Colormap, LinearSegmentedColormap

from leanstruct.reports.plots import RAMP

Settings = dict[str, Any]

POINTS_PER_PIXEL = 0.7
MARKERS = {"circle": "o", "square": "s", "diamond": "D", "cross": "P", "x": "X", "star": "*", "pentagon": "p"}
MARKERS |= {"triangle-up": "^", "triangle-down": "v", "triangle-left": "<", "triangle-right": ">"}
LINES = {"solid": "-", "dash": "--", "dot": ":", "dashdot": "-.", "longdash": (0, (8, 2))}

_SCRIPT = re.compile(r"<(sub|sup)>(.*?)</\1>")
_TAG = re.compile(r"</?(?:b|i|sub|sup|span)\b[^>]*>")
_MATH_SIGNS = re.compile(r"[{}_%$#]")


def words(marked: object) -> str:
    """From Plotly's HTML. Only subscripts and superscripts become mathematics; a user's $ stays a $."""
    parts = _SCRIPT.split(re.sub(r"<br ?/?>", "\n", str(marked)))
    plain = [html.unescape(_TAG.sub("", part)) for part in parts]
    written = plain[0].replace("$", r"\$")
    for tag, script, after in zip(parts[1::3], plain[2::3], plain[3::3], strict=True):
        script = _MATH_SIGNS.sub(r"\\\g<0>", re.sub(r"[\\^]", "", script)).replace(" ", r"\ ")
        written += f"${'_' if tag == 'sub' else '^'}{{{script}}}$" * bool(script) + after.replace("$", r"\$")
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
    return LinearSegmentedColormap.from_list("", stops)
