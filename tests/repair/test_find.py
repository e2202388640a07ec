"""Finding the line, with real workers and compilers."""

import json
import subprocess
import sys
from textwrap import dedent

import pytest
from msgspec.structs import replace

from grader.authoring.new import SAMPLE
from grader.grading import Grader
from grader.report.html import render_report
from grader.report.store import encode_result
from grader.report.terminal import summary
from grader.report.views import student_view
from grader.result import Suspect
from grader.rubric.load import load_rubric
from tests.authoring.releases import SOLUTION, release, self_check
from tests.support import MINI, ROOT, criterion, edited

REFERENCE = """\
def count_over(values: list[int], limit: int) -> int:
    return len([each for each in values if each > limit])


class Tally:
    def __init__(self) -> None:
        self.total = 0

    def add(self, amount: int) -> int:
        self.total += amount
        return self.total
"""
RUBRIC = """\
format: 1
private_seed: for-tests-only
functions:
  count_over: {points: 1}
  Tally: {points: 1}
"""
RIGHT = """\
def count_over(values, limit):
    count = 0
    at = 0
    while at < len(values):
        if values[at] > limit:
            count += 1
        at += 1
    return count


class Tally:
    def __init__(self):
        self.amounts = []

    def add(self, amount):
        self.amounts.append(amount)
        return sum(self.amounts)
"""
SLIP = RIGHT.replace("> limit", ">= limit")
PROGRAM = """\
format: 1
private_seed: for-tests-only
languages: {python: {file: upto.py}, c: {file: upto.c}}
programs:
  upto:
    points: 1
    inputs: {n: [0, 1, 2, 5]}
    stdin: "{n}\\n"
"""


def grader_of(folder, sandbox, name, rubric, reference):
    for path, text in {f"rubrics/{name}.yaml": rubric, f"reference/{name}/{name}.py": reference}.items():
        (folder / path).parent.mkdir(parents=True)
        (folder / path).write_text(text)
    return Grader(load_rubric(folder / "rubrics" / f"{name}.yaml"), sandbox=sandbox)


def changed(grader, **settings):
    return Grader(replace(grader.rubric, **settings), gold=grader.gold, sandbox=grader.sandbox)


@pytest.fixture(scope="module")
def lists(tmp_path_factory, sandbox):
    with grader_of(tmp_path_factory.mktemp("lists"), sandbox, "lists", RUBRIC, REFERENCE) as grader:
        yield grader


@pytest.fixture(scope="module")
def slipped(lists, tmp_path_factory):
    path = tmp_path_factory.mktemp("slipped") / "lists.py"
    path.write_text(SLIP)
    return lists.grade(path)


def test_result_json_names_the_line_only_where_there_is_one(slipped):
    wrong, right = json.loads(encode_result(slipped))["criteria"]
    assert wrong["suspect"] == {"file": "lists.py", "line": 5}
    assert [each["summary"] for each in wrong["repair"]["changes"]] == ["`>=` to `>`"]
    assert "suspect" not in right


def test_a_student_gets_the_code_round_the_line_but_not_the_edit(slipped):
    seen = student_view(slipped)
    assert dedent("""\
        | Look at line 5 of lists.py. A small change there makes every public case pass.
        |   3  at = 0
        |   4  while at < len(values):
        | > 5      if values[at] >= limit:
        |   6          count += 1
    """) in summary(seen).replace("\n  |", "\n|")
    assert "<mark>    if values[at] &gt;= limit:</mark>" in render_report(seen)
    for text in (summary, render_report, lambda result: encode_result(result).decode()):
        assert "] > limit" in text(slipped).replace("&gt;", ">")
        assert "] > limit" not in text(seen).replace("&gt;", ">")


def test_a_rubric_can_show_the_edit_or_turn_the_search_off(lists, slipped, submit):
    path = submit(SLIP, "lists.py")
    assert "+ if values[at] > limit:" in summary(student_view(changed(lists, show_edit=True).grade(path)))
    plain = changed(lists, find_line=False).grade(path)
    assert not plain.criteria[0].suspect
    assert (plain.score, plain.calls) == (slipped.score, slipped.calls)


def test_a_fault_in_the_search_is_told_to_staff_and_changes_no_score(
    lists, slipped, submit, monkeypatch, line_finder
):
    monkeypatch.setattr(Grader, "_with_suspects", line_finder.lenient)
    monkeypatch.setattr("grader.repair.search.Search.repair", lambda *_: 1 / 0)
    result = lists.grade(submit(SLIP, "lists.py"))
    assert result.score == slipped.score
    for text in (summary, render_report, lambda result: encode_result(result).decode()):
        assert "ZeroDivisionError at test_find.py" in text(result)
        assert "ZeroDivisionError" not in text(student_view(result))


