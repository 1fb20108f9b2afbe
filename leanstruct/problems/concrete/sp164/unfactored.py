"""The materials of SP 63 and SP 164 without their partial factors, for a reliability run."""

import numpy as np

from leanstruct.codes.sp63 import concrete, steel
from leanstruct.core import Array, Values

GREATEST_COMPRESSION = 500e6
"""No class of bars is given more."""


def characteristic_strength(values: Values, path: str) -> Array | None:
    """The normative strength. Where a survey gives only a lower design strength, it follows that."""
    owner, _, key = path.rpartition(".")
    if key != "strength" or not owner.startswith(("concrete", "bars.")):
        return None
    table = values.table(owner)
    code = concrete if owner == "concrete" else steel
    classes, factor = code.CLASSES, code.MATERIAL_FACTOR
    listed = np.minimum(classes[table.option("class")].normative_strength, factor * table.get_or("strength", np.inf))
    return table.get_or("normative_strength", listed)


def unfactored_inputs(drawn: Values) -> dict[str, Array]:
    """One drawn strength stands for the design and the normative one. Tensile strength grows as its 2/3 power."""
    table = drawn.table("concrete")
    listed, strength = concrete.CLASSES[table.option("class")], table["strength"]
    tensile = table.get_or("tensile_strength", listed.tensile_strength)
    inputs = {
        "concrete.normative_strength": strength,
        "concrete.tensile_strength": tensile
        * (strength / table.get_or("normative_strength", listed.normative_strength)) ** (2 / 3),
        "factors.gamma_f": np.ones(1),
    }
    for row in drawn.rows("bars"):
        inputs[row.path("normative_strength")] = row["strength"]
        inputs[row.path("compressive_strength")] = np.minimum(row["strength"], GREATEST_COMPRESSION)
    return inputs
