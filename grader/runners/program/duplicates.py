"""Lets the first of two definitions count, with a linker that has no flag for it, such as Apple's."""

import re
from collections.abc import Sequence
from pathlib import Path

from grader.runners.compiling.toolchain import Toolchain

_EXPORT = re.compile(rb"^[ \t]*\.globa?l[ \t]+(\S+).*$", re.MULTILINE)
# For Mach-O, and for ELF. An assembler refuses the first where it is not its own.
_WEAK_FORMS = (rb".globl \1\n.weak_definition \1", rb".weak \1")


def assemble_with_later_ones_weak(listings: Sequence[Path], toolchain: Toolchain) -> None:
    """Makes an object file beside each file of assembly."""
    earlier: set[bytes] = set()
    for path in listings:
        text = path.read_bytes()
        for form in _WEAK_FORMS:
            path.write_bytes(_weakened(text, earlier, form))
            if toolchain.run(["-c", path.name], path.parent).succeeded:
                break
        earlier.update(_EXPORT.findall(text))


def _weakened(text: bytes, names: set[bytes], form: bytes) -> bytes:
    return _EXPORT.sub(lambda export: export.expand(form) if export[1] in names else export[0], text)
