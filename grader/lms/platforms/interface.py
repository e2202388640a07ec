"""What a platform's module tells the rest of the package."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec import Struct

from grader.lms.gradebook import Gradebook, Match
from grader.lms.inbox import Item
from grader.lms.sheets import Sheet
from grader.lms.students import Claim, Student
from grader.rubric.model import Rubric
from grader.submission.wanted import Wanted

REPORT_NAME = "report.html"


class GradebookFormat(Struct, frozen=True, kw_only=True):
    header: str
    """Described, for an error."""
    is_header: Callable[[Sequence[str], Sequence[str]], bool]
    """Given a row and the next."""
    read: Callable[[Sheet, Rubric, str], Gradebook]
    """The text is the title of the column to fill, if the instructor gave one."""
    match: Callable[[Sequence[Student], Gradebook], dict[str, Match]]
    """For the platform's own download, by student id."""
    upload_rows: Callable[[Gradebook, Mapping[str, str]], list[list[str]]]
    """Given the new grades by member id. The cells are written as they are."""
    takes_extra_credit: bool


class Platform(Struct, frozen=True, kw_only=True):
    name: str
    claims: Callable[[Sequence[Item], Wanted], Iterator[Claim]]
    """For the items of a download that it recognises."""
    own_file: str = ""
    """An item that belongs to no student."""
    least_share: float = 0
    """Of a download's items, how many it must recognise."""
    has_own_numbers: bool = False
    """Its ids are not the school's, and may equal some other student's by chance."""
    feedback_upload: str = ""
    """Where it takes a zip of feedback, if it does."""
    gradebook: GradebookFormat | None = None
