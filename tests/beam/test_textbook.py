"""Closed-form results. With equal moduli they are those of any textbook on the strength of materials."""

import math

import numpy as np
import pytest

from tests.beam.beams import BARS, FOAM, TEE, beam, couple, evaluate, fixed, linear, pinned, point, responses, uniform

L, W, P, C, E = 3.0, 5e3, 8e3, 6e3, 4e9
EI = E * 0.2 * 0.3**3 / 12
EQUAL = FOAM | {"modulus_tension": E, "modulus_compression": E}
PROPPED = (39 + 55 * math.sqrt(33)) / 65536
APEX = math.sqrt(1 - math.sqrt(8 / 15))

# supports, loads; sagging moment, hogging moment, shear, deflection times EI
BEAMS = {
    "simple": (pinned(0, L), [uniform(W)], W * L**2 / 8, 0, W * L / 2, 5 * W * L**4 / 384),
    "simple, point": (pinned(L, 0), [point(P, L / 2)], P * L / 4, 0, P / 2, P * L**3 / 48),
    "simple, uplift": (pinned(0, L), [uniform(-W)], 0, W * L**2 / 8, W * L / 2, 5 * W * L**4 / 384),
    "simple, triangle": (
        pinned(0, L),
        [linear(0, W)],
        W * L**2 / (9 * math.sqrt(3)),
        0,
        W * L / 3,
        W * L**4 * APEX * (7 - 10 * APEX**2 + 3 * APEX**4) / 360,
    ),
    "simple, couple on a support": (pinned(0, L), [couple(C, 0)], C, 0, C / L, C * L**2 / (9 * math.sqrt(3))),
    "simple, couple between": (pinned(0, L), [couple(C, L / 2)], C / 2, C / 2, C / L, C * L**2 / (72 * math.sqrt(3))),
    "cantilever": (fixed(0), [uniform(W)], 0, W * L**2 / 2, W * L, W * L**4 / 8),
    "cantilever from the right": (fixed(L), [point(P, 0)], 0, P * L, P, P * L**3 / 3),
    "cantilever, couple": (fixed(0), [couple(C, L)], 0, C, 0, C * L**2 / 2),
    "cantilever, part": (fixed(0), [uniform(W, end=1)], 0, W / 2, W, W * (4 * L - 1) / 24),
    "two cantilevers": (fixed(1), [uniform(W)], 0, 2 * W, 2 * W, 2 * W),
    "propped": (
        fixed(0) + pinned(L),
        [uniform(W)],
        9 * W * L**2 / 128,
        W * L**2 / 8,
        5 * W * L / 8,
        PROPPED * W * L**4,
    ),
    "clamped": (fixed(0, L), [uniform(W)], W * L**2 / 24, W * L**2 / 12, W * L / 2, W * L**4 / 384),
    "clamped, point": (fixed(0, L), [point(P, L / 2)], P * L / 8, P * L / 8, P / 2, P * L**3 / 192),
    "overhang": (pinned(0, 2), [point(P, L)], 0, P, P, P * L / 3),
    "two spans": (
        pinned(0, L, L / 2),
        [uniform(W)],
        9 * W * L**2 / 512,
        W * L**2 / 32,
        5 * W * L / 16,
        PROPPED * W * L**4 / 16,
    ),
}


@pytest.mark.parametrize("name", BEAMS)
def test_equal_moduli_give_the_textbook_beam(name):
    supports, loads, *expected = BEAMS[name]
    found = responses(beam(filler=EQUAL, supports=supports, loads=loads))
    ours = found["moment_sagging"], found["moment_hogging"], found["shear"], found["deflection"] * EI
    assert ours == pytest.approx(expected, rel=1e-10, abs=1e-8)


def test_three_equal_spans_share_the_load_as_in_the_tables():
    bending = evaluate(beam(filler=EQUAL, supports=pinned(2, 0, 3, 1))).working.bending
    assert bending.forces[0] == pytest.approx(np.array([0.4, 1.1, 1.1, 0.4]) * W)


def test_the_reactions_of_a_clamped_beam_under_a_point_load():
    bending = evaluate(beam(filler=EQUAL, supports=fixed(0, L), loads=[point(P, 1)])).working.bending
    assert bending.forces[0] == pytest.approx([20 * P / 27, 7 * P / 27])
    assert bending.couples[0] == pytest.approx([-4 * P / 9, 2 * P / 9])


def test_the_first_support_of_a_long_continuous_beam():
    long = beam(beam={"length": 29, "self_weight": False}, filler=EQUAL, supports=pinned(*range(30)))
    assert responses(long)["moment_hogging"] == pytest.approx(W * (3 - math.sqrt(3)) / 12, rel=1e-10)


def test_a_plain_bimodular_rectangle():
    tension, compression = math.sqrt(5e9), math.sqrt(2.25e9)
    stiffness = 0.2 * 0.3**3 / 12 * 4 * (tension * compression / (tension + compression)) ** 2
    axis = 0.3 * compression / (tension + compression)
    found = responses(beam())
    assert (found["bending_stiffness"], found["bending_stiffness_hogging"]) == pytest.approx((stiffness, stiffness))
    assert found["neutral_axis"] == pytest.approx(axis)
    assert found["utilization_balandin"] == pytest.approx(3 * W * L**2 / 8 / (0.2 * 0.3 * axis) / 1.2e6)
    assert (found["critical_position_balandin"], found["critical_height_balandin"]) == pytest.approx((1.5, 0))


def test_equal_moduli_give_the_transformed_section():
    area, steel = 0.06, 50 * 3 * math.pi * 0.006**2
    axis = (area * 0.15 + steel * 0.04) / (area + steel)
    inertia = EI / E + area * (0.15 - axis) ** 2 + steel * ((axis - 0.04) ** 2 + 0.012**2 / 16)
    evaluation = evaluate(beam(filler=EQUAL, bars=[BARS]))
    stress = 50 * W * L**2 / 8 * (axis - 0.04) / inertia
    assert evaluation.responses["bending_stiffness"] == pytest.approx(E * inertia)
    assert evaluation.responses["bar_stress"] == pytest.approx(stress)
    assert {check.name: check.utilization for check in evaluation.checks}["bars"] == pytest.approx(stress / 435e6)


def test_a_clamped_beam_sends_moment_to_its_stiffer_sense():
    """Under a central load the curvature sums to zero over half the span, so M⁺/M⁻ = √(D⁺/D⁻)."""
    found = responses(beam(section=TEE, bars=[BARS | {"diameter": 0.03}], supports=fixed(0, L), loads=[point(P, 1.5)]))
    ratio = math.sqrt(found["bending_stiffness"] / found["bending_stiffness_hogging"])
    assert abs(ratio - 1) > 0.05
    assert found["moment_sagging"] == pytest.approx(P * L / 4 * ratio / (1 + ratio), rel=1e-12)
    assert found["moment_hogging"] == pytest.approx(P * L / 4 / (1 + ratio), rel=1e-12)


def test_the_shear_force_may_peak_where_a_load_changes_sign():
    assert responses(beam(supports=fixed(L), loads=[linear(W, -W)]))["shear"] == pytest.approx(W * L / 4)
