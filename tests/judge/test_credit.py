import json
import shutil
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from grader.authoring.audit.credit import audit_credit
from grader.authoring.audit.model import untracked
from grader.errors import RubricError
from grader.grading import Grader
from grader.judge.credit import keeping
from grader.judge.scoring import group_points
from grader.points import exact, total
from grader.report.platforms.gradescope import gradescope_results
from grader.report.views import student_view
from grader.result import CriterionResult, Deduction, GroupResult
from grader.rubric.load import load_rubric
from tests.authoring.releases import release, self_check
from tests.support import ROOT, criterion, edited, mini_c, mini_python

MISTAKES = """
format: 1
mistakes:
  swapped-halves:
    function: invert
    hint: White is 255.
    credit: 0.5
    edits: [{old: "255 - image", new: "(127 - image.astype(int)) % 256"}]
  refuses-one-row:
    function: invert
    hint: One row is a picture too.
    credit: 0.9
    edits: [{old: "255 - image", new: "255 - image if len(image) > 1 else int('')"}]
  rounds-up:
    function: halve
    hint: Round down.
    credit: 1
    edits: [{old: "image // 2", new: "image - image // 2"}]
  tall-only:
    function: halve
    hint: A picture may be tall.
    credit: 0.9
    edits: [{old: "image // 2", new: "image // (2 if len(image) < 13 else 4)"}]
  a-tenth-more:
    function: total
    hint: Add no tenth.
    credit: 0.25
    edits: [{old: "int(np.sum(values))", new: "int(np.sum(values)) + 10"}]
"""
SWAPPED = "return (127 - image.astype(int)) % 256"
KEEPS = "keeps part of the function's points"


def with_mistakes(course, text):
    (course / "reference/mini/mistakes.yaml").write_text(text)
    return load_rubric(course / "rubrics/mini.yaml")


@pytest.fixture(scope="module")
def grader(tmp_path_factory, sandbox):
    course = shutil.copytree(ROOT / "tests/data/course", tmp_path_factory.mktemp("credit") / "course")
    rubric = course / "rubrics/mini.yaml"
    rubric.write_text(edited(rubric, ("noise 1x5", "noise 5x1")) + "    compare: {tolerance: 1}\n")
    (course / "student_template/mini/README.md").write_text("Three functions.")
    (course / "student_template/mini/mini.py").write_text("def invert(image):\n    pass\n")
    return Grader(with_mistakes(course, MISTAKES), sandbox=sandbox)


def graded(grader, path, name="invert"):
    result = criterion(grader.grade(path), name)
    assert total(group.score for group in result.groups) == result.score
    return result


def changed(old, new):
    return mini_python().replace(old, new)


def test_a_known_mistake_keeps_its_credit_and_every_report_says_why(grader, submit):
    result = grader.grade(submit(mini_python(SWAPPED)))
    invert = criterion(student_view(result), "invert")
    assert (invert.score, invert.status, result.score) == (2, "partial", 8)
    assert [group.score for group in invert.groups] == [1, 0.5, 0.5]
    assert invert.message.count("White is 255.") == invert.message.count(KEEPS) == 1
    tests = json.loads(gradescope_results(result))["tests"]
    assert total(test["score"] for test in tests) == 8
    assert "keeps part of" in tests[0]["output"]


@pytest.mark.parametrize(
    ("body", "score"),
    [
        ("for (int i = 0; i < height * width; i++) inverse[i] = 127 - image[i]; return;", 2),
        ("if (height == 1) return;", 3.6),
        ("if (height == 1) __builtin_abort();", 3.6),
    ],
)
def test_c_gets_the_same(grader, submit, body, score):
    assert graded(grader, submit(mini_c(body), "mini.c")).score == score


@pytest.mark.parametrize("refusal", ["assert False", "return None", "return image", "return image[:0]"])
def test_every_way_of_refusing_the_same_inputs_is_one_mistake(grader, submit, refusal):
    invert = graded(grader, submit(mini_python(f"if len(image) == 1: {refusal}")))
    assert invert.score == 3.6
    assert "One row is a picture too." in invert.message


