"""Why the search ended at this design."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from leanstruct.core.variables import Scalar


@dataclass(frozen=True)
class Sensitivity:
    """What a stricter limit would cost, found by optimising again."""

    check: str
    key: str | None
    """The input that was made stricter. None if the check's utilisation was limited instead."""
    value: float
    """The stricter SI value, or the limit on the utilisation."""
    objective: float | None
    """The optimum under it. None if no design was found to pass."""
    change: float | None
    """As a share of the present optimum."""
    text: str


@dataclass(frozen=True)
class Saving:
    """Against the best conventional design within the same ranges."""

    label: str
    objective: float | None
    """None if no conventional design passes."""
    share: float | None


@dataclass(frozen=True)
class Explanation:
    active: Sequence[str] = ()
    """The checks that hold the design back."""
    at_bounds: Mapping[str, str] = field(default_factory=dict)
    """The variables that sit at their "min" or "max"."""
    sensitivities: Sequence[Sensitivity] = ()
    rounded: Mapping[str, float] = field(default_factory=dict)
    """The continuous variables to four digits in the units shown, rounded so that the design still passes."""
    saving: Saving | None = None

    def shown(self, path: str, value: Scalar) -> Scalar:
        return self.rounded.get(path, value)

    def digits(self, path: str, passed: bool) -> int:
        """A design sits so close to its limit that fewer digits may fail when typed back, unless they were tried."""
        return 10 if passed and path not in self.rounded else 4
