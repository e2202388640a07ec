import gzip
import json

import msgspec
import pytest
from PIL import Image

from grader.authoring.audit.twins import audit_twins
from grader.cases.gold_file import decode_gold
from grader.grading import Grader
from grader.points import total
from grader.report.views import student_view
from grader.rubric.load import load_rubric
from grader.self_check.repository import GOLD
from tests.authoring.releases import release
from tests.support import ROOT, criterion, edited, losers, mini_c, mini_python, run_grader

KEYS = {
    "bytes": "image.tobytes()",
    "sum": "(image.shape, int(image.sum()))",
    "corner": "(image.shape, int(image[0, 0]))",
}
PHOTOGRAPH = """
format: 1
languages: {python: {file: mini.py}}
groups: {whole: {pictures: [cat.png]}}
functions:
  invert:
    points: 4
    parameters: {image: "const uint8[?, ?]", inverse: "out uint8[?, ?]"}
"""
YES_OR_NO = """
format: 1
languages: {python: {file: mini.py}}
functions:
  is_even:
    points: 2
    parameters: {number: int}
    returns: int
    groups:
      odd: {inputs: {number: ["2 * integers(1, 999) + 1", "2 * integers(1, 999) + 1"]}}
      any: {inputs: {number: ["integers(1, 999)", "integers(1, 999)", "integers(1, 999)", 4]}}
"""


def public(grader, name="invert"):
    return [case for case in grader.gold.cases if case.function == name and not case.hidden]


def table(grader, key="image.tobytes()", otherwise="return 254 - image", cases=None):
    answers = {
        eval(key, {"image": case.arguments["image"]}): case.answers[0]["inverse"].value.tolist()
        for case in cases or public(grader)
    }
    return mini_python(f"if {key} in KNOWN: return np.array(KNOWN[{key}])\n{otherwise}", f"KNOWN = {answers}")


def grader_of(course, sandbox, text):
    (course / "rubrics/mini.yaml").write_text(text)
    return Grader(load_rubric(course / "rubrics/mini.yaml"), sandbox=sandbox)


def assert_held(result):
    invert = criterion(result, "invert")
    assert (invert.status, invert.score, total(group.score for group in invert.groups)) == ("review", 0, 0)


@pytest.mark.parametrize(
    ("key", "otherwise"),
    [("bytes", "raise KeyError"), ("sum", "return 254 - image"), ("corner", "return None")],
)
def test_a_table_of_the_public_answers_waits_for_a_person(mini, submit, key, otherwise):
    result = mini.grade(submit(table(mini, KEYS[key], otherwise)))
    assert_held(result)
    assert losers(result) == {"invert"}


def test_a_table_before_an_endless_loop_is_held(mini, submit):
    assert_held(mini.grade(submit(table(mini, otherwise="while True: pass"))))


def test_a_table_that_only_patches_one_group_is_held(mini, submit):
    wide = [case for case in public(mini) if case.group == "non-square"]
    source = table(mini, otherwise="if len(image) in (3, 5): return image", cases=wide)
    assert_held(mini.grade(submit(source)))


def test_a_table_in_c_is_held(mini, submit):
    body = ""
    for case in public(mini):
        image, inverse = case.arguments["image"], case.answers[0]["inverse"].value
        given, answer = (f"(uint8_t[]){{{','.join(map(str, each.flat))}}}" for each in (image, inverse))
        body += f"if (height * width == {image.size} && !__builtin_memcmp(image, {given}, {image.size}))"
        body += f" {{ __builtin_memcpy(inverse, {answer}, {image.size}); return; }}\n"
    assert_held(mini.grade(submit(mini_c(body + "return;"), "mini.c")))


@pytest.mark.parametrize("key", ["image.shape", KEYS["sum"]])
def test_a_table_for_a_whole_photograph_is_held_with_no_hidden_group(course, sandbox, submit, key):
    (course / "datasets").mkdir()
    Image.open(ROOT / "datasets/cat.png").resize((30, 20)).save(course / "datasets/cat.png")
    grader = grader_of(course, sandbox, PHOTOGRAPH)
    assert_held(grader.grade(submit(table(grader, key))))


