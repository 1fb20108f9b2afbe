"""A portal frame of porous material, with a random load on each column."""

from collections.abc import Iterator
from pathlib import Path
from types import MappingProxyType

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.calculation import Chapter
from leanstruct.core.dimensions import FORCE
from leanstruct.core.errors import Fault
from leanstruct.core.evaluation import Objection, Remark
from leanstruct.core.inputs import Flag, Option, Table
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.porous import frame
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.problems.porous import inputs as shared
from leanstruct.problems.porous import material, words
from leanstruct.problems.porous.frame_sheet import frame_chapter
from leanstruct.problems.porous.member import PorousMember
from leanstruct.problems.porous.working import FrameWorking, Limits, Working

_FRAME = [
    shared.length("height", Text("Height of the columns", "Высота стоек"), "l_1"),
    shared.length("span", Text("Span of the girder", "Пролёт ригеля"), "l_2"),
    Option("base", Text("Bases", "Опоры стоек"), list(shared.ENDS), names=shared.ENDS),
    Flag("sway", Text("Free to sway", "Ригель может смещаться"), True, help="false if the frame is held sideways."),
    shared.LATERAL_LENGTH,
]


class PorousFrame(PorousMember):
    name = "porous-frame"
    title = Text("Porous portal frame", "Рама из пористого материала")
    table = "frame"
    load_dimension = FORCE
    inputs = (
        shared.THEORY,
        Table("frame", Text("Frame", "Рама"), _FRAME),
        *shared.common_tables(FORCE),
        shared.section_table("girder", Text("The girder's own section", "Сечение ригеля"), optional=True),
    )
    responses = tuple(shared.common_responses(FORCE))
    starters = MappingProxyType({"optimum": Path(__file__).with_name("frame.toml")})

    def objections(self, values: Values) -> Iterator[Objection]:
        yield from super().objections(values)
        if "girder" in values:
            yield from material.size_objections(values.table("girder"))
        if values.option("theory") == "energy" and not (_fixed(values) and values.flag("frame.sway")):
            yield Objection(Fault("theory", "the energy estimate covers only sway with fixed bases", 'Use "exact"'))

    def limits(self, values: Values, section: PorousSection, yield_strain: Array) -> Limits:
        height, span, sway = values["frame.height"], values["frame.span"], values.flag("frame.sway")
        girder = material.read_section(values.table("girder"), section.averages) if "girder" in values else section
        stiffnesses = section.bending_stiffness, girder.bending_stiffness
        restraint = frame.restraint(height, span, *stiffnesses)
        root = (frame.sway_root if sway else frame.symmetric_root)(restraint, _fixed(values))
        exact = root**2 * section.bending_stiffness / height**2
        working, first_yield = FrameWorking(girder, restraint, root), section.axial_stiffness * yield_strain
        lateral_length = values.get("frame.lateral_length")
        return Limits(
            members=[(section.solid_area, 2 * height), (girder.solid_area, span)],
            buckling=frame.energy_load(height, span, *stiffnesses) if values.option("theory") == "energy" else exact,
            exact_buckling=exact,
            mode=np.array([words.SWAY if sway else words.SYMMETRIC]),
            first_yield=first_yield,
            lateral=None if lateral_length is None else section.lateral_buckling_force(lateral_length),
            slenderness=np.pi * height / root / section.gyration_radius,
            remarks=[_shortening(values, section, working, np.minimum(exact, first_yield))] if sway else [],
            working=working,
        )

    def limits_chapter(self, values: Values, working: Working) -> Chapter:
        return frame_chapter(values, working)


def _fixed(values: Values) -> bool:
    return values.option("frame.base") == "fixed"


def _shortening(values: Values, column: PorousSection, working: FrameWorking, capacity: Array) -> Remark:
    """The theory takes the columns as rigid along their axes, which flatters a narrow frame with a stiff girder."""
    height, girder = values["frame.height"], working.girder.bending_stiffness
    eased = frame.restraint_with_shortening(
        working.restraint, height, values["frame.span"], girder, column.axial_stiffness
    )
    x = height * np.sqrt(0.99 * capacity / column.bending_stiffness)
    return Remark(words.SHORTENING, eased < (-x / np.tan(x) if _fixed(values) else x * np.tan(x)))
