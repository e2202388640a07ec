"""How much of a would-be introduction is the student's, and about this work."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from grader.style.text.boilerplate import is_licence, is_marker
from grader.style.text.own import OwnText
from grader.style.text.prose import without_decoration
from grader.style.text.topic import Topic
from grader.style.text.voice import Voice, voice_of
from grader.style.text.words import weight

_MOST_PARAGRAPHS = 200
_LONGEST_INVITATION = 40
_MANY_SIGNS = 3
# Of `Topic.closeness`. Less is asked of a comment, whose place already ties it to the code.
_CLOSE_ENOUGH_IN_CODE = 0.6
_INVITATION = re.compile(
    r"\b(?:your|my|student'?s?) (?:own )?(?:intro\w*|paragraph|write.?up|description|summary|notes|approach)"
    r"|\bdescribe (?:your|what|how)|\bintro\w* paragraph\W*$",
    re.IGNORECASE,
)


class Claim(NamedTuple):
    """Weights of words."""

    sure: float
    possible: float
    """With the sure ones."""
    doubt: str = ""


class Paragraph(NamedTuple):
    lines: list[str]
    voice: Voice
    is_invited: bool
    """It follows a line that asks for the student's text."""


WHOSE = "It is not clear that you wrote this text."
WHAT_ABOUT = "It is not clear that this text is about this work."


def claim_on_comments(comments: Sequence[Sequence[str]], own: OwnText, topic: Topic) -> Claim:
    """What stands in the student's own file is theirs, unless someone else speaks in the same comment."""
    sure: list[str] = []
    possible: list[str] = []
    for lines in comments:
        paragraphs = list(paragraphs_of(lines, own))
        if any(each.voice.course or each.voice.marker for each in paragraphs):
            certain, doubtful = by_speaker(paragraphs, own, trusts_the_rest=False)
        else:
            certain, doubtful = own.words(lines), []
        sure += certain
        possible += certain + doubtful
    if topic.can_judge(possible) and topic.closeness(possible) < _CLOSE_ENOUGH_IN_CODE:
        return Claim(0, weight(possible), WHAT_ABOUT)
    return Claim(weight(sure), weight(possible), WHOSE)


def paragraphs_of(lines: Sequence[str], own: OwnText) -> Iterator[Paragraph]:
    """But for licences, the course's known text, and the lines that ask for the student's."""
    runs = [
        list(run)
        for has_text, run in groupby(without_decoration(lines), lambda line: bool(re.search(r"\w", line)))
        if has_text
    ]
    is_invited = False
    for run in runs[:_MOST_PARAGRAPHS]:
        asks = next((at for at, line in enumerate(run) if _is_invitation(line)), None)
        is_invited = asks is not None or (is_invited and not run[0].startswith("#"))
        kept = [line for at, line in enumerate(run) if at != asks and not is_marker(line)]
        if kept and not is_licence(kept):
            voice = voice_of([line for line in kept if not own.is_the_courses(line)])
            yield Paragraph(kept, voice, is_invited)


def _is_invitation(line: str) -> bool:
    is_heading = len(line.split()) <= 5
    asks = not voice_of([line]).student and len(line.split()) <= _LONGEST_INVITATION
    return bool(_INVITATION.search(line)) and (is_heading or asks) and not voice_of([line]).marker


def by_speaker(
    paragraphs: list[Paragraph],
    own: OwnText,
    *,
    trusts_the_rest: bool,
    without: re.Pattern[str] | None = None,
) -> tuple[list[str], list[str]]:
    """The words that are the student's, and those that may be."""
    signs = sum(each.voice.others for each in paragraphs)
    mine = sum(each.voice.student for each in paragraphs)
    # A teacher or a marker says "I" too.
    is_anothers = signs >= _MANY_SIGNS or sum(each.voice.marker for each in paragraphs) >= 2
    sure: list[str] = []
    doubtful: list[str] = []
    for lines, voice, is_invited in paragraphs:
        words = own.words(lines, without)
        if voice.others:
            if voice.student > voice.others and not is_anothers:
                sure += words
            elif voice.student >= voice.others or (signs == 1 and not voice.marker):
                doubtful += words
        elif voice.student:
            (sure if is_invited or not is_anothers else doubtful).extend(words)
        elif (trusts_the_rest or mine > signs or is_invited) and not is_anothers:
            sure += words
        elif is_invited or trusts_the_rest or not is_anothers:
            doubtful += words
    return sure, doubtful
