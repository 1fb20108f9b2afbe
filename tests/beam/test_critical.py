"""The critical point against a dense scan."""

import numpy as np
import pytest

from leanstruct.constraints.strength import CRITERIA, Strength
from tests.beam.beams import BARS, FOAM, TEE, beam, evaluate, fixed, pinned, point, random_beam, responses, uniform
from tests.beam.scan import Beam

BETWEEN_BREAKS = [207, 246, 316, 339, 371, 471, 483, 545, 549]
"""Random beams whose critical section is at no load, support, zero of M or zero of Q."""


def assert_agrees(document, **density):
    found, plain = responses(document), Beam(document)
    assert found["deflection"] == pytest.approx(np.abs(plain.deflection).max(), rel=1e-4, abs=1e-12)
    for key, scanned in plain.scan(**density).items():
        # The lower margin is the error of the scan's quadrature; the upper one is what its grid can miss.
        assert scanned * (1 - 2e-6) - 1e-7 <= found[f"utilization_{key}"] <= scanned * (1 + 5e-4) + 1e-7, key


@pytest.mark.parametrize("seed", range(100))
def test_random_beams(seed):
    assert_agrees(random_beam(seed))


@pytest.mark.parametrize("seed", BETWEEN_BREAKS)
def test_a_varying_load_may_put_the_critical_section_anywhere(seed):
    assert_agrees(random_beam(seed), every=8)
    analysis = evaluate(random_beam(seed)).working
    breaks = analysis.bending.moment.start + analysis.bending.moment.ends
    assert max(np.abs(breaks - point.position).min() for point in analysis.critical.values()) > 1e-3


@pytest.mark.parametrize("arm", [0.02, 0.035, 0.05])
def test_the_critical_point_may_lie_inside_the_web(arm):
    document = beam(loads=[point(45e3, arm)])
    assert_agrees(document, every=4000, heights=3001)
    found = responses(document)
    assert 0.002 < found["critical_height_max_stress"] < found["neutral_axis"] - 0.002


def test_a_point_load_beside_a_support_sets_the_criteria_apart():
    found = responses(beam(section=TEE, bars=[BARS], loads=[uniform(1250), point(45e3, 0.075)]))
    used = [found[f"utilization_{criterion.key}"] for criterion in CRITERIA.values()]
    assert used == pytest.approx([0.96238, 1.11355, 1.80516, 1.56331, 0.80873, 0.89080], rel=1e-5)


def test_a_propped_tee():
    document = beam(section=TEE, bars=[BARS], supports=fixed(0) + pinned(3), loads=[uniform(5e3), point(3750, 1.8)])
    assert_agrees(document)


@pytest.mark.parametrize("seed", range(20))
def test_the_reported_point_has_the_reported_utilisation(seed):
    document = random_beam(seed)
    strength = Strength(*(document["filler"][key] for key in ("strength_tension", "strength_compression", "poisson")))
    for name, found in evaluate(document).working.critical.items():
        # On the neutral axis it is the zone's sign that counts.
        zones = [CRITERIA[name](found.sigma + nudge, found.tau, strength) for nudge in (-1e-6, 1e-6)]
        assert min(abs(used - found.utilization) for used in zones) < 1e-9 * (1 + found.utilization)


def test_a_pinned_end_is_not_taken_to_hog_through_rounding():
    """In hogging this section's axis would be in the thin web, where the shear stress is far higher."""
    section = TEE | {"width": 0.05, "flange_width": 1.0, "flange_depth": 0.1}
    filler = FOAM | {"modulus_tension": 5e8}
    for arm in np.linspace(0.011, 0.03, 8):
        assert_agrees(beam(section=section, filler=filler, loads=[point(1e4 / 3, 3 - arm)]), every=400)
