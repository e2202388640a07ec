"""Grades the control course: in each language, work that is right and work that crashes on a known line."""

import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from msgspec.structs import replace

from grader.doctor.checks import Check
from grader.errors import MachineError
from grader.grading import Grader
from grader.result import Result
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric
from grader.runners.compiling.toolchain import how_to_install
from grader.sandbox.sandbox import Sandbox
from grader.submission.model import SourceFile, Submission

_RUBRIC = Path(__file__).parent / "control" / "rubrics" / "control.yaml"
_WORKING_LINE = re.compile(r"^( +).*255 - .*$", re.MULTILINE)
_NULL_WRITE = "*(volatile int *)0 = 1;"
# CUDA is optimised, and g++ then deletes a write that it can see is through null.
_CRASHES = {"python": "raise ValueError", "cuda": "opposite[1 << 28] = 1;"}


def control_rubric() -> Rubric:
    return load_rubric(_RUBRIC)


def control_file(language: str) -> Path:
    rubric = control_rubric()
    if language == "python":
        return rubric.reference_file
    return rubric.reference_folder / "solutions" / rubric.languages[language].file


def crashing(language: str) -> tuple[str, int]:
    """The control with a crash in place of its work, and the crash's line."""
    text = control_file(language).read_text(encoding="utf-8")
    crash = _CRASHES.get(language, _NULL_WRITE)
    return _WORKING_LINE.sub(rf"\1{crash}", text), text.count("\n", 0, text.index("255 - ")) + 1


def unavailable(language: str, compiler: str) -> str:
    """Why the language cannot be graded here at all. Empty if it can."""
    if language == "python":
        return ""
    if sys.platform == "win32":
        return "It cannot be graded on Windows itself. Run the grader in WSL."
    return "" if shutil.which(compiler) else f"'{compiler}' is not installed ({how_to_install(compiler)})."


def grade_controls(sandbox: Sandbox, language: str, compiler: str) -> Iterator[Check]:
    rubric = control_rubric()
    settings = replace(rubric.languages[language], compiler=compiler)
    tool = sys.executable if language == "python" else Path(shutil.which(compiler) or compiler).resolve()
    wrong_text, line = crashing(language)
    with Grader(replace(rubric, languages={language: settings}), sandbox=sandbox) as grader:

        def grade(text: str) -> Result:
            name = settings.file
            return grader.grade_submission(Submission(language, name, SourceFile(name, text)))

        right = grade(control_file(language).read_text(encoding="utf-8"))
        if right.score != right.max_score:
            said = f"{right.criteria[0].message}\n{right.compiler_output}"
            raise MachineError(f"{tool}: work that is known to be right lost points. {said}")
        wrong = grade(wrong_text)
    if wrong.score:
        raise MachineError(f"{tool}: work that is known to be wrong got points.")
    yield Check("ok", language, f"{tool}: right work gets full marks, and wrong work none")
    if language != "python":
        yield _sanitiser(language, compiler, right, has_line=line in _lines_blamed(wrong))


def _lines_blamed(result: Result) -> set[int | None]:
    failures = (group.failure for each in result.criteria for group in each.groups if group.failure)
    return {finding.line for failure in failures for finding in failure.findings}


def _sanitiser(language: str, compiler: str, right: Result, *, has_line: bool) -> Check:
    if has_line and not right.notes:
        return Check("ok", language, "the sanitiser works, and a crash has its line")
    finding = " ".join(note.message for note in right.notes) or "A crash comes without its line."
    advice = (
        f"Install the sanitiser's library for {compiler}, and addr2line or llvm-symbolizer "
        "(on Debian or Ubuntu: apt-get install binutils, and libclang-rt-dev for clang)."
    )
    return Check("warning", language, f"{finding}\n{advice}")
