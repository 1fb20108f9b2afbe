"""From a study's numbers to the places of the nodes, the loads and the added masses, for a population of designs."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.core.dimensions import GRAVITY
from leanstruct.mechanics.arrays import Vectors
from leanstruct.mechanics.plane.statics import Loads
from leanstruct.problems.plane.inputs import SELF_WEIGHT
from leanstruct.problems.plane.structure.scheme import Scheme, row_paths
from leanstruct.study.notation.names import match

_ZERO = np.zeros(1)


def gathered(values: Values, paths: Sequence[str]) -> Array:
    """The numbers at these paths, with shape (paths, designs or 1). An input that is not given is zero."""
    get = values.entries.get
    parts: list[Any] = [get(path, _ZERO) for path in paths]
    joined = np.concatenate(parts) if parts else np.zeros(0)
    if len(joined) == len(parts):
        return joined[:, None]
    sizes = np.fromiter(map(len, parts), dtype=np.intp)
    return np.asarray(joined[(sizes.cumsum() - sizes)[:, None] + (sizes > 1)[:, None] * np.arange(values.size)])


def read_places(values: Values, scheme: Scheme) -> Vectors:
    """In m, with shape (nodes, designs or 1)."""
    return np.asarray(scheme.placing @ gathered(values, scheme.place_paths))


def is_linear(values: Values) -> bool:
    return values.option("structure.analysis") == "linear"


def read_node_masses(values: Values, scheme: Scheme) -> Array:
    return gathered(values, [f"{node.path}.mass" for node in scheme.nodes])


def read_by_member(values: Values, scheme: Scheme, key: str) -> Array:
    """A number that a member gives, or else its section, or else zero, with shape (members, designs or 1)."""
    own, of_sections = _member_paths(scheme, key)
    return gathered(
        values, [one if one in values.entries else other for one, other in zip(own, of_sections, strict=True)]
    )


@lru_cache(maxsize=32)
def _member_paths(scheme: Scheme, key: str) -> tuple[list[str], list[str]]:
    return [f"{m.path}.{key}" for m in scheme.members], [f"sections.{m.section}.{key}" for m in scheme.members]


def combination_names(values: Values) -> list[str]:
    """One empty name if the study has no combinations, and all its loads act together."""
    return [row.path().removeprefix("combinations.") for row in values.rows("combinations")] or [""]


def case_key(case: str, keys: Sequence[str]) -> str:
    """The key of a combination that holds the factor on a load case."""
    return match(case, keys) or case


def read_loads(values: Values, scheme: Scheme, keys: Sequence[str], mass: Array | None) -> list[Loads]:
    """The loads of each combination. `keys` are the load cases that the combinations name.

    `mass` is that of the members in kg/m, with shape (points or 1, members, designs), or None for no self-weight.
    """
    rows: Any = values.entries.get("loads", ())
    x, y, moment = (gathered(values, row_paths(rows, (key,))) for key in ("x", "y", "moment"))
    cases = list(dict.fromkeys(scheme.cases))
    case_numbers = np.array([cases.index(case) for case in scheme.cases], dtype=np.intp)
    topology, combinations = scheme.topology, []
    for name in combination_names(values):
        paths = [f"combinations.{name}.{case_key(case, keys)}" for case in cases]
        factors = gathered(values, paths)[case_numbers] if name else np.ones(1)
        vectors = (x + 1j * y) * factors
        lines = _summed(vectors, scheme.member_loads, topology.member_count)[None] if scheme.member_loads.size else None
        if mass is not None:
            weight = -1j * GRAVITY * mass * (values[f"combinations.{name}.{SELF_WEIGHT}"] if name else 1.0)
            lines = weight if lines is None else lines + weight
        forces, moments = (
            _summed(part, scheme.node_loads, topology.node_count) for part in (vectors, moment * factors)
        )
        combinations.append(Loads(forces, moments, lines))
    return combinations


def _summed(by_row: Any, pairs: Any, count: int) -> Any:
    total = np.zeros((count, by_row.shape[1]), dtype=by_row.dtype)
    np.add.at(total, pairs[1], by_row[pairs[0]])
    return total
