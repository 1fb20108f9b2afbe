"""Each structure with the keys of its dimensions, and with its loads drawn in their positive directions."""

import numpy as np

from docs.pictures.pen import COMPOSITE, CONCRETE, CORE, GREY, LOAD, METAL, RESULT, Pen


def porous_frame() -> Pen:
    pen, left, right, low, high = Pen(290), 90, 290, 65, 225
    pen.line((left, low), (left, high), (right, high), (right, low), width=3)
    rise = np.linspace(0, 1, 21)
    for x in (left, right):
        pen.ground((x - 16, low), (x + 16, low))
        pen.arrow((x, high + 48), (x, high + 3))
        pen.text(x + 10, high + 40, "G", colour=LOAD, style="italic")
        pen.line(*zip(x + 9 * (1 - np.cos(np.pi * rise)), low + rise * (high - low), strict=True), **_BUCKLED)
    pen.arrow((left - 40, high), (left - 3, high))
    pen.arrow((right - 40, high + 9), (right - 3, high + 9))
    pen.text(190, high + 21, "load.horizontal · G", colour=LOAD)
    pen.text(190, 160, "imperfection:\nthe buckling mode", colour=RESULT)
    pen.measure((left, low - 10), (right, low - 10), 22, "`frame.span`")
    pen.measure((left - 20, low), (left - 20, high), 36, "`frame.height`")
    pen.text(190, low + 2, "`frame.base`")

    left, right, middle, half = 440, 540, 155, 75
    for edge in np.linspace(-1, 1, 15)[:-1]:
        solid = 0.25 + 0.75 * (edge + 1 / 14) ** 2
        pen.box(left, middle + half * edge, right, middle + half * (edge + 1 / 7), METAL, edge="none", alpha=solid)
    pen.box(left, middle - half, right, middle + half, "none")
    pen.measure((left, middle - half), (right, middle - half), 58, "`section.width`", -1)
    pen.measure((left, middle - half), (left, middle + half), 415, "`section.depth`")
    heights = np.linspace(-1, 1, 31)
    pen.shape(np.column_stack([600 + 90 * (1 - heights**2), middle + half * heights]), "#dfe9f5", RESULT)
    pen.axis((600, middle), (600, middle + half + 28), "y")
    pen.axis((600, middle), (725, middle), "P")
    pen.text(645, middle + 11, "`porosity.p0`")
    for height, name in ((half, "s = 1"), (0, "s = 0"), (-half, "s = 1")):
        pen.text(594, middle + height, name, "right")
    return pen


_BUCKLED = {"colour": RESULT, "dashed": True}


def porous_arch() -> Pen:
    pen, left, right, low, rise = Pen(220), 150, 610, 62, 70
    shares = np.linspace(0, 1, 41)
    x, y = left + shares * (right - left), low + 4 * rise * shares * (1 - shares)
    pen.line(*zip(x, y, strict=True), width=3)
    pen.line(*zip(x, y - 13 * np.sin(2 * np.pi * shares), strict=True), **_BUCKLED)
    pen.line((left, low), (right, low), colour=GREY, width=0.5, dashed=True)
    pen.spread_load(left, 380, 152, 36)
    pen.spread_load(380, right, 152, 24)
    pen.text(265, 200, "q (1 + load.uneven)", colour=LOAD)
    pen.text(495, 188, "q (1 − load.uneven)", colour=LOAD)
    pen.text(282, 78, "antisymmetric mode", colour=RESULT)
    for end in (left, right):
        pen.pin(end, low)
    pen.text(left - 22, low - 8, "`arch.ends`", "right")
    pen.measure((left, low - 22), (right, low - 22), 14, "`arch.span`")
    pen.measure((380, low), (380, low + rise), 380, "`arch.rise`", -1)
    return pen


def _tee_with_keys(pen: Pen, x: float, low: float, high: float) -> None:
    """With a row of bars at the bottom."""
    pen.tee(x, low, high, 70, 170, 30, CONCRETE)
    pen.dots([x - 21, x, x + 21], low + 20)
    pen.measure((x - 85, high), (x + 85, high), high + 14, "`section.flange_width`")
    pen.measure((x - 35, low - 6), (x + 35, low - 6), low - 32, "`section.width`", -1)
    pen.measure((x - 85, high), (x - 85, high - 30), x - 98, "`flange_depth`")
    pen.measure((x + 88, low), (x + 88, high), x + 102, "`section.depth`", -1)
    pen.line((x + 38, low), (x + 88, low), colour=GREY, width=0.4)
    pen.measure((x - 35, low), (x - 35, low + 20), x - 52, "`bars.N.offset`")


