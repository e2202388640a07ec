"""Words for Python's exceptions, with the cause where a student is unlikely to see it."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from msgspec.structs import replace

from grader.errors import nearest
from grader.result import Finding
from grader.rubric.model import Function
from grader.runners.python.libraries import WELL_KNOWN
from grader.runners.python.messages import StatementError
from grader.runners.stops import RETURN_INSTEAD, out_of_memory
from grader.submission.model import LeftOut, Submission
from grader.submission.python.syntax import CONFLICT_ADVICE, conflict_line, syntax_advice
from grader.values.outcome import Fault
from grader.values.wire import Error

_PYTHON_2_NAMES = {
    "xrange": "range",
    "raw_input": "input",
    "long": "int",
    "unicode": "str",
    "reduce": "functools.reduce",
}
_REMOVED = {
    "numpy": {
        **{name: name for name in ("float", "int", "complex", "object", "str")},
        **{
            "float_": "np.float64",
            "product": "np.prod",
            "round_": "np.round",
            "NaN": "np.nan",
            "Inf": "np.inf",
        },
        **{
            "asscalar": "the array's .item()",
            "mat": "np.asmatrix",
            "math": "the math module",
            "int0": "np.intp",
        },
        **{"asfarray": "np.asarray(..., dtype=float)", "alltrue": "np.all", "cumproduct": "np.cumprod"},
    },
    "time": {"clock": "time.perf_counter"},
    "scipy.misc": dict.fromkeys(("imread", "imsave", "imresize", "toimage"), "Pillow"),
}
_ADDED = {
    **dict.fromkeys(
        ("itertools.batched", "math.sumprod", "typing.override", "random.binomialvariate"), "3.12"
    ),
    **dict.fromkeys(
        ("math.fma", "copy.replace", "warnings.deprecated", "typing.TypeIs", "typing.ReadOnly"), "3.13"
    ),
    **dict.fromkeys(
        ("functools.Placeholder", "heapq.heappush_max", "heapq.heappop_max", "heapq.heapify_max"), "3.14"
    ),
}
_SYNTAX_ERRORS = ("SyntaxError", "IndentationError", "TabError")
_FOR_A_PERSON = "A person will grade this instead."
_NO_SUCH_NAME = (
    re.compile(r"module '(?P<module>[\w.]+)' has no attribute '(?P<name>\w+)"),
    re.compile(r"`(?P<module>np)\.(?P<name>\w+)"),
    re.compile(r"cannot import name '(?P<name>\w+)' from '(?P<module>[\w.]+)"),
)
_FULL_PATH = re.compile(r": ['\"](?:/Users/|/home/|/content/|~|[A-Za-z]:[/\\])")
_NO_TEXT = re.compile(r"(__str__|__repr__) returned non-string \(type NoneType")
_NO_CONSTRUCTOR = re.compile(r"\w+\(\) takes no arguments$")
_TEXT_AS_NUMBER = re.compile(
    r"(?:unsupported operand type\(s\) for (?!\+:)[^:]+:|'[<>]=?' not supported between instances of) "
    r"(?:'str' and '(?:int|float)'|'(?:int|float)' and 'str')"
)
_DUMP_STARTS = ("Fatal Python error:", "Windows fatal exception:")
_DUMP_LINE = re.compile(r'^  File "(.+)", line (\d{1,9}) in ', re.MULTILINE)


def findings_at(submission: Submission, lines: Iterable[tuple[str, int]]) -> tuple[Finding, ...]:
    found = (submission.finding(path, line, "") for path, line in dict.fromkeys(lines))
    return tuple(finding for finding in found if finding)


def split_crash_dump(printed: str, folder: str, submission: Submission) -> tuple[str, tuple[Finding, ...]]:
    """The student's own output, and the lines that Python's fault handler saw running."""
    start = max(map(printed.rfind, _DUMP_STARTS))
    if start < 0:
        return printed, ()
    # The fault handler escapes whatever is not ASCII.
    paths = {
        str(Path(folder, each.path)).encode("ascii", "backslashreplace").decode(): each.path
        for each in submission.sources
    }
    lines = [(paths[file], int(line)) for file, line in _DUMP_LINE.findall(printed[start:]) if file in paths]
    return printed[:start], findings_at(submission, lines)[:5]


def summary(error: Error) -> str:
    first_line = error.text.strip().partition("\n")[0].rstrip(".")
    return f"{error.type}: {first_line}" if first_line else error.type


def syntax_problem(error: Error, submission: Submission) -> tuple[str, tuple[Finding, ...], bool]:
    """Also whether the grader's Python is to blame."""
    findings = findings_at(submission, error.lines)[:1]
    file = next(
        (each for each in submission.sources if findings and each.path == findings[0].file), submission.main
    )
    if line := conflict_line(file.text):
        return (
            f"Python cannot read {file.path}, line {line}. {CONFLICT_ADVICE}",
            (file.finding(line, ""),),
            False,
        )
    from grader.submission.python.newer_syntax import newer_syntax

    if newer := newer_syntax(file.text):
        problem = f"Line {newer.line} of {file.path} {newer.words}. {_FOR_A_PERSON}"
        return problem, (file.finding(newer.line, f"This line {newer.words}."),), True
    place = f"{file.path}, line {findings[0].line}" if findings else file.path
    advice = syntax_advice(error.text, findings[0].code if findings else "")
    return f"Python cannot read {place}: {summary(error).rstrip('?')}. {advice}", findings, False


