"""A second method for the frame and the arch: cubic finite elements, sharing no code with the product."""

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import brentq


def beam(length, count):
    """For unit EI and unit compression: the bending and geometric stiffness, and the load vector of a unit pressure."""
    h, size = length / count, 2 * count + 2
    scale = np.array([1, h, 1, h])
    bend = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / h**3
    slope = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / (30 * h)
    bending, geometric, load = np.zeros((size, size)), np.zeros((size, size)), np.zeros(size)
    for start in range(0, size - 2, 2):
        own = slice(start, start + 4)
        bending[own, own] += bend * np.outer(scale, scale)
        geometric[own, own] += slope * np.outer(scale, scale)
        load[own] += np.array([1 / 2, 1 / 12, 1 / 2, -1 / 12]) * h * scale
    return bending, geometric, load


def frame_buckling(height, span, column, girder, fixed, sway, column_axial=None):
    """The lowest eigenvalue of the whole frame. Its members are rigid along their axes unless EA is given."""
    count = 16
    size = 2 * count + 2
    (bending, geometric, _), across = beam(height, count), beam(span, count)[0]
    left, right = np.arange(size), np.arange(size, 2 * size)
    right[-2] = left[-2]
    top = np.arange(2 * size, 3 * size)
    top[1], top[-1] = left[-1], right[-1]
    stiffness, softening = np.zeros((2, 3 * size, 3 * size))
    for own in (left, right):
        stiffness[np.ix_(own, own)] += column * bending
        softening[np.ix_(own, own)] += geometric
    stiffness[np.ix_(top, top)] += girder * across
    held = [left[0], right[0], *([left[1], right[1]] if fixed else []), *([] if sway else [left[-2]])]
    if column_axial:
        stiffness[top[[0, -2]], top[[0, -2]]] += column_axial / height
    else:
        held += [top[0], top[-2]]
    free = np.ix_(*[np.setdiff1d(np.r_[left, right, top], held)] * 2)
    return 1 / eigh(softening[free], stiffness[free], eigvals_only=True)[-1]


class Arch:
    """Followed by Newton's method with the mean deflection as the control."""

    def __init__(self, span, rise, bending, axial, fixed, count=32):
        stiffness, geometric, load = beam(span, count)
        self.free = np.setdiff1d(np.arange(len(load)), [0, len(load) - 2, *([1, len(load) - 1] if fixed else [])])
        self.stiffness, self.geometric = (m[np.ix_(self.free, self.free)] for m in (bending * stiffness, geometric))
        self.load, self.bow, self.spring = load[self.free], 8 * rise / span**2, axial / span
        self.span, self.count, self.bending, self.axial = span, count, bending, axial
        self.w, self.q = np.zeros(len(self.free)), 0.0

    def go_to(self, sag):
        for _ in range(6):
            pull = self.bow * self.load - self.geometric @ self.w
            self.thrust = self.spring * (self.bow * self.load - self.geometric @ self.w / 2) @ self.w
            self.tangent = self.stiffness - self.thrust * self.geometric + self.spring * np.outer(pull, pull)
            residual = np.r_[
                self.stiffness @ self.w + self.thrust * pull - self.q * self.load, sag * self.span - self.load @ self.w
            ]
            bordered = np.block([[self.tangent, -self.load[:, None]], [-self.load[None], np.zeros((1, 1))]])
            step = np.linalg.solve(bordered, -residual)
            self.w, self.q = self.w + step[:-1], self.q + step[-1]
        return self

    def stability(self):
        return eigh(self.tangent, self.stiffness, eigvals_only=True, subset_by_index=[0, 0])[0]

    def strain(self, depth):
        """The greatest surface strain, with the moments at the nodes taken from each element's equilibrium."""
        w = np.zeros(2 * self.count + 2)
        w[self.free] = self.w
        bending, geometric, load = beam(self.span / self.count, 1)
        element, pressure = self.bending * bending - self.thrust * geometric, self.q - self.bow * self.thrust
        moments = [(element @ w[i : i + 4] - pressure * load)[1] for i in range(0, 2 * self.count, 2)]
        return abs(self.thrust) / self.axial + np.abs(moments).max() / self.bending * depth / 2

    def load_at(self, event, step):
        """The load at which `event(self)` first falls to zero."""
        sag = 0.0
        while event(self.go_to(sag + step)) > 0:
            sag += step
        return self.go_to(brentq(lambda s: event(self.go_to(s)), sag, sag + step, xtol=1e-7 * step)).q
