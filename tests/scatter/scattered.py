"""Studies with scatter that several test files use."""

from pathlib import Path

import numpy as np

import leanstruct

EXAMPLES = Path(__file__).parents[2] / "examples"
ORDINARY = {
    "material.modulus_factor": {"distribution": "lognormal", "cov": 0.03},
    "section.depth": {"distribution": "normal", "std": "1 mm"},
    "porosity.p0": {"distribution": "normal", "std": 0.02},
}


def frame(**overrides):
    """The paper's perfect frame, which is quick to evaluate."""
    keys = {key.replace("__", "."): value for key, value in overrides.items()}
    return leanstruct.load(EXAMPLES / "frame-optimal-p0.toml", {"scatter": ORDINARY, **keys})


def tie_model(area, strength, force):
    return {"mass": 7850 * area, "stretch": force / area / 200e9, "yields": force / (area * strength)}


TIE = leanstruct.define(
    tie_model,
    inputs={"area": "mm^2", "strength": "MPa", "force": "kN"},
    responses={"mass": "kg", "stretch": float},
    checks=["yields"],
)
TIE_STUDY = {
    "area": {"min": "100 mm^2", "max": "2000 mm^2"},
    "strength": "400 MPa",
    "force": "100 kN",
    "minimize": ["mass"],
    "scatter": {
        "strength": {"distribution": "lognormal", "cov": 0.1},
        "force": {"distribution": "lognormal", "cov": 0.2},
    },
    "reliability": {"index": 3.8},
}


def tie(**overrides):
    return leanstruct.load(TIE_STUDY, {key.replace("__", "."): value for key, value in overrides.items()}, problem=TIE)


def tie_index(area, force=100e3):
    """Exact, since the ratio of two lognormal variables is lognormal."""
    strength, load = np.log1p(0.1**2), np.log1p(0.2**2)
    return (np.log(area * 400e6 / force) - strength / 2 + load / 2) / np.sqrt(strength + load)
