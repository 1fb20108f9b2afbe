"""A schedule of columns as a whole process, and the error of the rule for moments about both axes.

The table is an ETABS export of 1,000 columns with 20 combinations each. Every row has N and both moments.
"""

import os
import tempfile
from pathlib import Path

import numpy as np
import tomli_w

from benchmarks.peer_section import seconds_per_capacity
from benchmarks.timing import LEANSTRUCT, run_process
from tests.column import fibres
from tests.column.columns import aci, loads, sp
from tests.concrete.studies import check

COLUMNS, COMBINATIONS, SECTIONS = 1000, 20, 250
SEARCH = {"minimize": ["composite_volume"], "wraps.layers": {"min": 0, "max": 7}}


def write_table(path: Path, capacity: float, depth: float) -> None:
    """`capacity` is about the bare axial one in kN, and `depth` is in m."""
    random = np.random.default_rng(0)
    lines = ["Story,Column,Output Case,Case Type,Station,P,M2,M3", ",,,,m,kN,kN-m,kN-m"]
    for number in range(COLUMNS):
        forces = capacity * random.uniform(0.7, 1.1) * random.uniform(0.6, 1, COMBINATIONS)
        for case, axial in enumerate(forces):
            second, first = axial * depth * random.uniform(-0.06, 0.06, 2)
            lines.append(f"L1,C{number},U{case},Combination,0,{-axial:.1f},{second:.1f},{first:.1f}")
    path.write_text("\n".join(lines), encoding="utf-8")


def schedules() -> None:
    peer = seconds_per_capacity()
    for name, study, capacity, depth in (("SP", sp(SEARCH), 2150, 0.4), ("ACI", aci(SEARCH), 9280, 0.61)):
        with tempfile.TemporaryDirectory() as scratch:
            write_table(Path(scratch, "columns.csv"), capacity, depth)
            Path(scratch, "study.toml").write_text(tomli_w.dumps(study.as_typed), encoding="utf-8")
            before = sum(os.times()[2:4])
            _, megabytes = run_process([*LEANSTRUCT, "batch", "study.toml", "columns.csv", "--out", "out"], scratch)
            seconds = sum(os.times()[2:4]) - before
        each = seconds / (COLUMNS * COMBINATIONS) / peer
        print(
            f"{name}: {seconds:.1f} s of processor, {megabytes:.0f} MB; {each:.3f} of a structuralcodes capacity a row"
        )


def two_moments(code: str) -> None:
    """Load random rectangles to the limit that fibres give, so that a load factor above 1 is unsafe."""
    random, found = np.random.default_rng(2), list[tuple[float, float]]()
    while len(found) < SECTIONS:
        width, diameter, across = (
            int(random.integers(300, 600)),
            random.choice([16, 20, 28]),
            int(random.integers(2, 5)),
        )
        depth, area, steps = round(width * random.uniform(1, 1.8)), np.pi * diameter**2 / 4, np.linspace(-1, 1, across)
        places = [(x, y) for x in steps for y in steps if 1 in (abs(x), abs(y))]
        bars = [(x * (width / 2 - 45), y * (depth / 2 - 45), area) for x, y in places]
        section = fibres.Fibres.rectangle(width, depth, bars, cells=60)
        first, second = np.array([depth, width]) * np.exp(random.uniform(np.log(0.03), np.log(0.8), 2))
        changes = {"section.width": f"{width} mm", "section.depth": f"{depth} mm", "column.length": "0.9 m"}
        changes |= {"bars.0.count": len(bars), "bars.0.diameter": f"{diameter} mm", "bars.0.offset": "45 mm"}
        changes |= {"wraps.layers": 0, "factors.light_biaxial": True}
        laws, limit = (fibres.three_lines(11.5, 27500), fibres.steel(435, 400)), fibres.sp_limit
        if code == "ACI":
            strength = int(random.integers(20, 50))
            laws, limit = (fibres.lam_and_teng(strength), fibres.steel(413.7, 413.7)), lambda _: 0.003
            changes["concrete.strength"] = f"{strength} MPa"
        (axial, _, _), least = section.in_both_planes(laws, limit, first, second)
        squash = section.forces(laws, limit(1), limit(1))[0][0]
        if axial < 0.1 * squash:
            continue
        alone = (section.at_eccentricity(laws, limit, *way)[0][0] for way in ((first, 0), (second, np.pi / 2)))
        reciprocal = 1 / (sum(1 / force for force in alone) - 1 / squash)
        acting = axial / 1e3 * (np.interp(-least, [0.00207, 0.005], [0.65, 0.9]) if code == "ACI" else 1)
        changes["forces.design"] = loads(acting, acting * first / 1e3, acting * second / 1e3)
        found.append((check(changes, aci if code == "ACI" else sp)["load_factor"], reciprocal / axial))
    for rule, factors in zip(("ours", "the reciprocal load formula alone"), np.transpose(found), strict=True):
        print(f"{code}, {rule}: {factors.min():.3f} to {factors.max():.3f}, median {np.median(factors):.3f}")


if __name__ == "__main__":
    schedules()
    two_moments("SP")
    two_moments("ACI")
