"""No text makes a rule crash."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from grader.rubric import rules
from grader.rubric.load import load_rubric
from grader.rubric.model import StyleCriterion
from grader.style.criteria import StyleJudge
from grader.style.sources import MOST_CHARACTERS
from grader.submission.model import SourceFile, Submission
from grader.submission.wanted import starters
from tests.support import ROOT

HSL = load_rubric(ROOT / "rubrics" / "hsl.yaml")
EVERY_RULE = rules.Rules(
    intro=rules.Intro(text_file=True),
    comments=rules.Comments(),
    warnings=rules.Warnings(),
    naming=rules.Naming(),
    indentation=rules.Indentation(),
    stateless=rules.Stateless(),
    forbidden=rules.Forbidden(imports=("scipy",), calls=("numpy.sort",)),
    constructs=rules.Constructs(forbid=("recursion", "goto")),
    length=rules.Length(lines=99, columns=120),
    own_work=rules.OwnWork(),
)
CRITERION = StyleCriterion(
    id="all", section="", title="", points=Decimal(1), extra_credit=False, needs=(), line=1, rules=EVERY_RULE
)
JUDGE = StyleJudge(replace(HSL, style_criteria=(CRITERION,)), starters(HSL))
SOLUTIONS = {
    language: (HSL.reference_folder / "solutions" / name).read_text(encoding="utf-8")
    for language, name in (("python", "loops.py"), ("c", "mp6.c"))
}
DEBRIS = [
    *"{}()[];:,#\"'\\\t\n\r\f\0*&=é中\ud800",
    '"""',
    "/*",
    "*/",
    "//",
    "\n#define ",
    "\n#if 0\n",
    "\nelse",
]


def verdict_on(language, text):
    main = SourceFile(HSL.languages[language].file, text)
    return JUDGE.judge(Submission(language, main.path, main), (), ())[0][1]


@pytest.mark.parametrize("language", SOLUTIONS)
def test_a_model_answer_keeps_every_rule(language):
    assert verdict_on(language, SOLUTIONS[language]).status == "passed"


@pytest.mark.parametrize("language", SOLUTIONS)
@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(0, 3000), st.integers(0, 40), st.sampled_from(DEBRIS)), max_size=4))
def test_damaged_code_gets_a_verdict_that_points_into_the_file(language, edits):
    text = SOLUTIONS[language]
    for start, length, debris in edits:
        text = text[:start] + debris + text[start + length :]
    verdict = verdict_on(language, text)
    assert verdict.message
    assert all(0 <= finding.line <= text.count("\n") + 1 for finding in verdict.findings)


@pytest.mark.parametrize(
    ("language", "addition"),
    [
        ("python", "x = " + "[" * 5000),
        ("python", "x = " + "-" * 5000 + "1"),
        ("python", "x = = 1\n" * 100),
        ("python", "#" * MOST_CHARACTERS),
        ("c", "int x = " + "(" * 5000 + "1" + ")" * 5000 + ";"),
        ("c", "/* " * 30_000),
    ],
    ids=["brackets", "signs", "errors", "length", "C brackets", "C comments"],
)
def test_code_past_the_limits_never_passes_unread(language, addition):
    verdict = verdict_on(language, SOLUTIONS[language] + addition)
    assert verdict.status == ("failed" if "[[" in addition else "review")
