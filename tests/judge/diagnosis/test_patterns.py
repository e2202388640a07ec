import pytest
from msgspec.structs import replace

from grader.grading import Grader
from grader.rubric.load import load_rubric
from tests.support import ROOT, criterion, edited, failure, mini_c, mini_python

GENERIC = "Work that value out by hand, and follow it through your code."


def advice(result, name="invert"):
    return failure(result, name).advice


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return (255 - image).T", "`inverse` is transposed"),
        ("return np.roll(255 - image, 1, 1)", "is moved right by one pixel"),
        ("return np.roll(255 - image, (-1, -1), (0, 1))", "is moved up and left by one pixel"),
        ("return image.astype(int) - 255", "has the wrong sign"),
        ("return 256 - image.astype(int)", "is 1 too high"),
        ("return (255 - image) // 2 * 2", "is 1 too low"),
        ("return (255 - image) ^ 1", "is 1 off"),
        ("return 0 * image", "is all zeros"),
        ("return (255 - image).astype(np.int8)", "wraps round at 8 bits"),
        ("r = 255 - image; r[:, -1] = 7; return r", "only in its last column"),
        ("r = image.copy(); r[1:-1, 1:-1] = ~r[1:-1, 1:-1]; return r", "only at the border"),
        (
            "return (255 - image).T.reshape(image.shape).T.reshape(image.shape)",
            "only when the picture is square",
        ),
    ],
)
def test_patterns_are_named(mini, submit, body, words):
    assert words in criterion(mini.grade(submit(mini_python(body))), "invert").message


@pytest.mark.parametrize(
    "body",
    [
        "return image // 3",
        "return 250 - image",
        "r = 255 - image; r[0, 0] ^= 64 * (image.shape == (6, 6)); return r",
        "return np.roll(255 - image, 1, 1) if len(image) == 6 else image",
        "return 255 - image if image.shape[1] > 1 else image",
    ],
    ids=["unrelated", "off by five", "one corner", "moved in some cases", "thin only"],
)
def test_no_pattern_is_claimed_by_chance(mini, submit, body):
    assert advice(mini.grade(submit(mini_python(body)))) == GENERIC


def test_patterns_among_several_outputs_and_wide_types(small_hsl, submit):
    edits = [
        ("H.astype(np.uint16), S.astype(np.uint16), L.astype(np.uint16)", "H, S, L.astype(np.uint8)"),
        ("red.astype(np.uint8), green.astype(np.uint8), blue.astype(np.uint8)", "blue, green, red"),
        ("return Gx, Gy", "return Gx.astype(np.uint16), Gy"),
        ("return table.astype(np.uint16)[L]", "L = table[L]"),
    ]
    path = submit(edited(ROOT / "reference/hsl/hsl.py", *edits), "hsl.py")
    known = advice(small_hsl.grade(path), "compute_sobel_kernels")
    assert known.startswith("In `Gx`: Negative gradients wrap round")
    gold = replace(small_hsl.gold, mistakes=())
    result = Grader(small_hsl.rubric, gold=gold, sandbox=small_hsl.sandbox).grade(path)
    assert "`L` wraps round at 8 bits" in advice(result, "convert_RGB_to_HSL")
    assert "`red` holds what belongs in `blue`" in advice(result, "convert_HSL_to_RGB")
    assert "`blue` holds what belongs in `red`" in advice(result, "convert_HSL_to_RGB")
    assert "`Gx` wraps round at 16 bits" in advice(result, "compute_sobel_kernels")
    assert "`L` comes back unchanged" in advice(result, "equalize_intensities")


def test_a_step_of_many_256s_is_no_wrap(small_hsl, submit):
    source = edited(ROOT / "reference/hsl/hsl.py", ("return H.astype(np.uint16)", "return H + 0x2000"))
    assert advice(small_hsl.grade(submit(source, "hsl.py")), "convert_RGB_to_HSL").startswith(GENERIC)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return;", "`inverse` is never written"),
        ("height--;", "is never written in its last row"),
        (
            "for (int i = 0; i < height * width; i++)\n"
            "    inverse[i % width * height + i / width] = ~image[i];\n"
            "return;",
            "`inverse` is transposed",
        ),
    ],
)
def test_patterns_in_flat_buffers(mini, submit, body, words):
    assert words in advice(mini.grade(submit(mini_c(body), "mini.c")))


def test_shape_is_not_blamed_while_some_oblong_passes(course, sandbox, submit):
    rubric = course / "rubrics/mini.yaml"
    rubric.write_text(edited(rubric, ("noise 1x5", "extremes 9x4, extremes 4x9")))
    grader = Grader(load_rubric(rubric), sandbox=sandbox)
    body = "if np.isin(image, (0, 255)).sum() > 1 and image.shape[0] != image.shape[1]: return image // 3"
    assert "square" not in advice(grader.grade(submit(mini_python(body))))


def test_clamping_is_suggested_where_bytes_wrap(course, sandbox, submit):
    reference = course / "reference/mini/mini.py"
    reference.write_text(edited(reference, ("255 - image", "np.minimum(image.astype(int) + 90, 255)")))
    grader = Grader(load_rubric(course / "rubrics/mini.yaml"), sandbox=sandbox)
    assert "Clamp it" in advice(grader.grade(submit(mini_python("return image + 90"))))


def test_right_only_on_the_first_call(mini, submit):
    always = mini_python("calls.append(1); return 256 - len(calls) - image", "calls = []")
    assert advice(mini.grade(submit(always))).startswith("It is right only on its first call.")
    late = mini_python("calls.append(1); return 255 - (len(calls) > 3) - image", "calls = []")
    assert advice(mini.grade(submit(late))).startswith("The same call passes when it is made alone")


def test_adding_to_an_output_that_was_never_set_is_named(mini, submit):
    body = "for (int i = 0; i < height * width; i++) inverse[i] += 255 - image[i]; return;"
    assert "`inverse` is added to, but does not start at 0" in advice(
        mini.grade(submit(mini_c(body), "mini.c"))
    )
