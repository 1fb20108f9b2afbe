"""The loading path of a shallow parabolic arch under a uniform load, solved exactly.

With the half-span l and the radius of gyration r, everything is free of units:

    thrust z = N l²/EI     load Q = q l⁴/(EI r)     rise λ = 2f/r     sag a = (mean deflection)/r

For a given thrust the deflected shape is closed-form, and its stiffness K(z) is (Q − λz)/a. The mean square slope is
−K′a², so that the ends stay apart if z = λa + K′a²/2. That quadratic has a rising branch, on which the thrust grows
with the load, and beyond the greatest thrust a falling one.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from leanstruct.mechanics.arrays import Array, Mask
from leanstruct.mechanics.roots import bracketed_root

ANTISYMMETRIC = {False: np.pi**2, True: 4.493409457909064**2}
"""The thrust of the antisymmetric mode, for pinned and for fixed ends. 4.4934 is the root of tan x = x."""
SYMMETRIC = {False: np.pi**2 / 4, True: np.pi**2}
"""Euler's thrust. An arch whose thrust never reaches it cannot buckle."""
_POINTS, _WEIGHTS = (part[:, None] / 2 for part in np.polynomial.legendre.leggauss(20))
_POINTS += 0.5
_ODD_FACTORIALS = {-1: 1, 0: 1, 1: 3, 2: 15, 3: 105, 4: 945}


def _bessel(order: int, z: Array) -> Array:
    """j_n(√z)/√zⁿ, whose derivative is −1/2 of the next. Order −1 is cos √z and order 0 is sin √z/√z.

    Unlike the textbook forms these lose no digits near z = 0 or at Euler's thrust, and hold in tension too.
    """
    from scipy.special import hyp0f1

    return np.asarray(hyp0f1(order + 1.5, -z / 4) / _ODD_FACTORIALS[order])


def _versine(z: Array) -> Array:
    """(1 − cos √z)/z."""
    return _bessel(0, z / 4) ** 2 / 2


@dataclass(frozen=True)
class PathPoint:
    thrust: Array
    sag: Array
    load: Array


