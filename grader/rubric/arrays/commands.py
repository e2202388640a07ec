"""A function as a call of a whole program: its `command`, such as `-crop {x} {y} {w} {h}`."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from grader.errors import RubricError, did_you_mean
from grader.rubric.model import Function, Parameter

_FIELD = re.compile(r"\{(\w*)\}")


def flags_of(function: Function, arguments: Mapping[str, Any]) -> tuple[str, ...]:
    """`arguments` holds numpy scalars. A whole number is written with no point, so that `atoi` reads it."""
    words = (function.command or "").split()
    return tuple(_FIELD.sub(lambda name: str(arguments[name[1]]).removesuffix(".0"), word) for word in words)


def check_command(path: Path, function: Function) -> None:
    """A program takes one picture and some numbers, and gives one picture."""
    arrays = [each for each in function.inputs if each.shape]
    if not all(len(side) == 1 and _is_picture(side[0]) for side in (arrays, function.outputs)):
        problem = f"to be a call of a program, {function.id} must take one uint8[?, ?, 3] and give one"
        raise RubricError(path, function.line, problem)
    if function.command is None:
        problem = f"{function.id} needs a `command`: the program's flags, such as `-blur {{width}}`"
        raise RubricError(path, function.line, problem)
    numbers = [each.name for each in function.inputs if not each.shape]
    sizes = [each.name for each in function.parameters if each.role == "size"]
    fields = _FIELD.findall(function.command)
    for unknown in (name for name in fields if name not in numbers + sizes):
        problem = f"unknown number '{unknown}' in the `command` of {function.id}."
        raise RubricError(path, function.line, f"{problem} {did_you_mean(unknown, numbers + sizes)}")
    for unused in (name for name in numbers if name not in fields):
        raise RubricError(path, function.line, f"the `command` of {function.id} leaves out {{{unused}}}")


def _is_picture(parameter: Parameter) -> bool:
    shape = parameter.shape
    return parameter.type == "uint8" and len(shape) == 3 and shape[2] is not None and shape[2].text == "3"
