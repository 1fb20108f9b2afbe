"""How a search ended, and the evidence for it."""

from dataclasses import dataclass
from typing import Literal

Outcome = Literal[
    "checked", "enumerated, exact", "searched, converged", "searched, unconfirmed", "budget used up", "interrupted"
]


@dataclass(frozen=True)
class Evidence:
    starts: int
    """Searches that began at unrelated designs and took nothing from each other."""
    agreeing: int
    """How many of the starts ended at the optimum, or on the front."""
    scanned: int = 0
    """In place of starts: the points of the scan of the one continuous variable, for each combination of the others."""
