import numpy as np

from grader.rubric.course_code import load_module
from tests.support import ROOT


def test_the_handout_s_examples():
    histeq = load_module(ROOT / "reference/histeq/histeq.py")
    assert histeq.to_uchar(np.float32([0.5, 1])).tolist() == [127, 255]
    assert histeq.to_gray(np.uint8([[[200, 100, 50]]])).item() == 116
    assert histeq.correction_table(np.array([0.2, 0.5, 1]))[1] == 95


def test_no_end_to_end_picture_has_a_tie_or_is_all_black(grader_of):
    images = [
        case.arguments["image"] for case in grader_of("histeq").gold.cases if case.function == "equalize"
    ]
    assert images
    for image in images:
        levels = (255 * image).astype(int)
        assert np.array_equal(levels, (255 * image.astype(float)).astype(int))
        hundredths = levels @ [21, 71, 7]
        assert (hundredths[hundredths > 0] % 100).all()
        assert hundredths.max() > 100
