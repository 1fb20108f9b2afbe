"""A parabolic arch under a load that is spread over its span."""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.mechanics.nonlinear.path import follow
from leanstruct.mechanics.porous import arch
from leanstruct.mechanics.porous.events import Segment, event_ratios
from leanstruct.mechanics.porous.imperfect import Arch
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.mechanics.rows import take
from leanstruct.problems.porous.analysis import STRAIGHT, LimitState, MemberAnalysis
from leanstruct.problems.porous.as_built import Variant
from leanstruct.problems.porous.reading import read_unit_weight

_ANTISYMMETRIC = Text("an antisymmetric shape", "кососимметричное отклонение")
_FLATTENED = Text("a flattened shape", "уменьшенная стрела подъёма")
PLAINLY_SHALLOW = 0.016
MOST_FLATTENING = 0.9
"""The largest imperfection, as a share of the rise. A design with a larger one is outside the range of the model."""


@dataclass(frozen=True)
class ArchAnalysis(MemberAnalysis):
    path: arch.ArchPath
    unit_thrust: Array
    unit_load: Array
    """The thrust and the load that the path counts as 1."""
    yielding: Array
    """Where along the path it yields."""
    thrust: Array
    deflection: Array
    """Both at the capacity."""

    displacement_limit = LimitState.CHORD

    def variants(self, values: Values, amplitude: Array, bow: Array = STRAIGHT) -> list[Variant]:
        flattening = np.minimum(amplitude, MOST_FLATTENING * values["arch.rise"])
        halves = [replace(self.segment, bow=bow)] * 2
        return [
            Variant("antisymmetric", _ANTISYMMETRIC, self._shape(values, amplitude, STRAIGHT), halves),
            Variant("flattened", _FLATTENED, self._shape(values, STRAIGHT, flattening), halves),
        ]

    def perfect_capacity(self, values: Values) -> Array:
        """For an arch that is plainly shallow and slender, a lower bound serves and spares the nonlinear analysis."""
        bound = self.overstatement_bound(values)
        capacity = np.full(values.size, self.classical_capacity(self.exact_buckling) / (1 + bound))
        near_limit = np.full(values.size, bound > PLAINLY_SHALLOW)
        if near_limit.any():
            loading = self.with_bow(values, STRAIGHT).loading(values.size)
            capacity[near_limit] = follow(take(loading, near_limit), event_ratios).load
        return capacity

    def overstatement_bound(self, values: Values) -> Array:
        """Return an empirical bound on the classical capacity's excess: 10 (f/L)² + 2.5 N/S, for the buckling thrust N.

        It is infinite out of the plane, and for an arch so flat that it barely buckles.
        """
        section, rise, fixed = self.segment.section, values["arch.rise"], self.path.fixed
        bound = (
            10 * (rise / self.length) ** 2
            + 2.5 * arch.ANTISYMMETRIC[fixed] * self.unit_thrust / section.shear_stiffness
        )
        return np.where(
            (2 * rise / section.gyration_radius > (15 if fixed else 6)) & (self.lateral is None), bound, np.inf
        )

    def _shape(self, values: Values, antisymmetric: Array, flattening: Array) -> Arch:
        uneven, weight = values.get_or("load.uneven", 0), read_unit_weight(values)
        return Arch(self.length, values["arch.rise"], self.path.fixed, antisymmetric, flattening, uneven, weight)


def analyse_arch(values: Values, section: PorousSection, yield_strain: Array) -> ArchAnalysis:
    span, rise, radius = values["arch.span"], values["arch.rise"], section.gyration_radius
    path, half = arch.ArchPath(2 * rise / radius, values.option("arch.ends") == "fixed"), span / 2
    unit_thrust, unit_load = section.bending_stiffness / half**2, section.bending_stiffness * radius / half**4
    exact = buckling = unit_load * path.buckling_load()
    mode = np.where(path.antisymmetric, LimitState.ANTISYMMETRIC, LimitState.SNAP_THROUGH)
    if values.option("theory") == "energy":
        estimate = arch.energy_load(span, rise, section.bending_stiffness, section.axial_stiffness)
        # The estimate misses the snap-through of the flattest arches, which would then have no limit at all.
        buckling, mode = np.where(np.isinf(estimate), exact, estimate), np.array([LimitState.SNAP_THROUGH])
    yielding = path.yield_progress(yield_strain * (half / radius) ** 2, section.depth / 2 / radius)
    sideways, length = np.full(1, np.inf), values.get("arch.lateral_length")
    if length is not None:
        sideways = path.thrust_progress(section.lateral_buckling_force(length) / unit_thrust)
    last = path.along(np.minimum(np.minimum(yielding, sideways), np.where(path.buckles, 0.0, np.inf)))
    return ArchAnalysis(
        parts=[(section.solid_area, arch.arc_length(span, rise))],
        buckling=buckling,
        exact_buckling=exact,
        mode=mode,
        first_yield=unit_load * path.load_at(yielding),
        lateral=None if length is None else unit_load * path.load_at(sideways),
        slenderness=np.pi * half / np.sqrt(arch.ANTISYMMETRIC[path.fixed]) / radius,
        length=span,
        segment=Segment(section, yield_strain, values.get_or("arch.lateral_length", 0), np.zeros(1)),
        path=path,
        unit_thrust=unit_thrust,
        unit_load=unit_load,
        yielding=yielding,
        thrust=unit_thrust * last.thrust,
        deflection=radius * path.deflection(last),
    )
