"""All the comparisons, and how they are shown."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text as Styled

from leanstruct.core import Language, Text, Words, say
from leanstruct.core.text import counted
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.terminal.parts import plain_table
from leanstruct.results.result import FORMAT
from leanstruct.verification import column, concrete, member, plane, porous, reliability, rod
from leanstruct.verification.comparison import Comparison

DIGITS = 5
_HEADERS = Text("Published", "В источнике"), Text("Ours", "Получено"), Text("Difference", "Разница")
_ERRATA = Text("Its method", "По его методу"), Text("Right", "Верно")
_AGREES, _MISMATCH = Text("agrees", "совпадает"), Text("MISMATCH", "НЕ СОВПАДАЕТ")
_SEE = Text("see {number}", "см. {number}")
_TOTAL = Text(
    "{figures}: {agreeing} agree, {explained} differ for the cause given, {mismatches} do not match.",
    "Всего {figures}. Совпадают: {agreeing}; отличаются по указанной причине: {explained}; не совпадают: {mismatches}.",
)


def all_comparisons() -> list[Comparison]:
    return [
        comparison
        for module in (porous, plane, concrete, member, column, rod, reliability)
        for comparison in module.comparisons()
    ]


def to_json(comparisons: Sequence[Comparison]) -> dict[str, Any]:
    rows = [
        {"source": c.source, "quantity": c.quantity, "unit": c.dimension.base, "published": c.published, "ours": c.ours}
        | {"tolerance": c.tolerance, "holds": bool(c.holds), "erratum": asdict(c.erratum) if c.erratum else None}
        for c in comparisons
    ]
    return {"format": FORMAT, "holds": all(c.holds for c in comparisons), "comparisons": rows}


def report(comparisons: Sequence[Comparison], language: Language = "en") -> RenderableType:
    parts: list[RenderableType] = []
    for source in dict.fromkeys(comparison.source for comparison in comparisons):
        own = [comparison for comparison in comparisons if comparison.source == source]
        parts += [Styled(say(source, language), "bold underline"), *_source(own, language), ""]
    mismatches = sum(not comparison.holds for comparison in comparisons)
    explained = sum(bool(comparison.holds and comparison.erratum) for comparison in comparisons)
    total = _TOTAL.format(
        figures=counted(len(comparisons), ("figure", "figures"), ("значение", "значения", "значений")),
        agreeing=len(comparisons) - explained - mismatches,
        explained=explained,
        mismatches=mismatches,
    )
    return Group(*parts, Styled(total.say(language), "bold red" if mismatches else "bold green"))


def _source(comparisons: Sequence[Comparison], language: Language) -> Iterator[RenderableType]:
    causes = dict(zip(dict.fromkeys(c.erratum.cause for c in comparisons if c.erratum), itertools.count(1)))
    headers: list[Words] = ["", "", *_HEADERS, *(_ERRATA if causes else []), ""]
    table = plain_table(*headers, language=language, numeric=range(2, len(headers) - 1))
    for c in comparisons:
        errata = [c.erratum.by_its_method, c.erratum.right] if c.erratum else [None, None] if causes else []
        figures = [
            _figure(c, c.published, language),
            _figure(c, c.ours, language),
            Formatter(language).decimal(_difference(c)),
            *(_figure(c, value, language) for value in errata),
        ]
        verdict, style = (_SEE.format(number=causes[c.erratum.cause]), "yellow") if c.erratum else (_AGREES, "green")
        verdict, style = (verdict, style) if c.holds else (_MISMATCH, "bold red")
        cells = [say(c.quantity, language), c.dimension.si.symbol.say(language), *figures]
        table.add_row(*map(Styled, cells), Styled(verdict.say(language), style))
    yield table
    yield from (Styled(f"  {number}. {say(cause, language).rstrip('.')}.") for cause, number in causes.items())


def _difference(comparison: Comparison) -> str:
    if not comparison.published:
        return ""
    ratio = comparison.ours / comparison.published
    return f"× {ratio:.0f}" if ratio > 10 else f"{round(100 * (ratio - 1), 2) + 0.0:+.2f} %"


def _figure(comparison: Comparison, value: float | None, language: Language) -> str:
    return "" if value is None else comparison.dimension.figure(value, language=language, digits=DIGITS)
