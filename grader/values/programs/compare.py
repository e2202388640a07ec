"""Compares a run with the reference's: printed output, then files, then the exit status."""

import ast
from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import Literal

from msgspec.structs import replace

from grader.rubric.course_code import blaming
from grader.rubric.model import Function
from grader.values.checks import objection_of_check
from grader.values.model import Mismatch, Outputs
from grader.values.programs.model import RUN, ProgramCase, Ran, Rules, is_text, text_of
from grader.values.programs.prompts import Reading, with_lines_as_prompts, without_greeting, without_prompts
from grader.values.programs.text import compared_part, is_same


class RunMismatch(Mismatch, frozen=True):
    part: Literal["output", "file", "missing file", "extra file", "status", "check"]
    name: str = ""
    """The file's, or the words of the check."""

    @property
    def signs(self) -> set[object]:
        return {self.part}


class Printed(str):
    """What a course's check is given: the output without its prompts, with the rest of the run."""

    files: dict[str, bytes]
    status: int


def compare(case: ProgramCase, outputs: Outputs, function: Function | None = None) -> RunMismatch | None:
    ran: Ran = outputs[RUN]
    if function and function.checks:
        mismatch = _of_check(case, ran, function)
    elif function and (tolerance := function.comparison_in(case.group).tolerance):
        with blaming(function.path, tolerance.line, f"the tolerance `{tolerance.text}`"):
            mismatch = _of_text(case, ran)
    else:
        mismatch = _of_text(case, ran)
    if not mismatch and case.rules.status and ran.status != case.right.status:
        return RunMismatch("status")
    return mismatch


def shown_output(ran: Ran, rules: Rules) -> str:
    return text_of(ran.output) if rules.prompts else without_prompts(ran)


def own_output(ran: Ran, case: ProgramCase) -> str:
    """A submission's `shown_output`. A greeting stays in it only if it may have been meant as the answer."""
    whole, rules = shown_output(ran, case.rules), case.rules
    if not _may_greet(rules) or whole == shown_output(case.right, rules):
        return whole
    rest = shown_output(without_greeting(ran, case.right), rules)
    return rest if rest.strip() else whole


def _may_greet(rules: Rules) -> bool:
    return not rules.prompts and rules.output != "exact"


def compared_files(ran: Ran, case: ProgramCase) -> dict[str, bytes]:
    patterns = case.rules.files
    return {
        name: content
        for name, content in ran.files.items()
        if (
            name in case.right.files
            if patterns is None
            else any(fnmatchcase(name, each) for each in patterns)
        )
    }


def rules_for(expected: str, rules: Rules) -> Rules:
    """Where the reference prints no marker, as in a message about usage, all of the output counts."""
    return rules if compared_part(expected, rules) is not None else replace(rules, after="")


def file_rules(rules: Rules) -> Rules:
    return replace(rules, after="", output="lines" if rules.output == "ignored" else rules.output)


def _of_text(case: ProgramCase, ran: Ran) -> RunMismatch | None:
    if not _prints_alike(ran, case.right, case.rules):
        return RunMismatch("output")
    wanted = compared_files(case.right, case)
    for name, right in wanted.items():
        own = ran.files.get(name, case.given.files.get(name))
        if own is None:
            return RunMismatch("missing file", name)
        if own != right and not (
            is_text(right) and _agree(text_of(own), text_of(right), file_rules(case.rules))
        ):
            return RunMismatch("file", name)
    return next(
        (RunMismatch("extra file", name) for name in compared_files(ran, case) if name not in wanted), None
    )


def _prints_alike(ran: Ran, right: Ran, rules: Rules) -> bool:
    if rules.output == "ignored" or ran.output == right.output:
        return True
    whole = text_of(right.output)
    rules = rules_for(whole, rules)
    if not rules.prompts:
        expected = dict.fromkeys((*_readings(right, Reading.LIKELY, Reading.SURE), whole))
        runs = [ran, with_lines_as_prompts(ran, right)] if _may_greet(rules) else [ran]
        runs += [without_greeting(each, right) for each in runs if _may_greet(rules)]
        for own in dict.fromkeys(text for run in runs for text in _readings(run, *Reading)):
            if any(_agree(own, each, rules) for each in expected):
                return True
    # Never against the reference's without its prompts: the 3 of `Enter 3 numbers` is no answer.
    return _agree(text_of(ran.output), whole, rules)


def _readings(ran: Ran, *readings: Reading) -> Iterator[str]:
    return (without_prompts(ran, each, whole_lines=whole) for each in readings for whole in (True, False))


def _agree(yours: str, expected: str, rules: Rules) -> bool:
    own, right = compared_part(yours, rules), compared_part(expected, rules)
    return own is not None and right is not None and is_same(own, right, rules)


def _of_check(case: ProgramCase, ran: Ran, function: Function) -> RunMismatch | None:
    given = case.given
    inputs = {"args": list(given.args), "stdin": text_of(given.stdin), "files": given.files}
    inputs |= {name: ast.literal_eval(source) for name, source in case.inputs.items()}
    yours, expected = (_printed(each, case) for each in (ran, case.right))
    words = objection_of_check(function, case.label, yours, expected, inputs)
    return RunMismatch("check", words.encode(errors="backslashreplace").decode()) if words else None


def _printed(ran: Ran, case: ProgramCase) -> Printed:
    printed = Printed(own_output(ran, case).replace("\r\n", "\n"))
    printed.files, printed.status = ran.files, ran.status
    return printed