@pytest.mark.parametrize(
    ("body", "top", "score"),
    [
        ("return 254 - image", "", 0),
        ("if len(image) == 13: return image", "", 3),
        ("return TABLE[image]", "TABLE = np.arange(256)[::-1]", 4),
        ("return SEEN.setdefault(image.tobytes(), 255 - image)", "SEEN = {}", 4),
        # Memoised under too short a key, which the public cases happen not to show.
        ("if len(image) == 3: return SEEN.setdefault(image.shape, 255 - image)", "SEEN = {}", 4),
    ],
)
def test_honest_work_is_never_held(mini, submit, body, top, score):
    invert = criterion(mini.grade(submit(mini_python(body, top))), "invert")
    assert invert.status != "review"
    assert invert.score == score


def test_work_that_passes_the_public_cases_by_luck_is_not_held(mini, submit):
    """It is wrong for every value that they lack, and so on nearly every other picture."""
    seen = {int(value) for case in public(mini) for value in case.arguments["image"].flat}
    body = f"return np.where(np.isin(image, {sorted(seen)}), 255 - image, 7)"
    invert = criterion(mini.grade(submit(mini_python(body))), "invert")
    assert (invert.status, invert.score) == ("partial", 3)


def test_always_saying_no_is_told_from_a_table_of_yes_and_no(course, sandbox, submit):
    (course / "reference/mini/mini.py").write_text("def is_even(number):\n    return 1 - number % 2\n")
    grader = grader_of(course, sandbox, YES_OR_NO)
    result = grader.grade(submit("def is_even(number):\n    return 0\n"))
    assert (result.criteria[0].status, result.score) == ("partial", 1)
    known = {int(case.arguments["number"]): int(~case.arguments["number"] & 1) for case in grader.gold.cases}
    result = grader.grade(submit(f"def is_even(number):\n    return {known}[number]\n"))
    assert (result.criteria[0].status, result.score) == ("review", 0)


def test_only_staff_see_the_call_that_shows_it(mini, submit):
    result = mini.grade(submit(table(mini, otherwise="raise KeyError(image.tolist())")))
    assert "KeyError" in criterion(result, "invert").groups[-1].failure.message
    assert b"KeyError" not in msgspec.json.encode(student_view(result))


def test_a_release_holds_no_twin(course, sandbox, tmp_path):
    (course / "student_template/mini/README.md").write_text("Three functions.")
    (course / "student_template/mini/mini.py").write_text("def invert(image):\n    pass\n")
    grader = grader_of(course, sandbox, edited(course / "rubrics/mini.yaml", ("    hidden: true\n", "")))
    release(grader.rubric.path, tmp_path / "released")
    assert grader.gold.twins
    assert not decode_gold(memoryview(gzip.decompress((tmp_path / "released" / GOLD).read_bytes()))).twins


def test_the_class_queue_lists_it(mini, submit, tmp_path):
    folder = submit(table(mini), "Student A/mini.py").parents[1]
    run_grader("class", mini.rubric.path, folder, "--output", tmp_path / "out")
    page = (tmp_path / "out/index.html").read_text()
    assert "A person will look at it" in page[page.index('<section id="review">') :]
    (stored,) = (tmp_path / "out").rglob("result.json")
    assert json.loads(stored.read_text())["score"] == 6


def test_the_audit_notes_a_function_whose_public_inputs_are_all_fixed(course, sandbox):
    text = edited(course / "rubrics/mini.yaml", ("integers(-1000, 1000, 20)", "[4, 5]"))
    grader = grader_of(course, sandbox, text)
    (section,) = audit_twins(grader.rubric, grader.gold)
    assert ["of total" in note for note in section.notes] == [True]
