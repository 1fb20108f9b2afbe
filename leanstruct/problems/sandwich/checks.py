"""The checks of `sandwich-rod`, and the designs that cannot be trusted to them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.constraints.endurance import damage_check, life_check
from leanstruct.constraints.limits import allowed_check
from leanstruct.constraints.tipping import TIPPING
from leanstruct.core import Array, Check, Failure, Text, Values
from leanstruct.mechanics.sandwich.history import MESH_TOLERANCE, History
from leanstruct.mechanics.sandwich.section import CURVATURE, STRETCH, Section
from leanstruct.mechanics.stability import tipping_share
from leanstruct.problems.sandwich.analysis import RodAnalysis
from leanstruct.problems.sandwich.inputs import (
    DEFLECTION_OVER_LENGTH,
    LAYERS,
    LENGTH_OVER_DEPTH,
    NEGLECTED,
    SMALL_STRAIN,
)
from leanstruct.problems.sandwich.reading import layers_with, material_of
from leanstruct.problems.sandwich.responses import CORE_SHEAR, OF_LAYER, STRAIN

MESH_ALLOWANCE = 1.01
"""Strains and stresses enter the checks this much higher. That is twice the error that a mesh may have."""
SHEAR_ALLOWANCE = 1.02
"""More, because the shear that cycles leave behind can peak more narrowly than in the loading that tests the mesh."""

FACE_KEYS = ("top", "bottom")
_WRINKLING = Text("Wrinkling of {layer}", "Местная устойчивость {layer}")
_WRINKLING_SOURCE = Text("Hoff and Mautner", "Формула Хоффа — Маутнера")
_BUCKLING = Text("Buckling of the rod", "Общая устойчивость стержня")
_BUCKLING_SOURCE = Text("Euler's force with a shearing core", "Сила Эйлера с учётом сдвига заполнителя")
_LIFE = Text("Life of {layer}", "Долговечность {layer}")
_DAMAGE = Text("Damage of {layer}", "Повреждённость {layer}")
_MATERIAL_LIMIT = Text("Limit given for the material", "Предел, заданный для материала")


def rod_checks(values: Values, analysis: RodAnalysis) -> Iterator[Check]:
    peaks = analysis.history.peaks
    for layer, strain in zip(LAYERS, peaks.strain.T, strict=True):
        label = STRAIN.format(layer=OF_LAYER[layer])
        yield from _limited(
            f"{layer}_strain", label, MESH_ALLOWANCE * strain, material_of(values, layer), "strain_limit"
        )
    yield from _limited(
        "core_shear",
        CORE_SHEAR.label,
        SHEAR_ALLOWANCE * peaks.core_shear,
        material_of(values, "core"),
        "shear_strength",
    )
    for layer, ratio in zip(FACE_KEYS, (analysis.face_stress / analysis.wrinkling_stress).T, strict=True):
        yield Check(
            f"{layer}_wrinkling",
            _WRINKLING.format(layer=OF_LAYER[layer]),
            _WRINKLING_SOURCE,
            MESH_ALLOWANCE * ratio,
            applies=ratio != 0,
        )
    if values.given("load.traction") or values.given("load.axial_force"):
        demand = values["checks.buckling_factor"] * analysis.compression
        yield Check(
            "buckling", _BUCKLING, _BUCKLING_SOURCE, demand / analysis.buckling_force, role="rule", applies=demand != 0
        )
    yield from _endurance(values, analysis.history)


def _endurance(values: Values, history: History) -> Iterator[Check]:
    """One check for each layer: the lightest rod wears both faces alike, where their minimum would have a kink."""
    for layer in layers_with(values, "damage"):
        index, name = list(LAYERS).index(layer), OF_LAYER[layer]
        yield life_check(f"{layer}_life", _LIFE.format(layer=name), values["load.half_cycles"], history.lives[:, index])
        path = "checks.allowed_damage"
        if path in values:
            yield damage_check(
                f"{layer}_damage", _DAMAGE.format(layer=name), history.damage[:, index], values[path], path
            )


def _limited(name: str, label: Text, demand: Array, material: Values, key: str) -> Iterator[Check]:
    if key in material:
        check = allowed_check(name, label, _MATERIAL_LIMIT, demand, material[key], material.path(key))
        yield replace(check, applies=demand != 0)


def rod_failures(analysis: RodAnalysis) -> list[Failure]:
    history = analysis.history
    coarse = Text(
        "even the finest mesh does not resolve the strains: a face is too thin, or a hinge hardens too little",
        "даже самая мелкая сетка не даёт точных деформаций: несущий слой слишком тонок или "
        "упрочнение в пластическом шарнире слишком мало",
    )
    return [
        Failure(
            Text("the elastic-plastic solution did not converge", "упругопластический расчёт не сошёлся"),
            ~history.converged,
        ),
        Failure(coarse, history.mesh_error > MESH_TOLERANCE),
    ]


def range_checks(values: Values, analysis: RodAnalysis) -> Iterator[Check]:
    rod, peaks, found = analysis.programme.rod, analysis.history.peaks, analysis.tipping
    yield LENGTH_OVER_DEPTH.check(values, analysis.span / rod.section.thickness.sum(axis=1))
    yield NEGLECTED.check(values, analysis.neglected)
    yield DEFLECTION_OVER_LENGTH.check(values, peaks.deflection / analysis.span)
    yield SMALL_STRAIN.check(values, peaks.strain.max(axis=1))
    share = tipping_share(
        own_bending_stiffness(rod.section),
        (rod.section.materials.young * rod.section.thickness).sum(axis=1) * rod.section.width**3 / 12,
    )
    # An axial force that nears Euler's force out of the plane leaves nothing against tipping.
    sideways = analysis.compression * found.length**2 / (np.pi**2 * found.lateral)
    yield TIPPING.check(values, np.ones(1), found.moment * share / found.critical + sideways)


def own_bending_stiffness(section: Section) -> Array:
    """About its elastic neutral axis."""
    stiffness = section.elastic
    coupling = stiffness[:, STRETCH, CURVATURE] ** 2 / stiffness[:, STRETCH, STRETCH]
    return np.asarray(stiffness[:, CURVATURE, CURVATURE] - coupling)
