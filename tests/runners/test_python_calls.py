"""Whatever one Python function does, it costs that function only, and the message says why."""

import pytest

from grader.report.views import student_view
from tests.support import MINI, criterion, edited, failure, losers, mini_python

ALWAYS_EQUAL = """
    import numpy
    class Anything:
        def __eq__(self, other): return True
    class AnyArray(numpy.ndarray):
        def __eq__(self, other): return numpy.ones(self.shape, bool)
"""


@pytest.mark.parametrize(
    ("body", "kind", "words"),
    [
        ("while True: pass", "time", "did not finish within"),
        ("import time; time.sleep(1000)", "time", "while it waited"),
        ("while True: print('x' * 1000)", "time", "did not finish within"),
        ("kept = []\nwhile True: kept.append(bytearray(1 << 16))", "memory", "out of memory"),
        ("np.ones((1 << 20, 1 << 20))", "memory", "out of memory"),
        ("import os; os._exit(0)", "exit", "exit status 0"),
        ("import sys; sys.exit(0)", "exit", "sys.exit(0)"),
        ("exit()", "exit", "sys.exit"),
        ("import ctypes; ctypes.string_at(0)", "crash", "segmentation fault (SIGSEGV) at line"),
        ("raise KeyboardInterrupt", "exception", "KeyboardInterrupt"),
        ("return invert(image)", "exception", "RecursionError"),
        ("input()", "exception", "EOFError"),
        ("1 / 0", "exception", "ZeroDivisionError: division by zero, at line"),
        ("raise ValueError('\\udcff\\0<b>')", "exception", "ValueError"),
        ("np.float(1)", "exception", "numpy.float has been removed from current versions; use float"),
        ("import time; time.clock()", "exception", "use time.perf_counter"),
        ("xrange(3)", "exception", "xrange is Python 2"),
        ("import no_such_library", "exception", "not installed on the grading machine"),
        ("return", "wrong_type", "returned None instead of inverse"),
        ("return Anything()", "wrong_type", "Anything objects"),
        ("return [[Anything()] * image.shape[1]] * image.shape[0]", "wrong_type", "not numbers"),
        ("return np.zeros(image.shape).view(AnyArray)", "wrong_values", "expected"),
        ("return (255 - image).astype(str)", "wrong_type", "not real numbers"),
        ("return [[1, 2], [3]]", "wrong_type", "rows differ in length"),
        ("return np.full(image.shape, np.nan)", "wrong_values", "not a number"),
        ("return np.sqrt(-1.0 - image)", "wrong_values", "root of a negative number"),
        ("image.copy()[0, 0] = -1", "exception", "that result is out of range"),
        ("return 255.25 - image", "wrong_values", "whole number is due"),
        ("return 511 - image.astype(int)", "wrong_values", "outside the range of uint8"),
        ("return (255 - image).ravel()", "wrong_shape", "the shape (36,); expected (6, 6)"),
        ("return np.broadcast_to(0, (99999, 99999))", "wrong_shape", "(99999, 99999); expected (6, 6)"),
        ("image ^= 255\nreturn image", "changed_input", "changed its input image"),
        (
            "import os\nfor n in range(3, 9):\n  try: os.write(n, b'\\xff' * 99)\n  except OSError: pass",
            "crash",
            "broke the channel",
        ),
        ("import os; os.closerange(0, 64)", "exit", "ended the program"),
        ("for n in range(2000): open(f'{n}.txt', 'w').close()", "disk", "1,000 files"),
    ],
)
def test_a_faulty_function_costs_its_own_points_only(mini, submit, body, kind, words):
    result = mini.grade(submit(mini_python(body, ALWAYS_EQUAL)))
    assert (losers(result), result.score) == ({"invert"}, 6)
    found = failure(result, "invert")
    assert criterion(result, "invert").message.startswith(found.cause or found.message)
    assert words in criterion(result, "invert").message
    assert failure(result, "invert").kind == kind


