"""What a sheet says: the verdict, the inputs, and the problem's own calculation, all from one evaluation."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from leanstruct.assessment.scatter.sentences import summary_of
from leanstruct.core import Check, Evaluation, Text
from leanstruct.core.calculation import Calculation, Chapter
from leanstruct.core.problem import Setting
from leanstruct.reports.findings import findings_of
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.conditions import check_table, limits_chapter
from leanstruct.reports.sheet.document import Amount, Bullets, Paragraph, Part, ResultList, Section, Sheet
from leanstruct.reports.sheet.inputs import input_tables
from leanstruct.reports.sheet.risk import risk_chapters
from leanstruct.reports.sheet.verdict import Judgement, warnings_of
from leanstruct.results.design import Design, EvaluatedDesign
from leanstruct.results.legend import Legend
from leanstruct.results.result import RunData
from leanstruct.study.reading.project import PROJECT, SIGNATORIES
from leanstruct.study.study import Study
from leanstruct.version import __version__

_OPENING_TITLES = {
    "checks": Text("Checks", "Проверки"),
    "results": Text("Results", "Результаты"),
    "inputs": Text("Inputs", "Исходные данные"),
    "assumptions": Text("Assumptions", "Расчётные предпосылки"),
    "range": Text("Range of the model", "Область применимости модели"),
    "not_checked": Text("What is not checked", "Что не проверяется"),
}
"""The sections that may stand before the problem's own chapters, in their order."""
_NOT_FOR_SIGNING = Text(
    "This sheet is not for signing. Continue the search, or check this design as a study of its own.",
    "Этот расчёт не предназначен для подписания. Продолжите поиск или проверьте этот вариант отдельным заданием.",
)


def compose_sheet(
    study: Study,
    evaluated: EvaluatedDesign,
    formatter: Formatter,
    warnings: Sequence[Text | str] = (),
    result: RunData | None = None,
) -> Sheet:
    """Return the sheet of one design. `warnings` join those of the study and of the design.

    `result` is the search that found the design. The sheet says if that did not finish, or what to change.
    """
    design, evaluation = evaluated.design, evaluated.evaluation
    legend = Legend.of(study, [evaluation])
    judgement = _judgement(study, evaluated, legend, formatter, result)
    calculation = _calculation(study, evaluated, legend)
    remarks = [remark for remark in (evaluation.remarks if evaluation else ()) if np.any(remark.where)]

    def distinct(sentences: Iterable[Text | str]) -> list[Text]:
        return list({formatter.say(sentence): Text.of(sentence) for sentence in sentences}.values())

    cautions = distinct([*warnings, *study.warnings, *(remark.text for remark in remarks if remark.warning)])
    warning_list = warnings_of(cautions, calculation)
    notes = distinct(remark.text for remark in remarks if not remark.warning)
    sections, numbers = _sections(study, evaluated, legend, calculation, notes, formatter)
    conclusion = Section(Text("Conclusion", "Заключение"), [*judgement.conclusion(numbers, bool(warning_list.items))])
    stopped = judgement.caveat and result and result.method.outcome == "interrupted"
    nominal = _nominal_checks(evaluation)
    return Sheet(
        title=study.title,
        kind=Text(" · ").join([Text("Calculation sheet", "Расчёт"), study.problem.title]),
        title_block=_title_block(study, formatter),
        banners=list(judgement.banners()),
        warnings=warning_list,
        sections=[*sections, conclusion],
        signatures=Paragraph([_NOT_FOR_SIGNING]) if stopped else _signatories(study),
        colophon=[
            f"leanstruct {__version__} · {study.problem.name} · ",
            Text("SHA-256 of the study", "SHA-256 задания"),
            f": {study.digest}",
        ],
        digest=study.digest,
        passed={check.name: bool(np.all(check.utilization <= 1)) for check in nominal}
        | {name: verdict.passed for name, verdict in design.checks.items()},
    )


def _nominal_checks(evaluation: Evaluation | None) -> Sequence[Check]:
    """Return the checks at the study's own values, if the design was judged by sampling."""
    return evaluation.sampled.nominal.checks if evaluation and evaluation.sampled else ()


