"""Bringing the text of a study up to date with its values, keeping its comments, order and spelling."""

import tomllib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import tomli_w
from tomlkit.exceptions import TOMLKitError

from leanstruct.app.file.outline import Keys, Line, outline_of, text_from
from leanstruct.app.file.values import is_rows, respelt, same, spelt, spelt_keys, value_at
from leanstruct.core.problem import Document
from leanstruct.study.reading.document import leaves

_OWN_TABLES = ("limits", "scatter", "columns", "combinations")
"""These hold one line for each entry, although each entry is a table."""
MOST_INLINE_KEYS = 4


def rewritten(text: str, document: Document) -> str:
    """`text`, changed only where it differs from `document`. What is returned always reads back as `document`.

    A comment stays as long as its key does. Rows are matched by their places: see `moves` for one that has moved.
    """
    before = tomllib.loads(text)
    if same(before, document):
        return text
    with suppress(TOMLKitError, ValueError):
        lines = list(_remaining(outline_of(text), document))
        _add_missing(lines, (), document)
        written = text_from(lines)
        if same(tomllib.loads(written), document):
            return written
    # Tables that are scattered over the file cannot always be edited in place. Their comments then go to its top.
    comments = (line.end.lstrip() for line in outline_of(text) if line.end.strip())
    return "".join(comments) + "\n" + tomli_w.dumps(document)


def _remaining(lines: list[Line], document: Document) -> Iterator[Line]:
    """The lines whose keys the document still has, with its values."""
    for line in lines:
        if line.kind == "header" and is_rows(value_at(document, line.keys)):
            _make_first_row(line, lines)
    paths = _dotted_paths(document)
    for line in lines:
        value = value_at(document, line.keys)
        key_remains = not line.keys or ".".join(map(str, line.keys)) in paths
        if line.kind == "pair" and value is not None:
            before = tomllib.loads(f"value = {line.body}")["value"]
            line.body = line.body if same(before, value) else respelt(line.body, before, value)
            yield line
        elif isinstance(value, dict) or (key_remains and not line.is_statement):
            yield line
        elif key_remains and line.end.strip():
            # The key is written anew in another form, and the comment that stood beside it stays in its place.
            yield Line("comment", end=line.end.lstrip(), keys=line.keys, table=line.table)


def _make_first_row(header: Line, lines: list[Line]) -> None:
    """Turn a lone table into the first row of the list that it has become."""
    table = header.keys

    def in_row(keys: Keys) -> Keys:
        return (*table, 0, *keys[len(table) :]) if keys[: len(table)] == table else keys

    header.body = f"[{header.body}]"
    for line in lines:
        line.keys, line.table = in_row(line.keys), in_row(line.table)


def _dotted_paths(document: Document) -> set[str]:
    """Every key and table, however its path is quoted. The first row of a list also stands for a lone table."""
    paths: set[str] = set()
    for path, _ in leaves(document):
        parts = path.split(".")
        for spelling in (parts, [part for part in parts if part != "0"]):
            paths.update(".".join(spelling[:depth]) for depth in range(1, len(spelling) + 1))
    return paths


def _add_missing(lines: list[Line], table: Keys, values: Document) -> None:
    """Insert the keys and rows of this table that no line defines."""
    for key, value in values.items():
        keys = (*table, key)
        own = [line for line in lines if line.is_statement and line.lies_in(keys)]
        if not own:
            _add_key(lines, keys, value)
        elif own[0].kind == "pair" and own[0].keys == keys:
            continue
        elif isinstance(value, dict):
            _add_missing(lines, keys, value)
        else:
            for index, row in enumerate(value):
                if not any(line.lies_in((*keys, index)) for line in own):
                    _add_header(lines, (*keys, index))
                _add_missing(lines, (*keys, index), row)


def _add_key(lines: list[Line], keys: Keys, value: Any) -> None:
    """Tables at the top get headers, and so do long ones and those among other headers. Others stand on one line."""
    table = keys[:-1]
    neighbours = [line for line in lines if _defines_part_of(line, table)]
    long = isinstance(value, dict) and len(value) > MOST_INLINE_KEYS and keys[0] not in _OWN_TABLES
    if not table and is_rows(value):
        for index, row in enumerate(value):
            _add_header(lines, (*keys, index))
            _add_missing(lines, (*keys, index), row)
    elif isinstance(value, dict) and (not table or long or not neighbours):
        _add_header(lines, keys)
        _add_missing(lines, keys, value)
    else:
        last = neighbours[-1] if neighbours else _add_header(lines, table) if table else None
        section = last.table if last else ()
        pair = Line("pair", f"{spelt_keys(keys[len(section) :])} = ", spelt(value), keys=keys, table=section)
        lines.insert(lines.index(last) + 1 if last else 0, pair)


def _defines_part_of(line: Line, table: Keys) -> bool:
    """Whether a further key of the table may follow this line: its header, or a pair that is under no deeper one."""
    return line.is_statement and line.lies_in(table) and len(line.table) <= len(table)


def _add_header(lines: list[Line], keys: Keys) -> Line:
    """Open a table or a row after the last of its kind, and else at the end of the file."""
    outer = next((keys[:depth] for depth in range(len(keys), 0, -1) if _last_in(lines, keys[:depth])), None)
    last = _last_in(lines, outer) if outer else None
    section = [line for line in lines if last and line.table == last.table and _stays_under_header(line)]
    place = lines.index(section[-1]) + 1 if section else len(lines)
    brackets = "[[{}]]" if isinstance(keys[-1], int) else "[{}]"
    header = Line("header", body=brackets.format(spelt_keys(keys)), keys=keys, table=keys)
    parted = place == 0 or lines[place - 1].kind == "blank"
    lines[place:place] = [header] if parted else [Line("blank", keys=keys, table=keys), header]
    return header


def _last_in(lines: list[Line], keys: Keys) -> Line | None:
    return next((line for line in reversed(lines) if line.is_statement and line.lies_in(keys)), None)


def _stays_under_header(line: Line) -> bool:
    """Whether it is part of the table that it stands under, and does not introduce the next one."""
    return line.is_statement or (line.kind == "comment" and bool(line.table) and line.keys == line.table)
