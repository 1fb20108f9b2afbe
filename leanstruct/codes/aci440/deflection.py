"""The effective moment of inertia, and long-term deflection. ACI 318, 24.2."""

import numpy as np

from leanstruct.mechanics.arrays import Array


def effective_inertia(edition: str, gross: Array, cracked: Array, cracking_moment: Array, moment: Array) -> Array:
    """Return the effective moment of inertia Ie in m⁴, which is never above Ig. ACI 318, 24.2.3.

    `edition` is "2014" or "2019". `gross` and `cracked` are Ig and Icr in m⁴. The moments are magnitudes in N·m, and
    `moment` is the greatest in service.
    """
    moment = np.maximum(moment, 1e-9)
    if edition == "2014":
        inertia = cracked + (gross - cracked) * np.minimum(cracking_moment / moment, 1) ** 3
    else:
        inertia = cracked / (1 - np.minimum(2 / 3 * cracking_moment / moment, 1) ** 2 * (1 - cracked / gross))
    return np.asarray(np.minimum(inertia, gross))


def long_term_factor(compression_ratio: Array) -> Array:
    """Return λΔ, the share of the sustained deflection that creep and shrinkage add in five years. ACI 318, 24.2.4.

    `compression_ratio` is ρ', the area of the compressed bars over b d.
    """
    return 2 / (1 + 50 * compression_ratio)
