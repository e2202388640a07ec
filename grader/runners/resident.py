"""What the runners share whose worker stays alive from one call to the next."""

from grader.sandbox.process import Process


class ResidentRunner:
    _worker: Process | None = None

    @property
    def has_worker(self) -> bool:
        return self._worker is not None

    def retire_worker(self) -> None:
        if self._worker:
            self._worker.end()
        self._worker = None
