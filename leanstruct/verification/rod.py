"""Starovoitov, Abdusattarov and Ruzieva, "Cyclic loading of elastic-plastic three-layer rods": tables 1 and 2."""

from collections.abc import Iterator

import numpy as np

from leanstruct.core import Text
from leanstruct.core.dimensions import NUMBER
from leanstruct.jobs.load import load
from leanstruct.mechanics.arrays import Array
from leanstruct.mechanics.sandwich.damage import Damage
from leanstruct.mechanics.sandwich.hardening import masing, with_damage
from leanstruct.mechanics.sandwich.section import CURVATURE, respond
from leanstruct.problems.sandwich.analysis import analyse
from leanstruct.verification.comparison import Comparison, Erratum

_SOURCE = Text("Starovoitov et al., table {table}", "Старовойтов и др., таблица {table}")

_MASING_CYCLES = (2, 3, 4, 5, 9, 15, 19, 20)
_ALLOYS = {"D16T": Text("D16T", "Д16Т"), "V-96": Text("V-96", "В-96")}
_MASING = {
    "D16T": (2.02, 0.03, (2.020, 2.062, 2.087, 2.105, 2.150, 2.186, 2.203, 2.206)),
    "V-96": (2.08, 0.047, (2.080, 2.148, 2.190, 2.220, 2.293, 2.354, 2.382, 2.388)),
}

# Table 2 at the support, from half-cycle 1: stress over the yield stress, strain over the yield strain, and damage.
_STRESS = np.array([5.3727, 5.3890, 5.4113, 5.4346, 5.4634, 5.4929, 5.5278, 5.5639, 5.6078]) / 4.1368
_STRAIN = np.array([6.9751, 6.6829, 6.1391, 5.6482, 5.2032, 4.7979, 4.4267, 4.0831, 3.7523])
_DAMAGE = {
    1.0: (0.01546, 0.03264, 0.05206, 0.07448, 0.10114, 0.13424, 0.17876, 0.25274),
    0.8: (0.01520, 0.03175, 0.04996, 0.07026, 0.09322, 0.11971, 0.15109, 0.18976),
}
_SOFTENING = 0.95

_QUANTITIES = (
    Text("100 w EI/(q l⁴) at midspan", "100 w EI/(q l⁴) в середине пролёта"),
    Text("ε/εy at the support", "ε/εy на опоре"),
    Text("100 M/(q l²) at the support", "100 M/(q l²) на опоре"),
)
# Table, half-cycle, the load over that of first yield, and the three quantities as printed and as converged.
_RODS = (
    (1, 1, 1.75, (0.3251, 4.9164, 7.8063), (0.3142, 4.985, 7.882)),
    (1, 9, 1.75, (0.3022, 3.6323, 7.8825), (0.2927, 3.855, 8.062)),
    (2, 1, 2.0, (0.41305, 6.9751, 7.2973), (0.3649, 7.787, 7.527)),
)
_UNCONVERGED = Text(
    "The paper gives no dimensions or mesh. Its figures fit a clamped single-layer rod with a = "
    "0.95 and linear hardening, but differ from the converged solution of that rod; the "
    "difference is unexplained.",
    "В статье нет ни размеров, ни сетки. Её значения отвечают защемлённому однослойному стержню "
    "с a = 0,95 и линейным упрочнением, но отличаются от сошедшегося решения для него; причина "
    "расхождения не установлена.",
)


def comparisons() -> Iterator[Comparison]:
    yield from _masing_coefficients()
    yield from _damage_columns()
    yield from _hardening_with_damage()
    for table, k, overload, printed, converged in _RODS:
        for name, published, ours, right in zip(
            _QUANTITIES, printed, single_layer(overload, k), converged, strict=True
        ):
            erratum = Erratum(right, _UNCONVERGED)
            yield Comparison(
                _SOURCE.format(table=table),
                Text("{name}, k = {k}").format(name=name, k=k),
                published,
                ours,
                tolerance=0.01,
                erratum=erratum,
            )


def _masing_coefficients() -> Iterator[Comparison]:
    for alloy, (q, kappa, printed) in _MASING.items():
        ours = masing(np.array(_MASING_CYCLES, dtype=float), np.array(q), np.array(kappa))
        for k, published, factor in zip(_MASING_CYCLES, printed, ours.tolist(), strict=True):
            yield Comparison(
                _SOURCE.format(table=1),
                Text("α{k} of {alloy}", "α{k} для {alloy}").format(k=k, alloy=_ALLOYS[alloy]),
                published,
                factor,
                tolerance=0.001 / published,
            )


