"""The study that the page holds: the text that it opened, and the values after its edits."""

import json

import tomli_w

from leanstruct.app.form.edits import Shelf, edited
from leanstruct.app.form.numbers import Notation
from leanstruct.app.messages import Draft, Edited
from leanstruct.app.opening import problem_of
from leanstruct.app.rewrite import rewritten, same
from leanstruct.app.schedule.edits import with_column, with_combination
from leanstruct.core import Language
from leanstruct.core.problem import Document
from leanstruct.study.document import decimal_of, parse_document, typed_system


def document_of(draft: Draft) -> Document:
    return parse_document(draft.text if draft.values is None else draft.values, draft.name)


def after_edits(draft: Edited) -> tuple[Document, Shelf]:
    document = document_of(draft)
    try:
        shelf = dict(json.loads(draft.shelf))
    except (ValueError, TypeError, RecursionError):
        shelf = {}
    for edit in draft.edits:
        if edit.action == "column":
            document = with_column(document, edit)
        elif edit.action == "combinations":
            document = with_combination(document, edit, problem_of(document))
        else:
            document = edited(document, edit, shelf, notation_of(document, draft.lang))
    return document, shelf


def notation_of(document: Document, language: Language) -> Notation:
    return Notation(language, typed_system(document), decimal_of(document))


def text_of(draft: Draft) -> str:
    """What Save writes."""
    if draft.values is None:
        return draft.text
    parse_document(draft.text, draft.name)  # tomlkit has no limits of its own
    return rewritten(draft.text, document_of(draft))


def as_saved(draft: Draft) -> Document:
    """With its keys in the order of the file, on which the draws of a scatter depend."""
    return parse_document(text_of(draft), draft.name)


def values_of(draft: Draft, document: Document) -> str | None:
    return None if same(document, parse_document(draft.text, draft.name)) else tomli_w.dumps(document)
