"""Calls that go to a worker together end as they would have one by one."""

import pytest
from msgspec.structs import replace

from grader.runners.python import rows
from grader.runners.python.runner import PythonRunner
from tests.support import ROOT, losers, mini_python, run_grader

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
    "never ends": NARROW + "while True: pass",
    "keeps memory": (
        "invert.kept = [*getattr(invert, 'kept', []), np.empty(100 << 20, np.uint8)]; return image"
    ),
    "keeps state": "invert.calls = getattr(invert, 'calls', 0) + 1\nif invert.calls > 5: return image",
}


@pytest.mark.parametrize("body", BODIES.values(), ids=BODIES)
def test_the_result_is_that_of_single_calls(mini, submit, monkeypatch, body):
    path = submit(mini_python(body))
    together = mini.grade(path)
    monkeypatch.setattr(PythonRunner, "call_in_a_row", lambda *_: [])
    alone = mini.grade(path)
    assert ("invert" in losers(together)) == bool(body)
    assert replace(together, student_seconds=0.0) == replace(alone, student_seconds=0.0)


def test_quick_calls_are_made_in_rows(mini, submit, monkeypatch):
    singles, exchange = [], PythonRunner._exchange
    monkeypatch.setattr(rows, "_SECONDS", 60)  # On a busy machine, rows are rightly shorter.
    monkeypatch.setattr(PythonRunner, "_exchange", lambda *given: singles.append(given) or exchange(*given))
    assert not losers(result := mini.grade(submit(mini_python())))
    assert len(singles) < result.calls / 2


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
