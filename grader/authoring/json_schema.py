"""The rubric format as JSON Schema, for editors. It is as lenient as the loader is."""

import json
import types
import typing
from decimal import Decimal
from typing import Annotated, Any, Literal

import msgspec

from grader.rubric.expression import Expression
from grader.rubric.schema import RubricFile
from grader.rubric.setting import Formula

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
    definitions: dict[str, Schema] = {
        "Expression": {"type": [*_ANY_SCALAR, "array"], "items": _SCALARS[Expression]}
    }
    heading = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A goldgrader rubric"}
    return (
        json.dumps(heading | _struct(RubricFile, definitions) | {"definitions": definitions}, indent=1) + "\n"
    )


def _schema(target: Any, definitions: dict[str, Schema]) -> Schema:
    origin, arguments = typing.get_origin(target), typing.get_args(target)
    if origin is Annotated:
        return _annotated(_schema(arguments[0], definitions), arguments[1:])
    if origin in (typing.Union, types.UnionType):
        return _schema(next(each for each in arguments if each is not types.NoneType), definitions)
    if origin is Literal:
        return {"enum": list(dict.fromkeys([*arguments, *map(str, arguments)]))}
    if origin is tuple:
        item = _schema(arguments[0], definitions)
        return {"anyOf": [{"type": "array", "items": item}, item, {"type": "null"}]}
    if origin is dict:
        return _mapping(*arguments, definitions=definitions)
    if issubclass(target, msgspec.Struct):
        if target.__name__ not in definitions:
            definitions[target.__name__] = _struct(target, definitions)
        return {"$ref": f"#/definitions/{target.__name__}"}
    return _SCALARS.get(target, {"type": _ANY_SCALAR})


def _annotated(schema: Schema, metas: tuple[msgspec.Meta, ...]) -> Schema:
    wanted = {"description": "description", **_BOUNDS}
    settings = ((key, getattr(meta, name)) for meta in metas for name, key in wanted.items())
    return _with(schema, {key: value for key, value in settings if value is not None})


def _with(schema: Schema, more: Schema) -> Schema:
    # In this draft, whatever stands beside a reference is ignored.
    return ({"allOf": [schema]} if "$ref" in schema and more else schema) | more


def _mapping(key: Any, value: Any, *, definitions: dict[str, Schema]) -> Schema:
    values = _schema(value, definitions)
    if typing.get_origin(key) is Literal:
        named = dict.fromkeys(typing.get_args(key), values)
        return {"type": ["object", "null"], "properties": named, "additionalProperties": False}
    return {"type": ["object", "null"], "additionalProperties": values}


def _struct(struct: type[msgspec.Struct], definitions: dict[str, Schema]) -> Schema:
    fields = msgspec.structs.fields(struct)
    required = [field.encode_name for field in fields if field.required]
    properties = {}
    for field in fields:
        default = {"default": field.default} if isinstance(field.default, str | int | float) else {}
        properties[field.encode_name] = _with(_schema(field.type, definitions), default)
    return {
        "description": " ".join((struct.__doc__ or "").split()),
        "type": "object" if required else ["object", "null"],
        "properties": properties,
        "required": required,
        "additionalProperties": False,
    }


if __name__ == "__main__":
    print(rubric_schema(), end="")
