"""A study that has been read and found sound."""

import hashlib
import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from leanstruct.constraints.limits import Limit
from leanstruct.core import Array, Entry, Indices, Response, Text, Values
from leanstruct.core.arrays import groups_of_equal_rows
from leanstruct.core.dimensions import System
from leanstruct.core.inputs import Number
from leanstruct.core.problem import Document, Problem
from leanstruct.core.scatter import Approximation, Scatter
from leanstruct.core.variables import Scalar, Variable
from leanstruct.study.notation.quantities import DecimalMark
from leanstruct.study.reading.goals import Objective, Search
from leanstruct.study.reading.reader import Slot


@dataclass(frozen=True, repr=False)
class Study:
    """A problem with every input given as a value or a range. Designs are rows of codes, one for each variable."""

    problem: Problem
    document: Document
    """As run: with overrides applied and other files read in."""
    slots: Mapping[str, Slot]
    title: str = ""
    source: str = ""
    decimal: DecimalMark = None
    responses: tuple[Response, ...] = ()
    objectives: tuple[Objective, ...] = ()
    limits: tuple[Limit, ...] = ()
    search: Search = field(default_factory=Search)
    warnings: tuple[str, ...] = ()
    scatter: Scatter | None = None
    project: Mapping[str, str] = field(default_factory=dict)
    """The title block."""
    currency: Text | None = None
    system: System = "si"
    """The units that it is typed in."""
    as_typed: Document = field(default_factory=dict)
    """Before other files were read in, and before ranges and defaults were derived from its other keys."""

    def __repr__(self) -> str:
        return f"<Study {self.title!r}: {self.problem.name}, variables {[v.path for v in self.variables]}>"

    @cached_property
    def variables(self) -> tuple[Variable, ...]:
        return tuple(slot.content for slot in self.slots.values() if isinstance(slot.content, Variable))

    @property
    def budget(self) -> int:
        return self.search.budget or self.problem.budget

    @cached_property
    def goals(self) -> tuple[Response, ...]:
        """The quantities that are objectives or are limited."""
        return tuple(dict.fromkeys([o.quantity for o in self.objectives] + [limit.quantity for limit in self.limits]))

    @cached_property
    def digest(self) -> str:
        """A hash of the document that comments, order and encoding do not change."""
        return hashlib.sha256(json.dumps(self.document, sort_keys=True, default=str).encode()).hexdigest()

    def populations(self, codes: Array) -> Iterator[tuple[Indices, Values]]:
        """Split designs into groups that share their options; yield each group's rows and inputs."""
        named = [column for column, variable in enumerate(self.variables) if variable.categorical]
        if not named:
            yield np.arange(len(codes)), self.values(codes)
            return
        for rows in groups_of_equal_rows(codes[:, named]):
            yield rows, self.values(codes[rows])

    def values(self, codes: Array) -> Values:
        """The inputs of designs that share their options."""
        entries = dict(self._fixed)
        for variable, column in zip(self.variables, codes.T, strict=True):
            if variable.categorical:
                entries[variable.path] = _entry(variable.value(column[0]))
            else:
                entries[variable.path] = variable.numbers(column.copy())
        for path, slot in self._conditional.items():
            if any(entries.get(condition.path) not in condition.options for condition in slot.conditions):
                del entries[path]
        scattered = frozenset(self.scatter.paths if self.scatter else ())
        return Values(entries, len(codes), self._defaulted, scattered=scattered, system=self.system)

    @property
    def approximation(self) -> Approximation | None:
        return self.scatter.approximation if self.scatter else None

    def knowing(self, approximation: Approximation | None) -> "Study":
        """The same study, whose search judges reliability by this approximation."""
        return replace(self, scatter=self.scatter and replace(self.scatter, approximation=approximation))

    def decode(self, design: Array) -> dict[str, Any]:
        """The active variables of one design, by path."""
        chosen: dict[str, Any] = {}
        for variable, code in zip(self.variables, design.tolist(), strict=True):
            if all(chosen.get(condition.path) in condition.options for condition in variable.conditions):
                chosen[variable.path] = variable.value(code)
        return chosen

    def numeric_inputs(self) -> dict[str, Response]:
        """Inputs that can serve as objectives or be limited, like responses."""
        return {
            path: Response(path, slot.spec.label, slot.spec.dimension.in_currency(self.currency))
            for path, slot in self.slots.items()
            if isinstance(slot.spec, Number) and not slot.conditions
        }

    @cached_property
    def _fixed(self) -> dict[str, Entry]:
        slots = self.slots.items()
        return {path: _entry(slot.content) for path, slot in slots if not isinstance(slot.content, Variable)}

    @cached_property
    def _conditional(self) -> dict[str, Slot]:
        return {path: slot for path, slot in self.slots.items() if slot.conditions}

    @cached_property
    def _defaulted(self) -> frozenset[str]:
        return frozenset(path for path, slot in self.slots.items() if slot.defaulted)


def _entry(content: Scalar | tuple[str, ...]) -> Entry:
    if isinstance(content, bool | str | tuple):
        return content
    number = np.array([float(content)])
    number.flags.writeable = False  # every population shares it
    return number
