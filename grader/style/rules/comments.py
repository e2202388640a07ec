"""The student's own comments explain the code."""

from bisect import bisect_left
from collections import defaultdict
from typing import TypeAlias

from msgspec.structs import replace

from grader.rubric.rules import Comments
from grader.style.code import Code, written
from grader.style.outline import Comment, Definition
from grader.style.text.boilerplate import form_length, is_from_a_template
from grader.style.text.opening import opening
from grader.style.text.own import OwnText
from grader.style.text.placeholders import words_about_the_writing
from grader.style.text.prose import may_be_instructions
from grader.style.text.topic import Topic
from grader.style.text.voice import voice_of
from grader.style.text.words import weight, words_of
from grader.style.verdict import Verdict, failed, passed, review

_SHORTEST_HEADER = 6
_SURELY_STOCK = 3

Explained: TypeAlias = dict[Definition[object] | None, list[tuple[Comment, list[str]]]]


def check(code: Code, settings: Comments) -> Verdict:
    """Judged twice: on what is surely the student's, and on all that may be."""
    topic = Topic(code)
    explained = _own_comments(code, topic)
    headers, templates = _headers_of_unknown_origin(code, explained)
    functions = [each for each in written(code) if each.is_function]
    doubtful = [
        comment
        for each in explained.values()
        for comment, words in each
        if _is_doubtful(comment, words, code, topic)
    ]
    doubted = set(map(id, doubtful))
    sure = {
        owner: [each for each in found if id(each[0]) not in doubted] for owner, found in explained.items()
    }
    own = [each for each in functions if code.authors[each.file.path] == "student"]
    strict = _judge(settings, own, sure, headers)
    hopeful = _judge(settings, functions, explained, templates)
    if (strict.status == "failed") == (hopeful.status == "failed"):
        return strict
    unsure = [*(each for each in headers if each not in templates), *doubtful]
    return review(
        "Some comments may have come with a template or a library. "
        "A person will decide whether yours are enough.",
        [each.file.finding(each.line, "It is not clear that you wrote this comment.") for each in unsure]
        or hopeful.findings,
    )


