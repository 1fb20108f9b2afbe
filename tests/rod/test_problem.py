"""The rod as a user meets it: checks, warnings, bad input, searches and the sheet's data."""

import numpy as np
import pytest
from pytest import approx

import leanstruct
from leanstruct.core import StudyError
from leanstruct.core.calculation import Condition
from leanstruct.core.figures import Chart
from leanstruct.core.problem import Setting
from tests.rod.studies import FACE, FILLER, SINGLE, THIN, answers, evaluated, outcome, study, young

LIMITS = {
    "materials.face.strain_limit": 0.02,
    "materials.filler.strain_limit": 0.1,
    "materials.filler.shear_strength": "8 MPa",
}
DAMAGE = {"materials.face.damage": {"a": 1e-6}, "materials.filler.damage": {"a": 1e-6}}
PURE_BENDING = THIN | {"rod.supports": "cantilever", "materials.filler.bulk_modulus": "1 kPa"}


def warnings(*changes):
    return " ".join(r.text.en for r in evaluated(*changes).remarks if r.warning and np.any(r.where))


def test_mass_and_cost():
    found = answers({"materials.face.price": "8 /kg", "materials.filler.price": "20 /kg"})
    assert found["mass"] == approx(0.1 * (0.05 * 2780 + 0.18 * 2150))
    assert found["cost"] == approx(0.1 * (0.05 * 2780 * 8 + 0.18 * 2150 * 20))
    assert not {"cost", "life", "damage"} & set(answers({"materials.face.price": "8 /kg"}))


def test_limits_of_the_materials_become_checks_with_an_allowance():
    found = answers(LIMITS)
    assert found["u_bottom_strain"] == approx(1.01 * found["bottom_strain"] / 0.02)
    assert found["u_core_strain"] == approx(1.01 * found["core_strain"] / 0.1)
    assert found["u_core_shear"] == approx(1.02 * found["core_shear"] / 8e6)


def test_the_core_of_a_thin_faced_rod_carries_the_shear_force():
    found = answers(PURE_BENDING, {"load": {"end_force": "1 kN"}})
    assert found["core_shear"] == approx(1e3 / (0.1 * 0.10065), rel=0.002)


def test_only_a_compressed_face_wrinkles():
    critical = 0.5 * (young(FACE) * young(FILLER | {"K": 1e3}) * FILLER["G"]) ** (1 / 3)
    once, reversed_too = (answers(PURE_BENDING, {"load": {"end_moment": "200 N*m", "half_cycles": n}}) for n in (1, 2))
    force = 200 / 0.10065
    assert once["u_top_wrinkling"] == approx(1.01 * force / (0.1 * 0.0005) / critical, rel=0.002)
    assert once["u_bottom_wrinkling"] == 0
    assert reversed_too["u_bottom_wrinkling"] == approx(1.01 * force / (0.1 * 0.0008) / critical, rel=0.002)


def test_a_yielded_face_wrinkles_at_its_secant_modulus():
    load = {"load": {"end_moment": "2500 N*m"}}
    secant, elastic = (answers(PURE_BENDING, load, {"checks.wrinkling_moduli": m}) for m in ("secant", "elastic"))
    kept = 1 - FACE["a"] * (1 - FACE["yield"] / secant["top_strain"]) ** FACE["n"]
    assert kept < 0.9
    assert secant["u_top_wrinkling"] == approx(elastic["u_top_wrinkling"] / kept ** (1 / 3), rel=0.005)


@pytest.mark.parametrize(("supports", "factor"), [("simple", 1), ("cantilever", 2)])
def test_compression_is_held_to_a_tenth_of_eulers_force(supports, factor):
    euler = np.pi**2 * young(FACE) * 0.1 * 0.03**3 / 12 / factor**2

    def use(force, half_cycles):
        load = {"axial_force": force, "half_cycles": half_cycles}
        return answers(SINGLE, {"rod.supports": supports, "load": load})["u_buckling"]

    assert use("-2 kN", 1) == use("2 kN", 2) == approx(10 * 2e3 / euler)
    assert use("2 kN", 1) == 0


def test_a_soft_core_lowers_the_buckling_force_as_in_engessers_formula():
    found = answers(PURE_BENDING, {"rod.supports": "simple", "load": {"axial_force": "-1 kN"}})
    euler = np.pi**2 * 0.1 * young(FACE) * 0.10065**2 / (1 / 0.0005 + 1 / 0.0008)
    assert found["u_buckling"] == approx(10 * 1e3 * (1 / euler + 1 / (FILLER["G"] * 0.10065**2)), rel=0.002)


