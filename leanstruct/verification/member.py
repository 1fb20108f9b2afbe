"""Whole beams: published checks of shear, wraps and deflection."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from leanstruct.core import Evaluation, Text
from leanstruct.core.dimensions import FOOT, FORCE, INCH, INERTIA, KIP, LENGTH, MOMENT, NUMBER
from leanstruct.core.problem import Document
from leanstruct.verification.comparison import Comparison, Erratum
from leanstruct.verification.concrete import ACI, ACI_EXAMPLE, GUIDE, evaluated

WRAPS = Text(
    "ACI 440.2R-17, example 16.6, from a third party's spreadsheet",
    "ACI 440.2R-17, пример 16.6, по сторонней электронной таблице",
)
SLAB = Text("Manual to SP 63, example 49, as quoted by OpenCS", "Пособие к СП 63, пример 49, в изложении OpenCS")
MCCORMAC = Text("McCormac's textbook, example 6.1", "Учебник Маккормака, пример 6.1")

_SHEET = {"fibre": "carbon", "form": "sheet", "strength": "550 ksi", "modulus": "33000 ksi", "thickness": "0.0065 in"}
_NO_COMPOSITE = _SHEET | {"exposure": "indoor", "layers": 0, "width": "0 mm"}


def comparisons() -> Iterator[Comparison]:
    yield from (*_inclined_sections(), *_wraps(), *_aci_beam(), *_slab(), *_aci_deflection())


def _uniform(case: str, value: str, **more: float) -> Document:
    return {"kind": "uniform", "case": case, "value": value, **more}


def _beam(length: str, loads: list[Document], **tables: Any) -> Evaluation[Any]:
    beam = {"length": length, "self_weight": False}
    return evaluated({"problem": "rc-beam", "beam": beam, "loads": loads, "composite": _NO_COMPOSITE} | tables)


def _inclined_sections() -> Iterator[Comparison]:
    """Q0 = 137.5 kN and q1 = 50 kN/m are those of a simple span of 5.5 m."""
    for intensity, utilization in ((133.6, 0.9994), (171.02, 0.903)):
        found = _beam(
            "5.5 m",
            [_uniform("dead", "50 kN/m", factor=1)],
            section={"width": "200 mm", "depth": "400 mm"},
            concrete={"class": "B20", "design_tensile_strength": "0.81 MPa"},
            factors={"gamma_b1": 1},
            bars=[{"class": "A400", "face": "bottom", "count": 3, "diameter": "25 mm", "offset": "40 mm"}],
            stirrups={"class": "A240", "area": f"{intensity * 100 / 170} mm^2", "spacing": "100 mm"},
        )
        ours = next(check.utilization.item() for check in found.checks if check.name == "shear")
        yield Comparison(
            GUIDE,
            Text(
                "Utilisation in shear, qsw = {intensity} kN/m",
                "Коэф. использования по поперечной силе, qsw = {intensity} кН/м",
            ).format(intensity=NUMBER.text(intensity, digits=5)),
            utilization,
            ours,
            tolerance=0.002,
        )


def _wraps() -> Iterator[Comparison]:
    """The guide's SI constants give up to 2 % more than its inch-pound ones."""
    layout = {"layers": 1, "width": "10 in", "spacing": "12 in", "height": "18 in"}
    wraps = _beam(
        "24 ft",
        [_uniform("dead", "1 klf")],
        code="aci440",
        section={"width": "12 in", "depth": "24 in"},
        concrete={"strength": "3000 psi"},
        bars=[{"face": "bottom", "area": "3 in^2", "offset": "2 in", "strength": "60 ksi"}],
        wraps=_SHEET | {"rupture_strain": 0.017} | layout,
    ).working.shear.wraps
    for quantity, published, ours, dimension in (
        (Text("Active bond length, Le", "Эффективная длина сцепления, Le"), 2.02 * INCH, wraps.bond.length, LENGTH),
        ("k1", 0.825, wraps.bond.concrete_factor, NUMBER),
        ("k2", 0.874, wraps.bond.scheme_factor, NUMBER),
        ("κv", 0.193, wraps.bond.share, NUMBER),
        (Text("Shear of the wraps, Vf", "Поперечная сила в хомутах из композита, Vf"), 17.82 * KIP, wraps.shear, FORCE),
    ):
        yield Comparison(WRAPS, quantity, published, ours.item(), dimension, tolerance=0.025)


