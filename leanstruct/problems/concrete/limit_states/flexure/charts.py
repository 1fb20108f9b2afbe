"""The strains and stresses of the section, its N–M diagram, and its capacity against the composite's width."""

from collections.abc import Sequence

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.core.dimensions import FORCE, LENGTH, MOMENT, STRESS
from leanstruct.core.figures import Axis, Chart, Curve, Ink
from leanstruct.mechanics.deformation.capacity import interaction_curve
from leanstruct.mechanics.deformation.section import Forces, Plane, Section
from leanstruct.problems.concrete.analysis import StrengthenedSection

Stage = tuple[Text, Section, Plane, Ink]
"""Its name, and the section with the diagrams that the plane was found with."""
_STRESS = Axis(Text("Stress", "Напряжение"), STRESS)
_HEIGHT = Axis(Text("Height", "Высота"), LENGTH)


def strain_chart(stages: Sequence[Stage]) -> Chart:
    curves = []
    for name, section, plane, ink in stages:
        faces = np.array([0.0, section.depth.item()])
        curves.append(Curve(name, np.array([0, *plane.at(faces), 0]), faces.repeat(2), ink, "area"))
    strain = Axis(Text("Strain, tension positive", "Деформация, растяжение со знаком плюс"))
    return Chart(Text("Strains", "Деформации"), strain, _HEIGHT, curves)


def concrete_stress_chart(stages: Sequence[Stage]) -> Chart:
    curves = []
    for name, section, plane, ink in stages:
        heights = np.linspace(0, section.depth.item(), 241)
        stress = section.concrete.stress(plane.at(heights))
        curves.append(Curve(name, np.pad(stress, 1), np.pad(heights, 1, "edge"), ink, "area"))
    return Chart(Text("Stresses in the concrete", "Напряжения в бетоне"), _STRESS, _HEIGHT, curves)


def layer_stress_chart(stages: Sequence[Stage]) -> Chart:
    curves = []
    for name, section, plane, ink in stages:
        layers = [layer for layer in section.layers if layer.area.item() > 0]
        heights = np.concatenate([layer.height for layer in layers])
        stresses = np.concatenate([layer.stress(plane.at(layer.height)) for layer in layers])
        curves += [Curve(None, np.array([0, x]), np.array([y, y]), ink) for x, y in zip(stresses, heights, strict=True)]
        curves.append(Curve(name, stresses, heights, ink, "points"))
    curves.append(Curve(None, np.zeros(2), np.array([0, stages[0][1].depth.item()]), "guide"))
    title = Text("Stresses in the bars and the composite", "Напряжения в арматуре и композите")
    return Chart(title, _STRESS, _HEIGHT, curves)


def interaction_chart(member: StrengthenedSection, design: Forces, existing: Forces) -> Chart:
    def curve(name: Text, forces: Forces, ink: Ink, points: bool = False) -> Curve:
        moment, axial = np.broadcast_arrays(forces.moment, forces.axial)
        return Curve(name, moment.ravel(), axial.ravel(), ink, "points" if points else "line")

    curves = [curve(Text("Bare", "До усиления"), interaction_curve(member.bare), "compare")]
    if member.composite.present.item():
        curves.append(curve(Text("Strengthened", "После усиления"), interaction_curve(member.section), "result"))
        curves.append(curve(Text("At bonding", "При наклейке"), existing, "metal", points=True))
    curves.append(curve(Text("Design forces", "Расчётные усилия"), design, "load", points=True))
    axial = Axis(Text("N, compression positive", "N, сжатие со знаком плюс"), FORCE)
    return Chart(Text("N–M diagram", "Диаграмма N–M"), Axis(Text("M"), MOMENT), axial, curves)


def width_chart(widths: Array, moments: Array, width: Array, moment: Array, demand: Array) -> Chart:
    """The capacity for other widths of the same layers. The first width is zero, where the capacity jumps."""
    curves = [
        Curve(Text("Strengthened", "После усиления"), widths[1:], moments[1:]),
        Curve(Text("Bare", "До усиления"), widths[[0, -1]], moments[[0, 0]], "compare"),
        Curve(Text("Design moment", "Расчётный момент"), widths[[0, -1]], demand.repeat(2), "limit"),
        Curve(Text("This design", "Принято"), width, moment, "load", "points"),
    ]
    title = Text("Capacity against the width of composite", "Несущая способность и ширина композита")
    return Chart(title, Axis(Text("Width", "Ширина"), LENGTH), Axis(Text("φMn"), MOMENT), curves)
