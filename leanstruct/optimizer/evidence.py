"""The evidence that a search has converged."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Evidence:
    starts: int
    """Searches that began at unrelated designs and took nothing from each other."""
    agreeing: int
    """Those of them that ended at the optimum, or on the front."""
