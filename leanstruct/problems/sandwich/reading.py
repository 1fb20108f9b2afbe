"""From a study's values to the rod and its half-cycles."""

from dataclasses import fields

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.mechanics.sandwich.cycles import Programme
from leanstruct.mechanics.sandwich.damage import Damage
from leanstruct.mechanics.sandwich.hardening import Hardening
from leanstruct.mechanics.sandwich.material import materials
from leanstruct.mechanics.sandwich.rod import Loads, build_rod
from leanstruct.mechanics.sandwich.section import GRADED_FIBRES, PLAIN_FIBRES, build_section
from leanstruct.mechanics.sandwich.solve import elastic_solutions, newton
from leanstruct.problems.sandwich.inputs import LAYERS

LOAD_KEYS = [field.name for field in fields(Loads)]


def material_of(values: Values, layer: str) -> Values:
    return values.table(f"materials.{values.option(f'{layer}.material')}")


def layers_with(values: Values, key: str) -> list[str]:
    """The layers whose material has this key."""
    return [layer for layer in LAYERS if key in material_of(values, layer)]


def column(values: Values, key: str, absent: float = 0.0) -> Array:
    """One entry for each design."""
    return np.full(values.size, values.get_or(key, absent))


def by_layer(values: Values, key: str, absent: float = 0.0) -> Array:
    """A constant of the materials, by design and layer."""
    return np.stack([column(material_of(values, layer), key, absent) for layer in LAYERS], axis=1)


def thicknesses(values: Values) -> Array:
    return np.stack([column(values, f"{layer}.thickness") for layer in LAYERS], axis=1)


def read_programme(values: Values) -> Programme:
    keys = ("shear_modulus", "bulk_modulus", "yield_strain", "plasticity.a", "plasticity.exponent")
    constrained = values.option("rod.lateral_strain") == "constrained"
    law = materials(*(by_layer(values, key) for key in keys), constrained=constrained)
    hardening = _read_hardening(values)
    fibres = GRADED_FIBRES if hardening.by_damage.any() else PLAIN_FIBRES
    section = build_section(column(values, "rod.width"), thicknesses(values), law, fibres)
    loads = Loads(*(column(values, f"load.{key}") for key in LOAD_KEYS))
    elements = int(values["model.elements"][0])
    return Programme(
        build_rod(values.option("rod.supports"), column(values, "rod.length"), section, loads, elements),
        column(values, "load.half_cycles"),
        column(values, "load.ratio"),
        hardening,
        _read_damage(values),
        column(values, "model.jump_tolerance"),
        newton if values.option("model.method") == "newton" else elastic_solutions,
    )


def _read_hardening(values: Values) -> Hardening:
    by_damage = [material_of(values, layer).option("hardening") == "damage" for layer in LAYERS]
    return Hardening(
        np.tile(by_damage, (values.size, 1)),
        by_layer(values, "masing.q", 2),
        by_layer(values, "masing.kappa"),
        by_layer(values, "damage_hardening.c"),
        by_layer(values, "damage_hardening.decay", 1),
    )


def _read_damage(values: Values) -> Damage | None:
    if not layers_with(values, "damage"):
        return None
    harmless = {"a": 0, "alpha": 1, "beta": 1, "gamma": 1}
    return Damage(*(by_layer(values, f"damage.{key}", absent)[..., None, None] for key, absent in harmless.items()))