def _damage(gamma: float) -> Iterator[float]:
    """η from half-cycle 2 on, under the table's own stresses."""
    law = Damage(np.array([1.2e-4]), np.array([5.0]), np.array([5.0]), np.array([gamma]))
    consumed: Array = np.zeros(1)
    for stress_range in _STRESS[1:] + _STRESS[:-1]:
        consumed = law.after(consumed, law.rate(stress_range), np.ones(1))
        yield law.level(consumed).item()


def _damage_columns() -> Iterator[Comparison]:
    for gamma, printed in _DAMAGE.items():
        for k, (published, ours) in enumerate(zip(printed, _damage(gamma), strict=True), 2):
            tolerance = 5e-4 if gamma == 1 else 0.01
            yield Comparison(
                _SOURCE.format(table=2),
                Text("η{k} for γ = {gamma}", "η{k} при γ = {gamma}").format(k=k, gamma=NUMBER.text(gamma)),
                published,
                ours,
                tolerance=tolerance,
            )


def _hardening_with_damage() -> Iterator[Comparison]:
    """The table prints no αk, but with linear hardening its ranges of stress and strain imply one."""
    stress, strain = _STRESS[2:] + _STRESS[1:-1], _STRAIN[2:] + _STRAIN[1:-1]
    implied = (stress - (1 - _SOFTENING) * strain) / _SOFTENING
    ours = with_damage(np.arange(3.0, 10), np.array([*_damage(1.0)][:-1]), np.array(5), np.array(6.72), np.array(0.97))
    for k, (published, factor) in enumerate(zip(implied.tolist(), ours.tolist(), strict=True), 3):
        quantity = Text(
            "α{k} implied by σ and ε, with C = 6.72 fitted to them", "α{k} по σ и ε, при подобранном по ним C = 6,72"
        ).format(k=k)
        yield Comparison(_SOURCE.format(table=2), quantity, published, factor, tolerance=0.0035)
    fifth = float(4 * (_STRAIN[3] + _STRAIN[5]) - (_STRAIN[2] + _STRAIN[6])) / 6
    misprint = Erratum(
        5.2032,
        Text(
            "A misprint of 5.2032, which is what a cubic through its four neighbours gives.",
            "Опечатка: должно быть 5,2032, что даёт кубическая парабола по четырём соседним значениям.",
        ),
    )
    yield Comparison(
        _SOURCE.format(table=2),
        Text("ε/εy for k = 5, from its neighbours", "ε/εy при k = 5, по соседним значениям"),
        8.2032,
        fifth,
        erratum=misprint,
    )


def single_layer(overload: float, half_cycles: int) -> tuple[float, float, float]:
    """The tables' three quantities for a clamped D16T rod under `overload` times the load of first yield."""
    depth, young, yield_strain = 0.05, 72e9, 0.0015
    pressure = overload * 2 * young * yield_strain * depth**2  # q l²/12 = σy h²/6 at first yield, with l = 1 m
    metal = {
        "shear_modulus": "27 GPa",
        "bulk_modulus": "72 GPa",
        "yield_strain": yield_strain,
        "density": "2780 kg/m^3",
        "plasticity": {"a": _SOFTENING, "exponent": 1},
        "masing": {"q": 2.02, "kappa": 0.03},
    }
    absent = {"thickness": "0 m", "material": "metal"}
    study = {
        "problem": "sandwich-rod",
        "rod": {"length": "1 m", "width": "1 m", "supports": "clamped"},
        "materials": {"metal": metal},
        "top": {"thickness": f"{depth} m", "material": "metal"},
        "core": absent,
        "bottom": absent,
        "load": {"pressure": f"{pressure} Pa", "half_cycles": half_cycles},
    }
    values = load(study).values(np.zeros((1, 0)))
    analysis = analyse(values)
    section, cycles = analysis.programme.rod.section, analysis.history.solved
    moment = sum(c.sign * respond(section, c.solution.state.strains, c.yields)[0][0, CURVATURE, 0] for c in cycles)
    strain = section.layer_strains(cycles[-1].state.strains)[0][0, 0, 0, 0]
    deflection = analysis.history.last_deflection * young * depth**3 / 12
    return 100 * deflection.item() / pressure, abs(float(strain)) / yield_strain, 100 * np.abs(moment).item() / pressure
