"""The student's own code, read for editing, with the edits that are worth trying on it."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from msgspec.structs import replace

from grader.edits.dialect import PYTHON, C
from grader.edits.listing import borrowed_edits_of, edits_of, repeated_edits_of
from grader.edits.syntax import Definition, edited, narrow, reached, wide
from grader.errors import RubricError
from grader.repair.copies import Edits, Place, runs_any
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Rubric
from grader.submission import scan
from grader.submission.bounded import TooCostly, within_limits
from grader.submission.model import Submission

if TYPE_CHECKING:
    from tree_sitter import Node

_LONGEST_FILE, _MOST_FILES, _MOST_EDITS = 100_000, 20, 20_000
# For an edit within a line that the reference has too.
_DOUBT = 2
_C_SUFFIXES = {".c", *scan.CPP_SUFFIXES, *scan.HEADER_SUFFIXES}


class Code:
    def __init__(self, rubric: Rubric, submission: Submission, starter: str, *, is_program: bool) -> None:
        self._rubric, self.submission, self.is_program = rubric, submission, is_program
        self.dialect = PYTHON if submission.language == "python" else C
        self.trees: dict[str, Node] = {}
        suffixes = {".py"} if self.dialect.is_python else _C_SUFFIXES
        others = (each for each in submission.others if PurePosixPath(each.path).suffix.lower() in suffixes)
        files = [each for each in (submission.main, *others) if len(each.text) <= _LONGEST_FILE][:_MOST_FILES]
        self.texts = {file.path: narrow(file.text) for file in files}
        self.definitions = [each for file in files for each in self._read(file.path, file.text)]
        given = "".join(narrow(starter).split())
        self._own = {each for each in self.definitions if "".join(each.statement.text.split()) not in given}

    def reached_by(self, function: Function) -> list[Definition]:
        return self.definitions if self.is_program else reached(self.definitions, [function.id])

    def is_attempted(self, function: Function) -> bool:
        return any(each in self._own for each in self.reached_by(function))

    def edits(self, function: Function, lines: Collection[Place] | None = None) -> list[Edits]:
        """`lines` are those that failing calls run, if that is known."""
        found: list[Edits] = []
        donors = self._donors.get(function.id, ())
        agreed = {"".join(line.split()) for each in donors for line in each.statement.text.split("\n")}
        for definition in self._editable(function, lines):
            source, is_run = self.texts[definition.file], self._is_run(definition, lines)
            borrowed = borrowed_edits_of(definition, source, self.dialect, is_run, donors) if donors else ()
            singles = chain(edits_of(definition, source, self.dialect, is_run), borrowed)
            same = {at for at, line in enumerate(source.split("\n"), 1) if "".join(line.split()) in agreed}
            for each in islice(singles, max(0, _MOST_EDITS - len(found))):
                is_doubted = each.line in same and "\n" not in each.new + source[each.start : each.end]
                found.append((replace(each, doubt=_DOUBT) if is_doubted else each,))
            found += repeated_edits_of(definition, source, self.dialect)
        return _without_repeats(found)

    def with_texts(self, texts: Mapping[str, str]) -> Submission:
        files = [
            replace(file, text=wide(texts[file.path])) if file.path in texts else file
            for file in self.submission.sources
        ]
        return replace(self.submission, main=files[0], others=tuple(files[1:]))

    def texts_after(self, edits: Edits) -> dict[str, str]:
        """Of the files that change."""
        files = {each.file for each in edits}
        return {
            file: edited(self.texts[file], (each for each in edits if each.file == file)) for file in files
        }

    def _editable(self, function: Function, lines: Collection[Place] | None) -> Iterator[Definition]:
        """What the starter gave is not the student's to fix."""
        named = set(self.reached_by(function))
        running = {each for each in self.definitions if lines and _has_run(each, lines)}
        if lines is not None and self.is_program:
            named = set(reached(self.definitions, (name for each in running for name in each.uses)))
        return (each for each in self.definitions if each in self._own and (each in named or each in running))

    def _is_run(self, definition: Definition, lines: Collection[Place] | None) -> Callable[[int, int], bool]:
        is_traced = (self.is_program and self.dialect.is_python) or not is_loaded_once(definition)
        return runs_any(lines, definition.file) if lines is not None and is_traced else lambda *_: True

    @cached_property
    def _donors(self) -> dict[str, list[Definition]]:
        """A student's repository has no reference, and one in another language has nothing to lend."""
        donors, read = {}, {}
        for function in self._rubric.functions:
            path = self._rubric.reference_of(function)
            if (path.suffix == ".py") == self.dialect.is_python and path.is_file():
                with suppress(RubricError):
                    if path not in read:
                        read[path] = self._read(str(path), read_course_text(path))
                    donors[function.id] = (
                        read[path] if self.is_program else reached(read[path], [function.id])
                    )
        return donors

    def _read(self, path: str, text: str) -> list[Definition]:
        with suppress(SyntaxError, ValueError, RecursionError, MemoryError, TooCostly):
            if self.dialect.is_python:
                from grader.edits.python import read as python

                return python.definitions_of(path, text, is_program=self.is_program)
            from grader.c_grammar import rehearse, tree_of
            from grader.edits.c import read as c

            language = self._rubric.languages[self.submission.language]
            plain_c = self.submission.language == "c" and "++" not in language.compiler
            within_limits(rehearse, data := text.encode(errors="replace"), plain_c)
            self.trees[path] = tree_of(data, plain_c).root_node
            return c.definitions_of(path, narrow(text), self.trees[path])
        return []


def is_loaded_once(definition: Definition) -> bool:
    """A constant, a macro or a statement of a script, which no call is seen to run."""
    return not any(each.form == "function" for each in definition.statement.walk())


def _has_run(definition: Definition, lines: Collection[Place]) -> bool:
    return runs_any(lines, definition.file)(definition.statement.line, definition.statement.last_line)


def _without_repeats(found: Sequence[Edits]) -> list[Edits]:
    """The lightest first. Of two that give the same text, that one stays."""
    kept: dict[object, Edits] = {}
    for edits in sorted(found, key=lambda edits: edits[0].weight):
        kept.setdefault(tuple((each.file, each.start, each.end, each.new) for each in edits), edits)
    return list(kept.values())
