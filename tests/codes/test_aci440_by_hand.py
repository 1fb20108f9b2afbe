"""Every rule and constant of ACI 318 and ACI 440.2R against a value worked by hand, on each side of each limit."""

import numpy as np
import pytest

from leanstruct.codes.aci440 import anchorage, deflection, flexure, materials, shear, wraps
from leanstruct.mechanics.deformation.diagrams import elastic_plastic
from leanstruct.mechanics.deformation.section import Forces, Layer, Section
from leanstruct.mechanics.outline import rectangle
from tests.codes.by_hand import GPA, KN, MM, MPA, assert_worked, name_of

WORKED = [
    # √(2 · 200,000/√25) = 282.84 mm
    (anchorage.development_length, (2 * MM, 200 * GPA, 25 * MPA), 282.843 * MM),
    # 0.62 · 5 MPa · 0.0054 m⁴/0.3 m
    (anchorage.cracking_moment, (25 * MPA, 0.0054, 0.3), 55.8 * KN),
    (anchorage.past_inflection, (550 * MM,), 275 * MM),
    (anchorage.past_inflection, (200 * MM,), 150 * MM),
    # 230 kN/(230 GPa · 0.2 · 0.01)
    (anchorage.clamp_area, (230 * KN, 230 * GPA, 0.2, 0.01), 500 * MM**2),
    # 2 + (10 − 2) (30/60)³, and 2/(1 − (20/60)² (1 − 2/10))
    (deflection.effective_inertia, ("2014", 10, 2, 30, 60), 3.0),
    (deflection.effective_inertia, ("2019", 10, 2, 30, 60), 90 / 41),
    (deflection.effective_inertia, ("2014", 10, 2, 30, 29), 10),
    (deflection.effective_inertia, ("2019", 10, 2, 30, 19), 10),
    (deflection.effective_inertia, ("2019", 10, 2, 30, 0), 10),
    (deflection.effective_inertia, ("2014", 10, 12, 30, 60), 10),
    (deflection.effective_inertia, ("2014", 10, 12, 30, 20), 10),
    (deflection.long_term_factor, (0.005,), 1.6),
    (flexure.strength_reduction, (0.001, 0.002), 0.65),
    (flexure.strength_reduction, (0.0032, 0.002), 0.75),
    (flexure.strength_reduction, (0.008, 0.002), 0.90),
    (flexure.strength_reduction, (0.0055, 0.006), 0.65),
    (flexure.design_moment, (0.9, 400, 100, 0.85), 436.5),
    (flexure.least_bare_moment, (100, 200, False), 260),
    (flexure.least_bare_moment, (100, 200, True), 310),
    (flexure.greatest_overhang, (100 * MM,), 800 * MM),
    (flexure.factored_moment, (100, 10), 140),
    (flexure.factored_moment, (-100, -150), -360),
    (materials.concrete_modulus, (25 * MPA,), 23.5 * GPA),
    (materials.peak_strain, (25 * MPA, 25 * GPA), 0.0017),
    # 0.41 √(40/(200,000 · 2))
    (materials.debonding_strain, (40 * MPA, 200 * GPA, 2 * MM), 0.0041),
    (materials.rupture_limit, (0.01, 3000 * MPA, 200 * GPA), 0.009),
    (materials.rupture_limit, (0.02, 3000 * MPA, 200 * GPA), 0.015),
    # The web is 300 × 500 mm, so that 1 MPa over it is 150 kN.
    (shear.concrete_shear_2014, (25 * MPA, 0.3, 0.5), 0.17 * 5 * 150 * KN),
    (shear.concrete_shear_2014, (81 * MPA, 0.3, 0.5), 0.17 * 8.3 * 150 * KN),
    (shear.concrete_shear_2019, (25 * MPA, 0.3, 0.5, 0.008, True), 0.17 * 5 * 150 * KN),
    (shear.concrete_shear_2019, (25 * MPA, 0.3, 0.5, 0.027, True), 0.198 * 5 * 150 * KN),
    (shear.concrete_shear_2019, (25 * MPA, 0.3, 0.5, 0.008, False), 0.816497 * 0.132 * 5 * 150 * KN),
    (shear.concrete_shear_2019, (81 * MPA, 0.3, 0.5, 0.343, True), 0.42 * 8.3 * 150 * KN),
    (shear.size_factor, (1750 * MM,), 0.5),
    (shear.size_factor, (200 * MM,), 1.0),
    (shear.least_stirrups, (25 * MPA, 0.3), 105 * KN),
    (shear.least_stirrups, (49 * MPA, 0.3), 130.2 * KN),
    (shear.greatest_reinforcement_shear, (25 * MPA, 0.3, 0.5), 495 * KN),
    # The spacing is halved above 0.33 · 5 · 150 = 247.5 kN.
    (shear.greatest_spacing, (25 * MPA, 0.3, 0.5, 247 * KN), 250 * MM),
    (shear.greatest_spacing, (25 * MPA, 0.3, 0.5, 248 * KN), 125 * MM),
    (shear.greatest_spacing, (25 * MPA, 0.3, 1.5, 0), 600 * MM),
    # 2 · 0.5 mm · 0.4 · 800 MPa · (sin α + cos α) · 400 mm
    (wraps.wrap_shear, (0.5 * MM, 0.4, 800 * MPA, 0.4, np.pi / 2), 128 * KN),
    (wraps.wrap_shear, (0.5 * MM, 0.4, 800 * MPA, 0.4, np.pi / 3), 128 * 1.366025 * KN),
]


