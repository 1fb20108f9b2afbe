"""The beam as a study: inputs, conflicts, populations and checks."""

import math

import numpy as np
import pytest

from leanstruct.assessment.assess import assess
from leanstruct.core import StudyError
from tests.beam.beams import (
    BARS,
    FOAM,
    RECTANGLE,
    TEE,
    beam,
    couple,
    evaluate,
    fixed,
    linear,
    pinned,
    point,
    responses,
    study_of,
    uniform,
)

STEEL_MASS = 7850 * 3 * 3 * math.pi * 0.006**2


def checks(document):
    return {check.name: check.utilization.item() for check in evaluate(document).checks if not check.advice}


def told(document):
    return " ".join(remark.text.en for remark in evaluate(document).remarks if np.any(remark.where))


@pytest.mark.parametrize(
    ("tables", "key", "cause"),
    [
        ({"supports": []}, "supports", "mechanism: it has no support"),
        ({"supports": pinned(1)}, "supports", "mechanism: it can turn"),
        ({"supports": pinned(1, 1)}, "supports", "mechanism: its pinned supports all stand at one point"),
        ({"supports": pinned(0, 3.1)}, "supports.1.position", "support is off the beam"),
        ({"loads": [point(1, -0.1)]}, "loads.0.position", "load is off the beam"),
        ({"loads": [uniform(1), linear(1, 2, end=4)]}, "loads.1.end", "load is off the beam"),
        ({"loads": [uniform(1, start=2, end=1)]}, "loads.0", "has no length"),
        ({"loads": [point("5 kN/m", 1)]}, "loads.0.value", "not a unit of force"),
        ({"bars": [BARS | {"count": 20}]}, "bars.0", "do not fit"),
        ({"bars": [BARS | {"offset": 0.3}]}, "bars.0.offset", "outside the section"),
        ({"filler": {key: FOAM[key] for key in FOAM if key != "poisson"}}, "filler.poisson", "missing"),
        ({"materials": {"a": FOAM}, "filler": {"material": "a", "density": 5e2}}, "filler.density", "already sets"),
        ({"materials": {"foam": FOAM}, "filler": {"material": "fome"}}, "filler.material", "not known"),
        ({"strength": {"criterion": {"choices": ["energy", "balandin"]}}}, "strength.criterion", "cannot be a range"),
    ],
)
def test_bad_input_is_refused_with_its_cause(tables, key, cause):
    with pytest.raises(StudyError) as refusal:
        study_of(beam(**tables))
    assert [(fault.key, cause in fault.cause) for fault in refusal.value.faults] == [(key, True)]


def test_every_kind_of_load_is_read_without_a_warning():
    assert study_of(beam(loads=[uniform(1), linear(1, 2), point(1, 1), couple(1, 1)])).warnings == ()


def test_in_a_search_an_impossible_design_just_fails():
    loads = [point(1e3, {"min": 0, "max": 4})]
    study = study_of(beam(supports=pinned(0, {"min": 0, "max": 3}), loads=loads, minimize=["mass"]))
    sound, mechanism, off = assess(study, np.array([[3, 1], [0, 1], [3, 3.5]])).reasons
    assert not sound
    assert "mechanism" in mechanism
    assert "off the beam" in off


def test_a_design_gets_the_same_answer_alone_as_in_a_population():
    anywhere = {"min": 0, "max": 3, "step": 0.5}
    document = beam(
        beam={"length": {"min": 3, "max": 4, "step": 1}, "deflection_ratio": 250},
        section=TEE | {"depth": {"min": 0.15, "max": 0.9}},
        filler=FOAM | {"modulus_tension": {"min": 2e8, "max": 2e10}, "poisson": {"min": 0, "max": 0.5}},
        bars=[BARS | {"count": {"min": 0, "max": 3}}],
        supports=pinned(anywhere, {"min": 0, "max": 3}, anywhere) + fixed(anywhere),
        loads=[linear(0, 4e4, start={"min": 0, "max": 2}), point(1e4, anywhere), couple(2e3, anywhere)],
        minimize=["mass"],
    )
    study, rng = study_of(document), np.random.default_rng(0)
    codes = np.column_stack(
        [rng.integers(v.levels, size=40) if v.levels else rng.uniform(v.low, v.high, 40) for v in study.variables]
    )
    together = assess(study, codes)
    assert not together.failed.any()
    for row, design in enumerate(codes):
        alone = assess(study, design[None])
        for name, column in (together.responses | together.utilizations).items():
            assert (alone.responses | alone.utilizations)[name][0] == pytest.approx(column[row], rel=1e-12), name


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (pinned(0, 3, 3), pinned(0, 3)),
        (pinned(0, 1, 3, 1), pinned(0, 1, 3)),
        (pinned(0) + fixed(0), fixed(0)),
        (fixed(3, 3) + pinned(0, 3), pinned(0) + fixed(3)),
    ],
)
def test_coincident_supports_are_one(typed, meant):
    assert responses(beam(supports=typed)) == pytest.approx(responses(beam(supports=meant)))
    assert "taken as one" in told(beam(supports=typed))


