"""Puts the assignment together, and tries it before anything is written."""

import ast
import json
import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from msgspec import Struct

from grader.authoring.bundle import Files, rendered
from grader.authoring.destination import write_new
from grader.authoring.from_reference.graded import graded_names, promised_errors
from grader.authoring.from_reference.handout import handout
from grader.authoring.from_reference.starter import Starter
from grader.cases.build import build_gold
from grader.cases.reference import Reference
from grader.errors import RubricError, SubmissionError, UsageError
from grader.files import read_file
from grader.rubric.load import load_rubric
from grader.rubric.typed.outline import Outline
from grader.sandbox.sandbox import Sandbox
from grader.submission import scan
from grader.submission.handed_out import LAUNCHER
from grader.text import decode_text

POINTS = 10
_COMPILED = (".c", *scan.CPP_SUFFIXES)
_MAX_BYTES = 1 << 20


class Draft(Struct, frozen=True):
    name: str
    files: Files
    warnings: tuple[str, ...]
    """Such as why a name could not be graded."""


def draft_from(reference: Path) -> Draft:
    """Raises UsageError if nothing in the file can be graded."""
    name, source = _name_of(reference), _source_of(reference)
    if _is_program(reference, source):
        from grader.authoring.from_program.assignment import draft_program

        return draft_program(reference, name, source)
    with tempfile.TemporaryDirectory() as temporary, Sandbox() as sandbox:
        trial = _Trial(reference, name, source, Path(temporary), sandbox)
        problems = {each: trial.problem_with(each) for each in graded_names(trial.outline)}
        graded = [each for each, problem in problems.items() if not problem]
        if not graded:
            advice = "It needs a function, a class or a variable whose name does not start with `_`."
            raise UsageError("\n".join(problems.values()) or f"{reference}: has nothing to grade. {advice}")
        left_out = tuple(f"{each} is left out. {problem}" for each, problem in problems.items() if problem)
        return Draft(name, trial.files(graded), left_out)


def _is_program(path: Path, source: str) -> bool:
    if path.suffix.lower() in _COMPILED:
        if "main" not in scan.functions_of(source, python=False):
            advice = (
                "For functions in C, write a rubric that declares their `parameters`, or provide a driver."
            )
            raise UsageError(f"{path}: has no `main`, so it is no program. {advice}")
        return True
    from grader.authoring.from_program.python_reads import is_program

    with suppress(SyntaxError, ValueError):  # Reading it as functions says where.
        return path.suffix.lower() == ".py" and is_program(ast.parse(source))
    return False


class _Trial:
    def __init__(self, path: Path, name: str, source: str, folder: Path, sandbox: Sandbox) -> None:
        self._path, self._name, self._source, self._folder, self._sandbox = (
            path,
            name,
            source,
            folder,
            sandbox,
        )
        self._copy = folder / "read" / f"{name}.py"
        write_new({self._copy.name: source.encode()}, self._copy.parent)
        try:
            self._provided = dict(neighbours(path, Outline(self._copy, {}).tree, {path}))
            self.outline = Outline(self._copy, self._provided)
        except RubricError as error:
            raise RubricError(
                path if error.path == self._copy else error.path, error.line, error.problem
            ) from error

    def files(self, graded: list[str]) -> Files:
        name, outline = self._name, self.outline
        starter, template = Starter(self._source, outline, graded), f"student_template/{name}"
        rubric = rendered(
            "new/rubric.yaml.jinja",
            title=json.dumps(_title(outline.tree) or name, ensure_ascii=False),
            total=POINTS * len(graded),
            secret=os.urandom(16).hex(),
            provided=json.dumps(list(self._provided), ensure_ascii=False) if self._provided else "",
            entries={each: promised_errors(outline.defined[each]) for each in graded},
            points=POINTS,
        )
        return {
            f"rubrics/{name}.yaml": rubric,
            f"reference/{name}/{name}.py": self._source.encode(),
            f"{template}/{name}.py": starter.text().encode(),
            f"{template}/README.md": handout(name, outline, starter, graded, list(self._provided)).encode(),
            **{f"{template}/{each}": read_file(path) for each, path in self._provided.items()},
        }

    def problem_with(self, graded: str) -> str:
        course = Path(tempfile.mkdtemp(dir=self._folder))
        write_new(self.files([graded]), course)
        try:
            rubric = load_rubric(course / "rubrics" / f"{self._name}.yaml")
            with Reference(rubric, self._sandbox) as reference:
                build_gold(reference, rubric.seed)
        except RubricError as error:
            line = error.line if error.path.suffix == ".py" else self.outline.defined[graded].lineno
            return str(RubricError(self._path, line, error.problem))
        return ""


def _name_of(path: Path) -> str:
    name = re.sub(r"[^\w-]+", "_", path.stem).strip("_-")
    if path.suffix.lower() not in (".py", ".ipynb", *_COMPILED):
        raise UsageError(f"{path}: a reference must be a Python file, a notebook, or a program in C or C++")
    if not name or f"{name}.py" in (LAUNCHER, "helpers.py", "steps.py"):
        raise UsageError(
            f"{path}: the assignment is named after this file, and that name is taken. Rename it."
        )
    return name


def _source_of(path: Path) -> str:
    data = read_file(path)
    if path.suffix.lower() in _COMPILED or (path.suffix.lower() == ".py" and len(data) <= _MAX_BYTES):
        return decode_text(data)
    from grader.rubric.schema import Language
    from grader.submission.read import read_submission
    from grader.submission.wanted import Wanted

    try:
        return read_submission(path, Wanted({"python": Language(f"{path.stem}.py")})).main.text
    except SubmissionError as error:
        raise UsageError(f"{path}: {error}") from error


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
        if (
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


def _title(tree: ast.Module) -> str:
    first = (ast.get_docstring(tree) or "").partition("\n")[0].rstrip(".")
    return first if len(first) <= 80 else ""
