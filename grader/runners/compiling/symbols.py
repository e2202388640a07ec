"""From addresses in a program to lines of its source."""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path
from weakref import WeakKeyDictionary

from grader.runners.compiling.toolchain import COMPILE
from grader.sandbox.job import MEGABYTE, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace

# The first comes with GNU's linker, and the second with clang. Both then answer in the same form.
_TOOLS = {"addr2line": (), "llvm-symbolizer": ("--output-style=GNU", "--functions=none")}
_ECHOED_ADDRESS = re.compile(r"^0x[0-9a-f]+$", re.MULTILINE)
_PLACE = re.compile(r"^(?!\?\?)(.*:[1-9]\d{0,8})(?: \(discriminator \d+\))?$", re.MULTILINE)
_MAX_ADDRESSES = 256
_known: WeakKeyDictionary[Workspace, dict[tuple[Path, int], dict[str, list[str]]]] = WeakKeyDictionary()


def places_of(addresses: Sequence[str], program: Path, workspace: Workspace) -> dict[str, list[str]]:
    """Each address's `file:line`, and then those where that code was inlined. Empty if no tool can tell.

    The addresses are hexadecimal. The tool is confined, as it reads a file that the student's code shaped.
    """
    asked = list(dict.fromkeys(addresses))[:_MAX_ADDRESSES]
    for name, options in _TOOLS.items() if asked else ():
        if (tool := shutil.which(name)) is None:
            continue
        command = (tool, *options, "-a", "-i", "-e", str(program), *(f"0x{each}" for each in asked))
        job = Job(str(workspace.new_folder()), command, (str(program),))
        home = Path(tool).resolve().parent
        try:
            listing = workspace.start(job, COMPILE, (home, home.parent / "lib")).finish(MEGABYTE)[0]
        except Stopped:
            continue
        answers = list(map(_PLACE.findall, _ECHOED_ADDRESS.split(listing.decode("utf-8", "replace"))[1:]))
        if any(answers):
            return dict(zip(asked, answers, strict=False))
    return {}


def with_lines(printed: str, program: Path, workspace: Workspace) -> str:
    """Fills in the frames of a sanitiser's report that have only an address."""
    bare = re.compile(
        rf"^( +#\d+ 0x[0-9a-f]+) .*/{re.escape(program.name)}(?::\w+)?\+0x([0-9a-f]{{1,16}})\).*$",
        re.MULTILINE,
    )
    # Where the sanitiser reads the lines itself, it leaves out only those that no tool could find.
    addresses = [frame[2] for frame in bare.finditer(printed) if " in " not in frame[0].partition("(")[0]]
    if not addresses:
        return printed
    places = _known.setdefault(workspace, {}).setdefault((program, program.stat().st_mtime_ns), {})
    places |= places_of([each for each in addresses if each not in places], program, workspace)
    return bare.sub(
        lambda frame: "\n".join(f"{frame[1]} in ? {each}" for each in places.get(frame[2], ())) or frame[0],
        printed,
    )
