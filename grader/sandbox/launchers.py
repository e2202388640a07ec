"""Two ways to start a job: forked from a clean server (Linux), or as a new interpreter (anywhere)."""

import json
import os
import signal
import socket
import subprocess
import sys
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from grader.errors import InternalError
from grader.sandbox.job import Job, clean_environment
from grader.sandbox.reach import import_path

_ENTRY = Path(__file__).resolve().parents[1] / "runners" / "entry.py"
_START_SECONDS = 120


class Launcher(Protocol):
    @property
    def layers(self) -> tuple[str, ...]:
        """The confinement that every job gets."""

    def start(self, job: Job, streams: Sequence[int]) -> int:
        """Start a job on these three standard streams, and give its process id."""

    def end(self, pid: int) -> int:
        """Kill whatever is left of the job. Gives its exit status, or minus the signal that ended it."""

    def close(self) -> None: ...


def _interpreter(mode: str, *arguments: str, **streams: Any) -> "subprocess.Popen[bytes]":
    # -S, -s and -P keep start-up hooks, the user's packages and the script's folder off the path.
    command = [sys.executable, "-S", "-s", "-P", str(_ENTRY), json.dumps(import_path()), mode, *arguments]
    return subprocess.Popen(command, env=clean_environment(), cwd=os.sep, start_new_session=True, **streams)


class ForkLauncher:
    def __init__(self, folder: Path, without: Collection[str]) -> None:
        """Returns at once: the server warms up while the caller loads the rubric."""
        self._socket, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._socket.settimeout(_START_SECONDS)
        with theirs:
            self._server = _interpreter(
                "serve",
                str(folder),
                ",".join(without),
                stdin=theirs,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
            )

    @cached_property
    def layers(self) -> tuple[str, ...]:
        return tuple(self._ask(None))

    def start(self, job: Job, streams: Sequence[int]) -> int:
        _ = self.layers  # The server's first message comes before any reply.
        pid, problem = self._ask(job.encode(), streams)
        if problem:
            self.end(pid)
            raise InternalError(f"A confined process could not start: {problem}")
        return int(pid)

    def end(self, pid: int) -> int:
        return int(self._ask(str(pid)))

    def close(self) -> None:
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._socket.close()
        self._server.communicate()

    def _ask(self, request: str | None, streams: Sequence[int] = ()) -> Any:
        try:
            if request is not None:
                socket.send_fds(self._socket, [request.encode()], streams)
            return json.loads(self._socket.recv(1 << 16))
        except (OSError, ValueError) as error:
            self._server.kill()
            said = self._server.stderr.read().decode(errors="replace").strip() if self._server.stderr else ""
            raise InternalError(f"The fork server stopped: {said or error}") from error


class SpawnLauncher:
    def __init__(self, folder: Path, without: Collection[str]) -> None:
        self._folder, self._without = folder, without
        self._running: dict[int, subprocess.Popen[bytes]] = {}

    @cached_property
    def layers(self) -> tuple[str, ...]:
        (scratch := self._folder / "probe" / "scratch").mkdir(parents=True)
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        found, said = _interpreter("probe", str(scratch), ",".join(self._without), **pipes).communicate()
        if not found:
            raise InternalError(f"A worker could not start: {said.decode(errors='replace').strip()}")
        return tuple(json.loads(found))

    def start(self, job: Job, streams: Sequence[int]) -> int:
        description = Path(job.scratch).with_suffix(".job")
        description.write_text(job.encode(), encoding="utf-8")
        pipes = dict(zip(("stdin", "stdout", "stderr"), streams, strict=True))
        process = _interpreter("run", str(description), ",".join(self.layers), **pipes)
        self._running[process.pid] = process
        return process.pid

    def end(self, pid: int) -> int:
        process = self._running.pop(pid)
        if sys.platform == "win32":
            process.kill()
        else:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(pid, signal.SIGKILL)
        return process.wait()

    def close(self) -> None:
        for pid in list(self._running):
            self.end(pid)
