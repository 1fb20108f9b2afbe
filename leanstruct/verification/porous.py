"""The frame and arch papers by Krivulina and Kanevskaya. Both contain errors, which are shown with their causes."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from leanstruct.constraints.reliability import Reliability
from leanstruct.core import Array, Text
from leanstruct.core import dimensions as dim
from leanstruct.jobs.run import run
from leanstruct.mechanics.first_passage import crossing_rate
from leanstruct.mechanics.porous import arch, frame
from leanstruct.mechanics.porous.modulus import POROUS_IRON, polynomial
from leanstruct.mechanics.porous.porosity import parabolic
from leanstruct.mechanics.porous.section import Averages, PorousSection
from leanstruct.results.design import Design
from leanstruct.verification.comparison import Comparison, Erratum

FRAME, ARCH = (
    Text("Porous frame (doi 10.17223/19988621/53/10)", "Пористая рама (doi 10.17223/19988621/53/10)"),
    Text("Shallow porous arch (Krivulina and Kanevskaya)", "Пологая пористая арка (Кривулина и Каневская)"),
)
_KINDS = {"porous": Text("porous", "пористая арка"), "solid": Text("solid", "сплошная арка")}
_BUCKLING = Text("Buckling load, {kind}", "Критическая нагрузка, {kind}")
SOLID_MODULUS = 210e9
"""The papers' modulus for a solid section, which is not their own E(0)."""
HALVED = Text("The integral of E y² is halved in the terms with P0", "В слагаемых с P0 интеграл от E y² занижен вдвое")


def comparisons() -> Iterator[Comparison]:
    yield from _frame_stiffness()
    yield from _frame_loads()
    yield from _arch_loads()
    yield from _arch_table()


def _frame(p0: Any, **more: Any) -> Design:
    tables = {"frame": {"height": "3 m", "span": "3 m", "base": "fixed"}, "section": _square("100 mm")}
    return _run("porous-frame", p0, "810 kN", "80 kN", **tables, **more)


def _arch(p0: float) -> Design:
    tables = {"arch": {"span": "6 m", "rise": "100 mm", "ends": "pinned"}, "section": _square("50 mm")}
    return _run("porous-arch", p0, "1530 N/m", "150 N/m", **tables)


def _square(side: str) -> dict[str, str]:
    return {"width": side, "depth": side}


def _run(problem: str, p0: Any, mean: str, std: str, **tables: Any) -> Design:
    study = {
        "problem": problem,
        "material": {"name": "porous-iron", "yield_strength": "345 MPa", "density": "7850 kg/m^3"},
        "porosity": {"law": "parabolic", "p0": p0},
        "load": {"mean": mean, "std": std, "alpha": "0.3 1/s", "beta": "0.4 1/s"},
        "reliability": {"service_life": "315e6 s", "norm": 0.999},
    }
    return run(study | tables).best


def _arrays(*values: float) -> list[Array]:
    return [np.array([value]) for value in values]


def _stiffness(side: float, p0: float, *coefficients: float) -> float:
    width, porosity = _arrays(side, p0)
    averages = Averages.of(parabolic(porosity), polynomial(_arrays(*coefficients)))
    return PorousSection(width, width, averages).bending_stiffness.item()


def _papers_stiffness(side: float, p0: float, share: float) -> float:
    """With the terms in P0 cut to a share of what they should be."""
    return _stiffness(side, p0, POROUS_IRON[0], share * POROUS_IRON[1], share * POROUS_IRON[2])


def _failure(capacity: float, mean: float, std: float) -> float:
    crossings = 315e6 * crossing_rate(*_arrays(0.3, 0.4)).item()
    return Reliability(*_arrays(capacity, mean, std, crossings, 0.999)).failure_probability.item()


def _frame_stiffness() -> Iterator[Comparison]:
    for power, printed, right in ((1, 0.2, 2 / 5), (2, 0.114285, 8 / 35)):
        ours = 12 * _stiffness(1, 1, *[0.0] * power, 1.0)
        yield Comparison(
            FRAME,
            Text("Factor of P0{power} in EI", "Множитель при P0{power} в EI").format(power="²" * (power - 1)),
            printed,
            ours,
            erratum=Erratum(right, HALVED),
        )
    cause = Text(
        "{cause}, which gives 1436.4; in the printed figure they are a further ten times too small",
        "{cause}, откуда 1436,4; в напечатанном значении они меньше ещё в десять раз",
    ).format(cause=HALVED)
    erratum = Erratum(1.1287e6, cause, _papers_stiffness(0.1, 0.4, 0.5), 1.4364e6)
    porous = _frame(0.4)
    yield Comparison(
        FRAME,
        Text("EI at P0 = 0.4", "EI при P0 = 0,4"),
        1.7132863e6,
        porous["bending_stiffness"],
        dim.BENDING_STIFFNESS,
        erratum=erratum,
    )
    yield Comparison(
        FRAME,
        Text("Share of pores at P0 = 0.4", "Доля пор при P0 = 0,4"),
        0.26666,
        porous["material_saving"],
        dim.SHARE,
    )


