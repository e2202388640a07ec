"""An instructor's examples and the reference's doctests, as cases and as samples for the generator."""

import ast
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from grader.rubric.model import Function, Group
from grader.rubric.model.scripts import Example, Member
from grader.rubric.scripts.outline import last_name
from grader.values.plain.model import opaque_part
from grader.values.scripts.compare import decoded
from grader.values.scripts.explaining.describe import short
from grader.values.scripts.making.oracle import Oracle
from grader.values.scripts.model import ScriptCase, seen_in
from grader.values.scripts.seen import MAX_PRINTED, Seen

Samples = Mapping[tuple[str, str], list[Any]]
"""The values that examples give, by member and parameter."""
_SLIPS = ("TypeError", "AttributeError", "KeyError", "IndexError")


def example_cases(oracle: Oracle, function: Function, group: Group) -> Iterator[ScriptCase]:
    for example in group.examples:
        question = oracle.question(function, group, _lines(example.code))
        outcome = oracle.plain.call(function, question)
        seen = seen_in(outcome.outputs)
        if outcome.fault:
            problem = f"the reference {outcome.fault.message}. {outcome.fault.advice}"
        else:
            problems = (
                _problem(function, step.code, own) for step, own in zip(question.steps, seen, strict=False)
            )
            problem = next(filter(None, problems), "")
        case = oracle.answered(function, question, seen)
        if not problem and any(step.prints_too_much for step in case.steps):
            problem = f"the reference prints over {MAX_PRINTED // 4:,} characters, too many to compare."
        if not problem and not example.is_doctest:
            problem = _why_untelling(case)
        if problem:
            words = f"on the example `{question.label}`, {problem}".strip()
            raise oracle.error(example.line, words, in_reference=example.is_doctest)
        yield case


def samples_of(function: Function) -> Samples:
    """Those of hidden groups are left out, as public cases must not depend on them."""
    samples = defaultdict(list)
    members = function.interface.members if function.interface else ()
    by_name = {function.id if each.name == "__init__" else each.name: each for each in members}
    for example in (each for group in function.groups if not group.hidden for each in group.examples):
        for member, name, value in _given(example, by_name):
            samples[member, name].append(value)
    return dict(samples)


def _given(example: Example, members: Mapping[str, Member]) -> Iterator[tuple[str, str, Any]]:
    tree = ast.parse(example.code)
    assigned = {
        ast.unparse(each.targets[0]): each.value for each in tree.body if isinstance(each, ast.Assign)
    }
    for call in ast.walk(tree):
        if isinstance(call, ast.Call) and (member := members.get(last_name(call))):
            pairs = [(each.name, node) for each, node in zip(member.arguments, call.args, strict=False)]
            for name, node in (*pairs, *((each.arg or "", each.value) for each in call.keywords)):
                with suppress(ValueError, TypeError):
                    yield member.name, name, ast.literal_eval(assigned.get(ast.unparse(node), node))


def _lines(code: str) -> list[str]:
    """Each statement as it was written."""
    body = ast.parse(code).body
    return [
        ast.unparse(each)
        if getattr(each, "decorator_list", None)
        else ast.get_source_segment(code, each) or ""
        for each in body
    ]


def _problem(function: Function, code: str, seen: Seen) -> str:
    """An error that never reached the reference's code is a slip in the example, and no answer."""
    if seen.problem:
        return f"`{short(code)}` gives a value that {seen.problem}."
    if not (error := seen.error) or error.type in function.raises:
        return ""
    if error.type in ("NameError", "ModuleNotFoundError", "ImportError", "RecursionError"):
        advice = "It can use what the reference defines or imports, and the `provided` files."
    elif error.type == "FileNotFoundError":
        advice = (
            "List the file under `provided`. If that error is the answer, write `raises: FileNotFoundError`."
        )
    elif error.type in _SLIPS and not error.lines:
        advice = f"Fix the example. If that error is the answer, write `raises: {error.type}`."
    else:
        return ""
    return f"`{short(code)}` raised {error.type}: {error.text.rstrip('.')}. {advice}"


def _why_untelling(case: ScriptCase) -> str:
    values = [decoded(step.value) for step in case.steps if step.value]
    if any(step.raises or step.shown for step in case.steps) or not all(map(opaque_part, values)):
        return ""
    if values and (part := opaque_part(values[0])):
        return (
            f"the result holds a {part.name}, which is no plain data. Give it a name, and write a line for "
            "each thing to compare, as in `x = ...` and then `x.size` or `str(x)`."
        )
    return "nothing is compared. End it with a bare expression, such as the name that it assigns."
