"""A few runs that together use every dependency. CI repeats them on other versions of those, and of Python."""

from pathlib import Path

import pytest
from typer.testing import CliRunner

import leanstruct
from leanstruct.cli.app import app

EXAMPLES = Path(__file__).parents[1] / "examples"


def invoke(*words):
    done = CliRunner().invoke(app, list(map(str, words)))
    assert done.exit_code == 0, done.output
    return done.output


@pytest.mark.parametrize("engine", ["pymoo", "optuna"])
def test_a_front_is_found_reopened_and_picked_from(tmp_path, engine):
    invoke("run", EXAMPLES / "beam-filler-against-steel.toml", "--engine", engine, "--budget", 300, "--out", tmp_path)
    result = leanstruct.load_result(tmp_path)
    assert len(result.front) > 2
    assert result.plot().data
    assert "PASSES" in invoke("pick", tmp_path)


def test_an_optimum_under_scatter_with_a_unit_that_only_pint_knows(tmp_path):
    settings = [
        "frame.height=3.28084 yard",
        "section.depth=105 mm",
        'scatter.section.depth={distribution="normal", cov=0.01}',
    ]
    options = [word for setting in settings for word in ("--set", setting)]
    assert "Вклад" in invoke("run", EXAMPLES / "frame-optimal-p0.toml", "--lang", "ru", "--out", tmp_path, *options)


def test_a_schedule(tmp_path):
    invoke("batch", EXAMPLES / "schedule/floor.toml", EXAMPLES / "schedule/floor.csv", "--out", tmp_path)
    assert (tmp_path / "schedule.xlsx").stat().st_size
