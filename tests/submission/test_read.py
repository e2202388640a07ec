import os

import pytest

from grader.errors import SubmissionError, UsageError
from grader.rubric.schema import Language
from grader.submission import limits
from grader.submission.read import read_submission
from grader.submission.wanted import Wanted

PYTHON = "def shade(x):\n    return x + 1\n"
C = '#include "mp6.h"\nvoid shade(int *x)\n{\n    *x += 1;\n}\n'
C_MAIN = '#include "mp6.h"\nint main(void) { int x; shade(&x); if (x) { return 1; } }\n'


def paths(submission):
    return sorted(file.path for file in submission.others)


@pytest.mark.parametrize("name", ["hsl.py", "hsl (1).py", "hsl-2.py", "hsl.py.txt", "work", "mp6.c", "a.zip"])
def test_a_python_file_of_any_name(read, folder, name):
    submission = read(folder({name: PYTHON}) / name)
    assert (submission.language, submission.name) == ("python", name)
    assert (submission.main.path, submission.main.text) == ("hsl.py", PYTHON)


@pytest.mark.parametrize("name", ["MP6.C", "mp6.c.txt", "mp6 (2).c", "mp6.cpp", "answer", "hsl.py"])
def test_a_c_file_of_any_name_beside_other_files(read, folder, name):
    submission = read(folder({name: C, "main.c": C_MAIN, "Makefile": "all:", "MP6.h": "bad"}))
    assert (submission.language, submission.main.path, submission.main.text) == ("c", "mp6.c", C)
    assert submission.others == submission.data == submission.notes == ()


def test_names_alone_are_enough(folder):
    root = folder({"hsl-2.py": PYTHON, "test.py": "print(1)"})
    assert read_submission(root, Wanted({"python": Language("hsl.py")})).name == "hsl-2.py"


def test_a_single_file_is_read_alone(read, folder):
    submission = read(folder({"hsl.py": "import util\n" + PYTHON, "util.py": "", "a.png": "x"}) / "hsl.py")
    assert submission.others == submission.data == ()


def test_a_cookie_is_made_true(read, folder):
    root = folder({"hsl.py": f"# -*- coding: gbk -*-\nNAME = '直方图'\n{PYTHON}".encode("gbk")})
    scope = {}
    exec(read(root).main.text.encode(), scope)
    assert scope["NAME"] == "直方图"


def test_clutter_is_passed_over(read, folder):
    other = PYTHON + "x = 2\n"
    clutter = ["__MACOSX/hsl.py", ".git/hsl.py", "env/lib/hsl.py", "env/pyvenv.cfg", "._hsl.py", "hsl.py~"]
    submission = read(folder({"a/b/work.py": PYTHON} | dict.fromkeys(clutter, other)))
    assert (submission.name, submission.notes) == ("work.py", ())


def test_only_imported_helpers_come_along(read, folder):
    files = {"hsl.py": "from util import f\n" + PYTHON, "util.py": "from pkg import deep", "try.py": "x = ("}
    files |= {"pkg/__init__.py": "", "pkg/deep.py": "", "intro.txt": "Hello", "cat.png": b"\x89PNG"}
    submission = read(folder(files))
    assert paths(submission) == ["intro.txt", "pkg/__init__.py", "pkg/deep.py", "util.py"]
    assert submission.data == (("cat.png", b"\x89PNG"),)


def test_a_helper_gets_its_name_back(read, folder):
    submission = read(folder({"hsl-1.py": "import Util\n" + PYTHON, "Util-1.py": "x = 1"}))
    assert paths(submission) == ["Util.py"]


def test_the_named_file_may_import_its_functions(read, folder):
    submission = read(folder({"hsl.py": "from work import *\n", "work.py": PYTHON}))
    assert (submission.name, paths(submission)) == ("hsl.py", ["work.py"])


@pytest.mark.parametrize(
    ("use", "kept"),
    [("", []), ("import random\nrandom.seed(1)\n", []), ("from random import mine\n", ["random.py"])],
)
def test_a_file_named_like_a_library_stays_only_if_it_is_meant(read, folder, use, kept):
    assert paths(read(folder({"hsl.py": use + PYTHON, "random.py": "def mine(): pass"}))) == kept


def test_c_helpers_are_those_included_or_called(read, folder):
    files = {
        "src/mp6.c": '#include "Util.h"\nvoid shade(int *x) { *x = twice(*x); }',
        "include/util.h": "int twice(int);",
        "src/util.c": "int twice(int x) { return 2 * x; }",
        "src/png.c": "int load(void) { return 0; }",
        "src/main.c": C_MAIN,
    }
    assert paths(read(folder(files))) == ["Util.h", "util.c"]


def test_a_program_keeps_its_layout(read, folder):
    files = {
        "hw/Source/main.cpp": "int main() { blur(); }",
        "hw/Source/image.cpp": "void blur() { work(); }",
        "hw/Source/image (1).cpp": "void blur() { }",
        "hw/Source/test.cpp": "int main() { }",
        "hw/Includes/image.h": "void blur();",
    }
    submission = read(folder(files), {"python": Language("toolbox.py"), "cpp": Language("main.cpp")})
    assert (submission.language, submission.main.path) == ("cpp", "Source/main.cpp")
    assert paths(submission) == ["Includes/image.h", "Source/image.cpp"]


