"""clang under gcc's name, as on a Mac, and a linker that behaves as Apple's does."""

import os
import shutil
from pathlib import Path

import pytest

from tests.platforms.machines import doctor_on, grade_on, needs
from tests.runners.test_program import LAYOUTS, program
from tests.runners.test_program import RUBRIC as TOOL
from tests.support import MINI, ROOT, mini_c

RUBRIC = MINI.parents[1] / "rubrics/mini.yaml"
DATA = Path(__file__).with_name("data")


def path_with(folder, *tools):
    """A PATH on which gcc is clang, and which has no tool for addresses but these."""
    needs("clang", "clang++", *tools)
    plain = ("sh", "mktemp", "cat", "rm", "ld", "as", *tools)
    (folder := folder / "bin").mkdir()
    for name, tool in ({"gcc": "clang", "g++": "clang++"} | {name: name for name in plain}).items():
        (folder / name).symlink_to(shutil.which(tool))
    return folder


@pytest.fixture(scope="module")
def clang(tmp_path_factory):
    return path_with(tmp_path_factory.mktemp("clang"), "addr2line")


@pytest.fixture(scope="module")
def apple(tmp_path_factory):
    needs("clang", "clang++")
    folder = tmp_path_factory.mktemp("apple") / "bin"
    shutil.copytree(DATA / "apple", folder)
    (folder / "g++").symlink_to("gcc")
    return f"{folder}:{os.environ['PATH']}"


def handed_in(submit, files):
    for name, content in files.items():
        path = submit(content, name)
    return next(folder for folder in path.parents if folder.name == "submission")


@pytest.mark.parametrize("tool", ["addr2line", "llvm-symbolizer"])
def test_clang_grades_every_language_and_a_crash_has_its_line(tmp_path, tool):
    assert "clang" in doctor_on((), PATH=path_with(tmp_path, tool))


def test_with_no_tool_for_addresses_a_crash_still_costs_one_function(submit, tmp_path):
    result = grade_on(
        (), RUBRIC, submit(mini_c("inverse[-1] = 0; abort();"), "mini.c"), PATH=path_with(tmp_path)
    )
    assert result["score"] == 6


@pytest.mark.parametrize(
    ("assignment", "solution"), [("hsl", "mp6.c"), ("filters", "functions.c"), ("histeq", "template.cu")]
)
def test_a_bundled_solution_gets_full_marks_from_clang(clang, assignment, solution):
    result = grade_on((), assignment, ROOT / "reference" / assignment / "solutions" / solution, PATH=clang)
    assert [each["id"] for each in result["criteria"] if each["status"] in ("failed", "partial")] == []
    assert not result.get("notes")


@pytest.mark.parametrize("layout", ["old C++", "new C++, with a header missing"])
def test_clang_builds_other_dialects(clang, submit, layout):
    assert grade_on((), TOOL, handed_in(submit, LAYOUTS[layout]), PATH=clang)["score"] == 10


def test_apple_s_linker_drops_a_main_that_calls_what_is_missing(apple, submit):
    text = mini_c(top="void course_library(void);\nint main(void) { course_library(); }")
    assert grade_on((), RUBRIC, submit(text, "mini.c"), PATH=apple)["score"] == 10


def test_with_apple_s_linker_the_first_definition_counts(apple, submit):
    result = grade_on((), TOOL, handed_in(submit, LAYOUTS["an old copy and a second main"]), PATH=apple)
    assert result["score"] == 10
    assert any("defined in two files" in note["message"] for note in result["notes"])


def test_with_apple_s_linker_a_missing_main_is_named(apple, submit):
    files = {name: text for name, text in program().items() if name != "main.cpp"}
    assert "has no function main" in grade_on((), TOOL, handed_in(submit, files), PATH=apple)["problem"]
