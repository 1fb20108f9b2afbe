"""The calculation of a section holds for forces, shapes and steels that no example has."""

import numpy as np
import pytest

from tests.concrete.studies import aci, beam, in_service, pair, row
from tests.sheets.checker import assert_sheet_holds
from tests.sheets.page import page_of

TEE = {"section.shape": "tee", "section.flange_width": "700 mm", "section.flange_depth": "60 mm"}


def random_section(seed):
    rng = np.random.default_rng(seed)

    def any_of(*options):
        return options[rng.integers(len(options))]

    sign, axial, moment = any_of(1, 1, -1), any_of(0, 0, -350, -80, 300, 1800), any_of(0, 15, 120, 260)
    grade = any_of("A240", "A400", "A800")
    changes = any_of({}, TEE) | {
        "bars": [
            row("bottom", 3, any_of(16, 28), grade=grade),
            row("bottom", 2, 14, 110),
            row("top", 3, any_of(8, 22)),
        ],
        "composite.layers": any_of(0, 1, 3),
        "concrete.diagram": any_of("two-line", "three-line"),
        "cracks.method": any_of("constant-force", "constant-eccentricity", "section-modulus"),
        "forces.existing": pair(any_of(0, 8, -8), any_of(0, 40)),
        "forces.design": [pair(sign * moment, axial) | {"Q": "90 kN"}, pair(-sign * 20) | {"Q": "40 kN"}],
        "stirrups": {"class": "A240", "legs": 2, "diameter": "6 mm", "spacing": any_of("100 mm", "450 mm")},
        "shear.load": any_of("0 kN/m", "20 kN/m"),
    }
    wraps = {
        "layers": 1,
        "width": "100 mm",
        "spacing": "200 mm",
        "scheme": any_of("u", "full", "sides"),
        "angle": any_of(45, 90),
    }
    changes |= any_of({}, {"wraps": wraps})
    return beam(
        changes | in_service(0.8 * sign * moment, any_of(0.6, -0.2) * sign * moment, (0.8 * axial, 0.5 * axial))
    )


@pytest.mark.parametrize("seed", range(24))
def test_a_random_section_to_sp(seed):
    study = random_section(seed)
    assert_sheet_holds(study)
    assert "nan" not in page_of(study, "ru").partition("<body>")[2]


@pytest.mark.parametrize(
    "changes",
    [
        {"section.shape": "tee", "section.flange_width": "20 in", "section.flange_depth": "2 in"},
        {"forces.design": [{"M": "290 kip*ft", "Q": "40 kip"}, {"M": "-2 kip*ft", "Q": "5 kip"}]},
        {"forces.design.Q": "20 kip", "factors.edition": "2014", "forces.existing.M": "0 kip*ft"},
    ],
)
def test_other_sections_to_aci(changes):
    assert_sheet_holds(aci(changes))
