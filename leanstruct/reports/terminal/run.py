"""The report of a run: the verdict, the design or the front, and what stands behind it."""

from collections.abc import Iterator

from rich.console import Group, RenderableType
from rich.text import Text as Styled

from leanstruct.core import Language, Text, Words
from leanstruct.core.dimensions import System
from leanstruct.core.text import counted
from leanstruct.reports.findings import STRICTER, at_bounds, saving_sentences
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.terminal.design import design_tables
from leanstruct.reports.terminal.front import FRONT_ROWS, front_table
from leanstruct.reports.terminal.parts import heading, note_lines, verdict_line, warning_lines
from leanstruct.results.result import OUTCOMES, RunData

_DESIGNS = ("design", "designs"), ("вариант", "варианта", "вариантов")
_EVALUATIONS = ("evaluation", "evaluations"), ("расчёт", "расчёта", "расчётов")
_BEST = Text("The best design found:", "Лучший из найденных вариантов:")
_FRONT = Text("{designs} on the front.", "На фронте Парето {designs}.")
_NEAREST = Text("No design passes. The nearest one:", "Ни один вариант не проходит. Ближайший:")
_BEST_SO_FAR = Text("The best design so far:", "Лучший вариант на этот момент:")
_NEAREST_SO_FAR = Text("The nearest design so far:", "Ближайший вариант на этот момент:")
_UNEVALUATED = Text("This design cannot be evaluated: {reason}", "Этот вариант не удаётся рассчитать: {reason}")
_SOME_SHOWN = Text(
    "{shown} of the {count} designs are shown, rounded.",
    "Показана часть вариантов ({shown} из {count}), с округлением.",
)
_AT_BOUNDS = Text(
    "At a bound: {paths}. A wider range, or other fixed inputs, may help.",
    "На границе диапазона: {paths}. Может помочь более широкий диапазон или другие исходные данные.",
)
_FAILURES = Text(
    "{designs} could not be evaluated. The first: {reason}", "Не удалось рассчитать {designs}. Первый: {reason}"
)
_ONE_CHECK = Text("A check of one design.", "Проверка одного варианта.")
_ADVICE = {
    "budget used up": Text("A larger --budget may do better.", "С большим --budget результат может быть лучше."),
    "interrupted": Text("Carry on with --resume.", "Продолжите его с --resume."),
}


def report(result: RunData, system: System = "si", width: int = 120, language: Language = "en") -> RenderableType:
    formatter = Formatter(language, system)
    parts: list[RenderableType] = [heading(result.title, result.problem)]
    parts += [verdict_line("unfinished", result.caveat, language)] if result.caveat else []
    parts += [verdict_line("passes" if result.feasible else "fails", _answer(result), language), ""]
    if result.kind == "front" and result.feasible:
        parts += [front_table(result, formatter, width), ""]
    else:
        parts += [part for table in design_tables(result, formatter) for part in (table, "")]
    parts += [Styled(finding.say(language)) for finding in _findings(result, system)]
    parts += note_lines(dict.fromkeys(note for design in result.designs for note in design.notes), language)
    return Group(*parts, *warning_lines(result.warnings, language), Styled(_method(result).say(language), "dim"))


def _answer(result: RunData) -> Words:
    if len(result.designs) == 1 and result.best.summary:
        return result.best.summary
    if result.kind == "check":
        return ""
    if not result.feasible:
        return _NEAREST_SO_FAR if result.caveat else _NEAREST
    if result.caveat and result.kind == "optimum":
        return _BEST_SO_FAR
    return _BEST if result.kind == "optimum" else _FRONT.format(designs=counted(len(result.designs), *_DESIGNS))


def _findings(result: RunData, system: System) -> Iterator[Text]:
    if result.best.failure:
        yield _UNEVALUATED.format(reason=result.best.failure)
    if result.kind == "front" and len(result.designs) > FRONT_ROWS:
        yield _SOME_SHOWN.format(shown=FRONT_ROWS, count=len(result.designs))
    yield from saving_sentences(result, system)
    yield from (STRICTER.format(effect=sensitivity.text) for sensitivity in result.explanation.sensitivities)
    if not result.feasible and at_bounds(result):
        yield _AT_BOUNDS.format(paths=", ".join(at_bounds(result)))
    failures = result.failures
    if failures[0] and result.kind != "check":
        yield _FAILURES.format(designs=counted(failures[0], *_DESIGNS), reason=failures[1])


def _method(result: RunData) -> Text:
    method = result.method
    if result.kind == "check":
        return _ONE_CHECK
    chosen = result.study is not None and result.study.search.engine != "auto"  # `auto` may never call its engine
    surrogate = method.engine == "surrogate"
    engine = "surrogate, " if surrogate else f"{method.engine} {method.algorithm}, " if chosen else ""
    said = Text("{outcome}: {evaluations}{engine}.").format(
        outcome=OUTCOMES[method.outcome].capitalized(),
        evaluations=counted(result.evaluations, *_EVALUATIONS),
        engine=f" ({engine}seed {method.seed})" if method.algorithm or surrogate else "",
    )
    return Text(" ").join([part for part in (said, method.remark, _ADVICE.get(method.outcome)) if part])
