"""Every rule and table of SP 63, SP 164 and the models of scatter against a value worked by hand or printed."""

import numpy as np
import pytest

from leanstruct.codes import scatter_models
from leanstruct.codes.sp63 import concrete, cracks, curvature, eccentricity, flange, shear, steel
from leanstruct.codes.sp164 import composite
from leanstruct.mechanics.deformation.section import Layer
from tests.codes.by_hand import GPA, KN, MM, MPA, assert_worked, name_of

WORKED = [
    (composite.design_strength, (3600, 1.2, 0.9, 0.5), 1350),
    # √(10/(200,000 · 0.5))/2.5
    (composite.debonding_strain, (10 * MPA, 200 * GPA, 0.5 * MM), 0.004),
    (composite.bond_factor, (0.004, 0.01), 0.4),
    (composite.bond_factor, (0.0095, 0.01), 0.9),
    (composite.long_term_strength, (3600, 0.9, 0.5, 0.8), 1296),
    (concrete.three_lines, (15 * MPA, 30 * GPA, 0.002), [0.0003, 9 * MPA, 0.002, 15 * MPA]),
    (concrete.two_lines, (15 * MPA, 0.0015), [0.0015, 15 * MPA]),
    (steel.yield_strain, (200 * GPA, 400 * MPA, False), 0.002),
    (steel.yield_strain, (200 * GPA, 800 * MPA, True), 0.006),
    (cracks.surface_factor, (True,), 0.8),
    (cracks.surface_factor, (False,), 0.5),
    (cracks.loading_factor, (np.array([True, False]),), [1.2, 1.0]),
    (cracks.tension_depth, (0.06, 0.05, 0.6), 0.1),
    (cracks.tension_depth, (0.2, 0.05, 0.6), 0.2),
    (cracks.tension_depth, (0.4, 0.05, 0.6), 0.3),
    # 0.5 (Abt/As) ds, within max(10 ds, 100 mm) and min(40 ds, 400 mm)
    (cracks.crack_spacing, (60, 2, 20 * MM), 300 * MM),
    (cracks.crack_spacing, (10, 2, 20 * MM), 200 * MM),
    (cracks.crack_spacing, (10, 2, 8 * MM), 100 * MM),
    (cracks.crack_spacing, (400, 2, 8 * MM), 320 * MM),
    (cracks.crack_spacing, (400, 2, 20 * MM), 400 * MM),
    (cracks.strain_factor, (200 * MPA, 100 * MPA), 0.6),
    (cracks.strain_factor, (200 * MPA, 240 * MPA), 0.2),
    (cracks.strain_factor, (200 * MPA, -50 * MPA), 1.0),
    (cracks.crack_width, (0.7, 0.6, 0.001, 0.3), 0.126 * MM),
    (cracks.crack_width, (0.7, 0.6, -0.001, 0.3), 0),
    (cracks.short_term_width, (0.28, 0.25, 0.2), 0.33),
    (cracks.short_term_width, (0.28, 0.15, 0.2), 0.28),
    (curvature.tension_stiffening, (30, 60), 0.6),
    (curvature.tension_stiffening, (30, 10), 0.2),
    (eccentricity.accidental_eccentricity, (0.6, 3), 20 * MM),
    (eccentricity.accidental_eccentricity, (0.6, 15), 25 * MM),
    (eccentricity.accidental_eccentricity, (0.24, 3), 10 * MM),
    (flange.greatest_overhang, (0.06, 0.6), 0.36),
    (flange.greatest_overhang, (0.059, 0.6), 0.177),
    (flange.greatest_overhang, (0.03, 0.6), 0.09),
    (flange.greatest_overhang, (0.029, 0.6), 0),
    # The web is 300 × 500 mm, with Rb = 10 and Rbt = 1 MPa: Rbt b h0 is 150 kN.
    (shear.strut_strength, (1.2, 10 * MPA, 0.3, 0.5), 540 * KN),
    (shear.strut_strength, (0.5, 10 * MPA, 0.3, 0.5), 450 * KN),
    (shear.concrete_shear, (1.2, 300 * KN, 0.5, 0.6), 1.2 * 1.25 * 150 * KN),
    (shear.concrete_shear, (1, 300 * KN, 0.5, 0.2), 2.5 * 150 * KN),
    (shear.concrete_shear, (1, 300 * KN, 0.5, 2.0), 0.5 * 150 * KN),
    (shear.stirrup_shear, (100 * KN, 0.5, 0.8), 60 * KN),
    (shear.stirrup_shear, (100 * KN, 0.5, 1.4), 75 * KN),
    (shear.greatest_spacing, (300 * KN, 0.5, 250 * KN), 300 * MM),
    (shear.web_strength_with_stirrups, (300 * KN, 50 * KN), 200 * KN),
    (shear.web_strength_with_stirrups, (300 * KN, 80 * KN), 300 * KN),
    *(
        (shear.axial_factor, (stress * MPA, 10 * MPA, 1.25 * MPA), factor)
        for stress, factor in ((0, 1), (1, 1.1), (4, 1.25), (8, 0.5), (11, 0), (-1, 0.6), (-3, 0))
    ),
    (scatter_models.bar_strength, (500 * MPA,), [560 * MPA, 30 * MPA]),
    (scatter_models.concrete_size, (500 * MM,), [500 * MM, 7 * MM]),
    (scatter_models.concrete_size, (1500 * MM,), [1500 * MM, 10 * MM]),
    (scatter_models.bar_position, (50 * MM,), [50 * MM, 10 * MM]),
    (scatter_models.proportional, (1.05, 0.1, -200), [-210, 21]),
]


