"""Each function says what it does, in the student's own docstring or, in C, in a comment above it."""

from grader.rubric.rules import Docstring
from grader.style.code import Code, is_own
from grader.style.outline import Comment, Definition
from grader.style.text.own import OwnText
from grader.style.text.prose import may_be_instructions
from grader.style.text.words import weight
from grader.style.verdict import Verdict, failed, passed, review


def check(code: Code, settings: Docstring) -> Verdict:
    names = settings.functions or code.attempted
    entries = code.entry_definitions(names)
    reached = code.outline.reach(code.roots(names)) if settings.helpers else entries
    own, missing, doubtful = OwnText(code), [], []
    noun = "docstring" if code.dialect == "python" else "comment above it"
    for each in reached:
        name = "".join(each.names[-1:])
        is_private = "._" in name and not (settings.helpers and not name.endswith("__")) and name not in names
        is_described = each.is_function or bool(each.members)
        if is_private or not is_described or not (each in entries or is_own(each, code)):
            continue
        lines = [line for comment in _descriptions(each, code) for line in (*comment.lines, "")]
        if weight(own.words(lines)) < settings.words:
            missing.append(each.file.finding(each.line, f"`{name}` has no {noun} of your own."))
        elif may_be_instructions(lines):
            doubtful.append(each.file.finding(each.line, "This text may have come with a template."))
    if missing:
        return failed(
            f"{missing[0].message} Say in {settings.words} words or more what it does. "
            "The starter's text does not count.",
            missing,
        )
    if doubtful:
        return review("A person will decide whether you wrote these descriptions.", doubtful)
    return passed("Each function says what it does.")


def _descriptions(definition: Definition[object], code: Code) -> list[Comment]:
    comments = [each for each in code.outline.comments if each.file is definition.file]
    if code.dialect == "python":
        return [each for each in comments if each.is_docstring and each.line == definition.docstring_line]
    lines, top, found = definition.file.lines, definition.line, []
    for comment in reversed([each for each in comments if each.last_line < top and not each.beside_code]):
        between = lines[comment.last_line : top - 1]
        if len(between) > 1 or any(line.strip() and not line.startswith("template") for line in between):
            break
        found.append(comment)
        top = comment.line
    return found[::-1]
