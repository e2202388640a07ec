"""Resource limits. They are backstops: the grader also watches each call's time, memory and files."""

import resource
import sys
from contextlib import suppress

from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES, Job

_CPU_SECONDS = 4 * 3600
_OPEN_FILES = 64
# Room for a picture-sized array on a C function's stack.
_PROGRAM_STACK_BYTES = 128 * MEGABYTE


def apply(job: Job) -> None:
    _cap(resource.RLIMIT_CORE, 0)
    _cap(resource.RLIMIT_CPU, _CPU_SECONDS)
    _cap(resource.RLIMIT_FSIZE, SCRATCH_BYTES)
    _cap(resource.RLIMIT_NOFILE, 1024 if job.toolchain else _OPEN_FILES)
    if job.command:
        with suppress(ValueError, OSError):  # macOS may refuse it.
            _cap(resource.RLIMIT_STACK, _PROGRAM_STACK_BYTES)
    # macOS holds all the address space against this limit, and any process there has gigabytes.
    if job.data_bytes is not None and sys.platform != "darwin":
        with suppress(ValueError, OSError):
            _cap(resource.RLIMIT_DATA, job.data_bytes)


def _cap(limit: int, value: int) -> None:
    hard = resource.getrlimit(limit)[1]
    value = value if hard == resource.RLIM_INFINITY else min(value, hard)
    resource.setrlimit(limit, (value, value))
