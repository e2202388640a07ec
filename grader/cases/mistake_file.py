"""Reads reference/NAME/mistakes.yaml: small edits to the reference, and the mutants that change nothing."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, Struct

from grader.errors import RubricError, did_you_mean
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Rubric
from grader.rubric.setting import Text
from grader.rubric.yaml_reader import read_yaml


class Edit(Struct, frozen=True):
    """One change of the text."""

    old: Text
    """Text that occurs exactly once, after the edits before this one."""
    new: str
    """What takes its place."""


class MistakeEntry(Struct, frozen=True):
    """A [known mistake](../assignments/mistakes.md). Work whose outputs equal its own gets its hint."""

    function: Text
    """The function or program in which it must lose points."""
    hint: str
    """Opens the message to the student. What is in backticks is set as code."""
    edits: tuple[Edit, ...]
    """Made in the reference, in order."""
    credit: Annotated[float, Meta(ge=0, le=1)] = 0.0
    """The share of the points that work with only this mistake [keeps](../assignments/mistakes.md#credit)."""


class SolutionMistakeEntry(Struct, frozen=True):
    """A [mistake that Python cannot make](../assignments/cuda.md#mistakes-that-only-cuda-has), such as a
    missing barrier. Only the audit uses it."""

    solution: Text
    """A file in `solutions/`."""
    says: str
    """Words that the report on the edited file must hold."""
    edits: tuple[Edit, ...]
    """Made in that file, in order."""


class EquivalentEntry(Struct, frozen=True):
    """[Mutants](../assignments/audit.md#mutants) that no input could catch."""

    line: Text
    """The reference's line, without its indentation."""
    change: tuple[Text, ...]
    """As the audit prints it, such as `<= to <`."""
    reason: str
    """Why no result changes."""


class MistakeFile(Struct, frozen=True):
    """What can go wrong in an assignment, in `reference/NAME/mistakes.yaml`. The file is optional."""

    format: Literal[1]
    """The version of this file's format."""
    mistakes: dict[Text, MistakeEntry] = {}
    """Edits of the reference, each with a hint."""
    in_solutions: dict[Text, SolutionMistakeEntry] = {}
    """Edits of other solutions."""
    equivalent: tuple[EquivalentEntry, ...] = ()
    """Mutants that the audit is not to count as holes."""


class MistakeCode(Struct, frozen=True):
    id: str
    function: str
    hint: str
    source: str
    """The reference's text, with the edits made."""
    line: int
    credit: float = 0.0
    edits: tuple[Edit, ...] = ()


def mistakes_path(rubric: Rubric) -> Path:
    return rubric.reference_folder / "mistakes.yaml"


def read_mistake_file(rubric: Rubric) -> MistakeFile:
    path = mistakes_path(rubric)
    return read_yaml(path, MistakeFile) if path.is_file() else MistakeFile(1)


def read_mistakes(rubric: Rubric) -> list[MistakeCode]:
    """Raises RubricError, with the line, for an entry that cannot be applied to the reference."""
    path, reference = mistakes_path(rubric), read_course_text(rubric.reference_file)
    graded = [function.id for function in rubric.functions]
    mistakes = []
    for name, entry in read_mistake_file(rubric).mistakes.items():
        if entry.function not in graded:
            if re.search(rf"\b(def|class|void|int|double) {re.escape(entry.function)}\b", reference):
                continue  # Two rubrics may share a reference, and grade different parts of it.
            problem = f"unknown function '{entry.function}'. {did_you_mean(entry.function, graded)}"
            raise RubricError(path, entry.function.line, problem)
        if not entry.hint.strip():
            raise RubricError(path, name.line, f"{name} needs a hint")
        original = read_course_text(rubric.reference_of(rubric.function(entry.function)))
        source = edited(path, original, entry.edits)
        if source == original:
            raise RubricError(path, name.line, f"the edits of {name} change nothing")
        hint = entry.hint.strip()
        mistakes.append(
            MistakeCode(str(name), str(entry.function), hint, source, name.line, entry.credit, entry.edits)
        )
    return mistakes


def with_both(one: MistakeCode, other: MistakeCode) -> str:
    """The reference's text with both mistakes. Empty if each changes what the other must find."""
    for first, second in ((one, other), (other, one)):
        with suppress(RubricError):
            source = edited(Path(), first.source, second.edits)
            return "" if source in (one.source, other.source) else source
    return ""


def edited(path: Path, source: str, edits: tuple[Edit, ...], name: str = "the reference") -> str:
    """Each edit works on what the one before it left."""
    for edit in edits:
        if (count := source.count(edit.old)) != 1:
            problem = f"`{edit.old}` must occur exactly once in {name}, but occurs {count} times"
            advice = "Include more of the text around it." if count else "Copy it exactly, with its spaces."
            raise RubricError(path, edit.old.line, f"{problem}. {advice}")
        source = source.replace(edit.old, edit.new)
    return source
