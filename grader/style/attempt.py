"""Whether a function is an attempt: it computes with its inputs in a way that the starter does not."""

from collections.abc import Iterator

from grader.rubric.model import Function
from grader.style.code import Code
from grader.style.outline import Definition


def is_attempted(code: Code, function: Function) -> bool:
    for name in code.entry_points(function.id):
        given = set(_work(code.untouched, name, function))
        if any(each not in given for each in _work(code, name, function)):
            return True
    return False


def written(code: Code) -> list[Definition[object]]:
    """The definitions that the attempted functions reach, but for helpers that the starter supplies."""
    reached = code.outline.reach(code.roots(code.attempted))
    return [each for each in reached if not _is_given(each, code)]


def _is_given(definition: Definition[object], code: Code) -> bool:
    originals = code.untouched.outline.named(definition.names[0])
    return any(_text(each) == _text(definition) for each in originals)


def _text(definition: Definition[object]) -> list[str]:
    return " ".join(definition.file.lines[definition.line - 1 : definition.last_line]).split()


def _work(code: Code, name: str, function: Function) -> Iterator[str]:
    if code.dialect == "python":
        from grader.style.python import work as python

        return python.work(code, name)
    from grader.style.c import work as c

    return c.work(code, name, function)
