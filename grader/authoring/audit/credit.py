"""Each mistake with a `credit` must get it, and no other known mistake may pass for it."""

from grader.authoring.audit.model import Section, Track
from grader.authoring.audit.variants import running
from grader.cases.mistake_file import MistakeCode, read_mistakes
from grader.cases.plan import plan_calls
from grader.grading import Grader
from grader.judge.calls import CallLog
from grader.judge.only_fault import Conduct
from grader.words import counted


def audit_credit(grader: Grader, track: Track) -> list[Section]:
    """Nothing for a rubric that gives no credit."""
    mistakes = read_mistakes(grader.rubric)
    if not (credited := [each for each in mistakes if each.credit]):
        return []
    functions = {each.function for each in credited}
    faults, notes = [], []
    for mistake in track([each for each in mistakes if each.function in functions], "Credit"):
        fitting = _fitting(grader, mistake)
        if mistake.credit and mistake.id not in fitting:
            faults.append(f"{mistake.id} does not get its credit: {_why_not(grader, mistake)}.")
        notes += [
            f"{mistake.id} gets the higher credit of {other}, as no case tells them apart."
            for other, credit in fitting.items()
            if credit > mistake.credit
        ]
    summary = f"{counted(len(credited), 'mistake')} under seed {grader.gold.seed}."
    return [Section("Credit goes to its mistake", summary, tuple(faults), tuple(notes))]


def _fitting(grader: Grader, mistake: MistakeCode) -> dict[str, float]:
    """The credit of each mistake that this one's code would be taken for."""
    rubric, gold = grader.rubric, grader.gold
    log = CallLog(
        rubric, plan_calls((case for case in gold.cases if case.function == mistake.function), gold.seed)
    )
    credited = [each for each in gold.mistakes if each.function == mistake.function and each.credit]
    with running(
        rubric, rubric.function(mistake.function), grader.sandbox, mistake.source, gold.seed
    ) as runner:
        log.run(runner)
        conduct = Conduct(rubric.function(mistake.function), log, runner)
        in_public = [each for each in credited if conduct.fits_in_public(each)]
        return {each.id: each.credit for each in in_public if conduct.fits_in_hidden(each)}


def _why_not(grader: Grader, mistake: MistakeCode) -> str:
    if not next(each for each in grader.gold.mistakes if each.id == mistake.id).credit:
        return "like unfinished code, it only gives blanks, crashes or never ends"
    return (
        "its outputs vary between calls, or it fails in a way that no output shows, such as a changed input"
    )
