"""Makes every case of a rubric, with its gold."""

import hashlib
import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from msgspec.structs import replace
from numpy.random import RandomState

from grader.arrays import Array
from grader.cases.model import Case, Gold
from grader.cases.pictures import make_picture, picture_scope
from grader.cases.reference import Reference
from grader.errors import RubricError
from grader.rubric.expression import Expression
from grader.rubric.model import Function, Group

MAX_CASES_PER_GROUP = 2000


def build_gold(reference: Reference, seed: int) -> Gold:
    builder = _Builder(reference, seed)
    functions = reference.rubric.functions
    groups = (builder.cases(function, group) for function in functions for group in function.groups)
    return Gold(seed, tuple(replace(case, number=n) for cases in groups for n, case in enumerate(cases)))


def bind_inputs(
    reference: Reference, group: Group, choices: tuple[Expression, ...], scope: dict[str, Any]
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


class _Builder:
    def __init__(self, reference: Reference, seed: int) -> None:
        self._reference, self._rubric, self._seed = reference, reference.rubric, seed
        self._pictures: dict[tuple[object, ...], Array] = {}

    def cases(self, function: Function, group: Group) -> Iterator[Case]:
        count = max(len(group.pictures), 1) * math.prod(len(each.choices) for each in group.bindings)
        if count > MAX_CASES_PER_GROUP:
            problem = (
                f"'{group.name}' gives {function.id} {count:,} cases; the limit is {MAX_CASES_PER_GROUP:,}"
            )
            raise RubricError(self._rubric.path, group.line, problem)
        combinations = list(itertools.product(*(binding.choices for binding in group.bindings)))
        for index, (title, planes) in enumerate(self._picture_scopes(group)):
            for number, choices in enumerate(combinations):
                scope = planes | _random_scope(self._random(group, function.id, index, number))
                bind_inputs(self._reference, group, choices, scope)
                yield self._reference.case(function, group, _label(title, group, choices, scope), scope)

    def _picture_scopes(self, group: Group) -> Iterator[tuple[str, dict[str, Any]]]:
        if not group.pictures:
            yield "", {}
        wanted = {name for binding in group.bindings for choice in binding.choices for name in choice.names}
        for index, spec in enumerate(group.pictures):
            key = (group.name, group.hidden, index, spec.text)
            if key not in self._pictures:
                self._pictures[key] = make_picture(self._rubric, spec, self._random(group, index, spec.text))
            yield spec.text, picture_scope(self._pictures[key], wanted)

    def _random(self, group: Group, *purpose: object) -> RandomState:
        """A stream of its own for each purpose, so that adding a group or a function moves no other case."""
        secret = self._rubric.private_seed if group.hidden else ""
        digest = hashlib.sha256(repr((self._seed, secret, group.name, *purpose)).encode()).digest()
        return RandomState(np.frombuffer(digest, "<u4"))


def _random_scope(random: RandomState) -> dict[str, Any]:
    return {
        "integers": lambda low, high, *shape: random.randint(low, high + 1, shape or None, dtype=np.int64),
        "uniform": lambda low, high, *shape: random.uniform(low, high, shape or None),
    }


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
