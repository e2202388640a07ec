"""Style rules as a course writes them: in the rubric, and in its own Python file."""

import re
from textwrap import dedent

import msgspec
import pytest
import yaml

from grader.errors import RubricError
from grader.grading import Grader
from grader.result import Finding
from grader.rubric.load import load_rubric
from grader.rubric.rules import Rules
from grader.style.criteria import StyleJudge
from grader.style.judge import judge
from grader.submission.model import SourceFile, Submission
from tests.style.spellings import code_of
from tests.support import ROOT, criterion, mini_c, mini_python

WHILE_LOOPS = {
    "python": mini_python("while False: pass"),
    "c": mini_c("while (0) {}"),
}


def rubric_with(course, rules, checks=None):
    """The small course's rubric with one style criterion, whose rules are on the last line."""
    path = course / "rubrics" / "mini.yaml"
    kept = {
        key: value
        for key, value in yaml.safe_load(path.read_text()).items()
        if key not in ("total", "criteria")
    }
    if checks is not None:
        kept["checks"] = "checks.py"
        (path.parent / "checks.py").write_text(dedent(checks))
    path.write_text(
        f"{yaml.safe_dump(kept, sort_keys=False)}criteria:\n  tidy: {{points: 2, rules: {rules}}}\n"
    )
    return load_rubric(path)


def verdict_on(rubric, text, language="python", warnings=()):
    main = SourceFile(rubric.languages[language].file, text)
    ((_, verdict),) = StyleJudge(rubric, {}).judge(Submission(language, main.path, main), warnings, ())
    return verdict


def documented_rule():
    return re.search(r"```python\n(.*?)```", (ROOT / "docs/reference/style-rules.md").read_text(), re.DOTALL)[
        1
    ]


@pytest.mark.parametrize(
    ("rules", "problem"),
    [
        ("{stateless: {functions: [invret]}}", "unknown function 'invret'. Did you mean 'invert'?"),
        ("{coments: {}}", "Did you mean 'comments'?"),
        ("{}", "`rules` is empty"),
        ("{forbidden: {}}", "needs `imports` or `calls`"),
        ("{constructs: {}}", "needs `require`, `forbid` or `calls`"),
        ("{constructs: {require: [recursive]}}", "'recursion'"),
        ("{constructs: {require: [while], forbid: [loop]}}", "both requires and forbids 'while'"),
        ("{length: {}}", "needs `lines` or `columns`"),
        ("{custom: {no_while: {}}}", "named by `checks`"),
    ],
)
def test_a_wrong_rule_is_refused_with_its_line(course, rules, problem):
    with pytest.raises(RubricError, match=re.escape(problem)) as caught:
        rubric_with(course, rules)
    assert caught.value.line == len(caught.value.path.read_text().splitlines())


def test_a_rule_about_a_function_needs_an_attempt_at_it(course):
    rubric = rubric_with(course, "{stateless: {functions: [invert]}}")
    assert verdict_on(rubric, mini_python()).status == "passed"
    verdict = verdict_on(rubric, mini_python() + "\ndef invert(image):\n    return image * 0\n")
    assert verdict.status == "failed"
    assert verdict.findings[0].code == "def invert(image):"


def test_a_failure_outranks_a_review(course):
    rubric = rubric_with(course, "{stateless: {}, warnings: {}}")
    cached = "import functools\n@functools.cache"
    assert verdict_on(rubric, mini_python(top=cached)).status == "review"
    assert verdict_on(rubric, mini_python("spare = 1", top=cached)).status == "failed"


def test_the_compilers_warning_costs_the_points(course, sandbox, submit):
    grader = Grader(rubric_with(course, "{warnings: {}}"), sandbox=sandbox)
    assert criterion(grader.grade(submit(mini_c(), "mini.c")), "tidy").score == 2
    warned = criterion(grader.grade(submit(mini_c("int spare;"), "mini.c")), "tidy")
    assert (warned.status, warned.score) == ("failed", 0)
    assert "int spare;" in warned.findings[0].code


