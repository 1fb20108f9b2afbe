"""The fields of a form: the declared inputs that apply to a study, each with what the study gives for it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from markupsafe import Markup

from leanstruct.app.file.outline import Keys
from leanstruct.core import Text
from leanstruct.core.inputs import (
    File,
    Flag,
    Input,
    Name,
    Named,
    Number,
    Numbers,
    Option,
    Parameters,
    Rows,
    Table,
    as_typed,
)
from leanstruct.core.variables import Scalar
from leanstruct.study.notation.quantities import QuantityError
from leanstruct.study.reading.ranges import read_value

INTERVAL = ("min", "max", "step")
_NUMBERED = Text("{label} {number}")


@dataclass(eq=False)
class Field:
    keys: Keys
    spec: Input
    typed: Any
    """None if the study leaves it out."""
    kind: str
    """number, option, flag, name or file; table or list, which have parts; raw for what no control can show."""
    title: Text
    """The label, with those of the tables that it lies in."""
    parts: list["Field"] = field(default_factory=list)
    rare: bool = False
    stray: bool = False
    """The study gives it, but it is not declared or does not apply."""
    named: bool = False
    """Its key is the user's own name."""
    among: str = ""
    """The table whose entries are its options."""
    scatter: "Field | None" = None
    """The entry of `[scatter]` for this number."""
    tabled: bool = False
    """The table of the schedule sets it, or a part of it."""
    faults: list[Markup] = field(default_factory=list)
    warnings: list[Markup] = field(default_factory=list)

    @property
    def path(self) -> str:
        return ".".join(map(str, self.keys))

    @property
    def table(self) -> Keys:
        """The table in which to look for a key that a message about this field mentions."""
        return self.keys if isinstance(self.spec, Table) else self.keys[:-1]

    @property
    def form(self) -> str:
        """Return how a number, an option or a name is given: as a value, a range or choices."""
        return "value" if not isinstance(self.typed, dict) else "choices" if "choices" in self.typed else "range"

    @property
    def values(self) -> list[Any]:
        """The value, the choices, or the ends of the range and its step."""
        if self.form == "range":
            return [self.typed[key] for key in INTERVAL if key in self.typed]
        return self.typed["choices"] if self.form == "choices" else [] if self.typed is None else [self.typed]

    @property
    def offered(self) -> bool:
        """An optional table that is left out, and can be added."""
        return self.kind in ("table", "list") and self.typed is None and self.spec.optional

    @property
    def folded(self) -> bool:
        marked = self.faults or self.scatter or self.tabled
        return self.rare and not (marked or any(not part.folded for part in self.parts))

    def walk(self) -> Iterator["Field"]:
        yield self
        for part in (*self.parts, *filter(None, [self.scatter])):
            yield from part.walk()


