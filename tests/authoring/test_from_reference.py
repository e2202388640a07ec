"""From one solution to a released assignment, as an instructor and then a student would go."""

import json

import pytest

from grader.authoring.from_reference.entries import entries_for
from grader.authoring.from_reference.graded import graded_names
from grader.authoring.new import new_from_reference
from grader.rubric.load import load_rubric
from grader.rubric.scripts.outline import Outline
from tests.support import run_grader

SOLUTION = '''"""Small sums.

Work alone.
"""

import itertools
from dataclasses import dataclass

from prices import TAX

_CENTS = 100


@dataclass
class Item:
    price: int


def total(items: list[Item]) -> int:  # A remark.
    """The price with tax. Raises ValueError if there is no item.

    >>> total([Item(2)])
    3
    """
    if not items:
        raise ValueError("empty")
    return _summed(item.price for item in items) + TAX


def _summed(prices):
    return [*itertools.accumulate(prices)][-1]


def unhinted(x):
    return x


class Till:
    """Keeps a sum."""

    def __init__(self) -> None:
        self._sum = 0

    def add(self, amount: int) -> int:
        self._sum = self._more(amount)
        return self._sum

    def _more(self, amount):
        return self._sum + amount


if __name__ == "__main__":
    print(total([Item(int(input()))]))
'''
pytestmark = pytest.mark.xdist_group("from reference")


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("from reference")
    (folder / "shop.py").write_text(SOLUTION)
    (folder / "prices.py").write_text("TAX = 1\n")
    done = run_grader("new", "course", "--reference", "shop.py", cwd=folder)
    assert done.returncode == 0, done.stderr
    assert "unhinted is left out. shop.py:34: 'x' of unhinted has no type hint" in done.stderr
    return folder / "course"


def test_the_starter_has_no_body_and_the_handout_has_the_docstrings(made):
    starter = (made / "student_template/shop/shop.py").read_text()
    for secret in ("itertools", "_summed", "_more", "_CENTS", "self._sum", "input(", "remark", "unhinted"):
        assert secret not in starter
    assert starter.count("raise NotImplementedError") == 3
    assert "@dataclass\nclass Item:\n    price: int" in starter
    handout = (made / "student_template/shop/README.md").read_text()
    for words in (
        "Work alone.",
        "def total(items: list[Item]) -> int:",
        "```pycon\n>>> total",
        "`prices.py`",
    ):
        assert words in handout
    assert "raises: [ValueError]" in (made / "rubrics/shop.yaml").read_text()


def test_it_is_sound_and_its_cases_can_be_listed(made):
    audit = run_grader("audit", "shop", "--seeds", "1", cwd=made)
    assert (audit.returncode, audit.stdout.splitlines()[-1]) == (0, "shop is sound."), audit.stdout
    listed = run_grader("cases", "shop", "total", cwd=made).stdout
    assert "total([]) -> raises ValueError" in listed
    assert "hidden from students" in listed


def test_a_student_checks_and_debugs_a_release(made, tmp_path):
    assert run_grader("release", "shop", "-o", tmp_path, cwd=made).returncode == 0
    (tmp_path / "shop.py").write_text(SOLUTION)
    assert run_grader("check", cwd=tmp_path).returncode == 0
    (tmp_path / "shop.py").write_text(SOLUTION.replace("+ TAX", "+ 2"))
    checked = run_grader("check", cwd=tmp_path)
    assert checked.returncode == 1
    assert "total([Item(2)])\n  |   expected  3\n  |   yours     4\n" in checked.stdout
    assert json.loads((tmp_path / "results/result.json").read_text())["hidden_points"] > 0
    assert "total()\n-> " in run_grader("check", "--debug", cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.py", "def f(:\n", "a.py:1: "),
        ("a.py", "x = 1\n", "has nothing to grade"),
        ("a.txt", "", "Python file"),
    ],
)
def test_nothing_is_written_from_a_file_that_cannot_serve(tmp_path, name, text, words):
    (tmp_path / name).write_text(text)
    done = run_grader("new", "course", "--reference", name, cwd=tmp_path)
    assert (done.returncode, words in done.stderr, (tmp_path / "course").exists()) == (2, True, False)


UNHINTED = """
def mean(values): return sum(values) / len(values)
def typed(n: int): return n
def centred(x: np.ndarray): return x - x.mean()
def totals(image: NDArray[np.uint8]): return image.sum(axis=0)
class Pile:
    def push(self, item): ...
def test_mean():
    assert mean([4]) == 4
if __name__ == "__main__":
    marks, more = [1, 2], []
    few = [3, 5]
    grown = []
    grown.append(1)
    print(mean(few), mean(marks), mean(grown), mean(input()), mean(range(3)), typed(2))
    pile = Pile()
    pile.push(few)
    print(pile.push(2), pile._top())
"""


def test_what_has_no_usable_hint_gets_the_files_own_calls_or_a_guess(tmp_path):
    (tmp_path / "lab.py").write_text(UNHINTED)
    outline = Outline(tmp_path / "lab.py", {})
    first = {name: next(entries_for(outline, name)) for name in graded_names(outline)}
    assert {name: each.examples or each.inputs for name, each in first.items()} == {
        "mean": ("mean([3, 5])", "mean(range(3))", "mean([4])"),
        "typed": {},
        "centred": {"x": "uniform(-9, 9, 6)"},
        "totals": {"image": "integers(0, 255, 3, 4)"},
        "Pile": ("pile = Pile()\npile.push([3, 5])\npile.push(2)",),
    }
    assert [name for name, each in first.items() if not each.warning] == ["typed"]


def test_a_notebook_gives_its_questions_its_answers_and_its_calls(tmp_path):
    cells = [
        ("markdown", "# Heights\nStore the sum of `heights` in `whole`. Write `inches`."),
        ("code", "%matplotlib inline\nheights = [170, 160]\nfirst = heights[0]\nwhole = sum(heights)\nwhole"),
        ("code", "def inches(cm):\n    return cm / 2.54\n\ninches(254)"),
        ("code", "# Extra\ndef feet(cm):\n    return cm / 30.48"),
    ]
    notebook = {"nbformat": 4, "cells": [{"cell_type": kind, "source": text} for kind, text in cells]}
    (tmp_path / "HW 1.ipynb").write_text(json.dumps(notebook))
    name, warnings = new_from_reference(tmp_path / "course", tmp_path / "HW 1.ipynb")
    assert "HW 1.ipynb, cell 4, line 2: 'cm' of feet has no type hint" in warnings[0]
    assert "Take out any answers" in warnings[-1]
    rubric = load_rubric(tmp_path / f"course/rubrics/{name}.yaml")
    examples = [each.groups[0].examples[0].code for each in rubric.functions]
    assert (rubric.title, examples) == ("Heights", ["whole", "inches(254)"])
    assert (rubric.template_folder / "README.md").read_text().startswith(cells[0][1])
    starter = (rubric.template_folder / "HW_1.py").read_text()
    assert starter.startswith("heights = [170, 160]\nwhole = ...")
