"""Bringing the text of a study up to date with its values, keeping its comments, order and spelling."""

import difflib
import itertools
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import tomli_w
import tomlkit
from tomlkit.container import Container
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Comment, InlineTable, Table, Whitespace

from leanstruct.core.problem import Document
from leanstruct.study.starter import toml_value

_OWN_TABLES = ("limits", "scatter", "columns", "combinations")
"""These hold one line for each entry, although each entry is a table."""


def rewritten(text: str, document: Document) -> str:
    """`text`, changed only where it differs from `document`. What is returned always reads back as `document`.

    If tomlkit cannot edit a table in place, as with some dotted keys, that table is written anew; failing that, all.
    """
    before = tomllib.loads(text)
    if same(before, document):
        return text
    changed = [
        key for key in before if isinstance(before[key], dict | list) and not same(before[key], document.get(key))
    ]
    for anew in ([], *([key] for key in changed), changed):
        with suppress(TOMLKitError, ValueError, KeyError, IndexError, TypeError):
            tree = tomlkit.parse(text)
            for key in anew:
                del tree[key]
            _update(tree, {key: part for key, part in before.items() if key not in anew}, document, ())
            if same(tomllib.loads(written := _with_comments_of(text, tree.as_string())), document):
                return written
    return "".join(line for line in text.splitlines(True) if _is_comment(line)) + "\n" + tomli_w.dumps(document)


def same(one: Any, other: Any) -> bool:
    """Equality that tells `true` from 1, and takes NaN for itself."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(same(part, other[key]) for key, part in one.items())
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(same, one, other))
    return isinstance(one, bool) == isinstance(other, bool) and (one == other or repr(one) == repr(other))


def _update(node: Any, before: Document, after: Document, path: tuple[str, ...]) -> None:
    inline = isinstance(node, InlineTable)
    for key, part in after.items():
        if key not in before:
            with _closing_comments_aside(node):
                node[key] = _item(part, (*path, key), inline)
        elif not same(before[key], part):
            _replace(node, key, before[key], part, (*path, key))
    for key in before.keys() - after.keys():
        del node[key]


def _replace(node: Any, key: str, before: Any, after: Any, path: tuple[str, ...]) -> None:
    own = node[key]
    if isinstance(own, AoT) and _is_rows(after):
        _update_rows(own, before, after, path)
    elif isinstance(before, dict) and isinstance(after, dict) and not isinstance(own, InlineTable):
        _update(own, before, after, path)
    elif isinstance(own, tomlkit.items.Array) and isinstance(after, list) and "\n" in own.as_string():
        _update_items(own, before, after)
    else:
        node[key] = _item(after, path, not isinstance(own, Table | AoT))


def _update_rows(rows: AoT, before: list[Any], after: list[Any], path: tuple[str, ...]) -> None:
    kept = _kept(before, after)
    for index, row in zip(kept, after, strict=False):
        _update(rows[index], before[index], row, (*path, ""))
    for index in reversed(range(len(before))):
        if index not in kept:
            del rows[index]
    for row in after[len(before) :]:
        rows.append(_table(row, (*path, "")).add(tomlkit.nl()))


def _update_items(items: tomlkit.items.Array, before: list[Any], after: list[Any]) -> None:
    """A list over several lines, which may have a comment on each."""
    kept = _kept(before, after)
    for index, part in zip(kept, after, strict=False):
        if not same(before[index], part):
            items[index] = _inline(part)
    for index in reversed(range(len(before))):
        if index not in kept:
            del items[index]
    for part in after[len(before) :]:
        items.append(_inline(part))


def _kept(before: list[Any], after: list[Any]) -> list[int]:
    """Which rows remain, so that each keeps its comments. One by one, the row goes whose loss fits `after` best."""

    def likeness(kept: list[int]) -> int:
        pairs = ((before[index], row) for index, row in zip(kept, after, strict=False))
        return sum(
            sum(same(one.get(key), other[key]) for key in other) if _is_rows([one, other]) else same(one, other)
            for one, other in pairs
        )

    kept = list(range(len(before)))
    while len(kept) > len(after):
        kept = max(([index for index in kept if index != gone] for gone in reversed(kept)), key=likeness)
    return kept


def _item(value: Any, path: tuple[str, ...], inline: bool) -> Any:
    """Tables at the top get headers, and so do the named ones right under them. Others stand on one line."""
    if not inline and len(path) == 1 and _is_rows(value):
        rows = tomlkit.aot()
        for row in value:
            rows.append(_table(row, (*path, "")))
        return rows
    if not inline and isinstance(value, dict) and (len(path) == 1 or (len(value) > 4 and path[0] not in _OWN_TABLES)):
        return _table(value, path)
    return _inline(value)


def _table(values: Document, path: tuple[str, ...]) -> Table:
    table = tomlkit.table()
    for key, part in values.items():
        table[key] = _item(part, (*path, key), False)
    return table


def _inline(value: Any) -> Any:
    return tomlkit.value(toml_value(value).replace("\x7f", "\\u007f")) if isinstance(value, dict | list) else value


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(row, dict) for row in value)


@contextmanager
def _closing_comments_aside(node: Any) -> Iterator[None]:
    """What follows a blank line at the end of a table introduces the next one, so a new key goes above it."""
    container = node.value if isinstance(node, Table) else None
    body = container.body if isinstance(container, Container) else []
    trailing = list(itertools.takewhile(lambda pair: isinstance(pair[1], Comment | Whitespace), reversed(body)))[::-1]
    aside = list(itertools.dropwhile(lambda pair: isinstance(pair[1], Comment), trailing))
    del body[len(body) - len(aside) :]
    yield
    body += aside


def _with_comments_of(old: str, new: str) -> str:
    """Puts back the lines of comment that went with a removed table: they may be about what follows it."""
    lines, written = old.splitlines(), new.splitlines()
    if sum(map(_is_comment, written)) >= sum(map(_is_comment, lines)):
        return new
    merged = []
    for _, start, end, new_start, new_end in difflib.SequenceMatcher(None, lines, written, False).get_opcodes():
        own = written[new_start:new_end]
        merged += [*own, *(line for line in lines[start:end] if _is_comment(line) and line not in own)]
    return "\n".join([*merged, ""])


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")
