"""Tries drawn actions on the reference. Those that it takes become candidates for a group's cases."""

import ast
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

from msgspec import Struct
from msgspec.structs import replace

from grader.edits.mutation import reached
from grader.rubric.model import Function, Group
from grader.rubric.model.domains import Built
from grader.rubric.model.scripts import Example
from grader.rubric.names import free_names
from grader.values.generate.constants import constants_in
from grader.values.generate.draw import Endless
from grader.values.generate.drawn import Drawn, shared_objects, source_of, within
from grader.values.plain.model import opaque_part
from grader.values.plain.show import show
from grader.values.scripts.compare import decoded
from grader.values.scripts.explaining.describe import short
from grader.values.scripts.making.actions import Action, Dealer, usable
from grader.values.scripts.making.examples import samples_of
from grader.values.scripts.making.oracle import Oracle
from grader.values.scripts.model import ScriptCase, seen_in
from grader.values.scripts.seen import Seen

FUEL = 20_000
# Where the rubric names the inputs, or there are none, their cost is meant.
_FUEL_WHEN_ASKED = 300_000
_MOST_FAULTS = 3


class Candidate(Struct, frozen=True, eq=False):
    case: ScriptCase
    actions: tuple[Action, ...]
    cost: int
    probes: tuple[str, ...]


class _Line(Struct, frozen=True):
    code: str
    action: Action | None = None
    condition: Example | None = None


