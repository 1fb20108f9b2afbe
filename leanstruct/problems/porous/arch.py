"""A shallow parabolic arch of porous material, under a random uniform load."""

from collections.abc import Iterator
from pathlib import Path
from types import MappingProxyType

import numpy as np

from leanstruct.core.arrays import Array
from leanstruct.core.calculation import Chapter
from leanstruct.core.dimensions import FORCE, LENGTH, LINE_LOAD
from leanstruct.core.errors import Fault
from leanstruct.core.evaluation import Objection, Remark, Response
from leanstruct.core.inputs import Number, Option, Table
from leanstruct.core.text import Text
from leanstruct.core.values import Values
from leanstruct.mechanics.porous import arch
from leanstruct.mechanics.porous.section import PorousSection
from leanstruct.problems.porous import inputs as shared
from leanstruct.problems.porous import words
from leanstruct.problems.porous.arch_sheet import arch_chapter
from leanstruct.problems.porous.member import PorousMember
from leanstruct.problems.porous.working import ArchWorking, Limits, Working

_ARCH = [
    shared.length("span", Text("Span", "Пролёт"), "L"),
    Number("rise", Text("Rise", "Стрела подъёма"), LENGTH, symbol="f", above=0, usual=(0.002, 20)),
    Option("ends", Text("Ends", "Опоры"), list(shared.ENDS), names=shared.ENDS),
    shared.LATERAL_LENGTH,
]
SHALLOW = 0.1
"""The rise over the span up to which the theory is accurate."""


class PorousArch(PorousMember):
    name = "porous-arch"
    title = Text("Shallow porous arch", "Пологая арка из пористого материала")
    table = "arch"
    load_dimension = LINE_LOAD
    inputs = (shared.THEORY, Table("arch", Text("Arch", "Арка"), _ARCH), *shared.common_tables(LINE_LOAD))
    responses = (
        *shared.common_responses(LINE_LOAD),
        Response("thrust", Text("Thrust at capacity", "Распор в предельном состоянии"), FORCE),
        Response(
            "deflection",
            Text("Crown deflection at capacity", "Прогиб в замке в предельном состоянии"),
            LENGTH,
            headline=True,
        ),
    )
    starters = MappingProxyType({"optimum": Path(__file__).with_name("arch.toml")})

    def objections(self, values: Values) -> Iterator[Objection]:
        yield from super().objections(values)
        if values.option("theory") == "energy" and values.option("arch.ends") == "fixed":
            yield Objection(Fault("theory", "the energy estimate covers only pinned ends", 'Use "exact"'))

    def limits(self, values: Values, section: PorousSection, yield_strain: Array) -> Limits:
        span, rise, radius = values["arch.span"], values["arch.rise"], section.gyration_radius
        path, half = arch.ArchPath(2 * rise / radius, values.option("arch.ends") == "fixed"), span / 2
        unit_thrust, unit_load = section.bending_stiffness / half**2, section.bending_stiffness * radius / half**4
        exact = buckling = unit_load * path.buckling_load()
        mode = np.where(path.antisymmetric, words.ANTISYMMETRIC, words.SNAP_THROUGH)
        if values.option("theory") == "energy":
            estimate = arch.energy_load(span, rise, section.bending_stiffness, section.axial_stiffness)
            # The estimate misses the snap-through of the flattest arches, which would then have no limit at all.
            buckling, mode = np.where(np.isinf(estimate), exact, estimate), np.array([words.SNAP_THROUGH])
        yielding = path.yield_progress(yield_strain * (half / radius) ** 2, section.depth / 2 / radius)
        sideways, length = np.full(1, np.inf), values.get("arch.lateral_length")
        if length is not None:
            sideways = path.thrust_progress(section.lateral_buckling_force(length) / unit_thrust)
        last = path.along(np.minimum(np.minimum(yielding, sideways), np.where(path.buckles, 0.0, np.inf)))
        flat = words.CANNOT_BUCKLE.format(least=Text("9.87", "9,87") if path.fixed else Text("3.88", "3,88"))
        return Limits(
            members=[(section.solid_area, arch.arc_length(span, rise))],
            buckling=buckling,
            exact_buckling=exact,
            mode=mode,
            first_yield=unit_load * path.load_at(yielding),
            lateral=None if length is None else unit_load * path.load_at(sideways),
            slenderness=np.pi * half / np.sqrt(arch.ANTISYMMETRIC[path.fixed]) / radius,
            remarks=[
                Remark(flat, ~path.buckles, warning=False),
                Remark(words.NOT_SHALLOW, rise > SHALLOW * span),
                Remark(words.HANGS, last.thrust < 0),
            ],
            responses={"thrust": unit_thrust * last.thrust, "deflection": radius * path.deflection(last)},
            working=ArchWorking(path, unit_thrust, unit_load, yielding),
        )

    def limits_chapter(self, values: Values, working: Working) -> Chapter:
        return arch_chapter(values, working)
