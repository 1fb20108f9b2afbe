"""Distributions that engineers use. Each gives the mean and the standard deviation about a study's value."""

import numpy as np

from leanstruct.mechanics.arrays import Array

_CLASSES = np.array([15.0, 25, 35, 45])
_MEDIANS = np.array([30.0, 38, 47, 54])
_LOG_DEVIATIONS = np.array([0.19, 0.16, 0.12, 0.10])


def concrete_strength(characteristic: Array) -> tuple[Array, Array]:
    """Return the mean and the standard deviation, in Pa, of the lognormal strength of concrete in a structure.

    It is 0.8 fc^0.96 in MPa under lasting load, where fc is the strength of cylinders. JCSS Probabilistic Model Code,
    concrete. Beyond C15 to C45 the nearest class gives the ratio of the median to the `characteristic` strength.
    """
    given = characteristic / 1e6
    cylinder = given * np.interp(given, _CLASSES, _MEDIANS / _CLASSES)
    spread = 0.96 * np.interp(given, _CLASSES, _LOG_DEVIATIONS)
    mean = 0.8e6 * cylinder**0.96 * np.exp(spread**2 / 2)
    return mean, mean * np.sqrt(np.expm1(spread**2))


def bar_strength(nominal: Array) -> tuple[Array, Array]:
    """Return the mean and the standard deviation, in Pa, of the normally distributed yield strength of bars.

    JCSS Probabilistic Model Code, reinforcing steel.
    """
    return nominal + 60e6, np.full_like(nominal, 30e6)


def concrete_size(nominal: Array) -> tuple[Array, Array]:
    """Return the mean and the standard deviation, in m, of a normally distributed size of a concrete section.

    JCSS Probabilistic Model Code, dimensions.
    """
    return nominal, np.minimum(0.004 + 0.006 * nominal, 0.010)


def bar_position(nominal: Array) -> tuple[Array, Array]:
    """Return the mean and the standard deviation, in m, of the normally distributed offset of a row of bars.

    The deviation is that of the effective depth. JCSS Probabilistic Model Code, dimensions.
    """
    return nominal, np.full_like(nominal, 0.010)


def proportional(bias: float, cov: float, nominal: Array) -> tuple[Array, Array]:
    """Return a mean of `bias` times `nominal`, and the standard deviation for the coefficient of variation `cov`.

    Both have the unit of `nominal`. The caller cites the source of the two ratios.
    """
    return bias * nominal, cov * bias * np.abs(nominal)
