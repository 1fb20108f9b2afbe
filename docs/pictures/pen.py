"""The marks of a structural diagram. Places are in pixels, with y upwards."""

from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

INK, GREY, LOAD, RESULT = "#1b2430", "#5d6877", "#d1541b", "#1f5fa8"
CONCRETE, METAL, CORE, COMPOSITE = "#dfe2e6", "#64788f", "#f1e2b4", "#0b8577"
WIDTH = 760
_STYLE = {"svg.fonttype": "none", "svg.hashsalt": "leanstruct"}
_SANS, _MONO = ["Liberation Sans", "sans-serif"], ["Liberation Mono", "monospace"]


class Pen:
    def __init__(self, height: int) -> None:
        self.figure = Figure((WIDTH / 96, height / 96))
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(0, height))
        self.axes.set_axis_off()

    def save(self, file: Path) -> None:
        with mpl.rc_context(_STYLE):
            self.figure.savefig(file, metadata={"Date": None, "Creator": None})

    def text(self, x, y, words, ha="center", colour=INK, **style):
        """Words in backquotes are a study's key."""
        family = _MONO if words.startswith("`") else _SANS
        self.axes.text(x, y, words.strip("`"), ha=ha, va="center", color=colour, fontsize=9, family=family, **style)

    def line(self, *points, colour=INK, width=1.0, dashed=False):
        x, y = np.array(points, dtype=float).T
        self.axes.plot(x, y, color=colour, linewidth=width, linestyle="--" if dashed else "-", solid_capstyle="butt")

    def shape(self, points, face, edge=INK, alpha=None):
        self.axes.add_patch(Polygon(points, facecolor=face, edgecolor=edge, linewidth=0.8, alpha=alpha))

    def box(self, left, low, right, high, face, **style):
        self.shape([(left, low), (right, low), (right, high), (left, high)], face, **style)

    def tee(self, x, low, high, web, flange, flange_depth, face):
        """About the vertical at x."""
        half = [(web / 2, low), (web / 2, high - flange_depth), (flange / 2, high - flange_depth), (flange / 2, high)]
        self.shape([(x + a, y) for a, y in half] + [(x - a, y) for a, y in reversed(half)], face)

    def dots(self, xs, y, radius=4):
        for x in xs:
            self.axes.add_patch(Circle((x, y), radius, color=INK, linewidth=0, zorder=3))

    def arrow(self, tail, head, colour=LOAD, width=1.1):
        along = np.subtract(head, tail) / np.hypot(*np.subtract(head, tail))
        base, across = head - 8 * along, 2.8 * along[::-1] * [1, -1]
        self.line(tail, base, colour=colour, width=width)
        self.axes.add_patch(Polygon([head, base + across, base - across], color=colour, linewidth=0, zorder=3))

    def turn(self, x, y, start, end, radius=24):
        """A moment: an arc between two angles in degrees, with its head at the second."""
        angles = np.radians(np.linspace(start, end, 13))
        arc = np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)])
        self.line(*arc[:-2], colour=LOAD, width=1.1)
        self.arrow(arc[-4], arc[-1])

    def spread_load(self, left, right, foot, height):
        for x in np.linspace(left, right, int((right - left) / 22) + 1):
            self.arrow((x, foot + height), (x, foot), width=0.8)
        self.line((left, foot + height), (right, foot + height), colour=LOAD)

    def measure(self, start, end, at, words, side=1):
        """A dimension line at the height or the abscissa `at`, with its words above or to the left, or opposite."""
        level = start[1] == end[1]
        ends = [(point[0], at) if level else (at, point[1]) for point in (start, end)]
        for point, (x, y) in zip((start, end), ends, strict=True):
            self.line(point, (x, y), colour=GREY, width=0.4)
            self.line((x - 3, y - 3), (x + 3, y + 3), colour=GREY, width=0.9)
        self.line(*ends, colour=GREY, width=0.6)
        x, y = np.mean(ends, axis=0)
        if level:
            self.text(x, y + (9 if side > 0 else -12), words)
        elif abs(start[1] - end[1]) > 7 * len(words):
            self.text(x - 9 * side, y, words, rotation=90)
        else:
            self.text(x - 7 * side, y, words, "right" if side > 0 else "left")

    def ground(self, start, end):
        """Hatched on the right of the way from start to end."""
        self.line(start, end)
        length = np.hypot(*np.subtract(end, start))
        along = np.subtract(end, start) / length
        for share in np.linspace(0, 1, int(length / 6) + 1):
            foot = start + share * length * along
            self.line(foot, foot + 5 * (along[::-1] * [1, -1] - along), width=0.6)

    def pin(self, x, y):
        self.shape([(x, y), (x - 8, y - 14), (x + 8, y - 14)], "white")
        self.ground((x - 13, y - 14), (x + 13, y - 14))

    def axis(self, tail, head, name):
        self.arrow(tail, head, INK, 0.7)
        self.text(*(head + 8 * np.sign(np.subtract(head, tail))), name, style="italic")
