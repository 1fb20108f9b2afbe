"""What a problem says about a population of designs. Arrays broadcast against the population."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Generic, cast

from typing_extensions import TypeVar

from leanstruct.core.arrays import Array, Indices, Mask
from leanstruct.core.dimensions import NUMBER, Dimension
from leanstruct.core.errors import Fault
from leanstruct.core.risk import Risk
from leanstruct.core.text import Text, Words

AnalysisT_co = TypeVar("AnalysisT_co", covariant=True, default=object)


RANGE = "range."
ACTIVE = 0.999
"""The utilisation from which a check holds a design back."""


def can_govern(name: str, utilization: Any) -> Any:
    """A check of the model's range measures no reserve, so it governs only where it is active or fails.

    At exactly 1 it was typed so, as a cover of one diameter often is, and holds nothing back.
    """
    return (not name.startswith(RANGE)) | ((utilization >= ACTIVE) & (utilization != 1))


@dataclass(frozen=True)
class Response:
    """Declares a computed quantity. Any response can be an objective or be limited."""

    name: str
    label: Text
    dimension: Dimension = NUMBER
    _: KW_ONLY
    headline: bool = False
    """Shown in the terminal and in schedules."""
    amount_of: tuple[str, ...] = ()
    """The inputs, tables of inputs, responses and states that describe a part of which this is the amount.

    Where it is zero the part is not there, and reports leave them out.
    """


@dataclass(frozen=True)
class Check:
    """Demand over capacity: a design passes at 1 or less."""

    name: str
    label: Text
    source: Text
    """The clause or equation."""
    utilization: Array
    _: KW_ONLY
    stricter: tuple[str, float] | None = None
    """The path of the input that sets this limit and a stricter SI value for it, to show what the limit costs."""
    advice: Text | None = None
    """For a check of the model's range, whose name begins with `RANGE`: what to change."""
    role: str = "strength"
    """Under scatter, "strength" and "service" checks are sampled, and a "rule" is judged at the nominal values."""
    applies: Mask | bool = True
    """Where it does not, as a check of the composite where there is none, the utilisation is 0 and reports say so."""


@dataclass(frozen=True)
class State:
    """A finding in words, such as the mode of failure: for each design, an index into the options."""

    name: str
    label: Text
    options: Mapping[str, Text]
    index: Indices


@dataclass(frozen=True)
class Remark:
    """Something to tell the user about those designs for which `where` holds."""

    text: Text
    where: Mask | bool = True
    warning: bool = True
    name: str = ""
    """Identifies a remark that other code must recognise."""


@dataclass(frozen=True)
class Failure:
    """Designs that could not be evaluated. Their numbers are discarded, and they never pass."""

    reason: Words
    where: Mask
    name: str = ""
    """Identifies a kind of failure that other code must recognise."""


@dataclass(frozen=True)
class Conflict:
    """Inputs that contradict each other.

    If no variable can resolve it (`where` is true and has one entry, under every option), the study is refused.
    Otherwise the designs for which it holds fail, unevaluated.
    """

    fault: Fault
    where: Mask | bool = True
    whole_range: bool = False
    """Refuse the study even if only an end of a range is at fault."""
    routine: bool = False
    """A combination that does not exist, such as a width that a product is not sold in. Reports do not count these."""
    fit: bool = False
    """A rule that the design must meet as drawn up, but the equations do not need. Random draws are not held to it."""


@dataclass(frozen=True)
class Evaluation(Generic[AnalysisT_co]):
    responses: Mapping[str, Array]
    """A response that does not apply is left out. Infinity means unbounded; NaN fails the design."""
    checks: Sequence[Check]
    states: Sequence[State] = ()
    remarks: Sequence[Remark] = ()
    failures: Sequence[Failure] = ()
    working: AnalysisT_co = field(default=cast(Any, None), repr=False)
    """The problem's own analysis, from which it writes its calculation sheet."""
    sampled: "Sampled | None" = None


@dataclass(frozen=True)
class Sampled:
    """What stands behind the evaluation of designs whose inputs scatter."""

    nominal: Evaluation[Any]
    """The problem's own evaluation."""
    checks: Sequence[Check]
    """Those that the draws were judged by."""
    risks: Sequence[Sequence[Risk]]
    """By design and system."""


@dataclass(frozen=True)
class Material:
    """A line of a bill of materials. A schedule adds up the lines that have the same name and dimension."""

    name: Text
    amount: Array
    dimension: Dimension
    per_length: bool = False
    """The amount is for one metre of the member, whose length the schedule gives."""
