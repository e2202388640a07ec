"""What the declaration of a setting says. Its words are read from the source, so grading pays nothing."""

import ast
import inspect
import re
import sys
import types
import typing
from functools import cache
from itertools import pairwise
from typing import Annotated, Any

from msgspec import Meta, Struct

from grader.rubric.setting import Setting


class Description(Struct, frozen=True):
    meaning: str
    """Markdown, on one line."""
    default: str
    """Empty if the declared value says it all."""

    @property
    def whole(self) -> str:
        return f"{self.meaning} Default: {self.default}." if self.default else self.meaning


def description_of(setting: Setting) -> Description:
    """A setting with no docstring, such as a style rule, is described by the Struct that it holds."""
    text = _docstrings(setting.owner.__module__).get((setting.owner.__name__, setting.name))
    if text is None and (held := struct_in(setting.type)):
        text = held.__doc__
    meaning, _, default = " ".join((text or "").split()).partition(" Default: ")
    return Description(meaning, default)


def without_links(markdown: str) -> str:
    return re.sub(r"\[((?:[^\[\]]|\[\w*\])*)\]\([^()]*\)", r"\1", markdown)


def bare(target: Any) -> tuple[Any, dict[str, float]]:
    """The type without None and without its marks, and its bounds by their names in `Meta`."""
    origin, arguments = typing.get_origin(target), typing.get_args(target)
    if origin in (typing.Union, types.UnionType):
        return bare(next(each for each in arguments if each is not types.NoneType))
    if origin is not Annotated:
        return target, {}
    inner, bounds = bare(arguments[0])
    metas = [each for each in arguments if isinstance(each, Meta)]
    named = ((name, getattr(each, name)) for each in metas for name in ("ge", "gt", "le", "lt"))
    return inner, bounds | {name: value for name, value in named if value is not None}


def struct_in(target: Any) -> type[Struct] | None:
    """The one that a value of this type is, or holds a list or a mapping of."""
    target, _ = bare(target)
    if origin := typing.get_origin(target):
        return struct_in(typing.get_args(target)[origin is dict]) if origin in (tuple, dict) else None
    return target if issubclass(target, Struct) else None


@cache
def _docstrings(module: str) -> dict[tuple[str, str], str]:
    """By class and field."""
    found = {}
    for owner in ast.parse(inspect.getsource(sys.modules[module])).body:
        for pair in pairwise(owner.body) if isinstance(owner, ast.ClassDef) else ():
            match owner, *pair:
                case ast.ClassDef(name), ast.AnnAssign(ast.Name(field)), ast.Expr(ast.Constant(str(text))):
                    found[name, field] = text
    return found
