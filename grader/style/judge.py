"""One verdict for a style criterion, from all of its rules."""

import importlib

from msgspec import Struct
from msgspec.structs import replace

from grader.parsing.unreadable import Unreadable
from grader.rubric.rules import Custom, Rules, Scoped
from grader.style.attempt import is_attempted
from grader.style.code import Code
from grader.style.custom import CustomRules
from grader.style.verdict import Verdict, combine, failed, review

_DATA_FLOW_RULES = ("lookup_table", "pixel_index", "separable")


def judge(rules: Rules, code: Code, custom: CustomRules | None = None) -> Verdict:
    return combine(_verdict(name, settings, code, custom) for name, settings in rules.chosen())


def _verdict(rule: str, settings: Struct, code: Code, custom: CustomRules | None) -> Verdict:
    try:
        if code.unreadable:
            raise Unreadable(code.unreadable)
        verdict = _without_attempt(settings, code) or _check(rule, settings, code, custom)
        return _unless_unseen(verdict, code)
    except Unreadable as error:
        return review("The code could not be read to the end, so a person will judge it.", [error.finding])
    except RecursionError:
        return review("The code is nested too deeply to follow, so a person will judge it.")


def _unless_unseen(verdict: Verdict, code: Code) -> Verdict:
    """A function in the syntax of a later Python is not in the text, and may hold what a rule misses."""
    graded = set(code.scope(()))
    unseen = [
        each.note for each in code.submission.notebook.left_out if each.needs_review and each.names & graded
    ]
    if unseen and verdict.status == "failed":
        return review("Part of the code is written for a later Python, so a person will judge it.", unseen)
    return verdict


def _without_attempt(settings: Struct, code: Code) -> Verdict | None:
    if not code.attempted:
        return failed("Style points need an attempt, and no function computes anything yet. Start on one.")
    named = settings.functions if isinstance(settings, Scoped) else ()
    if missing := [str(name) for name in named if not _is_attempted(name, code)]:
        stubs = (each for name in missing for each in code.outline.named(name))
        return failed(
            f"These points need an attempt at {' and '.join(missing)}. Write that code first.",
            (each.file.finding(each.line, "This computes nothing from its inputs yet.") for each in stubs),
        )
    return None


def _is_attempted(name: str, code: Code) -> bool:
    """`name` may be one method, as in `Stack.push`."""
    function, is_method, _ = name.partition(".")
    if function not in code.attempted:
        return False
    return (
        not is_method
        or not code.entry_points(name)
        or is_attempted(code, replace(code.function(function), id=name))
    )


def _check(rule: str, settings: Struct, code: Code, custom: CustomRules | None) -> Verdict:
    if isinstance(settings, Custom) and custom:
        return custom.check(rule, code, settings)
    if isinstance(settings, Scoped) and not settings.functions and rule in _DATA_FLOW_RULES:
        settings = replace(settings, functions=code.attempted)
    if isinstance(settings, Scoped) and rule in _DATA_FLOW_RULES:
        declared = {each.id for each in code.functions if each.parameters}
        if others := [name for name in settings.functions if name not in declared]:
            return review(f"The rubric declares no picture for `{others[0]}`, so a person will judge this.")
    verdict: Verdict = importlib.import_module(f"grader.style.rules.{rule}").check(code, settings)
    return verdict
