"""A run as a shell would make it, and text with its unseen characters spelled out."""

import base64
import re
import shlex

from grader.values.programs.model import Given, text_of

_LABEL, MOST_SPELLED_BYTES = 60, 16
_UNUSUAL = re.compile(r"[^ -~\n]")
_ESCAPES = {0x0A: r"\n", 0x09: r"\t", 0x0D: r"\r", 0x5C: r"\\", 0x25: "%%"}


def spelled(text: str) -> str:
    """Line ends stay."""
    return _UNUSUAL.sub(lambda found: _spelling(found[0]), text)


def brief(text: str, limit: int = _LABEL) -> str:
    shown = spelled(text[: limit + 1]).replace("\n", r"\n")
    return f'"{shown[:limit]}{"..." * (len(shown) > limit)}"'


def label_of(given: Given, stdin_file: str = "") -> str:
    args = spelled(shlex.join(given.args)).replace("\n", r"\n")
    parts = [f"the arguments `{args[: 2 * _LABEL]}`"] if given.args else []
    parts += [stdin_file or brief(text_of(given.stdin))] if given.stdin else []
    parts += (
        f"{name} holding {brief(text_of(content), 30)}" if len(content) < 200 else name
        for name, content in list(given.files.items())[:3]
    )
    return " and ".join(parts) or "nothing"


def shell_lines(given: Given, program: str) -> str:
    """`program` is the command that starts it."""
    lines = []
    for name, content in given.files.items():
        lines += [f"mkdir -p {shlex.quote(name.rpartition('/')[0])}"] if "/" in name else []
        lines.append(f"{_printing(content)} > {shlex.quote(name)}")
    command = " ".join((program, *map(shlex.quote, given.args)))
    return "\n".join([*lines, f"{_printing(given.stdin)} | {command}" if given.stdin else command])


def _spelling(letter: str) -> str:
    if "\udc80" <= letter <= "\udcff":
        return f"\\x{ord(letter) - 0xDC00:02x}"
    return letter if letter.isprintable() else letter.encode("unicode_escape").decode()


def _printing(data: bytes) -> str:
    if data.count(0) > len(data) // 8:
        return f"echo {base64.b64encode(data).decode()} | base64 --decode"
    text = "".join(
        _ESCAPES.get(each) or (chr(each) if 32 <= each < 127 else f"\\{each:03o}") for each in data
    )
    return f"printf {'-- ' * text.startswith('-')}{shlex.quote(text)}"
