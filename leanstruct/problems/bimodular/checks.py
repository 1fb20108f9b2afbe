"""What a bimodular beam must meet."""

from collections.abc import Iterator

import numpy as np

from leanstruct.constraints.limits import SET_IN_STUDY, allowed_check
from leanstruct.core import Check, Text, Values
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.bimodular.reading import read_criteria


def strength_checks(values: Values, analysis: BeamAnalysis) -> Iterator[Check]:
    for criterion in read_criteria(values):
        yield criterion.check(analysis.critical[criterion.name].utilization)
    if analysis.bars:
        label = Text("Stress in the bars", "Напряжения в арматуре")
        yield Check("bars", label, Text("|σ_a| ≤ R_a"), np.max(analysis.bar_utilizations, axis=0))


def deflection_checks(values: Values, analysis: BeamAnalysis) -> Iterator[Check]:
    if (path := "beam.deflection_limit") in values:
        label = Text("Deflection", "Прогиб")
        yield allowed_check("deflection", label, SET_IN_STUDY, analysis.deflection.largest, values[path], path)
    if (ratio := values.get("beam.deflection_ratio")) is not None:
        stricter = ("beam.deflection_ratio", 1.1 * float(ratio.max()))
        label = Text("Deflection over span", "Относительный прогиб")
        yield Check("deflection_ratio", label, SET_IN_STUDY, analysis.deflection.over_span * ratio, stricter=stricter)
