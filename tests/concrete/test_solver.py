from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from leanstruct.mechanics.deformation.capacity import at_limit, capacity
from leanstruct.mechanics.deformation.diagrams import Concrete, parabola
from leanstruct.mechanics.deformation.equilibrium import bracketed_strains, strains_under
from leanstruct.mechanics.deformation.section import Forces, Plane
from leanstruct.mechanics.outline import Outline, Strip
from leanstruct.mechanics.population import take
from leanstruct.mechanics.solver_calls import CHUNK, map_distinct
from tests.concrete.sections import Drawn, one


def times(forces, factor):
    return Forces(forces.axial * factor, forces.moment * factor)


def assert_balanced(drawn, plane, forces):
    """To the accuracy of the fibres."""
    found, squash = drawn.forces_by_fibres(plane), drawn.strength * drawn.flange_width * drawn.depth
    assert_allclose(found.axial / squash, forces.axial / squash, atol=2e-5)
    assert_allclose(found.moment / squash / drawn.depth, forces.moment / squash / drawn.depth, atol=1e-5)


def test_the_strains_at_the_limit_give_back_the_load_and_touch_a_limit():
    drawn = Drawn.at_random(1, 400)
    forces = drawn.any_forces(2)
    limit = capacity(drawn.section(), forces)
    plane = limit.plane
    assert_balanced(drawn, plane, times(forces, limit.factor))
    least, most = np.sort([-plane.bottom, -plane.at(drawn.depth)], axis=0)
    ratios = [most / (0.0035 - 0.0015 * np.maximum(least, 0) / most)]
    ratios += [plane.at(y) / 0.025 * (area > 0) for y, area in zip(drawn.heights, drawn.areas, strict=True)]
    ratios.append((plane.at(drawn.depth * drawn.top) - drawn.initial) / drawn.limit * (drawn.composite > 0))
    assert_allclose(np.max(ratios, axis=0), 1, rtol=1e-10)


@pytest.mark.parametrize("solve", [strains_under, bracketed_strains])
def test_the_strains_under_a_load_give_it_back(solve):
    drawn = Drawn.at_random(3, 300)
    section, forces = drawn.section(), drawn.any_forces(4)
    forces = times(forces, capacity(section, forces).factor * np.linspace(0.001, 0.999, 300))
    plane = solve(section, forces)
    assert_balanced(drawn, plane, forces)
    assert (section.strain_ratio(plane) < 1).all()


def test_forces_beyond_the_capacity_get_strains_beyond_the_limits():
    drawn = Drawn.at_random(5, 300)
    section, forces = drawn.section(), drawn.any_forces(6)
    excess = np.geomspace(1.0001, 100, 300)
    plane = strains_under(section, times(forces, capacity(section, forces).factor * excess))
    assert_allclose(section.strain_ratio(plane), excess, rtol=1e-9)


def test_the_order_of_the_rows_changes_nothing():
    drawn = Drawn.at_random(7, 2000)
    section, forces = drawn.section(), drawn.any_forces(8)
    shuffled = replace(section, bars=[section.bars[i] for i in (2, 0, 1)])
    assert_allclose(capacity(shuffled, forces).factor, capacity(section, forces).factor, rtol=1e-9)


def test_mirroring_the_section_and_the_moment_changes_nothing():
    drawn = Drawn.at_random(9, 2000)
    section, forces, depth = drawn.section(hardening=True), drawn.any_forces(10), drawn.depth
    outline = Outline([Strip(depth - s.top, depth - s.bottom, s.width) for s in reversed(section.outline.strips)])
    *bars, composite = (replace(layer, height=depth - layer.height) for layer in section.layers)
    mirrored = capacity(
        replace(section, outline=outline, bars=bars, composite=composite), replace(forces, moment=-forces.moment)
    )
    assert_allclose(mirrored.factor, capacity(section, forces).factor, rtol=1e-9)


@pytest.mark.parametrize("strain", [0.02, -0.002])
@pytest.mark.parametrize("offset", [0, 1e-13, -1e-9, 1e-7])
def test_pure_tension_and_the_squash_load(strain, offset):
    """Hand sums, at the eccentricity of the plastic centroid and a hair beside it."""
    drawn = replace(Drawn.at_random(11, 500), composite=one(0))
    section = drawn.section()
    stress = -drawn.steel if strain > 0 else np.minimum(drawn.steel, 400e6)
    axial = stress * sum(drawn.areas) + (strain < 0) * drawn.strength * section.outline.area
    moment = stress * sum(area * (y - section.centroid) for y, area in zip(drawn.heights, drawn.areas, strict=True))
    beyond = times(Forces(axial, moment + offset * axial * drawn.depth), 4)
    assert_allclose(capacity(section, beyond).factor, 0.25, rtol=1e-5)


@pytest.mark.parametrize("hardening", [False, True])
def test_no_direction_of_the_load_is_left_unconverged(hardening):
    drawn = Drawn.at_random(12, 20_000)
    assert (capacity(drawn.section(hardening), drawn.any_forces(13)).factor > 0).all()


def test_a_load_that_passes_never_overstrains_the_composite():
    """Near pure tension, hardening bars let the load pass the composite's limit and come back within it."""
    drawn = Drawn.at_random(1, 1000)
    section, angle = drawn.section(hardening=True), np.linspace(0.3, 1.25, 8)[:, None]
    beyond = at_limit(section, Plane(np.cos(angle), (np.cos(angle) - np.sin(angle)) / drawn.depth)).scaled(one(1.01))
    forces = section.forces(beyond)
    assert capacity(section, forces).factor.max() < 1 + 1e-9


def test_a_design_gets_the_same_answer_alone():
    drawn = Drawn.at_random(15, CHUNK + 100)
    section, forces = drawn.section(), drawn.any_forces(16)
    factor = capacity(section, forces).factor
    plane = strains_under(section, times(forces, 0.7 * factor))
    for design in (0, 17, CHUNK + 99):
        own, load = take((section, forces), np.array([design]))
        assert capacity(own, load).factor == pytest.approx(factor[design], rel=1e-12)
        assert strains_under(own, times(load, 0.7 * factor[design])).bottom == pytest.approx(
            plane.bottom[design], rel=1e-10
        )


def test_equal_designs_are_computed_once():
    seen = []

    def product(first, second):
        seen.append(len(first))
        return first * second

    first, second = np.tile([1.0, 2.0, 2.0], 100), np.tile([5.0, 5.0, 7.0], 100)
    assert_allclose(map_distinct(product, first, second), first * second)
    assert seen == [3]


@pytest.mark.parametrize(("most", "span"), [(0.003, 0.01), (0.002, 0.001), (0.001, 0), (0.005, 0.006)])
def test_the_parabola_integrates_exactly(most, span):
    x = (np.arange(100_000) + 0.5) / 100_000
    ratio = np.clip((most - span * x) / 0.002, 0, 2)
    stress = 30 * (2 * ratio - ratio**2)
    concrete = Concrete(parabola(one(30), one(0.002)), one(0.003), one(0.002))
    assert_allclose(np.ravel(concrete.integrals(one(most), one(span))), [stress.mean(), (stress * x).mean()], rtol=1e-8)
