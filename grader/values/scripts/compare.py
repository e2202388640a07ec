"""Compares what a script's lines gave with what they must give."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, repeat
from typing import Any, Literal

from grader.errors import RubricError
from grader.rubric.course_code import blaming
from grader.rubric.model import Function
from grader.rubric.schema import Comparison
from grader.values.addresses import without_addresses
from grader.values.checks import objection_of_check
from grader.values.model import Mismatch, Outputs
from grader.values.plain.decode import decode
from grader.values.plain.equal import Equality, Gap
from grader.values.plain.model import Record, Table, Yielded
from grader.values.scripts.model import ScriptCase, Step, seen_in
from grader.values.scripts.seen import Seen

NONE = b"\0"


class StepMismatch(Mismatch, frozen=True, kw_only=True):
    """The first line that is wrong."""

    step: int
    part: Literal["value", "argument", "printed", "raises", "message", "unsendable", "check"]
    expected: Any = None
    yours: Any = None
    gap: Gap | None = None
    words: str = ""
    """The argument's name, the check's objection, or why the value could not be sent."""

    @property
    def signs(self) -> set[object]:
        return {(self.part, bool(self.gap and self.gap.kind == "type" and not self.gap.path))}


def compare(case: ScriptCase, outputs: Outputs, function: Function | None = None) -> StepMismatch | None:
    assert function, "the function says what counts as equal"
    if outputs is case.exact_answer and not function.comparison.check:
        return None
    return next(mismatches(case, seen_in(outputs), function), None)


def mismatches(case: ScriptCase, seen: Sequence[Seen], function: Function) -> Iterator[StepMismatch]:
    """One for each wrong line. Raises ValueError if a value that must be read is not well encoded."""
    comparison = function.comparison_in(case.group)
    for at, (step, own) in enumerate(zip(case.steps, chain(seen, repeat(Seen())), strict=False)):
        if found := _Line(function, comparison, at, step, own).mismatch():
            yield found


def is_raised(step: Step, seen: Seen) -> bool:
    """A stub's NotImplementedError is a RuntimeError too, but no answer."""
    is_stub = "NotImplementedError" in seen.raised and step.raises != "NotImplementedError"
    return step.raises in seen.raised and not is_stub


def lines_of(text: str) -> str:
    """Without what nobody can see: line endings, and blanks at the end of a line or of the text."""
    return "\n".join(line.rstrip() for line in text.replace("\r\n", "\n").split("\n")).rstrip("\n")


@lru_cache(maxsize=256)
def decoded(data: bytes) -> Any:
    """Shared, so it must not be changed."""
    return decode(data)


class _Line:
    def __init__(self, function: Function, comparison: Comparison, at: int, step: Step, seen: Seen) -> None:
        self._comparison = comparison
        self._function, self._at, self._step, self._seen = function, at, step, seen

    def mismatch(self) -> StepMismatch | None:
        step, seen = self._step, self._seen
        if step.raises or seen.error:
            return self._of_raising()
        if seen.problem:
            return self._found("unsendable", decoded(step.value) if step.value else None, words=seen.problem)
        if self._function.comparison.check and step.inputs is not None:
            return self._of_check()
        return self._of_value() or self._of_arguments() or self._of_printed()

    def _found(
        self, part: Any, expected: Any, yours: Any = None, gap: Gap | None = None, words: str = ""
    ) -> StepMismatch:
        return StepMismatch(step=self._at, part=part, expected=expected, yours=yours, gap=gap, words=words)

    def _of_raising(self) -> StepMismatch | None:
        step, seen = self._step, self._seen
        if not is_raised(step, seen):
            return self._found("raises", step.raises, decode(seen.value) if seen.value else None)
        if step.message is not None and seen.error and seen.error.text != step.message:
            return self._found("message", step.message, seen.error.text)
        return None

    def _of_value(self) -> StepMismatch | None:
        return self._of_data("value", self._step.value, self._seen.value)

    def _of_arguments(self) -> StepMismatch | None:
        given = iter(self._seen.arguments)
        found = (
            self._of_data("argument", each, next(given, b""), name)
            for name, each in self._step.arguments.items()
        )
        return next(filter(None, found), None)

    def _of_data(self, part: str, expected: bytes, yours: bytes, name: str = "") -> StepMismatch | None:
        if not expected or expected == yours:
            return None
        if not yours:
            return self._found(
                "unsendable", decoded(expected), words="is too large or too deep, or contains itself"
            )
        is_result = part == "value" or self._step.value == NONE
        order = self._comparison.order if is_result else "same"
        own, equality = decode(yours), Equality(order, self._tolerance())
        gap = equality.gap(own, decoded(expected))
        return self._found(part, decoded(expected), own, gap, name) if gap else None

    def _of_printed(self) -> StepMismatch | None:
        step, seen = self._step, self._seen
        for expected, yours in ((step.shown, seen.shown), (step.printed, seen.printed)):
            if expected is not None and not self._is_same_text(lines_of(yours), lines_of(expected)):
                return self._found(
                    "printed", lines_of(expected), without_addresses(lines_of(yours), expected)
                )
        return None

    def _is_same_text(self, yours: str, expected: str) -> bool:
        is_free = self._comparison.order != "same"
        return yours == expected or (is_free and sorted(yours.split("\n")) == sorted(expected.split("\n")))

    def _tolerance(self) -> Callable[[Any], float] | None:
        if (formula := self._comparison.tolerance) is None:
            return None
        inputs = {name: decoded(each) for name, each in (self._step.inputs or {}).items() if each}

        def tolerance(expected: Any) -> float:
            with blaming(self._function.path, formula.line, f"the tolerance `{formula.text}`"):
                return float(formula.evaluate(inputs | {"expected": expected}))

        return tolerance

    def _of_check(self) -> StepMismatch | None:
        """It judges the value. Where that is None: what is printed, or else the first argument."""
        step, seen = self._step, self._seen
        expected: Any = step.value
        yours: Any = seen.value
        if step.value == NONE and step.printed is not None:
            expected, yours = step.printed, seen.printed
        elif step.value == NONE and step.arguments:
            expected, yours = next(iter(step.arguments.values())), next(iter(seen.arguments), b"")
        try:
            words = self._objection(yours, expected)
        except RubricError:
            self._objection(
                expected, expected
            )  # If it takes the reference's answer, it is not what is broken.
            words = "It is not of the form that is asked for."
        wanted, own = _for_check(expected), _for_check(yours)
        return self._found("check", wanted, own, words=words) if words else None

    def _objection(self, yours: bytes | str, expected: bytes | str) -> str | None:
        inputs = {name: _for_check(each) for name, each in (self._step.inputs or {}).items()}
        return objection_of_check(
            self._function, self._step.code, _for_check(yours), _for_check(expected), inputs
        )


def _for_check(data: bytes | str) -> Any:
    """A copy of its own, with a list for a generator and a dict for an object or a table."""
    return data if isinstance(data, str) else _built_in(decode(data)) if data else None


def _built_in(value: Any) -> Any:
    match value:
        case list() | tuple():
            return type(value)(map(_built_in, value))
        case dict():
            return {key: _built_in(each) for key, each in value.items()}
        case Yielded():
            return _built_in(value.items)
        case Record():
            return value.fields.get("") or _built_in(value.fields)
        case Table(is_series=True):
            return {key: row[0] for key, row in zip(value.index, value.rows, strict=True)}
        case Table():
            return {name: [row[at] for row in value.rows] for at, name in enumerate(value.columns)}
    return value
