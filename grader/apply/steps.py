"""The steps that a course offers: the public functions of `steps.py`, beside its reference."""

import inspect
import textwrap
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal

import numpy as np
from msgspec import Struct

from grader.errors import RubricError, UsageError
from grader.rubric.course_code import blaming, load_module
from grader.rubric.model import Rubric

_KINDS: dict[object, Literal["whole", "number", "picture"]] = {
    int: "whole",
    float: "number",
    np.ndarray: "picture",
}


class Argument(Struct, frozen=True):
    name: str
    kind: Literal["whole", "number", "picture", "word"]
    default: int | float | str | None
    """None if it must be given."""
    words: tuple[str, ...] = ()


class Step(Struct, frozen=True):
    name: str
    summary: str
    arguments: tuple[Argument, ...]
    gives_text: bool
    function: Callable[..., Any]
    """Takes a solution, a picture, and the arguments."""

    @property
    def usage(self) -> str:
        """Such as `name[:SIZE]` or `name:X,Y`."""
        parts = (f"{',' if index else ':'}{each.name.upper()}" for index, each in enumerate(self.arguments))
        pairs = zip(parts, self.arguments, strict=True)
        return self.name + "".join(part if each.default is None else f"[{part}]" for part, each in pairs)


def steps_file(rubric: Rubric) -> Path:
    return rubric.reference_folder / "steps.py"


def load_steps(rubric: Rubric) -> tuple[Step, ...]:
    path = steps_file(rubric)
    if not path.is_file():
        raise UsageError(f"{rubric.name} has no steps to apply. A course declares them in {path}.")
    module = load_module(path)
    steps = tuple(
        _step(path, name, value)
        for name, value in vars(module).items()
        if inspect.isfunction(value) and value.__module__ == module.__name__ and not name.startswith("_")
    )
    if not steps:
        raise RubricError(path, None, "it defines no step")
    return steps


def listing(steps: tuple[Step, ...]) -> str:
    width = max(len(step.usage) for step in steps)
    rows = ([f"  {step.usage:{width}} ", step.summary, *map(_remark, step.arguments)] for step in steps)
    lines = (" ".join(filter(None, row)) for row in rows)
    hanging = " " * (width + 4)
    return "\n".join(textwrap.fill(line, max(100, width + 50), subsequent_indent=hanging) for line in lines)


def _remark(argument: Argument) -> str:
    facts = [f"one of {', '.join(argument.words)}"] if argument.words else []
    facts += ["another picture's file"] if argument.kind == "picture" else []
    facts += [] if argument.default is None else [f"{argument.default} if not given"]
    return f"{argument.name.upper()} is {'; '.join(facts)}." if facts else ""


def _step(path: Path, name: str, function: Callable[..., Any]) -> Step:
    line = function.__code__.co_firstlineno
    with blaming(path, line, f"reading the annotations of {name}"):
        signature = inspect.signature(function, eval_str=True)
    parameters = list(signature.parameters.values())
    if len(parameters) < 2 or any(each.kind is not each.POSITIONAL_OR_KEYWORD for each in parameters):
        problem = f"the step {name} must take (solution, picture), and then plain arguments."
        raise RubricError(path, line, f"{problem} If it is a helper, start its name with `_`.")
    arguments = tuple(_argument(path, line, each) for each in parameters[2:])
    summary = " ".join((inspect.getdoc(function) or "").split("\n\n")[0].split())
    return Step(name, summary, arguments, signature.return_annotation is str, function)


def _argument(path: Path, line: int, parameter: inspect.Parameter) -> Argument:
    default = None if parameter.default is parameter.empty else parameter.default
    if typing.get_origin(parameter.annotation) is Literal:
        return Argument(
            parameter.name, "word", default, tuple(map(str, typing.get_args(parameter.annotation)))
        )
    if parameter.annotation not in _KINDS:
        problem = f"annotate '{parameter.name}' as int, float, np.ndarray (a picture) or a Literal of words"
        raise RubricError(path, line, problem)
    return Argument(parameter.name, _KINDS[parameter.annotation], default)
