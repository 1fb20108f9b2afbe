"""In a search, designs of several classes and products are evaluated side by side, and fare as each would alone."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.space import Space

ROOT = Path(__file__).parents[2]
NINE, ACI = ROOT / "benchmarks" / "nine-variables.toml", ROOT / "examples" / "rc-aci-cheapest.toml"
SHEET = {
    "fibre": "carbon",
    "form": "sheet",
    "thickness": "0.2 mm",
    "modulus": "230 GPa",
    "strength": "3500 MPa",
    "price": "30 /m^2",
}
SHEAR = {
    "forces.design": {"M": "215 kN*m", "Q": "120 kN"},
    "stirrups": {"class": "A240", "diameter": "8 mm", "legs": 2, "spacing": "150 mm"},
}
RUPTURE = {f"composite.products.{row}.rupture_strain": strain for row, strain in enumerate([0.015, 0.016])}


def with_products(*changes):
    document = tomllib.loads(NINE.read_text(encoding="utf-8"))
    del document["composite"]["catalogue"]
    document["composite"]["products"] = [SHEET | {"name": f"P{n}"} | own for n, own in enumerate(changes)]
    document["composite"]["width"] = {"choices": ["100 mm", "150 mm", "200 mm"]}
    return leanstruct.load(document)


def designs_of(study):
    space = Space(study.variables)
    codes = space.repair(space.from_unit(np.random.default_rng(1).random((400, len(space)))))
    return codes[np.argsort(assess(study, codes).failed, kind="stable")[[*range(25), *range(-5, 0)]]]


def assert_as_alone(study):
    codes = designs_of(study)
    together = assess(study, codes)
    assert (~together.failed).sum() >= 25
    for row, code in enumerate(codes):
        alone = assess(study, code[None])
        assert alone.reasons[0] == together.reasons[row]
        for kind in ("utilizations", "responses"):
            own = {name: column[row] for name, column in getattr(together, kind).items() if not np.isnan(column[row])}
            expected = {name: column[0] for name, column in getattr(alone, kind).items()}
            assert own == pytest.approx(expected, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize(
    ("path", "overrides"), [(NINE, {}), (NINE, SHEAR), (NINE, {"factors.long_term": True}), (ACI, RUPTURE)]
)
def test_classes_and_catalogue_products_fare_as_alone(path, overrides):
    assert_as_alone(leanstruct.load(path, overrides))


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param([{"widths": ["100 mm"]}, {"widths": ["150 mm", "200 mm"], "fibre": "glass"}], id="other widths"),
        pytest.param([{}, {"widths": ["150 mm"]}], id="one is cut to size"),
        pytest.param([{}, {"design_strength": "900 MPa"}], id="one has a design strength"),
        pytest.param([{}, {"thickness": {"min": "0.1 mm", "max": "0.4 mm"}}], id="a property is a variable"),
        pytest.param([{}, {"form": "laminate"}, {"fibre": "aramid"}], id="one lacks its factors"),
    ],
)
def test_unlike_products_fare_as_alone(changes):
    assert_as_alone(with_products(*changes))
