"""Whether a function is an attempt: it computes with its inputs in a way that the starter does not."""

import re
from collections.abc import Iterator

from grader.rubric.model import Function
from grader.style.sources import Sources
from grader.submission.scan import code_lines

_STEP, _FRAME = re.compile(r"[(=]|<<|>>"), re.compile(r"#|def|(?:int|void)?main\(|if__name__|return\(?0")
_LEAST_STEPS = 2


def is_attempted(code: Sources, function: Function) -> bool:
    if function.program:
        return _has_program(code)
    for name in code.entry_points(function.id):
        given = set(_work(code.untouched, name, function))
        if any(each not in given for each in _work(code, name, function)):
            return True
    if code.dialect == "python":
        return False
    from grader.style.c.work import unparsed_work

    return bool(unparsed_work(code.c, code.starter, function.id))


def _has_program(code: Sources) -> bool:
    """It has a few lines that do something, beyond the starter's."""
    is_python = code.dialect == "python"
    given = set(code_lines(code.starter, python=is_python))
    own = {line for file in code.files for line in code_lines(file.text, python=is_python)} - given
    return sum(bool(_STEP.search(line)) and not _FRAME.match(line) for line in own) >= _LEAST_STEPS


def _work(code: Sources, name: str, function: Function) -> Iterator[str]:
    if code.dialect == "python":
        from grader.style.python import work as python

        find = python.work if function.parameters else python.steps
        return find(code.python_outline, code.python, name)
    from grader.style.c import work as c

    return c.work(code.c_outline, name, function)
