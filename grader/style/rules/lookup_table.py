"""The `lookup_table` rule: the output is read from a table, with no arithmetic for each pixel."""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from grader.dataflow.graph.values import ARITHMETIC, Doubt, Guard, Value
from grader.dataflow.trace import Trace
from grader.rubric.rules import LookupTable
from grader.style.code import Code
from grader.style.tracing import judge_each, unsure
from grader.style.verdict import Verdict, failed, passed

_MOST_KEPT = 8
_ADVICE = (
    "Work out the new value of every level first, in a table, "
    "so that all that is left for each pixel is to read its entry."
)


class History(NamedTuple):
    """The steps behind a value that matter to the rule."""

    lookups: tuple[Value, ...] = ()
    """Reads of a table by a pixel's level."""
    work: tuple[Value, ...] = ()
    """Arithmetic for each pixel, on what tables hold."""
    direct: tuple[Value, ...] = ()
    """Arithmetic on the pixels themselves."""
    unknown: tuple[Value, ...] = ()


_NOTHING = History()


def check(code: Code, settings: LookupTable) -> Verdict:
    return judge_each(code, settings.functions, _judge)


def _judge(trace: Trace) -> Verdict:
    name, question = trace.function.id, "only looks each pixel up in a table"
    histories = _Histories(trace)
    result = _merged(histories.of[each] for each in trace.outputs)
    fractions = any(each.type in ("float", "double") for each in trace.function.outputs)
    work = [each for each in result.work if not (fractions and _shrinks(each))]
    is_sorted = any(each.op == "sort" and each.pixel for each in trace.values)
    if work and all(_may_be_rare(each, is_sorted) for each in work):
        return unsure(trace, question, [Doubt(each.site, "how often this runs", False) for each in work])
    if not all(map(_is_offset, work)):
        message = f"{name} works out the new value again for each pixel. {_ADVICE}"
        return failed(message, trace.findings(work, "This arithmetic is done for each pixel."))
    if work:
        doubts = [Doubt(each.site, "whether this belongs in the table", False) for each in work]
        return unsure(trace, question, doubts)
    if doubts := [Doubt(each.site, each.name, False) for each in result.unknown] + trace.hidden_code:
        return unsure(trace, question, doubts)
    if result.lookups:
        message = f"{name} works out each level's new value once, and looks each pixel up."
        return passed(message, trace.findings(result.lookups, "Each pixel is looked up here."))
    if not result.direct and (trace.doubts or any(map(_is_filled, trace.outputs))):
        return unsure(trace, question, trace.doubts)
    findings = trace.findings(result.direct, "This arithmetic is done for each pixel.")
    return failed(
        f"The result of {name} is not read from a table. {_ADVICE}",
        findings or [trace.finding(trace.site, "No table reaches this function's result.")],
    )


class _Histories:
    def __init__(self, trace: Trace) -> None:
        self._once = _first_sight_guards(trace.values)
        self.of: dict[Value, History] = {}
        for value in trace.values:
            self.of[value] = self._history(value)

    def _history(self, value: Value) -> History:
        if value.form and value.shape == () and not value.form.loops:
            return _NOTHING
        if value.op == "move":
            return self.of[value.inputs[0]]
        if value.op == "updated" and _replaces_all(value.inputs[1]):
            return self.of[value.inputs[1]]
        before = _merged(self.of[each] for each in value.inputs)
        if value.op == "read" and any(key.is_level for key in value.keys):
            return self._lookup(value, before)
        if value.op == "write":
            return self._write(value)
        if value.op == "unknown" and (value.pixel or not value.inputs):
            return _merged([before, History(unknown=(value,))])
        if _picks_by_level(value):
            return _merged([before, History(lookups=(value,))])
        if value.op in (*ARITHMETIC, "reduce"):
            return self._arithmetic(value, before)
        return before

    def _lookup(self, read: Value, table: History) -> History:
        # A second table, such as one that clamps, does not excuse the arithmetic that leads to it.
        keys = [step for key in read.keys for step in self.of[key].work if not _has_constant(step)]
        return History((read,), (*table.work, *keys)[:_MOST_KEPT])

    def _arithmetic(self, value: Value, before: History) -> History:
        if any(not guard.test or guard in self._once for guard in value.place.guards):
            return History(lookups=(value,) if value.pixel else ())
        if not value.pixel and not value.place.per_pixel:
            return _NOTHING
        if value.shape == () and not value.place.loops:
            return before  # One pixel, as a special case.
        if value.selects or _changes_nothing(value) or any(map(_picks_by_level, value.inputs)):
            return before
        if before.lookups or not value.pixel:
            return _merged([before, History(work=(value,))])
        return _merged([before, History(direct=(value,))])

    def _write(self, write: Value) -> History:
        array, stored, *earlier = (self.of[each] for each in write.inputs)
        if write.pixel and _replaces_all(write):
            return stored
        if write.pixel:
            by_mask = History(lookups=(write,)) if _picks_by_level(write) else _NOTHING
            return _merged([array, stored, by_mask, *earlier])
        if not write.place.per_pixel and any(key.form and key.form.loops for key in write.keys):
            return History(work=stored.work)  # A loop over the levels replaces all that was there.
        # Counting is the one kind of work for each pixel that a table needs.
        work = tuple(each for each in stored.work if each.op not in ("add", "subtract", "reduce"))
        return _merged([History(work=array.work), History(work=work)])


