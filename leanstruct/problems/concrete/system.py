"""How a strengthening system sits on a section, bonds to it and is anchored. Other code knows only this interface."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from leanstruct.codes.aci440 import anchorage
from leanstruct.codes.aci440.materials import debonding_strain
from leanstruct.codes.aci440.wraps import wrap_bond
from leanstruct.core import Array, Text, Values
from leanstruct.core.calculation import Step, Term
from leanstruct.core.dimensions import LENGTH, MODULUS, STRESS
from leanstruct.problems.concrete.reading import Composite
from leanstruct.problems.concrete.sheet.empirical import MM_PER_INCH, PSI_PER_MPA, constant, empirical

DEVELOPMENT = Text("Development length", "Длина анкеровки")


@dataclass(frozen=True)
class ClampSheet:
    """The sheet that a clamp would be made of, in SI units."""

    thickness: Array
    """The thickness of all its plies together."""
    modulus: Array
    rupture_strain: Array
    bonded_depth: Array
    """dfv, the height of a leg above the tension bars."""


class StrengtheningSystem(ABC):
    peeling_share: float
    """The share of the concrete's shear strength above which an end needs a clamp."""
    peeling_source: Text

    @abstractmethod
    def occupied_width(self, composite: Composite) -> Array:
        """Return the width of the face, in m, that the composite needs."""

    @abstractmethod
    def debonding_strain(self, composite: Composite, concrete_strength: Array) -> Array:
        """Return the strain εfd of ACI 440.2R at which it debonds, for f'c in Pa."""

    @abstractmethod
    def development_step(self, composite: Composite, concrete_strength: Array) -> Step:
        """Return the line of the calculation sheet that gives the development length."""

    @abstractmethod
    def development_length(self, composite: Composite, concrete_strength: Array) -> Array:
        """Return the length in m over which the composite takes up its force, for f'c in Pa."""

    @abstractmethod
    def clamp(self, force: Array, sheet: ClampSheet, concrete_strength: Array) -> tuple[Array, Array]:
        """Return the area in m² of a clamp for an end with this force in N, and the bond factor κv of its sheet."""


class BondedStrips(StrengtheningSystem):
    """Sheets and laminates bonded to the surface, by ACI 440.2R-17, 14.1. Both codes anchor them so."""

    peeling_share = anchorage.PEELING_SHARE
    peeling_source = Text("ACI 440.2R-17, 14.1; unconfirmed", "ACI 440.2R-17, 14.1; не подтверждено")

    def occupied_width(self, composite: Composite) -> Array:
        return composite.width

    def debonding_strain(self, composite: Composite, concrete_strength: Array) -> Array:
        return debonding_strain(concrete_strength, composite.product["modulus"], composite.thickness)

    def development_step(self, composite: Composite, concrete_strength: Array) -> Step:
        terms = (
            Term("t", composite.thickness, LENGTH),
            Term("E_f", composite.product["modulus"], MODULUS),
            Term("f'_c", concrete_strength, STRESS),
        )
        length = Term("l_{df}", self.development_length(composite, concrete_strength), LENGTH)
        us = f"{constant((MM_PER_INCH * PSI_PER_MPA**0.5) ** -0.5)} √(t E_f / √f'_c)"
        return Step(DEVELOPMENT, length, "√(t E_f / √f'_c)", [*map(empirical, terms)], us_formula=us)

    def development_length(self, composite: Composite, concrete_strength: Array) -> Array:
        return anchorage.development_length(composite.thickness, composite.product["modulus"], concrete_strength)

    def clamp(self, force: Array, sheet: ClampSheet, concrete_strength: Array) -> tuple[Array, Array]:
        modulus, strain = sheet.modulus, sheet.rupture_strain
        share = wrap_bond("u", sheet.thickness, modulus, strain, concrete_strength, sheet.bonded_depth).share
        return anchorage.clamp_area(force, modulus, share, strain), share


BONDED_STRIPS = BondedStrips()


def system_of(product: Values) -> StrengtheningSystem:
    """Return the system by which a product is laid."""
    return BONDED_STRIPS
