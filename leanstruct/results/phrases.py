"""result.json is in English. legend.json keeps the Russian of its sentences, which a reopened result gets back."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TypeVar

from leanstruct.core import Message, Text
from leanstruct.core.text import name_of
from leanstruct.results.design import Design
from leanstruct.results.result import RunData

AnyRunData = TypeVar("AnyRunData", bound=RunData)
Rewording = Callable[[str], str]


def phrases_of(result: RunData) -> dict[str, Text]:
    """Every sentence of the result that has a Russian, by its English words."""
    phrases = dict(result.legend.remarks)

    def noted(sentence: str) -> str:
        text = Text.of(sentence)
        if text.ru:
            phrases.setdefault(text.en, text)
        return sentence

    _reworded(result, noted)
    return phrases


def with_russian(result: AnyRunData, phrases: Mapping[str, Text]) -> AnyRunData:
    """The same result, in which each sentence that `phrases` knows is a `Message`."""
    return _reworded(result, lambda sentence: Message.of(phrases.get(sentence, sentence), name_of(sentence)))


def _reworded(result: AnyRunData, reword: Rewording) -> AnyRunData:
    explanation, saving, reasons = result.explanation, result.explanation.saving, result.record.assessment.reasons
    first = result.failures[1]
    if first is not None and (reworded := reword(first)) is not first:
        reasons = reasons.copy()
        reasons[reasons.tolist().index(first)] = reworded
    return replace(
        result,
        warnings=list(map(reword, result.warnings)),
        designs=[_design_reworded(design, reword) for design in result.designs],
        explanation=replace(
            explanation,
            sensitivities=[replace(one, text=reword(one.text)) for one in explanation.sensitivities],
            saving=saving and replace(saving, label=reword(saving.label)),
        ),
        record=replace(result.record, assessment=replace(result.record.assessment, reasons=reasons)),
    )


def _design_reworded(design: Design, reword: Rewording) -> Design:
    return replace(
        design,
        summary=design.summary and reword(design.summary),
        failure=design.failure and reword(design.failure),
        warnings=list(map(reword, design.warnings)),
        notes=list(map(reword, design.notes)),
    )
