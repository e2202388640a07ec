"""Whatever one C function does, it costs that function only, and the message names the line."""

import shutil

import pytest

from grader import load_rubric
from grader.errors import RubricError, UsageError
from grader.grading import Grader
from grader.runners.native import harness
from tests.support import MINI, criterion, edited, failure, losers, mini_c

BODY_LINE = 8


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("inverse[height * width] = 0;", "wrote inverse[36], out of bounds (inverse has 36 elements)"),
        ("volatile int v = image[-1];", "read image[-1], out of bounds"),
        ("volatile int v = image[height * width + 20000];", "read image[20036], out of bounds"),
        ("int counts[255]; counts[249 + width] = 1;", "out of bounds of its array 'counts'"),
        ("static int counts[255]; counts[249 + width] = 1;", "out of bounds of its array 'counts'"),
        ("char *own = malloc(width); own[width] = 1;", "wrote out of bounds of an allocated block"),
        ("char *own = malloc(4); free(own); own[0] = 1;", "after freeing it"),
        ("free(inverse);", ""),
        ("volatile int zero = 0; inverse[0] = width / zero;", "divided by zero"),
        ("*(volatile int *)0 = 1;", "null pointer"),
        ("((uint8_t *)image)[0] = 1;", "wrote to its const input image"),
        ("abort();", "aborted"),
        ("for (;;) {}", "did not finish"),
        ("invert(height, width, image, inverse);", "overflowed the stack"),
    ],
)
def test_a_crash_names_its_cause_and_line(mini, submit, body, words):
    result = mini.grade(submit(mini_c(body), "mini.c"))
    assert (losers(result), result.score) == ({"invert"}, 6)
    assert words in criterion(result, "invert").message
    assert BODY_LINE in [finding.line for finding in failure(result, "invert").findings]


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        ("exit(0);", "exit"),
        ('for (;;) puts("again");', "time"),
        ("for (;;) ((volatile char *)malloc(1 << 22))[9] = 1;", "memory"),
        ("return;", "wrong_values"),
        ("int unset; if (unset) return;", "wrong_values"),
    ],
)
def test_other_faults_cost_their_own_function_only(mini, submit, body, kind):
    result = mini.grade(submit(mini_c(body), "mini.c"))
    assert (losers(result), failure(result, "invert").kind) == ({"invert"}, kind)


def test_harmless_habits_cost_nothing(mini, submit):
    body = r'printf("\xff%c<b>\n", 0); getchar(); malloc(99); int unused;'
    body += "volatile char big[9000000 + width]; big[0] = 1;"
    top = "int read(int n) { return n; } int write = 3; int main(void) { for (;;) {} }"
    submit("#error not the grader's header", "mini.h")
    submit("int main(void) { return oops; }", "main.c")
    result = mini.grade(submit(mini_c(body, top), "MINI.C").parent)
    assert (result.score, result.language) == (10, "c")
    assert "\\xff\0<b>" in result.printed
    assert "unused variable" in result.compiler_output


def test_a_helper_file_is_linked_when_its_header_is_included(mini, submit):
    submit("int top(void);", "util.h")
    submit("int top(void) { return 255; }", "util.c")
    text = mini_c(top='#include "util.h"').replace("255 -", "top() -")
    assert mini.grade(submit(text, "mini.c").parent).score == 10


def test_a_missing_function_costs_that_function_only(mini, submit):
    result = mini.grade(submit(mini_c().replace("void halve", "void half"), "mini.c"))
    assert losers(result) == {"halve"}
    assert "void halve(int height, int width, uint8_t *image)" in criterion(result, "halve").message


@pytest.mark.parametrize(
    ("body", "words"), [("int x = ;", "expected expression"), ("void absent(void); absent();", "absent")]
)
def test_code_that_does_not_build_gets_the_compiler_s_message(mini, submit, body, words):
    result = mini.grade(submit(mini_c(body), "mini.c"))
    assert (result.score, result.calls) == (0, 0)
    assert f"Line {BODY_LINE}" in result.problem
    assert words in result.compiler_output


