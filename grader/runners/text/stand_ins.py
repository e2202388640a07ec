"""Stands in for functions that a driver calls and the student has not written, so that the rest is graded."""

import re
from collections.abc import Collection, Sequence

from grader.runners.compiling.objects import shared_object_code
from grader.runners.compiling.toolchain import Toolchain
from grader.sandbox.sandbox import Workspace
from grader.values.outcome import Fault

ADVICE = "Check its spelling, and that it is not `static`."
_MARK = "grader_stand_in:"
_CALLED = re.compile(rf"{_MARK}(\w+)\n")


def objects_for(
    names: Collection[str], flags: Sequence[str], toolchain: Toolchain, workspace: Workspace
) -> dict[str, bytes]:
    """Each function says its name, and ends the program."""
    lines = ["#include <stdio.h>", "#include <stdlib.h>"]
    lines += (
        f'void {each}(void) {{ fputs("{_MARK}{each}\\n", stderr); fflush(NULL); _Exit(1); }}'
        for each in sorted(names)
    )
    arguments = [*(each for each in flags if each.startswith("-m")), "-w", "-fPIC", "-x", "c", "stand_ins.c"]
    made = shared_object_code({"stand_ins.c": "\n".join(lines).encode()}, arguments, toolchain, workspace)
    return {"grader_stand_ins.o": made} if isinstance(made, bytes) else {}


def called_in(printed: str, names: Collection[str]) -> tuple[str, Fault | None]:
    """The student's own part of what was printed, and the fault if a stand-in ended the run."""
    name = next((each for each in _CALLED.findall(printed) if each in names), None)
    if name is None:
        return printed, None
    return _CALLED.sub("", printed), Fault("missing", f"needs `{name}`, which is not defined", ADVICE)
