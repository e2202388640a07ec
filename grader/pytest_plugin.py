"""Gives a released repository a pytest test for each criterion.

pytest loads this file wherever the grader is installed, so it imports nothing until it meets one.
"""

from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pytest


def pytest_collect_file(file_path: Path, parent: "pytest.Collector") -> "pytest.Collector | None":
    if file_path.name != "check.py" or not (file_path.parent / ".grader" / "release.json").is_file():
        return None
    from grader.self_check.pytest_items import Assignment

    return Assignment.from_parent(parent, path=file_path)
