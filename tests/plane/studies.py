"""Plane frames for the tests, and a way to analyse one design of them."""

import numpy as np

import leanstruct

IRON = {"name": "porous-iron", "yield_strength": "345 MPa", "density": "7850 kg/m^3"}
MODULUS = 209285.7143e6
BASE = {"problem": "plane-frame", "structure": {"self_weight": False}, "material": IRON}
LINEAR = {"structure.analysis": "linear"}


def section(width, depth, p0=None, law="parabolic"):
    porosity = {} if p0 is None else {"porosity": {"law": law, "p0": p0}}
    return {"width": f"{width} mm", "depth": f"{depth} mm", **porosity}


def node(name, x, y, support=None):
    return {"name": name, "x": f"{x} m", "y": f"{y} m"} | ({"support": support} if support else {})


def member(start, end, section="main", **more):
    return {"start": start, "end": end, "section": section, **more}


COLUMN = BASE | {
    "sections": {"main": section(100, 100, 0.3)},
    "column": {"height": "3 m", "section": "main"},
    "loads": [{"node": "top", "y": "-700 kN"}],
}
BEAM = BASE | {
    "sections": {"main": section(50, 200)},
    "beam": {"spans": ["3 m"], "section": "main"},
    "loads": [{"member": "beam", "y": "-20 kN/m"}],
}
LEANING = BASE | {
    "sections": {"main": section(100, 100, 0.3)},
    "nodes": [node("A", 0, 0, "fixed"), node("B", 0, 3), node("C", 3, 3), node("D", 3, 0, "pinned")],
    "members": [member("A", "B"), member("B", "C", hinges="both"), member("D", "C")],
    "loads": [{"node": "B", "y": "-70 kN"}, {"node": "C", "y": "-350 kN"}],
}
TWO_STOREYS = BASE | {
    "structure": {},
    "sections": {"outer": section(60, 90, 0.2), "inner": section(60, 110, 0.1), "girder": section(50, 190, 0.4)},
    "frame": {
        "bays": ["5 m", "5 m"],
        "storeys": ["3.2 m", "3.2 m"],
        "columns": "outer",
        "inner_columns": "inner",
        "girders": "girder",
    },
    "loads": [{"node": "A1", "x": "8 kN"}, {"node": "A2", "x": "4 kN"}, {"member": "girders", "y": "-25 kN/m"}],
}
PROCESS = {
    "load": {"cov": 0.1, "alpha": "0.3 1/s", "beta": "0.4 1/s"},
    "reliability": {"service_life": "315e6 s", "norm": 0.999},
}


def checked(document, overrides=None):
    """The reported design of a study without ranges."""
    return leanstruct.run(leanstruct.load(document, overrides)).best


def analysed(document, overrides=None):
    study = leanstruct.load(document, overrides)
    with np.errstate(all="ignore"):
        return study.problem.evaluate(study.values(np.zeros((1, 0)))).working
