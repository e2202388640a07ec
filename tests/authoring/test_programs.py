"""From a program to an assignment, and from that to a student's repository."""

import ast

import pytest

from grader.authoring.audit.run import audit
from grader.authoring.audit.text import audit_text
from grader.authoring.bundle import assignment_files
from grader.authoring.from_program.c_reads import c_reading
from grader.authoring.from_program.python_reads import is_program, python_reading
from grader.authoring.from_program.reads import guesses
from grader.authoring.from_program.transcript import transcript
from grader.authoring.new import new_from_reference
from grader.errors import UsageError
from grader.rubric.load import load_rubric
from grader.values.programs.model import Given, Ran
from tests.authoring.releases import release, self_check
from tests.support import run_grader

DOUBLE = '"""Doubles a number."""\nnumber = int(input("Number: "))\nprint(2 * number)\n'
WHOLE = "integers(0, 100)"


@pytest.mark.parametrize(
    ("body", "stdin", "inputs"),
    [
        ('scanf("%d%d", &a, &b);', "{a} {b}\n", [WHOLE, WHOLE]),
        ('scanf("%d:%d", &h, &m);', "{h}:{m}\n", [WHOLE, WHOLE]),
        ('do { h = get_int("?"); } while (h < 1);', "{h}\n", [WHOLE]),
        ("while ((c = getchar()) != EOF) n++;", "{line}\n", ["words(1, 5)"]),
        (
            'scanf("%d", &x); while (x != -1) scanf("%d", &x);',
            "{values:lines}\n-1\n",
            [f"lists({WHOLE}, 1, 8)"],
        ),
        (
            "int n; string names; cin >> n; for (int i = 0; i < n; i++) cin >> names;",
            "{len(names)}\n{names:lines}\n",
            ["lists(words(1, 1), 1, 8)"],
        ),
    ],
)
def test_the_input_of_c_is_guessed_from_how_it_reads(body, stdin, inputs):
    guess = next(guesses(c_reading(f"int main() {{ {body} }}", plain_c="cin" not in body)))
    assert (guess.stdin, list(guess.inputs.values())) == (stdin, inputs)


@pytest.mark.parametrize(
    ("source", "args", "stdin"),
    [
        ("n = int(input())\nxs = list(map(int, input().split()))", "", "{n}\n{xs}\n"),
        ("a, b = map(float, input().split(','))", "", "{a},{b}\n"),
        ("for _ in range(int(input())):\n  ages = int(input())", "", "{len(ages)}\n{ages:lines}\n"),
        ("def main():\n  while input() != 'q': pass\nmain()", "", "{value}\n"),
        ("import sys\nn = int(sys.argv[1])\nfile = open(sys.argv[2])", "{n} input.txt", ""),
    ],
)
def test_the_input_of_python_is_guessed_from_how_it_reads(source, args, stdin):
    guess = next(guesses(python_reading(ast.parse(source))))
    assert (is_program(ast.parse(source)), guess.args, guess.stdin) == (True, args, stdin)


@pytest.mark.parametrize(
    ("source", "commands"),
    [
        ('if (!strcmp(argv[1], "add") || strcmp("sub", argv[1]) == 0) puts("done");', "'add', 'sub'"),
        ("scanf(\" %c\", &op); switch (op) { case '+': case '*': top = 'x'; }", "'+', '*'"),
        ("op = input()\nif op.lower() in ('y', 'yes') or top == 'x' or op != 'q': pass", "'q', 'y', 'yes'"),
        ("import sys\nmatch sys.argv[1]:\n  case 'up' | 'down': print('moved')", "'up', 'down'"),
    ],
)
def test_the_commands_that_a_program_looks_for_are_among_its_inputs(source, commands):
    in_c = f"int main(int argc, char **argv) {{ {source} }}"
    reading = c_reading(in_c, plain_c=True) if ";" in source else python_reading(ast.parse(source))
    (generator,) = next(guesses(reading)).inputs.values()
    assert generator.startswith((f"one_of({commands}, words(", f"one_of({commands}, text("))


def test_functions_that_end_by_showing_themselves_are_no_program():
    assert not is_program(ast.parse("def f(x: int): ...\nif __name__ == '__main__':\n  f(int(input()))"))


def test_an_example_is_typed_after_its_prompts_and_piped_without_any():
    given = Given(stdin=b"2\n3\n")
    asked = Ran(b"a: b: 5\n", ((3, 3), (6, 6)))
    assert transcript(given, asked, "./add") == ("./add", "a: 2\nb: 3\n5")
    assert transcript(given, Ran(b"5\n", ((0, 0), (0, 0))), "./add") == (r"printf '2\n3\n' | ./add", "5")


def test_c_with_no_main_is_refused(tmp_path):
    (tmp_path / "list.c").write_text("int length(void) { return 0; }")
    with pytest.raises(UsageError, match="has no `main`"):
        new_from_reference(tmp_path / "course", tmp_path / "list.c")


@pytest.mark.slow
def test_a_program_and_its_inputs_become_an_assignment_that_students_check_and_debug(tmp_path, sandbox):
    for name, text in {"double.py": DOUBLE, "double-1.in": "4\n", "double-2.in": "-7\n"}.items():
        (tmp_path / name).write_text(text)
    new_from_reference(tmp_path / "course", tmp_path / "double.py")
    path = tmp_path / "course/rubrics/double.yaml"
    rubric = load_rubric(path)
    found = audit(rubric, sandbox, seeds=1)
    assert not found.faults, audit_text(found)
    assert "3 mutants under seed 1: 3 caught" in audit_text(found)
    assert "$ python3 double.py\nNumber: -7\n-14\n" in (rubric.template_folder / "README.md").read_text()
    assert "datasets/double/double-1.in" in assignment_files(rubric)

    release(path, out := tmp_path / "students")
    assert self_check(out, sandbox).score == 0
    (out / "double.py").write_text(DOUBLE)
    assert self_check(out, sandbox).score == 10
    (out / "double.py").write_text(DOUBLE.replace("2 *", "3 *"))
    assert "double.py(1)<module>()" in run_grader("check", "--debug", cwd=out).stdout
