"""The `separable` rule: each output comes from one-dimensional passes, one on the result of another."""

from functools import partial

from grader.dataflow.graph.values import FEW, Doubt, Value
from grader.dataflow.stencil import Stencil, stencils
from grader.dataflow.trace import Trace
from grader.rubric.model import Function
from grader.rubric.rules import Separable
from grader.style.code import Code
from grader.style.tracing import judge_each, unsure
from grader.style.verdict import Verdict, failed, passed

_ADVICE = "Filter along one axis with a 1-D kernel, keep the result, and filter that along the other axis."


def check(code: Code, settings: Separable) -> Verdict:
    return judge_each(code, settings.functions, partial(_judge, code))


def _judge(code: Code, trace: Trace) -> Verdict:
    name, question = trace.function.id, "makes 1-D passes"
    known = stencils(trace.values)
    outputs = [known[each] for each in trace.outputs]
    others = [step for each in outputs for step in each.others]
    if borrowed := [step for step in others if _is_rival(code, trace, step)]:
        message = (
            f"{name} takes its result from {borrowed[0].name}, and makes no passes of its own. {_ADVICE}"
        )
        return failed(message, trace.findings(borrowed, f"The result comes from {borrowed[0].name}."))
    if squares := [each.squares[0] for each in outputs if each.squares]:
        if blind := _blind_choices(trace, squares):
            return unsure(
                trace, question, [Doubt(each.site, "which way this test goes", False) for each in blind]
            )
        if all(each.depth > 1 for each in outputs if each.squares):
            reason = "whether this square kernel is a 1-D kernel padded with zeros"
            return unsure(trace, question, [Doubt(each.site, reason, False) for each in squares])
        message = f"{name} adds up neighbours along both axes in one pass, which is a 2-D filter. {_ADVICE}"
        return failed(message, trace.findings(squares, "This sum covers several rows and several columns."))
    doubts = [Doubt(step.site, _reason(step), False) for step in others if step.op != "result"]
    lines = [step for each in outputs for step in each.lines]
    if outputs and all(each.depth > 1 for each in outputs) and not trace.hidden_code:
        message = f"{name} makes 1-D passes, one on the result of another."
        return passed(message, trace.findings(lines, "This is a pass along one axis."))
    if lines and not (doubts or trace.doubts or any(_may_hide_a_pass(each, known) for each in trace.values)):
        message = f"{name} makes 1-D passes, but none of them works on the result of another. {_ADVICE}"
        return failed(message, trace.findings(lines, "No second pass reads the result of this one."))
    if doubts or trace.doubts or lines or any(map(_combines_pixels, trace.values)):
        single = [Doubt(step.site, "a second pass after this one", False) for step in lines]
        return unsure(trace, question, doubts or trace.doubts or single)
    finding = trace.finding(trace.site, "No neighbours are added together in this function.")
    return failed(f"{name} makes no pass over the picture. {_ADVICE}", [finding])


def _may_hide_a_pass(step: Value, known: dict[Value, Stencil]) -> bool:
    """Whether it may add up neighbours whose positions were not made out, or finish a second pass."""
    if step in known[step].lines:
        return known[step].depth > 1
    passes = [set(known[each].lines) for each in step.inputs if each.number is None]
    if step.op == "math" and step.pixel:
        return not any(passes)  # As a running sum does.
    is_lone_term = step.op != "reduce" and len(passes) < 2
    joins_two_results = len(passes) == 2 and all(passes) and passes[0].isdisjoint(passes[1])
    return _combines_pixels(step) and not is_lone_term and not joins_two_results


def _blind_choices(trace: Trace, squares: list[Value]) -> list[Value]:
    """Tests on settings that could not be worked out. Following both arms makes a pass look 2-D."""
    near = [
        each for each in trace.values if any(each.place.calls == step.place.calls for step in squares[:3])
    ]
    tests = {key for each in near if each.op == "choose" for key in each.keys}
    tests |= {guard.test for each in near if each.op == "write" for guard in each.place.guards if guard.test}
    return sorted((test for test in tests if _is_setting(test)), key=lambda test: test.site)


def _is_setting(test: Value) -> bool:
    parts = list(test.ancestry(FEW))
    varies = any(each.pixel or (each.form and (each.form.loops or each.form.sized)) for each in parts)
    return not varies and not any(each.op == "read" for each in parts)


def _is_rival(code: Code, trace: Trace, step: Value) -> bool:
    """Whether it is the result of another graded function that does the same job."""
    is_other = step.op == "result" and step.name != trace.function.id
    return is_other and _job(code.function(step.name)) == _job(trace.function)


def _job(function: Function) -> list[object]:
    return [(each.role, each.shape) for each in (*function.inputs, *function.outputs)]


def _reason(step: Value) -> str:
    return step.name if step.op == "unknown" else "which neighbours this sum covers"


def _combines_pixels(step: Value) -> bool:
    return step.op in ("add", "subtract", "reduce") and any(each.pixel for each in step.inputs)
