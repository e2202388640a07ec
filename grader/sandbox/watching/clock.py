"""A clock for deadlines, which stands still while the grader is paused, as by Ctrl-Z or a closed lid."""

import time

_LONGEST_STEP = 0.5
_latest = (time.monotonic(), 0.0)


def now() -> float:
    """Seconds from some start. Waiting for a job reads it often, so a long gap is a pause."""
    global _latest
    read_at, counted = _latest
    moment = time.monotonic()
    counted += min(moment - read_at, _LONGEST_STEP)
    _latest = moment, counted
    return counted
