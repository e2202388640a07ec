"""Other machines, on this one. Each is the start of a command line."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from tests.support import ROOT


def unavailable(reason):
    """Skips the test. In CI, which has installed everything, fails it."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def needs(*tools):
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        unavailable(f"not installed: {', '.join(missing)}")


def kernel(traits):
    """See kernel.py for the traits."""
    return (sys.executable, str(Path(__file__).with_name("kernel.py")), traits)


def gvisor(*, writes=False):
    """Unless it `writes`, what the command changes is lost when it ends."""
    needs("runsc")
    needs_root()
    command = ("runsc", "--network=none", "--ignore-cgroups", "do", f"--force-overlay={not writes}".lower())
    _skip_unless_it_works(*command, "true")
    return command


def needs_root():
    if os.geteuid() != 0:
        pytest.skip("only root can do this")


def needs_user_namespaces():
    _skip_unless_it_works("unshare", "--map-root-user", "--mount", "true")


def _skip_unless_it_works(*command):
    """In CI too: no package gives a container the privileges that it was denied."""
    if (done := run(command)).returncode:
        pytest.skip(f"{command[0]} is not allowed here: {done.stderr.strip()}")


@contextmanager
def memory_cap(megabytes):
    """A control group inside our own, past whose limit the kernel kills. Empty if none can be made."""
    entries = (line.split(":", 2) for line in Path("/proc/self/cgroup").read_text().splitlines())
    own = {kinds: path for _, kinds, path in entries}
    kind, limit = ("memory", "memory.limit_in_bytes") if "memory" in own else ("", "memory.max")
    group = Path(f"/sys/fs/cgroup/{kind}{own.get(kind, '')}", f"grader-test-{os.urandom(4).hex()}")
    try:
        try:
            group.mkdir()
            (group / limit).write_text(str(megabytes << 20))
            command = ("sh", "-c", 'echo $$ > "$0" && exec "$@"', group / "cgroup.procs")
        except OSError:
            command = ()
        yield command
    finally:
        with suppress(OSError):
            group.rmdir()


def run(command, *, cwd=ROOT, **environment):
    return subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=os.environ | {name: str(value) for name, value in environment.items()},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=1200,
    )


def grade_on(machine, rubric, submission, **environment):
    """What `grader grade` stores. It is passed out through a pipe, as the machine may keep no file."""
    script = 'out=$(mktemp -d); "$@" -o "$out" >&2 && cat "$out/result.json"; rm -r "$out"'
    grader = (sys.executable, "-m", "grader", "grade", rubric, submission)
    done = run((*machine, "sh", "-c", script, "sh", *grader), **environment)
    assert done.stdout, done.stderr
    return json.loads(done.stdout)


def doctor_on(machine, **environment):
    """It grades right and wrong work in every language. Gives what it printed."""
    done = run((*machine, sys.executable, "-m", "grader", "doctor"), **environment)
    for language in ("python", "c", "cpp", "cuda"):
        assert re.search(rf"(?m)^ok +{language} .* full marks", done.stdout), done.stdout + done.stderr
    assert done.stdout.count("a crash has its line") == 3, done.stdout
    return done.stdout


def scores_in(output):
    """Of a class."""
    return [json.loads(path.read_text())["score"] for path in sorted(output.rglob("result.json"))]
