"""Reads a function's `parameters`, such as `H, S, L: out uint16[height, width]`."""

import ast
import keyword
import re
from pathlib import Path
from typing import cast

from grader.errors import RubricError, did_you_mean
from grader.rubric.expression import BUILT_INS, Expression
from grader.rubric.model import TYPES, Parameter, Role
from grader.rubric.schema import WorkEntry
from grader.rubric.setting import Text

RESULT = "result"
_ROLES = ("size", "in", "const", "inout", "out", "scratch")
_OTHER_TYPES = {
    "float32": "Write `float`.",
    "float64": "Write `double`.",
    "long": "Write `int64`.",
    "bool": "Write `int`: True and False count as 1 and 0.",
    **dict.fromkeys(
        ("str", "string", "char"), "For text, leave out `parameters`, and give the reference type hints."
    ),
    **dict.fromkeys(("list", "array"), "Give the type of its values and a shape, as in `int[?]`."),
}
_DECLARATION = re.compile(r"(?:(?P<role>\w+)\s+)?(?P<type>\w+)\s*(?:\[(?P<shape>.+)\])?")


def split_names(path: Path, names: Text) -> tuple[str, ...]:
    parts = tuple(part.strip() for part in names.split(","))
    for part in parts:
        if not (part.isascii() and part.isidentifier()) or keyword.iskeyword(part):
            raise RubricError(path, names.line, f"'{part}' cannot be a name in both Python and C")
    return parts


def read_parameters(path: Path, function: Text, entry: WorkEntry) -> tuple[Parameter, ...]:
    declared = [
        (_parameter(path, name, declaration), names.line)
        for names, declaration in (entry.parameters or {}).items()
        for name in split_names(path, names)
    ]
    if entry.returns is not None:
        result = Parameter(RESULT, "return", _known(path, entry.returns, "type", entry.returns, tuple(TYPES)))
        declared.append((result, entry.returns.line))
    parameters = tuple(parameter for parameter, _ in declared)
    # Sizes last: a misspelt length also leaves a size unused, and is the better thing to report.
    for parameter, line in sorted(declared, key=lambda each: each[0].role == "size"):
        if problem := _problem(parameter, parameters):
            raise RubricError(path, line, problem)
    if not any(parameter.is_output for parameter in parameters):
        raise RubricError(
            path, function.line, f"{function} needs an `out` or `inout` parameter, or `returns`"
        )
    return parameters


def _known(path: Path, place: Text, what: str, word: str, known: tuple[str, ...]) -> str:
    if word not in known:
        advice = _OTHER_TYPES.get(word) if what == "type" else None
        raise RubricError(path, place.line, f"unknown {what} '{word}'. {advice or did_you_mean(word, known)}")
    return str(word)


def _parameter(path: Path, name: str, declaration: Text) -> Parameter:
    match = _DECLARATION.fullmatch(declaration.strip())
    if not match:
        problem = f"'{declaration}' is not of the form `role type[shape]`, as in `out uint8[height, width]`"
        raise RubricError(path, declaration.line, problem)
    role = cast(Role, _known(path, declaration, "role", match["role"] or "in", _ROLES))
    type_name = _known(path, declaration, "type", match["type"], tuple(TYPES))
    try:
        shape = _shape(match["shape"], declaration.line) if match["shape"] else ()
    except (SyntaxError, ValueError) as error:
        raise RubricError(path, declaration.line, f"[{match['shape']}] is not a list of lengths") from error
    return Parameter(name, role, type_name, shape, declaration.line)


def _shape(text: str, line: int) -> tuple[Expression | None, ...]:
    listed = cast(ast.List, ast.parse(f"[{text.replace('?', 'None')}]", mode="eval").body)
    lengths = map(ast.unparse, getattr(listed, "elts", [listed]))
    return tuple(None if length == "None" else Expression(length, line) for length in lengths)


def _problem(parameter: Parameter, parameters: tuple[Parameter, ...]) -> str | None:
    name, role = parameter.name, parameter.role
    given = [each for each in parameters if each.is_input]
    numbers = [each.name for each in parameters if each.role in ("size", "in", "const") and not each.shape]
    if sum(each.name == name for each in parameters) > 1:
        return f"there are two parameters named '{name}'"
    if role == "size":
        if parameter.shape or "int" not in parameter.dtype:
            return f"the size '{name}' must be a single whole number"
        if not any(length and length.names == {name} for each in given for length in each.shape):
            return f"the size '{name}' is in no input's shape, so nothing gives its value"
    if role in ("inout", "scratch") and not parameter.shape:
        return f"'{name}' needs a shape. For a single number, use `out` or `returns`."
    for length in parameter.shape:
        if length is None and role == "scratch":
            return f"the scratch buffer '{name}' needs every length; `?` is for inputs and outputs"
        for unknown in sorted(length.names - {*numbers, *BUILT_INS}) if length else ():
            return f"unknown size '{unknown}'. {did_you_mean(unknown, numbers)}"
    return None
