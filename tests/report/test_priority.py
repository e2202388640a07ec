from itertools import permutations

from grader.report.priority import next_step
from tests.report.samples import crash, function, group, result_of, style, wrong_values

BY_URGENCY = (
    function("crashes", group("ordinary"), group("thin", crash())),
    function("wrong", group("ordinary", wrong_values())),
    function("hidden", group("ordinary"), group("large", status="failed", score=0, hidden=True)),
    style("untidy", "failed"),
    function("bonus", group("ordinary", crash()), extra_credit=True),
)


def test_the_most_urgent_fault_comes_first_in_any_order():
    for start, most_urgent in enumerate(BY_URGENCY):
        for criteria in permutations(BY_URGENCY[start:]):
            assert next_step(result_of(*criteria)).criterion == most_urgent


def test_a_problem_that_stopped_everything_comes_before_all():
    step = next_step(result_of(*BY_URGENCY, problem="Line 3 has a syntax error."))
    assert (step.message, step.criterion) == ("Line 3 has a syntax error.", None)


def test_a_criterion_that_only_waits_is_never_next():
    waits = function("waits", group("ordinary", status="blocked", score=0), waits_on=("untidy",))
    assert next_step(result_of(waits, style("untidy", "failed"))).title == "untidy"
    assert next_step(result_of(waits, style("untidy", "review"))) is None


def test_a_criterion_that_waits_and_is_wrong_too_may_be_next():
    both = function("both", group("ordinary", crash()), waits_on=("untidy",))
    assert next_step(result_of(style("untidy", "failed"), both)).title == "both"


def test_the_next_step_has_its_groups_hint_and_the_line_that_was_running():
    groups = (group("ordinary", hint="Not this."), group("thin", crash(), hint="A side may be 1."))
    step = next_step(result_of(function("f", *groups)))
    assert (step.hint, step.place.line) == ("A side may be 1.", 41)


def test_a_known_mistake_is_not_followed_by_its_groups_hint():
    known = group("thin", wrong_values(mistake="divides-first"), hint="A side may be 1.")
    assert next_step(result_of(function("f", known))).hint == ""


def test_a_function_comes_after_the_failing_one_that_it_calls():
    caller = function("caller", group("ordinary", crash()), calls_failing=("called",))
    called = function("called", group("ordinary", wrong_values()))
    assert next_step(result_of(caller, called)).title == "called"
    in_a_circle = function("called", group("ordinary", wrong_values()), calls_failing=("caller",))
    assert next_step(result_of(caller, in_a_circle)).title == "caller"
