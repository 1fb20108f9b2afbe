import re
from xml.etree import ElementTree

import numpy as np
import pytest

from leanstruct.core import Text
from leanstruct.core.dimensions import FORCE, LENGTH
from leanstruct.core.figures import Axis, Chart, Circle, Curve, Drawing, Field, Line, Measure, Polygon
from leanstruct.reports.drawing.chart import plot
from leanstruct.reports.drawing.drawing import DrawingRenderer
from leanstruct.reports.drawing.field import Bands
from leanstruct.reports.drawing.scale import Scale
from leanstruct.reports.pages.formatter import Formatter

X, Y = Axis(Text("x")), Axis(Text("y"))


def parsed(markup: str) -> ElementTree.Element:
    return ElementTree.fromstring(f"<div>{markup}</div>")[0]


def points(svg: ElementTree.Element, classes: str) -> np.ndarray:
    data = svg.find(f"path[@class='{classes}']").get("d")
    return np.array(re.findall(r"-?[\d.]+", data), dtype=float).reshape(-1, 2)


@pytest.mark.parametrize(("formatter", "size"), [(Formatter(), "254\u00a0mm"), (Formatter("ru", "us"), "10\u00a0in")])
def test_a_drawing_has_one_scale_and_y_upwards(formatter, size):
    corners = [(0, 0), (0.254, 0), (0.254, 0.508), (0, 0.508)]
    shapes = [Polygon(corners, "concrete"), Circle((0.127, 0.05), 0.0127), Measure((0, 0), (0.254, 0), "below")]
    svg = parsed(DrawingRenderer(formatter, 320, 240).draw(Drawing(Text("Section"), shapes)))
    drawn, bar = points(svg, "part concrete"), svg.find("circle")
    width, height = np.ptp(drawn, axis=0)
    assert height / width == pytest.approx(2, rel=0.005)
    assert float(bar.get("r")) / width == pytest.approx(0.05, rel=0.02)
    assert float(bar.get("cy")) > drawn[:, 1].mean()
    assert [text.text for text in svg.iter("text")] == [size]
    assert 220 <= float(svg.get("height")) <= 241


@pytest.mark.parametrize("shapes", [[], [Line([(0, 0), (2, 0)])], [Circle((1, 1), 0.0)]])
def test_a_drawing_without_extent_is_sound(shapes):
    assert "nan" not in DrawingRenderer(Formatter(), 320).draw(Drawing(Text("Empty"), shapes))


def test_curves_lie_where_the_ticks_say():
    curve = Curve(None, np.array([0.0, 0.1]), np.array([1e-6, 1e-2]))
    svg = parsed(
        plot(Chart(Text(""), Axis(Text("w"), LENGTH), Axis(Text("p"), logarithmic=True), [curve]), Formatter(), 320)
    )
    ticks = {text.text: (float(text.get("x")), float(text.get("y"))) for text in svg.iter("text")}
    (x0, y0), (x1, y1) = points(svg, "curve result")
    assert (x0, x1) == pytest.approx((ticks["0"][0], ticks["100"][0]), abs=0.1)
    assert y0 - y1 == pytest.approx(ticks["10⁻⁶"][1] - ticks["0.01"][1], abs=0.2)
    assert y0 - y1 == pytest.approx(2 * (ticks["0.0001"][1] - ticks["0.01"][1]), abs=0.3)


def test_a_reversed_axis_runs_backwards():
    scale = Scale.fitting(Axis(Text("M"), FORCE, reversed=True), np.array([0.0, 4e3]), Formatter(), 5, tight=True)
    assert scale.shares(np.array([0, 1e3, 4e3])) == pytest.approx([1, 0.75, 0])


def test_a_line_breaks_where_it_has_no_value():
    curve = Curve(None, np.arange(6.0), np.array([1, 2, np.nan, np.inf, 2, 1]))
    data = parsed(plot(Chart(Text(""), X, Y, [curve]), Formatter(), 320)).find("path[@class='curve result']").get("d")
    assert [len(run.split()) for run in data.split("M")[1:]] == [4, 4]


@pytest.mark.parametrize("values", [[], [np.nan], [0.0], [5.0, 5.0], [-1e-300, 1e300], [1.0, 1.0 + 1e-11]])
@pytest.mark.parametrize("logarithmic", [False, True])
def test_any_values_give_a_chart(values, logarithmic):
    axis, numbers = Axis(Text("x"), logarithmic=logarithmic), np.array(values)
    curves = [Curve(Text(kind), numbers, numbers, kind=kind) for kind in ("line", "points", "area")]
    picture = plot(Chart(Text(""), axis, axis, curves), Formatter(), 320)
    assert parsed(picture).tag == "svg"
    assert not re.search(r"nan|inf", picture)


def test_only_cells_above_the_limit_stand_out():
    values = np.array([[0.1, 1.0, 1.0 + 1e-9, np.nan]])
    bands = Bands.of(Field(Text("u"), np.arange(5.0), np.arange(2.0), values, limit=1.0), Formatter())
    names = dict(zip(bands.colours, bands.names, strict=True))
    cells = [parsed(path) for path in bands.paint(values, np.arange(5.0), np.arange(2.0))]
    found = {cell.get("d")[1]: names[cell.get("color")].replace("\u00a0", " ") for cell in cells}
    assert found == {"0": "≤ 0.2", "1": "≤ 1", "2": "> 1"}
