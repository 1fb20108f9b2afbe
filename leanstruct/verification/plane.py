"""The published optima of plane trusses, and the frequencies of porous beams."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from leanstruct.assessment.assess import assess
from leanstruct.core import Text
from leanstruct.core import dimensions as dim
from leanstruct.core.problem import Document
from leanstruct.jobs.load import load
from leanstruct.optimizer.archive import Archive
from leanstruct.optimizer.goals import only_objective
from leanstruct.optimizer.local.descent import Descent
from leanstruct.verification.comparison import Comparison

TRUSSES = Text("Trusses of the literature: the least mass", "Тестовые фермы из литературы: наименьшая масса")
BEAMS = Text(
    "Frequencies of porous beams (Chen, Yang and Kitipornchai, 2016; not checked against the paper)",
    "Частоты пористых балок (Чэнь, Ян и Китипорнчай, 2016; со статьёй не сверено)",
)
_ENDS = {
    "hinged": Text("hinged", "шарнирные опоры"),
    "clamped": Text("clamped", "защемлённые концы"),
    "cantilever": Text("cantilever", "консоль"),
}
_LAWS = {"cosine": Text("cosine", "косинусный закон"), "asymmetric": Text("asymmetric", "несимметричный закон")}
FREQUENCIES = {
    ("hinged", "cosine"): (0.2798, 0.1422, 0.0571),
    ("hinged", "asymmetric"): (0.2599, 0.1318, 0.0529),
    ("clamped", "cosine"): (0.5944, 0.3166, 0.1291),
    ("clamped", "asymmetric"): (0.5475, 0.2888, 0.1174),
    ("cantilever", "cosine"): (0.1008, 0.0508, 0.0204),
    ("cantilever", "asymmetric"): (0.0917, 0.0462, 0.0185),
}
"""Ω L √(ρ (1 − ν²)/E) for e0 = 0.5, at each of `SLENDERNESS`."""
SLENDERNESS = (10, 20, 50)
TOLERANCES = (0.015, 0.005, 0.003)
"""The paper has a shear factor of 5/6, and ours is lower for a soft core. That tells in a stocky beam."""


def comparisons() -> Iterator[Comparison]:
    yield from _trusses()
    for (ends, law), row in FREQUENCIES.items():
        for slenderness, published, ours, tolerance in zip(
            SLENDERNESS, row, _frequencies(ends, law), TOLERANCES, strict=True
        ):
            label = Text("{ends}, {law}, L/h = {ratio}").format(
                ends=_ENDS[ends].capitalized(), law=_LAWS[law], ratio=slenderness
            )
            yield Comparison(BEAMS, label, published, ours, tolerance=tolerance)


@cache
def _trusses() -> list[Comparison]:
    """These take a few seconds, so a process works them out once."""
    labels = (
        Text("Ten bars: stress and displacement", "10 стержней: напряжения и перемещения"),
        Text("Ten bars: 7, 15 and 20 Hz", "10 стержней: частоты 7, 15 и 20 Гц"),
        Text("Two hundred bars: three load cases", "200 стержней: три загружения"),
    )
    published = 5060.85 * dim.POUND, 524.45, 25445 * dim.POUND
    ours = _least_mass(ten_bars(), 6), _least_mass(ten_tuned_bars(), 6), _least_mass(two_hundred_bars(), 1)
    return [Comparison(TRUSSES, *own, dim.MASS) for own in zip(labels, published, ours, strict=True)]


def _least_mass(document: Document, starts: int) -> float:
    """By local searches from random starts, without the further stages of a run."""
    study = load(document)
    archive = Archive.of(study, lambda codes: assess(study, codes), study.budget)
    designs = archive.space.from_unit(np.random.default_rng(0).random((starts, len(archive.space))))
    Descent(archive, only_objective(archive)).run(archive.evaluate(designs).tolist())
    return float(archive.objectives[archive.passed, 0].min(initial=np.inf))


def _truss(
    material: tuple[str, str, str], nodes: list[Document], bars: list[tuple[str, str, str]], area: Document
) -> Document:
    modulus, strength, density = material
    return {
        "problem": "plane-frame",
        "minimize": ["mass"],
        "structure": {"analysis": "linear", "self_weight": False},
        "material": {"name": "polynomial", "coefficients": [modulus], "yield_strength": strength, "density": density},
        "sections": {section: {"area": area} for _, _, section in bars},
        "nodes": nodes,
        "members": [{"start": start, "end": end, "section": section} for start, end, section in bars],
    }


def _node(name: str, x: float, y: float, **more: Any) -> Document:
    return {"name": name, "x": f"{x} in", "y": f"{y} in", **more}


def _cantilever_truss(material: tuple[str, str, str], area: Document, **free: Any) -> Document:
    places = {"A": (720, 360), "B": (720, 0), "C": (360, 360), "D": (360, 0), "E": (0, 360), "F": (0, 0)}
    nodes = [_node(name, x, y, **(free if x else {"support": "pinned"})) for name, (x, y) in places.items()]
    pairs = ["EC", "CA", "FD", "DB", "CD", "AB", "ED", "FC", "CB", "DA"]
    return _truss(material, nodes, [(pair[0], pair[1], pair) for pair in pairs], area)


def ten_bars() -> Document:
    truss = _cantilever_truss(("10000 ksi", "25 ksi", "0.1 lb/in^3"), {"min": "0.1 in^2", "max": "35 in^2"})
    loads = [{"node": node, "y": "-100 kip"} for node in "BD"]
    return truss | {"loads": loads, "limits": {"deflection": {"max": "2 in"}, "sway": {"max": "2 in"}}}


def ten_tuned_bars() -> Document:
    truss = _cantilever_truss(
        ("69.8 GPa", "172 MPa", "2770 kg/m^3"), {"min": "0.645 cm^2", "max": "50 cm^2"}, mass="454 kg"
    )
    limits = {"frequency": "7 Hz", "frequency_2": "15 Hz", "frequency_3": "20 Hz"}
    return truss | {"limits": {name: {"min": least} for name, least in limits.items()}}


def two_hundred_bars() -> Document:
    """Eleven rows, of five and of nine nodes in turn, stand on two supports. The bars form 29 groups."""
    rows = [[f"{row}:{place}" for place in range(0, 9, 2 - row % 2)] for row in range(11)]
    nodes = [_node(name, 120 * int(name[-1]), 1800 - 144 * row) for row, names in enumerate(rows) for name in names]
    nodes += [_node(name, x, 0, support="pinned") for name, x in (("left", 240), ("right", 720))]
    bars = []
    for row, names in enumerate(rows):
        for start, end in pairwise(names):
            outer = row % 2 and (start == names[0] or end == names[-1])
            bars.append((start, end, "outer ties" if outer else f"ties {row}"))
        if row < 10:
            bars += [(f"{row}:{place}", f"{row + 1}:{place}", f"posts {row}") for place in range(0, 9, 2)]
        if row % 2:
            ends = [
                (place, f"{row + up}:{place + side}") for place in (1, 3, 5, 7) for up in (-1, 1) for side in (-1, 1)
            ]
            bars += [(f"{row}:{place}", end, f"diagonals {row}") for place, end in ends]
    for support, place in (("left", 2), ("right", 6)):
        bars += [(f"10:{place + side}", support, "raking legs" if side else "legs") for side in (-2, 0, 2)]
    loads = [{"node": names[0], "x": "1 kip", "case": "side"} for names in rows]
    loads += [
        {"node": f"{row}:{place}", "y": "-10 kip", "case": "down"} for row in range(11) for place in range(0, 9, 2)
    ]
    truss = _truss(("30000 ksi", "10 ksi", "0.283 lb/in^3"), nodes, bars, {"min": "0.1 in^2", "max": "20 in^2"})
    return truss | {"loads": loads, "combinations": {"1": {"side": 1}, "2": {"down": 1}, "3": {"side": 1, "down": 1}}}


def _frequencies(ends: str, law: str) -> list[float]:
    """The paper has E = E1 (1 − e0 s), ρ = ρ1 (1 − em s) and ν = 1/3, and bends the beam with E/(1 − ν²).

    In our terms the porosity is em s, the modulus is linear in it, and a Poisson's ratio of 1/2 gives the paper's G.
    """
    e0, depth, modulus, density = 0.5, 0.1, 200e9, 7850.0
    em = 1 - math.sqrt(1 - e0)
    material = {"name": "polynomial", "yield_strength": "345 MPa", "density": f"{density} kg/m^3", "poisson": 0.5}
    material["coefficients"] = [f"{modulus} Pa", f"{-modulus * e0 / em} Pa"]
    sections = {"beam": {"width": f"{depth} m", "depth": f"{depth} m", "porosity": {"law": law, "p0": em}}}
    left, right = {"hinged": ("pinned", "pinned"), "clamped": ("fixed", "fixed"), "cantilever": ("fixed", "free")}[ends]
    spans = [{"choices": [f"{ratio * depth} m" for ratio in SLENDERNESS]}]
    document: Document = {
        "problem": "plane-frame",
        "maximize": ["frequency"],
        "structure": {"analysis": "linear", "self_weight": False},
        "material": material,
        "sections": sections,
        "beam": {"spans": spans, "left": left, "right": right, "section": "beam"},
    }
    if (ends, law) == ("hinged", "asymmetric"):
        document |= _hinged_at_mid_depth(document, depth * _centroid(e0) / 2)
    found = assess(load(document), np.arange(3.0)[:, None]).responses["frequency"]
    return list((2 * np.pi * found * np.array(SLENDERNESS) * depth * math.sqrt(density / modulus)).tolist())


def _centroid(e0: float) -> float:
    """The height of the asymmetric section's elastic centroid over half its depth, in closed form."""
    return e0 * (8 / math.pi**2 - 2 / math.pi) / (1 - 2 * e0 / math.pi)


def _hinged_at_mid_depth(document: Document, offset: float) -> Document:
    """The paper's hinges hold the mid-depth. Our member lies on the elastic centroid, so it stands on stiff stubs."""
    stub = document["material"] | {"coefficients": ["1e15 Pa"], "density": "1e-3 kg/m^3"}
    feet = [{"name": f"S{end}", "x_from": f"N{end}", "y": f"{-offset} m", "support": "pinned"} for end in (0, 1)]
    return {
        "beam": document["beam"] | {"left": "free", "right": "free"},
        "sections": document["sections"] | {"stub": {"width": "0.1 m", "depth": "0.01 m", "material": stub}},
        "nodes": feet,
        "members": [{"start": f"S{end}", "end": f"N{end}", "section": "stub"} for end in (0, 1)],
    }
