"""What an instructor may not expect of the cases that come from a reference's hints."""

from collections.abc import Iterator

from grader.authoring.audit.model import Section
from grader.rubric.model import Function, Rubric
from grader.values.model import Gold
from grader.words import counted


def audit_generated(rubric: Rubric, gold: Gold) -> list[Section]:
    """No section, if every function has declared parameters."""
    functions = [each for each in rubric.functions if each.interface]
    if not functions:
        return []
    names = {each.id for each in functions}
    count = sum(case.function in names for case in gold.cases)
    notes = [note for each in functions for note in _notes(each)]
    if not rubric.private_seed and any(group.drawing for each in functions for group in each.groups):
        notes.append("No case is hidden. Add `private_seed`, with any long random text.")
    return [
        Section(
            "Inputs are generated", f"{counted(count, 'case')}; `grader cases` lists them.", (), tuple(notes)
        )
    ]


def _notes(function: Function) -> Iterator[str]:
    assert function.interface
    drawings = [group.drawing for group in function.groups if group.drawing]
    for member in function.interface.members:
        unknown = [each for each in member.arguments if not each.is_optional and each.domain is None]
        if unknown and not any(each.can_call(member) for each in drawings):
            name = function.id if member.name == function.id else f"{function.id}.{member.name}"
            yield f"Only examples try {name}: '{unknown[0].name}' {unknown[0].problem}."
