"""Builds the sandbox's trampoline, which needs a compiler, and is of use only where there is one anyway."""

from pathlib import Path

from grader.runners.compiling.objects import shared_object_code
from grader.runners.compiling.toolchain import Toolchain
from grader.sandbox.job import TRAMPOLINE_LAYERS
from grader.sandbox.sandbox import Workspace

_SOURCE = Path(__file__).parents[2] / "sandbox" / "starting" / "trampoline.c"
# A static one starts sooner, but not every system has the library for it.
_LINKINGS = (("-static",), ())
_failed: set[object] = set()


def trampoline_in(workspace: Workspace, toolchain: Toolchain) -> str:
    """Its path, in a folder that no job can write to. Empty if there is none, which only costs time."""
    for linking in _LINKINGS if workspace.layers == TRAMPOLINE_LAYERS else ():
        if (toolchain.identity, linking) not in _failed:
            files, arguments = (
                {_SOURCE.name: _SOURCE.read_bytes()},
                ["-w", "-s", *linking, "-x", "c", _SOURCE.name],
            )
            if isinstance(
                made := shared_object_code(files, arguments, toolchain, workspace, links=True), bytes
            ):
                return str(workspace.new_folder({"trampoline": made}) / "trampoline")
            _failed.add((toolchain.identity, linking))
    return ""
