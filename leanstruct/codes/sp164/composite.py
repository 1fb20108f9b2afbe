"""The design strength of a bonded composite, and the limits of the code's scope."""

import numpy as np

from leanstruct.mechanics.arrays import Array

MATERIAL_FACTORS = {"carbon": 1.2, "glass": 1.8}
LONG_TERM_FACTORS = {"carbon": 0.8, "glass": 0.3}
EXPOSURE_FACTORS = {
    (exposure, fibre, form): factor
    for exposure, row in {
        "indoor": (0.95, 0.9, 0.75, 0.7),
        "outdoor": (0.85, 0.8, 0.65, 0.6),
        "aggressive": (0.85, 0.8, 0.5, 0.5),
    }.items()
    for (fibre, form), factor in zip(
        [("carbon", "laminate"), ("carbon", "sheet"), ("glass", "laminate"), ("glass", "sheet")], row, strict=True
    )
}
CONFIRMED_EXPOSURE_FACTORS = {
    ("indoor", "carbon", "laminate"),
    ("indoor", "carbon", "sheet"),
    ("indoor", "glass", "sheet"),
}
GREATEST_BOND_FACTOR = 0.9

# No source confirmed the next five. They raise warnings and change no result.
MOST_LAYERS = {"laminate": 3, "sheet": 5}
WEAKEST_CONCRETE = "B15"
HEAVY_PRELOAD = 0.65
HEAVY_PRELOAD_FACTOR = 0.9
GREATEST_GAIN = 2.0


def design_strength(normative: Array, material: Array, exposure: Array, bond: Array | float) -> Array:
    """Return the design strength Rf of the composite in Pa. SP 164.1325800.2014, formula 5.1.

    `normative` is Rf,n in Pa. `material`, `exposure` and `bond` are the factors γf, γf1 and γf2.
    """
    return exposure * bond * normative / material


def debonding_strain(concrete_strength: Array, modulus: Array, thickness: Array) -> Array:
    """Return the strain γf2 εu at which the composite debonds, before its cap. SP 164.1325800.2014, formula 5.2.

    It takes Rb and Ef in Pa, and the thickness of all layers in m.
    """
    return np.sqrt(concrete_strength / (modulus * thickness * 1e3)) / 2.5


def bond_factor(debonding: Array, ultimate_strain: Array) -> Array:
    """Return the bond factor γf2, from the debonding strain and the ultimate strain εu.

    SP 164.1325800.2014, formula 5.2.
    """
    return np.minimum(debonding / ultimate_strain, GREATEST_BOND_FACTOR)


def long_term_strength(normative: Array, exposure: Array, bond: Array, duration: Array) -> Array:
    """Return Rf in Pa for the case in which only permanent and long-term loads act. SP 164.1325800.2014, formula 5.3.

    `normative` is Rf,n in Pa. `exposure`, `bond` and `duration` are the factors γf1, γf2 and γf3.
    """
    return exposure * bond * duration * normative


def long_term_share(design: Array, service: Array, sustained: Array, otherwise: Array) -> Array:
    """Return the factored permanent and long-term part of a design force or moment, in the unit of `design`.

    This is an estimate of our own, for loads that are not known one by one: the sustained force times design over
    service. A force that is absent in service takes the share `otherwise`.
    """
    return np.asarray(design * np.clip(np.where(service == 0, otherwise, sustained / service), -1, 1))
