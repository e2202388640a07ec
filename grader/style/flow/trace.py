"""Reads one graded function into a graph, starting from the parameters that the rubric declares."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from grader.result import Finding
from grader.rubric.expression import Expression
from grader.rubric.model import Function, Parameter
from grader.style.code import Code
from grader.style.flow import form
from grader.style.flow.form import Form
from grader.style.flow.graph import Graph, TooLong
from grader.style.flow.program import Module, modules
from grader.style.flow.reader import Reader
from grader.style.flow.values import Doubt, Site, Value, is_sized
from grader.style.verdict import Unreadable, Verdict, combine, failed, review


@dataclass(frozen=True)
class Trace:
    code: Code
    function: Function
    site: Site
    """Where the function starts."""
    values: list[Value]
    """Each comes after all that it was made from."""
    outputs: list[Value]
    doubts: list[Doubt]

    def finding(self, site: Site, message: str) -> Finding:
        return self.code.submission.finding(*site, message) or Finding(message, *site)

    def findings(self, values: Iterable[Value], message: str) -> list[Finding]:
        """The line of each value, and for one in a helper, the line that calls the helper."""
        notes: dict[Site, str] = {}
        for value in values:
            notes[value.site] = message
            for call in value.place.calls[1:2]:
                notes.setdefault(call, "That happens in this call.")
        return [self.finding(*note) for note in notes.items()]

    def unsure(self, question: str, doubts: Iterable[Doubt]) -> Verdict:
        findings = [self.finding(each.site, f"The grader cannot follow {each.reason}.") for each in doubts]
        return review(
            f"The grader could not tell whether {self.function.id} {question}, so a person will look.",
            findings or [self.finding(self.site, "The function starts here.")],
        )

    @property
    def hidden_code(self) -> list[Doubt]:
        return [each for each in self.doubts if each.hides_code]


def judge_each(code: Code, names: tuple[str, ...], judge: Callable[[Trace], Verdict]) -> Verdict:
    """The verdict on those of the named functions that the submission defines."""
    names = code.scope(names)
    try:
        program = modules(code)
        traces = [trace for name in names if (trace := _trace(code, program, code.function(name)))]
    except Unreadable as error:
        return review("The grader could not follow the code, so a person will look.", [error.finding])
    if traces:
        return combine(map(judge, traces))
    faults = [(module.site(line), fault) for module in program for line, fault in module.faults]
    if faults:
        findings = (Finding(f"The grader cannot follow {fault}.", *site) for site, fault in faults)
        return review(f"The grader could not find {names[0]}, so a person will look.", findings)
    return failed(f"{names[0]} was not found. Define it under exactly that name.")


def _trace(code: Code, program: list[Module], function: Function) -> Trace | None:
    graph = Graph(pointers=code.dialect != "python")
    graph.site = Site(program[0].path, 1)
    reader = Reader(graph, program, {each.id for each in code.functions})
    starts = [program[0].site(node.lineno) for node in reader.scope.waiting.get(function.id, [])]
    graph.site = start = starts[-1] if starts else graph.site
    declared = function.c_parameters if graph.pointers else function.inputs
    arguments = {each: _argument(graph, each) for each in declared}
    try:
        if not (entry := reader.member(reader.scope, function.id)):
            return None
        returned = graph.current(graph.invoke(entry, list(arguments.values()), {}))
        changed = [value for each, value in arguments.items() if each.role in ("out", "inout")]
        outputs = changed if graph.pointers or returned.is_none else returned.items or [returned]
    except (TooLong, RecursionError, LookupError, ValueError):
        # The last two come of library calls whose arguments make no sense.
        problem = f"{function.id} is too long, too deeply nested or too unusual to follow."
        raise Unreadable(code.submission.finding(*start, problem) or Finding(problem)) from None
    outputs = [graph.current(each) for each in outputs]
    return Trace(code, function, start, graph.values, outputs, graph.doubts)


def _argument(graph: Graph, parameter: Parameter) -> Value:
    if not parameter.shape:
        known = form.size(parameter.name) if parameter.role == "size" else form.fresh()
        return graph.make("input", form=known)
    shape = tuple(map(_length, parameter.shape))
    pixel = is_sized(shape)
    return graph.make("input", shape=shape, pixel=pixel, form=form.ZERO if graph.pointers else None)


def _length(length: Expression | None) -> Form:
    if length and length.text.isdecimal():
        return form.constant(int(length.text))
    return form.size(length.text) if length else form.fresh(sized=True)