def _judge(
    settings: Comments, functions: list[Definition[object]], explained: Explained, forms: list[Comment]
) -> Verdict:
    """The `forms` describe their functions, whoever wrote them, but add nothing to the student's words."""
    words = {
        owner: weight(word for _, own in comments for word in own) for owner, comments in explained.items()
    }
    bare = [each for each in functions if words.get(each, 0) < min(2 + each.size // 20, 8)]
    size = sum(each.size for each in functions)
    coverage = 1 - sum(each.size for each in bare) / max(size, 1)
    own = {
        owner: [each for each in explained.get(owner, ()) if each[0] not in forms]
        for owner in (*functions, None)
    }
    # One comment pasted into every function is one comment.
    distinct = {tuple(words) for comments in own.values() for _, words in comments}
    plenty = sum(map(weight, distinct)) / min(max(size / 3, 3), 12)
    if coverage >= settings.coverage and plenty >= 1:
        firsts = (comment for each in functions if each not in bare for comment, _ in own[each][:1])
        examples = (comment.file.finding(comment.line, "A comment of your own.") for comment in firsts)
        return passed("Your own comments explain the code.", examples)
    findings = [
        each.file.finding(each.line, f"`{each.names[0].lstrip('.')}` has little or no comment of your own.")
        for each in [each for each in functions if each in bare or not own[each]] or functions
    ]
    if plenty < 0.5 or coverage < settings.coverage / 4 or (coverage < settings.coverage and plenty < 1):
        return failed(
            "The code has too few comments of your own. A template's comments, the introduction and "
            "commented-out code do not count. In each function, say what the main steps do and why.",
            findings,
        )
    return review(
        "Only part of the code has comments of your own. A person will decide whether that is enough.",
        findings,
    )


def _is_doubtful(comment: Comment, words: list[str], code: Code, topic: Topic) -> bool:
    if code.authors[comment.file.path] == "unclear":
        return True
    is_like_stock = _stock_words(words, topic) > 1 or may_be_instructions(comment.lines)
    return is_like_stock and not voice_of(comment.lines).student


def _stock_words(words: list[str], topic: Topic) -> int:
    """How many words speak of the writing of code, in a comment that has none about this work."""
    count = words_about_the_writing(words)
    return (
        count
        if count and not topic.closeness([word for word in words if not words_about_the_writing([word])])
        else 0
    )


def _headers_of_unknown_origin(code: Code, explained: Explained) -> tuple[list[Comment], list[Comment]]:
    """The headers of the rubric's functions that may be another template's, and those that surely are.

    Students seldom write a licence, orders to themselves, or a header for a function that they skip.
    """
    main = [each for each in code.outline.comments if each.file is code.submission.main]
    given = {_wording(each) for each in code.untouched.outline.comments} - {()}
    if any(_wording(each) in given for each in main):
        return [], []
    headers = {
        comment: function
        for function in code.entry_definitions()
        for comment in _headers(function, [comment for comment, _ in explained.get(function, ())])
    }
    stubs = _stubs(code)
    signs = any(is_from_a_template(each.lines) for each in main) + any(
        function in stubs and len(_wording(comment)) >= _SHORTEST_HEADER
        for comment, function in headers.items()
    )
    # A form such as `INPUTS: ...` is a sign in itself.
    weighed = [(each, signs + bool(form_length(each.lines))) for each in headers]
    return [each for each, n in weighed if n], [each for each, n in weighed if n > 1]


def _headers(function: Definition[object], comments: list[Comment]) -> list[Comment]:
    """The forms above a function; or else its first comment, if that is above it or its docstring."""
    if forms := [each for each in comments if each.line < function.line and form_length(each.lines)]:
        return forms
    return [
        each
        for each in comments[:1]
        if (each.line < function.line or each.is_docstring) and not voice_of(each.lines).student
    ]


def _stubs(code: Code) -> list[Definition[object]]:
    attempted = code.entry_definitions(code.attempted)
    return [each for each in code.entry_definitions() if each not in attempted]


def _wording(comment: Comment) -> tuple[str, ...]:
    return tuple(words_of(" ".join(comment.lines)))


def _own_comments(code: Code, topic: Topic) -> Explained:
    """Each comment with its own words, under the function that it is in or above, or else under None."""
    own = OwnText(code)
    intro = {
        id(comment) for passage in opening(code) if passage.about == "file" for comment in passage.comments
    }
    by_file: dict[str, list[Definition[object]]] = defaultdict(list)
    for definition in sorted(code.outline.definitions, key=lambda each: each.last_line):
        if definition.is_function or definition.names:
            by_file[definition.file.path].append(definition)
    names = {word for each in code.outline.functions for word in words_of(each.names[0])}
    found = defaultdict(list)
    comments = [
        each
        for each in code.outline.comments
        if id(each) not in intro and code.authors[each.file.path] != "other"
    ]
    # What an empty function holds came with it, in whatever words or language.
    left_in_stubs = {
        _wording(each)
        for stub in _stubs(code)
        for each in comments
        if stub.size <= 1
        and each.file is stub.file
        and stub.line <= each.line <= stub.last_line
        and not each.is_docstring
    }
    for comment in (
        part for each in comments if _wording(each) not in left_in_stubs for part in _parts(each)
    ):
        words = own.words(comment.lines)
        if not names.issuperset(words) and _stock_words(words, topic) < max(_SURELY_STOCK, len(words) / 3):
            found[_owner(comment, by_file[comment.file.path])].append((comment, words))
    return found


def _parts(comment: Comment) -> list[Comment]:
    """What follows a form in the same comment is a comment by itself."""
    if not (length := form_length(comment.lines)):
        return [comment]
    form, rest = comment.lines[:length], comment.lines[length:]
    return [replace(comment, lines=form), replace(comment, line=comment.line + length, lines=rest)]


def _owner(comment: Comment, definitions: list[Definition[object]]) -> Definition[object] | None:
    index = bisect_left(definitions, comment.line, key=lambda each: each.last_line)
    # A macro may be defined inside the function.
    around = (
        each for each in definitions[index : index + 20] if each.is_function and each.line <= comment.line
    )
    below = (each for each in definitions[index : index + 1] if each.is_function)
    return next(around, None) or next(below, None)
