"""Indentation shows the structure of the code, with tabs or spaces and in any brace style."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from grader.rubric.rules import Indentation
from grader.style.code import Code
from grader.style.layout import layouts
from grader.style.outline import Block
from grader.style.verdict import Verdict, failed, passed, review
from grader.submission.model import SourceFile

_TAB_WIDTHS = (4, 8, 2, 3)
_MOST_ON_A_LINE = 6


class Placed(NamedTuple):
    """One statement."""

    file: SourceFile
    line: int
    step: int
    """How much deeper it is than its header; 0 where that does not matter."""
    fault: str


def check(code: Code, settings: Indentation) -> Verdict:
    own = layouts(code)
    given = set(code.starter.split("\n"))
    readings = (
        _with_uneven_steps(
            [each for definition, _, blocks in own for each in _placed(blocks, definition.file, given, width)]
        )
        for width in (_TAB_WIDTHS if any("\t" in file.text for file in code.files) else _TAB_WIDTHS[:1])
    )
    placed = min(readings, key=lambda reading: sum(bool(each.fault) for each in reading))
    faults = sorted((each for each in placed if each.fault), key=lambda each: (each.file.path, each.line))
    share = len(faults) / max(len(placed), 1)
    if share <= 0.1 or len(faults) <= 1:
        return passed("The indentation shows the structure of the code.")
    findings = [each.file.finding(each.line, each.fault) for each in faults[:50]]
    message = (
        f"{len(faults)} of your {len(placed)} statements are out of place, "
        f"from line {faults[0].line} of {faults[0].file.path} on."
    )
    if share >= 0.2 and len(faults) >= 3 and not _has_syntax_error(code):
        return failed(
            f"{message} Indent each block by the same step; your editor can do it for you.", findings
        )
    return review(f"{message} A person will decide whether the code is still easy to read.", findings)


def _has_syntax_error(code: Code) -> bool:
    if code.dialect == "python":
        return any(file.errors for file in code.python)
    return any(file.root.has_error for file in code.c)


def _placed(blocks: list[Block], file: SourceFile, given: set[str], tab: int) -> Iterator[Placed]:
    lines = file.lines

    def depth(line: int) -> int:
        text = lines[line - 1][:400].expandtabs(tab)
        # Horstmann's style puts a block's first statement on the line of its brace.
        return len(text) - len(text.lstrip("{ ") or text.lstrip())

    crowd = Counter(line for block in blocks for line in block.statements)
    yield from (
        Placed(file, line, 0, "This line holds too many statements.")
        for line in crowd.elements()
        if crowd[line] > _MOST_ON_A_LINE
    )
    seen = {block.header for block in blocks[:1]}
    for block in blocks:
        own = [line for line in dict.fromkeys(block.statements) if line not in seen and line != block.header]
        own = [line for line in own if lines[line - 1] not in given]
        seen.update(own)
        steps = {line: depth(line) - depth(block.header) for line in own}
        usual = Counter(step for step in steps.values() if step > 0 or (block.may_be_level and step == 0))
        expected = usual.most_common(1)[0][0] if usual else None
        for line, step in steps.items():
            if step == expected:
                yield Placed(file, line, 0 if block.may_be_level else step, "")
            elif step <= 0:
                yield Placed(
                    file,
                    line,
                    0,
                    f"This belongs to line {block.header} of {file.path}, but is not indented under it.",
                )
            else:
                yield Placed(file, line, 0, "This does not line up with the rest of its block.")


def _with_uneven_steps(placed: list[Placed]) -> list[Placed]:
    """Two sizes of step are common, as with GNU braces or a starter in another style. More are a fault."""
    steps = Counter(each.step for each in placed if each.step)
    if len(steps) <= 2:
        return placed
    usual = steps.most_common(1)[0][0]
    return [
        each._replace(fault=f"This block is indented by {each.step}, and most are by {usual}.")
        if each.step not in (0, usual)
        else each
        for each in placed
    ]
