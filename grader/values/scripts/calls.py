"""This kind's `Calls`: the grader's end of a script. Every length and value that comes back is distrusted."""

import ast
import marshal
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from grader.rubric.model import Function
from grader.values.kind import Reply
from grader.values.model import Outputs
from grader.values.outcome import Fault
from grader.values.plain.decode import decode
from grader.values.plain.model import MAX_VALUES
from grader.values.scripts.compare import compare, is_raised, mismatches
from grader.values.scripts.lines import compiled_if_possible
from grader.values.scripts.model import ScriptCase, Step, as_outputs, seen_in
from grader.values.scripts.seen import MAX_REPLY_BYTES, Seen
from grader.values.wire import Channel, Garbled, Raised, Short, frame, receive_message

__all__ = ["compare", "fits", "reply", "request"]

# Where the answer is small, as it mostly is, a runaway value is cut off early.
_FEW_VALUES, _SPARE_BYTES = 20_000, 256 << 10
# Whatever a line should have raised, these are faults with explanations of their own.
_NO_ANSWERS = ("NotImplementedError", "SystemExit", "NameError", "ModuleNotFoundError", "RecursionError")


class _Ran(Struct, frozen=True, tag="ran"):
    seconds: Annotated[float, Meta(ge=0)]
    size: Annotated[int, Meta(ge=0, le=MAX_REPLY_BYTES)]


class _Lacks(Struct, frozen=True, tag="lacks"):
    name: Short


_REPLIES: msgspec.json.Decoder[_Ran | _Lacks | Raised] = msgspec.json.Decoder(_Ran | _Lacks | Raised)
_LINES = msgspec.json.Decoder(list[msgspec.Raw])
_SEEN = msgspec.json.Decoder(Seen)


def request(common: dict[str, Any], function: Function, case: ScriptCase) -> list[bytes]:
    script = case.memo.get("script") or case.memo.setdefault("script", _packed(case))
    return [frame(common | {"size": len(script)}), script]


def _packed(case: ScriptCase) -> bytes:
    """Compiled here, and so once for a whole class: that takes longer than most calls do."""
    largest = max(len(each) for step in case.steps for each in (step.value, *step.arguments.values()))
    most = MAX_VALUES if case.is_question or 4 * largest > _FEW_VALUES else _FEW_VALUES
    lines = [
        (compiled_if_possible(step.code), case.is_question or bool(step.arguments)) for step in case.steps
    ]
    return marshal.dumps((lines, case.functions, case.variables, case.data_modules, case.is_question, most))


def reply(worker: Channel, function: Function, case: ScriptCase) -> Reply:
    match receive_message(worker, _REPLIES):
        case _Ran(seconds, size):
            data = worker.receive(size)
            if (exact := case.exact_answer) and data == _as_sent(case, exact):
                return exact, None, seconds
            seen = _read(data, case)
        case _Lacks(name):
            return {}, Fault("missing", f"cannot be tried without {name}, which is not defined"), 0.0
        case raised:
            return {}, raised, raised.seconds
    if (
        not case.is_question
        and any(each.error for each in seen)
        and (first := next(mismatches(case, seen, function), None))
    ):
        own = seen[first.step] if first.step < len(seen) else Seen()
        if (
            own.error
            and not is_raised(step := case.steps[first.step], own)
            and (not step.raises or own.error.type in _NO_ANSWERS)
        ):
            return as_outputs(seen[: first.step + 1]), Raised(own.error, seconds), seconds
    return as_outputs(seen), None, seconds


def _as_sent(case: ScriptCase, exact: Outputs) -> bytes:
    sent: bytes = case.memo.get("sent") or case.memo.setdefault("sent", msgspec.json.encode(seen_in(exact)))
    return sent


def fits(case: ScriptCase, function: Function) -> bool:
    try:
        for step in case.steps:
            ast.parse(step.code)
            for data in filter(None, (step.value, *step.arguments.values(), *(step.inputs or {}).values())):
                decode(data)
    except SyntaxError:
        return False
    return bool(case.steps) and not case.is_question


def _read(data: bytearray, case: ScriptCase) -> list[Seen]:
    try:
        lines = _LINES.decode(data)
        if not 0 < len(lines) <= len(case.steps):
            raise Garbled
        seen = list(map(_SEEN.decode, lines))
        return seen if case.is_question else list(map(_vetted, case.steps, seen))
    except (msgspec.DecodeError, ValueError, RecursionError) as error:
        raise Garbled from error


def _vetted(step: Step, seen: Seen) -> Seen:
    """With only what is compared. That can be decoded, in a time which the answer's size bounds."""
    value = seen.value if step.value or step.raises else b""
    arguments = tuple(
        own if wanted else b"" for wanted, own in zip(step.arguments.values(), seen.arguments, strict=False)
    )
    for own, wanted in zip((value, *arguments), (step.value, *step.arguments.values()), strict=False):
        if len(own) > 4 * len(wanted) + _SPARE_BYTES:
            return Seen(problem="is too large: it is many times the size of the right one")
        if own and own != wanted:
            decode(own)
    raised = seen.raised if seen.error else ()
    return Seen(value, seen.problem, seen.error, raised, seen.shown, seen.printed, arguments)
