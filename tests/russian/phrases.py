"""Finds, in the source, the phrases that users read. `python -m tests.russian.phrases` lists those without Russian."""

import ast
import re
from functools import cache
from pathlib import Path

import leanstruct

PACKAGE = Path(leanstruct.__file__).parent
CARRIERS = {"Fault", "Failure", "QuantityError", "UnitError", "Unreadable", "WorkersLost", "fault", "refuse"}
"""Calls whose arguments reach the user."""
ENGLISH = re.compile(r"\b[A-Za-z][a-z]+,? [a-z]{2,}\b")
IN_TEMPLATE = re.compile(r"""\bt\(\s*"((?:[^"\\]|\\.)*)",\s*"((?:[^"\\]|\\.)*)\"""")


@cache
def calls():
    trees = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted(PACKAGE.rglob("*.py"))}
    return [
        (f"{path.relative_to(PACKAGE)}:{node.lineno}", name_of(node), node)
        for path, tree in trees.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call)
    ]


def name_of(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", "")


def literal(node):
    """The words of a string or of an f-string; None for any other expression."""
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def pairs():
    """Each place with its English and its Russian."""
    for place, name, call in calls():
        if name == "Text" and len(call.args) == 2 and all(map(literal, call.args)):
            english, russian = map(literal, call.args)
            if re.search("[а-яА-Я]", russian):
                yield place, english, russian
    for path in sorted(PACKAGE.rglob("*.html")):
        for english, russian in IN_TEMPLATE.findall(path.read_text(encoding="utf-8")):
            yield str(path.relative_to(PACKAGE)), english, russian


def bare_words(node):
    """English in an expression, outside any `Text` that has both languages."""
    if isinstance(node, ast.Call) and name_of(node) == "Text" and len(node.args) == 2:
        return
    if ENGLISH.search(words := literal(node) or ""):
        yield words
    else:
        for child in ast.iter_child_nodes(node):
            yield from bare_words(child)


def without_russian():
    for place, name, call in calls():
        if name in CARRIERS:
            yield from ((place, words) for words in bare_words(call))


if __name__ == "__main__":
    for place, words in without_russian():
        print(place, words)
