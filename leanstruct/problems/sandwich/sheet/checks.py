"""The checks of one rod, step by step."""

from collections.abc import Iterator

import numpy as np

from leanstruct.constraints.endurance import LIFE_ALLOWANCE
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Condition, Item, Step, Term
from leanstruct.core.dimensions import COUNT, FORCE, SHARE, STRESS
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.problems.sandwich.analysis import RodAnalysis
from leanstruct.problems.sandwich.checks import FACE_KEYS, MESH_ALLOWANCE, SHEAR_ALLOWANCE, rod_checks
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import by_layer, column
from leanstruct.problems.sandwich.responses import OF_LAYER

_DEMANDS = {
    "τ_lim": (Text("Shear stress in the core", "Касательное напряжение в заполнителе"), "τ_d"),
    "N_cr": (Text("Compression, with the required margin", "Сжимающая сила с требуемым запасом"), "N_d"),
    "ε_lim": (Text("Strain intensity", "Интенсивность деформаций"), "ε_d"),
    "N_f": (Text("Half-cycles required", "Требуемое число полуциклов"), "N_d"),
    "η_lim": (Text("Damage", "Повреждённость"), "η_d"),
    "σ_cr": (Text("Compression in the face", "Сжимающее напряжение в несущем слое"), "σ_d"),
}
"""By the symbol of the limit: the label and the symbol of the demand."""
_SECANT = Text(
    "σ_f is the greatest compression in the middle of a face, divided by ((1 − ω_f)·(1 − ω_c)²)^{1/3} at its section. "
    "That is the same as taking secant moduli in σ_cr.",
    "σ_f — наибольшее сжимающее напряжение в середине несущего слоя, делённое на ((1 − ω_f)·(1 − ω_c)²)^{1/3} в том же "
    "сечении. Это равносильно секущим модулям в σ_cr.",
)


def check_steps(values: Values, analysis: RodAnalysis) -> Iterator[Item]:
    conditions = _conditions(values, analysis)
    for check in (check for check in rod_checks(values, analysis) if np.all(check.applies)):
        face = check.name.removesuffix("_wrinkling")
        if face in FACE_KEYS:
            yield _wrinkling_stress(analysis, FACE_KEYS.index(face))
        formula, terms, limit = conditions[check.name]
        label, symbol = _DEMANDS[limit.symbol]
        # An endless life leaves a utilisation of zero, from which the demand cannot be had.
        size = (
            1 + LIFE_ALLOWANCE * (terms[0].value - 1)
            if limit.symbol == "N_f"
            else np.nan_to_num(check.utilization * limit.value)
        )
        demand = Term(symbol, size, limit.dimension)
        yield Step(label, demand, formula, terms)
        yield Condition(check.label, demand, limit, check=check.name, source=check.source)
    if values.option("checks.wrinkling_moduli") == "secant" and values["core.thickness"][0] > 0:
        yield _SECANT


def _wrinkling_stress(analysis: RodAnalysis, face: int) -> Step:
    law = analysis.programme.rod.section.materials
    label = Text("Wrinkling stress of {layer}", "Критическое напряжение {layer}").format(
        layer=OF_LAYER[FACE_KEYS[face]]
    )
    moduli = {"E_f": law.young[:, FACES][:, face], "E_c": law.young[:, CORE], "G_c": law.shear_modulus[:, CORE]}
    result = Term("σ_cr", analysis.wrinkling_stress[:, face], STRESS)
    return Step(label, result, "0.5·(E_f·E_c·G_c)^{1/3}", [Term(name, value, STRESS) for name, value in moduli.items()])


def _conditions(values: Values, analysis: RodAnalysis) -> dict[str, tuple[str, list[Term], Term]]:
    """For each check that a rod can have: the formula of the demand, its terms, and the limit."""
    history, peaks = analysis.history, analysis.history.peaks
    strength = Term("τ_lim", by_layer(values, "shear_strength")[:, CORE], STRESS)
    forces = [Term("k_cr", values["checks.buckling_factor"]), Term("N_c", analysis.compression, FORCE)]
    found = {
        "core_shear": (f"{SHEAR_ALLOWANCE}·τ", [Term("τ", peaks.core_shear, STRESS)], strength),
        "buckling": ("k_cr·N_c", forces, Term("N_cr", analysis.buckling_force, FORCE)),
    }
    for layer, strain, limit in zip(LAYERS, peaks.strain.T, by_layer(values, "strain_limit").T, strict=True):
        found[f"{layer}_strain"] = f"{MESH_ALLOWANCE}·ε_u", [Term("ε_u", strain, SHARE)], Term("ε_lim", limit, SHARE)
    cycles, allowed = (
        Term("N", values["load.half_cycles"], COUNT),
        Term("η_lim", column(values, "checks.allowed_damage")),
    )
    for layer, life, damage in zip(LAYERS, history.lives.T, history.damage.T, strict=True):
        found[f"{layer}_life"] = f"1 + {LIFE_ALLOWANCE}·(N − 1)", [cycles], Term("N_f", life)
        found[f"{layer}_damage"] = f"{LIFE_ALLOWANCE}·η", [Term("η", damage)], allowed
    for layer, stress, critical in zip(FACE_KEYS, analysis.face_stress.T, analysis.wrinkling_stress.T, strict=True):
        found[f"{layer}_wrinkling"] = (
            f"{MESH_ALLOWANCE}·σ_f",
            [Term("σ_f", stress, STRESS)],
            Term("σ_cr", critical, STRESS),
        )
    return found
