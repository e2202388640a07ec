"""Reads one graded function into a graph, starting from the parameters that the rubric declares."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from grader.dataflow.graph import form
from grader.dataflow.graph.form import Form
from grader.dataflow.graph.graph import Graph, TooLong
from grader.dataflow.graph.values import Doubt, Site, Value, is_sized
from grader.dataflow.reading.reader import Reader
from grader.dataflow.translation import Translation
from grader.parsing.unreadable import Unreadable
from grader.result import Finding
from grader.rubric.expression import Expression
from grader.rubric.model import Function, Parameter
from grader.submission.model import Submission


@dataclass(frozen=True)
class Trace:
    submission: Submission
    function: Function
    site: Site
    """Where the function starts."""
    values: list[Value]
    """Each comes after all that it was made from."""
    outputs: list[Value]
    doubts: list[Doubt]

    def finding(self, site: Site, message: str) -> Finding:
        return self.submission.finding(*site, message) or Finding(message, *site)

    def findings(self, values: Iterable[Value], message: str) -> list[Finding]:
        """The line of each value, and for one in a helper, the line that calls the helper."""
        notes: dict[Site, str] = {}
        for value in values:
            notes[value.site] = message
            for call in value.place.calls[1:2]:
                notes.setdefault(call, "That happens in this call.")
        return [self.finding(*note) for note in notes.items()]

    @property
    def hidden_code(self) -> list[Doubt]:
        return [each for each in self.doubts if each.hides_code]


def trace_of(translation: Translation, function: Function, graded: Collection[str]) -> Trace | None:
    """None if it is not defined. What the other `graded` functions return is marked as theirs."""
    submission, main = translation.submission, translation.modules[0]
    graph = Graph(pointers=translation.has_pointers)
    graph.site = Site(main.path, 1)
    reader = Reader(graph, translation.modules, graded)
    starts = [main.site(node.lineno) for node in reader.scope.waiting.get(function.id, [])]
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
        raise Unreadable(submission.finding(*start, problem) or Finding(problem)) from None
    outputs = [graph.current(each) for each in outputs]
    return Trace(submission, function, start, graph.values, outputs, graph.doubts)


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
