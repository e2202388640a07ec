"""What is said of wrong printed text. Nothing is run here."""

import pytest

from grader.judge.diagnosis.conditions import Observation, condition_of
from grader.report.contrast import contrast_lines
from grader.rubric.load import load_rubric
from grader.values.outcome import Outcome
from grader.values.programs import insight
from grader.values.programs.compare import compare
from grader.values.programs.model import RUN, Given, ProgramCase, Ran, Rules

FUNCTION = load_rubric("parking").functions[0]


def case_of(expected, given=None, inputs=None, **rules):
    return ProgramCase(
        function="lab",
        group="all",
        hidden=False,
        label="an input",
        given=given or Given(stdin=b"1\n"),
        expected=Ran(expected.encode()),
        rules=Rules(**rules),
        inputs={name: repr(value) for name, value in (inputs or {}).items()},
    )


def told(right, yours, numbers=range(3, 9), **rules):
    outcomes = {}
    for n in numbers:
        case, outcome = case_of(right(n), **rules), Outcome({RUN: Ran(yours(n).encode())})
        outcomes[case] = [outcome if compare(case, outcome.outputs) else None]
    case, [outcome] = next(each for each in outcomes.items() if any(each[1]))
    return " ".join(insight.advice(FUNCTION, case, outcome, outcomes, case)).strip()


def total(n):
    return f"Total: {n * 1.25:.2f}"


@pytest.mark.parametrize(
    ("yours", "words"),
    [
        (lambda n: "" if n == 5 else total(n), "For some inputs it prints no answer."),
        (lambda n: "", "no answer for any input. If you print it in a function, check that it is called"),
        (lambda n: total(n).lower(), "right but for its letter case"),
        (lambda n: total(n).replace("Total", "Sum"), "The numbers are right, but the words"),
        (lambda n: total(n) + "0000", "are written in another way"),
        (lambda n: f"Total: {n * 1.25:.1f}", "too few digits after the point"),
        (lambda n: f"Total: {n * 5 // 4:.2f}", "loses its fraction"),
        (lambda n: total(n + 4), "is 5 too high"),
        (lambda n: total(-n), "has the wrong sign"),
        (lambda n: f"n is {n}\n{total(n)}\nbye", "the right answer, and more beside it"),
        (lambda n: total(0), 'It prints "Total: 0.00" for every input.'),
    ],
)
def test_a_cause_that_holds_of_every_failing_run(yours, words):
    assert words in told(total, yours)


def test_silence_is_named_only_beside_a_run_that_is_silent():
    assert not told(total, lambda n: "" if n == 8 else total(n * n))
    assert "prints no answer" in told(total, lambda n: "" if n == 3 else total(n * n))


def test_lines_characters_and_phrases():
    def upto(n):
        return "\n".join(map(str, range(n)))

    assert "lacks its last line" in told(upto, lambda n: upto(n - 1))
    assert "its code is 26 too high" in told(lambda n: chr(97 + n), lambda n: chr(97 + n + 26 * (n < 7)))
    assert told(lambda n: "it is an odd one", lambda n: "it is a odd one") == (
        'Whenever it is wrong, it prints "a" in place of "an".'
    )
    assert not told(lambda n: chr(65 + n), lambda n: chr(64 + n))
    assert 'does not print "Total:"' in told(total, lambda n: "Totl: 1", after="Total:")


@pytest.mark.parametrize(
    ("right", "yours"),
    [
        (total, lambda n: total(n * n)),
        (total, lambda n: total(n + 1) if n == 4 else total(n)),
        (lambda n: f"{n} is {'odd' if n % 2 else 'even'}", lambda n: f"{n} is {'even' if n % 2 else 'odd'}"),
        (lambda n: f"{n} is {'odd' if n % 2 else 'even'}", lambda n: f"{n} is odd"),
    ],
    ids=["no pattern", "one run", "wrong verdicts", "one wrong verdict"],
)
def test_no_cause_is_made_up(right, yours):
    assert told(right, yours) in ("", 'Whenever it is wrong, it prints "odd" in place of "even".')


def when(fails):
    rows = [(a, b, c) for a in (2, 5, 8) for b in (2, 5, 8) for c in (2, 5, 8, 9)]
    cases = {row: case_of(str(min(row)), inputs=dict(zip("abc", row, strict=True))) for row in rows}
    return condition_of(
        [
            Observation(list(insight.features(FUNCTION, case, None)), fails(*row))
            for row, case in cases.items()
        ]
    )


def test_ties_among_several_numbers():
    assert (
        when(lambda *row: sorted(row)[0] == sorted(row)[1])
        == "the two smallest of `a`, `b` and `c` are equal"
    )


def test_what_is_true_of_most_inputs_is_no_condition():
    assert "differ" not in when(lambda a, b, c: a != b and (a + b * c) % 4 > 0)


def test_a_wrong_status_is_not_worded_as_ignored_output():
    case, outcome = case_of("", output="ignored", status=True), Outcome({RUN: Ran(b"chatter", status=3)})
    failure = insight.describe(FUNCTION, case, outcome, compare(case, outcome.outputs))
    assert contrast_lines(failure.contrast)[1:] == ["compared  exit status", "expected  0", "yours     3"]


def test_a_binary_file_is_named_and_not_spelled_out():
    case = case_of("ok", Given(files={"in.bin": bytes(range(1, 256)) * 2}))
    assert len("\n".join(insight.listing(case))) < 100


def test_an_object_s_address_is_left_out():
    case = case_of("3 apples")
    outcomes = [Outcome({RUN: Ran(b"<Basket object at 0x7f3a5c%06x>" % n)}) for n in (16, 4096)]
    one, other = (insight.describe(FUNCTION, case, each, compare(case, each.outputs)) for each in outcomes)
    assert one == other
    assert "<Basket object>" in one.message
