"""Puts a wrong line of a script into words, with the call, what was expected and what came."""

import re
from numbers import Real
from typing import Any

from grader.result import Contrast, Failure, FailureKind
from grader.values.marking import marked_pair, unmarked
from grader.values.plain.equal import Equality, Gap
from grader.values.plain.model import Yielded
from grader.values.plain.show import brief, pretty, show, type_name
from grader.values.scripts.compare import NONE, StepMismatch, decoded, lines_of
from grader.values.scripts.model import ScriptCase
from grader.values.scripts.seen import Seen

_LONGEST_CALL, _LONGEST_SCRIPT = 120, 4000
_UNSEEN = re.compile(r"[^\S\n ]")


def failure_of(case: ScriptCase, seen: tuple[Seen, ...], mismatch: StepMismatch) -> Failure:
    own = seen[mismatch.step] if mismatch.step < len(seen) else Seen()
    kind, message, cause = _words(case.steps[mismatch.step].code, own, mismatch)
    remark = _remark(mismatch)
    if earlier := [step.code for step in case.steps[: mismatch.step] if not _is_import(step.code)]:
        lead = f"`{short(earlier[0])}`" if len(earlier) == 1 else f"{len(earlier)} earlier lines"
        message = f"After {lead}, {message}"
    expected, yours = _sides(own, mismatch)
    subject = {"argument": f"{mismatch.words} after the call", "printed": "printed text"}.get(
        mismatch.part, ""
    )
    if mismatch.part in ("check", "raises", "unsendable"):
        sides = unmarked(expected), unmarked(yours)
    else:
        sides = marked_pair(expected, yours)
    summary = f"{_summary(mismatch)} {remark}".strip()
    subject = "one right answer" if mismatch.part == "check" else subject
    contrast = Contrast(up_to(case, mismatch.step), *sides, subject, summary)
    return Failure(kind, case.label, f"{message} {remark}".strip(), cause, contrast=contrast, cause=cause)


def _summary(mismatch: StepMismatch) -> str:
    gap = mismatch.gap
    if gap and gap.kind == "type" and not gap.path and mismatch.part == "value":
        return f"The result is {type_name(gap.yours)}, and must be {type_name(gap.expected)}."
    summaries = {
        "argument": f"`{mismatch.words}` is wrong after the call.",
        "printed": "The printed text is wrong.",
        "message": "The exception has the wrong message.",
    }
    return summaries.get(mismatch.part, "The result is wrong.")


def contrast_of_fault(case: ScriptCase, seen: tuple[Seen, ...]) -> Contrast:
    """Where no line is known to be at fault, as after a time-out, the whole script is shown."""
    at = len(seen) - 1 if seen else len(case.steps) - 1
    is_known = bool(seen) or len(case.steps) - sum(_is_import(each.code) for each in case.steps) == 1
    yours = unmarked(f"raises {seen[-1].error.type}") if seen and seen[-1].error else ()
    return Contrast(up_to(case, at), unmarked(expected_text(case, at)) if is_known else (), yours)


def expected_text(case: ScriptCase, at: int) -> str:
    step = case.steps[at]
    if step.raises:
        return f"raises {step.raises}" + (f"({step.message!r})" if step.message is not None else "")
    effects = [f"prints {lines_of(each)!r}" for each in (step.shown, step.printed) if each]
    effects += [f"leaves {name} as {show(decoded(each))}" for name, each in step.arguments.items() if each]
    value = [pretty(decoded(step.value))] if step.value and (step.value != NONE or not effects) else []
    return ", and ".join(value + effects)


def up_to(case: ScriptCase, at: int) -> str:
    script = "\n".join(step.code for step in case.steps[: at + 1] if not _is_import(step.code))
    return (
        script if len(script) <= _LONGEST_SCRIPT else f"{script[: _LONGEST_SCRIPT // 2]} ... {script[-200:]}"
    )


def short(code: str) -> str:
    line = " ".join(part.strip() for part in code.split("\n"))
    return line if len(line) <= _LONGEST_CALL else f"{line[: _LONGEST_CALL - 25]} ... {line[-20:]}"


def _is_import(code: str) -> bool:
    return code.startswith(("import ", "from "))


def _is_as_given(value: Any, code: str) -> bool:
    return re.sub(r"[\s'\"]", "", show(value)) in re.sub(r"[\s'\"]", "", code)


def _words(code: str, own: Seen, mismatch: StepMismatch) -> tuple[FailureKind, str, str]:
    """The kind of failure, what happened, and the cause if this one line shows it."""
    call = short(code)
    expected, yours, gap = mismatch.expected, mismatch.yours, mismatch.gap
    match mismatch.part:
        case "raises":
            did = (
                f"raised {own.error.type}"
                if own.error
                else f"gave {brief(yours)}"
                if own.value
                else "raised nothing"
            )
            return (
                "wrong_values",
                f"`{call}` must raise {expected}, but {did}.",
                f"This input needs `raise {expected}(...)`.",
            )
        case "message":
            return (
                "wrong_values",
                f"`{call}` raises the message {brief(yours)}; expected {brief(expected)}.",
                "",
            )
        case "unsendable":
            cause = "Look for a list that is added to itself, or that grows without end."
            return "wrong_type", f"`{call}` gives a value that {mismatch.words}.", cause
        case "check":
            return "wrong_values", f"`{call}` gives {brief(yours)}.", mismatch.words
        case "printed":
            return "wrong_values", f"`{call}` {_printed_words(yours, expected)}.", ""
    assert gap, "a wrong value has one"
    if mismatch.part == "argument":
        cause = (
            f"`{mismatch.words}` is unchanged, and the function must change that object itself. "
            "Giving the name a new value changes nothing for the caller."
        )
        return (
            "wrong_values",
            f"`{call}` leaves {mismatch.words} wrong: `{mismatch.words}{gap.path}` {gap.words}.",
            cause if _is_as_given(yours, code) else "",
        )
    is_plain = re.fullmatch(r"[\w.]+([(\[].*[)\]])?", call) or not gap.path
    message = f"`{call}{gap.path}` {gap.words}." if is_plain else f"`({call}){gap.path}` {gap.words}."
    if gap.kind == "type":
        return "wrong_type", message, _type_cause(own, gap)
    return "wrong_values", message, ""


