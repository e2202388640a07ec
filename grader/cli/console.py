"""Whether the terminal understands the codes for colour."""

import sys

_UNDERSTAND_CODES = 0x4


def shows_colour() -> bool:
    """The Command Prompt prints such codes as text unless it is asked not to, so this asks."""
    if not sys.stdout.isatty():
        return False
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode = ctypes.WinDLL("kernel32"), ctypes.c_uint32()
        console = ctypes.c_void_p(msvcrt.get_osfhandle(sys.stdout.fileno()))
        is_console = kernel.GetConsoleMode(console, ctypes.byref(mode))
        return bool(is_console and kernel.SetConsoleMode(console, mode.value | _UNDERSTAND_CODES))
    return True
