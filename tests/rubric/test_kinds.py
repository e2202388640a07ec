"""Work of every kind is read by one path: a key works alike in each, or is refused at its line."""

import subprocess
import sys
from decimal import Decimal

import pytest

from grader.authoring.audit.points import audit_points
from grader.authoring.public_rubric import public_rubric
from grader.errors import RubricError
from grader.grading import Grader
from grader.rubric.load import load_rubric
from tests.programs.courses import changed, rubric_in, written
from tests.support import criterion

REFERENCE = """
def lab(n: int):
    return [n, n + 1]
if __name__ == "__main__":
    print(*lab(int(input())))
"""
# Each takes lines 2 to 5, so that what a test adds is on line 6.
ENTRIES = {
    "arrays": (
        "functions:\n  lab:\n    <<: {points: 4, parameters: {n: int}, returns: int}\n    inputs: {n: 1}"
    ),
    "scripts": "functions:\n  lab:\n    points: 4\n    inputs: {n: [1, 2]}",
    "programs": "programs:\n  lab:\n    <<: {points: 4, stdin: '{n}'}\n    inputs: {n: [1, 2]}",
}
every_kind = pytest.mark.parametrize("kind", ENTRIES)


def loaded(folder, kind, more="", top="private_seed: secret"):
    return rubric_in(folder, f"{ENTRIES[kind]}\n    {more}\n{top}", {"lab.py": REFERENCE})


@every_kind
def test_a_groups_settings_are_read_alike(tmp_path, kind):
    last = "{share: 3, hidden: true, hint: Look., only: python, compare: {tolerance: 1}}"
    (function,) = loaded(tmp_path, kind, f"groups: {{first: {{}}, last: {last}}}").functions
    group = function.groups[-1]
    assert (function.kind, group.name, group.line) == (kind, "last", 6)
    assert (group.share, group.hidden, group.hint, group.only) == (Decimal(3), True, "Look.", ("python",))
    assert [bool(function.comparison_in(each).tolerance) for each in ("first", "last")] == [False, True]


@every_kind
@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("skip: [nothing]", "unknown group 'nothing'"),
        ("groups: {a: {}, b: {share: -1}}", "the share of 'b' is negative"),
        ("groups: {a: {}, b: {only: c}}", "not one of the rubric's languages"),
        ("groups: {a: {}, b: {compare: {review: true}}}", "belong in the `compare` of lab itself"),
        ("compare: {check: close}", "needs a file"),
    ],
)
def test_a_fault_is_told_alike(tmp_path, kind, more, words):
    with pytest.raises(RubricError, match=r"lab\.yaml:6: ") as raised:
        loaded(tmp_path, kind, more)
    assert words in str(raised.value)


@pytest.mark.parametrize(
    ("kind", "more", "words"),
    [
        ("arrays", "where: n > 0", "`where` is for a program, or a function with no `parameters`, and not"),
        ("arrays", "groups: {a: {compare: {order: any}}}", "and not for a function with `parameters`"),
        ("arrays", "compare: {printed: false}", "`printed` is for a function with no `parameters`"),
        ("scripts", "groups: {a: {pictures: noise 2x2}}", "`pictures` needs `parameters`"),
        ("scripts", "compare: {ignore_case: true}", "The keys here are: tolerance, check, review, order,"),
        ("scripts", "stdin: five", "`stdin` is for a program"),
        ("scripts", "groups: {a: {compare: {tolerance: m}}}", "unknown name 'm' in `tolerance`"),
        ("programs", "examples: lab(1)", "and not for a program"),
        ("programs", "parameters: {n: int}", "`parameters` is for a function with `parameters`"),
        ("programs", "compare: {tolerance: n}", "unknown name 'n' in `tolerance`"),
        ("programs", "compare: {zzz: 1}", "Choose from: tolerance, check, review, order, output,"),
    ],
)
def test_a_key_of_another_kind_is_refused_at_its_line(tmp_path, kind, more, words):
    with pytest.raises(RubricError, match=r"lab\.yaml:6: ") as raised:
        loaded(tmp_path, kind, more)
    assert words in str(raised.value)


def test_a_value_that_asks_for_nothing_may_stand_anywhere(tmp_path):
    plain = loaded(tmp_path, "arrays").functions
    assert loaded(tmp_path, "arrays", "examples: []\n    compare: {order: same}").functions == plain


def test_the_audit_notes_shared_groups_that_nothing_uses(tmp_path):
    notes = audit_points(loaded(tmp_path, "scripts", top="total: 4\ngroups: {ordinary: {share: 9}}")).notes
    assert ["change nothing" in each for each in notes] == [True]


@pytest.mark.parametrize(
    ("kind", "compare", "skip"),
    [
        ("scripts", "order: any", "[ordinary, edge cases]"),
        ("programs", "order: any, output: words", "examples"),
    ],
)
def test_a_groups_comparison_decides_its_cases(tmp_path, sandbox, kind, compare, skip):
    groups = f"groups: {{free: {{inputs: {{n: 3}}, compare: {{{compare}}}}}, strict: {{inputs: {{n: 4}}}}}}"
    rubric = loaded(tmp_path, kind, f"skip: {skip}\n    {groups}", top="find_line: false")
    released = load_rubric(
        written(tmp_path / "out/rubrics", {"lab.yaml": public_rubric(rubric)}) / "lab.yaml"
    )
    student = written(tmp_path / "student", {"lab.py": changed(REFERENCE, "[n, n + 1]", "[n + 1, n]")})
    with Grader(rubric, sandbox=sandbox) as grader:
        results = grader.grade(student), Grader(released, gold=grader.gold, sandbox=sandbox).grade(student)
    for result in results:
        assert [each.status for each in criterion(result, "lab").groups] == ["passed", "failed"]


def test_a_program_can_be_held_for_review_and_leave_a_group_to_one_language(tmp_path, sandbox):
    more = "compare: {review: true}\n    groups: {seven: {inputs: {n: 7}, only: c}}"
    rubric = loaded(tmp_path, "programs", more, top="languages: {python: {file: lab.py}, c: {file: lab.c}}")
    student = written(tmp_path / "student", {"lab.py": changed(REFERENCE, "n + 1", "n % 7 + 1")})
    with Grader(rubric, sandbox=sandbox) as grader:
        result = criterion(grader.grade(student), "lab")
    assert (result.status, result.score, [each.name for each in result.groups]) == ("review", 4, ["examples"])
    assert result.figures[0].panels[0].caption.startswith("1 2")


def test_plain_python_loads_nothing_that_it_does_not_need(tmp_path):
    path = loaded(tmp_path, "scripts").path
    code = "import sys, grader; grader.load_rubric(sys.argv[1]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code, path], text=True).split()
    others = {f"grader.rubric.{each}" for each in ("arrays", "programs", "c")}
    assert {"numpy", "PIL", "tree_sitter", *others}.isdisjoint(modules)
