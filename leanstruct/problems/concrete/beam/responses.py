"""What is reported of a whole beam."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from leanstruct.core import Array, Response, Text, Values
from leanstruct.core.dimensions import COUNT, FORCE, LENGTH, MOMENT, SHARE, SPAN
from leanstruct.core.subproblem import Combination
from leanstruct.mechanics.deformation.diagrams import ZERO
from leanstruct.objectives.composite import AREA_RESPONSE, VOLUME_RESPONSE
from leanstruct.objectives.material import COST_RESPONSE
from leanstruct.problems.concrete.beam.analysis import MemberAnalysis
from leanstruct.problems.concrete.beam.capacity.deflection import DEFLECTION
from leanstruct.problems.concrete.beam.capacity.sections import SECTION_RESPONSES
from leanstruct.problems.concrete.beam.given.inputs import ZONE_KEYS
from leanstruct.problems.concrete.beam.given.zones import Zone
from leanstruct.problems.concrete.beam.laying.layout import BillLine
from leanstruct.problems.concrete.beam.rules.member_code import MemberCode
from leanstruct.problems.concrete.limit_states.shear.wraps import WRAP_SHEAR
from leanstruct.problems.concrete.products.grooved import price_of

_FROM_SECTIONS = (*SECTION_RESPONSES, "ultimate_moment")
AMOUNTS: dict[str, Combination] = dict.fromkeys(("cost", "composite_volume", "composite_area"), "sum")
_OWN = (
    replace(COST_RESPONSE, headline=True),
    replace(VOLUME_RESPONSE, headline=True, amount_of=("composite", "anchorage", "composite_volume", "composite_area")),
    replace(
        AREA_RESPONSE,
        label=Text("Area of composite, summed over the zones", "Площадь композита, сумма по участкам"),
        headline=False,
        amount_of=("composite_area",),
    ),
    Response("sagging_moment", Text("Greatest sagging moment", "Наибольший пролётный момент"), MOMENT, headline=True),
    Response("hogging_moment", Text("Greatest hogging moment", "Наибольший опорный момент"), MOMENT),
    Response("shear_force", Text("Greatest shear force", "Наибольшая поперечная сила"), FORCE, headline=True),
    Response("deflection", DEFLECTION, LENGTH, headline=True),
    Response(
        "uplift",
        Text("Greatest uplift at a support", "Наибольшая отрывающая сила на опоре"),
        FORCE,
        amount_of=("uplift",),
    ),
)
REDISTRIBUTION = Response(
    "redistribution",
    Text("Greatest share by which a support's moment is lowered", "Наибольшее снижение опорного момента"),
    SHARE,
)
WRAP_RESPONSES = (
    WRAP_SHEAR,
    Response(
        "wrap_strips",
        Text("Number of wraps", "Число хомутов из композита"),
        COUNT,
        amount_of=("wraps", "wrap_shear", "wrap_strips", "wrapped_length"),
    ),
    Response("wrapped_length", Text("Length of beam that is wrapped", "Длина участков с хомутами"), SPAN),
)
_OF_A_ZONE = {
    "start": (Text("{zone}: start of the composite", "{zone}: начало композита"), SPAN),
    "length": (Text("{zone}: length of the composite", "{zone}: длина композита"), SPAN),
    "clamps": (Text("{zone}: clamps", "{zone}: обжимных хомутов"), COUNT),
}


def member_responses(code: MemberCode) -> list[Response]:
    """Without those of each zone."""
    of_sections = {
        r.name: r for state in code.sections.limit_states for r in state.responses if r.name in _FROM_SECTIONS
    }
    moment = of_sections["ultimate_moment"]
    label = Text("{moment} at the critical section", "{moment} в опасном сечении").format(moment=moment.label)
    of_sections[moment.name] = replace(moment, label=label)
    return [
        *_OWN,
        *(limit.response for limit in code.deflection_limits),
        REDISTRIBUTION,
        *of_sections.values(),
        *WRAP_RESPONSES,
    ]


def zone_responses(zone: Zone, alone: bool = False) -> list[Response]:
    """They are of the layer on the concrete, and zero in a zone that stays bare. If `alone`, it has no table."""
    start, length, clamps = (
        Response(f"{zone.name}_{key}", words.format(zone=zone.label), kind) for key, (words, kind) in _OF_A_ZONE.items()
    )
    inputs = [f"composite.{key}" for key in ZONE_KEYS] if alone else []
    described = (f"zones.{zone.name}", *inputs, start.name, length.name, clamps.name)
    return [start, replace(length, amount_of=described), replace(clamps, amount_of=(clamps.name,))]


def is_priced(values: Values) -> bool:
    """Only if every product that a design could use has a price."""
    tables = [values.table(key) for key in ("composite", "wraps") if f"{key}.modulus" in values]
    return all(price_of(product) is not None for product in (*values.rows("composite.products"), *tables))


def amounts(values: Values, lines: Iterable[BillLine], area: Array = ZERO) -> dict[str, Array]:
    used = [quantity for _, quantity in lines]
    found = {"composite_volume": sum((part.volume for part in used), ZERO), "composite_area": area}
    return found | (
        {"cost": sum((part.cost for part in used if part.cost is not None), ZERO)} if is_priced(values) else {}
    )


def respond(values: Values, analysis: MemberAnalysis) -> dict[str, Array]:
    member, beam, shear = analysis.beams.member, analysis.beam, analysis.shear
    sagging, hogging = np.maximum(member.axis_moments["design"].max(axis=1), 0)[:, beam]
    area = sum((zone.present * zone.composite.area for zone in analysis.zones), ZERO)
    found = amounts(values, analysis.layout.bill(), area) | _of_sections(analysis)
    found |= {
        "sagging_moment": sagging,
        "hogging_moment": hogging,
        "shear_force": member.design_shear.max(axis=0)[beam],
    }
    found |= {name: table.max(axis=0) + 0.0 for name, table in analysis.deflections.items()}
    found["uplift"] = analysis.beams.uplift.force[beam]
    if member.hinges:
        found[REDISTRIBUTION.name] = member.hinges.shed.max(axis=0)[beam]
    if shear.laid and shear.runs:
        found |= {
            "wrap_shear": shear.laid[0].shear.max(axis=(0, 1)),
            "wrap_strips": analysis.layout.wrap_count,
            "wrapped_length": shear.runs.lengths.sum(axis=(0, 1, 2)),
        }
    for design in (design for design in analysis.zones if design.zone.number):
        outward = np.where(design.present, design.strips.first_ends, 0.0)
        own = (0.0 - outward[0], outward.sum(axis=0), design.clamped.sum(axis=0).astype(float))
        found |= {response.name: numbers for response, numbers in zip(zone_responses(design.zone), own, strict=True)}
    return found


def _of_sections(analysis: MemberAnalysis) -> dict[str, Array]:
    declared = {r.name for state in analysis.beams.code.sections.limit_states for r in state.responses}
    declared -= set() if "fire" in analysis.beams.member.moments else {"fire_load_factor"}
    found = {
        name: np.full(1, np.inf if how == "min" else 0.0) for name, how in SECTION_RESPONSES.items() if name in declared
    }
    moment = ZERO
    for own in (design.responses for design in analysis.zones if design.responses):
        moment = np.where(own["load_factor"] < found["load_factor"] * (1 - 1e-9), own["ultimate_moment"], moment)
        found = {
            name: (np.minimum if SECTION_RESPONSES[name] == "min" else np.maximum)(found[name], own[name])
            for name in found
        }
    return found | {"ultimate_moment": moment}
