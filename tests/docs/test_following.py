"""Follows pages as a reader would: saves each file, runs each command, and expects each output."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.docs.pages import PAGES, RUN_MARK, blocks, source
from tests.docs.samples import SAMPLES
from tests.support import ROOT


class Terminal:
    """Keeps its folder from one block to the next."""

    def __init__(self, home):
        self.folder, self.printed = home / "work", ""
        self.folder.mkdir()
        (command := home / "grader").write_text(f'#!/bin/sh\nexec "{sys.executable}" -m grader "$@"\n')
        command.chmod(0o755)
        path = os.pathsep.join([str(home), str(Path(sys.executable).parent), os.environ["PATH"]])
        self._last_folder = home / "last-folder"
        self._environment = os.environ | {
            "PATH": path,
            "PYTHONPATH": str(ROOT),
            "PYTHONUTF8": "1",
            "LAST_FOLDER": str(self._last_folder),
        }

    def save(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, "utf-8")

    def run(self, script):
        for name in set(script.split()) & set(SAMPLES):
            if not (self.folder / name).exists():
                SAMPLES[name](self.folder / name)
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", f"trap 'pwd > \"$LAST_FOLDER\"' EXIT\n{script}"],
            cwd=self.folder,
            env=self._environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        self.folder, self.printed = Path(self._last_folder.read_text().rstrip("\n")), done.stdout
        return done.returncode


def first_missing(shown, printed):
    """Each line shown must be a whole line that was printed, in order. `...` stands for any text."""
    lines = (line.strip() for line in printed.splitlines())
    for wanted in filter(None, map(str.strip, shown.splitlines())):
        pattern = ".*".join(map(re.escape, wanted.split("...")))
        if wanted != "..." and not any(re.fullmatch(pattern, line) for line in lines):
            return wanted
    return None


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if RUN_MARK in source(page).splitlines()])
def test_a_page_can_be_followed(page, tmp_path):
    terminal = Terminal(tmp_path)
    for block in blocks(page):
        if block.lead_says(r"<!-- not run: (.+) -->"):
            continue
        if name := block.lead_says(r"[Ss]ave [^`]*as `([^`]+)`:$"):
            terminal.save(name, block.text)
        elif block.language == "sh":
            assert terminal.run(block.text) == 0, f"{block.place}\n{terminal.printed}"
        elif block.language == "text":
            assert first_missing(block.text, terminal.printed) is None, f"{block.place}\n{terminal.printed}"


def test_the_readme_and_every_tutorial_are_followed():
    pages = ["README.md", *(page for page in PAGES if page.startswith("docs/tutorials/"))]
    assert [page for page in pages if RUN_MARK not in source(page).splitlines()] == []


@pytest.mark.parametrize(
    ("shown", "missing"),
    [("a: 10 / 10\n...\nlast ...", None), ("0 / 10", "0 / 10"), ("last line\nmiddle", "middle")],
)
def test_shown_output_must_be_whole_lines_in_order(shown, missing):
    assert first_missing(shown, "a: 10 / 10\n  middle\nlast line\n") == missing
