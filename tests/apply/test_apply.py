import numpy as np
import pytest
from PIL import Image

from grader.apply.chain import read_chain
from grader.apply.run import apply_chain
from grader.apply.steps import load_steps
from grader.errors import UsageError
from grader.rubric.course_code import load_module
from grader.rubric.load import load_rubric
from grader.values.arrays.pictures.files import read_picture
from tests.support import ROOT, edited, run_grader

RGBA = np.random.RandomState(1).randint(0, 256, (9, 13, 4), np.uint8)
HSL, FILTERS = ROOT / "reference/hsl/hsl.py", ROOT / "reference/filters/filters.py"


@pytest.fixture
def apply(tmp_path):
    """Gives what was written. What the user was told is in `apply.told`."""

    def run(name, *words, picture=RGBA, out="out.png", submission=None):
        Image.fromarray(picture).save(tmp_path / "in.png")
        rubric, target = load_rubric(ROOT / "rubrics" / f"{name}.yaml"), tmp_path / out
        chain = read_chain(words, load_steps(rubric))
        apply_chain(rubric, chain, tmp_path / "in.png", target, submission, run.told.append)
        return target.read_text() if out.endswith(".txt") else read_picture(target)

    run.told = []
    return run


@pytest.mark.parametrize("name", ["hsl", "filters", "sobel", "histeq"])
def test_every_plain_step_changes_a_picture_and_copes_with_one_pixel(apply, name):
    for step in load_steps(load_rubric(ROOT / "rubrics" / f"{name}.yaml")):
        if not step.gives_text and all(each.default is not None for each in step.arguments):
            result = apply(name, step.name)
            assert result.shape == RGBA.shape
            assert not np.array_equal(result, RGBA), step.name
            assert step.name in ("flip", "pixelate") or np.array_equal(result[..., 3], RGBA[..., 3])
            assert apply(name, step.name, picture=RGBA[:1, :1]).shape == (1, 1, 4)


def test_steps_apply_from_left_to_right_with_each_colour_in_its_place(apply, tmp_path):
    assert np.array_equal(apply("filters", "invert", "flip")[::-1, ::-1, :3], 255 - RGBA[..., :3])
    assert apply("filters", "gray", picture=np.uint8([[[0, 100, 0]]])).tolist() == [[[58, 58, 58, 255]]]
    assert not np.array_equal(apply("filters", "blur:1", "invert"), apply("filters", "invert", "blur:1"))
    assert np.array_equal(apply("filters", "pencil"), apply("filters", "pencil:3"))
    Image.new("RGB", (13, 9), (255, 0, 0)).save(tmp_path / "a, b.png")
    assert (apply("filters", f"dodge:{tmp_path}/a, b.png")[..., 0] == 255).all()


def test_hsl_as_text(apply):
    text = apply("hsl", "text", picture=np.uint8([[[200, 40, 40], [0, 0, 0]]]), out="out.txt")
    assert text == "H(0,0) = 8192\nS(0,0) = 21845\nL(0,0) = 240\nH(1,0) = 0\nS(1,0) = 0\nL(1,0) = 0\n"


def test_hsl_sharpens_as_if_pixel_by_pixel(apply):
    hsl, kernel = load_module(HSL), np.array([[1, 0, -1], [2, 0, -2], [1, 0, -1]])
    H, S, L = hsl.convert_RGB_to_HSL(*np.moveaxis(RGBA[..., :3], -1, 0))
    Gx, Gy = hsl.compute_sobel_kernels(L)
    unit = 20 * np.hypot(Gx, Gy).max() / 510
    for y, x in np.ndindex(7, 11):
        change = np.trunc(kernel * Gx[y + 1, x + 1] / unit + kernel.T * Gy[y + 1, x + 1] / unit)
        L[y : y + 3, x : x + 3] = np.clip(L[y : y + 3, x : x + 3] + change, 0, 510)
    assert np.array_equal(apply("hsl", "sharpen")[..., :3], np.dstack(hsl.convert_HSL_to_RGB(H, S, L)))


@pytest.mark.parametrize(("suffix", "kind"), [("bmp", "BMP"), ("PPM", "PPM"), ("jpg", "JPEG")])
def test_the_suffix_chooses_the_format(apply, tmp_path, suffix, kind):
    result = apply("filters", "box:0", out=f"new/out.{suffix}")
    with Image.open(tmp_path / f"new/out.{suffix}") as image:
        assert (image.format, image.mode) == (kind, "RGB")
    assert kind == "JPEG" or np.array_equal(result[..., :3], RGBA[..., :3])
    assert "no transparency" in apply.told[0]


