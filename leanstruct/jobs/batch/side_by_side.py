"""Alternative loads in several columns of one row, such as the hogging and the sagging moment."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import Any

from leanstruct.core import Fault, Message, StudyError, Text, either
from leanstruct.core.problem import Document
from leanstruct.jobs.batch.combinations import DESIGN
from leanstruct.jobs.batch.layout import Binding, Layout
from leanstruct.jobs.batch.plan import MAX_GATHERED


def as_rows(layout: Layout) -> Layout:
    """Each alternative becomes a row, so that it goes to the face that it stretches."""
    alternatives: dict[str, list[Binding]] = defaultdict(list)
    for binding in layout.inputs:
        alternatives[binding.target.path].append(binding)
    if (count := max(map(len, alternatives.values()))) == 1:
        return layout
    if uneven := [path for path, own in alternatives.items() if len(own) not in (1, count)]:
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
    pairs = [
        (index, place)
        for index in range(len(layout.table))
        for place in [p for p in range(count) if any(own[p].column.cells[index] != "" for own in several)] or [0]
    ]
    names, spread = layout.texts("combination"), layout.take([index for index, _ in pairs])
    inputs = {binding.target.path: binding for binding in reversed(spread.inputs)}
    for own in several:
        cells = [own[place].column.standalone(index, own[place].factor) for index, place in pairs]
        header = Message.of(either(binding.column.header for binding in own))
        inputs[own[0].target.path] = Binding(own[0].target, replace(own[0].column, header=header, unit="", cells=cells))
    labels = [", ".join(filter(None, (names[index], several[0][place].column.name))) for index, place in pairs]
    return replace(spread, inputs=list(inputs.values())[::-1]).named(labels)


def as_one_combination(layout: Layout, document: Document) -> tuple[Layout, dict[str, Any]]:
    """Where columns fill every item of the study's list of design forces, they are alternative loads side by side.

    Gives the layout with them bound as such, and the override that leaves the list one item.
    """
    items: dict[str, dict[int, Binding]] = defaultdict(dict)
    for binding in layout.inputs:
        if found := re.fullmatch(rf"{DESIGN}\.(\d+)\.(\w+)", binding.target.path):
            items[found[2]][int(found[1])] = binding
    forces = document.get("forces")
    listed = forces.get("design") if isinstance(forces, dict) else None
    if not (items and isinstance(listed, list) and all(len(own) == len(listed) > 1 for own in items.values())):
        return layout, {}
    rest = [
        {key: v for key, v in item.items() if key not in (*items, "name")} for item in listed if isinstance(item, dict)
    ]
    if any(other != rest[0] for other in rest) or len(rest) < len(listed):
        return layout, {}
    moved = [
        replace(b, target=replace(b.target, path=f"{DESIGN}.{key}", combinations=DESIGN, most=MAX_GATHERED))
        for key, own in items.items()
        for _, b in sorted(own.items())
    ]
    others = [binding for binding in layout.inputs if not binding.target.path.startswith(f"{DESIGN}.")]
    return replace(layout, inputs=[*others, *moved]), {DESIGN: rest[0]}
