from dataclasses import replace

import numpy as np
import pytest

import leanstruct
from leanstruct.mechanics.porous.frame import flexible_load
from leanstruct.mechanics.porous.modulus import porous_iron
from leanstruct.mechanics.porous.porosity import parabolic
from leanstruct.mechanics.porous.section import Averages, PorousSection
from tests.porous.elements import frame_buckling
from tests.porous.studies import FRONT, OPTIMAL_P0, SIZE_AND_P0, best, frame
from tests.search.problems import non_dominated

E0 = 209285.7143e6


@pytest.mark.parametrize("base", ["fixed", "pinned"])
@pytest.mark.parametrize("sway", [True, False])
@pytest.mark.parametrize(("span", "girder_depth"), [(3, 0.1), (9, 0.03), (2, 0.4)])
def test_buckling_agrees_with_finite_elements(base, sway, span, girder_depth):
    given = {"frame.base": base, "frame.sway": sway, "frame.span": f"{span} m", "porosity.p0": 0}
    design = best(frame(given | {"girder": {"width": "80 mm", "depth": f"{girder_depth} m"}}))
    expected = frame_buckling(3, span, E0 * 1e-4 / 12, E0 * 0.08 * girder_depth**3 / 12, base == "fixed", sway)
    assert design["buckling_load"] == pytest.approx(expected, rel=1e-4)
    assert design["mass"] == pytest.approx(7850 * (6 * 0.01 + span * 0.08 * girder_depth))
    assert design.states["limit_state"] in ("sway" if sway else "symmetric", "yield")


@pytest.mark.parametrize(("base", "factor"), [("fixed", 7.379), ("pinned", 1.821)])
def test_equal_members_have_the_textbook_factor(base, factor):
    design = best(frame({"frame.base": base}))
    assert design["buckling_load"] * 9 / design["bending_stiffness"] == pytest.approx(factor, abs=5e-4)


@pytest.mark.parametrize("span", [0.3, 0.6, 1.5, 3])
def test_the_load_with_column_shortening_agrees_with_finite_elements(span):
    solid = replace(Averages.of(parabolic(np.zeros(1)), porous_iron()), shear_modulus=np.full(1, np.inf))
    section = PorousSection(np.full(1, 0.1), np.full(1, 0.1), solid)
    real = frame_buckling(3, span, E0 * 1e-4 / 12, E0 * 1e-4 / 12, True, True, column_axial=E0 * 0.01)
    assert flexible_load(np.full(1, 3.0), np.full(1, span), section, section, True, True) == pytest.approx(
        real, rel=1e-3
    )


def test_the_papers_porous_frame_fails():
    design = best(frame())
    assert not design.passed
    assert design["capacity"] == pytest.approx(925.4e3, rel=1e-4)
    assert design["failure_probability"] == pytest.approx(1)


def test_a_stocky_frame_yields():
    design = best(frame({"section": {"width": "300 mm", "depth": "300 mm"}, "porosity.p0": 0}))
    assert design["capacity"] == pytest.approx(0.09 * 345e6)
    assert design.states["limit_state"] == "yield"


def test_a_thin_column_buckles_sideways_only_if_it_is_not_braced():
    thin = {"section": {"width": "30 mm", "depth": "200 mm"}, "porosity.p0": 0}
    braced, free = best(frame(thin)), best(frame(thin | {"frame.lateral_length": "3 m"}))
    assert braced.passed and any("braced" in said for said in braced.warnings)
    assert not free.passed and not any("braced" in note for note in free.notes)
    assert free["capacity"] == pytest.approx(np.pi**2 * E0 * 0.2 * 0.03**3 / 12 / 9)


def test_the_energy_estimate_is_labelled_and_says_when_it_misleads():
    result = leanstruct.run(frame({"theory": "energy", "porosity.p0": 0.05}))
    assert result.best["buckling_load"] * 9 / result.best["bending_stiffness"] == pytest.approx(7.447, abs=5e-4)
    assert "not for design" in result.best.summary
    assert any("overstates" in warning for warning in result.warnings)
    assert "By the exact theory this design fails." in result.warnings


@pytest.mark.parametrize(
    ("overrides", "mass", "saving"),
    [
        (OPTIMAL_P0, 684.786, 0.031),
        (SIZE_AND_P0, 628.9165, 0.088),
        (
            SIZE_AND_P0
            | {"porosity.law": {"choices": ["uniform", "cosine", "core"]}, "porosity.core": {"min": 0.05, "max": 0.95}},
            574.695,
            0.167,
        ),
    ],
)
def test_optima_sit_on_the_norm_and_state_their_saving(overrides, mass, saving):
    result = leanstruct.run(frame(overrides))
    assert result.best["mass"] == pytest.approx(mass, rel=1e-5)
    assert 1 - 1e-6 < result.best.utilization <= 1
    assert result.best["reliability"] >= 0.999
    assert result.explanation.saving.share == pytest.approx(saving, abs=6e-4)


def test_the_front_runs_from_the_lightest_passing_frame_to_the_largest_solid_one():
    front = leanstruct.run(frame(FRONT)).front
    assert front["passed"].all() and 200 <= len(front) <= 400
    assert non_dominated(front[["mass", "capacity"]].to_numpy() * [1, -1]).all()
    assert front["mass"].is_monotonic_increasing
    assert front["mass"].iloc[0] == pytest.approx(628.9165, rel=1e-5)
    assert front["capacity"].iloc[-1] == pytest.approx(0.16**2 * 345e6)
    assert front["mass"].diff().max() < 4 * front["mass"].diff().mean()
