"""What `plot` draws. The toy's front is mass = 100 x kg and sag = (1 − x)² m, for x from 0 to 1 m in 20 steps."""

import numpy as np
import pytest

import leanstruct
from leanstruct import StudyError
from tests.pages.toy import CHEAP, CHECK, DEAR, FRONT, Toy, run_toy

X = np.linspace(0, 1, 21)


@pytest.fixture(scope="module")
def front():
    return run_toy(FRONT)


def test_axes_and_a_number_in_colour(front):
    figure = front.plot("depth", "price", colour="sag", lang="ru", units="us")
    points = figure.data[0]
    assert points.x == pytest.approx(X / 0.0254) and points.y == pytest.approx(3 - X)
    assert points.marker.color == pytest.approx((1 - X) ** 2 / 0.0254, rel=1e-6, abs=1e-12)
    assert (figure.layout.xaxis.title.text, points.marker.colorbar.title.text) == ("Высота, in", "Прогиб, in")


def test_one_axis_leaves_the_other_objective(front):
    assert front.plot(x="sag").layout.yaxis.title.text == "Mass, kg"
    assert front.plot(z="price").layout.scene.zaxis.title.text == "Price"


def test_rejected_designs_are_named_as_such(front):
    counts = {trace.name: len(trace.x) for trace in front.plot(rejected=True).data}
    assert (counts["Failing designs"], counts["Dominated designs"]) == (4, 17)


def test_fronts_together_share_their_axes_and_say_which_fails():
    dear = run_toy(FRONT | {"product": {"choices": [DEAR, CHEAP]}, "minimize": ["price", "sag"], "load": 0.1})
    hopeless = run_toy(FRONT | {"load": 90, "depth": {"min": "0 m", "max": "0.5 m", "step": "0.1 m"}})
    figure = leanstruct.plot({"cheap": run_toy(FRONT), "dear": dear, "heavy": hopeless}, y="product")
    assert [trace.name for trace in figure.data] == ["cheap", "dear", "heavy (fails)"]
    assert figure.data[0].x == pytest.approx(100 * X) and figure.data[1].x == pytest.approx([130])
    assert (set(figure.data[0].y), set(figure.data[1].y)) == ({0}, {1})


def test_porosity_and_modulus_through_the_depth():
    def frame(law):
        settings = {"porosity.law": law, "porosity.p0": 0.2, "section.depth": "150 mm"}
        return leanstruct.run(leanstruct.load("examples/frame-check.toml", settings))

    figure = leanstruct.plot({"graded": frame("parabolic"), "even": frame("uniform")}, kind="depth")
    porosity, modulus, even, _ = figure.data
    expected = 0.2 * (1 - (np.array(porosity.y) / 75) ** 2)
    assert (min(porosity.y), max(porosity.y)) == pytest.approx((-75, 75))
    # The curves are interpolated between the points of the quadrature: to within the width of their line.
    assert porosity.x == pytest.approx(expected, abs=5e-4) and even.x == pytest.approx(0.2)
    assert modulus.x == pytest.approx(209.286 - 535 * expected + 321.429 * expected**2, abs=0.5)
    assert (porosity.name, even.name, modulus.xaxis) == ("graded", "even", "x2")


def test_along_a_variable(front):
    mass, shear, _ = front.plot("depth", kind="variable").data
    assert mass.y == pytest.approx(0.1 * np.array(mass.x)) and shear.y == pytest.approx(0.5 - 5e-4 * np.array(mass.x))


def test_parallel_coordinates_leave_out_what_is_constant(front):
    figure = front.plot(kind="parallel")
    assert figure.layout.xaxis.ticktext == ("Mass, kg", "Sag, mm", "Depth, mm")
    lines = np.concatenate([trace.y for trace in figure.data]).reshape(-1, 4)[:, :3]
    assert lines == pytest.approx(np.column_stack([X, (1 - X) ** 2, X]))


def test_a_stored_sweep_is_plotted_like_the_sweep(tmp_path):
    found = leanstruct.sweep(leanstruct.load(FRONT, problem=Toy()), "load", [0.5, 2], tmp_path)
    for figure in (found.plot(), leanstruct.plot(tmp_path)):
        assert [(trace.name, min(trace.x)) for trace in figure.data] == [("0.5", 0), ("2", pytest.approx(50))]
    assert [trace.name for trace in leanstruct.plot(found, x="depth").data] == ["Load: 0.5", "Load: 2"]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"x": "mas"}, 'x: .* no quantity "mas". Did you mean "mass"'),
        ({"kind": "paralel"}, 'Did you mean "parallel"'),
        ({"design": 22}, "from 1 to 21"),
        ({"design": 0}, "from 1 to 21"),
        ({"design": [1, 2]}, "shows one design"),
        ({"kind": "convergence", "colour": "mass"}, "colour: .* does not take this"),
        ({"kind": "depth"}, "no section whose material varies"),
        ({"kind": "variable", "x": "mass"}, "cannot vary"),
        ({"chart": 1}, "has no chart"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused(front, options, said):
    with pytest.raises(StudyError, match=said):
        front.plot(**options)


def test_a_checked_design_goes_beside_a_front(front):
    point = leanstruct.plot({"front": front, "as built": run_toy(CHECK)}).data[1]
    assert (*point.x, *point.y) == pytest.approx((40, 360))


def test_the_profile_of_a_failing_design_says_so():
    figure = leanstruct.run(leanstruct.load("examples/frame-check.toml", {"load.mean": "9000 kN"})).plot(kind="depth")
    assert figure.layout.showlegend and figure.data[0].name == "Design 1 (fails)"


def test_a_check_has_no_search_to_plot():
    with pytest.raises(StudyError, match="no range"):
        run_toy(CHECK).plot(kind="parallel")
