"""The structure with its loads, sizes and porosity, and what an analysis finds in it. All are of one design."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from leanstruct.core import Array, Indices, Text, Values
from leanstruct.core import dimensions as dim
from leanstruct.core.dimensions import Dimension
from leanstruct.core.figures import (
    Arrow,
    Axis,
    Chart,
    Circle,
    Curve,
    Drawing,
    Ink,
    Label,
    Line,
    Measure,
    Point,
    Polygon,
    Shape,
    Support,
)
from leanstruct.mechanics.arrays import Vectors
from leanstruct.mechanics.plane.statics import Loads
from leanstruct.problems.plane.analysis import PlaneAnalysis
from leanstruct.problems.plane.reading import combination_names, read_loads, read_places
from leanstruct.problems.plane.sections import Rectangle, Sections, along_member
from leanstruct.problems.plane.structure.scheme import HOLDS, Scheme, read_scheme
from leanstruct.problems.porous.reading import law_of
from leanstruct.problems.porous.sheet.drawings import profile_charts, shade_of

Side = Literal["above", "below", "left", "right"]
FEW, MANY = 14, 40
"""Up to the first number of members or nodes each gets a label, and beyond the second a drawing takes a whole row."""
SWING = 0.09
"""The greatest ordinate of a diagram or of a displaced shape, as a share of the structure's size."""
MOST_LABELS, MOST_PEAKS = 6, 4
MOST_PROFILES = 4
SKETCH = "structure"
STRUCTURE = Text("The structure: paler is more porous", "Конструкция: чем светлее, тем больше пор")
_INKS: Sequence[Ink] = ("result", "load", "composite", "compare")


def _point(place: Any) -> Point:
    return float(place.real), float(place.imag)


def _points(places: Any) -> Array:
    return np.column_stack([np.real(places), np.imag(places)])


def _side(direction: complex) -> Side:
    if abs(direction.imag) >= abs(direction.real):
        return "above" if direction.imag > 0 else "below"
    return "right" if direction.real > 0 else "left"


@dataclass(frozen=True)
class Skeleton:
    """The axes of one design's members, with its supports."""

    scheme: Scheme
    places: Vectors

    @classmethod
    def of(cls, values: Values) -> "Skeleton":
        scheme = read_scheme(values)
        return cls(scheme, read_places(values, scheme)[:, 0])

    @cached_property
    def size(self) -> float:
        return float(max(np.ptp(self.places.real), np.ptp(self.places.imag))) or 1.0

    @cached_property
    def starts(self) -> Vectors:
        return np.asarray(self.places[self.scheme.topology.nodes[0]])

    @cached_property
    def chords(self) -> Vectors:
        return np.asarray(self.places[self.scheme.topology.nodes[1]] - self.starts)

    @cached_property
    def normals(self) -> Vectors:
        """Unit vectors to the left of each member, which is the top of its section."""
        return 1j * self.chords / np.maximum(np.abs(self.chords), 1e-300)

    @property
    def swing(self) -> float:
        """The greatest ordinate of a diagram, in m, which keeps those of neighbouring members apart."""
        return min(SWING * self.size, 0.3 * float(np.median(np.abs(self.chords))))

    def along(self, shares: Array) -> Vectors:
        """The points at these shares of each member's length, with shape (shares, members)."""
        return self.starts + shares[:, None] * self.chords

    def axes(self, ink: Ink = "outline") -> list[Shape]:
        return [Line(_points(ends), ink) for ends in self.along(np.array([0.0, 1.0])).T]

    def supports(self) -> Iterator[Shape]:
        nodes = self.scheme.topology.nodes
        for number, node in enumerate(self.scheme.nodes):
            holds_x, holds_y, clamped = HOLDS[node.support]
            if not (holds_x or holds_y):
                continue
            # The ground lies on the side that the members leave free.
            inward = (-1j * self.normals * ((nodes[0] == number) * 1.0 - (nodes[1] == number))).sum()
            sideways = not holds_y or (clamped and holds_x and abs(inward.real) > 2 * abs(inward.imag))
            ground: Literal["below", "left", "right"] = (
                "below" if not sideways else "right" if inward.real < -0.1 else "left"
            )
            kind: Literal["fixed", "pinned", "roller"] = (
                "fixed" if clamped else "pinned" if holds_x and holds_y else "roller"
            )
            yield Support(_point(self.places[number]), kind, ground)

    def hinges(self) -> Iterator[Shape]:
        """A node at which all members are hinged gets one circle, and any other hinge lies a little into its member."""
        topology, radius = self.scheme.topology, min(0.009 * self.size, 0.1 * self.swing / 0.3)
        ring = radius * np.exp(2j * np.pi * np.arange(10) / 10)
        centres = list(self.places[~topology.turns])
        for end, member in zip(*np.nonzero(~topology.rigid & topology.turns[topology.nodes]), strict=True):
            centres.append(
                self.places[topology.nodes[end, member]] - 1j * self.normals[member] * (1 - 2 * end) * 2.5 * radius
            )
        yield from (Polygon(_points(centre + ring), "outline") for centre in centres if len(centres) <= 5 * MANY)

    def names(self, most: int = FEW) -> Iterator[Shape]:
        if len(self.places) <= most:
            middle = self.places.real.mean()
            for node, place in zip(self.scheme.nodes, self.places, strict=True):
                right = place.real > middle - 1e-9 * self.size
                yield Label(_point(place + 0.02j * self.size), Text(node.name), "right" if right else "left")

    def drawing(self, title: Text, shapes: Sequence[Shape], name: str) -> Drawing:
        return Drawing(title, [*shapes, *self.supports()], len(self.scheme.members) > MANY, name)