def test_what_is_not_checked_and_what_leaves_the_theory_are_told():
    hard = {"load.pressure": "10 MPa", "load.half_cycles": 2}
    told = warnings(hard)
    for words in ("face.strain_limit", "filler.shear_strength", "filler.damage", "1/20 of the length", "more than 5 %"):
        assert words in told
    assert "not checked" not in warnings(hard, LIMITS, DAMAGE)
    assert answers(hard)["u_range.strain"] > 1
    assert warnings(LIMITS, {"rod.length": "2 m", "load.pressure": "50 kPa"}) == ""
    assert "fitted" in warnings(DAMAGE, {"materials.face.hardening": "damage", "materials.face.masing": None})


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        (SINGLE | {"top.thickness": "0 mm"}, "top.thickness"),
        ({"load": {"end_force": "1 kN"}}, "load"),
        ({"load.half_cycles": 1e9}, "load.half_cycles"),
        ({"load.half_cycles": 2.5}, "load.half_cycles"),
        ({"model.elements": 33}, "model.elements"),
        ({"materials.face.hardening": "damage"}, "materials.face.damage"),
        ({"materials.face.plasticity.a": 1}, "materials.face.plasticity.a"),
        ({"materials.face.plasticity.exponent": 0.5}, "materials.face.plasticity.exponent"),
        ({"checks.allowed_damage": 0.2}, "checks.allowed_damage"),
        ({"core.material": "foam"}, "core.material"),
        ({"maximize": ["life"]}, "maximize"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(StudyError) as refusal:
        study(changes)
    assert key in [fault.key for fault in refusal.value.faults]


def test_the_thinnest_face_just_survives_its_half_cycles():
    changes = SINGLE | DAMAGE | {"load.half_cycles": 5000}
    result = leanstruct.run(study(changes, {"top.thickness": {"min": "10 mm", "max": "60 mm"}, "minimize": ["mass"]}))
    stress_range = (1 / (6e-6 * 1.02 * 4999)) ** 0.2  # a long life is 1/((β + 1) A S^α)
    depth = np.sqrt(250e3 / (stress_range * young(FACE) * FACE["yield"]))
    assert result.best["top.thickness"] == approx(depth, rel=1e-3)


def test_a_material_can_be_chosen():
    choice = {"core.material": {"choices": ["filler", "face"]}, "minimize": ["mass"]}
    for limit, chosen in (("1 mm", "filler"), ("0.5 mm", "face")):
        result = leanstruct.run(study(choice, {"limits": {"deflection": {"max": limit}}}))
        assert result.best["core.material"] == chosen


@pytest.mark.parametrize(
    ("changes", "charts"),
    [
        ({}, 4),
        (SINGLE | {"load.half_cycles": 2}, 4),
        (LIMITS | DAMAGE | {"load.pressure": "3 MPa", "load.half_cycles": 101, "checks.allowed_damage": 0.5}, 6),
        (DAMAGE | {"materials.face.hardening": "damage", "rod.supports": "simple", "load.traction": "1 MPa"}, 5),
        ({"materials.filler.damage": {"a": 1.0}, "load.pressure": "5 MPa", "load.half_cycles": 4}, 6),
    ],
)
def test_the_sheet_holds_the_numbers_of_the_evaluation(changes, charts):
    group, problem = outcome(changes), study(changes).problem
    evaluation = group.evaluation
    items = [item for chapter in problem.calculation(group.values, evaluation).chapters for item in chapter.items]
    ratios = {item.check: item.demand.value / item.capacity.value for item in items if isinstance(item, Condition)}
    for check in (check for check in evaluation.checks if not check.advice):
        assert ratios.get(check.name, 0) == approx(check.utilization)
    drawn = [item for item in items if isinstance(item, Chart)]
    assert len(drawn) == charts
    assert all(np.isfinite([curve.x, curve.y]).all() for chart in drawn for curve in chart.curves)
    last = drawn[0].curves[-1]
    assert (last.x.min(), last.x.max()) == approx((0, 1))
    assert np.abs(last.y).max() == approx(evaluation.responses["last_deflection"][0], rel=1e-3)
    zones = drawn[-1].field
    assert zones.values.shape == (len(zones.y_edges) - 1, len(zones.x_edges) - 1)
    assert "Прогиб" in problem.summary(group.values, evaluation, Setting(True, None, False)).ru


def test_bracing_is_a_warning_only_where_the_rod_would_tip_without_it():
    blade = {"rod.width": "3 mm", "rod.supports": "simple", "rod.length": "3 m", "rod.lateral_length": "0 m"}
    said = [" ".join(leanstruct.run(study(changes)).warnings) for changes in (blade, {"rod.lateral_length": "0 m"})]
    assert ["rests on the lateral bracing that rod.lateral_length" in words for words in said] == [True, False]
