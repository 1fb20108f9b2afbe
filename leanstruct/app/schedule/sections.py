"""An export of forces, dropped on a study that takes loads: the study of a section that it needs instead."""

import copy
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from leanstruct.app.file.moves import Move, with_moves
from leanstruct.app.file.rewrite import rewritten
from leanstruct.app.form.fields import Field
from leanstruct.app.form.form import SENSES, Form, by_likeness, form_of
from leanstruct.app.gallery import gallery
from leanstruct.core import Text
from leanstruct.core.inputs import Option
from leanstruct.core.problem import Document, Problem
from leanstruct.jobs.batch.exports import Export
from leanstruct.jobs.batch.paths import resolve
from leanstruct.study.build import COMBINATIONS

_OF_THE_OLD_PROBLEM = ("columns", COMBINATIONS, "limits", "scatter", "reliability")
"""These name inputs and results by their paths, which mean something else in another problem."""


@dataclass(frozen=True)
class Converted:
    text: str
    left_out: list[Text]
    """The labels of what the new study has no place for."""


def problem_for(export: Export, problem: Problem, document: Document) -> Problem | None:
    """Another problem that takes the export's forces, and most of this one's inputs. None if this one takes them."""
    keys = {spec.key for spec in problem.inputs}

    def takes_forces(other: Problem) -> bool:
        return all(resolve(path, other.inputs, {}) for path in export.required if "." in path)

    def is_kindred(other: Problem) -> bool:
        return 2 * sum(spec.key in keys and spec.key in document for spec in other.inputs) > len(keys & document.keys())

    others = (section.problem for section in gallery())
    return None if takes_forces(problem) else next((p for p in others if takes_forces(p) and is_kindred(p)), None)


def converted(text: str, form: Form, problem: Problem) -> Converted:
    """The study as one of that problem, with every input and comment that has a place there."""
    old = {key: form.by_keys.get((key,)) for key in _OF_THE_OLD_PROBLEM if key in form.document}
    document = copy.deepcopy({key: part for key, part in form.document.items() if key not in old})
    document["problem"] = problem.name
    foreign = _without_a_place(form_of(document), form)
    for own in reversed(foreign):
        with suppress(LookupError):
            _remove(document, own)
    new = form_of(document)
    if any(name not in new.quantities for _, name in new.objectives):
        usual = by_likeness(new.starters, document)[0]
        document = {key: part for key, part in document.items() if key not in SENSES}
        document |= {key: usual[key] for key in SENSES if key in usual}
    lost = [
        *(form.by_keys.get(own.keys, own) for own in foreign if not _qualifies(form, own)),
        *filter(None, old.values()),
    ]
    text = with_moves(text, [Move(own.keys) for own in reversed(foreign)])
    return Converted(rewritten(text, document), [own.title if own.kind != "list" else own.spec.label for own in lost])


def _without_a_place(form: Form, old: Form) -> list[Field]:
    """A row goes whole, since without one of its keys it would mean something else: bars that end would run on."""
    found = []
    for own in (own for own in form.by_keys.values() if own.stray):
        in_row = len(own.keys) > 1 and not form.by_keys[own.keys[:-1]].spec.key
        found.append(form.by_keys[own.keys[:-1]] if in_row and not _qualifies(old, own) else own)
    gone = {own.keys for own in found}
    return [own for own in dict.fromkeys(found) if own.keys[:-1] not in gone]


def _qualifies(old: Form, own: Field) -> bool:
    spec = old.by_keys.get(own.keys, own).spec
    return isinstance(spec, Option) and spec.qualifier


def _remove(document: Document, own: Field) -> None:
    nodes: list[Any] = [document]
    for key in own.keys[:-1]:
        nodes.append(nodes[-1][key])
    del nodes[-1][own.keys[-1]]
    if isinstance(nodes[-1], list) and not nodes[-1]:
        del nodes[-2][own.keys[-2]]
