"""One published figure beside ours."""

from dataclasses import KW_ONLY, dataclass

from leanstruct.core import Message, Words
from leanstruct.core.dimensions import NUMBER, Dimension


@dataclass(frozen=True)
class Erratum:
    """Why a printed figure is not the right one. Values are in SI units."""

    right: float
    """From an independent derivation. Ours must match it."""
    cause: Words
    by_its_method: float | None = None
    """What our code gives when it follows the source's own method."""
    method_matches: float | None = None
    """The figure that `by_its_method` must match, if the source's method explains one."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "cause", Message.of(self.cause))


@dataclass(frozen=True)
class Comparison:
    source: Words
    quantity: Words
    published: float
    ours: float
    dimension: Dimension = NUMBER
    _: KW_ONLY
    tolerance: float = 0.001
    """Relative to the expected value; absolute where that is zero."""
    erratum: Erratum | None = None

    def __post_init__(self) -> None:
        """Words are read as English strings, as a `Fault`'s are."""
        for name in ("source", "quantity"):
            object.__setattr__(self, name, Message.of(getattr(self, name)))

    @property
    def holds(self) -> bool:
        if self.erratum is None:
            return self._near(self.ours, self.published)
        followed, expected = self.erratum.by_its_method, self.erratum.method_matches
        explained = expected is None or (followed is not None and self._near(followed, expected))
        return explained and self._near(self.ours, self.erratum.right)

    def _near(self, value: float, expected: float) -> bool:
        return abs(value - expected) <= self.tolerance * (abs(expected) or 1.0)
