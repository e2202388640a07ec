"""A Windows job object: it caps a process's memory, refuses it children, and ends it with the grader."""

import ctypes
import sys
from ctypes import wintypes

assert sys.platform == "win32"

_ACTIVE_PROCESSES, _JOB_MEMORY, _NO_CRASH_DIALOG, _KILL_ON_CLOSE = 0x8, 0x200, 0x400, 0x2000
_PROCESS_LIST, _EXTENDED_LIMITS = 3, 9
_MORE_DATA = 234
_SET_QUOTA_AND_TERMINATE = 0x101
_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateJobObjectW.restype = _kernel.OpenProcess.restype = wintypes.HANDLE


class _BasicLimits(ctypes.Structure):
    _fields_ = (
        ("user_times", ctypes.c_int64 * 2),
        ("flags", wintypes.DWORD),
        ("working_set", ctypes.c_size_t * 2),
        ("active_processes", wintypes.DWORD),
        ("affinity", ctypes.c_size_t),
        ("scheduling", wintypes.DWORD * 2),
    )


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("basic", _BasicLimits),
        ("io_counters", ctypes.c_uint64 * 6),
        ("process_memory", ctypes.c_size_t),
        ("job_memory", ctypes.c_size_t),
        ("peaks", ctypes.c_size_t * 2),
    )


class _ProcessList(ctypes.Structure):
    _fields_ = (("assigned", wintypes.DWORD), ("listed", wintypes.DWORD), ("pids", ctypes.c_size_t * 128))


class JobObject:
    def __init__(self, pid: int, memory_bytes: int | None) -> None:
        limits = _Limits(job_memory=min(memory_bytes or 0, sys.maxsize))
        limits.basic.active_processes = 1
        limits.basic.flags = _ACTIVE_PROCESSES | _NO_CRASH_DIALOG | _KILL_ON_CLOSE
        limits.basic.flags |= _JOB_MEMORY if memory_bytes else 0
        self._handle = wintypes.HANDLE(_checked(_kernel.CreateJobObjectW(None, None)))
        try:
            given = ctypes.byref(limits), ctypes.sizeof(limits)
            _checked(_kernel.SetInformationJobObject(self._handle, _EXTENDED_LIMITS, *given))
            self._take_in(pid)
        except OSError:
            self.close()
            raise

    def members(self) -> list[int]:
        found = _ProcessList()
        room = ctypes.byref(found), ctypes.sizeof(found)
        if not _kernel.QueryInformationJobObject(self._handle, _PROCESS_LIST, *room, None):
            _checked(ctypes.get_last_error() == _MORE_DATA)
        return list(found.pids[: found.listed])

    def close(self) -> None:
        """Ends every process in it."""
        _kernel.TerminateJobObject(self._handle, 1)
        _kernel.CloseHandle(self._handle)

    def _take_in(self, pid: int) -> None:
        process = wintypes.HANDLE(_checked(_kernel.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, pid)))
        try:
            _checked(_kernel.AssignProcessToJobObject(self._handle, process))
        finally:
            _kernel.CloseHandle(process)


def _checked(result: int | None) -> int:
    if not result:
        raise ctypes.WinError(ctypes.get_last_error())
    return result
