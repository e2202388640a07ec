"""This kind's `Solution`: each program's reference, as the source of cases and of smaller ones."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any

from msgspec.structs import replace

from grader.errors import RubricError
from grader.rubric.course_code import load_module
from grader.rubric.model import Function, Group, Rubric
from grader.rubric.schema import Comparison
from grader.values.generate.chance import seed_from
from grader.values.kind import Fails, Launch, OutOfTime
from grader.values.model import BOUNDS, DIVISION, Outputs, Variation
from grader.values.outcome import Fault
from grader.values.programs.compare import compare, compared_files, shown_output
from grader.values.programs.making.choose import Candidate, Chooser
from grader.values.programs.making.dealer import Dealer, literals_of
from grader.values.programs.making.oracle import Oracle
from grader.values.programs.model import RUN, ProgramCase, Rules
from grader.values.programs.shell import brief
from grader.values.programs.text import compared_part, items_of

_SMALL = 2000
MAX_RUNS, _TWIN_TRIES, _RUN_AGAIN = 40, 5, 6
_CAUSES = {DIVISION: ("ZeroDivisionError", "by zero"), BOUNDS: ("IndexError", "out of bounds")}


class ProgramSolution:
    def __init__(self, rubric: Rubric, source: str | None, launch: Launch) -> None:
        """`source` stands in for the reference of whichever program is run."""
        self.rubric, self._source, self._launch = rubric, source, launch
        self._oracles: dict[object, Oracle] = {}
        self._dealers: dict[tuple[str, str], Dealer] = {}

    def builder(self, seed: int) -> "_Builder":
        return _Builder(self, seed)

    def oracle(self, function: Function) -> Oracle:
        assert function.program
        if (key := (function.program.reference, function.program.driver)) not in self._oracles:
            self._oracles[key] = Oracle(self.rubric, function, self._launch, self._source)
        return self._oracles[key]

    def dealer(self, function: Function, group: Group) -> Dealer:
        if (key := (function.id, group.name)) not in self._dealers:
            self._dealers[key] = Dealer(function, group, self.oracle(function).constants, self._helpers)
        return self._dealers[key]

    def run(self, function: Function, case: ProgramCase) -> tuple[Outputs, str]:
        outcome = self.oracle(function).run(function, case)
        if (fault := outcome.fault) is None:
            return outcome.outputs, ""
        if fault.is_costly:
            raise OutOfTime
        named = (cause for cause, signs in _CAUSES.items() if any(each in fault.message for each in signs))
        raised = fault.message.partition(":")[0].removeprefix("raised ")
        return {}, next(named, raised if fault.message.startswith("raised ") else fault.kind)

    def shrunk(
        self, function: Function, case: ProgramCase, mismatch: object, fails: Fails, calls: int
    ) -> ProgramCase:
        """A listed case stays as it is: nothing says which other inputs are allowed."""
        group = next(each for each in function.groups if each.name == case.group)
        if case.origin and group.runs:
            with suppress(RubricError):
                return self._shrunk(function, self.dealer(function, group), case, fails)
        return case

    def answered(self, function: Function, like: ProgramCase, candidate: Candidate) -> ProgramCase | Fault:
        question = replace(
            like,
            label=candidate.label,
            given=candidate.given,
            expected=None,
            inputs=literals_of(candidate.hand) if function.checks or candidate.given.nbytes < _SMALL else {},
            origin=candidate.hand.origin,
        )
        outcome = self.oracle(function).run(function, question)
        return outcome.fault or replace(question, expected=outcome.outputs[RUN])

    def _shrunk(self, function: Function, dealer: Dealer, case: ProgramCase, fails: Fails) -> ProgramCase:
        hand = dealer.drawn(case.origin)
        if hand is None or dealer.given(hand)[0] != case.given:  # The gold was made from another reference.
            return case
        smallest, tried, options = case, {case.given.identity}, dealer.simpler(hand)
        while len(tried) <= MAX_RUNS and (hand := next(options, None)):
            candidate = Candidate(hand, *dealer.given(hand))
            if candidate.given.identity in tried:
                continue
            tried.add(candidate.given.identity)
            other = self.answered(function, case, candidate)
            verdict = (None if other.is_costly else False) if isinstance(other, Fault) else fails(other)
            if verdict is None:
                break
            if verdict and isinstance(other, ProgramCase):
                smallest, options = other, dealer.simpler(hand)
        return smallest

    @cached_property
    def _helpers(self) -> dict[str, Any]:
        path = self.rubric.reference_folder / "helpers.py"
        return vars(load_module(path)) if path.is_file() else {}


class _Builder:
    def __init__(self, solution: ProgramSolution, seed: int) -> None:
        self._solution, self._rubric, self._seed = solution, solution.rubric, seed
        self._made: dict[str, dict[str, list[ProgramCase]]] = {}

    def cases(self, function: Function, group: Group) -> Sequence[ProgramCase]:
        if function.id not in self._made:
            self._made[function.id] = self._all_groups(function)
        return self._made[function.id][group.name]

    def varied(self, case: ProgramCase, variation: Variation) -> ProgramCase | None:
        """Drawn afresh, so that it keeps to the rubric. A listed case has none."""
        function = self._rubric.function(case.function)
        group = next(each for each in function.groups if each.name == case.group)
        if not case.origin or not group.runs:
            return None
        secret = self._rubric.private_seed or self._solution.oracle(function).source
        seed = seed_from(self._seed, secret, function.id, case.key, variation.name, variation.share)
        drawn = self._chooser(function, group).drawn(f"{case.origin.split()[0]} {seed}", 2000)
        for candidate in islice((each for each in drawn if each.given != case.given), _TWIN_TRIES):
            twin = self._solution.answered(function, case, candidate)
            if isinstance(twin, ProgramCase):
                return replace(twin, hidden=True, origin="")
            if twin.is_costly:
                break
        return None

    def _all_groups(self, function: Function) -> dict[str, list[ProgramCase]]:
        """Together, as the exit status counts only if the reference ever tells something by it."""
        groups: dict[str, list[ProgramCase]] = {}
        public: set[object] = set()
        for group in function.groups:
            groups[group.name] = list(
                self._answered(function, group, self._candidates(function, group, public))
            )
            public |= {each.given.identity for each in groups[group.name] if not group.hidden}
        has_status = any(case.right.status for cases in groups.values() for case in cases)
        judged_alike: defaultdict[Rules, list[ProgramCase]] = defaultdict(list)
        for name, cases in groups.items():
            rules = _rules_of(function.comparison_in(name), has_status=has_status)
            groups[name] = [replace(each, rules=rules) for each in cases]
            judged_alike[rules] += groups[name]
        for cases in judged_alike.values():
            self._check_telling(function, cases)
        for cases in groups.values():
            self._check_steady(function, cases[-_RUN_AGAIN:])
        return groups

    def _chooser(self, function: Function, group: Group) -> Chooser:
        return Chooser(function, self._solution.dealer(function, group), self._solution.oracle(function))

    def _candidates(self, function: Function, group: Group, taken: set[object]) -> list[Candidate]:
        """A stream of its own for each group, so that adding a group or a program moves no other case."""
        if group.runs is None:
            problem = f"its reference solution {self._rubric.reference_of(function)} does not exist"
            raise RubricError(self._rubric.path, None, problem)
        chooser, dealer = self._chooser(function, group), self._solution.dealer(function, group)
        seed = seed_from(
            self._seed, self._rubric.private_seed if group.hidden else "", function.id, group.name
        )
        if group.runs.aim == "listed":
            listed = (Candidate(hand, *dealer.given(hand)) for hand in dealer.listed())
            chosen = list({each.given.identity: each for each in listed}.values())
        elif group.runs.aim == "ordinary":
            chosen = chooser.ordinary(seed, taken)
        else:
            chosen = chooser.edges(seed, taken, is_hidden=group.hidden)
        if not chosen:
            problem = f"no input could be made for {function.id}: {chooser.why_none}"
            raise RubricError(self._rubric.path, group.line, problem)
        return chosen

    def _answered(self, function: Function, group: Group, chosen: list[Candidate]) -> Iterator[ProgramCase]:
        for each in chosen:
            like = ProgramCase(
                function=function.id, group=group.name, label="", hidden=group.hidden, given=each.given
            )
            case = self._solution.answered(function, like, each)
            if isinstance(case, Fault):
                path = self._rubric.reference_of(function)
                line = next((found.line for found in case.findings if found.file == path.name), None)
                raise RubricError(path, line, f"the reference {case.message}. The input was {each.label}.")
            yield case

    def _check_telling(self, function: Function, cases: Sequence[ProgramCase]) -> None:
        """Otherwise an empty program would earn every point."""
        rules = cases[0].rules
        whole = (compared_part(each.right.output.decode(errors="replace"), rules) for each in cases)
        if rules.after and all(each is None for each in whole):
            raise self._error(
                function, f"the reference never prints {brief(rules.after)}, which `after` names"
            )
        texts = (shown_output(each.right, rules) for each in cases)
        prints = any(item != ("",) for text in texts for item in items_of(text.strip(), rules))
        gives = any(
            compared_files(each.right, each) or (rules.status and each.right.status) for each in cases
        )
        if not (prints or gives or function.checks):
            what = "no number" if rules.output == "numbers" else "nothing that is compared"
            raise self._error(function, f"the reference of {function.id} prints {what}, and writes no file")

    def _check_steady(self, function: Function, cases: Sequence[ProgramCase]) -> None:
        for case in cases:
            outcome = self._solution.oracle(function).run(function, case)
            mismatch = None if outcome.fault else compare(case, outcome.outputs, function)
            if mismatch and mismatch.part == "check":
                problem = f"the check '{function.comparison.check}' refuses the reference's own answer to"
                raise self._error(function, f"{problem} {case.label}: {mismatch.name}")
            if outcome.fault or mismatch:
                problem = f"the reference does not give the same result each time for {case.label}."
                raise self._error(function, f"{problem} Judge it with `compare: {{check: NAME}}`.")

    def _error(self, function: Function, problem: str) -> RubricError:
        return RubricError(self._rubric.path, function.line, problem)


def _rules_of(comparison: Comparison, *, has_status: bool) -> Rules:
    return Rules(
        comparison.output,
        comparison.ignore_case,
        comparison.after,
        comparison.tolerance.text if comparison.tolerance else "",
        comparison.order == "any",
        comparison.prompts,
        has_status if comparison.status is None else comparison.status,
        comparison.files,
    )
