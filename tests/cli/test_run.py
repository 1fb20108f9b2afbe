import json
import subprocess
import sys
from pathlib import Path

import pytest

import leanstruct
from leanstruct.problems.registry import BUILT_IN, find_problem
from tests.russian.english import english_in

EXAMPLES = Path(__file__).parents[2] / "examples"
CHECK, OPTIMUM = EXAMPLES / "frame-check.toml", EXAMPLES / "frame-optimal-p0.toml"
STARTERS = [(name, starter) for name in BUILT_IN for starter in find_problem(name).starters]


def strict_json(text):
    return json.loads(text, parse_constant=lambda constant: pytest.fail(f"{constant} is not JSON"))


@pytest.mark.parametrize(("problem", "starter"), STARTERS)
def test_a_new_study_runs_as_it_is_and_is_never_overwritten(command, problem, starter):
    assert command("new", problem, "mine.toml", "--starter", starter).exit_code == 0
    written = Path("mine.toml").read_bytes()
    done = command("run", "mine.toml", "--json", "--budget", 400)
    assert done.exit_code == 0 and strict_json(done.stdout)["feasible"]
    assert not [w for w in leanstruct.load("mine.toml").warnings if "is not used" in w or "outside the usual" in w]
    assert command("new", problem, "mine.toml").exit_code == 2 and Path("mine.toml").read_bytes() == written


