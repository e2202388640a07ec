"""The rubric format as JSON Schema, for editors. It is as lenient as the loader is."""

import json
import typing
from decimal import Decimal
from typing import Any, Literal

import msgspec

from grader.authoring.descriptions import bare, description_of, without_links
from grader.rubric.expression import Expression
from grader.rubric.schema import RubricFile
from grader.rubric.setting import ANY_KIND, Formula, settings_of

FILE = "rubric.schema.json"
Schema = dict[str, Any]

_ANY_SCALAR = ["string", "number", "boolean", "null"]
_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
# The loader reads text by the type that it wants. An editor's YAML takes `"5"` and `yes` for strings.
_NUMERAL = r"^\s*[-+]?(\d[\d_]*\.?\d*|\.\d+)([eE][-+]?\d+)?\s*$"
_SCALARS: dict[type, Schema] = {
    bool: {"enum": [True, False, "yes", "no", "on", "off", "true", "false"]},
    int: {"type": ["integer", "string"], "pattern": _NUMERAL},
    float: {"type": ["number", "string"], "pattern": _NUMERAL},
    Decimal: {"type": ["number", "string"], "pattern": _NUMERAL},
    **{each: {"$ref": "#/definitions/Expression"} for each in (Expression, Formula)},
}


def rubric_schema() -> str:
    writer = _Writer()
    heading = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A goldgrader rubric"}
    whole = heading | writer.struct(RubricFile, ANY_KIND) | {"definitions": writer.definitions}
    return json.dumps(whole, indent=1) + "\n"


class _Writer:
    """`kinds` are those that the work may be, at a place in the file. It has only their keys."""

    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {
            "Expression": {"type": [*_ANY_SCALAR, "array"], "items": _SCALARS[Expression]}
        }

    def struct(self, struct: type[msgspec.Struct], kinds: frozenset[str]) -> Schema:
        settings = {key: each for key, each in settings_of(struct).items() if each.kinds & kinds}
        required = [key for key, each in settings.items() if each.is_required]
        properties = {}
        for key, each in settings.items():
            more: Schema = {"description": without_links(description_of(each).whole)}
            more |= {"default": each.default} if isinstance(each.default, str | int | float) else {}
            properties[key] = _with(self._schema(each.type, each.kinds & kinds), more)
        return {
            "description": without_links(" ".join((struct.__doc__ or "").split())),
            "type": "object" if required else ["object", "null"],
            "properties": properties,
            "required": required,
            "additionalProperties": False,
        }

    def _schema(self, target: Any, kinds: frozenset[str]) -> Schema:
        target, bounds = bare(target)
        origin, arguments = typing.get_origin(target), typing.get_args(target)
        if origin is Literal:
            return {"enum": list(dict.fromkeys([*arguments, *map(str, arguments)]))}
        if origin is tuple:
            item = self._schema(arguments[0], kinds)
            return {"anyOf": [{"type": "array", "items": item}, item, {"type": "null"}]}
        if origin is dict:
            return _mapping(arguments[0], self._schema(arguments[1], kinds))
        if issubclass(target, msgspec.Struct):
            varies = any(each.kinds != ANY_KIND for each in settings_of(target).values())
            name = "-".join([target.__name__, *sorted(kinds if varies else ())])
            if name not in self.definitions:
                self.definitions[name] = self.struct(target, kinds)
            return {"$ref": f"#/definitions/{name}"}
        limits = {_BOUNDS[name]: value for name, value in bounds.items()}
        return _SCALARS.get(target, {"type": _ANY_SCALAR}) | limits


def _with(schema: Schema, more: Schema) -> Schema:
    # In this draft, whatever stands beside a reference is ignored.
    return ({"allOf": [schema]} if "$ref" in schema else schema) | more


def _mapping(key: Any, values: Schema) -> Schema:
    if typing.get_origin(key) is Literal:
        named = dict.fromkeys(typing.get_args(key), values)
        return {"type": ["object", "null"], "properties": named, "additionalProperties": False}
    return {"type": ["object", "null"], "additionalProperties": values}


if __name__ == "__main__":
    print(rubric_schema(), end="")
