"""A user's formula, such as `(1 - s^k)^2`. It is parsed into a tree of arithmetic and never run as code."""

import ast
import functools
import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.study.notation.quantities import QuantityError

MOST_CHARACTERS = 300
MOST_NODES = 100
FUNCTIONS: dict[str, Callable[..., Array]] = {
    name: getattr(np, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "abs")
} | {"ln": np.log, "min": np.minimum, "max": np.maximum}
CONSTANTS = {"pi": math.pi, "π": math.pi}
_OPERATORS: dict[type, Callable[..., Array]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
}
_AS_TYPED = str.maketrans({"^": "**", "²": "**2", "³": "**3", "−": "-", "–": "-", "·": "*", "×": "*", "\u00a0": " "})
_GRAMMAR = Text(
    "Use numbers with a decimal point, + - * / ^, brackets, pi, and {listed}",
    "Допустимы числа с десятичной точкой, + - * / ^, скобки, pi и функции {listed}",
).format(listed=", ".join(FUNCTIONS))
_ARGUMENTS = {
    1: Text("{name} takes one argument", "у функции {name} один аргумент"),
    2: Text("{name} takes two arguments", "у функции {name} два аргумента"),
}

Node = Callable[[Mapping[str, Array]], Array]


@dataclass(frozen=True)
class Formula:
    evaluate: Node
    """Takes an array for each of `names`."""
    names: frozenset[str]


@functools.lru_cache(maxsize=64)
def parse_formula(text: str) -> Formula:
    """Raises `QuantityError` for anything but arithmetic."""
    if len(text) > MOST_CHARACTERS:
        raise QuantityError(
            Text("the formula is longer than {most} characters", "формула длиннее {most} знаков").format(
                most=MOST_CHARACTERS
            ),
            Text("Shorten it, or give a table", "Сократите её или задайте таблицу"),
        )
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(" ".join(text.translate(_AS_TYPED).split()), mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise QuantityError(
            Text('"{text}" is not a formula', '"{text}" — не формула').format(text=text),
            Text("{grammar}. Write every * out", "{grammar}. Знак * не пропускайте").format(grammar=_GRAMMAR),
        ) from None
    if sum(isinstance(node, ast.expr) for node in ast.walk(tree)) > MOST_NODES:
        raise QuantityError(
            Text("the formula has more than {most} parts", "в формуле больше {most} частей").format(most=MOST_NODES),
            Text("Shorten it, or give a table", "Сократите её или задайте таблицу"),
        )
    names: set[str] = set()
    return Formula(_compiled(tree, names), frozenset(names))


def _compiled(node: ast.expr, names: set[str]) -> Node:
    """Numbers become floats, so that 9^9^9 overflows at once."""
    match node:
        case ast.Constant(value=int() | float() as number) if not isinstance(number, bool):
            return lambda _: np.full(1, float(number))
        case ast.Name(id=name) if name in CONSTANTS:
            return lambda _: np.full(1, CONSTANTS[name])
        case ast.Name(id=name):
            names.add(name)
            return lambda given: given[name]
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
            function, operands = _OPERATORS[type(sign)], [left, right]
        case ast.UnaryOp(op=unary, operand=operand) if type(unary) in _OPERATORS:
            function, operands = _OPERATORS[type(unary)], [operand]
        case ast.Call(func=ast.Name(id=name), args=operands, keywords=[]) if name in FUNCTIONS:
            function = FUNCTIONS[name]
            count = 2 if name in ("min", "max") else 1
            if len(operands) != count:
                raise QuantityError(_ARGUMENTS[count].format(name=name), _GRAMMAR)
        case _:
            raise QuantityError(
                Text('"{part}" is not arithmetic', '"{part}" — не арифметическое выражение').format(
                    part=ast.unparse(node)[:60]
                ),
                _GRAMMAR,
            )
    parts = [_compiled(operand, names) for operand in operands]
    return lambda given: function(*(part(given) for part in parts))
