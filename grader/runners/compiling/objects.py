"""Object files that are the same for every submission, and so are compiled once."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from grader.errors import UsageError
from grader.runners.compiling.toolchain import Compilation, Toolchain
from grader.sandbox.sandbox import Workspace
from grader.storage.cache import cached_file, read_sealed, sealed
from grader.storage.files import write_atomically

_OBJECT = "grader_object.o"


def shared_object_code(
    files: Mapping[str, bytes],
    arguments: Sequence[str],
    toolchain: Toolchain,
    workspace: Workspace,
    *,
    links: bool = False,
) -> bytes | Compilation:
    """`arguments` are the flags and the source. No file may be a student's. `links` makes a program."""
    cached = cached_file("objects", (toolchain.identity, sorted(files.items()), tuple(arguments)))
    if kept := read_sealed(cached):
        return kept
    made = object_code(files, arguments, toolchain, workspace, links=links)
    if isinstance(made, bytes):
        with suppress(UsageError):
            write_atomically(cached, sealed(made))
    return made


def object_code(
    files: Mapping[str, bytes],
    arguments: Sequence[str],
    toolchain: Toolchain,
    workspace: Workspace,
    *,
    links: bool = False,
) -> bytes | Compilation:
    folder = workspace.new_folder(files)
    compiled = toolchain.run([*arguments, *([] if links else ["-c"]), "-o", _OBJECT], folder)
    return (folder / _OBJECT).read_bytes() if compiled.succeeded else compiled
