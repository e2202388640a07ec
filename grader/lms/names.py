"""Ids and names as people, platforms and spreadsheets write them."""

import re
import unicodedata

from grader.lms.students import folded


def loose_id(text: str) -> str:
    """An id as it compares after a spreadsheet has taken it for a number: 007 is 7, and so is 7.0."""
    if number := re.fullmatch(r"(\d+|\d{1,3}(?:[,. ']\d{3})+)(?:[.,]00?)?", text):
        return re.sub(r"\D", "", number[1]).lstrip("0") or "0"
    return folded(text)


def loose_name(text: str) -> str:
    """Equal for `Student, A` and `a student`."""
    return " ".join(sorted(re.findall(r"[^\W_]+", folded(text))))


def name_words(text: str) -> list[str]:
    """Without the accents and marks that a file's name may have lost."""
    parts = re.split(r"[\s_,.()-]+", unicodedata.normalize("NFKD", text).casefold())
    return [word for part in parts if (word := re.sub(r"\W", "", part))]


def squeezed(text: str) -> str:
    """Equal for `Team 1`, `team-1` and `team1`."""
    return "".join(name_words(text))


def same_name(one: str, other: str) -> bool:
    """Allows for another order, lost spaces, and an added middle name or login."""
    few, many = sorted((name_words(one), name_words(other)), key=len)
    if len(few) > 1 and set(few) <= set(many):
        return True
    return any("".join(many[index:] + many[:index]) == "".join(few) for index in range(len(many)))
