"""Bad `[scatter]` and `[reliability]` tables."""

import tomllib

import pytest

import leanstruct
from tests.scatter.scattered import EXAMPLES, frame, tie

NORMAL = {"distribution": "normal", "cov": 0.1}
SKEWED = {"distribution": "lognormal", "cov": 1}
THREE = dict.fromkeys(("area", "strength", "force"), NORMAL)


def pairs(*coefficients):
    names = (["area", "strength"], ["area", "force"], ["strength", "force"])
    return [{"between": pair, "coefficient": rho} for pair, rho in zip(names, coefficients, strict=False)]


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"scatter": {"force": {"distribution": "normal", "std": "-1 kN"}}}, "at least 0"),
        ({"scatter": {"force": {"distribution": "normal", "std": 5}}}, "unit"),
        ({"scatter": {"force": {"distribution": "normal"}}}, "either cov or std"),
        ({"scatter": {"force": NORMAL | {"std": "1 kN"}}}, "either cov or std"),
        ({"scatter": {"force": {"cov": 0.1}}}, "distribution"),
        ({"scatter": {"force": {"distribution": "gumble", "cov": 0.1}}}, "gumbel"),
        ({"scatter": {"forse": NORMAL}}, 'Did you mean "force"'),
        ({"scatter": {"force": 0.1}}, "must be a table"),
        ({"scatter": {"force": "jcss-bars"}}, "for an input in Pa"),
        ({"scatter": {"force": NORMAL, "both": NORMAL | {"inputs": ["force", "area"]}}}, "scatters twice"),
        (
            {"scatter": {"both": {"distribution": "normal", "std": "1 kN", "inputs": ["force", "area"]}}},
            "different units",
        ),
        ({"scatter": {"force": {"distribution": "lognormal", "std": "1 kN"}}, "force": "0 kN"}, "mean of zero"),
        ({"scatter": {"force": NORMAL}, "force": "0 kN"}, "Give std"),
        ({"scatter": THREE | {"correlations": pairs(0.9, 0.9, -0.9)}}, "cannot all hold"),
        ({"scatter": THREE | {"correlations": pairs(1.2)}}, "below 1"),
        ({"scatter": {"area": NORMAL, "correlations": pairs(0.2)}}, "does not scatter"),
        (
            {"scatter": dict.fromkeys(THREE, SKEWED) | {"correlations": pairs(-0.6)}},
            "no two variables",
        ),
        ({"scatter": {}}, "lists nothing"),
        ({"scatter": 3}, "must be a table"),
        ({"scatter": None}, "nothing is random"),
        ({"reliability": None}, "either an index or a norm"),
        ({"reliability__norm": 0.999}, "either an index or a norm"),
        ({"reliability": {"norm": 0.3}}, "between 0.5"),
        ({"reliability__index": {"min": 2, "max": 4}}, "cannot be a range"),
        ({"limits": {"reliability_index": {"min": 4}}}, "is the target"),
    ],
)
def test_refused_with_the_cause(overrides, cause):
    with pytest.raises(leanstruct.StudyError, match=cause):
        tie(**overrides)


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("concrete.class", "not a number"),
        ("bars.0.count", "is a count"),
        ("composite.layers", "is a count"),
        ("section", "not a number"),
        ("concrete.normative_strength", "derives this input"),
    ],
)
def test_what_cannot_scatter(path, cause):
    with pytest.raises(leanstruct.StudyError, match=cause):
        leanstruct.load(
            EXAMPLES / "rc-reliability.toml", {"concrete.normative_strength": "20 MPa", "scatter": {path: NORMAL}}
        )


def test_the_limit_on_random_inputs():
    names = [f"x{number}" for number in range(51)]
    problem = leanstruct.define(lambda **x: {"y": x["x0"]}, inputs=dict.fromkeys(names, float), responses={"y": float})
    document = dict.fromkeys(names, 1) | {"scatter": dict.fromkeys(names, NORMAL), "reliability": {"index": 3}}
    with pytest.raises(leanstruct.StudyError, match="the limit is 50"):
        leanstruct.load(document, problem=problem)


def test_paths_need_no_quotes():
    typed = tomllib.loads(
        'section.depth = { distribution = "normal", std = "1 mm" }\nmaterial.yield_strength = "jcss-steel-yield"'
    )
    assert frame(scatter=typed).scatter.paths == ["section.depth", "material.yield_strength", "load.peak"]


def test_an_index_without_scatter_is_the_same_as_its_norm():
    by_norm = leanstruct.run(frame(scatter=None)).best["porosity.p0"]
    by_index = leanstruct.run(frame(scatter=None, reliability__norm=None, reliability__index=3.0902323)).best[
        "porosity.p0"
    ]
    assert by_index == pytest.approx(by_norm, rel=1e-5)


def test_own_inputs_may_have_these_names():
    def model(scatter, reliability):
        return {"y": scatter * reliability}

    problem = leanstruct.define(model, inputs={"scatter": float, "reliability": float}, responses={"y": float})
    assert leanstruct.run(leanstruct.load({"scatter": 2, "reliability": 3}, problem=problem)).best["y"] == 6
