"""Takes the prompts out of what a program printed. They are known by when it read, not by their words alone.

Text that stands unfinished on its line at a read may be a prompt, or an answer to the line before. What the
reference printed is dropped only if it looks like a prompt, so that no answer goes uncompared.
"""

import re

from grader.values.programs.model import Ran, text_of

_VERBS = rb"(?:enter|type|input|give|choose|select|insert|provide|press)"
_ASKS = re.compile(
    rb"^[^\w\n]*(?:(?:please|now|then|next)\W{1,3}){0,2}(?:%b\b|(?:what|how|which)\b.*\?)" % _VERBS,
    re.IGNORECASE | re.MULTILINE,
)
_HAS_VERB = re.compile(rb"\b%b\b" % _VERBS, re.IGNORECASE)
_INVITES = (b":", b"?", b">", b"=", b"$", b"#", b"...")
_PAUSE = re.compile(
    rb"^[^\w\n]*(?:press|hit) (?:any key|<?enter|<?return)[^\n]*\s*\Z", re.IGNORECASE | re.MULTILINE
)
_LONGEST = 2000


def without_prompts(ran: Ran, *, whole_lines: bool, in_doubt: bool = False) -> str:
    """With `whole_lines`, a question that ends its line goes too. `in_doubt` drops all that may be one."""
    kept, at = [], 0
    for number, (start, end) in enumerate(ran.reads):
        chunk = ran.output[at : max(start, at)]
        line = chunk.rfind(b"\n") + 1
        is_prompt = in_doubt or _is_prompt(chunk[line:], is_first=not number)
        cut = line if is_prompt else len(chunk)
        if whole_lines and is_prompt:
            has_prompt = end > start or bool(chunk[line:].strip())
            cut = _before_question(chunk[:line], has_prompt, is_first=not number, in_doubt=in_doubt)
        kept.append(chunk[:cut])
        at = max(end, start, at)
    rest = ran.output[at:]
    return text_of(b"".join(kept) + (_without_pause(rest) if whole_lines else rest))


def _is_prompt(text: bytes, *, is_first: bool) -> bool:
    if not text.strip():
        return is_first or not text
    return text.rstrip().endswith(_INVITES) or bool(
        (re.compile(rb"[^\W\d]") if is_first else _HAS_VERB).search(text)
    )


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
