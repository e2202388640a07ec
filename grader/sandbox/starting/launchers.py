"""Two ways to start a job: forked from a clean server (Linux), or as a new interpreter (anywhere)."""

import json
import os
import socket
import subprocess
import sys
from collections.abc import Collection, Sequence
from contextlib import ExitStack, suppress
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from grader.errors import MachineError, NoWorkerError
from grader.sandbox.ending import KILLED, Ending, end_group
from grader.sandbox.job import CONFINED, Job, clean_environment
from grader.sandbox.machine import machine_must
from grader.sandbox.starting.reach import import_path
from grader.sandbox.watching.usage import family_of

if sys.platform == "win32":
    from grader.sandbox.windows.job_object import JobObject

_ENTRY = Path(__file__).resolve().parents[2] / "runners" / "entry.py"
_START_SECONDS = 120


class Launcher(Protocol):
    """What fails raises MachineError, and may be tried again."""

    @property
    def layers(self) -> tuple[str, ...]:
        """The confinement that every job gets."""

    def expect(self, modules: Sequence[str]) -> None:
        """Jobs will need these. It returns at once, and never fails."""

    def start(self, job: Job, streams: Sequence[int]) -> int:
        """Start a job on these three standard streams, and give its process id."""

    def family(self, pid: int) -> list[int]:
        """The job's process, and those that it has started."""

    def end(self, pid: int) -> Ending:
        """Kill whatever is left of the job. This never fails."""

    def close(self) -> None: ...


