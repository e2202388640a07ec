"""A library in C, from the instructor's files to what beginners are told."""

import pytest

from grader.authoring.drafting import draft_from
from grader.authoring.from_program.c_reads import c_reading
from grader.authoring.from_program.library import starter_of
from grader.authoring.from_program.reads import guesses
from grader.authoring.new import new_from_reference
from grader.errors import RubricError
from grader.grading import Grader
from grader.rubric.load import load_rubric
from tests.programs.courses import changed, rubric_in, written
from tests.support import criterion, failure, losers

HEADER = """
struct box { long size; char *text; };
struct box *box_new(const char *text);
int box_read(void);
"""
DRIVER = """#include <stdio.h>
#include <string.h>
#include "box.h"
int main(int argc, char **argv) {
    if (!strcmp(argv[1], "read")) printf("%d\\n", box_read());
    else puts(box_new(argv[1])->text);
    return 0;
}
"""
BOX = """#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "box.h"
struct box *box_new(const char *text) {
    struct box *box = malloc(sizeof *box);
    box->text = malloc(strlen(text) + 1);
    strcpy(box->text, text);
    return box;
}
int box_read(void) {
    int each = 70000, sum = 0;
    while (scanf("%d", &each) == 1) sum += each;
    return sum;
}
"""
RUBRIC = """
languages: {c: {file: box.c, flags: [-std=c99, -Werror=implicit-function-declaration]}}
provided: [box.h, driver.c]
programs:
  copy: {points: 3, args: [pear]}
  add: {points: 2, args: [read], stdin: "4 5\\n"}
"""
TEMPLATE = {"box.h": HEADER, "driver.c": DRIVER}
LOOP = 'while (scanf("%d", &each) == 1) sum += each;'


@pytest.fixture(scope="module")
def box(tmp_path_factory, sandbox):
    rubric = rubric_in(tmp_path_factory.mktemp("course"), RUBRIC, {"lab.c": BOX}, TEMPLATE)
    with Grader(rubric, sandbox=sandbox) as grader:
        yield grader


def test_a_function_that_is_not_written_costs_only_the_runs_that_call_it(box, submit):
    result = box.grade(submit(BOX.partition("int box_read")[0], "box.c"))
    assert (result.score, losers(result)) == (3, {"add"})
    assert "needs `box_read`, which is not defined" in criterion(result, "add").message


@pytest.mark.slow
def test_the_reference_may_leave_out_no_function(tmp_path, sandbox):
    rubric = (
        RUBRIC.partition("  copy")[0]
        + """  any: {points: 1, inputs: {a: "one_of('read', words(1, 1))"}, args: "{a}"}"""
    )
    rubric = rubric_in(tmp_path, rubric, {"lab.c": BOX.partition("int box_read")[0]}, TEMPLATE)
    with pytest.raises(RubricError, match="box_read"), Grader(rubric, sandbox=sandbox) as grader:
        assert grader.gold


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "entry", "advice"),
    [
        ("strlen(text) + 1", "strlen(text)", "copy", "one more byte"),
        ("sizeof *box", "sizeof box", "copy", "size of a pointer"),
        ("&each", "each", "add", "needs the address"),
        (LOOP, 'fscanf(fopen("none", "r"), "%d", &each);', "add", "NULL"),
        (LOOP, 'while (each) { scanf("%d", &each); printf("%9999d", each); }', "add", "input had ended"),
    ],
)
def test_a_usual_slip_gets_advice_of_its_own(box, submit, old, new, entry, advice):
    assert advice in failure(box.grade(submit(changed(BOX, old, new), "box.c")), entry).advice


def test_a_function_beyond_the_standard_is_named_as_such(box, submit):
    text = changed(BOX, "malloc(strlen(text) + 1)", "strdup(text)")
    assert "`strdup` is not part of C99" in box.grade(submit(text, "box.c")).problem


@pytest.mark.slow
@pytest.mark.parametrize(
    ("loop", "is_noted"),
    [
        ('while (!feof(stdin)) { fscanf(stdin, "%d", &each); sum += each; }', True),
        ('scanf("%d", &each); while (!feof(stdin)) { sum += each; fscanf(stdin, "%d", &each); }', False),
    ],
)
def test_a_loop_on_feof_is_noted_if_it_uses_a_failed_read(box, submit, loop, is_noted):
    result = box.grade(submit(changed(BOX, LOOP, loop), "box.c"))
    assert (any("`feof`" in each.message for each in result.notes), result.score < 5) == (is_noted, is_noted)


@pytest.mark.slow
def test_a_library_beside_its_driver_becomes_an_assignment(tmp_path, sandbox):
    written(tmp_path, TEMPLATE | {"box.c": BOX})
    new_from_reference(tmp_path / "course", tmp_path / "box.c")
    rubric = load_rubric(tmp_path / "course/rubrics/box.yaml")
    assert set(rubric.provided) == set(TEMPLATE)
    with Grader(rubric, sandbox=sandbox) as grader:
        assert grader.grade(tmp_path / "box.c").score == 10
        starter = grader.grade(rubric.template_folder / "box.c")
    assert not starter.problem
    assert starter.score < 10


@pytest.mark.slow
def test_starting_from_the_driver_warns_that_the_library_is_given_away(tmp_path):
    written(tmp_path, TEMPLATE | {"box.c": BOX})
    assert "Students are given box.c" in draft_from(tmp_path / "driver.c").warnings[-1]


def test_a_starter_keeps_the_headings_and_none_of_the_work():
    source = "static int secret(void) { return 42; }\nstruct pair both(int a) { return make(secret(), a); }"
    starter = starter_of(source, plain_c=True).decode()
    assert "struct pair both(int a)" in starter
    assert "return (struct pair){0};" in starter
    assert "secret" not in starter


@pytest.mark.parametrize(
    ("read", "item", "lines"),
    [
        ('"%d", &n[i]', "integers(0, 100)", "{f:lines}\n"),
        ('"%s %d", name, &age', "(words(1, 1), integers(0, 100))", "{f}\n"),
    ],
)
def test_a_file_is_guessed_to_hold_what_is_scanned_from_it(read, item, lines):
    source = f'int main(int c, char **v) {{ FILE *f = fopen(v[1], "r"); while (fscanf(f, {read}) > 0) {{}} }}'
    guess = next(guesses(c_reading(source, plain_c=True)))
    assert (guess.inputs, guess.files) == ({"f": f"lists({item}, 1, 8)"}, {"input.txt": lines})
