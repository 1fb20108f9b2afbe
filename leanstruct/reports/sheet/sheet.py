"""The sheet: the verdict, the inputs, and the problem's own calculation, all from one evaluation."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from leanstruct.core import Evaluation, Language, Text, Values
from leanstruct.core.calculation import Calculation, Chapter, Step
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Problem, Setting
from leanstruct.reports.findings import findings_of
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.render import render
from leanstruct.reports.sheet.chapters import Layout
from leanstruct.reports.sheet.conditions import limits_chapter, worst_conditions
from leanstruct.reports.sheet.inputs import InputTables, own_names
from leanstruct.reports.sheet.risk import risk_chapters
from leanstruct.results.design import NOT_APPLICABLE, Design, EvaluatedDesign
from leanstruct.results.legend import Legend
from leanstruct.results.result import RunData
from leanstruct.study.project import PROJECT, SIGNATORIES
from leanstruct.study.scatter.sentences import summary_of
from leanstruct.study.study import Study


def sheet_page(
    study: Study,
    evaluated: EvaluatedDesign,
    language: Language = "en",
    system: System = "si",
    *,
    warnings: Sequence[Text | str] = (),
    result: RunData | None = None,
) -> str:
    """The HTML of one design's sheet. `warnings` join those of the study and of the design.

    `result` is the search that found the design. The sheet says if that did not finish, or what to change.
    """
    design, evaluation = evaluated.design, evaluated.evaluation
    formatter = Formatter(language, system, own_names(study), study.currency)
    caveat = result.caveat if result else None
    searched, legend = bool(study.variables) and not caveat, Legend.of(study, [evaluation])
    calculation, summary = Calculation(), None
    nominal = evaluation.sampled.nominal.checks if evaluation and evaluation.sampled else ()
    passed = {check.name: bool(np.all(check.utilization <= 1)) for check in nominal}
    passed |= {name: verdict.passed for name, verdict in design.checks.items()}
    if evaluation:
        setting = Setting(design.passed, design.governing, searched, system)
        summary, sampled = summary_of(study.problem, evaluated.values, evaluation, setting), evaluation.sampled
        calculation = _calculation(study.problem, evaluated.values, sampled.nominal if sampled else evaluation)
        if sampled and study.scatter:
            chapters = [*risk_chapters(study.scatter, sampled, legend), *calculation.chapters]
            calculation = replace(calculation, chapters=chapters)
    chapters = [chapter for chapter in (*calculation.chapters, limits_chapter(study, design, legend)) if chapter.items]
    within, idle = [name for name in design.checks if name not in design.shown_checks], legend.idle(design)
    numbers = _opening_sections(design, calculation, within)
    remarks = [remark for remark in (evaluation.remarks if evaluation else ()) if np.any(remark.where)]
    cautions = [*warnings, *study.warnings, *(remark.text for remark in remarks if remark.warning)]
    return render(
        "sheet/sheet.html",
        formatter,
        title=study.title,
        study=study,
        design=design,
        legend=legend,
        searched=searched,
        caveat=caveat,
        stopped=caveat and result and result.method.outcome == "interrupted",
        advice=findings_of(result, formatter)[1:] if result and not result.feasible else [],
        headlines=[name for name in _headlines(study, design) if name not in idle],
        idle=idle,
        within=within,
        unmet=[c.label for c in nominal if c.name not in design.checks and np.any(c.utilization > 1)],
        numbers=numbers,
        governing=_governing(design, legend, summary),
        conditions=worst_conditions(chapters, len(numbers) + 1, formatter, passed),
        not_applicable=NOT_APPLICABLE,
        project=PROJECT,
        signatories=SIGNATORIES,
        summary=summary,
        warnings=list(dict.fromkeys(map(formatter.say, cautions))),
        notes=list(dict.fromkeys(formatter.say(remark.text) for remark in remarks if not remark.warning)),
        flagged={flag: _flagged(calculation, flag) for flag in ("overridden", "unconfirmed")},
        inputs=InputTables(study, formatter, evaluated.values, [*legend.absent_parts(design), *calculation.unused]),
        calculation=calculation,
        chapters=Layout(formatter, passed).chapters(chapters),
    )


def _opening_sections(design: Design, calculation: Calculation, within: Sequence[str]) -> dict[str, int]:
    """The numbers of the sections that stand before the chapters."""
    contents = {
        "checks": design.shown_checks and not design.failure,
        "results": not design.failure,
        "inputs": True,
        "assumptions": calculation.assumptions,
        "range": within,
        "not_checked": calculation.not_checked,
    }
    return {name: number for number, name in enumerate((name for name, held in contents.items() if held), 1)}


def _governing(design: Design, legend: Legend, summary: Text | None) -> Text | None:
    """The label of the governing check, unless the summary beside it names that already."""
    label = legend.check(design.governing).label if design.governing else None
    named = label and summary and label.say("ru").casefold() in summary.say("ru").casefold()
    return None if named else label


def _flagged(calculation: Calculation, flag: str) -> list[tuple[str, Text]]:
    """The symbols and the labels of the steps that have this flag."""
    steps = (item for chapter in calculation.chapters for item in chapter.items if isinstance(item, Step))
    return list(dict.fromkeys((step.result.symbol, step.label) for step in steps if step.flag == flag))


def _headlines(study: Study, design: Design) -> list[str]:
    """The responses for the first page: all, unless the problem singles some out."""
    names = {response.name for response in study.responses if response.headline}
    goals = {goal.name for goal in study.goals}
    return [name for name in design.responses if not names or name in names | goals]


def _calculation(problem: Problem, values: Values, evaluation: Evaluation) -> Calculation:
    """A problem that describes no steps still shows its sketch."""
    with np.errstate(all="ignore"):
        calculation = problem.calculation(values, evaluation)
    if calculation.chapters or not (sketch := problem.sketch(values)):
        return calculation
    return replace(calculation, chapters=[Chapter(Text("Drawing", "Схема"), [sketch])])
