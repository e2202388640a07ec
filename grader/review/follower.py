"""Brings reports and grade files up to date after each change, without keeping the page waiting."""

import threading
import time
from contextlib import ExitStack

from grader.classroom.final import Finisher
from grader.classroom.publishing.outputs import write_outputs
from grader.classroom.running.tasks import internal_fault
from grader.classroom.scores.table import Row
from grader.classroom.store import PUBLISHING
from grader.errors import UsageError
from grader.report.folder_lock import sole_use_of
from grader.review.sitting import Sitting

_LOOK_SECONDS = 1.0
_BRIEF_SECONDS = 0.1
_LULL_SECONDS, _MOST_LULLS = 0.3, 10


class Follower:
    """It starts with everyone, so it makes up for a review that was killed."""

    def __init__(self, sitting: Sitting) -> None:
        self._sitting = sitting
        self._rows: dict[str, Row] = {}
        self._wake, self._idle, self._stopping = threading.Event(), threading.Event(), False
        self._last_seconds = 0.0
        self.problem = ""
        """Why the files are behind. It keeps trying."""
        sitting.on_change = self._changed
        self._wake.set()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    @property
    def is_behind(self) -> bool:
        return not self._idle.is_set()

    def wait(self, seconds: float) -> bool:
        return self._idle.wait(seconds)

    def wait_if_brief(self) -> None:
        """In a small class, the files then agree with a change by the time that it is confirmed."""
        if self._last_seconds < _BRIEF_SECONDS:
            self.wait(_BRIEF_SECONDS)

    def close(self) -> None:
        self._stopping = True
        self._wake.set()
        self._thread.join()

    def _changed(self) -> None:
        self._idle.clear()
        self._wake.set()

    def _run(self) -> None:
        is_last = False
        while not is_last:
            self._wake.wait(_LOOK_SECONDS)  # An edit by hand wakes nobody.
            self._wake.clear()
            self._await_lull()
            is_last = self._stopping
            try:
                self._follow()
                self.problem = ""
            except Exception as error:
                self.problem = internal_fault(error).message

    def _await_lull(self) -> None:
        """In a large class, the page's next requests go first, and quick changes are written together."""
        for _ in range(_MOST_LULLS if self._last_seconds > _BRIEF_SECONDS else 0):
            if self._stopping or not self._wake.wait(_LULL_SECONDS):
                return
            self._wake.clear()

    def _follow(self) -> None:
        sitting = self._sitting
        with sitting.reading():
            if not sitting.unpublished:
                self._idle.set()
                return
        with ExitStack() as stack:
            try:
                stack.enter_context(sole_use_of(sitting.graded.folder / PUBLISHING, wait=False))
            except UsageError as error:
                if error.__cause__:
                    raise
                raise UsageError("They wait for another run that is writing in the folder.") from error
            self._publish()

    def _publish(self) -> None:
        sitting, start = self._sitting, time.perf_counter()
        with sitting.reading():
            if sitting.graded.is_outdated:  # A later run's files must not be written over.
                raise UsageError(sitting.problem)
            graded, papers = sitting.graded, sitting.take_unpublished()
        try:
            finisher = Finisher(graded.scheme, graded.store)
            for paper, overrides in papers:
                self._rows[paper.id] = finisher.publish(paper.entry, graded.record(paper.entry), overrides)
            write_outputs(graded.folder, graded.ledger, [self._rows[each] for each in graded.papers])
        except Exception:
            with sitting.reading():
                sitting.unpublished.update(each.id for each, _ in papers if each.id in sitting.graded.papers)
            raise
        self._last_seconds = time.perf_counter() - start
        with sitting.reading():
            if not sitting.unpublished:
                self._idle.set()