def bimodular_beam() -> Pen:
    pen, left, right, low, high = Pen(440), 90, 690, 330, 352
    pen.box(left, low, right, high, CONCRETE)
    pen.ground((left, high + 14), (left, low - 14))
    pen.pin(590, low)
    pen.axis((left, 286), (left + 30, 286), "x")
    pen.line((left, low - 14), (left, 278), colour=GREY, width=0.4)
    pen.spread_load(170, 330, high, 30)
    pen.text(250, high + 41, "`uniform`", colour=LOAD)
    pen.arrow((430, high + 52), (430, high))
    pen.text(430, high + 62, "`point`", colour=LOAD)
    pen.turn(530, 341, 170, 10, 27)
    pen.text(530, high + 30, "`moment`", colour=LOAD)
    for x, name in ((170, "start"), (330, "end"), (430, "position"), (590, "position"), (right, "beam.length")):
        pen.line((x, low - (22 if x == 590 else 0)), (x, 296), colour=GREY, width=0.4)
        pen.text(x, 286, f"`{name}`")

    _tee_with_keys(pen, 240, 60, 215)
    neutral = 152
    pen.line((380, neutral), (640, neutral), colour=GREY, width=0.6, dashed=True)
    pen.text(646, neutral, "neutral axis", "left")
    pen.shape([(520, neutral), (520, 215), (445, 215)], "#dfe9f5", RESULT)
    pen.shape([(520, neutral), (520, 60), (572, 60)], "#dfe9f5", RESULT)
    pen.text(530, 195, "compression (−): Ec, Rc", "left")
    pen.text(572, 90, "tension (+): Et, Rt", "left")
    pen.text(520, 32, "σ under a sagging (positive) moment")
    return pen


def sandwich_rod() -> Pen:
    pen, left, right, middle = Pen(250), 150, 560, 125
    for low, high, face in ((25, 37, METAL), (-25, 25, CORE), (-35, -25, METAL)):
        pen.box(left, middle + low, right, middle + high, face)
    for x in (left, right):
        pen.line((x, middle - 35), (x, middle + 37), width=3)
    pen.ground((left - 2, middle + 52), (left - 2, middle - 50))
    pen.spread_load(left + 12, right - 24, middle + 37, 28)
    pen.text(340, middle + 76, "`load.pressure`", colour=LOAD)
    for x in range(240, 500, 52):
        pen.arrow((x, middle), (x + 36, middle))
    pen.text(365, middle + 12, "`load.traction`", colour=LOAD)
    pen.arrow((right, middle + 98), (right, middle + 38))
    pen.text(right + 8, middle + 90, "`load.end_force`", "left", LOAD)
    pen.arrow((right, middle), (right + 62, middle))
    pen.text(right + 67, middle, "`load.axial_force`", "left", LOAD)
    pen.turn(right, middle, -62, 62, 36)
    pen.text(right + 30, middle + 36, "`load.end_moment`", "left", LOAD)
    for y, name in ((31, "top"), (0, "core"), (-30, "bottom")):
        pen.text(left - 14, middle + y, f"`{name}.thickness`", "right")
    pen.axis((left, middle), (left + 42, middle), "x")
    pen.arrow((300, middle - 35), (300, middle - 66), RESULT)
    pen.text(308, middle - 54, "deflection w", "left", RESULT)
    pen.measure((left, middle - 56), (right, middle - 56), 24, "`rod.length`")
    return pen


