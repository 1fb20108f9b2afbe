"""The plane of strain under given forces."""

import numpy as np

from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.deformation.capacity import capacity
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.mechanics.population import choose, entries, take, unfinished
from leanstruct.mechanics.roots import bracketed_root
from leanstruct.mechanics.solver_calls import map_distinct

NEWTON_STEPS = 25
LONGEST_STEP = 0.01
"""The longest step of Newton's method, as a strain. A full step from a yielded section would overshoot by far."""


def strains_under(section: Section, forces: Forces) -> Plane:
    """Return the plane of strain in equilibrium with the forces, in N and N·m, or NaN if none is found.

    The diagrams must never fall. The forces may have shape (cases, designs). Forces beyond the capacity get the plane
    at the limit, enlarged in proportion, so that its strain ratio exceeds 1. SP 63.13330.2018, 8.1.20–8.1.30.
    """
    return map_distinct(_strains_under, section, forces)


def _strains_under(section: Section, forces: Forces) -> Plane:
    plane = _newton(section, forces)
    # Newton's method is quick, but proves nothing where it fails. Bracketing settles those designs.
    unsolved = ~(section.strain_ratio(plane) <= 1)
    if unsolved.any():
        found = bracketed_strains(*entries((section, forces), unsolved))
        plane.bottom[unsolved], plane.curvature[unsolved] = found.bottom, found.curvature
    return choose(np.abs(plane.bottom) + np.abs(plane.at(section.depth)) < 1e-15, Plane(ZERO, ZERO), plane)


def bracketed_strains(section: Section, forces: Forces) -> Plane:
    """Return what `strains_under` does, by bracketing alone, for arrays of shape (designs,)."""
    limit = capacity(section, forces)
    plane = limit.plane.scaled(1 / np.maximum(limit.factor, 1e-6))
    within = np.flatnonzero(limit.factor > 1 + 1e-9)
    if within.size:
        found = _nested(*take((section, forces), within))
        plane.bottom[within], plane.curvature[within] = found.bottom, found.curvature
    return plane


def _nested(section: Section, forces: Forces) -> Plane:
    """Nested bracketing: the inner root balances N at a given curvature, and the outer root balances M.

    Both are monotone for diagrams that never fall, so this converges where Newton's method does not.
    """

    def balanced(bend: Array) -> Plane:
        # The hyperbolic sine spreads the search evenly over small and large strains.
        curvature = 1e-3 * np.sinh(bend) / section.depth
        top = curvature * section.depth
        low, high = np.arcsinh(1e3 * np.minimum(top, 0) - 100), np.arcsinh(1e3 * np.maximum(top, 0) + 100)

        def excess(stretch: Array) -> Array:
            return section.forces(Plane(1e-3 * np.sinh(stretch), curvature)).axial - forces.axial

        return Plane(1e-3 * np.sinh(bracketed_root(excess, low, high, 1e-15)), curvature)

    plane = balanced(bracketed_root(lambda bend: section.forces(balanced(bend)).moment - forces.moment, -9.0, 9.0))
    return choose(_residuals(section, forces, plane)[2] <= 1e-7, plane, Plane(ZERO + np.nan, ZERO + np.nan))


def _residuals(section: Section, forces: Forces, plane: Plane) -> tuple[Array, Array, Array]:
    """Return what is missing of N and of M, and both together as a share of the forces plus 100 N."""
    section_forces = section.forces(plane)
    axial, moment = forces.axial - section_forces.axial, forces.moment - section_forces.moment
    scale = np.abs(forces.axial) + np.abs(forces.moment) / section.depth + 100
    return axial, moment, (np.abs(axial) + np.abs(moment) / section.depth) / scale


def _newton(section: Section, forces: Forces) -> Plane:
    """Return the plane by Newton's method, or NaN where that does not settle.

    It starts from a slight shortening, at which the whole section is stiff.
    """
    plane = Plane(ZERO - 1e-9, ZERO)
    axial, moment, residual = _residuals(section, forces, plane)
    busy, designs = np.ones(residual.shape, dtype=bool), np.arange(residual.shape[-1])
    found = Plane(np.empty(residual.shape), np.empty(residual.shape))
    for steps in range(1, NEWTON_STEPS + 1):
        plane = _stepped(section, plane, axial * busy, moment * busy)
        axial, moment, residual = _residuals(section, forces, plane)
        busy = (residual > 1e-12) & (np.abs(plane.at(section.centroid)) < 3 * LONGEST_STEP) & (steps < NEWTON_STEPS)
        kept = unfinished(busy)
        if kept is not None:
            found.bottom[..., designs] = np.where(residual <= 1e-12, plane.bottom, np.nan)
            found.curvature[..., designs] = plane.curvature
            if not kept.size:
                break
            section, forces, plane, axial, moment, busy = take((section, forces, plane, axial, moment, busy), kept)
            designs = designs[kept]
    return found


def _stepped(section: Section, plane: Plane, axial: Array, moment: Array) -> Plane:
    """The plane after these further forces, by the tangent stiffness."""
    direct, coupled, bending = _stiffness(section, plane)
    determinant = direct * bending - coupled * coupled
    shortening = (bending * axial - coupled * moment) / determinant
    curvature = (direct * moment - coupled * axial) / determinant
    share = LONGEST_STEP / np.maximum(np.abs(shortening) + np.abs(curvature) * section.depth, LONGEST_STEP)
    return Plane(
        plane.bottom + share * (curvature * section.centroid - shortening), plane.curvature + share * curvature
    )


def _stiffness(section: Section, plane: Plane) -> tuple[Array, Array, Array]:
    """∫E dA, ∫E y dA and ∫E y² dA about the centroid, with a trace added so that they can always be inverted."""
    direct = 1e-9 * section.concrete.ramps[0].slope * section.pieces[0].area
    coupled, bending = ZERO, direct * section.depth**2
    bend, side = np.abs(plane.curvature), np.copysign(1, plane.curvature)
    for piece in section.pieces:
        zeroth, first, second = section.concrete.tangent_integrals(*piece.shortening(plane, bend))
        run = side * piece.depth
        edge = piece.arm + 0.5 * run
        direct = direct + piece.area * zeroth
        coupled = coupled + piece.area * (edge * zeroth - run * first)
        bending = bending + piece.area * (edge * (edge * zeroth - 2 * run * first) + piece.depth**2 * second)
    for layer, arm in zip(section.layers, section.arms, strict=True):
        strain = plane.at(layer.height)
        for branch in layer.branches:
            spring = layer.area * branch.tangent(strain)
            direct, coupled, bending = direct + spring, coupled + spring * arm, bending + spring * arm**2
    return direct, coupled, bending
