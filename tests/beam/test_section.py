"""Equilibrium of the stresses over a section."""

import numpy as np
import pytest

from leanstruct.mechanics.bimodular import HOGGING, SAGGING, stresses_at
from tests.beam.beams import BARS, TEE, beam, evaluate, random_beam, responses
from tests.beam.scan import Section, grid

ONE = np.ones(1)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("sense", "sign"), [(SAGGING, 1), (HOGGING, -1)])
def test_the_stresses_add_up_to_the_forces(seed, sense, sign):
    document = random_beam(seed)
    section, plain = evaluate(document).working.section, Section(document, sign)
    axis, stiffness = section.axis[sense, 0], section.stiffness[sense, 0]
    assert (axis, stiffness) == pytest.approx((plain.axis, plain.stiffness), rel=1e-7)
    y = grid([*plain.breaks, axis], 8001)
    sigma, tau = stresses_at(section, sense, sign * ONE, ONE, y)
    in_bars = sum(sign * axial * (axis - height) / stiffness for height, axial, _ in plain.bars)
    assert np.trapezoid(sigma * plain.width(y), y) + in_bars == pytest.approx(0, abs=1e-7)
    # What the bars carry by bending about their own axes does not pass through the filler.
    by_bars = sum(own for *_, own in plain.bars) / stiffness
    assert np.trapezoid(tau * plain.width(y), y) + by_bars == pytest.approx(1, rel=1e-6)


@pytest.mark.parametrize("sense", [SAGGING, HOGGING])
def test_shear_stress_is_continuous_at_the_neutral_axis_and_zero_on_the_faces(sense):
    section = evaluate(beam(section=TEE, bars=[BARS])).working.section
    axis = section.axis[sense, 0]
    bottom, below, above, top = stresses_at(section, sense, ONE, ONE, np.array([0, axis - 1e-9, axis + 1e-9, 0.3]))[1]
    assert below == pytest.approx(above, rel=1e-10)
    assert below > 1 / (0.2 * 0.3)
    assert (bottom, top) == pytest.approx((0, 0), abs=1e-10)


def test_a_row_split_in_two_or_left_empty_changes_nothing():
    parts = [BARS | {"count": 1}, BARS | {"count": 2}, BARS | {"count": 0, "face": "top", "strength": 1e6}]
    assert responses(beam(bars=parts)) == pytest.approx(responses(beam(bars=[BARS])))
