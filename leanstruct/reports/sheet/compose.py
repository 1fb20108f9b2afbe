"""What a sheet says: the verdict, the inputs, and the problem's own calculation, all from one evaluation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from leanstruct.assessment.scatter.sentences import summary_of
from leanstruct.core import Check, Remark, Text, Words
from leanstruct.core.calculation import LISTED_APART, Calculation, Chapter
from leanstruct.core.problem import Setting
from leanstruct.reports.findings import findings_of
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.code_values import CodeValueTable, code_values_of
from leanstruct.reports.sheet.conditions import check_table, limits_chapter
from leanstruct.reports.sheet.document import Amount, Bullets, Paragraph, Part, ResultList, Section, Sheet
from leanstruct.reports.sheet.inputs import input_tables
from leanstruct.reports.sheet.plain_words import plain_warnings
from leanstruct.reports.sheet.risk import risk_chapters
from leanstruct.reports.sheet.verdict import Judgement
from leanstruct.results.design import EvaluatedDesign
from leanstruct.results.legend import Legend
from leanstruct.results.result import RunData
from leanstruct.study.reading.project import PROJECT, SIGNATORIES
from leanstruct.study.study import Study
from leanstruct.version import __version__

TITLES = {
    "checks": Text("Checks", "Проверки"),
    "results": Text("Results", "Результаты"),
    "inputs": Text("Inputs", "Исходные данные"),
    "assumptions": Text("Assumptions", "Расчётные предпосылки"),
    "range": Text("Range of the model", "Область применимости модели"),
    "not_checked": Text("What is not checked", "Что не проверяется"),
    "further": Text("Further results", "Прочие результаты"),
}
"""The sections that any problem has, beside its own chapters."""
CONCLUSION = Text("Conclusion", "Заключение")
APPENDIX = Text("A", "А")
_NOT_FOR_SIGNING = Text(
    "This sheet is not for signing. Continue the search, or check this design as a study of its own.",
    "Этот расчёт не предназначен для подписания. Продолжите поиск или проверьте этот вариант отдельным заданием.",
)
Outline = Sequence[str | Chapter]
"""Sections in their order: keys of `TITLES`, and the problem's chapters."""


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
    own = Composition(study, evaluated, formatter, warnings, result)
    body, appendix = own.outline(alone=True)
    sections, annexed = own.sections(body, appendix, "", f"{formatter.say(APPENDIX)}.")
    numbers = {key: number for number, key in enumerate(body, 1) if isinstance(key, str)}
    table = CodeValueTable()
    table.add(code_values_of(own.calculation))
    closing = own.judgement.conclusion(numbers, bool(own.warnings) or table.unconfirmed)
    stopped = own.judgement.caveat and result and result.method.outcome == "interrupted"
    return Sheet(
        title=study.title,
        kind=Text(" · ").join([Text("Calculation sheet", "Расчёт"), study.problem.title]),
        title_block=title_block(dict(study.project), formatter),
        banners=list(own.judgement.banners()),
        warnings=Bullets([[words] for words in own.warnings], Text("Warnings", "Предупреждения")),
        code_values=table.listing(),
        sections=[*sections, Section(str(len(sections) + 1), CONCLUSION, list(closing))],
        appendix=annexed,
        signatures=Paragraph([_NOT_FOR_SIGNING]) if stopped else signatories(dict(study.project)),
        colophon=[
            f"leanstruct {__version__} · {study.problem.name} · ",
            Text("SHA-256 of the study", "SHA-256 задания"),
            f": {study.digest}",
        ],
        digest=study.digest,
        passed=own.passed,
    )


