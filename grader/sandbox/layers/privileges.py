"""Giving up root's powers, and dying with the grader (Linux)."""

import ctypes
import os
import signal

_PR_SET_PDEATHSIG = 1
_PR_SET_NO_NEW_PRIVS = 38
_CAPABILITY_VERSION_3 = 0x20080522
libc = ctypes.CDLL(None, use_errno=True)
# Made here, and not again in each new process.
_capset, _control = libc.capset, libc.prctl
_HEADER, _NO_CAPABILITIES = (ctypes.c_uint32 * 2)(_CAPABILITY_VERSION_3, 0), (ctypes.c_uint32 * 6)()


def forbid_new_privileges() -> None:
    _prctl(_PR_SET_NO_NEW_PRIVS, 1)


def drop_capabilities() -> None:
    """For good: with no_new_privs set, not even root gets them back by running a program."""
    forbid_new_privileges()
    check(_capset(_HEADER, _NO_CAPABILITIES))


def die_with_parent() -> None:
    """A change of user undoes this, so it comes after."""
    _prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)


def _prctl(option: int, value: int) -> None:
    check(_control(option, *map(ctypes.c_ulong, (value, 0, 0, 0))))


def check(status: int) -> None:
    if status != 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
