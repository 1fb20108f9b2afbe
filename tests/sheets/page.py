"""A sheet as it is printed: its words, and its steps recomputed from the figures and units on the page."""

import html
import math
import re
from pathlib import Path

import numpy as np

import leanstruct
from leanstruct.reports.sheet.html.page import sheet_page
from leanstruct.results.design import evaluate_design
from leanstruct.study.notation.units import parse_unit

EXAMPLES = Path(__file__).parents[2] / "examples"
_QUANTITY = re.compile(r'(\d[\d.\u202f]*(?: ?· ?10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)(?:\xa0<span class="unit">([^<]*)</span>)?')
_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", "\u202f ")
_SIGNS = {"·": "*", "−": "-", "²": "**2", "³": "**3", "<sup>": "**(", "</sup>": ")", "<i>π</i>": "pi", "√": "sqrt"}


def example(name, changes=None):
    return leanstruct.load(EXAMPLES / f"{name}.toml", changes)


def page_of(study, language="en", system="si"):
    """Of a study with no variables."""
    return sheet_page(study, evaluate_design(study, np.zeros(0), system=system), language, system)


def words(page):
    """Subscripts run on, as in `Mult`."""
    body = re.sub("</?(i|b|sub|sup|tspan)\\b[^>]*>", "", page.partition("<body>")[2])
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def printed_steps(page):
    """For each step of an English sheet that shows its values: the side that has them, and the result."""
    for line in re.findall(r'<div class="math">(<span class="">.*?)</b></span>', page):
        if len(sides := re.split(r'<span class="(?:side)?">(?:= )?', line)) == 5:
            yield sides[3].strip().removesuffix("</span>"), sides[4].removeprefix("<b>")


def value_of(side, with_units=True):
    """In SI units; or, for an empirical formula, from the bare figures."""

    def number(found):
        figure = found[1].translate(_DIGITS).replace("·10", "e")
        size = parse_unit(html.unescape(found[2])).size if found[2] and with_units else 1.0
        return f"({figure}*{size!r})"

    code = _QUANTITY.sub(number, side)
    for sign, operator in _SIGNS.items():
        code = code.replace(sign, operator)
    return eval(code, {"sqrt": math.sqrt, "pi": math.pi})
