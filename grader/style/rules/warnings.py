"""The code compiles with no warning."""

import re
from collections.abc import Iterator

from grader.result import Finding
from grader.rubric.rules import Warnings
from grader.style.code import Code
from grader.style.verdict import Verdict, failed, passed, review

_SILENCER = re.compile(
    r'\s*(?:#\s*pragma|_Pragma\s*\(")\s*(?:GCC|clang)\s+(?:diagnostic\s+ignored|system_header)'
)


def check(code: Code, settings: Warnings) -> Verdict:
    certain = list(code.warnings)
    doubtful: list[Finding] = []
    if code.dialect == "python":
        from grader.style.rules.python_warnings import find

        certain, doubtful = find(code)
    if certain:
        certain.sort(
            key=lambda each: (not each.line, each.file != code.submission.main.path, each.file, each.line)
        )
        first = certain[0]
        count = (
            "a warning or an error" if len(certain) == 1 else f"{len(certain)} warnings or errors, the first"
        )
        place = f" on line {first.line} of {first.file}" if first.line else ""
        return failed(f"The code has {count}{place}: {first.message.rstrip('.')}. Fix every one.", certain)
    if doubtful:
        return review(
            "These names are undefined unless `import *` brings them. Import them by name.", doubtful
        )
    if silenced := list(_silenced(code)):
        return review("The code turns warnings off. A person will check what that hides.", silenced)
    return passed("The code has no warnings.")


def _silenced(code: Code) -> Iterator[Finding]:
    for file in code.files if code.dialect != "python" else ():
        numbers = (number for number, line in enumerate(file.lines, 1) if _SILENCER.match(line))
        yield from (file.finding(number, "This turns warnings off.") for number in numbers)
