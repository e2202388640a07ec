"""How much CPU time another process has used."""

import sys
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import psutil


def cpu_seconds(process: "psutil.Process") -> float:
    """With that of the children which it has waited for. Raises psutil.Error."""
    if _is_wine():  # It answers with the caller's own times. Those of threads are right.
        return sum(each.user_time + each.system_time for each in process.threads())
    return float(sum(process.cpu_times()[:4]))


@cache
def _is_wine() -> bool:
    if sys.platform == "win32":
        import ctypes

        return hasattr(ctypes.windll.ntdll, "wine_get_version")
    return False
