import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from grader.errors import RubricError, UsageError
from grader.grading import Grader
from grader.rubric.load import load_rubric
from tests.support import criterion, edited, failure, losers

COURSE = Path(__file__).parent / "data" / "tool"
RUBRIC = COURSE / "rubrics" / "tool.yaml"
HEADER = (COURSE / "program" / "image.h").read_text()


def main_cpp(*edits):
    return edited(COURSE / "program" / "main.cpp", *edits)


def image_cpp(*edits, body="", top=""):
    return edited(COURSE / "program" / "image.cpp", ("/* body */", body), ("/* top */", top), *edits)


def program(**changes):
    return {"main.cpp": main_cpp(), "image.cpp": image_cpp(**changes), "image.h": HEADER}


def including(name):
    return ('"image.h"', name)


@pytest.fixture(scope="module")
def tool(sandbox):
    return Grader(load_rubric(RUBRIC), sandbox=sandbox)


@pytest.fixture
def grade(tool, submit, tmp_path):
    def run(files, grader=tool):
        for name, content in files.items():
            submit(content, name)
        return grader.grade(tmp_path / "submission")

    return run


LAYOUTS = {
    "headers apart, among Visual Studio's files": {
        "hw1/Source/main.cpp": main_cpp(("#include <stdio.h>", '#include "stdafx.h"\n#include <stdio.h>')),
        "hw1/Source/image.cpp": image_cpp(including("<image.h>")),
        "hw1/Includes/image.h": HEADER,
        "hw1/Includes/string.h": "#error This must not hide the library's.",
        "hw1/Source/viewer.cpp": "#include <atlbase.h>\nvoid Show() {}",
        "hw1/hw1.vcxproj": "<Project/>",
        "hw1/Debug/image.obj": b"\0\1\2",
    },
    "any names, case, slash and encoding": {
        "My Tool.CPP": main_cpp(including(r'"inc\IMAGE.H"')).replace("\n", "\r\n").encode("utf-16"),
        "src/-ops.cxx": image_cpp(including(r'"..\Inc\Image.h"')),
        "Inc/image.h": HEADER,
    },
    "an included source and table": {
        "main.cpp": main_cpp(including('"image.cpp"')),
        "image.cpp": image_cpp(("^= 255", '^=\n#include "white.inc"\n')),
        "white.inc": "255",
        "image.h": HEADER,
    },
    "an old copy and a second main": program()
    | {"image_old.cpp": image_cpp(body="return;"), "test.cpp": "int main() { return 1; }"},
    "old C++": program(top='void Old() throw(int) { register char *s = malloc(strlen("x")), b[] = {255}; }')
    | {"older.cpp": "int nullptr, constexpr;", "main.cpp": main_cpp(("int main", "void main"))},
    "new C++, with a header missing": program(
        top="template <class T> concept Any = true; float f = std::max(std::powf(1, 2), 0.f);"
    ),
    "a library with a test of its own, and a thousand unused headers": program(top="int main() { return 1; }")
    | {f"third/{number}.h": "" for number in range(1001)},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_program_is_built_however_it_is_laid_out(grade, layout):
    result = grade(LAYOUTS[layout])
    assert (result.language, result.problem, result.score) == ("cpp", "", 10)
    assert not any("older.cpp" in note.message for note in result.notes)


def test_a_group_of_another_language_changes_no_worth(tool, grade):
    top = criterion(grade(program()), "top")
    assert [(group.name, group.score) for group in top.groups] == [("ordinary", 6)]
    top = criterion(tool.grade(COURSE / "reference" / "tool" / "tool.py"), "top")
    assert [(group.name, group.score) for group in top.groups] == [("ordinary", 3), ("empty", 3)]


def test_a_compile_error_is_named_and_no_old_copy_stands_in(grade):
    result = grade(program(body="oops;") | {"image_old.cpp": image_cpp()})
    assert result.score == 0
    assert result.problem.startswith("image.cpp does not compile. Line 4: 'oops'")


def test_a_program_without_its_main_file_is_told_so(grade):
    assert "has no function main" in grade({"image.cpp": image_cpp(), "image.h": HEADER}).problem


def test_prints_leaks_and_a_bad_end_cost_nothing(grade):
    edits = ("/* read */", 'puts("BM before"); malloc(9);'), ("/* written */", 'puts("after"); return 3;')
    result = grade(program() | {"main.cpp": main_cpp(*edits)})
    assert result.score == 10
    assert result.printed.startswith("BM before\nafter\n")


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("*(volatile int *)0 = 1;", "it wrote through a null pointer"),
        ("assert(image.height < 0);", "failed the assertion `image.height < 0`"),
        ("throw 5;", "threw int"),
        ("for (volatile int i = 0;;) i = 1;", "did not finish"),
    ],
)
def test_a_crash_is_named_with_its_line_despite_a_slip_in_the_reader(grade, body, words):
    reader = main_cpp(("/* read */", "volatile char beyond = image.rows[size]; (void)beyond;"))
    source = image_cpp(body=body, top="#include <assert.h>")
    result = grade({"Source/main.cpp": reader, "Source/my image.cpp": source, "Includes/image.h": HEADER})
    found = failure(result, "invert")
    assert losers(result) == {"invert"}
    assert words in found.message
    assert [(each.file, each.line) for each in found.findings] == [
        ("Source/my image.cpp", 4),
        ("Source/main.cpp", 20),
    ]
    assert "PROGRAM -invert < in.bmp > out.bmp" in found.advice


