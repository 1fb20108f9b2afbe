"""The deflection from shear, and the conditions that stand beside a beam's verdict."""

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

import leanstruct
from tests.beam.beams import (
    BARS,
    FOAM,
    beam,
    couple,
    evaluate,
    fixed,
    pinned,
    point,
    random_beam,
    responses,
    study_of,
    uniform,
    with_units,
)
from tests.sheets.checker import assert_sheet_holds

EQUAL = FOAM | {"modulus_tension": 3e9, "modulus_compression": 3e9}
EI, GA = 3e9 * 0.2 * 0.3**3 / 12, 5 / 6 * 3e9 / 2.4 * 0.2 * 0.3
SLENDER_I = beam(
    section={"shape": "i", "width": 0.03452, "depth": 0.7314, "flange_width": 0.1, "flange_depth": 0.06},
    filler=EQUAL | {"strength_tension": 1.3e6},
    bars=[BARS | {"face": face, "count": 2, "diameter": 0.006} for face in ("bottom", "top")],
    loads=[uniform(8e3)],
)


@pytest.mark.parametrize(
    ("supports", "load", "bending", "shear"),
    [
        (pinned(0, 3), uniform(5e3), 5 * 5e3 * 81 / 384, 5e3 * 9 / 8),
        (pinned(0, 3), point(8e3, 1.5), 8e3 * 27 / 48, 8e3 * 3 / 4),
        (fixed(0), point(8e3, 3), 8e3 * 27 / 3, 8e3 * 3),
        (fixed(3), uniform(5e3), 5e3 * 81 / 8, 5e3 * 9 / 2),
        (fixed(0), couple(4e3, 3), 4e3 * 9 / 2, 0),
        (fixed(0, 3), uniform(5e3), 5e3 * 81 / 384, 5e3 * 9 / 8),
    ],
)
def test_textbook_beams(supports, load, bending, shear):
    found = responses(beam(filler=EQUAL, supports=supports, loads=[load]))
    assert found["total_deflection"] == pytest.approx(bending / EI + shear / GA)
    assert found["shear_deflection"] == pytest.approx(shear / GA, abs=1e-12)


def test_shear_moves_the_reaction_of_a_propped_cantilever():
    """The prop undoes the tip deflection of the cantilever, to which both bending and shear contribute."""
    x, prop = np.linspace(0, 3, 30001), 5e3 * (81 / 8 / EI + 9 / 2 / GA) / (27 / 3 / EI + 3 / GA)
    bending = 5e3 * x**2 * (54 - 12 * x + x**2) / 24 - prop * x**2 * (9 - x) / 6
    line = bending / EI + (5e3 * (3 * x - x**2 / 2) - prop * x) / GA
    found = responses(beam(filler=EQUAL, supports=fixed(0) + pinned(3)))
    assert found["total_deflection"] == pytest.approx(line.max())


@pytest.mark.parametrize("seed", range(40))
def test_a_random_beam_stays_on_its_supports_and_no_point_deflects_more_than_is_reported(seed):
    document = random_beam(seed)
    found = evaluate(document).working.total_deflection
    scanned = np.abs(found.line.along(np.linspace(0, document["beam"]["length"], 4097))).max()
    assert scanned <= found.largest.item() * (1 + 1e-9) and scanned == pytest.approx(found.largest.item(), rel=1e-4)
    at_supports = found.line.along(np.array([support["position"] for support in document["supports"]]))
    assert at_supports == pytest.approx(0, abs=1e-7 * scanned + 1e-15)


def test_the_shear_stiffness_of_a_bimodular_tee_with_bars_agrees_with_quadrature():
    section = {"shape": "tee", "width": 0.1, "depth": 0.3, "flange_width": 0.4, "flange_depth": 0.06}
    analysis = evaluate(beam(section=section, bars=[BARS])).working
    y, axis = np.linspace(0, 0.3, 300001), analysis.section.axis[0, 0]
    width, modulus = np.where(y > 0.24, 0.4, 0.1), np.where(y < axis, 5e9, 2.25e9)
    steel = 200e9 * 3 * np.pi * 0.006**2 * (axis - 0.04) * (y > 0.04)
    first_moment = cumulative_trapezoid(modulus * width * (axis - y), y, initial=0) + steel
    flexibility = cumulative_trapezoid(first_moment**2 * 2.4 / (modulus * width), y)[-1]
    assert analysis.shear_stiffness[0] == pytest.approx(analysis.section.stiffness[0] ** 2 / flexibility, rel=1e-4)


@pytest.mark.parametrize(
    ("limit", "check"),
    [
        ({"beam.deflection_ratio": 2990}, "total_deflection_ratio"),
        ({"beam.deflection_limit": "1.003 mm"}, "total_deflection"),
        ({"limits.deflection.max": "1.003 mm"}, "total_deflection_max"),
    ],
)
def test_a_deep_i_beam_that_meets_its_limit_in_bending_fails_with_shear(limit, check):
    """In plane stress it deflects by 1.28 mm. Timoshenko's beam lies a little above that."""
    study = leanstruct.load(with_units(SLENDER_I), limit | {"beam.lateral_length": "0 m"})
    design = leanstruct.run(study).best
    assert design["deflection"] == pytest.approx(1e-3, rel=0.001)
    assert 1.28e-3 <= design["total_deflection"] < 1.03 * 1.28e-3
    assert [name for name, own in design.checks.items() if own.utilization > 1] == [check]
    assert_sheet_holds(study)


@pytest.mark.parametrize(("excess", "passes"), [(1.019, True), (1.021, False)])
def test_shear_may_take_the_deflection_two_percent_over_its_limit(excess, passes):
    limit = (5 * 1e3 * 81 / 384 / EI + 1e3 * 9 / 8 / GA) / excess
    given = {"length": 3, "self_weight": False, "deflection_limit": limit}
    assert leanstruct.run(study_of(beam(beam=given, filler=EQUAL, loads=[uniform(1e3)]))).feasible == passes


def test_bracing_is_a_warning_only_where_the_beam_would_tip_without_it():
    def warnings(document, **changes):
        return leanstruct.run(leanstruct.load(with_units(document), {"beam.self_weight": True, **changes})).warnings

    blade = beam(section={"shape": "rectangle", "width": 0.03, "depth": 0.6})
    assert (
        "rests on the lateral bracing that beam.lateral_length" in warnings(blade, **{"beam.lateral_length": "0 m"})[0]
    )
    assert not warnings(beam(), **{"beam.lateral_length": "0 m"})
    assert "own weight is left out" in warnings(beam(), **{"beam.self_weight": False})[0]
