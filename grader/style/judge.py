"""One verdict for a style criterion, from all of its rules."""

import importlib

from msgspec import Struct
from msgspec.structs import replace

from grader.rubric.rules import Custom, Rules, Scoped
from grader.style.code import Code
from grader.style.custom import CustomRules
from grader.style.verdict import Unreadable, Verdict, combine, failed, review

_DATA_FLOW_RULES = ("lookup_table", "pixel_index", "separable")


def judge(rules: Rules, code: Code, custom: CustomRules | None = None) -> Verdict:
    return combine(_verdict(name, settings, code, custom) for name, settings in rules.chosen())


def _verdict(rule: str, settings: Struct, code: Code, custom: CustomRules | None) -> Verdict:
    try:
        if code.unreadable:
            raise Unreadable(code.unreadable)
        return _without_attempt(settings, code) or _check(rule, settings, code, custom)
    except Unreadable as error:
        return review("The code could not be read to the end, so a person will judge it.", [error.finding])
    except RecursionError:
        return review("The code is nested too deeply to follow, so a person will judge it.")


def _without_attempt(settings: Struct, code: Code) -> Verdict | None:
    if not code.attempted:
        return failed("Style points need an attempt, and no function computes anything yet. Start on one.")
    named = settings.functions if isinstance(settings, Scoped) else ()
    if missing := [str(name) for name in named if name not in code.attempted]:
        stubs = (each for name in missing for each in code.outline.named(name))
        return failed(
            f"These points need an attempt at {' and '.join(missing)}. Write that code first.",
            (each.file.finding(each.line, "This computes nothing from its inputs yet.") for each in stubs),
        )
    return None


def _check(rule: str, settings: Struct, code: Code, custom: CustomRules | None) -> Verdict:
    if isinstance(settings, Custom) and custom:
        return custom.check(rule, code, settings)
    if isinstance(settings, Scoped) and not settings.functions and rule in _DATA_FLOW_RULES:
        settings = replace(settings, functions=code.attempted)
    package = "flow" if rule in _DATA_FLOW_RULES else "rules"
    verdict: Verdict = importlib.import_module(f"grader.style.{package}.{rule}").check(code, settings)
    return verdict
