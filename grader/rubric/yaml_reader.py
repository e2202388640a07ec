"""Reads a YAML file into typed Structs, and names the line of whatever is wrong.

The target type decides how a scalar is read, so `no`, `1e-6` and `010` mean what they seem to.
"""

import types
import typing
from collections.abc import Iterable, Iterator
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar, cast

import msgspec
import yaml

from grader.errors import RubricError, did_you_mean
from grader.rubric.expression import Expression
from grader.rubric.setting import (
    ANY_KIND,
    ARRAYS,
    KINDS_IN_WORDS,
    SCRIPTS,
    Formula,
    Kinds,
    Text,
    built,
    settings_of,
)
from grader.storage.text import decode_text

MAX_BYTES = 256 * 1024
MAX_DEPTH = 20
MAX_VALUES = 50_000

T = TypeVar("T")
YamlLoader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_TOO_DEEP = f"the nesting is deeper than the limit of {MAX_DEPTH} levels"
_PASTED = {
    "\t": "Indent with spaces, not tabs.",
    "\xa0": "Replace each non-breaking space (\\xa0) with a plain one.",
    "```": "Delete the Markdown fence.",
}
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def read_yaml(path: Path, target: type[T]) -> T:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise RubricError(path, None, f"cannot be read: {error.strerror}") from error
    if len(data) > MAX_BYTES:
        raise RubricError(path, None, f"the file is larger than the limit of {MAX_BYTES // 1024} KB")
    return cast(T, _Converter(path).convert(_compose(path, decode_text(data)), target, "the file"))


