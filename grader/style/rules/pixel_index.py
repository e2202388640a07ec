"""The `pixel_index` rule: `y * width + x` is not worked out afresh for each array access."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from grader.dataflow.graph.values import Doubt, Loop, Value
from grader.dataflow.trace import Trace
from grader.rubric.rules import PixelIndex
from grader.style.code import Code
from grader.style.tracing import judge_each, unsure
from grader.style.verdict import Verdict, failed, passed, review

_PARTS = ("add", "subtract", "multiply", "move", "same", "choose", "clip", "result")
_LONGEST_INDEX = 40


class Uses(NamedTuple):
    """The steps of one kind that work out an index in one loop, by how many elements each one reaches."""

    single: list[Value]
    """An access for each step that serves it alone."""
    shared: list[Value]


def check(code: Code, settings: PixelIndex) -> Verdict:
    return judge_each(code, settings.functions, _judge)


def _judge(trace: Trace) -> Verdict:
    name, question = trace.function.id, "works out each pixel's index only once"
    accesses = [each for each in trace.values if each.op in ("read", "write")]
    products = _uses((step, access) for access in accesses for step in _row_products(access))
    if repeated := [access for uses in products if len(uses.single) > 1 for access in uses.single]:
        return failed(
            f"{name} works out the pixel's index (row times width, plus column) again at each array access. "
            "Work it out once for each pixel and keep it in a variable, or use one loop over all the pixels.",
            trace.findings(repeated, "The index is worked out again for this access."),
        )
    sums = _uses((step, access) for access in accesses for step in _row_sums(access))
    borderline = [access for uses in products if uses.shared for access in uses.single]
    borderline += [access for uses in sums if len(uses.single) > 1 for access in uses.single]
    if borderline:
        message = (
            f"{name} works out part of the index again, or does so only once more, so a person will look."
        )
        return review(message, trace.findings(borderline, "The index is worked out here."))
    keys = (key for each in accesses if each.pixel and each.place.loops for key in each.keys)
    strange = [
        Doubt(key.site, key.name, False) for key in keys if key.op == "unknown" and _from_counters(key)
    ]
    if doubts := trace.hidden_code + strange:
        return unsure(trace, question, doubts)
    shown = [step for uses in products for step in uses.shared]
    findings = trace.findings(shown, "The index is worked out once, here.") or trace.findings(
        [each for each in accesses if each.pixel and each.place.per_pixel][:1],
        "This access needs no index arithmetic of its own.",
    )
    return passed(
        f"{name} does not work out an index again at each array access.",
        findings or [trace.finding(trace.site, "It works on whole arrays.")],
    )


def _uses(pairs: Iterator[tuple[Value, Value]]) -> list[Uses]:
    reached: dict[Value, dict[Hashable, Value]] = defaultdict(dict)
    for step, access in pairs:
        element = access.inputs[0].cell, tuple(key.form for key in access.keys)
        reached[step].setdefault(element, access)
    groups: dict[Hashable, Uses] = defaultdict(lambda: Uses([], []))
    for step, accesses in reached.items():
        uses = groups[_innermost(next(iter(accesses.values())))]
        if len(accesses) == 1:
            uses.single.extend(accesses.values())
        else:
            uses.shared.append(step)
    return list(groups.values())


def _base(access: Value) -> Value:
    """What the keys count from: a pointer, or the start of a slice."""
    array = access.inputs[0]
    array = array.inputs[0] if array.op == "updated" else array
    return array.keys[0].inputs[0] if array.op == "read" and array.keys[0].op == "slice" else array


def _steps(access: Value) -> list[Value]:
    """The arithmetic that leads to the position of an access, in its keys and in its pointer."""
    found = [_base(access), *access.keys]
    for value in found:
        if value.op in (*_PARTS, "updated") and value.form and len(found) < _LONGEST_INDEX:
            found += value.inputs
    return [each for each in found if each.form and each.form.loops]


def _innermost(access: Value) -> Loop | None:
    """The innermost loop with which the position of an access changes."""
    changing = frozenset[int]().union(*map(_loops, (_base(access), *access.keys)))
    loops = [loop for loop in access.place.loops if loop.id in changing] or access.place.loops
    return loops[-1] if loops else None


def _row_products(access: Value) -> Iterator[Value]:
    """Each `row * width` that is worked out for every pixel, and not once for a whole row."""
    steps = _steps(access)
    is_joined = any(map(_joins, steps)) or (_loops(_base(access)) and any(map(_loops, access.keys)))
    for step in steps if is_joined else ():
        by_size = any(each.form and each.form.sized and not each.form.loops for each in step.inputs)
        if step.op == "multiply" and by_size and _innermost(access) in step.place.loops:
            yield step


def _row_sums(access: Value) -> Iterator[Value]:
    """Each `start_of_row + column`."""
    if len(access.keys) == 1 and access.inputs[0].pixel:
        yield from [step for step in _steps(access) if step.op == "add" and _joins(step)][:1]
        # Its parts come out of arrays, as from a table of rows.
        yield from (key for key in access.keys if key.op == "add" and not key.form)


def _from_counters(value: Value) -> bool:
    return any(map(_loops, value.ancestry(_LONGEST_INDEX)))


def _joins(step: Value) -> bool:
    return step.op in ("add", "subtract", "move") and all(map(_loops, step.inputs))


def _loops(value: Value) -> frozenset[int]:
    return value.form.loops if value.form else frozenset()
