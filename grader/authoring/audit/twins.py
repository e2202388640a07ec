"""Each function should have a public case that can tell a table of answers from a method."""

from grader.authoring.audit.model import Section
from grader.rubric.model import Function, Rubric
from grader.values.kinds import compare
from grader.values.model import Gold

_WANTED = {
    "arrays": "a public case with a photograph, noise, `integers` or `uniform`",
    "scripts": "type hints or `inputs`, so that cases are generated",
    "programs": "a public case with `integers` or `uniform`",
}


def audit_twins(rubric: Rubric, gold: Gold) -> list[Section]:
    """Nothing if every function has one."""
    covered = {twin.function for twin in gold.twins}
    notes = tuple(
        f"A table of the public answers of {each.id} would not be noticed. Give it {_WANTED[each.kind]}."
        for each in rubric.functions
        if each.id not in covered and not each.comparison.review and not _has_one_answer(each, gold)
    )
    summary = f"In {len(rubric.functions) - len(notes)} of {len(rubric.functions)} functions."
    return [Section("Recited answers are noticed", summary, notes=notes)] if notes else []


def _has_one_answer(function: Function, gold: Gold) -> bool:
    """A program that always prints the same, as one that refuses does, has no table to recite.

    Nor has a variable, or a function that takes nothing.
    """
    if (interface := function.interface) and interface.kind != "class":
        return not any(member.arguments for member in interface.members)
    first, *others = (case for case in gold.cases if case.function == function.id)
    return function.program is not None and not any(compare(each, first.answer) for each in others)
