"""A step's formula as a tree, from which any format can set its fractions, powers and roots.

A problem writes the formula as a line of text, such as `0.5 b h² / (1 + γ_f)`. Factors side by side are a product.
Operators keep their spelling, with its spaces, so that a format which sets formulas in a line can keep the author's.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

LETTER = "A-Za-zΑ-Ωα-ωϕϑА-Яа-яЁё"
SCRIPT = rf"[_^](?:\{{(?:[^{{}}]|\{{[^{{}}]*\}})*\}}|[-−]?\d+(?:[.,]\d+)?(?![{LETTER}])|[{LETTER}0-9]+)"
"""A pattern for a subscript or a superscript: in braces, a number, or a word."""
_FUNCTIONS = ("exp", "ln", "lg", "log", "sin", "cos", "tan", "cot", "tg", "ctg", "min", "max")
_MARKS = "′'*₀-₉\u0300-\u036f"
_NAME = rf"[{LETTER}][{LETTER}0-9{_MARKS}]*(?:(?=_){SCRIPT}[{_MARKS}]*)*"
_CLOSING = {"(": ")", "[": "]", "|": "|"}
_SIGNS, _PREFIXES, _RAISED_DIGITS = ("+", "−", "-", "±"), ("√", "Σ", "∫"), ("²", "³", "⁴")


@dataclass(frozen=True)
class Name:
    """A symbol with its subscript, such as `σ_{s,crc}`."""

    spelling: str


@dataclass(frozen=True)
class Constant:
    digits: str


@dataclass(frozen=True)
class Brackets:
    opening: str
    items: Sequence["Node"]
    """Several are the arguments of a function."""
    closing: str


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node | str"
    """A string is a raised digit, such as `²`."""


@dataclass(frozen=True)
class Prefixed:
    """A sign, a root, a sum, an integral or a function, with the operand that follows it."""

    operator: str
    operand: "Node"


@dataclass(frozen=True)
class Product:
    """Factors and divisors, from left to right. An operator is `·`, `/`, or blank between factors side by side."""

    operands: Sequence["Node"]
    operators: Sequence[str]


@dataclass(frozen=True)
class Sum:
    operands: Sequence["Node"]
    operators: Sequence[str]


Node = Name | Constant | Brackets | Power | Prefixed | Product | Sum


def parse_formula(formula: str, symbols: Collection[str] = ()) -> Node:
    """Return the tree of a formula. Each of `symbols` is one `Name` however it is spelt, as `E(0)` or `1/r` may be.

    Any text gives a tree: a character that is no part of the notation becomes a `Name`, so nothing is lost.
    """
    return _Parser(formula.strip(), symbols).whole()


class _Parser:
    """Recursive descent. A token is its text, and the spaces before it."""

    def __init__(self, formula: str, symbols: Collection[str]) -> None:
        known = "|".join(map(re.escape, sorted(filter(None, symbols), key=len, reverse=True))) or "(?!)"
        token = rf"(\s*)((?:{known})(?![{LETTER}0-9_({_MARKS}])|Σ|Φ\^\{{-1\}}|{_NAME}|\d+(?:\.\d+)?|(?=\^){SCRIPT}|\S)"
        self.symbols = symbols
        self.tokens: list[tuple[str, str]] = [(text, space) for space, text in re.findall(token, formula)]

    def whole(self) -> Node:
        operands, operators = [self._sum("")], []
        while self.tokens:  # a comma or a closing bracket that belongs to nothing
            operators.append(self._operator())
            operands.append(self._sum(""))
        return Sum(operands, operators) if operators else operands[0]

    def _next(self) -> str:
        return self.tokens[0][0] if self.tokens else ""

    def _space(self) -> str:
        return self.tokens[0][1] if self.tokens else ""

    def _operator(self) -> str:
        """Take the next token, with the spaces on both sides of it."""
        text, space = self.tokens.pop(0)
        return space + text + self._space()

    def _ends_product(self, closing: str) -> bool:
        return self._next() in ("", ",", ")", "]", closing, *_SIGNS)

    def _sum(self, closing: str) -> Node:
        operands, operators = [self._product(closing)], []
        while self._next() in _SIGNS:
            operators.append(self._operator())
            operands.append(self._product(closing))
        return Sum(operands, operators) if operators else operands[0]

    def _product(self, closing: str) -> Node:
        operands, operators = [self._joined_factors(closing)], []
        while not self._ends_product(closing):
            operators.append(self._operator() if self._next() in ("·", "/") else self._space())
            operands.append(self._joined_factors(closing))
        return Product(operands, operators) if operators else operands[0]

    def _joined_factors(self, closing: str) -> Node:
        """Factors with nothing between them belong together, so `x / 2π` divides by both."""
        operands = [self._factor(closing)]
        while not (self._ends_product(closing) or self._space() or self._next() in ("·", "/")):
            operands.append(self._factor(closing))
        return Product(operands, [""] * (len(operands) - 1)) if len(operands) > 1 else operands[0]

    def _factor(self, closing: str) -> Node:
        if self._next() in (*_SIGNS, *_PREFIXES):
            return Prefixed(self._operator().lstrip(), self._factor(closing))
        node = self._atom()
        if isinstance(node, Name) and node.spelling not in self.symbols:
            if self._next() == "(" and not self._space():  # a power after the brackets raises the function's value
                node = Prefixed(node.spelling, self._atom())
            elif node.spelling in _FUNCTIONS:
                return Prefixed(node.spelling + self._space(), self._factor(closing))
        while self._next() in _RAISED_DIGITS or (self._next().startswith("^") and len(self._next()) > 1):
            raised = self.tokens.pop(0)[0]
            inner = raised[2:-1] if raised.startswith("^{") else raised[1:]
            node = Power(node, parse_formula(inner, self.symbols) if raised[0] == "^" else raised)
        return node

    def _atom(self) -> Node:
        if self._next() in ("", ",", ")", "]"):
            return Name("")
        text = self.tokens.pop(0)[0]
        if text not in _CLOSING:
            return Constant(text) if text[0].isdecimal() and text not in self.symbols else Name(text)
        items = [self._sum(_CLOSING[text])]
        while self._next() == ",":
            self.tokens.pop(0)
            items.append(self._sum(_CLOSING[text]))
        return Brackets(text, items, self.tokens.pop(0)[0] if self._next() == _CLOSING[text] else "")
