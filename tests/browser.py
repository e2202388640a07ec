"""Real Chromium for the tests of any page: ask for the fixture `open_page`."""

import os
import shutil
from pathlib import Path

import pytest

NAMES = ("chromium", "chromium-browser", "google-chrome")
OFFLINE = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
)
PHONE = {"width": 360, "height": 740}
PATIENCE = 240
"""In seconds. It is reached only by a hang, however busy the machine."""
DESKTOP = {"width": 1280, "height": 900}


@pytest.fixture(scope="module")
def browser():
    executable = next(filter(None, map(shutil.which, NAMES)), None)
    if executable is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    # Chromium will not start as root with its sandbox on.
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=executable, args=OFFLINE, chromium_sandbox=not is_root
        )
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser):
    """Opens a file, offline. The test fails on any other request, a logged error or a dialog."""
    pages, faults = [], []

    def open_file(path, *, viewport=DESKTOP, **options):
        page = browser.new_page(viewport=viewport, offline=True, **options)
        page.set_default_timeout(1000 * PATIENCE)
        pages.append(page)
        page.on("request", lambda request: _is_expected(request) or faults.append(request.url))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(path.as_uri())
        return page

    yield open_file
    for page in pages:
        page.close()
    assert faults == []


def lowest_contrast(page):
    """The WCAG contrast ratio of the text that is hardest to read, and that text."""
    return page.evaluate(Path(__file__).with_name("contrast.js").read_text())


def scrolls_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")


def _is_expected(request):
    return request.url.startswith("data:") or (
        request.url.startswith("file:") and request.is_navigation_request()
    )