@dataclass(frozen=True)
class ArchPath:
    """The path of a perfect arch. A point on it is named by its thrust, or by its progress as in `along`."""

    rise: Array
    """The dimensionless rise λ."""
    fixed: bool

    def stiffness(self, z: Array) -> tuple[Array, Array, Array]:
        """Return the stiffness K at the dimensionless thrust z, and its first two derivatives."""
        j1, j2, j3, j4 = (_bessel(order, z) for order in (1, 2, 3, 4))
        c, c1 = j1 / j2, (j1 / j2 * j3 / j2 - 1) / 2
        c2 = (c1 * j3 / j2 + c * ((j3 / j2) ** 2 - j4 / j2) / 2) / 2
        if self.fixed:
            return 9 * c - 3 * z, 9 * c1 - 3, 9 * c2
        return 9 * c / (c + 1) - 3 * z, 9 * c1 / (c + 1) ** 2 - 3, 9 * c2 / (c + 1) ** 2 - 18 * c1**2 / (c + 1) ** 3

    def point(self, z: Array, falling: Mask | bool = False) -> PathPoint:
        """Return the dimensionless sag and load at the thrust z, on the rising branch unless `falling`."""
        k, k1, _ = self.stiffness(z)
        root = np.sqrt(np.maximum(self.rise**2 + 2 * k1 * z, 0))
        sag = np.where(falling, (self.rise + root) / -k1, 2 * z / (self.rise + root))
        return PathPoint(z, sag, sag * k + self.rise * z)

    @cached_property
    def top_thrust(self) -> Array:
        """The greatest thrust on the symmetric path, or the antisymmetric mode's if that is less."""
        cap = np.array([ANTISYMMETRIC[self.fixed]])

        def discriminant(z: Array) -> Array:
            return self.rise**2 + 2 * self.stiffness(z)[1] * z

        # −K′ is above 2 everywhere, so a very flat arch gets a bracket in proportion to its own thrust.
        return np.where(discriminant(cap) > 0, cap, bracketed_root(discriminant, 0.0, np.minimum(cap, self.rise**2)))

    @property
    def buckles(self) -> Mask:
        """Whether the thrust passes Euler's, without which the arch cannot buckle."""
        return self.top_thrust > SYMMETRIC[self.fixed] * (1 + 1e-12)

    @cached_property
    def last_thrust(self) -> Array:
        """The thrust at which the rising branch ends: at the limit point, the antisymmetric mode, or the greatest
        thrust.
        """
        limit = bracketed_root(
            self._load_rate, SYMMETRIC[self.fixed], np.maximum(self.top_thrust, SYMMETRIC[self.fixed])
        )
        # Just past the threshold of buckling the limit point and the greatest thrust coincide within rounding.
        return np.where(self.buckles & ~np.isnan(limit), limit, self.top_thrust)

    @property
    def antisymmetric(self) -> Mask:
        """Whether the arch buckles in the antisymmetric mode before it snaps through."""
        return self.last_thrust >= ANTISYMMETRIC[self.fixed]

    def _load_rate(self, z: Array) -> Array:
        """dQ/dz on the rising branch, times the root of the discriminant, which keeps it finite."""
        k, k1, k2 = self.stiffness(z)
        root = np.sqrt(np.maximum(self.rise**2 + 2 * k1 * z, 0))
        sag = 2 * z / (self.rise + root)
        return np.asarray(k * (1 - k2 * sag**2 / 2) + root**2)

    def buckling_load(self) -> Array:
        """Return the dimensionless load Q at which the arch buckles, or infinity if it never does."""
        return np.where(self.buckles, self.point(self.last_thrust).load, np.inf)

    def thrust_progress(self, z: Array) -> Array:
        """Return the progress along the path at which the thrust first reaches z, or infinity if it never does."""
        return np.where(z <= self.last_thrust, -np.sqrt(np.abs(1 - z / self.last_thrust)), np.inf)

    def load_at(self, progress: Array) -> Array:
        """Return the dimensionless load Q at this progress, or infinity for an event that never comes."""
        return np.where(np.isinf(progress), np.inf, self.along(np.where(np.isinf(progress), 0.0, progress)).load)

    def along(self, progress: Array) -> PathPoint:
        """Return the point at a progress from −1, which is unloaded, to 0, the end of the rising branch.

        It may go beyond 0 only for an arch that does not buckle.
        """
        return self.point(self.last_thrust * (1 - progress**2), progress > 0)

    def curvature(self, at: PathPoint, position: Array) -> Array:
        """Return the change of curvature in units of r/l², at a position from 0, the crown, to 1, the end."""
        z = at.thrust
        j1, j2 = _bessel(1, z), _bessel(2, z)
        bow = position**2 * _versine(z * position**2) - _versine(z)
        return 3 * at.sag * ((bow + j1) / j2 if self.fixed else bow / (j1 + j2))

    def strain(self, at: PathPoint, fibre: Array) -> Array:
        """Return the greatest surface strain in units of r²/l², for a surface at `fibre` radii from the axis."""
        crown, end = (np.abs(self.curvature(at, np.array([position]))) for position in (0.0, 1.0))
        return np.abs(at.thrust) + fibre * np.maximum(crown, end)

    def yield_progress(self, yield_strain: Array, fibre: Array) -> Array:
        """Return the progress at which the surface yields, or infinity if the arch buckles first.

        `yield_strain` is in units of r²/l², and the surface lies `fibre` radii from the axis.
        """
        # Past this point the tension alone exceeds the yield strain.
        far = np.where(self.buckles, 0.0, np.sqrt(1 + yield_strain / self.last_thrust))
        if not self.buckles.all():
            # The strain grows all the way, except that it can dip while the thrust falls to zero; stop before that.
            falling = np.linspace(0, 1, 65)[:, None]
            rise, limit, surface, flat, far = (
                np.array(a) for a in np.broadcast_arrays(self.rise, yield_strain, fibre, ~self.buckles, far)
            )
            others = ArchPath(rise[flat], self.fixed)
            reached = others.strain(others.along(falling), surface[flat]) >= limit[flat]
            far[flat] = np.minimum(far[flat], np.where(reached, falling, np.inf).min(axis=0))
        found = bracketed_root(lambda progress: self.strain(self.along(progress), fibre) - yield_strain, -1.0, far)
        return np.where(self.buckles & (self.strain(self.along(np.zeros(1)), fibre) < yield_strain), np.inf, found)

    def deflection(self, at: PathPoint, position: float = 0.0) -> Array:
        """Return the deflection in radii of gyration, at a position from 0, the crown, to 1, the end.

        It is the curvature integrated twice, from a level crown and an end that stays in place.
        """
        inner, outer = position * _POINTS, position + (1 - position) * _POINTS
        near = position * (1 - position) * self.curvature(at, inner) if position else 0.0
        return np.asarray(-(_WEIGHTS * (near + (1 - position) * (1 - outer) * self.curvature(at, outer))).sum(axis=0))


def arc_length(span: Array, rise: Array) -> Array:
    """Return the length in m of a parabolic arch, from its span and rise in m."""
    return 2 * arc_from_crown(span, rise, np.ones(1))


def arc_from_crown(span: Array, rise: Array, position: Array) -> Array:
    """Return the signed length in m along the parabola from its crown to a position, which is −1 and 1 at its ends."""
    slope = 4 * rise / span
    return span / 4 * (position * np.sqrt(1 + (slope * position) ** 2) + np.arcsinh(slope * position) / slope)


def energy_path(deflection: Array, span: Array, rise: Array, bending: Array, axial: Array) -> Array:
    """Return the load in N/m at a deflection of the crown in m, from a parabolic shape with pinned ends.

    `bending` is EI in N·m² and `axial` is EA in N. It is the energy method's formula 19 of the paper on the porous
    arch.
    """
    return deflection * (6 * bending + 8 / 3 * axial * (rise - deflection) * (rise - deflection / 2)) / (span / 2) ** 4


def energy_load(span: Array, rise: Array, bending: Array, axial: Array) -> Array:
    """Return the first maximum of `energy_path` in N/m, or infinity if it has none."""
    square = rise**2 / 3 - 1.5 * bending / axial
    return np.where(square > 0, energy_path(rise - np.sqrt(np.abs(square)), span, rise, bending, axial), np.inf)
