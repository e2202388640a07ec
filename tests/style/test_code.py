import ast

import pytest

from grader.parsing.unreadable import Unreadable
from grader.style.code import Code
from grader.style.sources import MOST_CHARACTERS
from grader.submission.model import SourceFile, Submission


def code_of(dialect, text, **others):
    main = SourceFile("main.py" if dialect == "python" else "main.c", text)
    suffix = ".py" if dialect == "python" else ".h"
    files = tuple(SourceFile(name + suffix, content) for name, content in others.items())
    return Code(Submission(dialect, main.path, main, files), dialect)


def test_only_files_that_the_main_one_reaches_count():
    python = code_of("python", "from helper import f\n", helper="import deeper\n", deeper="", stray="")
    assert [file.path for file in python.files] == ["main.py", "helper.py", "deeper.py"]
    c = code_of("c", '#include "own.h"\n', own="", stray="")
    assert [file.path for file in c.files] == ["main.c", "own.h"]


@pytest.mark.parametrize(
    "faulty", ["print 'x'", "y = (x +", "for i in range(3)\n        x += i", "  y = 1", "if x:", "y = 'open"]
)
def test_a_syntax_error_leaves_the_other_lines_readable(faulty):
    (file,) = code_of("python", f"def f(x):\n    x += 1\n    {faulty}\n    return x\ndef g(): pass\n").python
    first, second = file.tree.body
    assert (first.name, second.name) == ("f", "g")
    assert isinstance(first.body[-1], ast.Return)
    assert file.errors[0].line in (3, 4)


def test_cuda_parses_without_errors():
    text = "__global__ void k(int *a) { __shared__ int s[4]; }\nvoid f(int *a) { k<<<1, 4>>>(a); }\n"
    assert not code_of("cuda", text).c[0].root.has_error


@pytest.mark.parametrize(
    ("dialect", "text"),
    [
        ("python", "x = " + "1 + " * 20_000 + "1"),
        ("python", "x = " + "1 + " * 200 + "1"),
        ("c", "int x = " + "(" * 20_000 + "1" + ")" * 20_000 + ";"),
        ("c", " " * (MOST_CHARACTERS + 1)),
    ],
    ids=["very deep", "deep", "deep C", "long"],
)
def test_code_past_the_limits_is_unreadable(dialect, text):
    with pytest.raises(Unreadable):
        getattr(code_of(dialect, text), dialect)


def test_a_large_library_does_not_make_the_code_unreadable():
    large = "int f(void);\n" * (MOST_CHARACTERS // 10)
    assert len(code_of("c", '#include "png.h"\n', png="/* Public domain. */\n" + large).c) == 1
    assert code_of("c", '#include "own.h"\n', own=large).unreadable
