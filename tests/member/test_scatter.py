"""A beam under scatter keeps the layout that its own values give it."""

import numpy as np
import pytest

import leanstruct
from leanstruct.study.scatter.drawing import Transform
from tests.member.beams import BARE, design, document
from tests.member.test_theory import ACI

SCATTER = {"scatter": {"composite.modulus": {"distribution": "normal", "cov": 0.01}}, "reliability": {"index": 2}}


def test_a_greater_load_is_checked_where_the_strips_end_and_gets_no_longer_ones():
    """At the mean strengths and with no factor, the bare section at the end of the strips governs."""
    ends = {"composite.start": "2.4 m", "composite.end": "3.6 m", "anchorage.development_length": "100 mm"}
    for change, counts_from in ((ends, 2.5), ({"anchorage.keep_reserve": False}, None)):
        study = leanstruct.load(document(SCATTER, change))
        nominal = study.values(np.zeros((1, 0)))
        transform = Transform(study, study.scatter, nominal)
        drawn = transform.drawn(nominal, np.zeros((1, len(transform.names)))).replacing(
            {"loads.1.value": np.array([90e3])}
        )
        found = {
            check.name: check.utilization
            for check in study.problem.scatter_rules.evaluated(None, drawn, nominal).checks
        }
        if counts_from is None:
            counts_from = design()["span_1_start"] + np.sqrt(0.334 * 230e3 / np.sqrt(18.5)) / 1e3
        means = {
            path: f"{drawn[path].item()} Pa" for path in ("concrete.strength", "bars.0.strength", "bars.1.strength")
        }
        bare = design(BARE, means, {"bars.1.compressive_strength": "500 MPa"})["ultimate_moment"]
        moment = (drawn["loads.0.value"] + 90e3) * counts_from * (6 - counts_from) / 2
        assert found["strength"] == pytest.approx(moment / bare, rel=1e-3)
        assert "shear" not in found


def test_a_simple_span_is_as_reliable_as_its_middle_section():
    rules = {"index": 2, "accuracy": 0.05}
    beam = document(
        {"deflection.by_code": False, "anchorage.held": True, "scatter": SCATTER["scatter"], "reliability": rules},
        base=ACI,
    )
    forces = {"dead": "72 kip*ft", "live": "129.6 kip*ft", "existing": "72 kip*ft", "design": "293.76 kip*ft"}
    section = {
        key: part for key, part in beam.items() if key not in ("beam", "loads", "stirrups", "deflection", "anchorage")
    }
    section |= {"problem": "rc-strengthening", "forces": {name: {"M": moment} for name, moment in forces.items()}}
    whole, middle = (leanstruct.run(study).best["reliability_index"] for study in (beam, section))
    assert whole == pytest.approx(middle, abs=0.05)
