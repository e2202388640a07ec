"""Writes docs/reference/rubric.md: every key of a rubric and of mistakes.yaml, from its declaration."""

import inspect
import re
import typing
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from msgspec import Struct

from grader.authoring.descriptions import bare, description_of, struct_in
from grader.cases.mistake_file import MistakeFile
from grader.rubric.expression import Expression
from grader.rubric.schema import RubricFile, WorkEntry
from grader.rubric.setting import ANY_KIND, KINDS_IN_WORDS, Formula, Setting, settings_of

_OPENING = Path(__file__).with_name("templates") / "rubric_reference.md"
_SCALARS = {bool: "true or false", int: "whole number", float: "number", Decimal: "number"}
_SCALARS |= {Expression: "expression", Formula: "value"}
_BOUNDS = {"ge": "from", "gt": "above", "le": "up to", "lt": "below"}


class _Place:
    """A mapping of keys, with every path by which the file reaches it."""

    def __init__(self, struct: type[Struct], title: str, about: str) -> None:
        self.struct, self.title, self.about = struct, title, about
        self.kinds: frozenset[str] = frozenset()
        self.paths: list[str] = []
        self.parents: list[_Place] = []
        self.children: dict[str, _Place] = {}

    @property
    def anchor(self) -> str:
        return re.sub(r"[^\w -]", "", self.title.lower()).replace(" ", "-")

    @property
    def link(self) -> str:
        return f"[{self.title}](#{self.anchor})"


def rubric_reference() -> str:
    files = [
        list(_in_order(_places(*each)))
        for each in ((RubricFile, "Top level"), (MistakeFile, "`mistakes.yaml`"))
    ]
    main = [files[0][0], *(each for each in files[0][1:] if _is_main(each, files[0][0])), files[1][0]]
    contents = " · ".join(each.link for each in main)
    sections = (_section(each, "##" if each in main else "###") for places in files for each in places)
    return "\n".join((_OPENING.read_text("utf-8"), f"{contents}\n", *sections))


def _places(struct: type[Struct], title: str) -> _Place:
    known: dict[tuple[type, str], _Place] = {}

    def visit(place: _Place, path: str, kinds: frozenset[str]) -> None:
        place.kinds |= kinds
        place.paths += [path] * bool(path)
        for key, setting in settings_of(place.struct).items():
            held = struct_in(setting.type)
            if not (held and settings_of(held) and setting.kinds & kinds):
                continue
            # `functions` and `programs` share a Struct, so each is described by its own key.
            about = description_of(setting).meaning if held is WorkEntry else inspect.getdoc(held) or ""
            child = place.children[key] = known.setdefault((held, key), _Place(held, f"`{key}`", about))
            child.parents += [place] * (place not in child.parents)
            named = ".NAME" * (typing.get_origin(bare(setting.type)[0]) is dict)
            visit(child, f"{path}.{key}{named}".lstrip("."), setting.kinds & kinds)

    root = _Place(struct, title, inspect.getdoc(struct) or "")
    visit(root, "", ANY_KIND)
    titles = [each.title for each in known.values()]
    for place in (each for each in known.values() if titles.count(each.title) > 1):
        place.title += f" in {place.parents[0].title}"
    return root


def _in_order(place: _Place, done: set[_Place] | None = None) -> Iterator[_Place]:
    """Each follows the last of the places that hold it."""
    done = set() if done is None else done
    done.add(place)
    yield place
    for child in place.children.values():
        if child not in done and done.issuperset(child.parents):
            yield from _in_order(child, done)


def _is_main(place: _Place, root: _Place) -> bool:
    return root in place.parents or len(place.parents) > 1


def _section(place: _Place, level: str) -> str:
    parts = [f"{level} {place.title}", place.about, *_whereabouts(place)]
    tables: dict[frozenset[str], list[Setting]] = {place.kinds: []}
    for setting in settings_of(place.struct).values():
        # At the top, a key's kinds only say what lies beneath it.
        tables.setdefault(setting.kinds & place.kinds if place.parents else place.kinds, []).append(setting)
    for kinds, settings in tables.items():
        if kinds and settings:
            parts += [] if kinds == place.kinds else [f"Only for {KINDS_IN_WORDS[kinds]}:"]
            rows = (_row(place, each) for each in settings)
            parts.append("\n".join(("| Key | Value | Default | Meaning |", "|---|---|---|---|", *rows)))
    return "\n\n".join(parts) + "\n"


def _whereabouts(place: _Place) -> Iterator[str]:
    if len(place.parents) > 1:
        yield f"Under: {', '.join(each.link for each in place.parents)}."
    elif place.parents and "." in place.paths[0]:
        yield f"These keys go under `{min(place.paths, key=lambda each: each.count('.'))}`."


def _row(place: _Place, setting: Setting) -> str:
    description = description_of(setting)
    value = _value(setting.type, place.children.get(setting.name))
    default = "**required**" if setting.is_required else description.default or _default(setting.default)
    return f"| `{setting.name}` | {value} | {default} | {description.meaning} |"


def _value(target: Any, held: _Place | None) -> str:
    target, bounds = bare(target)
    origin, arguments = typing.get_origin(target), typing.get_args(target)
    if origin is Literal:
        return _either([f"`{each}`" for each in arguments])
    if origin is tuple:
        item = _value(arguments[0], held)
        return f"list of {item}" + "s" * (item in ("value", "expression"))
    if origin is dict:
        key = _value(arguments[0], None) if typing.get_origin(arguments[0]) else "name"
        return f"{key}: {_value(arguments[1], held)}"
    if issubclass(target, Struct):
        return f"[keys](#{held.anchor})" if held else "`{}`"
    limits = (f"{_BOUNDS[name]} {bound:,.10g}" for name, bound in bounds.items())
    return ", ".join((_SCALARS.get(target, "text"), *limits))


def _default(value: object) -> str:
    match value:
        case bool():
            return f"`{str(value).lower()}`"
        case int() | float() | Decimal():
            return f"{value:g}"
        case str() if value:
            return f"`{value}`"
        case tuple() if value:
            return f"`[{', '.join(value)}]`"
    return ""


def _either(options: list[str]) -> str:
    return " or ".join(filter(None, (", ".join(options[:-1]), options[-1])))


if __name__ == "__main__":
    print(rubric_reference(), end="")
