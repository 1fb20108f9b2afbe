"""Formulas of the codes that hold in set units only: MPa and mm, or with converted constants psi and inches."""

from dataclasses import replace

from leanstruct.core.calculation import Term
from leanstruct.core.dimensions import INCH, MODULUS, PRESSURE, STRESS

PSI_PER_MPA = STRESS.si.size / PRESSURE.us.size
MM_PER_INCH = 1000 * INCH
_STRESS = replace(STRESS, us=PRESSURE.us)


def empirical(term: Term) -> Term:
    """A stress or a modulus in MPa or psi. Any other term stays as it is."""
    return replace(term, dimension=_STRESS) if term.dimension in (STRESS, MODULUS) else term


def constant(value: float) -> str:
    """To four digits, with no exponent."""
    return f"{float(f'{value:.4g}'):g}"


def root_factor(factor: float) -> str:
    """The factor on √f'c in psi that gives the same stress as this one in MPa."""
    return constant(factor * PSI_PER_MPA**0.5)
