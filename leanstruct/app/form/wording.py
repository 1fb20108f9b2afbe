"""Help and faults name inputs by their keys, as a file has them. In the form, they are named by their labels."""

import re
from collections.abc import Sequence

from leanstruct.core import Language
from leanstruct.core.inputs import Input, Named, Table

_KEY = r"[a-z][a-z0-9_]*"
_MENTION = re.compile(
    rf"""
    "[^"]*" | \{{[^}}]*\}} | `[^`]*`
    | (?<![\w./-]) (?: \[\[? (?P<table> {_KEY}(?:\.{_KEY})* ) \]\]? | (?P<path> {_KEY}(?:\.\w+)* ) (?![\w/(-]|\ ?=) )
    """,
    re.X,
)
"""What stands in quotes or braces, or before `=`, is an example of what to type, and stays."""
_QUOTED = {"en": "“{}”", "ru": "«{}»"}


def with_labels(words: str, inputs: Sequence[Input], table: Sequence[str | int], language: Language) -> str:
    """A key is sought in `table`, and then from the top. In English, a key that is a plain word stays that word."""

    def labelled(found: re.Match[str]) -> str:
        path = found["table"] or found["path"]
        if not path or (language == "en" and path.isalpha() and not found["table"]):
            return found[0]
        label = _label([*map(str, table), *path.split(".")], len(table), inputs, language)
        label = label or _label(path.split("."), 0, inputs, language)
        return _QUOTED[language].format(label) if label else found[0]

    return _MENTION.sub(labelled, words)


def _label(keys: list[str], known: int, inputs: Sequence[Input], language: Language) -> str:
    """Of the keys after the first `known`. Empty if there is no such input."""
    labels: list[str] = []
    spec: Input | None = None
    for depth, key in enumerate(keys):
        if spec and (key.isdecimal() or isinstance(spec, Named)):
            if labels:
                labels[-1] += f" {int(key) + 1 if key.isdecimal() else key}"
            spec = None
        elif spec := next((own for own in inputs if own.key == key), None):
            labels += [spec.label.say(language)] if depth >= known else []
            inputs = spec.inputs if isinstance(spec, Table) else ()
        else:
            return ""
    return " · ".join(labels)
