"""A gradebook's people, and the column that their grades go in."""

import re
from datetime import datetime
from decimal import Decimal

from msgspec import Struct

from grader.errors import UsageError, did_you_mean
from grader.lms.sheets import Line, Sheet, heading


class Member(Struct, frozen=True):
    """One person's row in a gradebook."""

    line: Line
    id: str
    name: str
    aliases: tuple[str, ...] = ()
    group: str = ""
    time: datetime | None = None
    """When they handed in."""
    locked: str = ""
    """Why their grade must stay as it is."""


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
