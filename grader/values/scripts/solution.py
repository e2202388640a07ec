"""This kind's `Solution`: the reference, confined, as the source of cases and of smaller ones."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

from msgspec.structs import replace

from grader.errors import RubricError
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Group, Rubric
from grader.values.generate.chance import seed_from
from grader.values.kind import Fails, Launch, OutOfTime
from grader.values.model import BOUNDS, DIVISION, Outputs, Variation
from grader.values.scripts.compare import compare
from grader.values.scripts.explaining.marks import is_blank
from grader.values.scripts.making.candidates import Candidates
from grader.values.scripts.making.choose import edge_cases, is_modest, ordinary_cases
from grader.values.scripts.making.examples import example_cases
from grader.values.scripts.making.oracle import Oracle
from grader.values.scripts.model import ScriptCase, seen_in

MAX_CALLS, _MAX_TRIES = 150, 600
_CAUSES = {"ZeroDivisionError": DIVISION, "FloatingPointError": DIVISION, "IndexError": BOUNDS}


class ScriptSolution:
    def __init__(self, rubric: Rubric, source: str | None, launch: Launch) -> None:
        self.oracle = Oracle(
            rubric, launch, read_course_text(rubric.reference_file) if source is None else source
        )
        self._candidates: dict[tuple[str, str], Candidates] = {}

    def builder(self, seed: int) -> "_Builder":
        return _Builder(self, seed)

    def candidates(self, function: Function, group: Group) -> Candidates:
        key = function.id, group.name
        if key not in self._candidates:
            self._candidates[key] = Candidates(self.oracle, function, group)
        return self._candidates[key]

    def run(self, function: Function, case: ScriptCase) -> tuple[Outputs, str]:
        outcome = self.oracle.plain.call(function, case)
        if outcome.fault is None:
            return outcome.outputs, ""
        if outcome.fault.is_costly:
            raise OutOfTime
        errors = [each.error.type for each in seen_in(outcome.outputs)[-1:] if each.error]
        return {}, _CAUSES.get(errors[0], errors[0]) if errors else outcome.fault.kind

    def shrunk(
        self, function: Function, case: ScriptCase, mismatch: object, fails: Fails, calls: int
    ) -> ScriptCase:
        """An example stays as it is: nothing says which other inputs are allowed."""
        group = next(each for each in function.groups if each.name == case.group)
        if case.origin and group.drawing:
            with suppress(RubricError):
                return _shrunk(self.candidates(function, group), case, fails, MAX_CALLS // calls**2)
        return case


def _shrunk(candidates: Candidates, case: ScriptCase, fails: Fails, budget: int) -> ScriptCase:
    best = candidates.tried(candidates.actions_of(case.origin))
    if best is None or best.case.steps != case.steps:  # The gold was made from another reference.
        return case
    smallest, tried, options = case, {case.script}, candidates.dealer.simpler(best.actions)
    for _ in range(_MAX_TRIES):
        if not budget or (actions := next(options, None)) is None:
            break
        if (other := candidates.tried(actions)) and other.case.script not in tried:
            tried.add(other.case.script)
            if (verdict := fails(other.case)) is None:
                break
            budget -= 1
            if verdict:
                smallest, options = other.case, candidates.dealer.simpler(other.actions)
    return smallest


class _Builder:
    def __init__(self, solution: ScriptSolution, seed: int) -> None:
        self._solution, self._oracle, self._seed = solution, solution.oracle, seed
        self._rubric = solution.oracle.rubric
        self._public: defaultdict[str, set[str]] = defaultdict(set)

    def cases(self, function: Function, group: Group) -> Sequence[ScriptCase]:
        if group.drawing:
            cases = self._drawn(function, group, is_ordinary=group.drawing.aim == "ordinary")
        elif group.examples:
            cases = list(example_cases(self._oracle, function, group))
        else:
            raise self._oracle.error(
                None, f"its reference solution {self._rubric.reference_file} does not exist"
            )
        self._check_steady(function, cases)
        if not group.hidden:
            self._public[function.id].update(each.script for each in cases)
        return cases

    def varied(self, case: ScriptCase, variation: Variation) -> ScriptCase | None:
        """Drawn afresh, so that it keeps to the rubric. A trivial example has none: luck often meets it."""
        function = self._rubric.function(case.function)
        alike = (
            each
            for each in function.groups
            if function.comparison_in(each.name) == function.comparison_in(case.group)
        )
        drawn = [each for each in alike if each.drawing and not each.hidden]
        group = next((each for each in drawn if each.name == case.group), drawn[0] if drawn else None)
        if group is None or (not case.origin and _is_trivial(case)):
            return None
        secret = self._rubric.private_seed or read_course_text(self._rubric.reference_file)
        seed = repr((self._seed, secret, function.id, case.key, variation.name, variation.share))
        found = self._solution.candidates(function, group).drawn(
            seed, 200, at_edges=case.origin.startswith("edge")
        )
        twin = next(
            (each.case for each in found if is_modest(each) and each.case.script != case.script), None
        )
        return twin and replace(twin, group=case.group, number=case.number, hidden=True, origin="")

    def _drawn(self, function: Function, group: Group, *, is_ordinary: bool) -> list[ScriptCase]:
        """A stream of its own for each group, so that adding a group or a function moves no other case."""
        secret = self._rubric.private_seed if group.hidden else ""
        seed = seed_from(self._seed, secret, function.id, group.name)
        candidates = Candidates(self._oracle, function, group)
        chosen = (ordinary_cases if is_ordinary else edge_cases)(candidates, seed, self._public[function.id])
        if not chosen:
            raise self._oracle.error(
                group.line,
                f"no input could be generated for {function.id}: "
                f"{candidates.why_none()}. Say which values to "
                'draw, as in `inputs: {n: "integers(1, 9)"}`; '
                "or give `examples`, and `skip` the generated groups.",
            )
        return [each.case for each in chosen]

    def _check_steady(self, function: Function, cases: Sequence[ScriptCase]) -> None:
        """The reference itself must pass, in a fresh worker and in another order."""
        self._oracle.plain.restart()
        for case in (*reversed(cases), *cases[-1:]):
            outcome = self._oracle.plain.call(function, case)
            mismatch = None if outcome.fault else compare(case, outcome.outputs, function)
            if mismatch and mismatch.part == "check":
                problem = f"the check '{function.comparison.check}' refuses the reference's own answer to"
                raise self._oracle.error(function.line, f"{problem} `{case.label}`: {mismatch.words}")
            if outcome.fault or mismatch:
                raise self._oracle.error(
                    function.line,
                    f"the reference does not give the same result each time for `{case.label}`. Let it keep "
                    "nothing from one call to the next, or judge it with `compare: {check: NAME}`.",
                )


def _is_trivial(case: ScriptCase) -> bool:
    return all(
        is_blank(case, name, seen) or seen.nbytes < 6 or seen.value[5:] in (b"\0", b"\1")
        for name, seen in case.answer.items()
    )
