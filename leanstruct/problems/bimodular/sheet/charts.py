"""Diagrams along one beam and over its depth."""

import numpy as np

from leanstruct.constraints.strength import Criterion, Strength
from leanstruct.core import Array, Text
from leanstruct.core.dimensions import FORCE, LENGTH, MOMENT, SPAN, STRESS
from leanstruct.core.figures import Axis, Chart, Curve, Field
from leanstruct.mechanics.beam.critical import CriticalPoint
from leanstruct.mechanics.beam.pieces import Pieces
from leanstruct.mechanics.bimodular import stresses_at
from leanstruct.problems.bimodular.analysis import BeamAnalysis
from leanstruct.problems.bimodular.sheet.sentences import UTILIZATION

_ALONG = Axis(Text("x"), SPAN)
_HEIGHT = Axis(Text("Height", "Высота"), LENGTH)
_CRITICAL = Text("Critical point", "Опасная точка")


def _trace(pieces: Pieces) -> tuple[Array, Array]:
    distance = np.linspace(0, 1, 21)[:, None] * pieces.length
    return (pieces.start + distance).T.ravel(), pieces.at(distance).T.ravel()


def _diagram(pieces: Pieces) -> Curve:
    x, y = _trace(pieces)
    return Curve(None, np.r_[x[0], x, x[-1]], np.r_[0, y, 0], kind="area")


def force_diagrams(analysis: BeamAnalysis) -> list[Chart]:
    moment = analysis.bending.moment
    title = Text("Bending moment, on the stretched side", "Эпюра M, на растянутых волокнах")
    return [
        Chart(title, _ALONG, Axis(Text("M"), MOMENT, reversed=True), [_diagram(moment)]),
        Chart(Text("Shear force", "Эпюра Q"), _ALONG, Axis(Text("Q"), FORCE), [_diagram(moment.derivative())]),
    ]


def deflection_diagram(analysis: BeamAnalysis) -> Chart:
    supports = analysis.supports.position[0, : analysis.supports.count.item()]
    curves = [
        Curve(Text("With shear", "С учётом сдвига"), *_trace(analysis.total_deflection.line)),
        Curve(Text("From bending", "От изгиба"), *_trace(analysis.deflection.line), "guide"),
        Curve(Text("Supports", "Опоры"), supports, 0 * supports, "outline", "points"),
    ]
    return Chart(Text("Deflection", "Прогибы"), _ALONG, Axis(Text("w"), LENGTH, reversed=True), curves, wide=True)


def section_diagrams(analysis: BeamAnalysis, point: CriticalPoint) -> list[Chart]:
    section, sense = analysis.section, point.sense.item()
    near, far, side = (part[:, sense] for part in (section.layers.near, section.layers.far, section.layers.side))
    # Just inside each layer, so that both sides of a jump are drawn.
    z = near + np.linspace(1e-6, 1 - 1e-6, 25) * (far - near)
    heights = np.sort((section.axis[sense] + side * z)[(far > near)[:, 0]].ravel())
    stresses = stresses_at(section, sense, point.moment, np.abs(point.shear), heights)
    titles = (
        Text("Normal stress in the filler, critical section", "Эпюра σ в заполнителе, опасное сечение"),
        Text("Shear stress, critical section", "Эпюра τ, опасное сечение"),
    )
    closed = np.r_[heights[0], heights, heights[-1]]
    return [
        Chart(
            title,
            Axis(Text(symbol), STRESS),
            _HEIGHT,
            [
                Curve(None, np.r_[0, stress, 0], closed, kind="area"),
                Curve(_CRITICAL, critical, point.height, "limit", "points"),
            ],
        )
        for title, symbol, stress, critical in zip(titles, "στ", stresses, (point.sigma, point.tau), strict=True)
    ]


def _cells(breaks: Array, count: int) -> tuple[Array, Array]:
    """The edges of about so many cells, none of which straddles a break, and two points just inside each."""
    even = np.linspace(0, breaks.max(), count + 1)
    edges = np.union1d(breaks, even[np.abs(even[:, None] - breaks).min(axis=1) > even[1] / 3])
    return edges, (edges[:-1, None] + np.diff(edges)[:, None] * [1e-6, 1 - 1e-6]).ravel()


def utilization_map(analysis: BeamAnalysis, criterion: Criterion, strength: Strength) -> Chart:
    """Each cell shows the worst of its corners, so that a narrow peak is not lost."""
    moment, point, section = analysis.bending.moment, analysis.critical[criterion.name], analysis.section
    x_edges, x = _cells(np.r_[moment.start, moment.start[-1] + moment.length[-1]], 80)
    levels = [strip.bottom for strip in analysis.outline.strips] + [bar.row.height for bar in analysis.bars]
    y_edges, y = _cells(
        np.concatenate([*levels, *section.axis, analysis.outline.depth]).clip(0, analysis.outline.depth), 24
    )
    forces = zip(moment.along(x), moment.derivative().along(x), strict=True)
    corners = np.array([criterion(*stresses_at(section, int(m < 0), m, q, y), strength) for m, q in forces])
    worst = corners.reshape(len(x) // 2, 2, -1, 2).max(axis=(1, 3)).T
    field = Field(UTILIZATION, x_edges, y_edges, worst, limit=1.0)
    title = Text("Utilisation of the filler. {name}", "Использование прочности заполнителя. {name}")
    marker = Curve(_CRITICAL, point.position, point.height, "limit", "points")
    return Chart(title.format(name=criterion.label), _ALONG, _HEIGHT, [marker], field, wide=True)
