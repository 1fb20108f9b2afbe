"""Searches whose answers are known in closed form."""

import math

import pytest

import leanstruct
from tests.beam.beams import FOAM, RECTANGLE, beam, pinned, study_of


def best(document):
    return leanstruct.run(study_of(document)).front.iloc[0]


def test_the_least_depth_of_a_plain_rectangle():
    """The bottom face has σ = 3M/(b h y₀), with y₀ = h √Ec/(√Et + √Ec)."""
    share = math.sqrt(2.25) / (math.sqrt(5) + math.sqrt(2.25))
    depth = math.sqrt(3 * (5e3 * 9 / 8) / (0.2 * share * 1.2e6))
    found = best(beam(section=RECTANGLE | {"depth": {"min": 0.1, "max": 0.6}}, minimize=["mass"]))
    assert found["section.depth"] == pytest.approx(depth, rel=1e-6)


def test_the_best_overhang_makes_the_two_moments_equal():
    filler = FOAM | {"strength_tension": 4e6}
    found = best(beam(filler=filler, supports=pinned(0, {"min": 1.5, "max": 3}), minimize=["utilization"]))
    assert found["supports.1.position"] == pytest.approx(3 / math.sqrt(2), rel=1e-4)
