"""`leanstruct app` as a process."""

import os
import re
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from typer.testing import CliRunner

from leanstruct.cli.app import app
from tests.app.serving import Client, Draft

ROOT = Path(__file__).parents[2]


def test_other_commands_do_not_import_it():
    code = (
        "import sys, leanstruct.cli.app; print({'leanstruct.app', 'starlette', 'uvicorn', 'tomlkit'} & {*sys.modules})"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_a_missing_folder_and_a_taken_port_are_named(client, folder):
    missing = CliRunner().invoke(app, ["app", str(folder / "nowhere"), "--no-browser"])
    taken = CliRunner().invoke(app, ["app", str(folder), "--port", str(client.port), "--no-browser"])
    assert (missing.exit_code, taken.exit_code) == (2, 2)
    assert "no such folder" in " ".join(missing.output.split()) and "it is in use" in " ".join(taken.output.split())


@pytest.mark.skipif(os.name == "nt", reason="Ctrl-C is sent to a process group")
def test_it_works_from_the_wheel_and_ctrl_c_keeps_the_run(tmp_path, folder):
    with zipfile.ZipFile(next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))) as wheel:
        wheel.extractall(installed := tmp_path / "installed")
    command = [sys.executable, "-m", "leanstruct", "app", str(folder), "--port", "0", "--no-browser", "--lang", "ru"]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", "start_new_session": True}
    with subprocess.Popen(command, cwd=installed, **options) as server:  # `-m` looks there first
        try:
            client = Client(re.search(r"http://\S+", server.stdout.readline())[0], folder)
            assert '<html lang="ru">' in client.request("").text
            for file in (ROOT / "leanstruct" / "app" / "static").iterdir():
                assert client.request(f"static/{file.name}").data == file.read_bytes()
            assert Draft.started(client, "frame-load-record.toml").check()
            client.ask("run", **Draft.started(client, "rod-front.toml").message)
            client.await_job(lambda job: "of at most" in job["html"])
        finally:
            os.killpg(server.pid, signal.SIGINT)
        assert (server.communicate()[1], server.returncode) == ("", 0)
    assert (folder / "rod-front-results" / "explorer.html").exists()
