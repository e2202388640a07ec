"""What surrounds a right function costs it nothing."""

import json
import sys
from importlib.util import find_spec

import pytest

from tests.support import MINI, criterion, edited, losers, mini_python

INVERT = "def invert(image):\n    return 255 - image\n"
REST = edited(MINI / "mini.py", (INVERT, ""))
ROWS = "def flip(row):\n    return 255 - row\n"


def notebook(*cells):
    pairs = [cell if isinstance(cell, tuple) else ("code", cell) for cell in cells]
    return json.dumps({"cells": [{"cell_type": kind, "source": text} for kind, text in pairs]})


def assert_right(result):
    assert result.score == 10, [each.message for each in result.criteria]


@pytest.mark.parametrize(
    ("top", "body"),
    [
        ("import matplotlib.pyplot as plt\nfig = plt.figure()\nmax = total = fig.gca()", ""),
        (
            "import matplotlib.pyplot as plt",
            "n, edges, bars = plt.hist(image.ravel()); line, = plt.plot(n / 2)",
        ),
        ("", "from matplotlib import pyplot\nfor ax in pyplot.figure().subplots(1, 2): ax.imshow(image)"),
        ("from matplotlib.pyplot import *", "imshow(image.ravel()); colorbar(); savefig('/home/a/b.png')"),
        ("import cv2", "cv2.imshow('a', cv2.cvtColor(image, cv2.COLOR_GRAY2BGR)); cv2.waitKey(1) & 0xFF"),
        ("try: import cv2\nexcept ImportError: print('Install it')", "cv2.imshow('a', image)"),
        ("from google.colab import drive\ndrive.mount('/content/drive')", "get_ipython().system('ls')"),
        (
            "from ipywidgets import interact\n@interact(n=(0, 9))\ndef top(n=1): return 255",
            "return top() - image",
        ),
        (
            "import tqdm.notebook",
            "bar = tqdm.notebook.tqdm([1]); bar.set_description(''); assert list(bar) == [1]",
        ),
        (
            "class A:\n __call__ = __bool__ = __getattr__ = lambda *_: 1 / 0\nodd = max = A()",
            "",
        ),
        ("import cv2", "while cv2.waitKey(1) & 0xFF != ord('q'): pass"),
        ("import cv2", "for row in image:\n    if cv2.waitKey(1) in (27, ord('q')): return None"),
        ("from numpy import *", "assert max(-1, 0) == sum(0 for _ in image) and max(image, 0).shape"),
        ("import asyncio\ntask = asyncio.create_task(asyncio.sleep(0, 1))\nONE = await task", "assert ONE"),
        ("import multiprocessing as mp", "a, b = mp.Pipe(); a.send(1); assert b.recv() == 1"),
        ("from multiprocessing.shared_memory import *", "SharedMemory(create=True, size=9).unlink()"),
        ("import pdb", "pdb.set_trace(); pdb.Pdb().set_trace()"),
        ("", "import ipdb; ipdb.set_trace()\nfrom IPython.core.debugger import set_trace; set_trace()"),
        ("import time\ntime = [0, 1]", "time.perf_counter()"),
        ("import sys, signal\nsys.stdout.close()\nsys.setrecursionlimit(30)", "print(image)"),
        (
            "import asyncio\nasync def top(): return await asyncio.sleep(0, 255)\nTOP = await top()",
            "TOP - image",
        ),
        ("import asyncio", "assert asyncio.run(asyncio.to_thread(int, '3')) == 3"),
    ],
)
def test_plots_debuggers_and_the_like(mini, submit, top, body):
    assert_right(mini.grade(submit(mini_python(body, top))))


@pytest.mark.parametrize(
    "pool",
    [
        "multiprocessing.pool.ThreadPool(100)",
        "multiprocessing.dummy.Pool()",
        "multiprocessing.Pool(4)",
        "multiprocessing.get_context('spawn').Pool()",
        "futures.ThreadPoolExecutor(100)",
        "futures.ProcessPoolExecutor()",
    ],
)
def test_a_pool_works(mini, submit, pool):
    top = f"import multiprocessing.pool, multiprocessing.dummy\nfrom concurrent import futures\n{ROWS}"
    body = f"with {pool} as pool:\n    return list(pool.map(flip, image))"
    assert_right(mini.grade(submit(mini_python(body, top))))


def test_processes_share_queues_and_arrays(mini, submit):
    top = "import multiprocessing as mp\ndef work(queue, top, rows): queue.put(top.value - rows[0])"
    body = """
        with mp.Manager() as manager:
            queue = mp.Queue()
            process = mp.Process(target=work, args=(queue, mp.Value('i', 255), manager.list([image])))
            process.start()
            process.join()
        return queue.get()
    """
    assert_right(mini.grade(submit(mini_python(body, top))))


