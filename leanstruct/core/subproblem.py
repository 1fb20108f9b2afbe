"""Parts of a design that can be chosen apart, such as the zones of a beam."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from leanstruct.core.arrays import Array
from leanstruct.core.evaluation import Check, Conflict
from leanstruct.core.values import Values

Combination = Literal["sum", "max", "min"]
"""How the whole design's response follows from those of its parts."""


@dataclass(frozen=True)
class Contribution:
    """What each of some options for one part adds to the whole design.

    A quantity that is summed may have a first axis of places, as a deflection has. The whole design's value is then
    the greatest, over the places, of the sum over the parts. A part leaves out the quantities that it does not affect.
    """

    checks: Sequence[Check]
    """Those that depend on this part alone."""
    responses: Mapping[str, Array] = field(default_factory=dict)
    shared_checks: Mapping[str, Array] = field(default_factory=dict)
    """Shares of the utilisations of checks that depend on several parts. They are summed."""
    material: Array | float = 0.0
    """Of designs that are equally good, the one with the least is chosen."""
    shortfall: Array | float = 0.0
    """How far an option is from passing. If none passes, the one with the least shortfall is reported."""
    links: Mapping[str, Array | float] = field(default_factory=dict)
    """What the part takes for granted about another, or does itself. Over the parts, each must add up to zero."""
    family: Array | float = -1.0
    """The number of the family that an option belongs to, or -1. A design takes options of one family only."""
    saving: Array | float = 0.0
    """The most of its material that an option can save in the whole design, where the `hub` serves in its place."""


class Subproblem(ABC):
    paths: Collection[str] = ()
    """The inputs on which no other part depends."""

    def variants(self) -> Sequence["Subproblem"]:
        """Return this part once for each thing that it may take for granted. Their `links` say which."""
        return [self]

    def conflicts(self, values: Values) -> Iterable[Conflict]:
        """Options that do not exist."""
        return ()

    @abstractmethod
    def contribution(self, values: Values, wanted: Collection[str]) -> Contribution:
        """Costly responses are needed only if they are `wanted`, and then only for the options that pass."""


@dataclass(frozen=True)
class Decomposition:
    """A design passes exactly if the checks of each part pass, and the sums of the shared checks do."""

    parts: Sequence[Subproblem]
    combinations: Mapping[str, Combination]
    """For each response that the parts account for."""
    twins: Sequence[tuple[int, int]] = ()
    """Pairs of parts that take the same option, if all their options give the same results: mirror images."""
    hub: int | None = None
    """The part that can serve in the place of some of the others' material. Its own `saving` is positive if it does."""
