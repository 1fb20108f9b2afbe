import numpy as np
import pytest
from scipy.integrate import quad

from tests.porous.studies import SIZE_AND_P0, best, frame

IRON = (209285.7143e6, -535000e6, 321428.5714e6)
PROFILES = [
    ({"law": "parabolic", "p0": 0.4}, lambda s: 0.4 * (1 - s**2)),
    ({"law": "uniform", "p0": 0.3}, lambda s: 0.3),
    ({"law": "cosine", "p0": 0.3}, lambda s: 0.3 * np.cos(np.pi * s / 2)),
    ({"law": "power", "p0": 0.4, "exponent": 0.3}, lambda s: 0.4 * (1 - s**0.3)),
    ({"law": "power", "p0": 0.4, "exponent": 100}, lambda s: 0.4 * (1 - s**100)),
    ({"law": "core", "p0": 0.45, "core": 0.61}, lambda s: 0.45 * (s < 0.61)),
    ({"law": "bands", "bands": [0.4, 0.1, 0.25, 0]}, lambda s: [0.4, 0.1, 0.25, 0][int(4 * s)]),
]
MATERIALS = [
    ({"name": "porous-iron"}, lambda p: IRON[0] + IRON[1] * p + IRON[2] * p**2),
    (
        {"name": "polynomial", "coefficients": ["70 GPa", "-90 GPa", "0 GPa", "20 GPa"]},
        lambda p: 1e9 * (70 - 90 * p + 20 * p**3),
    ),
    ({"name": "gibson-ashby", "modulus": "110 GPa", "exponent": 2.3}, lambda p: 110e9 * (1 - p) ** 2.3),
    ({"name": "spriggs", "modulus": "380 GPa", "decay": 3.9}, lambda p: 380e9 * np.exp(-3.9 * p)),
    (
        {"name": "phani-niyogi", "modulus": "200 GPa", "exponent": 1.4, "critical_porosity": 0.6},
        lambda p: 200e9 * (1 - p / 0.6) ** 1.4,
    ),
]


@pytest.mark.parametrize(("porosity", "profile"), PROFILES)
@pytest.mark.parametrize(("material", "modulus"), MATERIALS)
def test_stiffnesses_agree_with_adaptive_quadrature(porosity, profile, material, modulus):
    b, h = 0.07, 0.13
    given = {f"material.{key}": value for key, value in material.items()}
    design = best(frame({"porosity": porosity, "section": {"width": "70 mm", "depth": "130 mm"}, **given}))

    def over_depth(f):
        return b * h * quad(f, 0, 1, points=[0.25, 0.5, 0.61, 0.75, 0.99], epsrel=1e-11, epsabs=0)[0]

    assert design["axial_stiffness"] == pytest.approx(over_depth(lambda s: modulus(profile(s))), rel=1e-8)
    assert design["bending_stiffness"] == pytest.approx(
        over_depth(lambda s: modulus(profile(s)) * (s * h / 2) ** 2), rel=1e-8
    )
    assert design["solid_area"] == pytest.approx(over_depth(lambda s: 1 - profile(s)), rel=1e-8)


@pytest.mark.parametrize("p0", [0, 0.1, 0.5])
def test_parabolic_law_has_its_closed_form(p0):
    design, (a1, a2, a3) = best(frame({"porosity.p0": p0})), IRON
    assert design["bending_stiffness"] == pytest.approx(
        1e-4 / 12 * (a1 + 2 / 5 * a2 * p0 + 8 / 35 * a3 * p0**2), rel=1e-12
    )
    assert design["axial_stiffness"] == pytest.approx(1e-2 * (a1 + 2 / 3 * a2 * p0 + 8 / 15 * a3 * p0**2), rel=1e-12)


def test_bands_converge_to_the_core():
    core = 574.6951  # a porous core at P = 0.4 over 61 % of the depth

    def excess(count):
        bands = {"law": "bands", "bands": {"count": count, "min": 0, "max": 0.4}}
        design = best(frame(SIZE_AND_P0 | {"porosity": bands}), budget=3000)
        porosities = [design[f"porosity.bands.{index}"] for index in range(count)]
        assert porosities[0] == 0.4 and porosities[-1] == 0
        assert np.all(np.diff(porosities) <= 1e-6)
        return design["mass"] / core - 1

    coarse, medium, fine = map(excess, (2, 4, 16))
    assert coarse >= medium - 1e-7 and medium > 5 * fine > 0
    assert fine < 1e-3
