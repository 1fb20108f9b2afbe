"""Load cases: rows that differ only in plain numbers share one study, and so can be evaluated in one array."""

import copy
import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from leanstruct.assessment.assess import evaluate_values
from leanstruct.assessment.guarded import Group
from leanstruct.core import Array, Fault, Indices, Message, StudyError, Text, Values, prefixed
from leanstruct.core.inputs import Number
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.members import Overrides
from leanstruct.study.build import build_study
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.reading.document import leaves, overridden
from leanstruct.study.reading.ranges import implausible, read_value
from leanstruct.study.study import Study

Repeat = tuple[str, int]
"""The path of a list of load combinations, and how many it is to have."""


@dataclass(slots=True)
class Case:
    template: Study
    """The study of the first case of this shape."""
    shared: str
    """A hash of the inputs that all cases of this shape share, with the files that their cells name read in."""
    numbers: Mapping[str, float]
    """The SI values that take the place of that first case's."""
    overrides: Overrides
    repeat: Repeat | None = None
    warnings: Sequence[str] = ()
    """Warnings about those values."""


def inputs_hash(document: Document, without: Sequence[str] = ()) -> str:
    """Return a hash of all that an answer depends on in a study, apart from the values at some paths."""
    inputs = {key: part for key, part in document.items() if key not in ("title", "columns", "project")}
    kept = {path: value for path, value in leaves(inputs) if path not in without}
    return hashlib.sha256(json.dumps(kept, sort_keys=True, default=str).encode()).hexdigest()


_Reader = Callable[[str | float], tuple[float, Text | None]]
"""The SI value of a cell, and a doubt about it. Raises `QuantityError`."""


class _Shape(NamedTuple):
    """What the cases have in common that differ only in plain numbers."""

    template: Study
    shared: str
    readers: Mapping[str, _Reader]
    """The reader of each of those numbers, by path."""
    whole: bool
    """False if the study holds one of the numbers under no path, so that it cannot be replaced later."""


@dataclass
class CaseMaker:
    problem: Problem
    document: Document
    source: str
    _shapes: dict[object, _Shape] = field(default_factory=dict)
    _readers: dict[object, _Reader] = field(default_factory=dict)

    def study(self, overrides: Overrides, repeat: Repeat | None = None) -> Study:
        """The very study that a user would write for this case. Raises `StudyError`."""
        document = overridden(self.document, {repeat[0]: self._copies(*repeat)}) if repeat else self.document
        return build_study(overridden(document, overrides), self.problem, self.source, Path(self.source).parent)

    def case(self, overrides: Overrides, stacking: Container[str], repeat: Repeat | None = None) -> Case:
        """`stacking` holds the paths of plain numbers. Raises `StudyError`."""
        shape = self._shape(overrides, stacking, repeat)
        if not shape.whole:
            shape = self._shape(overrides, shape.readers, repeat)
        numbers, faults, warnings = {}, [], []
        for path, read in shape.readers.items():
            try:
                numbers[path], warning = read(overrides[path])
            except QuantityError as error:
                faults.append(Fault(path, error.cause, error.remedy))
            else:
                if warning is not None:
                    warnings.append(Message.of(prefixed(path, warning)))
        if faults:
            raise StudyError(faults)
        return Case(shape.template, shape.shared, numbers, overrides, repeat, warnings)

    def _reader(self, spec: Number) -> _Reader:
        """It remembers: cells repeat, and each is read again when rows are gathered."""

        def read(typed: str | float) -> tuple[float, Text | None]:
            number = float(read_value(typed, spec))
            return number, implausible(number, spec, typed)

        kind = spec.dimension, spec.above, spec.least, spec.below, spec.most, spec.usual
        return self._readers.setdefault(kind, cache(read))

    def _shape(self, overrides: Overrides, stacking: Container[str], repeat: Repeat | None) -> _Shape:
        key = repeat, *[path if path in stacking else (path, typed) for path, typed in overrides.items()]
        shape = self._shapes.get(key)
        if shape is None:
            shape = self._shapes[key] = self._new_shape(overrides, [p for p in overrides if p in stacking], repeat)
        return shape

    def _new_shape(self, overrides: Overrides, stacked: list[str], repeat: Repeat | None) -> _Shape:
        study = self.study(overrides, repeat)
        specs = {p: slot.spec for p in stacked if (slot := study.slots.get(p)) and isinstance(slot.spec, Number)}
        own = tuple(f"{path}: " for path in stacked)
        study = replace(study, warnings=tuple(w for w in study.warnings if not w.startswith(own)))
        readers = {path: self._reader(spec) for path, spec in specs.items()}
        return _Shape(study, inputs_hash(study.document, without=stacked), readers, len(specs) == len(stacked))

    def _copies(self, path: str, count: int) -> list[Document]:
        node = self.document
        for key in path.split("."):
            node = node.get(key, {})
        first = node[0] if isinstance(node, list) else node
        return [copy.deepcopy(first) for _ in range(count)]


@dataclass(frozen=True)
class Stack:
    """The cases of one template."""

    template: Study
    places: Indices
    """Where they stand among all the cases."""
    numbers: Mapping[str, Array]

    def inserted(self, values: Values, which: Indices) -> Values:
        """Designs of the template, each with the numbers of one of these cases."""
        columns = {path: column if len(column) == 1 else column[which] for path, column in self.numbers.items()}
        return values.replacing({path: column for path, column in columns.items() if path in values})


def stacks(cases: Sequence[Case]) -> Iterator[Stack]:
    places = defaultdict(list)
    for place, case in enumerate(cases):
        places[id(case.template)].append(place)
    for own in places.values():
        each = [cases[place].numbers for place in own]
        columns = {path: np.fromiter(map(itemgetter(path), each), float, len(each)) for path in each[0]}
        # A number that does not vary is kept once, so that what follows from it is computed once.
        numbers = {path: column[:1] if (column == column[0]).all() else column for path, column in columns.items()}
        yield Stack(cases[own[0]].template, np.array(own), numbers)


def populations(
    cases: Sequence[Case], case_of: Indices, codes: Array, chunked: bool = True
) -> Iterator[tuple[Study, Indices, Values]]:
    """Each design under the case that `case_of` gives it, in groups that share their options."""
    for stack in stacks(cases):
        study, all_rows = stack.template, np.flatnonzero(np.isin(case_of, stack.places))
        for rows in np.array_split(all_rows, -(-len(all_rows) // study.problem.chunk) if chunked else 1):
            for part, values in study.populations(codes[rows]):
                yield study, rows[part], stack.inserted(values, np.searchsorted(stack.places, case_of[rows[part]]))


def evaluate_cases(cases: Sequence[Case], case_of: Indices, codes: Array, reported: bool = False) -> Iterator[Group]:
    for study, rows, values in populations(cases, case_of, codes):
        yield from evaluate_values(study, values, rows, reported)