@pytest.mark.parametrize(
    ("body", "kind", "words"),
    [
        ("exit(0);", "wrong_type", "wrote nothing to standard output"),
        ("exit(2);", "exit", "exit status 2"),
        ("image.header[21] = 127;", "wrong_type", "which cannot be right"),
        ("static char much[1 << 20]; for (;;) fwrite(much, 1, sizeof much, stdout);", "disk", "64 MB"),
        ("for (;;) memset(new char[1 << 20], 1, 1 << 20);", "memory", "out of memory"),
    ],
)
def test_a_call_that_gives_no_picture_costs_its_own_function(grade, body, kind, words):
    result = grade(program(body=body, top="#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>"))
    assert losers(result) == {"invert"}
    assert failure(result, "invert").kind == kind
    assert words in failure(result, "invert").message


def test_the_lines_to_paste_give_the_failing_call(grade, tmp_path):
    lines = failure(grade(program(body="return;")), "invert").smallest.reproduction.code
    assert lines.endswith("PROGRAM -invert < in.bmp > out.bmp")
    subprocess.run(["sh", "-c", lines.replace("PROGRAM -invert", "cat")], cwd=tmp_path, check=True)
    with Image.open(tmp_path / "out.bmp") as smallest:
        assert smallest.size == (1, 1)


def test_a_program_reads_its_own_files_and_not_the_reference(tool, grade):
    if "landlock" not in tool.sandbox.layers:
        pytest.skip("this kernel has no Landlock")
    secret = COURSE / "reference" / "tool" / "tool.py"
    body = f'if (!fopen("texture.dat", "r") || fopen("{secret}", "r")) return;'
    assert grade(program(body=body, top="#include <stdio.h>") | {"texture.dat": b"\0\1"}).score == 10
    assert "Permission denied" in grade(program(top=f'#include "{secret}"')).compiler_output


def rubric_with(tmp_path, *edits):
    path = shutil.copytree(COURSE, tmp_path / "course") / "rubrics" / "tool.yaml"
    path.write_text(edited(path, *edits))
    return path


def test_a_broken_compiler_is_no_zero(grade, sandbox, tmp_path):
    rubric = load_rubric(rubric_with(tmp_path, ("-DUSE_UNIX", "-DUSE_UNIX, -nostdinc")))
    with pytest.raises(UsageError, match="cannot build a working program on this machine"):
        grade(program(), Grader(rubric, sandbox=sandbox))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("    command: -invert\n", "", "invert needs a `command`"),
        ("{rows}\n", "{row}\n", "unknown number 'row'.*Did you mean 'rows'"),
        ("-top {rows}", "-top", "leaves out {rows}"),
        ("out uint8[?, ?, 3]", "out uint8[?, ?]", "must take one uint8"),
        ("only: python", "only: pyton", "Did you mean 'python'"),
        ("ordinary: {", "ordinary: {only: cpp, ", "must apply to every language"),
    ],
)
def test_a_rubric_that_no_program_can_follow_is_refused(tmp_path, old, new, words):
    with pytest.raises(RubricError, match=words):
        load_rubric(rubric_with(tmp_path, (old, new)))


def test_an_untouched_program_does_not_compete_with_work_in_python(grade, sandbox, tmp_path):
    path = rubric_with(tmp_path)
    shutil.copytree(COURSE / "program", path.parents[1] / "student_template" / "tool")
    starter = {file.name: file.read_text() for file in (COURSE / "program").iterdir()}
    python = {"tool.py": (COURSE / "reference" / "tool" / "tool.py").read_text()}
    result = grade(starter | python, Grader(load_rubric(path), sandbox=sandbox))
    assert (result.language, result.score) == ("python", 10)
