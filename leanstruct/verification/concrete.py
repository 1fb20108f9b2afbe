"""Concrete sections: other programs, worked examples to SP 63, and example 16.3 of ACI 440.2R-17."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from leanstruct.core import Evaluation, Text
from leanstruct.core.dimensions import CURVATURE, FOOT, INCH, KIP, LENGTH, MOMENT, NUMBER, STRESS
from leanstruct.core.problem import Document
from leanstruct.jobs.load import load
from leanstruct.verification.comparison import Comparison, Erratum

PEERS = Text("structuralcodes 0.7.2 and OpenSees", "structuralcodes 0.7.2 и OpenSees")
GUIDE = Text("Krakovsky's guide to SP 63, as quoted by OpenCS", "Пособие Краковского к СП 63, в изложении OpenCS")
MANUAL = Text("Manual to SP 63, example 47", "Пособие к СП 63, пример 47")
ACI = Text("ACI 440.2R-17, example 16.3", "ACI 440.2R-17, пример 16.3")

ACI_EXAMPLE: Document = {
    "problem": "rc-strengthening",
    "code": "aci440",
    "section": {"width": "12 in", "depth": "24 in"},
    "concrete": {"strength": "5000 psi"},
    "bars": [{"face": "bottom", "area": "3 in^2", "offset": "2.5 in", "strength": "60 ksi", "modulus": "29000 ksi"}],
    "composite": {"fibre": "carbon", "form": "laminate", "exposure": "indoor", "layers": 2, "width": "12 in"}
    | {"thickness": "0.04 in", "strength": "90 ksi", "modulus": "5360 ksi", "rupture_strain": 0.015},
    "forces": {
        key: {"M": f"{moment} kip*ft"}
        for key, moment in (("existing", 72), ("dead", 72), ("live", 130), ("design", 294.4))
    },
}


def comparisons() -> Iterator[Comparison]:
    yield from _capacities()
    yield from _curvatures()
    yield _crack_width()
    yield from _aci_example()


def evaluated(document: Document) -> Evaluation[Any]:
    study = load(document)
    with np.errstate(all="ignore"):
        return study.problem.evaluate(study.values(np.zeros((1, 0))))


def _rectangle(width: int, depth: int, concrete: Document, bars: list[Document], **tables: Any) -> Evaluation[Any]:
    sheet = {"fibre": "carbon", "form": "sheet", "modulus": "230 GPa", "design_strength": "1840 MPa"}
    composite = sheet | {"thickness": "1 mm", "layers": 0, "width": "100 mm"} | tables.get("composite", {})
    forces = {"existing": {"M": "0 kN*m"}, "design": {"M": "100 kN*m"}} | tables.get("forces", {})
    section = {"width": f"{width} mm", "depth": f"{depth} mm"}
    parts = {"section": section, "concrete": concrete, "bars": bars, "composite": composite, "forces": forces}
    return evaluated({"problem": "rc-strengthening", **parts})


def _row(height: float, strength: int, **size: object) -> Document:
    both = dict.fromkeys(("strength", "compressive_strength"), f"{strength} MPa")
    return {"class": "A500", "face": "bottom", "offset": f"{height} mm", **both, **size}


def _capacities() -> Iterator[Comparison]:
    bars = [_row(50, 435, count=3, diameter="20 mm"), _row(550, 435, count=2, diameter="12 mm")]
    for name, area, limit, initial, moment in (
        (Text("bare", "без усиления"), 0, 0.008, 0, 208.252),
        (Text("83.5 mm² of composite", "83,5 мм² композита"), 83.5, 0.008, 0, 284.012),
        (Text("83.5 mm², initial strain 0.001", "83,5 мм², начальная деформация 0,001"), 83.5, 0.008, 0.001, 284.776),
        (Text("400 mm², the concrete crushes", "400 мм², разрушается бетон"), 400, 0.012, 0.001, 434.184),
    ):
        composite = {"layers": 2, "width": f"{area / 2} mm", "design_strength": f"{230 * limit} GPa"}
        found = _rectangle(300, 600, {"class": "B25"}, bars, composite=composite | {"initial_strain": initial})
        ours = found.responses["ultimate_moment"].item()
        yield Comparison(
            PEERS,
            Text("Ultimate moment, {name}", "Предельный момент, {name}").format(name=name),
            moment * 1e3,
            ours,
            MOMENT,
            tolerance=1e-5,
        )


def _curvatures() -> Iterator[Comparison]:
    beam = [_row(y, 350, area=f"{area} mm^2") for y, area in ((40, 1140), (200, 226), (400, 226), (560, 339))]
    tie = [_row(y, 435, area="981.5 mm^2") for y in (40, 260)]
    for name, size, strength, bars, forces, curvature in (
        (Text("IV.B.2.2, bending", "IV.B.2.2, изгиб"), (300, 600), 7.65, beam, {"M": "200 kN*m"}, 0.005941),
        (
            Text("IV.E.2.1, with tension", "IV.E.2.1, с растяжением"),
            (500, 300),
            13.05,
            tie,
            {"N": "-97 kN", "M": "80 kN*m"},
            0.011903,
        ),
    ):
        concrete = {"class": "B15", "diagram": "two-line", "strength": f"{strength} MPa"}
        plane = _rectangle(*size, concrete, bars, forces={"existing": forces}).working.section.bonding.plane
        yield Comparison(
            GUIDE,
            Text("Curvature, {name}", "Кривизна, {name}").format(name=name),
            curvature,
            plane.curvature.item(),
            CURVATURE,
            tolerance=0.005,
        )


def _crack_width() -> Comparison:
    bars = [{"class": "A400", "face": "bottom", "count": 6, "diameter": "14 mm", "offset": "42 mm"}]
    forces = {"service": {"M": "60 kN*m"}, "sustained": {"M": "50 kN*m"}}
    ours = _rectangle(1150, 300, {"class": "B15"}, bars, forces=forces).responses["crack_width_long"].item()
    cause = Text(
        "The manual takes the cracking moment from the older 1.75 W; OpenCS's deformation model gives this width",
        "В пособии момент образования трещин найден по прежнему правилу 1,75 W; такую ширину даёт "
        "деформационная модель OpenCS",
    )
    erratum = Erratum(0.132e-3, cause)
    return Comparison(
        MANUAL,
        Text("Long-term crack width", "Ширина продолжительного раскрытия трещин"),
        0.155e-3,
        ours,
        LENGTH,
        tolerance=0.01,
        erratum=erratum,
    )


def _aci_example() -> Iterator[Comparison]:
    """The guide rounds to three digits, hence the tolerance."""
    constants = Erratum(
        85 * KIP * FOOT / 1.02,
        Text(
            "The guide's SI debonding constant is 2 % below its inch-pound one",
            "В руководстве постоянная отслоения в единицах СИ на 2 % меньше, чем в дюймах и фунтах",
        ),
    )
    responses = evaluated(ACI_EXAMPLE).responses
    for quantity, name, published, dimension in (
        (Text("Initial strain", "Начальная деформация"), "initial_strain", 0.00061, NUMBER),
        (Text("Depth of the neutral axis", "Высота сжатой зоны"), "compression_depth", 5.17 * INCH, LENGTH),
        (Text("Moment of the bars, Mns", "Момент от арматуры, Mns"), "steel_moment", 292 * KIP * FOOT, MOMENT),
        (Text("Moment of the composite, Mnf", "Момент от композита, Mnf"), "composite_moment", 85 * KIP * FOOT, MOMENT),
        (
            Text("φMn from its Mns and Mnf", "φMn по Mns и Mnf из примера"),
            "ultimate_moment",
            0.9 * (292 + 0.85 * 85) * KIP * FOOT,
            MOMENT,
        ),
        (
            Text("Stress of the bars in service", "Напряжение в арматуре при эксплуатации"),
            "service_steel_stress",
            40.4 * KIP / INCH**2,
            STRESS,
        ),
        (Text("Bare φMn", "φMn без усиления"), "unstrengthened_moment", 266 * KIP * FOOT, MOMENT),
    ):
        erratum = constants if name == "composite_moment" else None
        yield Comparison(ACI, quantity, published, responses[name].item(), dimension, tolerance=0.01, erratum=erratum)
