"""The style points of the bundled hsl rubric."""

import re

import pytest

from grader.rubric.load import load_rubric
from grader.style.criteria import StyleJudge
from grader.submission.model import SourceFile, Submission
from grader.submission.wanted import starters
from tests.support import ROOT, edited

RUBRIC = load_rubric(ROOT / "rubrics" / "hsl.yaml")
STARTERS = starters(RUBRIC)
JUDGE = StyleJudge(RUBRIC, STARTERS)
SOLUTIONS = [RUBRIC.reference_file, *sorted((RUBRIC.reference_folder / "solutions").glob("*.*"))]
INTRO = (
    "This program converts pictures between two colour spaces, finds their edges and evens out their "
    "brightness, always in whole numbers."
)
REMARK = "Visit each pixel in turn, and apply the formula that the handout gives."


def statuses(language, text):
    main = SourceFile(RUBRIC.languages[language].file, text)
    verdicts = JUDGE.judge(Submission(language, main.path, main), (), ())
    return {criterion.id: verdict.status for criterion, verdict in verdicts}


def commented_starter(language, statement):
    """The starter with an introduction, and a comment and this statement in each function."""
    if language == "python":
        first = rf"\1    # {REMARK}\n    {statement}\n"
        return f'"""{INTRO}"""\n' + re.sub(r'(    """.*"""\n).*\n', first, STARTERS[language])
    return f"/* {INTRO} */\n" + STARTERS[language].replace(
        "{\n}", f"{{\n    // {REMARK}\n    {statement}\n}}"
    )


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.name)
def test_model_answers_earn_every_point(path):
    found = statuses("python" if path.suffix == ".py" else "c", path.read_text(encoding="utf-8"))
    assert set(found.values()) == {"passed"}, found


@pytest.mark.parametrize(
    ("language", "text"),
    [
        *STARTERS.items(),
        ("python", commented_starter("python", "pass")),
        ("python", commented_starter("python", "return np.zeros((3, 3))")),
        ("c", commented_starter("c", "return;")),
        ("c", commented_starter("c", "for (int i = 0; i < height * width; i++) ((uint16_t*)L)[i] = 0;")),
    ],
    ids=["Python", "C", "Python with comments", "Python zeros", "C with comments", "C zeros"],
)
def test_style_points_need_an_attempt(language, text):
    assert set(statuses(language, text).values()) == {"failed"}


@pytest.mark.parametrize(
    ("language", "statement"), [("python", "return L + 1"), ("c", "((uint16_t*)L)[0] = L[0] + 1;")]
)
def test_the_same_comments_count_on_an_attempt(language, statement):
    assert statuses(language, commented_starter(language, statement))["intro"] == "passed"


def test_an_input_that_is_only_copied_is_no_attempt():
    text = commented_starter("c", "for (int i = 0; i < height * width; i++) H[i] = L[i];")
    assert set(statuses("c", text).values()) == {"failed"}


def test_a_rule_about_a_function_earns_nothing_until_that_function_is_tried():
    text = RUBRIC.reference_file.read_text(encoding="utf-8") + "def convert_HSL_to_RGB(H, S, L):\n    pass\n"
    lost = {name for name, status in statuses("python", text).items() if status != "passed"}
    assert lost == {"pixel_index"}


def test_code_that_does_not_compile_is_still_judged(hsl, submit):
    text = edited(RUBRIC.reference_folder / "solutions" / "mp6.c", ("L[i] = M + N;", "L[i] = M + N"))
    result = hsl.grade(submit(text, "mp6.c"))
    by_id = {each.id: each for each in result.criteria}
    assert result.problem
    assert (by_id["intro"].status, by_id["intro"].score) == ("passed", 5)
    assert (by_id["comments"].status, by_id["comments"].score) == ("failed", 0)
    assert by_id["comments"].findings[0].code.strip() == "L[i] = M + N"


def test_a_syntax_error_in_python_counts_as_a_warning():
    found = statuses("python", edited(RUBRIC.reference_file, ("    L = M + N\n", "    L = M +\n")))
    assert (found["intro"], found["comments"]) == ("passed", "failed")


def test_style_follows_a_function_into_a_linked_file(hsl, submit):
    text = (ROOT / "reference/hsl/solutions/mp6.c").read_text(encoding="utf-8")
    first, start, second = text.partition("void equalize")
    submit(f'#include "mp6.h"\nenum {{ LUMAS = 511 }};\n{start}{second}', "equalize.c")
    assert hsl.grade(submit(first, "mp6.c").parent).score == 100
