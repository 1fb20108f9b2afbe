"""The stages of the calculation, joined up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from leanstruct.constraints.strength import CRITERIA
from leanstruct.core import Array, Mask, Values
from leanstruct.core.dimensions import GRAVITY
from leanstruct.mechanics.beam.critical import CriticalPoint, critical_points
from leanstruct.mechanics.beam.deflection import Deflection, deflect, deflect_with_shear
from leanstruct.mechanics.beam.loads import Distributed
from leanstruct.mechanics.beam.moments import Bending, bend
from leanstruct.mechanics.beam.supports import Supports, arrange
from leanstruct.mechanics.beam.tipping import tipping
from leanstruct.mechanics.bimodular import (
    HOGGING,
    SAGGING,
    BimodularSection,
    ElasticBars,
    bar_stress,
    bimodular_section,
    shear_stiffness,
)
from leanstruct.mechanics.outline import Outline
from leanstruct.mechanics.stability import Tipping
from leanstruct.objectives.material import mass
from leanstruct.problems.bimodular.reading import read_filler, read_strength
from leanstruct.problems.section import read_bar_row, read_outline
from leanstruct.problems.spans import read_load, read_support


@dataclass(frozen=True)
class BeamAnalysis:
    outline: Outline
    bars: Sequence[ElasticBars]
    volume: Array
    filler_mass: Array
    bar_masses: Sequence[Array]
    self_weight: Array | None
    section: BimodularSection
    supports: Supports
    bending: Bending
    bar_stresses: Sequence[Array]
    """For each row, by `[sense, design]`."""
    bar_utilizations: Sequence[Array]
    deflection: Deflection
    """From bending alone."""
    shear_stiffness: Array
    """By `[sense, design]`."""
    total_deflection: Deflection
    """From bending and shear."""
    converged: Mask
    """Whether the moment diagrams settled, both without shear and with it."""
    tipping: Tipping
    critical: Mapping[str, CriticalPoint]
    """By the name of the criterion."""

    @property
    def bar_stress(self) -> Array:
        return np.max(self.bar_stresses, axis=(0, 1)) if self.bars else np.zeros(1)


def analyse(values: Values) -> BeamAnalysis:
    length = np.broadcast_to(values["beam.length"], values.size)
    filler, outline, rows = read_filler(values), read_outline(values), values.rows("bars")
    bars = [ElasticBars(read_bar_row(row, outline), row["modulus"]) for row in rows]
    section = bimodular_section(outline, bars, filler["modulus_tension"], filler["modulus_compression"], values.size)
    sagging, hogging = section.stiffness[SAGGING], section.stiffness[HOGGING]

    filler_mass = mass(outline.area, length, filler["density"])
    bar_masses = [mass(bar.row.area, length, row["density"]) for bar, row in zip(bars, rows, strict=True)]
    loads, weight = [read_load(row, length) for row in values.rows("loads")], None
    if values.flag("beam.self_weight"):
        weight = values["beam.self_weight_factor"] * GRAVITY * sum(bar_masses, filler_mass) / length
        loads.append(Distributed(np.zeros(1), length, weight, weight))

    supports = arrange([read_support(row, length) for row in values.rows("supports")], length)
    bending = bend(length, supports, loads, sagging / hogging)
    in_shear, sheared = shear_stiffness(section, filler["poisson"]), bending
    if (supports.redundants > 0).any():
        sheared = bend(length, supports, loads, sagging / hogging, sagging / in_shear)
    stresses = [bar_stress(section, bar, bending.extremes) for bar in bars]
    strength = read_strength(filler)
    points = critical_points(section, bending.moment, [criterion.cones(strength) for criterion in CRITERIA.values()])
    modulus = np.minimum(filler["modulus_tension"], filler["modulus_compression"])
    return BeamAnalysis(
        outline,
        bars,
        outline.area * length,
        filler_mass,
        bar_masses,
        weight,
        section,
        supports,
        bending,
        stresses,
        [stress.max(axis=0) / row["strength"] for stress, row in zip(stresses, rows, strict=True)],
        deflect(length, supports, bending.moment, sagging, hogging),
        in_shear,
        deflect_with_shear(length, supports, sheared.moment, section.stiffness, in_shear),
        bending.converged & sheared.converged,
        tipping(
            outline,
            modulus,
            filler["poisson"],
            supports,
            bending.moment,
            length,
            values.get_or("beam.lateral_length", np.inf),
        ),
        dict(zip(CRITERIA, points, strict=True)),
    )
