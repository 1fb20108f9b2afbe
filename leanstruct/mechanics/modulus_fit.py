"""Least-squares fits of the modulus of a porous material to measured pairs.

In every function `porosity` and `modulus` have shape (pairs,), and the modulus is in Pa.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from leanstruct.mechanics.arrays import Array


@dataclass(frozen=True)
class LawFit:
    """E = solid · exp(−decay · x), where x is a function of the porosity that the law sets."""

    solid: float
    decay: float
    fitted: Array
    critical: float = 1.0


def fit_polynomial(porosity: Array, modulus: Array, degree: int) -> Polynomial:
    """Return the polynomial of this degree that fits the modulus best, with its coefficients in rising powers."""
    return Polynomial.fit(porosity, modulus, degree).convert()


def fit_spriggs(porosity: Array, modulus: Array) -> LawFit:
    """Fit Spriggs's law, E = E0 exp(−bP)."""
    return _fit_logarithm(porosity, modulus, 1.0)


def fit_power(porosity: Array, modulus: Array, critical: float = 1.0) -> LawFit:
    """Fit E = E0 (1 − P/Pc)^n with the known `critical` porosity Pc. With Pc = 1 it is Gibson and Ashby's law."""
    return _fit_logarithm(-np.log1p(-porosity / critical), modulus, critical)


def fit_phani_niyogi(porosity: Array, modulus: Array) -> LawFit:
    """Fit Phani and Niyogi's law, E = E0 (1 − P/Pc)^n, with Pc between the largest measured porosity and 1."""
    from scipy.optimize import minimize_scalar

    def misfit(critical: float) -> float:
        return float(np.sum(np.log(fit_power(porosity, modulus, critical).fitted / modulus) ** 2))

    lowest = porosity.max() + 1e-3 * (1 - porosity.max())
    best = minimize_scalar(misfit, bounds=(lowest, 1), method="bounded", options={"xatol": 1e-10})
    return fit_power(porosity, modulus, min(float(best.x), 1.0, key=misfit))


def _fit_logarithm(x: Array, modulus: Array, critical: float) -> LawFit:
    """Fit a straight line through ln E, which weighs every pair by its relative error."""
    line = fit_polynomial(x, np.log(modulus), 1)
    return LawFit(float(np.exp(line(0))), float(line(0) - line(1)), np.exp(line(x)), critical)
