"""What reports say about a reliability run."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from leanstruct.assessment.scatter.limit_states import is_kept, role_of
from leanstruct.assessment.scatter.verify import Verification
from leanstruct.core import Evaluation, Remark, Text, Values
from leanstruct.core.dimensions import COUNT, NUMBER, PROBABILITY, SHARE
from leanstruct.core.problem import Problem, Setting
from leanstruct.core.risk import Risk
from leanstruct.core.scatter import Scatter
from leanstruct.reliability.design_points import is_resolved
from leanstruct.reliability.survey import draws_to_confirm
from leanstruct.study.study import Study

_UNTRUSTED = Text(
    "The probability of failure did not settle within the draws allowed, so it cannot be trusted and the design does "
    "not pass. Raise reliability.samples, or let fewer inputs scatter.",
    "Оценка вероятности отказа не установилась за отведённое число испытаний, поэтому она недостоверна и вариант не "
    "проходит. Увеличьте reliability.samples или сократите число случайных величин.",
)
_NOT_SHOWN = Text(
    "The reliability{where} is unconfirmed, so the design does not pass. No draw failed, but it takes {needed} plain "
    "draws to show the target. Raise reliability.samples, or list checks that cannot scatter in nominal_checks.",
    "Надёжность{where} не подтверждена, поэтому вариант не проходит. Отказов не было, но для требуемого уровня нужно "
    "прямых испытаний: {needed}. Увеличьте reliability.samples или укажите проверки без разброса в nominal_checks.",
)
_NOT_CONFIRMED = Text(
    "The reliability{where} is unconfirmed: the plain draws are too few to rule out a failure region that was missed. "
    "That takes {needed} of them; reliability.samples sets the most.",
    "Надёжность{where} не подтверждена: прямых испытаний мало, чтобы исключить пропущенную область отказа. Их нужно "
    "{needed}; наибольшее число задаёт reliability.samples.",
)
_BEYOND_PLAIN = Text(
    "The target{where} is rarer than plain draws can check, so subset simulation checked it. That can miss a small "
    "failure region towards which no utilisation rises.",
    "Требуемая вероятность{where} слишком мала для прямых испытаний, поэтому она проверена методом подмножеств. Он "
    "может пропустить малую область отказа, при приближении к которой коэффициенты использования не растут.",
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
_FAILS_CODE = Text(
    "It meets the target, but fails the code's own check of {check}, and so does not pass. If the reliability index "
    "may take the code's place, write replaces_code = true in [reliability].",
    "Требуемая надёжность обеспечена, но не выполнена проверка «{check}» по нормам, поэтому вариант не проходит. Если "
    "индекс надёжности может заменить проверки по нормам, напишите в [reliability] replaces_code = true.",
)
_REPLACES_CODE = Text(
    "The verdict rests on the reliability index in place of the code's own checks (reliability.replaces_code).",
    "Вывод основан на индексе надёжности вместо проверок по нормам (reliability.replaces_code).",
)
_NO_SUCH_CHECK = Text(
    "[reliability] lists {name}, which is not a check of this design.",
    "В [reliability] указано {name}, но такой проверки нет.",
)
_RISK = Text(
    "The probability of failure{where} is {probability}, at most {bound}: β = {index}, where {target} is required.",
    "Вероятность отказа{where} {probability}, не более {bound}: β = {index} при требуемом {target}.",
)
_ABOVE_GREATEST_INDEX = Text(
    "No failure{where} was found within β = {index}.", "Отказ{where} в пределах β = {index} не найден."
)
_NO_FAILURE = Text(
    "No failure{where} was found. The draws show a probability of at most {bound}: β ≥ {assured}, where {target} is "
    "required.",
    "Отказ{where} не найден. По испытаниям его вероятность не более {bound}: β ≥ {assured} при требуемом {target}.",
)
_WHERE = {"strength": Text(""), "service": Text(" in service", " по эксплуатационной пригодности")}
_NEAREST = Text("No design passes; this is the nearest.", "Ни один вариант не проходит; это ближайший.")
NOTABLE, SERIOUS = 0.005, 0.05
"""The shares of clipped or unevaluated draws that get a note, and a warning."""


def summary_of(problem: Problem, values: Values, evaluation: Evaluation, setting: Setting) -> Text | None:
    """The answer for one design in an engineer's words, with or without scatter."""
    sampled = evaluation.sampled
    if not sampled:
        return problem.summary(values, evaluation, setting)
    parts = [_NEAREST] if setting.searched and not setting.passed else []
    parts += filter(None, [problem.description(values, sampled.nominal, setting.system)])
    parts += map(_risk, sampled.risks[0])
    return Text(" ").join(parts)


