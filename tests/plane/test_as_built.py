"""The capacity with imperfections, against Perry's formula, the portal, OpenSees and a linear programme."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq, linprog

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.mechanics.plane.capacity import load_path
from leanstruct.mechanics.plane.imperfections import scaled, worst_mixtures
from leanstruct.problems.plane import analysis
from tests.plane.studies import (
    BASE,
    BEAM,
    COLUMN,
    LEANING,
    LINEAR,
    MODULUS,
    PROCESS,
    TWO_STOREYS,
    analysed,
    checked,
    member,
    node,
    section,
)
from tests.porous.studies import frame

PORTAL = BASE | {
    "sections": {"main": section(100, 100, 0.4)},
    "frame": {"bays": ["3 m"], "storeys": ["3 m"], "columns": "main", "girders": "main"},
    "loads": [{"node": "roof", "y": "-810 kN"}],
}


def perry(side, length, bow, lateral=math.inf):
    """The force at which a corner of a square, solid, pinned column yields, with its bow in the worst direction."""
    area, euler = side**2, math.pi**2 * MODULUS * side**4 / 12 / length**2
    critical = euler / (1 + euler / (5 / 6 * MODULUS / 2.6 * area))

    def excess(force):
        sideways = 0 if math.isinf(lateral) else bow * lateral / length / (1 - force * (lateral / length) ** 2 / euler)
        return force / area * (1 + 6 / side * math.hypot(bow / (1 - force / critical), sideways)) - 345e6

    return brentq(excess, 1, critical * (1 - 1e-12))


@pytest.mark.parametrize(("side", "ratio"), [(0.1, 500), (0.04, 300), (0.2, 1000), (0.1, 1e6)])
def test_a_pinned_column_yields_at_perrys_load(side, ratio):
    found = checked(COLUMN, {"sections.main": section(1000 * side, 1000 * side), "imperfection.ratio": ratio})
    assert 700e3 * found.responses["load_factor"] == pytest.approx(perry(side, 3, 3 / ratio), rel=1e-4)


def test_an_unbraced_column_yields_at_a_corner():
    found = checked(COLUMN, {"sections.main": section(100, 100) | {"lateral_length": "2.5 m"}})
    assert 700e3 * found.responses["load_factor"] == pytest.approx(perry(0.1, 3, 0.006, 2.5), rel=1e-4)
    assert found.states["limit_state"] == "bow"


@pytest.mark.parametrize("analysis", ["linear", "as-built"])
def test_an_unbraced_beam_keeps_a_margin_of_two_against_tipping(analysis):
    found = checked(
        BEAM, {"sections.main": section(25, 200) | {"lateral_length": "6 m"}, "structure.analysis": analysis}
    )
    torsion = MODULUS / 2.6 * 0.2 * 0.025**3 * (1 / 3 - 0.21 / 8)
    critical = math.pi / 6 * math.sqrt(MODULUS * 0.2 * 0.025**3 / 12 * torsion / (1 - 1 / 64))
    used = 2 * 22.5e3 / critical
    assert not found.passed and found.utilization == pytest.approx(used ** (2 if analysis == "linear" else 1), rel=2e-3)


def test_the_stated_bracing_is_enough_and_no_more():
    changes = {"sections.main": section(50, 130), "loads.0.y": "-1200 kN"}
    braced = checked(COLUMN, changes)
    length = float(re.search(r"main: ([\d.]+) m", " ".join(braced.warnings))[1])
    assert braced.passed and checked(COLUMN, changes | {"sections.main.lateral_length": f"{length} m"}).passed
    assert not checked(COLUMN, changes | {"sections.main.lateral_length": f"{1.2 * length} m"}).passed


@pytest.mark.parametrize("base", ["fixed", "pinned"])
def test_a_portal_carries_what_the_porous_frame_does(base):
    expected = leanstruct.run(frame({"imperfection.ratio": 500, "frame.base": base})).best.responses["capacity"]
    assert 810e3 * checked(PORTAL, {"frame.base": base}).responses["load_factor"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("document", "expected"), [(COLUMN, 1.408748), (LEANING, 0.9141451), (TWO_STOREYS, 0.8751492)])
def test_capacities_agree_with_sixteen_corotational_elements_a_member(document, expected):
    """That mesh errs high by up to 0.4 %, since it lumps the line loads and cuts the bow into chords."""
    found = checked(document)
    assert found.responses["load_factor"] == pytest.approx(expected, rel=4e-3)
    assert found.utilization == pytest.approx(1 / found.responses["mixed_load_factor"], rel=1e-6)


def test_splitting_a_column_or_kinking_it_by_a_hair_changes_nothing():
    """Only a split member feels its own shortening, which is worth less than the yield strain."""
    nodes = [node("A", 0, 0, "pinned"), node("B", 1e-6, 1), node("C", 0, 1.7), node("top", 0, 3, "guided")]
    split = {"column": None, "nodes": nodes, "members": [member("B", "A"), member("B", "C"), member("C", "top")]}
    assert checked(COLUMN, split).responses["load_factor"] == pytest.approx(
        checked(COLUMN).responses["load_factor"], rel=1e-3
    )


def test_a_shallow_truss_snaps_through_at_the_load_of_its_closed_form():
    rise = 0.1 - 1.01 / 500  # the worse sign lowers the apex, and tilts each bar by 1/500
    document = BASE | {
        "material": BASE["material"] | {"yield_strength": "2000 MPa"},
        "sections": {"main": {"area": "100 mm^2"}},
        "nodes": [node("A", 0, 0, "pinned"), node("B", 1, 0.1), node("C", 2, 0, "pinned")],
        "members": [member("A", "B"), member("B", "C")],
        "loads": [{"node": "B", "y": "-1 kN"}],
    }
    heights = np.linspace(0, rise, 100_001)
    forces = MODULUS * 1e-4 / math.hypot(1, 0.1) * (math.hypot(1, rise) - np.hypot(1, heights))
    found = checked(document)
    assert 1e3 * found.responses["load_factor"] == pytest.approx(
        (2 * forces * heights / np.hypot(1, heights)).max(), rel=1e-5
    )
    assert found.states["limit_state"] == "instability" and "not for design" in found.summary


def test_a_cantilever_is_limited_by_its_tilt():
    changes = {"beam.left": "fixed", "beam.right": "free", "sections.main": section(50, 30)}
    found = checked(BEAM, changes | {"loads": [{"node": "N1", "y": "-100 N"}]})
    linear = 3 / 20 / (100 * 3**3 / (3 * MODULUS * 0.05 * 0.03**3 / 12))
    assert (found.responses["load_factor"], found.governing) == (pytest.approx(linear, rel=4e-3), "tilt")


def test_the_worst_mixture_is_that_of_a_linear_programme():
    rng, x = np.random.default_rng(0), np.linspace(0, 1, 17)[:, None]
    measures, effects = np.sin(np.pi * x * [1, 2, 3]), rng.normal(size=(6, 3))
    found = worst_mixtures(measures, effects, np.zeros(3))
    reached = (found * effects).sum(axis=1) / np.abs(measures @ found.T).max(axis=0)
    bounds = np.vstack([measures, -measures]), np.ones(34)
    exact = [-linprog(-effect, *bounds, bounds=(None, None)).fun for effect in effects]
    assert reached == pytest.approx(exact, rel=0.02)


def test_no_random_mixture_of_modes_is_worse_than_the_one_found():
    found = analysed(
        COLUMN, {"sections.main.depth": ["40 mm", "120 mm", "40 mm"], "sections.main.porosity.p0": [0.1, 0.4]}
    )
    modes, rng = found.buckling[0], np.random.default_rng(1)
    assert found.capacities[0].mode_count == 2 and found.capacity < 0.99 * found.load_factor
    shapes = np.array([scaled(found.members, found.runs, shape, found.imperfection) for shape in modes.shapes[:2]])
    for _ in range(6):
        mixture = scaled(found.members, found.runs, np.tensordot(rng.normal(size=2), shapes, 1), found.imperfection)
        end = load_path(found.linear[0], found.strength, found.runs, modes.values[0], mixture)[-1]
        assert end.unknowns[0, -1] > 0.999 * found.capacity


def test_checks_are_smooth_where_like_members_buckle_together():
    changes = {"minimize": ["mass"], "truss.depth": {"min": "0.5 m", "max": "1.5 m"}}
    study = leanstruct.load(leanstruct.load(PORTAL).problem.starters["truss"], changes)
    used = np.array(list(assess(study, 1 + 1e-6 * np.arange(5.0)[:, None]).utilizations.values()))
    assert np.abs(np.diff(used, 2)).max() < 1e-9


def test_a_design_gets_the_same_answer_alone_and_in_any_block(monkeypatch):
    ranges = {
        "minimize": ["mass"],
        "limits": {"frequency": {"min": "1 Hz"}, "sway": {"max": "1 m"}},
        "nodes.2.x": {"min": "2 m", "max": "4 m"},
        "sections.main.depth": ["100 mm", {"min": "40 mm", "max": "160 mm"}],
        "sections.main.porosity.p0": [{"min": 0, "max": 0.4}, 0.1],
    }
    study = leanstruct.load(LEANING, ranges)
    codes = np.array([[v.low + share * (v.high - v.low) for v in study.variables] for share in (0.0, 0.4, 0.9)])
    together = assess(study, codes)
    monkeypatch.setattr(analysis, "NUMBERS_AT_ONCE", 1)
    apart = assess(study, codes)
    assert not together.failed.any()
    for name, column in (together.responses | together.utilizations).items():
        assert (apart.responses | apart.utilizations)[name] == pytest.approx(column, rel=1e-7), name


@pytest.mark.parametrize(("force", "passes"), [("-565.3 kN", True), ("-600.3 kN", False)])
def test_a_random_load_must_leave_the_margin_of_the_norm(force, passes):
    found = checked(COLUMN | PROCESS, {"loads.0.y": force})
    assert found.responses["required_load_factor"] == pytest.approx(1.692, abs=1e-4)
    assert found.passed == passes == (found.responses["reliability"] >= 0.999)


def test_scatter_of_the_load_gives_the_index_of_its_closed_form():
    scatter = {"scatter": {"loads.0.y": {"distribution": "normal", "cov": 0.5}}, "reliability": {"index": 2}}
    found = checked(BEAM | scatter, LINEAR | {"loads.0.y": "-40 kN/m"}).responses
    assert found["reliability_index"] == pytest.approx((found["load_factor"] - 1) / 0.5, abs=0.03)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        (LINEAR, "range.linear_analysis"),
        ({"sections.main.width": "10 mm"}, "range.aspect.main"),
        ({"column.height": "0.3 m"}, "range.length.main"),
        ({"sections.main": section(20, 20), "loads.0.y": "-10 N"}, "range.slenderness.main"),
        ({"sections.main.depth": ["10 mm", "100 mm"], "loads.0.y": "-1 kN"}, "range.step.main"),
        ({"sections.main.depth": ["100 mm", "700 mm", "100 mm"]}, "range.taper.main"),
    ],
)
def test_a_design_outside_the_range_of_the_model_fails(changes, check):
    assert checked(COLUMN, changes).checks[check].utilization > 1
