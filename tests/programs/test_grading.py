"""Programs from end to end, with real workers and compilers."""

import subprocess

import pytest

from grader.errors import RubricError
from grader.grading import Grader
from tests.programs.courses import CHANGE_C, CHANGE_PY, changed, rubric_in, written
from tests.support import criterion, failure, losers

CHANGE = """
languages: {python: {file: change.py}, c: {file: change.c}, cpp: {file: change.cpp}}
limits: {seconds: 0.3}
programs:
  change: {points: 10, inputs: {cents: [0, 41]}, stdin: "{cents}\\n"}
"""


@pytest.fixture(scope="module")
def change(tmp_path_factory, sandbox):
    with Grader(
        rubric_in(tmp_path_factory.mktemp("course"), CHANGE, {"lab.py": CHANGE_PY}), sandbox=sandbox
    ) as grader:
        yield grader


@pytest.fixture
def grade(tmp_path, sandbox):
    def graded(rubric, files):
        with Grader(rubric, sandbox=sandbox) as grader:
            return grader.grade(written(tmp_path / f"student{len(list(tmp_path.iterdir()))}", files))

    return graded


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('input("Change owed: ")', 'print("Please enter 1 number") or __import__("sys").stdin.readline()'),
        ('{coins}")', '{coins}  ", end="\\r\\n\\n")\ninput("Press Enter")'),
        ('{coins}")', '{coins}", end="")\nraise SystemExit(3)'),
    ],
)
def test_python_may_prompt_and_end_as_it_likes(change, submit, old, new):
    assert change.grade(submit(changed(CHANGE_PY, old, new), "mine.py")).score == 10


def test_c_with_the_habits_of_other_compilers_is_right(change, submit):
    text = changed(CHANGE_C, "int main(void)", "#include <conio.h>\nvoid main()")
    text = changed(text, "return 0;", 'fflush(stdin); system("pause"); printf("Press any key..."); getch();')
    assert change.grade(submit(changed(text, "scanf(", "scanf_s("), "change.c")).score == 10


def test_a_prompt_is_known_in_cpp_too(change, submit):
    text = """#include <iostream>
    int main() { int c; std::ios::sync_with_stdio(false); std::cout << "Cents, 0 to 500"; std::cin >> c;
        std::cout << "Coins: " << c / 25 + c % 25 / 10 + c % 25 % 10 / 5 + c % 5 << std::endl; }"""
    assert change.grade(submit(text, "main.cpp")).score == 10


def test_the_shell_lines_repeat_a_wrong_run(change, submit):
    path = submit(changed(CHANGE_C, "Coins: %d", "coins:\\t%d"), "change.c")
    wrong = failure(change.grade(path), "change")
    assert "its spacing and letter case differs" in wrong.message
    assert "".join(text for text, _ in wrong.contrast.yours) == "coins:\\t0"
    lines = wrong.smallest.reproduction.code
    assert subprocess.check_output(["sh", "-c", lines], cwd=path.parent).endswith(b"coins:\t0\n")


@pytest.mark.parametrize(
    ("name", "old", "new", "words", "line"),
    [
        ("change.py", "coins = 0", "coins = int(input())", "waited for more input", 3),
        (
            "change.py",
            "coins = 0",
            "while True:\n  try: input()\n  except EOFError: pass",
            "waited for more",
            4,
        ),
        ("change.py", "coins = 0", "while True: print('x' * 9999)", "printed without end", None),
        (
            "change.c",
            "return 0;",
            'while (scanf("%d", &cents) != 1) printf("%9999d", 1);',
            "waited for more",
            None,
        ),
        ("change.c", "return 0;", "{ int few[2]; few[coins + 2] = 1; }", "out of bounds", 12),
    ],
)
def test_a_run_that_cannot_end_well_is_told_why(change, submit, name, old, new, words, line):
    text = changed(CHANGE_PY if name.endswith(".py") else CHANGE_C, old, new)
    wrong = failure(change.grade(submit(text, name)), "change")
    assert words in wrong.message
    assert line is None or wrong.findings[0].line == line