def _interpreter(mode: str, *arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    python = sys.executable
    if sys.platform == "win32":
        # A venv's python.exe only starts the real one, which would then be out of the limits' sight.
        python = getattr(sys, "_base_executable", python)
        options["creationflags"] = subprocess.DETACHED_PROCESS  # Out of Ctrl-C's reach, as in a new session.
    # -S, -s and -P keep start-up hooks, the user's packages and the script's folder off the path.
    command = [python, "-S", "-s", "-P", str(_ENTRY), json.dumps(import_path()), mode, *arguments]
    return subprocess.Popen(command, env=clean_environment(), cwd=os.sep, start_new_session=True, **options)


def _could_not_start(report: str) -> NoWorkerError:
    cause = report.removeprefix(CONFINED).strip().rpartition("\n")[2] or "it ended while it was being set up"
    return NoWorkerError(f"A confined process could not start: {cause}")


class _Server:
    """One life of the fork server. Its jobs die with it."""

    def __init__(self, folder: Path, without: Collection[str]) -> None:
        self.jobs: set[int] = set()
        self._socket, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._socket.settimeout(_START_SECONDS)
        streams = {"stdin": theirs, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
        with theirs, ExitStack() as undo:
            undo.enter_context(self._socket)
            self._process = _interpreter("serve", str(folder), ",".join(without), **streams)
            undo.pop_all()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    @cached_property
    def layers(self) -> tuple[str, ...]:
        """Its first message, which comes before any reply."""
        return tuple(self.ask(None))

    def tell(self, request: str) -> None:
        with suppress(OSError):  # The next question will show what is wrong.
            self._socket.send(request.encode())

    def ask(self, request: str | None, streams: Sequence[int] = ()) -> Any:
        try:
            if request is not None:
                socket.send_fds(self._socket, [request.encode()], streams)
            return json.loads(self._socket.recv(1 << 16))
        except BaseException as error:
            said = self.kill()  # A late reply would be taken for the answer to the next request.
            if not isinstance(error, OSError | ValueError):
                raise
            cause = said or (error if isinstance(error, OSError) else "it was killed")
            raise NoWorkerError(f"The fork server stopped: {cause}") from error

    def kill(self) -> str:
        self._process.kill()
        return self.close()

    def close(self) -> str:
        """Gives the last line that it printed."""
        with self._socket, suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        with self._process, suppress(OSError, ValueError):
            return self._process.communicate()[1].decode(errors="replace").strip().rpartition("\n")[2]
        return ""


class ForkLauncher:
    def __init__(self, folder: Path, without: Collection[str]) -> None:
        """Returns at once: the server warms up while the caller loads the rubric."""
        self._folder, self._without = folder, without
        self._server: _Server | None = None
        with suppress(MachineError):  # The first job tries again.
            self._living_server()

    @cached_property
    def layers(self) -> tuple[str, ...]:
        return self._living_server().layers

    def expect(self, modules: Sequence[str]) -> None:
        if self._server:
            self._server.tell(json.dumps(modules))

    def start(self, job: Job, streams: Sequence[int]) -> int:
        layers, server = self.layers, self._living_server()
        if server.layers != layers:
            server.kill()
            raise _could_not_start(f"the fork server no longer has these layers: {', '.join(layers)}")
        pid, report = server.ask(job.encode(), streams)
        server.jobs |= {pid} - {0}
        if report != CONFINED:
            self.end(pid)
            raise _could_not_start(report)
        return int(pid)

    def family(self, pid: int) -> list[int]:
        return family_of(pid)

    def end(self, pid: int) -> Ending:
        if self._server and pid in self._server.jobs:
            self._server.jobs.remove(pid)
            with suppress(MachineError):
                return Ending(*self._server.ask(str(pid)))
        return Ending(KILLED)

    def close(self) -> None:
        if self._server:
            self._server.close()

    def _living_server(self) -> _Server:
        if self._server is None or not self._server.is_alive:
            self.close()
            with machine_must("start a process"):
                self._server = _Server(self._folder, self._without)
        return self._server


class SpawnLauncher:
    def __init__(self, folder: Path, without: Collection[str]) -> None:
        self._folder, self._without = folder, without
        self._running: dict[int, subprocess.Popen[bytes]] = {}
        if sys.platform == "win32":
            self._job_objects: dict[int, JobObject] = {}

    @cached_property
    def layers(self) -> tuple[str, ...]:
        if sys.platform == "win32":
            return ("job object",)  # The grader applies it, and no job starts without.
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        with machine_must("start a process"):
            (scratch := self._folder / "probe" / "scratch").mkdir(parents=True, exist_ok=True)
            with _interpreter("probe", str(scratch), ",".join(self._without), **streams) as probe:
                found, said = probe.communicate()
        if probe.returncode or not found:
            raise _could_not_start(said.decode(errors="replace"))
        return tuple(json.loads(found))

    def expect(self, modules: Sequence[str]) -> None:
        """Each job imports its own."""

    def start(self, job: Job, streams: Sequence[int]) -> int:
        layers = "" if sys.platform == "win32" else ",".join(self.layers)
        description = Path(job.scratch).with_suffix(".job")
        with machine_must("start a process"), ExitStack() as undo:
            description.write_text(job.encode(), encoding="utf-8")
            reading, writing = os.pipe()
            with os.fdopen(reading, errors="replace") as report:
                with os.fdopen(writing, "wb"):
                    number, options = _handing_down(writing)
                    options |= zip(("stdin", "stdout", "stderr"), streams, strict=True)
                    process = _interpreter("run", str(description), layers, str(number), **options)
                self._running[process.pid] = process
                undo.callback(self.end, process.pid)
                if (said := report.read()) != CONFINED:
                    raise _could_not_start(said)
            if sys.platform == "win32":
                # In time: a Python worker runs nothing of the student's until it is asked to.
                self._job_objects[process.pid] = JobObject(process.pid, job.data_bytes)
            undo.pop_all()
        return process.pid

    def family(self, pid: int) -> list[int]:
        if sys.platform == "win32":
            return self._job_objects[pid].members()
        return family_of(pid)

    def end(self, pid: int) -> Ending:
        process = self._running.pop(pid)
        if sys.platform == "win32":
            if job_object := self._job_objects.pop(pid, None):
                job_object.close()
            with suppress(OSError):  # It may be ending already.
                process.kill()
            return Ending(process.wait())
        ending = end_group(pid)
        process.returncode = ending.status
        return ending

    def close(self) -> None:
        for pid in list(self._running):
            self.end(pid)


def _handing_down(descriptor: int) -> tuple[int, dict[str, Any]]:
    """The number by which a new interpreter will know it, and the options of Popen that pass it on."""
    if sys.platform == "win32":
        import msvcrt

        os.set_handle_inheritable(handle := msvcrt.get_osfhandle(descriptor), True)
        return handle, {"startupinfo": subprocess.STARTUPINFO(lpAttributeList={"handle_list": [handle]})}
    return descriptor, {"pass_fds": (descriptor,)}
