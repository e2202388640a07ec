"""What a student is told about the loading of their file."""

from collections.abc import Mapping, Sequence

from grader.errors import nearest
from grader.result import NO_FUNCTION, Finding
from grader.rubric.model import Rubric
from grader.runners.interface import Preparation
from grader.runners.python import explain
from grader.runners.python.messages import Loaded, Place
from grader.submission.model import Submission

_MOST_NOTES = 10


def notes_on_script(
    submission: Submission, loaded: Loaded, skipped: Mapping[Place, str]
) -> tuple[Finding, ...]:
    """A statement that failed only because an earlier one had is not mentioned."""
    causes, lost = dict(skipped), set[str]()
    for each in loaded.errors:
        if len(causes) < _MOST_NOTES and not (each.error.type == "NameError" and each.error.name in lost):
            advice = explain.advice_for(each.error, submission)
            causes[each.place] = f"failed with {explain.summary(each.error)}. {advice}"
        lost.update(each.names)
    notes = [
        submission.finding(file, line, f"This top-level statement was left out: it {cause}".strip())
        for (file, line, _), cause in sorted(causes.items())
    ]
    if loaded.is_cut_short:
        notes.append(
            Finding(
                "The top-level code is slow or does not stop, so only what the functions need of it was run."
            )
        )
    return tuple(filter(None, notes))


def of_unnamed_work(rubric: Rubric, submission: Submission, defined: Sequence[str]) -> Preparation:
    names = [each.id for each in rubric.functions]
    others = [name for name in defined if name not in names]
    meant = "".join(f" Is '{own}' meant to be {name}?" for name in names if (own := nearest(name, others)))
    note = Finding(
        f"{submission.name} {NO_FUNCTION}, so none of it can "
        f"be tested. A person will look at it. To have it tested, define {', '.join(names)}.{meant}"
    )
    problem = "A person will look at this, because the code is not in a function of this name."
    return Preparation(problem + meant, notes=(note,), needs_review=True)