@dataclass
class FieldBuilder:
    """Follows `study.reading.reader.Reader`, but takes a study in any state.

    `usual` is what the starters give at a place, the most like this study first. An input is rare if it may be left
    out, and neither the study nor that starter gives it.
    """

    document: dict[str, Any]
    complete: bool = False
    """Whether to make the fields, too, of the tables that the study leaves out."""
    chosen: dict[str, set[Scalar]] = field(default_factory=dict)
    """By path, the options that each switch may take."""

    def members(self, inputs: Sequence[Input], typed: Any, keys: Keys, title: Text, usual: list[Any]) -> list[Field]:
        given, fields = typed or {}, dict[str, Field]()
        replaced = {key for spec in inputs if isinstance(spec, File) and spec.key in given for key in spec.replaces}
        switches = {spec.when.key for spec in inputs if spec.when}
        for spec in inputs:
            if self._applies(spec, keys) and (spec.key in given or spec.key not in replaced):
                examples = [one[spec.key] for one in usual if isinstance(one, dict) and spec.key in one]
                own = fields[spec.key] = self.field(spec, given.get(spec.key), (*keys, spec.key), title, examples)
                required = not spec.optional and getattr(spec, "default", None) is None and type(spec) is not Table
                common = examples or spec.key in switches or (isinstance(spec, File) and spec.built_in)
                own.rare = not (required or common or spec.key in given)
        labels = {spec.key: spec.label for spec in inputs}
        strays = [Input(key, labels.get(key, Text(key))) for key in given if key not in fields]
        return [
            *fields.values(),
            *(Field((*keys, s.key), s, given[s.key], "raw", _within(title, s.label), stray=True) for s in strays),
        ]

    def field(self, spec: Input, typed: Any, keys: Keys, outer: Text, usual: list[Any]) -> Field:
        spec = as_typed(spec, typed)
        among = spec.among if isinstance(spec, Name) else ""
        if isinstance(spec, Name) and among:
            names = self.document.get(among)
            options = list(names) if isinstance(names, dict) else []
            spec = Option(spec.key, spec.label, options, optional=spec.optional, help=spec.help, default=spec.default)
        own = Field(keys, spec, typed, _kind(spec, typed), _within(outer, spec.label), among=among)
        if own.kind == "table" and isinstance(spec, Table) and (self.complete or not own.offered):
            own.parts = self.members(spec.inputs, typed, keys, own.title, usual if not spec.key else usual[:1])
            if not usual and (spec.optional or not spec.key):  # nothing tells which inputs the user added it for
                for part in own.parts:
                    part.rare = False
        elif own.kind == "list" and isinstance(spec, Table | Numbers):
            own.parts = list(self._items(own, spec, outer, usual))
        elif own.kind in ("option", "flag", "name"):
            self.chosen[own.path] = set(options_of(own))
        return own

    def _items(self, whole: Field, spec: Table | Numbers, outer: Text, usual: list[Any]) -> Iterator[Field]:
        named = isinstance(spec, Named | Parameters)
        examples = [part for one in usual[:1] for _, part in _entries(one, spec)]
        examples += [part for _, part in _entries(whole.typed, spec) if examples]
        item = spec.item if isinstance(spec, Numbers) else Table("", spec.label, spec.inputs)
        lone = (
            whole.typed is None
            and isinstance(spec, Rows)
            and spec.combinations
            and (self.complete or not spec.optional)
        )
        for key, part in [(None, None)] if lone else _entries(whole.typed, spec):
            label = _NUMBERED.format(label=item.label, number=key + 1 if isinstance(key, int) else key)
            keys = whole.keys if key is None else (*whole.keys, key)
            own = self.field(replace(item, label=item.label if key is None else label), part, keys, outer, examples)
            own.named = named
            yield own

    def _applies(self, spec: Input, keys: Keys) -> bool:
        if not spec.when:
            return True
        key = spec.when.key
        switch = key[1:] if key.startswith("/") else ".".join(map(str, (*keys, key)))
        return spec.when.holds(self.chosen.get(switch, set()))


def options_of(own: Field) -> Iterator[Scalar]:
    """What an option, a flag or a name is set to, as the problem spells it."""
    for typed in own.values or [getattr(own.spec, "default", None)]:
        with suppress(QuantityError):
            yield read_value(typed, own.spec)


def spelt_out(typed: Any, most: int) -> Any:
    """`{ count = 8, min = 0, max = 0.4 }` as the list that it stands for."""
    if isinstance(typed, dict) and type(typed.get("count")) is int and 0 < typed["count"] <= most:
        return [{key: part for key, part in typed.items() if key != "count"} for _ in range(typed["count"])]
    return typed


def _entries(typed: Any, spec: Table | Numbers) -> list[tuple[str | int | None, Any]]:
    """A lone table, which stands for a list of one row, has no key."""
    if isinstance(spec, Named | Parameters):
        return list(typed.items()) if isinstance(typed, dict) else []
    listed = spelt_out(typed, spec.most) if isinstance(spec, Numbers) else typed
    return list(enumerate(listed)) if isinstance(listed, list) else [(None, typed)] if isinstance(typed, dict) else []


def _kind(spec: Input, typed: Any) -> str:
    if isinstance(spec, Named | Parameters):
        kind, fits = "list", isinstance(typed, dict)
    elif isinstance(spec, Numbers):
        kind, fits = "list", isinstance(spelt_out(typed, spec.most), list)
    elif isinstance(spec, Table):
        kind, fits = (
            ("list", isinstance(typed, dict | list)) if isinstance(spec, Rows) else ("table", isinstance(typed, dict))
        )
    elif isinstance(spec, File):
        kind, fits = "file", isinstance(typed, str)
    elif isinstance(spec, Number):
        interval = isinstance(typed, dict) and set(typed) <= set(INTERVAL) and all(map(_is_plain, typed.values()))
        kind, fits = "number", _is_plain(typed) or (not spec.fixed and (interval or _is_choice(typed)))
    else:
        kind = "option" if isinstance(spec, Option) else "flag" if isinstance(spec, Flag) else "name"
        fits = _is_plain(typed) or (_is_choice(typed) and not getattr(spec, "fixed", False))
    return kind if fits or typed is None else "raw"


def _is_plain(typed: Any) -> bool:
    return isinstance(typed, str | int | float)


def _is_choice(typed: Any) -> bool:
    listed = typed["choices"] if isinstance(typed, dict) and set(typed) == {"choices"} else None
    return isinstance(listed, list) and all(map(_is_plain, listed))


def _within(outer: Text, label: Text) -> Text:
    return Text(f"{outer.en} · {label.en}", f"{outer.say('ru')} · {label.say('ru')}") if outer.en else label
