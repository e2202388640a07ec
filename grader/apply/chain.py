"""From the words of a command line to a chain of steps with their arguments.

`name:1,2`, `name=1,2`, `name(1, 2)`, `name 1 2`, `-name 1 2` and `name:x=1,y=2` are all the same.
"""

import math
import re
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct

from grader.apply.steps import Argument, Step
from grader.errors import UsageError, did_you_mean
from grader.values.array_type import Array
from grader.values.arrays.pictures.files import read_picture

_HEAD = re.compile(
    r"-{0,2}(?P<name>[^\W\d][\w-]*)(?:\s*\((?P<bracketed>.*)\)|[:=\s](?P<rest>.*))?", re.DOTALL
)
_BETWEEN_VALUES = re.compile(r"[,:\s]+|(?<=\d)x(?=\d)")
_LARGEST = 2**31 - 1


class Link(Struct, frozen=True):
    step: Step
    values: tuple[int | float | str | Array, ...]


def read_chain(words: Sequence[str], steps: Sequence[Step]) -> list[Link]:
    by_name = {_folded(step.name): step for step in steps}
    found: list[tuple[Step, list[str]]] = []
    for word in words:
        head = _HEAD.fullmatch(word.strip())
        if head and (step := by_name.get(_folded(head["name"]))):
            found.append((step, _split(step, head["bracketed"] or head["rest"] or "")))
        elif found and (not head or _may_take(*found[-1], head["name"])):
            found[-1][1].extend(_split(found[-1][0], word))
        else:
            name = head["name"] if head else word
            raise UsageError(
                f"There is no step '{name}'. {did_you_mean(name, (step.name for step in steps))}"
            )
    return [Link(step, _values(step, texts)) for step, texts in found]


def _folded(name: str) -> str:
    return re.sub(r"[-_]", "", name).casefold()


def _split(step: Step, text: str) -> list[str]:
    if [each.kind for each in step.arguments] == ["picture"]:  # A file's name may hold any separator.
        return [text] if text else []
    return [part for part in _BETWEEN_VALUES.split(text) if part]


def _may_take(step: Step, given: list[str], name: str) -> bool:
    """Whether a word that looks like a step's name is meant as one of this step's arguments."""
    return len(given) < len(step.arguments) and (
        step.arguments[len(given)].kind == "picture"
        or any(_folded(name) in map(_folded, (each.name, *each.words)) for each in step.arguments)
    )


def _values(step: Step, texts: list[str]) -> tuple[int | float | str | Array, ...]:
    names = [_folded(each.name) for each in step.arguments]
    named, unnamed = {}, []
    for text in texts:
        key, equals, value = text.partition("=")
        if equals and _folded(key) in names and _folded(key) not in named:
            named[_folded(key)] = value
        else:
            unnamed.append(text)
    if len(texts) > len(names):
        raise UsageError(f"{step.name} is given too many values: {', '.join(texts)}. Write {step.usage}")
    given = named | dict(zip((name for name in names if name not in named), unnamed, strict=False))
    return tuple(
        _value(step, each, given.get(name)) for each, name in zip(step.arguments, names, strict=True)
    )


def _value(step: Step, argument: Argument, text: str | None) -> int | float | str | Array:
    subject = f"{step.name}: {argument.name.upper()}"
    if text is None:
        if argument.default is None:
            raise UsageError(f"{subject} is missing. Write {step.usage}")
        return argument.default
    if argument.kind == "picture":
        return read_picture(Path(text))
    if argument.kind == "word":
        choices = {str(place): word for place, word in enumerate(argument.words)}
        choices |= {_folded(word): word for word in argument.words}
        if text.startswith("-") or _folded(text) not in choices:
            raise UsageError(f"{subject} cannot be '{text}'. {did_you_mean(text, argument.words)}")
        return choices[_folded(text)]
    number = _number(text)
    if math.isnan(number) or (argument.kind == "whole" and not number.is_integer()):
        raise UsageError(f"{subject} must be a {'whole ' * (argument.kind == 'whole')}number, not '{text}'")
    if abs(number) > _LARGEST:
        raise UsageError(f"{subject} is {text}, which is past the limit of {_LARGEST:,}")
    return int(number) if argument.kind == "whole" else number


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