def test_the_documented_rule_works(course):
    rubric = rubric_with(course, "{custom: {no_while: {functions: [invert]}}}", documented_rule())
    assert verdict_on(rubric, mini_python()).status == "passed"
    assert verdict_on(rubric, mini_python(top="def other():\n    while False: pass")).status == "passed"
    verdict = verdict_on(rubric, WHILE_LOOPS["python"])
    assert verdict.status == "failed"
    assert verdict.findings[0].code.strip() == "while False: pass"


def test_a_courses_rule_gets_a_c_tree_and_may_ask_for_review(course):
    checks = """
        def no_while(file):
            nodes = [file.tree]
            for node in nodes:
                nodes += node.children
                if node.type == "while_statement":
                    yield node.start_point[0] + 1, f"A loop in {file.language}.", "review"
    """
    verdict = verdict_on(rubric_with(course, "{custom: {no_while: }}", checks), WHILE_LOOPS["c"], "c")
    assert (verdict.status, verdict.findings[0].message) == ("review", "A loop in c.")
    assert "while (0)" in verdict.findings[0].code


@pytest.mark.parametrize(
    ("checks", "problem"),
    [
        ("def no_whiles(file): pass", "has no function 'no_while'. Did you mean 'no_whiles'?"),
        ("def no_while(file:", "checks.py:1:"),
        ("def no_while(file):\n    yield 1 / 0", "checks.py:2: the rule 'no_while' raised ZeroDivisionError"),
        ("def no_while(file):\n    return no_while(file)", "raised RecursionError"),
        ("def no_while(file):\n    raise SystemExit", "raised SystemExit"),
        ("def no_while(): pass", "raised TypeError"),
        ("def no_while(file):\n    return False", "must yield (line, message)"),
        ("def no_while(file):\n    yield 'a message', 3", "must yield (line, message)"),
    ],
)
def test_a_fault_in_a_courses_rule_is_the_courses(course, checks, problem):
    with pytest.raises(RubricError, match=re.escape(problem)):
        verdict_on(rubric_with(course, "{custom: {no_while: {}}}", checks), mini_python())


def test_the_first_warning_is_the_one_on_the_lowest_line(course):
    found = (Finding("unused variable", "mini.c", 44), Finding("expected ';'", "mini.c", 14))
    verdict = verdict_on(rubric_with(course, "{warnings: {}}"), mini_c(), "c", found)
    assert "the first on line 14" in verdict.message


def test_a_forbidden_construct_costs_the_points_and_shows_its_line(course, sandbox, submit):
    grader = Grader(
        rubric_with(course, "{constructs: {functions: [invert], forbid: [while]}}"), sandbox=sandbox
    )
    assert criterion(grader.grade(submit(mini_python())), "tidy").score == 2
    looped = criterion(grader.grade(submit(mini_python("while len(image) < 0: pass"))), "tidy")
    assert (looped.status, looped.findings[0].code.strip()) == ("failed", "while len(image) < 0: pass")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "Stack",
            "class Stack:\n    def push(self, item):\n        self.items.append(item)  # end means top\n",
        ),
        ("mean", "heights = [1, 2]\nmean = sum(heights) / len(heights)  # the total, shared out evenly\n"),
    ],
)
def test_every_rule_takes_a_class_or_a_variable(name, text):
    code = code_of({"python": text, "functions": [name], "takes_any_values": True})
    settings = {
        "forbidden": {"calls": ["sorted"]},
        "constructs": {"forbid": ["loop"]},
        "length": {"lines": 2},
    }
    statuses = {
        rule: judge(msgspec.convert({rule: settings.get(rule, {})}, Rules), code).status
        for rule in Rules.__struct_fields__
        if rule != "custom"
    }
    assert {rule: status for rule, status in statuses.items() if status != "passed"} == {
        "intro": "failed",
        **dict.fromkeys(("lookup_table", "pixel_index", "separable"), "review"),
        **({"docstring": "failed"} if name == "Stack" else {}),
    }
