"""One package is written for all the tests that only read it."""

import pytest

import leanstruct
from tests.concrete.studies import beam, pair
from tests.report.reading import ENDINGS, FLOOR, HOSTILE, STRENGTHENED


@pytest.fixture(scope="session")
def results():
    """A beam with strips and wraps, a wrapped column, and a section that fails and has a hostile name."""
    girder = leanstruct.run(leanstruct.load(FLOOR / "main-beam.toml", STRENGTHENED))
    column = leanstruct.run(leanstruct.load(FLOOR / "column.toml", {"wraps.product": "Sheet 530", "wraps.layers": 2}))
    failing = leanstruct.run(beam({"forces.design": pair(300), "composite.length": "4 m", "project.member": HOSTILE}))
    assert [own.feasible for own in (girder, column, failing)] == [True, True, False]
    return girder, column, failing


@pytest.fixture(scope="session")
def package(results, tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    leanstruct.report(results, [folder / f"floor.{ending}" for ending in ENDINGS])
    return {ending: folder / f"floor.{ending}" for ending in ENDINGS}
