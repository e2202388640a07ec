"""Declarations with `__global__`, `__device__`, `__shared__`, `__constant__` or `__managed__`.

A variable becomes a reference into the runtime's memory, where every access to it is checked.
"""

from collections.abc import Iterator
from typing import NamedTuple

from grader.runners.cuda.rewrite.tokens import Tokens

# The first that a declaration has decides where it lives.
_SPACES = {
    "__shared__": "shared",
    "__managed__": "managed",
    "__constant__": "constant",
    "__device__": "global",
}
_QUALIFIERS = ("__global__", *_SPACES)
_TAKES_BRACKETS = ("__attribute__", "alignas", "decltype", "__typeof__", "typeof")
_CLASS_KEYS = ("struct", "union", "class", "enum")


class Declaration(NamedTuple):
    words: dict[str, int]
    """Its tokens that are in no brackets, with the place of each."""
    names: list[int]
    """Those of the variables that it declares. A function has none."""
    end: int
    """Its semicolon, or the opening brace of a function's body."""


def find_declarations(tokens: Tokens) -> Iterator[Declaration]:
    end = -1
    for qualifier in tokens.find(*_QUALIFIERS):
        if qualifier > end:
            declaration = _read(tokens, _start_of(tokens, qualifier), qualifier)
            end = declaration.end
            yield declaration


def rewrite_declarations(tokens: Tokens) -> None:
    for index in tokens.find(*_QUALIFIERS):
        tokens.replace(index, "")
    for declaration in find_declarations(tokens):
        if "__global__" in declaration.words:
            _mark_returns(tokens, declaration.end)
        elif "__shared__" in declaration.words:
            _rewrite_shared(tokens, declaration)
        elif declaration.names and not _must_stay(declaration):
            _rewrite_variables(tokens, declaration)


def _start_of(tokens: Tokens, index: int) -> int:
    while tokens[index - 1].isidentifier() or (tokens[index - 1] == ")" and _is_attribute(tokens, index - 1)):
        index = tokens.partner(index - 1)
    return index


def _is_attribute(tokens: Tokens, bracket: int) -> bool:
    return tokens[min(bracket, tokens.partner(bracket)) - 1] in _TAKES_BRACKETS


def _read(tokens: Tokens, start: int, qualifier: int) -> Declaration:
    words: dict[str, int] = {}
    names: list[int] = []
    name, angles, is_past_name, index = None, 0, False, qualifier
    for index in tokens.level(start):
        text = tokens[index]
        words.setdefault(text, index)
        if not is_past_name and text in ("<", ">"):
            angles += 1 if text == "<" else -1
        elif text == ";" or (text == "," and not angles):
            names += [] if name is None else [name]
            name, is_past_name = None, False
            if text == ";":
                return Declaration(words, names, index)
        elif (
            angles
            or is_past_name
            or text in _TAKES_BRACKETS
            or (text == "(" and _is_attribute(tokens, index))
        ):
            continue
        elif text == "(" and "__shared__" in words:  # As in `float (*row)[16]`.
            name, is_past_name = tokens.partner(index) - 1, True
        elif text in ("(", "operator"):
            return Declaration(words, [], next((i for i in tokens.level(index) if tokens[i] in "{;"), index))
        elif text.isidentifier():
            name = index
        elif text in ("[", "=", "{"):
            is_past_name = tokens[index - 1] not in _CLASS_KEYS and tokens[index - 2] not in _CLASS_KEYS
    return Declaration(words, [], max(index, qualifier))


def _mark_returns(tokens: Tokens, body: int) -> None:
    """A thread that returns means to miss the barriers that follow; one that skips them may not."""
    for index in range(body, tokens.partner(body)):
        if tokens.spell(index, "return", ";"):
            tokens.append(index, " grader_cuda::return_early()")


def _rewrite_shared(tokens: Tokens, declaration: Declaration) -> None:
    words = declaration.words
    for storage in words.keys() & {"static", "extern"}:
        tokens.replace(words[storage], "")
    tokens.replace(words["__shared__"], "typedef")
    for index in declaration.names:
        name = tokens[index]
        place = "dynamic_shared_variable<{}>()" if "extern" in words else f'shared_variable<{{}}>("{name}")'
        tokens.replace(index, f"grader_{name}")
        tokens.append(
            declaration.end, f" static auto &{name} = grader_cuda::{place.format(f'grader_{name}')};"
        )


def _must_stay(declaration: Declaration) -> bool:
    """A single constant may be the length of an array, and an extern variable is defined elsewhere."""
    words = declaration.words.keys()
    return bool(words & {"constexpr", "extern"}) or ("const" in words and not words & {"[", "*"})


def _rewrite_variables(tokens: Tokens, declaration: Declaration) -> None:
    space = next(f"grader_cuda::Space::{_SPACES[word]}" for word in _SPACES if word in declaration.words)
    for index in declaration.names:
        name = tokens[index]
        tokens.replace(index, f"grader_{name}")
        variable = f'grader_cuda::device_variable({space}, "{name}", grader_{name})'
        tokens.append(declaration.end, f" static auto &{name} __attribute__((unused)) = {variable};")
