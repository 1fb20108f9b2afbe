"""What is reported of a frame or an arch."""

import numpy as np

from leanstruct.core import Array, Response, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.dimensions import Dimension
from leanstruct.objectives.material import MASS_RESPONSE, mass
from leanstruct.problems.porous.analysis import MemberAnalysis, PorousAnalysis
from leanstruct.problems.porous.arch import ArchAnalysis
from leanstruct.problems.porous.as_built import AsBuilt


def common_responses(load: Dimension) -> list[Response]:
    saving = Text("Saving against a solid of this size", "Экономия против сплошного сечения")
    return [
        MASS_RESPONSE,
        Response("solid_area", Text("Solid area", "Площадь без пор"), dim.AREA),
        Response("material_saving", saving, dim.SHARE, headline=True),
        Response("bending_stiffness", Text("Bending stiffness", "Изгибная жёсткость"), dim.BENDING_STIFFNESS),
        Response("axial_stiffness", Text("Axial stiffness", "Продольная жёсткость"), dim.AXIAL_STIFFNESS),
        Response("buckling_load", Text("Classical buckling load", "Критическая нагрузка по классической теории"), load),
        Response(
            "yield_load",
            Text("Classical load at first yield", "Нагрузка начала текучести по классической теории"),
            load,
        ),
        Response("lateral_buckling_load", Text("Lateral buckling load", "Критическая нагрузка из плоскости"), load),
        Response("capacity", Text("Capacity", "Несущая способность"), load, headline=True),
        Response(
            "required_capacity",
            Text("Capacity that the norm requires", "Требуемая несущая способность"),
            load,
            headline=True,
        ),
        Response("safety_factor", Text("Safety factor on the mean load", "Коэффициент запаса")),
        Response("reliability", Text("Reliability", "Надёжность"), dim.PROBABILITY, headline=True),
        Response("failure_probability", Text("Probability of failure", "Вероятность отказа"), dim.PROBABILITY),
        Response("reliability_index", Text("Reliability index", "Индекс надёжности")),
        Response("slenderness", Text("Slenderness", "Гибкость")),
    ]


def respond(values: Values, analysis: PorousAnalysis) -> dict[str, Array]:
    section, member, reliability = analysis.section, analysis.member, analysis.reliability
    return {
        "mass": sum((mass(area, length, values["material.density"]) for area, length in member.parts), np.zeros(1)),
        "solid_area": section.solid_area,
        "material_saving": section.averages.porosity,
        "bending_stiffness": section.bending_stiffness,
        "axial_stiffness": section.axial_stiffness,
        "buckling_load": member.buckling,
        "yield_load": member.first_yield,
        **({} if member.lateral is None else {"lateral_buckling_load": member.lateral}),
        "capacity": reliability.capacity,
        "required_capacity": reliability.required_capacity,
        "safety_factor": reliability.capacity / reliability.mean,
        "reliability": reliability.probability,
        "failure_probability": reliability.failure_probability,
        "reliability_index": reliability.index,
        "slenderness": member.slenderness,
        **_at_capacity(member, analysis.built),
    }


ARCH_RESPONSES = (
    Response("thrust", Text("Thrust at capacity", "Распор в предельном состоянии"), dim.FORCE),
    Response(
        "deflection",
        Text("Crown deflection at capacity", "Прогиб в замке в предельном состоянии"),
        dim.LENGTH,
        headline=True,
    ),
)
SWAY = Response("sway", Text("Sway at capacity", "Смещение ригеля в предельном состоянии"), dim.LENGTH)


def _at_capacity(member: MemberAnalysis, built: AsBuilt | None) -> dict[str, Array]:
    if not isinstance(member, ArchAnalysis):
        return {"sway": np.abs(built.state.shift_x[:, 0, -1])} if built else {}
    if not built:
        return {"thrust": member.thrust, "deflection": member.deflection}
    return {"thrust": -built.state.axial[:, 0, -1], "deflection": -built.state.shift_y[:, 0, -1]}
