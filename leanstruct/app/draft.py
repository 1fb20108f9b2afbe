"""The study that the page holds: the text that it opened, and the values after its edits."""

import functools
import json
from typing import NamedTuple, TypeVar

import tomli_w

from leanstruct.app.file.moves import Move, with_moves
from leanstruct.app.file.rewrite import rewritten
from leanstruct.app.file.values import same
from leanstruct.app.form.edits import Shelf, edited
from leanstruct.app.form.numbers import Notation
from leanstruct.app.messages import Draft, Edited
from leanstruct.app.opening import problem_of
from leanstruct.app.schedule.edits import with_column, with_combination, without_column
from leanstruct.core import Language
from leanstruct.core.problem import Document
from leanstruct.study.reading.document import decimal_of, parse_document, typed_system

AnyDraft = TypeVar("AnyDraft", bound=Edited)


def document_of(draft: Draft) -> Document:
    return parse_document(draft.text if draft.values is None else draft.values, draft.name)


class Outcome(NamedTuple):
    """What the edits of one request have made of a draft."""

    document: Document
    shelf: Shelf
    moves: list[Move]


def after_edits(draft: Edited) -> Outcome:
    document, moves = document_of(draft), list[Move]()
    try:
        shelf = dict(json.loads(draft.shelf))
    except (ValueError, TypeError, RecursionError):
        shelf = {}
    for edit in draft.edits:
        if edit.action == "column":
            document, moved = with_column(document, edit), list[Move]()
        elif edit.action == "unmap":
            document, moved = without_column(document, edit), []
        elif edit.action == "combinations":
            document, moved = with_combination(document, edit, problem_of(document))
        else:
            document, moved = edited(document, edit, shelf, notation_of(document, draft.lang))
        moves += moved
    return Outcome(document, shelf, moves)


def notation_of(document: Document, language: Language) -> Notation:
    return Notation(language, typed_system(document), decimal_of(document))


def text_of(draft: Draft) -> str:
    """What Save writes."""
    if draft.values is None:
        return draft.text
    parse_document(draft.text, draft.name)  # this applies the limits of a study to the text
    return rewritten(draft.text, document_of(draft))


def as_saved(draft: Draft) -> Document:
    """With its keys in the order of the file, on which the draws of a scatter depend."""
    return parse_document(text_of(draft), draft.name)


def settled(draft: AnyDraft, outcome: Outcome) -> AnyDraft:
    """The draft with its edits made, as the page will hold it."""
    _written(draft.text, draft.name)  # this applies the limits of a study to the text
    text = with_moves(draft.text, outcome.moves)
    values = None if same(outcome.document, _written(text, draft.name)) else tomli_w.dumps(outcome.document)
    return draft.model_copy(update={"text": text, "values": values, "edits": []})


@functools.lru_cache(maxsize=4)
def _written(text: str, name: str) -> Document:
    """What a text says, which is asked at each keystroke. The caller must not change it."""
    return parse_document(text, name)
