"""One slip earns more than no work and less than right work. No work earns nothing."""

import shutil

import numpy as np
import pytest
from msgspec.structs import replace

from grader.grading import Grader
from grader.rubric.course_code import load_module
from tests.assignments.in_process import failed_groups, scored
from tests.support import edited

DIFFUSION = "((0, 1, 7), (1, -1, 3), (1, 0, 5), (1, 1, 1))"
DITHER = "floyd_steinberg_dither"


def first_input(inputs, expected):
    return next((each for each in inputs if np.shape(each) == expected.shape), inputs[0])


NO_WORK = {
    "the input": first_input,
    "zeros": lambda inputs, expected: np.zeros(expected.shape),
    "white": lambda inputs, expected: np.full(expected.shape, 255),
    "noise": lambda inputs, expected: np.random.RandomState(0).randint(0, 256, expected.shape),
    "counting": lambda inputs, expected: np.arange(expected.size).reshape(expected.shape) % 256,
    "nothing": lambda inputs, expected: [],
}
# Any change is an effect, until a person has looked.
IS_WORK = {("fun", "noise"), ("fun", "counting")}


@pytest.mark.parametrize("assignment", ["hsl", "filters", "sobel", "toolbox"])
def test_no_work_earns_nothing(grader_of, assignment):
    grader, earning = grader_of(assignment), set()
    for habit, make in NO_WORK.items():

        def solve(case, inputs, make=make):
            outputs = [
                make(inputs[place % len(inputs) :] + inputs, each.value)
                for place, each in enumerate(case.answers[0].values())
            ]
            return outputs if len(outputs) > 1 else outputs[0]

        earning |= {(f.id, habit) for f in grader.rubric.functions if scored(grader, f.id, solve, 2).score}
    assert earning <= IS_WORK


def with_slip(grader, name, old, new):
    path = grader.rubric.reference_file
    function = getattr(load_module(path, source=edited(path, (old, new))), name)
    return scored(grader, name, lambda case, inputs: function(*inputs))


@pytest.mark.parametrize(
    ("name", "other"),
    [
        (DITHER, "quantize(image, nbits)"),
        (DITHER, "random_dither(image, nbits)"),
        ("random_dither", "quantize(image, nbits)"),
        ("sharpen", "blur(image, 3)"),
        ("blur", "sharpen(image)"),
        ("edge_detect", "quantize(saturation(image, 0), 1)"),
    ],
)
def test_another_operation_earns_nothing(grader_of, name, other):
    toolbox = grader_of("toolbox")
    names = vars(load_module(toolbox.rubric.reference_file))
    np.random.seed(0)
    assert not scored(toolbox, name, lambda case, _: eval(other, names, dict(case.arguments))).score


@pytest.mark.parametrize(
    ("assignment", "name", "old", "new", "groups"),
    [
        ("filters", "pixelate", "    height, width = plane.shape\n",
         "    height, width = plane.shape\n    if 1 in (pixelY, pixelX): return plane\n", {"thin-blocks"}),
        ("filters", "convolveImage", "s, alpha.copy()", "s, convolve_plane(alpha, filter)", None),
        ("filters", "getRadius", "math.ceil(3 * sigma)", "round(3 * sigma)", {"fractions", "unseen"}),
        ("toolbox", DITHER, DIFFUSION, "((0, 1, 7), (1, -1, 4), (1, 0, 5))", {"neighbours"}),
        ("toolbox", DITHER, DIFFUSION, "((0, 1, 1), (1, 0, 1))", {"neighbours"}),
        ("toolbox", DITHER, DIFFUSION, "((0, 1, 7), (1, -1, 1), (1, 0, 5), (1, 1, 3))", {"neighbours"}),
        ("toolbox", DITHER, "if y + dy < height and 0 <= x + dx < width",
         "for dy, dx in [((y + dy) % height - y, (x + dx) % width - x)]", {"edges", "unseen"}),
        ("toolbox", "random_dither", "uniform(-0.5, 0.5,", "uniform(0, 1,", None),
        ("toolbox", "crop", "if min(x, y, w, h) < 0:", "if min(x - 1, y, w, h) < 0:", {"up to the edge"}),
        ("toolbox", "gamma", "/ 255) ** (1 / value)", "/ 256) ** (1 / value) // 1", None),
        ("toolbox", "shift", "np.arange(width) - sx", "(np.arange(width) - sx) % width", None),
        ("hsl", "convert_RGB_to_HSL", "5 * C + R - G", "5 * C + G - R", None),
        ("sobel", "sobel_2d", "np.hypot(gx, gy)", "gx**2 + gy**2", None),
    ],
)  # fmt: skip
def test_a_slip_in_python_earns_part(grader_of, assignment, name, old, new, groups):
    result = with_slip(grader_of(assignment), name, old, new)
    assert 0 < result.score < result.max_score
    assert groups in (None, failed_groups(result))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("assignment", "file", "slips"),
    [
        ("filters", "functions.c", {
            "pixelate": ("/* Here alpha is averaged like any colour. */",
                         "if (pixelY == 1 || pixelX == 1) pixelY = pixelX = 1;"),
            "convolveImage": ("memcpy(outAlpha, alpha, width * height);",
                              "convolvePlane(alpha, outAlpha, weights, radius, width, height);"),
        }),
        ("toolbox", "program/Source/picture.cpp", {
            "crop": ("    Picture part(Clamp(w,", "    if (left <= 0) exit(1);\n    Picture part(Clamp(w,"),
            "gamma": ("bytes[i] / 255.0f", "bytes[i] / 256.0f"),
            DITHER: ("{1, 1, 1}}", "{-1, 1, 1}}"),
        }),
    ],
)  # fmt: skip
def test_a_slip_in_c_or_c_plus_plus_earns_part(grader_of, tmp_path, assignment, file, slips):
    whole = grader_of(assignment)
    folder = shutil.copytree(whole.rubric.reference_folder / "solutions", tmp_path / "solutions")
    (folder / file).write_text(edited(folder / file, *slips.values()), encoding="utf-8")
    rubric = replace(whole.rubric, functions=tuple(map(whole.rubric.function, slips)), style_criteria=())
    result = Grader(rubric, gold=whole.gold, sandbox=whole.sandbox).grade(folder / file.split("/")[0])
    assert [0 < each.score < each.max_score for each in result.criteria] == [True] * len(slips)
