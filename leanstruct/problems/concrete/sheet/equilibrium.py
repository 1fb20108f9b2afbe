"""The table of all forces in a section under one plane of strain, which a checker can recompute and add up."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from leanstruct.core import Array, Text
from leanstruct.core.calculation import Cell, Grid, Item, Term
from leanstruct.core.dimensions import AREA, FORCE, LENGTH, MOMENT, NUMBER, STRESS, Dimension
from leanstruct.mechanics.deformation.section import Forces, Plane, Section

COMPOSITE = Text("Composite", "Композит")
CONCRETE = Text("Concrete", "Бетон")
_BLANK = Text("")
_HEADER = (_BLANK, *map(Text, ("y", "ε", "σ", "A", "y_N", "N", "M")))
_METHOD = Text(
    "Each state of the section is a plane of strain that was found by iteration. Its table lets a checker verify it: "
    "the strains ε are linear in y, the stresses σ follow from the diagrams, and the forces add up. A row of bars or "
    "the composite gives N = −σ A. {concrete} Every force gives M = N (y_N − y_c).",
    "Каждое состояние сечения — плоское распределение деформаций, найденное итерациями. Оно проверяется по таблице: "
    "деформации ε линейны по y, напряжения σ взяты по диаграммам, сумма усилий равна действующим. Для ряда арматуры и "
    "композита N = −σ A. {concrete} Момент каждого усилия M = N (y_N − y_c).",
)
_BEYOND_CAPACITY = Text(
    "The section cannot carry the forces of the next table, so its sums fall short of them. Its strains are those at "
    "the limit, enlarged in proportion to the excess.",
    "Сечение не воспринимает усилия следующей таблицы, поэтому суммы в ней меньше действующих. Деформации в ней — "
    "предельные, увеличенные пропорционально перегрузке.",
)
_TRAPEZOIDS = Text(
    "The concrete is cut into slices at the corners of its diagram and where its width changes, so that the stress is "
    "linear in each: N = −A (σ_1 + σ_2)/2, at the height y_N = y_1 + (y_2 − y_1)(σ_1 + 2 σ_2)/(3 σ_1 + 3 σ_2).",
    "Бетон разбит на участки по изломам диаграммы и по изменению ширины, поэтому напряжение на каждом линейно: "
    "N = −A (σ_1 + σ_2)/2 на высоте y_N = y_1 + (y_2 − y_1)(σ_1 + 2 σ_2)/(3 σ_1 + 3 σ_2).",
)
_SIMPSON = Text(
    "Where the concrete follows its parabola, the stress σ_m at the middle of a slice is given too: "
    "N = −A (σ_1 + 4 σ_m + σ_2)/6, at y_N = y_1 + (y_2 − y_1)(2 σ_m + σ_2)/(σ_1 + 4 σ_m + σ_2).",
    "Для параболической диаграммы дано и напряжение σ_m в середине участка: N = −A (σ_1 + 4 σ_m + σ_2)/6 на высоте "
    "y_N = y_1 + (y_2 − y_1)(2 σ_m + σ_2)/(σ_1 + 4 σ_m + σ_2).",
)


@dataclass(frozen=True)
class StrainLimit:
    name: Text
    strain: Term
    limit: Term

    @property
    def ratio(self) -> float:
        return float(np.asarray(self.strain.value / self.limit.value).item())


def row_name(number: int) -> Text:
    return Text("Row {number}", "Ряд {number}").format(number=number)


def method_words(section: Section) -> Text:
    """How to read the tables."""
    concrete = Text(" ").join([_TRAPEZOIDS, _SIMPSON] if _is_curved(section) else [_TRAPEZOIDS])
    return _METHOD.format(concrete=concrete)


def equilibrium_grid(title: Text, section: Section, plane: Plane, acting: Forces | None = None) -> Grid:
    """From the top down. The strain of the composite is its own, gained since bonding."""
    rows, total = [*_slices(section, plane), *_layers(section, plane)], section.forces(plane)
    sums = [(Text("Sum", "Сумма"), total), *([(Text("Acting", "Действует"), acting)] if acting else [])]
    rows += [[name, *[_BLANK] * 5, *_forces(forces.axial, forces.moment)] for name, forces in sums]
    return Grid(title, _HEADER, rows, totals=len(sums))


def items_under(title: Text, section: Section, plane: Plane, acting: Forces) -> list[Item]:
    """The table for given forces. Where they exceed the capacity there is no equilibrium, and that is said."""
    if section.strain_ratio(plane) > 1 + 1e-9:
        return [_BEYOND_CAPACITY, equilibrium_grid(title, section, plane)]
    return [equilibrium_grid(title, section, plane, acting)]


def strain_limits(section: Section, plane: Plane, symbols: tuple[str, str, str]) -> Iterator[StrainLimit]:
    """Yield the limits of the compressed face, each stretched row of bars and the composite, under these `symbols`."""
    shortening = section.greatest_shortening(plane)
    if shortening > 0:
        limit = shortening / section.concrete_strain_ratio(plane)
        yield StrainLimit(CONCRETE, Term("ε_b", shortening), Term(symbols[0], limit))
    for number, bar in enumerate(section.bars, 1):
        if bar.area > 0 and (strain := plane.at(bar.height)) > 0:
            yield StrainLimit(row_name(number), Term("ε_s", strain), Term(symbols[1], bar.limit))
    sheet = section.composite
    if sheet and sheet.area > 0 and (strain := _own_strain(section, plane)) > 0:
        initial = plane.at(sheet.height) - strain
        yield StrainLimit(COMPOSITE, Term("ε_f", strain), Term(symbols[2], sheet.limit - initial))


def _is_curved(section: Section) -> bool:
    return any(ramp.bend is not None for ramp in section.concrete.ramps)


def _slices(section: Section, plane: Plane) -> Iterator[list[Cell]]:
    """Simpson's rule is exact for the force and the moment of a line and of a parabola."""
    corners = [-ramp.start.item() for ramp in section.concrete.ramps]
    bottom, curvature = plane.bottom.item(), plane.curvature.item()
    cuts = [(bottom - corner) / curvature for corner in corners] if curvature else []
    idle: list[float] = []
    for strip in reversed(section.outline.strips):
        low, high = strip.bottom.item(), strip.top.item()
        inner = {round(cut, 9) for cut in cuts if low + 1e-6 < cut < high - 1e-6}
        for upper, lower in pairwise(sorted({low, high, *inner}, reverse=True)):
            heights = np.array([upper, (upper + lower) / 2, lower])
            strains, area = plane.at(heights), strip.width * (upper - lower)
            # The stress at a cut is exact but for the rounding of its height.
            stresses = section.concrete.stress(strains)
            stresses = stresses * (np.abs(stresses) > 10)
            edges: list[Cell] = [_range(heights[::2], LENGTH), _range(np.round(strains[::2], 9), NUMBER)]
            if not stresses.any():
                idle = [*(idle[:1] or [upper]), lower]
                continue
            yield from _unstressed(plane, idle)
            idle = []
            weights = stresses * (1, 4, 1)
            height, force = weights @ heights / weights.sum(), -area * weights.sum() / 6
            yield [
                CONCRETE,
                *edges,
                _range(stresses if _is_curved(section) else stresses[::2], STRESS),
                Term("", area, AREA),
                Term("", height, LENGTH),
                *_forces(force, force * (height - section.centroid)),
            ]
    yield from _unstressed(plane, idle)


