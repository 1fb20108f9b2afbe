"""All that is worked out for a column: its strength, and the further checks that the study gives the forces for."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from leanstruct.codes.aci440.wraps import wrap_bond, wrap_shear
from leanstruct.core import Array, Text, Values
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.mechanics.deformation.equilibrium import strains_under
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.problems.concrete.aci440.analysis import read_materials
from leanstruct.problems.concrete.column.aci318 import WITH_AND_WITHOUT, AciColumn, modulus_of
from leanstruct.problems.concrete.column.column_code import (
    BareCheck,
    ColumnCode,
    ShearStrength,
    Strength,
    Web,
    rupture_strain,
)
from leanstruct.problems.concrete.column.layout import ColumnWraps, read_wraps
from leanstruct.problems.concrete.column.rating import rate
from leanstruct.problems.concrete.column.reading import Column, read_column, read_loads
from leanstruct.problems.concrete.limit_states.fire import FIRE
from leanstruct.problems.concrete.limit_states.shear.reading import NO_STIRRUPS, tension_bars

AT_BONDING = Text("Strength while the composite is bonded", "Прочность при наклейке")
_WHILE_BONDED = Text(
    "The bare column must carry the forces that act while it is wrapped.",
    "Колонна без усиления должна воспринимать усилия, действующие при наклейке обоймы.",
)
_IN_FIRE = Text(
    "For the slenderness, the modulus of the concrete is multiplied by k_c² and that of the bars by k_s.",
    "При учёте гибкости модуль упругости бетона умножен на k_c², арматуры — на k_s.",
)


@dataclass(frozen=True)
class ServiceStresses:
    """The greatest stresses of the cracked elastic section under the dead and the live load, as magnitudes in Pa."""

    concrete: Array
    steel: Array
    yield_strength: Array
    """The least of any bars."""


@dataclass(frozen=True)
class ColumnAnalysis:
    column: Column
    wraps: ColumnWraps
    """What is laid."""
    strength: Strength
    long_term: Strength | None = None
    bare_checks: Sequence[BareCheck] = ()
    service: ServiceStresses | None = None
    shear: Sequence[ShearStrength] = ()
    """For each plane that is checked: none, one of a circle, or both of a rectangle."""


def analyse(code: ColumnCode, values: Values) -> ColumnAnalysis:
    """Random draws get only the strength, since the other checks are rules of the code."""
    column = read_column(values)
    wraps = read_wraps(values, column)
    strength = code.strength(values, column, wraps)
    if values.drawn:
        return ColumnAnalysis(column, wraps, strength)
    service = _service_stresses(values, column) if isinstance(code, AciColumn) else None
    long_term, bare = code.long_term_strength(values, column, wraps), _bare_checks(code, values, column, wraps)
    shear = [code.shear_strength(values, web) for web in _webs(code, values, column, wraps)]
    return ColumnAnalysis(column, wraps, strength, long_term, bare, service, shear)


def has_shear(values: Values) -> bool:
    return any("Q" in row or "Q2" in row for row in values.rows("forces.design"))


def _bare_checks(code: ColumnCode, values: Values, column: Column, wraps: ColumnWraps) -> list[BareCheck]:
    checks = [code.on_loss(values, column, wraps)]
    if "forces.existing" in values:
        loads, bare = read_loads(values, "existing"), code.bare(values, column)
        rating = rate(bare, code.bending(values, column, loads, loads), column)
        checks.append(BareCheck("at_bonding", AT_BONDING, code.source, bare, rating, wraps.present, _WHILE_BONDED))
    if "fire" in values:
        loads, hot = read_loads(values, "fire"), code.in_fire(values, column)
        rating = rate(hot, code.bending(values, column, loads, loads, hot=True), column)
        checks.append(BareCheck("fire", FIRE, code.fire_source, hot, rating, np.ones(1, dtype=bool), _IN_FIRE))
    return [check for check in checks if check]


def _service_stresses(values: Values, column: Column) -> ServiceStresses:
    """What the second moment of a rectangle adds to the strains is added to those under N and the first moment."""
    loads = read_loads(values, "dead").plus(1, read_loads(values, "live"), WITH_AND_WITHOUT)
    materials = [read_materials(values, plane) for plane in column.planes]

    def strains(plane: int, moment: Array) -> Array:
        """Return the greatest shortening of the concrete, and the greatest shortening and stretching of the bars."""
        section = materials[plane].elastic_section
        found = strains_under(section, Forces(loads.axial, moment))
        bars = [found.at(bar.height) for bar in section.bars]
        face = -np.minimum(found.bottom, found.at(section.depth))
        return np.stack(np.broadcast_arrays(face, -reduce(np.minimum, bars), reduce(np.maximum, bars)))

    first, second = column.moments(loads)
    total = strains(0, first)
    if column.circular:
        total = np.maximum(total, strains(1, second))
    elif second.any():
        total = total + np.where(second != 0, strains(1, second) - strains(1, ZERO), 0)
    strengths = materials[0].yield_strengths
    modulus = reduce(np.maximum, map(np.divide, strengths, materials[0].yield_strains))
    concrete = modulus_of(values) * np.maximum(total[0].max(axis=0), 0)
    return ServiceStresses(concrete, modulus * total[1:].max(axis=(0, 1)), reduce(np.minimum, strengths))


def _webs(code: ColumnCode, values: Values, column: Column, wraps: ColumnWraps) -> list[Web]:
    """A circle has an effective depth of 0.8 D, and its wraps carry π/4 of what those of a rectangle would."""
    if not has_shear(values):
        return []
    loads, product, rows = read_loads(values, "design"), wraps.product, values.rows("stirrups")
    ties = code.shear.stirrups(values, rows[0]) if rows else NO_STIRRUPS
    forces = [np.hypot(*loads.shears)] if column.circular else list(map(np.abs, loads.shears))
    webs = []
    for plane, force in zip(column.planes, forces, strict=False):
        levels = [(bars.height, area) for _, bars, area in plane.bars]
        halves = [tension_bars(levels, plane.depth, top) for top in (False, True)]
        width, depth = plane.width, np.minimum(halves[0].depth, halves[1].depth)
        if column.circular:
            width, depth = width * (1 if isinstance(code, AciColumn) else np.pi / 4), 0.8 * plane.depth
        strength, coverage = code.shear.cylinder_strength(values), np.full(1, np.pi / 4 if column.circular else 1)
        bond = wrap_bond("full", product["thickness"], product["modulus"], rupture_strain(product), strength, depth)
        thickness, stress = wraps.layers * product["thickness"], product["modulus"] * bond.strain
        carried = wrap_shear(thickness, coverage, stress, depth, np.full(1, np.pi / 2))
        area = np.minimum(halves[0].area, halves[1].area)
        webs.append(Web(force, loads.axial / column.area, width, depth, area, ties.intensity, ties.spacing, carried))
    return webs
