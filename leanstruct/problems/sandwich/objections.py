"""Inputs that do not make a rod."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Fault, Objection, Values
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import LOAD_KEYS, layers_with, material_of


def rod_objections(values: Values) -> Iterator[Objection]:
    depth = sum(values[f"{layer}.thickness"] for layer in LAYERS)
    yield Objection(Fault("top.thickness", "all three layers have no thickness", "Give one some"), np.equal(depth, 0))
    loaded = sum(np.abs(values[f"load.{key}"]) for key in LOAD_KEYS if f"load.{key}" in values)
    unloaded = Fault("load", "the rod has no load that these supports leave to it", 'Add pressure = "... kPa"')
    yield Objection(unloaded, np.equal(loaded, 0))
    odd = Fault("model.elements", "the mesh is symmetric, so the number must be even", "Add one")
    yield Objection(odd, values["model.elements"] % 2 == 1)
    for layer in LAYERS:
        material = material_of(values, layer)
        if material.option("hardening") == "damage" and "damage" not in material:
            mend = 'Add damage = { a = ... }, or set hardening = "masing"'
            yield Objection(
                Fault(material.path("damage"), "hardening with damage needs a damage law", mend), whole_range=True
            )
    if "checks.allowed_damage" in values and not layers_with(values, "damage"):
        mend = "Add damage = { a = ... } to the materials"
        yield Objection(Fault("checks.allowed_damage", "no layer's material has a damage law", mend))
