"""No function keeps anything from one call to the next. A table that is only read is no state."""

from grader.rubric.rules import Stateless
from grader.style.code import Code
from grader.style.outline import Write
from grader.style.verdict import Verdict, failed, passed, review


def check(code: Code, settings: Stateless) -> Verdict:
    writes = sorted(_writes(code, code.roots(settings.functions)), key=lambda each: each.finding.line)
    if certain := [each.finding for each in writes if each.certain]:
        return failed(
            f"The code keeps state between calls, on line {certain[0].line} of {certain[0].file}. "
            "Make it a local variable that each call sets up afresh, and pass it to the helpers.",
            certain,
        )
    if writes:
        message = "The code may keep state between calls. A person will decide."
        return review(message, (each.finding for each in writes))
    return passed("No function keeps state between calls.")


def _writes(code: Code, roots: list[str]) -> list[Write]:
    if code.dialect == "python":
        from grader.style.python import state as python

        return list(python.writes(code.python_outline, roots))
    from grader.style.c import state as c

    return list(c.writes(code.c_outline, roots))