def _unstressed(plane: Plane, edges: list[float]) -> Iterator[list[Cell]]:
    if edges:
        name, heights = Text("Concrete, no stress", "Бетон без напряжений"), np.array(edges)
        yield [name, _range(heights, LENGTH), _range(np.round(plane.at(heights), 9), NUMBER), *[_BLANK] * 5]


def _layers(section: Section, plane: Plane) -> Iterator[list[Cell]]:
    for number, (layer, arm) in enumerate(zip(section.layers, section.arms, strict=True), 1):
        if layer.area > 0:
            strain, height = plane.at(layer.height), Term("", layer.height, LENGTH)
            name, stress = row_name(number), np.round(layer.stress(strain), 3) + 0.0
            if layer is section.composite:
                name, strain = COMPOSITE, _own_strain(section, plane)
            state = Term("", np.round(strain, 9) + 0.0), Term("", stress, STRESS), Term("", layer.area, AREA)
            yield [name, height, *state, height, *_forces(-stress * layer.area, -stress * layer.area * arm)]


def _own_strain(section: Section, plane: Plane) -> Array:
    assert section.composite
    initial = section.composite.branches[0].origin
    return plane.at(section.composite.height) - (0.0 if initial is None else initial)


def _range(numbers: Array, dimension: Dimension) -> tuple[Term, ...]:
    return tuple(Term("", number + 0.0, dimension) for number in numbers.tolist())


def _forces(axial: Array, moment: Array) -> tuple[Term, Term]:
    """Rounded to hide the residual of the solution."""
    return Term("", np.round(axial, 1) + 0.0, FORCE), Term("", np.round(moment, 1) + 0.0, MOMENT)
