"""What a student is told of bugs like real ones, in a small course with several outputs."""

import pytest
from msgspec.structs import replace

from grader.cases.gold_file import decode_gold, encode_gold
from grader.cases.pairs import pair_marks
from grader.cases.reference import Reference
from grader.grading import Grader
from grader.report.html import render_report
from grader.report.terminal import summary
from grader.rubric.load import load_rubric
from tests.support import criterion, edited, failure, mini_c, mini_python
from tests.values.conftest import write_course

RUBRIC = """
    languages: {python: {file: lab.py}}
    groups:
      ordinary: {pictures: [noise 16x16 low=105 high=150, noise 16x16 low=105 high=150]}
      extremes: {pictures: [noise 18x14, noise 12x20]}
    functions:
      tint:
        points: 1
        parameters:
          h, w: size int
          red, green, alpha: uint8[h, w]
          step: int
          outRed, outGreen, outAlpha: out uint8[h, w]
        inputs: {step: [20, 40, 60]}
        groups: {no step: {pictures: [noise 8x8 high=200, noise 7x7 high=200], inputs: {step: 0}}}
      sharpen:
        points: 1
        parameters: {image: "inout uint8[?, ?, 3]"}
        compare: {tolerance: 2, border: 1}
      bright:
        points: 1
        parameters: {"h, w": size int, red: "uint8[h, w]", mask: "out uint8[h, w]"}
      weights:
        points: 1
        parameters: {n: int, table: "out double[?, ?]"}
        groups: {ordinary: {inputs: {n: 3}}}
        skip: [extremes]
"""
REFERENCE = """
    import numpy as np
    WHITE = 255
    KERNEL = np.array([[-1, -2, -1], [-2, 19, -2], [-1, -2, -1]]) / 7

    def tint(red, green, alpha, step):
        if step == 0:
            step = 1
        lighter = np.minimum(red.astype(int) + step, WHITE)
        return lighter, green // 2, 255 - alpha

    def sharpen(image):
        source, result = image.copy(), image.copy()
        for y, x in np.ndindex(image.shape[0] - 2, image.shape[1] - 2):
            total = np.einsum("ij,ijc", KERNEL, source[y : y + 3, x : x + 3])
            result[y + 1, x + 1] = np.clip(np.round(total), 0, 255)
        return result

    def bright(red):
        return 1 * (red > 127)

    def weights(n):
        return np.arange(n * n).reshape(n, n) / 7
"""
MISTAKES = """
    format: 1
    mistakes:
      alpha-halved: {function: tint, hint: Alpha is halved., edits: [{old: 255 - alpha, new: alpha // 2}]}
      step-0-kept: {function: tint, hint: A step of 0 is 1., edits: [{old: step = 1, new: step = 9}]}
      darker: {function: tint, hint: Add the step., edits: [{old: + step, new: '- step + 120'}]}
      low-cap: {function: tint, hint: The cap is 255., edits: [{old: WHITE), new: 140)}]}
      in-place: {function: sharpen, hint: Write to a copy., edits: [{old: 'source[y', new: 'result[y'}]}
"""
IN_PLACE = """
import numpy as np
def sharpen(image):
    h, w, _ = image.shape
    for y, x in np.ndindex(h, w):
        window = np.pad(image, ((1, 1), (1, 1), (0, 0)), "{border}")[y : y + 3, x : x + 3].astype(int)
        total = np.einsum("ij,ijc", [[-1, -2, -1], [-2, 19, -2], [-1, -2, -1]], window)
        image[y, x] = np.clip(total // 7, 0, 255)
"""
ALPHA, STEP = ("255 - alpha", "alpha // 2"), ("step = 1", "step = 9")


@pytest.fixture(scope="module")
def course(tmp_path_factory, sandbox):
    path = write_course(
        tmp_path_factory.mktemp("told"), RUBRIC, REFERENCE, {"reference/lab/mistakes.yaml": MISTAKES}
    )
    with Grader(load_rubric(path), sandbox=sandbox) as grader:
        yield grader


@pytest.fixture
def told(course, submit):
    def grade(name, *edits, source=None, has_reference=True):
        rubric = replace(course.rubric, functions=(course.rubric.function(name),))
        file = submit(source or edited(course.rubric.reference_file, *edits), "lab.py")
        with pytest.MonkeyPatch.context() as patch:
            if not has_reference:
                patch.setattr("grader.judge.diagnosis.pairs.read_mistakes", lambda _: [])
            return failure(Grader(rubric, gold=course.gold, sandbox=course.sandbox).grade(file), name)

    return grade


def mistakes(found):
    return {found.mistake, *found.other_mistakes} - {""}


def test_two_mistakes_in_other_outputs_and_groups_get_both_hints_from_the_gold_alone(told):
    found = told("tint", ALPHA, STEP, has_reference=False)
    assert mistakes(found) == {"alpha-halved", "step-0-kept"}
    assert (
        found.cause
        == "There are 2 mistakes.\n1. Alpha is halved.\n2. In the group 'no step': A step of 0 is 1."
    )


