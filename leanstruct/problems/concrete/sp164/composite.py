"""The design strength Rf of the study's composite."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.sp164 import composite as code
from leanstruct.core import Array, Fault, Text, Values
from leanstruct.problems.concrete.confirmed.reading import confirmation
from leanstruct.problems.concrete.confirmed.rules import exposure_name
from leanstruct.problems.concrete.conflicts import NO_EXPOSURE
from leanstruct.problems.concrete.reading import GivenSection, only_long_term


@dataclass(frozen=True)
class Factors:
    """The steps of formulas 5.1 to 5.3."""

    material: Array
    exposure: Array
    ultimate_strain: Array
    bond: Array
    duration: Array | None
    unconfirmed: bool
    """Whether no source confirmed the exposure factor."""
    name: str
    """The name under which an office can confirm or replace it."""


@dataclass(frozen=True)
class CompositeStrength:
    design: Array
    short_term: Array
    """The same unless only long-term loads act. It limits the strain under the full service forces."""
    debonding_strain: Array
    factors: Factors | None = None
    """None if the study gives Rf itself."""


def read_strength(values: Values, section: GivenSection, concrete_strength: Array) -> CompositeStrength:
    composite = section.composite
    product, given = composite.product, values.table("factors")
    debonding = code.debonding_strain(concrete_strength, product["modulus"], composite.thickness)
    if "design_strength" in product:
        return CompositeStrength(product["design_strength"], product["design_strength"], debonding)
    normative, fibre, form = product["strength"], product.option("fibre"), product.option("form")
    setting = values.option("composite.exposure") if "composite.exposure" in values else ""
    # NaN is never used: `missing_for_strength` refuses a study that lacks a factor which the code does not list.
    material = given.get_or("gamma_f", code.MATERIAL_FACTORS.get(fibre, np.nan))
    name, listed = exposure_name(setting, fibre, form), code.EXPOSURE_FACTORS.get((setting, fibre, form), np.nan)
    of_office = confirmation(values, name)
    exposure = given.get_or("gamma_f1", of_office.get_or("value", listed) if of_office else listed)
    ultimate = code.design_strength(normative, material, exposure, 1.0) / product["modulus"]
    bond = given.get_or("gamma_f2", code.bond_factor(debonding, ultimate))
    design = short_term = code.design_strength(normative, material, exposure, bond)
    duration = None
    if section.long_term:
        least = min(code.LONG_TERM_FACTORS.values())
        duration = given.get_or("gamma_f3", code.LONG_TERM_FACTORS.get(fibre, least))
        design = code.long_term_strength(normative, exposure, bond, duration)
    unconfirmed = (setting, fibre, form) not in code.CONFIRMED_EXPOSURE_FACTORS and "gamma_f1" not in given
    factors = Factors(material, exposure, ultimate, bond, duration, unconfirmed, name)
    return CompositeStrength(design, short_term, debonding, factors)


def missing_for_strength(values: Values, product: Values) -> Iterator[Fault]:
    given = values.table("factors")
    if "design_strength" in product:
        return
    if "strength" not in product:
        yield Fault(
            product.path("strength"),
            Text("this input is missing", "параметр не задан"),
            Text(
                "Give the normative strength, or design_strength",
                "Задайте нормативное сопротивление или design_strength",
            ),
        )
    if "composite.exposure" not in values and "gamma_f1" not in given:
        yield NO_EXPOSURE
    needed = ["gamma_f", "gamma_f1", "gamma_f3"] if only_long_term(values) else ["gamma_f", "gamma_f1"]
    if product.option("fibre") not in code.MATERIAL_FACTORS and not all(key in given for key in needed):
        remedy = Text(
            "Give design_strength, or {factors} in [factors]", "Задайте design_strength либо {factors} в [factors]"
        ).format(factors=Text(" and ", " и ").join(needed))
        yield Fault(
            product.path("fibre"),
            Text(
                "the factors of SP 164 are known for carbon and glass only",
                "коэффициенты СП 164 известны только для углеродных и стеклянных волокон",
            ),
            remedy,
        )
