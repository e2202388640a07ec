"""A set of files in memory. All is put together and checked in this form before any of it is written."""

import io
import zipfile
from pathlib import Path
from typing import TypeAlias

from grader.code_templates import render_code
from grader.errors import UsageError
from grader.rubric.model import Rubric
from grader.storage.files import read_file
from grader.submission.listing.entries import is_clutter
from grader.values.arrays.pictures.make import dataset_file

Files: TypeAlias = dict[str, bytes]
"""Content by relative path, with forward slashes."""

HANDOUT = "README.md"
TEMPLATES = Path(__file__).with_name("templates")


def files_under(folder: Path) -> Files:
    """Without hidden files, and whatever else tools leave behind."""
    names = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    return {
        name.as_posix(): read_file(folder / name) for name in names if not any(map(is_clutter, name.parts))
    }


def moved(files: Files, folder: str) -> Files:
    return {f"{folder}/{name}": content for name, content in files.items()}


def rendered(template: str, **values: object) -> bytes:
    return render_code(TEMPLATES / template, **values).encode()


def photographs(rubric: Rubric) -> list[str]:
    """The names of the files in datasets/ that its cases use."""
    specs = (spec for function in rubric.functions for group in function.groups for spec in group.pictures)
    return sorted({spec.source for spec in specs if dataset_file(rubric, spec)})


def assignment_files(rubric: Rubric) -> Files:
    """A course that holds this one assignment, whole, with its answers."""
    files = {f"rubrics/{rubric.name}.yaml": read_file(rubric.path)}
    if rubric.checks:
        if not rubric.checks.resolve().is_relative_to(rubric.path.parent.resolve()):
            raise UsageError(f"{rubric.checks}: cannot be packed from there. Put it beside the rubric.")
        files[f"rubrics/{rubric.checks.relative_to(rubric.path.parent).as_posix()}"] = read_file(
            rubric.checks
        )
    files |= moved(files_under(rubric.reference_folder), f"reference/{rubric.name}")
    files |= moved(files_under(rubric.template_folder), f"student_template/{rubric.name}")
    datasets = rubric.course.datasets
    data = (path for each in rubric.functions if each.program for path in each.program.data)
    names = [*photographs(rubric), *(path.relative_to(datasets).as_posix() for path in data)]
    return files | {f"datasets/{name}": read_file(datasets / name) for name in names}


def is_script(content: bytes) -> bool:
    return content.startswith(b"#!")


def zipped(files: Files) -> bytes:
    """With no dates, so that the same files give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if is_script(content) else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
