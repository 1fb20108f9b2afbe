"""Reading one input: a value, or a range that makes it a design variable."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from leanstruct.core import Text, suggest, write
from leanstruct.core.dimensions import COUNT, System
from leanstruct.core.errors import closest
from leanstruct.core.inputs import Flag, Input, Number, Option
from leanstruct.core.variables import Scalar, Variable
from leanstruct.study.notation.names import fold, match
from leanstruct.study.notation.quantities import (
    DecimalMark,
    QuantityError,
    parse_quantity,
    quantity_warnings,
    system_of,
)
from leanstruct.study.reading.document import leaves

MAX_LEVELS = 1_000_000
_FLAG_WORDS = {"true": True, "yes": True, "да": True, "false": False, "no": False, "нет": False}

_BOUNDS = (
    (operator.gt, Text("above", "больше")),
    (operator.ge, Text("at least", "не меньше")),
    (operator.lt, Text("below", "меньше")),
    (operator.le, Text("at most", "не больше")),
)


def read_value(typed: object, spec: Input, decimal: DecimalMark = None) -> Scalar:
    """One value of an input, in SI units. Raises `QuantityError` if the input does not admit it."""
    if isinstance(spec, Number):
        return _within_bounds(parse_quantity(typed, spec.dimension, decimal), spec, typed)
    if isinstance(spec, Flag):
        word = str(typed).strip().casefold()
        if word not in _FLAG_WORDS:
            raise QuantityError(
                Text("{typed!r:.60} is neither true nor false", "{typed!r:.60} — не true и не false").format(
                    typed=typed
                ),
                Text("Write true or false", "Напишите true или false"),
            )
        return _FLAG_WORDS[word]
    if isinstance(spec, Option) and str(typed) in spec.options:
        return str(typed)  # a name that is a number, as the year of an edition
    if not isinstance(typed, str):
        raise QuantityError(
            Text("{typed!r:.60} is not a name", "{typed!r:.60} — не название").format(typed=typed),
            Text("Put the name in quotes", "Возьмите название в кавычки"),
        )
    if not isinstance(spec, Option):
        return typed
    option = match(typed, spec.options) or _known_as(typed, {**spec.synonyms, **spec.equivalents})
    if option is None:
        # A name with other digits, such as another class of strength, is no slip of spelling.
        alike = [known for known in spec.options if re.findall(r"\d+", known) == re.findall(r"\d+", typed)]
        raise QuantityError(
            Text('"{typed}" is not known', 'значение "{typed}" неизвестно').format(typed=typed[:60]),
            suggest(typed, alike) if closest(typed, alike) else suggest("", spec.options),
        )
    return option


def _known_as(typed: str, others: Mapping[str, str]) -> str | None:
    """With or without hyphens, and with a Roman III typed as the letter Ш."""

    def bare(name: str) -> str:
        return fold(name).replace("-", "").replace("ш", "iii").replace("і", "i")

    return {bare(name): option for name, option in others.items()}.get(bare(typed))


def typed_warnings(typed: object, spec: Input, decimal: DecimalMark) -> Iterator[Text]:
    """About one value, or those of a range."""
    for _, value in leaves(typed):
        if isinstance(spec, Number):
            yield from quantity_warnings(value, decimal == ",")
        elif isinstance(spec, Option) and isinstance(value, str) and (option := _known_as(value, spec.equivalents)):
            yield Text(
                "{value} is taken as {option}, which no source confirmed. A survey's strength overrides it.",
                "{value} принят как {option}, что не подтверждено источниками. Прочность по данным обследования "
                "имеет приоритет.",
            ).format(value=value, option=option)


def _within_bounds(value: float, spec: Number, typed: object) -> float:
    if value != int(value) and spec.dimension.name == COUNT.name:
        cause = Text("{value} is not a whole number", "{value} — не целое число")
        raise QuantityError(cause.format(value=COUNT.text(value, digits=12)))
    if broken_bound(value, spec):
        system = _system_in(typed)
        cause = Text("{value} is out of range", "значение {value} недопустимо")
        raise QuantityError(
            cause.format(value=spec.dimension.text(value, system, 8)), broken_bound(value, spec, system) or ""
        )
    return value


def _system_in(typed: object) -> System:
    """A message about a value or a range answers in the units that it was typed in."""
    return "us" if any(system_of(value) == "us" for _, value in leaves(typed)) else "si"


def broken_bound(value: float, spec: Number, system: System = "si") -> Text | None:
    """What the value must be, if it lies outside the input's bounds."""
    for bound, (holds, words) in zip((spec.above, spec.least, spec.below, spec.most), _BOUNDS, strict=True):
        if bound is not None and not holds(value, bound):
            remedy = Text("It must be {words} {bound}", "Оно должно быть {words} {bound}")
            return remedy.format(words=words, bound=spec.dimension.text(bound, system))
    return None


