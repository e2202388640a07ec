from textwrap import dedent

import pytest

from grader.grading import Grader
from grader.rubric.load import load_rubric


def write_course(root, rubric, reference, files=()):
    """A course with the one assignment `lab`. `rubric` is what follows `format: 1`."""
    texts = {"rubrics/lab.yaml": "format: 1\n" + dedent(rubric).lstrip("\n"), **dict(files)}
    for name, text in (texts | {"reference/lab/lab.py": dedent(reference).lstrip("\n")}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(dedent(text), encoding="utf-8")
    return root / "rubrics" / "lab.yaml"


class Lab:
    def __init__(self, path, sandbox):
        self.path, self.grader = path, Grader(load_rubric(path), sandbox=sandbox)
        self.reference = self.grader.rubric.reference_file.read_text()

    def grade(self, text, name="lab.py"):
        file = self.path.parents[2] / "student" / name
        file.parent.mkdir(exist_ok=True)
        file.write_text(dedent(text), encoding="utf-8")
        return self.grader.grade(file)

    def edited(self, old, new):
        assert old in self.reference
        return self.grade(self.reference.replace(old, new))

    def scripts(self, function=None, group=None):
        cases = self.grader.gold.cases
        return [
            each.script for each in cases if function in (None, each.function) and group in (None, each.group)
        ]


@pytest.fixture(scope="session")
def lab(tmp_path_factory, sandbox):
    made = []

    def make(rubric, reference, files=()):
        made.append(
            Lab(write_course(tmp_path_factory.mktemp("lab") / "course", rubric, reference, files), sandbox)
        )
        return made[-1]

    yield make
    for each in made:
        each.grader.close()
