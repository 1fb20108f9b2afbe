"""A portal frame with a load on each column."""

from dataclasses import dataclass, replace

import numpy as np

from leanstruct.core import Array, Text, Values
from leanstruct.mechanics.nonlinear.path import follow
from leanstruct.mechanics.porous import frame
from leanstruct.mechanics.porous.events import Segment, event_ratios
from leanstruct.mechanics.porous.imperfect import Frame
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.mechanics.rows import take
from leanstruct.problems.porous.analysis import STRAIGHT, LimitState, MemberAnalysis
from leanstruct.problems.porous.as_built import AsBuilt, Variant
from leanstruct.problems.porous.reading import SELF_WEIGHT, read_section, read_unit_weight

NEARLY_PERFECT = 0.98
"""Above this share of its buckling load, a frame may have passed the bifurcation of the perfect one."""
_MODE = Text("the shape of the buckling mode", "отклонение по форме потери устойчивости")
_REVERSED = Text("the buckling mode reversed", "обратное отклонение по форме потери устойчивости")


@dataclass(frozen=True)
class FrameAnalysis(MemberAnalysis):
    girder: Segment
    restraint: Array
    root: Array
    flexible_buckling: Array
    """With shear and shortening."""

    displacement_limit = LimitState.SWAY_LIMIT

    def variants(self, values: Values, amplitude: Array, bow: Array = STRAIGHT) -> list[Variant]:
        """The girder's weight bows the columns of a held frame outwards, so there the sign of the mode matters."""
        column = replace(self.segment, bow=bow)
        segments = [column, self.girder, column]
        variants = [Variant("mode", _MODE, self._shape(values, amplitude), segments)]
        if values.flag(SELF_WEIGHT) and not values.flag("frame.sway"):
            variants.append(Variant("reversed_mode", _REVERSED, self._shape(values, -amplitude), segments))
        return variants

    def perfect_capacity(self, values: Values) -> Array:
        twisting = np.inf if self.lateral is None else self.segment.section.torsional_buckling_force
        return np.minimum(self.classical_capacity(self.flexible_buckling), twisting)

    def as_built(self, values: Values, amplitude: Array | None) -> AsBuilt:
        """A slender frame's path rises a little after buckling. No imperfection may gain from that."""
        built = super().as_built(values, amplitude)
        weight_on_a_base = read_unit_weight(values) * self.solid_volume / 2
        near = built.capacity + weight_on_a_base > NEARLY_PERFECT * self.flexible_buckling
        if self.lateral is None and near.any():
            perfect = follow(take(self.with_bow(values, STRAIGHT).loading(values.size), near), event_ratios)
            built.event[near] = np.where(perfect.load < built.capacity[near], perfect.event, built.event[near])
            built.capacity[near] = np.minimum(perfect.load, built.capacity[near])
            built.capacities[:, near] = np.minimum(perfect.load, built.capacities[:, near])
        return built

    def _shape(self, values: Values, amplitude: Array) -> Frame:
        fixed, sway = values.option("frame.base") == "fixed", values.flag("frame.sway")
        horizontal, weight = values.get_or("load.horizontal", 0), read_unit_weight(values)
        return Frame(self.length, values["frame.span"], fixed, sway, self.root, amplitude, horizontal, weight)


def analyse_frame(values: Values, section: PorousSection, yield_strain: Array) -> FrameAnalysis:
    height, span, sway = values["frame.height"], values["frame.span"], values.flag("frame.sway")
    fixed, lateral_length = values.option("frame.base") == "fixed", values.get("frame.lateral_length")
    girder = read_section(values.table("girder"), section.averages) if "girder" in values else section
    stiffnesses = section.bending_stiffness, girder.bending_stiffness
    restraint = frame.restraint(height, span, *stiffnesses)
    root = (frame.sway_root if sway else frame.symmetric_root)(restraint, fixed)
    exact = root**2 * section.bending_stiffness / height**2
    return FrameAnalysis(
        parts=[(section.solid_area, 2 * height), (girder.solid_area, span)],
        buckling=frame.energy_load(height, span, *stiffnesses) if values.option("theory") == "energy" else exact,
        exact_buckling=exact,
        mode=np.array([LimitState.SWAY if sway else LimitState.SYMMETRIC]),
        first_yield=section.axial_stiffness * yield_strain,
        lateral=None if lateral_length is None else section.lateral_buckling_force(lateral_length),
        slenderness=np.pi * height / root / section.gyration_radius,
        length=height,
        segment=Segment(section, yield_strain, values.get_or("frame.lateral_length", 0), np.zeros(1)),
        girder=Segment(
            girder, yield_strain, np.minimum(values.get_or("frame.girder_bracing", span), span), np.zeros(1)
        ),
        restraint=restraint,
        root=root,
        flexible_buckling=frame.flexible_load(height, span, section, girder, fixed, sway),
    )
