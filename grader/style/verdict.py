"""What a style rule says about a submission."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

from grader.result import Finding

MOST_FINDINGS = 12


class Verdict(Struct, frozen=True):
    status: Literal["passed", "failed", "review"]
    """`review`: the rule cannot tell, so a person decides."""
    message: str
    """What happened, where, and what to try."""
    findings: tuple[Finding, ...] = ()
    """The lines that the verdict rests on."""


def passed(message: str, findings: Iterable[Finding] = ()) -> Verdict:
    return Verdict("passed", message, _first_few(findings))


def failed(message: str, findings: Iterable[Finding] = ()) -> Verdict:
    return Verdict("failed", message, _first_few(findings))


def review(message: str, findings: Iterable[Finding] = ()) -> Verdict:
    return Verdict("review", message, _first_few(findings))


def combine(verdicts: Iterable[Verdict]) -> Verdict:
    """The verdict of several that must all pass: the worst ones speak, so a failure outranks a review."""
    every = list(verdicts)
    for status in ("failed", "review", "passed"):
        if worst := [each for each in every if each.status == status]:
            message = " ".join(dict.fromkeys(each.message for each in worst))
            findings = (finding for each in worst for finding in each.findings)
            return Verdict(worst[0].status, message, _first_few(findings))
    raise ValueError("there are no verdicts to combine")


def _first_few(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(dict.fromkeys(findings))[:MOST_FINDINGS]