def test_an_include_without_end_is_stopped(mini, submit):
    result = mini.grade(submit(mini_c(top='#include "/dev/zero"'), "mini.c"))
    assert result.score == 0
    assert "does not compile" in result.problem


def test_no_compiler_is_an_error_and_not_a_zero(mini, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(UsageError, match="'gcc' is not installed"):
        mini.grade(MINI / "solutions/mini.c")


def test_a_compiler_that_has_broken_is_an_error_and_not_a_zero(mini, monkeypatch, tmp_path):
    (compiler := tmp_path / "bin/gcc").parent.mkdir()
    compiler.write_text(
        f'#!/bin/sh\n[ -e {compiler}.broken ] && exit 1\nPATH=/usr/bin exec {shutil.which("gcc")} "$@"'
    )
    compiler.chmod(0o755)
    monkeypatch.setenv("PATH", str(compiler.parent))
    assert mini.grade(MINI / "solutions/mini.c").score == 10
    compiler.with_suffix(".broken").touch()
    with pytest.raises(UsageError, match="cannot build a working program"):
        mini.grade(MINI / "solutions/mini.c")


def test_a_header_that_disagrees_with_the_rubric_is_the_course_s_error(course, sandbox):
    header = course / "student_template/mini/mini.h"
    header.write_text(edited(header, ("int64_t total", "double total")))
    with pytest.raises(RubricError, match=r"do not match mini\.h"):
        Grader(load_rubric(course / "rubrics/mini.yaml"), sandbox=sandbox).grade(MINI / "solutions/mini.c")


@pytest.mark.parametrize("index", ["-1", "height * width"])
def test_guard_pages_catch_both_ends_where_there_is_no_sanitiser(mini, submit, monkeypatch, index):
    monkeypatch.setattr(harness, "_FLAG_CHOICES", (("-fsanitize=none-such",), ()))
    result = mini.grade(submit(mini_c(f"volatile int v = image[{index}];"), "mini.c"))
    assert losers(result) == {"invert"}
    assert any("AddressSanitizer does not work" in note.message for note in result.notes)


@pytest.mark.parametrize("include", ['"../MINI.H"', "<mini.h>", r'"C:\Users\a\mini.h"'])
def test_the_course_s_header_is_found_however_it_is_spelt(mini, submit, include):
    text = edited(MINI / "solutions/mini.c", ('"mini.h"', include))
    assert mini.grade(submit(text, "mini.c")).score == 10


def test_helpers_are_found_in_other_folders_and_without_a_header_of_their_name(mini, submit):
    submit("int top(void);", "include/defs.h")
    submit("int top(void) { return 255; }", "src/util.c")
    text = mini_c(top='#include "../include/defs.h"').replace("255 -", "top() -")
    assert mini.grade(submit(text, "src/mini.c").parents[1]).score == 10


def test_an_inline_helper_and_a_main_that_calls_the_course_s_library_link(mini, submit):
    top = "inline int top(void) { return 255; } int load(void); int main(void) { return load(); }"
    assert mini.grade(submit(mini_c(top=top).replace("255 -", "top() -"), "mini.c")).score == 10


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("\xa0 int x;", "non-breaking space"),
        ("```", "Markdown fence"),
        ("int x = TOP;", "uses its own mini.h"),
    ],
)
def test_a_compile_error_points_at_the_student_s_line_and_its_cause(mini, submit, body, words):
    assert words in mini.grade(submit(mini_c(body), "mini.c")).problem


def test_an_index_far_past_a_local_array_is_not_called_recursion(mini, submit):
    body = "char own[4]; for (int i = 4096;; i += 4096) own[i] = 0;"
    assert "out of bounds" in criterion(mini.grade(submit(mini_c(body), "mini.c")), "invert").message


def test_work_may_come_as_a_file_for_each_question(mini, submit):
    first, start, second = mini_c().partition("void halve")
    submit(f'#include "mini.h"\n{start}{second}', "question2.c")
    assert mini.grade(submit(first, "mini.c").parent).score == 10