def test_an_unset_variable_is_named_though_it_is_never_printed(change, submit):
    text = changed(changed(CHANGE_C, "int cents,", "int cents, more,"), "coins +=", "coins += (more != 0) +")
    lines = failure(change.grade(submit(text, "change.c")), "change").smallest.reproduction
    assert "never given a value" in lines.how
    assert "-ftrivial-auto-var-init=pattern" in lines.code


def test_files_and_exit_status_of_several_programs(tmp_path, grade):
    shout = """
        import sys
        if len(sys.argv) != 3:
            sys.exit("usage: shout IN OUT")
        out = open(sys.argv[2], "w")
        out.write(open(sys.argv[1]).read().upper())
    """
    text = """
        programs:
          shout:
            points: 4
            args: [in.txt out.txt, ""]
            files: {in.txt: "some words\\n"}
          change: {points: 6, stdin_files: "*.in"}
    """
    programs = {"shout.py": shout, "change.py": CHANGE_PY}
    rubric = rubric_in(tmp_path, text, programs, datasets={"1.in": "41\r\n", "2.in": "7"})
    assert grade(rubric, programs | {"out.txt": "left from a trial"}).score == 10
    result = grade(rubric, {"change (1).py": CHANGE_PY})
    assert losers(result) == {"shout"}
    assert "There is no shout.py" in criterion(result, "shout").message
    result = grade(rubric, programs | {"shout.py": changed(shout, "sys.exit(", "sys.exit(2) or (")})
    assert "exit status 2, and should end with 1" in failure(result, "shout").message
    result = grade(rubric, programs | {"shout.py": shout.partition("out =")[0], "out.txt": "SOME WORDS\n"})
    assert "does not write the file out.txt" in failure(result, "shout").message


def test_a_driver_runs_the_students_functions_under_the_rubrics_flags(tmp_path, grade):
    text = """
        languages: {c: {file: twice.c, flags: [-ansi, -Wall, -Werror]}}
        provided: [twice.h, driver.c]
        leak_deduction: 0.2
        programs:
          twice: {points: 10, args: [ab]}
    """
    driver = """
        #include <stdio.h>
        #include <stdlib.h>
        #include "twice.h"
        int main(int count, char **words) { char *text = twice(words[1]); puts(text); free(text); return 0; }
    """
    right = """#include <stdlib.h>
        #include <string.h>
        #include "twice.h"
        char *twice(const char *word) {
            char *text = malloc(2 * strlen(word) + 1);
            return strcat(strcpy(text, word), word);
        }
    """
    template = {"twice.h": "char *twice(const char *word);\n", "driver.c": driver}
    rubric = rubric_in(tmp_path, text, {"lab.c": right}, template)
    leaky = changed(right, "char *text = malloc(", "char *text = malloc(1);\ntext = malloc(")
    result = grade(rubric, {"twice.c": leaky + "int main(void) { return 1; }", "driver.c": "broken"})
    assert result.score == 8
    assert criterion(result, "twice").groups[0].deduction.findings[0].line == 5
    assert "does not compile" in grade(rubric, {"twice.c": right + "// not ANSI\n"}).problem
    assert "does not define `twice`" in grade(rubric, {"twice.c": changed(right, "*twice", "*two")}).problem
    with pytest.raises(RubricError, match=r"driver\.c"):
        grade(rubric_in(tmp_path, text, {}, template | {"driver.c": driver + "}"}), {"twice.c": right})


def test_a_division_by_zero_is_named_where_the_processor_would_not_trap(change, submit):
    text = changed(CHANGE_C, "return 0;", "volatile int none = 0; return 1 / none;")
    wrong = failure(change.grade(submit(text, "change.c")), "change")
    assert "divided by zero" in wrong.message
    assert "1 / none" in wrong.findings[0].code


def test_the_first_group_reaches_what_most_inputs_do(tmp_path, sandbox):
    rubric = """
    programs:
      lab:
        points: 2
        inputs: {value: "integers(1, 3)", values: "lists(integers(1, 3), 0, 6)"}
        args: "{value} {values}"
    """
    reference = "import sys\nfor each in sys.argv[2:]:\n    if each != sys.argv[1]:\n        print(each)\n"
    with Grader(rubric_in(tmp_path, rubric, {"lab.py": reference}), sandbox=sandbox) as grader:
        first = [each.given.args for each in grader.gold.cases if each.group == "ordinary"]
    assert any(args[0] in args[1:] for args in first)
