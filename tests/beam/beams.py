"""Studies of beams, written in SI numbers."""

from typing import Any

import numpy as np

from leanstruct.core import Evaluation
from leanstruct.jobs.load import load

UNITS = {
    "m": "length position start end width depth flange_width flange_depth bottom_flange_width bottom_flange_depth "
    "diameter offset deflection_limit",
    "m^2": "area",
    "Pa": "modulus_tension modulus_compression strength_tension strength_compression modulus strength",
    "kg/m^3": "density",
}
LOAD_UNITS = {"uniform": "N/m", "linear": "N/m", "point": "N", "moment": "N*m"}

FOAM = {
    "modulus_tension": 5e9,
    "modulus_compression": 2.25e9,
    "strength_tension": 1.2e6,
    "strength_compression": 4e6,
    "poisson": 0.2,
    "density": 900,
}
RECTANGLE = {"shape": "rectangle", "width": 0.2, "depth": 0.3}
TEE = RECTANGLE | {"shape": "tee", "flange_width": 0.4, "flange_depth": 0.06}
BARS = {"face": "bottom", "count": 3, "diameter": 0.012, "offset": 0.04, "modulus": 200e9, "strength": 435e6}


def pinned(*positions):
    return [{"kind": "pinned", "position": position} for position in positions]


def fixed(*positions):
    return [{"kind": "fixed", "position": position} for position in positions]


def uniform(value, **extent):
    return {"kind": "uniform", "value": value, **extent}


def linear(value, value_end, **extent):
    return {"kind": "linear", "value": value, "value_end": value_end, **extent}


def point(value, position):
    return {"kind": "point", "value": value, "position": position}


def couple(value, position):
    return {"kind": "moment", "value": value, "position": position}


def beam(**tables) -> dict[str, Any]:
    """A plain simply supported beam, 3 m long under 5 kN/m, with some tables replaced."""
    plain = {"beam": {"length": 3, "self_weight": False}, "section": RECTANGLE, "filler": FOAM}
    return {"problem": "bimodular-beam", **plain, "supports": pinned(0, 3), "loads": [uniform(5e3)]} | tables


def with_units(node, unit=""):
    if isinstance(node, list):
        return [with_units(part, unit) for part in node]
    if not isinstance(node, dict):
        return f"{node:.15e} {unit}" if unit and not isinstance(node, str) else node
    units = {key: name for name, keys in UNITS.items() for key in keys.split()}
    units |= dict.fromkeys(["value", "value_end"], LOAD_UNITS.get(str(node.get("kind")), ""))
    return {key: with_units(part, units.get(key, unit)) for key, part in node.items()}


def study_of(document):
    return load(with_units(document))


def values_of(document):
    return study_of(document).values(np.empty((1, 0)))


def evaluate(document) -> Evaluation:
    study = study_of(document)
    evaluation = study.problem.evaluate(study.values(np.empty((1, 0))))
    assert not any(failure.where.any() for failure in evaluation.failures)
    return evaluation


def responses(document) -> dict[str, float]:
    return {name: value.item() for name, value in evaluate(document).responses.items()}


def random_beam(seed: int) -> dict[str, Any]:
    """Often short and under varying loads, so that shear matters. A coarse grid makes positions coincide."""
    rng = np.random.default_rng(seed)
    length = float(rng.choice([0.5, 1.0, 2.0, 4.0]))

    def places(count):
        return (rng.choice(17, count, replace=False) * length / 16).tolist()

    def random_load():
        (start, end), (first, last) = sorted(places(2)), rng.uniform(-2e4, 6e4, 2).tolist()
        varying = linear(first, last, start=start, end=end), linear(0, last), linear(first, -last)
        return [*varying, uniform(first, start=start, end=end), point(first / 4, start), couple(first / 20, end)][
            rng.integers(6)
        ]

    def random_row(offset):
        return BARS | {"face": str(rng.choice(["top", "bottom"])), "count": int(rng.integers(1, 5)), "offset": offset}

    count = int(rng.integers(1, 5))
    supports = [(fixed if count == 1 or rng.random() < 0.25 else pinned)(x)[0] for x in places(count)]
    section = RECTANGLE | {"width": rng.uniform(0.05, 0.2), "shape": str(rng.choice(["rectangle", "tee", "i"]))}
    if section["shape"] != "rectangle":
        section |= {"flange_width": rng.uniform(0.2, 0.8), "flange_depth": rng.uniform(0.03, 0.12)}
    ratios = np.exp(rng.uniform(-2, 2, 2)).tolist()
    filler = FOAM | {"modulus_tension": 2.25e9 * ratios[0], "strength_tension": 4e6 * ratios[1]}
    return beam(
        beam={"length": length, "self_weight": False},
        section=section,
        filler=filler | {"poisson": rng.uniform(0, 0.5)},
        bars=[random_row(offset) for offset in (0.02, 0.06, 0.13)[: rng.integers(4)]],
        supports=supports,
        loads=[random_load() for _ in range(rng.integers(1, 4))],
    )
