"""A cantilever truss of steel tubes, analysed by an outside program through its files.

leanstruct run truss.toml --model truss.py
"""

import math
import subprocess
import sys
import tempfile
from pathlib import Path

import leanstruct

PROGRAM = [sys.executable, "-S", str(Path(__file__).with_name("truss_solver.py"))]  # put your own program here
MODULUS, STRENGTH, DENSITY = 210e9, 235e6, 7850
PANELS = 3
SAFETY = 2.0  # against Euler's force


def analyse(deck):
    """Each call has a folder of its own, so that workers do not overwrite each other's files."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "deck.txt").write_text("\n".join(" ".join(map(str, card)) for card in deck))
        subprocess.run([*PROGRAM, "deck.txt", "results.txt"], cwd=folder, check=True)
        lines = [line.split() for line in Path(folder, "results.txt").read_text().splitlines()]
    return ([float(words[-1]) for words in lines if words[0] == card] for card in ("MOVE", "FORCE"))


def truss(span, height, areas, load):
    top, bottom, diagonal, post = areas
    nodes = [(span * panel / PANELS, level) for panel in range(PANELS + 1) for level in (0, height)]
    panel = [(1, 3, top), (0, 2, bottom), (1, 2, diagonal), (2, 3, post)]
    bars = [(first + 2 * n, second + 2 * n, area) for n in range(PANELS) for first, second, area in panel]
    deck = [("NODE", *node) for node in nodes] + [("BAR", *bar, MODULUS) for bar in bars]
    rises, forces = analyse([*deck, ("FIX", 0), ("FIX", 1), ("LOAD", 2 * PANELS, 0, -load)])

    lengths = [math.dist(nodes[first], nodes[second]) for first, second, _ in bars]
    members = list(zip(forces, lengths, (area for *_, area in bars), strict=True))
    # A tube whose mean diameter is 25 times its wall has I = 25 A² / (8π), which is very nearly A².
    buckling = [-force * length**2 / (math.pi**2 * MODULUS * area**2) for force, length, area in members]
    return {
        "mass": DENSITY * sum(length * area for _, length, area in members),
        "deflection": -rises[2 * PANELS],
        "yielding": max(abs(force) / area for force, _, area in members) / STRENGTH,
        "buckling": SAFETY * max(buckling),
    }


problem = leanstruct.define(
    truss,
    inputs={"span": "m", "height": "m", "areas": leanstruct.list_of("cm^2", 4), "load": "kN"},
    responses={"mass": "kg", "deflection": "mm"},
    checks=["yielding", "buckling"],
    vectorized=False,
    budget=100,
)
