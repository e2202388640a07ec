"""Packs the running engine as a wheel, without any course. No package index has it, so releases carry it."""

import base64
import hashlib
import re
import tomllib
from importlib import metadata
from pathlib import Path
from typing import Any

from grader.authoring.bundle import Files, files_under, zipped
from grader.errors import UsageError

NAME = "goldgrader"
COURSE_FOLDERS = ("grader/bundled/", "grader/authoring/sample/")
NO_COURSE = "grader/bundled/README.md"
# Only `grader review` needs these, so no student installs them.
_FOR_STAFF = re.compile(r"(flask|waitress|pypdfium2)\b", re.IGNORECASE)
_PACKAGE = Path(__file__).resolve().parents[1]


def engine_wheel() -> tuple[str, bytes]:
    """Its file name and content. The same engine always gives the same bytes."""
    project, licence = _from_checkout() or _from_installation()
    package = {f"grader/{name}": content for name, content in files_under(_PACKAGE).items()}
    files = {name: content for name, content in package.items() if not name.startswith(COURSE_FOLDERS)}
    # With no such folder, the engine would take all of site-packages for the bundled course.
    files[NO_COURSE] = b"This copy of the grader carries no course.\n"
    stem = f"{NAME}-{project['version']}"
    files |= {f"{stem}.dist-info/{name}": text.encode() for name, text in _about(project, licence).items()}
    record = f"{stem}.dist-info/RECORD"
    files[record] = f"{_record(files)}{record},,\n".encode()
    return f"{stem}-py3-none-any.whl", zipped(files)


def _from_checkout() -> tuple[dict[str, Any], str] | None:
    try:
        project = tomllib.loads((_PACKAGE.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
        licence = (_PACKAGE.parent / "LICENSE").read_text(encoding="utf-8")
    except (OSError, KeyError, tomllib.TOMLDecodeError):
        return None
    return (project, licence) if project.get("name") == NAME else None


def _from_installation() -> tuple[dict[str, Any], str]:
    """The same facts as pyproject.toml gives, in its layout."""
    try:
        installed = metadata.distribution(NAME)
    except metadata.PackageNotFoundError as error:
        raise UsageError(
            f"{_PACKAGE}: this copy of the grader is neither installed nor a checkout"
        ) from error
    points = installed.entry_points
    groups = {
        group: {each.name: each.value for each in points.select(group=group)} for group in points.groups
    }
    project = {
        "version": installed.version,
        "requires-python": installed.metadata["Requires-Python"],
        "dependencies": [each for each in installed.requires or () if "extra ==" not in each],
        "scripts": groups.pop("console_scripts"),
        "entry-points": groups,
    }
    return project, installed.read_text("licenses/LICENSE") or ""


def _about(project: dict[str, Any], licence: str) -> dict[str, str]:
    fields = ["Metadata-Version: 2.1", f"Name: {NAME}", f"Version: {project['version']}"]
    fields.append(f"Requires-Python: {project['requires-python']}")
    fields += [f"Requires-Dist: {each}" for each in project["dependencies"] if not _FOR_STAFF.match(each)]
    points = []
    for group, entries in {"console_scripts": project["scripts"], **project["entry-points"]}.items():
        points += [f"[{group}]", *(f"{name} = {target}" for name, target in entries.items())]
    wheel = ["Wheel-Version: 1.0", f"Generator: {NAME}", "Root-Is-Purelib: true", "Tag: py3-none-any"]
    lines = {"METADATA": fields, "WHEEL": wheel, "entry_points.txt": points}
    return {name: "\n".join(each) + "\n" for name, each in lines.items()} | {"licenses/LICENSE": licence}


def _record(files: Files) -> str:
    def checksum(content: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()

    return "".join(f"{name},sha256={checksum(content)},{len(content)}\n" for name, content in files.items())
