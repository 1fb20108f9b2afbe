"""Files that are held open, runs that collide or stop, links, lost workers, and text on its way to a terminal."""

import os
import subprocess
import sys
from pathlib import Path

import filelock
import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app
from leanstruct.core.errors import WorkersLost
from leanstruct.jobs import workers
from leanstruct.results.folder import LOCK, locked
from tests.batch.schedules import EXAMPLES, FLOOR, table

STUDY = EXAMPLES / "frame-optimal-p0.toml"


@pytest.fixture
def held(monkeypatch):
    """The names of files that behave as on Windows while Excel has them open: they can only be read."""
    names, real = set(), {method: getattr(Path, method) for method in ("open", "unlink", "replace")}

    def guard(method, touches):
        def guarded(path, *args, **options):
            if (target := touches(path, *args)) and Path(target).name in names:
                raise PermissionError(13, "Permission denied")
            return real[method](path, *args, **options)

        monkeypatch.setattr(Path, method, guarded)

    guard("open", lambda path, mode="r", *_: mode not in ("r", "rb") and path)
    guard("unlink", lambda path, *_: path)
    guard("replace", lambda _, target: target)
    return names


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_file_held_open_stops_a_run_before_it_touches_any(tmp_path, held):
    leanstruct.run(STUDY, tmp_path)
    before = contents(tmp_path)
    held.add("front.csv")
    with pytest.raises(leanstruct.StudyError, match=r"front\.csv: this file is open in another program"):
        leanstruct.run(STUDY, tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("released_at", [100, None])
def test_a_search_outlives_a_history_that_is_held_open(tmp_path, held, released_at):
    def excel(done, _):
        held.clear() if released_at and done > released_at else held.add("history.csv")

    result = leanstruct.run(STUDY, tmp_path, progress=excel)
    assert leanstruct.load_result(tmp_path).evaluations == result.evaluations > 100
    assert any("held open" in warning for warning in result.warnings) == (released_at is None)
    held.clear()
    assert leanstruct.run(STUDY, tmp_path, resume=True).feasible
    assert not (tmp_path / "history-whole.csv").exists()


def test_two_runs_cannot_share_a_folder(tmp_path):
    with locked(tmp_path), pytest.raises(leanstruct.StudyError, match="another run"):
        leanstruct.run(STUDY, tmp_path)
    assert leanstruct.run(STUDY, tmp_path).feasible


def test_the_file_of_the_lock_is_not_removed_while_it_is_held(tmp_path, monkeypatch):
    """A run that had opened it could then lock it, while another locks a new file of the same name."""
    seen, release = [], filelock.FileLock.release

    def watched(lock, *arguments, **options):
        seen.extend([(tmp_path / LOCK).exists()] * lock.is_locked)
        release(lock, *arguments, **options)

    monkeypatch.setattr(filelock.FileLock, "release", watched)
    with locked(tmp_path):
        pass
    assert seen == [True]


def test_a_stopped_schedule_keeps_its_members_without_being_asked(tmp_path):
    def stop(*_):
        raise KeyboardInterrupt

    members = table(tmp_path, "B1,100,235", "B2,100,250")
    with pytest.raises(KeyboardInterrupt):
        leanstruct.batch(FLOOR, members, tmp_path / "out", progress=stop)
    assert leanstruct.batch(FLOOR, members, tmp_path / "out").resumed == 2
    assert leanstruct.batch(FLOOR, members, tmp_path / "out").resumed == 0


def test_a_cut_history_does_not_open(tmp_path):
    leanstruct.run(STUDY, tmp_path)
    history = tmp_path / "history.csv"
    history.write_bytes(b"".join(history.read_bytes().splitlines(keepends=True)[:11]))
    with pytest.raises(leanstruct.StudyError, match="has 10 of the run's"):
        leanstruct.load_result(tmp_path)


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege")
@pytest.mark.parametrize("name", [".leanstruct", ".leanstruct-lock", "sheets", "1"])
def test_no_link_is_followed_out_of_the_folder(tmp_path, name):
    outside, out = tmp_path / "outside", tmp_path / "out"
    outside.mkdir()
    out.mkdir()
    (out / name).symlink_to(outside / "file" if name.startswith(".") else outside)
    with pytest.raises(leanstruct.StudyError, match="leads out of the folder"):
        if name == "1":
            leanstruct.sweep(STUDY, "load.mean", ["800 kN"], out)
        else:
            leanstruct.batch(FLOOR, table(tmp_path, "B1,100,235"), out, sheets=True)
    assert not list(outside.iterdir())


def test_a_killed_worker_gets_one_line(monkeypatch, tmp_path):
    with workers.open_workers(2) as pool, pytest.raises(WorkersLost) as caught:
        list(pool.map(os._exit, [1]))

    def lose(*_):
        raise caught.value

    monkeypatch.setattr(workers.Workers, "assess", lose)
    done = CliRunner().invoke(app, ["run", str(STUDY), "--out", str(tmp_path)])
    assert (done.exit_code, done.stderr.count("\n")) == (3, 1)
    assert "--resume" in done.stderr


def test_a_lost_scheduler_and_a_worker_of_another_version(monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr(workers, "PATIENCE", 2)
    cluster = LocalCluster(
        1, processes=False, host="127.0.0.1", protocol="tcp://", dashboard_address=None, silence_logs=50
    )
    with cluster, workers.open_workers(scheduler=cluster.scheduler_address) as pool:
        monkeypatch.setattr(workers, "__version__", "0.0.1")
        with pytest.raises(leanstruct.StudyError, match=r"a worker has leanstruct 0\.0\.1"):
            list(pool.map(abs, [1]))
        monkeypatch.undo()
        cluster.close()
        with pytest.raises(WorkersLost, match="scheduler was lost"):
            list(pool.map(abs, [1]))


@pytest.mark.parametrize("code_page", ["cp1252", "cp437", "cp1251"])
def test_redirected_output_keeps_names_apart(tmp_path, code_page):
    command = ["batch", FLOOR, table(tmp_path, "Б1,100,235", "Д1,100,250"), "--out", tmp_path / "out"]
    done = subprocess.run(
        [sys.executable, "-m", "leanstruct", *command],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": code_page},
        check=True,
    )
    assert all(name.encode(code_page, "backslashreplace") in done.stdout for name in ("Б1", "Д1"))
    assert b"?" not in done.stdout


@pytest.mark.parametrize("setting", ['title="a\\u001b[2Jb\\u009b"', 'frame.base="\\u001b[2J"'])
def test_control_characters_do_not_reach_the_terminal(tmp_path, setting):
    done = CliRunner().invoke(
        app, ["run", str(EXAMPLES / "frame-check.toml"), "--out", str(tmp_path), "--set", setting]
    )
    assert "[2J" in done.output
    assert not {"\x1b", "\x9b"} & set(done.output)
