"""The people of a class, as a gradebook or a roster lists them."""

import re
from datetime import datetime
from decimal import Decimal

from msgspec import Struct

from grader.errors import UsageError, did_you_mean
from grader.lms.sheets import Line, Sheet, heading

NO_GRADE = ("", "-", "N/A")
"""Canvas writes the last for work that is marked anonymously, or is not assigned to that student."""


class Member(Struct, frozen=True, omit_defaults=True):
    """One person."""

    line: Line
    id: str
    name: str
    aliases: tuple[str, ...] = ()
    email: str = ""
    time: datetime | None = None
    """When they handed in."""
    due: datetime | None = None
    """Their own deadline on the platform."""
    locked: str = ""
    """Why their grade must stay as it is."""
    feedback_name: str = ""
    """The name under which the platform gives a file to them alone, whatever they handed in."""
    team: str = ""
    folders: tuple[str, ...] = ()
    """Both from the roster."""

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name not in ("", self.id) else self.id


class Match(Struct, frozen=True):
    """Whose a submission is."""

    members: tuple[Member, ...] = ()
    note: str = ""
    doubt: str = ""
    """Why it cannot be told. It follows the submission's name in a sentence."""
    may_be_team: bool = False
    """The platform names one member, but under a name that is not theirs."""
    team: str = ""
    """If each of a team has its work under their own name."""


class Gradebook(Struct, frozen=True):
    platform: str
    sheet: Sheet
    members: tuple[Member, ...]
    grade_column: int
    maximum: Decimal | None
    decimal_mark: str = "."


def named_column(sheet: Sheet, title: str) -> int:
    """By its whole title, the title without Canvas's number, or that number."""
    wanted = heading(title)
    found = [
        index
        for index, cell in enumerate(map(heading, sheet.header))
        if wanted in (cell, re.sub(r" *\(\d+\)$", "", cell)) or cell.endswith(f"({wanted})")
    ]
    if len(found) > 1:
        raise UsageError(f"{sheet.path}: has several columns named '{title}'. Give the number in brackets.")
    if not found:
        raise UsageError(f"{sheet.path}: has no column '{title}'. {did_you_mean(title, sheet.header)}")
    return found[0]


def email_among(*texts: str) -> str:
    return next((each for each in texts if re.fullmatch(r"[^\s@,;<>]+@[^\s@,;<>]+", each)), "")
