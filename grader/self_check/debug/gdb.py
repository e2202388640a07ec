"""Hands the terminal to gdb."""

import os
import shlex
import shutil
import signal
import subprocess
from collections.abc import Sequence
from pathlib import Path

import click

from grader.errors import UsageError

PROGRAM = "debug_program"
_PLAIN = ("-g", "-O0", "-w")
# The sanitiser stops gdb at the very access that is out of bounds, but not every machine has it.
FLAG_CHOICES = ((*_PLAIN, "-fsanitize=address", "-no-pie"), _PLAIN)
_SANITISER_OPTIONS = "abort_on_error=1:detect_leaks=0:print_legend=0"


def run_gdb(commands: Sequence[str], folder: Path) -> None:
    arguments = ["gdb", "-q", *(word for command in commands for word in ("-ex", command)), f"./{PROGRAM}"]
    if shutil.which("gdb") is None:
        click.echo(f"The program is built there, for any debugger. For gdb: {shlex.join(arguments)}")
        raise UsageError("gdb is not installed. On Debian or Ubuntu: sudo apt-get install gdb")
    environment = os.environ | {"ASAN_OPTIONS": _SANITISER_OPTIONS}
    if homes := {str(each.parent) for each in folder.rglob("*.so*")}:  # The course's libraries.
        environment["LD_LIBRARY_PATH"] = os.pathsep.join(sorted(homes))
    with subprocess.Popen(arguments, cwd=folder, env=environment) as gdb:
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is how gdb stops an endless loop.
        gdb.wait()
        signal.signal(signal.SIGINT, handler)
