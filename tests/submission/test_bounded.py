import os

import psutil
import pytest

from grader.submission import bounded
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.python.compiling import first_error

# Python copies each `finally` block, and so the innermost one half a million times.
FINALLY = (
    "".join(f"{' ' * n}try: pass\n{' ' * n}finally:\n" for n in range(19)) + " " * 19 + "print([1, 2])\n"
)


def test_a_costly_text_is_refused_and_uses_up_the_budget():
    budget = Budget()
    budget.seconds = 1
    with pytest.raises(TooCostly):
        within_limits(first_error, FINALLY, budget=budget)
    with pytest.raises(TooCostly):
        within_limits(first_error, "", budget=budget)
    assert within_limits(first_error, "\nx = = 1")[0] == 2


def test_a_helper_that_was_killed_costs_nothing():
    psutil.Process(within_limits(os.getpid)).kill()
    assert within_limits(first_error, "x = 1") is None


def test_a_call_that_kills_every_helper_is_to_blame():
    with pytest.raises(TooCostly):
        within_limits(os._exit, 1)


def test_time_is_limited_where_memory_does_not_grow(monkeypatch):
    monkeypatch.setattr(bounded, "CALL_SECONDS", 0.2)
    with pytest.raises(TooCostly):
        within_limits(pow, 3, 1 << 4_000_000, (1 << 40_000) + 1)
