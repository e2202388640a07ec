"""Ids and names as people and spreadsheets write them."""

import re

from grader.lms.students import folded


def loose_id(text: str) -> str:
    """An id as it compares after a spreadsheet has taken it for a number: 007 is 7, and so is 7.0."""
    if number := re.fullmatch(r"(\d+|\d{1,3}(?:[,. ']\d{3})+)(?:[.,]00?)?", text):
        return re.sub(r"\D", "", number[1]).lstrip("0") or "0"
    return folded(text)


def loose_name(text: str) -> str:
    """Equal for `Student, A` and `a student`."""
    return " ".join(sorted(re.findall(r"[^\W_]+", folded(text))))
