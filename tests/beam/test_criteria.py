"""The six criteria as plain functions."""

import math

import numpy as np
import pytest

from leanstruct.constraints.strength import CRITERIA, Strength, balandin, energy, principal_stresses, schleicher
from tests.beam.beams import FOAM, random_beam, responses
from tests.beam.scan import criteria

RT, RC, MU = 1.2, 4.0, 0.2
FOAM_STRENGTH = Strength(RT, RC, MU)
SIGMA, TAU = np.random.default_rng(0).normal(size=(2, 200))
PURE_SHEAR = {
    "max-stress": RT,
    "max-strain": RT / (1 + MU),
    "max-shear": RT / 2,
    "energy": RT / math.sqrt(3),
    "schleicher": math.sqrt(RC * RT / (2 * (1 + MU))),
    "balandin": math.sqrt(RC * RT / 3),
}


@pytest.mark.parametrize("name", CRITERIA)
def test_the_limits_in_tension_compression_and_shear(name):
    sigma, tau = np.array([RT, -RC, 0, 0]), np.array([0, 0, PURE_SHEAR[name], -PURE_SHEAR[name]])
    assert CRITERIA[name](sigma, tau, FOAM_STRENGTH) == pytest.approx(np.ones(4))
    assert CRITERIA[name](0, 0, FOAM_STRENGTH) == 0


@pytest.mark.parametrize("name", CRITERIA)
@pytest.mark.parametrize("material", [(RT, RC, MU), (RC, RT, 0.5)])
def test_each_is_its_printed_formula(name, material):
    printed = criteria(SIGMA, TAU, SIGMA > 0, *material)[CRITERIA[name].key]
    assert CRITERIA[name](SIGMA, TAU, Strength(*material)) == pytest.approx(printed)


@pytest.mark.parametrize(("criterion", "weight"), [(schleicher, 2 * (1 + MU)), (balandin, 3)])
def test_stresses_divided_by_the_utilisation_lie_on_the_paraboloid(criterion, weight):
    u = criterion(SIGMA, TAU, FOAM_STRENGTH)
    assert (SIGMA**2 + weight * TAU**2) / u**2 + (RC - RT) * SIGMA / u == pytest.approx(np.full(200, RC * RT))


def test_with_equal_strengths_balandin_is_the_energy_criterion():
    even = Strength(RC, RC, MU)
    assert balandin(SIGMA, TAU, even) == pytest.approx(energy(SIGMA, TAU, even))
    for seed in range(5):
        found = responses(random_beam(seed) | {"filler": FOAM | {"strength_tension": 4e6}})
        assert found["utilization_balandin"] == pytest.approx(found["utilization_energy"])


@pytest.mark.parametrize("name", CRITERIA)
def test_an_undefined_stress_never_passes(name):
    assert np.isnan(CRITERIA[name](np.array([np.nan, 1]), np.array([1, np.nan]), FOAM_STRENGTH)).all()


def test_principal_stresses():
    assert principal_stresses(np.array(6.0), np.array(4.0)) == (8, -2)
