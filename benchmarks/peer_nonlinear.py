"""The capacity of an imperfect frame or arch by OpenSees: corotational, force-based elastic elements with shear.

It shares nothing with leanstruct's solver. The section's stiffnesses are given to it.
"""

import time
from dataclasses import dataclass

import numpy as np
import openseespy.opensees as ops
from scipy.optimize import brentq

ELEMENTS = 24
"""For each column, girder or half of an arch."""
STEP = 0.04
"""The most by which a ratio should rise in one step. The load may rise by four times this share."""


@dataclass
class Peer:
    axial: float
    bending: float
    shear: float
    depth: float
    yield_strain: float
    weight: float = 0.0
    """The self-weight in N/m, which is put on first and stays."""
    seconds: float = 0.0
    """Spent in OpenSees' own analysis. Building the model and reading it are not counted."""

    def frame(self, height: float, span: float, fixed: bool, amplitude: float, horizontal: float) -> float:
        r = 6 * height / span
        x = (
            brentq(lambda x: x * np.cos(x) + r * np.sin(x), 1.5, 3.2)
            if fixed
            else brentq(lambda x: x * np.sin(x) - r * np.cos(x), 0, 1.6)
        )
        t = np.linspace(0, 1, ELEMENTS + 1)
        mode = 1 - np.cos(x * t) if fixed else np.sin(x * t)
        column = amplitude * mode / mode[-1] + 1j * height * t
        self._build(np.r_[column, column[-1] + span * t[1:], span + column[-2::-1]], fixed)
        for node in (ELEMENTS, 2 * ELEMENTS):
            ops.load(node, horizontal, -1.0, 0.0)
        return self._follow(lambda: ops.nodeDisp(ELEMENTS, 1) * 20 / height, height)

    def arch(self, span: float, rise: float, fixed: bool, amplitude: float, uneven: float) -> float:
        t, k = np.linspace(0, 1, 2 * ELEMENTS + 1), 4.493409457909064
        odd = np.sin(k * (1 - 2 * t)) - (1 - 2 * t) * np.sin(k) if fixed else np.sin(2 * np.pi * t)
        even = 1 - np.cos(2 * np.pi * t) if fixed else np.sin(np.pi * t)
        loads = []
        for shape in (odd, even):
            y = 4 * rise * t * (1 - t) - amplitude * shape / shape.max()
            self._build(span * t + 1j * y, fixed)
            for node in range(1, 2 * ELEMENTS):
                ops.load(node, 0.0, -span / (2 * ELEMENTS) * (1 + uneven * float(np.sign(ELEMENTS - node))), 0.0)
            loads.append(self._follow(lambda crown=y[ELEMENTS]: -ops.nodeDisp(ELEMENTS, 2) / crown, min(rise, span)))
        return min(loads)

    def _build(self, points: np.ndarray, fixed: bool) -> None:
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        for node, point in enumerate(points.tolist()):
            ops.node(node, point.real, point.imag)
        for node in (0, len(points) - 1):
            ops.fix(node, 1, 1, int(fixed))
        ops.geomTransf("Corotational", 1)
        ops.section("Elastic", 1, 1.0, self.axial, self.bending, self.shear / self.axial, 1.0)
        ops.beamIntegration("Legendre", 1, 1, 2)
        for element in range(len(points) - 1):
            ops.element("forceBeamColumn", element, element, element + 1, 1, 1)
        ops.system("BandGeneral")
        ops.numberer("Plain")
        ops.constraints("Plain")
        ops.test("NormDispIncr", 1e-9, 30)
        ops.algorithm("Newton")
        ops.timeSeries("Linear", 1)
        if self.weight:
            self._put_on_weight(np.abs(np.diff(points)))
        ops.pattern("Plain", 1, 1)

    def _put_on_weight(self, lengths: np.ndarray) -> None:
        ops.pattern("Plain", 2, 1)
        for node, length in enumerate((np.r_[0, lengths] + np.r_[lengths, 0]).tolist()):
            ops.load(node, 0.0, -self.weight * length / 2, 0.0)
        ops.integrator("LoadControl", 0.1)
        ops.analysis("Static")
        if ops.analyze(10):
            raise RuntimeError("OpenSees did not converge under the self-weight")
        ops.loadConst("-time", 0.0)

    def _follow(self, displacement, size: float) -> float:
        """By arc length in the displacements, to the greatest load or to the first ratio that reaches 1."""
        length, load, ratios = 2e-5 * size, 0.0, np.zeros(2)
        ops.integrator("ArcLength", length, 0.0)
        ops.analysis("Static")
        while True:
            start = time.process_time()
            if ops.analyze(1):
                raise RuntimeError("OpenSees did not converge")
            self.seconds += time.process_time() - start
            new_load, new = ops.getTime(), np.array([self._strain(), displacement()])
            if new_load < load:
                return load
            if new.max() >= 1:
                return load + (new_load - load) * float(((1 - ratios) / (new - ratios))[new >= 1].min())
            change = max((new - ratios).max(), (new_load - load) / new_load / 4)
            length *= min(STEP / change, 1.5)
            load, ratios = new_load, new
            ops.integrator("ArcLength", length, 0.0)

    def _strain(self) -> float:
        forces = np.abs([ops.basicForce(element) for element in ops.getEleTags()])
        strains = forces[:, 0] / self.axial + forces[:, 1:].max(axis=1) * self.depth / (2 * self.bending)
        return float(strains.max()) / self.yield_strain
