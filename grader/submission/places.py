"""The main file is graded under the rubric's name for it. A result names the place as the student has it."""

import re
from bisect import bisect_right
from typing import Any, TypeVar, cast

from msgspec import Struct
from msgspec.structs import replace

from grader.result import Finding
from grader.submission.model import Submission

T = TypeVar("T")
_PROSE = ("message", "summary", "cause", "remedy", "advice", "problem", "compiler_output", "how")


def as_handed_in(value: T, submission: Submission) -> T:
    """`value` is a result or a part of one."""
    if submission.name == submission.main.path.rpartition("/")[2] and not submission.notebook.origins:
        return value
    return cast(T, _Renamer(submission).visit(value))


class _Renamer:
    def __init__(self, submission: Submission) -> None:
        self._graded, self._name = submission.main.path, submission.name
        self._starts, self._origins = submission.notebook.starts, submission.notebook.origins
        # The student's name comes first, as it may hold the other: `my blur.py`.
        own = "" if self._name == self._graded else f"{re.escape(self._name)}|"
        self._mention = re.compile(
            rf"{own}(?:\b([Ll]ine) (\d+) of )?(?<![\w.-])"
            rf"({re.escape(self._graded)})(?!\.?\w)(?:, line (\d+))?"
        )

    def visit(self, value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(self.visit, value)) if value and isinstance(value[0], Struct) else value
        if not isinstance(value, Struct):
            return value
        fields = {name: getattr(value, name) for name in value.__struct_fields__}
        for name, field in fields.items():
            fields[name] = self._mention.sub(self._named, field) if name in _PROSE else self.visit(field)
        if isinstance(value, Finding) and value.file == self._graded:
            fields["file"], (fields["cell"], fields["line"]) = self._name, self._place(value.line)
        return replace(value, **fields)

    def _place(self, line: int) -> tuple[int, int]:
        """The notebook's cell, or 0, and the line within it."""
        if 0 < line <= len(self._origins):
            return 0, self._origins[line - 1]
        index = bisect_right(self._starts, line, key=lambda each: each[0])
        start, cell = self._starts[index - 1] if index else (1, 0)
        return cell, line - start + 1

    def _named(self, mention: re.Match[str]) -> str:
        word, before, _, after = mention.groups()
        cell, line = self._place(int(before or after or 0))
        if before:
            return f"{word} {line} of {f'cell {cell} of ' if cell else ''}{self._name}"
        return f"{self._name}{f', cell {cell}' if cell else ''}, line {line}" if after else self._name
