"""Indentation shows the structure of the code, with tabs or spaces and in any brace style."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from grader.result import Finding
from grader.rubric.rules import Indentation
from grader.style.code import Code
from grader.style.layout import layouts
from grader.style.outline import Block
from grader.style.verdict import Verdict, failed, passed, review
from grader.submission.model import SourceFile

_TAB_WIDTHS = (4, 8, 2, 3)
_MOST_ON_A_LINE = 6


class Reading(NamedTuple):
    """One function, at one width of tab."""

    file: SourceFile
    statements: int
    faults: list[tuple[int, str]]
    steps: list[tuple[int, int]]
    """The first line of each block, and how much deeper it is than its header."""


def check(code: Code, settings: Indentation) -> Verdict:
    given = set(code.starter.split("\n"))
    readings = [_best_reading(blocks, each.file, given) for each, _, blocks in layouts(code) if blocks]
    misplaced = [each.file.finding(*fault) for each in readings for fault in each.faults]
    uneven = list(_uneven_steps(readings))
    faults = sorted([*misplaced, *uneven], key=lambda each: (each.file, each.line))
    statements = sum(each.statements for each in readings)
    # An odd step hides no structure, so it weighs half.
    share = len(misplaced) / max(statements, 1) + len(uneven) / max(
        2 * sum(len(each.steps) for each in readings), 1
    )
    if share <= 0.1 or len(faults) <= 1:
        return passed("The indentation shows the structure of the code.")
    message = (
        f"The indentation has {len(faults)} faults in {statements} statements, "
        f"from line {faults[0].line} of {faults[0].file} on."
    )
    if share >= 0.2 and len(faults) >= 3 and not _has_syntax_error(code):
        return failed(f"{message} Indent each block by the same step; your editor can do it for you.", faults)
    return review(f"{message} A person will decide whether the code is still easy to read.", faults)


def _has_syntax_error(code: Code) -> bool:
    if code.dialect == "python":
        return any(file.errors for file in code.python)
    return any(file.root.has_error for file in code.c)


def _best_reading(blocks: list[Block], file: SourceFile, given: set[str]) -> Reading:
    """Each function has its own width of tab, as it may have been written in another editor."""
    lines = file.lines
    has_tabs = any("\t" in lines[line - 1] for block in blocks for line in (block.header, *block.statements))
    readings = (_read(blocks, file, given, tab) for tab in (_TAB_WIDTHS if has_tabs else _TAB_WIDTHS[:1]))
    return min(readings, key=lambda each: (len(each.faults), len({step for _, step in each.steps})))


def _read(blocks: list[Block], file: SourceFile, given: set[str], tab: int) -> Reading:
    lines = file.lines

    def depth(line: int) -> int:
        text = lines[line - 1][:400].expandtabs(tab)
        # Horstmann's style puts a block's first statement on the line of its brace.
        return len(text) - len(text.lstrip("{ ") or text.lstrip())

    crowd = Counter(line for block in blocks for line in block.statements)
    faults = [
        (line, "This line holds too many statements.")
        for line in crowd.elements()
        if crowd[line] > _MOST_ON_A_LINE
    ]
    count, steps = len(faults), []
    every_step = Counter(depth(line) - depth(block.header) for block in blocks for line in block.statements)
    usual = max(
        (step for step in every_step if step > 0), key=lambda step: (every_step[step], -step), default=4
    )
    # Where each line belongs. The lines under a misplaced one may follow it, or stand where they should.
    proper = {blocks[0].header: 0}
    for block in blocks:
        own = [
            line for line in dict.fromkeys(block.statements) if line not in proper and line != block.header
        ]
        depths = {line: depth(line) for line in own if lines[line - 1] not in given}
        anchor = block.anchor or block.header
        bases = (depth(block.header), depth(anchor), proper.get(anchor, depth(anchor)))
        base, column = _alignment(list(depths.values()), bases, usual, may_be_level=block.may_be_level)
        proper.update(dict.fromkeys(own, column if column - base in (0, usual) else base + usual))
        count += len(depths)
        faults += _misplaced(depths, base, column, f"line {block.header} of {file.path}")
        if column in depths.values() and not block.may_be_level:
            steps.append((next(line for line in depths if depths[line] == column), column - base))
    return Reading(file, count, faults, steps)


def _alignment(
    depths: list[int], bases: tuple[int, ...], usual: int, *, may_be_level: bool
) -> tuple[int, int]:
    """The depths of a block's header and of its statements that leave the fewest out of place."""
    counts = Counter(depths)
    options = [
        (base, column)
        for base in bases
        for column in counts
        if column > base == bases[0] or column - base == usual or (may_be_level and column == base)
    ]
    return max(
        options,
        key=lambda each: (counts[each[1]], each[1] - each[0] == usual),
        default=(bases[0], bases[0] + usual),
    )


def _misplaced(depths: dict[int, int], base: int, column: int, header: str) -> Iterator[tuple[int, str]]:
    """Neighbours that are shifted together are one fault, as long as they still stand under their header."""
    before = column
    for line, depth in depths.items():
        if depth != column and depth <= base:
            yield line, f"This belongs to {header}, but is not indented under it."
        elif depth not in (column, before):
            yield line, "This does not line up with the rest of its block."
        before = depth


def _uneven_steps(readings: list[Reading]) -> Iterator[Finding]:
    """Two sizes of step are common, as with GNU braces, and a function may keep to a step of its own."""
    everywhere = Counter(step for each in readings for _, step in each.steps)
    if len(everywhere) <= 2:
        return
    common = {step for step, blocks in everywhere.most_common(2) if blocks > 1}
    for reading in (each for each in readings if each.steps):
        ((own, _),) = Counter(step for _, step in reading.steps).most_common(1)
        for line, step in reading.steps:
            if step != own and step not in common:
                yield reading.file.finding(line, f"This block is indented by {step}, and others by {own}.")
