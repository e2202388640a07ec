"""What is at hand while a submission's functions are judged."""

from msgspec import Struct

from grader.cases.model import Mistake
from grader.judge.calls import CallLog
from grader.rubric.model import Rubric
from grader.runners.interface import Runner
from grader.submission.model import Submission


class Bench(Struct, frozen=True):
    rubric: Rubric
    submission: Submission
    log: CallLog
    runner: Runner
    """Still open, so that a failure can be tried again."""
    mistakes: tuple[Mistake, ...]
