"""What to run in the sandbox. The fork server imports this, so it uses the standard library only."""

import json
import os
import sys
from typing import NamedTuple

MEGABYTE = 1 << 20
SCRATCH_BYTES = 64 * MEGABYTE
SCRATCH_ENTRIES = 1000
LAYERS = ("landlock", "namespace", "user", "seccomp", "rlimits")
TRAMPOLINE_LAYERS = ("landlock", "seccomp", "rlimits")
CONFINED = "+"
"""All that a new process reports if it has started well."""
WORKER_FAILED = 0xE5
"""The exit status of a worker whose own reading or writing the machine has failed."""


class Job(NamedTuple):
    """A process with requests on standard input, replies on standard output, and prints on standard error."""

    scratch: str
    """Its working folder, and the only place where it may write."""
    command: tuple[str, ...] = ()
    """A program with its arguments. With none, the job is a Python worker."""
    readable: tuple[str, ...] = ()
    """Files and folders that it may read and execute."""
    listable: tuple[str, ...] = ()
    environment: tuple[tuple[str, str], ...] = ()
    data_bytes: int | None = None
    """A cap on its private memory. A sanitised program can have none, as it reserves terabytes."""
    toolchain: bool = False
    """It runs no student code, so it may start processes and make its output executable."""
    redirect: tuple[str, ...] = ()
    """Two files in `scratch`, which take the place of a program's standard input and output."""
    trampoline: str = ""
    """trampoline.c, compiled. Under `TRAMPOLINE_LAYERS`, it starts a program with a `redirect` sooner."""
    modules: tuple[str, ...] = ()
    """What a Python worker imports before it is confined. The fork server keeps them for later ones."""
    sees_packages: bool = True
    """Python's installed packages are readable. Each is a rule to set up, which a short run would notice."""

    def encode(self) -> str:
        return json.dumps(self._asdict())

    @classmethod
    def decode(cls, text: str | bytes) -> "Job":
        return cls(**json.loads(text))


def clean_environment() -> dict[str, str]:
    """Nothing of the caller's but what an interpreter, or Apple's compiler, may need in order to start."""
    needed = (
        "LD_LIBRARY_PATH",
        "PYTHONHOME",
        "SYSTEMROOT",
        "WINDIR",
        "SYSTEMDRIVE",
        "DEVELOPER_DIR",
        "SDKROOT",
    )
    return {
        **{name: os.environ[name] for name in needed if name in os.environ},
        "PATH": _windows_path() if sys.platform == "win32" else os.defpath,
        "LC_ALL": "C",
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
        "PYTHONBREAKPOINT": "0",
        "MPLBACKEND": "Agg",
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
        "MKL_NUM_THREADS": "1",
        "VECLIB_MAXIMUM_THREADS": "1",
        "MallocNanoZone": "0",  # Or on macOS every sanitised program prints a warning.
        # These pick a kernel that is right for the processor.
        **{
            name: value
            for name, value in os.environ.items()
            if name in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")
        },
    }


def _windows_path() -> str:
    """Where libraries are looked for. Conda keeps numpy's in a folder of its own."""
    return os.pathsep.join((rf"{sys.base_prefix}\Library\bin", os.path.expandvars(r"%SYSTEMROOT%\System32")))
