"""Each key of `compare`, from the YAML through stored gold to the words that a student reads."""

import math
from pathlib import Path

import numpy as np
import pytest

from grader.cases.build import build_gold
from grader.cases.gold_file import decode_gold, encode_gold
from grader.cases.reference import Reference
from grader.errors import RubricError
from grader.grading import Grader
from grader.judge.calls import Trial
from grader.judge.describe import describe, with_figures
from grader.rubric.load import load_rubric
from grader.values.arrays.making.odds import RISK, SLACK, count_limits
from grader.values.arrays.properties import blurred_errors
from grader.values.kinds import compare
from grader.values.model import Call
from grader.values.outcome import Outcome

RUBRIC = """\
format: 1
checks: checks.py
groups: {{ordinary: {{pictures: [{picture}]}}}}
functions:
  f:
    points: 1
    parameters: {{image: "uint8[?, ?, 3]", out: "out {kind}[?, ?, 3]"}}
    compare: {settings}
"""
HELPERS = """\
def coin(image):
    return 0 * image, 0 * image + 255, image / 255
"""
RANDOM = "{random: coin(image)}"


class Course:
    def __init__(self, folder: Path):
        self.folder = folder

    def write(self, settings, result="image", picture="noise 6x5 low=20 high=200", kind="uint8", checks=""):
        files = {
            "rubrics/one.yaml": RUBRIC.format(picture=picture, kind=kind, settings=settings),
            "rubrics/checks.py": checks,
            "reference/one/one.py": f"import numpy as np\ndef f(image):\n    return {result}",
            "reference/one/helpers.py": HELPERS,
        }
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text)
        self.rubric = load_rubric(self.folder / "rubrics" / "one.yaml")
        self.stored = encode_gold(build_gold(Reference(self.rubric), 1))
        (self.case,) = decode_gold(memoryview(self.stored)).cases
        return self.case.arguments["image"].astype(int)

    def verdict(self, yours):
        """Empty if it is right, and else what the student is told."""
        function, outputs = self.rubric.functions[0], {"out": np.asarray(yours)}
        trial = Trial(Call(self.case), Outcome(outputs), compare(self.case, outputs, function))
        if trial.passed:
            return ""
        found = with_figures(describe(function, trial), function, trial)
        assert found.figures
        return f"{found.message} {found.advice}"


@pytest.fixture
def one(tmp_path):
    return Course(tmp_path)


def changed(image, place, value):
    copy = image.astype(float)
    copy[place] = value
    return copy


def test_tolerance_reaches_both_ways_and_no_further(one):
    image = one.write("{tolerance: 2}")
    assert one.verdict(image + 2) == one.verdict(image - 2) == ""
    assert f"expected {image[0, 0, 0]}, give or take 2" in one.verdict(image + 3)
    assert one.verdict(image - 3)
    assert "whole number" in one.verdict(image + 0.5)
    assert "not a number" in one.verdict(changed(image, (4, 5, 2), np.nan))


def test_no_tolerance_admits_what_the_type_cannot_hold(one):
    image = one.write("{tolerance: 2}", picture="white 2x2")
    assert "outside the range of uint8" in one.verdict(image + 1)


def test_bounds_include_their_ends(one):
    image = one.write("{bounds: [image - 1, image + 3]}")
    assert one.verdict(image - 1) == one.verdict(image + 3) == ""
    assert f"expected {image[0, 0, 0] - 1} to {image[0, 0, 0] + 3}." in one.verdict(image + 4)
    assert one.verdict(image - 2)


def test_either_may_be_mixed_and_also_may_not(one):
    image = one.write("{either: [image + 9], also: [{answer: image + 20}]}")
    assert one.verdict(changed(image, 0, image[0] + 9)) == one.verdict(image + 20) == ""
    assert f"expected {image[0, 0, 0]} or {image[0, 0, 0] + 9}" in one.verdict(image + 5)
    assert "6 of 30 pixels" in one.verdict(changed(image + 20, 0, image[0]))


