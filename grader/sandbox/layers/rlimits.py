"""Resource limits. They are backstops: the grader also watches each call's time, memory and files."""

import resource
import sys

from grader.sandbox.job import MEGABYTE, SCRATCH_BYTES, Job

_CPU_SECONDS = 4 * 3600
_OPEN_FILES = 64
# Room for a picture-sized array on a C function's stack.
_PROGRAM_STACK_BYTES = 128 * MEGABYTE


def apply(job: Job) -> None:
    for limit, most in limits_for(job).items():
        try:
            resource.setrlimit(limit, (most, most))
        except (ValueError, OSError):
            if limit not in (resource.RLIMIT_STACK, resource.RLIMIT_DATA):  # A system may refuse these.
                raise


def limits_for(job: Job) -> dict[int, int]:
    """None is above this process's own."""
    limits = {
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_CPU: _CPU_SECONDS,
        resource.RLIMIT_FSIZE: SCRATCH_BYTES,
        resource.RLIMIT_NOFILE: 1024 if job.toolchain else _OPEN_FILES,
    }
    if job.command:
        limits[resource.RLIMIT_STACK] = _PROGRAM_STACK_BYTES
    # macOS holds all the address space against this limit, and any process there has gigabytes.
    if job.data_bytes is not None and sys.platform != "darwin":
        limits[resource.RLIMIT_DATA] = job.data_bytes
    return {limit: _within_own(limit, most) for limit, most in limits.items()}


def _within_own(limit: int, most: int) -> int:
    hard = resource.getrlimit(limit)[1]
    return most if hard == resource.RLIM_INFINITY else min(most, hard)
