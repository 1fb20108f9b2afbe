"""Tables whose keys are themselves paths, such as `[scatter]`. A file may quote such a path, or nest it."""

from typing import Any

from leanstruct.app.file.outline import Keys
from leanstruct.app.file.values import same, value_at
from leanstruct.core.problem import Document


def keys_of(path: str, typed: Any) -> Keys:
    """The keys under which a table holds this path. Empty if it does not."""
    if not isinstance(typed, dict):
        return ()
    if path in typed:
        return (path,)
    for key, part in typed.items():
        inner = keys_of(path.removeprefix(f"{key}."), part) if path.startswith(f"{key}.") else ()
        if inner:
            return (key, *inner)
    return ()


def nested_like(typed: Any, before: Document, after: Document) -> Document:
    """Write the entries of a table as the file has them: at the same depth, and if unchanged in the same form.

    `typed` is the table in the file, and `before` and `after` are its entries by path, before and after an edit.
    """
    table: Document = {}
    for path, entry in after.items():
        keys = (keys_of(path, typed) if path in before else ()) or (path,)
        node = table
        for key in keys[:-1]:
            node = node.setdefault(str(key), {})
            if not isinstance(node, dict):
                return after
        unchanged = path in before and same(before[path], entry) and value_at(typed, keys) is not None
        node[str(keys[-1])] = value_at(typed, keys) if unchanged else entry
    return table
