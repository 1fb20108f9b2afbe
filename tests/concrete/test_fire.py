"""The bare section in a fire, against the rectangular stress block."""

import math

import pytest

from leanstruct.core.dimensions import FOOT, KIP
from tests.concrete.studies import aci, beam, check, pair, refusal, row, said
from tests.sheets.checker import assert_sheet_holds

FIRE = {"fire": {"rating": "R 90", "steel": 0.6, "concrete": 0.9}}


def test_aci_takes_the_nominal_moment_without_the_composite():
    changes = FIRE | {"forces.fire": {"M": "202 kip*ft"}}
    pull = 3 * 0.6 * 60
    moment = pull * (21.5 - pull / (0.85 * 0.9 * 5 * 12) / 2) / 12
    design = check(changes, aci)
    assert design["fire_load_factor"] * 202 * KIP * FOOT == pytest.approx(moment * KIP * FOOT, rel=0.005)
    assert not design.passed
    assert "the engineer's to find" in said(changes, aci)
    assert_sheet_holds(aci(changes))


def test_sp_takes_the_normative_strengths():
    changes = FIRE | {"forces.fire": pair(120), "bars": [row("bottom", 3, 20)]}
    pull = 0.6 * 500 * 3 * math.pi * 100
    moment = pull * (550 - pull / (0.9 * 18.5 * 300) / 2) / 1e6
    assert check(changes)["fire_load_factor"] == pytest.approx(moment / 120, rel=0.005)
    assert_sheet_holds(beam(changes))


def test_the_table_and_the_forces_go_together():
    assert "forces.fire" in refusal(FIRE)
    assert "[fire]" in refusal({"forces.fire": pair(100)})
