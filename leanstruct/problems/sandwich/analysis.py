"""Everything that is computed for a population of rods."""

from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.mechanics.sandwich import stability
from leanstruct.mechanics.sandwich.cycles import Programme
from leanstruct.mechanics.sandwich.history import History, follow_resolved
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.mechanics.sandwich.section import secant_stiffness
from leanstruct.objectives.material import mass
from leanstruct.problems.sandwich.reading import by_layer, read_programme


@dataclass(frozen=True)
class RodAnalysis:
    programme: Programme
    history: History
    masses: Array
    """By design and layer."""
    face_stress: Array
    """By design and face: the compression that is set against the wrinkling stress. Zero without a core."""
    wrinkling_stress: Array
    compression: Array
    buckling_force: Array


def analyse(values: Values) -> RodAnalysis:
    programme, history = follow_resolved(read_programme(values))
    rod = programme.rod
    section, law, peaks = rod.section, rod.section.materials, history.peaks
    secant = values.option("checks.wrinkling_moduli") == "secant"
    reversal = np.where(programme.half_cycles > 1, programme.ratio, 1)
    return RodAnalysis(
        programme,
        history,
        mass(section.width[:, None] * section.thickness, rod.length[:, None], by_layer(values, "density")),
        (peaks.softened_compression if secant else peaks.compression) * (section.thickness[:, CORE, None] > 0),
        stability.wrinkling_stress(law.young[:, FACES], law.young[:, CORE, None], law.shear_modulus[:, CORE, None]),
        stability.greatest_compression(rod.supports, rod.length, section.width, rod.loads, reversal),
        stability.buckling_force(
            secant_stiffness(section, 1 - peaks.plasticity), stability.EFFECTIVE_LENGTH[rod.supports] * rod.length
        ),
    )
