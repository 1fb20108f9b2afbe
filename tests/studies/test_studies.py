"""Maps, Sobol's indices, comparisons of engines, and their tables."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app
from leanstruct.problems.registry import using_model
from leanstruct.reports.studies.latex import latex_table
from tests.search.problems import study_of


def command(*words):
    return CliRunner().invoke(app, list(map(str, words)))


def ishigami(a, b, c):
    return {"y": np.sin(a) + 7 * np.sin(b) ** 2 + 0.1 * c**4 * np.sin(a)}


def test_the_indices_of_ishigamis_function(tmp_path):
    alone = 0.5 * (1 + 0.1 * math.pi**4 / 5) ** 2, 49 / 8, 0
    together = 0.01 * math.pi**8 * (1 / 18 - 1 / 50)
    whole = sum(alone) + together
    (tmp_path / "s.toml").write_text("".join(f"{x} = {{ min = {-math.pi}, max = {math.pi} }}\n" for x in "abc"))
    with using_model(leanstruct.define(ishigami, inputs=dict.fromkeys("abc", float), responses={"y": float})):
        done = command("sensitivity", tmp_path / "s.toml", "--json", "--out", tmp_path / "out")
    for name, own, shared in zip("abc", alone, (together, 0, together), strict=True):
        index = json.loads(done.stdout)["indices"]["y"][name]
        for order, exact in (("first", own / whole), ("total", (own + shared) / whole)):
            assert index[order] == pytest.approx(exact, abs=0.015)
            assert index[f"{order}_interval"][0] < exact < index[f"{order}_interval"][1]
    assert command("plot", tmp_path / "out", "--out", tmp_path / "s.svg").exit_code == 0
    assert "First order" in (tmp_path / "s.svg").read_text("utf-8")


def test_indices_resume_under_a_larger_budget_and_say_what_failed(tmp_path):
    calls = []

    def model(a, b):
        calls.append(a)
        return {"y": math.sqrt(a - 0.02) + b}

    study = study_of(model, {"a": (0, 1), "b": (0, 1)}, ["y"], vectorized=False)
    leanstruct.sensitivity(study, tmp_path, budget=130)
    found = leanstruct.sensitivity(study, tmp_path, budget=260, resume=True)
    assert len(calls) == 257 and found.indices == leanstruct.sensitivity(study, budget=260).indices
    assert "math domain error" in found.warnings[0]
    with pytest.raises(leanstruct.StudyError, match="at least 32"):
        leanstruct.sensitivity(study, tmp_path, budget=10)


def strut(size, load, length):
    return {"mass": size**2 * length, "crushing": load / size**2, "buckling": load * length**2 / (9 * size**4)}


STRUT = {"problem": "strut", "minimize": ["mass"], "size": {"min": 0.5, "max": 2.2}, "load": 1, "length": "1 m"}
PROBLEM = leanstruct.define(
    strut,
    inputs={"size": float, "load": float, "length": "m"},
    responses={"mass": "kg"},
    checks=["crushing", "buckling"],
)


def test_a_map_has_the_optimum_the_governing_check_and_the_region_where_nothing_passes(tmp_path, monkeypatch):
    study, by = leanstruct.load(STRUT, problem=PROBLEM), ("length", ["1 m", "9 m"])
    found = leanstruct.sweep(study, "load", [1, 4], tmp_path, by=by, steps=3)
    loads, lengths = np.meshgrid([1, 2.5, 4], [1, 5, 9])
    exact = np.maximum(loads**0.5, (loads * lengths**2 / 9) ** 0.25)
    figure = leanstruct.plot(tmp_path)
    assert np.array(figure.data[0].z, float) == pytest.approx(np.where(exact > 2.2, np.nan, exact), nan_ok=True)
    symbols = {trace.name: len(trace.x) for trace in figure.data if trace.type == "scatter"}
    assert symbols == {"crushing": 4, "buckling": 4, "Nothing passes": 1}
    assert found.table.loc[(4, 1), "size"] == pytest.approx(2) and "length, m" in (tmp_path / "sweep.tex").read_text()
    leanstruct.save_figure(found.plot(colour="mass"), tmp_path / "map.svg")
    monkeypatch.setattr("leanstruct.jobs.studies.series.run_on", None)  # a finished run is not made again
    assert leanstruct.sweep(study, "load", [1, 4], tmp_path, by=by, steps=3, resume=True).table.equals(found.table)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["sweep", "load.mean", "1 kN", "by", "load.std"], "two keys"),
        (["sweep", "load.mean", "1 kN", "by", "load.mean", "2 kN"], "two different keys"),
        (["compare", "--engine", "tpee"], 'Did you mean "tpe"'),
        (["compare", "--seeds", "0"], "1 to 1000 runs"),
        (["run", "--time-limit", "5"], "needs --model"),
    ],
)
def test_bad_requests_are_named(tmp_path, words, said):
    done = command(words[0], "examples/frame-optimal-p0.toml", *words[1:], "--out", tmp_path / "out")
    assert done.exit_code == 2 and said in done.stderr and not (tmp_path / "out").exists()


def test_fronts_are_compared_on_one_scale(tmp_path):
    study = study_of(lambda a, b: {"f": a, "g": (1 + 9 * b) / a}, {"a": (0.1, 1), "b": (0, 1)}, ["f", "g"])
    found = leanstruct.compare(study, ["surrogate", "optuna:nsga2"], tmp_path, seeds=2, budget=24)
    assert [result.method.seed for result in found.results["surrogate"]] == [0, 1]
    assert 1 >= found.table.loc["surrogate", "worst"] > found.table.loc["optuna:nsga2", "best"]
    assert leanstruct.plot(tmp_path).to_dict() == found.plot().to_dict()
    leanstruct.save_figure(found.plot(), tmp_path / "bands.svg")
    overlay = leanstruct.plot({name: runs[0] for name, runs in found.results.items()}, kind="convergence")
    good, poor = (trace.y[-1] for trace in overlay.data)
    assert 100 >= good > poor


def test_a_comparison_on_a_cluster_equals_one_at_home(tmp_path):
    from distributed import LocalCluster

    study, options = leanstruct.load(STRUT, problem=PROBLEM), {"seeds": 2, "budget": 30}
    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None, "protocol": "tcp://"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster:
        there = leanstruct.compare(study, ["ga"], tmp_path, scheduler=cluster.scheduler_address, **options)
    assert there.to_json() == leanstruct.compare(study, ["ga"], **options).to_json()
    assert leanstruct.load_result(tmp_path / "2").best["mass"] == there.results["ga"][1].best["mass"]


def test_latex_keeps_text_as_text_and_sets_numbers_and_units():
    table = latex_table("A\ntitle", ["σ, N/mm²", "A, cm^2"], [["-1,5e-7", r"\input{x} 5% & _"]], [0])
    assert r"$\sigma$, N/mm$^{2}$ & A, cm$^{2}$ \\" in table and table.startswith("% Written by leanstruct. A title\n")
    assert r"$-1{,}5\cdot10^{-7}$ & \textbackslash{}input\{x\} 5\% \& \_ \\" in table


def test_a_table_replaces_only_a_table(tmp_path):
    result, file = leanstruct.run(leanstruct.load(STRUT, problem=PROBLEM)), tmp_path / "a.tex"
    assert "mass, kg" in leanstruct.save_table(result, leanstruct.save_table(result, file)).read_text()
    Path(file).write_text("my paper")
    with pytest.raises(leanstruct.StudyError, match="not a table of leanstruct's"):
        leanstruct.save_table(result, file)
    assert file.read_text() == "my paper"
