"""Forces and tangent stiffness of cross-sections.

The strains of a section are (u′, κ = −w″, ψ′, ψ), and the forces that work on them (N, M, H, Q). Both are arrays by
design, component and section. Within a layer ε = u′ + clip(z, −c, c) ψ′ + z κ is linear in z, so the yielded parts of
the depth are found in closed form and only they are integrated numerically. That keeps the forces smooth as
plasticity spreads, which fixed integration points would not.
"""

from dataclasses import dataclass

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices
from leanstruct.mechanics.sandwich.material import CORE, Materials

STRETCH, CURVATURE, SHEAR_RATE, SHEAR = range(4)
PLAIN_FIBRES = 3
"""Enough for a layer whose yield strain is the same through its depth."""
GRADED_FIBRES = 9
"""For a yield strain that varies from point to point."""

# Gauss's rule in √t. It crowds the points towards the yield front, where ω changes fastest.
_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_POINTS = (((_ROOTS + 1) / 2) ** 2)[:, None]
_MOMENTS = _WEIGHTS * (_ROOTS + 1) / 2 * _POINTS.T ** np.arange(3)[:, None]


@dataclass(frozen=True)
class Section:
    width: Array
    thickness: Array
    """By design and layer."""
    materials: Materials
    z: Array
    """The fibres, by design, layer and fibre: evenly spaced through each layer, with one at its middle."""
    basis: Array
    """By design, layer and (p, q, g): for the strains e of the section, ε = p·e + z q·e and γ = g·e."""
    products: Array
    """Turns each layer's six integrals of its moduli into the 16 terms of the stiffness."""
    elastic: Array
    """The stiffness before yield, by design, force and strain."""

    def layer_strains(self, strains: Array) -> tuple[Array, Array]:
        """Return ε with shape (designs, layers, fibres, sections), and γ, which all fibres of a layer share."""
        parts = (self.basis.reshape(-1, 9, 4) @ strains).reshape(len(strains), 3, 3, 1, -1)
        return parts[:, :, 0] + self.z[..., None] * parts[:, :, 1], parts[:, :, 2]


def build_section(width: Array, thickness: Array, materials: Materials, fibres: int = PLAIN_FIBRES) -> Section:
    """Return the section of a width in m, whose layers have thicknesses in m of shape (designs, layers)."""
    count, half = len(width), thickness[:, CORE] / 2
    upper = np.stack([-half - thickness[:, 0], -half, half], axis=1)
    z = upper[..., None] + thickness[..., None] * np.linspace(0, 1, fibres)
    basis = np.zeros((count, 3, 3, 4))
    basis[:, :, 0, STRETCH] = basis[:, :, 1, CURVATURE] = 1
    basis[:, :, 0, SHEAR_RATE] = half[:, None] * [-1, 0, 1]
    basis[:, CORE, 1, SHEAR_RATE] = basis[:, CORE, 2, SHEAR] = 1
    outer = basis[:, :, [0, 0, 1, 0, 1, 2], :, None] * basis[:, :, [0, 1, 1, 2, 2, 2], None, :]
    outer = (outer + outer.swapaxes(-1, -2)) * np.array([0.5, 1, 0.5, 1, 1, 0.5])[:, None, None]
    products = np.ascontiguousarray(outer.reshape(count, 18, 16).swapaxes(1, 2))
    elastic = _stiffness(products, width[:, None] * thickness, z, materials.normal_modulus, materials.shear_modulus)
    return Section(width, thickness, materials, z, basis, products, elastic)


def secant_stiffness(section: Section, secant: Array) -> Array:
    """Return the stiffness, with shape (designs, 4, 4), if each layer keeps the share `secant` of its two moduli."""
    law, area = section.materials, section.width[:, None] * section.thickness
    return _stiffness(section.products, area, section.z, secant * law.young, secant * law.shear_modulus)


def _stiffness(products: Array, area: Array, z: Array, normal: Array, shear: Array) -> Array:
    middle, thickness = (z[..., 0] + z[..., -1]) / 2, z[..., -1] - z[..., 0]
    axial, zero = normal * area, np.zeros_like(area)
    integrals = [axial, axial * middle, axial * (middle**2 + thickness**2 / 12), zero, zero, shear * area]
    return (products @ np.stack(integrals, axis=-1).reshape(-1, 18, 1)).reshape(-1, 4, 4)


def respond(section: Section, strains: Array, yields: Array, tangent: bool = True) -> tuple[Array, Array]:
    """Return the section forces, and the tangent stiffness with shape (designs, 4, 4, sections), by Ilyushin's theory.

    Without `tangent` the stiffness is the elastic one. `yields` is the yield strain with shape (designs, layers,
    fibres, sections), which is taken as linear between the fibres.
    """
    count, _, sections = strains.shape
    lost = _plastic_integrals(section, strains, yields, tangent)
    to_forces = section.basis.reshape(count, 9, 4).swapaxes(1, 2)
    forces = section.elastic @ strains - to_forces @ lost[:, :, :3].reshape(count, 9, sections)
    if not tangent:
        return forces, section.elastic[..., None]
    softening = section.products @ lost[:, :, 3:].reshape(count, 18, sections)
    return forces, section.elastic[..., None] - softening.reshape(count, 4, 4, sections)


