"""A rubric's flags decide what a student's code may be. The grader's own C, and the course's, are exempt."""

import re
from collections.abc import Sequence

FIRST_DEFINITION_WINS = "-Wl,--allow-multiple-definition"
_REFUSING = re.compile(r"-Werror.*|--?pedantic-errors")
_OLD_C = re.compile(r"--?ansi|--?std=(?:(?:c|gnu)(?:89|90)|iso9899:199[04]\d*)")
_OLD_CPP = re.compile(r"--?std=(?:c|gnu)\+\+(?:98|03)")


def relaxed(flags: Sequence[str]) -> tuple[str, ...]:
    """With no warning an error, and no dialect older than the compiler's own."""
    kept = (each for each in flags if not any(form.fullmatch(each) for form in (_REFUSING, _OLD_C, _OLD_CPP)))
    return (*kept, "-w")


def with_warnings_allowed(flags: Sequence[str]) -> tuple[str, ...]:
    return tuple(each for each in flags if not _REFUSING.fullmatch(each))


def refuses_warnings(flags: Sequence[str]) -> bool:
    return any(map(_REFUSING.fullmatch, flags))


def is_strict(flags: Sequence[str]) -> bool:
    """They say what may compile, so no other dialect is tried."""
    return refuses_warnings(flags) or any(re.match(r"--?(?:ansi$|std=)", each) for each in flags)
