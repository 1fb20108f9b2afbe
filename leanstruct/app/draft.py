"""The study that the page holds: the text that it opened, and the values after its edits."""

import tomli_w

from leanstruct.app.messages import Draft
from leanstruct.app.rewrite import rewritten, same
from leanstruct.core.problem import Document
from leanstruct.study.document import parse_document


def document_of(draft: Draft) -> Document:
    return parse_document(draft.text if draft.values is None else draft.values, draft.name)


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
