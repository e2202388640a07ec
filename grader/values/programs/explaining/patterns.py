"""General ways in which a program's printed text is wrong. Each is seen in the runs that failed."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from grader.rubric.model import Function
from grader.values.kind import Outcomes
from grader.values.model import Case
from grader.values.outcome import Outcome
from grader.values.patterns import VARIETY, of_items, of_numbers
from grader.values.programs.compare import compare, own_output, rules_for, shown_output
from grader.values.programs.explaining.describe import expected_output, prints_unset, slight_difference
from grader.values.programs.model import RUN, ProgramCase, Ran, Rules
from grader.values.programs.shell import brief
from grader.values.programs.text import NUMBER, compared_part

_LONGEST_TEXT, _LONGEST_PHRASE = 20_000, 60
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f]")
# A letter that stands for a verdict, such as a grade, is nearer than this to the others.
_LEAST_GAP = 10
_MORE = (
    "It prints the right answer, and more beside it. "
    "Look for a line that is left from debugging, or for two branches that both run."
)
_MORE_NUMBERS = (
    "It prints the right answer, and more beside it. Every number counts, so print no other: "
    "none that repeats the input, is left from debugging, or comes from a second branch."
)
_COPY = "Copy the expected text exactly."


class _Texts(NamedTuple):
    """What is compared of one run."""

    yours: str
    expected: str


_Runs = Sequence[_Texts]


def advice(
    function: Function, case: ProgramCase, outcome: Outcome, outcomes: Outcomes, shown: Case
) -> tuple[str, str]:
    if outcome.fault or not outcome.outputs:
        return "", ""
    ran: Ran = outcome.outputs[RUN]
    expected = shown_output(case.right, case.rules).strip()
    if expected and expected in outcome.printed and expected not in own_output(ran, case):
        return "", "The right text went to standard error. Print it to standard output."
    failed = {each: wrong for each, calls in outcomes.items() if (wrong := next(filter(None, calls), None))}
    if ran.met_the_end and not case.right.met_the_end and len(failed) == len(outcomes):
        return "It asks for more input than there is. Check what it reads, and in which order.", ""
    runs = {
        each: wrong.outputs[RUN]
        for each, wrong in failed.items()
        if isinstance(each, ProgramCase) and _prints_wrongly(each, wrong, function)
    }
    if case not in runs or len(runs) < len(failed):
        return "", ""
    wholes = {each: _Texts(own_output(own, case), expected_output(each)) for each, own in runs.items()}
    some_pass = len(failed) < len(outcomes)
    own = next((texts for each, texts in wholes.items() if each is shown), None)
    if own and (cause := _of_silence(own, list(wholes.values()), case.rules, some_pass=some_pass)):
        return "", cause
    return _of_runs(list(wholes.values()), case.rules, some_pass=some_pass)


def _prints_wrongly(case: ProgramCase, outcome: Outcome, function: Function) -> bool:
    if outcome.fault or max(outcome.outputs[RUN].nbytes, case.right.nbytes) > _LONGEST_TEXT:
        return False
    mismatch = compare(case, outcome.outputs, function)
    return bool(mismatch and mismatch.part == "output")


def _of_silence(own: _Texts, wholes: _Runs, rules: Rules, *, some_pass: bool) -> str:
    """It need hold only of the run that is shown."""
    silent = [each for each in wholes if not _items(each.yours, rules) and _items(each.expected, rules)]
    if own not in silent:
        return ""
    what = "number" if any(each.yours.strip() for each in silent) else "answer"
    if not some_pass and len(silent) == len(wholes):
        return f"It prints no {what} for any input. If you print it in a function, check that it is called."
    return f"For some inputs it prints no {what}. Follow one of them through each `if` and loop."


def _of_runs(wholes: _Runs, rules: Rules, *, some_pass: bool) -> tuple[str, str]:
    parts = [[compared_part(side, rules_for(each.expected, rules)) for side in each] for each in wholes]
    if all(yours is None and whole.yours.strip() for (yours, _), whole in zip(parts, wholes, strict=True)):
        return "", f"Whenever it is wrong, it does not print {brief(rules.after)}. {_COPY}"
    texts = [_Texts(yours or "", expected or "") for yours, expected in parts]
    if any(prints_unset(*each) for each in texts) or any(yours is None for yours, _ in parts):
        return "", ""
    if cause := _of_wording(texts, rules, some_pass=some_pass):
        return "", cause
    if len({each.expected for each in texts}) >= VARIETY:
        if not some_pass and len({each.yours for each in texts}) == 1:
            return "", f"It prints {brief(texts[0].yours)} for every input."
        if cause := _of_values(texts, rules) or _of_characters(texts) or _of_order(texts, rules):
            return "", cause
        if all(_has_more(*each, rules) for each in texts):
            return "", _MORE_NUMBERS if rules.output == "numbers" else _MORE
    if rules.output != "numbers" and all(
        _CONTROL.search(own) and not _CONTROL.search(right) for own, right in texts
    ):
        return (
            "",
            "It prints a control character, which cannot be seen. Check how you work out that character.",
        )
    return _one_phrase(texts, rules), ""


def _items(text: str, rules: Rules) -> list[str]:
    if rules.output == "numbers":
        return NUMBER.findall(text)
    return text.split() if rules.output == "words" or not text.strip() else text.split("\n")


def _of_wording(texts: _Runs, rules: Rules, *, some_pass: bool) -> str:
    """The work is done, and only the form is wrong."""
    if rules.output == "numbers":
        return ""
    if len(slight := {slight_difference(*each, rules) for each in texts}) == 1 and all(slight):
        return f"The text is right but for its {slight.pop()}. {_COPY}"
    numbers = [[NUMBER.findall(side) for side in each] for each in texts]
    if len({tuple(expected) for _, expected in numbers}) < VARIETY:
        return ""
    if all(list(map(float, yours)) == list(map(float, expected)) for yours, expected in numbers):
        if all(_has_right_words(each) for each in texts):
            return "The numbers are right, but are written in another way. Check the digits after the point."
        # Where the expected words change with the input, they are an answer too.
        if not some_pass and len({tuple(tuple(_words(side)) for side in each) for each in texts}) == 1:
            return f"The numbers are right, but the words round them differ. {_COPY}"
    return ""


def _words(text: str) -> list[str]:
    return NUMBER.sub("0", text).split()


def _has_right_words(texts: _Texts) -> bool:
    return _words(texts.yours) == _words(texts.expected)


def _of_values(texts: _Runs, rules: Rules) -> str:
    sides = [(NUMBER.findall(yours), NUMBER.findall(expected)) for yours, expected in texts]
    if any(len(yours) != len(expected) for yours, expected in sides) or rules.any_order:
        return ""
    if rules.output != "numbers" and not all(map(_has_right_words, texts)):
        return ""
    wrong = [pair for each in sides for pair in zip(*each, strict=True) if float(pair[0]) != float(pair[1])]
    if len({expected for _, expected in wrong}) < VARIETY:
        return ""
    subject = "The number" if all(len(yours) == 1 for yours, _ in sides) else "A number"
    if all(_is_rounded(*each) for each in wrong):
        return f"{subject} that it prints has too few digits after the point."
    if all(_is_rounded(expected, yours) for yours, expected in wrong):
        return f"{subject} that it prints has too many digits after the point."
    pairs = [(float(yours), float(expected)) for yours, expected in wrong]
    words = of_numbers(pairs, "a division of whole numbers, or an `int`,")
    return words and f"{subject} that it prints {words}"


def _is_rounded(short: str, long: str) -> bool:
    places = len(short.partition(".")[2])
    is_shorter = 0 < places < len(long.partition(".")[2])
    return is_shorter and abs(float(short) - float(long)) <= 0.5001 * 10**-places


def _of_characters(texts: _Runs) -> str:
    """As after arithmetic on their codes."""
    if any(len(yours) != len(expected) for yours, expected in texts):
        return ""
    wrong = {pair for each in texts for pair in zip(*each, strict=True) if pair[0] != pair[1]}
    gaps = {ord(yours) - ord(expected) for yours, expected in wrong}
    if len(wrong) < VARIETY or len(gaps) > 1 or any(expected.isdigit() for _, expected in wrong):
        return ""
    gap = gaps.pop()
    if not _LEAST_GAP <= abs(gap) <= 0xFF:
        return ""
    return f"Whenever a character is wrong, its code is {abs(gap)} too {'high' if gap > 0 else 'low'}."


def _of_order(texts: _Runs, rules: Rules) -> str:
    unit = {"numbers": "number", "words": "word"}.get(rules.output, "line")
    items = [(_items(yours, rules), _items(expected, rules)) for yours, expected in texts]
    words = "" if rules.any_order else of_items(items, unit)
    return words and f"Your output {words}"


def _has_more(yours: str, expected: str, rules: Rules) -> bool:
    own, right = _items(yours, rules), _items(expected, rules)
    rest = iter(own)
    return 0 < len(right) < len(own) and all(each in rest for each in right)


def _one_phrase(texts: _Runs, rules: Rules) -> str:
    """The same words take the place of the same words in each run."""
    if rules.output == "numbers" or len(texts) < 2:
        return ""
    swaps = {_differing(yours.split(), expected.split()) for yours, expected in texts}
    yours, expected = swaps.pop()
    if swaps or not (yours or expected) or len(yours + expected) > 2 * _LONGEST_PHRASE:
        return ""
    if yours and expected:
        return f"Whenever it is wrong, it prints {brief(yours)} in place of {brief(expected)}."
    return f"Whenever it is wrong, {brief(yours or expected)} is {'extra' if yours else 'missing'}."


def _shared(one: list[str], other: list[str]) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))


def _differing(yours: list[str], expected: list[str]) -> tuple[str, str]:
    start = _shared(yours, expected)
    yours, expected = yours[start:], expected[start:]
    end = _shared(yours[::-1], expected[::-1])
    return " ".join(yours[: len(yours) - end]), " ".join(expected[: len(expected) - end])
