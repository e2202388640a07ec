"""A student's code and documents, as they are kept for whoever reviews them."""

from collections.abc import Iterator

from msgspec import Struct

from grader.result import Finding
from grader.submission.model import SourceFile, Submission
from grader.submission.places import as_handed_in


class HandedIn(Struct, frozen=True):
    submission: Submission | None = None
    """Without its data."""
    documents: tuple[str, ...] = ()
    """The name of each PDF."""

    def listings(self) -> Iterator[tuple[SourceFile, tuple[Finding, ...]]]:
        """Each file with its lines, which are placed as the student has them: in a notebook, by cell."""
        for file in self.submission.sources if self.submission else ():
            assert self.submission
            lines = tuple(file.finding(number, "") for number in range(1, len(file.lines) + 1))
            yield file, as_handed_in(lines, self.submission)
