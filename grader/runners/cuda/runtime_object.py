"""Builds the runtime, once for each compiler, and finds out which checks that compiler can add."""

import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import msgspec
from msgspec import Struct

from grader.cache import cached_file
from grader.errors import UsageError
from grader.files import write_atomically
from grader.runners.toolchain import Toolchain
from grader.sandbox.sandbox import Workspace

_HERE = Path(__file__).parent
# Only for its calls before each access, which runtime/hooks.h answers.
CHECK_ACCESSES = "-fsanitize=thread"
_OPTIONAL_FLAGS = (
    CHECK_ACCESSES,
    "--param=tsan-instrument-func-entry-exit=0",
    "-ftrivial-auto-var-init=zero",
    # With this, g++ lets a function that forgets its `return` return all the same, as nvcc does.
    "-fsanitize=unreachable",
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
    with suppress(OSError, msgspec.DecodeError):
        return msgspec.msgpack.decode(cached.read_bytes(), type=Runtime)

    folder = workspace.new_folder(files | {"empty.cpp": b""})
    built = toolchain.run(command, folder)
    if not built.succeeded:
        raise UsageError(f"The C++ compiler cannot build the CUDA runtime on this machine:\n{built.output}")
    flags = (flag for flag in _OPTIONAL_FLAGS if toolchain.run([flag, "-S", "empty.cpp"], folder).succeeded)
    runtime = Runtime((folder / "runtime.o").read_bytes(), tuple(flags))
    with suppress(UsageError):
        write_atomically(cached, msgspec.msgpack.encode(runtime))
    return runtime
