"""Runs at each start of Windows Python in the tests, to make up for what Wine 8 lacks."""

import _winapi
from contextlib import suppress

vars(_winapi).pop("CopyFile2", None)


def _cpu_times(process):
    """Asked for another process's times, Wine gives the caller's own. Those of threads are right."""
    threads = process.threads()
    return sum(each.user_time for each in threads), sum(each.system_time for each in threads), 0.0, 0.0


with suppress(ImportError):
    from psutil import _pswindows

    _pswindows.Process.cpu_times = _cpu_times
