"""`--model FILE.py`, lists of inputs, and the porous functions."""

import json
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct import porous
from leanstruct.cli.app import app
from leanstruct.problems.registry import using_model
from tests.app.serving import Draft, serving

MODELS = Path(__file__).parents[2] / "examples" / "models"
TIE = """
import os, sys, time
import leanstruct

print("loading")

def tie(size, pull):
    print("solving")
    if size == 1:
        print("singular matrix", flush=True)
        os._exit(7)
    if size == 2:
        time.sleep(60)
    if size == 3:
        sys.exit("bad input")
    return {"mass": size, "stress": pull / size}

problem = leanstruct.define(
    tie, inputs={"size": int, "pull": float}, responses={"mass": float}, checks=["stress"], vectorized=False
)
"""


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tie.py").write_text(TIE)
    Path("tie.toml").write_text('minimize = ["mass"]\npull = 4.5\nsize = { min = 4, max = 6 }\n')
    return lambda *words: CliRunner().invoke(app, list(words))


def test_a_crash_or_a_hang_fails_one_design_with_its_true_reason(command):
    words = [
        "run",
        "tie.toml",
        "--model",
        "tie.py",
        "--time-limit",
        "1",
        "--set",
        "size.min=1",
        "--out",
        "out",
        "--json",
    ]
    found = json.loads(command(*words).stdout)
    assert found["designs"][0]["variables"] == {"size": 5} and found["failures"]["count"] == 3
    crash, hang, left = leanstruct.load_result("out").history["failure"][:3]
    assert "exited with code 7" in crash and "singular matrix" in crash
    assert "time limit of 1 s" in hang and "SystemExit: bad input" in left
    assert json.loads(command(*words, "--resume").stdout)["designs"] == found["designs"]
    Path("tie.py").write_text(TIE + "FACTOR = 2\n")
    assert "model: it was" in command(*words, "--resume").stderr


def test_the_other_commands_and_workers_take_the_file(command):
    Path("ties.csv").write_text("member,pull\nA,3\nB,5.5\n")
    schedule = json.loads(command("batch", "tie.toml", "ties.csv", "--model", "tie.py", "--json").stdout)
    assert [member["designs"][0]["variables"]["size"] for member in schedule["members"]] == [4, 6]
    assert command("new", "blank.toml", "--model", "tie.py").exit_code == 0 and "pull" in Path("blank.toml").read_text()
    study = leanstruct.load("tie.toml", problem=leanstruct.load_model("tie.py"))
    Path("tie.py").unlink()  # a worker is sent the text, as on another machine
    assert leanstruct.sweep(study, "pull", [3, 5.5], workers=2).table["size"].tolist() == [4, 6]


def test_the_app_checks_and_runs_the_model(command, tmp_path):
    with using_model(leanstruct.load_model("tie.py")), serving(tmp_path) as client:
        draft = Draft.opened(client, "tie.toml")
        assert "stress" in draft.check()
        assert leanstruct.load_result(draft.run()).best["size"] == 5


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (None, "cannot be read"),
        ("x = 1", "defines no `problem`"),
        ("\nimport no_such_solver", "line 2: the file raised ModuleNotFoundError"),
        ("def f(:", "line 1: the file raised SyntaxError"),
        ("raise SystemExit", "raised SystemExit"),
    ],
)
def test_a_bad_file_is_bad_input(command, text, said):
    if text:
        Path("bad.py").write_text(text)
    done = command("run", "tie.toml", "--model", "bad.py")
    assert done.exit_code == 2 and said in done.stderr


def test_a_study_alone_runs_no_file_and_another_problem_is_refused(command):
    assert "--model FILE.py" in command("run", "tie.toml", "--set", "problem=tie.py", "--set", "model=tie.py").stderr
    assert "--model defines" in command("run", "tie.toml", "--set", "problem=rc-beam", "--model", "tie.py").stderr


