"""What is at hand while a submission's functions are judged."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from msgspec import Struct

from grader.judge.calls import CallLog
from grader.rubric.model import Rubric
from grader.runners.interface import Runner
from grader.submission.model import Submission
from grader.values.model import Gold

if TYPE_CHECKING:
    from grader.cases.reference import Reference


class Bench(Struct, frozen=True):
    rubric: Rubric
    submission: Submission
    log: CallLog
    runner: Runner
    """Still open, so that a failure can be tried again."""
    gold: Gold
    reference: Callable[[], "Reference | None"]
    """Loads it on first use. A student repository has none."""
