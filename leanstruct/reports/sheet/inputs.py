"""The inputs of a study as tables: those of one design, or with their ranges."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace

from leanstruct.core import Text, Values
from leanstruct.core.dimensions import Dimension, System
from leanstruct.core.inputs import Input, Named, Number, Numbers, Option, Parameters, Rows, Table
from leanstruct.core.variables import Scalar, Variable
from leanstruct.reports.sheet.conditions import LIMITS
from leanstruct.reports.sheet.document import Amount, InputBlock, InputCell, Inputs, separated
from leanstruct.study.study import Study

DIGITS = 6
MOST_CHOICES = 6
FLAG_WORDS = {True: Text("yes", "да"), False: Text("no", "нет")}


def option_name(spec: Input, option: str | bool) -> Text:
    if isinstance(option, bool):
        return FLAG_WORDS[option]
    return spec.names.get(option, Text(option)) if isinstance(spec, Option) else Text(option)


def own_names(study: Study) -> tuple[str, ...]:
    """Every text that the user may have made up."""
    names = [
        study.title,
        *study.project.values(),
        *(random.name for random in (study.scatter.inputs if study.scatter else ())),
    ]
    for path, slot in study.slots.items():
        if isinstance(slot.spec, Named) and isinstance(slot.content, tuple):
            names += [part.removeprefix(f"{path}.") for part in slot.content]
        choices = slot.content.choices if isinstance(slot.content, Variable) else (slot.content,)
        names += [choice for choice in choices if isinstance(choice, str)]
    return tuple(dict.fromkeys(names))


def input_tables(study: Study, system: System, values: Values | None = None, idle: Sequence[str] = ()) -> Inputs:
    """Return the inputs of the design that has these `values`, or without them the study's inputs with their ranges.

    `idle` are the paths of inputs and tables that describe parts which that design does not have.
    """
    unused = set() if values is None else {*study.problem.unused(values), *idle}
    return _Tables(study, system, values, unused).inputs()


def _joined(cells: Sequence[InputCell], separator: str) -> InputCell:
    spans = separated((cell.spans for cell in cells), separator)
    return InputCell(spans, searched=any(cell.searched for cell in cells), rounded=any(cell.rounded for cell in cells))


@dataclass(frozen=True)
class _Tables:
    study: Study
    system: System
    values: Values | None
    unused: Container[str]

    def inputs(self) -> Inputs:
        blocks = [*self._table(InputBlock(Text("General", "Общие данные")), [""]), self._limits()]
        return Inputs([block for block in blocks if block.lines])

    def _table(self, block: InputBlock, paths: Sequence[str]) -> Iterator[InputBlock]:
        """The block for the tables at these paths, then those for the tables within them."""
        inner: list[InputBlock] = []
        for column, parent in enumerate(paths):
            for path in self._members(parent):
                spec = self.study.slots[path].spec
                if isinstance(spec, Table):
                    inner += self._inner(path, spec, block.heads[column])
                else:
                    number = spec.item if isinstance(spec, Numbers) else spec
                    symbol = number.symbol if isinstance(number, Number) else ""
                    block.lines.setdefault((spec.label, symbol), {})[column] = self._cell(path)
        yield block
        yield from inner

    def _inner(self, path: str, spec: Table, owner: Text | str) -> Iterator[InputBlock]:
        parts = [part for part in self._parts(path) if part not in self.unused]
        keys = [part.removeprefix(f"{path}.") for part in parts]
        heads: list[Text | str] = [""]
        if isinstance(spec, Named):
            heads = [self.study.problem.table_label(part) or key for part, key in zip(parts, keys, strict=True)]
        elif isinstance(spec, Rows) and len(parts) > 1:
            heads = [str(int(key) + 1) for key in keys]
        title = Text("{label} ({owner})").format(label=spec.label, owner=owner) if owner else spec.label
        return self._table(InputBlock(title, heads), parts)

    def _members(self, parent: str) -> list[str]:
        # A row of a list has no slot of its own: the list declares its inputs.
        slot = self.study.slots.get(parent) or self.study.slots.get(parent.rpartition(".")[0])
        inputs = slot.spec.inputs if slot and isinstance(slot.spec, Table) else self.study.problem.inputs
        paths = dict.fromkeys(f"{parent}.{member.key}" if parent else member.key for member in inputs)
        present = self.study.slots if self.values is None else self.values
        return [path for path in paths if path in present and path not in self.unused]

    def _parts(self, path: str) -> tuple[str, ...]:
        content = self.study.slots[path].content
        return content if isinstance(content, tuple) else ()

    def _cell(self, path: str) -> InputCell:
        slot = self.study.slots[path]
        if isinstance(slot.content, tuple):
            cells = [self._cell(part) for part in slot.content]
            if isinstance(slot.spec, Parameters):
                names = (InputCell([part.rpartition(".")[2]]) for part in slot.content)
                cells = [_joined(pair, " = ") for pair in zip(names, cells, strict=True)]
            return _joined(cells, "; ")
        if not isinstance(slot.content, Variable):
            return replace(self._value(slot.spec, slot.content), defaulted=slot.defaulted)
        if self.values is None:
            return replace(self._range(slot.spec, slot.content), searched=True)
        entry = self.values.entries[path]
        chosen = entry if isinstance(entry, str | bool) else self.values[path].item()
        return replace(self._value(slot.spec, chosen), searched=True)

    def _value(self, spec: Input, value: Scalar) -> InputCell:
        if isinstance(value, str | bool):
            return InputCell([option_name(spec, value)])
        return self._number(value, spec.dimension) if isinstance(spec, Number) else InputCell([str(value)])

    def _number(self, value: float, dimension: Dimension) -> InputCell:
        """Rounding is marked, since a design at its limit may fail once rounded."""
        shown = value / dimension.unit(self.system).size
        written = float(dimension.figure(value, self.system, digits=DIGITS))
        rounded = not math.isclose(written, shown, rel_tol=1e-12)
        return InputCell(["≈\u00a0" if rounded else "", Amount(value, dimension, DIGITS)], rounded=rounded)

    def _range(self, spec: Input, variable: Variable) -> InputCell:
        if variable.choices:
            shown = [self._value(spec, choice) for choice in variable.choices[:MOST_CHOICES]]
            return _joined(shown + [InputCell(["…"])] * (len(variable.choices) > MOST_CHOICES), "; ")
        return _joined([self._value(spec, variable.low), self._value(spec, variable.high)], " … ")

    def _limits(self) -> InputBlock:
        block = InputBlock(LIMITS)
        for limit in self.study.limits:
            bound = self._number(limit.bound, limit.quantity.dimension)
            block.lines[limit.quantity.label, "≤" if limit.side == "max" else "≥"] = {0: bound}
        return block
