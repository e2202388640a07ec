"""Starts a course from the sample assignment, or from a bundled one."""

import os
import re
from pathlib import Path

from grader.authoring import json_schema
from grader.authoring.bundle import Files, assignment_files, files_under, moved
from grader.authoring.destination import write_new
from grader.errors import UsageError, did_you_mean
from grader.rubric.course import Course, bundled_course
from grader.rubric.load import load_rubric

SAMPLE = Course(Path(__file__).with_name("sample"))
_SCHEMA_LINE = f"# yaml-language-server: $schema={json_schema.FILE}\n"
_SEED_WITH_REMARKS = re.compile(r"(?:^#.*\n)*^private_seed:.*\n", re.MULTILINE)


def new_course(folder: Path, source: str | None) -> str:
    """Gives the assignment's name. In a course that exists, the assignment is added."""
    rubric = load_rubric(_source_rubric(source))
    files = assignment_files(rubric)
    name = f"rubrics/{rubric.name}.yaml"
    files[name] = _personalised(files[name].decode()).encode()
    write_new(files | _extras(folder), folder)
    return rubric.name


def new_from_reference(folder: Path, reference: Path) -> tuple[str, tuple[str, ...]]:
    """Gives the assignment's name, and warnings, such as why a part of the reference is not graded."""
    from grader.authoring.drafting import draft_from

    draft = draft_from(reference)
    name = f"rubrics/{draft.name}.yaml"
    extras = {key: each for key, each in _extras(folder).items() if not key.startswith("datasets/")}
    write_new(draft.files | {name: _SCHEMA_LINE.encode() + draft.files[name]} | extras, folder)
    return draft.name, draft.warnings


def _source_rubric(name: str | None) -> Path:
    rubrics = (SAMPLE if name is None else bundled_course()).rubric_files()
    if not rubrics:
        raise UsageError("This copy of the grader came with one assignment, and cannot start a course.")
    if name is not None and name not in rubrics:
        raise UsageError(f"There is no bundled assignment named '{name}'. {did_you_mean(name, rubrics)}")
    return rubrics[name or min(rubrics)]


def _personalised(rubric: str) -> str:
    seed = f"# Hidden cases draw on this, so keep it from students.\nprivate_seed: {os.urandom(16).hex()}\n"
    rubric = _SEED_WITH_REMARKS.sub(seed, rubric.removeprefix(_SCHEMA_LINE))
    return _SCHEMA_LINE + rubric


def _extras(folder: Path) -> Files:
    """Useful to any course, but not worth a refusal where the course has its own."""
    files = moved(files_under(bundled_course().datasets), "datasets")
    files[f"rubrics/{json_schema.FILE}"] = json_schema.rubric_schema().encode()
    files[".gitignore"] = b"__pycache__/\n/.venv/\n/results/\n"
    return {name: content for name, content in files.items() if not os.path.lexists(folder / name)}
