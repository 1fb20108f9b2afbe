"""Six strength criteria for a material that is stronger one way than the other, under one normal and one shear stress.

Each is called as `balandin(sigma, tau, strength)`, with arrays that broadcast and tension positive. It returns the
utilisation, which is proportional to the load. A point with σ = 0 belongs to both the tension and the compression zone.
The principal stresses are σ1, σ3 = σ/2 ± √(σ²/4 + τ²).
"""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Check, Text
from leanstruct.mechanics.cone import Cone


@dataclass(frozen=True)
class Strength:
    """Both strengths are positive, and Poisson's ratio is not negative."""

    tension: Array | float
    compression: Array | float
    poisson: Array | float


Cones = Callable[[Array, Array, Array], Sequence[Cone]]


@dataclass(frozen=True)
class Criterion:
    name: str
    """As a study names it."""
    label: Text
    formula: str
    """For the tension zone, in the notation of a calculation sheet."""
    compression_formula: str
    build: Cones

    def __call__(self, sigma: Array | float, tau: Array | float, strength: Strength) -> Array:
        normal, shear = np.asarray(sigma, dtype=float), np.asarray(tau, dtype=float)
        parts = (np.where(cone.zone * normal < 0, 0.0, cone(normal, shear)) for cone in self.cones(strength))
        return functools.reduce(np.maximum, parts)

    @property
    def key(self) -> str:
        """As checks and responses name it."""
        return self.name.replace("-", "_")

    def cones(self, strength: Strength) -> Sequence[Cone]:
        """The criterion is the greatest of these, a form in which its peak over a section can be found exactly."""
        return self.build(*(np.asarray(x, float) for x in (strength.tension, strength.compression, strength.poisson)))

    def check(self, utilization: Array) -> Check:
        formulas = "; ".join(dict.fromkeys([self.formula, self.compression_formula]))
        return Check(self.key, self.label, Text(formulas), utilization)


def _max_stress(rt: Array, rc: Array, _: Array) -> list[Cone]:
    """max(σ1/Rt, −σ3/Rc), in either zone."""
    return [Cone(0.5 / rt, 0.5 / rt, 1 / rt), Cone(-0.5 / rc, 0.5 / rc, 1 / rc)]


def _max_strain(rt: Array, rc: Array, poisson: Array) -> list[Cone]:
    """(σ1 − μσ3)/Rt in the tension zone; (μσ1 − σ3)/Rc in the compression zone."""
    mean, radius = (1 - poisson) / 2, (1 + poisson) / 2
    return [Cone(mean / rt, radius / rt, 2 * radius / rt, 1), Cone(-mean / rc, radius / rc, 2 * radius / rc, -1)]


def _by_zone(rt: Array, rc: Array, weight: float) -> list[Cone]:
    """√(σ² + weight·τ²)/R, where R is Rt in the tension zone and Rc in the compression zone."""
    return [Cone(0 * rt, 1 / rt, weight**0.5 / rt, 1), Cone(0 * rc, 1 / rc, weight**0.5 / rc, -1)]


def _paraboloid(rt: Array, rc: Array, weight: Array | float) -> list[Cone]:
    """The positive root u of (σ² + weight·τ²)/u² + (Rc − Rt) σ/u = Rc Rt."""
    return [Cone((rc - rt) / (2 * rc * rt), (rc + rt) / (2 * rc * rt), np.sqrt(weight / (rc * rt)))]


_PRINCIPAL = "max(σ_1/R_t, −σ_3/R_c)"
_ROOT = "[(R_c − R_t)·σ + √((R_c + R_t)²·σ² + {}·R_c·R_t·τ²)]/(2·R_c·R_t)"

max_stress = Criterion(
    "max-stress",
    Text("Greatest normal stress", "Наибольшие нормальные напряжения"),
    _PRINCIPAL,
    _PRINCIPAL,
    _max_stress,
)
max_strain = Criterion(
    "max-strain",
    Text("Greatest linear strain", "Наибольшие линейные деформации"),
    "(σ_1 − μ·σ_3)/R_t",
    "(μ·σ_1 − σ_3)/R_c",
    _max_strain,
)
max_shear = Criterion(
    "max-shear",
    Text("Greatest shear stress", "Наибольшие касательные напряжения"),
    "√(σ² + 4·τ²)/R_t",
    "√(σ² + 4·τ²)/R_c",
    lambda rt, rc, _: _by_zone(rt, rc, 4),
)
energy = Criterion(
    "energy",
    Text("Energy criterion", "Энергетическая теория"),
    "√(σ² + 3·τ²)/R_t",
    "√(σ² + 3·τ²)/R_c",
    lambda rt, rc, _: _by_zone(rt, rc, 3),
)
schleicher = Criterion(
    "schleicher",
    Text("Schleicher's criterion", "Критерий Шлейхера"),
    _ROOT.format("8·(1 + μ)"),
    _ROOT.format("8·(1 + μ)"),
    lambda rt, rc, poisson: _paraboloid(rt, rc, 2 * (1 + poisson)),
)
balandin = Criterion(
    "balandin",
    Text("Balandin's criterion", "Критерий Баландина"),
    _ROOT.format(12),
    _ROOT.format(12),
    lambda rt, rc, _: _paraboloid(rt, rc, 3),
)

CRITERIA = {c.name: c for c in (max_stress, max_strain, max_shear, energy, schleicher, balandin)}


def principal_stresses(sigma: Array, tau: Array) -> tuple[Array, Array]:
    """σ1 and σ3."""
    radius = np.hypot(sigma / 2, tau)
    return sigma / 2 + radius, sigma / 2 - radius
