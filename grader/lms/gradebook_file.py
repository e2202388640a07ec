"""Reading a gradebook that the instructor downloaded, whichever platform it is from."""

from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import replace

from grader.errors import UsageError
from grader.lms.gradebook import Gradebook, Member
from grader.lms.platforms.known import GRADEBOOKS
from grader.lms.sheets import parse_sheet, read_bytes
from grader.rubric.model import Rubric


def read_gradebook(path: Path, rubric: Rubric, column: str = "") -> Gradebook:
    """`column` is the title of the column to fill, where it cannot be told from the rubric."""
    expected = ", or ".join(each.header for each in GRADEBOOKS.values())
    expected += ". Another platform's gradebook cannot be filled in: take the scores from grades.csv"
    sheet = parse_sheet(path, read_bytes(path), _is_header, expected, keep_raw=True)
    below = sheet.lines[0].cells if sheet.lines else ()
    kind = next((each for each in GRADEBOOKS.values() if each.is_header(sheet.header, below)), None)
    if not kind:
        raise UsageError(f"{path}: has no rows under its header.")
    book: Gradebook = kind.read(sheet, rubric, column)
    first_lines: dict[str, Member] = {}
    for member in book.members:
        first = first_lines.setdefault(member.id, member)
        if first.line.cells != member.line.cells:
            raise sheet.error(member.line, f"line {first.line.number} has the id {member.id} too.")
    return replace(book, members=tuple(first_lines.values()))


def _is_header(cells: Sequence[str], below: Sequence[str]) -> bool:
    return any(each.is_header(cells, below) for each in GRADEBOOKS.values())
