"""Each value of a sweep gets the study that typing it in the file would give."""

import pytest
import tomli_w
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app
from tests.member.beams import document

CATALOGUE = """name,fibre,form,thickness [mm],modulus [GPa],strength [MPa],widths [mm],price [EUR/m^2]
Wide,carbon,sheet,0.29,245,3600,150; 300,42
Plate,carbon,laminate,1.2,165,2900,50; 80,520
"""


@pytest.fixture
def study(tmp_path):
    (path := tmp_path / "products.csv").write_text(CATALOGUE, encoding="utf-8")
    composite = {"catalogue": str(path), "exposure": "indoor", "layers": {"min": 1, "max": 2}}
    return document({"composite": composite, "minimize": ["cost"]})


@pytest.mark.parametrize(
    ("changes", "key", "values"),
    [
        ({"composite.product": "Wide"}, "composite.product", ["Wide", "Plate"]),
        ({"beam.length": None, "beam.spans": ["5 m", "5 m"]}, "composite.product", ["Plate", "Wide"]),
        ({"beam.length": None, "beam.spans": ["5 m", "5 m"]}, "composite.layers", [2, 1]),
    ],
)
def test_what_was_derived_from_the_key_is_derived_anew(study, changes, key, values):
    swept = leanstruct.sweep(leanstruct.load(study, changes), key, values)
    for value, result in zip(values, swept.results, strict=True):
        own = leanstruct.run(leanstruct.load(study, changes | {key: value}))
        assert own.feasible and own.best["cost"] > 0 and result.best.variables == own.best.variables


def test_a_key_that_only_the_catalogue_gives(study):
    fixed = leanstruct.load(study, {"composite.product": "Wide"})
    cheap, dear = leanstruct.sweep(fixed, "composite.products.0.price", ["42 EUR/m^2", "84 EUR/m^2"]).results
    assert dear.best["cost"] == pytest.approx(2 * cheap.best["cost"])


def test_the_command_line_sweeps_a_product(study, tmp_path):
    (path := tmp_path / "beam.toml").write_text(
        tomli_w.dumps(study | {"factors": {"protected": True}}), encoding="utf-8"
    )
    flags = "--out", str(tmp_path / "out"), "--seed", "1"
    done = CliRunner().invoke(app, ["sweep", str(path), "composite.product", "Wide", "Plate", *flags])
    assert done.exit_code == 0 and "only if the composite is protected" in " ".join(done.stdout.split())
