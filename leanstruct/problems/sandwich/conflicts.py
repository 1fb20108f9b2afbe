"""Inputs that do not make a rod."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Conflict, Fault, Text, Values
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import LOAD_KEYS, layers_with, material_of


def rod_conflicts(values: Values) -> Iterator[Conflict]:
    depth = sum(values[f"{layer}.thickness"] for layer in LAYERS)
    yield Conflict(
        Fault(
            "top.thickness",
            Text("all three layers have no thickness", "у всех трёх слоёв нулевая толщина"),
            Text("Give one some", "Задайте толщину хотя бы одному"),
        ),
        np.equal(depth, 0),
    )
    loaded = sum(np.abs(values[f"load.{key}"]) for key in LOAD_KEYS if f"load.{key}" in values)
    unloaded = Fault(
        "load",
        Text(
            "the rod has no load that these supports leave to it",
            "при таких опорах на стержень не действует никакая нагрузка",
        ),
        Text('Add pressure = "... kPa"', 'Добавьте pressure = "... кПа"'),
    )
    yield Conflict(unloaded, np.equal(loaded, 0))
    odd = Fault(
        "model.elements",
        Text(
            "the mesh is symmetric, so the number must be even", "сетка симметрична, поэтому число должно быть чётным"
        ),
        Text("Add one", "Прибавьте единицу"),
    )
    yield Conflict(odd, values["model.elements"] % 2 == 1)
    for layer in LAYERS:
        material = material_of(values, layer)
        if material.option("hardening") == "damage" and "damage" not in material:
            remedy = Text(
                'Add damage = { a = ... }, or set hardening = "masing"',
                'Добавьте damage = { a = ... } или задайте hardening = "masing"',
            )
            yield Conflict(
                Fault(
                    material.path("damage"),
                    Text(
                        "hardening with damage needs a damage law",
                        "для упрочнения с повреждённостью нужен закон её накопления",
                    ),
                    remedy,
                ),
                whole_range=True,
            )
    if "checks.allowed_damage" in values and not layers_with(values, "damage"):
        remedy = Text("Add damage = { a = ... } to the materials", "Добавьте к материалам damage = { a = ... }")
        yield Conflict(
            Fault(
                "checks.allowed_damage",
                Text("no layer's material has a damage law", "ни у одного слоя нет закона накопления повреждений"),
                remedy,
            )
        )
