"""Seeded random beams and slabs are optimised, and an independent scan judges each as it is to be laid."""

import itertools

import numpy as np
import pytest

import leanstruct
from leanstruct.problems.concrete.beam.sheet.pieces import clamps_of, strips_of, wraps_of
from leanstruct.results.design import evaluate_design
from tests.member import judge
from tests.member.beams import SHEET, random_beam
from tests.member.scan import Scan
from tests.member.test_scan import flange_width

CLOSE = 1.002
SOLD = (0.1, 0.15, 0.2, 0.25, 0.5)


def existing(seed, code, slab):
    """With cut bars, and any kind of support."""
    random, member = np.random.default_rng([seed, 1]), random_beam(seed, code)
    member["beam"] |= {"support_width": f"{random.choice([200, 250, 400])} mm", "slab": slab}
    member["beam"] |= {"supported_by": str(random.choice(["walls", "beams"]))}
    member["beam"] |= {"redistribution": 0.2} if random.random() < 0.5 else {}
    member["bars"] = [row | {"ends": "cut"} for row in member["bars"]]
    member["loads"][0]["at_bonding"] = 0.7
    member["deflection"] = {"by_code": False}
    member["factors"] = {"protected": True} if code == "sp164" else {}
    scale = random.uniform(1.0, 1.4) * (1 if code == "sp164" else 0.8)
    if slab:
        del member["stirrups"]
        member["section"], scale = {"width": "1 m", "depth": f"{random.choice([200, 240])} mm"}, 0.3 * scale
        sizes = zip(member["bars"], (4, 2, 6), strict=True)
        member["bars"] = [row | {"count": count, "diameter": "12 mm", "offset": "28 mm"} for row, count in sizes]
    for load, key in itertools.product(member["loads"], ("value", "value_end")):
        if key in load:
            number, unit = load[key].split()
            load[key] = f"{float(number) * scale:.2f} {unit}"
    return member


def optimised(member):
    products = [SHEET | {"name": "Sheet", "widths": [f"{width} m" for width in SOLD], "price": "30 /m^2"}]
    ranges = {"layers": {"min": 1, "max": 3}, "strips": {"min": 1, "max": 2}, "labour": "9 /m"}
    study = member | {"minimize": ["cost"], "composite": {"products": products, "exposure": "indoor"} | ranges}
    if member["beam"]["slab"]:
        study["composite"]["strips"] = {"min": 2, "max": 4}
    else:
        study["wraps"] = {"layers": {"min": 0, "max": 2}, "spacing": {"choices": ["125 mm", "200 mm", "250 mm"]}}
    result = leanstruct.run(study)
    return result, evaluate_design(result.study, result.codes[0]).evaluation.working.layout


def verdicts(member, layout):
    scan, stacks = Scan.of(member), list(strips_of(layout))
    found = dict(zip(("normal", "inclined"), judge.bending(scan, stacks, flange_width(scan)), strict=True))
    if not member["beam"]["slab"]:
        carried = judge.wrap_force(scan, [*wraps_of(layout), *clamps_of(layout)])
        found["shear"] = judge.sp_shear(scan, carried) if scan.sp else judge.aci_shear(scan, carried)
    return found


def assert_can_be_built(member, layout):
    runs, half = [*wraps_of(layout), *clamps_of(layout)], float(member["beam"]["support_width"].split()[0]) / 2e3
    supports = [float(row["position"].split()[0]) for row in member["supports"]]
    for on_top in (False, True):
        own = [run for run in runs if not run.clamps or run.clamps.top == on_top]
        pieces = sorted((left, left + run.width) for run in own for left in run.positions)
        assert all(one[1] <= other[0] + 1e-9 for one, other in itertools.pairwise(pieces))
        assert all(end <= x - half + 1e-9 or x + half - 1e-9 <= start for start, end in pieces for x in supports)
    assert all(run.width in SOLD for run in runs)
    assert sum(run.count for run in wraps_of(layout)) == layout.wrap_count
    for stack in strips_of(layout):
        faces = [x + side * half for x in supports for side in (-1, 1)]
        for end in stack.layers[0]:
            steps = end / (0.025 if any(run.clamps == stack.zone for run in runs) else 0.05)
            assert abs(steps - round(steps)) < 1e-6 or min(abs(end - face) for face in faces) < 1e-6
        assert stack.layers[-1][1] - stack.layers[-1][0] >= 1 - 1e-9


MEMBERS = [
    *((seed, "sp164", False) for seed in (6, 22)),
    *((seed, "sp164", True) for seed in (15, 23)),
    *((seed, "aci440", False) for seed in (23, 26)),
    *((seed, "aci440", True) for seed in (1, 26)),
]
"""Seeds whose members need composite in several zones, and can be saved by it."""


@pytest.mark.parametrize(("seed", "code", "slab"), MEMBERS)
def test_the_optimum_passes_an_independent_scan_and_can_be_built(seed, code, slab):
    member = existing(seed, code, slab)
    result, layout = optimised(member)
    assert result.feasible and result.best["composite_volume"] > 0
    assert max(verdicts(member, layout).values()) <= CLOSE
    assert_can_be_built(member, layout)
