"""similar.html, and a page for each of the closest pairs. They are for staff, and hold no script."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path

from msgspec import Struct

from grader.report.pages import environment
from grader.report.text import shortened
from grader.similarity.compare import Comparison
from grader.similarity.matches import Statement, Stretch, matches, statements_of
from grader.similarity.model import code_files
from grader.similarity.reading.surface import Choice
from grader.similarity.score import STANDS_OUT
from grader.similarity.wording import choices_of, shared_wording
from grader.storage.files import write_atomically
from grader.submission.model import SourceFile, Submission
from grader.submission.places import as_handed_in

PAGE_FILE, PAIRS_FOLDER = "similar.html", "similar"
PAIRS_SHOWN = 200
_TEMPLATES = Path(__file__).with_name("templates")
_PAIR_PAGE = re.compile(r"pair-\d+\.html|\..*\.partial")
_MOST_MATCHES, _MOST_LINES, _LONGEST_LINE = 100, 2000, 400
_MOST_NAMES, _LONGEST_NAME = 20, 40


class _Line(Struct, frozen=True):
    place: str
    code: str
    is_marked: bool


class _Listing(Struct, frozen=True):
    file: str
    lines: tuple[_Line, ...]
    left_out: int


def write_pages(folder: Path, assignment: str, comparison: Comparison) -> None:
    render = partial(_render, assignment=assignment, comparison=comparison, STANDS_OUT=STANDS_OUT)
    shown = comparison.pairs[:PAIRS_SHOWN]
    works = {work.id: work for pair in shown for work in (pair.a, pair.b)}

    @lru_cache(maxsize=32)
    def read(own: str) -> tuple[Submission, list[Statement], list[tuple[str, Choice]]]:
        submission = works[own].load()
        assert submission  # It has been compared.
        profile = comparison.profile_of(works[own])
        return submission, statements_of(submission, profile), choices_of(submission, profile)

    for rank, pair in enumerate(shown, 1):
        (a, a_statements, a_choices), (b, b_statements, b_choices) = read(pair.a.id), read(pair.b.id)
        a_weights, b_weights = comparison.weights_of(pair.a), comparison.weights_of(pair.b)
        found = matches(a_statements, b_statements, a_weights)
        names, a_prose = shared_wording(a_choices, b_weights)
        b_prose = shared_wording(b_choices, a_weights)[1]
        page = render(
            "pair.html",
            rank=rank,
            last=len(shown),
            pair=pair,
            names=[shortened(each, _LONGEST_NAME) for each in names[:_MOST_NAMES]],
            has_prose=bool(a_prose and b_prose),
            match_count=len(found),
            matches=[(_passage(a, left), _passage(b, right)) for left, right in found[:_MOST_MATCHES]],
            files=[
                list(_whole(a, [left for left, _ in found] + a_prose)),
                list(_whole(b, [right for _, right in found] + b_prose)),
            ],
        )
        write_atomically(folder / PAIRS_FOLDER / f"pair-{rank}.html", page)
    write_atomically(folder / PAGE_FILE, render("similar.html", shown=shown))


def write_fault(folder: Path, assignment: str, message: str) -> None:
    write_atomically(folder / PAGE_FILE, _render("fault.html", assignment=assignment, message=message))


def page_files(folder: Path) -> list[Path]:
    """Those that runs have written. The folder may also hold the instructor's own."""
    pairs = (each for each in (folder / PAIRS_FOLDER).glob("*") if _PAIR_PAGE.fullmatch(each.name))
    return [*folder.glob(PAGE_FILE), *sorted(pairs)]


def _render(template: str, **values: object) -> str:
    return environment(_TEMPLATES).get_template(template).render(values)


def _passage(submission: Submission, stretch: Stretch) -> _Listing:
    file = next(each for each in code_files(submission) if each.path == stretch.path)
    first, last = min(stretch.lines), min(max(stretch.lines), len(file.lines))
    numbers = [each for each in range(first, last + 1) if file.lines[each - 1].strip()]
    return _listing(submission, file, numbers, stretch.lines, _MOST_LINES // 10)


def _whole(submission: Submission, stretches: Sequence[Stretch]) -> Iterator[_Listing]:
    """Each file that has a match, or else the main one."""
    room = _MOST_LINES
    for file in code_files(submission):
        marked = frozenset(line for each in stretches if each.path == file.path for line in each.lines)
        if marked or (not stretches and file is submission.main):
            numbers = range(1, file.text.rstrip().count("\n") + 2)
            yield _listing(submission, file, numbers, marked, room)
            room = max(room - len(numbers), 0)


def _listing(
    submission: Submission, file: SourceFile, numbers: Sequence[int], marked: frozenset[int], most: int
) -> _Listing:
    """Lines are numbered as the student has them: in a notebook, by cell."""
    places = as_handed_in(tuple(file.finding(number, "") for number in numbers[:most]), submission)
    lines = tuple(
        _Line(
            f"{place.cell}:{place.line}" if place.cell else str(place.line),
            shortened(file.lines[number - 1], _LONGEST_LINE),
            number in marked,
        )
        for number, place in zip(numbers, places, strict=False)
    )
    return _Listing(places[0].file if places else file.path, lines, len(numbers) - len(lines))
