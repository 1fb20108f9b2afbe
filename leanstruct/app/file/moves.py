"""Rows and named tables that an edit has removed or renamed.

The values alone do not tell which of two like rows has gone. So the edit says it, and the text follows at once: each
row of the text is then still the row of the values at the same place.
"""

import tomllib
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from tomlkit.exceptions import TOMLKitError

from leanstruct.app.file.outline import Keys, Line, outline_of, text_from
from leanstruct.app.file.rewrite import rewritten
from leanstruct.app.file.values import spelt_keys, value_at, without_item


class Move(NamedTuple):
    old: Keys
    new: Keys | None = None
    """None if it was removed."""


def with_moves(text: str, moves: Iterable[Move]) -> str:
    """The text with these keys removed or renamed, together with their comments."""
    for old, new in moves:
        with suppress(TOMLKitError, ValueError):
            moved = _renamed(_without(text, new), old, new) if new else _without(text, old)
            tomllib.loads(moved)
            text = moved
    return text


def _without(text: str, keys: Keys) -> str:
    if isinstance(keys[-1], int):
        text = _with_list_at(text, keys[:-1])
    lines = [line for line in outline_of(text) if not line.lies_in(keys)]
    for line in lines:
        if line.kind == "pair" and keys[: len(line.keys)] == line.keys:
            line.body = without_item(line.body, keys[len(line.keys) :])
    return text_from(lines)


def _with_list_at(text: str, keys: Keys) -> str:
    """A lone table that stands for a list is written as the first row of that list."""
    document = tomllib.loads(text)
    outer = value_at(document, keys[:-1])
    if isinstance(outer, dict) and isinstance(outer.get(keys[-1]), dict):
        outer[keys[-1]] = [outer[keys[-1]]]
    return rewritten(text, document)


def _renamed(text: str, old: Keys, new: Keys) -> str:
    lines = outline_of(text)
    for line in lines:
        if line.is_statement and line.lies_in(old):
            _rename(line, (*new, *line.keys[len(old) :]), under_own_header=len(line.table) >= len(old))
    return text_from(lines)


def _rename(line: Line, keys: Keys, under_own_header: bool) -> None:
    if line.kind == "header":
        line.body = ("[[{}]]" if isinstance(keys[-1], int) else "[{}]").format(spelt_keys(keys))
    elif not under_own_header and keys[: len(line.table)] == line.table:
        line.start = f"{spelt_keys(keys[len(line.table) :])} = "
