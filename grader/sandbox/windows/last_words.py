"""Windows cannot send SIGABRT, so a thread of the worker waits for an event, then tells the running lines."""

import _thread
import ctypes
import os
import sys
from ctypes import wintypes

assert sys.platform == "win32"

_FOREVER = wintypes.DWORD(0xFFFFFFFF)
_DEEPEST = 100
_kernel = ctypes.WinDLL("kernel32")
_kernel.CreateEventW.restype = wintypes.HANDLE


def listen() -> None:
    """In the worker. `threading` does not list this thread, so no student's code waits for it."""
    _thread.start_new_thread(_answer, (_event(os.getpid()), _thread.get_ident()))


def ask(pid: int) -> None:
    _kernel.SetEvent(event := _event(pid))
    _kernel.CloseHandle(event)


def _event(pid: int) -> wintypes.HANDLE:
    return wintypes.HANDLE(_kernel.CreateEventW(None, True, False, f"grader-last-words-{pid}"))


def _answer(event: wintypes.HANDLE, main_thread: int) -> None:
    if _kernel.WaitForSingleObject(event, _FOREVER) != 0:
        return
    frame, lines = sys._current_frames().get(main_thread), ["Fatal Python error: Aborted"]
    while frame and len(lines) <= _DEEPEST:  # In the fault handler's words.
        lines.append(f'  File "{frame.f_code.co_filename}", line {frame.f_lineno} in {frame.f_code.co_name}')
        frame = frame.f_back
    os.write(2, "\n".join(lines).encode("ascii", "backslashreplace"))
    os._exit(3)
