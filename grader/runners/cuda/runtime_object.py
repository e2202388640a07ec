"""Builds the runtime, once for each compiler, and finds out which checks that compiler can add."""

import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import msgspec
from msgspec import Struct

from grader.errors import MachineError, UsageError
from grader.runners.compiling.toolchain import Toolchain
from grader.sandbox.job import SCRATCH_BYTES
from grader.sandbox.sandbox import Workspace
from grader.storage.cache import cached_file, read_sealed, sealed
from grader.storage.files import require_room, write_atomically

_HERE = Path(__file__).parent
# Only for its calls before each access, which runtime/hooks.h answers.
CHECK_ACCESSES = "-fsanitize=thread"
_OPTIONAL_FLAGS = (
    CHECK_ACCESSES,
    "--param=tsan-instrument-func-entry-exit=0",
    "-ftrivial-auto-var-init=zero",
    # With this, g++ lets a function that forgets its `return` return all the same, as nvcc does.
    "-fsanitize=unreachable",
    # The same three for clang. Without the last, it does not report the read in `x[i] += 1`.
    f"{CHECK_ACCESSES} -fno-sanitize-thread-func-entry-exit",
    "-ftrivial-auto-var-init=zero -enable-trivial-auto-var-init-zero-knowing-it-will-be-removed-from-clang",
    "-fno-strict-return",
    "-mllvm -tsan-instrument-read-before-write",
)


class Runtime(Struct, frozen=True):
    object_code: bytes
    flags: tuple[str, ...]
    """Those of the optional flags that the compiler takes."""


@cache
def own_files(folder: str) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in sorted((_HERE / folder).iterdir()) if path.is_file()}


def build_runtime(toolchain: Toolchain, workspace: Workspace) -> Runtime:
    files = {
        f"{part}/{name}": text for part in ("include", "runtime") for name, text in own_files(part).items()
    }
    command = ["-std=gnu++14", "-O2", "-w", "-c", "runtime/runtime.cpp"]
    if os.environ.get("GRADER_CUDA_PORTABLE"):
        command.append("-DGRADER_PORTABLE_FIBRES")
    recipe = (toolchain.identity, sys.platform, command, _OPTIONAL_FLAGS, files)
    cached = cached_file("cuda", recipe)
    if kept := read_sealed(cached):
        return msgspec.msgpack.decode(kept, type=Runtime)

    folder = workspace.new_folder(files | {"empty.cpp": b""})
    built = toolchain.run(command, folder)
    if not built.succeeded:
        raise MachineError(f"The C++ compiler cannot build the CUDA runtime on this machine:\n{built.output}")
    runtime = Runtime((folder / "runtime.o").read_bytes(), _flags_taken(toolchain, folder))
    with suppress(UsageError):
        write_atomically(cached, sealed(msgspec.msgpack.encode(runtime)))
    return runtime


def _flags_taken(toolchain: Toolchain, folder: Path) -> tuple[str, ...]:
    """A refusal is kept for good, so it must come twice, with a plain build that works in between."""

    def works(*flags: str) -> bool:
        return toolchain.run([*flags, "-Werror", "-S", "empty.cpp"], folder).succeeded

    refused = [flag for flag in _OPTIONAL_FLAGS if not works(*flag.split())]
    if refused:
        require_room(folder, SCRATCH_BYTES)
        if not works():
            raise MachineError("The C++ compiler cannot build an empty file on this machine.")
    taken = (flag for flag in _OPTIONAL_FLAGS if flag not in refused or works(*flag.split()))
    return tuple(word for flag in taken for word in flag.split())
