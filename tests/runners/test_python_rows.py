"""Calls that go to a worker together end as they would have one by one."""

import time

import pytest
from msgspec.structs import replace

from grader.runners.python.runner import PythonRunner
from grader.sandbox.process import Process
from tests.support import ROOT, failure, losers, mini_python, run_grader

NARROW = "if image.shape == (3, 7):\n    "
BODIES = {
    "right": "",
    "prints in one call": NARROW + "print('narrow', flush=True); return image",
    "prints in every call": "print(image.shape)\n" + NARROW + "return image",
    "prints a hidden input": "print(image.size) if image.size > 100 else None\n" + NARROW + "return image",
    "raises": NARROW + "1 / 0",
    "crashes": NARROW + "import ctypes; ctypes.string_at(0)",
    "runs out of memory": NARROW + "np.ones((1 << 20, 1 << 20))",
    "fills the disk at once": NARROW + "[open(name, 'w').truncate(40 << 20) for name in 'ab']",
    "prints past sys.stdout": NARROW + "import os; os.write(2, b'narrow'); return image",
    "fills the disk for one call": (
        "for name in 'ab': open(name, 'w').truncate((40 << 20) * (image.size == 21))"
    ),
    "fills the disk bit by bit": "import os; open(str(len(os.listdir())), 'w').truncate(7 << 20)",
    "keeps state, and prints late": "invert.calls = getattr(invert, 'calls', 0) + 1\n"
    "if invert.calls > 8: print('late'); return image",
    "keeps state": "invert.calls = getattr(invert, 'calls', 0) + 1\nif invert.calls > 5: return image",
}


@pytest.mark.parametrize("body", BODIES.values(), ids=BODIES)
def test_the_result_is_that_of_single_calls(mini, submit, monkeypatch, body):
    path, lengths, in_a_row = submit(mini_python(body)), [], PythonRunner.call_in_a_row

    def counted(*given):
        lengths.append(len(outcomes := in_a_row(*given)))
        return outcomes

    monkeypatch.setattr(PythonRunner, "call_in_a_row", counted)
    together = mini.grade(path)
    monkeypatch.setattr(PythonRunner, "call_in_a_row", lambda *_: [])
    alone = mini.grade(path)
    assert max(lengths) > 1 or "print" in body or "os.write" in body or "truncate" in body
    assert ("invert" in losers(together)) == bool(body)
    assert replace(together, student_seconds=0.0) == replace(alone, student_seconds=0.0)


def test_a_grader_that_falls_behind_blames_no_earlier_call(mini, submit, monkeypatch):
    """It looks at the worker before it has read an old reply, and finds what a later call has done."""
    is_first = iter([True])

    def never_read(process, seconds):
        if next(is_first, False):
            while True:
                time.sleep(0.05)
                process._enforce()

    monkeypatch.setattr(Process, "let_work", never_read)
    result = mini.grade(submit(mini_python(NARROW + "while True: pass")))
    assert losers(result) == {"invert"}
    assert (failure(result, "invert").kind, failure(result, "invert").case) == ("time", "noise 7x3")


def test_plain_python_is_graded_without_numpy(tmp_path):
    reference = (ROOT / "reference/wordplay/wordplay.py").read_text()
    (tmp_path / "wordplay.py").write_text(reference + "\nimport sys\nprint('nump' 'y' in sys.modules)\n")
    run = run_grader(
        "grade", "wordplay", "wordplay.py", "--fail-under", 100, cwd=tmp_path, PYTHONPROFILEIMPORTTIME="1"
    )
    assert run.returncode == 0, run.stdout
    assert "grader.grading" in run.stderr
    assert "numpy" not in run.stderr
    assert '"printed": "False' in (tmp_path / "results/result.json").read_text()
