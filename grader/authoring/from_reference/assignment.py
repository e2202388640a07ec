"""Puts the assignment together, and tries it before anything is written."""

import ast
import json
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from grader.authoring.bundle import Files, rendered
from grader.authoring.destination import write_new
from grader.authoring.draft import Draft, NotebookText, neighbours
from grader.authoring.from_reference.entries import Entry, entries_for
from grader.authoring.from_reference.graded import graded_names
from grader.authoring.from_reference.handout import handout
from grader.authoring.from_reference.starter import Starter
from grader.cases.build import build_gold
from grader.cases.reference import Reference
from grader.errors import RubricError, UsageError
from grader.rubric.load import load_rubric
from grader.rubric.scripts.outline import Outline
from grader.sandbox.sandbox import Sandbox
from grader.storage.files import read_file

POINTS = 10
_NOTEBOOK_TEXT = "The handout has the notebook's text cells. Take out any answers before you release it."


def draft_functions(
    reference: Path, name: str, source: str, notebook: NotebookText | None, only: Sequence[str] = ()
) -> Draft:
    """Raises UsageError if nothing in the file can be graded."""
    with tempfile.TemporaryDirectory() as temporary, Sandbox() as sandbox:
        trial = _Trial(reference, name, source, notebook, Path(temporary), sandbox)
        tried = {each: trial.entry_for(each) for each in only or graded_names(trial.outline, trial.questions)}
        graded = {each: entry for each, entry in tried.items() if isinstance(entry, Entry)}
        problems = {each: problem for each, problem in tried.items() if isinstance(problem, str)}
        if not graded:
            advice = "It needs a function, a class or a variable whose name does not start with `_`."
            raise UsageError("\n".join(problems.values()) or f"{reference}: has nothing to grade. {advice}")
        warnings = (
            *(f"{each} is left out. {problem}" for each, problem in problems.items()),
            *(entry.warning for entry in graded.values() if entry.warning),
            *[_NOTEBOOK_TEXT] * bool(trial.questions),
        )
        return Draft(name, trial.files(graded), warnings)


class _Trial:
    def __init__(
        self,
        path: Path,
        name: str,
        source: str,
        notebook: NotebookText | None,
        folder: Path,
        sandbox: Sandbox,
    ) -> None:
        self._path, self._name, self._source, self._notebook = path, name, source, notebook
        self._folder, self._sandbox = folder, sandbox
        self.questions = notebook.markdown if notebook else ""
        self._copy = folder / "read" / f"{name}.py"
        write_new({self._copy.name: source.encode()}, self._copy.parent)
        try:
            self._provided = dict(neighbours(path, Outline(self._copy, {}).tree, {path}))
            self.outline = Outline(self._copy, self._provided)
        except RubricError as error:
            raise RubricError(
                path if error.path == self._copy else error.path, error.line, error.problem
            ) from error

    def files(self, entries: dict[str, Entry]) -> Files:
        name, outline, graded = self._name, self.outline, list(entries)
        starter, template = Starter(self._source, outline, graded), f"student_template/{name}"
        rubric = rendered(
            "new/rubric.yaml.jinja",
            title=_quoted(_title(outline.tree, self.questions) or name),
            total=POINTS * len(graded),
            secret=os.urandom(16).hex(),
            provided=json.dumps(list(self._provided), ensure_ascii=False) if self._provided else "",
            entries=entries,
            quoted=_quoted,
            points=POINTS,
        )
        return {
            f"rubrics/{name}.yaml": rubric,
            f"reference/{name}/{name}.py": self._source.encode(),
            f"{template}/{name}.py": starter.text().encode(),
            f"{template}/README.md": handout(
                name, outline, starter, graded, list(self._provided), self.questions
            ).encode(),
            **{f"{template}/{each}": read_file(path) for each, path in self._provided.items()},
        }

    def entry_for(self, graded: str) -> Entry | str:
        """Or else why it cannot be graded."""
        problem = ""
        for entry in entries_for(self.outline, graded, list(self._provided)):
            if not (problem := self._problem_with(graded, entry)):
                return entry
        return problem

    def _problem_with(self, graded: str, entry: Entry) -> str:
        course = Path(tempfile.mkdtemp(dir=self._folder))
        write_new(self.files({graded: entry}), course)
        try:
            rubric = load_rubric(course / "rubrics" / f"{self._name}.yaml")
            with Reference(rubric, self._sandbox) as reference:
                build_gold(reference, rubric.seed)
        except RubricError as error:
            line = error.line if error.path.suffix == ".py" else self.outline.defined[graded].lineno
            if self._notebook and line:
                return f"{self._path}, {self._notebook.place_of(line)}: {error.problem}"
            return str(RubricError(self._path, line, error.problem))
        return ""


def _title(tree: ast.Module, markdown: str) -> str:
    heading = markdown.lstrip("#").lstrip() if markdown.startswith("#") else ""
    first = (heading or ast.get_docstring(tree) or "").partition("\n")[0].rstrip(".")
    return first if len(first) <= 80 else ""


def _quoted(code: str) -> str:
    return json.dumps(code, ensure_ascii=False)
