"""One published figure beside ours."""

from dataclasses import KW_ONLY, dataclass

from leanstruct.core.dimensions import NUMBER, Dimension


@dataclass(frozen=True)
class Erratum:
    """Why a printed figure is not the right one. Values are in SI units."""

    right: float
    """From an independent derivation. Ours must match it."""
    cause: str
    by_its_method: float | None = None
    """What our code gives when it follows the source's own method."""
    method_matches: float | None = None
    """The figure that `by_its_method` must match, if the source's method explains one."""


@dataclass(frozen=True)
class Comparison:
    source: str
    quantity: str
    published: float
    ours: float
    dimension: Dimension = NUMBER
    _: KW_ONLY
    tolerance: float = 0.001
    """Relative to the expected value; absolute where that is zero."""
    erratum: Erratum | None = None

    @property
    def holds(self) -> bool:
        if self.erratum is None:
            return self._near(self.ours, self.published)
        followed, expected = self.erratum.by_its_method, self.erratum.method_matches
        explained = expected is None or (followed is not None and self._near(followed, expected))
        return explained and self._near(self.ours, self.erratum.right)

    def _near(self, value: float, expected: float) -> bool:
        return abs(value - expected) <= self.tolerance * (abs(expected) or 1.0)
