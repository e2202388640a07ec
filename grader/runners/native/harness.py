"""Builds the harness for a rubric's functions, once for each compiler."""

from contextlib import suppress
from pathlib import Path

from msgspec import Struct

from grader.cache import cached_file
from grader.code_templates import render_code
from grader.errors import RubricError, UsageError
from grader.files import write_atomically
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Parameter, Rubric
from grader.rubric.schema import Language
from grader.runners.sanitiser import ENVIRONMENT, FIXED_ADDRESS, SANITISE
from grader.runners.toolchain import COMPILE, Toolchain
from grader.sandbox.job import Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Workspace

_HERE = Path(__file__).parent
# Makes an unset local variable hold the same wrong value in every run, on every machine.
_FILL_LOCALS = ("-ftrivial-auto-var-init=pattern",)
_SANITISED = (*SANITISE, "-DGRADER_SANITISED", *FIXED_ADDRESS)
_FLAG_CHOICES = ((*_SANITISED, *_FILL_LOCALS), _SANITISED, _FILL_LOCALS, ())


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


def prototype(function: Function) -> str:
    returned = next((each.c_type for each in function.parameters if each.role == "return"), "void")
    parameters = [_declaration(each) for each in function.c_parameters]
    return f"{returned} {function.id}({', '.join(parameters) or 'void'})"


def _declaration(parameter: Parameter) -> str:
    if not parameter.shape:
        return f"{parameter.c_type} {parameter.name}"
    return f"{'const ' if parameter.role == 'const' else ''}{parameter.c_type} *{parameter.name}"


def course_header(rubric: Rubric, language: Language) -> dict[str, bytes]:
    if not language.header:
        return {}
    return {language.header: read_course_text(rubric.template_folder / language.header).encode()}


def build_harness(
    rubric: Rubric, language: Language, toolchain: Toolchain, workspace: Workspace, *, afresh: bool = False
) -> Harness:
    """Building it proves that the toolchain works: this raises UsageError if it does not."""
    header = course_header(rubric, language)
    recipe = [toolchain.identity, language, header, _FLAG_CHOICES, *map(prototype, rubric.functions)]
    recipe += [(_HERE / name).read_bytes() for name in ("harness.c", "calls.h.jinja")]
    cached = cached_file("harness", recipe)
    with suppress(OSError):
        if afresh:
            cached.unlink()
        return Harness(cached.read_bytes(), _FLAG_CHOICES[0])

    files = header | {
        "harness.c": (_HERE / "harness.c").read_bytes(),
        "grader_calls.h": _calls(rubric, language),
    }
    for flags in _FLAG_CHOICES:
        folder = workspace.new_folder(files)
        built = toolchain.run([*language.flags, "-w", *flags, "-c", "harness.c"], folder)
        if built.succeeded:
            built = toolchain.run([*flags, "harness.o", "-o", "program", *language.link], folder)
        if built.succeeded and _starts(folder / "program", toolchain, workspace):
            harness = Harness((folder / "harness.o").read_bytes(), flags)
            if flags == _FLAG_CHOICES[0]:  # A lesser one is not kept: the sanitiser may be installed later.
                with suppress(UsageError):
                    write_atomically(cached, harness.object_code)
            return harness
    if "grader_calls.h" in built.output:
        problem = f"its functions do not match {language.header or 'what C allows'}:\n{built.output}"
        raise RubricError(rubric.path, None, problem)
    raise UsageError(f"'{language.compiler}' cannot build a working program on this machine:\n{built.output}")


def _calls(rubric: Rubric, language: Language) -> bytes:
    template = _HERE / "calls.h.jinja"
    return render_code(
        template, header=language.header, functions=rubric.functions, prototype=prototype
    ).encode()


def program_job(program: Path, workspace: Workspace) -> Job:
    scratch = str(workspace.new_folder())
    return Job(scratch, (str(program),), (str(program),), environment=ENVIRONMENT)


def _starts(program: Path, toolchain: Toolchain, workspace: Workspace) -> bool:
    try:
        return (
            workspace.start(program_job(program, workspace), COMPILE, toolchain.trees).finish(limit=0)[1] == 0
        )
    except Stopped:
        return False
