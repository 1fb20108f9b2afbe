"""What the template needs to draw the controls of a field, in one language."""

from collections.abc import Collection
from dataclasses import dataclass

from leanstruct.app.form.fields import INTERVAL, Field, options_of
from leanstruct.app.form.form import Form
from leanstruct.app.form.numbers import Notation, quantity_in
from leanstruct.core import Text
from leanstruct.core.inputs import Flag, Number, Option
from leanstruct.study.starter import toml_value

_MODES = {
    "value": Text("value", "значение"),
    "range": Text("range", "диапазон"),
    "choices": Text("list", "список"),
    "value+scatter": Text("scatter", "разброс"),
    "range+scatter": Text("range, scatter", "диапазон, разброс"),
    "choices+scatter": Text("list, scatter", "список, разброс"),
}
_FLAG = {"true": Text("yes", "да"), "false": Text("no", "нет")}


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
    unfolded: Collection[str]

    def shown(self, outer: Field | None, own: Field) -> bool:
        return not own.folded or own.path in self.unfolded or (outer is not None and f"{outer.path}.*" in self.unfolded)

    def number(self, own: Field) -> NumberControls:
        spec = own.spec
        assert isinstance(spec, Number)
        unit, shown = self.notation.unit_in(own.values, spec.dimension), self.notation.shown
        if own.form == "range":
            texts = {key: shown(own.typed.get(key), unit) for key in INTERVAL}
        else:
            texts = {own.form: "; ".join(shown(value, unit) for value in own.values)}
        default = "" if spec.default is None else shown(quantity_in(spec.default, unit, 4), unit)
        return NumberControls(texts, default, unit.symbol.en, self.notation.units(unit, spec.dimension))

    def options(self, own: Field) -> list[tuple[str, str, bool]]:
        """Each option, its name, and whether it is chosen. One that the problem does not know is listed as typed."""
        if isinstance(own.spec, Flag):
            names, chosen = _FLAG, [str(option).lower() for option in options_of(own)]
        else:
            assert isinstance(own.spec, Option)
            names = {option: own.spec.names.get(option, Text(option)) for option in own.spec.options}
            chosen = [str(option) for option in options_of(own)]
        if own.form == "value" and own.typed is not None and not chosen:
            names, chosen = names | {str(own.typed): Text(str(own.typed))}, [str(own.typed)]
        if own.form == "choices" and not own.values:
            chosen = []
        return [(option, name.say(self.notation.language), option in chosen) for option, name in names.items()]

    def mode(self, own: Field) -> str:
        return own.form + "+scatter" * bool(own.scatter)

    def modes(self, own: Field) -> dict[str, str]:
        """Empty for an input that takes one value only."""
        if (
            own.kind in ("file", "raw")
            or getattr(own.spec, "fixed", False)
            or own.keys[-1] in ("title", "name") * (own.kind == "name")
        ):
            return {}
        offered = ["value", "range", "choices"] if own.kind == "number" else ["value", "choices"]
        offered += ["value+scatter", "range+scatter"] * self.form.may_scatter(own)
        return {mode: _MODES[mode].say(self.notation.language) for mode in dict.fromkeys([*offered, self.mode(own)])}

    def raw(self, own: Field) -> str:
        try:
            return toml_value(own.typed)
        except TypeError:  # a date
            return str(own.typed)