def test_also_keeps_the_shared_settings_unless_it_has_its_own(one):
    others = "[{answer: image + 20}, {answer: image + 40, tolerance: 0, border: 0}]"
    image = one.write(f"{{tolerance: 1, border: 1, also: {others}}}")
    assert one.verdict(changed(image + 21, 0, 0)) == one.verdict(image + 40) == ""
    assert one.verdict(image + 41)
    assert one.verdict(changed(image + 40, 0, 0))


def test_what_gives_none_does_not_apply(one):
    keys = ", ".join(f"{key}: None" for key in ("answer", "bounds", "either", "ignore", "levels", "random"))
    image = one.write(f"{{{keys}, changes: None, also: [{{answer: None, tolerance: 9}}]}}")
    assert one.verdict(image) == ""
    assert one.verdict(image + 1)


def test_the_border_and_ignored_pixels_may_hold_anything(one):
    image = one.write('{border: 1, ignore: "image[:, :, 0] == image[2, 2, 0]"}')
    for place in (0, 4, np.s_[:, 0], np.s_[:, 5], (2, 2)):
        assert one.verdict(changed(image, place, np.nan)) == ""
    for place in ((1, 1, 0), (3, 4, 2)):
        assert "1 of 11 pixels" in one.verdict(changed(image, place, 0))
    assert "has the shape (3, 4, 3)" in one.verdict(image[1:-1, 1:-1])


def test_a_float_output_may_be_worked_out_in_doubles(one):
    image = one.write("{either: [image / 3]}", result="image / 7", kind="float")
    assert one.verdict(image / 7) == one.verdict(image / 3) == ""
    assert one.verdict(image / 7 + 1e-4)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("{tolerance: -1}", "from 0 up"),
        ("{bounds: [image + 1, image]}", "lowest result first"),
        ("{bounds: [image]}", "a list of 2"),
        ('{either: ["image[1:]"]}', r"the shape \(4, 6, 3\)"),
        ("{either: [None]}", "not numbers"),
        ('{ignore: "image[0] > 9"}', "a mask of the shape"),
        ("{levels: [0, 300]}", "uint8 cannot hold"),
        ("{random: [image, image, image]}", "not from 0 to 1"),
        ("{blurred: {like: image, sigma: 0, within: 1}}", "above 0"),
    ],
)
def test_a_setting_that_does_not_fit_is_the_course_s_error(one, settings, words):
    with pytest.raises(RubricError, match=words):
        one.write(settings)


def test_levels_alone_allow_any_of_them_anywhere(one):
    image = one.write("{levels: [0, 85, 255]}", result="0 * image")
    assert one.verdict(np.where(image > 99, 85, 255)) == ""
    assert "is 84" in (told := one.verdict(0 * image + 84))
    assert "one of the levels 0, 85, 255" in told


def test_a_random_result_must_have_the_predicted_shares(one):
    image = one.write(RANDOM, picture="noise 60x50")
    noise = np.random.RandomState(3).uniform(0, 255, (20, *image.shape))
    for each in noise:
        assert one.verdict(255 * (each < image)) == one.verdict(255 * (each[..., :1] < image)) == ""
    assert "Chance plays no part" in one.verdict(255 * (image > 127))
    assert "range of your noise" in one.verdict(255 * (noise[0] / 2 + 64 < image))
    assert "blue values" in one.verdict(255 * (noise[0] * [1, 1, 0.7] < image))
    assert "expected 0 or 255" in one.verdict(image)


@pytest.mark.parametrize("trials", [1, 30, 1000])
@pytest.mark.parametrize("share", [0.02, 0.125, 0.5, 0.97])
def test_the_limits_hold_against_the_exact_binomial(trials, share):
    least, most = count_limits(trials, share, RISK)

    def probability(counts, chance):
        return sum(math.comb(trials, k) * chance**k * (1 - chance) ** (trials - k) for k in counts)

    assert probability(range(least), share - SLACK) < RISK
    assert probability(range(most + 1, trials + 1), share + SLACK) < RISK
    assert most - least <= 2 * SLACK * trials + 7 * math.sqrt(trials)


@pytest.mark.parametrize(
    ("settings", "result"),
    [
        (RANDOM, "255 * (np.random.default_rng().uniform(0, 255, image.shape) < image)"),
        ("{changes: image}", "np.random.permutation(image)"),
    ],
)
def test_gold_is_the_same_in_every_run_of_a_random_reference(one, settings, result):
    one.write(settings, result)
    first = one.stored
    np.random.random()
    one.write(settings, result)
    assert one.stored == first


