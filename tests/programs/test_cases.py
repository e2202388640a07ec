"""From an entry of `programs` to its cases."""

import subprocess

import pytest

from grader.errors import RubricError
from grader.grading import Grader
from grader.rubric.programs.templates import filled, split_filled
from grader.values.programs.making.c_source import constants_in_c, with_probes
from grader.values.programs.model import Given
from grader.values.programs.shell import shell_lines
from tests.programs.courses import CHANGE_PY, changed, rubric_in, written
from tests.support import criterion, failure

VALUES = {"n": 2.5, "words": "it's a", "row": [1, 2], "grid": [[1, 2], [3, 4]], "none": ""}


def value_of(expression):
    return eval(expression, {}, VALUES)


def test_fields_are_filled_in():
    text = filled("{len(row)} {row}\n{row:lines}\n{grid}\n{n:.2f} {row[:1]} {{n}} {[]}", value_of)
    assert text == "2 1 2\n1\n2\n1 2\n3 4\n2.50 1 {n} {[]}"


def test_arguments_are_split_as_a_shell_would():
    args = split_filled("""-n{n} {words} "<{words}>" '{none}' {none} 'a b'""", value_of)
    assert args == ("-n2.5", "it's", "a", "<it's a>", "", "a b")


def test_the_shell_lines_give_the_same_bytes(tmp_path):
    given = Given(("-", "a b/c"), "-100% 'é'\\n\r\n".encode(), {"a b/c": bytes(range(256))})
    shown = subprocess.check_output(["sh", "-c", shell_lines(given, "cat")], cwd=tmp_path)
    assert shown == given.stdin + bytes(range(256))


def test_constants_and_branches_of_c():
    source = """if (a > 90 && f(b, ')') || c) puts("in 3"); /* if (x) */ """
    source += "for (;i < 0x10;) switch (c) { case 'y': ; }"
    constants = constants_in_c(source)
    assert (constants.numbers, constants.texts) == ((16, 90), (")", "y"))
    probed = with_probes(source, "probes.h")
    assert (
        "if (grader_branch(0, !!(a > 90)) && grader_branch(1, !!(f(b, ')'))) || grader_branch(2, !!(c)))"
        in probed
    )
    assert (
        "/* if (x) */ for (;grader_branch(3, !!(i < 0x10));) switch (c) { case 'y': grader_branch(4, 1);"
        in probed
    )


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('stdin: "{cent}", inputs: {cents: 1}', "unknown input 'cent'. Did you mean 'cents'"),
        ('stdin: "1", inputs: {cents: 1}', "never gets the input 'cents'"),
        ('stdin: "{n}", inputs: {n: "integer(1, 2)"}', "unknown name 'integer'"),
        ('args: "\'open"', "cannot be split"),
        ("stdin_files: ../*.yaml", "must be a pattern within"),
        ("stdin_files: none.in", "matches 'none.in'"),
        ("files: {../up: x}", "plain file name"),
        ("file: other.py", "needs a reference solution"),
        ("driver: main.c", "is not a `provided` source"),
    ],
)
def test_a_wrong_entry_is_named_with_its_line(tmp_path, entry, words):
    with pytest.raises(RubricError, match=r"lab\.yaml\W+(line )?3") as raised:
        rubric_in(tmp_path, f"programs:\n  lab: {{points: 1, {entry}}}", {"lab.py": CHANGE_PY})
    assert words in str(raised.value)


def test_students_write_in_the_language_of_the_reference(tmp_path):
    rubric = rubric_in(tmp_path, "programs: {lab: {points: 1}}", {"lab.cpp": ""})
    assert [(name, each.file, each.compiler) for name, each in rubric.languages.items()] == [
        ("cpp", "lab.cpp", "g++")
    ]


def test_a_reference_whose_output_nothing_compares_is_refused(tmp_path, sandbox):
    rubric = rubric_in(
        tmp_path, "programs: {lab: {points: 1, compare: {output: numbers}}}", {"lab.py": "print('x')"}
    )
    with pytest.raises(RubricError, match="prints no number"):
        Grader(rubric, sandbox=sandbox)


def test_generated_inputs_find_a_slip_at_a_tie_and_shrink_it(tmp_path, sandbox):
    right = "a, b = map(int, input().split())\nif a >= b:\n    print('first')\nelse:\n    print('second')\n"
    text = """
        programs:
          lab: {points: 3, inputs: {"a, b": "integers(1, 999)"}, stdin: "{a} {b}\\n"}
        criteria:
          plain: {points: 1, rules: {constructs: {require: [if], forbid: [loop]}}}
    """
    mistakes = (
        "format: 1\nmistakes: {tie: {function: lab, hint: Mind a tie., edits: [{old: '>=', new: '>'}]}}"
    )
    with Grader(
        rubric_in(tmp_path, text, {"lab.py": right, "mistakes.yaml": mistakes}), sandbox=sandbox
    ) as grader:
        result = grader.grade(written(tmp_path / "student", {"lab.py": changed(right, ">=", ">")}))
    assert [each.status for each in criterion(result, "lab").groups] == ["passed", "failed"]
    assert (failure(result, "lab").mistake, failure(result, "lab").case) == ("tie", r'"1 1\n"')
    assert criterion(result, "plain").status == "passed"


def test_a_check_judges_a_program_beside_a_function(tmp_path, sandbox):
    text = """
        checks: checks.py
        functions: {half: {points: 1, examples: [half(8)], skip: [ordinary, edge cases]}}
        programs:
          lab: {points: 2, inputs: {n: [12]}, args: "{n}", compare: {check: divides}}
    """
    check = (
        "def divides(yours, expected, inputs):\n    return 'No factor.' if inputs['n'] % int(yours) else None"
    )
    written(tmp_path / "rubrics", {"checks.py": check})
    right = (
        "import sys\ndef half(n: int):\n    return n // 2\nif __name__ == "
        "'__main__':\n    print(half(int(sys.argv[1])))"
    )
    with Grader(rubric_in(tmp_path, text, {"lab.py": right}), sandbox=sandbox) as grader:
        assert (
            grader.grade(
                written(tmp_path / "a", {"lab.py": changed(right, "print(half", "print(3 or half")})
            ).score
            == 3
        )
        result = grader.grade(
            written(tmp_path / "b", {"lab.py": changed(right, "print(half", "print(5 or half")})
        )
    assert (result.score, failure(result, "lab").advice) == (1, "No factor.")
