"""A submission as the style rules see it: what the student wrote, and tried. Nothing here runs it."""

from dataclasses import dataclass
from functools import cached_property

from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.style.attempt import is_attempted
from grader.style.authorship import Author, author_of
from grader.style.outline import Definition
from grader.style.sources import Sources


@dataclass(frozen=True)
class Code(Sources):
    warnings: tuple[Finding, ...] = ()
    """The compiler's warnings and errors."""
    earning: frozenset[str] = frozenset()
    """The functions that earn points when called, and so are attempts whatever they look like."""

    @cached_property
    def authors(self) -> dict[str, Author]:
        """Who wrote each of `files`, by its path."""
        return {file.path: author_of(file, self) for file in self.files}

    @cached_property
    def attempted(self) -> tuple[str, ...]:
        """The rubric's functions that the student has tried."""
        return tuple(
            each.id for each in self.functions if each.id in self.earning or is_attempted(self, each)
        )


def written(code: Code) -> list[Definition[object]]:
    """The definitions that the attempted functions reach, but for those of the starter or a library."""
    reached = code.outline.reach(code.roots(code.attempted))
    if not reached:
        raise Unreadable(
            code.submission.main.finding(1, "None of the functions can be made out in this file.")
        )
    return [each for each in reached if is_own(each, code)]


def is_own(definition: Definition[object], code: Code) -> bool:
    return code.authors[definition.file.path] != "other" and not _is_given(definition, code)


def _is_given(definition: Definition[object], code: Code) -> bool:
    originals = code.untouched.outline.named("".join(definition.names[-1:]))
    return any(_text(each) == _text(definition) for each in originals)


def _text(definition: Definition[object]) -> list[str]:
    return " ".join(definition.file.lines[definition.line - 1 : definition.last_line]).split()
