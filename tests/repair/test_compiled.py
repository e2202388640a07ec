"""Finding the line in C and C++ programs."""

import shutil
import sys

import pytest
from msgspec.structs import replace

from grader.grading import Grader
from grader.repair.c.copy import CompiledCopy
from grader.repair.panel import Panel
from grader.result import Suspect
from grader.rubric.load import load_rubric
from tests.programs.courses import rubric_in
from tests.runners.test_program import HEADER, image_cpp, main_cpp, program
from tests.runners.test_program import RUBRIC as TOOL
from tests.support import criterion

RUBRIC = """
languages: {c: {file: size.c}, cpp: {file: size.cpp}}
programs:
  size:
    points: 1
    inputs: {n: [-7, -1, 0, 1, 4, 9, 10, 11, 50, 98, 99, 100, 101, 120, 500, 999, 1000]}
    args: "{n}"
    stdin: "{n}\\n"
"""
REFERENCE = """\
n = int(input())
print("minus" if n < 0 else "small" if n < 10 else "middle" if n < 100 else "large", n)
"""
# A second run in the same process would print nothing, but for the reset of its variables.
RIGHT = """\
#include <stdio.h>
#include <stdlib.h>
int runs, n, limit = 10;
int main(int count, char **arguments) {
    static int calls = 5;
    if (runs++ || calls++ != 5 || scanf("%d", &n) != 1 || atoi(arguments[1]) != n) return 0;
    if (n < 0) printf("minus");
    else if (n < limit) printf("small");
    else if (n < 100) printf("middle");
    else printf("large");
    printf(" %d\\n", n);
    limit = 0;
    exit(0);
}
"""
THREE_SLIPS = RIGHT.replace("n < 0", "n <= 0").replace("n < limit", "n <= limit").replace("< 100", "< 101")
STREAMS = """\
#include <iostream>
#include <string>
std::string word = "small";
int main() {
    int n = 0;
    for (int next; std::cin >> next;) n = next;
    if (n < 0) word = "minus";
    if (n > 10) word = "middle";
    if (n >= 100) word = "large";
    std::cout << word << ' ' << n << std::hex << std::endl;
}
"""


@pytest.fixture(scope="module")
def size(tmp_path_factory, sandbox):
    rubric = rubric_in(tmp_path_factory.mktemp("size"), RUBRIC, {"lab.py": REFERENCE})
    with Grader(rubric, sandbox=sandbox) as grader:
        yield grader


def changes(result):
    return [(each.line, each.summary) for each in result.criteria[0].repair.changes]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere each try takes a process")
def test_three_slips_are_found_in_a_few_processes(size, submit, monkeypatch):
    starts, close = [], Panel.close
    monkeypatch.setattr(Panel, "close", lambda panel: (starts.append(panel.starts), close(panel)))
    assert [line for line, _ in changes(size.grade(submit(THREE_SLIPS, "size.c")))] == [7, 8, 9]
    assert 0 < max(starts) < 30


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("clang"), reason="needs clang")
def test_clang_finds_what_gcc_finds(size, submit):
    languages = {"c": replace(size.rubric.languages["c"], compiler="clang")}
    clang = Grader(replace(size.rubric, languages=languages), gold=size.gold, sandbox=size.sandbox)
    path = submit(THREE_SLIPS, "size.c")
    assert changes(clang.grade(path)) == changes(size.grade(path))


@pytest.mark.slow
@pytest.mark.parametrize("top", ["", "#include <fstream>\n"], ids=["one process", "a process for each try"])
def test_cpp_with_streams(size, submit, top):
    assert size.grade(submit(STREAMS + top, "size.cpp")).criteria[0].suspect == Suspect("size.cpp", 8)


@pytest.mark.slow
def test_a_program_on_pictures_in_several_files(sandbox, submit):
    header = f"{HEADER}\n#pragma once\ninline int Top() {{ return 255; }}\n"
    image = image_cpp(("^= 255", "^= Top() - 1"))
    for name, text in (program() | {"image.cpp": image, "image.h": header}).items():
        folder = submit(text, name).parent
    with Grader(load_rubric(TOOL), sandbox=sandbox) as tool:
        assert criterion(tool.grade(folder), "invert").suspect == Suspect("image.cpp", 5)


# Each run changes a global that is on the heap, and many edits write out of bounds.
KEEPS_MASKS = "#include <vector>\nstd::vector<int> masks(2, 255);"
USES_MASKS = "int mask = masks[1]++, size = image.stride * image.height; masks.resize(99);"


@pytest.fixture
def grade_tool(sandbox, submit):
    def run(files, compiler="g++"):
        for name, text in (program() | files).items():
            folder = submit(text, name).parent
        rubric = load_rubric(TOOL)
        languages = rubric.languages | {"cpp": replace(rubric.languages["cpp"], compiler=compiler)}
        with Grader(replace(rubric, languages=languages), sandbox=sandbox) as tool:
            return tool.grade(folder)

    return run


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere each try takes a process")
@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_tries_on_pictures_share_a_process(grade_tool, monkeypatch, compiler):
    if not shutil.which(compiler):
        pytest.skip(f"needs {compiler}")
    alone, call = [], CompiledCopy._call
    monkeypatch.setattr(CompiledCopy, "_call", lambda *given: (alone.append(given), call(*given))[1])
    edits = ("i < image.stride * image.height", "i < size"), ("^= 255", "|= mask")
    result = grade_tool({"image.cpp": image_cpp(*edits, top=KEEPS_MASKS, body=USES_MASKS)}, compiler)
    assert criterion(result, "invert").suspect == Suspect("image.cpp", 6)
    assert not alone


@pytest.mark.slow
def test_a_slip_is_found_in_a_file_that_was_put_off(grade_tool, monkeypatch):
    put_off, complete = [], CompiledCopy.complete
    monkeypatch.setattr(
        CompiledCopy, "complete", lambda copy: (put_off.extend(copy._put_off), complete(copy))
    )
    # Long enough to be surveyed first, and with the likelier edits.
    busy = "int sum = 0;" + " sum += rows * 2 + 1;" * 8 + f" /* {'.' * 2500} */"
    files = {
        "image.cpp": image_cpp(("image.height = rows;", f"image.height = rows; {busy}")),
        "main.cpp": main_cpp(("atoi(argv[2])", "atoi(argv[2]) / 2")),
    }
    assert criterion(grade_tool(files), "top").suspect == Suspect("main.cpp", 21)
    assert "main.cpp" in {each.file for each in put_off}
