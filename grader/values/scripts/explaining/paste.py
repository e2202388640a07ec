"""A script as lines that a student can paste."""

import ast

from grader.result import Reproduction
from grader.values.outcome import Probe
from grader.values.plain.model import MAX_YIELDED, Tag
from grader.values.scripts.compare import StepMismatch, decoded
from grader.values.scripts.explaining.describe import expected_text, short
from grader.values.scripts.model import ScriptCase

_YIELDED = bytes([Tag.YIELDED])


def python_lines(probe: Probe, file: str) -> Reproduction | None:
    """They go into the student's own file, so its name and its top-level code do not matter."""
    case, mismatch = probe.case, probe.mismatch
    if probe.kind == "missing" or not isinstance(case, ScriptCase):
        return None
    if isinstance(mismatch, StepMismatch):
        lines = [*runnable_lines(case, mismatch.step), *_showing(case, mismatch)]
    else:
        lines = runnable_lines(case, len(case.steps))
    lines = runnable_lines(case, len(case.steps)) * (probe.calls - 1) + lines
    return Reproduction(f"Paste this at the end of {file}, and run that file.", "\n".join(lines))


def runnable_lines(case: ScriptCase, end: int) -> list[str]:
    """A line that is meant to raise must not end the run."""
    lines = []
    for step in case.steps[:end]:
        code = (
            f"list({step.code})" if step.value[:1] == _YIELDED and not _is_endless(step.value) else step.code
        )
        is_caught = step.raises and "\n" not in code and step is not case.steps[-1]
        lines.append(f"try:\n    {code}\nexcept {step.raises}:\n    pass" if is_caught else code)
    return lines


def _showing(case: ScriptCase, mismatch: StepMismatch) -> list[str]:
    step = case.steps[mismatch.step]
    remark = f"  # expected: {short(expected_text(case, mismatch.step))}"
    if mismatch.part == "argument":
        call = ast.parse(step.code, mode="eval").body
        assert isinstance(call, ast.Call), "only a call has arguments"
        given = [*call.args, *(each.value for each in call.keywords)]
        if not any(isinstance(each, ast.Starred) for each in given):
            node = given[list(step.arguments).index(mismatch.words)]
            source = ast.get_source_segment(step.code, node) or ""
            return [f"given = {source}", step.code.replace(source, "given", 1), f"print(given){remark}"]
    if mismatch.part in ("value", "check") and step.value[:1] == _YIELDED:
        return ["from itertools import islice", f"print(list(islice({step.code}, {MAX_YIELDED}))){remark}"]
    return [
        f"print(repr({step.code})){remark}" if mismatch.part in ("value", "check") else step.code + remark
    ]


def _is_endless(value: bytes) -> bool:
    return bool(decoded(value).has_more)
