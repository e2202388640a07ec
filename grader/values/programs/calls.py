"""This kind's `Calls`. A run is a process of its own, so it has nothing to exchange with a worker."""

import ast
from pathlib import PurePosixPath
from typing import Any

from grader.rubric.expression import Expression
from grader.rubric.model import Function
from grader.values.kind import Reply
from grader.values.programs.compare import compare
from grader.values.programs.model import ProgramCase
from grader.values.wire import Channel

__all__ = ["compare", "fits", "reply", "request"]


def request(common: dict[str, Any], function: Function, case: ProgramCase) -> list[bytes]:
    raise TypeError(f"{function.id} is a program, which is run and not called")


def reply(worker: Channel, function: Function, case: ProgramCase) -> Reply:
    raise TypeError(f"{function.id} is a program, which is run and not called")


def fits(case: ProgramCase, function: Function) -> bool:
    try:
        Expression(case.rules.tolerance or "0")
        for source in case.inputs.values():
            ast.literal_eval(source)
    except (SyntaxError, ValueError):
        return False
    paths = map(PurePosixPath, case.given.files)
    is_within = all(each.parts and not each.is_absolute() and ".." not in each.parts for each in paths)
    return case.expected is not None and is_within and "\0" not in "".join(case.given.args)
