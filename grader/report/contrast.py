"""A call, what was expected and what came, as plain lines with the difference pointed at."""

from collections.abc import Iterator

from grader.report.text import visible
from grader.result import Contrast, Failure, Marked

_MARGIN, _LONGEST_LINE, _MOST_LINES = 10, 300, 12


def clearest_contrast(failure: Failure) -> Contrast | None:
    return (failure.smallest and failure.smallest.contrast) or failure.contrast


def contrast_lines(contrast: Contrast) -> list[str]:
    sides = {
        "call": ((contrast.call, False),),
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
        if "^" in beneath and (" " in beneath or "\n" in text):
            yield beneath[:_LONGEST_LINE]