def test_what_a_pool_of_processes_changes_does_not_come_back(mini, submit):
    top = "from multiprocessing import Pool\ndef flip(row): row[:] = 255 - row"
    body = "copy = image.copy()\nwith Pool() as pool: pool.map(flip, copy)\nreturn copy"
    assert losers(mini.grade(submit(mini_python(body, top)))) == {"invert"}


def test_a_thread_that_the_script_leaves_running_is_not_there_for_the_calls(mini, submit):
    top = "import threading, time\nthreading.Thread(target=time.sleep, args=[99]).start()"
    assert_right(mini.grade(submit(mini_python("assert threading.active_count() == 1", top))))


def test_a_script_that_keeps_crashing_still_makes_what_the_functions_need(mini, submit):
    top = """
        import os
        TABLE = []
        def fill():
            TABLE.extend(range(256))
        def turn(table):
            table.reverse()
    """
    script = "model = os._exit(0)\n" * 20 + "fill()\nturn(TABLE)\n"
    assert_right(mini.grade(submit(mini_python("return np.array(TABLE)[image]", top) + script)))


@pytest.mark.parametrize(
    ("main", "helper", "statement"),
    [
        ("mini.py", "utils.py", "from .utils import TOP"),
        ("mini.py", "utils.py", "from . import utils; TOP = utils.TOP"),
        ("mini.py", "statistics.py", "from .statistics import TOP"),
        ("mini.py", "lib/utils.py", "from .lib.utils import *"),
        ("mini.py", "lib/utils.py", "from lib.utils import TOP"),
        ("mini.py", "utils.py", "import course.week1.utils; TOP = course.week1.utils.TOP"),
        ("work/mini.py", "work/utils.py", "from work import utils; TOP = utils.TOP"),
        ("work/mini.py", "common/utils.py", "from ..common.utils import TOP"),
        ("work/mini.py", "utils.py", "import sys; sys.path.append('..'); from utils import TOP"),
        ("mini.py", "utils.ipynb", "%run ./utils.ipynb"),
    ],
)
def test_a_helper_is_found_however_it_was_packaged(mini, submit, tmp_path, main, helper, statement):
    text = "import no_such_library\nTOP = 255\n"
    submit(notebook(text) if helper.endswith(".ipynb") else text, helper)
    submit(mini_python("return TOP - image", statement), main)
    assert_right(mini.grade(tmp_path / "submission"))


@pytest.mark.parametrize(
    "cells",
    [
        ("import asyncio\nimport math\nawait asyncio.sleep(0)", INVERT.replace("255", "math.floor(255)")),
        ("%%writefile utils.py\nTOP = 255", "import utils", INVERT.replace("255", "utils.TOP")),
        ("%%writefile top.txt\n25", INVERT.replace("255", "int(open('top.txt').read()) + 230")),
        (f"%%writefile answer.py\n{INVERT}", "import answer"),
        (f"#@title Answer\n%%capture\n%%time\n{INVERT}",),
        (f"%%memit\n{INVERT}",),
        (INVERT, "from numpy import invert"),
    ],
)
def test_a_notebook_s_ways(mini, submit, cells):
    assert_right(mini.grade(submit(notebook(REST, *cells), "work.ipynb")))


@pytest.mark.parametrize(
    "text",
    [
        f"get_ipython().run_cell_magic('time', '', {INVERT!r})\n",
        f"get_ipython().run_cell_magic(\n    u'capture',\n    u'out',\n    u{INVERT!r},\n)\n",
        "get_ipython().run_line_magic('time', 'TOP = 255')\n" + INVERT.replace("255", "TOP"),
        "get_ipython().run_cell_magic('writefile', 'utils.py', 'TOP = 255')\nfrom utils import TOP\n"
        + INVERT.replace("255", "TOP"),
        "# Commented out IPython magic to ensure Python compatibility.\n# %%time\n"
        + "".join(f"# {line}\n" for line in INVERT.split("\n")),
        f"# %%\n# %%writefile notes.md\nIt's prose.\n\n# %% tags=[]\n# %%time\n{INVERT}",
        f"%matplotlib inline\n!pip install it's\nfiles = !ls\n{INVERT}",
    ],
)
def test_a_script_that_came_from_a_notebook(mini, submit, text):
    assert_right(mini.grade(submit(f"{text}\n{REST}")))


@pytest.mark.parametrize("mark", ["# %%", "# In[ ]:"])
def test_a_broken_cell_of_a_script_costs_only_itself(mini, submit, mark):
    result = mini.grade(submit(f"{mark}\n{INVERT}x = (\n{mark}\n\n{REST}"))
    assert losers(result) == {"invert"}
    assert "line 4 is not valid Python" in criterion(result, "invert").message


