"""Reads a printed formula as a checker does, from the terms printed beside it."""

import math
import re
from operator import add, mul, neg, sub, truediv

import numpy as np
from scipy.special import ndtr, ndtri

from leanstruct.core.calculation import Step
from leanstruct.core.formula_tree import Brackets, Constant, Name, Power, Prefixed
from leanstruct.results.design import evaluate_design

FUNCTIONS = {"min": min, "max": max, "exp": math.exp, "√": math.sqrt, "Φ": ndtr, "Φ^{-1}": ndtri}
CONSTANTS = {"π": math.pi, "g": 9.80665}
OPERATORS = {"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "[": "(", "]": ")", "{": "(", "}": ")"}


def number(term):
    return np.asarray(term.value).item()


def items_of(study, code=()):
    """The problem's own evaluation of one design, and all that its chapters hold."""
    found = evaluate_design(study, np.array(code, dtype=float))
    evaluation = found.evaluation.sampled.nominal if found.evaluation.sampled else found.evaluation
    with np.errstate(all="ignore"):
        chapters = study.problem.calculation(found.values, evaluation).chapters
    return evaluation, [item for chapter in chapters for item in chapter.items]


def steps_of(study, code=()):
    return [item for item in items_of(study, code)[1] if isinstance(item, Step)]


def is_definition(step):
    """A sum, an integral or a maximum over the member, which prints no terms to put into it."""
    return not step.terms and bool(re.search(r"[Σ∫]|max\(\|", step.formula))


def recomputed(step, system="si"):
    """An empirical formula is read in the units in which its terms are printed."""

    def size(term):
        return term.dimension.unit(system).size if step.us_formula else 1

    values = CONSTANTS | {term.symbol: number(term) / size(term) for term in step.terms}
    return eval(
        _python(step.us_formula if system == "us" else step.formula, values), {"f": FUNCTIONS, "inf": math.inf}
    ) * size(step.result)


def _python(formula, values):
    names = "|".join(map(re.escape, sorted([*values, *FUNCTIONS], key=len, reverse=True)))
    code, after_operand = "", False
    # A factor that follows a digit with no space, as in `/ 2π`, belongs to it.
    formula = re.sub(r"/ (\d+π)", r"/ (\1)", formula)
    for token in re.findall(rf"{names}|\d+(?:\.\d+)?|\S", re.sub(r"√([^(), ]+)", r"√(\1)", formula)):
        operand = token in values or token[0] in "0123456789"
        assert operand or token in FUNCTIONS or token in OPERATORS or token in "+-/(),", f"{token} has no value"
        if after_operand and (operand or token in FUNCTIONS or token in "(["):
            code += "*"
        if token in values:
            code += f"({values[token]!r})"
        else:
            code += f"f[{token!r}]" if token in FUNCTIONS else OPERATORS.get(token, token)
        after_operand = operand or token in ")]}²³"
    return code


def tree_value(node, values):
    """The product's own reading of a formula, which must agree with that of `recomputed`."""

    def value(own):
        return tree_value(own, values)

    match node:
        case Name(spelling):
            return values[spelling]
        case Constant(digits):
            return float(digits)
        case Brackets(opening, [item]):
            return abs(value(item)) if opening == "|" else value(item)
        case Power(base, exponent):
            return value(base) ** (" ¹²³⁴".index(exponent) if isinstance(exponent, str) else value(exponent))
        case Prefixed(operator, operand):
            arguments = operand.items if isinstance(operand, Brackets) else [operand]
            return (FUNCTIONS | {"−": neg})[operator.strip()](*map(value, arguments))
    total = value(node.operands[0])
    for operator, operand in zip(node.operators, node.operands[1:], strict=True):
        total = {"+": add, "−": sub, "/": truediv, "·": mul, "": mul}[operator.strip()](total, value(operand))
    return total


def assert_formulas_hold(steps, tolerance=1e-5):
    """The default allows for a constant that is printed to five digits."""
    printed = [step for step in steps if step.formula and not is_definition(step)]
    assert printed
    for step in printed:
        expected, unit = number(step.result), step.result.dimension.si.size
        assert math.isclose(recomputed(step), expected, rel_tol=tolerance, abs_tol=1e-11 * unit), step.formula
        if not step.us_formula:
            values = CONSTANTS | {term.symbol: number(term) for term in step.terms}
            assert math.isclose(tree_value(step.tree(), values), recomputed(step), rel_tol=1e-12), step.formula
        else:  # its constants are printed to four digits
            assert math.isclose(recomputed(step, "us"), expected, rel_tol=5e-4), step.us_formula
