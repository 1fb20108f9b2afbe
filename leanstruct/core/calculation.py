"""A calculation as data: what a checker needs in order to follow one design by hand.

Symbols and formulas are plain text, in which `R_b` or `σ_{s,crc}` sets a subscript and `e^x` or `e^{-m}` a superscript.
"""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.dimensions import NUMBER, Dimension, System
from leanstruct.core.figures import Chart, Drawing
from leanstruct.core.formula_tree import Node, parse_formula
from leanstruct.core.text import Text

Status = Literal["overridden", "unconfirmed", "confirmed"]
"""How a value of a design code stands: replaced by the study, backed by no source, or confirmed by an office."""
LISTED_APART = "code-value"
"""The name of a remark that a sheet leaves out, since its table of the code's values says the same."""


@dataclass(frozen=True)
class Term:
    """A symbol and its SI value, which may be the one-entry array that the evaluation holds."""

    symbol: str
    value: float | Array
    dimension: Dimension = NUMBER

    @property
    def number(self) -> float:
        return float(np.asarray(self.value).item())


@dataclass(frozen=True)
class Step:
    label: Text
    result: Term
    formula: str = ""
    """The right-hand side. Empty for a value from a table or from a numerical solution."""
    terms: Sequence[Term] = ()
    """The values that go into the formula."""
    _: KW_ONLY
    source: Text | None = None
    flag: Status | None = None
    code_value: str = ""
    """The name of the `CodeValue` that this step states, if an office can confirm it."""
    us_formula: str = ""
    """For an empirical formula, which holds in the units of its terms only: the same with its constants in US units."""

    def tree(self, system: System = "si") -> Node | None:
        """Return the formula for this system of units as a tree, in which the symbol of each term is one `Name`."""
        formula = self.us_formula if self.us_formula and system == "us" else self.formula
        return parse_formula(formula, [term.symbol for term in self.terms]) if formula else None


@dataclass(frozen=True)
class Condition:
    """The line that ends a check: M = 175 ≤ M_ult = 178 kN·m. The sheet chooses the sign and says whether it holds.

    A term without a symbol is shown as its value alone.
    """

    label: Text
    """The label of the check."""
    demand: Term
    capacity: Term
    _: KW_ONLY
    check: str = ""
    """The name of the check, whose utilisation is the demand over the capacity."""
    source: Text | None = None

    @property
    def utilization(self) -> float:
        """Return the demand over the capacity, rounded so that conditions which mirror each other are equal."""
        demand, capacity = self.demand.number, self.capacity.number
        return round(demand / capacity, 9) if capacity > 0 else float("inf" if demand > capacity else 0)


@dataclass(frozen=True)
class CodeValue:
    """A value or a rule of a design code that whoever signs should hold against the code's text."""

    label: Text
    status: Status
    source: Text | None = None
    step: Step | None = None
    """The step that states it. A rule may have none."""
    name: str = ""
    """The name under which an office can confirm it."""
    confirmed_by: str = ""
    checks: tuple[str, ...] = ()
    """The checks that cite its clause once it is confirmed."""


Cell = Text | Term | tuple[Term, ...]
"""Several terms are the values along a range, such as the stresses at the edges of a slice."""


@dataclass(frozen=True)
class Grid:
    """A table of words and values. The symbol of a `Term` in a cell is not shown.

    One that repeats an earlier table of the sheet is printed as a reference to it.
    """

    title: Text
    header: Sequence[Text]
    rows: Sequence[Sequence[Cell]]
    _: KW_ONLY
    totals: int = 0
    """How many of the last rows are sums."""


Item = Step | Condition | Text | Grid | Drawing | Chart


@dataclass(frozen=True)
class Chapter:
    title: Text
    items: Sequence[Item]
    place: Literal["opening", "overview", "body", "appendix"] = "body"
    """An opening chapter comes first of all, and an overview between the inputs and the table of checks."""


@dataclass(frozen=True)
class Calculation:
    """The verdict, inputs, checks and warnings join it in `reports.sheet.document.Sheet`."""

    assumptions: Sequence[Text] = ()
    not_checked: Sequence[Text] = ()
    chapters: Sequence[Chapter] = ()
    unused: Sequence[str] = ()
    """The paths of inputs that the evaluation turned out not to use, beyond those of `Problem.unused`."""
    governing: Sequence[Chapter] = ()
    """Extracts of the appendix for the body of the sheet, which work through the governing section of each check."""
    code_values: Sequence[CodeValue] = ()
