"""Headless Chromium, from the system's own packages. Nothing is ever downloaded."""

import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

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