def _compose(path: Path, text: str) -> yaml.Node:
    try:
        _check_extent(path, text)
        root = yaml.compose(text, Loader=YamlLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        if "nesting depth" in str(error.problem):  # The scanner looks ahead, so its own limit can come first.
            raise RubricError(path, line, _TOO_DEEP) from error
        raise RubricError(path, line, _syntax_problem(error, text)) from error
    except yaml.YAMLError as error:
        raise RubricError(path, None, f"this is not YAML text: {str(error).splitlines()[0]}") from error
    if root is None:
        raise RubricError(path, None, "the file is empty")
    return root


def _syntax_problem(error: yaml.MarkedYAMLError, text: str) -> str:
    """Quotes the line where reading stopped, and the one where the unfinished part began."""
    lines, problem = text.split("\n"), f"this is not valid YAML: {error.problem}."
    marks = sorted({mark.line for mark in (error.context_mark, error.problem_mark) if mark})
    quoted = {index + 1: lines[index][:120] for index in marks if index < len(lines) and lines[index]}
    for number, line in quoted.items():
        problem += f" Line {number} is {line!r}."
    advice = [each for sign, each in _PASTED.items() if any(sign in line for line in quoted.values())]
    if not advice and "mapping values" in problem:
        advice = ["Check the indentation of this line and the one above, and quote text that has ': ' in it."]
    return " ".join((problem, *advice))


def _key_advice(key: str, known: Iterable[str], *, is_bare: bool) -> str:
    """Inside braces, YAML takes whatever follows a comma for a key, which is bare if it has no value."""
    if ":" in key:
        return "Put a space after the colon."
    advice = did_you_mean(key, known)
    return "Inside { }, quote text that has a comma." if is_bare and not advice.startswith("Did") else advice


def _check_extent(path: Path, text: str) -> None:
    """Measure the document as if its aliases were expanded, without building it."""
    open_collections: list[tuple[str | None, int]] = []
    anchored: dict[str | None, int] = {}
    values = 0
    for event in yaml.parse(text, Loader=YamlLoader):
        if isinstance(event, yaml.CollectionStartEvent):
            open_collections.append((event.anchor, values))
            anchored[event.anchor] = MAX_VALUES  # An alias to a collection that is still open never ends.
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, values_before = open_collections.pop()
            anchored[anchor] = values - values_before
        values += anchored.get(event.anchor, 1) if isinstance(event, yaml.AliasEvent) else 1
        line = event.start_mark.line + 1 if event.start_mark else None
        if len(open_collections) > MAX_DEPTH:
            raise RubricError(path, line, _TOO_DEEP)
        if values > MAX_VALUES:
            raise RubricError(path, line, f"the file expands past the limit of {MAX_VALUES:,} values")


def _misplaced(key: str, meant_for: Kinds, kinds: frozenset[str]) -> str:
    if kinds == SCRIPTS and meant_for == ARRAYS:
        return f"`{key}` needs `parameters`, and this function has none."
    return f"`{key}` is for {KINDS_IN_WORDS[meant_for]}, and not for {KINDS_IN_WORDS[kinds]}."


def _is_empty(node: yaml.Node) -> bool:
    return bool(node.tag.endswith(":null"))


def _is_in_braces(node: yaml.Node) -> bool:
    return isinstance(node, yaml.MappingNode) and bool(node.flow_style)


class _Converter:
    def __init__(self, path: Path, kinds: frozenset[str] = ANY_KIND) -> None:
        """`kinds` are those that the work may be, at this place in the file."""
        self._path, self._kinds = path, kinds

    def convert(self, node: yaml.Node, target: Any, name: str) -> Any:
        origin, arguments = typing.get_origin(target), typing.get_args(target)
        if origin is Annotated:
            return self._constrained(node, target, name)
        if origin in (typing.Union, types.UnionType):
            return self.convert(node, next(each for each in arguments if each is not types.NoneType), name)
        if origin is tuple:
            listed = node.value if isinstance(node, yaml.SequenceNode) else [] if _is_empty(node) else [node]
            return tuple(self.convert(item, arguments[0], f"an item of {name}") for item in listed)
        if origin is dict:
            return {
                self.convert(key, arguments[0], "key"): self.convert(value, arguments[1], f"'{key.value}'")
                for key, value in self._entries(node, name).values()
            }
        if origin is Literal:
            return self._choice(node, {str(each): each for each in arguments}, name)
        if issubclass(target, msgspec.Struct):
            return self._struct(node, target, name)
        if target is Expression:
            return self._expression(node, name)
        if target is Formula:
            formula = Formula("".join(self._expression_text(node, name)))
            formula.line = node.start_mark.line + 1
            return formula
        return self._scalar(node, target, name)

    def _error(self, node: yaml.Node, problem: str) -> RubricError:
        return RubricError(self._path, node.start_mark.line + 1, problem)

    def _constrained(self, node: yaml.Node, target: Any, name: str) -> Any:
        value = self.convert(node, typing.get_args(target)[0], name)
        if type(value) in (int, float):
            try:
                msgspec.convert(value, target)
            except msgspec.ValidationError as error:
                raise self._error(node, f"{name} is {value}, which is out of range. {error}.") from error
        return value

    def _entries(self, node: yaml.Node, name: str) -> dict[str, tuple[yaml.Node, yaml.Node]]:
        if _is_empty(node):
            return {}
        if not isinstance(node, yaml.MappingNode):
            advice = ", not a list. Use { } in place of [ ], and no dashes." * isinstance(
                node, yaml.SequenceNode
            )
            raise self._error(node, f"{name} must hold `key: value` pairs{advice}")
        merged: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        own: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        for key, value in node.value:
            text = self._text(key, "a key")
            if text == "<<":
                for source in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                    merged = self._entries(source, "'<<'") | merged
            elif text in own:
                raise self._error(
                    key, f"'{text}' is already given on line {own[text][0].start_mark.line + 1}"
                )
            else:
                own[text] = (key, value)
        return merged | own

    def _struct(self, node: yaml.Node, struct: type[msgspec.Struct], name: str) -> Any:
        settings, entries, values = settings_of(struct), self._entries(node, name), {}
        kinds = self._kinds & struct.kinds_with(entries) if hasattr(struct, "kinds_with") else self._kinds
        usable = (key for key, each in settings.items() if each.kinds & kinds)
        for text, (key, value) in entries.items():
            if (setting := settings.get(text)) is None:
                advice = _key_advice(text, usable, is_bare=_is_empty(value) and _is_in_braces(node))
                raise self._error(key, f"unknown key '{text}' in {name}. {advice}")
            beneath = _Converter(self._path, setting.kinds & kinds or setting.kinds)
            given = beneath.convert(value, setting.type, f"'{text}'")
            if setting.kinds & kinds:
                values[text] = given
            elif given not in (setting.default, ()):  # A value that asks for nothing may stand anywhere.
                problem = _misplaced(text, setting.kinds, kinds)
                raise self._error(key, f"{problem} The keys here are: {', '.join(usable)}.")
        for missing in (key for key, each in settings.items() if each.is_required and key not in values):
            raise self._error(node, f"{name} needs the key '{missing}'")
        return built(struct, values)

    def _choice(self, node: yaml.Node, choices: dict[str, Any], name: str) -> Any:
        text = self._text(node, name)
        if text not in choices:
            raise self._error(node, f"unknown {name} '{text}'. {did_you_mean(text, choices)}")
        return choices[text]

    def _expression(self, node: yaml.Node, name: str) -> Expression:
        try:
            return Expression("".join(self._expression_text(node, name)), node.start_mark.line + 1)
        except ValueError as error:
            raise self._error(node, str(error)) from error

    def _expression_text(self, node: yaml.Node, name: str) -> Iterator[str]:
        if not isinstance(node, yaml.SequenceNode):
            yield self._text(node, name)
            return
        yield "["
        yield ", ".join("".join(self._expression_text(item, name)) for item in node.value)
        yield "]"

    def _text(self, node: yaml.Node, name: str) -> str:
        if not isinstance(node, yaml.ScalarNode):
            raise self._error(node, f"{name} must be a single value. Quote text that has ': ' in it.")
        return str(node.value)

    def _scalar(self, node: yaml.Node, target: type, name: str) -> Any:
        text = self._text(node, name)
        if target is str:
            return text
        if target is Text:
            located = Text(text)
            located.line = node.start_mark.line + 1
            return located
        if target is bool:
            if text.lower() not in _TRUTH:
                raise self._error(node, f"{name} must be true or false, not '{text}'")
            return _TRUTH[text.lower()]
        try:
            number = Decimal(text)
            if (
                number.is_finite()
                and abs(number.adjusted()) < 30
                and (target is not int or number == int(number))
            ):
                return target(number)
        except InvalidOperation:
            pass
        raise self._error(node, f"{name} must be a {'whole ' if target is int else ''}number, not '{text}'")