def advice_for(error: Error, submission: Submission, earlier: Sequence[StatementError] = ()) -> str:
    if error.type == "NameError":
        if definer := _definer(error.name, earlier):
            return f"'{error.name}' is not defined because {_failure_of(definer, submission)}"
        if cell := _cell_with(error.name, submission):
            return cell.note.message
        if error.name in _PYTHON_2_NAMES:
            return f"{error.name} is Python 2; in Python 3, use {_PYTHON_2_NAMES[error.name]}."
    if error.type in _SYNTAX_ERRORS and error.lines:
        return syntax_problem(error, submission)[0]
    module, name = _missing_attribute(error)
    if replacement := _REMOVED.get(module, {}).get(name):
        return f"{module}.{name} has been removed from current versions; use {replacement}."
    if version := _ADDED.get(f"{module}.{name}"):
        from grader.submission.python.newer_syntax import needs_python

        return f"{module}.{name} {needs_python(version)}."
    return _advice_by_type(error)


def _advice_by_type(error: Error) -> str:
    if error.type == "EOFError":
        return "Nobody types while your code is graded: remove the input()."
    if error.type == "ModuleNotFoundError":
        own = "" if error.name in WELL_KNOWN else " If it is your own file, hand it in too."
        return f"'{error.name}' is not installed on the grading machine.{own}"
    if error.type == "OverflowError" and "out of bounds for" in error.text:
        return (
            "If that line does arithmetic, convert to a wider type first, with int(...) or "
            ".astype(np.int64). If it stores a result, that result is out of range: see how it was made."
        )
    if error.type == "FileNotFoundError" and _FULL_PATH.search(error.text):
        return (
            "That path is only on your computer. Use the name that you are given, with no folder before it."
        )
    if error.type == "TypeError" and (method := _NO_TEXT.match(error.text)):
        return f"`{method[1]}` must give its text back with `return`. Printing it is not enough."
    if error.type == "TypeError" and _NO_CONSTRUCTOR.match(error.text):
        return "The class has no `__init__`. Spell it with two underscores on each side, inside the class."
    if error.type == "TypeError" and _TEXT_AS_NUMBER.match(error.text):
        return "Text is used as a number. What `input` or a file gives is text: use int(...) or float(...)."
    if error.type in ("PermissionError", "FileNotFoundError"):
        return "While it is graded, your code has only its own files: no network, and no other programs."
    return ""