def _risk(risk: Risk) -> Text:
    sentence = _NO_FAILURE if not risk.reached else _RISK if is_resolved(risk.index) else _ABOVE_GREATEST_INDEX
    return sentence.format(
        assured=NUMBER.text(risk.assured_index, digits=3),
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
    assumed = [f"{r.name} ({r.model.name})" for r in scatter.inputs if r.assumed and r.model]
    if assumed:
        yield Remark(_ASSUMED.format(names=", ".join(assumed)), warning=False)
    unconfirmed = dict.fromkeys(r.model.name for r in scatter.inputs if r.model and r.model.unconfirmed)
    if unconfirmed:
        yield Remark(_UNCONFIRMED.format(names=", ".join(unconfirmed)))
    names = {check.name for check in (*nominal.checks, *(check for own in found for check in own.checks))}
    yield from (Remark(_NO_SUCH_CHECK.format(name=name)) for name in scatter.roles if name not in names)
    meets = np.array([all(risk.assured_index >= risk.target for risk in own.risks) for own in found])
    for check in nominal.checks:
        if role_of(scatter, check) != "rule":
            sentence = _FAILS_CODE if is_kept(study, scatter, check) else _FAILS_NOMINALLY
            yield Remark(sentence.format(check=check.label.lowered()), meets & (check.utilization > 1))
    yield Remark(_REPLACES_CODE, study.problem.scatter_rules.by_code and not scatter.keeps_code)
    yield from _confirmation(study, scatter, found)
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


def _confirmation(study: Study, scatter: Scatter, found: Sequence[Verification]) -> Iterator[Remark]:
    """Where the draws that do not rely on the design points are too few to bear a verdict out."""
    for system, target in scatter.targets.items():
        risks = [next((r for r in own.risks if r.system == system and r.trusted), None) for own in found]
        needed = draws_to_confirm(target.probability)
        fields = {"where": _WHERE[system], "needed": COUNT.text(needed)}
        meets = np.array([bool(r and r.assured_index >= r.target) for r in risks])
        unconfirmed = np.array([bool(r and not r.confirmed) for r in risks])
        no_failure = np.array([bool(r and not r.reached) for r in risks])
        yield Remark(_NOT_SHOWN.format(**fields), no_failure & ~meets)
        yield Remark(_NOT_CONFIRMED.format(**fields), meets & unconfirmed)
        if study.problem.scatter_rules.irregular:
            few = np.array([bool(r and r.plain_draws < needed) for r in risks])
            yield Remark(_BEYOND_PLAIN.format(**fields), meets & few & ~unconfirmed, warning=False)


def _by_share(sentence: Text, shares: Sequence[float], **fields: str) -> Iterator[Remark]:
    """One sentence for all the designs, with the greatest share."""
    if max(shares) >= NOTABLE:
        share = SHARE.text(max(shares), digits=2)
        share = Text("up to {share}", "до {share}").format(share=share) if len(shares) > 1 else share
        words = sentence.format(share=share, **fields).capitalized()
        yield Remark(words, np.array(shares) >= NOTABLE, warning=max(shares) >= SERIOUS)
