"""The factors that the loads of a beam take together."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array
from leanstruct.problems.concrete.beam.given.reading import CaseLoad


@dataclass(frozen=True)
class Combination:
    factor: Callable[[CaseLoad], Array | float]
    """The factor on a load where it makes an effect worse."""
    relieving: float = np.inf
    """The greatest factor that a dead load takes where it relieves. A live load is then absent."""

    def bounds(self, loads: Sequence[CaseLoad], beams: int) -> tuple[Array, Array]:
        """Return the factors on each load where it makes an effect worse and where it relieves.

        Shape (loads, beams).
        """
        most = np.array([self.factor(load) + np.zeros(beams) for load in loads])
        return most, np.minimum(most, np.array([[0.0 if load.live else self.relieving] for load in loads]))


Combinations = Mapping[str, Sequence[Combination]]
"""By the name of an envelope, such as "design", the combinations that it covers."""
