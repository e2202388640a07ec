"""Landlock: an allow-list of files, no TCP, and no signals to processes outside.

This uses the library's plain system calls: its builder resolves every path again, which costs each job 5 ms.
"""

import os
import stat
from contextlib import suppress
from functools import cache

from py_landlock import (
    AccessFs,
    LandlockError,
    PathBeneathAttr,
    RulesetAttr,
    RulesetFd,
    abi,
    add_rule,
    create_ruleset,
    get_abi_version,
    restrict_self,
)
from py_landlock.libc import get_syscall

from grader.sandbox.job import Job
from grader.sandbox.layers.privileges import forbid_new_privileges

_READ = int(AccessFs.READ_FILE | AccessFs.READ_DIR | AccessFs.EXECUTE)
_LIST = int(AccessFs.READ_DIR)
_CHANGE_FILE = int(AccessFs.READ_FILE | AccessFs.WRITE_FILE | AccessFs.TRUNCATE)
_CHANGE_FOLDER = (
    _CHANGE_FILE
    | _LIST
    | int(
        AccessFs.MAKE_REG
        | AccessFs.MAKE_DIR
        | AccessFs.MAKE_SYM
        | AccessFs.REMOVE_FILE
        | AccessFs.REMOVE_DIR
        | AccessFs.REFER
    )
)


def prepare() -> None:
    """Once, in the fork server. It makes no Landlock call, which a filter may punish."""
    get_syscall()
    for number in range(1, abi.MAX_KNOWN_ABI + 1):
        _everything_of(number)


@cache
def _everything_of(number: int) -> tuple[RulesetAttr, int]:
    """A ruleset that handles all that this version can, and the rights over files among that."""
    version = abi.ABIVersion(number)
    handled = int(abi.get_supported_fs(version))
    return RulesetAttr(handled, abi.get_supported_net(version), abi.get_supported_scope(version)), handled


def apply(job: Job) -> None:
    ruleset, own_access = ruleset_for(job)
    # A rule holds for one inode, and /proc makes a new one for a folder that nobody keeps open.
    os.set_inheritable(itself := os.open("/proc/self", os.O_PATH), True)
    add_rule(ruleset, PathBeneathAttr(own_access, itself))
    forbid_new_privileges()
    restrict_self(ruleset, None)
    os.close(ruleset)


def ruleset_for(job: Job) -> tuple[RulesetFd, int]:
    """With the access to /proc/self, whose rule only the job itself can add."""
    ruleset, handled = _best_ruleset()
    allowed = dict.fromkeys(job.listable, _LIST) | dict.fromkeys(job.readable, _READ)
    try:
        for path, access in (allowed | {os.devnull: _CHANGE_FILE, job.scratch: _CHANGE_FOLDER}).items():
            _allow(ruleset, path, handled & access)
    except BaseException:
        os.close(ruleset)
        raise
    return ruleset, handled & _READ


def _allow(ruleset: RulesetFd, path: str, access: int) -> None:
    try:
        place = os.open(path, os.O_PATH)
    except (FileNotFoundError, PermissionError):
        return  # Without a rule it stays out of reach.
    try:
        is_folder = stat.S_ISDIR(os.fstat(place).st_mode)
        add_rule(ruleset, PathBeneathAttr(access if is_folder else access & ~_LIST, place))
    finally:
        os.close(place)


def _best_ruleset() -> tuple[RulesetFd, int]:
    """With the rights over files that it handles. Some kernels refuse what their own version promises."""
    for number in range(min(get_abi_version(), abi.MAX_KNOWN_ABI), 0, -1):
        wanted, handled = _everything_of(number)
        with suppress(LandlockError, OSError):
            return create_ruleset(wanted), handled
    raise OSError("the kernel takes no Landlock ruleset")
