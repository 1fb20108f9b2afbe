"""A step as a checker reads it: the symbol, the formula, the formula with its values, and the result."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from markupsafe import Markup

from leanstruct.core import Text
from leanstruct.core.calculation import Condition, Step, Term
from leanstruct.core.formula_tree import Brackets, Constant, Name, Node, Power, Prefixed, Product
from leanstruct.reports.pages.formatter import Formatter, digits_above_one

FLAGS = {
    "overridden": Text("overridden", "задано вручную"),
    "unconfirmed": Text("unconfirmed", "не подтверждено"),
    "confirmed": Text("confirmed", "подтверждено"),
}
_DIFFERENTIAL = re.compile(r"d[A-Za-z]")


@dataclass(frozen=True)
class TypesetStep:
    sides: list[Markup]
    """What stands before the result, each equal to it."""
    result: Markup
    others: list[Markup]
    """The terms that the formula does not name, as `symbol = value`."""


@dataclass(frozen=True)
class TypesetCondition:
    inequality: Markup
    holds: bool


def typeset_step(step: Step, formatter: Formatter) -> TypesetStep:
    result = step.result.number
    # A ratio that fails by a hair needs terms that can be seen to differ.
    digits = 4 if step.result.dimension.base else max(4, digits_above_one(result) + 1)
    tree, used = step.tree(formatter.system), set[str]()
    sides = [formatter.symbol(step.result.symbol)] if step.result.symbol else []
    if tree:
        with_values = _Line(formatter, {term.symbol: term for term in step.terms if term.symbol}, digits, used)
        filled = with_values.of(tree)
        sides.append(_Line(formatter).of(tree))
        if used and not isinstance(tree, Name):
            sides.append(filled)
    others = [_stated(term, formatter, digits) for term in step.terms if term.symbol not in used]
    return TypesetStep(sides, formatter.quantity(result, step.result.dimension), others)


def typeset_condition(condition: Condition, formatter: Formatter, passed: bool | None = None) -> TypesetCondition:
    """`passed` is the verdict of its check, which decides where the sides are equal but for rounding."""
    terms = (condition.demand, condition.capacity)
    holds = condition.demand.number <= condition.capacity.number
    if passed is not None and math.isclose(*(term.number for term in terms), rel_tol=1e-9):
        holds = passed

    def figures(digits: int) -> set[str]:
        return {formatter.figure(term.number, term.dimension, digits) for term in terms}

    # Sides that fail by a hair need digits in which they can be seen to differ.
    digits = 4 if holds else next((digits for digits in range(4, 17) if len(figures(digits)) == 2), 4)
    demand, capacity = (_stated(term, formatter, digits) for term in terms)
    sides = Markup('<span class="side">{}</span> {} <span class="side">{}</span>')
    return TypesetCondition(sides.format(demand, "≤" if holds else ">", capacity), holds)


def _stated(term: Term, formatter: Formatter, digits: int) -> Markup:
    quantity = formatter.quantity(term.number, term.dimension, digits)
    return formatter.symbol(localised(term.symbol, formatter)) + " = " + quantity if term.symbol else quantity


def localised(formula: str, formatter: Formatter) -> str:
    """With a decimal comma, arguments are parted by semicolons. Subscripts stay as they are."""
    if formatter.language != "ru":
        return formula
    return re.sub(
        r"_\{[^{}]*\}|, |(?<=\d)\.(?=\d)", lambda found: {", ": "; ", ".": ","}.get(found[0], found[0]), formula
    )


Place = Literal["first", "later", "base", "divisor", "radicand"]
"""Where an operand stands. The first of a formula, a bracket or an exponent has nothing before it."""


@dataclass(frozen=True)
class _Line:
    """Sets a formula's tree in one line: in symbols, or with the values of its `terms` in their place."""

    formatter: Formatter
    terms: Mapping[str, Term] | None = None
    digits: int = 4
    used: set[str] = field(default_factory=set)
    """Collects the symbols whose values were put in."""

    def of(self, node: Node, place: Place = "first") -> Markup:
        match node:
            case Name(spelling) if self.terms and spelling in self.terms:
                self.used.add(spelling)
                return self._value(self.terms[spelling], place)
            case Name(text) | Constant(text):
                return self._notation(text)
            case Brackets(opening, items, closing):
                inside = self._notation(", ").join(self.of(item) for item in items)
                return opening + inside + closing
            case Power(base, str(digit)):
                return self.of(base, "base") + digit
            case Power(base, exponent):
                assert not isinstance(exponent, str)
                return self.of(base, "base") + Markup("<sup>{}</sup>").format(self._exponent(exponent))
            case Prefixed(operator, operand):
                return self._notation(operator) + self.of(operand, "radicand" if "√" in operator else "later")
            case _:
                line = self.of(node.operands[0], place)
                for operator, operand in zip(node.operators, node.operands[1:], strict=True):
                    line += self._sign(operator, operand) if isinstance(node, Product) else operator
                    line += self.of(operand, "divisor" if "/" in operator else "later")
                return line

    def _notation(self, text: str) -> Markup:
        return self.formatter.symbol(localised(text, self.formatter))

    def _exponent(self, node: Node) -> Markup:
        """A power that is a plain fraction stays compact."""
        plain = isinstance(node, Product) and all(isinstance(operand, Constant) for operand in node.operands)
        return (_Line(self.formatter) if plain else self).of(node)

    def _sign(self, operator: str, after: Node) -> str:
        """Symbols side by side are a product, but numbers side by side need their sign."""
        if self.terms is None:
            return operator
        written_together = not operator and isinstance(after, Name) and after.spelling not in self.terms
        is_differential = isinstance(after, Name) and _DIFFERENTIAL.fullmatch(after.spelling)
        return operator if written_together or is_differential else f" {operator.strip() or '·'} "

    def _value(self, term: Term, place: Place) -> Markup:
        """In brackets wherever its sign, power of ten or unit could be read with a neighbour."""
        written = self.formatter.quantity(term.number, term.dimension, self.digits)
        unit = self.formatter.unit(term.dimension)
        is_product = "·" in written or "/" in unit
        ambiguous = (
            (term.number < 0 and place != "first")
            or (is_product and place in ("base", "divisor", "radicand"))
            or (bool(unit) and place in ("base", "radicand"))
        )
        return Markup("({})").format(written) if ambiguous else written
