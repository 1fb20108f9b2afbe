"""Warnings for a reader who has never seen the study's file: inputs go by their labels, and each thing is said once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from leanstruct.core import Language, Text, Words
from leanstruct.core.inputs import Input, Option, Rows, Table
from leanstruct.study.study import Study

_PATH = r"[a-z][a-z_0-9]*(?:\.[A-Za-z_0-9]+)+"
_PREFIX = re.compile(rf"({_PATH}): ")
_NOTATION = re.compile(rf'\[\[?(?P<table>[a-z_.]+)\]\]?|\b(?P<key>[a-z_]+)(?= = ")|(?<![\w./"-])(?P<path>{_PATH})')
"""A path in quotes is the user's own text, such as the header of a column, and stays as typed."""
_QUOTED = Text("“{label}”", "«{label}»")


def plain_warnings(warnings: Iterable[Words], study: Study | None) -> list[Text]:
    """Warnings that differ only in the row that they are about become one."""
    inputs = study.problem.inputs if study else ()
    rows: dict[tuple[tuple[Text, ...], Text], list[str]] = {}
    for warning in map(Text.of, warnings):
        found = _PREFIX.match(warning.en)
        labels = tuple(spec.label for spec in _along(found[1], inputs)) if found else ()
        if found and labels:
            warning = Text(*(words.removeprefix(found[0]) for words in (warning.en, warning.say("ru"))))
        rows.setdefault((labels, warning), []).extend([found[1]] if found and labels else [])
    worded = []
    for (labels, warning), paths in rows.items():
        words = Text(*(_labelled(warning.say(own), inputs, own) for own in ("en", "ru")))
        worded.append(Text(": ").join([_place(labels, paths, study), words]) if labels and study else words)
    return list({words.en: words for words in worded}.values())


def _along(path: str, inputs: Sequence[Input]) -> list[Input]:
    """Return the tables that a path passes through, and the input that it ends in. Empty if it names none."""
    found: list[Input] = []
    for key in path.split("."):
        spec = next((own for own in inputs if own.key == key), None)
        if spec:
            found.append(spec)
            inputs = spec.inputs if isinstance(spec, Table) else ()
        elif not (found and isinstance(found[-1], Rows) and key.isdecimal()):
            return []
    return found


def _place(labels: Sequence[Text], paths: Sequence[str], study: Study) -> Text:
    """Such as "Row of bars 1, 3, class". The numbers are left out where all the rows are meant."""
    table, *keys = paths[0].split(".")
    rows = study.slots[table].content if table in study.slots and keys[0].isdecimal() else ()
    numbers = sorted({int(path.split(".")[1]) + 1 for path in paths}) if rows else []
    some = isinstance(rows, tuple) and len(numbers) < len(rows)
    first = Text(" ").join([labels[0], ", ".join(map(str, numbers))]) if some else labels[0]
    return Text(", ").join([first, *(label.lowered() for label in labels[1:])])


def _labelled(words: str, inputs: Sequence[Input], language: Language) -> str:
    named: list[Input] = []
    words = _NOTATION.sub(partial(_label, inputs=inputs, named=named, language=language), words)
    for spec in (spec for spec in named if isinstance(spec, Option)):
        for option, name in spec.names.items():
            quoted = _QUOTED.format(label=name).say(language)
            words = words.replace(f' = "{option}"', f": {quoted}").replace(f'"{option}"', quoted)
    return words


def _label(found: re.Match[str], inputs: Sequence[Input], named: list[Input], language: Language) -> str:
    """Return the label of the input that was found, and add the input to `named`. Any other text stays."""
    specs: Sequence[Input]
    if found["key"]:
        specs = [spec for spec in _all(inputs) if spec.key == found["key"] and isinstance(spec, Option)][:1]
    else:
        specs = _along(found["table"] or found["path"], inputs)
    named += specs[-1:]
    if not specs:
        return found[0]
    label, rows = specs[-1].label, re.findall(r"\.(\d+)\.", found[0])
    if rows and len(specs) > 1:
        label = Text("{table} {row}, {label}").format(
            table=specs[-2].label, row=int(rows[-1]) + 1, label=label.lowered()
        )
    return _QUOTED.format(label=label).say(language)


def _all(inputs: Sequence[Input]) -> Iterator[Input]:
    for spec in inputs:
        yield from _all(spec.inputs) if isinstance(spec, Table) else [spec]
