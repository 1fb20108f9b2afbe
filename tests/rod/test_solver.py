"""Convergence, smoothness and honest failure of the numerical solution."""

import numpy as np
import pytest
from pytest import approx

from leanstruct.assessment.assess import assess
from leanstruct.mechanics.sandwich import solve
from leanstruct.mechanics.sandwich.section import respond
from tests.rod.studies import SINGLE, THIN, answers, evaluated, outcome, study

PLASTIC = {"load.pressure": "7 MPa"}
FACES = {
    "top.thickness": {"min": "1 mm", "max": "30 mm"},
    "core.thickness": {"min": "0 mm", "max": "200 mm"},
    "minimize": ["mass"],
}
AGEING = {"materials.face.damage": {"a": 1e-6}, "materials.filler.damage": {"a": 1e-6}, "load.half_cycles": 30}


@pytest.mark.parametrize("sizes", [{}, THIN], ids=["thick", "thin"])
def test_the_elastic_solution_converges_at_the_rate_of_cubic_elements(sizes):
    """Order 3 for the strain and 6 for the deflection."""
    coarse, fine, exact = (answers(sizes, {"load.pressure": "50 kPa", "model.elements": n}) for n in (32, 64, 256))
    for name, order in (("top_strain", 3), ("deflection", 6)):
        assert np.log2(abs((coarse[name] - exact[name]) / (fine[name] - exact[name]))) > order - 0.5


@pytest.mark.parametrize(
    "changes",
    [
        {"load.pressure": "10 MPa"},
        THIN | {"load.pressure": "400 kPa"},
        THIN | {"load.pressure": "200 kPa", "rod.supports": "simple", "load.end_moment": "1 kN*m"},
        SINGLE | {"load.pressure": "1.4 MPa", "materials.face.plasticity.exponent": 1},
    ],
    ids=["thick", "thin", "peak between sections", "hinge"],
)
def test_the_default_mesh_is_well_within_the_allowance_of_the_checks(changes):
    usual, fine = answers(changes), answers(changes, {"model.elements": 128})
    assert usual["top_strain"] > 0.0045
    for name in ("deflection", "top_strain", "core_strain", "bottom_strain", "core_shear", "u_top_wrinkling"):
        assert usual[name] == approx(fine[name], rel=0.004)


def test_a_rod_that_the_mesh_cannot_resolve_gets_a_finer_one():
    hinge = SINGLE | {"load.pressure": "1.15 MPa", "materials.face.plasticity": {"a": 0.9999, "exponent": 1}}
    found = answers(hinge)
    assert found["top_strain"] == approx(answers(hinge, {"model.elements": 256})["top_strain"], rel=0.005)
    ranged = study(hinge, {"load.pressure": {"min": "0.1 MPa", "max": "2 MPa"}, "minimize": ["mass"]})
    assert assess(ranged, np.array([[1e5], [1.15e6]])).responses["top_strain"][1] == approx(
        found["top_strain"], rel=1e-10
    )


@pytest.mark.parametrize("lateral", ["free", "constrained"])
def test_newtons_method_agrees_with_the_method_of_elastic_solutions(lateral):
    changes = PLASTIC | {"load.half_cycles": 3, "rod.lateral_strain": lateral}
    assert answers(changes, {"model.method": "elastic-solutions"}) == approx(answers(changes), rel=1e-5, abs=1e-7)


@pytest.mark.parametrize("lateral", ["free", "constrained"])
def test_the_tangent_is_the_derivative_of_the_forces(lateral):
    analysis = evaluated(PLASTIC, {"rod.lateral_strain": lateral}).working
    section, first = analysis.programme.rod.section, analysis.history.solved[0]
    strains = first.state.strains
    nudge = 1e-6 * np.abs(strains).max(axis=2, keepdims=True) * np.random.default_rng(0).normal(size=strains.shape)
    change = (
        respond(section, strains + nudge, first.yields)[0] - respond(section, strains - nudge, first.yields)[0]
    ) / 2
    predicted = np.einsum("nijs,njs->nis", respond(section, strains, first.yields)[1], nudge)
    assert (np.abs(predicted - change).max(axis=2) < 2e-3 * np.abs(change).max(axis=2)).all()