def fault_of_error(
    error: Error, function: Function, submission: Submission, earlier: Sequence[StatementError]
) -> Fault:
    findings = findings_at(submission, error.lines)
    if error.type == "MemoryError":
        return out_of_memory(findings)
    if error.type == "SystemExit":
        return Fault("exit", f"ended the program with sys.exit({error.text})", RETURN_INSTEAD, findings)
    if error.type == "NotImplementedError":
        if cell := _cell_with(function.id, submission):
            return Fault(
                "missing", "is not written yet", cell.note.message, findings, needs_review=cell.needs_review
            )
        return Fault("missing", "is not written yet", "Replace the `raise` with your code.", findings)
    advice = advice_for(error, submission, earlier)
    if error.type == "TypeError" and not findings and not advice:
        advice = (
            f"It is called as {function.signature}."
            if function.parameters
            else "Check its parameters against the call."
        )
    fault = Fault("exception", f"raised {summary(error)}", advice, findings)
    return _for_review(fault) if _is_ours(error, submission, earlier) else fault


def fault_of_missing(
    function: Function, defined: Sequence[str], earlier: Sequence[StatementError], submission: Submission
) -> Fault:
    """`defined` holds the student's functions that the rubric does not ask for."""
    if definer := _definer(function.id, earlier):
        fault = Fault("missing", "is not defined", f"That is because {_failure_of(definer, submission)}")
        return _for_review(fault) if _is_ours(definer.error, submission, earlier) else fault
    if cell := _cell_with(function.id, submission):
        fault = Fault("missing", "is not defined", cell.note.message)
        return _for_review(fault) if cell.needs_review else fault
    nested = re.compile(rf"\s+(?:def|class)\s+{function.id}\b")
    if line := next((at for at, text in enumerate(submission.main.lines, 1) if nested.match(text)), 0):
        advice = f"Move it out of its class, function or block, and define it as {function.signature}."
        findings = (submission.main.finding(line, ""),)
        return Fault("missing", "is not at the top level of the file: it is indented", advice, findings)
    advice = f"Define {function.signature} at the top level of the file."
    if meant := nearest(function.id, defined):
        advice += f" Is '{meant}' a misspelling of it?"
    return Fault("missing", "is not defined", advice)


def _for_review(fault: Fault) -> Fault:
    advice = f"{fault.advice.removesuffix(_FOR_A_PERSON).strip()} {_FOR_A_PERSON}".strip()
    return replace(fault, advice=advice, needs_review=True)


def _is_ours(error: Error, submission: Submission, earlier: Sequence[StatementError]) -> bool:
    """Whether the cause is a well-known library, or a later Python, that this machine lacks."""
    if error.type == "NameError":
        if cell := _cell_with(error.name, submission):
            return cell.needs_review
        definer = _definer(error.name, earlier) or _definer("*", earlier)
        return definer is not None and _is_ours(definer.error, submission, ())
    if error.type in _SYNTAX_ERRORS:
        return bool(error.lines) and syntax_problem(error, submission)[2]
    if error.type == "ModuleNotFoundError":
        return error.name in WELL_KNOWN
    return ".".join(_missing_attribute(error)) in _ADDED


def _missing_attribute(error: Error) -> tuple[str, str]:
    """The module and the name, or empty words."""
    found = next(filter(None, (each.match(error.text) for each in _NO_SUCH_NAME)), None)
    return (found["module"].replace("np", "numpy"), found["name"]) if found else ("", "")


def _cell_with(name: str, submission: Submission) -> LeftOut | None:
    cells = (*submission.notebook.left_out, *submission.notebook.not_code[::-1])
    return next((each for each in cells if name in each.names), None)


def _definer(name: str, earlier: Sequence[StatementError]) -> StatementError | None:
    """The failure that left `name` undefined, followed back to the first of its chain."""
    for index, statement in enumerate(earlier):
        if name in statement.names:
            is_chained = statement.error.type == "NameError"
            return (_definer(statement.error.name, earlier[:index]) if is_chained else None) or statement
    return None


def _failure_of(statement: StatementError, submission: Submission) -> str:
    file, line, _ = statement.place
    cause = f"line {line} of {file} failed with {summary(statement.error)}."
    return f"{cause} {advice_for(statement.error, submission)}".strip()
