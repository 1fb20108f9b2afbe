"""What the template needs to draw the controls of a field, in one language."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from leanstruct.app.form.common import FLAG_NAMES
from leanstruct.app.form.fields import INTERVAL, Field, options_of
from leanstruct.app.form.form import Form
from leanstruct.app.form.numbers import Notation, quantity_in
from leanstruct.app.form.wording import Wording
from leanstruct.core import Text, say
from leanstruct.core.inputs import File, Flag, Name, Named, Number, Option
from leanstruct.core.problem import Document
from leanstruct.study.starter import toml_value

_MODES = {
    "value": Text("value", "значение"),
    "range": Text("range", "диапазон"),
    "choices": Text("list", "список"),
    "value+scatter": Text("scatter", "разброс"),
    "range+scatter": Text("range, scatter", "диапазон, разброс"),
    "choices+scatter": Text("list, scatter", "список, разброс"),
}
NARROW_OPTION = 22
"""The most characters that the list of a field shows in one column of the form."""
Options = list[tuple[str, str, bool]]
"""Each option, its name, and whether it is chosen."""


@dataclass(frozen=True)
class NumberControls:
    texts: dict[str, str]
    """By the name of each control."""
    default: str
    unit: str
    units: dict[str, str]


@dataclass(frozen=True)
class Controls:
    form: Form
    notation: Notation
    wording: Wording
    unfolded: Collection[str]
    expanded: Callable[[], Document]
    """Gives the study with its files read in."""
    files: Callable[[], list[str]]
    """Gives the tables that the study can name."""

    def is_open(self, table: Field) -> bool:
        return f"{table.path}.*" in self.unfolded

    def is_shut(self, table: Field) -> bool:
        """Nothing in it is in sight, so it takes one line."""
        in_sight = any(self.shown(table, own) for own in table.parts if not own.offered)
        return not (in_sight or table.faults or table.warnings or table.spec.optional or not table.spec.key)

    def shown(self, outer: Field | None, own: Field) -> bool:
        return not own.folded or own.path in self.unfolded or (outer is not None and self.is_open(outer))

    def folded(self, table: Field) -> list[Field]:
        return [own for own in table.parts if not self.shown(table, own)]

    def help(self, own: Field) -> str:
        return self.wording.plain(own.spec.help, own.table)

    def width(self, own: Field, options: Options) -> str:
        """The class of a field that takes more than one column."""
        if own.form == "choices" and options:
            return "whole"
        lengthy = own.kind in ("file", "raw") or (own.kind == "name" and bool(len(own.keys) == 1 or own.spec.help))
        return "wide" * (lengthy or own.form != "value" or any(len(name) > NARROW_OPTION for _, name, _ in options))

    def number(self, own: Field) -> NumberControls:
        spec, shown = own.spec, self.notation.shown
        assert isinstance(spec, Number)
        unit = self.notation.unit_in(own.values, spec.dimension)
        if own.form == "range":
            texts = {key: shown(own.typed.get(key), unit, spec.dimension) for key in INTERVAL}
        else:
            texts = {own.form: "; ".join(shown(value, unit, spec.dimension) for value in own.values)}
        default = "" if spec.default is None else shown(quantity_in(spec.default, unit, 4), unit, spec.dimension)
        return NumberControls(texts, default, unit.symbol.en, self.notation.units(unit, spec.dimension))

    def options(self, own: Field) -> Options:
        """Empty for a field that is typed. What the study gives is listed even if the problem does not know it."""
        names = self._names(own) if own.kind in ("option", "flag", "file", "name") else {}
        if not names and own.kind not in ("option", "file"):
            return []
        if own.kind in ("file", "name"):
            chosen = list(map(str, own.values))
        else:
            read = [str(option).lower() if own.kind == "flag" else str(option) for option in options_of(own)]
            chosen = read if own.typed is None or len(read) == len(own.values) > 0 else list(map(str, own.values))
        names |= {option: Text(option) for option in chosen if option not in names}
        return [(option, name.say(self.notation.language), option in chosen) for option, name in names.items()]

    def known_names(self, own: Field) -> dict[str, str]:
        """The names that an entry of a `Named` table may take, where the problem lists them."""
        whole = self.form.by_keys[own.keys[:-1]]
        known = whole.spec.known_names if isinstance(whole.spec, Named) else ()
        free = [name for name in dict.fromkeys([*known, str(own.keys[-1])]) if known]
        return {
            name: say(self.form.problem.table_label(f"{whole.path}.{name}") or name, self.notation.language)
            for name in free
            if name == own.keys[-1] or name not in whole.typed
        }

    def mode(self, own: Field) -> str:
        return own.form + "+scatter" * bool(own.scatter)

    def modes(self, own: Field) -> dict[str, str]:
        """Empty for an input that takes one value only."""
        free_text = isinstance(own.spec, Name) and not own.spec.listed_in and own.form == "value"
        if own.kind == "raw" or free_text or getattr(own.spec, "fixed", False):
            return {}
        offered = ["value", "range", "choices"] if own.kind == "number" else ["value", "choices"]
        offered += ["value+scatter", "range+scatter"] * self.form.may_scatter(own)
        return {mode: _MODES[mode].say(self.notation.language) for mode in dict.fromkeys([*offered, self.mode(own)])}

    def raw(self, own: Field) -> str:
        try:
            return toml_value(own.typed)
        except TypeError:  # a date
            return str(own.typed)

    def _names(self, own: Field) -> dict[str, Text]:
        spec = own.spec
        match spec:
            case Flag():
                return dict(FLAG_NAMES)
            case Option():
                return {option: spec.names.get(option, Text(option)) for option in spec.options}
            case File():
                return {name: Text(name) for name in (*spec.built_in, *self.files())}
            case Name() if spec.listed_in:
                return {name: Text(name) for name in (*_row_names(self.expanded(), spec.listed_in), *spec.known_names)}
        return {}


def _row_names(document: Document, path: str) -> list[str]:
    rows: Any = document
    for key in path.split("."):
        rows = rows.get(key) if isinstance(rows, dict) else None
    listed = rows if isinstance(rows, list) else [rows]
    return [str(row["name"]) for row in listed if isinstance(row, dict) and "name" in row]
