"""Puts the assignment together, and tries it before anything is written."""

import ast
import json
import os
import tempfile
from pathlib import Path

from grader.authoring.bundle import Files, rendered
from grader.authoring.destination import write_new
from grader.authoring.draft import Draft, neighbours
from grader.authoring.from_reference.graded import graded_names, promised_errors
from grader.authoring.from_reference.handout import handout
from grader.authoring.from_reference.starter import Starter
from grader.cases.build import build_gold
from grader.cases.reference import Reference
from grader.errors import RubricError, UsageError
from grader.files import read_file
from grader.rubric.load import load_rubric
from grader.rubric.scripts.outline import Outline
from grader.sandbox.sandbox import Sandbox

POINTS = 10


def draft_functions(reference: Path, name: str, source: str) -> Draft:
    """Raises UsageError if nothing in the file can be graded."""
    with tempfile.TemporaryDirectory() as temporary, Sandbox() as sandbox:
        trial = _Trial(reference, name, source, Path(temporary), sandbox)
        problems = {each: trial.problem_with(each) for each in graded_names(trial.outline)}
        graded = [each for each, problem in problems.items() if not problem]
        if not graded:
            advice = "It needs a function, a class or a variable whose name does not start with `_`."
            raise UsageError("\n".join(problems.values()) or f"{reference}: has nothing to grade. {advice}")
        left_out = tuple(f"{each} is left out. {problem}" for each, problem in problems.items() if problem)
        return Draft(name, trial.files(graded), left_out)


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


def _title(tree: ast.Module) -> str:
    first = (ast.get_docstring(tree) or "").partition("\n")[0].rstrip(".")
    return first if len(first) <= 80 else ""