def _plastic_integrals(section: Section, strains: Array, yields: Array, tangent: bool) -> Array:
    """What yielding takes from each layer: ∫σ, ∫σz, ∫τ, then the six integrals of the moduli."""
    law, (count, _, sections) = section.materials, strains.shape
    normal, shear = section.layer_strains(strains)
    # A yield strain that is the same through the depth needs only the two outer fibres.
    edges = slice(None, None, 2 if section.z.shape[-1] == PLAIN_FIBRES else 1)
    yields = np.broadcast_to(yields, normal.shape)[:, :, edges].copy()
    normal, z = normal[:, :, edges].copy(), section.z[:, :, edges]
    sheared = law.shear[..., None, None] * shear**2
    threshold = np.sqrt(np.maximum(yields**2 - sheared, 0) / law.normal[..., None, None])
    strips = z.shape[-1] - 1
    # The stretched and the compressed side of each strip yield apart. A point that is just at yield counts once.
    excess = np.stack([normal - threshold, -normal - threshold])
    beyond = np.stack([excess[0] >= 0, excess[1] > 0]).reshape(2, -1, strips + 1, sections)
    side, layer, strip, place = np.nonzero(beyond[:, :, 1:] | beyond[:, :, :-1])
    fibre, on_side = layer * (strips + 1) + strip, side * normal.size
    # The inner end of a yielded part is the one nearer to being elastic.
    first = fibre * sections + place + on_side
    flipped = excess.take(first) > excess.take(first + sections)
    inner, outer = fibre + flipped, fibre + ~flipped
    low, high, cell = inner * sections + place, outer * sections + place, layer * sections + place
    short = np.minimum(excess.take(low + on_side), 0)
    front = short / np.minimum(short - excess.take(high + on_side), -1e-300)
    parts = _integrate(
        section,
        layer,
        _Part.between(z.take(inner), z.take(outer), front),
        _Part.between(normal.take(low), normal.take(high), front),
        _Part.between(yields.take(low), yields.take(high), front),
        shear.take(cell),
        tangent,
    )
    lost = np.array([np.bincount(cell, part, count * 3 * sections) for part in parts], dtype=float)
    return np.moveaxis(lost.reshape(-1, count, 3, sections), 0, 2)


@dataclass(frozen=True)
class _Part:
    """A quantity that is linear over the yielded part of a strip, from the yield front outwards."""

    start: Array
    rise: Array

    @classmethod
    def between(cls, inner: Array, outer: Array, front: Array) -> "_Part":
        """Return the part that begins at the share `front` of the way from the inner value to the outer one."""
        start = inner + front * (outer - inner)
        return cls(start, outer - start)

    def at_points(self) -> Array:
        """Return its values at the points of the quadrature."""
        values: Array = self.start + self.rise * _POINTS
        return values


def _integrate(
    section: Section, layer: Indices, z: _Part, strain: _Part, yields: _Part, shear: Array, tangent: bool
) -> Array:
    law = section.materials
    on_normal, on_shear, exponent = law.normal.take(layer), law.shear.take(layer), law.exponent.take(layer)
    size = (law.modulus * law.a * section.width[:, None]).take(layer) * np.abs(z.rise)
    normal, limit = strain.at_points(), yields.at_points()
    pull, slide = on_normal * normal, on_shear * shear
    square = np.maximum(pull * normal + slide * shear, limit**2)
    ratio = limit / np.sqrt(square)
    excess = np.maximum(1 - ratio, 1e-100)
    omega = excess**exponent

    def moments(values: Array, orders: int) -> list[Array]:
        """∫ values zⁿ dz for the first few n."""
        m = _MOMENTS[:orders] @ values
        first = [z.start * m[0] + z.rise * m[1]] if orders > 1 else []
        second = [z.start * (first[0] + z.rise * m[1]) + z.rise**2 * m[2]] if orders > 2 else []
        return [m[0], *first, *second]

    (mean,) = moments(omega, 1)
    integrals = [*moments(omega * pull, 2), mean * slide]
    if tangent:
        growth = exponent * omega / excess * ratio / square * (ratio < 1)  # dω/dεu over εu
        cross = growth * pull
        integrals += moments(omega * on_normal + cross * pull, 3)
        integrals += [moment * slide for moment in moments(cross, 2)]
        integrals.append(mean * on_shear + moments(growth, 1)[0] * slide**2)
    scaled: Array = np.array(integrals) * size
    return scaled