def test_two_pinned_supports_close_together_clamp_the_beam_and_shear_it():
    found = responses(beam(supports=pinned(0, 1e-5, 3)))
    assert found["moment_hogging"] == pytest.approx(5e3 * 9 / 8, rel=1e-5)
    assert found["shear"] == pytest.approx(5e3 * 9 / 8 / 1e-5, rel=1e-5)


def test_a_load_on_a_support_goes_straight_into_it():
    supports = pinned(0, 2) + fixed(3)
    loads = [uniform(5e3), point(1e5, 0), point(1e5, 2), point(1e5, 3), couple(1e5, 3)]
    assert responses(beam(supports=supports, loads=loads)) == pytest.approx(responses(beam(supports=supports)))


@pytest.mark.parametrize("loads", [[], [uniform(0), point(0, 1)], [point(1e4, 3)]])
@pytest.mark.parametrize("supports", [pinned(0, 3), fixed(0, 3)])
def test_an_unloaded_beam_passes_and_says_so(loads, supports):
    document = beam(loads=loads, supports=supports, bars=[BARS])
    assert all(map(math.isfinite, responses(document).values()))
    assert max(checks(document).values()) < 1e-12
    assert "No load" in told(document)


def test_a_support_can_be_placed_from_the_right_end():
    supports = [*pinned(0), {"position": 0.3, "from_right": True}]
    loads = [uniform(5e3), point(1e6, 2.7)]
    assert responses(beam(supports=supports, loads=loads)) == pytest.approx(responses(beam(supports=pinned(0, 2.7))))


@pytest.mark.parametrize(("given", "factor"), [({}, 1.0), ({"self_weight_factor": 1.2}, 1.2)])
def test_self_weight_is_on_by_default(given, factor):
    found = responses(beam(beam={"length": 3, **given}, bars=[BARS], loads=[]))
    assert (found["filler_mass"], found["steel_mass"]) == pytest.approx((162, STEEL_MASS))
    assert found["moment_sagging"] == pytest.approx(factor * (162 + STEEL_MASS) * 9.80665 * 3 / 8)


def test_there_is_a_cost_only_if_everything_has_a_price():
    priced = beam(filler=FOAM | {"price": "100 /m^3"}, bars=[BARS | {"price": "2 /kg"}])
    assert responses(priced)["cost"] == pytest.approx(18 + 2 * STEEL_MASS)
    assert "cost" not in responses(priced | {"bars": [BARS]})
    assert "bars.0.price" in told(priced | {"bars": [BARS]})


def test_the_filler_may_be_a_choice_among_named_materials():
    heavy = FOAM | {"density": 1800, "strength_tension": 2e6}
    choice = {"material": {"choices": ["light", "heavy"]}}
    study = study_of(beam(materials={"light": FOAM, "heavy": heavy}, filler=choice, minimize=["mass"]))
    found = assess(study, np.array([[0.0], [1.0]])).responses
    for name in ("mass", "utilization"):
        assert found[name] == pytest.approx([responses(beam(filler=filler))[name] for filler in (FOAM, heavy)])


def test_the_bill_of_materials_names_the_chosen_filler():
    study = study_of(beam(materials={"a": FOAM, "b": FOAM}, filler={"material": "b"}, bars=[BARS]))
    problem, values = study.problem, study.values(np.empty((1, 0)))
    bill = {line.name.en: line.amount.item() for line in problem.materials(values, problem.evaluate(values))}
    assert bill == pytest.approx({"b": 0.18, "Bars": STEEL_MASS, "Mass": 162 + STEEL_MASS})
    assert problem.unused(values) == ["materials.a"]


def test_only_the_chosen_criterion_is_checked_and_all_are_reported():
    document = beam(section=TEE, bars=[BARS], loads=[point(45e3, 0.075)], strength={"criterion": "balandin"})
    found = responses(document)
    assert list(checks(document)) == ["balandin", "bars"]
    assert found["utilization"] == found["utilization_balandin"] < 1 < found["utilization_max_shear"]
    assert "not all of the other five" in told(document)
    assert len(checks(document | {"strength": {}})) == 7


def test_criteria_that_agree_tie_exactly():
    for depth in np.linspace(0.2, 0.4, 10):
        assert len(set(checks(beam(section=RECTANGLE | {"depth": depth})).values())) == 1


def test_deflection_limits():
    limited = {"length": 3, "self_weight": False, "deflection_limit": 0.01, "deflection_ratio": 250}
    for supports, span in ((pinned(0, 3), 3), (fixed(0), 6), (pinned(0, 1.5, 3), 1.5)):
        document = beam(beam=limited, supports=supports)
        deflection, used = responses(document)["deflection"], checks(document)
        assert (used["deflection"], used["deflection_ratio"]) == pytest.approx(
            (deflection / 0.01, deflection * 250 / span)
        )


def test_warnings():
    assert told(beam(beam={"length": 3})) == ""
    assert "deep" in told(beam(section=RECTANGLE | {"depth": 1.0}))
    assert "anchored" in told(beam(supports=pinned(0, 1)))
    assert "nearer to each other" in told(beam(supports=pinned(0, 0.1, 3)))
