"""Where each strip of a composite lies across its face."""

import numpy as np

from leanstruct.codes.aci440.grooves import CLEAR_DEPTHS, EDGE_DEPTHS
from leanstruct.problems.concrete.reading import Composite


def strip_axes(composite: Composite, face: float, column: float = 0.0) -> list[float]:
    """Return the distance in m of each strip's axis from the centre line of the face, for one design.

    They are spread evenly over the `face`. Beside a `column` of that width they lie as near to it as they can, on both
    sides. In a slab the number of strips need not be whole, and those that fit are listed.
    """
    count, width = max(int(composite.strips.item()), 1), composite.strip_width.item()
    pitch, edge, gap = face / count if composite.spacing is None else composite.spacing.item(), 0.0, 0.0
    if composite.in_grooves:
        edge, gap = (share * composite.groove_depth.item() for share in (EDGE_DEPTHS, CLEAR_DEPTHS))
        if composite.spacing is None:
            pitch = max(min(pitch, (face - 2 * edge - width) / max(count - 1, 1)), width + gap)
    if column:
        outwards = column / 2 + edge + width / 2 + np.arange(count) // 2 * (width + gap)
        return sorted((outwards * (-1) ** np.arange(count)).tolist())
    return list((pitch * (np.arange(count) - (count - 1) / 2)).tolist())
