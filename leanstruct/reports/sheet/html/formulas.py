"""A step as a checker reads it: the symbol, the formula, the formula with its values, and the result."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from leanstruct.core.calculation import Condition, Step, Term
from leanstruct.reports.pages.formatter import Formatter, digits_above_one
from leanstruct.reports.pages.symbols import LETTER, SCRIPT

_MARK = 0xE000
"""While a formula is typeset, characters of private use hold the places of its values."""
_PLACE = re.compile("[\ue000-\uf8ff]")
_OPERATOR = re.compile(r"\^\{\d+/\d+\}|\s*([·/])\s*")
"""The first branch passes over a power that is a fraction."""
_POWERS = tuple("^²³⁴")
# Symbols side by side are a product, but numbers side by side need their sign.
_FUNCTIONS = "exp|ln|lg|log|sin|cos|tan|cot|tg|ctg|min|max"
_IMPLIED_PRODUCT = re.compile(
    rf"([\ue000-\uf8ff\d)\]}}²³⁴π]|_[{LETTER}]+|\b[A-Za-zα-ω]) "
    rf"(?=[\ue000-\uf8ff\d(\[√]|(?:{_FUNCTIONS}|[{LETTER}])(?![{LETTER}]))"
)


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
    formula = _localised(step.us_formula if step.us_formula and formatter.system == "us" else step.formula, formatter)
    filled, used = _substituted(formula, step.terms, formatter, digits)
    sides = [formatter.symbol(side) for side in (step.result.symbol, formula) if side]
    if used and formula not in used:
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
    return formatter.symbol(_localised(term.symbol, formatter)) + " = " + quantity if term.symbol else quantity


def _localised(formula: str, formatter: Formatter) -> str:
    """With a decimal comma, arguments are parted by semicolons. Subscripts stay as they are."""
    if formatter.language != "ru":
        return formula
    return re.sub(
        r"_\{[^{}]*\}|, |(?<=\d)\.(?=\d)", lambda found: {", ": "; ", ".": ","}.get(found[0], found[0]), formula
    )


def _substituted(formula: str, terms: Sequence[Term], formatter: Formatter, digits: int) -> tuple[Markup, set[str]]:
    """The formula with values in place of symbols, and the symbols that were found."""
    known = {term.symbol: term for term in terms if term.symbol}
    if not known:
        return Markup(), set()
    symbols = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    # The second branch passes over subscripts, so that the `s` of `A_s` is not taken for a term.
    pattern = rf"(?<![{LETTER}])({symbols})(?![{LETTER}0-9_′'₀-₉(\u0300-\u036f])|(?=_){SCRIPT}"
    values: list[Markup] = []
    used: set[str] = set()

    def hold(found: re.Match[str]) -> str:
        if not found[1]:
            return found[0]
        before, after = formula[: found.start()], formula[found.end() :]
        used.add(found[1])
        values.append(_operand(known[found[1]], before.rstrip(), after.lstrip(), formatter, digits))
        place = chr(_MARK + len(values) - 1)
        return f"{{{place}}}" if before.endswith("^") else "·" * before[-1:].isdecimal() + place

    spaced = _OPERATOR.sub(
        lambda found: f" {found[1]} " if found[1] else found[0],
        _IMPLIED_PRODUCT.sub(r"\1·", re.sub(pattern, hold, formula)),
    )
    return Markup(_PLACE.sub(lambda place: values[ord(place[0]) - _MARK], str(formatter.symbol(spaced)))), used


def _operand(term: Term, before: str, after: str, formatter: Formatter, digits: int) -> Markup:
    """In brackets wherever its sign, power of ten or unit could be read with a neighbour."""
    value = term.number
    written, unit = formatter.quantity(value, term.dimension, digits), formatter.unit(term.dimension)
    product = "·" in written or "/" in unit
    enclosed = before.endswith(("(", "|", "{", ",", ";")) and after.startswith((")", "|", "}", ",", ";"))
    ambiguous = (
        (value < 0 and bool(before) and not before.endswith(("(", "{", ",", ";")))
        or (after.startswith(_POWERS) and (value < 0 or product or bool(unit)))
        or (before.endswith(("/", "√")) and product)
        or (before.endswith("√") and bool(unit))
    )
    return Markup("({})").format(written) if ambiguous and not enclosed else written
