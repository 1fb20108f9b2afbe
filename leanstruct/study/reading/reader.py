"""Reading a document against a problem's declared inputs, collecting every fault on the way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from leanstruct.core import Fault, Message, Text, Words, either, prefixed, suggest
from leanstruct.core.dimensions import System
from leanstruct.core.errors import MOST_FAULTS, NOT_A_TABLE, closest
from leanstruct.core.inputs import Flag, Input, Name, Named, Number, Numbers, Option, Parameters, Rows, Table, as_typed
from leanstruct.core.variables import Condition, Scalar, Variable
from leanstruct.study.notation.quantities import DecimalMark, QuantityError
from leanstruct.study.reading.ranges import implausible, read_range, read_value, typed_warnings

Conditions = tuple[Condition, ...]


@dataclass(frozen=True)
class Slot:
    """One input as this study gives it."""

    spec: Input
    content: Scalar | Variable | tuple[str, ...]
    """For a table or a list, the paths of its parts."""
    conditions: Conditions = ()
    defaulted: bool = False


@dataclass
class Reader:
    decimal: DecimalMark = None
    system: System = "si"
    others: Sequence[str] = ()
    """Keys at the top of the file that someone else reads."""
    homes: Sequence[tuple[str, str]] = ()
    slots: dict[str, Slot] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def table(self, typed: dict[str, Any], inputs: Sequence[Input], prefix: str = "", under: Conditions = ()) -> None:
        keys = [spec.key for spec in inputs]
        meant = set()
        for key in typed:
            if key not in keys and len(self.faults) >= MOST_FAULTS:
                self.faults.append(Fault(_join(prefix, key), Text("there is no such key", "такого ключа нет")))
            elif key not in keys:
                known, misplaced = [*keys, *(() if prefix else self.others)], _misplaced(key, self.homes)
                remedy, likely = misplaced or suggest(key, known), None if misplaced else closest(key, known)
                meant |= {own for own in keys if own == likely}
                self.faults.append(Fault(_join(prefix, key), Text("there is no such key", "такого ключа нет"), remedy))
        idle: dict[str, Text] = {}
        for spec in inputs:
            # A misspelt key is one fault, not also a missing one.
            if spec.key in typed or spec.key not in meant:
                self._member(typed.get(spec.key), spec, prefix, under, idle)
        self.warnings += [Message.of(warning) for path, warning in idle.items() if path not in self.slots]

    def _member(self, typed: Any, spec: Input, prefix: str, conditions: Conditions, idle: dict[str, Text]) -> None:
        path = _join(prefix, spec.key)
        if spec.when:
            switch = spec.when.key[1:] if spec.when.key.startswith("/") else _join(prefix, spec.when.key)
            chosen = self.slots[switch].content if switch in self.slots else None
            if not spec.when.holds(chosen.choices if isinstance(chosen, Variable) else [chosen] * (chosen is not None)):
                if typed is not None and spec.when.options:
                    needed = either(str(option).lower() for option in spec.when.options)
                    idle[path] = Text(
                        "{path} is not used: it applies only when {switch} is {needed}.",
                        "{path} не используется: он нужен, только если {switch} — {needed}.",
                    ).format(path=path, switch=switch, needed=needed)
                return
            if isinstance(chosen, Variable) and spec.when.options:
                conditions = (*conditions, Condition(switch, spec.when.options))
        if typed is None:
            self._absent(spec, path, conditions)
        else:
            self._present(typed, as_typed(spec, typed), path, conditions)

    def _absent(self, spec: Input, path: str, conditions: Conditions) -> None:
        if isinstance(spec, Number | Option | Flag | Name) and spec.default is not None:
            self.slots[path] = Slot(spec, spec.default, conditions, defaulted=True)
        elif spec.optional:
            return
        elif type(spec) is Table:
            self._present({}, spec, path, conditions)
        else:
            self.faults.append(
                Fault(
                    path,
                    Text("this input is missing ({label})", "не задан параметр «{label}»").format(label=spec.label),
                    _how_to_give(spec, path, self.system),
                )
            )

    def _present(self, typed: Any, spec: Input, path: str, conditions: Conditions) -> None:
        try:
            if isinstance(spec, Table | Numbers):
                parts = _parts(typed, spec, path)
                self.slots[path] = Slot(spec, tuple(parts), conditions)
                for number, (part_path, part) in enumerate(parts.items(), 1):
                    self._part(part, spec, part_path, conditions, number)
            else:
                self._leaf(typed, self._resolved(spec), path, conditions)
        except QuantityError as error:
            self.faults.append(Fault(path, error.cause, error.remedy))

    def _part(self, typed: Any, spec: Table | Numbers, path: str, conditions: Conditions, number: int) -> None:
        if isinstance(spec, Numbers):
            name = path.rpartition(".")[2] if isinstance(spec, Parameters) else number
            label = Text("{item} {name}").format(item=spec.item.label, name=name)
            self._present(typed, replace(spec.item, label=label), path, conditions)
        elif isinstance(typed, dict):
            self.table(typed, spec.inputs, path, conditions)
        else:
            self.faults.append(Fault(path, NOT_A_TABLE, _how_to_give(spec, path, self.system)))

    def _resolved(self, spec: Input) -> Input:
        """A name that refers to one of the study's own tables is an option among their names."""
        if not (isinstance(spec, Name) and spec.among):
            return spec
        paths = self.slots[spec.among].content if spec.among in self.slots else ()
        if not (isinstance(paths, tuple) and paths):
            raise QuantityError(
                Text(
                    "it must name one of the tables [{among}.NAME], and there is none",
                    "здесь нужно имя одной из таблиц [{among}.ИМЯ], а их нет",
                ).format(among=spec.among)
            )
        return Option(spec.key, spec.label, [path.removeprefix(f"{spec.among}.") for path in paths])

    def _leaf(self, typed: Any, spec: Input, path: str, conditions: Conditions) -> None:
        if isinstance(typed, list):
            raise QuantityError(
                Text("a list is not a value", "список не может быть значением"),
                Text("For a choice write { choices = [..., ...] }", "Для выбора напишите { choices = [..., ...] }"),
            )
        ranged = isinstance(typed, dict)
        content = read_range(typed, spec, path, self.decimal) if ranged else read_value(typed, spec, self.decimal)
        if isinstance(content, Variable):
            content = replace(content, conditions=conditions)
        self.slots[path] = Slot(spec, content, conditions)
        self.warnings += [Message.of(prefixed(path, warning)) for warning in typed_warnings(typed, spec, self.decimal)]
        if isinstance(spec, Number):
            ends = (content.low, content.high) if isinstance(content, Variable) else (float(content),)
            warnings = filter(None, (implausible(end, spec, typed) for end in ends))
            self.warnings += [Message.of(prefixed(path, warning)) for warning in warnings]


