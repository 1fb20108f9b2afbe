"""The section of a column to scale, and its N–M diagrams."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.core.dimensions import FORCE, LENGTH, MOMENT
from leanstruct.core.figures import Axis, Chart, Circle, Curve, Drawing, Label, Measure, Polygon, Shape
from leanstruct.mechanics.deformation.section import Forces
from leanstruct.problems.concrete.column.aci318 import AciWrapped
from leanstruct.problems.concrete.column.column_code import Strength
from leanstruct.problems.concrete.column.inputs import PLANES
from leanstruct.problems.concrete.column.layout import ColumnWraps
from leanstruct.problems.concrete.column.rating import Resistance
from leanstruct.problems.concrete.column.reading import Column
from leanstruct.problems.concrete.column.sheet.sentences import counted_layers


def _rounded(width: float, depth: float, radius: float, beyond: float = 0.0) -> Array:
    """Return the points of a rectangle with rounded corners, set out by `beyond`. Shape (points, 2)."""
    centres = (width - radius, depth - radius), (radius, depth - radius), (radius, radius), (width - radius, radius)
    angles = [np.linspace(quarter, quarter + 1, 19) * np.pi / 2 for quarter in range(4)]
    arcs = [np.column_stack([np.cos(own), np.sin(own)]) * (radius + beyond) for own in angles]
    return np.vstack([arc + centre for arc, centre in zip(arcs, centres, strict=True)])


def section_drawing(column: Column, wraps: ColumnWraps, annotated: bool = False) -> Drawing:
    width, depth, present = column.width.item(), column.depth.item(), wraps.present.item()
    radius = depth / 2 if wraps.corner_radius is None else wraps.corner_radius.item() * present
    shapes: list[Shape] = []
    # To scale the wraps would be thinner than a line.
    shown = 0.018 * max(width, depth)
    if present:
        shapes.append(Polygon(_rounded(width, depth, radius, shown), "composite"))
    shapes.append(Polygon(_rounded(width, depth, radius), "concrete"))
    for group in column.groups:
        shapes += [Circle((x.item(), y.item()), group.row["diameter"].item() / 2) for x, y in group.places]
    shapes.append(Measure((0, 0), (width, 0), "below"))
    if not column.circular:
        shapes.append(Measure((0, 0), (0, depth), "left"))
    if present:
        shapes.append(Label((width + shown, depth / 2), counted_layers(wraps.layers.item()), "right"))
    if present and not column.circular:
        shapes.append(Label((width + shown, depth - radius), Text("r ="), "right", radius, LENGTH))
    return Drawing(Text("Section", "Сечение"), shapes, large=annotated)


def interaction_charts(column: Column, wraps: ColumnWraps, strength: Strength) -> Iterator[Chart]:
    """Yield the design diagram of each plane, with every combination at its magnified moment."""
    gains = wraps.present.item() and not reduce(np.logical_or, strength.gain.barriers.values()).all()
    for plane, bending in enumerate(strength.after.bending):
        axial, moment = (part.ravel() for part in np.broadcast_arrays(bending.axial, bending.moment))
        reach = np.pi if (axial < 0).any() else np.pi / 2
        start = -reach if plane == 0 and not column.circular and (moment < 0).any() else 0
        angles = np.linspace(start, reach, 721)
        rays = Forces(np.cos(angles), np.round(np.sin(angles), 12) * column.planes[plane].depth / 4)
        bare = _along(strength.bare, plane, rays)
        curves = [Curve(Text("Bare", "До усиления"), rays.moment / bare, rays.axial / bare, "compare")]
        if gains:
            wrapped = np.minimum(_along(strength.wrapped, plane, rays), bare)
            label = Text("Wrapped", "В обойме")
            if not isinstance(strength.wrapped, AciWrapped):
                label = Text("Wrapped, for loads of small eccentricity", "В обойме, при малом эксцентриситете")
            curves.append(Curve(label, rays.moment / wrapped, rays.axial / wrapped))
        curves.append(Curve(Text("Design forces", "Расчётные усилия"), moment, axial, "load", "points"))
        title = Text("N–M diagram {plane}", "Диаграмма N–M {plane}").format(plane=PLANES[plane])
        if column.circular:
            turned = Text("N–M diagram, with the bars turned", "Диаграмма N–M при повёрнутых стержнях")
            title = turned if plane else Text("N–M diagram", "Диаграмма N–M")
        vertical = Axis(Text("N, compression positive", "N, сжатие со знаком плюс"), FORCE)
        yield Chart(title, Axis(Text("M"), MOMENT), vertical, curves)


def _along(resistance: Resistance, plane: int, rays: Forces) -> Array:
    return np.maximum(resistance.utilization(plane, rays), resistance.least_utilization(rays.axial))
