"""Bars, bands, contours and formulas are printed where Plotly puts them, or refused."""

import numpy as np
import plotly.graph_objects as go
import pytest
from matplotlib.figure import Figure

import leanstruct
from leanstruct.reports.plots import plain
from leanstruct.reports.printing.styles import words


@pytest.fixture
def drawn(tmp_path, monkeypatch):
    """Saves a figure, and returns the first panel that Matplotlib was given."""

    def draw(*traces, **layout):
        pages = []
        monkeypatch.setattr(Figure, "savefig", lambda page, file, **_: pages.append(page))
        leanstruct.save_figure(go.Figure(traces, layout), tmp_path / "figure.svg")
        return pages[0].axes[0]

    return draw


BARS = go.Bar(x=["a", "b"], y=[1, 2]), go.Bar(x=["a", "b"], y=[3, -1], error_y={"array": [0.5, 0.25]})


def test_grouped_bars_stand_side_by_side_under_their_error_bars(drawn):
    panel = drawn(*BARS)
    assert [bar.get_x() for bar in panel.patches] == pytest.approx([-0.4, 0.6, 0, 1])
    assert panel.collections[0].get_segments()[0] == pytest.approx(np.array([[0.2, 2.5], [0.2, 3.5]]))


@pytest.mark.parametrize(("mode", "bases"), [("stack", [0, 0, 1, 2]), ("relative", [0, 0, 1, 0]), ("overlay", [0] * 4)])
def test_stacked_bars_start_where_the_last_ended(drawn, mode, bases):
    assert [bar.get_y() for bar in drawn(*BARS, barmode=mode).patches] == bases


def test_a_band_lies_between_two_lines(drawn):
    panel = drawn(go.Scatter(x=[0, 1], y=[1, 2]), go.Scatter(x=[0, 1], y=[3, 5], fill="tonexty"))
    assert panel.patches[0].get_xy()[:4].tolist() == [[0, 3], [1, 5], [1, 2], [0, 1]]


def test_a_contour_of_a_cone_is_a_circle(drawn):
    x = np.linspace(-2, 2, 41)
    levels = {"coloring": "none", "start": 1, "end": 1, "size": 1}
    panel = drawn(go.Contour(x=x, y=x, z=np.hypot(*np.meshgrid(x, x)), contours=levels))
    assert np.hypot(*panel.collections[0].get_paths()[0].vertices.T) == pytest.approx(1, abs=0.01)


def test_formulas_are_set_and_prices_are_not():
    assert words(r"Stress $\sigma_x \le 5$") == r"Stress $\sigma_x \leq 5$"
    assert words("$5 or $6") == r"\$5 or \$6" and words(plain("$x$")) == r"\$x\$"


@pytest.mark.parametrize(
    ("trace", "layout", "said"),
    [
        (go.Scatter(y=[1], line_shape="spline"), {}, "spline"),
        (go.Scatter(y=[1], stackgroup="a"), {}, "stackgroup"),
        (go.Scatter(y=[1], marker_symbol="bowtie"), {}, "bowtie"),
        (go.Bar(y=[1]), {"barnorm": "percent"}, "barnorm"),
        (go.Bar(x=[["a"], ["b"]], y=[1]), {}, "x: list"),
        (go.Bar(y=[1]), {"xaxis_title": r"$\nosuch{x}$"}, "nosuch"),
    ],
)
def test_what_cannot_be_printed_is_refused(drawn, trace, layout, said):
    with pytest.raises(leanstruct.StudyError, match=said):
        drawn(trace, **layout)