def _first_sight_guards(values: list[Value]) -> set[Guard]:
    """The branches that run once for each level: they test a table's entry for a pixel, then fill it in."""
    guards = set()
    for write in values:
        if write.op != "write" or write.pixel or (write.cell and write.cell.place.per_pixel):
            continue
        for guard in write.place.guards:
            reads = [each for each in guard.test.ancestry(16) if each.op == "read"] if guard.test else []
            if any(
                each.inputs[0].cell is write.cell and any(key.is_level for key in each.keys) for each in reads
            ):
                guards.add(guard)
    return guards


def _picks_by_level(value: Value) -> bool:
    """Whether, in a loop over the levels, it gives one value to the pixels that a mask or a test picks."""
    if value.op not in ("write", "choose", "multiply") or all(loop.over_pixels for loop in value.place.loops):
        return False
    if value.op == "write":
        tests = [*value.keys, *(guard.test for guard in value.place.guards if guard.test)]
        options = value.inputs[1:2]
    else:
        tests, options = [*value.keys, *value.inputs], value.inputs
    return any(test.selects for test in tests) and any(
        not each.pixel and each.number is None for each in options
    )


def _is_filled(output: Value) -> bool:
    """Whether something that is no constant and no pixel was stored in it, by a way that was not followed."""
    stored = (each.inputs[1] for each in output.ancestry(32) if each.op == "write")
    return any(not each.pixel and each.number is None for each in stored)


def _may_be_rare(step: Value, is_sorted: bool) -> bool:
    """Whether a step in a loop over pixels may run only on its first turn, or once for a run of a level."""
    tests = [guard.test for guard in step.place.guards if guard.test and not guard.test.pixel]
    on_a_flag = any(
        test.name in ("", "not", "==") and any(each.op == "carried" for each in test.ancestry(2))
        for test in tests
    )
    return not step.pixel and (is_sorted or on_a_flag)


def _replaces_all(write: Value) -> bool:
    is_whole = all(key.op == "slice" and all(each.is_none for each in key.inputs) for key in write.keys)
    is_certain = bool(write.cell and write.place[:2] == write.cell.place[:2])
    return bool(write.keys) and is_whole and is_certain and write.inputs[0].op != "read"


def _has_constant(step: Value) -> bool:
    return any(each.form and not each.form.sized and not each.form.loops for each in step.inputs)


def _is_offset(step: Value) -> bool:
    return step.op in ("add", "subtract") and _has_constant(step)


def _shrinks(step: Value) -> bool:
    """A change of unit, such as from 0..255 to 0..1."""
    if step.op == "divide":
        return _has_constant(step) and (step.inputs[1].number or 2) > 1
    return step.op == "multiply" and any(0 < (each.number or 0) < 1 for each in step.inputs)


def _changes_nothing(step: Value) -> bool:
    """Rounding, casting and copying, spelt as arithmetic."""
    numbers = [each.number for each in step.inputs if each.number is not None]
    arrays = (each.inputs[0] if each.op == "read" else each for each in step.inputs)
    if step.op == "add" and any(each.op == "new" and each.pixel for each in arrays):
        return True
    if step.name in ("&", "%"):
        return any(number >= 255 for number in numbers)
    return any(number in {"+": (0, 0.5), "*": (1,)}.get(step.name, ()) for number in numbers)


def _merged(histories: Iterable[History]) -> History:
    found = [each for each in histories if each is not _NOTHING]
    if len(found) < 2:
        return found[0] if found else _NOTHING
    return History(*(tuple(dict.fromkeys(chain(*steps)))[-_MOST_KEPT:] for steps in zip(*found, strict=True)))
