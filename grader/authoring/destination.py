"""Writes files into a folder without losing anything that a person put there."""

from collections.abc import Mapping
from pathlib import Path

from grader.authoring.bundle import Files, is_script
from grader.errors import UsageError
from grader.rubric.model import Rubric
from grader.self_check.repository import HOME, MANIFEST, digest, read_manifest
from grader.storage.files import read_file, write_atomically


def write_release(rubric: Rubric, files: Files, folder: Path) -> list[str]:
    """Make the repository, or bring an earlier release up to date. Gives the changed files that it kept."""
    for own in (rubric.template_folder, rubric.reference_folder):
        if folder.resolve().is_relative_to(own.resolve()):
            raise UsageError(f"{folder}: is inside {own}. Release to a folder outside the assignment's own.")
    if not (folder / MANIFEST).is_file():
        _refuse_strangers(files, folder)
        write_new(files, folder)
        return []
    earlier = read_manifest(folder)
    if earlier.assignment != rubric.name:
        raise UsageError(f"{folder}: holds the assignment '{earlier.assignment}'. Release to a new folder.")
    return _update(files, folder, earlier.files)


def write_new(files: Files, folder: Path) -> None:
    """Write all the files, or none if any would replace one that differs."""
    if taken := [name for name, content in files.items() if _differs(folder, name, digest(content))]:
        raise UsageError(f"{folder / taken[0]}: exists already, so nothing was written. Choose a new folder.")
    _write(files, folder)


def _refuse_strangers(files: Files, folder: Path) -> None:
    """What lies there would be handed out unchecked. A fresh clone's `.git` may stay."""
    ours = {name.partition("/")[0] for name in files}
    if strangers := sorted(path.name for path in folder.glob("[!.]*") if path.name not in ours):
        raise UsageError(
            f"{folder}: holds {strangers[0]} and is no earlier release, so nothing was written. "
            "Choose a new or an empty folder."
        )


def _update(files: Files, folder: Path, released: Mapping[str, str]) -> list[str]:
    kept = [
        name
        for name, content in files.items()
        if not name.startswith(f"{HOME}/") and _differs(folder, name, digest(content), released.get(name, ""))
    ]
    _write({name: content for name, content in files.items() if name not in kept}, folder)
    for name in released.keys() - files.keys():
        if _is_inside(folder, name) and not _differs(folder, name, released[name]):
            (folder / name).unlink(missing_ok=True)
    return kept


def _differs(folder: Path, name: str, *digests: str) -> bool:
    """Something is there, and it has none of these digests."""
    path = folder / name
    if path.is_symlink() or not path.is_file():
        return path.is_symlink() or path.exists()
    return digest(read_file(path)) not in digests


def _is_inside(folder: Path, name: str) -> bool:
    return "\0" not in name and (folder / name).parent.resolve().is_relative_to(folder.resolve())


def _write(files: Files, folder: Path) -> None:
    if outside := [name for name in files if not _is_inside(folder, name)]:
        raise UsageError(f"{folder / outside[0]}: a link leads it out of {folder}, so nothing was written")
    for name, content in files.items():
        write_atomically(folder / name, content)
        if is_script(content):
            (folder / name).chmod((folder / name).stat().st_mode | 0o111)