def _parts(typed: Any, spec: Table | Numbers, path: str) -> dict[str, Any]:
    if isinstance(spec, Parameters):
        if not isinstance(typed, dict) or len(typed) > spec.most or not all(name.isidentifier() for name in typed):
            raise QuantityError(
                Text(
                    "this must hold up to {most} named numbers", "здесь должны быть именованные числа, не больше {most}"
                ).format(most=spec.most),
                Text("Write it like { k = 2, m = 0.5 }", "Запишите так: { k = 2, m = 0.5 }"),
            )
        return {f"{path}.{name}": part for name, part in typed.items()}
    if isinstance(spec, Named):
        if not isinstance(typed, dict) or any("." in name or not name for name in typed):
            raise QuantityError(
                Text(
                    "this must hold tables whose names have no point in them",
                    "здесь должны быть таблицы с именами без точек",
                ),
                Text("Write [{path}.NAME]", "Напишите [{path}.ИМЯ]").format(path=path),
            )
        return {f"{path}.{name}": part for name, part in typed.items()}
    if isinstance(spec, Numbers):
        typed = _repeated(typed, spec.most)
    elif not (isinstance(spec, Rows) and isinstance(typed, list)):
        return {path: typed}
    least = spec.least if isinstance(spec, Numbers) else int(not spec.optional)
    if not isinstance(typed, list) or not least <= len(typed) <= spec.most:
        raise QuantityError(
            Text(
                "this must be a list of {least} to {most} items", "здесь должен быть список длиной от {least} до {most}"
            ).format(least=least, most=spec.most)
        )
    return {f"{path}.{index}": part for index, part in enumerate(typed)}


def _repeated(typed: Any, most: int) -> Any:
    if not (isinstance(typed, dict) and type(typed.get("count")) is int):
        return typed
    return [{key: part for key, part in typed.items() if key != "count"}] * max(0, min(typed["count"], most + 1))


def _join(prefix: str, key: str) -> str:
    return f"{prefix}.{key}" if prefix else key


def homes_of(inputs: Sequence[Input], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Every key, with the table that it belongs in."""
    for spec in inputs:
        yield spec.key, prefix
        if isinstance(spec, Table):
            yield from homes_of(spec.inputs, _join(prefix, spec.key))


def _misplaced(key: str, homes: Sequence[tuple[str, str]]) -> Words:
    """In TOML a key typed at the end of the file falls into the last table."""
    places = [
        f"[{home}]"
        if home
        else Text("the top of the file, above the first [table]", "начале файла, выше первой [таблицы]")
        for k, home in homes
        if k == key
    ]
    return (
        Text("It belongs in {listed}", "Его место — в {listed}").format(listed=either(dict.fromkeys(places)))
        if places
        else ""
    )


def _how_to_give(spec: Input, path: str, system: System) -> Text:
    if isinstance(spec, Table):
        return Text("Give it the keys {listed}", "Задайте в ней ключи {listed}").format(
            listed=", ".join(part.key for part in spec.inputs if not part.optional)
        )
    if isinstance(spec, Option):
        return Text("Give one of: {listed}", "Задайте одно из значений: {listed}").format(
            listed=", ".join(spec.options)
        )
    if isinstance(spec, Number) and spec.dimension.base:
        return Text('Add {key} = "... {symbol}"', 'Добавьте {key} = "... {symbol}"').format(
            key=spec.key, symbol=spec.dimension.unit(system).symbol
        )
    return Text("Add {key} = ...", "Добавьте {key} = ...").format(key=path.rpartition(".")[2])
