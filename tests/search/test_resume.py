import errno
import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import optuna
import pytest

import leanstruct
from leanstruct.assessment.assess import assess
from leanstruct.optimizer.archive import Archive, BudgetSpent
from leanstruct.optimizer.engines.optuna_engine import run_optuna
from leanstruct.results import recorder
from tests.porous.studies import FRONT, SIZE_AND_P0, frame
from tests.search import problems

ROOT = Path(__file__).parents[2]
# The real command, which stalls after its first 120 designs so that the signal is sure to come part-way.
STALLING = """
import pathlib, signal, sys, time
from leanstruct.cli import main
from leanstruct.problems.porous.problem import PorousMember

evaluate, sizes = PorousMember.evaluate, []

def stalling(self, values):
    if sum(sizes) >= 120:
        sizes.clear()
        pathlib.Path("stalled").touch()
        time.sleep(120)
    sizes.append(values.size)
    return evaluate(self, values)

PorousMember.evaluate = stalling
signal.signal(signal.SIGINT, signal.default_int_handler)  # as in a terminal: a shell's background job ignores it
main()
"""
STUDY = ROOT / "examples" / "frame-front.toml"
VARIABLES = ["section.depth", "porosity.p0"]


def stopped_run(folder, engine, how):
    command = [
        sys.executable,
        "-c",
        STALLING,
        "run",
        str(STUDY),
        "--out",
        "out",
        "--engine",
        engine,
        "--budget",
        "1200",
    ]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True, encoding="utf-8") as process:
        deadline = time.monotonic() + 100
        while not (folder / "stalled").exists() and process.poll() is None and time.monotonic() < deadline:
            time.sleep(0.02)
        process.send_signal(how)
        return process.communicate()[0], process.returncode


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
@pytest.mark.parametrize("engine", ["auto", "pymoo", "optuna"])
def test_a_killed_run_resumes_to_the_unbroken_result(tmp_path, engine):
    assert stopped_run(tmp_path, engine, signal.SIGKILL)[1] == -signal.SIGKILL
    out = tmp_path / "out"
    kept = (out / "history.csv").read_bytes()
    assert kept.count(b"\n") > 100
    with pytest.raises(leanstruct.StudyError, match="--resume"):
        leanstruct.load_result(out)
    (out / "history.csv").write_bytes(kept + b"0.1234,0.0")  # a line cut short

    resumed = leanstruct.run(STUDY, out, engine=engine, budget=1200, resume=True)
    unbroken = leanstruct.run(STUDY, engine=engine, budget=1200)
    assert resumed.front.equals(unbroken.front)
    assert resumed.history[VARIABLES].equals(unbroken.history[VARIABLES])
    assert not resumed.history.duplicated(VARIABLES).any()
    assert (out / "history.csv").read_bytes().startswith(kept)


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_ctrl_c_shows_and_stores_the_best_so_far(tmp_path):
    shown, status = stopped_run(tmp_path, "auto", signal.SIGINT)
    assert status == 130 and "designs on the front" in shown and "--resume" in shown
    stored = leanstruct.load_result(tmp_path / "out")
    assert stored.method.outcome == "interrupted" and stored.feasible


def test_a_full_disk_loses_nothing_already_written(tmp_path, monkeypatch):
    written, rows = [], recorder.csv_rows

    def filling(columns, names):
        if len(written) == 5:
            raise OSError(errno.ENOSPC, "No space left on device")
        written.append(len(columns["passed"]))
        return rows(columns, names)

    with monkeypatch.context() as patch:
        patch.setattr(recorder, "csv_rows", filling)
        with pytest.raises(OSError, match="No space"):
            leanstruct.run(frame(SIZE_AND_P0), tmp_path)
    assert len((tmp_path / "history.csv").read_text().splitlines()) == 1 + sum(written)
    assert leanstruct.run(frame(SIZE_AND_P0), tmp_path, resume=True).best == leanstruct.run(frame(SIZE_AND_P0)).best


