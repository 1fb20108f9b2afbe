"""Array types. A quantity has one entry for each design, or a single entry that all designs share."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
Vectors = NDArray[np.complex128]
"""Points or vectors of a plane, as x + iy."""
