"""One design of a search as a study of its own, which has no ranges and so is a check."""

import copy
from collections.abc import Mapping
from typing import Any

from leanstruct.core import Text
from leanstruct.core.dimensions import System
from leanstruct.core.problem import Document
from leanstruct.core.variables import Scalar, Variable
from leanstruct.results.result import RunData
from leanstruct.study.notation.quantities import parse_quantity, write_quantity
from leanstruct.study.reading.document import overridden
from leanstruct.study.scatter.entries import without_scatter_on
from leanstruct.study.scatter.reading import FRONT_ACCURACY

TITLE = Text("{title}, design {number}", "{title}, вариант {number}")
SEARCH_KEYS = ("minimize", "maximize", "search")


def typed_value(variable: Variable, value: Scalar, system: System = "si") -> Scalar:
    """As a study in these units holds it, with every digit that a study can hold."""
    if isinstance(value, str | bool):
        return value
    dimension = variable.dimension
    metric, short = write_quantity(value, dimension), write_quantity(value, dimension, system)
    exact = short == metric or parse_quantity(short, dimension) == parse_quantity(metric, dimension)
    return short if exact else write_quantity(value, dimension, system, digits=17)


def fixed_document(result: RunData, chosen: Mapping[str, Scalar], title: str) -> Document:
    """`chosen` holds the active variables as `typed_value` writes them. The limits stay; the objectives go."""
    document = copy.deepcopy(result.document)
    for variable in result.legend.variables:
        _spell_out(document, variable.path.split("."))
    changes: dict[str, Any] = {**chosen, **dict.fromkeys([*_inactive(result, chosen), *SEARCH_KEYS, "title"])}
    if isinstance(document.get("scatter"), dict):
        # The same draws then give the same verdict.
        document = without_scatter_on(document, _inactive(result, chosen))
        changes |= {"search.seed": result.method.seed or None}
        if len(result.legend.objectives) > 1:
            document["reliability"].setdefault("accuracy", FRONT_ACCURACY)
    return {"title": title} | overridden(document, changes)


def _inactive(result: RunData, chosen: Mapping[str, Scalar]) -> list[str]:
    """The inputs that the chosen options do not use. The items of a list go with the list."""
    if result.study:
        slots = result.study.slots.items()
        paths = [path for path, slot in slots if any(chosen.get(c.path) not in c.options for c in slot.conditions)]
    else:
        paths = [variable.path for variable in result.legend.variables if variable.path not in chosen]
    return [path.rpartition(".")[0] if path.rpartition(".")[2].isdecimal() else path for path in paths]


def _spell_out(node: Any, keys: list[str]) -> None:
    """Turn `{count = 8, min = 0, max = 0.4}`, if a variable at this path lies in it, into the list it stands for."""
    *parents, last = keys
    if not (parents and last.isdecimal()):
        return
    for key in parents[:-1]:
        node = node[int(key) if isinstance(node, list) else key]
    repeated = node[parents[-1]]
    if isinstance(repeated, dict):
        count = repeated.pop("count")
        node[parents[-1]] = [dict(repeated) for _ in range(count)]
