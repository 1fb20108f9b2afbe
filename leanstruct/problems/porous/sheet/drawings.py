"""The drawings that the frame and the arch share."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from leanstruct.constraints.reliability import Reliability
from leanstruct.core import Array, Evaluation, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.dimensions import Dimension
from leanstruct.core.figures import Axis, Chart, Curve, Drawing, Label, Line, Measure, Polygon, Shape
from leanstruct.mechanics.first_passage import reliability_index
from leanstruct.mechanics.porous.modulus import ModulusLaw
from leanstruct.mechanics.porous.porosity import Profile
from leanstruct.problems.porous.analysis import PorousAnalysis
from leanstruct.problems.porous.reading import highest_porosity

LAYERS = 7
"""Shades on each side of the middle, for a smooth law."""


def shade_of(porosity: float) -> float:
    return max(1 - 1.8 * porosity, 0.05)


def section_drawing(width: Array, depth: Array, profile: Profile, below: Profile | None = None) -> Drawing:
    """`below` is the lower half, if that differs from the upper."""
    half, top = width.item() / 2, depth.item() / 2
    edges = profile.positions[0] if profile.stepped else np.linspace(0, 1, LAYERS + 1)
    shapes: list[Shape] = []
    for side, own in ((1, profile), (-1, below or profile)):
        porosities = own.at((edges[:-1] + edges[1:]) / 2).tolist()
        for (inner, outer), porosity in zip(pairwise((side * top * edges).tolist()), porosities, strict=True):
            layer = [(-half, inner), (half, inner), (half, outer), (-half, outer)]
            shapes.append(Polygon(layer, "metal", shade_of(porosity), False))
    corners = [(-half, -top), (half, -top), (half, top), (-half, top)]
    shapes += [
        Line([*corners, corners[0]]),
        Measure(corners[0], corners[1], "below"),
        Measure(corners[0], corners[3], "left"),
    ]
    shapes.append(Label((half, 0), Text("P ="), "right", profile.at(np.zeros(1)).item()))
    return Drawing(Text("Section: paler is more porous", "Сечение: чем светлее, тем больше пор"), shapes)


def depth_charts(analysis: PorousAnalysis) -> list[Chart]:
    return profile_charts(analysis.section.depth, analysis.law, analysis.profile)


def profile_charts(depth: Array, law: ModulusLaw, profile: Profile, below: Profile | None = None) -> list[Chart]:
    """The porosity and the modulus over the depth. `below` is the lower half, if that differs from the upper."""
    shares = np.linspace(-1, 1, 401)
    heights = shares * depth.item() / 2
    porosity = np.where(shares < 0, (below or profile).at(np.abs(shares)), profile.at(np.abs(shares)))
    height = Axis(Text("Height y", "Координата y"), dim.LENGTH)

    def chart(title: Text, axis: Axis, across: Array) -> Chart:
        area = Curve(None, np.r_[0, across, 0], np.r_[heights[0], heights, heights[-1]], kind="area")
        return Chart(title, axis, height, [area])

    return [
        chart(
            Text("Porosity over the depth", "Пористость по высоте"), Axis(Text("Porosity P", "Пористость P")), porosity
        ),
        chart(
            Text("Modulus over the depth", "Модуль по высоте"),
            Axis(Text("Modulus E", "Модуль упругости E"), dim.MODULUS),
            law(porosity[None])[0],
        ),
    ]


def reliability_charts(
    values: Values, analysis: PorousAnalysis, evaluate: Callable[[Values], Evaluation]
) -> list[Chart]:
    """The same design at other porosities; none for bands, which have no single P0."""
    if "porosity.p0" not in values:
        return []
    p0, found = values["porosity.p0"], analysis.reliability
    porosities = np.linspace(0, max(highest_porosity(values), p0.item()), 101)
    with np.errstate(all="ignore"):
        indices = evaluate(values.replacing({"porosity.p0": porosities})).responses["reliability_index"]
    norm = reliability_index(found.required_margin, found.crossings).item()
    # Below the norm the index plunges by thousands, which would flatten all the rest.
    floor = min(norm, 0) - 6
    here, below = Text("this design", "этот вариант"), Text("this design, off the scale", "этот вариант, ниже шкалы")
    shown = indices >= floor
    curves = [
        Curve(Text("same sizes", "те же размеры"), porosities[shown], indices[shown]),
        Curve(Text("norm", "норма"), porosities[[0, -1]], np.full(2, norm), "limit"),
        Curve(here if found.index >= floor else below, p0, np.maximum(found.index, floor), "load", "points"),
    ]
    title = Text("Reliability against P_0", "Надёжность в зависимости от P_0")
    return [Chart(title, Axis(Text("P_0")), Axis(Text("Reliability index", "Индекс надёжности")), curves, wide=True)]


def path_chart(what: Text, moved: Array, loads: Array, load: Dimension, found: Reliability, event: Text) -> Chart:
    across = np.array([moved.min(), moved.max()])
    curves = [
        Curve(Text("loading path", "путь нагружения"), moved, loads),
        Curve(
            Text("required capacity", "требуемая несущая способность"),
            across,
            np.repeat(found.required_capacity, 2),
            "limit",
        ),
        Curve(Text("mean load", "средняя нагрузка"), across, np.repeat(found.mean, 2), "guide"),
        Curve(event, moved[-1:], loads[-1:], "load", "points"),
    ]
    axes = (
        Axis(what, dim.LENGTH),
        Axis(Text("Load", "Нагрузка"), load),
    )
    return Chart(Text("Load path", "Диаграмма нагружения"), *axes, curves)
