"""Designs that each model would pass, and that would fall. They fail a named check of its range."""

import numpy as np
import pytest

import leanstruct
from tests.porous.studies import arch, best, frame
from tests.porous.test_as_built import SOFT_CORE
from tests.rod.studies import study as rod

FOAM = {
    "shear_modulus": "50 MPa",
    "bulk_modulus": "120 MPa",
    "yield_strain": 0.02,
    "density": "130 kg/m^3",
    "plasticity": {"a": 0.9},
}
FILLER = {
    "modulus_tension": "5000 MPa",
    "modulus_compression": "2250 MPa",
    "strength_tension": "1.2 MPa",
    "strength_compression": "4 MPa",
    "poisson": 0.2,
    "density": "900 kg/m^3",
}


def size(width, depth):
    return {"width": f"{width} mm", "depth": f"{depth} mm"}


def beam(section, load="1 kN/m", **tables):
    supports, loads = [{"position": "0 m"}, {"position": "6 m"}], [{"kind": "uniform", "value": load}]
    document = {"problem": "bimodular-beam", "beam": {"length": "6 m"}, "section": section, "filler": FILLER}
    return leanstruct.load(document | {"supports": supports, "loads": loads}, tables)


def bars(count, diameter, offset):
    return {
        "face": "bottom",
        "count": count,
        "diameter": f"{diameter} mm",
        "offset": f"{offset} mm",
        "strength": "435 MPa",
    }


def layers(top, core, bottom):
    sizes = {
        f"{layer}.thickness": f"{t} mm" for layer, t in zip(("top", "core", "bottom"), (top, core, bottom), strict=True)
    }
    return sizes | {"materials.filler": FOAM}


BLADE = {"section": size(20, 300), "porosity.p0": 0, "girder": size(100, 200)}
HOLES = {
    "high arch": (arch({"arch.rise": "2900 mm", "section": size(24.2, 24.2), "porosity.p0": 0.4}), "classical_theory"),
    "arch of f/L = 0.1": (
        arch({"arch.rise": "600 mm", "section": size(35.45, 35.45), "porosity.p0": 0.4}),
        "classical_theory",
    ),
    "cable": (arch({"arch.rise": "20 mm", "porosity.p0": 0}), "classical_theory"),
    "soft core": (frame(SOFT_CORE | {"section": size(108, 108), "porosity.p0": 0.98}), "classical_theory"),
    "narrow frame": (
        frame({"frame": {"height": "6 m", "span": "0.3 m", "base": "pinned"}, "section": size(209, 209)}),
        "classical_theory",
    ),
    "blade": (frame(BLADE), "aspect"),
    "foil girder": (frame({"section": size(120, 120), "girder": size(2, 650)}), "girder_tipping"),
    "core that yields in shear": (
        frame(SOFT_CORE | {"section": size(135, 135), "imperfection.ratio": 500}),
        "shear_strain",
    ),
    "beam that tips": (beam(size(16, 1500)), "tipping_margin"),
    "wide flanges": (
        beam(size(75, 600) | {"shape": "i", "flange_width": "5 m", "flange_depth": "16 mm"}, "6 kN/m"),
        "overhang",
    ),
    "thick, wide flanges": (
        beam(size(300, 1200) | {"shape": "tee", "flange_width": "3 m", "flange_depth": "300 mm"}),
        "span_to_overhang",
    ),
    "no cover": (beam(size(200, 700), bars=[bars(1, 40, 20.5)]), "cover"),
    "touching bars": (beam(size(200, 700), bars=[bars(9, 20, 50)]), "spacing"),
    "touching rows": (beam(size(200, 700), bars=[bars(3, 20, 50), bars(3, 20, 71)]), "spacing"),
    "rod that tips": (
        rod(
            layers(8, 400, 8),
            {"rod": {"length": "2 m", "width": "16 mm", "supports": "cantilever"}, "load": {"end_force": "2 kN"}},
        ),
        "tipping_margin",
    ),
    "deep rod": (rod(layers(0.5, 290, 0.5), {"rod.length": "0.3 m"}), "length"),
    "foam as a face": (
        rod(layers(110, 0.1, 0), {"rod.length": "0.5 m", "top.material": "filler"}),
        "neglected_deflection",
    ),
}


