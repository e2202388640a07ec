"""Work that uses none of the rubric's names. No call can reach it, but it is not a blank page either."""

import re
from collections.abc import Sequence

from grader.rubric.course_code import read_course_text
from grader.submission import scan
from grader.submission.choosing.candidates import Source
from grader.submission.wanted import PYTHON, Wanted

_LEAST_LINES = 2
_STUB = re.compile(r"pass|\.\.\.|return(?:None)?|raiseNotImplementedError.*")
_NO_WORK = re.compile(
    rf"{_STUB.pattern}|import.*|from[\w.]+import.*|print\(?['\"][^'\"]*['\"]\)?|if__name__.*"
)


def unnamed_work(sources: Sequence[Source], wanted: Wanted) -> Source | None:
    """The script with the most of it, if no function of the rubric is filled in anywhere."""
    names = wanted.functions(PYTHON)
    if not names or any(_fills_in(each, wanted) for each in sources):
        return None
    given = [wanted.starters.get(PYTHON, "")]
    given += map(read_course_text, wanted.handout.rglob("*.py")) if wanted.handout else ()
    known = set(scan.code_lines("\n".join(given), python=True))
    stubs = tuple(f"def{name}(" for name in names)
    amounts = {
        index: sum(
            not (
                line in known
                or not re.search(r"[(=]", line)
                or _NO_WORK.fullmatch(line)
                or line.startswith(stubs)
            )
            for line in scan.code_lines(each.text, python=True)
        )
        + _LEAST_LINES * any(cell.names for cell in each.notebook.left_out)
        for index, each in enumerate(sources)
        if each.is_python
    }
    most = max(amounts, key=lambda index: amounts[index], default=None)
    return sources[most] if most is not None and amounts[most] >= _LEAST_LINES else None


def binds_a_name(source: Source, wanted: Wanted) -> bool:
    names = "|".join(wanted.function_names)
    pattern = rf"^(?:{names}) *= *(?:lambda\b|[\w.]+$)|\bimport .*\b(?:{names})$"
    return source.is_python and bool(re.search(pattern, source.text, re.MULTILINE))


def _fills_in(source: Source, wanted: Wanted) -> bool:
    names = wanted.functions(source.language)
    if not source.is_python:
        starter = scan.code_lines(wanted.starters.get(source.language, ""), python=False)
        return not set(scan.code_lines(source.text, python=False)) <= set(starter) and (
            bool(source.functions & names) or source.language == "cpp"
        )
    if any(each.names & names for each in (*source.notebook.left_out, *source.notebook.not_code)):
        return True
    if not source.functions & names:
        return False
    if (source.functions & names) - scan.functions_of(source.text, python=True):
        return True  # A class or a variable.
    code = scan.code_of(source.text, python=True)
    for definition in re.finditer(rf"^([ \t]*)def[ \t]+(?:{'|'.join(names)})\b", code, re.MULTILINE):
        rest = re.compile(
            rf"[^()]*+\((?:[^()]|\([^()]*+\))*+\)[^:]*+:(.*(?:\n(?:{definition[1]}[ \t].*|[ \t]*$))*+)", re.M
        )
        body = rest.match(code, definition.end())
        if not body or not all(map(_STUB.fullmatch, scan.code_lines(body[1], python=True))):
            return True
    return False
