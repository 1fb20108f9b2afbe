import contextlib
import json
import socket
import subprocess
import sys
import time

import numpy as np
import pytest

import leanstruct
from leanstruct import StudyError
from leanstruct.assessment.assess import assess
from leanstruct.jobs import workers
from leanstruct.jobs.workers import open_workers
from tests.batch.schedules import FLOOR, table

SEARCHED = {"composite.width": {"min": "0 mm", "max": "300 mm"}, "composite.layers": 3}
"""Each member is then a piece of work of its own."""
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture(scope="module")
def members(tmp_path_factory):
    return table(tmp_path_factory.mktemp("workers"), *(f"B{n},{80 + n},{215 + 3 * n}" for n in range(16)))


@pytest.fixture(scope="module")
def serial(members):
    return leanstruct.batch(FLOOR, members, overrides=SEARCHED).to_json()


def test_local_processes_give_the_serial_result(members, serial):
    assert leanstruct.batch(FLOOR, members, overrides=SEARCHED, workers=2).to_json() == serial


def test_a_population_in_chunks():
    study = leanstruct.load(FLOOR, {"forces": {"existing": {"M": "90 kN*m"}, "design": {"M": "250 kN*m"}}})
    study.problem.chunk = 4
    codes = np.array([(layers, width) for layers in range(2) for width in range(7)], dtype=float)
    with open_workers(2) as pool:
        shared = pool.assess(study, codes)
    assert shared.worst.tolist() == workers.Workers().assess(study, codes).worst.tolist()
    assert shared.worst == pytest.approx(assess(study, codes).worst, rel=1e-9)


@contextlib.contextmanager
def dask(role, folder, *arguments):
    command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *arguments, *LOOPBACK]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def address_in(file):
    deadline = time.monotonic() + 60
    while time.monotonic() < deadline:
        with contextlib.suppress(OSError, ValueError):
            return json.loads(file.read_text())["address"]
        time.sleep(0.1)
    raise TimeoutError("the scheduler did not start")


def test_a_cluster_that_loses_a_worker_gives_the_serial_result(tmp_path, members, serial):
    distributed = pytest.importorskip("distributed")
    with contextlib.ExitStack() as stack:
        stack.enter_context(dask("scheduler", tmp_path, "--port", "0", "--scheduler-file", "scheduler.json"))
        address = address_in(tmp_path / "scheduler.json")
        options = address, "--no-nanny", "--nthreads", "1", "--local-directory", ".", "--name"
        pair = {name: stack.enter_context(dask("worker", tmp_path, *options, name)) for name in "ab"}
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=60)
        names = {place: worker["name"] for place, worker in client.scheduler_info()["workers"].items()}
        lost = []

        def kill_the_busier(done, total):
            if not lost:
                place, tasks = max(client.processing().items(), key=lambda pair: len(pair[1]))
                pair[names[place]].kill()
                lost.append(len(tasks))

        schedule = leanstruct.batch(FLOOR, members, overrides=SEARCHED, scheduler=address, progress=kill_the_busier)
        assert lost[0] > 0
        assert sorted(process.poll() is None for process in pair.values()) == [False, True]
    assert schedule.to_json() == serial


def test_a_lost_scheduler_is_told_in_a_sentence(tmp_path):
    pytest.importorskip("distributed")
    path = table(tmp_path, *(f"B{n},80,{215 + n / 4}" for n in range(200)))
    settings = "--set", 'composite.width={min="0 mm",max="300 mm"}', "--set", "composite.layers=3"
    with contextlib.ExitStack() as stack:
        scheduler = stack.enter_context(
            dask("scheduler", tmp_path, "--port", "0", "--scheduler-file", "scheduler.json")
        )
        address = address_in(tmp_path / "scheduler.json")
        stack.enter_context(
            dask("worker", tmp_path, address, "--no-nanny", "--nthreads", "1", "--local-directory", ".")
        )
        command = [sys.executable, "-m", "leanstruct", "batch", FLOOR, path, "--scheduler", address, *settings]
        with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as run:
            assert "1 of 200" in run.stderr.readline()
            scheduler.kill()
            said = run.stderr.read()
    assert run.returncode == 3 and "The scheduler was lost" in said and "Traceback" not in said


def test_a_scheduler_that_does_not_answer(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "PATIENCE", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(StudyError, match="cannot be reached"), open_workers(scheduler=address):
            pass


@pytest.mark.parametrize(("count", "scheduler"), [(0, None), (1000, None), (1, " ")])
def test_bad_requests(count, scheduler):
    with pytest.raises(StudyError), open_workers(count, scheduler):
        pass
