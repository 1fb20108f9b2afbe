"""The whole form: the problem's own inputs, and the tables that every study may have, declared in the same way."""

import functools
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from leanstruct.app.file.outline import Keys
from leanstruct.app.form.common import DECIMAL, LIMITS, SEARCH, SIDES, TITLE, with_sampling
from leanstruct.app.form.fields import Field, FieldBuilder
from leanstruct.app.opening import problem_of
from leanstruct.constraints.reliability import SYSTEMS
from leanstruct.core import Response, Text
from leanstruct.core.dimensions import COUNT, NUMBER, Dimension
from leanstruct.core.inputs import Number, Table
from leanstruct.core.problem import Document, Problem
from leanstruct.core.scatter import MODEL_FACTOR
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.notation.names import match
from leanstruct.study.reading.document import leaves, read_document
from leanstruct.study.reading.project import PROJECT
from leanstruct.study.scatter.entries import CORRELATIONS, flattened, without_indices
from leanstruct.study.scatter.reading import can_scatter
from leanstruct.study.scatter.variables import MODEL_FACTOR_LABEL, entry_inputs

SENSES = ("minimize", "maximize")
_SCATTER = Text("Other scatter", "Прочий разброс")
_USUAL_ENTRY = {"distribution": "", "cov": ""}
_NO_TITLE = Text("")
_ROW_OR_RANGE = re.compile(r"\.(\d+|min|max|step|choices)\b")


@dataclass(frozen=True)
class Form:
    problem: Problem
    document: Document
    """With `[scatter]` and `[limits]` as flat tables, whatever way the file nests them."""
    fields: list[Field]
    quantities: Mapping[str, Response]
    """What can be an objective or be limited."""
    starters: list[Document]

    @functools.cached_property
    def by_keys(self) -> dict[Keys, Field]:
        """A lone row has the keys of its list, and stands for both."""
        return {own.keys: own for top in self.fields for own in top.walk()}

    @property
    def objectives(self) -> list[tuple[str, str]]:
        """Each with its sense."""
        typed = [(sense, self.document.get(sense, [])) for sense in SENSES]
        words = [(sense, str(word)) for sense, own in typed for word in (own if isinstance(own, list) else [own])]
        return [(sense, match(word, self.quantities) or word) for sense, word in words]

    @property
    def searches(self) -> bool:
        return any(
            own.kind in ("number", "option", "flag", "name") and own.form != "value" for own in self.by_keys.values()
        )

    def mark_tabled(self, paths: Collection[str]) -> None:
        """The rows of a schedule become the rows of its loads, so a path may have an index that the form has not."""
        for own in self.by_keys.values():
            plain = without_indices(own.path) == own.path
            spellings = {*paths, *map(without_indices, paths)} if plain else paths
            own.tabled = any(f"{path}.".startswith(f"{own.path}.") for path in spellings)

    def may_scatter(self, own: Field) -> bool:
        sampled = isinstance(own.spec, Number) and not own.spec.fixed and own.spec.dimension != COUNT
        has_room = can_scatter(self.problem) and isinstance(self.document.get("scatter", {}), dict)
        return sampled and has_room and own.path not in ("reliability.norm", "reliability.index")


def form_of(document: Document) -> Form:
    problem = problem_of(document)
    starters = by_likeness([_starter(path) for path in problem.starters.values()], document)
    scatters = can_scatter(problem) and isinstance(document.get("scatter"), dict)
    document = document | ({"scatter": flattened(document["scatter"])} if scatters else {})
    if isinstance(document.get("limits"), dict):
        document["limits"] = dict(_flat_limits(document["limits"], ""))
    inputs = [TITLE, *(with_sampling(problem) if scatters else problem.inputs), DECIMAL]
    inputs += [] if any(spec.key == PROJECT.key for spec in inputs) else [PROJECT]
    elsewhere = {"problem", "warnings", "columns", COMBINATIONS, "limits", "search", *SENSES, *["scatter"] * scatters}
    own = {key: part for key, part in document.items() if key not in elsewhere - {spec.key for spec in inputs}}
    builder, usual = FieldBuilder(document), [*[{"reliability": {"index": ""}}] * scatters, *starters, {"title": ""}]
    fields = builder.members(inputs, own, (), _NO_TITLE, usual)
    numbers = {part.path: part for top in fields for part in top.walk() if isinstance(part.spec, Number)}
    quantities = {response.name: response for response in _quantities(problem, numbers, scatters)}
    if scatters:
        fields.append(_scatter(builder, document["scatter"], numbers))
    fields.append(_limits(builder, document.get("limits"), quantities))
    fields.append(builder.field(SEARCH, document.get("search"), ("search",), _NO_TITLE, []))
    return Form(problem, document, fields, quantities, starters)


