"""The code opens with a paragraph of the student's own."""

from collections.abc import Iterator
from typing import NamedTuple

from grader.result import Finding
from grader.rubric.rules import Intro
from grader.style.code import Code
from grader.style.text.opening import ABOUT_THE_WHOLE, opening
from grader.style.text.own import OwnText
from grader.style.text.topic import Topic
from grader.style.text.write_up import Claim, claim_on_comments
from grader.style.verdict import Verdict, failed, passed, review
from grader.submission.model import SourceFile

_NEARLY = 0.7
_MOST_TEXT_FILES = 10


class Candidate(NamedTuple):
    claim: Claim
    file: SourceFile
    line: int

    def finding(self, wanted: int) -> Finding:
        sure, possible, doubt = self.claim
        is_doubted = sure < min(possible, wanted) and doubt
        return self.file.finding(self.line, is_doubted or f"Words of your own here: about {round(possible)}.")


def check(code: Code, settings: Intro) -> Verdict:
    own, topic, wanted = OwnText(code), Topic(code), settings.words
    found = list(_in_comments(code, own, topic))
    if settings.text_file and not any(each.claim.sure >= wanted for each in found):
        found += _in_text_files(code, own, topic)
    found.sort(key=lambda each: -each.claim.possible)
    if sure := [each for each in found if each.claim.sure >= wanted]:
        return passed("The code has an introduction in your own words.", [sure[0].finding(wanted)])
    if found and found[0].claim.possible >= _NEARLY * wanted:
        message = "A person will decide whether this text is an opening paragraph of your own."
        return review(message, [found[0].finding(wanted)])
    place = "at the top of the file" + (", or in a separate text file" if settings.text_file else "")
    return failed(
        f"There is no opening paragraph of your own {place}. Text from the course, a licence and your name "
        f"do not count. Say in {wanted} words or more what the program does, and how.",
        [each.finding(wanted) for each in found if each.claim.sure >= 1][:1]
        or [code.submission.main.finding(1, "The introduction belongs here.")],
    )


def _in_comments(code: Code, own: OwnText, topic: Topic) -> Iterator[Candidate]:
    main, passages = code.submission.main, opening(code)
    for passage in passages:
        if passage.about != "code below":
            claim = claim_on_comments([each.lines for each in passage.comments], own, topic)
            if passage.about != "file":
                claim = Claim(0, claim.possible, "This may describe only the code below it.")
            longest = max(passage.comments, key=lambda each: len(own.words(each.lines)))
            yield Candidate(claim, main, longest.line)
    seen = {comment.line for passage in passages for comment in passage.comments}
    for comment in code.outline.comments:
        is_elsewhere = comment.file is not main or comment.line not in seen
        if (
            is_elsewhere
            and code.authors[comment.file.path] != "other"
            and ABOUT_THE_WHOLE.search(" ".join(comment.lines))
        ):
            words = claim_on_comments([comment.lines], own, topic).possible
            claim = Claim(0, words, "This reads like an introduction, but is not at the top.")
            yield Candidate(claim, comment.file, comment.line)


def _in_text_files(code: Code, own: OwnText, topic: Topic) -> Iterator[Candidate]:
    if not code.submission.others:
        return
    from grader.style.text.text_files import claim_on_file, may_be_a_write_up

    texts = sorted(filter(may_be_a_write_up, code.submission.others), key=lambda file: file.path.count("/"))
    for file in texts[:_MOST_TEXT_FILES]:
        yield Candidate(claim_on_file(file, code.submission.main.path, own, topic), file, 1)
