"""What this machine has to give: confinement, disk, memory and a cache."""

import os
import platform
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from grader.doctor.checks import Check, Subject
from grader.sandbox.exposure import confinement_problem
from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES
from grader.sandbox.sandbox import Sandbox, core_count
from grader.storage.cache import cache_folder
from grader.storage.files import require_room

_ROOMY_DISK = 1024 * MEGABYTE
LEAST_MEMORY = 700 * MEGABYTE
_CGROUPS = Path("/sys/fs/cgroup")


def system() -> Iterator[Check]:
    name = f"{platform.system()} {platform.release()} on {platform.machine()}"
    yield Check("ok", "system", f"{name}, Python {platform.python_version()}, cores: {core_count()}")


def layers(sandbox: Sandbox, subject: Subject | None) -> Iterator[Check]:
    in_force = ", ".join(sandbox.layers) or "none"
    if subject and subject.released_gold:
        yield Check("ok", "layers", f"{in_force}. Your own code needs none.")
        return
    answers = [subject.rubric.path, subject.rubric.reference_folder, *subject.secrets] if subject else []
    if problem := confinement_problem(sandbox, [*answers, *cache_folder().glob("gold/*")]):
        yield Check("FAULT", "layers", f"{in_force}\n{problem}")
    elif "user" in sandbox.layers and not subject:
        advice = "Only file modes hide files here. Close the course and the submissions with chmod go=."
        yield Check("warning", "layers", f"{in_force}\n{advice}")
    else:
        yield Check("ok", "layers", in_force)


def disk() -> Iterator[Check]:
    folder = Path(tempfile.gettempdir())
    require_room(folder, SCRATCH_BYTES)
    free = shutil.disk_usage(folder).free
    finding = f"{free // MEGABYTE:,} MB free in {folder}"
    if sys.platform == "linux" and os.statvfs(folder).f_flag & os.ST_NOEXEC:
        advice = "No program may be run from there, so only Python can be graded. Set TMPDIR to another disk."
        yield Check("warning", "disk", f"{finding}\n{advice}")
    elif free < _ROOMY_DISK:
        yield Check("warning", "disk", f"{finding}\nA class may need more. Make room, or set TMPDIR.")
    else:
        yield Check("ok", "disk", finding)


def memory() -> Iterator[Check]:
    import psutil

    whole = min(psutil.virtual_memory().total, container_memory() or sys.maxsize)
    finding = f"{whole // MEGABYTE:,} MB"
    if whole < LEAST_MEMORY:
        advice = f"The grader and one submission may need {LEAST_MEMORY // MEGABYTE} MB. Give it more."
        yield Check("warning", "memory", f"{finding}\n{advice}")
    else:
        yield Check("ok", "memory", finding)
    if sys.platform == "linux":
        import resource

        for limit, flag in ((resource.RLIMIT_AS, "-v"), (resource.RLIMIT_DATA, "-d")):
            if resource.getrlimit(limit)[0] != resource.RLIM_INFINITY:
                advice = f"AddressSanitizer cannot run under it. Lift it with: ulimit {flag} unlimited"
                yield Check("warning", "memory", f"`ulimit {flag}` is set. {advice}")


def container_memory() -> int | None:
    """The least limit, in bytes, of this process's control group and those around it, if one shows."""
    groups = [Path()]
    with suppress(OSError):
        lines = (line.split(":", 2) for line in Path("/proc/self/cgroup").read_text("utf-8").splitlines())
        groups += [Path(path.lstrip("/")) for _, kinds, path in lines if kinds in ("", "memory")]
    limits = []
    for group in {each for own in groups for each in (own, *own.parents)}:
        for path in (_CGROUPS / group / "memory.max", _CGROUPS / "memory" / group / "memory.limit_in_bytes"):
            with suppress(OSError, ValueError):
                limits.append(int(path.read_text("ascii")))
    return min((limit for limit in limits if limit < 1 << 40), default=None)


def cache() -> Iterator[Check]:
    folder = cache_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as file:
            file.write(b"0")
    except OSError as error:
        advice = "Grades are the same, but each run is slower. Set GRADER_CACHE to a folder of your own."
        yield Check("warning", "cache", f"{folder} cannot be written: {error.strerror}.\n{advice}")
    else:
        yield Check("ok", "cache", str(folder))
