# Written by `grader release`. It is not graded.
# It has no #! line, because on Windows `py` may follow one to the Microsoft Store.
"""Checks your work: `python3 check.py`, or on Windows `py check.py`.

The first run installs the grader into .venv.
"""

import sys

if __name__ == "__main__" and not getattr(sys.flags, "safe_path", sys.flags.isolated):
    del sys.path[0]  # A file of yours named like a library, such as random.py, must not stand in for it.

import hashlib
import os
import signal
import subprocess
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / "Scripts" / "python.exe" if os.name == "nt" else VENV / "bin" / "python")
STAMP = VENV / "grader-installed"
NEW_ENOUGH = "import sys; sys.exit(sys.version_info < (3, 11))"


def main() -> None:
    wheels = sorted((ROOT / ".grader").glob("*.whl"))
    if not wheels:
        stop("The grader is missing from the folder .grader. Put it back with `git restore .grader`.")
    wanted = hashlib.sha256(wheels[-1].read_bytes() + os.fsencode(str(ROOT))).digest()
    if not (Path(PYTHON).exists() and STAMP.is_file() and STAMP.read_bytes() == wanted):
        install(str(wheels[-1]))
        STAMP.write_bytes(wanted)
    options = [each for each in sys.argv[1:] if each != "--doctor"]
    action = "doctor" if "--doctor" in sys.argv else "check"
    command = [PYTHON, "-I", "-X", "utf8", "-m", "grader", action, str(ROOT), *options]
    if os.name == "nt":
        grader = subprocess.Popen(command)
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches both, and the grader must clear up.
        sys.exit(grader.wait())
    os.execv(PYTHON, command)


def install(wheel: str) -> None:
    print("Installing the grader into .venv. This happens once, and needs the network.", file=sys.stderr)
    is_update = works([PYTHON], NEW_ENOUGH) and works([PYTHON], "import pip")
    if not is_update and subprocess.call([*new_enough_python(), "-I", "-m", "venv", str(VENV)]):
        advice = "On Debian or Ubuntu: sudo apt-get install python3-venv"
        if sys.platform != "linux":
            advice = "Close any program that uses it, delete it, and try again."
        stop(f"The folder .venv could not be made. {advice}")
    pip = [PYTHON, "-I", "-m", "pip", "install", "--quiet", "--no-compile", "--disable-pip-version-check"]
    # An updated grader may have the version number of the old one, which pip would then keep.
    replace = [[*pip, "--force-reinstall", "--no-deps", wheel]] if is_update else []
    if any(subprocess.call(command) for command in [*replace, [*pip, wheel, "pytest"]]):
        stop("The installation failed. Check your network and try again. If that fails, delete .venv first.")


def new_enough_python() -> "list[str]":
    versions = [f"3.{minor}" for minor in range(11, 30)]
    others = [["py", f"-{each}"] if os.name == "nt" else [f"python{each}"] for each in versions]
    found = next((python for python in [[sys.executable], *others] if works(python, NEW_ENOUGH)), None)
    if found is None:
        stop(f"This is Python {sys.version.split()[0]}. Install Python 3.11 or newer, and try again.")
    return found


def works(python: "list[str]", code: str) -> bool:
    try:
        return subprocess.call([*python, "-I", "-c", code], stderr=subprocess.DEVNULL) == 0
    except OSError:
        return False


def stop(message: str) -> NoReturn:
    print(f"Error: {message}", file=sys.stderr)
    sys.exit(2)


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        stop(f"{error.filename}: {error.strerror}")
    except KeyboardInterrupt:
        sys.exit(130)
