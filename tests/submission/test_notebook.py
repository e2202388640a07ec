import json

import pytest

from grader.errors import SubmissionError

WORK = "def shade(x):\n    return (x\n            % 3)\n"


def notebook(*cells):
    pairs = [cell if isinstance(cell, tuple) else ("code", cell) for cell in cells]
    return json.dumps({"cells": [{"cell_type": k, "source": text.splitlines(True)} for k, text in pairs]})


def run(submission):
    scope = {}
    exec(submission.main.text, scope)
    return scope


@pytest.mark.parametrize("name", ["hsl.ipynb", "Untitled3.ipynb", "hsl.ipynb.json", "hsl.py"])
def test_cells_are_joined_and_markdown_kept(read, folder, name):
    submission = read(folder({name: notebook(("markdown", "My intro.\nMore."), WORK), "a.png": "x"}))
    assert submission.main.path == "hsl.py"
    assert submission.main.text.startswith("# My intro.\n# More.\n")
    assert run(submission)["shade"](5) == 2


@pytest.mark.parametrize(
    "cell",
    [
        "%matplotlib inline\n!pip install x \\\n  y\nn = 1",
        "%%time\nn = 1",
        "%time n = 1",
        "if True:\n    !echo it's\nn = 1",
        "files = !ls\nlen?\nn = 1",
        "pip install numpy\nn = 1",
        "  n = 1",
        "from __future__ import annotations\nn: Unknown = 1",
    ],
)
def test_what_jupyter_accepts_is_accepted(read, folder, cell):
    submission = read(folder({"hsl.ipynb": notebook(WORK, "%%bash\nls -l /", cell)}))
    assert (run(submission)["n"], submission.notes) == (1, ())


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("x = 1\nprint 'hi'", "Python 2"), ("x = 1\ny = (", "never closed"), ("\nreturn", "outside")],
)
def test_a_bad_cell_is_left_out_by_name(read, folder, cell, cause):
    submission = read(folder({"hsl.ipynb": notebook(WORK, cell)}))
    (note,) = submission.notes
    assert all(part in note.message for part in ("Cell 2 of hsl.ipynb", "line 2", cause))
    assert run(submission)["shade"](4) == 1


def test_pylab_is_the_import_that_it_stands_for(read, folder):
    assert "from pylab import *" in read(folder({"hsl.ipynb": notebook("%pylab inline", WORK)})).main.text


def test_an_exported_script_wins_over_its_notebook(read, folder):
    assert read(folder({"hw.ipynb": notebook(WORK, "x = 1"), "hw.py": WORK})).name == "hw.py"


@pytest.mark.parametrize("cells", [["x"] * 2001, [("markdown", "a " * 600_000)]], ids=["many", "long"])
def test_a_huge_notebook_is_refused(read, folder, cells):
    with pytest.raises(SubmissionError, match="more than"):
        read(folder({"hsl.ipynb": notebook(WORK, *cells)}))


def test_an_embedded_picture_does_not_count(read, folder):
    picture = ("markdown", f"![](data:image/png;base64,{'A' * 1_200_000})")
    assert read(folder({"hsl.ipynb": notebook(picture, WORK)})).main.text.startswith("# ![]()")


def test_a_cut_notebook_says_so(read, folder):
    with pytest.raises(SubmissionError, match="cannot be read as a notebook"):
        read(folder({"hsl.ipynb": notebook(WORK)[:-9]}))


@pytest.mark.parametrize(
    "code",
    [
        'print("n = %d" % 1)',
        "n = (5\n% 3, 1\n!= 2)",
        "n = '''\n%%time\n!ls\nwhy?\n'''",
        "n = 5 \\\n% 3  # Is it?",
        "cat = ls = 1\ncat if ls else cat",
    ],
)
def test_python_that_looks_like_a_magic_is_left_alone(read, folder, code):
    assert code in read(folder({"hsl.ipynb": notebook(WORK, f"!ls\n{code}")})).main.text


def test_a_library_s_name_brings_in_no_other_week_s_work(read, folder):
    main = f"from skimage import filters\nimport numpy\n{WORK}"
    files = {"a/hsl.py": main, "b/filters.py": "x = 1", "a/numpy.ipynb": notebook("x = 1")}
    assert read(folder(files)).others == ()
