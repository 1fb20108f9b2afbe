"""How a strengthening system sits on a section, bonds to it and is anchored. Other code knows only this interface."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from leanstruct.codes.aci440 import anchorage, grooves
from leanstruct.codes.aci440.materials import ENVIRONMENTAL_FACTORS, debonding_strain
from leanstruct.codes.aci440.wraps import wrap_bond
from leanstruct.core import Array, Fault, Text, Values
from leanstruct.core.calculation import Step, Term
from leanstruct.core.dimensions import AREA, LENGTH, MODULUS, STRESS
from leanstruct.problems.concrete.products.grooved import in_grooves, read_grooved
from leanstruct.problems.concrete.reading import Composite
from leanstruct.problems.concrete.sheet.empirical import MM_PER_INCH, PSI_PER_MPA, constant, empirical

DEVELOPMENT = Text("Development length", "Длина анкеровки")
GROOVE_SOURCE = Text("ACI 440.2R-17, 14.3; unconfirmed", "ACI 440.2R-17, 14.3; не подтверждено")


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
    in_grooves: bool
    """Whether it lies inside the concrete, at `Composite.offset`. Only then can its face carry traffic."""
    peels: bool
    """Whether its ends must be checked for peeling. If not, it never needs a clamp."""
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

    in_grooves, peels = False, True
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


class InGrooves(StrengtheningSystem):
    """Bars and strips that are glued into grooves in the cover, by ACI 440.2R-17, 14.3."""

    in_grooves, peels = True, False
    peeling_share = np.inf
    peeling_source = GROOVE_SOURCE

    def occupied_width(self, composite: Composite) -> Array:
        edges = composite.spacing is None
        needed = grooves.occupied_width(composite.strips, composite.strip_width, composite.groove_depth, edges)
        return needed * composite.present

    def debonding_strain(self, composite: Composite, concrete_strength: Array) -> Array:
        return grooves.DEBONDING_SHARE * environmental_factor(composite.product) * listed_strain(composite.product)

    def development_step(self, composite: Composite, concrete_strength: Array) -> Step:
        own = read_grooved(composite.product)
        terms = (
            Term("A_{f1}", own.area, AREA),
            Term("E_f", composite.product["modulus"], MODULUS),
            Term("ε_{fd}", self.debonding_strain(composite, concrete_strength)),
            Term("u_f", own.perimeter, LENGTH),
            Term("τ_b", grooves.BOND_STRENGTH, STRESS),
        )
        length = Term("l_{db}", self.development_length(composite, concrete_strength), LENGTH)
        formula = "A_{f1} E_f ε_{fd} / (u_f τ_b)"
        return Step(
            DEVELOPMENT,
            length,
            formula,
            terms,
            source=GROOVE_SOURCE,
            flag="unconfirmed",
            code_value="groove_development",
        )

    def development_length(self, composite: Composite, concrete_strength: Array) -> Array:
        own, strain = read_grooved(composite.product), self.debonding_strain(composite, concrete_strength)
        return grooves.development_length(own.area, own.perimeter, composite.product["modulus"], strain)

    def clamp(self, force: Array, sheet: ClampSheet, concrete_strength: Array) -> tuple[Array, Array]:
        return np.zeros_like(force), np.ones(1)


BONDED_STRIPS, IN_GROOVES = BondedStrips(), InGrooves()


def system_of(product: Values) -> StrengtheningSystem:
    """Return the system by which a product is laid."""
    return IN_GROOVES if in_grooves(product) else BONDED_STRIPS


def environmental_factor(product: Values, table: str = "composite") -> Array:
    """Return the factor CE of ACI 440.2R for a product: as the study sets it, or for the exposure in that table."""
    study = product.whole
    if "factors.environment" in study:
        return study["factors.environment"]
    return np.array([ENVIRONMENTAL_FACTORS[study.option(f"{table}.exposure")][product.option("fibre")]])


def listed_strain(product: Values) -> Array:
    """Return the rupture strain ε*fu as the maker gives it, or else as strength over modulus."""
    return product.get_or("rupture_strain", product["strength"] / product["modulus"])


def mixed_systems(products: Iterable[Values], path: str) -> Fault | None:
    """Return the fault, at this path, of products that belong to different makers' systems, if these do."""
    names = {
        product.option("system").strip().casefold(): product.option("system")
        for product in products
        if "system" in product
    }
    if len(names) < 2:
        return None
    cause = Text(
        'one member takes one system, and these products belong to "{first}" and "{second}"',
        "на одном элементе применяется одна система, а эти материалы относятся к «{first}» и «{second}»",
    )
    first, second, *_ = (name[:60] for name in names.values())
    remedy = Text("Choose products of one system", "Выберите материалы одной системы")
    return Fault(path, cause.format(first=first, second=second), remedy)