def test_fine_errors_vanish_in_a_blur_and_broad_ones_do_not(one):
    image = one.write("{blurred: {like: image, sigma: 2, within: 3}}", picture="flat 20x16 level=100")
    signs = (np.indices(image.shape).sum(axis=0) % 2) * 2 - 1
    assert one.verdict(image + 90 * signs) == one.verdict(image + 2) == ""
    assert "green values are off by 4.0 on average; expected 3" in one.verdict(image + np.array([0, 4, 0]))


def test_the_blur_is_a_gaussian():
    dipole = np.zeros(101)
    dipole[50:52] = 1, -1
    # The difference of two shifted bells sums, in size, to twice the bell's peak.
    assert blurred_errors(dipole, 0 * dipole, 2) * 101 == pytest.approx(2 / math.sqrt(8 * math.pi), rel=0.01)


def test_any_change_will_do_except_a_blank(one):
    image = one.write("{changes: image}", result="255 - image")
    assert one.verdict(image[::-1]) == one.verdict(np.rot90(image)) == ""
    assert "same as the input" in one.verdict(image)
    for blank in (0 * image, 0 * image + [9, 8, 7], image[:0]):
        assert "is blank" in one.verdict(blank)
    assert "has the shape (5, 6)" in one.verdict(image[..., 0])
    assert "outside the range" in one.verdict(np.rot90(image) + 300)


def test_a_result_for_review_keeps_its_points_and_shows_its_pictures(one, sandbox, submit):
    one.write("{changes: image, review: true}", result="255 - image")
    grader = Grader(one.rubric, sandbox=sandbox)
    (mirror,) = grader.grade(submit("def f(image): return image[::-1]", "one.py")).criteria
    assert (mirror.status, mirror.score) == ("review", 1)
    assert [each.label for each in mirror.figures[0].panels if each.png] == ["Input: image", "Yours: out"]
    (idle,) = grader.grade(submit("def f(image): return image", "one.py")).criteria
    assert (idle.status, idle.score) == ("failed", 0)


SAME_SUM = """\
def same_sum(yours, expected, inputs):
    assert yours.dtype == expected.dtype and list(inputs) == ["image"]
    if yours.sum() != expected.sum():
        return "The light does not add up."
"""


def test_a_course_s_check_decides_and_sees_only_what_fits(one):
    image = one.write("{check: same_sum}", checks=SAME_SUM)
    assert one.verdict(image[::-1]) == one.verdict(np.rot90(image)) == ""
    assert one.verdict(image + 1).startswith("The light does not add up. The input was noise 6x5")
    assert "has the shape (90,)" in one.verdict(image.ravel())
    assert "not a number" in one.verdict(image * np.nan)


def test_a_check_adds_to_a_tolerance(one):
    image = one.write("{check: same_sum, tolerance: 1}", checks=SAME_SUM)
    assert "add up" in one.verdict(image + 1)
    assert "give or take 1" in one.verdict(image[::-1])


@pytest.mark.parametrize(
    ("checks", "words"),
    [
        ("def same_sum(yours, expected, inputs):\n    return 1 / 0", r"checks.py:2: .*ZeroDivisionError"),
        ("def same_sum(yours, expected, inputs):\n    return False", "must return None, or a message"),
        ("def same_sun(yours, expected, inputs): pass", "Did you mean 'same_sun'"),
        ("def same_sum(", "checks.py:1"),
    ],
)
def test_a_fault_in_a_check_is_the_course_s_error_and_no_zero(one, sandbox, submit, checks, words):
    one.write("{check: same_sum}", checks=checks)
    with pytest.raises(RubricError, match=words):
        Grader(one.rubric, sandbox=sandbox).grade(submit("def f(image): return image", "one.py"))


def test_one_pixel_is_not_counted(one):
    image = one.write('{ignore: "image[:, :, 0] != image[2, 2, 0]"}')
    verdict = one.verdict(changed(image, (2, 2), 0))
    assert "[2, 2, 0]` is 0" in verdict
    assert "1 of 1" not in verdict
