"""Messages and help as the app words them.

They are written for someone who edits a file, and so name inputs by their keys and show TOML to type. The app names
each input by its label, makes that a link to its control, and leaves out what only a file or a command can do. It
goes by the notation alone, so it serves both languages and any problem.
"""

import functools
import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from markupsafe import Markup

from leanstruct.app.file.outline import Keys
from leanstruct.app.form.common import DECIMAL, FLAG_NAMES, LIMITS, OBJECTIVES, SEARCH, SIDES, with_sampling
from leanstruct.app.form.fields import INTERVAL
from leanstruct.app.opening import problem_of
from leanstruct.core import Language, StudyError, Text, Words
from leanstruct.core.dimensions import NUMBER
from leanstruct.core.inputs import Flag, Input, Named, Number, Numbers, Option, Parameters, Table
from leanstruct.core.problem import Document, Problem
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.study.build import COMBINATIONS
from leanstruct.study.reading.project import PROJECT
from leanstruct.study.scatter.variables import entry_inputs

_KEY = r"[a-z][a-z0-9_]*"
_PATH = rf"{_KEY}(?:\.\w+)*"
_BRACES = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_VALUE = rf"""(?:"[^"]*"|true|false|-?\d+(?:\.\d+)?(?:e-?\d+)?(?![\w,]\w)|{_BRACES}|\[[^\]]*\]|\.\.\.)"""
_INLINE_TABLE = r'(?:"[^"]*"\ =\ )? (?<![_^]) \[?\{[^{}=]*=[^}]*\}\]?'
_FLAG = r"(?<![\w-]) --[a-z][a-z-]* (?:\ [A-ZА-Я]+\b)?"
_MENTION = re.compile(
    rf"""
    (?P<notation> {_INLINE_TABLE} | {_FLAG} )
    | "[^"]*" | «[^»]*» | `[^`]*`
    | (?<![\w./-]) (?:
        \[\[? (?P<table> {_PATH} ) \]\]?
        | (?P<path> {_PATH} ) (?: \ =\ (?P<value> {_VALUE} ) | (?![\w/(-]) )
    )
    """,
    re.X,
)
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-ZА-ЯЁ])")
_LEAD_IN = re.compile(r"(?:,(?: \S+){0,5}|:) $")
"""What introduces an example, such as ", like "."""
_PAGE_MESSAGES = re.compile(
    r'<section class="(?:warnings|verdict|closing)\b.*?(?:</section>|<footer>)|<td [^>]*class="small muted">.*?</td>',
    re.S,
)
_QUOTED = Text("“{label}”", "«{label}»")
_ENDS = (Input("min", Text("from", "от")), Input("max", Text("to", "до")), Input("step", Text("step", "шаг")))
_SCATTER = Table("scatter", Text("Scatter", "Разброс"), entry_inputs(NUMBER))
_OF_SCHEDULES = (
    Table(
        "columns", Text("How the table is read", "Как прочитана таблица"), [Input("where", Text("Rows", "Отбор строк"))]
    ),
    Table(COMBINATIONS, Text("Combinations of load cases", "Сочетания загружений"), []),
)


class Piece(NamedTuple):
    """A part of a message."""

    words: str
    path: str = ""
    """The input that it names, if it names one."""
    notation: bool = False
    """Whether it is TOML or a flag, which means nothing in the app."""


