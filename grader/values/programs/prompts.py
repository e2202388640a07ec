"""Takes the prompts out of what a program printed. They are known by when it read, not by their words alone.

Text that stands unfinished on its line at a read may be a prompt, or an answer to the line before. What the
reference printed is dropped only if it looks like a prompt, so that no answer goes uncompared.
"""

import re
from enum import IntEnum

from msgspec.structs import replace

from grader.values.programs.model import Ran, text_of

_VERBS = rb"(?:enter|type|input|give|choose|select|insert|provide|press)"
_ASKS = re.compile(
    rb"^[^\w\n]*(?:(?:please|now|then|next)\W{1,3}){0,2}(?:%b\b|(?:what|how|which)\b.*\?)" % _VERBS,
    re.IGNORECASE | re.MULTILINE,
)
_HAS_VERB = re.compile(rb"\b%b\b" % _VERBS, re.IGNORECASE)
_LETTER = re.compile(rb"[A-Za-z\x80-\xff]")
_INVITES = (b":", b"?", b">", b"=", b"$", b"#", b"...")
_PAUSE = re.compile(
    rb"^[^\w\n]*(?:press|hit) (?:any key|<?enter|<?return)[^\n]*\s*\Z", re.IGNORECASE | re.MULTILINE
)
_LONGEST = 2000


class Reading(IntEnum):
    """How much is taken for a prompt. Each drops what the one before it does."""

    SURE = 0
    """What is given to `input`, and words that stand before the first read."""
    LIKELY = 1
    """What looks like one, before any read."""
    POSSIBLE = 2
    """Whatever stands unfinished when a new line of input is needed."""


def without_prompts(ran: Ran, reading: Reading = Reading.LIKELY, *, whole_lines: bool = True) -> str:
    """With `whole_lines`, a question that ends its line goes too."""
    within = ran.reads_within if reading > Reading.SURE else ()
    reads = sorted([*((end, False, start) for start, end in ran.reads), *((at, True, at) for at in within)])
    kept, at, sign = [], 0, b""
    for number, (end, is_within, start) in enumerate(reads):
        chunk = ran.output[at : max(start, at)]
        line = chunk.rfind(b"\n") + 1
        unfinished = chunk[line:].strip()
        in_doubt = reading == Reading.POSSIBLE and not is_within
        if not number:
            is_prompt = not unfinished or unfinished.endswith(_INVITES) or bool(_LETTER.search(unfinished))
            sign = unfinished[-1:]
        elif is_within:  # A program that echoes its input prints one word between two such reads.
            is_prompt = line == len(chunk) or (
                unfinished.endswith(_INVITES) and (b" " in unfinished or unfinished[-1:] == sign)
            )
        else:
            looks_so = line == len(chunk) or unfinished.endswith(_INVITES) or _HAS_VERB.search(unfinished)
            is_prompt = reading > Reading.SURE and bool(looks_so)
        cut = line if is_prompt or in_doubt else len(chunk)
        if whole_lines and (is_prompt or in_doubt):
            has_prompt = end > start or bool(unfinished)
            cut = _before_question(chunk[:line], has_prompt, is_first=not number, in_doubt=in_doubt)
        kept.append(chunk[:cut])
        at = max(end, start, at)
    rest = ran.output[at:]
    return text_of(b"".join(kept) + (_without_pause(rest) if whole_lines else rest))


def without_greeting(ran: Ran, right: Ran) -> Ran:
    """Less the lines before its first read, where the reference has only a prompt: they answer nothing."""
    if not ran.reads or not right.reads:
        return ran
    opening = Ran(right.output[: right.reads[0][1]], right.reads[:1])
    if without_prompts(opening).strip():
        return ran
    cut = ran.output.rfind(b"\n", 0, min((ran.reads[0][0], *ran.reads_within))) + 1
    return replace(
        ran,
        output=ran.output[cut:],
        reads=tuple((start - cut, end - cut) for start, end in ran.reads),
        reads_within=tuple(at - cut for at in ran.reads_within),
    )


def with_lines_as_prompts(ran: Ran, right: Ran) -> Ran:
    """Where the reference prints a prompt and no more, one line of words is one too, however it is put."""
    if len(ran.reads) != len(right.reads):
        return ran
    reads = list(ran.reads)
    for at in range(1, len(reads)):
        since, (start, end) = reads[at - 1][1], reads[at]
        lines = ran.output[since:end]
        is_one_line = start == end and lines.endswith(b"\n") and b"\n" not in lines.strip()
        if is_one_line and _LETTER.search(lines) and _only_prompts_at(right, at):
            reads[at] = since, end
    return replace(ran, reads=tuple(reads))


def _only_prompts_at(ran: Ran, at: int) -> bool:
    since, (start, end) = ran.reads[at - 1][1], ran.reads[at]
    between = Ran(ran.output[since:end], ((0, 0), (start - since, end - since)))
    return bool(between.output.strip()) and not without_prompts(between).strip()


def _before_question(lines: bytes, has_prompt: bool, *, is_first: bool, in_doubt: bool) -> int:
    """Where these lines end, less a question that they close with and the blank lines before it."""
    end = len(lines.rstrip())
    last = lines.rfind(b"\n", 0, end) + 1
    invites, asks = lines[:end].endswith(_INVITES), _ASKS.match(lines, last)
    if is_first and (question := _ASKS.search(lines, max(end - _LONGEST, 0))):
        end = question.start()
    elif not has_prompt and ((invites or asks) if in_doubt else (invites and asks)):
        end = last
    elif not has_prompt:
        return len(lines)
    end = len(lines[:end].rstrip())
    return lines.index(b"\n", end) + 1 if end else 0


def _without_pause(rest: bytes) -> bytes:
    pause = _PAUSE.search(rest, max(len(rest) - _LONGEST, 0))
    return rest[: pause.start()] if pause else rest
