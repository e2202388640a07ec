import shutil
import signal
import subprocess
import sys
import time

import psutil
import pytest

from grader.errors import MachineError
from grader.runners.compiling.toolchain import COMPILE
from grader.sandbox.job import Job
from grader.sandbox.process import Stopped
from grader.sandbox.watching import usage, watch
from tests.support import ROOT, failure, losers, mini_python

HOARDS = {
    "open": "kept.append(file)",
    "mapped": """
        size, handle = ctypes.c_size_t(10 << 20), file.fileno()
        ctypes.CDLL(None).mmap(None, size, mmap.PROT_READ, mmap.MAP_SHARED, handle, ctypes.c_long(0))
        file.close()
    """,
}
# It is paused for longer than its wall limit.
PAUSED_GRADER = """
from grader.sandbox.watching import watch
from grader.sandbox.job import Job
from grader.sandbox.sandbox import Sandbox
watch._WALL_FACTOR, watch._WALL_SLACK = 0, 1.5
with Sandbox() as sandbox, sandbox.workspace([]) as workspace:
    job = Job(str(workspace.new_folder()), ("/bin/sleep", "2.3"))
    process = workspace.start(job, watch.Allowance(1, 1.5, 1 << 30))
    print(flush=True)
    raise SystemExit(process.finish(limit=0)[1])
"""


@pytest.mark.parametrize("how", HOARDS)
def test_files_without_names_count_toward_the_disk_limit(mini, submit, how):
    keep = "; ".join(line.strip() for line in HOARDS[how].strip().splitlines())
    body = f"""
        for _ in range(7):
            file = tempfile.TemporaryFile(buffering=0)
            file.write(bytes(10 << 20))
            {keep}
    """
    result = mini.grade(submit(mini_python(body, "import ctypes, mmap, tempfile\nkept = []")))
    assert (losers(result), failure(result, "invert").kind) == ({"invert"}, "disk")


def test_temporary_files_that_are_closed_cost_nothing(mini, submit):
    body = "with tempfile.TemporaryFile() as file:\n    file.write(bytes(10 << 20))"
    assert not losers(mini.grade(submit(mini_python(body, "import tempfile"))))


def test_a_paused_grader_costs_nothing():
    with subprocess.Popen([sys.executable, "-c", PAUSED_GRADER], cwd=ROOT, stdout=subprocess.PIPE) as grader:
        grader.stdout.readline()
        grader.send_signal(signal.SIGSTOP)
        time.sleep(2)
        grader.send_signal(signal.SIGCONT)
    assert grader.returncode == 0


def test_a_paused_job_costs_nothing(sandbox):
    with sandbox.workspace([]) as workspace:
        process = workspace.start(Job(str(workspace.new_folder()), (shutil.which("cat"),)), COMPILE)
        psutil.Process(process._pid).suspend()
        process.send(b"answer")
        assert process.finish(limit=10) == (b"answer", 0)


def test_a_job_cannot_hold_the_grader_up_by_pausing_itself(mini, submit):
    result = mini.grade(submit(mini_python("while True: os.kill(os.getpid(), 19)", "import os")))
    assert (losers(result), failure(result, "invert").kind) == ({"invert"}, "time")


@pytest.fixture
def always_running(monkeypatch):
    """As Windows says."""
    monkeypatch.setattr(psutil.Process, "status", lambda _: psutil.STATUS_RUNNING)
    usage.shows_sleep.cache_clear()
    yield
    usage.shows_sleep.cache_clear()


def sleep_in(workspace, seconds):
    job = Job(str(workspace.new_folder()), ("/bin/sleep", str(seconds)))
    return workspace.start(job, watch.Allowance(1, 0.3, 1 << 30)).finish(limit=0)


def test_sleep_is_noticed_where_every_process_is_called_running(sandbox, always_running):
    with sandbox.workspace([]) as workspace, pytest.raises(Stopped) as stop:
        sleep_in(workspace, 20)
    assert stop.value.excess == "waiting"


def test_a_job_that_never_gets_a_processor_is_the_machines(sandbox, always_running, monkeypatch):
    monkeypatch.setattr(watch, "shows_sleep", lambda: True)
    monkeypatch.setattr(watch, "_WALL_FACTOR", 0)
    monkeypatch.setattr(watch, "_WALL_SLACK", 0.5)
    with sandbox.workspace([]) as workspace, pytest.raises(MachineError, match="too busy"):
        sleep_in(workspace, 20)
