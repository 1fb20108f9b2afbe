"""What a study can be started from: each problem's starters, and the examples."""

import functools
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from importlib.metadata import entry_points
from pathlib import Path

import tomli_w
from markupsafe import Markup

from leanstruct.app.file.rewrite import rewritten
from leanstruct.app.opening import study_of
from leanstruct.app.preview import drawings_of, picture_of
from leanstruct.app.refusal import Refusal
from leanstruct.app.workspace import STUDIES, TABLES, Workspace
from leanstruct.core import Language, StudyError, Text
from leanstruct.core.problem import Document, Problem
from leanstruct.problems.registry import BUILT_IN, ENTRY_POINT_GROUP, find_problem, model_in_use
from leanstruct.reports.drawing.drawing import is_wide
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.study.reading.document import leaves, overridden, read_document
from leanstruct.study.starter import example_title, write_starter

_PACKAGE = Path(__file__).parents[1]
EXAMPLES = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "examples"
"""The wheel has the repository's examples inside the package."""
_BLANK = Text("An empty study", "Пустое задание")
_UNKNOWN = Text('The gallery has no "{key}".', "В галерее нет «{key}».")
PICTURE_SIZE = (250, 185)


@dataclass(frozen=True)
class Entry:
    key: str
    title: Text
    kind: Text
    problem: str
    starter: str | None = None
    example: Path | None = None


@dataclass(frozen=True)
class Section:
    """One problem's part of the gallery."""

    problem: Problem
    starters: list[Entry]
    examples: list[Entry]


def gallery() -> list[Section]:
    """Return a section for each problem. That of `--model` comes first."""
    return _gallery(model_in_use())


@functools.cache
def _gallery(model: Problem | None) -> list[Section]:
    examples, sections = list(_examples()), []
    for name, problem in _problems(model):
        starters = [_entry(f"{name}:{starter}", path, starter) for starter, path in problem.starters.items()]
        blank = Entry(f"{name}:", _BLANK, Text(""), name)
        titles = [starter.title for starter in starters]
        own = [entry for entry in examples if entry.problem == name and entry.title not in titles]
        sections.append(Section(problem, starters or [blank], own))
    return sections


@functools.cache
def picture(name: str, language: Language) -> Markup | None:
    """Draw the problem's first starter. Where its sketch is only a section, take the sheet's drawing of the whole."""
    for path in list(find_problem(name).starters.values())[:1]:
        with suppress(Exception):  # as with a plug-in that does not load
            drawings = drawings_of(study_of(read_document(path), path))
            whole = drawings[:1] if drawings and is_wide(drawings[0]) else drawings[:2]
            return picture_of(whole[-1], Formatter(language), *PICTURE_SIZE) if whole else None
    return None


def start(key: str, workspace: Workspace, language: Language) -> tuple[str, str]:
    """Copy an entry into the folder, with the tables that it needs. Returns the study's name and its schedule's."""
    entries = {entry.key: entry for section in gallery() for entry in (*section.starters, *section.examples)}
    entry = entries.get(key)
    if not entry:
        raise Refusal(_UNKNOWN, HTTPStatus.NOT_FOUND, key=key[:200])
    text = _text(entry, language)
    document, table = tomllib.loads(text), ""
    changes = {"title": entry.title.say(language)} if "title" in document else {}
    if entry.example:
        for path, named in leaves(document):
            if isinstance(named, str) and named.endswith(TABLES) and (file := entry.example.parent / named).is_file():
                changes[path] = workspace.add(named, file.read_bytes(), TABLES)
        members = entry.example.with_suffix(".csv")
        if members.exists():
            table = workspace.add(members.name, members.read_bytes(), TABLES)
    name = entry.example.name if entry.example else f"{entry.problem}.toml"
    return workspace.add(name, rewritten(text, overridden(document, changes)).encode(), STUDIES), table


def _kind(document: Document) -> Text:
    """Empty for the usual one, a search for one optimum."""
    goals = [document.get(sense, []) for sense in ("minimize", "maximize")]
    count = sum(len(goal) if isinstance(goal, list) else 1 for goal in goals)
    if "scatter" in document:
        return Text("scatter", "разброс")
    return Text("front", "фронт") if count > 1 else Text("") if count else Text("check", "проверка")


def _examples() -> Iterator[Entry]:
    """In a clone, the examples may have been run or edited where they lie."""
    for name in Workspace(EXAMPLES).listed(STUDIES):
        with suppress(StudyError):
            yield _entry(name, EXAMPLES / name)


def _problems(model: Problem | None) -> Iterator[tuple[str, Problem]]:
    for name in dict.fromkeys(
        [*([model.name] if model else []), *BUILT_IN, *sorted(entry_points(group=ENTRY_POINT_GROUP).names)]
    ):
        with suppress(Exception):  # a broken plug-in must not take the gallery with it; opening its study tells why
            yield name, find_problem(name)


def _entry(key: str, path: Path, starter: str | None = None) -> Entry:
    document = read_document(path)
    title = str(document.get("title", path.stem))
    kind = Text("schedule", "ведомость") if path.with_suffix(".csv").exists() else _kind(document)
    problem = key.partition(":")[0] if starter else str(document.get("problem"))
    return Entry(key, example_title(title), kind, problem, starter, None if starter else path)


def _text(entry: Entry, language: Language) -> str:
    if entry.example:
        return entry.example.read_text(encoding="utf-8")
    if not entry.starter:
        return tomli_w.dumps({"problem": entry.problem})
    problem = find_problem(entry.problem)
    document = read_document(problem.starters[entry.starter])
    return write_starter(problem.variant(document), document, language)
