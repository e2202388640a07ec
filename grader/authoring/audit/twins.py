"""Each function should have a public case that can tell a table of answers from a method."""

from grader.authoring.audit.model import Section
from grader.rubric.model import Rubric
from grader.values.model import Gold


def audit_twins(rubric: Rubric, gold: Gold) -> list[Section]:
    """Nothing if every function has one."""
    covered = {twin.function for twin in gold.twins}
    notes = tuple(
        f"A table of the public answers of {each.id} would not be noticed. "
        "Give it a public case with a photograph, noise, `integers` or `uniform`."
        for each in rubric.functions
        if each.id not in covered and not each.comparison.review
    )
    summary = f"In {len(rubric.functions) - len(notes)} of {len(rubric.functions)} functions."
    return [Section("Recited answers are noticed", summary, notes=notes)] if notes else []
