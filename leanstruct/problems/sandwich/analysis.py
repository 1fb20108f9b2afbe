"""Everything that is computed for a population of rods."""

from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Values
from leanstruct.mechanics.population import choose
from leanstruct.mechanics.sandwich import stability
from leanstruct.mechanics.sandwich.cycles import Programme
from leanstruct.mechanics.sandwich.history import History, follow_resolved
from leanstruct.mechanics.sandwich.material import CORE, FACES
from leanstruct.mechanics.sandwich.neglected import core_squeeze, face_shear
from leanstruct.mechanics.sandwich.rod import Rod
from leanstruct.mechanics.sandwich.section import CURVATURE, STRETCH, secant_stiffness
from leanstruct.mechanics.stability import Tipping, critical_moment, wrinkling_stress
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
    span: Array
    """The length, doubled for a cantilever."""
    tipping: Tipping
    neglected: Array
    """The deflection that the theory leaves out, as a share of the elastic one."""


def analyse(values: Values) -> RodAnalysis:
    programme, history = follow_resolved(read_programme(values))
    rod = programme.rod
    section, law, peaks = rod.section, rod.section.materials, history.peaks
    secant = values.option("checks.wrinkling_moduli") == "secant"
    reversal = np.where(programme.half_cycles > 1, programme.ratio, 1)
    span = rod.length * (2 if rod.supports == "cantilever" else 1)
    height = section.elastic[:, STRETCH, CURVATURE] / section.elastic[:, STRETCH, STRETCH] - section.z[:, 0, 0]
    return RodAnalysis(
        programme,
        history,
        mass(section.width[:, None] * section.thickness, rod.length[:, None], by_layer(values, "density")),
        (peaks.softened_compression if secant else peaks.compression) * (section.thickness[:, CORE, None] > 0),
        wrinkling_stress(law.young[:, FACES], law.young[:, CORE, None], law.shear_modulus[:, CORE, None]),
        stability.greatest_compression(rod.supports, rod.length, section.width, rod.loads, reversal),
        stability.buckling_force(
            secant_stiffness(section, 1 - peaks.plasticity), stability.EFFECTIVE_LENGTH[rod.supports] * rod.length
        ),
        span,
        _tipping(rod, 1 - peaks.plasticity, span, values.get_or("rod.lateral_length", np.inf), height),
        (face_shear(rod, history.elastic_deflection) + core_squeeze(rod))
        / np.maximum(history.elastic_deflection, 1e-300),
    )


def _tipping(rod: Rod, secant: Array, span: Array, bracing: Array, height: Array) -> Tipping:
    moment, gradient = stability.moment_envelope(rod)

    def over(length: Array, gradient: Array) -> Tipping:
        lateral, torsional = stability.lateral_stiffnesses(rod.section, secant, np.where(length > 0, length, span))
        lever = height * length / span  # only the load between two restraints has one
        return Tipping(
            lateral,
            torsional,
            length,
            gradient,
            lever,
            moment,
            critical_moment(lateral, torsional, length, gradient, lever),
        )

    whole, braced = over(span, gradient), over(np.minimum(bracing, span), np.ones(len(span)))
    return choose(braced.critical > whole.critical, braced, whole)
