"""Alternative loads in several columns of one row, such as the hogging and the sagging moment."""

import itertools
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from leanstruct.core import Fault, Message, StudyError, Text, either
from leanstruct.core.problem import Document
from leanstruct.core.schedule_rules import DESIGN_FORCES, FORCES
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.plan import MAX_GATHERED

_EXTREME = re.compile(r"\w{1,3}[ _.,]*(max|min|макс|мин)\.?|(max|min|макс|мин)[ _.,]*\w{1,3}", re.I)
"""The header of one force's own extreme, such as "N max". "N at M max" is a force that acts with another."""


def as_rows(layout: Layout) -> Layout:
    """Each alternative becomes a row, so that it goes to the face that it stretches."""
    alternatives: dict[str, list[Binding]] = defaultdict(list)
    for binding in layout.inputs:
        alternatives[binding.target.path].append(binding)
    count = max(map(len, alternatives.values()))
    if count == 1:
        return layout
    uneven = [path for path, own in alternatives.items() if len(own) not in (1, count)]
    if uneven:
        raise StudyError(
            Fault(
                f"columns.{uneven[0]}",
                Text(
                    "it needs one column, or {count} as the other loads have",
                    "нужен один столбец или {count}, как у остальных нагрузок",
                ).format(count=count),
            )
        )
    several = [own for own in alternatives.values() if len(own) > 1]
    crossed = len(several) > 1 and all(_EXTREME.fullmatch(b.column.name) for own in several for b in own)
    pairs = [(index, places) for index in range(len(layout.table)) for places in _choices(several, index, crossed)]
    names, spread = layout.texts("combination"), layout.take([index for index, _ in pairs])
    inputs = {binding.target.path: binding for binding in reversed(spread.inputs)}
    for load, own in enumerate(several):
        cells = [own[places[load]].column.standalone(index, own[places[load]].factor) for index, places in pairs]
        header = Message.of(either(binding.column.header for binding in own))
        inputs[own[0].target.path] = Binding(own[0].target, replace(own[0].column, header=header, unit="", cells=cells))

    def label(index: int, places: Sequence[int]) -> str:
        headers = [own[place].column.name for own, place in zip(several, places, strict=True)]
        return ", ".join(filter(None, [names[index], *(headers if len(set(places)) > 1 else headers[:1])]))

    return replace(spread, inputs=list(inputs.values())[::-1]).named([label(*pair) for pair in pairs])


def _choices(several: Sequence[Sequence[Binding]], index: int, crossed: bool) -> list[tuple[int, ...]]:
    """For one row of the table, the column that each load is taken from in each of its alternatives.

    Columns in the same place act together, unless they are `crossed`: the extremes of an envelope, each with each.
    """
    filled = [place for place in range(len(several[0])) if any(not own[place].column.blank(index) for own in several)]
    if crossed and filled:
        return list(itertools.product(filled, repeat=len(several)))
    return [(place,) * len(several) for place in filled or [0]]


def as_one_combination(layout: Layout, document: Document) -> tuple[Layout, dict[str, Any]]:
    """Where columns fill every item of the study's list of design forces, they are alternative loads side by side.

    Gives the layout with them bound as such, and the override that leaves the list one item.
    """
    items: dict[str, dict[int, Binding]] = defaultdict(dict)
    for binding in layout.inputs:
        found = re.fullmatch(rf"{DESIGN_FORCES}\.(\d+)\.(\w+)", binding.target.path)
        if found:
            items[found[2]][int(found[1])] = binding
    forces = document.get(FORCES)
    listed = forces.get("design") if isinstance(forces, dict) else None
    if not (items and isinstance(listed, list) and all(len(own) == len(listed) > 1 for own in items.values())):
        return layout, {}
    rest = [
        {key: v for key, v in item.items() if key not in (*items, "name")} for item in listed if isinstance(item, dict)
    ]
    if any(other != rest[0] for other in rest) or len(rest) < len(listed):
        return layout, {}
    moved = [
        replace(
            b, target=replace(b.target, path=f"{DESIGN_FORCES}.{key}", combinations=DESIGN_FORCES, most=MAX_GATHERED)
        )
        for key, own in items.items()
        for _, b in sorted(own.items())
    ]
    others = [binding for binding in layout.inputs if not binding.target.path.startswith(f"{DESIGN_FORCES}.")]
    return replace(layout, inputs=[*others, *moved]), {DESIGN_FORCES: rest[0]}
