"""Conditions on the designs of a front, such as `capacity >= 1500 kN`."""

import operator
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from leanstruct.core import Fault, Mask, StudyError, Text, prefixed, suggest
from leanstruct.core.dimensions import System
from leanstruct.jobs.results import Result
from leanstruct.study.notation.names import match
from leanstruct.study.notation.quantities import QuantityError, parse_quantity

_SPELLINGS = {"≥": ">=", "≤": "<=", "==": "=", "≠": "!="}
_ORDERS = {
    ">=": operator.ge,
    "<=": operator.le,
    ">": operator.gt,
    "<": operator.lt,
    "=": operator.eq,
    "!=": operator.ne,
}
_FORM = re.compile(r"([^<>=!≥≤≠]+)(>=|<=|==|!=|[<>=≥≤≠])([^<>=≥≤≠].*)", re.S)
_NOISE = 1e-12
"""Values this close are equal: three strips of 100 mm are 300 mm, whatever the last bit says."""


@dataclass(frozen=True)
class Condition:
    typed: str
    name: str
    holds: Mask
    """For each design of the front. One that lacks the quantity never meets the condition."""
    offered: Text
    """What the front has of the quantity, in words."""


def read_condition(typed: str, result: Result, system: System = "si") -> Condition:
    """It may name any column of front.csv. Raises `StudyError`."""
    found = _FORM.fullmatch(typed.strip())
    if not found:
        raise StudyError(
            Fault(
                "--where",
                Text('"{typed}" is not a condition', '"{typed}" — не условие').format(typed=typed),
                Text('Write it like "capacity >= 1500 kN"', 'Запишите так: "capacity >= 1500 кН"'),
            )
        )
    word, sign, value = found[1].strip(), _SPELLINGS.get(found[2], found[2]), found[3].strip()
    columns = result.passing.columns(result.legend.variables)
    known = [name for name in columns if name not in ("passed", "failure")]
    name = match(word, known)
    if name is None:
        raise StudyError(
            Fault(
                "--where",
                Text('the designs have no "{word}"', 'у вариантов нет величины "{word}"').format(word=word),
                suggest(word, known),
            )
        )
    try:
        if columns[name].dtype == object:
            return Condition(typed, name, *_by_name(columns[name], sign, value.strip("\"'"), _options(result, name)))
        dimension, numbers = result.legend.quantity(name).dimension, columns[name].astype(float)
        bound = parse_quantity(value, dimension, result.document.get("decimal"))
    except QuantityError as error:
        raise StudyError(Fault("--where", prefixed(name, error.cause), error.remedy)) from None
    present = ~np.isnan(numbers)
    holds = _ORDERS[sign](np.where(np.isclose(numbers, bound, rtol=_NOISE, atol=0), bound, numbers), bound) & present
    ends = [dimension.text(float(end(numbers[present])), system, digits=6) for end in (np.min, np.max) if present.any()]
    return Condition(
        typed, name, holds, Text(" to ", " … ").join(list(dict.fromkeys(ends))) or Text("no value", "нет значений")
    )


def _options(result: Result, name: str) -> list[str]:
    choices = next(
        (v.choices for v in result.legend.variables if v.path == name), result.passing.assessment.utilizations
    )
    return [str(choice) for choice in choices]


def _by_name(column: NDArray[Any], sign: str, value: str, options: list[str]) -> tuple[Mask, Text]:
    if sign not in ("=", "!="):
        raise QuantityError(
            Text("names have no order", "названия нельзя сравнивать по величине"),
            Text("Use = or !=", "Используйте = или !="),
        )
    option = match(value, options)
    if option is None:
        raise QuantityError(
            Text('"{value}" is not one of its options', '"{value}" нет среди возможных значений').format(value=value),
            suggest(value, options),
        )
    holds = [cell is not None and _ORDERS[sign](str(cell), option) for cell in column]
    offered = Text(", ".join(dict.fromkeys(str(cell) for cell in column if cell is not None)))
    return np.array(holds), offered or Text("no value", "нет значений")
