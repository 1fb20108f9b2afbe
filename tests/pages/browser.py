"""Headless Chromium, from the system's own packages. Nothing is ever downloaded."""

import contextlib
import json
import os
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import pytest
from selenium import webdriver
from selenium.common.exceptions import TimeoutException
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.wait import WebDriverWait

T = TypeVar("T")

QUIET = (
    "--headless --disable-quic --no-first-run --disable-background-networking --disable-component-update "
    "--disable-sync --disable-dev-shm-usage --window-size=1400,1800"
)


def start_chromium(downloads: Path, webgl: bool = False) -> webdriver.Chrome:
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    driver = shutil.which("chromedriver")
    if not (browser and driver):
        give_up = pytest.fail if os.environ.get("LEANSTRUCT_REQUIRE_BROWSER") else pytest.skip
        give_up("chromium and chromedriver are not both on PATH (on Debian: chromium and chromium-driver)")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    graphics = "--use-angle=swiftshader --enable-unsafe-swiftshader" if webgl else "--disable-gpu --disable-3d-apis"
    for argument in f"{QUIET} {graphics}".split():
        options.add_argument(argument)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root with its sandbox
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    # With the driver's path given, Selenium does not run its manager, which would go online.
    return webdriver.Chrome(options, Service(driver))


@dataclass
class Page:
    """A page opened from a file, as a reader works it."""

    driver: webdriver.Chrome
    downloads: Path

    def open(self, file: Path) -> None:
        self.driver.get(file.as_uri())

    def find(self, selector: str) -> WebElement:
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def all(self, selector: str) -> list[WebElement]:
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector: str) -> list[str]:
        script = "return [...document.querySelectorAll(arguments[0])].map((found) => found.textContent)"
        return [" ".join(text.split()) for text in self.driver.execute_script(script, selector)]

    def wait(self, condition: Callable[[], T]) -> T:
        return WebDriverWait(self.driver, 30, poll_frequency=0.05).until(lambda _: condition())

    def reads(self, selector: str, expected: list[str]) -> None:
        """Plotly answers a gesture a moment later."""
        with contextlib.suppress(TimeoutException):
            self.wait(lambda: self.texts(selector) == expected)
        assert self.texts(selector) == expected, self.texts(selector)

    def pointer(self) -> ActionChains:
        return ActionChains(self.driver, duration=0)

    def download(self, button: str, name: str) -> str:
        file = self.downloads / name
        file.unlink(missing_ok=True)
        self.find(button).click()
        self.wait(lambda: file.exists() and file.stat().st_size)
        return file.read_text("utf-8")

    def complaints(self) -> list[str]:
        """Errors in the console, and requests for anything but the page itself, since this was last asked."""
        errors = [entry["message"] for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        requests = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
        addresses = [
            r["request"]["url"]
            for r in requests
            if r["documentURL"].startswith("file:") and r["request"]["url"] != r["documentURL"]
        ]
        return errors + [address for address in addresses if not address.startswith(("data:", "blob:"))]
