"""The line at fault, in words and with the code round it."""

from collections.abc import Iterator
from textwrap import dedent

from grader.report.text import one_line, shortened
from grader.result import Change, CriterionResult, QuotedLine
from grader.words import listed

_LONGEST_LINE = 160


def suspect_sentence(criterion: CriterionResult) -> str:
    """It claims no more than was shown."""
    lines = [each for each in criterion.repair.quoted if each.is_suspect] if criterion.repair else []
    if not lines:
        return ""
    homes: dict[str, list[str]] = {}
    for each in lines:
        homes.setdefault(f"cell {each.cell} of {each.file}" if each.cell else each.file, []).append(
            str(each.line)
        )
    places = (
        f"line{'s' * (len(numbers) > 1)} {listed(numbers)} of {home}" for home, numbers in homes.items()
    )
    change = "A small change there makes" if len(lines) == 1 else "A small change to each makes"
    return f"Look at {one_line(listed(list(places)))}. {change} every public case pass."


def quoted_rows(criterion: CriterionResult) -> Iterator[tuple[str, str, bool]]:
    """Each line's number, its code, and whether it is at fault. A row with no number stands for a gap."""
    lines = criterion.repair.quoted if criterion.repair else ()
    codes = dedent("\n".join(shortened(each.code.expandtabs(4).rstrip(), _LONGEST_LINE) for each in lines))
    for at, (each, code) in enumerate(zip(lines, codes.split("\n"), strict=False)):
        if at and not _follows(each, lines[at - 1]):
            yield "", "...", False
        yield str(each.line), code, each.is_suspect


def edit_rows(criterion: CriterionResult) -> Iterator[str]:
    """As in a diff."""
    for change in criterion.repair.changes if criterion.repair else ():
        yield from _diff(change)


def edit_title(criterion: CriterionResult) -> str:
    return (
        "The change" if criterion.repair and criterion.repair.is_shown else "The change, which only staff see"
    )


def suspect_lines(criterion: CriterionResult | None) -> list[str]:
    """All of it as plain text."""
    if not criterion or not (rows := list(quoted_rows(criterion))):
        return []
    width = max(len(number) for number, _, _ in rows)
    code = (
        f"{'>' if is_suspect else ' '} {number:>{width}}  {text}".rstrip()
        for number, text, is_suspect in rows
    )
    edit = [f"  {each}" for each in edit_rows(criterion)]
    return [suspect_sentence(criterion), *code, *([f"{edit_title(criterion)}:", *edit] if edit else [])]


def _diff(change: Change) -> Iterator[str]:
    before, after = (
        each.expandtabs(4).split("\n") if each.strip() else [] for each in (change.before, change.after)
    )
    signs = "-" * len(before) + "+" * len(after)
    for sign, line in zip(signs, dedent("\n".join(before + after)).split("\n"), strict=False):
        yield f"{sign} {shortened(line, _LONGEST_LINE)}".rstrip()


def _follows(line: QuotedLine, earlier: QuotedLine) -> bool:
    return (line.file, line.cell, line.line) == (earlier.file, earlier.cell, earlier.line + 1)
