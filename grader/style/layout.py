"""The names and blocks of the code that the student wrote, in either language."""

from typing import NamedTuple

from grader.style.code import Code, written
from grader.style.outline import Block, Definition, Variable


class Layout(NamedTuple):
    definition: Definition[object]
    variables: list[Variable]
    blocks: list[Block]


def layouts(code: Code) -> list[Layout]:
    own = set(written(code))
    if code.dialect == "python":
        from grader.style.python import layout as python

        in_python = (each for each in code.python_outline.definitions if each in own)
        return [Layout(each, list(python.variables(each)), list(python.blocks(each))) for each in in_python]
    from grader.style.c import layout as c

    in_c = (each for each in code.c_outline.definitions if each in own)
    return [Layout(each, list(c.variables(each)), list(c.blocks(each))) for each in in_c]
