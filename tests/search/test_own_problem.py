import math
import sys

import numpy as np
import pytest

import leanstruct
from leanstruct.constraints.reliability import Reliability
from leanstruct.objectives.material import mass
from tests.search import problems
from tests.search.problems import study_of


def tie(area, pull):
    found = Reliability(
        capacity=area * 235e6, mean=pull, std=pull / 10, crossings=np.array([315e6 / 4 / np.pi]), norm=np.array([0.999])
    )
    return {"mass": mass(area, np.array([2.0]), np.array([7850.0])), "reliability": found.utilization}


TIE = leanstruct.define(
    tie, inputs={"area": "mm^2", "pull": "kN"}, responses={"mass": "kg"}, checks={"reliability": "Rice"}
)
TIE_STUDY = {"minimize": ["mass"], "area": {"min": "1 cm²", "max": "20 cm²"}, "pull": "100 kN"}


def test_a_function_gets_units_searches_and_reports(tmp_path):
    result = leanstruct.run(leanstruct.load(TIE_STUDY, problem=TIE), tmp_path)
    assert result.best["area"] == pytest.approx(100e3 * 1.6920 / 235e6, rel=1e-4)
    assert {"explorer.html", "sheet.html", "front.csv"} <= {file.name for file in tmp_path.iterdir()}
    assert (tmp_path / "front.csv").read_text(encoding="utf-8-sig").startswith("area [m^2],mass [kg],")
    stored = leanstruct.load_result(tmp_path)
    assert stored.study is None and stored.best.responses == result.best.responses
    assert leanstruct.load_result(tmp_path, problem=TIE).study.digest == result.study_hash


@pytest.mark.parametrize("vectorized", [True, False])
@pytest.mark.parametrize(("trouble", "reason"), [("raise", "ZeroDivisionError: too thin"), ("nan", "NaN for check")])
def test_a_model_that_breaks_fails_those_designs_only(vectorized, trouble, reason):
    def model(n):
        if trouble == "raise" and np.any(n < 4):
            raise ZeroDivisionError("too thin")
        return {"mass": n, "check": np.where(n < 4, math.nan, 0.5)}

    result = leanstruct.run(study_of(model, {"n": (1, 10)}, ["mass"], ["check"], {"n": int}, vectorized=vectorized))
    assert result.feasible and result.best["n"] == 4
    assert result.failures[0] == 3 and reason in result.failures[1]
    assert result.history["passed"].tolist() == [False] * 3 + [True] * 7


@pytest.mark.parametrize(
    ("model", "reason"),
    [
        (lambda x: {"mass": x}, "exactly"),
        (lambda x: {"mass": x, "check": x, "forgotten": 9 + x}, "exactly"),
        (lambda x: {"mass": x, "check": x > 5}, "not true or false"),
        (lambda x: {"mass": x, "check": None}, "NaN"),
        (lambda x: {"mass": x, "check": np.zeros((len(x), 2))}, "shape"),
        (lambda x: {"mass": x, "check": 1j * x}, "complex"),
        (lambda x: {"mass": x, "check": 1 / (x - 2)}, "negative"),
        (lambda x: {"mass": x, "check": np.ma.sqrt(x - 2)}, "NaN"),
        (lambda x: {"mass": -np.inf * (x + 1), "check": x}, "unbounded"),
    ],
)
def test_a_model_that_answers_wrongly_never_passes(model, reason):
    result = leanstruct.run(study_of(model, {"x": (0, 1)}, ["mass"], ["check"]))
    assert not result.feasible and reason in result.best.failure
    assert result.to_json()["designs"][0]["checks"] == {"evaluation": {"utilization": 1e6, "passed": False}}


def test_a_bad_definition_names_all_its_faults():
    with pytest.raises(leanstruct.StudyError) as caught:
        leanstruct.define(tie, inputs={"title": float, "area": "furlongz", "mass": "kg"}, responses={"mass": "kg"})
    assert {fault.key for fault in caught.value.faults} == {"title", "area", "mass"}


