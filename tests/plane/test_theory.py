"""The linear analysis, buckling and vibration against closed forms and against a fine mesh of other elements."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from leanstruct.mechanics.plane import modes
from leanstruct.mechanics.plane.statics import reactions
from tests.plane.studies import (
    BASE,
    BEAM,
    COLUMN,
    LEANING,
    LINEAR,
    MODULUS,
    TWO_STOREYS,
    analysed,
    checked,
    member,
    node,
    section,
)

EI, SHEAR = MODULUS * 0.05 * 0.2**3 / 12, 5 / 6 * MODULUS / 2.6 * 0.05 * 0.2
TAPERED = {"sections.main.depth": ["60 mm", "120 mm", "60 mm"], "sections.main.porosity.p0": [0.1, 0.4]}
ASYMMETRIC = {"sections.main": section(50, 200, 0.4, "asymmetric"), "beam.left": "fixed", "structure.self_weight": True}


@pytest.mark.parametrize(
    ("document", "changes", "expected"),
    [
        (COLUMN, {}, {"mass": 188.4, "buckling_factor": 1.971689, "frequency": 24.69568}),
        (
            COLUMN,
            TAPERED | {"loads.0.y": "-350 kN"},
            {"mass": 176.625, "buckling_factor": 3.86523, "frequency": 24.20409},
        ),
        (BEAM, ASYMMETRIC, {"deflection": 0.003134736, "frequency": 60.2878, "load_factor": 1.664642}),
        (LEANING, {}, {"buckling_factor": 0.9690297}),
        (TWO_STOREYS, {}, {"mass": 1873.491, "buckling_factor": 4.242566, "frequency": 3.001061}),
    ],
)
def test_responses_agree_with_a_mesh_of_cubic_timoshenko_elements(document, changes, expected):
    found = checked(document, LINEAR | changes).responses
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize(
    ("ends", "bending", "moment"), [(("pinned", "roller"), 5 / 384, 1 / 8), (("fixed", "fixed"), 1 / 384, 1 / 12)]
)
def test_a_beam_deflects_in_bending_and_shear(ends, bending, moment):
    found = checked(BEAM, LINEAR | {"beam.left": ends[0], "beam.right": ends[1]}).responses
    assert found["deflection"] == pytest.approx(20e3 * (bending * 3**4 / EI + 3**2 / 8 / SHEAR), rel=1e-6)
    assert found["load_factor"] == pytest.approx(345e6 * 0.05 * 0.2**2 / 6 / (moment * 20e3 * 9), rel=1e-9)
    assert found["buckling_factor"] == math.inf


def test_a_tapered_cantilever_deflects_as_its_integral_says():
    changes = {"beam.left": "fixed", "beam.right": "free", "sections.main.depth": ["200 mm", "25 mm"]}
    found = checked(BEAM, LINEAR | changes | {"loads": [{"node": "N1", "y": "-1 kN"}]}).responses

    def compliance(x):
        share = 1 - 0.875 * x / 3
        return (3 - x) ** 2 / (EI * share**3) + 1 / (SHEAR * share)

    assert found["deflection"] == pytest.approx(1e3 * quad(compliance, 0, 3)[0], rel=1e-4)


@pytest.mark.parametrize(
    ("base", "top", "roots"),
    [
        ("pinned", "guided", [math.pi, 2 * math.pi, 3 * math.pi]),
        ("fixed", "free", [math.pi / 2, 3 * math.pi / 2, 5 * math.pi / 2]),
        ("fixed", "fixed-guided", [2 * math.pi]),
    ],
)
def test_columns_buckle_at_engessers_loads(base, top, roots):
    changes = {"sections.main": section(50, 200), "column.base": base, "column.top": top}
    euler = EI * (np.array(roots) / 3) ** 2
    found = analysed(COLUMN, LINEAR | changes).buckling_factors[: len(roots), 0] * 700e3
    assert found == pytest.approx(euler / (1 + euler / SHEAR), rel=1e-5)


def test_a_mast_buckles_under_its_own_weight_at_greenhills_length():
    changes = {"sections.main": section(20, 20), "column.base": "fixed", "column.top": "free", "loads": None}
    found = analysed(COLUMN, LINEAR | changes | {"structure.self_weight": True, "column.height": "6 m"})
    weight = 7850 * 9.80665 * 0.02**2
    assert found.buckling_factors[0, 0] == pytest.approx(7.8373 * MODULUS * 0.02**4 / 12 / (weight * 6**3), rel=1e-4)


def test_a_beam_with_added_mass_vibrates_across_and_along():
    changes = LINEAR | {"sections.main": section(50, 10) | {"mass": "3.925 kg/m"}}
    first = math.pi / 2 / 9 * math.sqrt(MODULUS * 0.05 * 0.01**3 / 12 / 7.85)
    assert analysed(BEAM, changes).vibration.values[:, 0] == pytest.approx(first * np.array([1, 4, 9]), rel=5e-4)
    stocky = analysed(BEAM, LINEAR).vibration.values[:, 0]
    assert np.abs(stocky / (math.sqrt(MODULUS / 7850) / 12) - 1).min() < 1e-5


def test_turning_the_structure_and_reversing_a_member_change_nothing():
    def cantilever(turn, reverse):
        tip, force = 3 * np.exp(1j * turn), (-50e3 - 3e3j) * np.exp(1j * turn)
        formula = "(1 + z)/2" if reverse else "(1 - z)/2"
        own = section(50, 200) | {"porosity": {"law": "formula", "formula": formula, "p0": 0.4}}
        document = BASE | {
            "sections": {"main": own},
            "nodes": [node("A", 0, 0, "fixed"), node("B", tip.real, tip.imag)],
            "members": [member("B", "A") if reverse else member("A", "B")],
            "loads": [{"node": "B", "x": f"{force.real} N", "y": f"{force.imag} N", "moment": "1 kN*m"}],
        }
        found = checked(document).responses
        return [found[name] for name in ("load_factor", "buckling_factor", "frequency", "frequency_2")]

    assert cantilever(2.1, True) == pytest.approx(cantilever(0, False), rel=1e-5)


def test_an_own_law_in_z_is_the_asymmetric_one():
    points = [{"z": z, "share": math.cos(math.pi * (z + 1) / 4)} for z in np.linspace(-1, 1, 41).tolist()]
    expected = checked(BEAM, LINEAR | ASYMMETRIC).responses
    for law in ({"law": "formula", "formula": "cos(pi*(z + 1)/4)"}, {"law": "table", "points": points}):
        found = checked(BEAM, LINEAR | ASYMMETRIC | {"sections.main.porosity": law | {"p0": 0.4}}).responses
        assert found == pytest.approx(expected, rel=3e-4)


def test_the_reactions_balance_the_loads():
    found = analysed(TWO_STOREYS, LINEAR | {"structure.self_weight": False})
    forces, moments = (part[:, 0] for part in reactions(found.linear[0], found.loads[0]))
    assert forces.sum() == pytest.approx(-12e3 + 500e3j)
    turning = (found.members.places[:, 0].conj() * forces).imag.sum() + moments.sum()
    assert turning == pytest.approx(500e3 * 5 + 8e3 * 3.2 + 4e3 * 6.4)


def test_the_sparse_and_the_dense_eigenvalues_agree(monkeypatch):
    dense = analysed(TWO_STOREYS, LINEAR)
    expected = dense.buckling_factors, dense.vibration.values
    monkeypatch.setattr(modes, "MOST_DENSE", 0)
    monkeypatch.setattr(modes, "MOST_FOR_LAPACK", 0)
    sparse = analysed(TWO_STOREYS, LINEAR)
    assert np.array([sparse.buckling_factors, sparse.vibration.values]) == pytest.approx(np.array(expected), rel=1e-9)


def test_a_bar_of_its_own_material_props_a_beam():
    """The bar's force follows from the compatibility of the tip of the cantilever and the bar."""
    steel = {"name": "polynomial", "coefficients": ["70 GPa"], "yield_strength": "100 MPa", "density": "2700 kg/m^3"}
    changes = {
        "beam.left": "fixed",
        "beam.right": "free",
        "sections.tie": {"area": "50 mm^2", "material": steel},
        "nodes": [node("hook", 3, 2, "pinned")],
        "members": [member("N1", "hook", "tie", name="tie")],
    }
    force = 20e3 * (3**4 / 8 / EI + 3**2 / 2 / SHEAR) / (3**3 / 3 / EI + 3 / SHEAR + 2 / (70e9 * 50e-6))
    found = checked(BEAM, LINEAR | changes)
    assert found.checks["member.tie"].utilization == pytest.approx(force / 50e-6 / 100e6, rel=1e-8)
    assert found.responses["mass"] == pytest.approx(7850 * 0.03 + 2700 * 1e-4)
    assert any("not for design in compression: tie" in warning for warning in found.warnings)
