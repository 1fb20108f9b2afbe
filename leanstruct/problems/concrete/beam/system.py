"""How a strengthening system is anchored in a beam. The shared code of the beam knows only this interface."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from leanstruct.codes.aci440 import anchorage
from leanstruct.codes.aci440.wraps import wrap_bond
from leanstruct.core import Array, Text
from leanstruct.problems.concrete.reading import Composite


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
    def development_length(self, composite: Composite, concrete_strength: Array) -> Array:
        """Return the length in m over which the composite takes up its force, for f'c in Pa."""

    @abstractmethod
    def clamp(self, force: Array, sheet: ClampSheet, concrete_strength: Array) -> tuple[Array, Array]:
        """Return the area in m² of a clamp for an end with this force in N, and the bond factor κv of its sheet."""


class BondedStrips(StrengtheningSystem):
    """Sheets and laminates bonded to the surface, by ACI 440.2R-17, 14.1. Both codes anchor them so."""

    peeling_share = anchorage.PEELING_SHARE
    peeling_source = Text("ACI 440.2R-17, 14.1; unconfirmed", "ACI 440.2R-17, 14.1; не подтверждено")

    def development_length(self, composite: Composite, concrete_strength: Array) -> Array:
        return anchorage.development_length(composite.thickness, composite.product["modulus"], concrete_strength)

    def clamp(self, force: Array, sheet: ClampSheet, concrete_strength: Array) -> tuple[Array, Array]:
        modulus, strain = sheet.modulus, sheet.rupture_strain
        share = wrap_bond("u", sheet.thickness, modulus, strain, concrete_strength, sheet.bonded_depth).share
        return anchorage.clamp_area(force, modulus, share, strain), share
