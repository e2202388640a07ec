"""A script that was exported from a notebook, or pasted from one."""

import ast
import re
from collections.abc import Set
from contextlib import suppress
from typing import TYPE_CHECKING

from grader.result import Finding
from grader.submission import limits, scan
from grader.submission.model import LeftOut, Notebook
from grader.submission.python.compiling import first_error
from grader.submission.python.syntax import conflict_line, syntax_advice

if TYPE_CHECKING:
    from grader.submission.bounded import Budget

_SIGNS = re.compile(
    r"^[ \t]*+(?:[%!?]|pip3? install)|= *[%!]|\w\?\??$|get_ipython\(\)|^# ?(?:%%|In\[|Commented out IPython)",
    re.MULTILINE,
)
# Not one that stands within a block.
_CELL_START = re.compile(r"^(?=# ?(?:%%(?: .*)?|In\[[\d ]*\]:)\n(?![ \t\n]*?^[ \t]+\S))", re.MULTILINE)
_AWAIT = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT


def script_source(name: str, text: str, graded: Set[str]) -> tuple[str, Notebook | None]:
    """Plain Python. Most scripts are that already, and come back as they are."""
    if not _SIGNS.search(text):
        return text, None
    from grader.submission.bounded import Budget, TooCostly, within_limits
    from grader.submission.python.ipython import translate_script

    budget = Budget()
    with suppress(TooCostly):
        code, origins, written = within_limits(translate_script, text, frozenset(graded), budget=budget)
        left_out: tuple[LeftOut, ...] = ()
        if within_limits(first_error, code, _AWAIT, budget=budget):
            if not within_limits(first_error, text, _AWAIT, budget=budget):
                return text, None
            code, left_out = _without_broken_cells(name, code, origins, budget)
        if code != text:
            moved = origins if origins[-1] != len(origins) else ()
            return code, Notebook(left_out=left_out, origins=moved, written=written)
    return text, None


def _without_broken_cells(
    name: str, code: str, origins: tuple[int, ...], budget: "Budget"
) -> tuple[str, tuple[LeftOut, ...]]:
    """A script that marks its cells was run one at a time, so a broken one costs only itself."""
    from grader.submission.bounded import within_limits
    from grader.submission.python.newer_syntax import newer_syntax

    cells = _CELL_START.split(code)
    if not 2 < len(cells) <= limits.CELL_COUNT or conflict_line(code):
        return code, ()
    left_out, start = [], 0
    for index, cell in enumerate(cells):
        if error := within_limits(first_error, cell, _AWAIT, budget=budget):
            if newer_syntax(cell, budget):
                return code, ()
            lines = cell.split("\n")
            at = min(error[0] or 1, len(lines)) - 1
            note = (
                f"A cell of {name} was left out, because line {origins[start + at]} is not valid Python: "
                f"{error[1].rstrip('.?')}. {syntax_advice(error[1], lines[at][:200])}"
            )
            left_out.append(LeftOut(scan.top_level_names(cell), Finding(note, name, code=lines[at][:200])))
            cells[index] = "\n" * (len(lines) - 1)
        start += cell.count("\n")
    return "".join(cells), tuple(left_out)
