"""What a control of the form does to the study."""

import copy
import itertools
import string
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from leanstruct.app.file.moves import Move
from leanstruct.app.file.nesting import keys_of, nested_like
from leanstruct.app.file.outline import Keys
from leanstruct.app.form.fields import INTERVAL, Field, spelt_out
from leanstruct.app.form.form import SENSES, Form, form_of
from leanstruct.app.form.modes import FIRST_SCATTER, FORMS, converted
from leanstruct.app.form.numbers import Notation
from leanstruct.app.messages import Edit
from leanstruct.core.inputs import File, Flag, Named, Number, Numbers, Parameters, Table
from leanstruct.core.problem import Document
from leanstruct.study.reading.document import parse_value

Shelf = dict[str, Any]
"""What edits took out of the study, by path. It returns if the user switches back."""
_FLAT_TABLES = ("scatter", "limits")


def edited(document: Document, edit: Edit, shelf: Shelf, notation: Notation) -> tuple[Document, list[Move]]:
    """A copy with the edit made, and the keys that it has moved.

    `shelf` is changed in place. An edit of a field that has gone does nothing.
    """
    before = form_of(document)
    editor = _Editor(before, document, copy.deepcopy(before.document), shelf, notation)
    if edit.action == "objectives":
        editor.set_objectives(edit)
    elif own := before.by_keys.get(tuple(edit.keys)):
        actions = {"set": editor.set, "mode": editor.switch, "add": editor.add, "remove": editor.remove}
        (actions | {"rename": editor.rename}).get(edit.action, lambda *_: None)(own, edit)
    for key in _FLAT_TABLES:
        if isinstance(document.get(key), dict) and isinstance(editor.document.get(key), dict):
            editor.document[key] = nested_like(document[key], before.document[key], editor.document[key])
    return editor.document, editor.moves


@dataclass
class _Editor:
    form: Form
    """Before the edit."""
    typed: Document
    """The study before the edit, with its tables nested as in the file."""
    document: Document
    shelf: Shelf
    notation: Notation
    moves: list[Move] = field(default_factory=list)

    def set(self, own: Field, edit: Edit) -> None:
        if own.kind not in ("table", "list"):
            entered = _entered(own, edit, self.notation)
            self._put(own.keys, "" if entered is None and own.named else entered)
        if isinstance(own.spec, File):
            self._follow_file(own.keys[:-1], own.spec.replaces, bool(edit.text("value")))
        if own.kind in ("option", "flag"):
            self._follow_switch()

    def switch(self, own: Field, edit: Edit) -> None:
        """The mode is one of `FORMS`, with "+scatter" after it for a number that scatters."""
        form, _, scatter = edit.text("mode").partition("+")
        if form in FORMS and form != own.form and own.kind in ("number", "option", "flag", "name"):
            self.shelf[f"{own.path} {own.form}"] = own.typed
            earlier = self.shelf.get(f"{own.path} {form}")
            self._put(own.keys, converted(own, form, self.notation) if earlier is None else earlier)
            self._follow_switch()
            if form != "value" and not self.form.objectives:
                self._suggest_objective()
        if scatter and not own.scatter and self.form.may_scatter(own):
            self._put(("scatter", own.path), self.shelf.get(f"{own.path} scatter") or dict(FIRST_SCATTER))
            self._follow_switch()
        elif own.scatter and not scatter:
            self.shelf[f"{own.path} scatter"] = own.scatter.typed
            self._put(own.scatter.keys, None)
            self._follow_switch()

    def add(self, own: Field, _: Edit) -> None:
        """An optional table; or a further item of a list, which starts as a copy of the last."""
        whole = self._list_at(own.keys)
        if whole is None:
            if own.offered:
                self._put(own.keys, dict(FIRST_SCATTER) if own.keys[0] == "scatter" else {})
            return
        items: list[Any] = [{} if part.typed is None else part.typed for part in whole.parts]
        new: Any = copy.deepcopy(items[-1]) if items else "" if isinstance(whole.spec, Numbers) else {}
        if isinstance(whole.spec, Named | Parameters):
            stem = "k" if isinstance(whole.spec, Parameters) else f"{whole.spec.key.removesuffix('s')}-"
            names = itertools.chain(getattr(whole.spec, "known_names", ()), (f"{stem}{n}" for n in itertools.count(1)))
            self._put((*whole.keys, next(name for name in names if name not in (whole.typed or {}))), new)
        else:
            self._put(whole.keys, [*items, _renamed(new, items)])

    def remove(self, own: Field, _: Edit) -> None:
        *outer, last = own.keys
        whole = self._list_at(tuple(outer))
        self.moves.append(Move(own.keys))
        if whole and isinstance(last, int):
            self._put(whole.keys, [part.typed for part in whole.parts if part is not own] or None)
            self.shelf.clear()
        else:
            self._put(own.keys, None)
        if not own.stray:
            self._repath(own.path, None)
        if whole and isinstance(last, int):
            for index in range(last + 1, len(whole.parts)):
                self._repath(f"{whole.path}.{index}", f"{whole.path}.{index - 1}")
        self._follow_switch()

    def rename(self, own: Field, edit: Edit) -> None:
        """The inputs that name it follow."""
        whole, old, new = self._list_at(own.keys[:-1]), own.keys[-1], edit.text("name").strip().replace(".", ",")
        if not (own.named and whole and new) or new in whole.typed:
            return
        self._put(whole.keys, {new if name == old else name: part for name, part in whole.typed.items()})
        self.moves.append(Move(own.keys, (*whole.keys, new)))
        self._repath(own.path, f"{whole.path}.{new}")
        for other in self.form.by_keys.values():
            if other.among == whole.path and old in other.values:
                names = [new if name == old else name for name in other.values]
                self._put(other.keys, {"choices": names} if other.form == "choices" else new)

    def set_objectives(self, edit: Edit) -> None:
        rows = list(zip(edit.texts("sense"), edit.texts("quantity"), strict=False))
        for sense in SENSES:
            self._put((sense,), [name for own, name in rows if own == sense and name] or None)

    def _suggest_objective(self) -> None:
        usual = [starter["minimize"] for starter in self.form.starters if "minimize" in starter]
        self._put(("minimize",), next(iter(usual), list(self.form.quantities)[:1]))

    def _list_at(self, keys: Keys) -> Field | None:
        lists = (own for top in self.form.fields for own in top.walk() if own.kind == "list")
        return next((own for own in lists if own.keys == keys), None)

    def _follow_switch(self) -> None:
        """Shelve the inputs that no longer apply, and bring back those that apply again."""
        before, after = self.form.by_keys, form_of(self.document).by_keys
        for keys, own in after.items():
            applied = keys in before and not before[keys].stray
            if own.stray and applied:
                self.shelf[own.path] = own.typed
                self._put(keys, None)
                scatter = before[keys].scatter
                if scatter:
                    self.shelf[f"{own.path} scatter"] = scatter.typed
                    self._put(scatter.keys, None)
            elif not applied and own.typed is None and own.path in self.shelf:
                self._put(keys, self.shelf.pop(own.path))

    def _follow_file(self, table: Keys, replaced: Sequence[str], named: bool) -> None:
        """Shelve the inputs that a file gives, and bring them back when it goes."""
        for keys in ((*table, key) for key in replaced):
            own, path = self.form.by_keys.get(keys), ".".join(map(str, keys))
            if named and own and own.typed is not None:
                self.shelf[path] = own.typed
                self._put(keys, None)
            elif not named and not own and path in self.shelf:
                self._put(keys, self.shelf.pop(path))

    def _repath(self, old: str, new: str | None) -> None:
        """Scatter, limits and objectives name inputs by path, and must follow a row that moves or goes."""

        def moved(path: Any) -> Any:
            inside = isinstance(path, str) and f"{path}.".startswith(f"{old}.")
            return (new and new + path.removeprefix(old)) if inside else path

        for key in (*_FLAT_TABLES, *SENSES):
            typed = self.document.get(key)
            if typed and (kept := _with_paths(typed, moved)) != typed:
                self._put((key,), kept or None)
            for path in typed if isinstance(typed, dict) else ():
                if moved(path) != path:
                    keys = (key, *(keys_of(path, self.typed.get(key)) or (path,)))
                    self.moves.append(Move(keys, (key, moved(path)) if moved(path) else None))

    def _put(self, keys: Keys, value: Any) -> None:
        """None removes the key, and with it a table that is left empty and need not be there."""
        node: Any = self.document
        for depth, key in enumerate(keys[:-1], 1):
            part = node[key] if isinstance(key, int) else node.setdefault(key, {})
            node[key] = part = spelt_out(part, 10**4) if isinstance(keys[depth], int) else part
            node = part
        if value is not None or isinstance(node, list):
            node[keys[-1]] = "" if value is None else value
            return
        node.pop(keys[-1], None)
        if not node and (outer := self.form.by_keys.get(keys[:-1])) and _may_go(outer):
            self._put(outer.keys, None)


