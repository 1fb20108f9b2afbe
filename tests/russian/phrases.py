"""Finds, in the source, the phrases that users read. `python -m tests.russian.phrases` lists those without Russian."""

import ast
import re
from functools import cache
from pathlib import Path
from typing import get_args

import leanstruct
from leanstruct.cli.new import PROBLEMS
from leanstruct.optimizer.search import Outcome
from leanstruct.results.stored_failures import FORMAT_1_OPENINGS

PACKAGE = Path(leanstruct.__file__).parent
CARRIERS = {"Fault", "Failure", "QuantityError", "UnitError", "Unreadable", "WorkersLost", "Remark", "fault", "refuse"}
"""Calls whose arguments reach the user. Two English words in them are too many."""
TWO_WORDS = re.compile(r"\b[A-Za-z][a-z]+,? [a-z]{2,}\b")
SENTENCE = re.compile(
    r"(?:^|\s)(?:[Tt]he|[Aa]n?(?= [a-z]{2})|[Ii]t|[Tt]his|is|are|was|has|have|"
    r"no|not|of|to|be|must|cannot|or|and|with|for) "
    r"[\"{a-z]|[a-z}] (?:is|are|was|has|not)\b"
)
"""Anywhere else a string is English if it has one of the language's small words."""
FOR_PROGRAMMERS = {
    "ValueError",
    "TypeError",
    "AttributeError",
    "RuntimeError",
    "ModuleNotFoundError",
    "compile",
}
"""Calls that tell of a mistake in code, or take a pattern."""
RUSSIAN_ELSEWHERE = {"Option", "Argument"}
"""Typer's, whose help is translated in cli/usage-ru.toml."""
NEVER_SHOWN_BARE = {"core/dimensions.py", "core/foreign_errors.py", "study/notation/dimension_names.py"}
"""Their English is the key of a table that has the Russian."""
NO_PHRASES = {*get_args(Outcome), *FORMAT_1_OPENINGS, "not an option", PROBLEMS, "A request failed"}
"""Values in JSON, the English halves of `Text`s, a help text, and the heading of a traceback."""
IN_TEMPLATE = re.compile(r"""\bt\(\s*"((?:[^"\\]|\\.)*)",\s*"((?:[^"\\]|\\.)*)\"""")


@cache
def trees():
    paths = sorted(PACKAGE.rglob("*.py"))
    return {path.relative_to(PACKAGE).as_posix(): ast.parse(path.read_text(encoding="utf-8")) for path in paths}


def name_of(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", "")


def literal(node):
    """The words of a string or of an f-string; None for any other expression."""
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def is_russian(words):
    return bool(re.search("[а-яА-Я]", words))


def pairs():
    """Each place with its English and its Russian."""
    for file, tree in trees().items():
        for call in ast.walk(tree):
            if isinstance(call, ast.Call) and name_of(call) == "Text" and len(call.args) == 2:
                english, russian = map(literal, call.args)
                if english and russian and is_russian(russian):
                    yield f"{file}:{call.lineno}", english, russian
    for path in sorted([*PACKAGE.rglob("*.html"), *PACKAGE.rglob("*.js")]):
        for english, russian in IN_TEMPLATE.findall(path.read_text(encoding="utf-8")):
            yield path.relative_to(PACKAGE).as_posix(), english, russian


def bare_words(node, english=SENTENCE):
    """The lines and words of English under a node, outside docstrings and any `Text` that has both languages."""
    if (isinstance(node, ast.Expr) and literal(node.value)) or getattr(node, "name", "") == "__repr__":
        return
    if isinstance(node, ast.Call):
        name = name_of(node)
        if (name in ("Text", "counted") and len(node.args) > 1) or name in FOR_PROGRAMMERS:
            return
        if name in RUSSIAN_ELSEWHERE and ast.unparse(node.func).startswith("typer."):
            return
        english = TWO_WORDS if name in CARRIERS or name == "Text" else english
    if (words := literal(node)) is not None:
        if english.search(words) and not is_russian(words) and words not in NO_PHRASES:
            yield node.lineno, words
        return
    for child in ast.iter_child_nodes(node):
        yield from bare_words(child, english)


def without_russian():
    searched = {file: tree for file, tree in trees().items() if file not in NEVER_SHOWN_BARE}
    return [(f"{file}:{line}", words) for file, tree in searched.items() for line, words in bare_words(tree)]


if __name__ == "__main__":
    for place, words in without_russian():
        print(place, words)