def draft(values: Values) -> Drawing | None:
    """The nodes and members of a study that is still being typed, and may have faults."""
    with suppress(LookupError, TypeError, ValueError):
        skeleton = Skeleton.of(values)
        dots = [Circle(_point(place), 0.012 * skeleton.size) for place in skeleton.places]
        shapes = [*skeleton.axes("metal"), *dots, *skeleton.names(4 * MANY)]
        return skeleton.drawing(Text("The structure so far", "Схема конструкции"), shapes, SKETCH) if dots else None
    return None


def structure_drawing(analysis: PlaneAnalysis, combination: int = 0, labelled: bool = False) -> Drawing:
    """With the loads of one combination, but for the self-weight. The members' depths are to scale."""
    values, skeleton = analysis.values, Skeleton.of(analysis.values)
    loads = read_loads(values, analysis.scheme, analysis.cases, None)[combination]
    shapes = [*_bodies(skeleton, analysis.sections), *skeleton.hinges(), *_loads(skeleton, loads, labelled)]
    shapes += skeleton.names()
    if not labelled:
        return skeleton.drawing(STRUCTURE, [*shapes, *_sizes(skeleton, analysis)], SKETCH)
    name, (left, bottom), (right, top) = combination_names(values)[combination], *_corners(skeleton)
    # The dimension lines clear the supports.
    shapes += [Measure((left, bottom), (right, bottom), "below", dim.SPAN, 2)] * (right > left)
    shapes += [Measure((right, bottom), (right, top), "right", dim.SPAN, 2)] * (top > bottom)
    title = Text("Loads of the combination {name}", "Нагрузки сочетания {name}") if name else Text("Loads", "Нагрузки")
    return replace(skeleton.drawing(title.format(name=name), shapes, f"loads {combination}"), large=True)


def _corners(skeleton: Skeleton) -> tuple[Point, Point]:
    points = _points(skeleton.places)
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return (left, bottom), (right, top)


