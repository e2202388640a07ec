"""Makes a group's cases of arrays, with their gold."""

import hashlib
import itertools
import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np
from msgspec.structs import replace
from numpy.random import RandomState

from grader.errors import RubricError
from grader.rubric.course_code import read_course_text
from grader.rubric.expression import Expression
from grader.rubric.model import Function, Group, PictureSpec
from grader.values.array_type import Array
from grader.values.arrays.making.reference import ArrayReference
from grader.values.arrays.model import ArrayCase
from grader.values.arrays.pictures.generators import PATTERNS
from grader.values.arrays.pictures.make import make_picture, picture_scope
from grader.values.model import Variation

MAX_CASES_PER_GROUP = 2000


def bind_inputs(
    reference: ArrayReference, group: Group, choices: tuple[Expression, ...], scope: dict[str, Any]
) -> None:
    """Add to `scope` the value of one choice for each of the group's bindings."""
    for binding, choice in zip(group.bindings, choices, strict=True):
        value = reference.evaluate(choice, scope)
        if len(binding.names) == 1:
            scope[binding.names[0]] = value
        elif isinstance(value, tuple | list | np.ndarray) and len(value) == len(binding.names):
            scope.update(zip(binding.names, value, strict=True))
        else:
            problem = f"`{choice.text}` must give {len(binding.names)} values: {', '.join(binding.names)}"
            raise RubricError(reference.rubric.path, choice.line, problem)


class CaseBuilder:
    def __init__(self, reference: ArrayReference, seed: int) -> None:
        self._reference, self._rubric, self._seed = reference, reference.rubric, seed
        self._pictures: dict[tuple[object, ...], Array] = {}

    def cases(self, function: Function, group: Group) -> Iterator[ArrayCase]:
        count = max(len(group.pictures), 1) * math.prod(len(each.choices) for each in group.bindings)
        if count > MAX_CASES_PER_GROUP:
            problem = (
                f"'{group.name}' gives {function.id} {count:,} cases; the limit is {MAX_CASES_PER_GROUP:,}"
            )
            raise RubricError(self._rubric.path, group.line, problem)
        for index, spec in enumerate(group.pictures or [None]):
            planes = _planes(group, self._picture(group, index)) if spec else {}
            for number, choices in enumerate(_combinations(group)):
                draws = _random_scope(self._random(group, function.id, index, number))
                yield self._case(function, group, spec, choices, planes | draws)

    def varied(self, case: ArrayCase, variation: Variation) -> ArrayCase | None:
        """A hidden case from the same expressions. None for a picture that is chosen for its pattern."""
        function = self._rubric.function(case.function)
        group = next(each for each in function.groups if each.name == case.group)
        combinations = _combinations(group)
        index, number = divmod(case.number, len(combinations))
        spec = group.pictures[index] if group.pictures else None
        if spec and spec.source in PATTERNS:
            return None
        secret = self._random(group, self._secret, function.id, case.number, variation.name, variation.share)
        planes = {}
        if spec:
            own = self._picture(group, index)
            # With a size, even a whole photograph comes out as a seeded part of itself.
            other = make_picture(self._rubric, replace(spec, size=(own.shape[1], own.shape[0])), secret)
            planes = _planes(group, _mix(variation, own, other, secret, entry=own.shape[2:]))
        draws = _mixed_scope(self._random(group, function.id, index, number), secret, variation)
        twin = self._case(function, group, spec, combinations[number], planes | draws)
        return replace(twin, label=f"one like {case.label}", hidden=True, number=case.number)

    @cached_property
    def _secret(self) -> str:
        """A rubric with no hidden group needs no private seed, but students never have its reference."""
        return self._rubric.private_seed or read_course_text(self._rubric.reference_file)

    def _case(
        self,
        function: Function,
        group: Group,
        spec: PictureSpec | None,
        choices: tuple[Expression, ...],
        scope: dict[str, Any],
    ) -> ArrayCase:
        bind_inputs(self._reference, group, choices, scope)
        label = _label(spec.text if spec else "", group, choices, scope)
        return self._reference.case(function, group, label, scope)

    def _picture(self, group: Group, index: int) -> Array:
        spec = group.pictures[index]
        key = (group.name, group.hidden, index, spec.text)
        if key not in self._pictures:
            self._pictures[key] = make_picture(self._rubric, spec, self._random(group, index, spec.text))
        return self._pictures[key]

    def _random(self, group: Group, *purpose: object) -> RandomState:
        """A stream of its own for each purpose, so that adding a group or a function moves no other case."""
        secret = self._rubric.private_seed if group.hidden else ""
        digest = hashlib.sha256(repr((self._seed, secret, group.name, *purpose)).encode()).digest()
        return RandomState(np.frombuffer(digest, "<u4"))


def _combinations(group: Group) -> list[tuple[Expression, ...]]:
    return list(itertools.product(*(binding.choices for binding in group.bindings)))


def _planes(group: Group, picture: Array) -> dict[str, Any]:
    wanted = {name for binding in group.bindings for choice in binding.choices for name in choice.names}
    return picture_scope(picture, wanted)


def _random_scope(random: RandomState) -> dict[str, Any]:
    return {
        "integers": lambda low, high, *shape: random.randint(low, high + 1, shape or None, dtype=np.int64),
        "uniform": lambda low, high, *shape: random.uniform(low, high, shape or None),
    }


def _mixed_scope(own: RandomState, secret: RandomState, variation: Variation) -> dict[str, Any]:
    def mixed(first: Callable[..., Array], second: Callable[..., Array]) -> Callable[..., Array]:
        return lambda *limits: _mix(variation, first(*limits), second(*limits), secret)

    others = _random_scope(secret)
    return {name: mixed(draw, others[name]) for name, draw in _random_scope(own).items()}


def _label(title: str, group: Group, choices: tuple[Expression, ...], scope: dict[str, Any]) -> str:
    """Names a case by its picture, its numbers, and whichever other choices tell it from its neighbours."""
    parts = [title] if title else []
    for binding, choice in zip(group.bindings, choices, strict=True):
        if all(isinstance(scope[name], int | float | np.number) for name in binding.names):
            parts += [f"{name} = {scope[name]:.10g}" for name in binding.names]
        elif len(binding.choices) > 1 or not title:
            text = choice.text if len(choice.text) <= 60 else f"{choice.text[:57]}..."
            parts.append(f"{', '.join(binding.names)} = {text}")
    return ", ".join(parts) or "no input"


def _mix(
    variation: Variation, own: Array, other: Array, random: RandomState, entry: tuple[int, ...] = ()
) -> Array:
    """Replaces one run of entries of that shape. A single number changes only when everything does."""
    if variation.share == 1:
        return other
    if not np.ndim(own) or not own.size or own.shape != other.shape:
        return own
    mixed = own.reshape(-1, *entry).copy()
    count = max(int(variation.share * len(mixed)), 1)
    start = random.randint(len(mixed) - count + 1)
    mixed[start : start + count] = other.reshape(mixed.shape)[start : start + count]
    return mixed.reshape(own.shape)
