"""All the comparisons, and how they are shown."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from leanstruct.reports.terminal import plain_table
from leanstruct.results.result import FORMAT
from leanstruct.verification import concrete, member, porous, reliability, rod
from leanstruct.verification.comparison import Comparison

DIGITS = 5


def all_comparisons() -> list[Comparison]:
    return [
        comparison for module in (porous, concrete, member, rod, reliability) for comparison in module.comparisons()
    ]


def to_json(comparisons: Sequence[Comparison]) -> dict[str, Any]:
    rows = [
        {"source": c.source, "quantity": c.quantity, "unit": c.dimension.base, "published": c.published, "ours": c.ours}
        | {"tolerance": c.tolerance, "holds": bool(c.holds), "erratum": asdict(c.erratum) if c.erratum else None}
        for c in comparisons
    ]
    return {"format": FORMAT, "holds": all(c.holds for c in comparisons), "comparisons": rows}


def report(comparisons: Sequence[Comparison]) -> RenderableType:
    parts: list[RenderableType] = []
    for source in dict.fromkeys(comparison.source for comparison in comparisons):
        parts += [Text(source, "bold underline"), *_source([c for c in comparisons if c.source == source]), ""]
    mismatches = sum(not comparison.holds for comparison in comparisons)
    explained = sum(bool(comparison.holds and comparison.erratum) for comparison in comparisons)
    total = f"{len(comparisons)} figures: {len(comparisons) - explained - mismatches} agree, "
    total += f"{explained} differ for the cause given, {mismatches} do not match."
    return Group(*parts, Text(total, "bold red" if mismatches else "bold green"))


def _source(comparisons: Sequence[Comparison]) -> Iterator[RenderableType]:
    causes = dict(zip(dict.fromkeys(c.erratum.cause for c in comparisons if c.erratum), itertools.count(1)))
    headers = ["", "", "Published", "Ours", "Difference", *(["Its method", "Right"] if causes else []), ""]
    table = plain_table(*headers, numeric=range(2, len(headers) - 1))
    for c in comparisons:
        errata = [c.erratum.by_its_method, c.erratum.right] if c.erratum else [None, None] if causes else []
        figures = [
            _figure(c, c.published),
            _figure(c, c.ours),
            _difference(c),
            *(_figure(c, value) for value in errata),
        ]
        verdict = Text(f"see {causes[c.erratum.cause]}", "yellow") if c.erratum else Text("agrees", "green")
        cells = map(Text, [c.quantity, c.dimension.si.symbol.en, *figures])
        table.add_row(*cells, verdict if c.holds else Text("MISMATCH", "bold red"))
    yield table
    yield from (Text(f"  {number}. {cause.rstrip('.')}.") for cause, number in causes.items())


def _difference(comparison: Comparison) -> str:
    if not comparison.published:
        return ""
    ratio = comparison.ours / comparison.published
    return f"× {ratio:.0f}" if ratio > 10 else f"{round(100 * (ratio - 1), 2) + 0.0:+.2f} %"


def _figure(comparison: Comparison, value: float | None) -> str:
    return "" if value is None else comparison.dimension.figure(value, digits=DIGITS)