@pytest.mark.parametrize("name", HOLES)
def test_a_design_outside_the_range_fails_and_is_told_what_to_change(name):
    study, check = HOLES[name]
    result = leanstruct.run(study)
    checks, label = result.best.checks, result.legend.check(f"range.{check}").label.lowered().en
    assert all(verdict.passed for key, verdict in checks.items() if not key.startswith("range."))
    assert not result.feasible and not checks[f"range.{check}"].passed
    assert any(warning.startswith(f"Outside the range of the model ({label}). ") for warning in result.warnings)


@pytest.mark.parametrize(("name", "overstated"), [("high arch", 2568 / 654), ("arch of f/L = 0.1", 2568 / 2363)])
def test_the_classical_check_measures_what_finite_elements_find(name, overstated):
    assert 1 + 0.02 * best(HOLES[name][0]).checks["range.classical_theory"].utilization == pytest.approx(
        overstated, rel=0.02
    )


def test_the_closed_form_of_the_perfect_frame_agrees_with_the_nonlinear_solver():
    for name in ("soft core", "narrow frame"):
        study = HOLES[name][0]
        design, solved = best(study), best(leanstruct.load(study.document, {"imperfection.amplitude": "0 mm"}))
        overstated = 1 + 0.02 * design.checks["range.classical_theory"].utilization
        assert design["capacity"] / overstated == pytest.approx(solved["capacity"], rel=0.003)


def test_the_critical_moment_of_a_narrow_rectangle():
    """Timoshenko and Gere: q L³ = 28.3 √(EI GJ) (1 − 1.44 (a/L) √(EI/GJ)) for a uniform load a above the axis."""
    lateral, torsional = 2250e6 * 0.6 * 0.05**3 / 12, 2250e6 / 2.4 * 0.6 * 0.05**3 / 3 * (1 - 0.63 / 12)
    critical = 28.3 / 6**3 * np.sqrt(lateral * torsional) * (1 - 1.44 * 0.3 / 6 * np.sqrt(lateral / torsional))
    design = best(beam(size(50, 600), **{"beam.self_weight": False}))
    assert 0.93 < 2 * 1000 / design.checks["range.tipping_margin"].utilization / critical <= 1


def test_bracing_lifts_the_check_of_tipping():
    spaced = [best(beam(size(30, 700), **({"beam.lateral_length": f"{x} m"} if x < 6 else {}))) for x in (6, 1, 0)]
    free, braced, held = (design.checks["range.tipping_margin"].utilization for design in spaced)
    assert free > 1 > braced > held == 0
    study = leanstruct.load(HOLES["rod that tips"][0].document, {"rod.lateral_length": "0 m"})
    assert best(study).passed


def test_a_check_of_the_range_governs_only_when_it_is_active_or_fails():
    for width in (40, 37.5):  # 0.94 of the limit on the aspect, and exactly on it
        result = leanstruct.run(frame(BLADE | {"section.width": f"{width} mm"}))
        design = result.best
        assert design.checks["range.aspect"].utilization > design.utilization
        assert (design.governing, result.history["governing"][1]) == ("reliability", "reliability")
        assert result.history["max_utilization"][1] == design.utilization
        assert not any("range" in warning for warning in result.warnings)


@pytest.mark.parametrize("steps", [{}, {"step": "4 mm"}])
def test_a_search_stays_inside_and_says_when_the_range_stops_it(steps):
    ranged = {"minimize": ["mass"], "section.width": {"min": "4 mm", "max": "100 mm"} | steps}
    result = leanstruct.run(frame(BLADE | ranged))
    assert result.best["section.width"] == pytest.approx(0.04 if steps else 0.0375)
    assert any("holds the design back (depth over width)" in warning for warning in result.warnings)


def test_a_limit_can_be_relaxed_and_the_sheet_says_so(tmp_path):
    result = leanstruct.run(frame(BLADE | {"proportions.max_aspect": 16}), tmp_path)
    assert result.feasible
    assert "relaxes “Depth over width, at most” from 8 to 16" in (tmp_path / "sheet.html").read_text(encoding="utf-8")
