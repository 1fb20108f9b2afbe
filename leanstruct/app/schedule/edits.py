"""What the schedule's controls do to the study's `[columns]` and `[combinations]`."""

import itertools
import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from leanstruct.app.file.moves import Move
from leanstruct.app.file.nesting import nested_like
from leanstruct.app.form.numbers import Notation
from leanstruct.app.messages import Edit
from leanstruct.core.inputs import Table
from leanstruct.core.problem import Document, Problem
from leanstruct.core.schedule_rules import FORCES
from leanstruct.jobs.batch.mapping import typed_entries
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.tables.header import split_header
from leanstruct.study.tables.table import fold_header

FACTORED = "design"
"""The key of `[combinations]` that lists the cases which are design combinations as they stand."""
_NUMBERS = Notation("ru", "si", None)
"""A factor takes either decimal mark."""


def with_column(document: Document, edit: Edit) -> Document:
    """Map one column anew. A target that another column has already gets both, as the parts of a name do.

    It takes the place of a column that the table lacks.

    An export's forces are taken unasked only while the study maps none, so the first edit writes them all down.
    """
    header, typed = edit.text("header"), document.get("columns")
    own = typed if isinstance(typed, dict) else {}
    entries = dict(entries_of(own))
    with suppress(ValueError, AttributeError, RecursionError):
        entries = dict(entries_of(json.loads(edit.text("recognised")))) | entries
    uses = zip(edit.texts("target"), edit.texts("unit"), edit.texts("factor"), strict=False)
    wanted = {target: (unit.strip(), _NUMBERS.typed(factor, "")) for target, unit, factor in uses if target}
    for key, entry in entries.items():
        entry["header"] = [other for other in entry["header"] if not _names(other, header) or key in wanted]
    for target, (unit, factor) in wanted.items():
        entry = entries.setdefault(target, {"header": []})
        entry["header"] = [other for other in entry["header"] if other not in edit.texts("missing")]
        entry["header"] += [] if any(_names(other, header) for other in entry["header"]) else [header]
        entry |= {"unit": unit or None, "sign": None, "factor": None, "sign" if factor in (1, -1) else "factor": factor}
    listed = own.get("ignore", [])
    ignored = [other for other in (listed if isinstance(listed, list) else [listed]) if other != header]
    ignored += [] if wanted else [header]
    return _with_columns(document, entries, own.get("where"), ignored)


def without_column(document: Document, edit: Edit) -> Document:
    """Let go of a header that the table lacks, for the one that the edit gives in its place, or for none.

    With the key "where", drop the condition on the rows that has this header.
    """
    own, header, instead = document.get("columns"), edit.text("header"), edit.text("instead")
    if not (isinstance(own, dict) and edit.keys):
        return document
    entries, where, ignored = dict(entries_of(own)), own.get("where"), own.get("ignore")
    if edit.keys[0] == "where":
        where = {other: values for other, values in where.items() if other != header} if isinstance(where, dict) else {}
    elif edit.keys[0] in entries:
        entry = entries[str(edit.keys[0])]
        headers = [instead if str(other) == header else other for other in entry["header"] or [header]]
        entry["header"] = [other for other in headers if other != ""]
        ignored = [other for other in ignored if other != instead] if isinstance(ignored, list) else ignored
    return _with_columns(document, entries, where, ignored)


def with_combination(document: Document, edit: Edit, problem: Problem) -> tuple[Document, list[Move]]:
    """Set the factors of the row that `keys` names. With no key, add a design combination; with no name, remove it."""
    typed = document.get(COMBINATIONS)
    rows = dict(typed) if isinstance(typed, dict) else {}
    if not edit.keys:
        rows[next(name for n in itertools.count(1) if (name := f"ULS {n}") not in rows)] = {}
        return _with_table(document, COMBINATIONS, rows), []
    old, new = str(edit.keys[0]), edit.text("name").strip()
    pairs = zip(edit.texts("case"), edit.texts("factor"), strict=False)
    factors = {case: factor for case, text in pairs if case and (factor := _NUMBERS.typed(text, "")) is not None}
    kinds = other_forces(problem)
    rows[old] = edit.texts("factored") if old == FACTORED and "factor" not in edit.controls else factors
    moves = []
    if not new or (not rows[old] and (old == FACTORED or old in kinds)):
        del rows[old]
    elif new not in (*rows, *kinds, FACTORED):
        rows = {new if name == old else name: part for name, part in rows.items()}
        moves.append(Move((COMBINATIONS, old), (COMBINATIONS, new)))
    return _with_table(document, COMBINATIONS, rows), moves


def other_forces(problem: Problem) -> dict[str, Table]:
    """The forces besides the design ones that `[combinations]` can form, such as those in service."""
    tables = [own for spec in problem.inputs if isinstance(spec, Table) and spec.key == FORCES for own in spec.inputs]
    return {spec.key: spec for spec in tables if type(spec) is Table}


def combined_inputs(problem: Problem) -> list[str]:
    """The paths of those other forces, and of the inputs in them."""
    tables = {f"forces.{key}": table for key, table in other_forces(problem).items()}
    return [*tables, *(f"{path}.{spec.key}" for path, table in tables.items() for spec in table.inputs)]


def factors_of(typed: Any) -> dict[str, Any]:
    """A name alone is that case with a factor of 1."""
    return typed if isinstance(typed, dict) else {} if typed is None else {str(typed): 1}


def entries_of(typed: Document) -> Iterator[tuple[str, Document]]:
    """The entries of `[columns]` by path, each in its longest form, with a list of headers."""
    for path, entry in typed_entries(typed):
        headers = entry.get("header", [])
        yield path, entry | {"header": list(headers) if isinstance(headers, list) else [headers]}


def _with_columns(document: Document, entries: dict[str, Document], where: Any, ignored: Any) -> Document:
    typed = document.get("columns")
    before = {key: _written(entry) for key, entry in entries_of(typed)} if isinstance(typed, dict) else {}
    columns = nested_like(typed, before, {key: _written(entry) for key, entry in entries.items() if entry["header"]})
    columns |= {key: part for key, part in (("where", where), ("ignore", ignored)) if part}
    return _with_table(document, "columns", columns)


def _names(typed: Any, header: str) -> bool:
    """The study may give a header without its unit."""
    return fold_header(str(typed)) in (fold_header(header), fold_header(split_header(header)[0]))


def _written(entry: Document) -> Any:
    headers = entry["header"]
    kept = {key: part for key, part in entry.items() if part is not None}
    kept["header"] = headers[0] if len(headers) == 1 else headers
    return kept if len(kept) > 1 else kept["header"]


def _with_table(document: Document, key: str, table: Document) -> Document:
    return document | {key: table} if table else {name: part for name, part in document.items() if name != key}
