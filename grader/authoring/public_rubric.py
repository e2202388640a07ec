"""The part of a rubric that students get. A setting is withheld unless it is listed here."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

import msgspec
import yaml
from msgspec.structs import replace

from grader.rubric.expression import Expression
from grader.rubric.model import Function, Group, Rubric
from grader.rubric.schema import FunctionEntry, ProgramEntry, RubricFile, Stage
from grader.rubric.yaml_reader import read_yaml

PUBLIC_RUBRIC_KEYS = (
    "format",
    "title",
    "total",
    "seed",
    "languages",
    "limits",
    "find_line",
    "show_edit",
    "stray_deduction",
    "leak_deduction",
    "criteria",
    "provided",
)
PUBLIC_FUNCTION_KEYS = (
    *("title", "section", "points", "extra_credit", "needs", "stray_deduction", "leak_deduction"),
    *("all_or_nothing", "limits", "parameters", "returns", "command", "plot", "time_against"),
)
PUBLIC_PROGRAM_KEYS = (*PUBLIC_FUNCTION_KEYS, "partly_right")
# The rest of a comparison is expressions, whose values are in the gold.
PUBLIC_COMPARISON_KEYS = ("check", "review")
# Plain values are compared by these as the calls come in.
PUBLIC_TYPED_KEYS = (*PUBLIC_COMPARISON_KEYS, "order", "tolerance")
PUBLIC_STAGE_KEYS = ("points", "title")
CHECKS = "checks.py"
_HEADING = "# Written by `grader release`. The public cases, with their inputs, are in ../public.gold.gz.\n"


def public_rubric(rubric: Rubric) -> str:
    """YAML with the signatures, points, limits and rules, and each group's name, share and hint."""
    file = read_yaml(rubric.path, RubricFile)
    document = _settings(file, PUBLIC_RUBRIC_KEYS) | {"private_seed": "none"}
    if rubric.checks:
        document["checks"] = CHECKS
    if file.programs:  # They may be the reference's, which students lack.
        document["languages"] = _plain(rubric.languages)
        document["programs"] = {
            str(name): _program(rubric.function(name), entry) for name, entry in file.programs.items()
        }
    document["functions"] = {
        str(name): _function(rubric.function(name), entry) for name, entry in file.functions.items()
    }
    return _HEADING + yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=110)


def without_hidden(rubric: Rubric) -> Rubric:
    """Gold that is made from this cannot depend on a hidden group, nor on the private seed."""
    functions = (
        replace(function, groups=tuple(group for group in function.groups if not group.hidden))
        for function in rubric.functions
    )
    return replace(rubric, private_seed="", functions=tuple(functions))


def _function(function: Function, entry: FunctionEntry) -> dict[str, Any]:
    return _settings(entry, PUBLIC_FUNCTION_KEYS) | {
        "partly_right": function.partly_right,
        "compare": _settings(
            entry.compare, PUBLIC_COMPARISON_KEYS if function.parameters else PUBLIC_TYPED_KEYS
        ),
        # The format wants a value for each input. With gold at hand, none is ever worked out.
        "inputs": {parameter.name: "None" for parameter in function.inputs},
        "groups": {group.name: _group(group) for group in function.groups},
    }


def _program(function: Function, entry: ProgramEntry) -> dict[str, Any]:
    """Each case holds its own comparison."""
    assert function.program
    stem = {"file": f"{function.program.stem}.any"} if function.program.stem else {}
    return (
        _settings(entry, PUBLIC_PROGRAM_KEYS)
        | stem
        | {
            "driver": function.program.driver,
            "compare": _settings(entry.compare, PUBLIC_COMPARISON_KEYS),
            "groups": {group.name: _group(group) for group in function.groups},
        }
    )


def _group(group: Group) -> dict[str, Any]:
    optional = {"hidden": group.hidden, "hint": group.hint, "only": list(group.only)}
    return {"share": _plain(group.share)} | {key: value for key, value in optional.items() if value}


def _settings(entry: msgspec.Struct, keys: Collection[str]) -> dict[str, Any]:
    """Defaults are written out too: a later version may have others."""
    values = {field.encode_name: getattr(entry, field.name) for field in msgspec.structs.fields(entry)}
    return {key: _plain(value) for key, value in values.items() if key in keys and value is not None}


def _plain(value: Any) -> Any:
    match value:
        case Stage():
            return _settings(value, PUBLIC_STAGE_KEYS)
        case msgspec.Struct():
            return _settings(value, value.__struct_encode_fields__)
        case dict():
            return {str(key): _plain(each) for key, each in value.items()}
        case tuple():
            return [_plain(each) for each in value]
        case Expression():
            return value.text
        case Decimal():
            return int(value) if value == int(value) else str(value)
        case str():
            return str(value)
    return value
