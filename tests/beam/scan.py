"""A beam by brute force, sharing no code with the product: quadrature on a grid, and the criteria as printed."""

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

NUDGE = 1e-11


def criteria(sigma, tau, stretched, rt, rc, mu):
    root = np.sqrt(sigma**2 / 4 + tau**2)
    s1, s3, r = sigma / 2 + root, sigma / 2 - root, np.where(stretched, rt, rc)

    def solved(weight):
        linear = (rc - rt) * sigma
        return (linear + np.sqrt(linear**2 + 4 * rc * rt * (sigma**2 + weight * tau**2))) / (2 * rc * rt)

    return {
        "max_stress": np.maximum(s1 / rt, -s3 / rc),
        "max_strain": np.where(stretched, (s1 - mu * s3) / rt, (mu * s1 - s3) / rc),
        "max_shear": np.sqrt(sigma**2 + 4 * tau**2) / r,
        "energy": np.sqrt(sigma**2 + 3 * tau**2) / r,
        "schleicher": solved(2 * (1 + mu)),
        "balandin": solved(3),
    }


def grid(breaks, count):
    """Evenly over the range, and on both sides of every break."""
    low, high, breaks = min(breaks), max(breaks), np.array(breaks)
    even = np.linspace(low, high, count)
    even = even[np.abs(even[:, None] - breaks).min(axis=1) > 2 * NUDGE]
    points = np.unique(np.r_[even, breaks - NUDGE, breaks + NUDGE])
    return points[(points > low) & (points < high)]


class Section:
    """Under a moment of one sign: 1 for sagging, −1 for hogging."""

    def __init__(self, document, sign):
        self.sign, self.filler, self.size = sign, document["filler"], document["section"]
        depth, flange = self.size["depth"], self.size.get("flange_depth", 0)
        self.bars = [
            (
                row["offset"] if row["face"] == "bottom" else depth - row["offset"],
                row["modulus"] * row["count"] * np.pi * row["diameter"] ** 2 / 4,
                row["modulus"] * row["count"] * np.pi * row["diameter"] ** 4 / 64,
            )
            for row in document.get("bars", [])
        ]
        self.breaks = [0, flange, depth - flange, depth, *(y for y, *_ in self.bars)]
        self.axis = brentq(lambda axis: self.first_moments(axis, 3)[1][-1], 0, depth, xtol=1e-15)
        y = grid([*self.breaks, self.axis], 20_001)
        self.stiffness = np.trapezoid(self.modulus(y, self.axis) * self.width(y) * (y - self.axis) ** 2, y)
        self.stiffness += sum(axial * (y - self.axis) ** 2 + own for y, axial, own in self.bars)

    def width(self, y):
        size, flange = self.size, self.size.get("flange_depth", 0)
        flanged = (y > size["depth"] - flange) | ((y < flange) & (size["shape"] == "i"))
        return np.where(flanged, size.get("flange_width", 0), size["width"])

    def modulus(self, y, axis):
        return np.where((axis - y) * self.sign > 0, self.filler["modulus_tension"], self.filler["modulus_compression"])

    def first_moments(self, axis, count):
        y = grid([*self.breaks, axis], count)
        first = cumulative_trapezoid(self.modulus(y, axis) * self.width(y) * (axis - y), y, initial=0)
        return y, first + sum(axial * (axis - height) * (y > height) for height, axial, _ in self.bars)

    def peaks(self, moment, shear, count):
        y, first = self.first_moments(self.axis, count)
        sigma = moment[:, None] * self.modulus(y, self.axis) * (self.axis - y) / self.stiffness
        tau = shear[:, None] * first / (self.stiffness * self.width(y))
        material = (self.filler[key] for key in ("strength_tension", "strength_compression", "poisson"))
        used = criteria(sigma, tau, (self.axis - y) * self.sign > 0, *material)
        return {name: value.max(initial=0) for name, value in used.items()}


