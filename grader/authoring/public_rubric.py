"""The part of a rubric that students get. A setting is withheld unless it is listed here."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

import msgspec
import yaml
from msgspec.structs import asdict, replace

from grader.rubric.expression import Expression
from grader.rubric.model import Function, Group, Rubric
from grader.rubric.schema import Comparison, RubricFile, Stage, WorkEntry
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
PUBLIC_WORK_KEYS = (
    *("title", "section", "points", "extra_credit", "needs", "stray_deduction", "leak_deduction"),
    *("all_or_nothing", "limits", "parameters", "returns", "command", "plot", "time_against"),
)
# The rest of a comparison is in the gold, with each case.
PUBLIC_COMPARISON_KEYS = ("check", "review")
# Plain values are compared by these as the calls come in.
PUBLIC_SCRIPT_KEYS = (*PUBLIC_COMPARISON_KEYS, "order", "tolerance")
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
    for key, entries in (("programs", file.programs), ("functions", file.functions)):
        if entries:
            document[key] = {
                str(name): _work(rubric.function(name), entry) for name, entry in entries.items()
            }
    return _HEADING + yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=110)


def without_hidden(rubric: Rubric) -> Rubric:
    """Gold that is made from this cannot depend on a hidden group, nor on the private seed."""
    functions = (
        replace(function, groups=tuple(group for group in function.groups if not group.hidden))
        for function in rubric.functions
    )
    return replace(rubric, private_seed="", functions=tuple(functions))


def _work(function: Function, entry: WorkEntry) -> dict[str, Any]:
    settings = _settings(entry, PUBLIC_WORK_KEYS) | {
        "partly_right": function.partly_right,
        "compare": _comparison(function, function.comparison),
        "groups": {group.name: _group(function, group) for group in function.groups},
    }
    if function.inputs:  # The format wants a value for each. With gold at hand, none is ever worked out.
        settings["inputs"] = {parameter.name: "None" for parameter in function.inputs}
    if program := function.program:
        settings |= {"driver": program.driver} | ({"file": f"{program.stem}.any"} if program.stem else {})
    return settings


def _comparison(function: Function, comparison: Comparison) -> dict[str, Any]:
    return _settings(comparison, PUBLIC_SCRIPT_KEYS if function.kind == "scripts" else PUBLIC_COMPARISON_KEYS)


def _group(function: Function, group: Group) -> dict[str, Any]:
    optional: dict[str, Any] = {"hidden": group.hidden, "hint": group.hint, "only": list(group.only)}
    if group.comparison and function.kind == "scripts" and not group.hidden:
        optional["compare"] = _comparison(function, group.comparison)
    return {"share": _plain(group.share)} | {key: value for key, value in optional.items() if value}


def _settings(entry: msgspec.Struct, keys: Collection[str]) -> dict[str, Any]:
    """Defaults are written out too: a later version may have others."""
    values = asdict(entry)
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
