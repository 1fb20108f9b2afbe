"""What the explorer holds, without a browser; and the same result in a notebook."""

import json
import re
from dataclasses import replace

import numpy as np
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.reports.explorer.convergence import convergence
from leanstruct.reports.explorer.page import explorer_page
from leanstruct.reports.explorer.slices import failing_ranges, slices_through
from leanstruct.reports.pages.formatter import Formatter
from leanstruct.results.history import History
from tests.pages.toy import CHEAP, CHECK, FRONT, Toy, run_toy

OPTIMUM = FRONT | {"minimize": ["mass"], "load": 2, "depth": {"min": "0 m", "max": "2 m"}, "product": CHEAP}
"""It passes from a depth of 0.5 m, and cannot be evaluated beyond 1.5 m."""


def data_of(page: str) -> dict:
    return json.loads(re.search(r'<script type="application/json" id="data">(.*?)</script>', page)[1])


def with_history(result, count: int):
    """The result as if its search had also tried so many random designs."""
    variables, random = result.legend.variables, np.random.default_rng(0)
    codes = np.column_stack([random.uniform(*v.code_range, count) for v in variables])
    codes = np.where([v.levels > 0 for v in variables], codes.round(), codes)
    extra = History(codes, assess(result.study, codes))
    return replace(result, record=History.joined([extra, result.record], len(variables)))


def test_layers_and_landmarks():
    data = data_of(explorer_page(run_toy(FRONT), system="us"))
    assert [data["layers"].count(layer) for layer in ("reported", "passing", "failing")] == [21, 17, 4]
    assert [(mark["name"], mark["row"]) for mark in data["landmarks"]] == [
        ("Knee", 10),
        ("Mass: least", 0),
        ("Sag: least", 20),
    ]
    mass = data["columns"][0]
    assert (mass["name"], mass["unit"], mass["values"][20]) == ("mass", "lb", pytest.approx(220.4623))


def test_warnings_are_in_the_language_of_the_page():
    data = data_of(explorer_page(run_toy(FRONT), "ru"))
    assert (data["warnings"], data["warningsOf"][0], data["warningsOf"][20]) == (["Большая высота."], [], [0])


def test_rounding_keeps_a_failure_a_failure():
    data = data_of(explorer_page(run_toy(FRONT | {"load": 1 + 1e-12, "product": CHEAP})))
    worst = next(column for column in data["columns"] if column["name"] == "max_utilization")["values"]
    assert [value > 1 for value in worst] == [layer == "failing" for layer in data["layers"]]
    assert "failing" in data["layers"]


def test_fifty_thousand_evaluations_fit_in_eight_megabytes():
    web = {"kind": "ribbed", "pitch": "1 m", "ribs": {"count": 12, "min": 0, "max": 1}}
    result = with_history(run_toy(FRONT | {"depth": {"min": "0 m", "max": "1 m"}, "web": web}, budget=3000), 50_000)
    page = explorer_page(result)
    assert len(page.encode()) < 8_000_000
    assert re.search(r"an even sample of 1000 from 4\d\u202f\d{3}", page)
    assert data_of(page)["layers"].count("reported") == len(result.designs)


def test_a_result_without_its_problem_still_has_its_page(tmp_path):
    run_toy(OPTIMUM, tmp_path / "run")
    stored = leanstruct.load_result(tmp_path / "run")
    assert stored.study is None
    page = (stored.save(tmp_path / "copy") / "explorer.html").read_text("utf-8")
    assert data_of(page)["sketches"] == []
    assert "Along each variable" not in page
    assert float(data_of(page)["study"]["literals"][0][0].strip('" m')) == pytest.approx(500)


def test_a_slice_shades_what_fails_or_cannot_be_evaluated():
    result = run_toy(OPTIMUM)
    (piece,) = slices_through(result.study, result.codes[0], 20_000)
    ranges = failing_ranges(piece.codes, piece.assessment.worst > 1, every_level=False)
    assert np.array(ranges) == pytest.approx(np.array([[0, 0.5], [1.5, 2]]), abs=1e-6)


def test_levels_are_shaded_halfway_to_their_neighbours():
    fails = np.array([True, False, True, True])
    assert failing_ranges(np.arange(4.0), fails, every_level=True) == [(-0.5, 0.5), (1.5, 3.5)]


def test_a_costly_model_gets_short_slices():
    class Costly(Toy):
        budget = 200

    study = leanstruct.load(OPTIMUM, problem=Costly())
    assert [len(piece.codes) for piece in slices_through(study, np.array([0.5]), 20_000)] == [8]


def test_convergence_counts_only_passing_designs():
    result = run_toy(OPTIMUM)
    line = convergence(result, Formatter())["data"][0]
    assert (np.diff(line["y"]) <= 0).all()
    assert (line["x"][-1], line["y"][-1]) == (result.evaluations, pytest.approx(50))


@pytest.mark.parametrize("objectives", [["mass", "sag"], ["mass", "sag", "price", "depth"]])
def test_the_hypervolume_rises_to_the_whole(objectives):
    volumes = convergence(run_toy(FRONT | {"minimize": objectives}), Formatter())["data"][0]["y"]
    assert (np.diff(volumes) >= 0).all()
    assert volumes[0] < volumes[-1] == pytest.approx(100)


def test_plots_in_a_notebook():
    front = run_toy(FRONT).plot(lang="ru")
    assert [trace.name for trace in front.data[:2]] == ["Срез", "Вес"]
    assert front.data[0].x + front.data[1].x == pytest.approx(np.arange(0, 101, 5))
    assert "<" not in front.layout.title.text
    assert run_toy(FRONT | {"minimize": ["mass", "sag", "price"]}).plot().data[0].type == "scatter3d"
    assert run_toy(OPTIMUM).plot().data[0].y[-1] == pytest.approx(50)
    assert run_toy(CHECK).plot().data[0].x == pytest.approx((0.3, 0.2))


def test_tables_in_a_notebook():
    front, failing = run_toy(FRONT)._repr_html_(), run_toy(CHECK | {"load": 2})._repr_html_()
    assert "21 designs on the front, of which 20 are shown" in front
    assert "<th>21</th><td>100</td><td>0</td><td>1000</td>" in front
    assert "<td>1.200</td>" in failing
    assert "</script>" not in front + failing
