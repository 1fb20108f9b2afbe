import numpy as np
import pytest

import leanstruct
from leanstruct.mechanics.porous.arch import ArchPath
from tests.porous.elements import Arch
from tests.porous.studies import arch, best

E0, SIDE = 209285.7143e6, 0.05
EI, EA, RADIUS = E0 * SIDE**4 / 12, E0 * SIDE**2, SIDE / 12**0.5


def solid(ends, rise_parameter, **more):
    """The product's answer and the finite elements, for a solid arch of a given λ."""
    rise = rise_parameter * RADIUS / 2
    design = best(arch({"arch.ends": ends, "arch.rise": f"{rise} m", "porosity.p0": 0, **more}))
    return design, Arch(6, rise, EI, EA, ends == "fixed")


@pytest.mark.parametrize(
    ("ends", "rise_parameter", "mode"),
    [
        *(("pinned", rise, "snap-through") for rise in (4.1, 6, 8.5)),
        *(("pinned", rise, "antisymmetric") for rise in (9.9, 14, 40)),
        *(("fixed", rise, "snap-through") for rise in (10.3, 14, 18)),
        *(("fixed", rise, "antisymmetric") for rise in (20, 50)),
    ],
)
def test_buckling_agrees_with_finite_elements(ends, rise_parameter, mode):
    design, elements = solid(ends, rise_parameter, **{"material.yield_strength": "3000 MPa"})
    assert design["buckling_load"] == pytest.approx(elements.load_at(Arch.stability, RADIUS / 20), rel=1e-4)
    assert design.states["limit_state"] == mode


@pytest.mark.parametrize(
    ("ends", "rise_parameter", "strength"),
    [
        ("pinned", 0.05, 345),
        ("pinned", 3.8, 345),
        ("pinned", 3, 20),
        ("pinned", 12, 30),
        ("fixed", 9.7, 345),
        ("fixed", 2, 600),
        ("fixed", 30, 90),
    ],
)
def test_first_yield_agrees_with_finite_elements(ends, rise_parameter, strength):
    design, elements = solid(ends, rise_parameter, **{"material.yield_strength": f"{strength} MPa"})
    expected = elements.load_at(lambda a: strength * 1e6 / E0 - a.strain(SIDE), RADIUS / 10)
    assert design["capacity"] == design["yield_load"] == pytest.approx(expected, rel=1e-4)
    assert design["thrust"] == pytest.approx(elements.thrust, rel=1e-3)
    assert design["deflection"] == pytest.approx(elements.w[list(elements.free).index(elements.count)], rel=1e-4)
    if elements.thrust < 0:
        assert not design.checks["range.classical_theory"].passed


def test_lateral_buckling_comes_when_the_thrust_reaches_eulers_force():
    design, elements = solid("pinned", 14, **{"arch.lateral_length": "4 m"})
    expected = elements.load_at(lambda a: np.pi**2 * EI / 16 - a.thrust, RADIUS / 20)
    assert design["capacity"] == pytest.approx(expected, rel=1e-4)
    assert design.states["limit_state"] == "lateral"


@pytest.mark.parametrize(("ends", "threshold"), [("pinned", 3.876), ("fixed", 9.870)])
def test_a_flat_arch_cannot_buckle_and_the_report_says_why(ends, threshold):
    below, above = solid(ends, threshold - 0.002)[0], solid(ends, threshold + 0.002)[0]
    assert below["buckling_load"] == np.inf and np.isfinite(below["capacity"]) and np.isfinite(above["buckling_load"])
    assert any("too flat" in note for note in below.notes)
    assert below.to_json()["responses"]["buckling_load"] is None


@pytest.mark.parametrize("fixed", [False, True])
def test_load_and_strain_only_rise_up_to_buckling(fixed):
    """The solver brackets one root of each; a second would let it pass over the first."""
    path = ArchPath(np.geomspace(0.01, 200, 400), fixed)
    points = [path.along(np.array([p])) for p in np.linspace(-1, 0, 101)]
    for values in (np.array([p.load for p in points]), np.array([path.strain(p, np.ones(1)) for p in points])):
        assert (np.diff(values, axis=0) >= -1e-7 * values[1:]).all()


def test_yield_is_the_first_crossing_where_the_strain_dips():
    path, flanges = ArchPath(np.array([3.85]), fixed=False), np.ones(1)
    points = path.along(np.linspace(-1, 1, 200_001))
    strains = path.strain(points, flanges)
    assert strains[-1] < 0.998 * strains.max()
    for limit in np.linspace(strains[-1], 0.9998 * strains.max(), 5):
        assert path.load_at(path.yield_progress(np.array([limit]), flanges)) == pytest.approx(
            points.load[(strains >= limit).argmax()], rel=1e-4
        )


@pytest.mark.parametrize(
    ("overrides", "load"),
    [
        ({}, 1818.23),
        ({"porosity.p0": 0}, 2312.08),
        ({"arch.rise": "50 mm"}, 410.573),
        ({"arch.ends": "fixed"}, 2438.43),
    ],
)
def test_the_papers_arches_fail(overrides, load):
    design = best(arch(overrides))
    assert design["buckling_load"] == pytest.approx(load, rel=1e-5)
    assert not design.passed


def test_the_energy_estimate_never_leaves_a_buckling_arch_without_a_limit():
    exact, estimate = solid("pinned", 4.1)[0], solid("pinned", 4.1, theory="energy")[0]
    assert estimate["capacity"] == exact["capacity"]


def test_nothing_passes_and_the_nearest_design_is_the_solid_one():
    result = leanstruct.run(arch({"minimize": ["mass"], "porosity.p0": {"min": 0, "max": 0.2}}))
    assert not result.feasible and result.front.empty
    assert result.best["porosity.p0"] == 0
    assert result.explanation.at_bounds == {"porosity.p0": "min"}
