"""The code uses none of the imports and calls that the rubric lists."""

from grader.rubric.rules import Forbidden
from grader.style.code import Code
from grader.style.libraries import findings, imports, matches, may_match, uses, with_methods
from grader.style.verdict import Verdict, failed, passed, review


def check(code: Code, settings: Forbidden) -> Verdict:
    imported, used = imports(code, settings.functions), uses(code, settings.functions)
    calls = with_methods(settings.calls, code)
    found = [each for each in imported if matches(each.name, settings.imports)]
    found += [each for each in used if matches(each.name, calls)]
    if code.dialect == "python":
        # `import scipy` is enough to reach `scipy.ndimage`.
        found += [each for each in used if "." in each.name and matches(each.name, settings.imports)]
    if found:
        places = findings(found, "`{}` is not allowed.")
        return failed(
            f"The code uses something that this assignment forbids, on line {places[0].line} of "
            f"{places[0].file}: {places[0].message} Remove it, and write that step yourself.",
            places,
        )
    doubtful = [each for each in imported if may_match(each.name, settings.imports)]
    doubtful += [each for each in used if may_match(each.name, settings.calls)]
    if doubtful:
        places = findings(doubtful, "What this uses is only known when it runs.")
        return review("The code picks a name as it runs. A person will check that it is allowed.", places)
    return passed("The code uses nothing that is forbidden.")
