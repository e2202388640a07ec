"""Runs a command, and takes its time or its memory."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of all its processes together, in a run that is watched."""
    printed: str
    hung: bool


def run(
    command: list[str | Path],
    folder: Path,
    variables: Mapping[str, str] = {},
    *,
    patience: float = 3600,
    looks_every: float | None = None,
) -> Run:
    """Looking at memory takes time, so a timed run looks seldom or never."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    with tempfile.TemporaryFile("w+", errors="replace") as output:
        started = time.perf_counter()
        streams = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output}
        process = subprocess.Popen(
            command, cwd=folder, env=environment | dict(variables), start_new_session=True, **streams
        )
        alarm = threading.Timer(patience, os.killpg, (process.pid, signal.SIGKILL))
        alarm.start()
        peak = 0.0 if looks_every is None else _peak_megabytes(process, looks_every)
        process.wait()
        seconds = time.perf_counter() - started
        alarm.cancel()
        output.seek(0)
        return Run(seconds, peak, output.read(), seconds >= patience)


def on_one_core(command: list[str | Path]) -> list[str | Path]:
    return ["taskset", "-c", str(min(os.sched_getaffinity(0))), *command]


def _peak_megabytes(process: subprocess.Popen, interval: float) -> float:
    """Shared pages count once."""
    peak = 0
    while process.poll() is None:
        with suppress(psutil.Error):
            leader = psutil.Process(process.pid)
            family = (leader, *leader.children(recursive=True))
            peak = max(peak, sum(each.memory_full_info().pss for each in family))
        with suppress(subprocess.TimeoutExpired):
            process.wait(interval)
    return peak / 1e6
