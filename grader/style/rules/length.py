"""No function or helper is longer, and none of its lines wider, than the rubric allows."""

from collections.abc import Iterator

from grader.result import Finding
from grader.rubric.rules import Length
from grader.style.code import Code, is_own
from grader.style.outline import Definition
from grader.style.verdict import Verdict, failed, passed

_TAB = 4


def check(code: Code, settings: Length) -> Verdict:
    names = settings.functions or code.attempted
    entries = code.entry_definitions(names)
    reached = [
        each
        for each in code.outline.reach(code.roots(names))
        if (each.is_function or each in entries) and is_own(each, code)
    ]
    commented = {
        (each.file.path, line)
        for each in code.outline.comments
        for line in range(each.line + each.beside_code, each.last_line + 1)
    }
    given = set(code.starter.split("\n"))
    faults = [fault for each in reached for fault in _faults(each, settings, commented, given)]
    if faults:
        return failed(f"Line {faults[0].line} of {faults[0].file}: {faults[0].message}", faults)
    return passed("The functions are short enough.")


def _faults(
    definition: Definition[object], settings: Length, commented: set[tuple[str, int]], given: set[str]
) -> Iterator[Finding]:
    file, name = definition.file, "".join(definition.names[-1:])
    lines = dict(enumerate(file.lines[definition.line - 1 : definition.last_line], definition.line))
    # A class is measured by its methods.
    if settings.lines and not definition.members:
        first = definition.body_line or definition.line
        count = sum(
            number >= first and bool(text.strip("{} \t")) and (file.path, number) not in commented
            for number, text in lines.items()
        )
        if count > settings.lines:
            yield file.finding(
                definition.line,
                f"`{name}` has {count} lines of code, and may have {settings.lines}. "
                "Move a step into a helper.",
            )
    for number, text in lines.items() if settings.columns else ():
        width = len(text.rstrip().expandtabs(_TAB))
        if settings.columns and width > settings.columns and text not in given:
            yield file.finding(
                number, f"This line has {width} characters, and may have {settings.columns}. Break it."
            )