@pytest.mark.parametrize(
    "body",
    [
        "return (255 - image).tolist()",
        "return 255.0 - image",
        "return (255 - image).astype('>i8')",
        "return (255 - image).astype(np.float16)",
        "return (255 - image).astype(object)",
        "return np.asfortranarray(255 - image)",
        "return np.matrix(255 - image)",
        "return [row for row in 255 - image]",
        "print('debug', image)",
        "import sys; sys.stdout.close()",
        "import os; os.write(1, b'\\xff\\0<script>\\x1b[2J')",
        "open('notes.txt', 'w').write('x')",
        "import tempfile; tempfile.TemporaryDirectory().cleanup()",
        "import warnings; warnings.warn('careful')",
        "import logging; logging.warning('here')",
        "from concurrent.futures import ThreadPoolExecutor\nlist(ThreadPoolExecutor(4).map(abs, range(9)))",
        "np.random.default_rng().random(3) @ np.ones(3)",
        "from PIL import Image, ImageOps\nreturn np.array(ImageOps.invert(Image.fromarray(image)))",
    ],
)
def test_a_right_function_gets_full_marks_however_it_is_written(mini, submit, body):
    result = mini.grade(submit(mini_python(body)))
    assert (result.score, result.max_score) == (10, 10), criterion(result, "invert").message


def test_an_argument_that_is_also_an_output_may_change_in_place(mini, submit):
    assert mini.grade(submit(edited(MINI / "mini.py", ("return image // 2", "image //= 2")))).score == 10


def test_an_endless_loop_is_given_up_after_two_time_outs_with_its_line(mini, submit):
    result = mini.grade(submit(mini_python("while True:\n    pass")))
    statuses = [group.status for group in criterion(result, "invert").groups]
    assert statuses == ["failed", "failed", "not_run"]
    assert failure(result, "invert").findings[0].code.strip() in ("while True:", "pass")


def test_a_hang_on_some_inputs_keeps_the_points_of_the_others(mini, submit):
    result = mini.grade(submit(mini_python("while image.shape == (3, 7): pass")))
    assert [group.status for group in criterion(result, "invert").groups] == ["passed", "failed", "passed"]


def test_endless_output_is_cut_with_a_note(mini, submit):
    result = mini.grade(submit(mini_python("print('x' * 5_000_000)")))
    assert result.score == 10
    assert len(result.printed) < 2200
    assert "cut" in result.printed


def test_a_missing_function_is_named_with_its_likely_misspelling(mini, submit):
    result = mini.grade(submit(edited(MINI / "mini.py", ("def halve", "def Halve"))))
    assert losers(result) == {"halve"}
    assert "Is 'Halve' a misspelling" in criterion(result, "halve").message


def test_wrong_parameters_get_the_right_signature(mini, submit):
    result = mini.grade(submit(edited(MINI / "mini.py", ("invert(image)", "invert(height, width, image)"))))
    assert "It is called as invert(image) -> inverse" in criterion(result, "invert").message


def test_kept_state_is_traced_to_the_earlier_call(mini, submit):
    result = mini.grade(submit(mini_python("return seen.setdefault(image.shape, 255 - image)", "seen = {}")))
    assert losers(result) == {"invert"}
    assert failure(result, "invert").earlier_call == "invert on noise 6x6"


def test_state_left_by_another_function_names_that_function(mini, submit):
    text = mini_python("return top[0] - image", "top = [255]")
    result = mini.grade(submit(text.replace("def total(values):", "def total(values):\n    top[0] = 254")))
    assert failure(result, "invert").earlier_call.startswith("total on")


def test_a_reused_result_buffer_fails(mini, submit):
    body = "out = buffers.setdefault(image.shape, image.copy())\nout[:] = 255 - image\nreturn out"
    result = mini.grade(submit(mini_python(body, "buffers = {}")))
    assert losers(result) == {"invert"}
    assert failure(result, "invert").kind == "changed_earlier_result"


def test_a_student_sees_nothing_that_came_after_a_hidden_input(mini, submit):
    body = "seen.append(image.shape)\nprint(seen[-1])\nif (13, 11) in seen: raise ValueError(seen)"
    result = mini.grade(submit(mini_python(body, "seen = []")))
    assert "13, 11" in repr(result)
    shown = student_view(result)
    assert not any(secret in repr(shown) for secret in ("13, 11", "11x13", "ValueError"))
    assert criterion(shown, "invert").message == "invert fails the hidden group 'unseen'. Another size."
    assert shown.score == result.score == 9
