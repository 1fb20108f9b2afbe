"""Arrays for the layers that know no mechanics."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]


def groups_of_equal_rows(table: Array | Indices) -> list[Indices]:
    """The numbers of the rows of each kind, with the kinds in rising order."""
    order = np.lexsort(table.T[::-1])
    starts = np.flatnonzero(np.diff(table[order], axis=0).any(axis=1)) + 1
    return np.split(order, starts) if len(order) else []
