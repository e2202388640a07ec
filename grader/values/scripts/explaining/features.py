"""What can be said of a script: of its call's arguments and answer, or of how it uses a class."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from grader.rubric.model import Function
from grader.rubric.scripts.outline import last_name
from grader.values.features import Fact, Feature, features_of, features_of_inputs
from grader.values.outcome import Outcome
from grader.values.plain.model import Yielded
from grader.values.scripts.compare import NONE, decoded, mismatches
from grader.values.scripts.model import ScriptCase, Step, seen_in

_ANSWER = "the right answer"


def features(function: Function, case: ScriptCase, outcome: Outcome | None) -> Iterator[Feature]:
    """What follows the first wrong line had no part in it."""
    steps = case.steps[: wrong_step(function, case, outcome) + 1] if outcome else case.steps
    if case.makes_objects:
        yield from _of_objects(function, steps)
    elif (arguments := arguments_of(case, steps[-1])) is not None:
        yield from features_of_inputs({f"`{name}`": value for name, value in arguments.items()})
        yield from _of_answer(steps[-1])


def wrong_step(function: Function, case: ScriptCase, outcome: Outcome) -> int:
    """The last, where no line is known to be at fault."""
    seen = seen_in(outcome.outputs)
    if outcome.fault:
        return len(seen or case.steps) - 1
    return next((each.step for each in mismatches(case, seen, function)), len(case.steps) - 1)


def arguments_of(case: ScriptCase, step: Step) -> dict[str, Any] | None:
    """Those that are written out. None unless the line calls the case's function just once."""
    calls = [each for each in _calls(step) if last_name(each) == case.function]
    if len(calls) != 1 or any(isinstance(each, ast.Starred) for each in calls[0].args):
        return None
    named = dict(zip(case.parameters or (), calls[0].args, strict=False))
    return _literals(named | {each.arg: each.value for each in calls[0].keywords if each.arg})


def member_of(step: Step) -> str:
    """The method, attribute or operator that a line of a class's script uses."""
    match ast.parse(step.code).body:
        case [ast.Expr(value) | ast.Assign(targets=[ast.Name()], value=value)]:
            if isinstance(value, ast.Compare) and isinstance(value.ops[0], ast.In | ast.Eq):
                return "in" if isinstance(value.ops[0], ast.In) else "=="
            return last_name(value) if isinstance(value, ast.Call | ast.Attribute) else ""
    return ""


def _calls(step: Step) -> list[ast.Call]:
    return [each for each in ast.walk(ast.parse(step.code)) if isinstance(each, ast.Call)]


def _literals(nodes: dict[str, ast.expr]) -> dict[str, Any]:
    values = {}
    for name, node in nodes.items():
        with suppress(ValueError, TypeError):
            values[name] = ast.literal_eval(node)
    return values


def _of_answer(step: Step) -> Iterator[Feature]:
    if step.raises:
        yield Fact(f"it must raise `{step.raises}`", is_edge=True)
    elif step.value and not (step.value == NONE and (step.arguments or step.printed is not None)):
        value = decoded(step.value)
        plain = value.items if isinstance(value, Yielded) else value
        # What is in a collection is better said of an input, where a student can set it.
        if not isinstance(plain, str | list | tuple | set | dict) or not plain:
            yield from (Fact(each.words) for each in features_of(_ANSWER, plain) if isinstance(each, Fact))


def _of_objects(function: Function, steps: Sequence[Step]) -> Iterator[Fact]:
    members = list(map(member_of, steps))
    for at, (step, member) in enumerate(zip(steps, members, strict=True)):
        if not member:
            continue
        if member != function.id:
            yield Fact(f"`{member}` is used")
        elif member in members[:at]:
            yield Fact("there is more than one object")
        if step.raises:
            yield Fact(f"`{member}` must raise `{step.raises}`")
        for call in _calls(step)[:1]:
            given = _literals({str(number): each for number, each in enumerate(call.args)})
            if given and any(each.code == step.code for each in steps[:at]):
                yield Fact(f"`{member}` is called twice with the same value")
            for value in given.values():
                facts = features_of(f"a value given to `{member}`", value)
                yield from (Fact(each.words) for each in facts if isinstance(each, Fact) and each.is_edge)
