"""The code opens with a paragraph of the student's own."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath

from grader.result import Finding
from grader.rubric.rules import Intro
from grader.style.code import Code
from grader.style.text.opening import ABOUT_THE_WHOLE, opening
from grader.style.text.own import OwnText
from grader.style.text.words import weight, words_of
from grader.style.verdict import Verdict, failed, passed, review

_NEARLY = 0.7
_READ_OF_A_TEXT_FILE = 30_000
_NOT_WRITING = re.compile(
    r"licen[sc]e|copying|requirements|cmakelists|makefile|out(put)?\b|log\b", re.IGNORECASE
)


def check(code: Code, settings: Intro) -> Verdict:
    own = OwnText(code)
    found = list(_in_comments(code, own))
    if settings.text_file:
        found += _in_text_files(code, own)
    found.sort(key=lambda each: -each[0])
    if sure := [finding for words, certain, finding in found if certain and words >= settings.words]:
        return passed("The code has an introduction in your own words.", sure[:1])
    if near := [finding for words, _, finding in found if words >= _NEARLY * settings.words]:
        return review("A person will decide whether this text is an opening paragraph.", near[:1])
    place = "at the top of the file" + (", or in a separate text file" if settings.text_file else "")
    return failed(
        f"There is no opening paragraph of your own {place}. The starter's text, a licence and your name do "
        f"not count. Say in {settings.words} words or more what the program does, and how.",
        [finding for words, certain, finding in found if certain and words >= 1][:1]
        or [code.submission.main.finding(1, "The introduction belongs here.")],
    )


def _in_comments(code: Code, own: OwnText) -> Iterator[tuple[float, bool, Finding]]:
    """Each text that may be the introduction: its own words, whether its place is right, and where it is."""
    main, passages = code.submission.main, opening(code)
    for passage in passages:
        if passage.about != "code below":
            weights = {comment.line: own.words(comment.lines) for comment in passage.comments}
            words = weight(word for each in weights.values() for word in each)
            line = max(weights, key=lambda line: len(weights[line]))
            yield words, passage.about == "file", main.finding(line, _counted(words))
    seen = {comment.line for passage in passages for comment in passage.comments}
    for comment in code.outline.comments:
        is_elsewhere = comment.file is not main or comment.line not in seen
        if is_elsewhere and ABOUT_THE_WHOLE.search(" ".join(comment.lines)):
            finding = comment.file.finding(
                comment.line, "This reads like an introduction, but is not at the top."
            )
            yield weight(own.words(comment.lines)), False, finding


def _in_text_files(code: Code, own: OwnText) -> Iterator[tuple[float, bool, Finding]]:
    texts = [file for file in code.submission.others if _is_writing(PurePosixPath(file.path))]
    for file in texts[:10]:
        text = file.text[:_READ_OF_A_TEXT_FILE]
        words = own.words(text.split("\n"))
        # What is left of a file that the course handed out may be the course's too.
        is_mostly_own = len(words) > len(words_of(text)) / 4
        yield weight(words), is_mostly_own, file.finding(1, _counted(weight(words)))


def _is_writing(path: PurePosixPath) -> bool:
    return path.suffix.lower() in ("", ".txt", ".md", ".rst") and not (
        path.name.startswith(".") or _NOT_WRITING.match(path.name)
    )


def _counted(words: float) -> str:
    return f"Words of your own here: about {round(words)}."