@functools.cache
def _starter(path: Path) -> Document:
    return read_document(path)


def by_likeness(starters: list[Document], document: Document) -> list[Document]:
    """By the share of keys that they have in common with the study, whatever the row and the kind of value."""

    def keys(study: Document) -> set[str]:
        return {_ROW_OR_RANGE.sub("", path) for path, _ in leaves(study)}

    def unlikeness(starter: Document) -> float:
        theirs = keys(starter)
        return len(own ^ theirs) / len(own | theirs)

    own = keys(document)
    return sorted(starters, key=unlikeness)


def _quantities(problem: Problem, numbers: Mapping[str, Field], scatters: bool) -> Iterator[Response]:
    yield from problem.responses
    if scatters:
        yield from (response for system in SYSTEMS.values() for response in system.responses)
    for path, own in numbers.items():
        if own.typed is not None and isinstance(own.spec, Number):
            yield Response(path, own.title, own.spec.dimension)


def _flat_limits(typed: Document, prefix: str) -> Iterator[tuple[str, Any]]:
    for key, part in typed.items():
        if isinstance(part, dict) and part and all(isinstance(inner, dict) for inner in part.values()):
            yield from _flat_limits(part, f"{prefix}{key}.")
        else:
            yield prefix + key, part


def _limits(builder: FieldBuilder, typed: Any, quantities: Mapping[str, Response]) -> Field:
    """An optional table for each quantity."""
    spelt = {match(word, quantities): word for word in typed} if isinstance(typed, dict) else {}
    tables = [
        Table(
            spelt.get(name, name),
            quantity.label,
            [Number(side, label, quantity.dimension, optional=True, fixed=True) for side, label in SIDES.items()],
            optional=True,
        )
        for name, quantity in quantities.items()
    ]
    usual = dict.fromkeys((table.key for table in tables), SIDES)
    return builder.field(Table("limits", LIMITS, tables), typed, ("limits",), _NO_TITLE, [usual])


def _scatter(builder: FieldBuilder, typed: Document, numbers: Mapping[str, Field]) -> Field:
    """An entry for one number goes to that number's field. The others make a table."""

    def entry(name: str, label: Text, dimension: Dimension) -> Table:
        return Table(name, label, entry_inputs(dimension), optional=True)

    others = {MODEL_FACTOR: entry(MODEL_FACTOR, MODEL_FACTOR_LABEL, NUMBER)}
    in_every_row = {without_indices(path): own for path, own in numbers.items()}
    rest = {}
    for name, given in typed.items():
        driven = given.get("inputs") if isinstance(given, dict) else None
        first = str(driven[0]) if isinstance(driven, list) and driven else name
        own = numbers.get(first) or in_every_row.get(first)
        dimension = own.spec.dimension if own and isinstance(own.spec, Number) else NUMBER
        if own and own.path == name and driven is None and isinstance(given, dict):
            spec = entry(name, Text("Scatter", "Разброс"), dimension)
            own.scatter = builder.field(spec, given, ("scatter", name), own.title, [_USUAL_ENTRY])
            continue
        rest[name] = given
        if name != CORRELATIONS:
            label = Text("{label} ({name})").format(label=own.spec.label, name=name) if own else Text(name)
            others.setdefault(name, entry(name, label, dimension))
    usual = dict.fromkeys(others, _USUAL_ENTRY)
    return builder.field(Table("scatter", _SCATTER, list(others.values())), rest, ("scatter",), _NO_TITLE, [usual])
