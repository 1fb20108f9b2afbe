"""The steps to the cracking moment."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from leanstruct.codes.sp63.crack_analysis import Cracks
from leanstruct.codes.sp63.materials import ConcreteValues, Materials
from leanstruct.core import Text, Values
from leanstruct.core.calculation import Cell, Grid, Item, Step, Term
from leanstruct.core.dimensions import AREA, FORCE, INERTIA, LENGTH, MOMENT, SECTION_MODULUS, STRESS
from leanstruct.mechanics.deformation.cracking import transformed
from leanstruct.problems.concrete.sheet.equilibrium import CONCRETE, equilibrium_grid, row_name
from leanstruct.problems.concrete.sp164.inputs import PEAK
from leanstruct.problems.concrete.sp164.sheet import elastic_limit
from leanstruct.problems.concrete.sp164.sources import sp63

CRACKING_MOMENT = Text("Cracking moment", "Момент образования трещин")
_TENSION = Text(
    "Before it cracks the concrete takes tension: it is elastic to 0.6 R_{bt,n} at ε_{bt1}, reaches R_{bt,n} at "
    "ε_{bt0}, and cracks at ε_{bt2}.",
    "До образования трещин бетон работает на растяжение: упруго до 0,6 R_{bt,n} при ε_{bt1}, далее до R_{bt,n} при "
    "ε_{bt0}; трещина образуется при ε_{bt2}.",
)
_BY_AXIAL = Text("The axial force alone cracks the section.", "Трещины образуются уже от одной продольной силы.")
_CRUSHES = Text(
    "Under this axial force the concrete crushes before it cracks.",
    "При этой продольной силе бетон разрушается раньше, чем образуются трещины.",
)


def diagram_items(values: Values, concrete: ConcreteValues) -> Iterator[Item]:
    if not concrete.two_lines:
        yield elastic_limit(concrete, Term("R_{b,n}", concrete.normative_strength, STRESS))
    if values.option("cracks.method") != "section-modulus":
        yield _TENSION
        yield elastic_limit(concrete, Term("R_{bt,n}", concrete.tensile_strength, STRESS), "ε_{bt1}")
        yield Step(PEAK, Term("ε_{bt0}", concrete.tensile_peak_strain), source=sp63("6.1"))


def cracking_items(values: Values, materials: Materials, cracks: Cracks) -> Iterator[Item]:
    onset, result = cracks.onset, Term("M_{crc}", cracks.onset.moment, MOMENT)
    if np.isinf(onset.moment):
        yield _CRUSHES
        return
    if values.option("cracks.method") == "section-modulus":
        yield from _by_section_modulus(materials, cracks, result)
    else:
        whole = replace(materials.service_section(tension=True), composite=cracks.section.composite)
        title = Text("Equilibrium just before cracking", "Равновесие перед образованием трещин")
        yield equilibrium_grid(title, whole, onset.plane)
        yield Step(CRACKING_MOMENT, result, "Σ M" if onset.moment.item() else "", source=sp63("8.2.14"))
    if onset.moment.item() == 0:
        yield _BY_AXIAL


def _by_section_modulus(materials: Materials, cracks: Cracks, result: Term) -> Iterator[Item]:
    section, onset, modulus = cracks.section, cracks.onset, materials.concrete.modulus
    whole, source = transformed(section, modulus), sp63("8.2.11")
    parts = [(CONCRETE, piece.area, piece.middle, piece.area * piece.depth**2 / 12) for piece in section.pieces]
    parts += [
        (row_name(number), row.area * row.modulus / modulus, row.geometry.height, np.zeros(1))
        for number, row in enumerate(materials.bars, 1)
        if row.area > 0
    ]
    rows: list[list[Cell]] = [
        [name, Term("", area, AREA), Term("", y, LENGTH), Term("", own, INERTIA)] for name, area, y, own in parts
    ]
    title = Text(
        "The transformed section, with the bars as A_s E_s/E_b", "Приведённое сечение; арматура — как A_s E_s/E_b"
    )
    yield Grid(title, [*map(Text, ("", "A", "y", "I_0"))], rows)
    area, centroid = Term("A_{red}", whole.area, AREA), Term("y_{red}", whole.centroid, LENGTH)
    inertia, face = Term("I_{red}", whole.inertia, INERTIA), section.face(onset.top)
    yield Step(Text("Its area", "Его площадь"), area, "Σ A")
    yield Step(Text("Its centroid", "Его центр тяжести"), centroid, "Σ A y / A_{red}")
    yield Step(Text("Its moment of inertia", "Его момент инерции"), inertia, "Σ (I_0 + A (y − y_{red})²)")
    resistance = Term("W_{red}", whole.section_modulus(face), SECTION_MODULUS)
    terms = [inertia, Term("y_t", np.abs(face - whole.centroid), LENGTH)]
    yield Step(
        Text("Its modulus for the stretched face", "Момент сопротивления для растянутой грани"),
        resistance,
        "I_{red} / y_t",
        terms,
    )
    terms = [resistance, Term("R_{bt,n}", materials.concrete.tensile_strength, STRESS)]
    formula = "1.3 R_{bt,n} W_{red}"
    if onset.forces.axial.item():
        formula = "W_{red} (1.3 R_{bt,n} + N / A_{red}) − N (y_c − y_{red})"
        terms += [area, Term("N", onset.forces.axial, FORCE), Term("y_c", section.centroid, LENGTH), centroid]
    if onset.moment.item():
        yield Step(CRACKING_MOMENT, result, "−" * onset.top.item() + formula, terms, source=source)
    else:
        yield Step(CRACKING_MOMENT, result, source=source)
