"""What can be said of a run: of its inputs, and of the answer that it must give."""

import ast
from collections.abc import Iterator
from typing import Any

from grader.rubric.model import Function
from grader.values.features import Fact, Feature, features_of_inputs
from grader.values.outcome import Outcome
from grader.values.programs.explaining.describe import expected_output
from grader.values.programs.model import ProgramCase
from grader.values.programs.shell import brief
from grader.values.programs.text import NUMBER, compared_part

_LONGEST_ANSWER = 50


def features(function: Function, case: ProgramCase, outcome: Outcome | None) -> Iterator[Feature]:
    inputs = {f"`{name}`": ast.literal_eval(each) for name, each in case.inputs.items()}
    yield from features_of_inputs(inputs)
    if case.right.status:
        yield Fact(f"it must end with exit status {case.right.status}", is_edge=True)
    if not case.given.args:
        yield Fact("there are no arguments", is_edge=True)
    if not case.given.stdin:
        yield Fact("the input is empty", is_edge=True)
    elif not case.given.stdin.endswith(b"\n"):
        yield Fact("the input's last line has no line end")
    if case.given.stdin and case.right.met_the_end:
        yield Fact("it must notice the end of the input", is_edge=True)
    yield from map(Fact, _of_answer(case, inputs))
    for subject, value in inputs.items():
        yield from (Fact(f"{subject} {words}", is_usual=True) for words in _of_spelling(value))


def _of_spelling(value: Any) -> Iterator[str]:
    """Programs often take their input apart, a character or a digit at a time."""
    if isinstance(value, str) and len(value) <= _LONGEST_ANSWER:
        yield from (f'has the letter "{each}"' for each in sorted(set(value)) if each.isalpha())
    elif type(value) is int and len(digits := str(abs(value))) > 1:
        tests = {
            "ends in 0": digits[-1] == "0",
            "has the digit 0": "0" in digits,
            "starts with 10": digits[:2] == "10",
        }
        yield from (words for words, holds in tests.items() if holds)


def _of_answer(case: ProgramCase, inputs: dict[str, Any]) -> Iterator[str]:
    """Each branch of a program tends to have an answer of its own."""
    if case.rules.output == "ignored" or len(case.right.output) > 20 * _LONGEST_ANSWER:
        return
    answer = (compared_part(expected_output(case), case.rules) or "").strip()
    numbers = NUMBER.findall(answer)
    if len(numbers) == 1:
        given = (
            name for name, each in inputs.items() if type(each) in (int, float) and each == float(numbers[0])
        )
        yield from (f"the right answer is {name}" for name in given if len(inputs) > 1)
        if float(numbers[0]) == 0:
            yield "the right answer is 0"
    elif not numbers and 0 < len(answer) <= _LONGEST_ANSWER and case.rules.output != "numbers":
        yield f"it must print {brief(answer)}"
