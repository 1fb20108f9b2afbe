"""The limit loads of a portal frame with a load on each column."""

from dataclasses import dataclass

import numpy as np

from leanstruct.core import Array, Mask, Values
from leanstruct.mechanics.porous import frame
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.problems.porous.analysis import LimitState, MemberAnalysis
from leanstruct.problems.porous.reading import read_section


@dataclass(frozen=True)
class FrameAnalysis(MemberAnalysis):
    girder: PorousSection
    restraint: Array
    root: Array
    shortening_matters: Mask


def analyse_frame(values: Values, section: PorousSection, yield_strain: Array) -> FrameAnalysis:
    height, span, sway = values["frame.height"], values["frame.span"], values.flag("frame.sway")
    fixed = values.option("frame.base") == "fixed"
    girder = read_section(values.table("girder"), section.averages) if "girder" in values else section
    stiffnesses = section.bending_stiffness, girder.bending_stiffness
    restraint = frame.restraint(height, span, *stiffnesses)
    root = (frame.sway_root if sway else frame.symmetric_root)(restraint, fixed)
    exact = root**2 * section.bending_stiffness / height**2
    first_yield = section.axial_stiffness * yield_strain
    lateral_length = values.get("frame.lateral_length")
    # The theory takes the columns as rigid along their axes, which flatters a narrow frame with a stiff girder.
    eased = frame.restraint_with_shortening(restraint, height, span, girder.bending_stiffness, section.axial_stiffness)
    x = height * np.sqrt(0.99 * np.minimum(exact, first_yield) / section.bending_stiffness)
    return FrameAnalysis(
        parts=[(section.solid_area, 2 * height), (girder.solid_area, span)],
        buckling=frame.energy_load(height, span, *stiffnesses) if values.option("theory") == "energy" else exact,
        exact_buckling=exact,
        mode=np.array([LimitState.SWAY if sway else LimitState.SYMMETRIC]),
        first_yield=first_yield,
        lateral=None if lateral_length is None else section.lateral_buckling_force(lateral_length),
        slenderness=np.pi * height / root / section.gyration_radius,
        girder=girder,
        restraint=restraint,
        root=root,
        shortening_matters=sway & (eased < (-x / np.tan(x) if fixed else x * np.tan(x))),
    )