@pytest.mark.parametrize(
    ("body", "score"),
    [
        ("return None", 0),
        ("raise ValueError", 0),
        ("return image", 0),
        ("return np.zeros_like(image)", 0),
        ("return (126 - image.astype(int)) % 256", 0),
        (f"if len(image) == 1: raise ValueError\n{SWAPPED}", 0),
        (f"image = image.copy(); image[0, 0] ^= len(image) == 3\n{SWAPPED}", 0),
        ("if len(image) <= 3: raise ValueError", 3),
        ("if len(image) == 1: return image // 3", 3),
        ("if len(image) == 1: return 1 // 0", 3),
    ],
)
def test_other_work_gets_what_its_groups_earn(grader, submit, body, score):
    invert = graded(grader, submit(mini_python(body)))
    assert invert.score == score
    assert KEEPS not in invert.message


def test_another_fault_on_a_hidden_case_takes_the_credit(grader, submit):
    invert = graded(grader, submit(mini_python(f"if len(image) == 13: return image\n{SWAPPED}")))
    assert invert.score == 0
    assert "a hidden case shows another fault" in invert.message


def test_a_mistake_that_only_hidden_cases_catch_keeps_its_credit(grader, submit):
    result = grader.grade(submit(changed("image // 2", "image // (2 if len(image) < 13 else 4)")))
    halve = criterion(student_view(result), "halve")
    assert halve.score == 3.6
    assert "A picture may be tall." in halve.message
    assert "11x13" not in halve.message


def test_full_credit_is_still_less_than_right(grader, submit):
    assert graded(grader, submit(changed("image // 2", "image - image // 2")), "halve").score == 3.99


@pytest.mark.parametrize(("more", "score"), [(11, 0.5), (12, 0)])
def test_the_tolerance_applies_around_the_mistake(grader, submit, more, score):
    assert graded(grader, submit(changed("(values))", f"(values)) + {more}")), "total").score == score


def test_a_self_check_gives_the_public_part(grader, sandbox, tmp_path):
    folder = tmp_path / "released"
    release(grader.rubric.path, folder)
    (folder / "mini.py").write_text(mini_python(SWAPPED))
    invert = criterion(self_check(folder, sandbox), "invert")
    assert [group.score for group in invert.groups] == [1, 0.5, 0]
    assert "if the hidden cases show no other fault" in invert.message


@given(
    points=st.integers(0, 3000),
    credit=st.floats(0, 1),
    passed=st.lists(st.booleans(), min_size=3, max_size=3),
)
def test_groups_add_up_and_no_score_falls(mini, points, credit, passed):
    function = replace(mini.rubric.function("invert"), points=Decimal(points) / 100)
    groups = tuple(
        GroupResult("group", "failed", float(most) * right, float(most))
        for most, right in zip(group_points(function), passed, strict=True)
    )
    before = CriterionResult("f", "", total(each.score for each in groups), points / 100, "failed", "")
    after = keeping(replace(before, groups=groups), function, credit, "Why.")
    assert after.score == before.score or before.score < after.score < before.max_score
    assert exact(after.score) >= function.points * exact(credit) - Decimal("0.01")
    assert total(each.score for each in after.groups) == after.score
    assert all(old.score <= new.score <= new.max_score for old, new in zip(groups, after.groups, strict=True))


@pytest.mark.parametrize("credit", ["1.5", "-0.1", "half", ".nan"])
def test_a_credit_that_is_no_share_is_refused_with_its_line(course, sandbox, credit):
    with pytest.raises(RubricError, match=r"mistakes\.yaml.*7.*credit"):
        Grader(with_mistakes(course, MISTAKES.replace("0.5", credit)), sandbox=sandbox)


def test_the_audit_finds_sound_credit_sound(grader):
    (section,) = audit_credit(grader, untracked)
    assert (section.faults, section.notes) == ((), ())


def test_a_mistake_that_is_like_no_work_gives_no_credit_and_the_audit_says_so(course, sandbox, submit):
    text = MISTAKES.replace("(127 - image.astype(int)) % 256", "0 * image")
    grader = Grader(with_mistakes(course, text), sandbox=sandbox)
    assert graded(grader, submit(mini_python("return 0 * image"))).score == 0
    (section,) = audit_credit(grader, untracked)
    assert [fault.split(":")[0] for fault in section.faults] == ["swapped-halves does not get its credit"]


def test_credit_does_not_pay_back_a_deduction(mini):
    groups = (
        GroupResult("first", "passed", 1.5, 2.0, deduction=Deduction(0.5)),
        GroupResult("second", "failed", 0.0, 2.0),
    )
    before = CriterionResult("invert", "", 1.5, 4.0, "partial", "", groups=groups)
    after = keeping(before, mini.rubric.function("invert"), 0.75, "Why.")
    assert (after.score, [group.score for group in after.groups]) == (2.5, [1.5, 1.0])
