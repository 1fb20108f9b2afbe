"""The lines of a study's text, each with the key that it belongs to.

TOML libraries file a comment under the table that precedes it. A reader takes it to be about what follows, and so does
this outline. Keys and values are still read by `tomllib`.
"""

import functools
import itertools
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

Keys = tuple[str | int, ...]
"""A path from the top of a study. A whole number is the index of a row."""

_TOKEN = re.compile(
    r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*|[][{}=\n]''',
    re.S,
)
_COMMENTED_OUT = re.compile(r"""\s*#\s*(\[\[?[\w."'-]+\]\]?\s*(#|$)|[\w."'-]+\s*=)""")


@dataclass(eq=False)
class Line:
    """One line of the file, or all the lines of a value that runs over several."""

    kind: Literal["header", "pair", "comment", "blank"]
    start: str = ""
    """The indent, and for a pair also its key and equals sign."""
    body: str = ""
    """The value of a pair, or the header with its brackets."""
    end: str = "\n"
    """The comment, if there is one, and the end of the line."""
    keys: Keys = ()
    """The key or table that the line defines or belongs to. Empty if it belongs to the file as a whole."""
    table: Keys = ()
    """The table whose header the line stands under."""

    def __str__(self) -> str:
        return self.start + self.body + self.end

    @property
    def is_statement(self) -> bool:
        return self.kind in ("header", "pair")

    def lies_in(self, keys: Keys) -> bool:
        """Whether the line belongs to this key, or to a key inside it."""
        return self.keys[: len(keys)] == keys


def outline_of(text: str) -> list[Line]:
    """Split valid TOML into lines, and give each line its key."""
    lines = list(_lines(text if text.endswith("\n") else f"{text}\n"))
    row_counts: dict[Keys, int] = {}
    table: Keys = ()
    for line in lines:
        if line.kind == "header":
            line.keys = table = _table_keys(line.body, row_counts)
        elif line.kind == "pair":
            line.keys = (*table, *_names(f"{line.start} 0"))
        line.table = table
    statements = [place for place, line in enumerate(lines) if line.is_statement]
    for previous, following in itertools.pairwise([*statements, len(lines)]):
        _assign_owners(lines[previous + 1 : following], lines[following] if following < len(lines) else None)
    return lines


def text_from(lines: list[Line]) -> str:
    return "".join(map(str, lines))


def _assign_owners(gap: list[Line], following: Line | None) -> None:
    """Give owners to the comments and blank lines between two statements.

    Remarks right above a statement are its own. Other comments among the keys of a table, and keys that are commented
    out, are the table's. What stands apart between two tables is the file's.
    """
    above = list(itertools.takewhile(_is_remark, reversed(gap))) if following else []
    rest = gap[: len(gap) - len(above)]
    among_keys = following is not None and following.kind == "pair"
    for line in rest if among_keys else itertools.takewhile(lambda own: own.kind == "comment", rest):
        line.keys = line.table
    if following is None:
        return
    if not among_keys:
        above += itertools.takewhile(lambda own: own.kind == "blank", reversed(rest))
    for line in above:
        line.keys = following.keys


def _is_remark(line: Line) -> bool:
    return line.kind == "comment" and not _COMMENTED_OUT.match(line.end)


def _lines(text: str) -> Iterator[Line]:
    begin, depth = 0, 0
    equals: int | None = None
    comment: int | None = None
    for token in _TOKEN.finditer(text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth == 0 and token[0] == "=":
            equals = token.end()
        elif depth == 0 and token[0].startswith("#"):
            comment = token.start()
        elif depth == 0 and token[0] == "\n":
            body_start, body_end = equals or begin, token.start() if comment is None else comment
            body = text[body_start:body_end].strip()
            body_start = text.index(body, body_start) if body else begin
            kind: Any = "pair" if equals else "header" if body else "blank" if comment is None else "comment"
            yield Line(kind, text[begin:body_start], body, text[body_start + len(body) : token.end()])
            begin, equals, comment = token.end(), None, None


def _table_keys(header: str, row_counts: dict[Keys, int]) -> Keys:
    """The path of a header, in which each list of tables is followed by the index of its latest row."""
    names = _names(header)
    keys: Keys = ()
    for depth, name in enumerate(names, 1):
        keys = (*keys, name)
        if depth == len(names) and header.startswith("[["):
            row_counts[keys] = row_counts.get(keys, 0) + 1
        if keys in row_counts:
            keys = (*keys, row_counts[keys] - 1)
    return keys


@functools.lru_cache(maxsize=2048)
def _names(statement: str) -> tuple[str, ...]:
    """The parts of the dotted key of a header or of a pair."""
    names: list[str] = []
    node: Any = tomllib.loads(statement)
    while isinstance(node, dict) and node:
        ((name, node),) = node.items()
        names.append(name)
    return tuple(names)
