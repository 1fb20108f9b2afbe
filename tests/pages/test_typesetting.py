import html
import re

import pytest

from leanstruct.core import Text
from leanstruct.core.calculation import Step, Term
from leanstruct.core.dimensions import FORCE, LENGTH, MOMENT, NUMBER, PROBABILITY, SHARE, STRESS
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.reports.pages.symbols import scripted
from leanstruct.reports.sheet.html.formulas import typeset_step


def read(markup: str) -> str:
    """As it reads aloud: scripts in braces, other tags dropped, and every space a plain one."""
    marked = markup.replace("<sub>", "_{").replace("<sup>", "^{").replace("</sub>", "}").replace("</sup>", "}")
    return " ".join(html.unescape(re.sub("<[^>]*>", "", marked)).split())


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("R_b", "R<sub>b</sub>"),
        ("σ_{s,crc}", "σ<sub>s,crc</sub>"),
        ("A_s·z_a²", "A<sub>s</sub>·z<sub>a</sub>²"),
        ("d^4/64", "d<sup>4</sup>/64"),
        ("x^0.5", "x<sup>0.5</sup>"),
        ("e^{-m_{1}}", "e<sup>-m<sub>1</sub></sup>"),
        ("a_{<b>} < c", "a<sub>&lt;b&gt;</sub> &lt; c"),
    ],
)
def test_scripts(source, expected):
    assert scripted(source) == expected


def test_sentences_keep_keys_and_the_users_names():
    formatter = Formatter(verbatim=("T_300",))
    said = formatter.prose("R_b of T_300 sets load_factor and bars.a_s")
    assert said == "R<sub>b</sub> of T_300 sets load_factor and bars.a_s"


B, H = Term("b", 0.2, LENGTH), Term("h", 0.5, LENGTH)


@pytest.mark.parametrize(
    ("formula", "terms", "expected"),
    [
        ("b·h^3/12", [B, H], "200 mm · (500 mm)^{3} / 12"),
        ("0.5 b h²", [B, H], "0.5 · 200 mm · (500 mm)²"),
        ("2b + h", [B, H], "2 · 200 mm + 500 mm"),
        ("R_b·b + h_b", [B, Term("R_b", 1e7, STRESS)], "10 MPa · 200 mm + h_{b}"),
        ("R_{b,h} − h", [H], "R_{b,h} − 500 mm"),
        ("max(a, x)", [Term("a", -1), Term("x", 2)], "max(−1, 2)"),
        ("x − a", [Term("a", -1), Term("x", 2)], "2 − (−1)"),
        ("a²", [Term("a", -3)], "(−3)²"),
        ("N/M", [Term("N", 1e3, FORCE), Term("M", 2e3, MOMENT)], "1 kN / (2 kN·m)"),
        ("1/ε", [Term("ε", 2e-6)], "1 / (2·10⁻⁶)"),
        ("x^n", [Term("x", 2), Term("n", 1.5)], "2^{1.5}"),
        ("x cot x", [Term("x", 2)], "2 · cot 2"),
    ],
)
def test_values_take_the_place_of_symbols(formula, terms, expected):
    assert read(typeset_step(Step(Text(""), Term("y", 7), formula, terms), Formatter()).sides[-1]) == expected


@pytest.mark.parametrize(
    "formula", ["(a", "a)", "a, b", "|a", "a +", "√", "a ≤ b < c", "a^", "a_", "[a)", "-", "a / / b"]
)
def test_a_malformed_formula_is_printed_as_it_was_written(formula):
    assert read(typeset_step(Step(Text(""), Term("y", 7), formula), Formatter()).sides[-1]) == formula


def test_terms_outside_the_formula_are_listed():
    found = typeset_step(Step(Text(""), Term("x", 2.7), "", [Term("k", 6), H]), Formatter(system="us"))
    assert [read(other) for other in found.others] == ["k = 6", "h = 19.69 in"]


def test_russian_formulas_have_decimal_commas():
    step = Step(Text(""), Term("y", 0.9), "min(0.9, γ_{f,2}/h)", [Term("γ_{f,2}", 1.25), H])
    assert [read(side) for side in typeset_step(step, Formatter("ru")).sides[1:]] == [
        "min(0,9; γ_{f,2}/h)",
        "min(0,9; 1,25 / 500 мм)",
    ]


def test_a_ratio_that_fails_by_a_hair_shows_it():
    step = Step(Text(""), Term("u", 1.00002), "M/M_u", [Term("M", 100002, MOMENT), Term("M_u", 100000, MOMENT)])
    found = typeset_step(step, Formatter())
    assert (read(found.sides[-1]), read(found.result)) == ("100.002 kN·m / (100 kN·m)", "1.00002")


@pytest.mark.parametrize("dimension", [NUMBER, SHARE])
@pytest.mark.parametrize("excess", [1e-3, 9e-4, 4.9e-4, 1e-5, 1e-9, 3e-16])
def test_no_excess_reads_as_one(dimension, excess):
    assert Formatter().figure(1 + excess, dimension) not in ("1", "100")


def test_figures():
    assert Formatter().figure(0.9999925, PROBABILITY) == "0.9999925"
    assert Formatter("ru").figure(-1.5e-7) == "−1,5·10⁻⁷"
    assert Formatter().figure(1234567.0) == "1\u202f234\u202f567"
