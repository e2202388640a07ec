"""An introduction in a text file. A folder also holds what the course, a marker or a library put there."""

import re
from pathlib import PurePosixPath
from typing import Literal

from grader.style.text.own import OwnText
from grader.style.text.topic import Topic, is_english
from grader.style.text.words import weight, words_of
from grader.style.text.write_up import WHAT_ABOUT, WHOSE, Claim, by_speaker, paragraphs_of
from grader.submission.model import SourceFile

_READ_OF_A_TEXT_FILE = 30_000
_FILES_IN_A_LIST = 2
# Of `Topic.closeness`.
_UNRELATED = 0.4
_NAMED_AS_ONE = re.compile(r"intro|write.?up|paragraph")
_NAMED_AS_A_DESCRIPTION = re.compile(
    r"read.?me|report|descri|summary|about|overview|expla|^(mp|lab|hw|ps)\W?\d"
)
_NAMED_AS_ANOTHERS = re.compile(
    r"""licen[sc]e|copying|requirements|cmakelists|makefile|contributing|conduct|change.?log|syllabus|handout
    |feedback|rubric|autograd|instruction|(?<![a-z])(?:grad(?:es?|ed|ing|er)|mark(?:s|ing|er)|scores?|spec
        |todo
    |(?:out|in)(?:put)?s?|logs?|expected|results?|tests?|notice|authors|install|help)(?![a-z])""",
    re.VERBOSE,
)
_FOLDER_OF_WRITING = re.compile(r"\.|docs?|reports?|write.?ups?", re.IGNORECASE)
_SIGNED = re.compile(
    r"^\W{0,9}(?:name|net ?id|student(?: id)?|partners?|uin) ?: *\w", re.IGNORECASE | re.MULTILINE
)
_FENCED = re.compile(r"^```.*?(?:^```|\Z)", re.DOTALL | re.MULTILINE)
_LISTED_FILE = re.compile(
    r"[\s*`|+-]{0,9}(\S{1,80}\.[a-z]{1,4}|\S{1,80}/|Makefile)[`*]*(?: ?[-:|\u2013\u2014]|\t|  )"
)
# How to build it, where things lie, and how the week went.
_HOUSEKEEPING = re.compile(
    r"""(?:^\W{0,9}|how\ )to\ (?:compile|build|run|test|execute|install|clean|submit|use\ (?:it|this))\b
    |\busage\b
    |\b(?:run|type|use|with|using|running|typing)\W+(?:make\b(?!\ an?\b)|cmake|gcc|g\+\+|pip\b
        |python3?\ \S+\.py)
    |(?<!\w)\./\w|\bto\ compile\b|\byou(?:'ll|\ will)?\ need\ (?!to)|\bmakefile\b|\bgit\ \w|\bsvn\b
    |\binstall|\bcommand.line\b|\btest.{0,60}\b(?:passed|failed)\b
    |\b(?:repo|repository|folder|directory|archive)\ (?:contains|holds|has|is|includes)\b(?!.{70})
    |\b(?:in|into|under)\ the\ \S+\ (?:folder|directory)\W*$
    |\bsorry\b|\bapolog|\b(?:an|the)\ extension\b|\blate\ (?:day|submission)|\bi\ (?:was|got)\ (?:sick|ill)\b
    |\b(?:spent|took(?:\ me)?)\ (?:\w+\ ){1,3}hours\b|\bi\ (?:worked|collaborated|discussed\ \w+)\ with\b
    """,
    re.VERBOSE,
)


def may_be_a_write_up(file: SourceFile) -> bool:
    return bool(_kind_of_name(PurePosixPath(file.path)))


def claim_on_file(file: SourceFile, main: str, own: OwnText, topic: Topic) -> Claim:
    name = _kind_of_name(PurePosixPath(file.path))
    text = _FENCED.sub("", file.text[:_READ_OF_A_TEXT_FILE])
    lines = [
        line for line in text.split("\n") if (found := _LISTED_FILE.match(line)) is None or found[1] == main
    ]
    paragraphs = list(paragraphs_of(lines, own))
    described = [word for each in paragraphs for word in own.words(each.lines, _HOUSEKEEPING)]
    # A few lines among much else may be a course's summary, or what another edition adds to the handout.
    is_mostly_description = len(described) > len(words_of(text)) / 3 and "you" not in described
    is_mostly_description &= text.count("\n") + 1 - len(lines) < _FILES_IN_A_LIST
    is_trusted = name == "introduction" or (
        not any(each.voice.others for each in paragraphs)
        and (bool(_SIGNED.search(text)) or (name == "description" and is_mostly_description))
    )
    sure, doubtful = by_speaker(paragraphs, own, trusts_the_rest=is_trusted, without=_HOUSEKEEPING)
    possible = sure + doubtful
    closeness = topic.closeness(possible)
    if topic.can_judge(possible) and closeness < 1:
        return Claim(
            0, weight(possible) if closeness > _UNRELATED or name == "introduction" else 0, WHAT_ABOUT
        )
    speaks_as_the_student = any(each.voice.student for each in paragraphs)
    is_claimed = name == "introduction" or (speaks_as_the_student and not is_english(sure))
    if topic.closeness(sure) < 1 and (topic.can_judge(sure) or not is_claimed):
        return Claim(0, weight(possible), WHAT_ABOUT if sure else WHOSE)
    return Claim(weight(sure), weight(possible), WHOSE)


def _kind_of_name(path: PurePosixPath) -> Literal["introduction", "description", "other", ""]:
    """Empty for a file that is never an introduction."""
    name = path.stem.lower()
    if path.suffix.lower() not in ("", ".txt", ".md", ".rst") or name.startswith("."):
        return ""
    if _NAMED_AS_ANOTHERS.search(name):
        return ""
    if _NAMED_AS_ONE.search(name):
        return "introduction"
    if not _FOLDER_OF_WRITING.fullmatch(str(path.parent)):
        return ""
    return "description" if _NAMED_AS_A_DESCRIPTION.search(name) else "other"
