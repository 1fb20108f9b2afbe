"""A user's own laws of porosity and modulus."""

import pytest
from scipy.integrate import quad

import leanstruct
from tests.porous.studies import best, frame

METAL = {"yield_strength": "345 MPa", "density": "7850 kg/m^3"}
SAME = ("mass", "bending_stiffness", "axial_stiffness", "capacity")


def formula(text, p0=0.4, **parameters):
    return {
        "porosity": {"law": "formula", "p0": p0, "formula": text} | ({"parameters": parameters} if parameters else {})
    }


def points(*pairs):
    return {"porosity": {"law": "table", "p0": 0.4, "points": [{"s": s, "share": share} for s, share in pairs]}}


def figures(changes):
    design = best(frame(changes))
    return [design[name] for name in SAME]


@pytest.mark.parametrize(
    ("own", "named", "tolerance"),
    [
        (formula("1 − s²"), {}, 1e-9),
        (formula("cos(pi*s/2)"), {"porosity.law": "cosine"}, 1e-9),
        (formula("1"), {"porosity.law": "uniform"}, 1e-9),
        (
            formula("1 - s^µ") | {"porosity.parameters.µ": 0.7},
            {"porosity.law": "power", "porosity.exponent": 0.7},
            1e-5,
        ),
        (formula("min(max((c - s)*1e9, 0), 1)", c=0.613), {"porosity.law": "core", "porosity.core": 0.613}, 2e-3),
        (points((0, 1), (0.613, 1), (0.613001, 0), (1, 0)), {"porosity.law": "core", "porosity.core": 0.613}, 1e-5),
        (points((0, 1), (1, 0)), {"porosity.law": "power", "porosity.exponent": 1}, 1e-9),
    ],
)
def test_an_own_law_agrees_with_the_named_one_that_it_spells(own, named, tolerance):
    assert figures(own) == pytest.approx(figures(named), rel=tolerance)


def test_the_law_of_chen_yang_and_kitipornchai():
    """E = E_1 (1 − e_0 cos(πy/h)) gives EI = E_1 b h³/12 · (1 − 0.36179 e_0) and EA = E_1 b h (1 − 2 e_0/π)."""
    material = METAL | {"name": "formula", "formula": "1 - P", "modulus": "200 GPa"}
    _, bending, axial, _ = figures(formula("cos(π*s/2)", 0.5) | {"material": material})
    assert (bending / (200e9 * 1e-4 / 12), axial / 2e9) == pytest.approx((1 - 0.36179 / 2, 1 - 0.31831), rel=1e-5)


def test_a_table_of_moduli_is_interpolated_and_not_extrapolated():
    rows = [{"porosity": p, "modulus": f"{e} GPa"} for p, e in ((0, 200), (0.1, 120), (0.4, 60))]
    material = {"material": METAL | {"name": "table", "points": rows}}

    def modulus(s):
        p = 0.4 * (1 - s**2)
        return 200e9 - 800e9 * p if p < 0.1 else 140e9 - 200e9 * p

    assert figures(material)[2] == pytest.approx(0.01 * quad(modulus, 0, 1, points=[0.75**0.5])[0], rel=1e-5)
    with pytest.raises(leanstruct.StudyError, match=r"at or below 0\.4"):
        frame(material | {"porosity.p0": 0.41})


def test_a_parameter_may_be_a_range_and_is_kept_by_pick(tmp_path):
    ranged = formula("1 - s^k", k={"min": 0.05, "max": 3}) | {"minimize": ["mass"], "section.depth": "105 mm"}
    named = {
        "porosity.law": "power",
        "porosity.exponent": {"min": 0.05, "max": 3},
        "minimize": ["mass"],
        "section.depth": "105 mm",
    }
    result = leanstruct.run(frame(ranged), tmp_path / "run")
    assert result.best["porosity.parameters.k"] == pytest.approx(best(frame(named))["porosity.exponent"], rel=1e-3)
    assert leanstruct.pick(tmp_path / "run").result.feasible
    assert "k = " in (tmp_path / "run" / "sheet.html").read_text(encoding="utf-8")


def test_a_schedule_may_set_a_parameter(tmp_path):
    (tmp_path / "frames.csv").write_text("member,porosity.parameters.k\nA,2\nB,1\n")
    schedule = leanstruct.batch(frame(formula("1 - s^k", k=5)), tmp_path / "frames.csv")
    assert [member.designs[0]["material_saving"] for member in schedule.members] == pytest.approx([0.4 * 2 / 3, 0.2])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (formula("__import__('os').getcwd()"), "not arithmetic"),
        (formula("s.real"), "not arithmetic"),
        (formula("[s for s in s]"), "not arithmetic"),
        (formula("'s'"), "not arithmetic"),
        (formula("1 if s < 0.5 else 0"), "not arithmetic"),
        (formula("1 - 0,5*s"), "decimal point"),
        (formula("2s"), "not a formula"),
        (formula(""), "not a formula"),
        (formula("min(s)"), "two arguments"),
        (formula("s+" * 200 + "s"), "longer than"),
        (formula("-" * 250 + "s"), "more than 100 parts"),
        (formula("9^9^9^9"), "beyond the range"),
        (formula("1 - s^k"), '"k" has no value'),
        (formula("s", s=1), "name is taken"),
        (formula("1 - 2*s"), "negative or undefined"),
        (formula("sqrt(0.5 - s)"), "negative or undefined"),
        (formula("2 - s"), "greatest porosity at or below 0.5"),
        (points((0, 1), (0.5, 0)), "must rise from 0 to 1"),
        (points((0, 1), (0.7, 1), (0.5, 0), (1, 0)), "must rise"),
        (points((0, 1)), "at least two"),
        ({"material": METAL | {"name": "formula", "formula": "1 - 3*P", "modulus": "200 GPa"}}, "reaches zero"),
        ({"material": METAL | {"name": "formula", "formula": "1/P", "modulus": "200 GPa"}}, "reaches zero"),
    ],
)
def test_a_bad_law_is_refused_with_its_cause(changes, cause):
    with pytest.raises(leanstruct.StudyError, match=cause):
        frame(changes)
