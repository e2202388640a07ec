"""An assignment that is made from a reference and not yet written, and the files that go with it."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from msgspec import Struct

from grader.authoring.bundle import Files
from grader.rubric.scripts.outline import Outline


class Draft(Struct, frozen=True):
    name: str
    files: Files
    warnings: tuple[str, ...]
    """Such as why a name could not be graded."""


class NotebookText(Struct, frozen=True):
    """What a notebook has beside its code."""

    markdown: str
    starts: tuple[tuple[int, int], ...]
    """The line of the joined code at which each cell starts, and the cell's number."""

    def place_of(self, line: int) -> str:
        start, cell = max((each for each in self.starts if each[0] <= line), default=(line, 1))
        return f"cell {cell}, line {line - start + 1}"


def data_files_in(prose: str) -> list[str]:
    """No source, which may be a solution."""
    return re.findall(r"\b\w[\w/-]{0,100}\.(?:csv|tsv|txt|json|dat)\b", prose)


def neighbours(path: Path, tree: ast.AST, seen: set[Path]) -> Iterator[tuple[str, Path]]:
    """The files beside it that it imports or names, and those that they do."""
    for node in ast.walk(tree):
        modules = (
            [each.name for each in node.names]
            if isinstance(node, ast.Import)
            else [getattr(node, "module", None)]
        )
        names = [
            f"{each.replace('.', '/')}{end}" for each in modules if each for end in (".py", "/__init__.py")
        ]
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            names = data_files_in(ast.get_docstring(node) or "")
        elif (
            isinstance(node, ast.Constant)
            and isinstance(node.value, str)
            and re.fullmatch(r"\w[\w /-]*\.\w+", node.value)
        ):
            names = [node.value] if len(node.value) < 200 else []
        for name in names:
            if (file := path.parent / name) not in seen and file.is_file():
                seen.add(file)
                yield name, file
                if file.suffix == ".py":
                    yield from neighbours(path, Outline(file, {}).tree, seen)
