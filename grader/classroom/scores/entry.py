"""What a run learnt of one student from the download, which is all that their mark needs of it."""

from msgspec import Struct

from grader.classroom.scores.late import Lateness
from grader.lms.students import Student


class Entry(Struct, frozen=True, kw_only=True, omit_defaults=True):
    student: Student
    """Without attempts, which can be read only while the inbox is open."""
    version: str
    key: str = ""
    """That of the stored record. Empty if there is no result."""
    fault: str = ""
    """Why the grader could give no result."""
    lateness: Lateness = Lateness()
    note: str = ""
    """On which attempt was graded."""
    has_source: bool = False
    opening: str = ""
    """The first lines of the main file."""
