"""Damage, life and the jumps over half-cycles."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from leanstruct.mechanics.sandwich.damage import Damage
from leanstruct.mechanics.sandwich.history import follow
from tests.rod.studies import FACE, SINGLE, answers, evaluated, young


def next_damage(before, rate, beta, gamma):
    """The kinetic equation by bracketing; None if it has no root up to 1."""
    top = min(1, (1 + beta * gamma * before) / (gamma * (beta + 1)))

    def excess(eta):
        return (eta - before) * (1 - gamma * eta) ** beta - rate

    return brentq(excess, before, top, xtol=1e-15) if excess(top) >= 0 else None


def damages(rate, beta, gamma):
    levels = [0.0]
    while (level := next_damage(levels[-1], rate, beta, gamma)) is not None:
        levels.append(level)
    return levels


@pytest.mark.parametrize(("beta", "gamma"), [(5, 1), (5, 0.8), (1, 1), (2, 0.3), (12, 1)])
@pytest.mark.parametrize("rate", [0.2, 0.02, 1.7e-3, 1.3e-4])
def test_one_jump_equals_the_half_cycles_one_by_one(rate, beta, gamma):
    law, levels = Damage(*np.array([[1.0], [1], [beta], [gamma]])), damages(rate, beta, gamma)
    sound, rates, survived = np.zeros(1), np.array([rate]), len(levels) - 1
    assert survived - 0.1 <= law.remaining(sound, rates).item() < survived + 1
    for count in {min(1, survived), survived // 2}:
        assert law.level(law.after(sound, rates, np.array([count]))).item() == approx(levels[count], rel=1e-3)
    assert law.level(law.after(sound, rates, np.array([survived + 2]))).item() == approx(1)


def test_the_life_of_an_elastic_rod_follows_from_its_stress():
    stress_range = 2 * (4e5 / 12 * 6 / 0.03**2) / (young(FACE) * FACE["yield"])
    levels = damages(1.2e-4 * stress_range**5, 5, 1)
    changes = SINGLE | {"load.pressure": "400 kPa", "materials.face.damage": {"a": 1.2e-4}}
    found = answers(changes, {"load.half_cycles": 100, "checks.allowed_damage": 0.5})
    assert int(found["life"]) == len(levels)
    assert found["damage"] == approx(levels[99], rel=1e-5)
    assert found["u_top_damage"] == approx(1.02 * levels[99] / 0.5, rel=1e-5)
    assert found["u_top_life"] < 1 < answers(changes, {"load.half_cycles": len(levels) + 1})["u_top_life"]


def test_a_rod_that_cannot_survive_one_reversal_passes_only_its_first_loading():
    changes = {"load.pressure": "10 MPa", "materials.face.damage": {"a": 0.01}}
    assert answers(changes)["u_top_life"] == 1
    reversed_once = answers(changes, {"load.half_cycles": 2})
    assert reversed_once["u_top_life"] > 2
    assert reversed_once["damage"] == 1


def test_a_load_that_does_not_change_does_no_damage():
    found = answers(
        {"load.pressure": "7 MPa", "load.ratio": 1, "load.half_cycles": 1e8, "materials.face.damage": {"a": 1e-4}}
    )
    assert found["life"] == 1e9
    assert found["damage"] < 1e-50
    assert found["last_deflection"] == approx(found["deflection"])


def test_classical_masing_repeats_the_first_half_cycle_for_ever():
    classical = {f"materials.{name}.masing": {"q": 2, "kappa": 0} for name in ("face", "filler")}
    found = answers(classical, {"load.pressure": "7 MPa", "load.half_cycles": 1e8})
    assert found["last_deflection"] == approx(answers({"load.pressure": "7 MPa"})["deflection"], rel=1e-8)


@pytest.mark.parametrize(
    "changes",
    [
        {"load.half_cycles": 60},
        {"load.half_cycles": 61, "load.ratio": -0.8, "materials.face.masing.kappa": -0.04},
        {"load.half_cycles": 40, "materials.face.masing": None, "materials.face.hardening": "damage"},
    ],
    ids=["hardening", "softening", "with damage"],
)
def test_jumps_match_solving_every_half_cycle(changes):
    analysis = evaluated({"load.pressure": "4.5 MPa", "materials.face.damage": {"a": 6e-7}}, changes).working
    jumped, every = analysis.history, follow(replace(analysis.programme, tolerance=np.zeros(1)))
    assert changes["load.half_cycles"] < every.life[0] < len(every.solved)
    assert len(jumped.solved) < len(every.solved) / 2
    assert jumped.life == approx(every.life, rel=0.004)
    assert jumped.damage == approx(every.damage, rel=0.004)
    assert jumped.last_deflection == approx(every.last_deflection, rel=0.001)
    assert jumped.peaks.strain == approx(every.peaks.strain, rel=0.002)


def test_hardening_with_damage_matches_a_fibre_model_of_pure_bending():
    depth, moment, scale = 0.03, 1.45, young(FACE) * FACE["yield"]
    z = (np.arange(200) + 0.5) / 200
    z, weight, eta, curvature = np.append(z, 1), np.append(z * 3 / 200, 0), np.zeros(201), 0.0

    def stress(strain, limit):
        return strain - FACE["a"] * np.maximum(strain - limit, 0)

    for k in range(1, 8):
        memory = 0.97 ** (k - 2) * 1.97
        limit = 1 if k == 1 else memory + 6.72 * (1 - memory / 2) * ((1 - (1 - eta) ** 6) / (k - 1)) ** 0.2
        turn = brentq(lambda c, limit=limit, k=k: stress(c * z, limit) @ weight - moment * min(k, 2), 0, 100)
        curvature += turn * (-1) ** (k + 1)
        if k > 1:
            eta = np.array(
                [next_damage(e, 1.2e-4 * s**5, 5, 1) for e, s in zip(eta, stress(turn * z, limit), strict=True)]
            )
    material = {"plasticity.exponent": 1, "masing": None, "hardening": "damage", "damage": {"a": 1.2e-4}}
    load = {"end_moment": f"{moment * scale * 0.1 * depth**2 / 6} N*m", "half_cycles": 7}
    changes = {f"materials.face.{key}": value for key, value in material.items()}
    found = answers(SINGLE, changes, {"rod.supports": "cantilever", "load": load})
    assert found["damage"] == approx(eta[-1], rel=0.01)
    assert found["last_deflection"] == approx(curvature * FACE["yield"] / depth, rel=0.01)
