"""Plane frames and trusses by OpenSees: corotational, force-based elastic elements with shear, and linear bars.

It shares nothing with leanstruct's solvers. It is given the geometry, the sections and the imperfection.
"""

import time
from dataclasses import dataclass

import numpy as np
import openseespy.opensees as ops

from leanstruct.problems.plane.analysis import PlaneAnalysis
from leanstruct.problems.plane.reading import read_loads
from leanstruct.problems.plane.sections import Rectangle

GRAVITY = 9.80665
STEP = 0.15
"""The most by which the strain over the yield strain should rise in one step of the load."""
BEYOND = 1.03
"""A path is followed no further than this multiple of our load factor. The least over the shapes is what counts."""


@dataclass
class PeerFrame:
    """One design of porous rectangles under one combination."""

    analysis: PlaneAnalysis
    combination: int = 0
    elements: int = 16
    """For each member."""
    seconds: float = 0.0
    """Spent in OpenSees' own analysis. Building the model and reading it are not counted."""

    def capacity(self, shape: np.ndarray) -> float:
        """The load factor at first yield, instability or a tilt of 1/20, with this stress-free shape."""
        self._build(shape)
        load, ratio, step = 0.0, 0.0, STEP * self.analysis.capacity.item()
        taken: list[float] = []
        most = BEYOND * self.analysis.load_factor.item()
        while step > 1e-4 * load and load < most:
            step = min(step, 1.001 * most - load)
            ops.integrator("LoadControl", step)
            start = time.process_time()
            failed = ops.analyze(1)
            self.seconds += time.process_time() - start
            if failed:  # Cholesky's method fails beyond a limit point or a bifurcation
                step /= 4
                continue
            new = self._ratio()
            if new > 1.03:  # it may have jumped to another branch, so it starts again and comes with a shorter step
                self._build(shape)
                for earlier in taken:
                    ops.integrator("LoadControl", earlier)
                    ops.analyze(1)
                step /= 2
                continue
            if new >= 1:
                return load + step * (1 - ratio) / (new - ratio)
            taken.append(step)
            slope, load, ratio = (new - ratio) / step, load + step, new
            step = min(min(STEP, max(0.7 * (1 - ratio), 0.03)) / max(slope, 1e-9), 1.5 * step)
        return load

    def _build(self, shape: np.ndarray) -> None:
        analysis, count = self.analysis, self.elements
        members, topology = analysis.members, analysis.scheme.topology
        places = (members.places + topology.shifts(shape))[:, 0]
        shares, stations = np.linspace(0, 1, count + 1), members.grid.stations
        shifts = members.station_shifts(shape)[..., 0]
        loads = read_loads(analysis.values, analysis.scheme, analysis.cases, None)[self.combination]
        ops.wipe()
        ops.logFile("/dev/null", "-noEcho")
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Corotational", 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for node, place in enumerate(places.tolist()):
            ops.node(node, place.real, place.imag)
            x, y, turn = topology.held[:, node].tolist()
            ops.fix(node, int(x), int(y), int(turn or not topology.turns[node]))
            ops.load(node, loads.forces[node, 0].real, loads.forces[node, 0].imag, loads.moments[node, 0])
        self._limits = []
        for member, ends in enumerate(topology.nodes.T.tolist()):
            axis = members.places[ends[0], 0] + shares * members.chord[member, 0]
            points = (axis + np.interp(shares, stations, shifts[:, member])).tolist()
            tags = [len(places) + member * (count + 1) + step for step in range(count + 1)]
            for end, step in enumerate((0, count)):
                tags[step] = ends[end] if topology.rigid[end, member] else tags[step]
            for step, tag in enumerate(tags):
                if tag >= len(places):
                    ops.node(tag, points[step].real, points[step].imag)
            for end, tag in zip(ends, (tags[0], tags[-1]), strict=True):
                if tag != end:
                    self._hinge(end, tag)
            self._add_member(member, tags, 0j if loads.lines is None else loads.lines[0, member, 0])
        # The numbering does not see what a hinge joins, which would make a band wide.
        ops.system("BandSPD" if topology.rigid.all() else "ProfileSPD")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.test("NormDispIncr", 1e-7, 15)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")

    def _hinge(self, node: int, end: int) -> None:
        held = self.analysis.scheme.topology.held[:2, node].tolist()
        if any(held):
            ops.fix(end, *map(int, held), 0)
        if not all(held):
            ops.equalDOF(node, end, *(axis + 1 for axis in (0, 1) if not held[axis]))

    def _add_member(self, member: int, nodes: list[int], line: complex) -> None:
        analysis, count, values = self.analysis, self.elements, self.analysis.values
        section = analysis.sections.each[analysis.scheme.section_numbers[member]]
        assert isinstance(section, Rectangle)
        middles, ends = section.at((np.arange(count) + 0.5) / count), section.at(np.linspace(0, 1, count + 1))
        parts = middles.axial_stiffness, middles.bending_stiffness, middles.shear_stiffness, middles.solid_area
        factors = [row["self_weight"].item() for row in values.rows("combinations")] or [1.0]
        weight = (
            GRAVITY * section.material.density.item() * values.flag("structure.self_weight") * factors[self.combination]
        )
        rows = np.column_stack([np.broadcast_to(part[:, 0], count) for part in parts]).tolist()
        for step, (axial, bending, shear, area) in enumerate(rows):
            tag = member * count + step
            ops.section("Elastic", tag, 1.0, axial, bending, shear / axial, 1.0)
            ops.beamIntegration("Legendre", tag, tag, 2)
            ops.element("forceBeamColumn", tag, nodes[step], nodes[step + 1], 1, tag)
            half = (line - 1j * weight * area) * analysis.members.length[member, 0] / count / 2
            for node in nodes[step : step + 2]:
                ops.load(node, half.real, half.imag, 0.0)
        faces = [ends.depth / 2 * (1 - side * ends.averages.centroid) / ends.bending_stiffness for side in (1, -1)]
        limits = np.array([np.broadcast_to(part[:, 0], count + 1) for part in (1 / ends.axial_stiffness, *faces)])
        self._limits.append(np.stack([limits[:, :-1], limits[:, 1:]], axis=-1) / section.material.yield_strain)

    def _ratio(self) -> float:
        axial, top, bottom = np.concatenate(self._limits, axis=1)
        forces = np.array([ops.basicForce(tag) for tag in range(len(axial))])
        mean, moments = forces[:, :1] * axial, forces[:, 1:] * [-1, 1]
        strain = max(np.abs(mean - moments * top).max(), np.abs(mean + moments * bottom).max())
        runs, places = self.analysis.runs, self.analysis.members.places
        moved = np.array([[complex(*ops.nodeDisp(node)[:2])] for node in range(len(places))])
        return float(max(strain, 20 * np.abs((runs.span(moved) / runs.span(places)).imag).max()))


