"""The rod against closed forms, an independent solution and the paper."""

import numpy as np
import pytest
from pytest import approx

from leanstruct.verification.rod import comparisons
from tests.rod import reference
from tests.rod.studies import FACE, FILLER, SINGLE, THIN, answers, young

UNITS = {
    "pressure": "Pa",
    "traction": "Pa",
    "axial_force": "N",
    "end_force": "N",
    "start_moment": "N*m",
    "end_moment": "N*m",
}
SIZES = (0.03, 0.18, 0.02)


def test_the_papers_tables():
    found = list(comparisons())
    assert len(found) == 16 + 16 + 8 + 9
    assert [comparison for comparison in found if not comparison.holds] == []


@pytest.mark.parametrize(
    ("supports", "factor", "moment"),
    [("clamped", 1 / 384, 1 / 12), ("simple", 5 / 384, 1 / 8), ("cantilever", 1 / 8, 1 / 2)],
)
@pytest.mark.parametrize("layer", ["top", "bottom"])
def test_a_single_layer_is_a_bernoulli_beam(supports, factor, moment, layer):
    sizes = {f"{name}.thickness": "0 mm" for name in ("top", "core", "bottom")} | {f"{layer}.thickness": "30 mm"}
    found = answers(sizes, {"rod.supports": supports, "load.pressure": "10 kPa"})
    stiffness = young(FACE) * 0.03**3 / 12
    assert found["deflection"] == approx(factor * 1e4 / stiffness, rel=1e-9)
    assert found[f"{layer}_strain"] == approx(moment * 1e4 * 0.015 / stiffness, rel=1e-9)
    assert found["core_strain"] == found["core_shear"] == found[f"u_{layer}_wrinkling"] == 0


def test_a_core_alone_is_a_timoshenko_beam():
    found = answers({"top.thickness": "0 mm", "bottom.thickness": "0 mm", "load.pressure": "10 kPa"})
    assert found["deflection"] == approx(
        1e4 / (32 * young(FILLER) * 0.18**3) + 1e4 / (8 * FILLER["G"] * 0.18), rel=1e-5
    )


def test_a_vanishing_core_leaves_a_single_layer():
    load = {"load.pressure": "4500 kPa"}
    solid = answers(SINGLE, load, {"top.thickness": "50 mm"})
    assert solid["deflection"] > 1.1 * solid["elastic_deflection"]
    assert answers(load, {"core.thickness": "1e-4 mm", "model.elements": 64})["deflection"] == approx(
        solid["deflection"], rel=1e-3
    )


@pytest.mark.parametrize(
    ("supports", "bending", "shear"),
    [("clamped", 1 / 384, 1 / 8), ("simple", 5 / 384, 1 / 8), ("cantilever", 1 / 8, 1 / 2)],
)
def test_thin_faces_on_a_soft_core_follow_classical_sandwich_theory(supports, bending, shear):
    soft = {"materials.filler.shear_modulus": "20 MPa", "materials.filler.bulk_modulus": "0.1 MPa"}
    found = answers(THIN, soft, {"rod.supports": supports, "load.pressure": "1 kPa"})
    apart = 0.1 + (0.0005 + 0.0008) / 2
    stiffness = young(FACE) * apart**2 / (1 / 0.0005 + 1 / 0.0008)
    assert found["deflection"] == approx(1e3 * (bending / stiffness + shear * 0.1 / (20e6 * apart**2)), rel=0.01)


def test_thick_faces_follow_the_closed_form_with_a_boundary_layer():
    """Allen's theory for a core without axial stiffness. Between clamps it holds with ψ = 0 at the ends."""
    soft = {"materials.filler.shear_modulus": "90 MPa", "materials.filler.bulk_modulus": "1 Pa"}
    found = answers(soft, {"bottom.thickness": "30 mm", "load.pressure": "1 Pa"})
    own, couple, shear = young(FACE) * 0.03**3 / 6, young(FACE) * 0.03 * 0.21**2 / 2, 90e6 * 0.21**2 / 0.18
    whole = own + couple
    decay = np.sqrt(shear * whole / (own * couple))
    sheared = (couple / whole) ** 2 / shear * (1 / 8 - np.tanh(decay / 4) / (2 * decay))
    assert found["elastic_deflection"] == approx(1 / (384 * whole) + sheared, rel=1e-6)


def test_plastic_pure_bending_has_its_closed_form():
    ductility, a = 12.0, FACE["a"]
    moment = (1 - a) * ductility + a * (1.5 - 0.5 / ductility**2)
    moment *= young(FACE) * FACE["yield"] * 0.1 * 0.03**2 / 6
    load = {"rod.supports": "cantilever", "load": {"end_moment": f"{moment} N*m"}}
    found = answers(SINGLE, load, {"materials.face.plasticity.exponent": 1})
    assert found["top_strain"] == approx(ductility * FACE["yield"], rel=1e-8)
    assert found["deflection"] == approx(ductility * FACE["yield"] / 0.03, rel=1e-8)


@pytest.mark.parametrize(
    ("supports", "loads", "lateral"),
    [
        ("clamped", {"pressure": 1e7}, "free"),
        ("clamped", {"pressure": 8e6, "traction": 2e7}, "constrained"),
        ("simple", {"pressure": 5e6, "start_moment": -3e4, "end_moment": 5e4, "axial_force": 6e5}, "free"),
        ("cantilever", {"pressure": 1e6, "end_force": 9e4, "end_moment": 2e4, "traction": -4e6}, "free"),
    ],
)
def test_plastic_rods_match_an_independent_solution(supports, loads, lateral):
    typed = {key: f"{value} {UNITS[key]}" for key, value in loads.items()}
    found = answers({"rod.supports": supports, "rod.lateral_strain": lateral, "load": typed})
    w, strains = reference.solve(supports, SIZES, loads, lateral == "constrained")
    assert found["deflection"] > 1.05 * found["elastic_deflection"]
    assert found["deflection"] == approx(np.abs(w).max(), rel=5e-4)
    assert [found[f"{layer}_strain"] for layer in ("top", "core", "bottom")] == approx(strains, rel=5e-3)


@pytest.mark.parametrize("ratio", [-1, -0.7])
def test_half_cycles_add_up_by_moskvitins_rule(ratio):
    found = answers({"load.pressure": "7 MPa", "load.half_cycles": 3, "load.ratio": ratio})
    first, _ = reference.solve("clamped", SIZES, {"pressure": 7e6})
    back, forth = (
        reference.solve("clamped", SIZES, {"pressure": 7e6 * (1 - ratio)}, scale=2.02 * k**0.03)[0] for k in (1, 2)
    )
    assert found["last_deflection"] == approx(np.abs(first - back + forth).max(), rel=5e-4)
    assert found["deflection"] == approx(np.abs(first).max(), rel=5e-4)
