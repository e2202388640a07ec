"""Starts a program through trampoline.c, with no copy of the fork server.

Copying an interpreter takes as long as a short program runs, and a program is started once for each case.
"""

import os
import signal
from collections.abc import Sequence
from functools import lru_cache

from grader.sandbox.job import Job
from grader.sandbox.layers import landlock, rlimits, seccomp
from grader.sandbox.layers.confine import variables_of

_ENVIRONMENT = dict(os.environ)


def spawn(job: Job, streams: Sequence[int], report: int) -> int:
    """Gives the id of a process that reports as a forked one does. The job must have a `redirect`."""
    ruleset, own_access = landlock.ruleset_for(job)
    try:
        for descriptor in (*streams, ruleset, report):
            os.set_inheritable(descriptor, descriptor not in streams)
        code, limits = _filter_and_limits(Job("", ("",), data_bytes=job.data_bytes, toolchain=job.toolchain))
        numbers = map(str, (report, ruleset, own_access, seccomp.OWN_ID))
        return os.posix_spawn(
            job.trampoline,
            [job.trampoline, *numbers, code, limits, job.scratch, *job.redirect, *job.command],
            _ENVIRONMENT | variables_of(job),
            file_actions=[(os.POSIX_SPAWN_DUP2, stream, number) for number, stream in enumerate(streams)],
            setsigdef=(signal.SIGPIPE, signal.SIGXFSZ),
        )
    finally:
        os.close(ruleset)


@lru_cache(maxsize=16)
def _filter_and_limits(job: Job) -> tuple[str, str]:
    limits = " ".join(f"{resource} {most}" for resource, most in rlimits.limits_for(job).items())
    return seccomp.filter_for(job, seccomp.OWN_ID).hex(), limits
