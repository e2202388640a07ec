"""Reading a gradebook that the instructor downloaded, whichever platform it is from."""

from pathlib import Path

from msgspec.structs import replace

from grader.lms.gradebook import Gradebook, Member
from grader.lms.platforms import canvas, moodle
from grader.lms.sheets import read_sheet
from grader.rubric.model import Rubric

_EXPECTED = "Canvas's Student, ID ... Section, or Moodle's Identifier, Full name ... Grade"


def read_gradebook(path: Path, rubric: Rubric, column: str = "") -> Gradebook:
    """`column` is the title of the column to fill, where it cannot be told from the rubric."""
    sheet = read_sheet(
        path, lambda cells, below: canvas.is_header(cells) or moodle.is_header(cells, below), _EXPECTED
    )
    book = (
        canvas.read(sheet, rubric, column) if canvas.is_header(sheet.header) else moodle.read(sheet, column)
    )
    first_lines: dict[str, Member] = {}
    for member in book.members:
        first = first_lines.setdefault(member.id, member)
        if first.line.cells != member.line.cells:
            raise sheet.error(member.line, f"line {first.line.number} has the id {member.id} too.")
    return replace(book, members=tuple(first_lines.values()))
