import csv
import json
import os
import subprocess
import sys
import time
import zipfile
from decimal import Decimal

import pytest

from grader.classroom.run import Options, grade_class
from grader.rubric.load import load_rubric
from tests.classroom.inboxes import write_folder
from tests.support import ROOT, run_grader

INTRO = "criteria:\n  intro: {points: 0.3, manual: true}\n"


class Classroom:
    """A course, an inbox and an output folder."""

    def __init__(self, course, folder):
        self.rubric = course / "rubrics" / "mini.yaml"
        self.inbox, self.output = folder / "inbox", folder / "out"

    def add_to_rubric(self, text):
        self.rubric.write_text(self.rubric.read_text() + text)

    def add_manual_criterion(self):
        self.rubric.write_text(self.rubric.read_text().replace("total: 10\n", "") + INTRO)

    def hand_in(self, files):
        write_folder(self.inbox, files)

    def override(self, *lines):
        (self.output / "overrides.csv").write_text(
            "\n".join(["student,criterion,score,comment,version,format 1", *lines])
        )

    def grade(self, **options):
        options = Options(**{"inbox": self.inbox, "output": self.output, "jobs": 1} | options)
        return grade_class(load_rubric(self.rubric), options, lambda done, total: None)

    def command(self, *options, **environment):
        return run_grader("class", self.rubric, self.inbox, "-o", self.output, *options, **environment)

    def start(self, *options):
        """The command, running, once it has finished some student."""
        arguments = ["-m", "grader", "class", self.rubric, self.inbox, "-o", self.output, *options]
        process = subprocess.Popen([sys.executable, *arguments], env={**os.environ, "PYTHONPATH": str(ROOT)})
        while not self.finished() and process.poll() is None:
            time.sleep(0.02)
        return process

    def finished(self):
        return list(self.output.glob("students/*/result.json"))

    def written(self):
        """The path and content of every file, with those in feedback.zip unpacked."""
        for path in filter(lambda path: path.is_file(), self.output.rglob("*")):
            if path.suffix == ".zip":
                with zipfile.ZipFile(path) as archive:
                    yield from ((path / name, archive.read(name)) for name in archive.namelist())
            else:
                yield path, path.read_bytes()

    def grades(self):
        with (self.output / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
            return {row["id"]: row for row in csv.DictReader(file)}

    def scores(self):
        return {own: row["score"] for own, row in self.grades().items()}

    def result(self, student):
        return json.loads(
            (self.output / "students" / student / "result.json").read_bytes(), parse_float=Decimal
        )

    def report(self, student):
        return (self.output / "students" / student / "report.html").read_text(encoding="utf-8")


@pytest.fixture
def classroom(course, tmp_path):
    return Classroom(course, tmp_path)


@pytest.fixture(scope="session")
def rubric():
    return load_rubric(ROOT / "tests" / "data" / "course" / "rubrics" / "mini.yaml")
