"""One design cut out of an evaluated population, which is far quicker than evaluating it again alone."""

from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from types import MappingProxyType
from typing import Any, TypeVar

import numpy as np

from leanstruct.core.values import Values

T = TypeVar("T")
KEPT_WHOLE = MappingProxyType({"kept whole": True})
"""The metadata of a dataclass's field whose arrays do not run over the designs."""
_Cutter = Callable[[int], Any]


def one_design_of(model: T, size: int) -> Callable[[int], T]:
    """A function from the place of a design, among `size`, to the model of that design alone.

    The model is any nest of dataclasses, lists, tuples and mappings. The last axis of each of its arrays must run over
    the designs, or have one entry that they share.
    """
    return _cutter(model, size) or (lambda _: model)


def _cutter(node: Any, size: int) -> _Cutter | None:
    """None for a part that is the same for all designs, and so need not be copied."""
    if isinstance(node, np.ndarray):
        return (lambda place: node[..., place : place + 1]) if node.shape[-1:] == (size,) else None
    if isinstance(node, Mapping):
        return _of_parts(node, size, dict)
    if isinstance(node, list | tuple) and not hasattr(node, "_fields"):
        return _of_parts(dict(enumerate(node)), size, lambda parts: type(node)(parts.values()))
    if not is_dataclass(node):
        return None
    kind: Any = type(node)
    own = {part.name: getattr(node, part.name) for part in fields(node) if part.metadata != KEPT_WHOLE}
    whole = {part.name: getattr(node, part.name) for part in fields(node) if part.name not in own}
    whole |= {"size": 1} if isinstance(node, Values) else {}

    def rebuilt(parts: dict[Any, Any]) -> Any:
        copy = object.__new__(kind)
        copy.__dict__.update(parts, **whole)
        return copy

    return _of_parts(own, size, rebuilt)


def _of_parts(parts: Mapping[Any, Any], size: int, build: Callable[[dict[Any, Any]], Any]) -> _Cutter | None:
    cutters = {key: cutter for key, part in parts.items() if (cutter := _cutter(part, size))}
    if not cutters:
        return None
    return lambda place: build({**parts, **{key: cut(place) for key, cut in cutters.items()}})
