"""The real command, with real Chromium."""

import http.client
import io
import os
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest

from grader.authoring.engine import engine_wheel
from tests.browser import PATIENCE, lowest_contrast, scrolls_sideways
from tests.review.samples import HOSTILE
from tests.support import ROOT


@pytest.fixture
def server(folder):
    command = [sys.executable, "-m", "grader", "review", folder.path, "--no-open"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        process.address = process.stdout.readline().strip()
        yield process
        process.kill()


@contextmanager
def server_held(page):
    """The page gets no answer meanwhile, so every key is typed ahead of it."""
    page.evaluate(
        """() => {
            const [own, gate] = [fetch, new Promise((open) => (window.openGate = open))];
            window.fetch = (...given) => gate.then(() => own(...given));
        }"""
    )
    yield
    page.evaluate("() => openGate()")


def test_only_the_page_itself_is_answered(server):
    url = urlsplit(server.address)

    def status(path, method="GET", **headers):
        connection = http.client.HTTPConnection(url.hostname, url.port)
        connection.request(method, path, headers=headers)
        with connection.getresponse() as response:
            connection.close()
            return response.status

    assert url.hostname == "127.0.0.1"
    assert status(url.path) == status(f"{url.path}folder/index.html") == 200
    assert status("/") == status("/view") == status(f"{url.path[:-2]}/view") == 403
    assert status(url.path, Host=f"example.invalid:{url.port}") == 403
    for origin in ("null", "http://127.0.0.1:1"):
        assert status(f"{url.path}decide", "POST", Origin=origin) == 403
    assert status(f"{url.path}decide", "POST") == 415
    assert status(f"{url.path}folder/state/class.json") == 404


def test_a_class_is_marked_by_keyboard_and_a_kill_loses_nothing(server, browser, folder, start):
    page, faults = browser.new_page(viewport={"width": 1440, "height": 900}), []
    page.set_default_timeout(1000 * PATIENCE)
    page.on("request", lambda each: each.url.startswith((server.address, "data:")) or faults.append(each.url))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error.message))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))

    def press(*keys):
        """Without waiting for the page in between."""
        for key in keys:
            (page.keyboard.press if key in ("Enter", "ArrowDown") else page.keyboard.type)(key)
        page.wait_for_selector("body[aria-busy=false]")

    page.goto(f"{server.address}#queue=review-design")
    page.wait_for_selector("#pdf img")
    assert HOSTILE in page.inner_text("#code")
    assert page.locator("#code .keyword").count() > 0
    assert HOSTILE in page.frame_locator("#report").locator("#notes").inner_text()
    assert lowest_contrast(page)[0] >= 4.5
    assert not scrolls_sideways(page)

    press(
        "ArrowDown",
        "ArrowDown",
        "lA clear name",
        "Enter",
        "3cGood, but long",
        "Enter",
        "r1",
        "Enter",
        "f",
        "Enter",
        "u",
    )
    assert page.inner_text("#who") == "Student Charlie"
    press("1.5", "Enter")
    assert folder.marks() == [
        ("alfa", "", "", "A clear name"),
        ("alfa", "design", "3", "Good, but long"),
        ("bravo", "design", "3", "Good, but long"),
        ("charlie", "design", "1.5", ""),
    ]
    press("Qx2", "Enter")  # The disputed case, less its first student.
    assert folder.marks()[4:] == [("charlie", "by_age", "2", "")]
    assert page.locator("#group > div:has(:checked) button").inner_text().startswith("Student Bravo")
    with server_held(page):
        page.keyboard.type("Q/charl\ngFound\n")
    press()
    assert folder.marks()[5:] == [("charlie", "", "", "Found")]
    page.close()
    server.kill()
    server.wait()
    start().catch_up()
    assert folder.grades("by_age")["charlie"] == "2"
    assert "lab.py, line 3" in folder.report("alfa")
    assert faults == []


def test_a_students_copy_needs_no_server():
    with zipfile.ZipFile(io.BytesIO(engine_wheel()[1])) as wheel:
        about = (
            wheel.read(next(each for each in wheel.namelist() if each.endswith("METADATA"))).decode().lower()
        )
    assert "numpy" in about
    assert not any(each in about for each in ("flask", "waitress", "pdfium"))
