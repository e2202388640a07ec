"""What the machine does wrong is never the student's `Stopped`, and leaves the sandbox fit for use."""

import errno
import os
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest

from grader.errors import MachineError
from grader.runners.compiling.toolchain import COMPILE
from grader.sandbox.job import MEGABYTE, WORKER_FAILED, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Sandbox
from tests.support import failure, losers, mini_python

CAT = (shutil.which("cat"),)
LARGE = bytes(range(256)) * 1024


@pytest.fixture(scope="module")
def forking():
    with Sandbox() as sandbox:
        yield sandbox


@pytest.fixture(scope="module")
def spawning():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRADER_WITHOUT", "fork")
        sandbox = Sandbox()
    with sandbox:
        yield sandbox


def start(workspace, command=CAT, allowance=COMPILE):
    return workspace.start(Job(str(workspace.new_folder({"given": b"."})), command), allowance)


def echo(sandbox, data=LARGE):
    with sandbox.workspace([]) as workspace:
        process = start(workspace)
        process.send(data)
        return bytes(process.receive(len(data))), process.finish(limit=0)[1]


def descriptors(process=None):
    return (process or psutil.Process()).num_fds()


def job_and_server(process):
    job = psutil.Process(process._pid)
    return job, job.parent()


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("pipe", errno.EMFILE),
        ("mkdir", errno.ENOSPC),
        ("write", errno.EINVAL),
        ("write", errno.EPIPE),
        ("read", errno.EIO),
        ("readv", errno.ENOMEM),
        ("scandir", errno.EMFILE),
    ],
)
def test_a_failed_call_is_the_machines_at_every_turn(forking, monkeypatch, name, code):
    echo(forking)
    before, real, failures = descriptors(), getattr(os, name), 0
    for turn in range(6):
        calls = iter(range(10**6))

        def failing(*arguments, calls=calls, turn=turn, **options):
            if next(calls) == turn:
                raise OSError(code, os.strerror(code))
            return real(*arguments, **options)

        with monkeypatch.context() as patch:
            patch.setattr(os, name, failing)
            try:
                assert echo(forking) == (LARGE, 0)
            except MachineError:
                failures += 1
        assert descriptors() == before
    assert failures
    assert echo(forking) == (LARGE, 0)


def test_a_workspace_is_removed_though_no_folder_can_be_moved(forking, monkeypatch):
    def no_room(*_):
        raise OSError(errno.ENOSPC, "")

    monkeypatch.setattr(os, "rename", no_room)
    with forking.workspace([]) as workspace:
        folder = workspace.new_folder({"inner/most/file": b"."})
    assert not folder.parent.exists()


def test_short_reads_and_writes_are_completed(forking, monkeypatch):
    read, readv, write = os.read, os.readv, os.write
    monkeypatch.setattr(os, "read", lambda stream, size: read(stream, min(size, 1000)))
    monkeypatch.setattr(os, "readv", lambda stream, buffers: readv(stream, [buffers[0][:777]]))
    monkeypatch.setattr(os, "write", lambda stream, data: write(stream, data[:999]))
    assert echo(forking) == (LARGE, 0)


def test_a_server_short_of_descriptors_refuses_the_job_and_lives_on(forking):
    with forking.workspace([]) as workspace:
        server = job_and_server(start(workspace))[1]
    before, limits = descriptors(server), server.rlimit(resource.RLIMIT_NOFILE)
    for spare in range(5):
        server.rlimit(resource.RLIMIT_NOFILE, (before + spare, limits[1]))
        with pytest.raises(MachineError, match="Too many open files"):
            echo(forking)
    server.rlimit(resource.RLIMIT_NOFILE, limits)
    assert (echo(forking), descriptors(server)) == ((LARGE, 0), before)


@pytest.mark.parametrize("victim", [0, 1], ids=["job", "server"])
def test_a_kill_from_outside_is_the_machines(forking, victim):
    echo(forking)
    before = descriptors()
    with forking.workspace([]) as workspace:
        process = start(workspace)
        job_and_server(process)[victim].kill()
        with pytest.raises(MachineError, match="killed from outside"):
            process.receive(1)
        assert start(workspace).finish(limit=0)[1] == 0
    assert descriptors() == before


def test_a_kill_is_the_students_if_the_job_was_over_its_memory(forking):
    with forking.workspace([]) as workspace:
        process = start(workspace, allowance=COMPILE._replace(resident_bytes=MEGABYTE))
        job_and_server(process)[0].kill()
        with pytest.raises(Stopped) as stop:
            process.receive(1)
    assert stop.value.excess == "memory"


def test_a_student_cannot_pass_their_own_kill_off_as_the_machines(confined, submit):
    result = confined.grade(submit(mini_python("os.kill(os.getpid(), 9)", "import os")))
    assert (losers(result), failure(result, "invert").kind) == ({"invert"}, "crash")


def test_a_worker_can_report_a_failed_pipe_but_a_programs_status_is_its_own(forking):
    command = ("/bin/sh", "-c", f"exit {WORKER_FAILED}")
    with forking.workspace([]) as workspace:
        with pytest.raises(MachineError, match="failed a worker"):
            start(workspace, command).receive(1)
        assert start(workspace, command).finish(limit=0)[1] == WORKER_FAILED


def test_a_signal_to_the_whole_service_is_no_crash(forking):
    with forking.workspace([]) as workspace:
        process = start(workspace)
        for each in job_and_server(process):
            each.send_signal(signal.SIGTERM)
        process.send(b"still here")
        assert process.finish(limit=20) == (b"still here", 0)


@pytest.mark.parametrize("kind", ["forking", "spawning"])
def test_a_job_that_cannot_be_confined_or_started_is_the_machines(request, kind):
    sandbox = request.getfixturevalue(kind)
    echo(sandbox, b".")
    before = descriptors()
    with sandbox.workspace([]) as workspace:
        with pytest.raises(MachineError, match="could not start: FileNotFoundError"):
            start(workspace, ("/usr/bin/no-such-program",))
        (scratch := workspace.new_folder()).rmdir()
        with pytest.raises(MachineError, match="could not start: FileNotFoundError"):
            workspace.start(Job(str(scratch), CAT), COMPILE)
    assert descriptors() == before


def test_without_exit_notices_a_program_still_keeps_its_status(forking, monkeypatch):
    monkeypatch.delattr(os, "pidfd_open")
    script = "exec >&- 2>&-; n=0; while [ $n -lt 20000 ]; do n=$((n + 1)); done; exit 7"
    with forking.workspace([]) as workspace:
        assert start(workspace, ("/bin/sh", "-c", script)).finish(limit=0)[1] == 7


def test_a_write_that_meets_a_full_disk_is_the_machines(tmp_path, monkeypatch):
    mount = ["mount", "-t", "tmpfs", "-o", "size=2m", "tmpfs", tmp_path]
    if sys.platform != "linux" or subprocess.run(mount, capture_output=True, check=False).returncode:
        pytest.skip("a small disk cannot be mounted here")
    try:
        monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
        with Sandbox() as sandbox:
            with sandbox.workspace([]) as workspace:
                process = start(workspace, ("/bin/sh", "-c", f"exec {CAT[0]} /dev/zero > out"))
                with pytest.raises(MachineError, match="No space left"):
                    process.finish(limit=0)
                with pytest.raises(MachineError, match="No space left"):
                    workspace.new_folder({"more": LARGE})
            assert echo(sandbox) == (LARGE, 0)
        assert not list(Path(tmp_path).iterdir())
    finally:
        subprocess.run(["umount", "--lazy", tmp_path], check=True)