@pytest.mark.parametrize(("limit", "method"), [("NEWTON_STEPS", "newton"), ("ELASTIC_STEPS", "elastic-solutions")])
def test_a_solve_that_does_not_converge_fails_that_design_alone(monkeypatch, limit, method):
    monkeypatch.setattr(solve, limit, 2)
    loads = {"load.pressure": {"min": "1 kPa", "max": "10 MPa"}, "minimize": ["mass"], "model.method": method}
    found = assess(study(loads, AGEING), np.array([[1e5], [1e7]]))
    assert list(found.reasons) == ["", "the elastic-plastic solution did not converge"]
    assert np.isfinite(found.responses["deflection"]).tolist() == [True, False]


def test_a_later_half_cycle_that_does_not_converge_fails_the_design(monkeypatch):
    monkeypatch.setattr(solve, "NEWTON_STEPS", 1)
    softening = {"materials.face.masing.kappa": -0.2, "materials.face.damage": {"a": 1e-9}, "load.pressure": "1.5 MPa"}
    assert not outcome(softening, {"materials.face.damage": None}).reason
    assert "did not converge" in outcome(softening).reason


def test_a_design_gets_the_same_answer_alone_as_in_a_population():
    varied = {"load.half_cycles": {"min": 1, "max": 60}, "materials.face.masing.kappa": {"min": -0.02, "max": 0.1}}
    ranged = study(FACES, AGEING, varied, {"load.pressure": "1.5 MPa"})
    low, high = np.array([variable.code_range for variable in ranged.variables]).T
    designs = np.random.default_rng(1).uniform(low, high, (30, len(low)))
    designs[:, -1] = designs[:, -1].round()
    together = assess(ranged, designs)
    assert not together.failed.any()
    for row in range(0, 30, 4):
        alone = assess(ranged, designs[row : row + 1])
        for name, numbers in alone.responses.items():
            assert numbers[0] == approx(together.responses[name][row], rel=1e-10, abs=1e-11), name


def test_responses_are_smooth_enough_for_finite_differences():
    ranged = study(FACES, AGEING, {"load.pressure": "2.5 MPa"})
    steps = np.array([0, 1e-7, 1e-6, 1e-5])
    found = assess(ranged, np.array([0.008, 0.12]) * (1 + steps[:, None]))
    assert found.responses["top_strain"][0] > 0.0045
    for name in ("deflection", "last_deflection", "top_strain", "core_strain", "life", "damage"):
        slopes = np.diff(found.responses[name]) / np.diff(steps)
        assert slopes == approx(slopes[-1], rel=1e-3), name


@pytest.mark.parametrize("supports", ["clamped", "simple"])
def test_half_of_a_symmetric_rod_gives_the_answer_of_the_whole(supports):
    """One design with a traction makes its whole population take the full mesh."""
    changes = {"rod.supports": supports, "load.pressure": "4 MPa", "minimize": ["mass"]}
    ranged = study(AGEING, changes, {"load.traction": {"min": "0 kPa", "max": "1 kPa"}})
    half, whole = assess(ranged, np.zeros((1, 1))), assess(ranged, np.array([[0.0], [1e3]]))
    for name, numbers in half.responses.items():
        assert numbers[0] == approx(whole.responses[name][0], rel=1e-10, abs=1e-11), name


@pytest.mark.parametrize("face", ["1e-7 mm", "1e-6 mm", "1e-3 mm"])
def test_faces_too_thin_for_any_mesh_fail(face):
    assert outcome({"top.thickness": face, "bottom.thickness": face, "load.pressure": "100 kPa"}).reason


def test_the_mesh_is_checked_for_the_most_plastic_half_cycle():
    softening = {"materials.face.plasticity": {"a": 0.9999, "exponent": 1}, "materials.face.masing.q": 1}
    hinge = SINGLE | softening | {"load.pressure": "0.575 MPa"}
    assert evaluated(hinge).working.programme.rod.elements == 32
    assert evaluated(hinge, {"load.half_cycles": 2}).working.programme.rod.elements > 32
