"""Which slips the list of edits can undo. Nothing is run here."""

import ast
import warnings
from contextlib import suppress
from textwrap import dedent

import pytest

from grader.c_grammar import tree_of
from grader.edits.c import read as c
from grader.edits.dialect import PYTHON, C
from grader.edits.listing import borrowed_edits_of, edits_of, repeated_edits_of
from grader.edits.python import read as python
from grader.edits.syntax import edited, narrow, wide

RIGHT_PYTHON = """\
def rows_over(rows, limit):
    é = "é"
    found = []
    for row in rows:
        total = 0
        for value in row[1:]:
            total += value
        if 0 < limit <= total and row not in found:
            found.append(max(row))
    return found
"""
RIGHT_C = """\
#define SCALE 255
int mean(const int *values, int count, int low)
{
    long long total = 0;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (values[i] >= low) {
            total += values[i];
            kept++;
        }
    }
    if (kept == 0) return 0;
    return (total + 1) * SCALE / kept;
}
"""


def always(first, last):
    return True


def definitions(source, dialect):
    if dialect is PYTHON:
        return python.definitions_of("f", source)
    return c.definitions_of("f", narrow(source), tree_of(source.encode(), True).root_node)


def results(source, dialect, donor=""):
    """The lines that are blamed for each edited text."""
    text, found = narrow(source), {}
    for each in definitions(source, dialect):
        listed = borrowed_edits_of if donor else edits_of
        for edit in listed(each, text, dialect, always, *([definitions(donor, dialect)] if donor else [])):
            found.setdefault(wide(edited(text, [edit])), set()).add(edit.line)
    return found


def meaning(source, dialect):
    if dialect is C:
        return "".join(source.split())
    with suppress(SyntaxError), warnings.catch_warnings(action="ignore"):
        return ast.dump(ast.parse(source.replace("pass", "")))


def undoing(right, dialect, old, new):
    assert old in right
    found, wanted = results(right.replace(old, new, 1), dialect), meaning(right, dialect)
    letters = sorted("".join(right.split()))
    alike = (each for each in found if sorted("".join(each.replace("pass", "").split())) == letters)
    return {line for text in alike if meaning(text, dialect) == wanted for line in found[text]}


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("<= total", "< total", 8),
        (" and ", " or ", 8),
        ("not in", "in", 8),
        ("total += value", "total = value", 7),
        ("total += value", "total + value", 7),
        ("total = 0", "total = 1", 5),
        ("row[1:]", "row", 6),
        ("max(row)", "min(row)", 9),
        ("max(row)", "max(rows)", 9),
        ("found.append", "found.extend", 9),
        ("found.append(max(row))", "found = found.append(max(row))", 9),
        ("return found", "print(found)", 10),
        ("    return found\n", "", 4),
        ("    return found", "        return found", 10),
        ("    for row in rows:\n        total = 0\n", "    total = 0\n    for row in rows:\n", 4),
    ],
)
def test_a_slip_in_python_is_undone_at_its_line(old, new, line):
    assert line in undoing(RIGHT_PYTHON, PYTHON, old, new)


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("SCALE 255", "SCALE 256", 1),
        ("long long total", "int total", 4),
        ("kept = 0;", "kept;", 5),
        ("i < count", "i <= count", 6),
        ("i < count", "i < count - 1", 6),
        ("i++) {", "i++); {", 6),
        (">= low", ">= count", 7),
        ("kept++;\n        }", "}\n        kept++;", 10),
        ("kept == 0", "kept = 0", 12),
        ("(total + 1) * SCALE / kept", "(total + 1) / kept * SCALE", 13),
        ("(total + 1) * SCALE", "total + 1 * SCALE", 13),
    ],
)
def test_a_slip_in_c_is_undone_at_its_line(old, new, line):
    assert line in undoing(RIGHT_C, C, old, new)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("if (0 < n < 9) n++;", "if (0 < n && n < 9) n++;"),
        ('scanf("%d", n);', 'scanf("%d", &n);'),
        ('printf("%d", &n);', 'printf("%d", n);'),
        ('printf("%.1f", n / 2.0);', 'printf("%.2f", n / 2.0);'),
        ("while (n) n /= 10;", "do n /= 10; while (n);"),
        ("if (n) n--; if (n > 5) n++;", "if (n) n--; else if (n > 5) n++;"),
        ("if (n) n--; if (n) n++; if (n) n = 0;", "if (n) n--; else if (n) n++; else if (n) n = 0;"),
        ("if (n == 1 || 2 || 3) n++;", "if (n == 1 || n == 2 || n == 3) n++;"),
        ("if (n == (1 || 2)) n++;", "if (n == 1 || n == 2) n++;"),
        ("if (n > 0) n--; else if (n < 0) n++;", "if (n > 0) n--; else n++;"),
    ],
)
def test_a_beginner_s_slip_in_c_is_undone(wrong, right):
    assert f"void f(int n) {{ {right} }}" in results(f"void f(int n) {{ {wrong} }}", C)


def test_no_edit_reads_a_variable_of_c_before_it_is_set():
    source = "int f(int n) { int next, sum; sum = n; while (n) { next = n - 1; n = next; } return n; }"
    found = results(source, C)
    assert source.replace("return n", "return next") in found
    assert not {source.replace("while (n)", "while (next)"), source.replace("sum =", "sum +=")} & found.keys()


def test_a_chain_of_else_is_undone_in_one_edit():
    source = "void f(int n) { if (n) n--; else if (n) n++; else if (n) n = 0; }"
    [definition] = definitions(source, C)
    edits = repeated_edits_of(definition, source, C)
    assert source.replace("else ", "") in {edited(source, each) for each in edits if len(each) == 1}


def test_the_reference_lends_a_missing_else():
    own = 'void f(int n) { if (n) puts("some"); }'
    whole = own.replace("; }", '; else puts("none"); }')
    assert whole in results(own, C, whole)


def test_a_variable_of_c_gives_way_only_to_one_that_is_in_scope_and_fits():
    tests = {each.split("\n")[11] for each in results(RIGHT_C, C)}
    assert "    if (count == 0) return 0;" in tests
    assert not {"    if (i == 0) return 0;", "    if (values == 0) return 0;"} & tests


def test_one_slip_on_several_lines_is_one_repair():
    source = "def f(a, b):\n    if a < b < 3:\n        return a\n    return b < a\n"
    [definition] = definitions(source, PYTHON)
    texts = {edited(source, each) for each in repeated_edits_of(definition, source, PYTHON)}
    assert texts == {source.replace("<", "<=")}


def test_the_reference_lends_a_like_expression_in_the_students_names_but_not_its_whole_answer():
    own = dedent("""\
        def f(items):
            best = 0
            for item in items:
                best = best + item * 3
            return best
    """)
    like = "def f(xs):\n    top = 0\n    for x in xs:\n        top = top + abs(x) * 37\n    return top\n"
    assert results(own, PYTHON, like)[own.replace("item * 3", "abs(item) * 37")] == {4}
    unlike = "def f(xs):\n    return sum(abs(x) * 37 for x in xs)\n"
    assert not any("sum" in each for each in results(own, PYTHON, unlike))
