"""Whether a function is an attempt: it computes with its inputs in a way that the starter does not."""

import re
from collections.abc import Iterator

from grader.rubric.model import Function
from grader.style.code import Code
from grader.style.outline import Definition
from grader.style.verdict import Unreadable
from grader.submission.scan import code_lines

_STEP, _FRAME = re.compile(r"[(=]|<<|>>"), re.compile(r"#|def|(?:int|void)?main\(|if__name__|return\(?0")
_LEAST_STEPS = 2


def is_attempted(code: Code, function: Function) -> bool:
    if function.program:
        return _has_program(code)
    for name in code.entry_points(function.id):
        given = set(_work(code.untouched, name, function))
        if any(each not in given for each in _work(code, name, function)):
            return True
    if code.dialect == "python":
        return False
    from grader.style.c.work import unparsed_work

    return bool(unparsed_work(code, function.id))


def _has_program(code: Code) -> bool:
    """It has a few lines that do something, beyond the starter's."""
    is_python = code.dialect == "python"
    given = set(code_lines(code.starter, python=is_python))
    own = {line for file in code.files for line in code_lines(file.text, python=is_python)} - given
    return sum(bool(_STEP.search(line)) and not _FRAME.match(line) for line in own) >= _LEAST_STEPS


def written(code: Code) -> list[Definition[object]]:
    """The definitions that the attempted functions reach, but for those of the starter or a library."""
    reached = code.outline.reach(code.roots(code.attempted))
    if not reached:
        raise Unreadable(
            code.submission.main.finding(1, "None of the functions can be made out in this file.")
        )
    return [each for each in reached if is_own(each, code)]


def is_own(definition: Definition[object], code: Code) -> bool:
    return code.authors[definition.file.path] != "other" and not _is_given(definition, code)


def _is_given(definition: Definition[object], code: Code) -> bool:
    originals = code.untouched.outline.named("".join(definition.names[-1:]))
    return any(_text(each) == _text(definition) for each in originals)


def _text(definition: Definition[object]) -> list[str]:
    return " ".join(definition.file.lines[definition.line - 1 : definition.last_line]).split()


def _work(code: Code, name: str, function: Function) -> Iterator[str]:
    if code.dialect == "python":
        from grader.style.python import work as python

        return python.work(code, name) if function.parameters else python.steps(code, name)
    from grader.style.c import work as c

    return c.work(code, name, function)