class Candidates:
    def __init__(self, oracle: Oracle, function: Function, group: Group) -> None:
        assert function.interface, "only a reference can draw"
        assert group.drawing, "examples are not drawn"
        self.oracle, self.function, self.group = oracle, function, group
        self._conditions = {each: free_names(each.code.strip()) for each in group.drawing.where}
        code = [
            *reached(oracle.outline.tree, function.id),
            *(ast.parse(each.code.strip()) for each in self._conditions),
        ]
        self.dealer = Dealer(
            function.id, function.interface, group.drawing, constants_in(code), samples_of(function)
        )
        is_asked = group.drawing.narrowed or not any(each.arguments for each in function.interface.members)
        self.fuel = _FUEL_WHEN_ASKED if is_asked else FUEL
        self.refusals: Counter[str] = Counter()
        self._refused_call: dict[str, str] = {}
        self._faults = 0
        self._formulas: dict[str, str] = {}

    def drawn(self, seed: str, attempts: int, *, at_edges: bool) -> Iterator[Candidate]:
        """Each different from the others."""
        tried: set[str] = set()
        for attempt in range(attempts):
            origin = f"{'edge' if at_edges else 'plain'} {attempt} {seed}"
            actions = self.actions_of(origin)
            text = "\n".join(each.line([source_of(drawn) for _, drawn in each.arguments]) for each in actions)
            if text not in tried and (candidate := self.tried(actions, origin)):
                yield candidate
            tried.add(text)
            if self._faults >= _MOST_FAULTS or attempt > 200 + 20 * len(tried):
                return

    def actions_of(self, origin: str) -> tuple[Action, ...]:
        try:
            return self.dealer.actions(origin, at_edges=origin.startswith("edge"))
        except Endless as error:
            problem = f"no {error} can be made without another. Let its hint allow None, or an empty list."
            raise self.oracle.error(self.function.line, problem) from error

    def tried(self, actions: tuple[Action, ...], origin: str = "") -> Candidate | None:
        """A call that `where` rules out, or on which the reference raises unasked, is left out."""
        while actions:
            lines = self._lines(actions)
            outcome = self.oracle.probe(self.function, [each.code for each in lines], self.fuel)
            start, *seen = seen_in(outcome.outputs) or [Seen()]
            if start.error:
                raise self.oracle.error(None, f"its helpers raised {start.error.type}: {start.error.text}")
            if outcome.fault or any("OutOfFuel" in each.raised for each in seen):
                self._faults += bool(outcome.fault)
                self._refuse(
                    f"the reference {outcome.fault.message if outcome.fault else 'takes too long'}", lines[-1]
                )
                return None
            kept = self._without_first_refused(actions, lines, seen)
            if kept is None:
                return self._candidate(actions, lines, seen, origin)
            actions = kept
        return None

    def why_none(self) -> str:
        reason = next((each for each, _ in self.refusals.most_common(1)), "")
        return f"{reason}, as on `{self._refused_call[reason]}`" if reason else "none tells anything"

    def _refuse(self, reason: str, line: _Line) -> None:
        self.refusals[reason] += 1
        self._refused_call.setdefault(reason, short(line.code))

    def _without_first_refused(
        self, actions: tuple[Action, ...], lines: Sequence[_Line], seen: Sequence[Seen]
    ) -> tuple[Action, ...] | None:
        for line, own in zip(lines, seen, strict=False):
            if not own.error and not own.problem:
                continue
            if own.error and own.error.type in ("NameError", "ModuleNotFoundError"):
                place = line.condition.line if line.condition else self.function.line
                raise self.oracle.error(
                    place, f"`{short(line.code)}` raised {own.error.type}: {own.error.text}"
                )
            is_asked = not line.condition and not set(own.raised).isdisjoint(self.function.raises)
            if is_asked and line.action and line.action.result:  # It makes no object, so it stands bare.
                return usable([replace(each, result="") if each is line.action else each for each in actions])
            if not (is_asked and line.action):
                call = next((each for each in reversed(lines) if each.action is line.action), line)
                self._refuse(_reason(line, own), call)
                return usable([each for each in actions if each is not line.action]) if line.action else ()
        return None

    def _candidate(
        self, actions: tuple[Action, ...], lines: Sequence[_Line], seen: Sequence[Seen], origin: str
    ) -> Candidate | None:
        own = {
            line.code: None
            for line in lines
            if not line.condition and not line.code.startswith(("import ", "from "))
        }
        kept = [(line, each) for line, each in zip(lines, seen, strict=False) if line.code in own]
        values = [decoded(each.value) for _, each in kept if each.value]
        if len(actions) == 1 and values and (part := opaque_part(values[0])):
            self._refuse(f"the result holds a {part.name}, which is no plain data", lines[-1])
            return None
        question = self.oracle.question(self.function, self.group, [line.code for line, _ in kept])
        imports = [Seen()] * (len(question.steps) - len(kept))
        case = self.oracle.answered(self.function, question, [*imports, *(each for _, each in kept)])
        if any(step.prints_too_much for step in case.steps):
            self._refuse("the reference prints too much to compare", lines[-1])
            return None
        cost, probes = decoded(seen[-1].value)
        return Candidate(replace(case, origin=origin), actions, cost, tuple(probes))

    def _lines(self, actions: Sequence[Action]) -> list[_Line]:
        values = [drawn for action in actions for _, drawn in action.arguments]
        names: dict[Drawn, str] = {}
        for drawn in (each for value in values for each in within(value)):
            if isinstance(drawn.domain, Built) and drawn.domain.role == "formula":
                names[drawn] = self._worked_out(source_of(drawn, names))
        lines = []
        for number, drawn in enumerate(shared_objects(values), 1):
            source = source_of(drawn, names)
            names[drawn] = f"{source.partition('(')[0].lower()}{number}"
            lines.append(_Line(f"{names[drawn]} = {source}"))
        for action in actions:
            texts = [names.get(drawn) or source_of(drawn, names) for _, drawn in action.arguments]
            lines += [*self._guards(action, texts), _Line(action.line(texts), action)]
        needed = self.oracle.imports(free_names("\n".join(each.code for each in lines)))
        return [*map(_Line, needed), *lines]

    def _guards(self, action: Action, texts: Sequence[str]) -> Iterator[_Line]:
        """A condition applies to each call that is given all the parameters which it names."""
        assert self.function.interface
        given = {each.name: text for (each, _), text in zip(action.arguments, texts, strict=True)}
        given |= {"self": action.receiver} if action.receiver else {}
        defaults = {each.name: each.default for each in action.member.arguments if each.default}
        parameters = {
            "self",
            *(each.name for member in self.function.interface.members for each in member.arguments),
        }
        for condition, names in self._conditions.items():
            used, known = [name for name in names if name in parameters], defaults | given
            if known.keys() >= set(used):
                test = f"lambda {', '.join(used)}: ({condition.code}\n)"
                code = f"assert ({test})({', '.join(known[name] for name in used)})"
                yield _Line(code, action, condition)

    def _worked_out(self, formula: str) -> str:
        """Its value as a literal if it has one: students lack the course's helpers."""
        if formula not in self._formulas:
            lines = [*self.oracle.imports(free_names(formula)), formula]
            seen = seen_in(self.oracle.probe(self.function, lines, self.fuel).outputs)[len(lines) :]
            self._formulas[formula] = formula
            with suppress(ValueError, SyntaxError, IndexError):
                ast.literal_eval(literal := show(decoded(seen[0].value)))
                self._formulas[formula] = literal
        return self._formulas[formula]


def _reason(line: _Line, seen: Seen) -> str:
    if line.condition:
        raised = (
            f" (it raised {seen.error.type})" if seen.error and seen.error.type != "AssertionError" else ""
        )
        return f"`{line.condition.code}` does not hold{raised}"
    return f"the reference raises {seen.error.type}" if seen.error else f"the result {seen.problem}"
