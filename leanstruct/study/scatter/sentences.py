"""What reports say about a reliability run."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from leanstruct.core import Evaluation, Remark, Text, Values
from leanstruct.core.dimensions import NUMBER, PROBABILITY, SHARE
from leanstruct.core.problem import Problem, Setting
from leanstruct.core.risk import Risk
from leanstruct.core.scatter import Scatter
from leanstruct.reliability.design_points import within_reach
from leanstruct.study.scatter.limit_states import role_of
from leanstruct.study.scatter.verify import Verification
from leanstruct.study.study import Study

_UNTRUSTED = Text(
    "The probability of failure did not settle within the draws allowed, so it cannot be trusted and the design does "
    "not pass. Raise reliability.samples, or let fewer inputs scatter.",
    "Оценка вероятности отказа не установилась за отведённое число испытаний, поэтому она недостоверна и вариант не "
    "проходит. Увеличьте reliability.samples или сократите число случайных величин.",
)
_UNEVALUATED = Text(
    "Draws that cannot be evaluated count as failures, and make up {share} of the probability. One reason: {reason}",
    "Испытания, для которых расчёт невыполним, считаются отказами и дают {share} вероятности. Одна из причин: {reason}",
)
_CLIPPED = Text(
    "{share} of the draws of {name} lie outside its valid range, and are taken at its end.",
    "{share} значений {name} лежат вне допустимой области и приняты равными её границе.",
)
_IDLE = Text("The scatter of {name} has no effect on any check.", "Разброс {name} не влияет ни на одну проверку.")
_ASSUMED = Text(
    "The study does not list these, so they are assumed: {names}. An entry in [scatter] replaces any of them.",
    "В задании не указаны и приняты по умолчанию: {names}. Запись в [scatter] заменяет любую из этих величин.",
)
_UNCONFIRMED = Text(
    "No source confirmed the figures of {names}. Check them against your loads and their reference period.",
    "Параметры моделей {names} не подтверждены источником. Сверьте их со своими нагрузками и сроком службы.",
)
_FAILS_NOMINALLY = Text(
    "It meets the target, but at the study's own values and factors it fails the check of {check}.",
    "Требуемая надёжность обеспечена, но при заданных значениях и коэффициентах не выполнена проверка «{check}».",
)
_NO_SUCH_CHECK = Text(
    "[reliability] lists {name}, which is not a check of this design.",
    "В [reliability] указано {name}, но такой проверки нет.",
)
_RISK = Text(
    "The probability of failure{where} is {probability}, at most {bound}: β = {index}, where {target} is required.",
    "Вероятность отказа{where} {probability}, не более {bound}: β = {index} при требуемом {target}.",
)
_BEYOND_REACH = Text(
    "No failure{where} was found within β = {index}.", "Отказ{where} в пределах β = {index} не найден."
)
_WHERE = {"strength": Text(""), "service": Text(" in service", " по эксплуатационной пригодности")}
_NEAREST = Text("No design passes; this is the nearest.", "Ни один вариант не проходит; это ближайший.")
NOTABLE, SERIOUS = 0.005, 0.05
"""The shares of clipped or unevaluated draws that get a note, and a warning."""


def summary_of(problem: Problem, values: Values, evaluation: Evaluation, setting: Setting) -> Text | None:
    """The answer for one design in an engineer's words, with or without scatter."""
    if not (sampled := evaluation.sampled):
        return problem.summary(values, evaluation, setting)
    parts = [_NEAREST] if setting.searched and not setting.passed else []
    parts += filter(None, [problem.description(values, sampled.nominal, setting.system)])
    parts += map(_risk, sampled.risks[0])
    return Text(" ").join(parts)


def _risk(risk: Risk) -> Text:
    return (_RISK if within_reach(risk.index) else _BEYOND_REACH).format(
        where=_WHERE[risk.system],
        probability=PROBABILITY.text(risk.probability, digits=3),
        bound=PROBABILITY.text(risk.bound, digits=3),
        index=NUMBER.text(risk.index, digits=3),
        target=NUMBER.text(risk.target, digits=3),
    )


def scatter_remarks(
    study: Study, scatter: Scatter, values: Values, nominal: Evaluation, found: Sequence[Verification]
) -> Iterator[Remark]:
    yield from study.problem.scatter_rules.remarks(values)
    if assumed := [f"{r.name} ({r.model.name})" for r in scatter.inputs if r.assumed and r.model]:
        yield Remark(_ASSUMED.format(names=", ".join(assumed)), warning=False)
    if doubtful := dict.fromkeys(r.model.name for r in scatter.inputs if r.model and r.model.unconfirmed):
        yield Remark(_UNCONFIRMED.format(names=", ".join(doubtful)))
    names = {check.name for check in (*nominal.checks, *(check for own in found for check in own.checks))}
    yield from (Remark(_NO_SUCH_CHECK.format(name=name)) for name in scatter.roles if name not in names)
    meets = np.array([all(risk.assured_index >= risk.target for risk in own.risks) for own in found])
    for check in nominal.checks:
        if role_of(scatter, check) != "rule":
            yield Remark(_FAILS_NOMINALLY.format(check=check.label.lowered()), meets & (check.utilization > 1))
    yield Remark(_UNTRUSTED, np.array([not all(risk.trusted for risk in own.risks) for own in found]))
    for random in scatter.inputs:
        if not random.assumed and 0 not in (random.cov, random.std):
            idle = [
                bool(own.rays) and all(abs(ray.direction.get(random.name, 1)) < 1e-7 for ray in own.rays)
                for own in found
            ]
            yield Remark(_IDLE.format(name=random.name), all(idle), warning=False)
    clipped: dict[str, list[float]] = defaultdict(lambda: [0.0] * len(found))
    for row, own in enumerate(found):
        for random_input in own.risks[0].inputs if own.risks else ():
            clipped[random_input.name][row] = random_input.clipped
    for name, shares in clipped.items():
        yield from _by_share(_CLIPPED, shares, name=name)
    shares = [max((risk.unevaluated for risk in own.risks), default=0.0) for own in found]
    yield from _by_share(_UNEVALUATED, shares, reason=found[int(np.argmax(shares))].reason)


def _by_share(sentence: Text, shares: Sequence[float], **fields: str) -> Iterator[Remark]:
    """One sentence for all the designs, with the greatest share."""
    if max(shares) >= NOTABLE:
        share = SHARE.text(max(shares), digits=2)
        share = Text("up to {share}", "до {share}").format(share=share) if len(shares) > 1 else share
        words = sentence.format(share=share, **fields).capitalized()
        yield Remark(words, np.array(shares) >= NOTABLE, warning=max(shares) >= SERIOUS)
