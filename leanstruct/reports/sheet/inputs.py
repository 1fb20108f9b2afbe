"""The inputs of a study as tables: those of one design, or with their ranges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

from markupsafe import Markup, escape

from leanstruct.core import Text, Values
from leanstruct.core.dimensions import Dimension
from leanstruct.core.inputs import Input, Named, Number, Numbers, Option, Parameters, Rows, Table
from leanstruct.core.variables import Scalar, Variable
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.sheet.conditions import LIMITS
from leanstruct.study.study import Study

DIGITS = 6
MOST_CHOICES = 6
FLAG_WORDS = {True: Text("yes", "да"), False: Text("no", "нет")}


@dataclass(frozen=True)
class Cell:
    value: Markup
    defaulted: bool = False
    searched: bool = False

    @property
    def rounded(self) -> bool:
        return "≈" in self.value


@dataclass
class Block:
    """A table of the study, or a list of like tables with a column for each."""

    title: Text
    heads: Sequence[str] = ("",)
    lines: dict[tuple[Text, str], dict[int, Cell]] = field(default_factory=dict)
    """By label and symbol, then by column."""


def option_name(spec: Input, option: str | bool) -> Text:
    if isinstance(option, bool):
        return FLAG_WORDS[option]
    return spec.names.get(option, Text(option)) if isinstance(spec, Option) else Text(option)


def own_names(study: Study) -> tuple[str, ...]:
    """Every text that the user may have made up."""
    names = [study.title, *(random.name for random in (study.scatter.inputs if study.scatter else ()))]
    for path, slot in study.slots.items():
        if isinstance(slot.spec, Named) and isinstance(slot.content, tuple):
            names += [part.removeprefix(f"{path}.") for part in slot.content]
        choices = slot.content.choices if isinstance(slot.content, Variable) else (slot.content,)
        names += [choice for choice in choices if isinstance(choice, str)]
    return tuple(dict.fromkeys(names))


@dataclass(frozen=True)
class InputTables:
    study: Study
    formatter: Formatter
    values: Values | None = None
    """Of one design. Without them, variables are shown as their ranges."""
    idle: Sequence[str] = ()
    """The inputs and the tables that describe parts which that design does not have."""

    @cached_property
    def blocks(self) -> list[Block]:
        blocks = [*self._table(Block(Text("General", "Общие данные")), [""]), self._limits()]
        return [block for block in blocks if block.lines]

    @property
    def runs(self) -> list[tuple[bool, list[Block]]]:
        """Successive blocks that take the width of the page, or else stand in two columns."""
        return [(broad, list(run)) for broad, run in groupby(self.blocks, lambda block: len(block.heads) > 2)]

    @cached_property
    def cells(self) -> list[Cell]:
        return [cell for block in self.blocks for line in block.lines.values() for cell in line.values()]

    def _table(self, block: Block, paths: Sequence[str]) -> Iterator[Block]:
        """The block for the tables at these paths, then those for the tables within them."""
        inner: list[Block] = []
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

    def _inner(self, path: str, spec: Table, owner: str) -> Iterator[Block]:
        parts = [part for part in self._parts(path) if part not in self._unused]
        labels = (self.study.problem.table_label(part) or part.removeprefix(f"{path}.") for part in parts)
        heads = [self.formatter.say(label) for label in labels]
        if not isinstance(spec, Named):
            heads = [str(int(head) + 1) for head in heads] if isinstance(spec, Rows) and len(parts) > 1 else [""]
        title = Text("{label} ({owner})").format(label=spec.label, owner=owner) if owner else spec.label
        return self._table(Block(title, heads), parts)

    def _members(self, parent: str) -> list[str]:
        # A row of a list has no slot of its own: the list declares its inputs.
        slot = self.study.slots.get(parent) or self.study.slots.get(parent.rpartition(".")[0])
        inputs = slot.spec.inputs if slot and isinstance(slot.spec, Table) else self.study.problem.inputs
        paths = dict.fromkeys(f"{parent}.{member.key}" if parent else member.key for member in inputs)
        present = self.study.slots if self.values is None else self.values
        return [path for path in paths if path in present and path not in self._unused]

    def _parts(self, path: str) -> tuple[str, ...]:
        content = self.study.slots[path].content
        return content if isinstance(content, tuple) else ()

    @cached_property
    def _unused(self) -> set[str]:
        return set() if self.values is None else {*self.study.problem.unused(self.values), *self.idle}

    def _cell(self, path: str) -> Cell:
        slot = self.study.slots[path]
        if isinstance(slot.content, tuple):
            cells = [self._cell(part) for part in slot.content]
            names = [
                part.rpartition(".")[2] + " = " if isinstance(slot.spec, Parameters) else "" for part in slot.content
            ]
            return Cell(
                Markup("; ").join(name + cell.value for name, cell in zip(names, cells, strict=True)),
                searched=any(c.searched for c in cells),
            )
        if not isinstance(slot.content, Variable):
            return Cell(self._value(slot.spec, slot.content), slot.defaulted)
        if self.values is None:
            return Cell(self._range(slot.spec, slot.content), searched=True)
        entry = self.values.entries[path]
        chosen = entry if isinstance(entry, str | bool) else self.values[path].item()
        return Cell(self._value(slot.spec, chosen), searched=True)

    def _value(self, spec: Input, value: Scalar) -> Markup:
        if isinstance(value, str | bool):
            return self.formatter.prose(option_name(spec, value))
        return self._number(value, spec.dimension) if isinstance(spec, Number) else escape(value)

    def _number(self, value: float, dimension: Dimension) -> Markup:
        """Rounding is marked, since a design at its limit may fail once rounded."""
        shown = value / dimension.unit(self.formatter.system).size
        written = float(dimension.figure(value, self.formatter.system, digits=DIGITS))
        mark = "" if math.isclose(written, shown, rel_tol=1e-12) else "≈\u00a0"
        return mark + self.formatter.quantity(value, dimension, DIGITS)

    def _range(self, spec: Input, variable: Variable) -> Markup:
        if variable.choices:
            shown = [self._value(spec, choice) for choice in variable.choices[:MOST_CHOICES]]
            return Markup("; ").join(shown + ["…"] * (len(variable.choices) > MOST_CHOICES))
        return self._value(spec, variable.low) + " … " + self._value(spec, variable.high)

    def _limits(self) -> Block:
        block = Block(LIMITS)
        for limit in self.study.limits:
            bound = self._number(limit.bound, limit.quantity.dimension)
            block.lines[limit.quantity.label, "≤" if limit.side == "max" else "≥"] = {0: Cell(bound)}
        return block