def concrete_section() -> Pen:
    pen, x, low, high, centroid = Pen(270), 200, 75, 230, 172
    _tee_with_keys(pen, x, low, high)
    pen.dots([x - 21, x + 21], high - 15, 3)
    for left in (x - 31, x + 5):
        pen.box(left, low - 6, left + 26, low, COMPOSITE, edge="none")
    pen.line((x + 24, low - 4), (x + 52, low - 20), colour=GREY, width=0.5)
    pen.text(x + 56, low - 24, "composite.width, of each strip", "left")

    pen.box(385, low, 455, high, CONCRETE)
    pen.box(385, low - 6, 455, low, COMPOSITE, edge="none")
    pen.line((378, centroid), (455, centroid), colour=GREY, width=0.6, dashed=True)
    pen.text(420, centroid + 10, "centroid")
    pen.arrow((535, centroid), (456, centroid))
    pen.text(528, centroid + 11, "N > 0", colour=LOAD)
    pen.turn(455, centroid, -60, 60, 38)
    pen.text(490, centroid + 48, "M > 0", colour=LOAD)

    pen.shape([(660, high), (615, high), (660, 182)], "#dfe9f5", RESULT)
    pen.shape([(660, 182), (660, low), (745, low)], "#dfe9f5", RESULT)
    pen.line((660, 168), (688, low), **_BUCKLED)
    pen.text(640, high + 12, "strains at the limit")
    pen.measure((660, low), (688, low), low - 12, "")
    pen.text(682, low - 25, "at bonding", "right")
    pen.measure((688, low), (745, low), low - 12, "")
    pen.text(720, low - 25, "composite")
    return pen


def concrete_beam() -> Pen:
    pen, supports, low, high = Pen(285), (50, 390, 710), 130, 175
    pen.box(supports[0], low, supports[-1], high, CONCRETE)
    pen.spread_load(supports[0], supports[-1], 228, 26)
    pen.text(380, 266, "loads, positive downwards", colour=LOAD)
    for x in supports:
        pen.pin(x, low)
    for left, right, y, step, name in (
        (95, 305, low - 5, -6, "span_1"),
        (480, 670, low - 5, -6, "span_2"),
        (290, 490, high + 1, 6, "support_2"),
    ):
        pen.box(left, y, right, y + 4, COMPOSITE, edge="none")
        pen.box(left + 18, y + step, right - 18, y + step + 4, COMPOSITE, edge="none")
        pen.text((left + right) / 2, y + 3.4 * step + 2, f"`zones.{name}`")
    for x in (*range(322, 380, 20), *range(404, 460, 20)):
        pen.box(x, low, x + 11, high, COMPOSITE, edge="none", alpha=0.45)
    for x in (95, 654):
        pen.box(x, low - 5, x + 16, high, COMPOSITE, edge="none", alpha=0.8)
    pen.text(316, 152, "wraps, for shear", "right")
    pen.text(648, 152, "clamp, against peeling", "right")
    pen.measure((supports[0], low - 24), (95, low - 24), 86, "`start`", -1)
    pen.measure((supports[0], low - 24), (supports[1], low - 24), 40, "`beam.spans.0`")
    pen.measure((supports[1], low - 24), (supports[2], low - 24), 40, "`beam.spans.1`")
    pen.axis((supports[0], 16), (supports[0] + 45, 16), "x")
    pen.line((supports[0], 40), (supports[0], 10), colour=GREY, width=0.4)
    return pen


def wraps() -> Pen:
    pen, low, high = Pen(210), 52, 180
    pen.box(30, low, 300, high, CONCRETE)
    pen.line((30, high - 26), (300, high - 26), width=0.6)
    for x in (70, 150, 230):
        pen.box(x, low, x + 40, high - 26, COMPOSITE, edge="none", alpha=0.6)
    pen.measure((70, low), (110, low), low - 14, "`wraps.width`", -1)
    pen.measure((170, low), (250, low), low - 14, "`wraps.spacing`", -1)
    pen.measure((300, low), (300, high - 26), 314, "`wraps.height`", -1)
    for x, scheme in ((420, "u"), (555, "full"), (680, "sides")):
        pen.tee(x, low, high, 54, 54 if scheme == "full" else 110, 26, CONCRETE)
        top = high + 3 if scheme == "full" else high - 27
        left, right = [(x - 30, top), (x - 30, low - 3)], [(x + 30, low - 3), (x + 30, top)]
        runs = {"u": [left + right], "full": [left + right + left], "sides": [left, right]}[scheme]
        for run in runs:
            pen.line(*run, colour=COMPOSITE, width=3)
        pen.text(x, low - 26, f"`{scheme}`")
    return pen


DIAGRAMS = {
    "porous-frame.svg": porous_frame,
    "porous-arch.svg": porous_arch,
    "bimodular-beam.svg": bimodular_beam,
    "sandwich-rod.svg": sandwich_rod,
    "concrete-section.svg": concrete_section,
    "concrete-beam.svg": concrete_beam,
    "wraps.svg": wraps,
}
