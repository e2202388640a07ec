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
    old: Text
    new: str


class MistakeEntry(Struct, frozen=True):
    function: Text
    hint: str
    edits: tuple[Edit, ...]
    credit: Annotated[float, Meta(ge=0, le=1)] = 0.0


class SolutionMistakeEntry(Struct, frozen=True):
    """A mistake that Python cannot make, such as a missing barrier. Only the audit uses it."""

    solution: Text
    says: str
    edits: tuple[Edit, ...]


class EquivalentEntry(Struct, frozen=True):
    line: Text
    change: tuple[Text, ...]
    reason: str


class MistakeFile(Struct, frozen=True):
    format: Literal[1]
    mistakes: dict[Text, MistakeEntry] = {}
    in_solutions: dict[Text, SolutionMistakeEntry] = {}
    equivalent: tuple[EquivalentEntry, ...] = ()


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
