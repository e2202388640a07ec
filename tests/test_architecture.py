"""The engine knows no assignment. The direction of imports is checked by `make lint`."""

import re

import pytest

from grader.rubric.course import bundled_course
from grader.rubric.load import load_rubric
from tests.support import ROOT

PACKAGE = ROOT / "grader"
# Other people's names, which happen to be an assignment's too.
BORROWED = {
    "report/pages.py": {"filters"},  # Jinja's
    "style/rules/own_work.py": {"filters", "sobel"},  # those of the libraries that the rule refuses
}


def names_of(rubric):
    """Its own name, its starters' and its functions', less those that are plain words, such as `blur`."""
    files = {language.file.lower() for language in rubric.languages.values()} - {"main.cpp"}
    functions = {function.id.lower() for function in rubric.functions if "_" in function.id}
    return {rubric.name, *files, *functions}


def mentions(folder, names):
    pattern = re.compile(rf"(?<![a-z0-9])(?:{'|'.join(map(re.escape, sorted(names)))})(?![a-z0-9])")
    found = set()
    for path in folder.rglob("*"):
        if path.is_file() and "__pycache__" not in path.parts:
            file = path.relative_to(folder).as_posix()
            words = set(pattern.findall(f"{file}\n{path.read_text(encoding='utf-8')}".lower()))
            found |= {(file, word) for word in words - BORROWED.get(file, set())}
    return found


@pytest.mark.parametrize("name", bundled_course().rubric_files())
def test_the_engine_names_no_bundled_assignment(name):
    rubric = load_rubric(bundled_course().rubric_files()[name])
    assert mentions(PACKAGE, names_of(rubric)) == set()


def test_a_name_is_found_inside_an_identifier(tmp_path):
    (tmp_path / "special.py").write_text("IS_HSL = True\n")
    assert mentions(tmp_path, {"hsl"}) == {("special.py", "hsl")}
