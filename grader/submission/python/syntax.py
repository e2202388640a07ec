"""The likely cause of a Python syntax error, in a script or in a notebook's cell."""

import re

_PYTHON_2 = re.compile(
    r"^\s*+(?:(?:print|exec)\s+[^\s(=]|except\s+[\w.]+\s*,\s*\w+\s*:|raise\s+\w+\s*,)"
    r"|<>|\b\d+L\b|`[^`]+`|\bur['\"]"
)
_CAUSES = {
    "Missing parentheses": "This is Python 2; write it in Python 3.",
    "U+00A0": "That is a non-breaking space, as pasted from a web page. Replace each with a plain space.",
    "invalid character": "It was probably pasted from a document. Type it again.",
    "unicodeescape": "A backslash in a string starts an escape. Write a path with `/`, or as r'...'.",
    "tabs and spaces": "Indent every line with spaces only.",
    "null bytes": "Save the file again as plain text.",
}
_CONFLICT = re.compile(r"^(?:<{7}|>{7})(?: .*)?$", re.MULTILINE)
CONFLICT_ADVICE = (
    "That is a Git conflict marker: a merge was not finished. Keep one version of the lines between "
    "<<<<<<< and >>>>>>>, and delete the markers."
)


def conflict_line(text: str) -> int:
    """The line of the first mark of a merge conflict, or 0."""
    marker = _CONFLICT.search(text)
    return text.count("\n", 0, marker.start()) + 1 if marker else 0


def syntax_advice(message: str, line: str) -> str:
    """`message` is Python's, and `line` is the text that it points at."""
    if conflict_line(line.strip()) or line.strip() == "=" * 7:
        return CONFLICT_ADVICE
    if line.lstrip().startswith("```"):
        return "That is a Markdown fence, pasted with the code. Delete it."
    if cause := next((advice for words, advice in _CAUSES.items() if words in message), None):
        return cause
    return (
        _CAUSES["Missing parentheses"] if _PYTHON_2.search(line) else "Fix that line, or the one before it."
    )
