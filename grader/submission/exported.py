"""A script that was exported from a notebook, or pasted from one."""

import ast
import re
from collections.abc import Set
from contextlib import suppress

from grader.submission.model import Notebook

_SIGNS = re.compile(
    r"^[ \t]*+(?:[%!?]|pip3? install)|= *[%!]|\w\?\??$|get_ipython\(\)|^# (?:%%\w|Commented out IPython)",
    re.MULTILINE,
)


def script_source(text: str, graded: Set[str]) -> tuple[str, Notebook | None]:
    """Plain Python. Most scripts are that already, and come back as they are."""
    if not _SIGNS.search(text):
        return text, None
    from grader.submission.bounded import TooCostly, within_limits
    from grader.submission.compiling import first_error
    from grader.submission.ipython import translate_script

    with suppress(TooCostly):
        code, origins, written = within_limits(translate_script, text, frozenset(graded))
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
        if code != text and not (
            within_limits(first_error, code, flags) and not within_limits(first_error, text, flags)
        ):
            moved = origins if origins[-1] != len(origins) else ()
            return code, Notebook(origins=moved, written=written)
    return text, None
