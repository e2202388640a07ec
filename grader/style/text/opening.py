"""The comments above a file's first function: which of them introduce the file?"""

import re
from collections import Counter
from itertools import chain, takewhile
from typing import Literal, NamedTuple

from grader.style.code import Code
from grader.style.outline import Comment, Definition
from grader.style.text.boilerplate import form_length
from grader.style.text.words import weight, words_of

_SHORTER_THAN_A_PARAGRAPH = 10
_STEM = 6
_PART_OF_A_NAME = re.compile(r"[A-Za-z][a-z]{3,}")
ABOUT_THE_WHOLE = re.compile(
    r"\b(?:this|the|my|our)\s+(?:\w+\s+)?"
    r"(?:program|module|mp|assignment|lab|homework|project|script|solution)\b"
    r"|\b(?:this|my|our)\s+(?:\w+\s+)?file\b"
    r"|\b(?:intro|introduction|overview|mp ?\d+)\b|\b(?:three|four|five|these) functions"
    r"|程序|作业|实验|本文件",
    re.IGNORECASE,
)
_ABOUT_ONE_FUNCTION = re.compile(
    r"\b(?:inputs?|outputs?|returns?|return value|side effects|parameters|args)\s?:|[@\\](?:param|return)"
    r"|\b(?:this function|helper)\b|^\W{0,9}returns?\b",
    re.IGNORECASE,
)


class Passage(NamedTuple):
    """Comments with no code between them."""

    comments: list[Comment]
    about: Literal["file", "code below", "either"]


def opening(code: Code) -> list[Passage]:
    main = code.submission.main
    lines = main.lines
    own = [each for each in code.outline.definitions if each.file is main]
    first = next((each for each in own if each.is_function and not _is_given(each, code)), None)
    above = takewhile(
        lambda each: each.file is main and (not first or each.line < first.line), code.outline.comments
    )
    inside = {line for each in own if each.is_function for line in range(each.line, each.last_line + 1)}
    starts = {
        each.line: each for each in own if each.names and not re.match(r"import|from", lines[each.line - 1])
    }
    top = _next_filled(lines, 0)
    passages: list[Passage] = []
    for comment in above:
        if comment.beside_code or comment.line in inside:
            continue
        following = _next_filled(lines, comment.last_line)
        below = starts.get(following)
        at_top = comment.line == top
        about = (
            _subject(comment, below, at_top, touches=following == comment.last_line + 1) if below else "file"
        )
        if form_length(comment.lines) and any(_is_headed(comment, each) for each in own if each.is_function):
            about = "either" if ABOUT_THE_WHOLE.search(" ".join(comment.lines)) else "code below"
        elif any(each.line <= comment.line <= each.last_line for each in own if each.members):
            about = "either"
        elif about == "either" and _spans_the_assignment(comment, code):
            about = "file"
        last = passages[-1] if passages else None
        if last and last.about == about and _next_filled(lines, last.comments[-1].last_line) == comment.line:
            last.comments.append(comment)
        else:
            passages.append(Passage([comment], about))
    return passages


def _is_given(function: Definition[object], code: Code) -> bool:
    """A helper that the starter supplies may stand above the place that it leaves for the introduction."""
    name = function.names[0]
    return bool(code.untouched.outline.named(name)) and name not in code.scope(()) and not code.is_program


def _spans_the_assignment(comment: Comment, code: Code) -> bool:
    """Whether it speaks of several of the rubric's functions, in words that only one of their names has."""
    said = {word[:_STEM] for word in words_of(" ".join(comment.lines))}
    names = [{word[:_STEM].lower() for word in _PART_OF_A_NAME.findall(each)} for each in code.scope(())]
    shared = {stem for stem, count in Counter(chain(*names)).items() if count > 1}
    topics = [stems - shared for stems in names if stems - shared]
    return sum(not said.isdisjoint(stems) for stems in topics) >= min(max(len(topics), 2), 3)


def _next_filled(lines: tuple[str, ...], line: int) -> int:
    return next((index + 1 for index in range(line, len(lines)) if lines[index].strip()), 0)


def _is_headed(comment: Comment, definition: Definition[object]) -> bool:
    """Whether the comment opens with the definition's name, as a title."""
    title = re.match(r"\W*((?:\w+:? +){0,2}\w+) *(?:[-:(*]|  )", " ".join(comment.lines))
    return bool(title and definition.names[0] in re.findall(r"\w+", title[1]))


def _subject(
    comment: Comment, below: Definition[object], at_top: bool, *, touches: bool
) -> Literal["file", "code below", "either"]:
    text = " ".join(comment.lines)
    if comment.is_docstring and not comment.file.lines[comment.line - 1][:1].isspace():
        return "file"
    if touches and below.is_function and weight(words_of(text)) < _SHORTER_THAN_A_PARAGRAPH:
        return "either"
    if ABOUT_THE_WHOLE.search(text) or (at_top and not touches):
        return "file"
    is_headed = _is_headed(comment, below)
    if below.is_function and (is_headed or _ABOUT_ONE_FUNCTION.search(text)):
        return "either" if at_top and not is_headed else "code below"
    return "either" if touches and not at_top else "file"
