import pytest

from tests.app.driving import App
from tests.app.serving import serving
from tests.pages.browser import start_chromium


@pytest.fixture
def folder(tmp_path):
    """The app's own, which is empty. `tmp_path` stands for the rest of the disk."""
    (path := tmp_path / "studies").mkdir()
    return path


@pytest.fixture
def client(folder):
    with serving(folder) as running:
        yield running


@pytest.fixture
def restarted(folder):
    """A server on the same folder, with another port and token. Ask for it before `app`, which it must outlast."""
    with serving(folder) as running:
        yield running


@pytest.fixture(scope="session")
def chromium(tmp_path_factory):
    downloads = tmp_path_factory.mktemp("downloads")
    with start_chromium(downloads) as driver:
        yield App(driver, downloads)


@pytest.fixture
def app(chromium, client):
    """The gallery in Chromium. An error in the console or a foreign request fails the test."""
    chromium.addresses.clear()
    chromium.visit(client.address)
    yield chromium
    chromium.driver.switch_to.default_content()
    chromium.driver.execute_script("localStorage.clear(); sessionStorage.clear()")
    chromium.driver.get("about:blank")
    errors, requested = chromium.errors(), chromium.requested()
    assert [error for error in errors if "409 (Conflict)" not in error] == []
    assert [url for url in requested if not url.startswith((*chromium.addresses, "data:", "blob:"))] == []
