"""A repair as a result holds it: the line and the code round it for the student, and the edit for staff."""

import difflib
import re
from collections.abc import Iterator

from msgspec.structs import replace

from grader.edits.syntax import Edit, edited, wide
from grader.repair.code import Code
from grader.repair.copies import Edits
from grader.result import Change, CriterionResult, Finding, QuotedLine, Repair, Suspect
from grader.submission.places import as_handed_in

_AROUND, _LONGEST_CHANGE = 2, 1000
_TOKEN = re.compile(r"\w+(?:\.\d+)?|[-+*/%&|^<>=!]+|\S")


def with_repair(result: CriterionResult, edits: Edits, code: Code, *, is_shown: bool) -> CriterionResult:
    ordered = sorted(edits, key=lambda each: (each.file, each.line))
    changes = tuple(_change(each, code) for each in ordered)
    repair = Repair(tuple(_quoted(ordered, code)), changes, is_shown)
    return replace(result, suspect=Suspect(changes[0].file, changes[0].line, changes[0].cell), repair=repair)


def _placed(file: str, line: int, code: Code) -> Finding:
    found = code.submission.finding(file, line, "") or Finding("", file, line)
    return as_handed_in(found, code.submission)


def _quoted(edits: list[Edit], code: Code) -> Iterator[QuotedLine]:
    suspects = {(each.file, each.line) for each in edits}
    around = _AROUND if len(suspects) <= 2 else 0
    shown: dict[tuple[str, int], Finding] = {}
    for file, line in suspects:
        cell, last = _placed(file, line, code).cell, code.texts[file].rstrip().count("\n") + 1
        for near in range(max(1, line - around), min(last, line + around) + 1):
            if (place := _placed(file, near, code)).cell == cell and place.line > 0:
                shown[file, near] = place
    keys = sorted(shown)
    while keys and not shown[keys[0]].code.strip():
        del keys[0]
    while keys and not shown[keys[-1]].code.strip():
        del keys[-1]
    for key in keys:
        each = shown[key]
        yield QuotedLine(each.file, each.line, each.code, each.cell, key in suspects)


def _change(edit: Edit, code: Code) -> Change:
    text, place = code.texts[edit.file], _placed(edit.file, edit.line, code)
    start, end = text.rfind("\n", 0, edit.start) + 1, f"{text}\n".index("\n", edit.end)
    old, new = wide(text[start:end]).split("\n"), wide(edited(text[start:end], [edit], start)).split("\n")
    while old and new and old[0] == new[0]:
        del old[0], new[0]
    while old and new and old[-1] == new[-1]:
        del old[-1], new[-1]
    before, after = ("\n".join(each)[:_LONGEST_CHANGE] for each in (old, new))
    return Change(place.file, place.line, before, after, _summary(before, after), place.cell)


def _summary(before: str, after: str) -> str:
    """The same for the same edit, however the code is laid out."""
    old, new = _TOKEN.findall(before), _TOKEN.findall(after)
    steps = [
        each
        for each in difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
        if each[0] != "equal"
    ]
    if not steps or ("\n" in before and sorted(old) == sorted(each for each in new if each != "pass")):
        return "move a statement" if steps else "change the indentation or the spaces"
    _, first, _, start, _ = steps[0]
    _, _, last, _, end = steps[-1]
    gone, come = _stretch(before, first, last), _stretch(after, start, end)
    return f"`{gone}` to `{come}`" if gone and come else f"add `{come}`" if come else f"remove `{gone}`"


def _stretch(text: str, first: int, last: int) -> str:
    tokens = list(_TOKEN.finditer(text))[first:last]
    return " ".join(text[tokens[0].start() : tokens[-1].end()].split())[:100] if tokens else ""
