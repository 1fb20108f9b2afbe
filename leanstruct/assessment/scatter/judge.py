"""Turning a problem's own evaluation into one in which reliability takes the place of the checks that scatter."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from leanstruct.assessment.guarded import FAILED_UTILIZATION, UNEVALUATED, with_limits
from leanstruct.assessment.scatter.approximate import corrections, first_order_indices
from leanstruct.assessment.scatter.limit_states import is_kept, limits_on_model
from leanstruct.assessment.scatter.sentences import scatter_remarks
from leanstruct.assessment.scatter.verify import Verification, verify
from leanstruct.constraints.reliability import ALONE, SYSTEMS, UNTRUSTED
from leanstruct.core import Array, Check, Evaluation, Text, Values
from leanstruct.core.evaluation import Sampled
from leanstruct.core.scatter import Approximation, Scatter
from leanstruct.reliability.design_points import GREATEST_INDEX
from leanstruct.study.study import Study

Indexed = dict[str, tuple[Array, Array]]
"""By system: the index, and the one that the verdict rests on."""


def under_scatter(study: Study, values: Values, nominal: Evaluation, reported: bool) -> Evaluation:
    """Only sampling passes a design that is `reported`. A search makes do with its approximation."""
    scatter = study.scatter
    assert scatter
    if scatter.approximation and not reported:
        return _approximated(study, scatter, values, nominal, scatter.approximation)
    failed = reduce(np.logical_or, (failure.where for failure in nominal.failures), np.zeros(values.size, dtype=bool))
    none = Verification((), (), (), "")
    found = [none if failed[row] else verify(study, values.take(np.array([row]))) for row in range(values.size)]
    judged = _judged(study, scatter, values, nominal, _sampled(scatter, found))
    untrusted = np.array([not all(risk.trusted for risk in own.risks) for own in found])
    checks = {check.name: check for own in found for check in own.checks}
    return replace(
        judged,
        checks=[
            *judged.checks,
            *[replace(UNTRUSTED, utilization=untrusted * FAILED_UTILIZATION)] * bool(untrusted.any()),
        ],
        remarks=[*nominal.remarks, *scatter_remarks(study, scatter, values, nominal, found)] if reported else (),
        sampled=Sampled(nominal, list(checks.values()), [own.risks for own in found]),
    )


def _approximated(
    study: Study, scatter: Scatter, values: Values, nominal: Evaluation, known: Approximation
) -> Evaluation:
    """The system's target implies that of each check. A local search still needs both, to see a second check coming."""
    indices: Indexed = {}
    alone = []
    for system, first in first_order_indices(study, scatter, values, known.rays).items():
        shift, error = corrections(study, values, known.anchors, system)
        aimed = shift - known.clearance * error
        indices[system] = first.index + shift, first.index + aimed
        target, kind = scatter.targets[system], SYSTEMS[system]
        used = {name: kind.check(target, index + aimed).utilization for name, index in first.of_checks.items()}
        used = (used if len(used) > 1 else {}) | {name: np.exp(g) for name, g in first.at_origin.items()}
        alone += [Check(ALONE + name, kind.label, Text(""), u) for name, u in used.items() if name != UNEVALUATED.name]
    judged = _judged(study, scatter, values, nominal, indices)
    return replace(judged, checks=[*judged.checks, *alone])


def _sampled(scatter: Scatter, found: Sequence[Verification]) -> Indexed:
    indices: Indexed = {}
    for system in scatter.targets:
        risks = [next((risk for risk in own.risks if risk.system == system), None) for own in found]
        if any(risks):
            index, assured = np.array(
                [(r.index, r.assured_index) if r else (-GREATEST_INDEX, -GREATEST_INDEX) for r in risks]
            ).T
            indices[system] = index, assured
    return indices


def _judged(study: Study, scatter: Scatter, values: Values, nominal: Evaluation, indices: Indexed) -> Evaluation:
    from scipy.special import ndtr

    responses, checks = dict(nominal.responses), list[Check]()
    for name, target in scatter.targets.items():
        index, assured = (
            np.clip(part, -GREATEST_INDEX, GREATEST_INDEX)
            for part in indices.get(name, (np.full(1, GREATEST_INDEX),) * 2)
        )
        numbers = index, ndtr(-index), ndtr(-assured)
        responses |= {response.name: part for response, part in zip(SYSTEMS[name].responses, numbers, strict=True)}
        checks += [SYSTEMS[name].check(target, indices[name][1])] if name in indices else []
    if "reliability" in responses:
        responses["reliability"] = 1 - responses["failure_probability"]
    checks += [check for check in nominal.checks if is_kept(study, scatter, check)]
    remaining = [limit for limit in study.limits if limit not in limits_on_model(study)]
    return with_limits(replace(nominal, responses=responses, checks=checks), remaining, values)