def _judgement(
    study: Study, evaluated: EvaluatedDesign, legend: Legend, formatter: Formatter, result: RunData | None
) -> Judgement:
    design, evaluation = evaluated.design, evaluated.evaluation
    caveat = result.caveat if result else None
    searched = bool(study.variables) and not caveat
    setting = Setting(design.passed, design.governing, searched, formatter.system)
    findings = findings_of(result, formatter)[1:] if result and not result.feasible else []
    nominal = _nominal_checks(evaluation)
    return Judgement(
        design,
        legend,
        summary=summary_of(study.problem, evaluated.values, evaluation, setting) if evaluation else None,
        objectives=study.objectives if searched else None,
        caveat=caveat,
        advice=[Text.of(finding.words) for finding in findings],
        unmet=[check.label for check in nominal if check.name not in design.checks and np.any(check.utilization > 1)],
    )


def _calculation(study: Study, evaluated: EvaluatedDesign, legend: Legend) -> Calculation:
    """Return the problem's own calculation, after any chapters on risk. One with no steps still shows its sketch."""
    if not evaluated.evaluation:
        return Calculation()
    sampled = evaluated.evaluation.sampled
    with np.errstate(all="ignore"):
        calculation = study.problem.calculation(evaluated.values, sampled.nominal if sampled else evaluated.evaluation)
    sketch = None if calculation.chapters else study.problem.sketch(evaluated.values)
    chapters = [Chapter(Text("Drawing", "Схема"), [sketch])] if sketch else calculation.chapters
    risks = risk_chapters(study.scatter, sampled, legend) if sampled and study.scatter else ()
    return replace(calculation, chapters=[*risks, *chapters])


def _sections(
    study: Study,
    evaluated: EvaluatedDesign,
    legend: Legend,
    calculation: Calculation,
    notes: Sequence[Text],
    formatter: Formatter,
) -> tuple[list[Section], dict[str, int]]:
    """Return all the sections before the conclusion, and the numbers of the opening ones by name."""
    design, idle = evaluated.design, legend.idle(evaluated.design)
    chapters = [chapter for chapter in (*calculation.chapters, limits_chapter(study, design, legend)) if chapter.items]
    within_range = [name for name in design.checks if name not in design.shown_checks]
    absent = {
        "checks": design.failure or not design.shown_checks,
        "results": design.failure,
        "assumptions": not calculation.assumptions,
        "range": not within_range,
        "not_checked": not calculation.not_checked,
    }
    numbers = {name: number for number, name in enumerate((n for n in _OPENING_TITLES if not absent.get(n)), 1)}
    numbered_chapters = dict(enumerate(chapters, len(numbers) + 1))

    amounts = {
        name: (legend.quantity(name).label, Amount(value, legend.quantity(name).dimension))
        for name, value in design.responses.items()
        if name not in idle
    }
    headlines = _headlines(study, design)
    states = [(legend.states[name], option) for name, option in design.states.items() if name not in idle]
    results = [amounts[name] for name in headlines if name in amounts]
    unused = [*legend.absent_parts(design), *calculation.unused]
    opening: dict[str, list[Part]] = {
        "checks": [check_table(design, design.shown_checks, legend, numbered_chapters)],
        "results": [
            ResultList([*results, *((state.label, state.options[option]) for state, option in states)]),
            Bullets([[note] for note in notes], Text("Notes", "Примечания")),
        ],
        "inputs": [input_tables(study, formatter.system, evaluated.values, unused)],
        "assumptions": [Bullets([[words] for words in calculation.assumptions])],
        "range": [check_table(design, within_range, legend, numbered_chapters)],
        "not_checked": [Bullets([[words] for words in calculation.not_checked])],
    }
    sections = [Section(_OPENING_TITLES[name], opening[name]) for name in numbers]
    sections += [Section(chapter.title, chapter.items) for chapter in chapters]
    further = [row for name, row in amounts.items() if name not in headlines]
    if further:
        sections.append(Section(Text("Further results", "Прочие результаты"), [ResultList(further)]))
    return sections, numbers


def _headlines(study: Study, design: Design) -> list[str]:
    """Return the responses for the first page: all, unless the problem singles some out."""
    names = {response.name for response in study.responses if response.headline}
    goals = {goal.name for goal in study.goals}
    return [name for name in design.responses if not names or name in names | goals]


def _title_block(study: Study, formatter: Formatter) -> list[tuple[str, Text, str]]:
    given = {key: formatter.date(value) if key == "date" else value for key, value in study.project.items()}
    fields = (field for field in PROJECT.inputs if field.key in given and field.key not in SIGNATORIES)
    return [(field.key, field.label, given[field.key]) for field in fields]


def _signatories(study: Study) -> list[tuple[Text, str]]:
    """An approver has a line only if the study names one."""
    keys = [key for key in SIGNATORIES if key != "approved_by" or key in study.project]
    return [(SIGNATORIES[key], study.project.get(key, "")) for key in keys]