def _may_go(table: Field) -> bool:
    """Not a row, nor an optional table: the user added those, and may be about to fill them in."""
    return table.kind == "list" or (type(table.spec) is Table and bool(table.spec.key) and not table.spec.optional)


def _with_paths(typed: Any, moved: Any) -> Any:
    """Keys and the words of lists may be paths. Those that `moved` makes None are left out."""
    if isinstance(typed, dict):
        return {path: _with_paths(part, moved) for key, part in typed.items() if (path := moved(key))}
    if isinstance(typed, list):
        return [_with_paths(path, moved) for part in typed if (path := moved(part)) is not None]
    return typed


def _entered(own: Field, edit: Edit, notation: Notation) -> Any:
    """What the study gets from the controls of a field. None if they are empty."""
    if own.kind == "raw":
        return parse_value(edit.text("value")) if edit.text("value").strip() else None

    def read(text: str, earlier: list[Any]) -> Any:
        if isinstance(own.spec, Number):
            return notation.retyped(text, edit.text("unit"), own.spec.dimension, earlier)
        return text == "true" if isinstance(own.spec, Flag) else text.strip() or None

    if own.form == "range":
        ends = {key: read(edit.text(key), [own.typed.get(key)]) for key in INTERVAL}
        return {key: value for key, value in ends.items() if value is not None}
    if own.form == "choices":
        order = [str(option) for option in own.values]
        ticked = sorted(edit.texts("ticked"), key=lambda option: order.index(option) if option in order else len(order))
        listed = [*ticked, *filter(None, edit.text("choices").split(";"))]
        return {"choices": [value for text in listed if (value := read(text, own.values)) is not None]}
    return read(edit.text("value"), own.values)


def _renamed(row: Any, rows: list[Any]) -> Any:
    """A copy of a row under a name that no other has: F follows E, N8 follows N7, and "top 2" follows "top"."""
    if not (isinstance(row, dict) and isinstance(row.get("name"), str)):
        return row
    name, taken = row["name"], [other.get("name") for other in rows if isinstance(other, dict)]
    stem = name.rstrip(string.digits)
    letters = string.ascii_uppercase.partition(name)[2] if len(name) == 1 else ""
    numbered = (
        f"{stem}{' ' * (stem == name)}{number}" for number in itertools.count(int(name[len(stem) :][:9] or 1) + 1)
    )
    return row | {"name": next(own for own in itertools.chain(letters, numbered) if own not in taken)}