def test_resuming_evaluates_nothing_twice_and_may_raise_the_budget(tmp_path):
    seen = []

    def counting(d, coil, turns):
        seen.append((d, coil, turns))
        return problems.spring_model(d, coil, turns)

    ranges = {"d": (0.05, 0.24), "coil": (0.25, 1.3), "turns": (2, 15)}
    study = problems.study_of(
        counting, ranges, ["mass"], ["deflection", "shear", "surge", "diameter"], vectorized=False
    )
    first = leanstruct.run(study, tmp_path, budget=60)
    seen.clear()
    second = leanstruct.run(study, budget=60, out=tmp_path, resume=True)
    assert second.history.equals(first.history)
    repeated = set(seen) & set(first.history[["d", "coil", "turns"]].itertuples(index=False, name=None))
    assert len(seen) == len(repeated) == 1  # the budget is spent, but one call must tell that the model is the same
    more = leanstruct.run(study, tmp_path, budget=700, resume=True)
    assert more.history.iloc[: first.evaluations].equals(first.history) and more.best["mass"] == pytest.approx(
        0.01266523, rel=1e-5
    )


def test_a_changed_study_is_refused_by_name_and_nothing_is_touched(tmp_path):
    leanstruct.run(frame(FRONT), tmp_path, budget=50)
    before = {file.name: file.read_bytes() for file in tmp_path.iterdir()}
    with pytest.raises(leanstruct.StudyError, match=r"load\.mean: it was '810 kN' and is now '900 kN'"):
        leanstruct.run(frame(FRONT | {"load.mean": "900 kN"}), tmp_path, budget=50, resume=True)
    assert {file.name: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_repeated_search_leaves_one_sound_journal(tmp_path):
    study, journal = frame(FRONT), tmp_path / "optuna-journal.log"
    for seed in (1, 2):
        archive = Archive.of(study, partial(assess, study), 40)
        with pytest.raises(BudgetSpent):
            run_optuna(archive, study.objectives, "nsga2", seed, lambda _: False, journal)
    storage = optuna.storages.JournalStorage(optuna.storages.journal.JournalFileBackend(str(journal)))
    trials = optuna.load_study(study_name="leanstruct", storage=storage).trials
    assert {trial.state.name for trial in trials} == {"COMPLETE"}
    assert {trial.values[0] for trial in trials} == set(archive.objectives[:, 0].tolist())


def test_optunas_own_tools_open_the_journal(tmp_path):
    result = leanstruct.run(frame(FRONT), tmp_path, engine="optuna", budget=200)
    backend = optuna.storages.journal.JournalFileBackend(str(tmp_path / "optuna-journal.log"))
    study = optuna.load_study(study_name="leanstruct", storage=optuna.storages.JournalStorage(backend))
    assert [direction.name for direction in study.directions] == ["MINIMIZE", "MAXIMIZE"]
    trial, row = study.trials[0], result.history.iloc[0]
    assert trial.params == row[VARIABLES].to_dict() and trial.values == [row["mass"], row["capacity"]]
    assert trial.constraints["utilization.reliability"] == pytest.approx(row["utilization.reliability"] - 1)
    assert all(max(best.constraints.values()) <= 0 for best in study.best_trials)


def test_resuming_with_a_smaller_budget_forgets_nothing(tmp_path):
    whole = leanstruct.run(frame(SIZE_AND_P0), tmp_path)
    again = leanstruct.run(frame(SIZE_AND_P0), tmp_path, resume=True, budget=30, engine="auto", seed=0)
    assert again.best == whole.best and again.evaluations >= whole.evaluations


def test_a_change_in_what_the_model_reads_is_refused(tmp_path):
    load = [9.0]
    study = problems.study_of(lambda x: {"mass": x, "check": load[0] / x}, {"x": (1, 20)}, ["mass"], ["check"])
    leanstruct.run(study, tmp_path)
    load[0] = 16.0
    with pytest.raises(leanstruct.StudyError, match="no longer gives"):
        leanstruct.run(study, tmp_path, resume=True)


@pytest.mark.parametrize("stage", ["jobs.explain.Explainer.explain", "reports.publish.pages_of"])
def test_ctrl_c_after_the_search_still_gives_its_result_and_guards_its_folder(tmp_path, monkeypatch, stage):
    with monkeypatch.context() as patch:
        patch.setattr(f"leanstruct.{stage}", lambda *_: signal.default_int_handler(signal.SIGINT, None))
        result = leanstruct.run(frame(SIZE_AND_P0), tmp_path)
    assert result.feasible and result.method == leanstruct.load_result(tmp_path).method
    assert result.method.outcome == "interrupted"
    with pytest.raises(leanstruct.StudyError, match="stopped part-way"):
        leanstruct.run(frame(SIZE_AND_P0), tmp_path)
