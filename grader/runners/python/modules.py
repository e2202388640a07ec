"""What a Python worker must have imported before it is confined. Plain Python does without numpy."""

from collections.abc import Iterable

from grader.rubric.model import Rubric
from grader.values.wire import ANSWERERS

_WORKER = "grader.runners.python.worker"


def worker_modules(rubric: Rubric, sources: Iterable[str] = ()) -> tuple[str, ...]:
    """`sources` are the texts that it will run. It could import numpy itself, but then each worker would."""
    kinds = dict.fromkeys(each.kind for each in rubric.functions)
    answerers = (ANSWERERS[kind] for kind in kinds if kind in ANSWERERS)
    return _WORKER, *answerers, *["numpy"] * any("numpy" in each for each in sources)
