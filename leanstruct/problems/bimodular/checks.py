"""What a bimodular beam must meet."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from leanstruct.constraints.detailing import detailing_checks
from leanstruct.constraints.limits import SET_IN_STUDY, allowed_check
from leanstruct.constraints.tipping import TIPPING
from leanstruct.core import Check, Text, Values
from leanstruct.mechanics.beam.deflection import Deflection
from leanstruct.mechanics.stability import tipping_share
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.bimodular.inputs import OVERHANG, SHEAR_LAG, WEB
from leanstruct.problems.bimodular.reading import read_criteria
from leanstruct.problems.spans import LENGTH_OVER_DEPTH

SHEAR_ALLOWANCE = 1.02
"""The deflection with shear may be this many times a limit that the deflection from bending meets."""
_WITH_SHEAR = Text("{label}, with shear", "{label} с учётом сдвига")
_ALLOWANCE = Text("At most 2 % over the limit set in the study", "Не более 2 % сверх ограничения из задания")


def strength_checks(values: Values, analysis: BeamAnalysis) -> Iterator[Check]:
    for criterion in read_criteria(values):
        yield criterion.check(analysis.critical[criterion.name].utilization)
    if analysis.bars:
        label = Text("Stress in the bars", "Напряжения в арматуре")
        present = reduce(np.logical_or, (bar.row.area > 0 for bar in analysis.bars))
        yield Check("bars", label, Text("|σ_a| ≤ R_a"), np.max(analysis.bar_utilizations, axis=0), applies=present)


def deflection_checks(values: Values, analysis: BeamAnalysis) -> Iterator[Check]:
    """Each limit holds for the deflection from bending, and within `SHEAR_ALLOWANCE` for that with shear."""
    yield from _within_limits(values, analysis.deflection)
    for check in _within_limits(values, analysis.total_deflection):
        yield replace(
            check,
            name=f"total_{check.name}",
            label=_WITH_SHEAR.format(label=check.label),
            source=_ALLOWANCE,
            utilization=check.utilization / SHEAR_ALLOWANCE,
        )


def _within_limits(values: Values, deflection: Deflection) -> Iterator[Check]:
    path = "beam.deflection_limit"
    if path in values:
        label = Text("Deflection", "Прогиб")
        yield allowed_check("deflection", label, SET_IN_STUDY, deflection.largest, values[path], path, "service")
    ratio = values.get("beam.deflection_ratio")
    if ratio is not None:
        stricter = ("beam.deflection_ratio", 1.1 * float(ratio.max()))
        label = Text("Deflection over span", "Относительный прогиб")
        yield Check(
            "deflection_ratio",
            label,
            SET_IN_STUDY,
            deflection.over_span * ratio,
            stricter=stricter,
            role="service",
        )


def range_checks(values: Values, analysis: BeamAnalysis) -> Iterator[Check]:
    outline, found = analysis.outline, analysis.tipping
    span = analysis.supports.effective_spans(np.broadcast_to(values["beam.length"], values.size)).max(axis=1)
    web = outline.strips[-2 if len(outline.strips) > 1 else 0]
    yield LENGTH_OVER_DEPTH.check(values, span / outline.depth)
    yield WEB.check(values, (web.top - web.bottom) / web.width)
    share = tipping_share(analysis.section.stiffness.max(axis=0), found.lateral)
    yield TIPPING.check(values, found.critical, found.moment * share)
    flanges = [strip for strip in outline.strips if strip is not web]
    if flanges:
        overhangs = [(flange.width - web.width) / 2 for flange in flanges]
        yield OVERHANG.check(
            values, reduce(np.maximum, (c / (f.top - f.bottom) for c, f in zip(overhangs, flanges, strict=True)))
        )
        # Between the points of zero moment, which on redundant supports lie about 0.7 of a span apart.
        yield SHEAR_LAG.check(
            values, span * np.where(analysis.supports.redundants > 0, 0.7, 1), reduce(np.maximum, overhangs)
        )
    rows = [bar.row for bar in analysis.bars]
    if rows:
        yield from detailing_checks(values, rows, outline)
