"""A portal frame of porous iron under gravity, pushed sideways in OpenSees. It needs `pip install openseespy`.

leanstruct run pushover.toml --model pushover.py --time-limit 60
"""

import numpy as np
import openseespy.opensees as ops

import leanstruct
from leanstruct import porous

LAW, DENSITY, YIELD_STRAIN = porous.porous_iron(), 7850, 0.001
LAYERS, PIECES = 10, 4  # of half a section's depth, and of a member
STEPS, LAST_DRIFT, SERVICE_DRIFT = 60, 0.03, 1 / 300


def add_member(tag, first, second, width, depth):
    """Join two nodes by fibre elements. The material of each layer has the number of that layer."""
    ops.section("Fiber", tag)
    for layer in range(LAYERS):
        for side in (-1, 1):
            ops.fiber(side * depth * (layer + 0.5) / (2 * LAYERS), 0, width * depth / (2 * LAYERS), layer + 1)
    ops.beamIntegration("Lobatto", tag, tag, 4)
    nodes = [first, *range(100 * tag + 1, 100 * tag + PIECES), second]
    for node, place in zip(nodes, np.linspace(ops.nodeCoord(first), ops.nodeCoord(second), PIECES + 1), strict=True):
        if node not in (first, second):
            ops.node(node, *place.tolist())
    for piece in range(PIECES):
        ops.element("forceBeamColumn", 100 * tag + piece, nodes[piece], nodes[piece + 1], 1, tag)


def pushover(span, height, width, column, beam, p0, gravity, wind):
    profile = porous.parabolic(p0)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, place in enumerate([(0.0, 0.0), (0.0, height), (span, height), (span, 0.0)], 1):
        ops.node(node, *place)
    ops.fix(1, 1, 1, 1)
    ops.fix(4, 1, 1, 1)
    moduli = LAW(profile.at((np.arange(LAYERS) + 0.5) / LAYERS)[None])[0]
    for layer, modulus in enumerate(moduli.tolist(), 1):
        ops.uniaxialMaterial("Steel01", layer, YIELD_STRAIN * modulus, modulus, 0.01)
    ops.geomTransf("Corotational", 1)
    for tag, (first, second, depth) in enumerate([(1, 2, column), (2, 3, beam), (4, 3, column)], 1):
        add_member(tag, first, second, width, depth)

    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in (2, 3):
        ops.load(node, 0, -gravity / 2, 0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.2)
    ops.analysis("Static")
    if ops.analyze(5):
        raise RuntimeError("the frame does not carry its gravity load")

    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(2, 1.0, 0, 0)
    ops.integrator("DisplacementControl", 2, 1, LAST_DRIFT * height / STEPS)
    sways, forces = [0.0], [0.0]
    while len(sways) <= STEPS and not ops.analyze(1):
        sways.append(ops.nodeDisp(2, 1))
        forces.append(ops.getLoadFactor(2))
    in_service = np.interp(SERVICE_DRIFT * height, sways, forces)
    if in_service <= 0:
        raise RuntimeError("the frame buckles under its gravity load")

    column_area, beam_area = porous.section(width, [column, beam], profile, LAW).solid_area
    return {
        "mass": DENSITY * (2 * height * column_area + span * beam_area),
        "strength": max(forces),
        "collapse": 1.5 * wind / max(forces),
        "drift": wind / in_service,
    }


sizes = {"span": "m", "height": "m", "width": "mm", "column": "mm", "beam": "mm"}
problem = leanstruct.define(
    pushover,
    inputs=sizes | {"p0": float, "gravity": "kN", "wind": "kN"},
    responses={"mass": "kg", "strength": "kN"},
    checks=["collapse", "drift"],
    vectorized=False,
    budget=100,
)
