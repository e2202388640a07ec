"""Which stages are right throughout each group. Like an output, a stage must be right in every run."""

from collections.abc import Collection, Mapping, Sequence

from grader.errors import RubricError
from grader.rubric.model import Function, Rubric
from grader.values.array_type import Array
from grader.values.arrays.making.reference import ArrayReference
from grader.values.arrays.making.stage_gold import stage_forms
from grader.values.arrays.model import ArrayCase, Expected, of_arrays
from grader.values.arrays.stages.match import Follow, Matcher, Verdict
from grader.values.model import Case
from grader.values.outcome import Inspector

_UNSTEADY = "It is right in some runs only. Look for a race, or for a read out of bounds."


def stage_verdicts(
    rubric: Rubric, function: Function, cases: Sequence[Case], passed: Collection[str], runner: Inspector
) -> dict[str, dict[str, Verdict]]:
    """By group, then by stage. `passed` names the groups whose final outputs are right."""
    follow, gate = _follower(rubric, function), function.groups[0].name
    verdicts: dict[str, dict[str, Verdict]] = {}
    for group in sorted(function.groups, key=lambda group: group.hidden):
        # The first group gates each stage, as it gates the output.
        own = {name: Verdict("right") for name in function.stages}
        own |= {name: Verdict(each.status) for name, each in verdicts.get(gate, {}).items() if not each.earns}
        due = [] if group.name in passed else [of_arrays(case) for case in cases if case.group == group.name]
        for case in sorted(due, key=lambda case: case.number):
            if any(each.earns for each in own.values()):
                found = _of_case(function, case, runner, follow, strict=group.name == gate)
                own = {name: _worse(each, found.get(name, Verdict("missing"))) for name, each in own.items()}
        verdicts[group.name] = own
    return verdicts


def _of_case(
    function: Function, case: ArrayCase, runner: Inspector, follow: Follow | None, *, strict: bool
) -> dict[str, Verdict]:
    verdicts: dict[str, Verdict] = {}
    seen: set[frozenset[bytes]] = set()
    for snapshots in runner.snapshots(function, case):
        if (contents := frozenset(each.data for each in snapshots)) in seen:
            continue
        for name, found in Matcher(case, snapshots, follow, strict).verdicts().items():
            is_unsteady = seen and verdicts[name].status == "right" and found.status in ("wrong", "missing")
            verdicts[name] = Verdict("wrong", _UNSTEADY) if is_unsteady else _worse(verdicts.get(name), found)
        seen.add(contents)
        if not any(each.earns for each in verdicts.values()):
            break
    return {
        name: Verdict(each.status, each.message and f"{each.message} The input was {case.label}.")
        for name, each in verdicts.items()
    }


def _worse(earlier: Verdict | None, later: Verdict) -> Verdict:
    return later if earlier is None or (earlier.earns and later.status != "right") else earlier


def _follower(rubric: Rubric, function: Function) -> Follow | None:
    """None in a student's repository, which has no reference."""
    try:
        reference = ArrayReference(rubric)
    except RubricError:
        return None

    def follow(name: str, values: Mapping[str, Array]) -> tuple[Expected, ...]:
        try:
            return stage_forms(function.stages[name], values, reference.evaluate)
        except (RubricError, ValueError, TypeError):  # The reference was not written for wrong values.
            return ()

    return follow