def implausible(value: float, spec: Number, typed: object) -> Text | None:
    """A warning about a valid value that looks like a slip of the unit."""
    if spec.usual is None or value == 0 or spec.usual[0] <= abs(value) <= spec.usual[1]:
        return None
    system = _system_in(typed)
    usual = Text("{low} to {high}", "от {low} до {high}").format(
        low=spec.dimension.text(spec.usual[0], system), high=spec.dimension.text(spec.usual[1], system)
    )
    return Text(
        "{value} is outside the usual {usual}. Check the value and its unit.",
        "{value} — вне обычных пределов ({usual}). Проверьте значение и единицу.",
    ).format(value=spec.dimension.text(value, system), usual=usual)


def read_range(typed: dict[str, Any], spec: Input, path: str, decimal: DecimalMark) -> Variable | Scalar:
    """The variable that a table stands for, or the value if the range holds only one."""
    if isinstance(spec, Number | Option) and spec.fixed:
        raise QuantityError(
            Text("this input cannot be a range", "этот параметр не может быть диапазоном"),
            Text("Give one value", "Задайте одно значение"),
        )
    keys = ("min", "max", "step", "choices") if isinstance(spec, Number) else ("choices",)
    for key in typed:
        if key not in keys:
            raise QuantityError(
                Text(
                    'a range of this input has no key "{key}"', 'у диапазона этого параметра нет ключа "{key}"'
                ).format(key=key),
                suggest(key, keys),
            )
    if isinstance(spec, Number) and "choices" not in typed:
        return _interval(typed, spec, path, decimal)
    if len(typed) != 1 or not isinstance(typed["choices"], list) or not typed["choices"]:
        raise QuantityError(
            Text("a choice needs a list of options, and nothing else", "для выбора нужен только список значений"),
            write("{ choices = [..., ...] }"),
        )
    return _choice(typed["choices"], spec, path, lambda item: read_value(item, spec, decimal))


def _choice(items: list[Any], spec: Input, path: str, read: Callable[[object], Scalar]) -> Variable | Scalar:
    choices = tuple(dict.fromkeys(map(read, items)))
    if len(choices) == 1:
        return choices[0]
    if not isinstance(spec, Number):
        return Variable(path, spec.label, "choice", choices=choices)
    numbers = sorted(int(choice) if spec.dimension == COUNT else float(choice) for choice in choices)
    return Variable(path, spec.label, "choice", spec.dimension, numbers[0], numbers[-1], choices=tuple(numbers))


def _interval(typed: dict[str, Any], spec: Number, path: str, decimal: DecimalMark) -> Variable | float:
    if "min" not in typed or "max" not in typed:
        raise QuantityError(
            Text("a range needs both min and max", "для диапазона нужны и min, и max"),
            write("{ min = ..., max = ... }"),
        )
    low, high = (float(read_value(typed[end], spec, decimal)) for end in ("min", "max"))
    if low > high:
        raise QuantityError(
            Text("min, {low}, is above max, {high}", "min ({low}) больше max ({high})").format(
                low=spec.dimension.text(low, _system_in(typed)), high=spec.dimension.text(high, _system_in(typed))
            ),
            Text("Swap them", "Поменяйте их местами"),
        )
    whole = spec.dimension == COUNT
    step = parse_quantity(typed["step"], spec.dimension, decimal) if "step" in typed else float(whole)
    if low == high:
        return low
    if "step" not in typed and not whole:
        return Variable(path, spec.label, "continuous", spec.dimension, low, high)
    if not 0 < step <= (high - low) * (1 + 1e-9) or (whole and step != int(step)):
        raise QuantityError(
            Text(
                "the step must be {whole}above zero and no more than max less min",
                "шаг должен быть {whole}больше нуля и не больше разности max и min",
            ).format(whole=Text("whole, ", "целым, ") if whole else "")
        )
    if (high - low) / step > MAX_LEVELS:
        raise QuantityError(
            Text("the range has more than {most:,} steps", "в диапазоне больше {most} шагов").format(most=MAX_LEVELS),
            Text("Use a larger step, or none", "Увеличьте шаг или уберите его"),
        )
    return Variable(path, spec.label, "whole" if whole else "stepped", spec.dimension, low, high, step)
