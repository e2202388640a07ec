"""Builds the harness for a rubric's functions, once for each compiler."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.code_templates import render_code
from grader.errors import MachineError, RubricError, UsageError
from grader.rubric.c.header import course_headers
from grader.rubric.model import Function, Parameter, Rubric
from grader.rubric.schema import Language
from grader.runners.compiling.flags import relaxed
from grader.runners.compiling.provided import Provided, readable_with, without_sources
from grader.runners.compiling.sanitiser import ENVIRONMENT, SANITISE, check_choices, memory_caps
from grader.runners.compiling.toolchain import COMPILE, Toolchain
from grader.sandbox.job import SCRATCH_BYTES, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace
from grader.storage.cache import cache_folder, cached_file, read_sealed, sealed
from grader.storage.files import require_room, write_atomically

_HERE = Path(__file__).parent
_FLAG_CHOICES = check_choices("-DGRADER_SANITISED")


class Harness(Struct, frozen=True):
    object_code: bytes
    flags: tuple[str, ...]
    """The best checks that work with this compiler. The student's code is built with the same."""

    @property
    def sanitised(self) -> bool:
        return SANITISE[0] in self.flags

    @property
    def checks(self) -> tuple[str, ...]:
        """The flags that bear on how the student's code behaves, as opposed to the harness."""
        return tuple(flag for flag in self.flags if flag.startswith("-f"))


# One with fewer checks lasts only as long as this process: the sanitiser may be installed later.
_lesser: dict[Path, Harness] = {}


def prototype(function: Function) -> str:
    returned = next((each.c_type for each in function.parameters if each.role == "return"), "void")
    parameters = [_declaration(each) for each in function.c_parameters]
    return f"{returned} {function.id}({', '.join(parameters) or 'void'})"


def _declaration(parameter: Parameter) -> str:
    if parameter.c_form:
        return parameter.c_form.declaration
    if not parameter.is_pointer:
        return f"{parameter.c_type} {parameter.name}"
    return f"{'const ' if parameter.role == 'const' else ''}{parameter.c_type} *{parameter.name}"


def build_harness(rubric: Rubric, language: Language, toolchain: Toolchain, workspace: Workspace) -> Harness:
    """Raises MachineError if the toolchain does not work."""
    provided = Provided(without_sources(rubric), "c")
    data = provided.data.keys() - course_headers(rubric).keys()
    used = sorted(each for each in provided.files.items() if each[0] not in data)
    recipe = [toolchain.identity, language, used, _FLAG_CHOICES, *map(prototype, rubric.functions)]
    recipe += [memory_caps(), *((_HERE / name).read_bytes() for name in ("harness.c", "calls.h.jinja"))]
    cached = cached_file("harness", recipe)
    if kept := read_sealed(cached):
        return Harness(kept, _FLAG_CHOICES[0])
    if cached in _lesser:
        return _lesser[cached]

    best_of = partial(_best_of, language, provided, toolchain, workspace)
    files = {"grader_calls.h": _calls(rubric, language)}
    first = best_of(_FLAG_CHOICES, files)
    if isinstance(first, Harness) and first.flags == _FLAG_CHOICES[0]:
        return _kept(first, cached)
    # Fewer checks would change grades, so a failure counts only if it comes again after a build that works.
    require_room(workspace.new_folder(), SCRATCH_BYTES)
    if isinstance(first, Harness):
        second = best_of(_FLAG_CHOICES[: _FLAG_CHOICES.index(first.flags)], files)
        return _kept(second if isinstance(second, Harness) else first, cached)
    bare = {"grader_calls.h": _calls(replace(rubric, functions=()), replace(language, header=""))}
    if isinstance(said := best_of([()], bare), str):
        raise MachineError(f"'{language.compiler}' cannot build a working program on this machine:\n{said}")
    if isinstance(second := best_of(_FLAG_CHOICES, files), str):
        problem = f"its functions do not match {language.header or 'what C allows'}:\n{second}"
        raise RubricError(rubric.path, None, problem)
    return _kept(second, cached)


def forget_harnesses() -> None:
    """For when one that worked works no longer."""
    _lesser.clear()
    with suppress(OSError):
        for file in (cache_folder() / "harness").iterdir():
            file.unlink()


def _best_of(
    language: Language,
    provided: Provided,
    toolchain: Toolchain,
    workspace: Workspace,
    choices: Sequence[tuple[str, ...]],
    files: dict[str, bytes],
) -> Harness | str:
    """The first that builds and starts; or else what the compiler said last."""
    files = provided.files | files | {"grader_harness.c": (_HERE / "harness.c").read_bytes()}
    for flags in choices:
        folder = workspace.new_folder(files)
        options = [*relaxed(language.flags), *provided.flags, *flags]
        built = toolchain.run([*options, "-c", "grader_harness.c"], folder)
        if built.succeeded:
            link = provided.link_flags(folder)
            built = toolchain.run([*flags, "grader_harness.o", "-o", "grader_program", *link], folder)
        if built.succeeded and _starts(folder / "grader_program", toolchain, workspace):
            return Harness((folder / "grader_harness.o").read_bytes(), flags)
    return built.output


def _kept(harness: Harness, cached: Path) -> Harness:
    if harness.flags != _FLAG_CHOICES[0]:
        _lesser[cached] = harness
    else:
        with suppress(UsageError):
            write_atomically(cached, sealed(harness.object_code))
    return harness


def _calls(rubric: Rubric, language: Language) -> bytes:
    template = _HERE / "calls.h.jinja"
    return render_code(
        template, header=language.header, functions=rubric.functions, prototype=prototype
    ).encode()


def program_job(program: Path, workspace: Workspace, data: Mapping[str, bytes] | None = None) -> Job:
    scratch = str(workspace.new_folder(data))
    return Job(scratch, (str(program),), readable_with(program), environment=ENVIRONMENT)


def _starts(program: Path, toolchain: Toolchain, workspace: Workspace) -> bool:
    try:
        return (
            workspace.start(program_job(program, workspace), COMPILE, toolchain.trees).finish(limit=0)[1] == 0
        )
    except Stopped:
        return False
