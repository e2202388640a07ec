"""The student's own comments explain the code."""

from bisect import bisect_left
from collections import defaultdict
from typing import TypeAlias

from msgspec.structs import replace

from grader.rubric.rules import Comments
from grader.style.attempt import written
from grader.style.code import Code
from grader.style.outline import Comment, Definition
from grader.style.text.boilerplate import form_length, is_from_a_template
from grader.style.text.opening import opening
from grader.style.text.own import OwnText
from grader.style.text.words import weight, words_of
from grader.style.verdict import Verdict, failed, passed, review

Explained: TypeAlias = dict[Definition[object] | None, list[tuple[Comment, list[str]]]]


def check(code: Code, settings: Comments) -> Verdict:
    explained = _own_comments(code)
    forms = _forms_of_unknown_origin(code, explained)
    verdict = _judge(code, settings, explained, forms)
    if verdict.status == "passed" or not forms or _has_another_template(code, explained, forms):
        return verdict
    if _judge(code, settings, explained, []).status == "failed":
        return verdict
    return review(
        "The functions have headers, which may be a template's, and few comments on their steps. "
        "A person will decide whether that is enough.",
        (each.file.finding(each.line, "This header may have come with a template.") for each in forms),
    )


def _judge(code: Code, settings: Comments, explained: Explained, forms: list[Comment]) -> Verdict:
    """The `forms` describe their functions, whoever wrote them, but add nothing to the student's words."""
    functions = [each for each in written(code) if each.is_function]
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


def _forms_of_unknown_origin(code: Code, explained: Explained) -> list[Comment]:
    """The `INPUTS:` headers above the rubric's functions, in a file that keeps no comment of the starter."""
    given = {_wording(each) for each in code.untouched.outline.comments} - {()}
    if any(_wording(each) in given for each in code.outline.comments):
        return []
    return [
        comment
        for function in (each for name in code.roots() for each in code.outline.named(name))
        for comment, _ in explained.get(function, ())
        if comment.line < function.line and form_length(comment.lines)
    ]


def _wording(comment: Comment) -> tuple[str, ...]:
    return tuple(words_of(" ".join(comment.lines)))


def _has_another_template(code: Code, explained: Explained, forms: list[Comment]) -> bool:
    """Students seldom write a licence, orders to themselves, or a header for a function that they skip."""
    skipped = set(code.roots()) - set(code.roots(code.attempted))
    stubs = (each for name in skipped for each in code.outline.named(name))
    return any(comment in forms for each in stubs for comment, _ in explained.get(each, ())) or any(
        is_from_a_template(each.lines) for each in code.outline.comments
    )


def _own_comments(code: Code) -> Explained:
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
    for comment in (part for each in code.outline.comments if id(each) not in intro for part in _parts(each)):
        if not names.issuperset(words := own.words(comment.lines)):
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