class PeerTruss:
    """The stresses of a truss of bars for any areas of its sections, with one factorisation for all combinations."""

    def __init__(self, analysis: PlaneAnalysis) -> None:
        scheme, material = analysis.scheme, analysis.sections.each[0].material
        self.places, self.held = analysis.members.places[:, 0].tolist(), scheme.topology.held[:2].T.tolist()
        self.ends, self.groups = scheme.topology.nodes.T.tolist(), scheme.section_numbers
        self.loads = [loads.forces[:, 0].tolist() for loads in analysis.loads]
        self.modulus, self.strength = material.modulus.item(), material.given["yield_strength"].item()
        self.masses = np.bincount(self.groups, analysis.members.length[:, 0]) * material.density
        """Of each section, for a unit area."""
        self.analyses = 0

    def stresses(self, areas: np.ndarray) -> np.ndarray:
        """Over the yield strength, for each combination and bar."""
        self.analyses += 1
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        ops.uniaxialMaterial("Elastic", 1, self.modulus)
        for node, (place, held) in enumerate(zip(self.places, self.held, strict=True)):
            ops.node(node, place.real, place.imag)
            if any(held):
                ops.fix(node, *map(int, held))
        for bar, (ends, area) in enumerate(zip(self.ends, areas[self.groups].tolist(), strict=True)):
            ops.element("Truss", bar, *ends, area, 1)
        ops.system("BandSPD")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.algorithm("Linear", "-factorOnce")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        ops.timeSeries("Constant", 1)
        forces = []
        for case, loads in enumerate(self.loads):
            ops.pattern("Plain", case, 1)
            for node, force in enumerate(loads):
                if force:
                    ops.load(node, force.real, force.imag)
            ops.analyze(1)
            forces.append([ops.basicForce(bar)[0] for bar in range(len(self.ends))])
            ops.remove("loadPattern", case)
        return (np.array(forces) / areas[self.groups] / self.strength).ravel()
