"""From one solution to a released assignment, as an instructor and then a student would go."""

import json

import pytest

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