def test_lines_after_an_exported_cell_keep_their_numbers(mini, submit):
    result = mini.grade(submit(f"get_ipython().run_cell_magic('time', '', {INVERT!r})\n1 / 0\n{REST}"))
    assert [(note.line, note.code) for note in result.notes] == [(2, "1 / 0")]


@pytest.mark.parametrize(
    ("top", "body", "library"),
    [
        ("import cv2", "out = image.copy(); cv2.normalize(image, out); return out", "cv2"),
        ("from matplotlib import cm", "return cm.gray(image)[..., 0] * 255", "matplotlib"),
        ("from torch import *", "return tensor(image)", "torch"),
        ("from numba import njit\n@njit\ndef top(): return 255", "return top() - image", "numba"),
    ],
)
def test_work_that_needs_a_missing_library_goes_to_review(mini, submit, top, body, library):
    if find_spec(library):
        pytest.skip(f"{library} is installed")
    result = mini.grade(submit(mini_python(body, top)))
    assert (result.score, criterion(result, "invert").status) == (6, "review")


def test_a_helper_that_was_not_handed_in_is_the_student_s_loss(mini, submit):
    result = mini.grade(submit(mini_python("return TOP - image", "from .utils import TOP")))
    assert criterion(result, "invert").status == "failed"
    assert "hand it in too" in criterion(result, "invert").message


NEWER = "print(t'{image}')"
needs_older_python = pytest.mark.skipif(sys.version_info >= (3, 14), reason="This Python can read it")


@needs_older_python
def test_newer_syntax_in_a_script_goes_to_review(mini, submit):
    result = mini.grade(submit(mini_python(NEWER)))
    assert {each.status for each in result.criteria} == {"review"}
    assert "Python 3.14" in criterion(result, "invert").message


@needs_older_python
def test_newer_syntax_in_a_notebook_or_a_helper_holds_up_only_what_needs_it(mini, submit):
    submit(f"def show(image): {NEWER}", "utils.py")
    script = submit(mini_python("show(image)", "from utils import show")).parent
    for result in (mini.grade(script), mini.grade(submit(notebook(mini_python(NEWER)), "work.ipynb"))):
        assert (result.score, criterion(result, "invert").status) == (6, "review")
        assert "Python 3.14" in criterion(result, "invert").message


@pytest.mark.parametrize("stub", ["", "def invert(image):\n    raise NotImplementedError"])
@pytest.mark.parametrize("cell", [("markdown", INVERT), ("raw", INVERT), f"%%script false\n{INVERT}"])
def test_an_answer_in_a_cell_that_does_not_run_is_named(mini, submit, stub, cell):
    result = mini.grade(submit(notebook(REST + stub, cell), "work.ipynb"))
    assert "Cell 2 of work.ipynb is not run" in criterion(result, "invert").message


CONFLICT = "<<<<<<< HEAD\nx = 1\n=======\nx = 2\n>>>>>>> main\n"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("mini.py", f"{REST}def invert(image):\n{CONFLICT}"),
        ("mini.ipynb", notebook(REST, CONFLICT + INVERT)),
        ("mini.ipynb", notebook(REST).replace("[", f"[\n{CONFLICT}", 1)),
    ],
    ids=["script", "cell", "json"],
)
def test_a_merge_conflict_is_named(mini, submit, name, text):
    assert "Git conflict marker" in criterion(mini.grade(submit(text, name)), "invert").message


SCRIPT = "import cv2\nimage = cv2.imread('a.png')\ninvert = 255 - image\nfor row in image: print(sum(row))\n"
STUBS = "".join(f"def {name}(a):\n    '''Do it.'''\n    pass\n" for name in ("invert", "halve", "total"))


@pytest.mark.parametrize(
    "files",
    [
        {"mini.py": SCRIPT},
        {"mini.py": f"{SCRIPT}print 'done'"},
        {"mini.py": SCRIPT + STUBS},
        {"mini.py": STUBS, "mine.py": SCRIPT},
        {"work.ipynb": notebook(SCRIPT, "x = (")},
    ],
    ids=["script", "Python 2", "in the starter", "beside the starter", "notebook"],
)
def test_work_under_no_agreed_name_is_for_a_person(mini, submit, files):
    paths = [submit(text, name) for name, text in files.items()]
    result = mini.grade(paths[0].parent)
    assert ({each.status for each in result.criteria}, result.score, len(result.notes)) == ({"review"}, 0, 1)


@pytest.mark.parametrize("text", ["", "# Sorry\nimport numpy\nprint('no time')", STUBS])
def test_no_work_is_not_for_a_person(mini, submit, text):
    assert {each.status for each in mini.grade(submit(text)).criteria} == {"failed"}


def test_functions_need_no_def(mini, submit):
    text = "invert = lambda a: 255 - a\nhalve = lambda a: a // 2\nfrom numpy import sum as total\n"
    assert_right(mini.grade(submit(text)))