def test_a_subclass_of_problem_is_evaluated_apart_too(tmp_path):
    (tmp_path / "toy.py").write_text(
        "import os\nfrom tests.pages.toy import Toy\n"
        f"class problem(Toy):\n    def evaluate(self, values):\n        assert os.getpid() != {os.getpid()}\n"
        "        return super().evaluate(values)\n"
    )
    from tests.pages.toy import FRONT, Toy

    apart, here = (leanstruct.load(FRONT, problem=own) for own in (leanstruct.load_model(tmp_path / "toy.py"), Toy()))
    assert leanstruct.run(apart).front.equals(leanstruct.run(here).front)


def test_the_outside_program_gives_the_forces_of_statics():
    fixed = {"height": "2 m", "areas": ["10 cm^2"] * 4, "minimize": None}
    study = leanstruct.load(MODELS / "truss.toml", fixed, problem=leanstruct.load_model(MODELS / "truss.py"))
    chord = 80e3 * 6 / 2  # the moment at the wall over the height
    assert leanstruct.run(study).best.checks["yielding"].utilization == pytest.approx(chord / 10e-4 / 235e6, rel=1e-4)


def test_the_pushover_has_the_stiffness_of_a_portal_frame(tmp_path):
    pytest.importorskip("openseespy")
    shutil.copy(MODELS / "pushover.py", tmp_path)
    fixed = {"column": "100 mm", "beam": "100 mm", "p0": 0, "gravity": "0 kN", "minimize": None, "maximize": None}
    study = leanstruct.load(MODELS / "pushover.toml", fixed, problem=leanstruct.load_model(tmp_path / "pushover.py"))
    ratio, rigidity = 3 / 4, 209285.7e6 * 0.06 * 0.1**3 / 12
    stiffness = 24 * rigidity / 3**3 * (6 * ratio + 1) / (6 * ratio + 4)
    assert leanstruct.run(study).best.checks["drift"].utilization == pytest.approx(10e3 / stiffness / 0.01, rel=0.01)


@pytest.mark.parametrize("vectorized", [True, False])
def test_a_list_is_an_input(vectorized):
    def chain(areas, pulls):
        return {"mass": sum(areas), **{f"link{i}": pulls[i] / areas[i] / 100e6 for i in range(2)}}

    inputs = {"areas": leanstruct.list_of("mm^2", 2), "pulls": list[float]}
    problem = leanstruct.define(
        chain, inputs=inputs, responses={"mass": float}, checks=["link0", "link1"], vectorized=vectorized
    )
    study = {"minimize": ["mass"], "areas": {"count": 2, "min": "1 mm^2", "max": "90 mm^2"}, "pulls": [2000, 5000]}
    found = leanstruct.run(leanstruct.load(study, problem=problem)).best.variables
    assert found == pytest.approx({"areas.0": 20e-6, "areas.1": 50e-6}, rel=1e-5)
    with pytest.raises(leanstruct.StudyError, match="list of 2 to 2"):
        leanstruct.load(study | {"areas": ["1 mm^2"]}, problem=problem)


def test_a_porous_section_has_its_closed_forms():
    # With E = E0 (1 − P) and P = p0 (1 − s²), the means over the depth are 1 − 2 p0/3 and, in bending, 1 − 2 p0/5.
    one = porous.section(0.1, 0.2, porous.parabolic(0.3), porous.gibson_ashby(200e9, 1))
    assert (one.solid_area, one.axial_stiffness) == pytest.approx((0.02 * 0.8, 200e9 * 0.02 * 0.8))
    assert one.bending_stiffness == pytest.approx(200e9 * 0.1 * 0.2**3 / 12 * 0.88)
    several = porous.section(0.1, 0.2, porous.uniform([0, 0.55, -0.1]), porous.porous_iron()).axial_stiffness
    assert several[0] == pytest.approx(0.02 * 209285.7e6) and np.isnan(several[1:]).all()