@pytest.mark.parametrize("worked", WORKED, ids=name_of)
def test_a_rule(worked):
    assert_worked(*worked)


@pytest.mark.parametrize(
    ("scheme", "rupture", "depth", "scheme_factor", "share", "strain"),
    [
        ("u", 0.015, 200, 0.853335, 1.3225 * 0.853335 * 29.333 / 178.5, 0.00278179),
        ("sides", 0.015, 200, 0.706670, 1.3225 * 0.706670 * 29.333 / 178.5, 0.00230368),
        ("sides", 0.015, 50, 0, 0, 0),
        ("u", 0.002, 200, 0.853335, 0.75, 0.0015),
        ("full", 0.015, 200, 1, 0.75, 0.004),
        ("full", 0.004, 200, 1, 0.75, 0.003),
    ],
)
def test_the_bond_of_a_wrap(scheme, rupture, depth, scheme_factor, share, strain):
    """With t Ef = 100,000 N/mm, Le = 23,300/10^2.9 = 29.333 mm; with f'c = 27 · 1.15³ MPa, k1 = 1.3225."""
    numbers = 0.5 * MM, 200 * GPA, rupture, 27 * 1.15**3 * MPA, depth * MM
    bond = wraps.wrap_bond(scheme, *map(np.atleast_1d, numbers))
    found = bond.length, bond.concrete_factor, bond.scheme_factor, bond.share, bond.strain
    assert np.concatenate(found) == pytest.approx([29.333 * MM, 1.3225, scheme_factor, share, strain], rel=1e-5)


def test_the_concrete_follows_one_parabola_to_crushing():
    concrete = materials.concrete_diagram(np.array([20 * MPA]), np.array([17 * GPA]))
    stresses = [-concrete.stress(np.array([-strain])).item() / MPA for strain in (0.001, 0.002, 0.003)]
    assert stresses == pytest.approx([15, 20, 15])
    assert (concrete.crushing.tolist(), concrete.squashing.tolist()) == ([0.003], pytest.approx([0.002]))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("nominal", "phi"), [(False, 0.65 + 0.25 * (0.0045 - 0.002) / 0.003), (True, 1)])
