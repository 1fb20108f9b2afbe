"""What the explanation of a result means for the reader: why this design, or what to change if none passes."""

from collections.abc import Iterator
from dataclasses import dataclass

from leanstruct.core import Language, Text, say
from leanstruct.core.dimensions import SHARE, System
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.results.explanation import Sensitivity
from leanstruct.results.result import RunData

STRICTER = Text("If stricter: {effect}.", "Если требовать строже: {effect}.")
_SAVING = Text(
    "Saving against {label} ({amount}): {share}.", "Экономия {share}; для сравнения взята {label} ({amount})."
)
_BEATEN = Text(
    "That design is better than the one found. If it lies within the ranges, try another seed.",
    "Этот вариант лучше найденного. Если он лежит в заданных диапазонах, повторите поиск с другим начальным числом.",
)
_NO_SAVING = Text("There is no saving to state: {label} does not pass.", "Экономия не определена: {label} не проходит.")
_QUOTED = Text("“{label}”", "«{label}»")
_ACTIVE = Text("The checks that hold it back: {checks}.", "Улучшить его не дают проверки: {checks}.")
_AT_BOUND = {
    "min": Text("{label} is at the lower end of its range, {value}.", "{label}: на нижней границе диапазона, {value}."),
    "max": Text(
        "{label} is at the upper end of its range, {value}.", "{label}: на верхней границе диапазона, {value}."
    ),
}
_WIDEN = Text(
    "A wider range may help. If not, change the fixed inputs or the limits.",
    "Может помочь более широкий диапазон. Если нет, измените исходные данные или ограничения.",
)
_NO_BOUND = Text(
    "No variable is at an end of its range. Change the fixed inputs or the limits, or let more inputs vary.",
    "Ни одна переменная не дошла до границы диапазона. Измените исходные данные или ограничения либо задайте "
    "диапазоны и для других параметров.",
)
_FAILING = Text("The nearest design fails: {checks}.", "У ближайшего варианта не выполнены проверки: {checks}.")


@dataclass(frozen=True)
class Finding:
    words: Text
    path: str = ""
    """The input that it is about, if there is one."""


def findings_of(result: RunData, formatter: Formatter) -> list[Finding]:
    """For a page, which names inputs by their labels. A check and a front that passes have none."""
    if result.kind == "check" or result.best.failure or (result.kind == "front" and result.feasible):
        return []
    bounds = list(_bounds(result, formatter.system))
    if not result.feasible:
        advice = [] if result.method.unfinished else [Finding(_WIDEN if bounds else _NO_BOUND)]
        return [Finding(_failing(result, formatter)), *bounds, *advice]
    active = [result.legend.check(name).label.lowered() for name in result.explanation.active]
    sentences = [_ACTIVE.format(checks=Text("; ").join(active))] if active else []
    sentences += [STRICTER.format(effect=_labelled(own, result)) for own in result.explanation.sensitivities]
    return [*map(Finding, [*sentences, *saving_sentences(result, formatter.system)]), *bounds]


def saving_sentences(result: RunData, system: System) -> Iterator[Text]:
    """How the design compares with the conventional one."""
    saving = result.explanation.saving
    if saving and saving.objective is not None and saving.share is not None:
        amount = result.legend.objectives[0].quantity.dimension.text(saving.objective, system)
        yield _SAVING.format(label=saving.label, amount=amount, share=SHARE.text(round(saving.share, 6), digits=3))
        if saving.share < -1e-6:
            yield _BEATEN
    elif saving and saving.objective is None:
        yield _NO_SAVING.format(label=saving.label)


def at_bounds(result: RunData) -> dict[str, str]:
    """The variables at their "min" or "max", without those of a part that the design does not have."""
    idle = result.legend.idle(result.best)
    return {path: end for path, end in result.explanation.at_bounds.items() if path not in idle}


def _bounds(result: RunData, system: System) -> Iterator[Finding]:
    for path, end in at_bounds(result).items():
        quantity = result.legend.quantity(path)
        value = quantity.dimension.text(float(result.best.variables[path]), system)
        yield Finding(_AT_BOUND[end].format(label=quantity.label, value=value), path)


def _failing(result: RunData, formatter: Formatter) -> Text:
    failing = [(name, verdict) for name, verdict in result.best.checks.items() if not verdict.passed]
    checks = [
        Text("{label} ({figure})").format(
            label=result.legend.check(name).label.lowered(), figure=formatter.utilization(v)
        )
        for name, v in sorted(failing, key=lambda pair: -pair[1].utilization)
    ]
    return _FAILING.format(checks=Text("; ").join(checks))


def _labelled(sensitivity: Sensitivity, result: RunData) -> Text:
    """The stored sentence names the stricter input and the objective by their keys, as the command line does."""
    objective = result.legend.objectives[0].quantity
    labels = {objective.name: objective.label.lowered()}
    if result.study and sensitivity.key:
        quantities = result.study.numeric_inputs() | {limit.path: limit.quantity for limit in result.study.limits}
        labels |= {key: _QUOTED.format(label=own.label) for key, own in quantities.items() if key == sensitivity.key}

    def worded(language: Language) -> str:
        words = say(sensitivity.text, language).split(" ")
        return " ".join(labels[word].say(language) if word in labels else word for word in words)

    return Text(worded("en"), worded("ru"))