@pytest.mark.parametrize(
    ("name", "steps", "solution"),
    [
        ("hsl", "sharpen_equalize edges", "mp6.c"),
        ("sobel", "equalize gx", "loops.py"),
        ("toolbox", "crop:1,2,7,5 quantize:3 shift:-1,1", "program"),
    ],
)
def test_a_right_submission_gives_the_reference_s_picture(apply, name, steps, solution):
    submission = ROOT / "reference" / name / "solutions" / solution
    assert np.array_equal(apply(name, *steps.split(), submission=submission), apply(name, *steps.split()))


def test_a_submission_is_confined_and_its_wrong_picture_is_shown(apply, submit, sandbox):
    body = f"""
    try:
        open({str(FILTERS)!r})
    except OSError:
        print("refused\\x1b")
    return red * 2.0, blue * np.nan, green, alpha"""
    source = edited(FILTERS, ("\n    return WHITE - red, WHITE - blue, WHITE - green, alpha.copy()", body))
    result = apply("filters", "invert", submission=submit(source, "filters.py"))
    assert np.array_equal(result[..., 0], np.minimum(2.0 * RGBA[..., 0], 255))
    assert not result[..., 2].any()
    assert ("refused\\x1b" in apply.told) == ("landlock" in sandbox.layers)
    assert "cannot hold 117 of the values in outBlue" in apply.told[-1]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (
            "def invertImage(*planes):\n    1 / 0",
            r"invertImage raised ZeroDivisionError.*filters\.py, line 2",
        ),
        ("def invertImage(*planes):\n    return [each.T for each in planes]", r"\(13, 9\).*\(9, 13\)"),
        ("def invertImage(:", "line 1"),
    ],
)
def test_a_failing_submission_leaves_the_output_as_it_was(apply, submit, tmp_path, source, words):
    (tmp_path / "out.png").write_text("before")
    with pytest.raises(UsageError, match=words):
        apply("filters", "invert", submission=submit(source, "filters.py"))
    assert (tmp_path / "out.png").read_text() == "before"


@pytest.mark.parametrize(
    ("name", "steps", "out", "words"),
    [
        ("hsl", "text", "out.png", "gives text"),
        ("hsl", "text edges", "out.png", "must be the last"),
        ("hsl", "edges", "out.gif", "must end in one of .png"),
        ("filters", "blur:0", "out.png", "blur: SIGMA must be from"),
        ("filters", "blur:1e6", "out.png", "blur: SIGMA must be from"),
        ("histeq", "equalize", "out.png", "nothing to spread out"),
    ],
)
def test_what_cannot_be_done_is_refused(apply, tmp_path, name, steps, out, words):
    with pytest.raises(UsageError, match=words):
        apply(name, *steps.split(), out=out, picture=np.zeros((3, 3), np.uint8))
    assert not (tmp_path / out).exists()


def test_the_command_lists_applies_and_refuses(tmp_path):
    Image.fromarray(RGBA).save(tmp_path / "in.png")
    listed = run_grader("apply", "filters", cwd=tmp_path)
    assert (listed.returncode, "pencil[:SIGMA]" in listed.stdout) == (0, True)
    done = run_grader("apply", "filters", "in.png", "out.png", "-sharpen", "--blur", "1", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "Wrote out.png\n")
    refused = run_grader("apply", "filters", "absent.png", "out.png", "blur", "-1", cwd=tmp_path)
    assert refused.returncode == 2
    assert refused.stderr.startswith("Error: absent.png: the picture cannot be read")


def test_toolbox_operations_chain_and_alpha_moves_with_its_pixels(apply):
    assert np.array_equal(apply("toolbox", "shift:-1,-2", "crop:2,1,4,5"), RGBA[3:8, 3:7])
    words = "brightness:1.2 contrast:-0.5 saturation:2 gamma:2 blur:3 sharpen fun scale:20x7,mitchell"
    assert apply("toolbox", *words.split()).shape == (7, 20, 4)
    for last in ("quantize:1", "randomDither:1", "FloydSteinbergDither:1", "edgeDetect:300"):
        assert set(apply("toolbox", last)[..., :3].flat) == {0, 255}
    with pytest.raises(UsageError, match="crop leaves an empty picture"):
        apply("toolbox", "crop:50,0,2,2")
