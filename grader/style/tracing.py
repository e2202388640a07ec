"""What the rules that follow data share: a verdict on each function's trace, and the words for doubt."""

from collections.abc import Callable, Iterable

from grader.dataflow.graph.values import Doubt
from grader.dataflow.trace import Trace, trace_of
from grader.dataflow.translation import Translation, from_c, from_python
from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.style.code import Code
from grader.style.verdict import Verdict, combine, failed, review


def judge_each(code: Code, names: tuple[str, ...], judge: Callable[[Trace], Verdict]) -> Verdict:
    """The verdict on those of the named functions that the submission defines."""
    names, graded = code.scope(names), {each.id for each in code.functions}
    try:
        translation = _translation(code)
        traces = [trace for name in names if (trace := trace_of(translation, code.function(name), graded))]
    except Unreadable as error:
        return review("The grader could not follow the code, so a person will look.", [error.finding])
    if traces:
        return combine(map(judge, traces))
    if faults := translation.faults:
        findings = (Finding(f"The grader cannot follow {fault}.", *site) for site, fault in faults)
        return review(f"The grader could not find {names[0]}, so a person will look.", findings)
    return failed(f"{names[0]} was not found. Define it under exactly that name.")


def unsure(trace: Trace, question: str, doubts: Iterable[Doubt]) -> Verdict:
    findings = [trace.finding(each.site, f"The grader cannot follow {each.reason}.") for each in doubts]
    return review(
        f"The grader could not tell whether {trace.function.id} {question}, so a person will look.",
        findings or [trace.finding(trace.site, "The function starts here.")],
    )


def _translation(code: Code) -> Translation:
    if code.dialect == "python":
        return from_python(code.submission, code.python)
    return from_c(code.submission, code.dialect, code.files, code.provided)