@dataclass(frozen=True)
class Wording:
    problem: Problem | None
    formatter: Formatter
    bare_keys: bool = True
    """Whether a lone Latin word in Russian is taken for a key. In a result it may be the user's own name."""

    def linked(self, words: Words, table: Keys = ()) -> Markup:
        """With a button that leads to each input that it names. A key is sought in `table`, and then from the top."""
        return self._markup(list(self._pieces(words, table)))

    def fault(self, words: Words, table: Keys = ()) -> Markup:
        """As `linked`, for the cause of a fault, which is written without its capital letter."""
        first, *rest = self._pieces(words, table)
        return self._markup([Piece(first.words[:1].upper() + first.words[1:]), *rest])

    def plain(self, words: Words, table: Keys = ()) -> str:
        return "".join(piece.words for piece in self._pieces(words, table))

    def labelled(self, words: str) -> str:
        """For a result, which may be signed: keys become labels, and nothing is left out."""
        return "".join(piece.words for piece in self._for_results._split(words, [(), ()]))

    def in_page(self, page: str) -> str:
        """A stored page of results, with labels in its verdict, warnings and remarks."""

        def text(found: re.Match[str]) -> str:
            return html.escape(self.labelled(html.unescape(found[0])), quote=False)

        return _PAGE_MESSAGES.sub(lambda found: re.sub(r"(?<=>)[^<]+", text, found[0]), page)

    def _markup(self, pieces: list[Piece]) -> Markup:
        button = Markup('<button class="link" data-do="visit" data-path="{}">{}</button>')
        prose = [(piece.path, self.formatter.prose(piece.words)) for piece in pieces]
        return Markup().join(button.format(path, words) if path else words for path, words in prose)

    def _pieces(self, words: Words, table: Keys) -> Iterator[Piece]:
        """The first sentence states the matter and always stays. A later one goes if it cannot do without notation."""
        tables = [tuple(map(str, table)), ()]
        for number, sentence in enumerate(_SENTENCE_END.split(self.formatter.say(words))):
            pieces = _without_example(list(self._split(sentence, tables)))
            if number and any(piece.notation for piece in pieces):
                pieces = [own for piece in pieces if piece.path for own in (Piece("→ "), piece)][:2]
            yield from [Piece(" "), *pieces] if number and pieces else pieces

    def _split(self, sentence: str, tables: list[tuple[str, ...]]) -> Iterator[Piece]:
        """Each table that is mentioned joins `tables`, since the keys after it may be its own."""
        end = 0
        for found in _MENTION.finditer(sentence):
            pieces = list(self._mention(found, tables))
            if pieces != [Piece(found[0])]:
                yield from (Piece(sentence[end : found.start()]), *pieces)
                end = found.end()
        yield Piece(sentence[end:])

    def _mention(self, found: re.Match[str], tables: list[tuple[str, ...]]) -> Iterator[Piece]:
        path, value = found["table"] or found["path"] or "", found["value"]
        typed = bool(value) and not re.match(r"-?\d", value)
        # In English a key that is a plain word reads as that word.
        word = (
            (self.formatter.language == "en" or not self.bare_keys) and path.isalpha() and not (found["table"] or value)
        )
        # A list or a table that is written out in full has no one control.
        written_out = typed and value[0] in "{[" and "..." not in value
        named = self._named(path, tables, typed or "_" in path) if path and not (word or written_out) else None
        if not named:
            shown = self.formatter.decimal(found[0]) if value and not typed and "." not in path else found[0]
            yield Piece(shown, notation=bool(found["notation"]) or typed)
            return
        keys, label, spec = named
        has_control = spec not in self._results and path not in INTERVAL
        tables.insert(1, keys if isinstance(spec, Table) else keys[:-1])
        yield Piece(self.formatter.say(_QUOTED.format(label=label)), ".".join(keys) if has_control else "")
        if value and not re.match(r'[{[]|"?\.\.\.', value):
            yield Piece(f" = {self._value(value, spec)}")

    def _value(self, typed: str, spec: Input) -> str:
        names = FLAG_NAMES if isinstance(spec, Flag) else spec.names if isinstance(spec, Option) else {}
        plain = typed.strip('"')
        return self.formatter.say(
            names.get(plain, self.formatter.decimal(plain) if isinstance(spec, Number) else plain)
        )

    def _named(
        self, path: str, tables: Sequence[tuple[str, ...]], anywhere: bool
    ) -> tuple[tuple[str, ...], str, Input] | None:
        """The keys, the label and the declaration of the input that a path means. Return None if there is none.

        With `anywhere`, a key that none of the `tables` has is also sought in all the others.
        """
        names = [name for name in path.split(".") if not name.isupper() or len(name) < 3]  # without NAME
        if names[0] in ("columns", "limits", "scatter") and len(names) > 1:  # the rest is a path of its own
            inner = self._named(".".join(names[1:]), [()], anywhere=False)
            if inner:
                return (names[0],), inner[1], inner[2]
        for table in [*tables, *(_tables_in(self._inputs, ()) if anywhere else ())]:
            steps = list(_steps((*table, *names), self._inputs))
            if len(steps) == len(table) + len(names):
                labels = [self.formatter.say(label) for label, _ in steps[len(table) :] if label]
                return (*table, *names), " · ".join(labels).replace(" ·  ", " "), steps[-1][1]
        return None

    @functools.cached_property
    def _for_results(self) -> "Wording":
        return replace(self, bare_keys=False)

    @functools.cached_property
    def _results(self) -> list[Input]:
        """What can be limited or be an objective. It has a label, but no control."""
        sides = [Input(key, label) for key, label in SIDES.items()]
        return [Table(own.name, own.label, sides) for own in self.problem.responses] if self.problem else []

    @functools.cached_property
    def _inputs(self) -> list[Input]:
        others = [DECIMAL, SEARCH, PROJECT, _SCATTER, Table("limits", LIMITS, []), *_OF_SCHEDULES]
        goals = [Input(sense, OBJECTIVES) for sense in ("minimize", "maximize")]
        return [*(with_sampling(self.problem) if self.problem else ()), *others, *goals, *self._results]


def wording_for(document: Document, language: Language) -> Wording:
    """For a study whose problem may be unknown."""
    try:
        return Wording(problem_of(document), Formatter(language))
    except StudyError:
        return Wording(None, Formatter(language))


def _steps(keys: Sequence[str], inputs: Sequence[Input]) -> Iterator[tuple[Text, Input]]:
    """The label and the declaration of each key in turn, as far as they are known.

    The label of a row is its number or its name, after a space that joins it to the label of its list.
    """
    outer: Input | None = None
    for key in keys:
        spec = next((own for own in inputs if own.key == key), None)
        if outer and (key.isdecimal() or isinstance(outer, Named | Parameters)):
            yield Text(f" {int(key) + 1 if key.isdecimal() else key}"), outer
            inputs, outer = _ENDS if isinstance(outer, Numbers) else inputs, None
        elif spec:
            yield spec.label, spec
            inputs, outer = spec.inputs if isinstance(spec, Table) else _ENDS if isinstance(spec, Number) else (), spec
        else:
            return


def _tables_in(inputs: Sequence[Input], keys: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    for spec in inputs:
        if isinstance(spec, Table):
            own = (*keys, spec.key, *["1"] * isinstance(spec, Named))
            yield own
            yield from _tables_in(spec.inputs, own)


def _without_example(pieces: list[Piece]) -> list[Piece]:
    """Cut a sentence short where the rest only shows how to write the thing in a file."""
    first = next((place for place, piece in enumerate(pieces) if piece.notation), None)
    if first is None:
        return pieces
    closing = not "".join(piece.words for piece in pieces[first + 1 :]).strip(". ")
    before = pieces[first - 1].words
    lead_in = _LEAD_IN.search(before) if closing or before.endswith(": ") else None
    kept = [*pieces[: first - 1], Piece(before[: lead_in.start()] + ".")] if lead_in else []
    return kept if len("".join(piece.words for piece in kept).split()) > 2 else pieces
