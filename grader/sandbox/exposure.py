"""Whether a sandbox is fit for other people's code. The layers' names are not taken on trust."""

import os
import shlex
import sys
from collections.abc import Collection, Iterable
from pathlib import Path

from grader.errors import MachineError
from grader.sandbox.job import MEGABYTE, Job
from grader.sandbox.layers.confine import FILE_LAYERS
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Sandbox
from grader.sandbox.watching.watch import Allowance

_TRIAL = Allowance(cpu_seconds=10.0, waiting_seconds=10.0, resident_bytes=512 * MEGABYTE)
# With the shell's own commands only, as a job may start no process.
_OPENS = 'true < "$path"'
_OPENS_OR_ENTERS = f'{_OPENS} || cd "$path"'


def missing_layers(layers: Collection[str]) -> list[str]:
    """What other people's code needs beyond these. Any layer that hides files counts as Landlock."""
    found = {"landlock": any(name in layers for name in FILE_LAYERS), "seccomp": "seccomp" in layers}
    return [name for name, is_there in found.items() if not is_there]


def confinement_problem(sandbox: Sandbox, secrets: Iterable[Path]) -> str:
    """Why a submission could reach `secrets` or the user's files, and the fix. Empty if it could not."""
    if missing := missing_layers(sandbox.layers):
        return (
            f"This machine lacks {' and '.join(missing)}, so a submission could read or harm other students' "
            f"files, the answers and your own files. {' '.join(map(fix_for, missing))}"
        )
    if exposed := _exposed(sandbox, [path.absolute() for path in secrets]):
        return (
            f"{exposed[0]}: a submission could read this. Submissions run as another user here, and only "
            f"file modes keep them out. Run: chmod go= {shlex.join(map(str, exposed))}"
        )
    return ""


def fix_for(layer: str) -> str:
    """One of `missing_layers`."""
    if sys.platform != "linux":
        return "Grade on Linux, in WSL 2 or in a virtual machine." if layer == "landlock" else ""
    if layer in os.environ.get("GRADER_WITHOUT", ""):
        return f"Take {layer} out of GRADER_WITHOUT."
    if layer == "seccomp":
        return "Install libseccomp (on Debian or Ubuntu: apt-get install libseccomp2)."
    if os.geteuid() == 0:
        return (
            "Grade on Linux 5.13 or later, or put Python, its packages and the temporary folder where every "
            f"user can reach them (this Python is {Path(sys.executable).resolve()})."
        )
    return "Grade on Linux 5.13 or later, or where user namespaces are allowed, or as root."


def _exposed(sandbox: Sandbox, secrets: list[Path]) -> list[Path]:
    """A confined process really tries each. One file that it must be able to read shows that it tried."""
    paths = list(dict.fromkeys((Path(os.__file__), *secrets)))
    # A folder's mode may let a user in without letting them list it.
    attempt = _OPENS_OR_ENTERS if "user" in sandbox.layers else _OPENS
    tried = paths if "user" in sandbox.layers else list(map(_a_file_of, paths))
    script = f"for path do if {attempt}; then printf y; else printf n; fi; done"
    with sandbox.workspace(secrets) as workspace:
        job = Job(str(workspace.new_folder()), ("/bin/sh", "-c", script, "sh", *map(str, tried)))
        try:
            answers = workspace.start(job, _TRIAL).finish(limit=len(paths))[0].decode()
        except Stopped:
            answers = ""
    if len(answers) != len(paths) or answers[0] != "y":
        raise MachineError(f"A confined process cannot read Python's own files, such as {os.__file__}.")
    return [path for path, answer in zip(paths[1:], answers[1:], strict=True) if answer == "y"]


def _a_file_of(path: Path) -> Path:
    """Landlock lets a job list every folder beneath the import path, and that shows it only names."""
    files = (Path(folder, name) for folder, _, names in os.walk(path) for name in names)
    plain = (each for each in files if each.is_file() and not each.is_symlink())
    return next(plain, path / "nothing") if path.is_dir() else path
