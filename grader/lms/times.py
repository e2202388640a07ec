"""Times as platforms write them, read the same in every locale."""

import re
from datetime import datetime

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NUMERIC = re.compile(r"(\d{4}-\d\d-\d\d)[-T ](\d\d)[-:](\d\d)(?:[-:](\d\d))?(?:\.\d+)? ?(Z|[-+]\d\d:?\d\d)?")
_WORDED = re.compile(
    r"(?:[a-z]+, )?(?:(?P<month>[a-z]+)\.? (?P<day>\d\d?)|(?P<day2>\d\d?) (?P<month2>[a-z]+)\.?),? "
    r"(?P<year>\d{4}),? (?P<hour>\d\d?)[:_]?(?P<minute>\d\d) ?(?P<half>am|pm)?"
)


def parse_time(text: str) -> datetime | None:
    """Reads `2026-03-01 09:30 -08:00`, `Mar 1, 2026 930 AM` and `Sunday, 1 March 2026, 9:30 AM`.

    Never guesses: None for 01/03/2026, and for months in other languages.
    """
    text = " ".join(text.split())
    try:
        if found := _NUMERIC.fullmatch(text):
            return datetime.fromisoformat(
                f"{found[1]}T{found[2]}:{found[3]}:{found[4] or '00'}{found[5] or ''}"
            )
        if found := _WORDED.fullmatch(text.lower()):
            month = _MONTHS.index((found["month"] or found["month2"])[:3]) + 1
            hour = int(found["hour"])
            if found["half"]:
                hour = hour % 12 + (12 if found["half"] == "pm" else 0)
            day = int(found["day"] or found["day2"])
            return datetime(int(found["year"]), month, day, hour, int(found["minute"]))
    except ValueError:
        pass
    return None