@dataclass(frozen=True)
class Composition:
    """The parts of one design's calculation. Its own sheet and its chapter in a report are both made of them."""

    study: Study
    evaluated: EvaluatedDesign
    formatter: Formatter
    more_warnings: Sequence[Words] = ()
    result: RunData | None = None

    @cached_property
    def legend(self) -> Legend:
        return Legend.of(self.study, [self.evaluated.evaluation])

    @cached_property
    def judgement(self) -> Judgement:
        design, evaluation, result = self.evaluated.design, self.evaluated.evaluation, self.result
        caveat = result.caveat if result else None
        searched = bool(self.study.variables) and not caveat
        setting = Setting(design.passed, design.governing, searched, self.formatter.system)
        findings = findings_of(result, self.formatter)[1:] if result and not result.feasible else []
        unmet = (c for c in self._nominal_checks if c.name not in design.checks and np.any(c.utilization > 1))
        summary = summary_of(self.study.problem, self.evaluated.values, evaluation, setting) if evaluation else None
        return Judgement(
            design,
            self.legend,
            summary=summary and plain_warnings([summary], self.study)[0],
            objectives=self.study.objectives if searched else None,
            caveat=caveat,
            advice=[Text.of(finding.words) for finding in findings],
            unmet=[check.label for check in unmet],
        )

    @cached_property
    def calculation(self) -> Calculation:
        """The problem's own calculation, after any chapters on risk. One with no steps still shows its sketch."""
        study, values, evaluation = self.study, self.evaluated.values, self.evaluated.evaluation
        if not evaluation:
            return Calculation()
        sampled = evaluation.sampled
        with np.errstate(all="ignore"):
            calculation = study.problem.calculation(values, sampled.nominal if sampled else evaluation)
        sketch = None if calculation.chapters else study.problem.sketch(values)
        chapters = [Chapter(Text("Drawing", "Схема"), [sketch])] if sketch else calculation.chapters
        risks = risk_chapters(study.scatter, sampled, self.legend) if sampled and study.scatter else ()
        return replace(calculation, chapters=[*risks, *chapters])

    @cached_property
    def warnings(self) -> list[Text]:
        own = (remark.text for remark in self._remarks if remark.warning)
        return plain_warnings([*self.more_warnings, *self.study.warnings, *own], self.study)

    @property
    def passed(self) -> dict[str, bool]:
        """The verdict of each check, also of those that sampling takes the place of."""
        nominal = {check.name: bool(np.all(check.utilization <= 1)) for check in self._nominal_checks}
        return nominal | {name: verdict.passed for name, verdict in self.evaluated.design.checks.items()}

    def outline(self, alone: bool) -> tuple[Outline, Outline]:
        """Return the body and the appendix. In a report, where a member is not `alone`, the assumptions stand apart."""
        calculation = self.calculation
        limits = limits_chapter(self.study, self.evaluated.design, self.legend)
        opening, overview, body, appendix = (
            [chapter for chapter in calculation.chapters if chapter.place == place and chapter.items]
            for place in ("opening", "overview", "body", "appendix")
        )
        first: Outline = ["inputs", *overview, "checks", "results"] if overview else ["checks", "results", "inputs"]
        basis = ["assumptions", "range", "not_checked"] if alone else []
        further = ["further"] if alone else ["range", "further"]
        steps = [*body, *calculation.governing, *([limits] if limits.items else [])]
        whole = bool(alone and not appendix)
        outlines: list[Outline] = [
            [*opening, *first, *basis, *steps, *(further if whole else [])],
            [*appendix, *([] if whole else further)],
        ]
        present = [[own for own in keys if isinstance(own, Chapter) or self._has(own)] for keys in outlines]
        return present[0], present[1]

    def sections(
        self, body: Outline, appendix: Outline, prefix: str, appendix_prefix: str
    ) -> tuple[list[Section], list[Section]]:
        """Return the sections of the body and of the appendix, numbered from 1 after their prefixes."""
        numbered = {f"{prefix}{number}": own for number, own in enumerate(body, 1)}
        numbered |= {f"{appendix_prefix}{number}": own for number, own in enumerate(appendix, 1)}
        chapters = {number: own for number, own in numbered.items() if isinstance(own, Chapter)}
        sections = [
            Section(number, TITLES[own], self._parts(own, chapters))
            if isinstance(own, str)
            else Section(number, own.title, own.items)
            for number, own in numbered.items()
        ]
        return sections[: len(body)], sections[len(body) :]

    @property
    def _nominal_checks(self) -> Sequence[Check]:
        """The checks at the study's own values, if the design was judged by sampling."""
        evaluation = self.evaluated.evaluation
        return evaluation.sampled.nominal.checks if evaluation and evaluation.sampled else ()

    @cached_property
    def _remarks(self) -> list[Remark]:
        remarks = self.evaluated.evaluation.remarks if self.evaluated.evaluation else ()
        return [remark for remark in remarks if np.any(remark.where) and remark.name != LISTED_APART]

    @cached_property
    def _amounts(self) -> tuple[list[tuple[Text, Amount]], list[tuple[Text, Amount]]]:
        """The responses for the first pages, which are all unless the problem singles some out; and the others."""
        design, idle = self.evaluated.design, self.legend.idle(self.evaluated.design)
        chosen = {response.name for response in self.study.responses if response.headline}
        chosen |= {goal.name for goal in self.study.goals} if chosen else set(design.responses)
        headlines: list[tuple[Text, Amount]] = []
        further: list[tuple[Text, Amount]] = []
        for name in (name for name in design.responses if name not in idle):
            quantity = self.legend.quantity(name)
            row = quantity.label, Amount(design.responses[name], quantity.dimension)
            (headlines if name in chosen else further).append(row)
        return headlines, further

    def _has(self, key: str) -> bool:
        design = self.evaluated.design
        contents = {
            "checks": not design.failure and design.shown_checks,
            "results": not design.failure,
            "assumptions": self.calculation.assumptions,
            "range": len(design.shown_checks) < len(design.checks),
            "not_checked": self.calculation.not_checked,
            "further": self._amounts[1],
        }
        return bool(contents.get(key, True))

    def _parts(self, key: str, chapters: dict[str, Chapter]) -> list[Part]:
        design, calculation = self.evaluated.design, self.calculation
        if key in ("checks", "range"):
            names = design.shown_checks.keys() if key == "checks" else design.checks.keys() - design.shown_checks.keys()
            return [check_table(design, names, self.legend, chapters, calculation.code_values)]
        if key == "inputs":
            unused = [*self.legend.absent_parts(design), *calculation.unused]
            return [input_tables(self.study, self.formatter.system, self.evaluated.values, unused)]
        if key in ("assumptions", "not_checked"):
            sentences = calculation.assumptions if key == "assumptions" else calculation.not_checked
            return [Bullets([[words] for words in sentences])]
        return list(self._results()) if key == "results" else [ResultList(self._amounts[1])]

    def _results(self) -> Iterator[Part]:
        design, idle = self.evaluated.design, self.legend.idle(self.evaluated.design)
        states = [(self.legend.states[name], option) for name, option in design.states.items() if name not in idle]
        yield ResultList([*self._amounts[0], *((state.label, state.options[option]) for state, option in states)])
        notes = plain_warnings((remark.text for remark in self._remarks if not remark.warning), self.study)
        yield Bullets([[note] for note in notes], Text("Notes", "Примечания"))


def title_block(project: dict[str, str], formatter: Formatter) -> list[tuple[str, Text, str]]:
    """Return the key, the label and the value of each field of a `[project]`, without those who sign."""
    given = {key: formatter.date(value) if key == "date" else value for key, value in project.items()}
    fields = (field for field in PROJECT.inputs if field.key in given and field.key not in SIGNATORIES)
    return [(field.key, field.label, given[field.key]) for field in fields]


def signatories(project: dict[str, str]) -> list[tuple[Text, str]]:
    """An approver has a line only if the project names one."""
    keys = [key for key in SIGNATORIES if key != "approved_by" or key in project]
    return [(SIGNATORIES[key], project.get(key, "")) for key in keys]
