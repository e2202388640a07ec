"""What goes into each compiled program beside the student's code, and the best checks that work here."""

from contextlib import suppress
from pathlib import Path

from grader.errors import MachineError, UsageError
from grader.rubric.schema import Language
from grader.runners.compiling.flags import relaxed
from grader.runners.compiling.objects import shared_object_code
from grader.runners.compiling.sanitiser import ENVIRONMENT, SANITISE, check_choices, memory_caps
from grader.runners.compiling.toolchain import COMPILE, Toolchain
from grader.sandbox.job import SCRATCH_BYTES, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace
from grader.storage.cache import cached_file, read_sealed, sealed
from grader.storage.files import require_room, write_atomically

OBJECT = "grader_support.o"
_HERE = Path(__file__).parent
_CHOICES = check_choices()
# Fewer checks last only as long as this process: the sanitiser may be installed later.
_lesser: dict[Path, tuple[str, ...]] = {}


def console_header() -> bytes:
    return (_HERE / "console.h").read_bytes()


def link_flags(checks: tuple[str, ...]) -> tuple[str, ...]:
    """support.c reports a division by zero, in place of a library that each run would wait for."""
    return ("-fno-sanitize=integer-divide-by-zero",) if SANITISE[0] in checks else ()


def support_object(language: Language, toolchain: Toolchain, workspace: Workspace) -> bytes:
    machine = [each for each in language.flags if each.startswith("-m")]
    files = {"support.c": (_HERE / "support.c").read_bytes()}
    made = shared_object_code(files, [*machine, "-w", "-fPIC", "-x", "c", "support.c"], toolchain, workspace)
    if not isinstance(made, bytes):
        raise MachineError(
            f"'{language.compiler}' cannot build a working program on this machine:\n{made.output}"
        )
    return made


def best_checks(
    language: Language, support: bytes, toolchain: Toolchain, workspace: Workspace
) -> tuple[str, ...]:
    """Fewer checks would change grades, so a failure counts only if it recurs after a build that works."""
    flags = relaxed(language.flags)
    cached = cached_file("checks", (toolchain.identity, flags, _CHOICES, support, memory_caps()))
    if read_sealed(cached):
        return _CHOICES[0]
    if cached in _lesser:
        return _lesser[cached]

    def works(checks: tuple[str, ...]) -> bool:
        return _starts((*flags, *checks), support, toolchain, workspace)

    best = next(filter(works, _CHOICES), None)
    if best != _CHOICES[0]:
        require_room(workspace.new_folder(), SCRATCH_BYTES)
        if best is None:  # The rubric's flags may be at fault, which building the reference tells.
            return ()
        best = next(filter(works, _CHOICES[: _CHOICES.index(best)]), best)
    if best == _CHOICES[0]:
        with suppress(UsageError):
            write_atomically(cached, sealed(b"works"))
    else:
        _lesser[cached] = best
    return best


def _starts(flags: tuple[str, ...], support: bytes, toolchain: Toolchain, workspace: Workspace) -> bool:
    folder = workspace.new_folder({"empty.c": b"int main(void) { return 0; }\n", OBJECT: support})
    program = str(folder / "empty")
    if not toolchain.run([*flags, "empty.c", OBJECT, "-o", "empty"], folder).succeeded:
        return False
    job = Job(str(workspace.new_folder()), (program,), (program,), environment=ENVIRONMENT)
    try:
        return workspace.start(job, COMPILE, toolchain.trees).finish(limit=0)[1] == 0
    except Stopped:
        return False
