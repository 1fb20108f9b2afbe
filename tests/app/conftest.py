import pytest

from tests.app.serving import serving


@pytest.fixture
def folder(tmp_path):
    """The app's own, which is empty. `tmp_path` stands for the rest of the disk."""
    (path := tmp_path / "studies").mkdir()
    return path


@pytest.fixture
def client(folder):
    with serving(folder) as running:
        yield running