SEARCHED_BY_A_TUTORIAL = {"frame-scatter": ["section.depth=112 mm", "porosity.p0=0.05"]}
"""The test of the manual runs this slow search, so here one design of it is checked."""


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_passes_and_reopens_whole(command, example):
    budget = min(400, leanstruct.load(example).problem.budget // 20)
    fixed = [f"--set={setting}" for setting in SEARCHED_BY_A_TUTORIAL.get(example.stem, ())]
    done = command("run", example, "--out", "out", "--lang", "ru", "--budget", budget, *fixed)
    assert done.exit_code == 0 and "\n ПРОХОДИТ " in done.stdout
    assert not english_in(done.output, example.read_text(encoding="utf-8"))
    stored = leanstruct.load_result("out")
    assert stored.to_json() == strict_json(Path("out/result.json").read_text(encoding="utf-8"))
    assert stored.study.digest == stored.study_hash


def test_json_is_all_that_standard_output_holds(command):
    done = command("run", OPTIMUM, "--json", "--out", "out")
    printed = strict_json(done.stdout)
    assert printed == strict_json(Path("out/result.json").read_text(encoding="utf-8"))
    assert (printed["format"], printed["problem"], printed["feasible"]) == (1, "porous-frame", True)
    [design] = printed["designs"]
    assert design["variables"] == {"porosity.p0": pytest.approx(0.0461022, rel=1e-5)}
    assert design["checks"].pop("reliability") == {"utilization": pytest.approx(1), "passed": True}
    assert all(name.startswith("range.") and check["passed"] for name, check in design["checks"].items())
    assert "evaluations" in done.stderr


def test_the_terminal_shows_the_design_its_checks_and_its_saving(command):
    shown = command("run", OPTIMUM).stdout
    for words in ("PASSES", "0.0461", "684.8 kg", "Reliability norm", "governs", "solid design (706.5 kg): 3.07 %"):
        assert words in shown
    assert "1510 lb" in command("run", OPTIMUM, "--units", "us").stdout


@pytest.mark.parametrize(("engine", "said"), [("auto", "(seed 3)"), ("pymoo", "(pymoo de, seed 3)")])
def test_the_terminal_names_an_engine_only_if_it_was_chosen(command, engine, said):
    depth = ["--set", 'section.depth={min="80 mm",max="200 mm"}']
    shown = command("run", OPTIMUM, *depth, "--engine", engine, "--seed", 3, "--budget", 300).stdout
    assert said in " ".join(shown.split())


def test_when_nothing_passes_it_says_by_how_much_and_what_is_at_a_bound(command):
    done = command("run", OPTIMUM, "--set", "load.mean=1 000 кН", "--set", "title=[red]Рама[/b]")
    assert done.exit_code == 1
    for words in ("[red]Рама[/b]", "No design passes", "FAILS by 8.65 %", "At a bound: porosity.p0"):
        assert words in done.stdout


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["run", "absent.toml"], "absent.toml: there is no such file"),
        (["run", "."], "cannot be read"),
        (["run", CHECK, "--set", "section.depth"], "KEY=VALUE"),
        (["run", CHECK, "--set", "section.depth.x.y=1"], "inside a plain value"),
        (
            ["run", CHECK, "--set", "section.dept=1 m"],
            'frame-check.toml: section.dept: there is no such key. Did you mean "depth"?',
        ),
        (["run", CHECK, "--engine", "optunna"], '"optuna"'),
        (["run", CHECK, "--budget", "0"], "at least 1"),
        (["run", CHECK, "--out", CHECK], "cannot be written here"),
        (["new", "arch"], "porous-arch"),
        (["sweep", CHECK, "load.mean", "1 kN", "2"], "needs its unit"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(command, words, said):
    done = command(*words)
    assert (done.exit_code, done.stdout) == (2, "") and said in done.stderr
    assert not list(Path().iterdir())


@pytest.mark.parametrize("part", ["leanstruct.jobs.run._check", "leanstruct.mechanics.porous.frame.restraint"])
def test_an_internal_fault_exits_3(command, monkeypatch, part):
    monkeypatch.setattr(part, lambda *_, **__: 1 / 0)
    done = command("run", CHECK)
    assert done.exit_code == 3 and "fault in leanstruct" in done.stderr


@pytest.mark.parametrize(
    "words",
    [
        ["run", OPTIMUM],
        ["sweep", OPTIMUM, "load.mean", "700 kN", "800 kN"],
        ["batch", OPTIMUM, "members.csv"],
        ["batch", CHECK, "members.csv"],
    ],
)
def test_a_fault_in_a_built_in_model_exits_3_in_every_command(command, monkeypatch, words):
    Path("members.csv").write_text("member,load.mean [kN]\nA,700\nB,800\n")
    monkeypatch.setattr("leanstruct.mechanics.porous.frame.restraint", lambda *_, **__: 1 / 0)
    done = command(*words, "--budget", "40")
    assert done.exit_code == 3 and "ZeroDivisionError" in done.stderr and "fault in leanstruct" in done.stderr


def test_a_sweep_prints_a_row_for_each_value(command):
    done = command("sweep", OPTIMUM, "reliability.norm", "0,999", "0.9999")
    assert done.exit_code == 0 and " 0.0461 " in done.stdout and done.stdout.count("passes") == 2
    assert Path("frame-optimal-p0-sweep-results/sweep.html").exists()


def test_verify_explains_every_difference_and_fails_on_a_new_one(command, monkeypatch):
    done = command("verify")
    assert done.exit_code == 0 and "0 do not match" in done.stdout and "is halved" in done.stdout
    assert all(source in done.stdout for source in ("example 16.6", "Krakovsky", "McCormac", "example 49"))
    monkeypatch.setattr("leanstruct.mechanics.porous.arch.ANTISYMMETRIC", {False: 10.0, True: 20.0})
    for module in ("concrete", "member", "rod"):
        monkeypatch.setattr(f"leanstruct.verification.{module}.comparisons", list)
    done = command("verify", "--json")
    wrong = {row["quantity"] for row in strict_json(done.stdout)["comparisons"] if not row["holds"]}
    assert done.exit_code == 1 and wrong == {"Buckling load, porous", "Buckling load, solid"}


@pytest.mark.parametrize(
    ("words", "heavy"),
    [
        (["--help"], {"numpy", "scipy", "pandas", "pymoo", "optuna", "pint", "plotly"}),
        (["run", str(CHECK)], {"scipy.optimize", "pandas", "pymoo", "optuna", "pint", "plotly"}),
    ],
)
def test_heavy_libraries_are_imported_only_where_needed(tmp_path, words, heavy):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "leanstruct", *words], capture_output=True, cwd=tmp_path
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert done.returncode == 0 and "typer" in imported and not imported & heavy


def test_a_front_keeps_to_one_line_a_design_in_a_narrow_terminal(command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    lines = command("run", EXAMPLES / "rc-cost-front.toml").stdout.splitlines()
    assert max(map(len, lines[:-1])) <= 80
    assert sum("Generic carbon sheet" in line or "Generic carbon laminate" in line for line in lines) == 10