@pytest.mark.parametrize("worked", WORKED, ids=name_of)
def test_a_rule(worked):
    assert_worked(*worked)


@pytest.mark.parametrize(
    ("service", "sustained", "expected"), [(100, 60, 72), (100, 150, 120), (100, -150, -120), (0, 60, 30)]
)
def test_the_long_term_share_of_a_design_force(service, sustained, expected):
    with np.errstate(divide="ignore"):
        assert_worked(composite.long_term_share, (120, service, sustained, 0.25), expected)


@pytest.mark.parametrize(
    ("characteristic", "median", "deviation"),
    [(15, 30, 0.19), (25, 38, 0.16), (35, 47, 0.12), (45, 54, 0.10), (60, 72, 0.10)],
)
def test_the_strength_of_concrete_in_place(characteristic, median, deviation):
    """The moments of 0.8 fc^0.96 for a lognormal fc, by Gauss–Hermite quadrature."""
    normal, weights = np.polynomial.hermite_e.hermegauss(30)
    strengths = 0.8 * (median * np.exp(deviation * normal)) ** 0.96 * MPA
    mean = np.average(strengths, weights=weights)
    spread = np.sqrt(np.average((strengths - mean) ** 2, weights=weights))
    assert_worked(scatter_models.concrete_strength, (characteristic * MPA,), [mean, spread])


@pytest.mark.parametrize(
    ("hardening", "stresses"),
    [
        (False, {0.001: 200, 0.01: 800, -0.001: -200, -0.01: -400}),
        # Rs = 800 is reached at 0.006, and Rsc = 400 at 0.004; each line begins at 0.9 R and ends at 1.1 R.
        (True, {0.0036: 720, 0.0048: 760, 0.006: 800, 0.014: 880, -0.0018: -360, -0.004: -400, -0.014: -440}),
    ],
)
def test_the_diagrams_of_steel(hardening, stresses):
    one = np.ones(1)
    layer = Layer(one, one, steel.diagram(200 * GPA * one, 800 * MPA * one, 400 * MPA * one, hardening), one)
    assert [layer.stress(strain * one).item() / MPA for strain in stresses] == pytest.approx(list(stresses.values()))


def test_the_diagram_of_concrete_with_tension():
    one = np.ones(1)
    pushed, pulled = (
        concrete.three_lines(r * MPA * one, 30 * GPA * one, e * one) for r, e in ((15, 2e-3), (1.5, 1e-4))
    )
    diagram = concrete.diagram(pushed, 0.0035 * one, 0.002 * one, pulled)
    assert diagram.tension.item() == 1.5 * MPA
    stresses = {-0.003: -15, -0.00115: -12, -0.0002: -6, 0.00002: 0.6, 0.000065: 1.2, 0.00014: 1.5}
    assert [diagram.stress(strain * one).item() / MPA for strain in stresses] == pytest.approx(list(stresses.values()))


def numbers(text):
    return [float(number) for number in text.split()]


def test_the_classes_of_concrete():
    names = [f"B{number:g}" for number in numbers("10 12.5 15 20 25 30 35 40 45 50 55 60")]
    rows = {
        "strength": "6.0 7.5 8.5 11.5 14.5 17.0 19.5 22.0 25.0 27.5 30.0 33.0",
        "normative_strength": "7.5 9.5 11.0 15.0 18.5 22.0 25.5 29.0 32.0 36.0 39.5 43.0",
        "tensile_strength": "0.85 1.00 1.10 1.35 1.55 1.75 1.95 2.10 2.25 2.45 2.60 2.75",
        "modulus": "19e3 21.5e3 24e3 27.5e3 30e3 32.5e3 34.5e3 36e3 37e3 38e3 39e3 39.5e3",
        "Rbt": "0.56 0.66 0.75 0.90 1.05 1.15 1.30 1.40 1.50 1.60 1.70 1.80",
    }
    for key, row in rows.items():
        found = [
            (vars(concrete.CLASSES[name]) | {"Rbt": concrete.DESIGN_TENSILE_STRENGTHS[name]})[key] / MPA
            for name in (*names, "B22.5")
        ]
        assert found == pytest.approx([*numbers(row), np.mean(numbers(row)[3:5])]), key


