"""What the declarations of a rubric's settings are made of.

A setting is a field of a Struct. Its type says how it is read, `Kinds` beside the type says what work it
is for, and the docstring beneath it describes it.
"""

import sys
from functools import cache, cached_property
from typing import Annotated, Any, get_args, get_origin

from msgspec import NODEFAULT, Struct
from msgspec.structs import replace


class Text(str):
    """A string that remembers its line, for the checks that come after reading."""

    line: int = 0


class Formula(Text):
    """Python as text, which may be written as a YAML list."""


class Kinds(frozenset[str]):
    """The kinds of work that a setting, with all that is beneath it, is for."""


ARRAYS, SCRIPTS, PROGRAMS = Kinds({"arrays"}), Kinds({"scripts"}), Kinds({"programs"})
FUNCTIONS, GENERATED = Kinds(ARRAYS | SCRIPTS), Kinds(SCRIPTS | PROGRAMS)
ANY_KIND = Kinds(FUNCTIONS | PROGRAMS)
KINDS_IN_WORDS: dict[frozenset[str], str] = {
    ARRAYS: "a function with `parameters`",
    SCRIPTS: "a function with no `parameters`",
    PROGRAMS: "a program",
    FUNCTIONS: "a function",
    GENERATED: "a program, or a function with no `parameters`",
}


class Inline(Struct, frozen=True, kw_only=True):
    """As the default of a field, its keys are written among those of that field's Struct."""


class Setting(Struct, frozen=True, dict=True):
    name: str
    owner: type
    """The class that declares it."""
    default: Any
    within: str = ""
    """The `Inline` field that holds it, if any does."""

    @property
    def is_required(self) -> bool:
        return self.default is NODEFAULT

    @cached_property
    def type(self) -> Any:
        """Worked out on first use: a rubric uses few of the settings, and is read before every grading."""
        written = self.owner.__annotations__[self.name]
        return (
            eval(written, vars(sys.modules[self.owner.__module__])) if isinstance(written, str) else written
        )

    @property
    def kinds(self) -> Kinds:
        marks = get_args(self.type) if get_origin(self.type) is Annotated else ()
        return next((each for each in marks if isinstance(each, Kinds)), ANY_KIND)


@cache
def settings_of(struct: Any) -> dict[str, Setting]:
    names, given = struct.__struct_fields__, struct.__struct_defaults__
    settings: dict[str, Setting] = {}
    for name, default in zip(names, (NODEFAULT,) * (len(names) - len(given)) + given, strict=True):
        if isinstance(default, Inline):
            inner = settings_of(type(default)).values()
            settings |= {each.name: Setting(each.name, each.owner, each.default, name) for each in inner}
        else:
            owner = next(each for each in struct.__mro__ if name in each.__annotations__)
            settings[name] = Setting(name, owner, default)
    return settings


def built(struct: Any, values: dict[str, Any]) -> Any:
    """The Struct whose settings have these values."""
    fields: dict[str, dict[str, Any]] = {"": {}}
    for name, value in values.items():
        fields.setdefault(settings_of(struct)[name].within, {})[name] = value
    whole = struct(**fields.pop(""))
    return replace(whole, **{name: replace(getattr(whole, name), **own) for name, own in fields.items()})
