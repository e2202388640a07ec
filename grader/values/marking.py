"""Two texts side by side, with what differs marked, and long stretches that agree left out."""

import re
from difflib import SequenceMatcher

from grader.result import Marked

_CONTEXT_LINES, _MAX_LINES, _MAX_COMPARED_LINES = 2, 30, 400
_LINE, _LEAD = 240, 60
_TOKEN = re.compile(r"\w+(?:\.\d+)?|.", re.DOTALL)
_Line = list[tuple[str, bool]]


def marked_pair(expected: str, yours: str) -> tuple[Marked, Marked]:
    one, other = expected.split("\n"), yours.split("\n")
    same = next((at for at, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]), None)
    skipped = max((min(len(one), len(other)) if same is None else same) - _MAX_LINES // 2, 0)
    left, right = (side[skipped : skipped + _MAX_COMPARED_LINES] for side in (one, other))
    sides: tuple[list[_Line], list[_Line]] = ([], [])
    for tag, a, b, c, d in SequenceMatcher(None, left, right, autojunk=False).get_opcodes():
        if len(sides[0]) > _MAX_LINES and len(sides[1]) > _MAX_LINES:
            break
        if tag == "equal":
            added = (_agreeing(left[a:b], is_short=max(len(one), len(other)) <= _MAX_LINES // 2),) * 2
        else:
            added = _differing(left[a:b][: _MAX_LINES + 1], right[c:d][: _MAX_LINES + 1])
        for side, lines in zip(sides, added, strict=True):
            side += lines
    lead = [[(f"[{skipped:,} equal lines]", False)]] if skipped else []
    return _joined(lead + sides[0]), _joined(lead + sides[1])


def unmarked(text: str) -> Marked:
    return _joined([[(_cut(line, 0), False)] for line in text.split("\n")[: _MAX_LINES + 1]])


def _agreeing(lines: list[str], *, is_short: bool) -> list[_Line]:
    if not is_short and len(lines) > 2 * _CONTEXT_LINES + 1:
        gap = f"[{len(lines) - 2 * _CONTEXT_LINES:,} equal lines]"
        lines = [*lines[:_CONTEXT_LINES], gap, *lines[-_CONTEXT_LINES:]]
    return [[(_cut(line, 0), False)] for line in lines]


def _differing(left: list[str], right: list[str]) -> tuple[list[_Line], list[_Line]]:
    pairs = [_within_line(*pair) for pair in zip(left, right, strict=False)]
    rests = ([[(_cut(line, 0) or " ", True)] for line in side[len(pairs) :]] for side in (left, right))
    return [each[0] for each in pairs] + next(rests), [each[1] for each in pairs] + next(rests)


def _within_line(one: str, other: str) -> tuple[_Line, _Line]:
    first = next((at for at, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1]), None)
    start = (min(len(one), len(other)) if first is None else first) - _LEAD
    start = start if start > 0 and max(len(one), len(other)) > _LINE else 0
    left, right = (_TOKEN.findall(_cut(side, start)) for side in (one, other))
    steps = SequenceMatcher(None, left, right, autojunk=False).get_opcodes()
    return (
        [("".join(left[a:b]), tag != "equal") for tag, a, b, _, _ in steps],
        [("".join(right[c:d]), tag != "equal") for tag, _, _, c, d in steps],
    )


def _cut(line: str, start: int) -> str:
    return "... " * bool(start) + line[start : start + _LINE] + " ..." * (len(line) > start + _LINE)


def _joined(lines: list[_Line]) -> Marked:
    if len(lines) > _MAX_LINES:
        lines = [*lines[:_MAX_LINES], [("[and more]", False)]]
    spans: list[tuple[str, bool]] = []
    for text, differs in [span for line in lines for span in (("\n", False), *line)][1:]:
        if spans and spans[-1][1] == differs:
            spans[-1] = (spans[-1][0] + text, differs)
        elif text:
            spans.append((text, differs))
    return tuple(spans)