@pytest.mark.parametrize("body", ["return str(Tally())", "print(Tally())", "return {}[Tally()]"])
def test_no_address_of_an_object_is_shown(lists, submit, body):
    source = RIGHT.replace("count = 0", body)
    stored = encode_result(changed(lists, find_line=False).grade(submit(source, "lists.py"))).decode()
    assert "Tally object>" in stored
    assert "0x" not in stored


def test_without_hidden_cases_the_same_is_found(lists, slipped, submit):
    gold = replace(lists.gold, cases=tuple(each for each in lists.gold.cases if not each.hidden), twins=())
    result = Grader(lists.rubric, gold=gold, sandbox=lists.sandbox).grade(submit(SLIP, "lists.py"))
    assert result.criteria[0].repair == slipped.criteria[0].repair


def test_two_slips_are_both_named_and_so_is_a_method(lists, submit):
    source = SLIP.replace("at = 0", "at = 1").replace("sum(", "max(")
    counting, tally = lists.grade(submit(source, "lists.py")).criteria
    assert [each.line for each in counting.repair.changes] == [3, 5]
    assert tally.suspect == Suspect("lists.py", 17)


def test_code_that_is_far_from_right_gets_no_line(lists, submit):
    source = "def count_over(values, limit):\n    return len(values) // 2\n" + RIGHT.split("\n\n", 1)[1]
    result = lists.grade(submit(source, "lists.py"))
    assert result.criteria[0].status != "passed"
    assert not result.criteria[0].suspect


def test_a_constant_in_a_helper_file(lists, submit):
    submit("START = 1\n", "settings.py")
    path = submit("from settings import START\n" + RIGHT.replace("at = 0", "at = START"), "lists.py")
    assert lists.grade(path.parent).criteria[0].suspect == Suspect("settings.py", 1)


def test_a_notebook_s_line_counts_within_its_cell(lists, submit):
    cells = [{"cell_type": "code", "source": each} for each in reversed(SLIP.split("\n\n\n"))]
    result = lists.grade(submit(json.dumps({"nbformat": 4, "cells": cells}), "lists.ipynb"))
    assert result.criteria[0].suspect == Suspect("lists.ipynb", 5, cell=2)


def test_arrays_in_python_and_in_c(mini, submit):
    grader = changed(mini, find_line=True)
    for file, old, new in (("mini.py", "255 - ", "254 - "), ("solutions/mini.c", "255 - ", "255 + ")):
        source = edited(MINI / file, (old, new))
        found = criterion(grader.grade(submit(source, file.rpartition("/")[2])), "invert")
        assert found.suspect.line == source[: source.index(new)].count("\n") + 1


def test_programs_in_python_and_in_c(tmp_path, sandbox, submit):
    reference = "n = int(input())\nprint(n * (n + 1) // 2)\n"
    python = "n = int(input())\ntotal = 0\nwhile n > 1:\n    total += n\n    n -= 1\nprint(total)\n"
    c = dedent("""\
        #include <stdio.h>
        int main(void) {
            int n, total = 0;
            scanf("%d", &n);
            for (int i = 0; i < n; i++)
                total += i;
            printf("%d\\n", total);
        }
    """)
    with grader_of(tmp_path / "course", sandbox, "upto", PROGRAM, reference) as grader:
        assert grader.grade(submit(python, "upto.py")).criteria[0].suspect == Suspect("upto.py", 3)
        assert grader.grade(submit(c, "upto.c")).criteria[0].suspect == Suspect("upto.c", 5)


def test_a_self_check_names_the_line_and_keeps_the_edit_back(tmp_path, sandbox):
    release(SAMPLE.root / "rubrics" / "brighten.yaml", tmp_path / "clone")
    (tmp_path / "clone" / "brighten.py").write_text(SOLUTION.replace("minimum", "maximum"))
    found = criterion(self_check(tmp_path / "clone", sandbox), "brighten")
    assert (found.suspect, found.repair.changes) == (Suspect("brighten.py", 11), ())


def test_a_right_submission_imports_none_of_it(lists, submit):
    code = "import grader, sys; print(grader.grade(*sys.argv[1:]).score, 'grader.repair' in sys.modules)"
    arguments = [lists.rubric.path, submit(RIGHT, "lists.py")]
    done = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True, cwd=ROOT)
    assert done.stdout.split() == ["2.0", "False"]
