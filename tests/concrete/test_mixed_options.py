"""In a search, designs of several classes and products are one population, and fare as each would alone."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

import leanstruct
from leanstruct.core import Values
from leanstruct.core.values import Mixed, MixedOptionError
from leanstruct.optimizer.space import Space
from leanstruct.problems.concrete.problem import RcStrengthening
from leanstruct.study.assess import assess, evaluate_groups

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
def test_classes_and_catalogue_products_take_one_call(path, overrides, monkeypatch):
    study = leanstruct.load(path, overrides)
    assert_as_alone(study)
    codes, calls, evaluate = designs_of(study), [], RcStrengthening.evaluate
    monkeypatch.setattr(RcStrengthening, "evaluate", lambda self, own: calls.append(own) or evaluate(self, own))
    assess(study, codes)
    assert [values.mixed for values in calls] == [True]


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


def test_reported_designs_share_their_options():
    study = leanstruct.load(NINE)
    assert not any(group.values.mixed for group in evaluate_groups(study, designs_of(study), reported=True))


def test_each_design_looks_up_its_own_options():
    fibres = Mixed.of(("glass", "unused", "carbon", "glass"), np.array([0, 2, 3, 2]))
    values = Values({"fibre": fibres, "form": Mixed.of(("a", "bb"), np.array([0, 0, 1, 1])), "place": "in"}, 4)
    assert values.options("fibre") == ("glass", "carbon")
    assert values.by_option(lambda *words: len("".join(words)), "fibre", "place", "form").tolist() == [8, 9, 9, 10]
    assert values.has_option("fibre", "glass").tolist() == [True, False, True, False]
    assert values.take(np.array([1, 3])).option("fibre") == "carbon"
    with pytest.raises(MixedOptionError):
        values.option("fibre")