def _aci_beam() -> Iterator[Comparison]:
    section = {key: part for key, part in ACI_EXAMPLE.items() if key not in ("problem", "forces")}
    found = _beam("24 ft", [_uniform("dead", "1 klf"), _uniform("live", "1.8 klf")], **section).responses
    yield Comparison(
        ACI,
        Text("Mu from the span and loads", "Mu по пролёту и нагрузкам"),
        294.4 * KIP * FOOT,
        found["sagging_moment"].item(),
        MOMENT,
        tolerance=0.005,
    )


def _slab() -> Iterator[Comparison]:
    analysis = _beam(
        "5.6 m",
        [_uniform("dead", f"{8 * 25.5 / 5.6**2} kN/m", factor=1.1)],
        section={"width": "1 m", "depth": "200 mm"},
        concrete={"class": "B15"},
        bars=[{"class": "A400", "face": "bottom", "area": "769 mm^2", "diameter": "14 mm", "offset": "27 mm"}],
        cracks={"method": "section-modulus"},
    ).working
    curvature = analysis.beams.deflection.curvatures.max()
    cracking = analysis.beams.faces[0].cracking_moment.min()
    yield Comparison(
        SLAB, Text("Cracking moment", "Момент образования трещин"), 10.24e3, cracking, MOMENT, tolerance=0.005
    )
    erratum = Erratum(
        33.3e-3,
        Text(
            "Formula 8.141 gives this from the manual's own data; its printed figure is 2 % lower",
            "Столько даёт формула (8.141) по данным самого пособия; напечатанное значение на 2 % меньше",
        ),
    )
    yield Comparison(
        SLAB,
        Text("Deflection, 5/48 L² κ", "Прогиб, 5/48 L² κ"),
        32.6e-3,
        5 / 48 * 5.6**2 * curvature,
        LENGTH,
        tolerance=0.005,
        erratum=erratum,
    )


def _aci_deflection() -> Iterator[Comparison]:
    """The book takes n = 9, and the rule of ACI 318-14."""
    modulus = 57 * math.sqrt(3000)
    analysis = _beam(
        "20 ft",
        [_uniform("dead", "1 klf"), _uniform("live", "0.7 klf")],
        code="aci440",
        factors={"edition": "2014"},
        section={"width": "12 in", "depth": "20 in"},
        concrete={"strength": "3 ksi", "modulus": f"{modulus} ksi"},
        bars=[
            {
                "face": "bottom",
                "area": "3 in^2",
                "offset": "3 in",
                "strength": "60 ksi",
                "modulus": f"{9 * modulus} ksi",
            }
        ],
    ).working
    bare, none = analysis.beams.deflection, np.zeros(1)
    stiffness = bare.stiffness(0)
    immediate = (bare.operator[0, 0] @ (bare.moments[0, 0, 0] * bare.flexibilities[0, 0])).max()
    for quantity, published, ours, dimension in (
        (
            Text("Cracked moment of inertia", "Момент инерции сечения с трещиной"),
            4067 * INCH**4,
            stiffness.cracked_inertia(none).max(),
            INERTIA,
        ),
        (
            Text("Effective moment of inertia", "Эффективный момент инерции"),
            4198 * INCH**4,
            stiffness.inertia(none).max(),
            INERTIA,
        ),
        (Text("Immediate deflection", "Кратковременный прогиб"), 0.462 * INCH, immediate, LENGTH),
    ):
        yield Comparison(MCCORMAC, quantity, published, ours, dimension, tolerance=0.015)
