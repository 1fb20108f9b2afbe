"""Which input a column's name stands for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from leanstruct.core import Text, Words
from leanstruct.core.inputs import Input, Named, Number, Numbers, Parameters, Rows, Table
from leanstruct.core.problem import Document
from leanstruct.study.notation.names import match

RANGE_KEYS = ("min", "max", "step")


@dataclass(frozen=True)
class Target:
    """An input that a column can set."""

    path: str = ""
    numeric: bool = True
    stacks: bool = False
    """A plain number, in which the members of one array may differ."""
    load: bool = False
    may_be_zero: bool = False
    """Then a dash in a cell is zero, and otherwise an empty cell."""
    combinations: str = ""
    """The path of the list of load combinations that it lies in, where the study has at most one."""
    most: int = 0
    """How long that list may be."""
    unsettled: Words = ""
    """Why the study has no such place, although the problem has such an input."""


def resolve(name: str, inputs: Sequence[Input], document: Document) -> Target | None:
    """The input with this dotted path, in any letter case."""
    first, *rest = words = [word.strip() for word in name.split(".")]
    if match(first, ["limits"]) and len(rest) > 1 and (side := match(rest[-1], RANGE_KEYS[:2])):
        return Target(".".join(["limits", ".".join(rest[:-1]).lower(), side]))
    return _in_table(words, inputs, document, Target())


def declared_paths(inputs: Sequence[Input], prefix: str = "") -> Iterator[str]:
    """For suggestions; a list shows its first item."""
    for spec in inputs:
        listed = isinstance(spec, Numbers) or (isinstance(spec, Rows) and not spec.combinations)
        path = prefix + spec.key + (".NAME" if isinstance(spec, Named | Parameters) else ".0" if listed else "")
        yield from declared_paths(spec.inputs, f"{path}.") if isinstance(spec, Table) else [path]


def _in_table(words: list[str], inputs: Sequence[Input], node: Any, above: Target) -> Target | None:
    specs = {spec.key: spec for spec in inputs}
    if not words or (key := match(words[0], specs)) is None:
        return None
    spec, rest, here = specs[key], words[1:], _down(above, key)
    node = node.get(key) if isinstance(node, dict) else None
    if isinstance(spec, Parameters) and rest:
        return _leaf(
            rest[1:], spec.item, _down(here, match(rest[0], node if isinstance(node, dict) else ()) or rest[0])
        )
    if isinstance(spec, Numbers):
        return _leaf(rest[1:], spec.item, _item(rest[0], node, here)) if rest and rest[0].isdecimal() else None
    if not isinstance(spec, Table):
        return _leaf(rest, spec, here)
    here = replace(here, load=here.load or spec.load)
    if isinstance(spec, Rows):
        return _in_rows(rest, spec, node, here)
    if isinstance(spec, Named) and rest:
        named = node if isinstance(node, dict) else {}
        name = match(rest[0], named) or rest[0]
        return _in_table(rest[1:], spec.inputs, named.get(name), _down(here, name))
    return _in_table(rest, spec.inputs, node, here)


def _in_rows(words: list[str], spec: Rows, node: Any, here: Target) -> Target | None:
    numbered = bool(words) and words[0].isdecimal()
    index, rest = (words[0], words[1:]) if numbered else ("0", words)
    several = isinstance(node, list) and len(node) > 1
    if spec.combinations and not several:
        here = replace(here, combinations=here.path, most=spec.most)
    if several and not numbered:
        here = replace(
            here,
            unsettled=Text(
                "the study has {count} of {path}: say which, like {path}.0",
                "в задании несколько таблиц {path} (всего {count}): укажите номер, например {path}.0",
            ).format(count=len(node), path=here.path),
        )
    if isinstance(node, list) or index != "0":
        here = _item(index, node, here)
        node = None if here.unsettled else node[int(index)]
    return _in_table(rest, spec.inputs, node, here)


def _item(index: str, node: Any, here: Target) -> Target:
    if isinstance(node, list) and int(index) < len(node):
        return _down(here, str(int(index)))
    return replace(
        _down(here, index),
        unsettled=Text(
            "the study does not list {path}.{index} (they count from 0)",
            "в задании нет {path}.{index} (нумерация идёт с 0)",
        ).format(path=here.path, index=index),
    )


def _leaf(rest: list[str], spec: Input, here: Target) -> Target | None:
    if not rest:
        return replace(
            here,
            numeric=isinstance(spec, Number),
            stacks=isinstance(spec, Number) and not spec.fixed,
            may_be_zero=isinstance(spec, Number) and (here.load or spec.least == 0) and spec.above is None,
        )
    end = match(rest[0], RANGE_KEYS) if len(rest) == 1 and isinstance(spec, Number) else None
    return replace(_down(here, end), load=False, combinations="") if end else None


def _down(target: Target, key: str) -> Target:
    return replace(target, path=f"{target.path}.{key}" if target.path else key)
