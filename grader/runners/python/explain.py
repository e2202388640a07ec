"""Words for Python's exceptions, with the cause where a student is unlikely to see it."""

import re
from collections.abc import Iterable, Sequence

from grader.errors import nearest
from grader.result import Finding
from grader.rubric.model import Function
from grader.runners.interface import Fault
from grader.runners.python.messages import Error, StatementError
from grader.runners.stops import RETURN_INSTEAD, out_of_memory
from grader.submission.model import Submission
from grader.submission.syntax import syntax_advice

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
_NO_SUCH_NAME = (
    re.compile(r"module '(?P<module>[\w.]+)' has no attribute '(?P<name>\w+)"),
    re.compile(r"`(?P<module>np)\.(?P<name>\w+)"),
    re.compile(r"cannot import name '(?P<name>\w+)' from '(?P<module>[\w.]+)"),
)
_DUMP_START = "Fatal Python error:"
_DUMP_LINE = re.compile(r'^  File "(.+)", line (\d{1,9}) in ', re.MULTILINE)


def findings_at(submission: Submission, lines: Iterable[tuple[str, int]]) -> tuple[Finding, ...]:
    found = (submission.finding(path, line, "") for path, line in dict.fromkeys(lines))
    return tuple(finding for finding in found if finding)


def split_crash_dump(printed: str, folder: str, submission: Submission) -> tuple[str, tuple[Finding, ...]]:
    """The student's own output, and the lines that Python's fault handler saw running."""
    own, start, dump = printed.rpartition(_DUMP_START)
    if not start:
        return printed, ()
    lines = [(file.removeprefix(f"{folder}/"), int(line)) for file, line in _DUMP_LINE.findall(dump)]
    return own, findings_at(submission, lines)[:5]


def signature(function: Function) -> str:
    inputs, outputs = (", ".join(each.name for each in side) for side in (function.inputs, function.outputs))
    return f"{function.id}({inputs}) -> {outputs}"


def summary(error: Error) -> str:
    first_line = error.text.strip().partition("\n")[0].rstrip(".")
    return f"{error.type}: {first_line}" if first_line else error.type


def syntax_problem(error: Error, submission: Submission) -> tuple[str, tuple[Finding, ...]]:
    findings = findings_at(submission, error.lines)
    place = f"{findings[0].file}, line {findings[0].line}" if findings else submission.main.path
    advice = syntax_advice(error.text, findings[0].code if findings else "")
    return f"Python cannot read {place}: {summary(error).rstrip('?')}. {advice}", findings


def advice_for(error: Error, earlier: Sequence[StatementError] = ()) -> str:
    if error.type == "NameError":
        if cause := _definer(error.name, earlier):
            return f"'{error.name}' is not defined because {cause}"
        if error.name in _PYTHON_2_NAMES:
            return f"{error.name} is Python 2; in Python 3, use {_PYTHON_2_NAMES[error.name]}."
    if removed := next(filter(None, (each.match(error.text) for each in _NO_SUCH_NAME)), None):
        module, name = removed["module"].replace("np", "numpy"), removed["name"]
        if replacement := _REMOVED.get(module, {}).get(name):
            return f"{module}.{name} has been removed from current versions; use {replacement}."
    if error.type == "EOFError":
        return "Nobody types while your code is graded: remove the input()."
    if error.type == "ModuleNotFoundError":
        return (
            f"'{error.name}' is not installed on the grading machine. If it is your own file, hand it in too."
        )
    if error.type == "OverflowError" and "out of bounds for" in error.text:
        return (
            "If that line does arithmetic, convert to a wider type first, with int(...) or "
            ".astype(np.int64). If it stores a result, that result is out of range: see how it was made."
        )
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
        return Fault("missing", "is not written yet", "Replace the `raise` with your code.", findings)
    advice = advice_for(error, earlier)
    if error.type == "TypeError" and not findings:
        advice = f"It is called as {signature(function)}."
    return Fault("exception", f"raised {summary(error)}", advice, findings)


def fault_of_missing(
    function: Function, defined: Sequence[str], earlier: Sequence[StatementError], submission: Submission
) -> Fault:
    """`defined` holds the student's functions that the rubric does not ask for."""
    if cause := _definer(function.id, earlier):
        return Fault("missing", "is not defined", f"That is because {cause}")
    if cell := next((note for names, note in submission.notebook.left_out if function.id in names), None):
        return Fault("missing", "is not defined", cell.message)
    nested = re.compile(rf"\s+def\s+{function.id}\b")
    if line := next((at for at, text in enumerate(submission.main.lines, 1) if nested.match(text)), 0):
        advice = f"Move it out of its class, function or block, and define it as {signature(function)}."
        findings = (submission.main.finding(line, ""),)
        return Fault("missing", "is not at the top level of the file: it is indented", advice, findings)
    advice = f"Define {signature(function)} at the top level of the file."
    if meant := nearest(function.id, defined):
        advice += f" Is '{meant}' a misspelling of it?"
    return Fault("missing", "is not defined", advice)


def _definer(name: str, earlier: Sequence[StatementError]) -> str:
    """The failure that left `name` undefined, followed back to the first of its chain."""
    for index, statement in enumerate(earlier):
        if name in statement.names:
            file, line, _ = statement.place
            if statement.error.type == "NameError" and (
                root := _definer(statement.error.name, earlier[:index])
            ):
                return root
            cause = f"line {line} of {file} failed with {summary(statement.error)}."
            return f"{cause} {advice_for(statement.error)}".strip()
    return ""