def test_a_plug_in_registers_through_an_entry_point(tmp_path, monkeypatch):
    (tmp_path / "ties-1.0.dist-info").mkdir()
    (tmp_path / "ties-1.0.dist-info" / "METADATA").write_text("Metadata-Version: 2.1\nName: ties\nVersion: 1.0\n")
    (tmp_path / "ties-1.0.dist-info" / "entry_points.txt").write_text(f"[leanstruct.problems]\ntie = {__name__}:TIE\n")
    monkeypatch.syspath_prepend(tmp_path)
    assert leanstruct.run(TIE_STUDY | {"problem": "tie"}).best["area"] == pytest.approx(7.2e-4, rel=1e-3)


def test_a_study_file_cannot_name_code_to_run():
    sys.modules.pop("this", None)
    with pytest.raises(leanstruct.StudyError, match="is not known"):
        leanstruct.load({"problem": "this:s"})
    assert "this" not in sys.modules


def test_a_study_converts_to_a_plain_pymoo_problem():
    from pymoo.algorithms.soo.nonconvex.de import DE
    from pymoo.optimize import minimize

    problem = leanstruct.to_pymoo(problems.joists(["mass"]))
    found = minimize(problem, DE(pop_size=30), ("n_gen", 15), seed=1)
    direct = problems.joists_model(**problem.decode(found.X))
    assert found.F[0] == pytest.approx(direct["mass"])
    assert found.G[0] == pytest.approx(max(direct["stress"], direct["slender"], direct["room"]) - 1)


@pytest.mark.parametrize("objectives", [["mass"], ["mass", "sag"]])
def test_a_model_that_mixes_the_designs_of_a_population_is_refused(objectives):
    def model(a, b):
        return {name: a + b if name == "mass" else 1 / (a * b) for name in objectives} | {"check": 10 / np.sum([a, b])}

    with pytest.raises(leanstruct.StudyError, match="another answer alone"):
        leanstruct.run(study_of(model, {"a": (0.1, 9), "b": (0.1, 9)}, objectives, ["check"]), budget=600)


@pytest.mark.parametrize("area", ["10 cm²", {"choices": ["5 cm²", "10 cm²"]}])
def test_a_schedule_refuses_a_model_that_mixes_its_members(tmp_path, area):
    def model(area, pull):
        return {"mass": area, "stress": pull.mean() / area / 235e6}

    problem = leanstruct.define(
        model, inputs={"area": "mm^2", "pull": "kN"}, responses={"mass": "kg"}, checks=["stress"]
    )
    (tmp_path / "ties.csv").write_text("member,pull [kN]\nA,10\nB,300\n")
    with pytest.raises(leanstruct.StudyError, match="another answer alone"):
        leanstruct.batch(leanstruct.load(TIE_STUDY | {"area": area}, problem=problem), tmp_path / "ties.csv")


def test_a_result_does_not_reopen_with_other_code(tmp_path):
    leanstruct.run(leanstruct.load(TIE_STUDY, problem=TIE), tmp_path)
    inputs = {"area": "mm^2", "pull": "kN"}
    other = leanstruct.define(
        lambda area, pull: tie(area, 2 * pull), inputs=inputs, responses={"mass": "kg"}, name="tie"
    )
    with pytest.raises(leanstruct.StudyError, match="not the code"):
        leanstruct.load_result(tmp_path, problem=other)
    leanstruct.load_result(tmp_path).save(tmp_path)
    assert (tmp_path / "sheet.html").exists()


def test_an_unbounded_response_keeps_its_sign(tmp_path):
    problem = leanstruct.define(
        lambda x: {"up": np.inf, "down": -np.inf}, inputs={"x": float}, responses=dict.fromkeys(["up", "down"], float)
    )
    leanstruct.run(leanstruct.load({"x": np.int64(1), "unused": None}, problem=problem), tmp_path)
    assert leanstruct.load_result(tmp_path).best.responses == {"up": np.inf, "down": -np.inf}
