"""The student's own comments explain the code."""

from bisect import bisect_left
from collections import defaultdict

from grader.rubric.rules import Comments
from grader.style.attempt import written
from grader.style.code import Code
from grader.style.outline import Comment, Definition
from grader.style.text.opening import opening
from grader.style.text.own import OwnText
from grader.style.text.words import weight
from grader.style.verdict import Verdict, failed, passed, review


def check(code: Code, settings: Comments) -> Verdict:
    functions = [each for each in written(code) if each.is_function]
    explained = _own_comments(code)
    words = {
        owner: weight(word for _, own in comments for word in own) for owner, comments in explained.items()
    }
    bare = [each for each in functions if words.get(each, 0) < min(2 + each.size // 20, 8)]
    size = sum(each.size for each in functions)
    coverage = 1 - sum(each.size for each in bare) / max(size, 1)
    # One comment pasted into every function is one comment.
    distinct = {tuple(own) for owner in (*functions, None) for _, own in explained.get(owner, ())}
    plenty = sum(map(weight, distinct)) / min(max(size / 3, 3), 12)
    if coverage >= settings.coverage and plenty >= 1:
        firsts = (explained[each][0][0] for each in functions if each not in bare)
        examples = (comment.file.finding(comment.line, "A comment of your own.") for comment in firsts)
        return passed("Your own comments explain the code.", examples)
    findings = [
        each.file.finding(each.line, f"`{each.names[0].lstrip('.')}` has little or no comment of your own.")
        for each in bare or functions
    ]
    if plenty < 0.5 or coverage < settings.coverage / 4 or (coverage < settings.coverage and plenty < 1):
        return failed(
            "The code has too few comments of your own. The starter's comments, the introduction and "
            "commented-out code do not count. In each function, say what the main steps do and why.",
            findings,
        )
    return review(
        "Only part of the code has comments of your own. A person will decide whether that is enough.",
        findings,
    )


def _own_comments(code: Code) -> dict[Definition[object] | None, list[tuple[Comment, list[str]]]]:
    """Each comment with its own words, under the function that it is in or above, or else under None."""
    own = OwnText(code)
    intro = {
        id(comment) for passage in opening(code) if passage.about == "file" for comment in passage.comments
    }
    by_file: dict[str, list[Definition[object]]] = defaultdict(list)
    for definition in sorted(code.outline.definitions, key=lambda each: each.last_line):
        if definition.is_function or definition.names:
            by_file[definition.file.path].append(definition)
    found = defaultdict(list)
    for comment in code.outline.comments:
        if id(comment) not in intro and (words := own.words(comment.lines)):
            found[_owner(comment, by_file[comment.file.path])].append((comment, words))
    return found


def _owner(comment: Comment, definitions: list[Definition[object]]) -> Definition[object] | None:
    index = bisect_left(definitions, comment.line, key=lambda each: each.last_line)
    # A macro may be defined inside the function.
    around = (
        each for each in definitions[index : index + 20] if each.is_function and each.line <= comment.line
    )
    below = (each for each in definitions[index : index + 1] if each.is_function)
    return next(around, None) or next(below, None)
