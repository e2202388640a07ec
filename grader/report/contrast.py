"""A call, what was expected and what came, as plain lines with the difference pointed at."""

from collections.abc import Iterator

from grader.report.text import visible
from grader.result import Contrast, Failure, Marked

_MARGIN, _LONGEST_LINE, _MOST_LINES = 10, 300, 12
_TOLD_BY_A_CONTRAST = ("wrong_values", "wrong_shape", "wrong_type")


def clearest_contrast(failure: Failure) -> Contrast | None:
    return (failure.smallest and failure.smallest.contrast) or failure.contrast


def headline(message: str, failure: Failure | None) -> str:
    """A criterion's message, less the words that the clearest contrast beneath it replaces."""
    contrast = failure and clearest_contrast(failure)
    if not failure or not contrast or not contrast.summary:
        return message
    is_needless = (
        contrast.yours and failure.kind in _TOLD_BY_A_CONTRAST and (failure.cause or failure.condition)
    )
    before, _, after = message.partition(failure.message)
    parts = (before.strip(), "" if is_needless else contrast.summary, after.strip())
    return "\n".join(filter(None, parts)) if failure.message in message else message


def contrast_lines(contrast: Contrast) -> list[str]:
    sides = {
        "call": ((contrast.call, False),),
        **{label: ((words, False),) for label, words in contrast.facts},
        "compared": ((contrast.subject, False),) if contrast.subject else (),
        "expected": contrast.expected,
        "yours": contrast.yours,
    }
    lines = []
    for label, marked in sides.items():
        own = list(_lines(marked)) if marked else []
        if len(own) > _MOST_LINES:
            own = ["...", *own[-_MOST_LINES:]] if label == "call" else [*own[:_MOST_LINES], "..."]
        lines += [f"{label if not at else '':{_MARGIN}}{line}".rstrip() for at, line in enumerate(own)]
    return lines


def _lines(marked: Marked) -> Iterator[str]:
    text = "".join(visible(each) for each, _ in marked)
    signs = "".join(
        "\n" if letter == "\n" else "^" if differs else " "
        for each, differs in marked
        for letter in visible(each)
    )
    for line, beneath in zip(text.split("\n"), signs.split("\n"), strict=True):
        yield line[:_LONGEST_LINE]
        # A whole value that differs is plain to see, with or without its name before it.
        is_whole = " " not in beneath.lstrip() and line[: beneath.find("^")][-3:] in ("", " = ", "is ")
        if "^" in beneath and (not is_whole or "\n" in text):
            yield beneath[:_LONGEST_LINE]