def test_cuda_is_told_by_its_content(read, folder):
    root = folder({"lab.txt": "__global__ void k() { }\nint main() { }"})
    languages = {"cpp": Language("main.cpp"), "cuda": Language("template.cu")}
    assert read(root / "lab.txt", languages).main.path == "template.cu"


@pytest.mark.parametrize(("name", "text"), [("mp6.c", C), ("mine.py", PYTHON), ("hsl (1).py", PYTHON)])
def test_work_wins_over_an_untouched_starter(read, folder, starters, name, text):
    files = {"hsl.py": "# Student A\n" + starters["python"], "mp6.c": starters["c"], name: text}
    assert read(folder(files)).name == name


def test_work_wins_over_a_dabble_in_another_language(read, folder):
    submission = read(folder({"mp6.c": C, "hsl.py": PYTHON + "a = 1\nb = 2\nc = 3\nd = 4\n"}))
    assert submission.notes[0].message == "hsl.py was graded, and not mp6.c."


def test_starters_alone_are_graded(read, folder, starters):
    assert read(folder({"hsl.py": starters["python"], "mp6.c": starters["c"]})).name == "hsl.py"


def test_the_exact_name_wins_with_a_note(read, folder):
    submission = read(
        folder({"hsl.py": PYTHON, "hsl (1).py": PYTHON + "x = 1", "old/hsl.py": PYTHON + "y = 1"})
    )
    assert submission.notes[0].message == "hsl.py was graded, and not hsl (1).py, old/hsl.py."


def test_equal_copies_are_not_ambiguous(read, folder):
    assert read(folder({"a/hsl.py": PYTHON, "b/hsl.py": PYTHON})).main.text == PYTHON


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "holds no files"),
        ({"hsl.py": " \n"}, "hsl.py is empty"),
        ({"hsl.py": b"%PDF-1.4"}, "is a PDF"),
        ({"hsl.py": b"{\\rtf1 def shade(x):"}, "rich text"),
        ({"work.rar": b"Rar!\x1a\x07"}, "RAR"),
        (
            {"notes.txt": "Sorry", "a.png": b"\x89PNG"},
            "No source code .* a.png, notes.txt. Hand in hsl.py or mp6.c",
        ),
        ({"a/hsl.py": PYTHON, "b/hsl.py": PYTHON + "x = 1"}, "a/hsl.py, b/hsl.py each hold"),
        ({"hsl.py": PYTHON, "mp6.c": C}, "not clear which"),
        ({"hsl.py": PYTHON + "#" * limits.SOURCE_BYTES, "old.py": PYTHON}, "limit for source code is 1 MB"),
    ],
)
def test_refusals_name_the_cause(read, folder, files, message):
    with pytest.raises(SubmissionError, match=message):
        read(folder(files))


def test_a_huge_data_file_is_left_out_with_a_note(read, folder):
    root = folder({"hsl.py": PYTHON, "film.mp4": ""})
    os.truncate(root / "film.mp4", 1 << 32)
    submission = read(root)
    assert submission.data == ()
    assert "film.mp4" in submission.notes[0].message


def test_too_many_files_are_refused(read, folder, monkeypatch):
    monkeypatch.setattr(limits, "FILE_COUNT", 3)
    with pytest.raises(SubmissionError, match="more than 3 files"):
        read(folder(dict.fromkeys("abcd", "")))


@pytest.mark.skipif(os.name != "posix", reason="needs links and named pipes")
def test_links_and_pipes_are_never_opened(read, folder, tmp_path):
    (tmp_path / "answer.py").write_text(PYTHON)
    root = folder({})
    (root / "hsl.py").symlink_to(tmp_path / "answer.py")
    (root / "up").symlink_to(tmp_path)
    os.mkfifo(root / "mp6.c")
    with pytest.raises(SubmissionError, match=r"hsl\.py is a link"):
        read(root)
    with pytest.raises(UsageError, match="not a regular file"):
        read(root / "mp6.c")


def test_a_missing_path_is_the_callers_fault(read, tmp_path):
    with pytest.raises(UsageError, match="no such file"):
        read(tmp_path / "absent.py")


@pytest.mark.parametrize("work", ["class Stack:\n    size = 0\n", "if True:\n    low, mean = 1, 2\n"])
def test_a_class_or_a_variable_that_is_asked_for_tells_the_main_file(folder, work):
    names = ["Stack", "mean"]
    wanted = Wanted({"python": Language("hsl.py")}, names, any_kind=names)
    submission = read_submission(folder({"a.py": "mean = None\nx = 1\ny = 2\nz = 3", "b.py": work}), wanted)
    assert (submission.name, submission.has_unnamed_work) == ("b.py", False)
