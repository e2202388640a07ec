"""One small class is really graded. Each test reviews a copy of its folder, with no inbox and no course."""

import csv
import shutil
from contextlib import ExitStack

import pytest

from grader.classroom.run import Options, grade_class
from grader.review.app import make_app
from grader.review.server import open_desk
from grader.rubric.load import load_rubric
from tests.browser import PATIENCE
from tests.classroom.inboxes import write_folder
from tests.review.samples import GRADEBOOK, HANDED_IN, REFERENCE, RUBRIC
from tests.values.conftest import write_course


@pytest.fixture(scope="session")
def graded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("review")
    rubric = write_course(folder / "course", RUBRIC, REFERENCE, {})
    write_folder(folder / "inbox", HANDED_IN)
    (folder / "book.csv").write_text(GRADEBOOK)

    def grade(output):
        options = Options(inbox=folder / "inbox", output=output, gradebook=folder / "book.csv", jobs=1)
        return grade_class(load_rubric(rubric), options, lambda done, total: None)

    grade(folder / "out")
    return folder / "out", grade


class Folder:
    def __init__(self, path):
        self.path, self.overrides = path, path / "overrides.csv"

    def table(self, name):
        with (self.path / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def grades(self, column="score"):
        return {row["id"]: row[column] for row in self.table("grades.csv")}

    def marks(self):
        return [
            (row["student"], row["criterion"], row["score"], row["comment"])
            for row in self.table("overrides.csv")
        ]

    def report(self, student):
        return (self.path / "students" / student / "report.html").read_text(encoding="utf-8")


class Review:
    """A server, asked as the page asks it."""

    def __init__(self, desk):
        self.desk, self.client = desk, make_app(desk).test_client()
        self.handles = {own: paper.handle for own, paper in desk.sitting.graded.papers.items()}

    def view(self, **position):
        return self.client.get("/view", query_string=position).json

    def decide(self, kind, **details):
        seen = self.client.get("/state").json["revision"]
        response = self.client.post("/decide", json={"kind": kind, "seen": seen} | details)
        self.catch_up()
        return response

    def mark(self, student, score, comment="", criterion="design", **details):
        students = [self.handles[student]]
        return self.decide(
            "mark", students=students, criterion=criterion, score=score, comment=comment, **details
        )

    def catch_up(self):
        assert self.desk.follower.wait(PATIENCE), self.desk.follower.problem


@pytest.fixture
def folder(graded, tmp_path):
    return Folder(shutil.copytree(graded[0], tmp_path / "out"))


@pytest.fixture
def start(folder):
    with ExitStack() as stack:
        yield lambda: Review(stack.enter_context(open_desk(folder.path)))


@pytest.fixture
def review(start):
    return start()
