import pytest
from typer.testing import CliRunner

from leanstruct.cli.app import app


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Calls the command line in this process, from an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)
