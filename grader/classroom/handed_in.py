"""A student's code and documents, as they are kept for whoever reviews them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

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
            lines = as_handed_in(lines, self.submission)
            is_notebook = any(each.cell for each in lines)
            yield _as_written(file, lines, self.submission) if is_notebook else (file, lines)


def _as_written(
    file: SourceFile, places: Sequence[Finding], submission: Submission
) -> tuple[SourceFile, tuple[Finding, ...]]:
    """With the cells and the commands to IPython that grading leaves out, as a marker must see them."""
    run = defaultdict(list)
    for place, text in zip(places, file.lines, strict=True):
        run[place.cell].append(text)
    cells = {cell: "\n".join(texts) for cell, texts in run.items() if cell}
    lines = [
        (cell, number, text)
        for cell, source in sorted((cells | dict(submission.notebook.as_written)).items())
        for number, text in enumerate(source.rstrip().split("\n"), 1)
    ]
    return SourceFile(file.path, "\n".join(text for *_, text in lines)), tuple(
        Finding("", submission.name, number, text[:200], cell=cell) for cell, number, text in lines
    )
