"""Finding, comparing and spelling the values of a study."""

import re
from typing import Any

import tomlkit
from tomlkit.items import Array, InlineTable

from leanstruct.app.file.outline import Keys
from leanstruct.study.starter import toml_value

_MARK = "leanstruct-removed-item"
"""Stands for a moment in place of an item, so that its line can be found in the text."""
_MARKED_LINE = re.compile(rf'^(?:[ \t]*#.*\n)*[ \t]*"{_MARK}"[ \t]*,?[ \t]*(?:#.*)?\n', re.M)


def same(one: Any, other: Any) -> bool:
    """Equality that tells `true` from 1, and takes NaN for itself."""
    if isinstance(one, dict) and isinstance(other, dict):
        return one.keys() == other.keys() and all(same(part, other[key]) for key, part in one.items())
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(same, one, other))
    return isinstance(one, bool) == isinstance(other, bool) and (one == other or repr(one) == repr(other))


def is_rows(value: Any) -> bool:
    """Whether it is a list of tables."""
    return isinstance(value, list) and bool(value) and all(isinstance(row, dict) for row in value)


def value_at(node: Any, keys: Keys) -> Any:
    """Follow a path through tables and their rows. Return None if it leads nowhere."""
    for key in keys:
        if isinstance(key, int):
            node = node[key] if is_rows(node) and key < len(node) else None
        else:
            node = node.get(key) if isinstance(node, dict) else None
    return node


def spelt(value: Any) -> str:
    """A value as TOML, on one line."""
    if isinstance(value, dict):
        pairs = ", ".join(f"{spelt_keys((key,))} = {spelt(part)}" for key, part in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(spelt, value))}]"
    return toml_value(value).replace("\x7f", "\\u007f") if isinstance(value, str) else tomlkit.item(value).as_string()


def spelt_keys(keys: Keys) -> str:
    """A dotted key as TOML. The indices of rows are left out, as in a header."""
    return ".".join(key if re.fullmatch(r"[\w-]+", key, re.A) else spelt(key) for key in keys if isinstance(key, str))


def respelt(source: str, before: Any, after: Any) -> str:
    """The TOML of one value, changed only where `after` differs. A long list may have a comment on each line."""
    return str(_updated(tomlkit.value(source), before, after).as_string())


def without_item(source: str, keys: Keys) -> str:
    """The TOML of one value without an item of a list in it. An item on a line of its own takes its comments along."""
    whole = tomlkit.value(source)
    items: Any = whole
    try:
        for key in keys[:-1]:
            items = items[key]
        if not (isinstance(items, Array) and isinstance(keys[-1], int)):
            return source
        items[keys[-1]] = _MARK
    except (LookupError, TypeError):
        return source
    shorter, removed = _MARKED_LINE.subn("", whole.as_string())
    del items[keys[-1]]
    return shorter if removed else whole.as_string()


def _updated(item: Any, before: Any, after: Any) -> Any:
    if isinstance(item, Array) and isinstance(after, list) and "\n" in item.as_string():
        common: Any = range(min(len(before), len(after)))
        for index in reversed(range(len(after), len(before))):
            del item[index]
        for part in after[len(before) :]:
            item.append(tomlkit.value(spelt(part)))
    elif isinstance(item, InlineTable) and isinstance(after, dict) and before.keys() == after.keys():
        common = list(after)
    else:
        return tomlkit.value(spelt(after))
    for key in common:
        if not same(before[key], after[key]):
            item[key] = _updated(item[key], before[key], after[key])
    return item
