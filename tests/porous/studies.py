"""The frame and the arch of the two papers, as studies."""

import leanstruct

SHARED = {
    "material": {"name": "porous-iron", "yield_strength": "345 MPa", "density": "7850 kg/m^3"},
    "reliability": {"service_life": "315e6 s", "norm": 0.999},
}
PROCESS = {"alpha": "0.3 1/s", "beta": "0.4 1/s"}
FRAME = SHARED | {
    "problem": "porous-frame",
    "frame": {"height": "3 m", "span": "3 m", "base": "fixed"},
    "section": {"width": "100 mm", "depth": "100 mm"},
    "porosity": {"law": "parabolic", "p0": 0.4},
    "load": {"mean": "810 kN", "std": "80 kN", **PROCESS},
}
ARCH = SHARED | {
    "problem": "porous-arch",
    "arch": {"span": "6 m", "rise": "100 mm", "ends": "pinned"},
    "section": {"width": "50 mm", "depth": "50 mm"},
    "porosity": {"law": "parabolic", "p0": 0.2},
    "load": {"mean": "1530 N/m", "std": "150 N/m", **PROCESS},
}
OPTIMAL_P0 = {"minimize": ["mass"], "porosity.p0": {"min": 0, "max": 0.4}}
SIZE_AND_P0 = OPTIMAL_P0 | {"section": {"aspect": 1, "depth": {"min": "60 mm", "max": "160 mm"}}}
FRONT = SIZE_AND_P0 | {"maximize": ["capacity"]}


def frame(overrides=None):
    return leanstruct.load(FRAME, overrides)


def arch(overrides=None):
    return leanstruct.load(ARCH, overrides)


def best(study, **options):
    return leanstruct.run(study, **options).best
