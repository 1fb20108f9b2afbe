"""What is reported of a plane frame or truss."""

from collections.abc import Container

import numpy as np

from leanstruct.core import Array, Response, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.problem import ImpliedLimit
from leanstruct.objectives.material import MASS_RESPONSE
from leanstruct.problems.plane.analysis import PlaneAnalysis
from leanstruct.problems.plane.reading import is_linear

BUCKLING = ("buckling_factor", "buckling_factor_2", "buckling_factor_3")
FREQUENCIES = ("frequency", "frequency_2", "frequency_3")
MOVEMENTS = ("deflection", "sway")
MIXED = Response(
    "mixed_load_factor",
    Text("Load factor with the worst mixture of modes", "Предельный множитель при худшем сочетании форм"),
)
OF_PROCESS = (
    Response(
        "required_load_factor",
        Text("Load factor that the norm requires", "Требуемый множитель нагрузки"),
        headline=True,
    ),
    Response("reliability", Text("Reliability", "Надёжность"), dim.PROBABILITY, headline=True),
    Response("failure_probability", Text("Probability of failure", "Вероятность отказа"), dim.PROBABILITY),
    Response("reliability_index", Text("Reliability index", "Индекс надёжности")),
)
RESPONSES = (
    MASS_RESPONSE,
    Response("load_factor", Text("Load factor", "Предельный множитель нагрузки"), headline=True),
    MIXED,
    Response(BUCKLING[0], Text("Buckling factor", "Коэффициент запаса устойчивости"), headline=True),
    Response(BUCKLING[1], Text("Second buckling factor", "Запас устойчивости по второй форме")),
    Response(BUCKLING[2], Text("Third buckling factor", "Запас устойчивости по третьей форме")),
    Response("deflection", Text("Deflection", "Прогиб"), dim.LENGTH, headline=True),
    Response("sway", Text("Sway", "Горизонтальное перемещение"), dim.LENGTH, headline=True),
    Response(FREQUENCIES[0], Text("First frequency", "Первая собственная частота"), dim.FREQUENCY, headline=True),
    Response(FREQUENCIES[1], Text("Second frequency", "Вторая собственная частота"), dim.FREQUENCY),
    Response(FREQUENCIES[2], Text("Third frequency", "Третья собственная частота"), dim.FREQUENCY),
    *OF_PROCESS,
)
NEXT_MODES = tuple(
    ImpliedLimit(names[mode], names[mode + 1], 1.0, "min") for names in (BUCKLING, FREQUENCIES) for mode in (0, 1)
)
"""An optimum has several modes at one limit, which change places, so each needs a check of its own."""


def responses_of(values: Values) -> list[Response]:
    absent = [*[MIXED] * is_linear(values), *(() if "load" in values else OF_PROCESS)]
    return [response for response in RESPONSES if response not in absent]


def respond(analysis: PlaneAnalysis, wanted: Container[str]) -> dict[str, Array]:
    """The responses that the checks give anyway, and those of the others that are `wanted`."""
    found = {"mass": analysis.masses.sum(axis=0), "load_factor": analysis.load_factor}
    if not is_linear(analysis.values):
        found[MIXED.name] = analysis.capacity
    if any(name in wanted for name in BUCKLING):
        found |= zip(BUCKLING, analysis.buckling_factors, strict=True)
    if any(name in wanted for name in MOVEMENTS):
        shifts = np.array([state.station_shifts for state in analysis.linear])
        found |= {
            "deflection": np.abs(shifts.imag).max(axis=(0, 1, 2)),
            "sway": np.abs(shifts.real).max(axis=(0, 1, 2)),
        }
    if any(name in wanted for name in FREQUENCIES):
        found |= zip(FREQUENCIES, analysis.vibration.values, strict=True)
    process = analysis.reliability
    if process:
        numbers = analysis.required, process.probability, process.failure_probability, process.index
        found |= zip((response.name for response in OF_PROCESS), numbers, strict=True)
    return found