class Beam:
    """The unknowns are the reactions and the left end's deflection and slope."""

    def __init__(self, document, count=16_001):
        self.document, self.length = document, document["beam"]["length"]
        self.sections = {sign: Section(document, sign) for sign in (1, -1)}
        parts = [*document["supports"], *document["loads"]]
        self.breaks = [0, self.length, *(p[key] for p in parts for key in ("position", "start", "end") if key in p)]
        # It runs a little past both ends, so that what stands on an end is counted.
        self.x = x = grid([-1e-9, self.length + 1e-9, *self.breaks], count)
        self.shear, self.moment = self.of_loads()
        self.held = [
            (s["position"], order) for s in document["supports"] for order in range(1 + (s["kind"] == "fixed"))
        ]
        shears = np.array([(x > at) * (1.0 - order) for at, order in self.held])
        moments = np.array([(x > at) * (x - at) ** (1 - order) for at, order in self.held])
        reactions = np.zeros(len(self.held))
        for _ in range(100):
            sagging = self.moment + reactions @ moments > 0
            stiffness = np.where(sagging, self.sections[1].stiffness, self.sections[-1].stiffness)
            slopes = cumulative_trapezoid(-np.vstack([self.moment, moments]) / stiffness, x, initial=0)
            slopes = np.vstack([slopes, 0 * x, 1 + 0 * x])
            lines = cumulative_trapezoid(slopes, x, initial=0)
            lines[-2] = 1
            rows = [[np.interp(at, x, f) for f in (slopes if order else lines)] for at, order in self.held]
            rows += [[self.shear[-1], *shears[:, -1], 0, 0], [self.moment[-1], *moments[:, -1], 0, 0]]
            unknowns = np.linalg.solve(np.array(rows)[:, 1:], -np.array(rows)[:, 0])
            settled, reactions = np.allclose(unknowns[:-2], reactions, rtol=1e-9, atol=1e-6), unknowns[:-2]
            if settled:
                break
        self.deflection = lines[0] + unknowns @ lines[1:]
        self.shear, self.moment = self.shear + reactions @ shears, self.moment + reactions @ moments

    def of_loads(self):
        x, intensity, shear, couples = self.x, 0 * self.x, 0 * self.x, 0 * self.x
        for load in self.document["loads"]:
            if load["kind"] == "point":
                shear = shear - load["value"] * (x > load["position"])
            elif load["kind"] == "moment":
                couples = couples + load["value"] * (x > load["position"])
            else:
                ends = load.get("start", 0), load.get("end", self.length)
                intensity = intensity + np.interp(x, ends, (load["value"], load.get("value_end", load["value"])), 0, 0)
        shear = shear - cumulative_trapezoid(intensity, x, initial=0)
        return shear, couples + cumulative_trapezoid(shear, x, initial=0)

    def scan(self, every=40, heights=151):
        """Over some of the sections, and all those beside a break or a zero of the moment."""
        x = self.x
        apart = np.abs(x[:, None] - np.array(self.breaks)).min(axis=1)
        turns = np.diff(self.moment > 0)
        chosen = (np.arange(len(x)) % every == 0) | (apart < 2 * NUDGE) | np.r_[turns, False] | np.r_[False, turns]
        # Where the moment is nothing but rounding, as on a pinned end, its sign is that of its neighbourhood.
        clear = np.abs(self.moment) > 1e-6 * np.abs(self.moment).max()
        onward = np.abs(x[:, None] - NUDGE - np.array(self.breaks)).min(axis=1) < NUDGE / 2
        sign = np.where(clear, np.sign(self.moment), np.sign(self.shear) * np.where(onward, 1, -1))
        chosen &= (x > 0) & (x < self.length) & (clear | (apart < 2 * NUDGE))
        peaks = [
            section.peaks(self.moment[chosen & (sign == own)], self.shear[chosen & (sign == own)], heights)
            for own, section in self.sections.items()
        ]
        return {name: max(peak[name] for peak in peaks) for name in peaks[0]}
