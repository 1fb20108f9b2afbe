"""Studies of whole beams for the tests: fixed ones, and seeded random ones."""

import numpy as np

import leanstruct
from leanstruct.results.design import evaluate_design
from leanstruct.study.reading.document import overridden

SHEET = {"fibre": "carbon", "form": "sheet", "strength": "3600 MPa", "modulus": "230 GPa", "thickness": "0.167 mm"}
SIMPLE = {
    "problem": "rc-beam",
    "beam": {"length": "6 m", "self_weight": False},
    "section": {"width": "300 mm", "depth": "600 mm"},
    "concrete": {"class": "B25"},
    "bars": [
        {"class": "A500", "face": "bottom", "count": 3, "diameter": "20 mm", "offset": "50 mm"},
        {"class": "A500", "face": "top", "count": 3, "diameter": "16 mm", "offset": "50 mm"},
    ],
    "stirrups": {"class": "A240", "legs": 2, "diameter": "8 mm", "spacing": "150 mm"},
    "composite": SHEET | {"exposure": "indoor", "layers": 2, "width": "250 mm"},
    "loads": [
        {"kind": "uniform", "case": "dead", "value": "25 kN/m", "factor": 1.1},
        {"kind": "uniform", "case": "live", "value": "20 kN/m", "factor": 1.2, "sustained": 0.35},
    ],
}
BARE = {"composite.layers": 0}
SHORT = {"beam.length": "3.3 m", "stirrups.spacing": "400 mm", "loads.0.value": "50 kN/m", "loads.1.value": "80 kN/m"}
TWO_SPANS = {"beam.length": None, "beam.spans": ["6 m", "6 m"], "loads.0.value": "12.5 kN/m"}


def document(*changes, base=SIMPLE):
    for change in changes:
        base = overridden(base, change)
    return base


def checked(study):
    """With its working, which a `Result` does not keep."""
    return evaluate_design(leanstruct.load(study), np.zeros(0))


def design(*changes, base=SIMPLE):
    found = checked(document(*changes, base=base)).design
    assert found.failure is None
    return found


def utilization(found, name):
    return found.checks[name].utilization


def random_beam(seed, code):
    """One to three spans, perhaps with overhangs or a fixed end. Every position is a multiple of 50 mm."""
    random = np.random.default_rng(seed)

    def metres(value):
        return f"{round(value / 0.05) * 0.05:.2f} m"

    spans = random.integers(70, 140, random.integers(1, 4)) * 0.05
    left, right = random.choice([0, 0, 1.2]), random.choice([0, 0, 1.5])
    positions = left + np.r_[0, spans.cumsum()]
    length = positions[-1] + right
    supports = [{"position": metres(x)} for x in positions]
    if not left and random.random() < 0.3:
        supports[0] |= {"kind": "fixed", "extension": "1 m"}
    start = random.uniform(0, 0.5 * length)
    loads = [
        {"kind": "uniform", "case": "dead", "value": f"{random.uniform(8, 22):.1f} kN/m"},
        {"kind": "uniform", "case": "live", "value": f"{random.uniform(8, 25):.1f} kN/m", "sustained": 0.35},
        {"kind": "point", "case": str(random.choice(["dead", "live"])), "value": f"{random.uniform(10, 70):.0f} kN"}
        | {"position": metres(random.uniform(0.1, 0.9) * length), "at_bonding": 0.3},
        {"kind": "linear", "case": "dead", "value": "0 kN/m", "value_end": f"{random.uniform(0, 15):.1f} kN/m"}
        | {"start": metres(start), "end": metres(start + 0.4 * length), "at_bonding": 0},
    ]
    steel = {"class": "A500"} if code == "sp164" else {"strength": "420 MPa"}
    middle = positions[0] + spans[0] / 2
    bars = [
        {"face": "bottom", "count": 2, "diameter": "20 mm", "offset": "50 mm"},
        {"face": "bottom", "count": 1, "diameter": "20 mm", "offset": "50 mm"}
        | {"start": metres(middle - 0.3 * spans[0]), "end": metres(middle + 0.25 * spans[0])},
        {"face": "top", "count": 3, "diameter": "18 mm", "offset": "45 mm"},
    ]
    change = metres(positions[0] + 0.25 * spans[0])
    stirrups = [
        {"legs": 2, "diameter": "8 mm", "spacing": "150 mm", "end": change},
        {"legs": 2, "diameter": "6 mm", "spacing": f"{random.choice([200, 300, 450])} mm", "start": change},
    ]
    section = {"width": "250 mm", "depth": f"{random.choice([500, 550, 600])} mm"}
    if random.random() < 0.4:
        section |= {"shape": "tee", "flange_width": "700 mm", "flange_depth": "100 mm"}
    factors = zip(loads, (1.1, 1.2, 1.3, 1.2), strict=True)
    return {
        "problem": "rc-beam",
        "code": code,
        "beam": {"length": metres(length), "self_weight": False},
        "supports": supports,
        "loads": [load | {"factor": factor} for load, factor in factors] if code == "sp164" else loads,
        "section": section,
        "concrete": {"class": "B25"} if code == "sp164" else {"strength": "28 MPa"},
        "bars": [row | steel for row in bars],
        "stirrups": [row | ({"class": "A240"} if code == "sp164" else steel) for row in stirrups],
        "composite": SHEET | {"exposure": "indoor", "layers": int(random.integers(1, 3)), "width": "200 mm"},
    }