def test_the_design_strength_of_a_strengthened_section(sign, nominal, phi):
    """The areas balance a neutral axis 200 mm deep when the concrete crushes, with its peak at 0.002.

    The parabola then has a mean stress of 0.75 f'c and its resultant at 5/12 of that depth: 900 kN at 83.33 mm.
    The bars at 500 mm yield with 690 kN, and the composite at 600 mm has a strain of 0.006 − 0.001 and 210 kN.
    """
    one, top = np.ones(1), np.array([sign < 0])
    steel = elastic_plastic(200 * GPA * one, 400 * MPA * one, 400 * MPA * one)
    bars = Layer((0.3 - sign * 0.2) * one, 1725 * MM**2 * one, steel, np.inf * one)
    bare = Section(rectangle(0.3 * one, 0.6 * one), materials.concrete_diagram(20 * MPA * one, 17 * GPA * one), [bars])
    section = bare.strengthened(top, 210 * MM**2 * one, 200 * GPA * one, 0.01 * one, 0.001 * one)
    forces = Forces(0 * one, sign * np.array([[200 * KN], [0.5]]))
    found = flexure.flexural_strength(section, [0.002 * one], forces, 0.85 * one, nominal)
    moments = 690 * KN * (0.5 - 0.2 * 5 / 12), 210 * KN * (0.6 - 0.2 * 5 / 12)
    strength = phi * (moments[0] + 0.85 * moments[1])
    assert [found.steel_moment[0, 0], found.composite_moment[0, 0]] == pytest.approx(sign * np.array(moments))
    assert found.factor.ravel() == pytest.approx([strength / (200 * KN), 2 * strength])


def test_moments_of_both_signs_get_their_own_limit_states():
    one = np.ones(1)
    steel = elastic_plastic(200 * GPA * one, 400 * MPA * one, 400 * MPA * one)
    bars = Layer(0.1 * one, 1125 * MM**2 * one, steel, np.inf * one)
    section = Section(
        rectangle(0.3 * one, 0.6 * one), materials.concrete_diagram(20 * MPA * one, 17 * GPA * one), [bars]
    )

    def factors(*moments):
        return flexure.flexural_strength(
            section, [0.002 * one], Forces(0 * one, np.array(moments) * KN)
        ).factor.tolist()

    # 450 kN needs 100 mm of concrete, so the lever is 500 − 41.67 mm.
    assert factors(100) == pytest.approx([0.9 * 4.5 * (0.5 - 0.1 * 5 / 12)])
    assert factors(100, 100, -20) == pytest.approx(factors(100, 100) + factors(-20))


@pytest.mark.parametrize("sign", [1, -1])
def test_phi_follows_the_outermost_stretched_bars(sign):
    """A neutral axis 200 mm deep strains bars at 500 mm by 0.0045, and bars at 400 mm by 0.003. Both yield."""
    one = np.ones(1)
    steel = elastic_plastic(200 * GPA * one, 400 * MPA * one, 400 * MPA * one)
    bars = [Layer((0.3 - sign * arm) * one, 1125 * MM**2 * one, steel, np.inf * one) for arm in (0.1, 0.2)]
    section = Section(rectangle(0.3 * one, 0.6 * one), materials.concrete_diagram(20 * MPA * one, 17 * GPA * one), bars)
    found = flexure.flexural_strength(section, [0.0025 * one, 0.002 * one], Forces(0 * one, sign * 100 * KN * one))
    phi = 0.65 + 0.25 * (0.0045 - 0.002) / 0.003
    assert [found.steel_strain.item(), found.phi.item()] == pytest.approx([0.0045, phi])
    assert found.factor.item() == pytest.approx(phi * 9 * (0.45 - 0.2 * 5 / 12))


def test_the_constants():
    assert {
        exposure: dict(zip(("carbon", "glass", "aramid"), row, strict=True))
        for exposure, row in (
            ("indoor", (0.95, 0.75, 0.85)),
            ("outdoor", (0.85, 0.65, 0.75)),
            ("aggressive", (0.85, 0.50, 0.70)),
        )
    } == materials.ENVIRONMENTAL_FACTORS
    assert (materials.CRUSHING_STRAIN, materials.STEEL_MODULUS) == (0.003, 200 * GPA)
    assert (flexure.STEEL_SERVICE_SHARE, flexure.CONCRETE_SERVICE_SHARE) == (0.8, 0.6)
    assert flexure.COMPOSITE_SERVICE_SHARES == {"carbon": 0.55, "glass": 0.2, "aramid": 0.3}
    assert (flexure.COMPOSITE_REDUCTION, flexure.WEAKEST_SUBSTRATE) == (0.85, 17 * MPA)
    assert (shear.REDUCTION, shear.GREATEST_STIRRUP_STRENGTH) == (0.75, 420 * MPA)
    assert wraps.REDUCTIONS == {"full": 0.95, "u": 0.85, "sides": 0.85}
    assert (anchorage.STEP, anchorage.PEELING_SHARE) == (150 * MM, 0.67)
