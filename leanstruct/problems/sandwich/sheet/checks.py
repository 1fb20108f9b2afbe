"""The checks of one rod, step by step."""

from collections.abc import Iterator

from leanstruct.constraints.endurance import LIFE_ALLOWANCE
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Step, Term
from leanstruct.core.dimensions import COUNT, FORCE, SHARE, STRESS
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.problems.sandwich.analysis import RodAnalysis
from leanstruct.problems.sandwich.checks import FACE_KEYS, MESH_ALLOWANCE, SHEAR_ALLOWANCE, rod_checks
from leanstruct.problems.sandwich.inputs import LAYERS
from leanstruct.problems.sandwich.reading import by_layer, column
from leanstruct.problems.sandwich.responses import OF_LAYER

_SECANT = Text(
    "σ_f is the greatest compression in the middle of a face, divided by ((1 − ω_f)·(1 − ω_c)²)^{1/3} at its section. "
    "That is the same as taking secant moduli in σ_cr.",
    "σ_f — наибольшее сжимающее напряжение в середине несущего слоя, делённое на ((1 − ω_f)·(1 − ω_c)²)^{1/3} в том же "
    "сечении. Это равносильно секущим модулям в σ_cr.",
)


def check_steps(values: Values, analysis: RodAnalysis) -> Iterator[Step | Text]:
    formulas = _formulas(values, analysis)
    for check in rod_checks(values, analysis):
        if (face := check.name.removesuffix("_wrinkling")) in FACE_KEYS:
            if values["core.thickness"][0] == 0 or values[f"{face}.thickness"][0] == 0:
                continue
            yield _wrinkling_stress(analysis, FACE_KEYS.index(face))
        formula, terms = formulas[check.name]
        yield Step(check.label, Term("u", check.utilization), formula, terms, source=check.source)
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


def _formulas(values: Values, analysis: RodAnalysis) -> dict[str, tuple[str, list[Term]]]:
    """The formula and the terms of each check that a rod can have."""
    history, peaks = analysis.history, analysis.history.peaks
    shear = [Term("τ", peaks.core_shear, STRESS), Term("τ_lim", by_layer(values, "shear_strength")[:, CORE], STRESS)]
    forces = [Term("N_c", analysis.compression, FORCE), Term("N_cr", analysis.buckling_force, FORCE)]
    formulas = {
        "core_shear": (f"{SHEAR_ALLOWANCE}·τ/τ_lim", shear),
        "buckling": ("k_cr·N_c/N_cr", [Term("k_cr", values["checks.buckling_factor"]), *forces]),
    }
    for layer, strain, limit in zip(LAYERS, peaks.strain.T, by_layer(values, "strain_limit").T, strict=True):
        terms = [Term("ε_u", strain, SHARE), Term("ε_lim", limit, SHARE)]
        formulas[f"{layer}_strain"] = f"{MESH_ALLOWANCE}·ε_u/ε_lim", terms
    for layer, life, damage in zip(LAYERS, history.lives.T, history.damage.T, strict=True):
        terms = [Term("N", values["load.half_cycles"], COUNT), Term("N_f", life)]
        formulas[f"{layer}_life"] = f"(1 + {LIFE_ALLOWANCE}·(N − 1))/N_f", terms
        terms = [Term("η", damage), Term("η_lim", column(values, "checks.allowed_damage"))]
        formulas[f"{layer}_damage"] = f"{LIFE_ALLOWANCE}·η/η_lim", terms
    for layer, stress, critical in zip(FACE_KEYS, analysis.face_stress.T, analysis.wrinkling_stress.T, strict=True):
        terms = [Term("σ_f", stress, STRESS), Term("σ_cr", critical, STRESS)]
        formulas[f"{layer}_wrinkling"] = f"{MESH_ALLOWANCE}·σ_f/σ_cr", terms
    return formulas