def _printed_words(yours: str, expected: str) -> str:
    own, wanted = yours.split("\n"), expected.split("\n")
    if not yours or not expected:
        return (
            f"prints {brief(own[0]) if yours else 'nothing'}; expected "
            f"{brief(wanted[0]) if expected else 'nothing'}"
        )
    for number, (line, right) in enumerate(zip(own, wanted, strict=False), 1):
        if line != right:
            return f"prints {brief(line)}{f' as line {number}' * (len(wanted) > 1)}; expected {brief(right)}"
    return f"prints {len(own):,} line{'s' * (len(own) > 1)}; expected {len(wanted):,}"


def _sides(own: Seen, mismatch: StepMismatch) -> tuple[str, str]:
    expected, yours = mismatch.expected, mismatch.yours
    match mismatch.part:
        case "raises":
            return f"raises {expected}", f"raises {own.error.type}" if own.error else pretty(yours)
        case "unsendable":
            return pretty(expected), f"a value that {mismatch.words}"
        case "printed":
            return _spelt_out(expected), _spelt_out(yours)
    if isinstance(expected, str) and isinstance(yours, str) and "\n" in expected:
        return tuple("\n".join(map(repr, each.splitlines(keepends=True))) for each in (expected, yours))  # type: ignore[return-value]
    if isinstance(expected, dict) and isinstance(yours, dict):  # The order of keys is no difference.
        yours = {key: yours[key] for key in (*expected, *yours) if key in yours}
    return pretty(expected), pretty(yours)


def _spelt_out(text: str) -> str:
    return _UNSEEN.sub(lambda found: ascii(found[0])[1:-1], text)


def _remark(mismatch: StepMismatch) -> str:
    """What these two values show. It may be chance, so it is not given as the cause."""
    if mismatch.part == "printed":
        return _text_advice(mismatch.yours, mismatch.expected)
    if mismatch.gap and _overruns(mismatch.gap.yours, mismatch.gap.expected):
        return "It gives too many items, and may never stop. Check that each loop moves on, and ends."
    if mismatch.gap is None or mismatch.gap.kind == "type":
        return ""
    yours, expected = mismatch.gap.yours, mismatch.gap.expected
    if isinstance(mismatch.expected, list | tuple | Yielded) and not Equality("any").gap(
        mismatch.yours, mismatch.expected
    ):
        return "It has the right items, in the wrong order."
    if isinstance(yours, str) and isinstance(expected, str):
        return _text_advice(yours, expected)
    if isinstance(expected, Real) and isinstance(yours, Real) and not isinstance(expected, bool):
        return _number_advice(yours, expected)
    return ""


def _overruns(yours: Any, expected: Any) -> bool:
    if isinstance(expected, Yielded) and not expected.has_more:
        expected = expected.items
    is_cut = isinstance(yours, Yielded) and yours.has_more
    return is_cut and isinstance(expected, list | tuple) and len(expected) <= len(yours.items)


def _type_cause(own: Seen, gap: Gap) -> str:
    yours, expected = gap.yours, gap.expected
    if yours is None and not gap.path:
        if (
            own.printed.strip()
            and str(expected if isinstance(expected, str) else show(expected)) in own.printed
        ):
            return "You print the result. Use `return` to give it to the caller."
        return (
            "It returns `None`. Check that each way through your code "
            "ends with `return`, and what it returns."
        )
    if expected is None and not gap.path:
        return "It returns a value where it must return nothing."
    if isinstance(yours, str) and yours == show(expected):
        return "It gives the right value, but as text. Leave out the quotes, or the `str`."
    items = yours.items if isinstance(yours, Yielded) else yours
    if isinstance(items, list | tuple | set) and isinstance(expected, list | tuple | set):
        order = "any" if set in (type(items), type(expected)) else "same"
        if not Equality(order).gap(list(items), list(expected)):  # type: ignore[arg-type]
            return f"The items are right, but they must be in {type_name(expected)}."
    return ""


def _text_advice(yours: str, expected: str) -> str:
    if "".join(yours.split()) == "".join(expected.split()):
        return "Only the spaces or the line breaks differ."
    return "Only upper and lower case differ." if yours.casefold() == expected.casefold() else ""


def _number_advice(yours: Any, expected: Any) -> str:
    if type(expected) is int and type(yours) is int:
        return "It has the wrong sign." if yours == -expected else ""
    if abs(expected) < 1e15 and abs(yours) < 1e15 and yours in (round(expected, at) for at in range(1, 6)):
        return "It is the right value, rounded. Do not round it."
    return ""