def _bodies(skeleton: Skeleton, sections: Sections) -> Iterator[Shape]:
    """A bar has no depth, and is drawn as thick as the root of its area."""
    for number, section in enumerate(sections.each):
        if isinstance(section, Rectangle):
            shares = np.linspace(0, 1, section.steps * max(12 // section.steps, 1) + 1 if section.varies else 2)
            found = section.at(shares)
            depths, pores = (
                np.broadcast_to(part[:, 0], len(shares)) for part in (found.depth, found.averages.porosity)
            )
        else:
            shares, depths, pores = np.array([0.0, 1.0]), np.repeat(np.sqrt(section.area), 2), np.zeros(2)
        own = np.flatnonzero(skeleton.scheme.section_numbers == number)
        for axis, normal in zip(skeleton.along(shares).T[own], skeleton.normals[own], strict=True):
            top, bottom = axis + normal * depths / 2, axis - normal * depths / 2
            if len(shares) == 2:
                yield Polygon(_points([*top, *bottom[::-1]]), "metal", shade_of(pores.mean()))
                continue
            for a, b in pairwise(range(len(shares))):
                strip = _points([top[a], top[b], bottom[b], bottom[a]])
                yield Polygon(strip, "metal", shade_of((pores[a] + pores[b]) / 2), False)
            yield Line(_points([*top, *bottom[::-1], top[0]]))


def _sizes(skeleton: Skeleton, analysis: PlaneAnalysis) -> Iterator[Shape]:
    """The depth or the area of each section, at the middle of its lowest member on the right, if they are few."""
    middles = skeleton.starts + skeleton.chords / 2
    for number, section in enumerate(analysis.sections.each if len(analysis.sections.each) <= MOST_PEAKS else ()):
        own = np.flatnonzero(skeleton.scheme.section_numbers == number)
        member = own[(middles[own].real - middles[own].imag).argmax()]
        side: Side = "below" if abs(skeleton.normals[member].imag) > 0.7 else "right"
        if isinstance(section, Rectangle):
            depth = section.sizes(np.array([0.5]))[1].item()
            at = middles[member] + (depth / 2 if side == "right" else -0.5j * depth)
            yield Label(_point(at), Text("h ="), side, depth, dim.LENGTH)
        else:
            yield Label(_point(middles[member]), Text("A ="), side, section.area.item(), dim.AREA)


def _loads(skeleton: Skeleton, loads: Loads, labelled: bool) -> Iterator[Shape]:
    """Loads of one size get one label."""
    reach, said = 1.3 * skeleton.swing, set[tuple[str, float]]()

    def label(at: complex, away: complex, value: float, dimension: Dimension) -> Iterator[Shape]:
        key = dimension.name, float(f"{value:.4g}")
        if labelled and key not in said and len(said) < 2 * MOST_LABELS:
            said.add(key)
            yield Label(_point(at), Text(""), _side(away), value, dimension)

    forces = loads.forces[:, 0]
    for parts in (forces.real + 0j, 1j * forces.imag):
        for place, force in zip(skeleton.places[parts != 0], parts[parts != 0], strict=True):
            arrow = force / abs(force) * reach * (0.6 + 0.4 * abs(force) / np.abs(forces).max())
            yield Arrow(_point(place - 1.15 * arrow), _point(place - 0.15 * arrow))
            yield from label(place - 1.15 * arrow, -force, abs(force), dim.FORCE)
    for number in np.flatnonzero(loads.moments[:, 0]).tolist():
        moment = loads.moments[number, 0]
        arc = skeleton.places[number] + 0.5 * reach * 1j * np.exp(1j * np.sign(moment) * np.linspace(-2, 2, 13))
        yield from (Line(_points(arc[:-1]), "load"), Arrow(_point(arc[-3]), _point(arc[-1])))
        yield from label(arc[6], 1j, abs(moment), dim.MOMENT)
    lines = np.zeros(0, dtype=complex) if loads.lines is None else loads.lines[0, :, 0]
    for number in np.flatnonzero(lines).tolist():
        line, count = lines[number], int(np.clip(16 * abs(skeleton.chords[number]) / skeleton.size, 2, 12))
        arrow = line / abs(line) * reach * (0.3 + 0.3 * abs(line) / np.abs(lines).max())
        heads = skeleton.starts[number] + np.linspace(0.04, 0.96, count) * skeleton.chords[number] - 0.2 * arrow
        yield from (Arrow(_point(head - arrow), _point(head)) for head in heads)
        yield Line(_points(heads[[0, -1]] - arrow), "load")
        yield from label(heads.mean() - arrow, -line, abs(line), dim.LINE_LOAD)


def displaced(
    skeleton: Skeleton, stations: Array, shifts: Vectors, title: Text, name: str, measured: bool = False
) -> Drawing:
    """`shifts` are by station and member, and are drawn larger than they are. `measured` labels the greatest."""
    greatest = np.abs(shifts).max()
    moved = skeleton.along(stations) + shifts * (skeleton.swing / greatest if greatest else 0.0)
    shown = moved[_thinned(len(stations), len(skeleton.chords))]
    shapes = [*skeleton.axes("guide"), *(Line(_points(line), "result") for line in shown.T)]
    for symbol, part, unit in (("u_x =", shifts.real, 1), ("u_y =", shifts.imag, 1j)) if measured else ():
        place = np.unravel_index(np.abs(part).argmax(), part.shape)
        if abs(part[place]) > 1e-3 * greatest:
            shapes.append(Label(_point(moved[place]), Text(symbol), _side(unit * part[place]), part[place], dim.LENGTH))
    return skeleton.drawing(title, shapes, name)


def _thinned(stations: int, members: int) -> Indices:
    """The stations that are drawn. Among many members a few suffice for each."""
    return np.unique(np.linspace(0, stations - 1, stations if members <= MANY else 9).round().astype(np.intp))


def diagram(
    skeleton: Skeleton, stations: Array, forces: Array, dimension: Dimension, title: Text, name: str
) -> Drawing:
    """`forces` are by station and member. A positive one is drawn below its member, as a sagging moment is."""
    forces = np.broadcast_to(forces, (len(stations), len(skeleton.chords)))
    greatest, axes = np.abs(forces).max(), skeleton.along(stations)
    tips = axes - skeleton.normals * forces * (0.8 * skeleton.swing / greatest)
    rows, shapes = _thinned(*forces.shape), list[Shape]()
    for axis, tip, own in zip(axes.T, tips[rows].T, forces.T, strict=True):
        ink: Ink = "load" if dimension == dim.FORCE and own.mean() < 0 else "result"
        if np.abs(own).max() > 2e-3 * greatest:
            shapes.append(Polygon(_points([axis[0], *tip, axis[-1]]), ink, 0.22))
    peaks = {(int(part(own)), member) for member, own in enumerate(forces.T) for part in (np.argmax, np.argmin)}
    said: set[str] = set()
    for place in sorted(peaks, key=lambda place: (-round(abs(forces[place]) / greatest, 6), place)):
        figure = f"{forces[place] / greatest:.1f}"
        if figure not in said and len(said) < MOST_PEAKS and abs(forces[place]) > 0.1 * greatest:
            said.add(figure)
            even = np.ptp(forces[:, place[1]]) < 0.05 * greatest
            at = tips[:, place[1]].mean() if even else tips[place]
            shapes.append(Label(_point(at), Text(""), _side(tips[place] - axes[place]), forces[place], dimension))
    return skeleton.drawing(title, [*shapes, *skeleton.axes()], name)


def utilization_drawing(skeleton: Skeleton, utilizations: Array) -> Drawing:
    """`utilizations` are by member. The most used are labelled."""
    half, shapes = skeleton.normals * skeleton.swing / 9, list[Shape]()
    for start, chord, offset, used in zip(skeleton.starts, skeleton.chords, half, utilizations.tolist(), strict=True):
        corners = _points([start + offset, start + chord + offset, start + chord - offset, start - offset])
        shapes.append(Polygon(corners, "load" if used > 1 else "result", min(max(used, 0.0), 1.0) ** 2))
    count = len(utilizations) if len(utilizations) <= 2 * FEW else MOST_LABELS
    for number in np.argsort(-utilizations.round(6), kind="stable")[:count].tolist():
        middle, figure = (
            skeleton.starts[number] + skeleton.chords[number] / 2,
            np.ceil(100 * utilizations[number] - 1e-6) / 100,
        )
        shapes.append(Label(_point(middle), Text(""), _side(skeleton.normals[number]), float(figure) + 0.0))
    title = Text(
        "Utilisation of the members: darker is more, orange fails",
        "Использование стержней: темнее — выше, оранжевые не проходят",
    )
    return skeleton.drawing(title, shapes, "utilization")


def depth_profiles(sections: Sections) -> list[Chart]:
    """At mid-length: the porosity and the modulus of a lone porous section, or else the porosity of each."""
    porous, charts = [own for own in sections.rectangles if "porosity" in own.given][:MOST_PROFILES], []
    for own in porous:
        pores, moduli = profile_charts(own.sizes(np.array([0.5]))[1], law_of(own.material.given), *own.halves(0.5))
        if len(porous) == 1:
            return [pores, moduli]
        title, axis = (
            Text("{name}: {words}").format(name=own.name, words=w.lowered()) for w in (pores.title, pores.x.label)
        )
        charts.append(replace(pores, title=title, x=Axis(axis)))
    return charts


def lengthwise_charts(sections: Sections) -> Iterator[Chart]:
    """The sizes and the porosities that vary along their members."""
    shares, along = sections.grid.stations, Axis(Text("Share of the length", "Доля длины"))
    for key, title, axis in (
        ("depth", Text("Depth along the member", "Высота сечения по длине"), Axis(Text("h"), dim.LENGTH)),
        ("width", Text("Width along the member", "Ширина сечения по длине"), Axis(Text("b"), dim.LENGTH)),
        ("porosity.p0", Text("Porosity along the member", "Пористость по длине"), Axis(Text("P_0"))),
    ):
        listed = [section for section in sections.rectangles if key in section.listed]
        pairs = zip(listed, _INKS, strict=False)
        curves = [Curve(Text(own.name), shares, along_member(own.given, key, shares)[:, 0], ink) for own, ink in pairs]
        if curves:
            yield Chart(title, along, axis, curves)
