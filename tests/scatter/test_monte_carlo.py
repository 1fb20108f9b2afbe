"""Each structure against crude Monte Carlo, whose draws come from scipy.stats and go through an ordinary study."""

import numpy as np
import pytest
from scipy import stats

import leanstruct
from leanstruct.assessment.assess import assess
from tests.scatter.scattered import EXAMPLES, ORDINARY, frame


def lognormal(mean, cov):
    return stats.lognorm(np.sqrt(np.log1p(cov**2)), scale=mean / np.sqrt(1 + cov**2))


def gumbel(mean, cov):
    scale = mean * cov * np.sqrt(6) / np.pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def drawn(laws, count):
    rng = np.random.default_rng(1)
    return {path: law.rvs(count, random_state=rng) for path, law in laws.items()}


def assessed(example, overrides, draws, units):
    """The draws as the designs of a study in which those inputs are ranges."""
    ranges = {
        path: {end: f"{pick(x):.17g} {unit}".strip() for end, pick in (("min", np.min), ("max", np.max))}
        for (path, x), unit in zip(draws.items(), units, strict=True)
    }
    study = leanstruct.load(EXAMPLES / example, {**overrides, **ranges, "scatter": None})
    return assess(study, np.column_stack([draws[variable.path] for variable in study.variables]))


def worst(found):
    assert not found.failed.any()
    return np.max([u for name, u in found.utilizations.items() if not name.startswith("range.")], axis=0)


def assert_agrees(study, failures):
    ours, crude = leanstruct.run(study).best.risks[0], failures.mean()
    assert crude > 0.005
    error = np.hypot(failures.std() / np.sqrt(len(failures)), ours.variation * ours.probability)
    assert abs(ours.probability - crude) < 3.5 * error < 0.3 * crude


@pytest.mark.parametrize(
    ("example", "sizes", "count"),
    [
        ("frame-as-built.toml", {"section.depth": 0.112, "porosity.p0": 0.3}, 4000),
        ("arch-lightest.toml", {"section.depth": 0.060, "porosity.p0": 0.25, "imperfection": None}, 4000),
    ],
)
def test_porous_member(example, sizes, count):
    """The load is not drawn: its chance of exceeding each capacity is the model's own probability of failure."""
    depth, p0 = sizes["section.depth"], sizes["porosity.p0"]
    laws = {
        "material.modulus_factor": lognormal(1, 0.03),
        "section.depth": stats.norm(depth, 0.001),
        "porosity.p0": stats.norm(p0, 0.02),
    }
    found = assessed(example, sizes, drawn(laws, count), ["", "m", ""])
    given = {**sizes, "section.depth": f"{depth} m", "scatter": ORDINARY, "reliability.accuracy": 0.04}
    assert_agrees(leanstruct.load(EXAMPLES / example, given), found.responses["failure_probability"])


def test_beam():
    laws = {"filler.strength_tension": lognormal(1.2e6, 0.15), "loads.0.value": gumbel(6e3, 0.25)}
    fixed = {"section.depth": "330 mm"}
    found = assessed("beam-least-depth.toml", fixed, drawn(laws, 12000), ["Pa", "N/m"])
    scatter = {"filler.strength_tension": {"distribution": "lognormal", "cov": 0.15}, "loads.value": "live-load-us"}
    study = leanstruct.load(EXAMPLES / "beam-least-depth.toml", {**fixed, "scatter": scatter, "reliability.index": 3})
    assert_agrees(study, worst(found) > 1)


def test_rod():
    fixed = {"load.half_cycles": 2, "minimize": ["mass"], "materials.duralumin.strain_limit": 0.0135, "checks": None}
    fixed |= dict.fromkeys(["materials.duralumin.damage", "materials.duralumin.hardening", "materials.ptfe.damage"])
    fixed |= {"materials.duralumin.masing": {"q": 2.02, "kappa": 0.03}}
    laws = {"load.pressure": stats.norm(900e3, 45e3), "top.thickness": stats.norm(0.03, 0.001)}
    found = assessed("rod-cycles.toml", fixed, drawn(laws, 2500), ["Pa", "m"])
    scatter = {
        "load.pressure": {"distribution": "normal", "cov": 0.05},
        "top.thickness": {"distribution": "normal", "std": "1 mm"},
    }
    given = {**fixed, "scatter": scatter, "reliability": {"index": 3, "accuracy": 0.04, "samples": 3000}}
    assert_agrees(leanstruct.load(EXAMPLES / "rod-cycles.toml", given), worst(found) > 1)


def test_concrete_with_true_strengths_and_unfactored_loads():
    """B25 has Rb,n = 18.5 MPa, for which the JCSS gives a cylinder median of 33.9 MPa and a log deviation of 0.18."""
    laws = {
        "concrete.strength": stats.lognorm(0.96 * 0.1795, scale=0.8e6 * (18.5 * 1.832) ** 0.96),
        "bars.0.strength": stats.norm(450e6, 30e6),
        "dead": stats.norm(94.5e3, 9.45e3),
        "live": gumbel(80e3, 0.25),
        "model": lognormal(1.039, 0.137),
    }
    draws = drawn(laws, 20000)
    draws["forces.design.M"], model = draws.pop("dead") + draws.pop("live"), draws.pop("model")
    fixed = {"composite.width": "100 mm", "factors.gamma_f": 1, "reliability": None}
    found = assessed("rc-reliability.toml", fixed, draws, ["Pa", "Pa", "N*m"])
    study = leanstruct.load(EXAMPLES / "rc-reliability.toml", {"composite.width": "100 mm", "scatter": {}})
    assert_agrees(study, found.utilizations["strength"] > model)


def test_the_optimal_perfect_frame_fails_one_time_in_nine():
    design = leanstruct.run(frame(porosity__p0=0.046)).best
    assert not design.passed
    assert design["failure_probability"] == pytest.approx(0.113625, rel=0.05)
    assert design["reliability"] == 1 - design["failure_probability"]
    porosity = next(own for own in design.risks[0].inputs if own.name == "porosity.p0")
    assert porosity.clipped == pytest.approx(stats.norm.cdf(-2.3), abs=1e-3)


@pytest.mark.parametrize("life", ["315e6 s", "100 s"])
def test_the_load_alone_gives_the_closed_form(life):
    given = {"porosity.p0": 0.12, "reliability.service_life": life}
    exact = leanstruct.run(leanstruct.load(EXAMPLES / "frame-optimal-p0.toml", given)).best["failure_probability"]
    sampled = leanstruct.run(leanstruct.load(EXAMPLES / "frame-optimal-p0.toml", given | {"scatter": {}}))
    assert sampled.best["failure_probability"] == pytest.approx(exact, rel=0.05)
