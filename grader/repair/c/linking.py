"""The rubric under which an edited copy is built: quickly, and with the switches linked in."""

import re
import sys
from pathlib import Path

from msgspec.structs import replace

from grader.errors import MachineError
from grader.rubric.model import Rubric
from grader.runners.compiling.objects import shared_object_code
from grader.runners.compiling.toolchain import Toolchain
from grader.sandbox.sandbox import Workspace

_OBJECT = "grader_switches.o"
_REFUSING = re.compile(r"-Werror.*|--?pedantic.*|-O.*|-g\d?")
# With calls in place of its checks, gcc takes half the time. A trap is caught, where a report could not be.
_QUICK = (
    "-w",
    "--param=asan-instrumentation-with-call-threshold=0",
    "-fno-sanitize-address-use-after-scope",
    "-fsanitize-undefined-trap-on-error",
)
_CHECKS = [
    f"__asan_{name}"
    for access in ("load", "store")
    for sized in (f"{access}{size}" for size in (1, 2, 4, 8, 16))
    for name in (sized, f"report_{sized}")
] + ["__asan_loadN", "__asan_storeN", "__asan_report_load_n", "__asan_report_store_n"]
_HEAP = ("malloc", "calloc", "realloc", "free")


def for_a_copy(
    rubric: Rubric, name: str, workspace: Workspace, *, runs_again: bool, on_pictures: bool
) -> Rubric:
    """`name` is the language's."""
    has_heap = runs_again and on_pictures
    language = rubric.languages[name]
    is_cpp = name == "cpp" or "++" in language.compiler
    files = {
        each: Path(__file__).with_name(each).read_bytes() for each in ("switches.c", "again.c", "heap.c")
    }
    arguments = [each for each in language.flags if each.startswith(("-m", "-stdlib"))]
    arguments += ["-w", "-O1", "-U_FORTIFY_SOURCE", "-fPIC", *["-DGRADER_AGAIN"] * runs_again]
    arguments += [*["-DGRADER_PICTURES"] * has_heap, "-x", "c++" if is_cpp else "c", "switches.c"]
    made = shared_object_code(files, arguments, Toolchain(language.compiler, workspace), workspace)
    if not isinstance(made, bytes):
        raise MachineError(f"'{language.compiler}' cannot build the switches:\n{made.output}")
    wrapped = [*_CHECKS, *("main", "exit") * runs_again, *_HEAP * has_heap] if sys.platform == "linux" else []
    language = replace(
        language,
        flags=(*(each for each in language.flags if not _REFUSING.fullmatch(each)), *_QUICK),
        link=(*language.link, *(f"-Wl,--wrap={each}" for each in wrapped)),
    )
    provided = rubric.provided | {_OBJECT: workspace.new_folder({_OBJECT: made}) / _OBJECT}
    return replace(rubric, languages=rubric.languages | {name: language}, provided=provided)


def with_flag(rubric: Rubric, name: str, flag: str) -> Rubric:
    language = rubric.languages[name]
    return replace(
        rubric, languages=rubric.languages | {name: replace(language, flags=(*language.flags, flag))}
    )