def _frame_loads() -> Iterator[Comparison]:
    def estimate(stiffness: float) -> float:
        return frame.energy_load(*_arrays(3, 3, stiffness, stiffness)).item()

    porous, solid = _frame(0.4), _frame(0)
    cause = Text("The energy method gives an upper bound", "Энергетический метод даёт оценку сверху")
    ours = solid["buckling_load"] * 9 / solid["bending_stiffness"]
    yield Comparison(FRAME, "G l²/EI", 7.446, ours, erratum=Erratum(7.379, cause, 9 * estimate(1), 7.446))
    erratum = Erratum(
        925.4e3,
        Text("The wrong EI, and the upper bound", "Неверная жёсткость EI и оценка сверху"),
        estimate(1.7132863e6),
        1417.46e3,
    )
    yield Comparison(
        FRAME,
        Text("Buckling load, porous", "Критическая нагрузка, пористая рама"),
        1417.46e3,
        porous["buckling_load"],
        dim.FORCE,
        erratum=erratum,
    )
    erratum = Erratum(
        1430e3,
        Text("The upper bound, and 210 GPa for E(0)", "Оценка сверху и 210 ГПа вместо E(0)"),
        estimate(SOLID_MODULUS * 1e-4 / 12),
        1448e3,
    )
    yield Comparison(
        FRAME,
        Text("Buckling load, solid", "Критическая нагрузка, сплошная рама"),
        1448e3,
        solid["buckling_load"],
        dim.FORCE,
        erratum=erratum,
    )
    cause = Text(
        "The wrong load; and the printed inputs give 7.5e-6, not the printed figure",
        "Неверная нагрузка; кроме того, исходные данные статьи дают 7,5e-6, а не напечатанное значение",
    )
    erratum = Erratum(1.0, cause, _failure(1417.46e3, 810e3, 80e3), 7.5e-6)
    yield Comparison(
        FRAME,
        Text("Probability of failure, porous", "Вероятность отказа при пористом сечении"),
        8e-5,
        porous["failure_probability"],
        tolerance=0.02,
        erratum=erratum,
    )
    saving = _frame({"min": 0, "max": 0.4}, minimize=["mass"])["material_saving"]
    erratum = Erratum(
        0.031,
        Text(
            "At P0 = 0.4 the frame fails; the norm allows P0 = 0.046",
            "При P0 = 0,4 рама не проходит; норма надёжности допускает P0 = 0,046",
        ),
    )
    yield Comparison(
        FRAME,
        Text("Saving that meets the norm", "Экономия при соблюдении нормы"),
        0.267,
        saving,
        dim.SHARE,
        tolerance=0.02,
        erratum=erratum,
    )


def _arch_loads() -> Iterator[Comparison]:
    porous, solid = _arch(0.2), _arch(0)
    yield Comparison(
        ARCH, Text("EA at P0 = 0.2", "EA при P0 = 0,2"), 362.022484e6, porous["axial_stiffness"], dim.AXIAL_STIFFNESS
    )
    erratum = Erratum(88242, HALVED, _papers_stiffness(0.05, 0.2, 0.5), 98622)
    yield Comparison(
        ARCH,
        Text("EI at P0 = 0.2", "EI при P0 = 0,2"),
        98622,
        porous["bending_stiffness"],
        dim.BENDING_STIFFNESS,
        erratum=erratum,
    )
    cause = Text(
        "A symmetric shape of one term misses the antisymmetric mode",
        "Одночленная симметричная форма не учитывает кососимметричную форму потери устойчивости",
    )
    for name, design, printed, right in (("porous", porous, 2614.83, 1818), ("solid", solid, 3679.86, 2312)):
        erratum = Erratum(right, cause, arch.energy_load(*_arrays(6, 0.1, *_PRINTED[name])).item(), printed)
        yield Comparison(
            ARCH, _BUCKLING.format(kind=_KINDS[name]), printed, design["buckling_load"], dim.LINE_LOAD, erratum=erratum
        )
    erratum = Erratum(
        1.0,
        Text(
            "The wrong load. Even the solid arch fails the norm",
            "Неверная нагрузка. Норме не отвечает даже сплошная арка",
        ),
        _failure(2614.83, 1530, 150),
        1.11e-4,
    )
    yield Comparison(
        ARCH,
        Text("Probability of failure, porous", "Вероятность отказа при пористом сечении"),
        1.11e-4,
        porous["failure_probability"],
        tolerance=0.02,
        erratum=erratum,
    )


_PRINTED = {"porous": (98622.0, 362.022484e6), "solid": (SOLID_MODULUS * 0.05**4 / 12, SOLID_MODULUS * 0.05**2)}
"""The arch paper's EI and EA."""


def _arch_table() -> Iterator[Comparison]:
    for name, row in {"solid": (53.25, 54.504, 54.378), "porous": (41.815, 42.952, 42.926)}.items():
        for share, printed in zip((0.75, 0.9, 0.95), row, strict=True):
            load = arch.energy_path(*_arrays(0.05 * share, 6, 0.1, *_PRINTED[name])).item()
            slip = (
                Erratum(41.78, Text("The paper's own formula gives 41.78", "Формула самой статьи даёт 41,78"))
                if printed == 41.815
                else None
            )
            ours = load * 3**4 / (_PRINTED[name][0] * 0.05)
            yield Comparison(
                ARCH,
                Text("Energy path, {kind}, d/h = {share}", "Энергетический метод, {kind}, d/h = {share}").format(
                    kind=_KINDS[name], share=dim.NUMBER.text(share)
                ),
                printed,
                ours,
                tolerance=2e-4,
                erratum=slip,
            )