def test_the_creep_of_concrete():
    rows = {
        "humid": "2.8 2.4 2.0 1.8 1.6 1.5 1.4 1.3 1.2 1.1 1.0 2.6",
        "normal": "3.9 3.4 2.8 2.5 2.3 2.1 1.9 1.8 1.6 1.5 1.4 3.65",
        "dry": "5.6 4.8 4.0 3.6 3.2 3.0 2.8 2.6 2.4 2.2 2.0 5.2",
    }
    for humidity, row in rows.items():
        found = [curvature.creep_coefficient(f"B{number}", humidity) for number in (*range(10, 61, 5), 12.5)]
        assert found == pytest.approx(numbers(row))
    assert curvature.LONG_TERM_STRAINS == {"humid": 0.0024, "normal": 0.0028, "dry": 0.0034}
    assert (curvature.SHORT_TERM_SHARE, curvature.SHORT_TERM_STRAIN) == (0.85, 0.0015)


def test_the_classes_of_steel():
    classes = [steel.CLASSES[name] for name in ("A240", "A300", "A400", "A500", "A600", "A800", "A1000", "B500")]
    rows = {
        "normative_strength": "240 300 390 500 600 800 1000 500",
        "strength": "210 270 340 435 520 695 870 415",
        "compressive_strength": "210 270 340 400 400 400 400 380",
        "long_term_compressive_strength": "210 270 340 435 470 500 500 415",
    }
    for key, row in rows.items():
        assert [getattr(own, key) / MPA for own in classes] == numbers(row), key
    assert [own.ultimate_strain for own in classes] == numbers("0.025 0.025 0.025 0.025 0.015 0.015 0.015 0.025")
    assert [own.plain for own in classes] == [True] + [False] * 7
    stirrups = {name: strength / MPA for name, strength in steel.STIRRUP_STRENGTHS.items()}
    assert stirrups == {"A240": 170, "A300": 215, "A400": 280, "A500": 300, "B500": 300}
    assert (steel.MODULUS, steel.MATERIAL_FACTOR) == (200 * GPA, 1.15)


def test_the_factors_of_a_composite():
    rows = {"indoor": "0.95 0.9 0.75 0.7", "outdoor": "0.85 0.8 0.65 0.6", "aggressive": "0.85 0.8 0.5 0.5"}
    kinds = [(fibre, form) for fibre in ("carbon", "glass") for form in ("laminate", "sheet")]
    for exposure, row in rows.items():
        assert [composite.EXPOSURE_FACTORS[exposure, *kind] for kind in kinds] == numbers(row)
    assert composite.MATERIAL_FACTORS == {"carbon": 1.2, "glass": 1.8}
    assert composite.LONG_TERM_FACTORS == {"carbon": 0.8, "glass": 0.3}
    assert composite.MOST_LAYERS == {"laminate": 3, "sheet": 5}
    assert (composite.HEAVY_PRELOAD, composite.HEAVY_PRELOAD_FACTOR, composite.GREATEST_GAIN) == (0.65, 0.9, 2)


def test_the_other_constants():
    assert (concrete.PEAK_STRAIN, concrete.TWO_LINE_PEAK_STRAIN, concrete.ULTIMATE_STRAIN) == (0.002, 0.0015, 0.0035)
    assert (concrete.TENSILE_PEAK_STRAIN, concrete.CRACKING_STRAIN) == (0.0001, 0.00015)
    assert (concrete.LONG_TERM_FACTOR, concrete.MATERIAL_FACTOR) == (0.9, 1.3)
    assert (cracks.LONG_TERM_FACTOR, cracks.PLASTICITY_FACTOR) == (1.4, 1.3)
    assert np.divide([*cracks.LIMITS, *cracks.HIGH_STRENGTH_LIMITS], MM) == pytest.approx([0.3, 0.4, 0.2, 0.3])
    assert (shear.LIVE_SHARE, shear.SHORTEST_PROJECTION, shear.LONGEST_PROJECTION) == (0.5, 1.5 / 2.5, 3)