def test_two_mistakes_in_the_same_values_get_both_hints(told):
    found = told("tint", ("+ step, WHITE)", "- step + 120, 140)"))
    assert mistakes(found) == {"darker", "low-cap"}


def test_so_they_do_in_a_self_check(course, sandbox, tmp_path):
    with Reference(course.rubric, sandbox) as reference:
        gold = decode_gold(
            memoryview(encode_gold(replace(course.gold, pairs=pair_marks(course.gold, reference))))
        )
    (tmp_path / "lab.py").write_text(
        edited(course.rubric.reference_file, ("+ step, WHITE)", "- step + 120, 140)"))
    )
    grader = Grader(replace(course.rubric, functions=course.rubric.functions[:1]), gold=gold, sandbox=sandbox)
    grader._reference = None
    assert mistakes(failure(grader.grade(tmp_path / "lab.py"), "tint")) == {"darker", "low-cap"}


def test_a_known_mistake_is_named_beside_an_unknown_one(told):
    found = told("tint", ALPHA, ("green // 2", "green // 3"))
    assert found.cause == "Alpha is halved. This does not explain every wrong result."
    assert found.condition == "Only `outGreen` and `outAlpha` are wrong: `outRed` is right."


def test_a_mistake_that_is_made_in_one_group_and_not_in_another_is_not_named(told):
    assert not mistakes(told("tint", ("255 - alpha", "alpha // 2 if len(red) == 16 else 255 - alpha")))


def test_one_result_that_agrees_among_many_that_do_not_names_no_mistake(told):
    source = "alpha // 2 if len(red) == 16 else 250 - alpha"
    assert mistakes(told("tint", ("255 - alpha", source)))
    assert not mistakes(told("tint", ("255 - alpha", source.replace("== 16", "== 8"))))


@pytest.mark.parametrize("border", ["edge", "reflect", "constant", "wrap"])
def test_a_mistake_is_known_under_other_borders_and_rounding(told, border):
    assert told("sharpen", source=IN_PLACE.format(border=border)).mistake == "in-place"


def test_another_filter_is_not_taken_for_it(told):
    assert not mistakes(
        told("sharpen", ("[-2, 19, -2], [-1, -2, -1]]) / 7", "[-2, 16, -2], [-1, -2, -1]]) / 4"))
    )


def test_when_it_fails_and_what_is_right(told):
    found = told("tint", ("step = 1", "step = 2"))
    assert found.condition.startswith(
        "It fails only when `step` is 0. Only `outRed` is wrong: `outGreen` and"
    )


def test_where_it_is_wrong(told):
    found = told("tint", ("green // 2", "np.where(green > 200, green // 3, green // 2)"))
    assert found.condition.endswith("It is wrong only where `green` is above 200.")


def test_alpha_in_the_colours_is_no_swap(told):
    found = told("tint", ("lighter, green // 2,", "255 - alpha, 255 - alpha,"))
    assert found.cause == (
        "Each of `outRed` and `outGreen` holds what belongs in `outAlpha`. Check which value you store in it."
    )


def test_words_fit_a_mask_and_a_table_of_weights(told):
    assert told("bright", ("> 127", "> 140")).cause.startswith("`mask` has 1 in too few places.")
    assert "8 of 9 values are wrong" in told("weights", ("n) / 7", "n) / 8")).message


def test_a_value_that_was_never_written_is_not_shown_as_the_students(mini, submit):
    found = failure(mini.grade(submit(mini_c("if (height > 1) height--;"), "mini.c")), "invert")
    assert "`inverse[5, 0]` is never written" in found.message
    assert "is never written" in found.smallest.message
    yours = next(panel for panel in found.figures[-1].panels if panel.label == "Yours")
    assert set(yours.numbers[-1]) == {"?"}


def test_the_cause_leads_and_the_evidence_lies_beneath(mini, submit):
    result = mini.grade(submit(mini_python("return (255 - image) // 2 * 2")))
    heading, cause, *rows = summary(result).split("\n\n")[-1].splitlines()[:5]
    value = int(rows[0].partition("[[")[2].rstrip("])"))
    assert heading == "Fix next: invert"
    assert cause.startswith("  | `inverse` is 1 too low wherever it is wrong.")
    assert rows == [
        f"  |   call      invert(image=[[{value}]])",
        f"  |   expected  inverse = {255 - value}",
        f"  |   yours     inverse = {254 - value}",
    ]
    assert criterion(result, "invert").message.startswith("`inverse` is 1 too low")
    assert "<code>inverse</code> is 1 too low" in render_report(result)


def test_only_work_that_does_nothing_is_blank(mini, submit):
    for body in ("return None", "raise NotImplementedError", "return image", "return 0 * image"):
        assert failure(mini.grade(submit(mini_python(body))), "invert").is_blank, body
    assert not failure(mini.grade(submit(mini_python("return image // 3"))), "invert").is_blank
