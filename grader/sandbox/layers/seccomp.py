"""seccomp: an allow-list of system calls. It closes what Landlock leaves open.

That is sockets, new processes, signals, leaving the process group, and a file's mode, owner and times.
"""

import ctypes
import errno
import io
import os
import signal
import struct
from functools import cache

import pyseccomp
from pyseccomp import ALLOW, EQ, ERRNO, MASKED_EQ, TRAP, Arg, SyscallFilter

from grader.sandbox.job import Job
from grader.sandbox.layers.privileges import check, forbid_new_privileges, libc

_ALLOWED = """
    read write readv writev pread64 pwrite64 lseek sendfile creat close close_range dup dup2 dup3
    pipe pipe2 stat fstat lstat newfstatat statx statfs fstatfs access faccessat faccessat2
    readlink readlinkat getdents getdents64 getcwd chdir fchdir mkdir mkdirat rmdir unlink unlinkat rename
    renameat renameat2 ftruncate fsync fdatasync flock fadvise64 umask
    brk mmap munmap mremap mprotect madvise msync mincore membarrier get_mempolicy
    futex set_robust_list set_tid_address rseq arch_prctl sched_yield sched_getaffinity getcpu
    rt_sigaction rt_sigprocmask rt_sigreturn rt_sigsuspend rt_sigtimedwait sigaltstack restart_syscall
    alarm pause setitimer getitimer nanosleep clock_nanosleep clock_gettime clock_getres
    gettimeofday time times poll ppoll select pselect6 epoll_create1 epoll_ctl epoll_wait epoll_pwait
    eventfd2 getpid gettid getppid getpgrp getuid geteuid getgid getegid getgroups getresuid getresgid
    getrandom getrusage getrlimit setrlimit sysinfo uname execve wait4 waitid exit exit_group
""".split()  # noqa: SIM905
_TOOLCHAIN_ONLY = ("clone", "fork", "vfork", "chmod", "fchmod", "fchmodat")
_REFUSED = ("socket", "socketpair", "setsid", "setpgid")

_CLONE_THREAD = 0x10000
# Not F_SETOWN, F_SETLEASE or F_NOTIFY, which have signals sent or hold other processes up.
_FCNTL_COMMANDS = (0, 1, 2, 3, 4, 1030)
# TCGETS, TIOCGWINSZ, FIONREAD, FIONBIO, FIONCLEX, FIOCLEX.
_IOCTL_REQUESTS = (0x5401, 0x5413, 0x541B, 0x5421, 0x5450, 0x5451)
_SIGNAL_ARGUMENT = {"kill": 1, "tgkill": 2}
_SIGNAL_BITS = 6
_FLAGS_ARGUMENT = {"open": 1, "openat": 2}
# Stands for the id in a filter that is compiled once. No process has it, and no instruction holds its bytes.
OWN_ID = 0x7A5B3C1D
_ID, _INSTRUCTION, _RETURN = struct.Struct("I"), struct.Struct("HBBI"), 0x06
_PR_SET_SECCOMP, _FILTER_MODE = 22, ctypes.c_ulong(2)


class _Program(ctypes.Structure):
    _fields_ = (("length", ctypes.c_ushort), ("instructions", ctypes.c_char_p))


def _rules(toolchain: bool) -> SyscallFilter:
    # ENOSYS by default, because the C library then falls back to an older call that is on the list.
    rules = SyscallFilter(ERRNO(errno.ENOSYS))
    for name in _ALLOWED:
        rules.add_rule(ALLOW, name)
    for name in _REFUSED:
        rules.add_rule(ERRNO(errno.EPERM), name)
    _allow_opening(rules)
    _allow_signalling_itself(rules)
    for command in _FCNTL_COMMANDS:
        rules.add_rule(ALLOW, "fcntl", Arg(1, EQ, command))
    for request in _IOCTL_REQUESTS:
        rules.add_rule(ALLOW, "ioctl", Arg(1, EQ, request))
    rules.add_rule(ALLOW, "prlimit64", Arg(0, EQ, 0))
    if toolchain:
        for name in _TOOLCHAIN_ONLY:
            rules.add_rule(ALLOW, name)
    else:
        rules.add_rule(ALLOW, "clone", Arg(0, MASKED_EQ, _CLONE_THREAD, _CLONE_THREAD))
        rules.add_rule(ERRNO(errno.EPERM), "clone", Arg(0, MASKED_EQ, _CLONE_THREAD, 0))
        rules.add_rule(ERRNO(errno.EPERM), "vfork")
    # An error is the one refusal that every kernel has: gVisor and old ones cannot kill a whole process.
    rules.set_attr(pyseccomp.Attr.ACT_BADARCH, ERRNO(errno.ENOSYS))
    return rules


def _allow_opening(rules: SyscallFilter) -> None:
    """O_TRUNC empties a file in any mode, but before its ABI 3, Landlock asks only what the mode needs.

    `truncate` and `openat2` are off the list for the same reason.
    """
    for name, place in _FLAGS_ARGUMENT.items():
        for mode in range(os.O_ACCMODE + 1):
            writes = mode in (os.O_WRONLY, os.O_RDWR)
            for truncate, action in ((0, ALLOW), (os.O_TRUNC, ALLOW if writes else ERRNO(errno.EACCES))):
                rules.add_rule(
                    action, name, Arg(place, MASKED_EQ, os.O_TRUNC | os.O_ACCMODE, truncate | mode)
                )


def _allow_signalling_itself(rules: SyscallFilter) -> None:
    itself = Arg(0, EQ, OWN_ID)
    for name, place in _SIGNAL_ARGUMENT.items():
        # SIGKILL would pass for the machine's doing. Any other signal has a lowest bit in which it differs.
        for bit in (1 << each for each in range(_SIGNAL_BITS)):
            low = 2 * bit - 1
            rules.add_rule(ALLOW, name, itself, Arg(place, MASKED_EQ, low, signal.SIGKILL & low ^ bit))
        rules.add_rule(TRAP, name, itself, Arg(place, MASKED_EQ, low, signal.SIGKILL))


@cache
def _compiled(toolchain: bool) -> tuple[bytes, ...]:
    """The filter's instructions, cut at each place where a process's own id belongs."""
    reading, writing = os.pipe()  # A filter is smaller than any pipe.
    with io.FileIO(reading) as exported:
        with io.FileIO(writing, "w") as file:
            _rules(toolchain).export_bpf(file)
        code = exported.readall()
    # Every filter ends with a verdict, so this tells one that was cut short.
    if (
        not code
        or len(code) % _INSTRUCTION.size
        or _INSTRUCTION.unpack(code[-_INSTRUCTION.size :])[0] != _RETURN
    ):
        raise OSError(errno.EIO, "the filter was not exported whole")
    return tuple(code.split(_ID.pack(OWN_ID)))


def prepare() -> None:
    """Do in the fork server what every job would otherwise repeat."""
    for toolchain in (False, True):
        _compiled(toolchain)


def filter_for(job: Job, pid: int) -> bytes:
    return _ID.pack(pid).join(_compiled(job.toolchain))


def apply(job: Job) -> None:
    code = filter_for(job, os.getpid())
    forbid_new_privileges()
    program = _Program(len(code) // _INSTRUCTION.size, code)
    check(libc.prctl(_PR_SET_SECCOMP, _FILTER_MODE, ctypes.byref(program)))
