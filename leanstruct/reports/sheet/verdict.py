"""What a sheet says of its design as a whole: the banners at its head, and its conclusion."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from leanstruct.core import Text
from leanstruct.reports.sheet.document import Banner, Bullets, Paragraph, Span, Spans, Strong, separated
from leanstruct.results.design import Design
from leanstruct.results.legend import Legend
from leanstruct.study.reading.goals import Objective

_NEAREST = Text(
    "The search found no design that passes. This is the nearest one.",
    "Поиск не нашёл проходящего варианта. Показан ближайший.",
)
_BEST = Text("The best design found for", "Лучший из найденных вариантов по критерию")
_UNVERIFIED = Text(
    "The design is not verified, because it cannot be evaluated.",
    "Вариант не обоснован, так как его расчёт невыполним.",
)
_NO_CHECKS = Text(
    "The study has no checks, so nothing is verified.", "В задании нет проверок, поэтому вариант не проверен."
)
_BY_PROBABILITY = Text(
    "The verdict rests on the probability of failure. At the study's own values and factors these conditions are not "
    "satisfied:",
    "Вывод основан на вероятности отказа. При заданных значениях и коэффициентах не выполнены условия:",
)
_REFERENCES = {
    "assumptions": Text(
        "This rests on the assumptions of section {n}.", "Вывод справедлив при предпосылках раздела {n}."
    ),
    "not_checked": Text(
        "What section {n} lists needs a separate check.", "Перечисленное в разделе {n} требует отдельной проверки."
    ),
}
_WARNED = Text(
    "The warnings at the head of the sheet are part of this conclusion.",
    "Предупреждения в начале расчёта входят в это заключение.",
)


def _listed(items: Iterable[Spans]) -> list[Span]:
    """Join the items by semicolons, and end them with a full stop."""
    return [*separated(items, "; "), "."]


@dataclass(frozen=True)
class Judgement:
    """One design, with what is known of the search that found it."""

    design: Design
    legend: Legend
    summary: Text | None
    objectives: Sequence[Objective] | None
    """The objectives of the search that found the design. None if there was no search, or it did not finish."""
    caveat: Text | None
    """Why the search is unfinished."""
    advice: Sequence[Text]
    """What to change, if no design passes."""
    unmet: Sequence[Text]
    """Under scatter: the labels of the checks that fail at the study's own values, but do not decide the verdict."""

    def banners(self) -> Iterator[Banner]:
        if self.caveat:
            yield Banner("unfinished", Text("UNFINISHED", "ПОИСК НЕ ЗАВЕРШЁН"), [Paragraph([self.caveat])])
        passed = self.design.passed
        badge = Text("PASSES", "ПРОХОДИТ") if passed else Text("FAILS", "НЕ ПРОХОДИТ")
        yield Banner("passes" if passed else "fails", badge, list(self._headline()), list(self._under_headline()))

    def _headline(self) -> Iterator[Paragraph]:
        design = self.design
        if design.failure:
            yield Paragraph([Text("This design cannot be evaluated.", "Расчёт этого варианта невыполним.")])
        elif design.governing:
            utilization = Strong([design.checks[design.governing]])
            yield Paragraph([Text("Utilisation", "Коэффициент использования"), " ", utilization])
            label = self.legend.check(design.governing).label
            in_summary = self.summary and label.say("ru").casefold() in self.summary.say("ru").casefold()
            if label and not in_summary:
                yield Paragraph([Text("Governing check", "Определяющая проверка"), ": ", label.lowered()], small=True)
        else:
            yield Paragraph([Text("The study has no checks.", "В задании нет проверок.")])

    def _under_headline(self) -> Iterator[Paragraph]:
        yield from (Paragraph([words]) for words in (self.design.failure, self.summary) if words)
        if self.objectives is not None and not self.design.passed:
            yield Paragraph([_NEAREST], small=True)
        elif self.objectives is not None:
            senses = _listed([goal.quantity.label, f" → {goal.sense[:3]}"] for goal in self.objectives)
            yield Paragraph([_BEST, ": ", *senses], small=True)
        if self.advice:
            yield Paragraph([Text(" ").join(self.advice)], small=True)

    def conclusion(self, numbers: Mapping[str, int], warned: bool) -> Iterator[Paragraph | Bullets]:
        """`numbers` are those of the sections that open the sheet, by name."""
        if self.caveat:
            yield Paragraph([Strong([self.caveat])])
        if self.design.failure:
            yield Paragraph([Strong([_UNVERIFIED])])
            return
        yield from self._outcome(numbers.get("checks", 1))
        references = [words.format(n=numbers[name]) for name, words in _REFERENCES.items() if name in numbers]
        yield Paragraph([Text(" ").join([*references, _WARNED] if warned else references)])

    def _outcome(self, section: int) -> Iterator[Paragraph | Bullets]:
        design = self.design
        failing = sorted(name for name, verdict in design.checks.items() if not verdict.passed)
        if failing:
            failing.sort(key=lambda name: -design.checks[name].utilization)
            lead = Strong([Text("The design does not pass.", "Вариант не проходит.")])
            yield Paragraph([lead, " ", Text("These checks are not satisfied:", "Не выполнены проверки:")])
            yield Bullets([[self.legend.check(name).label, ": ", design.checks[name], " > 1."] for name in failing])
        elif design.governing:
            satisfied = Text("Every check of section {n} is satisfied.", "Все проверки раздела {n} выполнены.")
            lead = Strong([satisfied.format(n=section)])
            greatest = Text("The greatest utilisation is", "Наибольший коэффициент использования")
            yield Paragraph([lead, " ", greatest, " ", design.checks[design.governing], " ≤ 1."])
            if self.summary:
                yield Paragraph([Text(*(self.summary.say(own).removesuffix(".") + "." for own in ("en", "ru")))])
            if self.unmet:
                yield Paragraph([_BY_PROBABILITY, " ", *_listed([label.lowered()] for label in self.unmet)])
        else:
            yield Paragraph([Strong([_NO_CHECKS])])
