"""Words and numbers that every format shares, and the one way in which a student's text is made safe."""

import re

from grader.result import CriterionResult, Failure, Finding, GroupResult, Result, StageResult

LONGEST_PRINTED = 4000
STATUS_WORDS = {
    "passed": "Passed",
    "partial": "Partly right",
    "failed": "Failed",
    "review": "To be reviewed",
    "waiting": "Waiting",
    "blocked": "Right, but earns nothing yet",
    "not_run": "Not run",
}

_UNUSUAL = re.compile(r"[^\t\n -~]")
# Python keeps a byte that it could not decode as one of these surrogates.
_UNDECODED_BYTES = range(0xDC80, 0xDD00)


def visible(text: str) -> str:
    r"""Spell out what would be unseen or would steer a display: `\x1b`, `\u202e`, `\xff`.

    Tabs and line ends stay. What is left is valid in UTF-8, XML and JSON.
    """
    return _UNUSUAL.sub(_spell, text.replace("\r\n", "\n"))


def one_line(text: str) -> str:
    return " ".join(visible(text).split())


def shortened(text: str, limit: int) -> str:
    """Made visible, then cut to at most `limit` characters, with a mark if any were lost."""
    text, mark = visible(text[: 2 * limit + 1]), " [cut]"
    return text if len(text) <= limit else text[: limit - len(mark)] + mark


def points(value: float) -> str:
    """20 and 2.5, never 20.0."""
    return f"{value:.4f}".rstrip("0").rstrip(".")


def score_of(scored: Result | CriterionResult | GroupResult | StageResult) -> str:
    return f"{points(scored.score)} / {points(scored.max_score)}"


def name_of(criterion: CriterionResult) -> str:
    return f"{criterion.id}: {criterion.title}" if criterion.title else criterion.id


def credit_note(criterion: CriterionResult) -> str:
    """To follow its name or its score."""
    return " (extra credit)" if criterion.extra_credit else ""


def place_of(finding: Finding) -> str:
    line = f"line {finding.line}" if finding.line else ""
    cell = f"cell {finding.cell}" if finding.cell else ""
    return ", ".join(part for part in (finding.file, cell, line) if part)


def remark_of(finding: Finding) -> str:
    return ": ".join(filter(None, (place_of(finding), finding.message)))


def unit_of(failure: Failure) -> str:
    """What `wrong_count` counts."""
    if failure.unit:
        return failure.unit
    return "pixel" if failure.first_wrong and len(failure.first_wrong.index) >= 2 else "value"


def timing_note(criterion: CriterionResult) -> str:
    """Empty unless the rubric compares its time with another function's."""
    if not (timing := criterion.timing):
        return ""
    inputs = "input" if timing.cases == 1 else f"{timing.cases} inputs"
    ratio = f": a ratio of {timing.seconds / timing.rival_seconds:.2f}" if timing.rival_seconds else ""
    return (
        f"On the same {inputs}, {criterion.id} took {_duration(timing.seconds)} and {timing.rival} took "
        f"{_duration(timing.rival_seconds)}{ratio}. Time carries no points."
    )


def _duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def provisional_note(result: Result) -> str:
    """Empty unless hidden groups have yet to be run, or a person has yet to judge some criterion."""
    return " ".join(filter(None, (_hidden_note(result), _review_note(result))))


def standing_of(result: Result) -> str:
    """What follows a score that is not final."""
    if not provisional_note(result):
        return ""
    return " (provisional)" if result.hidden_points is None else " so far"


def _hidden_note(result: Result) -> str:
    if result.hidden_points is None:
        return ""
    worth = f", for up to {_more_points(result.hidden_points)}" if result.hidden_points else ""
    return f"Hidden cases will also be tested when your work is graded{worth}."


def _more_points(value: float) -> str:
    return "1 more point" if points(value) == "1" else f"{points(value)} more points"


def _review_note(result: Result) -> str:
    waiting = [each for each in result.criteria if each.status == "review"]
    if not waiting:
        return ""
    not_run = sum(group.max_score for each in waiting for group in each.groups if group.status == "not_run")
    open_points = abs(sum(each.max_score - each.score for each in waiting) - not_run)
    criteria = "1 criterion" if len(waiting) == 1 else f"{len(waiting)} criteria"
    if points(open_points) == "0":
        return f"A person has yet to review {criteria}, whose points are counted for now."
    return f"A person has yet to review {criteria}, worth up to {_more_points(open_points)}."


def _spell(match: re.Match[str]) -> str:
    character = match[0]
    if character.isprintable():
        return character
    if ord(character) in _UNDECODED_BYTES:
        return f"\\x{ord(character) - 0xDC00:02x}"
    return character.encode("unicode_escape").decode("ascii")
